"""A view: all of a page that is known before Python starts, for one topic in one language.

The keys are the slots of `shell/page.html`, and the panes that show the default result.
"""

from html import escape
from typing import Any, TypeAlias, get_args

from pycalc import TOPICS
from pycalc.core.solution import Solution
from pycalc.core.sources import Standing
from pycalc.core.topic import load_topic
from wagonbrake.content import Content
from wagonbrake.pages.answer import answer_html
from wagonbrake.pages.dialogs import button, dialogs_html
from wagonbrake.pages.form import form_html, worded
from wagonbrake.pages.markup import each, tag, topic_link, words
from wagonbrake.pages.prose import prose_html
from wagonbrake.pages.working import working_html
from wagonbrake.texts import Texts

HOME = "index"
PRODUCT = "wagonbrake"

View: TypeAlias = dict[str, Any]


def topic_view(content: Content, language: str, default: Solution) -> View:
    topic = default.topic
    texts = content.texts(language, topic)
    return {
        "title": f"{texts(f'{topic}.title')} — {PRODUCT}",
        "header": _header(content, texts),
        "heading": _heading(texts, f"{topic}.title", f"{topic}.summary") + _toolbar(texts),
        "examples": _examples(content, topic, texts),
        "form_heading": _form_heading(texts),
        "form": form_html(load_topic(topic), content.defaults.get(topic, {}), texts),
        "answer": answer_html(default, texts),
        "working": working_html(default, texts),
        "figures": [[key, texts(f"figure.{key}.title")] for key in default.figures],
        "lesson": _lesson(topic, texts),
        "dialogs": dialogs_html(content, topic, texts),
        "footer": _footer(texts),
    }


def home_view(content: Content, language: str, single_file: bool) -> View:
    texts = content.texts(language)
    cards = each(
        "li",
        (
            tag(
                "a",
                tag("b", words(texts, f"{topic}.title"))
                + tag("span", words(texts, f"{topic}.summary")),
                href=f"{topic}.html",
                data_topic=topic,
            )
            for topic in TOPICS
        ),
    )
    standings = "".join(
        tag("dt", tag("span", words(texts, f"standing.{key}.label"), class_=f"source {key}"))
        + tag("dd", words(texts, f"standing.{key}.help"))
        for key in get_args(Standing)
    )
    papers = each("li", (words(texts, k) for k in texts.keys_under("paper") if k.endswith(".full")))
    extras = _open_button(texts) + button(texts, "check_copy", "home.check_copy")
    if not single_file:
        lecture = words(texts, "home.lecture")
        extras += tag("a", lecture, href=f"lecture-{language}.html", class_="button")
    about = (
        prose_html(texts.raw("home.lesson"))
        + tag("h2", words(texts, "home.standings"))
        + tag("dl", standings, class_="standings")
        + tag("h2", words(texts, "home.papers"))
        + tag("ol", papers)
    )
    return {
        "title": f"{texts('home.title')} — {PRODUCT}",
        "header": _header(content, texts),
        "heading": _heading(texts, "home.title", "home.summary"),
        "home": tag("ol", cards, class_="cards")
        + tag("p", extras, class_="toolbar")
        + tag("div", about, class_="prose"),
        "footer": _footer(texts),
    }


def _header(content: Content, texts: Texts) -> str:
    links = "".join(
        tag(
            "a",
            words(texts, f"navigation.{topic}"),
            href=f"{topic}.html",
            data_topic=topic,
            aria_current="page" if topic == texts.topic else None,
        )
        for topic in TOPICS
    )
    languages = "".join(
        tag(
            "button",
            escape(content.texts(code)("language.name")),
            type="button",
            lang=code,
            data_language=code,
            aria_pressed=str(code == texts.language).lower(),
        )
        for code in content.languages
    )
    return (
        tag("a", PRODUCT, href=f"{HOME}.html", data_topic=HOME, class_="brand")
        + tag("div", languages, class_="languages", role="group", aria_label=texts("page.language"))
        + tag("nav", links, aria_label=texts("page.topics"))
    )


def _heading(texts: Texts, title: str, summary: str) -> str:
    return tag("div", tag("h1", words(texts, title), tabindex=-1) + tag("p", words(texts, summary)))


def _open_button(texts: Texts) -> str:
    picker = tag("input", type="file", accept=".toml,.txt", data_file="project", class_="unseen")
    return tag("label", words(texts, "tool.open") + picker, class_="button")


def _toolbar(texts: Texts) -> str:
    def tools(command: str, *names: str) -> str:
        return "".join(button(texts, command, f"tool.{name}", name) for name in names)

    def menu(name: str, items: str) -> str:
        summary = tag("summary", words(texts, f"tool.{name}"), class_="button")
        return tag("details", summary + tag("div", items), class_="menu", name="menu")

    file_items = (
        tools("dialog", "student")
        + tools("action", "save")
        + _open_button(texts)
        + tools("action", "workbook", "picture")
        + button(texts, "print", "tool.print")
        + button(texts, "link", "tool.link")
    )
    toolbar = (
        button(texts, "action", "tool.note", "note", class_="main")
        + tools("dialog", "review", "practice")
        + menu("file", file_items)
        + menu("instructor", tools("dialog", "embed", "variants", "marking"))
    )
    return tag("div", toolbar, class_="toolbar")


def _examples(content: Content, topic: str, texts: Texts) -> str:
    links = "".join(
        topic_link(
            topic, worded(topic, inputs, texts), words(texts, f"{topic}.example.{key}"), texts
        )
        for key, inputs in content.examples[topic].items()
    )
    return tag("div", tag("h2", words(texts, "page.examples")) + links, class_="examples")


def _form_heading(texts: Texts) -> str:
    parts = ("figure", "working", "lesson")
    jumps = "".join(button(texts, "jump", f"page.jump.{part}", part) for part in parts)
    heading = (
        tag("h2", words(texts, "report.inputs"))
        + button(texts, "pin", "page.pin", title=texts("page.pin_help"))
        + button(texts, "reset", "shell.reset")
    )
    return tag("p", jumps, class_="jumps") + tag("div", heading, class_="form-heading")


def _lesson(topic: str, texts: Texts) -> str:
    html = tag("h2", words(texts, "page.lesson")) + prose_html(texts.raw(f"{topic}.lesson"))
    if misprints := texts.keys_under(f"{topic}.misprint"):
        listed = tag("ul", each("li", (words(texts, key) for key in misprints)))
        html += tag("div", tag("h3", words(texts, "page.misprints")) + listed, class_="misprints")
    return tag("div", html, class_="prose")


def _footer(texts: Texts) -> str:
    return tag("p", words(texts, "page.disclaimer")) + button(texts, "licences", "page.licences")
