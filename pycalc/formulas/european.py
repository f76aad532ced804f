"""The stop by mean deceleration, as European practice estimates it."""

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED


@formula("equivalent_time_s", DERIVED)
def equivalent_time(delay_s: Value, full_force_s: Value) -> Value:
    """The delay and half the rise."""
    return delay_s + (full_force_s - delay_s) / 2


@formula("mean_specific_force_n_per_kn", DERIVED)
def mean_block_force(calculated_coefficient: Value, mean_calculated_friction: Value) -> Value:
    return 1000 * calculated_coefficient * mean_calculated_friction


@formula("mean_specific_force_n_per_kn", DERIVED)
def mean_disc_force(disc_coefficient: Value) -> Value:
    return 1000 * disc_coefficient


@formula("european_deceleration_m_per_s2", DERIVED)
def deceleration(
    mean_specific_force_n_per_kn: Value,
    mean_resistance_n_per_kn: Value,
    gradient_permille: Value,
    rotating_mass_percent: Value,
) -> Value:
    forces = mean_specific_force_n_per_kn + mean_resistance_n_per_kn + gradient_permille
    return GRAVITY * forces / (1000 * (1 + rotating_mass_percent / 100))


@formula("european_distance_m", DERIVED)
def distance(
    speed_kmh: Value, equivalent_time_s: Value, european_deceleration_m_per_s2: Value
) -> Value:
    """
    >>> distance(72, 3, 1)
    260.0
    """
    speed = speed_kmh / 3.6
    return speed * equivalent_time_s + speed**2 / (2 * european_deceleration_m_per_s2)
