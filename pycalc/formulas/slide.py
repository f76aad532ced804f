"""Wheel slide: the adhesion that the brake uses, and two rules for what it may use."""

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, GETUT, UNCONFIRMED
from pycalc.formulas.adhesion import adhesion


@formula("adhesion_used", DERIVED)
def adhesion_used(
    blocks: Value, block_force_kn: Value, actual_friction: Value, mass_t: Value
) -> Value:
    """Brake force over weight, with every axle braked alike."""
    return blocks * block_force_kn * actual_friction / (GRAVITY * mass_t)


@formula("permitted_adhesion", GETUT.reproduced())
def coursework_limit(
    unloading_factor: Value, axle_load_kn: Value, speed_kmh: Value, offset: Value, slope: Value
) -> Value:
    return unloading_factor * adhesion(axle_load_kn, speed_kmh, offset, slope)


@formula("permitted_adhesion", UNCONFIRMED)
def reported_limit(
    axle_mass_t: Value,
    speed_kmh: Value,
    slide_base: Value,
    slide_load_slope: Value,
    slide_speed_offset: Value,
    slide_speed_slope: Value,
    slide_speed_base: Value,
) -> Value:
    """The rule that is reported for GOST 34434-2018.

    >>> round(reported_limit(5, 0, 0.17, 0.0015, 81, 2.5, 85.3), 4)
    0.1614
    """
    by_speed = (speed_kmh + slide_speed_offset) / (slide_speed_slope * speed_kmh + slide_speed_base)
    return (slide_base - slide_load_slope * (axle_mass_t - 5)) * by_speed
