"""Power on a block, and the heating of the wheel's tread."""

from typing import NamedTuple

import numpy as np

from pycalc.core.expression import GRAVITY, PI, Value, maximum
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED

# Unconfirmed values of teaching practice, by the material of the blocks.
_ALLOWED_POWER_KW = {"composite": 70.0, "cast_iron": 35.0, "phosphorous": 35.0}
WHEEL_HEAT_SHARE = {"composite": 0.95, "cast_iron": 0.7, "phosphorous": 0.7}


class PowerLimit(NamedTuple):
    power_kw: float
    is_borrowed: bool = False


def power_limit(typed_kw: float | None, material: str | None, is_coach: bool) -> PowerLimit | None:
    """The usual limits are a freight wagon's. A disc has none.

    >>> power_limit(None, "cast_iron", is_coach=True)
    PowerLimit(power_kw=35.0, is_borrowed=True)
    """
    if typed_kw is not None:
        return PowerLimit(typed_kw)
    return None if material is None else PowerLimit(_ALLOWED_POWER_KW[material], is_coach)


@formula("block_power_kw", DERIVED)
def block_power(speed_kmh: Value, mass_t: Value, distance_m: Value, blocks: Value) -> Value:
    """Kinetic energy per block over the time of a uniform stop; 186.6 is 4·3.6³.

    >>> round(block_power(90, 100, 1000, 8), 1)
    48.8
    """
    return speed_kmh**3 * mass_t / (186.6 * distance_m * blocks)


@formula("gravity_work_factor", DERIVED)
def gravity_factor(gradient_permille: Value, distance_m: Value, speed_kmh: Value) -> Value:
    """The energy that the brake takes, gravity's work included, over the kinetic energy.

    >>> round(gravity_factor(-10, 1000, 72), 4)
    1.4905
    """
    work = 2 * GRAVITY * gradient_permille * distance_m
    return maximum(1 - work / (1000 * (speed_kmh / 3.6) ** 2), 0)


@formula("block_power_kw", DERIVED)
def power_on_gradient(
    speed_kmh: Value, mass_t: Value, distance_m: Value, blocks: Value, gravity_work_factor: Value
) -> Value:
    return block_power(speed_kmh, mass_t, distance_m, blocks) * gravity_work_factor


@formula("gravity_power_kw", DERIVED)
def gravity_power(
    gradient_permille: Value, speed_kmh: Value, mass_t: Value, blocks: Value
) -> Value:
    """The part of `power_on_gradient` that does not depend on the distance; negative uphill.

    12.96 is 3.6².
    """
    return -gradient_permille * 2 * GRAVITY * 12.96 * speed_kmh * mass_t / (186600 * blocks)


@formula("heat_flux_kw_per_m2", DERIVED)
def heat_flux(
    wheel_heat_share: Value,
    brake_power_kw: Value,
    axles: Value,
    wheel_diameter_m: Value,
    contact_width_m: Value,
) -> Value:
    """The wagon's friction power, spread round the treads of its braked wheels."""
    return wheel_heat_share * brake_power_kw / (2 * axles * PI * wheel_diameter_m * contact_width_m)


def temperature_rise(
    time_s: Value, flux_kw_per_m2: Value, effusivity: float, last_only: bool = False
) -> Value:
    """ΔT = ∫q(τ)/√(t − τ) dτ/(e·√π) at the surface of a semi-infinite body, at each time.

    The integral is exact for a flux that is straight between the times; e is in kJ/(m²·K·√s).

    >>> temperature_rise(np.array([0, PI]), np.array([100, 100]), 10).round(9).tolist()
    [0.0, 20.0]
    """
    moments_s = time_s[-1:] if last_only else time_s
    roots = np.sqrt(np.maximum(moments_s[:, None] - time_s, 0))
    older, newer = roots[:, :-1], roots[:, 1:]
    # (a³ − b³)/(a² − b²), in a form that stays exact over a very short interval.
    both = older + newer
    ramps = both - older * newer / np.maximum(both, 1e-300)
    integral = 2 * flux_kw_per_m2[0] * roots[:, 0] + 4 / 3 * ramps @ np.diff(flux_kw_per_m2)
    return integral / (effusivity * np.sqrt(PI))
