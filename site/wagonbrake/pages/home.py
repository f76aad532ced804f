"""The home page: three ways in, and a wagon whose parts lead to the topics."""

from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from pycalc.core.listing import Pin
from pycalc.core.sources import Standing
from pycalc.core.topic import load_topic
from wagonbrake.pages.markup import each, tag, words
from wagonbrake.pages.prose import prose_html
from wagonbrake.texts import Texts

_DRAWING = Path(__file__).parents[1] / "shell" / "home.svg"
_WIDTH, _HEIGHT = 1200, 330

# A way in opens a topic, at a part of its page.
_WAYS = {
    "project": ("project", None),
    "learn": ("friction", "lesson"),
    "teach": ("project", "teach"),
}


def home_html(texts: Texts, topics: Sequence[str], tools_html: str) -> str:
    return _ways(texts, topics) + _wagon(texts, topics) + _more(texts, tools_html)


def _ways(texts: Texts, topics: Sequence[str]) -> str:
    links = (
        topic_link(
            topic if topic in topics else topics[0],
            tag("b", words(texts, f"way.{way}.title"))
            + tag("span", words(texts, f"way.{way}.about")),
            data_lands=part,
        )
        for way, (topic, part) in _WAYS.items()
        if way != "project" or topic in topics
    )
    return tag("ul", each("li", links), class_="ways")


def topic_link(topic: str, inner: str, **attributes: str | None) -> str:
    prepares = "" if load_topic(topic).listing.prepare else None
    return tag(
        "a", inner, href=f"{topic}.html", data_topic=topic, data_prepares=prepares, **attributes
    )


def _wagon(texts: Texts, topics: Sequence[str]) -> str:
    """A topic that has no part in the drawing is named in the lower row."""
    places = {topic: pin for topic in topics if (pin := load_topic(topic).listing.pin)}
    from_left = sorted(places, key=lambda topic: places[topic].at)
    above = [topic for topic in from_left if places[topic].row == "above"]
    below = [topic for topic in dict.fromkeys((*from_left, *topics)) if topic not in above]
    numbers = {topic: str(number) for number, topic in enumerate([*above, *below], 1)}

    def names(row: Sequence[str], side: str) -> str:
        links = (
            topic_link(
                topic,
                tag("i", numbers[topic], aria_hidden="true")
                + tag("b", words(texts, f"{topic}.title"))
                + tag("span", words(texts, f"{topic}.summary")),
            )
            for topic in row
        )
        return tag("ul", each("li", links), class_=f"names {side}")

    pins = "".join(
        _pin(topic, places[topic], numbers[topic], (_WIDTH * (index + 0.5) / len(row), edge))
        for row, edge in ((above, 0), (below, _HEIGHT))
        for index, topic in enumerate(row)
        if topic in places
    )
    picture = tag(
        "svg",
        _DRAWING.read_text("utf-8").partition("-->")[2] + pins,
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        role="img",
        aria_label=texts("home.drawing"),
    )
    return tag("div", names(above, "above") + picture + names(below, "below"), class_="wagon-map")


def _pin(topic: str, pin: Pin, number: str, name_at: tuple[float, float]) -> str:
    (_, (x, y), aside), (name_x, edge) = pin, name_at
    leader = tag("path", d=f"M{x} {y}L{name_x:.0f} {edge}") + tag("circle", cx=x, cy=y, r=4.5)
    disc = tag("g", tag("circle", r=13) + tag("text", number, y=5), class_="number")
    placed = tag("g", disc, transform=f"translate{aside}")
    return tag("g", tag("g", leader, class_="leader") + placed, data_part=topic)


def _more(texts: Texts, tools_html: str) -> str:
    standings = "".join(
        tag("dt", tag("span", words(texts, f"standing.{key}.label"), class_=f"source {key}"))
        + tag("dd", words(texts, f"standing.{key}.help"))
        for key in get_args(Standing)
    )
    papers = each("li", (words(texts, k) for k in texts.keys_under("paper") if k.endswith(".full")))
    folds = {
        "home.tools": tag("p", tools_html, class_="toolbar"),
        "home.how": prose_html(texts.raw("home.lesson")),
        "home.standings": tag("dl", standings, class_="standings"),
        "home.papers": tag("ol", papers),
    }
    return "".join(
        tag("details", tag("summary", words(texts, key)) + tag("div", html, class_="prose"))
        for key, html in folds.items()
    )
