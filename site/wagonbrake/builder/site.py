"""Puts the site together in memory: a page per topic, and the packs that they load."""

import gzip
import json
import pickle
import zipfile
from dataclasses import dataclass
from html import escape
from string import Template
from typing import Any

from pycalc import TOPICS
from pycalc.core.topic import load_topic
from wagonbrake.builder.archive import Files, as_text, pack_files
from wagonbrake.builder.cache import digest
from wagonbrake.builder.downloads import Downloads
from wagonbrake.builder.lecture import lecture_html
from wagonbrake.builder.licences import licences_text
from wagonbrake.builder.python_packs import compress, python_packs
from wagonbrake.builder.recipes import SITE_PACKAGES
from wagonbrake.builder.shell_source import SHELL, joined, page_script, worker_script
from wagonbrake.content import BUNDLED, Content
from wagonbrake.pages.case import solve_form
from wagonbrake.pages.markup import tag
from wagonbrake.pages.view import HOME, View, home_view, topic_view

SCRIPTS = (
    ("bokeh", "bokeh/server/static/js/bokeh.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-widgets.min.js"),
    ("panel", "panel/dist/panel.min.js"),
)
_FONT = "files/stix-two-math-latin-400-normal.woff2"


@dataclass(frozen=True)
class Site:
    content: Content
    views: dict[str, View]
    packs: dict[str, bytes]
    owners: dict[str, list[str]]

    def folder(self) -> Files:
        """The files of the site by path. A pack's name holds its hash, so versions never mix."""
        paths = {name: f"packs/{name}.{digest(data)[:12]}.js" for name, data in self.packs.items()}
        files = {
            paths[name]: b'wagonbrakePack("%b",()=>{/*%b*/});\n' % (name.encode(), as_text(data))
            for name, data in self.packs.items()
        }
        for page in (HOME, *TOPICS):
            own = {key: self.views[key] for key in self.views if key.startswith(f"{page}-")}
            files[f"{page}.html"] = self._page(page, own, paths)
        for language in self.content.languages:
            files[f"lecture-{language}.html"] = lecture_html(self.content.texts(language)).encode()
        files["embed.js"] = (SHELL / "embed.js").read_bytes()
        files["licences.txt"] = gzip.decompress(self.packs["licences"])
        return files

    def single_file(self) -> bytes:
        languages = self.content.languages
        own = {f"{HOME}-{code}": home_view(self.content, code, True) for code in languages}
        return self._page(HOME, own, None)

    def _page(self, page: str, views: dict[str, View], paths: dict[str, str] | None) -> bytes:
        all_texts = [self.content.texts(language) for language in self.content.languages]
        description = {
            "page": page,
            "singleFile": paths is None,
            "topics": {HOME: []} | {topic: list(load_topic(topic).by_name) for topic in TOPICS},
            "figures": [
                key.split(".")[1]
                for key in all_texts[0].keys_under("figure")
                if key.endswith(".title")
            ],
            "texts": {
                texts.language: {
                    k.removeprefix("shell."): texts.raw(k) for k in texts.keys_under("shell")
                }
                for texts in all_texts
            },
            "views": views,
            "owners": self.owners,
            "packs": {
                name: {
                    "file": paths and paths[name],
                    "length": len(data),
                    # The last four bytes of gzip are the unpacked size.
                    "size": int.from_bytes(data[-4:], "little"),
                }
                for name, data in self.packs.items()
            },
        }
        inline = "\n".join(
            tag("script", as_text(data).decode(), type="text/plain", data_pack=name)
            for name, data in ({} if paths else self.packs).items()
        )

        def in_every_language(key: str) -> str:
            return "".join(f'<p lang="{t.language}">{escape(t(key))}</p>' for t in all_texts)

        html = Template((SHELL / "page.html").read_text("utf-8")).substitute(
            page_style=joined(
                "style", ("theme.css", "layout.css", "form.css", "dialogs.css", "print.css")
            ),
            content_style=joined("style", ("content.css",)),
            no_script=in_every_language("page.no_script"),
            unsupported=in_every_language("shell.failure.unsupported"),
            site=_json(description).replace("</", "<\\/").replace("<!--", "\\u003c!--"),
            worker=worker_script(),
            script=page_script(),
            old_browser=joined("", ("old_browser.js",)),
            packs=inline,
        )
        return html.encode()


def assemble(content: Content, downloads: Downloads) -> Site:
    views = {f"{HOME}-{code}": home_view(content, code, False) for code in content.languages}
    for topic in TOPICS:
        default = solve_form(content, topic, {})
        for language in content.languages:
            views[f"{topic}-{language}"] = topic_view(content, language, default)
    python = python_packs(downloads)
    plain = {
        **{f"view-{key}": _json(view).encode() for key, view in views.items()},
        "content": pack_files({f"{SITE_PACKAGES}/wagonbrake/{BUNDLED.name}": _pickled(content)}),
        "bokeh": b";\n".join(_script(downloads, *script) for script in SCRIPTS),
        "font": downloads.npm("stix-two-math")[_FONT],
        "licences": licences_text(downloads).encode("utf-8-sig"),
    }
    packs = python.packs | {name: compress(data) for name, data in plain.items()}
    return Site(content, views, packs, python.owners)


def _pickled(content: Content) -> bytes:
    # Worked out here and pickled with the rest, the vocabulary costs the browser nothing.
    assert content.vocabulary
    return pickle.dumps(content, protocol=5)


def _script(downloads: Downloads, wheel: str, path: str) -> bytes:
    with zipfile.ZipFile(downloads.wheel(wheel)) as archive:
        return archive.read(path).partition(b"//# sourceMappingURL=")[0]


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
