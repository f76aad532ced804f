"""The lever ratios and bores at which every check passes.

At a given bore each check is a least or a greatest lever ratio, so the region needs no search: it
follows from the limits on the block force, which are already on the sheet.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pycalc import wagon
from pycalc.core.expression import Value
from pycalc.core.formula import Formula
from pycalc.core.messages import Message
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, friction, parking, rigging, sizing
from pycalc.methods import slide
from pycalc.methods.project import case
from pycalc.methods.project.case import PREFIX, State

# A narrower span of ratios is within the error of the solver.
_LEAST_SPAN = 1.001
_MILLIMETRE_BORES_M = (
    np.arange(round(1000 * wagon.BORE.low), round(1000 * wagon.BORE.high) + 1) / 1000
)
_STATES: tuple[State, ...] = ("loaded", "empty")


class Design(NamedTuple):
    lever_ratio: float
    cylinder_bore_m: float


@dataclass(frozen=True)
class Region:
    """By the name of a check, its least or greatest ratio at each of `bores_m`.

    `hopeless` names the failed checks that neither the ratio nor the bore can mend.
    """

    bores_m: Value
    least: dict[str, Value]
    greatest: dict[str, Value]
    hopeless: tuple[str, ...]

    @cached_property
    def low(self) -> Value:
        return np.max(list(self.least.values()), axis=0, initial=wagon.LEVER_RATIO.low)

    @cached_property
    def high(self) -> Value:
        return np.min(list(self.greatest.values()), axis=0, initial=wagon.LEVER_RATIO.high)

    @cached_property
    def passing(self) -> Value:
        return (self.high > _LEAST_SPAN * self.low) & (not self.hopeless)

    @property
    def most_open(self) -> int:
        """The bore with the widest span of ratios, or with the narrowest miss."""
        return int(np.argmax(self.high / self.low))

    def index(self, bore_m: float) -> int:
        return int(np.searchsorted(self.bores_m, bore_m))

    def bounding(self, index: int) -> tuple[str, str]:
        """The checks that set the least and the greatest ratio at one bore."""
        return (
            max(self.least, key=lambda name: self.least[name][index]),
            min(self.greatest, key=lambda name: self.greatest[name][index]),
        )

    def design(self, preferred_bore_m: float) -> Design | None:
        """A round ratio in the middle of its span, with that bore if it will do, or a usual one."""
        usual = sorted(wagon.USUAL_BORES_M, key=lambda bore: abs(bore - preferred_bore_m))
        for index in (*map(self.index, (preferred_bore_m, *usual)), self.most_open):
            if self.passing[index]:
                low, high = float(self.low[index]), float(self.high[index])
                middle = (low + high) / 2
                rounded = (round(middle, places) for places in range(1, 9))
                ratio = next(n for n in rounded if abs(n - middle) < (high - low) / 4)
                return Design(ratio, float(self.bores_m[index]))
        return None


def bound_label(check: str) -> Message:
    """A check's short name; a slide check goes by its state alone, without its rule."""
    return Message("project.bound." + re.sub("(?<=slide)_.*", "", check))


def find_region(sheet: Worksheet, plain_brake: bool) -> Region:
    bores_m = np.union1d(_MILLIMETRE_BORES_M, sheet["cylinder_bore_m"])
    with np.errstate(divide="ignore", invalid="ignore"):
        least, greatest = (
            {name: ratio + 0 * bores_m for name, ratio in bounds(sheet, bores_m)}
            for bounds in (_least_ratios, _greatest_ratios)
        )
    gradient = parking.slide_gradient(sheet["static_adhesion"], sheet.value(parking.braked_share))
    fixed = {
        "friction_brake": plain_brake,
        "parking_grips": gradient >= sheet["required_gradient_permille"],
    }
    return Region(bores_m, least, greatest, tuple(name for name in fixed if not fixed[name]))


def _ratio(sheet: Worksheet, force_kn: float, rod_kn: Value) -> Value:
    """The ratio that gives that block force; infinite where the springs win."""
    ratio = sheet.value(sizing.ratio_for_force, block_force_kn=force_kn, rod_force_kn=rod_kn)
    return np.where(rod_kn > 0, ratio, np.inf)


def _piston(sheet: Worksheet, bores_m: Value, pressure: str) -> Value:
    return cylinder.piston_force(bores_m, sheet[pressure], sheet["cylinder_efficiency"])


def _least_ratios(sheet: Worksheet, bores_m: Value) -> Iterator[tuple[str, Value]]:
    springs_kn = sheet.value(cylinder.spring_force), sheet.value(cylinder.adjuster_force)
    for state in _STATES:
        of = PREFIX[state]
        rod_kn = cylinder.rod_force(_piston(sheet, bores_m, f"{of}pressure_kpa"), *springs_kn)
        yield f"{state}_distance", _ratio(sheet, sheet[f"{of}required_block_force_kn"], rod_kn)
        if (least := f"{of}least_calculated_coefficient") in sheet:
            force_kn = case.force_of_calculated(sheet, sheet[least], state)
            yield f"{state}_coefficient", _ratio(sheet, force_kn, rod_kn)

    friction_kn = sheet.value(
        parking.needed_friction_force,
        brake_blocks=sheet.value(parking.brake_blocks),
        radius_ratio=sheet["radius_ratio"] if case.has_discs(sheet) else 1,
    )
    if case.has_discs(sheet):
        force_kn = friction.pad_force(friction_kn, sheet["pad_friction"])
    else:
        material = case.material(sheet)
        force_kn = friction.actual_force(friction_kn, material.peak, **material.force_constants)
    rod_kn = cylinder.rod_force(sheet.value(parking.drive_force) + 0 * bores_m, *springs_kn)
    yield "parking_holds", _ratio(sheet, force_kn, rod_kn)


def _greatest_ratios(sheet: Worksheet, bores_m: Value) -> Iterator[tuple[str, Value]]:
    spring_kn = sheet.value(cylinder.spring_force, stroke_m=sheet[case.shortest_stroke(sheet)])
    pressures = {state: case.greatest_pressure(sheet, state) for state in _STATES}
    rod_kn = {state: _piston(sheet, bores_m, pressures[state]) - spring_kn for state in _STATES}
    for state in _STATES:
        check, force = f"{state}_slide_{slide.rules(sheet)[0]}", f"{state}_slide_block_force_kn"
        yield check, _ratio(sheet, sheet[force], rod_kn[state])
    for cause in ("pressure", "power"):
        if (force := f"{cause}_block_force_kn") in sheet:
            yield f"block_{cause}", _ratio(sheet, sheet[force], rod_kn["loaded"])
    yield "stroke", (sheet["stroke_m"] - sheet["elastic_stroke_m"]) / sheet["block_clearance_m"]
    needed_litres = sheet.value(
        sizing.least_reservoir,
        greatest_pressure_kpa=sheet[pressures["loaded"]],
        swept_volume_litres=sizing.swept_volume(bores_m, sheet["stroke_m"]),
    )
    yield "reservoir", np.where(needed_litres <= sheet["reservoir_litres"], np.inf, 0)
    drive_kn = sheet.value(parking.drive_force)
    yield from _strength(sheet, np.maximum(rod_kn["loaded"], drive_kn))


def _strength(sheet: Worksheet, piston_kn: Value) -> Iterator[tuple[str, Value]]:
    """Each stress limits the force at the cylinder lever's far end, which is F·n/n_b."""
    if case.has_discs(sheet):
        bogie_ratio, moment_arm_m, pin_gain = sheet.value(parking.brake_blocks), 0.0, 1.0
    else:
        pairs = sheet.value(sizing.pairs_by_blocks)
        bogie_ratio = sheet.value(rigging.bogie_ratio, lever_pairs=pairs)
        c, d, e, f = (sheet[f"arm_{letter}_m"] for letter in "cdef")
        strut = rigging.end_force(1, c, d)
        moment_arm_m = max(c, strut * e)
        pin_gain = max(rigging.middle_force(1, c, d), rigging.middle_force(strut, e, f))

    def bearable(kind: str, stress: Formula[...]) -> Value:
        """The load, which is a stress formula's first operand, that gives the allowed stress."""
        return sheet[f"allowed_{kind}_mpa"] / sheet.value(stress, **{stress.operands[0]: 1.0})

    moment_knm = bearable("bending", sizing.bending_stress) / 1000
    driving_m = np.minimum(moment_knm / piston_kn, sheet["lever_length_m"])
    by_own_moment = rigging.end_force(piston_kn, driving_m, sheet["lever_length_m"] - driving_m)
    by_bogie_moment = moment_knm / moment_arm_m if moment_arm_m else math.inf
    end_forces_kn = {"bending": np.minimum(by_own_moment, by_bogie_moment)}
    if not case.has_discs(sheet):
        end_forces_kn["tension"] = bearable("tension", sizing.tension_stress)
    for kind, stress in (("shear", sizing.shear_stress), ("bearing", sizing.bearing_stress)):
        pin_kn = bearable(kind, stress)
        end_forces_kn[kind] = np.minimum(pin_kn - piston_kn, pin_kn / pin_gain)
    for kind, force_kn in end_forces_kn.items():
        yield kind, bogie_ratio * force_kn / piston_kn
