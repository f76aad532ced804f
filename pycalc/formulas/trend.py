"""The trend of measured stops, S = a₁·V + a₂·V², by least squares."""

from pycalc.core.expression import Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, SAFRONOV_2025


@formula("trend_a1", SAFRONOV_2025.equation(27))
def linear_term(
    sum_sv: Value, sum_sv2: Value, sum_v2: Value, sum_v3: Value, sum_v4: Value
) -> Value:
    return (sum_sv * sum_v4 - sum_sv2 * sum_v3) / (sum_v2 * sum_v4 - sum_v3**2)


@formula("trend_a2", SAFRONOV_2025.equation(27))
def square_term(
    sum_sv: Value, sum_sv2: Value, sum_v2: Value, sum_v3: Value, sum_v4: Value
) -> Value:
    return (sum_sv2 * sum_v2 - sum_sv * sum_v3) / (sum_v2 * sum_v4 - sum_v3**2)


@formula("distance_m", SAFRONOV_2025.equation(23))
def trend_distance(trend_a1: Value, trend_a2: Value, speed_kmh: Value) -> Value:
    """
    >>> trend_distance(1.5, 0.09, 100)
    1050.0
    """
    return trend_a1 * speed_kmh + trend_a2 * speed_kmh**2


@formula("residual_variance_m2", DERIVED)
def residual_variance(residual_squares_m2: Value, runs: Value, degree: Value) -> Value:
    return residual_squares_m2 / (runs - degree)


@formula("r_squared", DERIVED)
def determination(residual_squares_m2: Value, total_squares_m2: Value) -> Value:
    """The total is taken about the mean distance, although the trend has no constant."""
    return 1 - residual_squares_m2 / total_squares_m2


@formula("band_m", DERIVED)
def confidence_margin(student_quantile: Value, standard_error: Value) -> Value:
    return student_quantile * standard_error


@formula("equivalence_ratio", DERIVED)
def equivalence_ratio(cast_iron_coefficient: Value, composite_coefficient: Value) -> Value:
    return cast_iron_coefficient / composite_coefficient
