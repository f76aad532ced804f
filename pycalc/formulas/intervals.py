"""The stop of a train by intervals of speed."""

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, OSIPOV_2024
from pycalc.formulas.motion import ZETA_PER_TONNE


@formula("wagons_mass_t", DERIVED)
def wagons_mass(wagons: Value, wagon_mass_t: Value) -> Value:
    return wagons * wagon_mass_t


@formula("train_axles", DERIVED)
def train_axles(wagons: Value, axles: Value) -> Value:
    return wagons * axles


@formula("wagons_force_kn", DERIVED)
def wagons_force(train_axles: Value, axle_force_kn: Value) -> Value:
    return train_axles * axle_force_kn


@formula("train_coefficient_kn_per_t", OSIPOV_2024.equation(3))
def train_coefficient(
    wagons_force_kn: Value,
    locomotive_force_kn: Value,
    wagons_mass_t: Value,
    locomotive_mass_t: Value,
) -> Value:
    return (wagons_force_kn + locomotive_force_kn) / (wagons_mass_t + locomotive_mass_t)


@formula("specific_force_n_per_t", OSIPOV_2024.equation(2))
def specific_force(train_coefficient_kn_per_t: Value, calculated_friction: Value) -> Value:
    return 1000 * train_coefficient_kn_per_t * calculated_friction


@formula("specific_force_n_per_kn", DERIVED)
def specific_force_per_weight(
    train_coefficient_kn_per_t: Value, calculated_friction: Value
) -> Value:
    return specific_force(train_coefficient_kn_per_t, calculated_friction) / GRAVITY


@formula("gradient_force_n_per_t", OSIPOV_2024.equation(9))
def gradient_force(gradient_permille: Value) -> Value:
    return 9.8 * gradient_permille


@formula("preparation_distance_m", OSIPOV_2024.equation(1))
def preparation_distance(speed_kmh: Value, preparation_s: Value) -> Value:
    """
    >>> round(preparation_distance(90, 12), 2)
    300.24
    """
    return 0.278 * speed_kmh * preparation_s


@formula("interval_length_m", OSIPOV_2024.equation(2))
def interval_length(
    start_speed_kmh: Value,
    end_speed_kmh: Value,
    specific_force_n_per_t: Value,
    resistance_n_per_t: Value,
    gradient_force_n_per_t: Value,
) -> Value:
    forces = specific_force_n_per_t + resistance_n_per_t + gradient_force_n_per_t
    return 500 * (start_speed_kmh**2 - end_speed_kmh**2) / (ZETA_PER_TONNE * forces)


@formula("distance_m", OSIPOV_2024.printed())
def full_distance(preparation_distance_m: Value, braked_distance_m: Value) -> Value:
    return preparation_distance_m + braked_distance_m
