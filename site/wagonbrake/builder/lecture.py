"""An example of a lecture page with five embedded calculators."""

from html import escape
from string import Template
from urllib.parse import urlencode

from wagonbrake.builder.shell_source import SHELL
from wagonbrake.pages.markup import tag, words
from wagonbrake.texts import Texts

_EMBEDS: dict[str, dict[str, str | float]] = {
    "friction": {"material": "cast_iron", "force_kn": 20, "inputs": "material,force_kn"},
    "adhesion": {"axle_load_kn": 55, "speed_kmh": 120, "inputs": "axle_load_kn,speed_kmh"},
    "lever": {"inputs": "pressure_kpa,cylinder_bore_m,lever_ratio", "locked": "cylinder_bore_m"},
    "distance": {"gradient_permille": -6, "inputs": "speed_kmh,gradient_permille"},
    "parking": {
        "tare_t": 25,
        "load_t": 83,
        "inputs": "load_t,friction_basis",
        "parts": "result,working",
    },
}


def lecture_html(texts: Texts) -> str:
    sections = "\n".join(
        tag("h2", words(texts, f"{topic}.title"))
        + "\n"
        + tag("p", words(texts, f"lecture.{topic}"))
        + "\n"
        + tag(
            "iframe",
            title=texts(f"{topic}.title"),
            loading="lazy",
            src=f"{topic}.html?"
            + urlencode({**query, "lang": texts.language, "embed": 1}, safe=","),
            style="width: 100%; height: 720px; border: 0",
            data_wagonbrake=True,
        )
        for topic, query in _EMBEDS.items()
    )
    return Template((SHELL / "lecture.html").read_text("utf-8")).substitute(
        language=texts.language,
        title=escape(texts("lecture.title")),
        about=words(texts, "lecture.about"),
        sections=sections,
    )
