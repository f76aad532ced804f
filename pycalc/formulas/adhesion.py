"""Adhesion of wheel and rail, and the brake force that it permits."""

from dataclasses import dataclass

from pycalc.core.expression import GRAVITY, Value, sqrt
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, GETUT, UNCONFIRMED, Source
from pycalc.formulas.averages import mean_of_ratio
from pycalc.formulas.motion import ZETA_PER_WEIGHT

_REST_ADHESION, _FALL_PER_KN, _BASE_LOAD_KN = 0.17, 0.00015, 50


@dataclass(frozen=True)
class Bogie:
    """Constants of the speed factor (V + offset)/(slope·V + offset)."""

    offset: float
    slope: float
    source: Source


BOGIES = {
    "freight": Bogie(81, 2.4, GETUT.reproduced()),
    "passenger": Bogie(576, 4, UNCONFIRMED),
}


@formula("static_adhesion", GETUT.reproduced())
def static_adhesion(axle_load_kn: Value) -> Value:
    """Adhesion coefficient at rest.

    >>> static_adhesion(50)
    0.17
    """
    return _REST_ADHESION - _FALL_PER_KN * (axle_load_kn - _BASE_LOAD_KN)


@formula("grip_mass_t", DERIVED)
def grip_mass(axles: Value, required_gradient_permille: Value, braked_share: Value) -> Value:
    """The mass at which `static_adhesion` of the braked axles just holds on the gradient."""
    needed = required_gradient_permille / (1000 * braked_share)
    return axles / GRAVITY * (_BASE_LOAD_KN + (_REST_ADHESION - needed) / _FALL_PER_KN)


@formula("speed_factor", GETUT.reproduced())
def speed_factor(speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return (speed_kmh + offset) / (slope * speed_kmh + offset)


@formula("mean_speed_factor", DERIVED)
def mean_speed_factor(speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return mean_of_ratio(speed_kmh, offset, slope, offset)


@formula("adhesion", GETUT.reproduced())
def adhesion(axle_load_kn: Value, speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return static_adhesion(axle_load_kn) * speed_factor(speed_kmh, offset, slope)


@formula("permitted_force_n_per_kn", GETUT.reproduced())
def permitted_force(unloading_factor: Value, static_adhesion: Value, speed_factor: Value) -> Value:
    """Specific brake force that adhesion permits; with the mean speed factor, its mean."""
    return 1000 * unloading_factor * static_adhesion * speed_factor


@formula("trapezoid_force_n_per_kn", DERIVED)
def trapezoid_mean(
    node_total_n_per_kn: Value,
    first_node_n_per_kn: Value,
    last_node_n_per_kn: Value,
    speed_intervals: Value,
) -> Value:
    ends = (first_node_n_per_kn + last_node_n_per_kn) / 2
    return (node_total_n_per_kn - ends) / speed_intervals


@formula("node_sum_force_n_per_kn", GETUT.reproduced())
def node_sum_mean(node_total_n_per_kn: Value, speed_intervals: Value) -> Value:
    """The textbook's average: n + 1 values divided by n, and so always too high."""
    return node_total_n_per_kn / speed_intervals


@formula("mean_resistance_n_per_kn", DERIVED)
def mean_resistance(
    speed_kmh: Value, axle_load_kn: Value, base: Value, rolling: Value, linear: Value, square: Value
) -> Value:
    """Mean of the basic resistance over 0…`speed_kmh`."""
    by_speed = rolling + linear * speed_kmh / 2 + square * speed_kmh**2 / 3
    return base + GRAVITY * by_speed / axle_load_kn


@formula("level_braked_distance_m", DERIVED)
def level_braked_distance(distance_m: Value, speed_kmh: Value, level_s: Value) -> Value:
    """What is left of the distance after the preparation time of level track."""
    return distance_m - speed_kmh * level_s / 3.6


@formula("first_force_n_per_kn", DERIVED)
def first_force(
    speed_kmh: Value,
    level_braked_distance_m: Value,
    mean_resistance_n_per_kn: Value,
    gradient_permille: Value,
) -> Value:
    """The required force if the preparation time were that of level track."""
    slowing = 500 * speed_kmh**2 / (ZETA_PER_WEIGHT * level_braked_distance_m)
    return slowing - mean_resistance_n_per_kn - gradient_permille


@formula("preparation_term_n_per_kn", DERIVED)
def preparation_term(
    speed_kmh: Value, slope_s: Value, gradient_permille: Value, level_braked_distance_m: Value
) -> Value:
    return speed_kmh * slope_s * gradient_permille / (3.6 * level_braked_distance_m)


@formula("required_force_n_per_kn", DERIVED)
def required_force(
    first_force_n_per_kn: Value,
    preparation_term_n_per_kn: Value,
    mean_resistance_n_per_kn: Value,
    gradient_permille: Value,
) -> Value:
    """The greater root of `stopping_distance` with a preparation time that depends on the force."""
    half = (first_force_n_per_kn - preparation_term_n_per_kn) / 2
    return half + sqrt(
        half**2 - preparation_term_n_per_kn * (mean_resistance_n_per_kn + gradient_permille)
    )


@formula("distance_m", DERIVED)
def stopping_distance(
    speed_kmh: Value,
    preparation_s: Value,
    required_force_n_per_kn: Value,
    mean_resistance_n_per_kn: Value,
    gradient_permille: Value,
) -> Value:
    forces = required_force_n_per_kn + mean_resistance_n_per_kn + gradient_permille
    return speed_kmh * preparation_s / 3.6 + 500 * speed_kmh**2 / (ZETA_PER_WEIGHT * forces)
