"""The parked wagon on a track that can be tilted."""

import math
from dataclasses import dataclass
from typing import Literal

from pycalc.base.messages import message
from pycalc.core.expression import GRAVITY
from pycalc.core.figures import Disc, Drawing, Group, Handle, Point, Shape, Stroke, Tag, Words
from pycalc.figures.elements import Shapes, arc

_GRADIENT = "required_gradient_permille"
_WIDTH, _HEIGHT = 660, 306
# The track turns about its foot, and its raised end runs up a scale of gradients.
_FOOT_X, _FOOT_Y, _SCALE_X = 10, 28, 524
_EXAGGERATION = 3
_LEAST_PERMILLE, _STEEPEST_PERMILLE = 1, 100
_WAGON_ALONG = 290
_WHEEL_RADIUS = 17


@dataclass(frozen=True)
class ParkedWagon:
    mass_t: float
    braked_share: float
    total_force_kn: float
    holding_gradient_permille: float
    slide_gradient_permille: float
    required_gradient_permille: float


def wagon_on_gradient(case: ParkedWagon, outcome: Literal["holds", "rolls", "slides"]) -> Drawing:
    """The wagon on the required gradient, with the forces on it and the gradients it can bear."""
    required = case.required_gradient_permille
    end = (_SCALE_X, _height(required))
    slope = math.atan2(end[1] - _FOOT_Y, _SCALE_X - _FOOT_X)
    cos, sin = math.cos(slope), math.sin(slope)

    def at(along: float, up: float) -> Point:
        along += _WAGON_ALONG
        return _FOOT_X + along * cos - up * sin, _FOOT_Y + along * sin + up * cos

    wagon: list[Shape] = [
        Stroke((at(-125, 46), at(125, 46), at(125, 112), at(-125, 112)), "body", "mass_t")
    ]
    braked = round(4 * case.braked_share) or 1
    for number, along in enumerate((106, 52, -52, -106)):
        centre = at(along, _WHEEL_RADIUS + 2)
        spoke = Stroke((at(along, 6), at(along, 2 * _WHEEL_RADIUS - 2)), "thin")
        wagon.append(Group((Disc(centre, _WHEEL_RADIUS, "wheel"), spoke), "spins"))
        if number < braked:
            facing = math.degrees(slope) + 180 * (1 - number % 2)
            face = arc(centre, _WHEEL_RADIUS + 2, facing - 32, facing + 32)
            back = arc(centre, _WHEEL_RADIUS + 8, facing + 32, facing - 32)
            wagon.append(Stroke((*face, *back), "solid", "total_force_kn"))
    for middle in (79, -79):
        frame = ((-27, 19), (-14, 41), (14, 41), (27, 19))
        wagon.append(Stroke(tuple(at(middle + along, up) for along, up in frame)))
        wagon.append(Stroke((at(middle, 41), at(middle, 46)), "heavy"))

    weight_kn = GRAVITY * case.mass_t
    borne = min(case.holding_gradient_permille, case.slide_gradient_permille)
    pull_kn, hold_kn = weight_kn * required / 1000, weight_kn * borne / 1000
    # Pull and hold share a scale, so the longer arrow is the one that wins.
    pull, hold = (max(18, 110 * force / max(pull_kn, hold_kn)) for force in (pull_kn, hold_kn))
    centre = at(0, 79)
    wagon += [
        Stroke((centre, (centre[0], 4)), "force", "weight_kn"),
        Stroke((centre, at(-pull, 79)), "force", "downhill_force_kn"),
        Stroke((centre, at(hold, 79)), "force", "holding_force_kn"),
        Disc(centre, 4, "fixed_pin"),
        Tag((centre[0] + 12, 12), "weight_kn", weight_kn, "start", is_force=True),
        Tag(at(-134, 82), "downhill_force_kn", pull_kn, "end", is_force=True),
        Tag(at(100, 126), "holding_force_kn", hold_kn, "end", is_force=True),
    ]
    shapes: list[Shape] = [
        Stroke(((_FOOT_X, _FOOT_Y), (_SCALE_X, _FOOT_Y)), "dashed"),
        *_scale(case),
        Stroke(((_FOOT_X, _FOOT_Y), end), "heavy", _GRADIENT),
        Group(wagon, outcome, (-cos, -sin)),
        Words((6, _HEIGHT - 12), message(f"drawing.{outcome}"), "start"),
        Tag((6, _HEIGHT - 38), _GRADIENT, required, "start"),
        Tag((6, _HEIGHT - 62), "total_force_kn", case.total_force_kn, "start"),
        Words(
            (_WIDTH - 6, _HEIGHT - 12), message("drawing.exaggerated", times=_EXAGGERATION), "end"
        ),
    ]
    stops = [(_SCALE_X, _height(stop), stop) for stop in (_LEAST_PERMILLE, _STEEPEST_PERMILLE)]
    handle = Handle(end, required, (_GRADIENT,), (0.5,), tuple(stops))
    return Drawing(_WIDTH, _HEIGHT, shapes, handles=(handle,))


def _height(gradient_permille: float) -> float:
    return _FOOT_Y + (_SCALE_X - _FOOT_X) * _EXAGGERATION * gradient_permille / 1000


def _scale(case: ParkedWagon) -> Shapes:
    """Marks the gradients at which the blocks slip and at which the wheels slide."""
    x, top = _SCALE_X, _height(_STEEPEST_PERMILLE)
    yield Stroke(((x, _FOOT_Y), (x, top)), "thin")
    for permille in range(0, _STEEPEST_PERMILLE + 1, 10):
        yield Stroke(((x - 4, _height(permille)), (x, _height(permille))), "thin")
    label_y = 0.0
    gradients = {
        "holding_gradient_permille": case.holding_gradient_permille,
        "slide_gradient_permille": case.slide_gradient_permille,
    }
    for name in sorted(gradients, key=gradients.__getitem__):
        y = min(_height(gradients[name]), top + 14)
        label_y = max(y, label_y + 24)
        if y <= top:
            yield Stroke(((x - 8, y), (x + 8, y), (x + 16, label_y)), "rod", name)
        yield Tag((x + 19, label_y), name, gradients[name], "start")
