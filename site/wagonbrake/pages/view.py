"""A view: all of a page that is known before Python starts, for one topic in one language.

The keys are the slots of `shell/page.html`, and the panes that show the default result.
"""

from collections.abc import Sequence
from html import escape
from typing import Any, TypeAlias

from pycalc import TOPICS
from pycalc.core.solution import Solution
from pycalc.core.topic import load_topic
from wagonbrake.content import Content
from wagonbrake.pages.answer import answer_html, checks_html
from wagonbrake.pages.dialogs import button, dialogs_html
from wagonbrake.pages.form import brought_texts, form_html, worded
from wagonbrake.pages.home import home_html, topic_link
from wagonbrake.pages.lesson import lesson_html
from wagonbrake.pages.markup import tag, words
from wagonbrake.pages.working import working_html
from wagonbrake.texts import Texts

HOME = "index"
PRODUCT = "wagonbrake"

View: TypeAlias = dict[str, Any]


def topic_view(
    content: Content, language: str, default: Solution, topics: Sequence[str] = TOPICS
) -> View:
    topic = default.topic
    texts = content.texts(language, topic)
    return {
        "title": f"{texts(f'{topic}.title')} — {PRODUCT}",
        "header": _header(content, texts, topics),
        "heading": _heading(texts, f"{topic}.title", f"{topic}.summary") + _toolbar(texts),
        "examples": _examples(content, topic, texts),
        "example_inputs": {
            name: _example_inputs(content, topic, name, texts)
            for name in content.example_names(topic)
        },
        "form_heading": _form_heading(texts),
        "brought": brought_texts(content, topic, {}, texts),
        "form": form_html(load_topic(topic), content.defaults.get(topic, {}), texts),
        "answer": answer_html(default, texts),
        "checks": checks_html(default, texts),
        "working": working_html(default, texts),
        "figures": [[key, texts(f"figure.{key}.title")] for key in default.figures],
        "lesson": lesson_html(content, topic, texts),
        "dialogs": dialogs_html(content, topic, texts),
        "footer": _footer(texts),
    }


def home_view(
    content: Content, language: str, single_file: bool, topics: Sequence[str] = TOPICS
) -> View:
    texts = content.texts(language)
    extras = _open_button(texts) + button(texts, "check_copy", "home.check_copy")
    if not single_file:
        lecture = words(texts, "home.lecture")
        extras += tag("a", lecture, href=f"lecture-{language}.html", class_="button")
    return {
        "title": f"{texts('home.title')} — {PRODUCT}",
        "header": _header(content, texts, topics),
        "heading": _heading(texts, "home.title", "home.summary"),
        "home": home_html(texts, topics, extras),
        "footer": _footer(texts),
    }


def _header(content: Content, texts: Texts, topics: Sequence[str]) -> str:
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
        + _toggle(words(texts, "page.topics"))
        + tag("nav", _navigation(texts, topics), aria_label=texts("page.topics"))
        + tag("div", languages, class_="languages", role="group", aria_label=texts("page.language"))
    )


def _navigation(texts: Texts, topics: Sequence[str]) -> str:
    def link(topic: str, inner: str = "") -> str:
        title = words(texts, f"navigation.{topic}") + inner
        current = "page" if topic == texts.topic else None
        return topic_link(topic, title, aria_current=current)

    html = "".join(link(topic) for topic in topics if not load_topic(topic).listing.menu)
    for group, members in _menu_groups().items():
        links = "".join(
            link(topic, tag("small", words(texts, f"{topic}.summary")))
            for topic in members
            if topic in topics
        )
        if links:
            title = words(texts, f"topic_group.{group}")
            html += _menu(title, links, "current" if texts.topic in members else None)
    return html


def _menu_groups() -> dict[str, list[str]]:
    """A group stands where its first member does. A topic in none stands by itself."""
    places = {topic: menu for topic in TOPICS if (menu := load_topic(topic).listing.menu)}
    groups: dict[str, list[str]] = {}
    for topic in sorted(places, key=lambda topic: places[topic][1]):
        groups.setdefault(places[topic][0], []).append(topic)
    return groups


def _menu(title: str, items: str, look: str | None) -> str:
    return tag("details", tag("summary", title, class_=look) + tag("div", items), class_="menu")


def _toggle(title: str) -> str:
    """On a phone, a button that shows the element after it."""
    return tag("button", title, type="button", data_command="toggle", aria_expanded="false")


def _heading(texts: Texts, title: str, summary: str) -> str:
    return tag("div", tag("h1", words(texts, title), tabindex=-1) + tag("p", words(texts, summary)))


def _open_button(texts: Texts) -> str:
    picker = tag("input", type="file", accept=".toml,.txt", data_file="project", class_="unseen")
    return tag("label", words(texts, "tool.open") + picker, class_="button")


def _toolbar(texts: Texts) -> str:
    def tools(command: str, *names: str) -> str:
        return "".join(button(texts, command, f"tool.{name}", name) for name in names)

    def menu(name: str, items: str) -> str:
        return _menu(words(texts, f"tool.{name}"), items, "button")

    drawn = load_topic(str(texts.topic)).listing.has_drawing_sheets
    sheets = ("drawings_pdf", "drawings_dxf", "drawings_svg") if drawn else ()
    file_items = (
        tools("dialog", "student")
        + tools("action", "save")
        + _open_button(texts)
        + tools("action", "workbook", "picture", *sheets)
        + button(texts, "print", "tool.print")
        + button(texts, "link", "tool.link")
    )
    toolbar = (
        button(texts, "action", "tool.note", "note", class_="main")
        + tools("dialog", "review", "practice")
        + menu("file", file_items)
        + menu("instructor", tools("dialog", "embed", "variants", "marking"))
    )
    return _toggle(words(texts, "page.tools")) + tag("div", toolbar, class_="toolbar")


def _examples(content: Content, topic: str, texts: Texts) -> str:
    groups = {"page.real_wagons": "", "page.worked_examples": ""}
    for name in content.example_names(topic):
        title = escape(texts(content.example_title(topic, name)))
        group = "page.worked_examples" if name in content.examples[topic] else "page.real_wagons"
        groups[group] += tag("option", title, value=name)
    options = tag("option", words(texts, "page.examples"), value="", hidden=True) + "".join(
        tag("optgroup", listed, label=texts(group)) for group, listed in groups.items() if listed
    )
    return tag("select", options, aria_label=texts("page.examples"))


def _example_inputs(content: Content, topic: str, name: str, texts: Texts) -> dict[str, str]:
    inputs = worded(topic, content.example(topic, name), texts)
    return {name: texts.typed(value) for name, value in inputs.items()}


def _form_heading(texts: Texts) -> str:
    undo = texts("page.undo")
    return (
        tag("h2", words(texts, "report.inputs"), class_="unseen")
        + tag("button", "↶", type="button", data_command="undo", aria_label=undo, title=undo)
        + button(texts, "reset", "shell.reset")
        + button(texts, "pin", "page.pin", title=texts("page.pin_help"))
        + "".join(
            button(texts, "jump", f"page.jump.{part}", part) for part in ("working", "lesson")
        )
    )


def _footer(texts: Texts) -> str:
    return tag("p", words(texts, "page.disclaimer")) + button(texts, "licences", "page.licences")
