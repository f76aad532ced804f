"""Bounds on the friction of a block, and how far a sample lies from them."""

from pycalc.core.expression import Value, sqrt
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED


@formula("least_friction", DERIVED)
def least_friction(actual_friction: Value, friction_tolerance_percent: Value) -> Value:
    return actual_friction * (1 - friction_tolerance_percent / 100)


@formula("greatest_friction", DERIVED)
def greatest_friction(actual_friction: Value, friction_tolerance_percent: Value) -> Value:
    return actual_friction * (1 + friction_tolerance_percent / 100)


@formula("slide_friction", DERIVED)
def slide_friction(
    adhesion: Value, axle_load_kn: Value, block_force_kn: Value, blocks_per_axle: Value
) -> Value:
    """The friction at which the blocks of an axle brake as hard as its wheels can grip.

    >>> slide_friction(0.1, 120, 20, 2)
    0.3
    """
    return adhesion * axle_load_kn / (block_force_kn * blocks_per_axle)


@formula("score", DERIVED)
def standard_score(bound: Value, mean_friction: Value, friction_deviation: Value) -> Value:
    return (bound - mean_friction) / friction_deviation


@formula("band_probability_percent", DERIVED)
def outside_probability(
    below_probability_percent: Value, above_probability_percent: Value
) -> Value:
    return below_probability_percent + above_probability_percent


@formula("inside_probability_percent", DERIVED)
def inside_probability(band_probability_percent: Value) -> Value:
    return 100 - band_probability_percent


@formula("overrun_probability_percent", DERIVED)
def overrun_probability(overruns: Value, draws: Value) -> Value:
    return 100 * overruns / draws


@formula("sampling_error_percent", DERIVED)
def sampling_error(overrun_probability_percent: Value, draws: Value) -> Value:
    """The standard error of a share of independent draws, in points of per cent."""
    return sqrt(overrun_probability_percent * (100 - overrun_probability_percent) / draws)
