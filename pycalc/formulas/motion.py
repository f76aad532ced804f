"""The equation of motion of a braked wagon, and the specific forces in it."""

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, SAFRONOV_2020, SAFRONOV_2025

# Deceleration in km/h² under 1 N/t and under 1 N/kN. Both allow for about 6 % of rotating mass.
ZETA_PER_TONNE = 12.2
ZETA_PER_WEIGHT = 120.0


@formula("block_force_kn", DERIVED)
def block_force_from_coefficient(
    coefficient_kn_per_t: Value, mass_t: Value, blocks: Value
) -> Value:
    return coefficient_kn_per_t * mass_t / blocks


@formula("calculated_coefficient", SAFRONOV_2025.equation(4))
def calculated_coefficient(calculated_force_kn: Value, blocks: Value, mass_t: Value) -> Value:
    return calculated_force_kn * blocks / (GRAVITY * mass_t)


@formula("calculated_force_kn", DERIVED)
def calculated_force_from_coefficient(
    calculated_coefficient: Value, mass_t: Value, blocks: Value
) -> Value:
    return calculated_coefficient * GRAVITY * mass_t / blocks


@formula("disc_coefficient", SAFRONOV_2025.equation(38))
def disc_coefficient(
    blocks: Value, block_force_kn: Value, pad_friction: Value, radius_ratio: Value, mass_t: Value
) -> Value:
    """Brake force at the rails over the weight, in place of ϑ·φ. Pads count as blocks."""
    return blocks * block_force_kn * pad_friction * radius_ratio / (GRAVITY * mass_t)


@formula("block_force_kn", DERIVED)
def pad_force_from_coefficient(
    disc_coefficient: Value, mass_t: Value, blocks: Value, pad_friction: Value, radius_ratio: Value
) -> Value:
    return disc_coefficient * GRAVITY * mass_t / (blocks * pad_friction * radius_ratio)


@formula("specific_force_n_per_t", SAFRONOV_2020.reproduced())
def actual_specific_force(
    blocks: Value, block_force_kn: Value, force_share: Value, actual_friction: Value, mass_t: Value
) -> Value:
    """The friction is that at the force of the moment, `block_force_kn`·`force_share`."""
    return 1000 * blocks * block_force_kn * force_share * actual_friction / mass_t


@formula("specific_force_n_per_kn", SAFRONOV_2025.equation("11, 12"))
def calculated_specific_force(
    calculated_coefficient: Value, calculated_friction: Value, force_share: Value
) -> Value:
    return 1000 * calculated_coefficient * calculated_friction * force_share


@formula("specific_force_n_per_kn", SAFRONOV_2025.equation(38))
def disc_specific_force(disc_coefficient: Value, force_share: Value) -> Value:
    return 1000 * disc_coefficient * force_share


@formula("deceleration_m_per_s2", SAFRONOV_2020.reproduced())
def deceleration_per_tonne(
    specific_force_n_per_t: Value, resistance_n_per_t: Value, gradient_permille: Value
) -> Value:
    """1 m/s² is 3.6·3600 = 12960 km/h²."""
    forces = specific_force_n_per_t + resistance_n_per_t + GRAVITY * gradient_permille
    return ZETA_PER_TONNE * forces / 12960


@formula("deceleration_m_per_s2", SAFRONOV_2025.equation(1))
def deceleration_per_weight(
    specific_force_n_per_kn: Value, resistance_n_per_kn: Value, gradient_permille: Value
) -> Value:
    """
    >>> deceleration_per_weight(112, 2, -6)
    1.0
    """
    forces = specific_force_n_per_kn + resistance_n_per_kn + gradient_permille
    return ZETA_PER_WEIGHT * forces / 12960


@formula("mean_deceleration_m_per_s2", DERIVED)
def mean_deceleration(speed_kmh: Value, distance_m: Value) -> Value:
    """The constant deceleration that would give the same distance.

    >>> mean_deceleration(72, 200)
    1.0
    """
    return (speed_kmh / 3.6) ** 2 / (2 * distance_m)


@formula("next_speed_kmh", DERIVED)
def next_speed(current_speed_kmh: Value, deceleration_m_per_s2: Value, step_s: Value) -> Value:
    return current_speed_kmh - 3.6 * deceleration_m_per_s2 * step_s


@formula("step_length_m", DERIVED)
def step_length(current_speed_kmh: Value, next_speed_kmh: Value, step_s: Value) -> Value:
    return (current_speed_kmh + next_speed_kmh) / (2 * 3.6) * step_s
