"""The trend of measured stops: its terms, its quality and its confidence band."""

import numpy as np

from pycalc.base.messages import Measure
from pycalc.core.expression import Value
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED, SAFRONOV_2025
from pycalc.core.worksheet import Worksheet
from pycalc.figures.trials import residuals, stops_and_trend
from pycalc.formulas import trend as formulas
from pycalc.statistics.distributions import student_quantile
from pycalc.statistics.polynomial import Polynomial, fit_polynomial
from pycalc.statistics.trend import Trend, nominal_speed

MOST_LISTED = 100
_DEGREE = 2
# Speeds closer than this count as one: they say nothing of the curve's shape.
_DISTINCT_KMH = 1.0
_POOR_R_SQUARED = 0.95


def write_trend(sheet: Worksheet) -> Trend:
    """Leaves `speed_kmh`, and the trend's `distance_m` and `band_m` at it, on the sheet."""
    speeds, distances = (np.array(sheet.data("data")[name]) for name in ("speed_kmh", "distance_m"))
    if _count_distinct(speeds) < _DEGREE:
        sheet.reject("data", "trials.one_speed")
    if np.ptp(distances) < 1e-6:
        sheet.reject("data", "trials.one_distance")
    fit = fit_polynomial(speeds, distances, _DEGREE)
    trend = Trend(
        speeds, distances, fit, student_quantile(sheet["confidence_percent"], fit.freedom)
    )
    _terms(sheet, trend)
    _quality(sheet, trend)
    _at_speed(sheet, trend)
    sheet.figure(
        "trial_trend",
        lambda: stops_and_trend(trend, sheet["speed_kmh"], sheet["distance_m"]),
        "trials.trend",
    )
    sheet.figure("trial_residuals", lambda: residuals(trend), "trials.quality")
    return trend


def _count_distinct(speeds: Value) -> int:
    """How many speeds differ from each other, counting no further than three."""
    beyond = speeds[speeds >= speeds.min() + _DISTINCT_KMH]
    return 1 if not beyond.size else 2 + bool(np.ptp(beyond) >= _DISTINCT_KMH)


def _terms(sheet: Worksheet, trend: Trend) -> None:
    sheet.section("trials.trend")
    sheet.say("trials.trend_explained")
    sheet.record("runs", len(trend.speeds_kmh), DERIVED)
    for power, name in enumerate(("sum_v2", "sum_v3", "sum_v4"), start=2):
        sheet.record(name, (trend.speeds_kmh**power).sum(), DERIVED, digits=8)
    sheet.record("sum_sv", trend.distances_m @ trend.speeds_kmh, DERIVED, digits=8)
    sheet.record("sum_sv2", trend.distances_m @ trend.speeds_kmh**2, DERIVED, digits=8)
    sheet.apply(formulas.linear_term)
    sheet.apply(formulas.square_term)
    if sheet["trend_a2"] <= 0 or trend.fit.at(trend.speeds_kmh.min()) <= 0:
        sheet.reserve("trials.unlike_braking")


def _quality(sheet: Worksheet, trend: Trend) -> None:
    sheet.section("trials.quality")
    fitted = trend.fit.at(trend.speeds_kmh)
    runs = np.transpose([trend.speeds_kmh, trend.distances_m, fitted, trend.fit.residuals.round(2)])
    columns = ("speed_kmh", "measured_distance_m", "distance_m", "residual_m")
    sheet.table("trials.runs_table", columns, runs[:MOST_LISTED].tolist())
    if len(runs) > MOST_LISTED:
        sheet.say("trials.first_runs", listed=MOST_LISTED)
    sheet.record("residual_squares_m2", trend.fit.squares, SAFRONOV_2025.equation(24))
    total = sheet.record("total_squares_m2", len(runs) * trend.distances_m.var(), DERIVED)
    sheet.apply(formulas.residual_variance, degree=_DEGREE)
    if sheet.apply(formulas.determination) < _POOR_R_SQUARED:
        sheet.warn("trials.poor_fit", r_squared=sheet["r_squared"])
    sheet.detail(lambda: _degrees(sheet, trend, total))


def _degrees(sheet: Worksheet, trend: Trend, total: float) -> None:
    highest = min(_count_distinct(trend.speeds_kmh), len(trend.speeds_kmh) - 1)
    fits = (fit_polynomial(trend.speeds_kmh, trend.distances_m, m + 1) for m in range(highest))
    sheet.say("trials.degrees_explained")
    columns = ("degree", "r_squared", "residual_variance_m2", "worst_residual_m")
    sheet.table("trials.degrees_table", columns, [_degree_row(fit, total) for fit in fits])


def _degree_row(fit: Polynomial, total_squares_m2: float) -> list[Cell]:
    return [
        fit.degree,
        formulas.determination(fit.squares, total_squares_m2),
        formulas.residual_variance(fit.squares, len(fit.residuals), fit.degree),
        round(float(np.abs(fit.residuals).max()), 2),
    ]


def _at_speed(sheet: Worksheet, trend: Trend) -> None:
    sheet.section("trials.at_speed")
    lowest, highest = float(trend.speeds_kmh.min()), float(trend.speeds_kmh.max())
    if "speed_kmh" not in sheet:
        sheet.say(
            "trials.highest_speed",
            measured=Measure(highest, "kmh"),
            nominal_kmh=nominal_speed(highest),
        )
        sheet.record("speed_kmh", nominal_speed(highest), DERIVED)
    speed_kmh = sheet["speed_kmh"]
    is_measured = lowest - _DISTINCT_KMH <= speed_kmh <= highest + _DISTINCT_KMH
    if not is_measured and speed_kmh not in (nominal_speed(lowest), nominal_speed(highest)):
        sheet.reserve("trials.extrapolated", lowest_kmh=lowest, highest_kmh=highest)
    if sheet.apply(formulas.trend_distance) <= 0:
        sheet.reject("speed_kmh", "trials.negative_distance")
    sheet.say("trials.band_explained", confidence_percent=sheet["confidence_percent"])
    sheet.record("trend_error_m", trend.fit.standard_error(speed_kmh), DERIVED)
    sheet.record("student_quantile", trend.student_quantile, DERIVED)
    sheet.apply(formulas.confidence_margin, standard_error="trend_error_m", digits=3)
