"""The scheme of the rigging. Its levers share one scale; rods and wheels are not to scale."""

import math
from collections.abc import Iterator, Mapping
from typing import Literal, TypeAlias

from pycalc.core.figures import TAG_HEIGHT, Disc, Drawing, Point, Stroke, Tag

Shapes: TypeAlias = Iterator[Stroke | Disc | Tag]

ARMS = tuple(f"arm_{letter}_m" for letter in "abcdef")
FORCES = (
    "pull_rod_force_kn",
    "fulcrum_force_kn",
    "live_beam_force_kn",
    "strut_force_kn",
    "dead_beam_force_kn",
    "anchor_force_kn",
)

_WIDTH = 760
_LEVERS_HEIGHT = 330
_CYLINDER_LEVER_X, _LIVE_X, _DEAD_X = 225, 335, 545
_BEAM_LENGTH = 110
_WHEEL_RADIUS = 46


def rigging_scheme(
    values: Mapping[str, float], piston: tuple[str, float], two_bogies: bool
) -> Drawing:
    """`values` has the `ARMS` and `FORCES`, and `piston` names the force that drives them."""
    a, b, c, d, e, f = (values[name] for name in ARMS)
    scale = _LEVERS_HEIGHT / max(a + b + c + d, e + f)
    strut_y = max(44, _WHEEL_RADIUS + 14 - scale * min(d, e))
    live_y, rod_y = strut_y + scale * d, strut_y + scale * (c + d)
    dead_y, anchor_y = strut_y + scale * e, strut_y + scale * (e + f)
    fulcrum_y, piston_y = rod_y + scale * b, rod_y + scale * (a + b)

    def force(at: Point, name: str, anchor: Literal["start", "middle", "end"] = "middle") -> Tag:
        return Tag(at, name, values[name], anchor, is_force=True)

    x, between = _CYLINDER_LEVER_X, (_LIVE_X + _DEAD_X) / 2
    shapes = [
        *_braked_wheel((_LIVE_X, live_y), -1),
        *_braked_wheel((_DEAD_X, dead_y), 1),
        *_cylinder((x, piston_y)),
        *(
            _second_lever(rod_y, fulcrum_y, piston_y)
            if two_bogies
            else _support((x, fulcrum_y), -1)
        ),
        *_support((_DEAD_X, anchor_y), 1),
        Stroke(((x, rod_y), (_LIVE_X, rod_y))),
        Stroke(((_LIVE_X, strut_y), (_DEAD_X, strut_y))),
        *_lever(x, (piston_y, fulcrum_y, rod_y), ARMS[:2], values, 1),
        *_lever(_LIVE_X, (rod_y, live_y, strut_y), ARMS[2:4], values, 1),
        *_lever(_DEAD_X, (strut_y, dead_y, anchor_y), ARMS[4:], values, -1),
        Disc((_DEAD_X, anchor_y), 4.5, "fixed_pin"),
        *([] if two_bogies else [Disc((x, fulcrum_y), 4.5, "fixed_pin")]),
        _arrow((x - 58, piston_y + 11), 48),
        Tag((x - 62, piston_y + 28), piston[0], piston[1], "start", is_force=True),
        force((x - 32, fulcrum_y - 16), "fulcrum_force_kn", "end"),
        _arrow((_LIVE_X - 16, rod_y - 11), -56),
        force((_LIVE_X - 10, rod_y - 28), "pull_rod_force_kn", "end"),
        _arrow((_LIVE_X - 16, live_y - 11), -56),
        force((_LIVE_X - 6, live_y - 30), "live_beam_force_kn", "end"),
        _arrow((between - 28, strut_y - 11), 56),
        force((between, strut_y - 28), "strut_force_kn"),
        _arrow((_DEAD_X + 16, dead_y - 11), 56),
        force((_DEAD_X + 6, dead_y - 30), "dead_beam_force_kn", "start"),
        force((_DEAD_X + 38, anchor_y + 6), "anchor_force_kn", "start"),
    ]
    return Drawing(_WIDTH, max(piston_y, anchor_y) + 48, shapes)


def _arrow(start: Point, length: float) -> Stroke:
    return Stroke((start, (start[0] + length, start[1])), "force")


def _box(left: float, right: float, middle: float, half_height: float) -> Stroke:
    low, high = middle - half_height, middle + half_height
    return Stroke(((left, low), (right, low), (right, high), (left, high)), "body")


def _lever(
    x: float, pins: tuple[float, ...], arms: tuple[str, ...], values: Mapping[str, float], side: int
) -> Shapes:
    """A lever through three pins, with its arms dimensioned on one side."""
    line_x = x + 20 * side
    yield Stroke(((line_x, pins[0]), (line_x, pins[-1])), "thin")
    for y in pins:
        yield Stroke(((x, y), (line_x + 6 * side, y)), "thin")
        yield Stroke(((line_x - 4, y - 4), (line_x + 4, y + 4)), "thin")
    # Labels of short arms move apart so as not to cover each other.
    centre, quarter = (pins[0] + 2 * pins[1] + pins[2]) / 4, (pins[0] - pins[2]) / 4
    spread = math.copysign(max(abs(quarter), 0.6 * TAG_HEIGHT), quarter)
    for name, y in zip(arms, (centre + spread, centre - spread), strict=True):
        yield Tag((line_x + 7 * side, y), name, values[name], "start" if side > 0 else "end")
    yield Stroke(((x, pins[0]), (x, pins[-1])), "heavy")
    for y in pins:
        yield Disc((x, y), 4.5)


def _support(pin: Point, side: int) -> Shapes:
    """A fixed bearing: a triangle on a hatched wall."""
    x, y = pin
    wall = x + 20 * side
    yield Stroke((pin, (wall, y + 10), (wall, y - 10)), "body")
    yield Stroke(((wall, y - 16), (wall, y + 16)))
    for offset in range(-16, 12, 6):
        yield Stroke(((wall, y + offset + 6), (wall + 7 * side, y + offset)), "thin")


def _cylinder(pin: Point) -> Shapes:
    x, y = pin
    yield _box(x - 160, x - 70, y, 22)
    yield Stroke(((x - 128, y - 21), (x - 128, y + 21)), "heavy")
    yield Stroke([(x - 124 + 6.5 * k, y + (13 if k % 2 else -13)) for k in range(9)], "thin")
    yield Stroke(((x - 128, y), pin))


def _second_lever(rod_y: float, tie_y: float, top_y: float) -> Shapes:
    """The tie, and the lever behind the cylinder that pulls the other bogie's rod."""
    x = _CYLINDER_LEVER_X - 175
    yield Stroke(((x, top_y), (x + 15, top_y)))
    yield Stroke(((x, tie_y), (_CYLINDER_LEVER_X, tie_y)))
    yield Stroke(((x, rod_y), (4, rod_y)), "dashed")
    yield Stroke(((x, top_y), (x, rod_y)), "heavy")
    yield _arrow((6, rod_y - 11), 38)
    yield Tag((6, rod_y - 28), "pull_rod_force_kn", None, "start", is_force=True)
    yield from (Disc((x, top_y), 4.5, "fixed_pin"), Disc((x, tie_y), 4.5), Disc((x, rod_y), 4.5))


def _braked_wheel(pin: Point, side: int) -> Shapes:
    """A brake beam from a lever's pin, its block and the wheel."""
    x, y = pin
    back = x + _BEAM_LENGTH * side
    centre = back + (_WHEEL_RADIUS + 11) * side

    def arc(radius: float, degrees: range) -> list[Point]:
        angles = map(math.radians, degrees)
        return [(centre - side * radius * math.cos(t), y + radius * math.sin(t)) for t in angles]

    rail_y = y - _WHEEL_RADIUS
    yield Stroke(((centre - 44, rail_y), (centre + 44, rail_y)), "thin")
    yield from (Disc((centre, y), _WHEEL_RADIUS, "wheel"), Disc((centre, y), 4))
    yield Stroke((pin, (back, y)))
    face, rear = (
        arc(_WHEEL_RADIUS + 2, range(-24, 25, 8)),
        arc(_WHEEL_RADIUS + 11, range(24, -25, -8)),
    )
    yield Stroke((*face, *rear), "body")
