"""The project's wagon as the solver and the other parts see it."""

import math
from typing import Literal, TypeAlias

from pycalc.core.expression import Value
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, friction, motion
from pycalc.formulas.friction import MATERIALS, Material
from pycalc.methods.stop import chosen_braking
from pycalc.simulation import Braking

State: TypeAlias = Literal["loaded", "empty"]

# The name of each state's mass, and what goes before the names of its other quantities.
MASS = {"loaded": "mass_t", "empty": "tare_t"}
PREFIX = {"loaded": "", "empty": "empty_"}


def has_discs(sheet: Worksheet) -> bool:
    return sheet.choice("method") == "disc"


def material(sheet: Worksheet) -> Material:
    return MATERIALS[sheet.choice("material")]


def top_speed(sheet: Worksheet, state: State) -> float:
    """An empty wagon runs at least as fast as a loaded one."""
    return max(sheet["speed_kmh"], sheet[f"{PREFIX[state]}speed_kmh"])


def greatest_pressure(sheet: Worksheet, state: State) -> str:
    """The name of the higher of a state's two pressures."""
    names = f"{PREFIX[state]}greatest_pressure_kpa", f"{PREFIX[state]}pressure_kpa"
    return max(names, key=sheet.__getitem__)


def shortest_stroke(sheet: Worksheet) -> str:
    return min("shortest_stroke_m", "stroke_m", key=sheet.__getitem__)


def braking(sheet: Worksheet, state: State, coefficient: float = math.nan) -> Braking:
    case = chosen_braking(sheet, top_speed(sheet, state), sheet[MASS[state]])
    return case.but(coefficient=coefficient)


def coefficient_of(sheet: Worksheet, force_kn: float, state: State) -> Value:
    """The solver's coefficient for that force on a block."""
    mass_t, blocks = sheet[MASS[state]], sheet["blocks"]
    if has_discs(sheet):
        return motion.disc_coefficient(blocks, force_kn, *_pad(sheet), mass_t)
    if sheet.choice("method") == "actual":
        return cylinder.actual_coefficient(force_kn, blocks, mass_t)
    calculated_kn = friction.calculated_force(force_kn, **_conversion(sheet))
    return motion.calculated_coefficient(calculated_kn, blocks, mass_t)


def force_of(sheet: Worksheet, coefficient: float, state: State) -> Value:
    """The inverse of `coefficient_of`."""
    mass_t, blocks = sheet[MASS[state]], sheet["blocks"]
    if has_discs(sheet):
        return motion.pad_force_from_coefficient(coefficient, mass_t, blocks, *_pad(sheet))
    if sheet.choice("method") == "actual":
        return motion.block_force_from_coefficient(coefficient, mass_t, blocks)
    return force_of_calculated(sheet, coefficient, state)


def force_of_calculated(sheet: Worksheet, coefficient: float, state: State) -> Value:
    """The actual force on a block that gives that calculated coefficient."""
    mass_t, blocks = sheet[MASS[state]], sheet["blocks"]
    calculated_kn = motion.calculated_force_from_coefficient(coefficient, mass_t, blocks)
    return friction.actual_force(calculated_kn, **_conversion(sheet))


def _pad(sheet: Worksheet) -> tuple[float, float]:
    return sheet["pad_friction"], sheet["radius_ratio"]


def _conversion(sheet: Worksheet) -> dict[str, Value]:
    blocks = material(sheet)
    return {"force_ratio": blocks.peak / blocks.nominal, **blocks.force_constants}
