"""A drawing as SVG; its colours and line widths come from the style sheet."""

import math
from html import escape

from pycalc.core.figures import TAG_HEIGHT, Disc, Drawing, Point, Stroke, Tag
from pycalc.core.units import unit_of
from wagonbrake.pages.markup import tag
from wagonbrake.texts import Texts
from wagonbrake.typeset.layout import symbol_parts

_ARROW_LENGTH = 11
_ARROW_SPREAD = 0.35


def drawing_svg(drawing: Drawing, description: str, texts: Texts) -> str:
    shapes = "".join(_shape(shape, texts) for shape in drawing.shapes)
    # Drawings count upwards and SVG downwards, so every y is negated.
    box = f"0 {-drawing.height} {drawing.width} {drawing.height}"
    return tag("svg", shapes, viewBox=box, class_="drawing", role="img", aria_label=description)


def _shape(shape: Stroke | Disc | Tag, texts: Texts) -> str:
    if isinstance(shape, Disc):
        x, y = shape.centre
        return f'<circle class="{shape.style}" cx="{x:.1f}" cy="{-y:.1f}" r="{shape.radius:.1f}"/>'
    if isinstance(shape, Tag):
        return _text(shape, texts)
    element = "polygon" if shape.style == "body" else "polyline"
    line = f'<{element} class="{shape.style}" points="{_points(*shape.points)}"/>'
    return line + _arrow_head(*shape.points[-2:]) if shape.style == "force" else line


def _points(*points: Point) -> str:
    return " ".join(f"{x:.1f},{-y:.1f}" for x, y in points)


def _arrow_head(tail: Point, tip: Point) -> str:
    back = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    barbs = (
        (tip[0] + _ARROW_LENGTH * math.cos(angle), tip[1] + _ARROW_LENGTH * math.sin(angle))
        for angle in (back - _ARROW_SPREAD, back + _ARROW_SPREAD)
    )
    return f'<polygon class="arrow" points="{_points(tip, *barbs)}"/>'


def _text(shape: Tag, texts: Texts) -> str:
    base, subscript, bracketed = symbol_parts(texts.symbol(shape.name))
    after = "]" if bracketed else ""
    if shape.value is not None:
        after += f" = {texts.measure(shape.value, unit_of(shape.name))}"
    inner = f'{"[" if bracketed else ""}<tspan font-style="italic">{escape(base)}</tspan>'
    if subscript:
        inner += f'<tspan dy="3" font-size="75%">{escape(subscript)}</tspan>'
    inner += f'<tspan dy="{-3 if subscript else 0}">{escape(after)}</tspan>'
    return tag(
        "text",
        inner,
        x=f"{shape.at[0]:.1f}",
        y=f"{TAG_HEIGHT / 3 - shape.at[1]:.1f}",
        text_anchor=shape.anchor,
        font_size=TAG_HEIGHT,
        class_="force" if shape.is_force else None,
    )
