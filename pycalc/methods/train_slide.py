"""Whether a train's wagons can take their brake force without sliding."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pycalc.base.messages import Message
from pycalc.core.expression import Value
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import intervals
from pycalc.formulas.friction import MATERIALS
from pycalc.methods.slide import write_rule
from pycalc.models.slide import FIRST_SPEEDS_KMH, SlideRule

# The least of the rule book's coaches: 8 tf under 42 t.
_COACH_AXLE_KN, _COACH_AXLE_T = 78, 10.5


class Axle(NamedTuple):
    """An axle of one group of wagons; its force is a calculated one for that `material`."""

    force_kn: float
    mass_t: float
    material: str


def check_adhesion(sheet: Worksheet, axles: Sequence[Axle]) -> int | None:
    """The place among `axles` of the one that slides worst, or None if none does."""
    sheet.section("train.adhesion")
    slide = sheet.model(SlideRule)
    write_rule(sheet, slide)
    speeds = slide.speeds(sheet["speed_kmh"])
    by_material = {name: MATERIALS[name].calculated(speeds) for name in {a.material for a in axles}}
    frictions = np.array([by_material[axle.material] for axle in axles])
    forces_kn, masses_t = np.array([axle[:2] for axle in axles]).T[:, :, None]
    permitted = slide.permitted(masses_t, speeds)
    shares = intervals.axle_adhesion(forces_kn, frictions, masses_t) / permitted
    if sheet.chose("consist", "groups") and sheet.chose("force_terms", "cast_iron"):
        # Such a list does not say which rows are coaches, and they are judged from a higher speed.
        is_coach = (forces_kn >= _COACH_AXLE_KN) & (masses_t >= _COACH_AXLE_T)
        is_slow = speeds < min(FIRST_SPEEDS_KMH["passenger"], speeds[-1])
        shares = np.where(is_coach & is_slow, 0, shares)
    row, at = divmod(int(np.argmax(shares)), len(speeds))

    rule = Message(f"option.slide_rule.{slide.rules[0]}")
    sheet.say("train.adhesion_explained", from_kmh=speeds[0], rule=rule)
    operands: dict[str, Value] = {}
    if len(axles) > 1 or "axle_force_kn" not in sheet:
        sheet.say("train.worst_group", row=row + 1)
        sheet.record("worst_axle_force_kn", forces_kn[row, 0], DERIVED)
        sheet.record("worst_axle_mass_t", masses_t[row, 0], DERIVED)
        operands = {"axle_force_kn": "worst_axle_force_kn", "axle_mass_t": "worst_axle_mass_t"}
    sheet.record("slide_speed_kmh", speeds[at], DERIVED)
    sheet.record(
        "slide_friction", frictions[row, at], MATERIALS[axles[row].material].calculated_source
    )
    sheet.apply(intervals.axle_adhesion, calculated_friction="slide_friction", **operands)
    sheet.record("permitted_adhesion", permitted[row, at], UNCONFIRMED)
    cures = ("axle_force_kn", "force_terms", "wagon_mass_t", "groups")
    used = "train_adhesion_used"
    if sheet.check("train_adhesion", used, "<=", "permitted_adhesion", UNCONFIRMED, cures):
        return None
    return row
