"""Sizing the parts of a brake: block pressure, stroke, reservoir, lever, rod and pin."""

import numpy as np

from pycalc.core.expression import PI, Value, maximum
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED

ATMOSPHERE_KPA = 101.3
USUAL_BLOCK_AREA_M2 = 0.0305


def allowed_block_pressure(material: str, speed_kmh: float) -> float:
    """In MPa; unconfirmed teaching practice."""
    to_120, above = (0.9, 0.6) if material == "composite" else (1.3, 0.9)
    return to_120 if speed_kmh <= 120 else above


@formula("pressure_block_force_kn", DERIVED)
def force_for_pressure(allowed_block_pressure_mpa: Value, block_area_m2: Value) -> Value:
    return 1000 * allowed_block_pressure_mpa * block_area_m2


@formula("block_pressure_mpa", DERIVED)
def block_pressure(block_force_kn: Value, block_area_m2: Value) -> Value:
    return block_force_kn / (1000 * block_area_m2)


@formula("greatest_block_force_kn", DERIVED)
def greatest_force(least_kn: Value) -> Value:
    """The operand is the least of the limits that apply to the wagon."""
    return least_kn


@formula("lever_pairs", DERIVED)
def pairs_by_blocks(blocks: Value, cylinders: Value) -> Value:
    """A pair of levers works two brake beams, and so four blocks."""
    return blocks / (4 * cylinders)


@formula("expected_stroke_m", DERIVED)
def stroke(lever_ratio: Value, block_clearance_m: Value, elastic_stroke_m: Value) -> Value:
    """What the levers gain in force, the piston pays in travel."""
    return lever_ratio * block_clearance_m + elastic_stroke_m


@formula("expected_stroke_m", DERIVED)
def stroke_with_collar(
    lever_ratio: Value, block_clearance_m: Value, elastic_stroke_m: Value, collar_m: Value
) -> Value:
    """A collar on the rod holds the piston that far out even in release."""
    return stroke(lever_ratio, block_clearance_m, elastic_stroke_m) + collar_m


@formula("swept_volume_litres", DERIVED)
def swept_volume(cylinder_bore_m: Value, stroke_m: Value) -> Value:
    return 1000 * (PI * cylinder_bore_m**2 / 4) * stroke_m


@formula("least_reservoir_litres", DERIVED)
def least_reservoir(
    cylinders: Value,
    pressure_kpa: Value,
    swept_volume_litres: Value,
    dead_volume_litres: Value,
    charging_pressure_kpa: Value,
) -> Value:
    """Boyle's law in absolute pressures; the dead volume starts full of atmospheric air.

    >>> round(least_reservoir(1, 300, 10, 0, 500), 3)
    20.065
    """
    swept = (pressure_kpa + ATMOSPHERE_KPA) * swept_volume_litres
    air = swept + pressure_kpa * dead_volume_litres
    return cylinders * air / (charging_pressure_kpa - pressure_kpa)


@formula("design_rod_force_kn", DERIVED)
def design_rod_force(
    loaded_slide_piston_kn: Value, least_spring_force_kn: Value, drive_force_kn: Value
) -> Value:
    """The parking brake loads the same levers, and may do so harder than the air."""
    return maximum(loaded_slide_piston_kn - least_spring_force_kn, drive_force_kn)


@formula("bending_moment_nm", DERIVED)
def bending_moment(moment_knm: Value) -> Value:
    """The operand is the greatest of the levers' moments about their middle holes."""
    return 1000 * moment_knm


@formula("pin_force_kn", DERIVED)
def pin_force(greatest_kn: Value) -> Value:
    """The operand is the greatest of the forces on the levers' middle pins."""
    return greatest_kn


@formula("bending_stress_mpa", DERIVED)
def bending_stress(
    bending_moment_nm: Value,
    lever_thickness_mm: Value,
    lever_width_mm: Value,
    pin_diameter_mm: Value,
) -> Value:
    """In the section through the middle hole; the thickness is that of both plates together."""
    section = lever_thickness_mm * (lever_width_mm**3 - pin_diameter_mm**3)
    return 6000 * bending_moment_nm * lever_width_mm / section


def least_width(
    bending_moment_nm: float, thickness_mm: float, pin_mm: float, allowed_mpa: float
) -> float:
    """The width at which `bending_stress` is the allowed one: the real root of a cubic.

    >>> round(bending_stress(5000, 28, least_width(5000, 28, 40, 145), 40), 9)
    145.0
    """
    linear = 6000 * bending_moment_nm / (thickness_mm * allowed_mpa)
    return float(np.roots([1, 0, -linear, -(pin_mm**3)]).real.max())


@formula("tension_stress_mpa", DERIVED)
def tension_stress(pull_rod_force_kn: Value, rod_diameter_mm: Value) -> Value:
    return 4000 * pull_rod_force_kn / (PI * rod_diameter_mm**2)


@formula("shear_stress_mpa", DERIVED)
def shear_stress(pin_force_kn: Value, pin_diameter_mm: Value) -> Value:
    """The pin is in double shear."""
    return 2000 * pin_force_kn / (PI * pin_diameter_mm**2)


@formula("bearing_stress_mpa", DERIVED)
def bearing_stress(pin_force_kn: Value, pin_diameter_mm: Value, lever_thickness_mm: Value) -> Value:
    return 1000 * pin_force_kn / (pin_diameter_mm * lever_thickness_mm)
