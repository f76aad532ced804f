"""Statistics of dynamometer samples: the permitted band, wheel slide and temperature."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from pycalc.base.messages import message
from pycalc.core.expression import Value
from pycalc.core.solution import Link, Solution
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures import friction_scatter as figures
from pycalc.formulas import adhesion, friction, scatter, trend
from pycalc.statistics.distributions import normality_p_value, percent_below, student_quantile
from pycalc.statistics.regimes import LEAST_SAMPLES, Regime, fit_heating, group_samples

MOST_REGIMES = 200
GREATEST_SPREAD_PERCENT = 15.0
_FEW_SAMPLES = 10
_CONFIDENCE_PERCENT = 95.0

# Values by quantity, each an array over the regimes.
Columns: TypeAlias = dict[str, Value]


def friction_study(sheet: Worksheet) -> Solution:
    regimes = _regimes(sheet)
    columns = _distribution(sheet, regimes)
    banded = _band(sheet, columns)
    sliding = _slide(sheet, columns)
    in_band, grips = (
        sheet.check(name, risk, "<=", "allowed_risk_percent", UNCONFIRMED)
        for name, risk in (
            ("scatter_band", "band_probability_percent"),
            ("scatter_slide", "slide_probability_percent"),
        )
    )
    worst = banded if grips else sliding
    sheet.figure(
        "scatter_speed", lambda: figures.against_speed(regimes, columns, worst), "scatter.band"
    )
    sheet.figure(
        "scatter_friction",
        lambda: figures.distribution(regimes, columns, worst),
        "scatter.distribution",
    )
    sheet.figure(
        "scatter_risks",
        lambda: figures.risks(regimes, columns, sheet["allowed_risk_percent"]),
        "scatter.slide",
    )
    _temperature(sheet, regimes)
    verdict = message(
        "scatter.slides" if not grips else "scatter.steady" if in_band else "scatter.unsteady",
        band_percent=sheet["band_probability_percent"],
        slide_percent=sheet["slide_probability_percent"],
        allowed_percent=sheet["allowed_risk_percent"],
        speed_kmh=regimes[worst].speed_kmh,
        force_kn=regimes[worst].block_force_kn,
    )
    headline = (
        "band_probability_percent",
        "slide_probability_percent",
        "variation_percent",
        "heating_change_percent",
        "samples",
    )
    shown = [name for name in headline if name in sheet]
    return sheet.finish("pass" if in_band and grips else "fail", verdict, shown)


def _regimes(sheet: Worksheet) -> list[Regime]:
    found = group_samples(sheet.data("data"), sheet["speed_step_kmh"], sheet["force_step_kn"])
    regimes = [regime for regime in found if regime.has_scatter]
    if not regimes:
        sheet.reject("data", "scatter.no_regimes", least=LEAST_SAMPLES)
    if len(regimes) > MOST_REGIMES:
        sheet.reject(
            "speed_step_kmh", "scatter.many_regimes", found=len(regimes), most=MOST_REGIMES
        )
    if left_out := sum(len(regime.friction) for regime in found if not regime.has_scatter):
        sheet.warn("scatter.left_out", count=left_out, least=LEAST_SAMPLES)
    if min(len(regime.friction) for regime in regimes) < _FEW_SAMPLES:
        sheet.warn("scatter.few_samples", enough=_FEW_SAMPLES)
    return regimes


def _distribution(sheet: Worksheet, regimes: Sequence[Regime]) -> Columns:
    rows = [
        (
            regime.block_force_kn,
            regime.speed_kmh,
            len(regime.friction),
            regime.friction.mean(),
            regime.friction.std(ddof=1),
            normality_p_value(tuple(regime.friction.tolist())),
        )
        for regime in regimes
    ]
    names = ("samples", "mean_friction", "friction_deviation", "normality_p_value")
    columns = dict(zip(("block_force_kn", "speed_kmh", *names), np.array(rows).T, strict=True))
    variations = 100 * columns["friction_deviation"] / columns["mean_friction"]
    pooled = float(np.sqrt(np.average(variations**2, weights=columns["samples"] - 1)))
    carried = {"study": "distance", "material": sheet.choice("material")}
    link = Link("scatter", {**carried, "friction_spread_percent": round(pooled, 2)})
    sheet.section("scatter.distribution", link if pooled <= GREATEST_SPREAD_PERCENT else None)
    sheet.say("scatter.distribution_explained")
    _table(sheet, "scatter.regimes_table", columns, *names)
    sheet.record("samples", columns["samples"].sum(), DERIVED)
    sheet.record("variation_percent", pooled, DERIVED, digits=3)
    least = sheet.record("normality_p_value", columns["normality_p_value"].min(), DERIVED, digits=3)
    # Bonferroni's correction: of many normal regimes, one would fail a 5 % test by chance.
    if least < (1 - _CONFIDENCE_PERCENT / 100) / len(regimes):
        odd = regimes[int(columns["normality_p_value"].argmin())]
        sheet.warn("scatter.not_normal", speed_kmh=odd.speed_kmh, force_kn=odd.block_force_kn)
    return columns


def _band(sheet: Worksheet, columns: Columns) -> int:
    """Returns the regime that is likeliest to leave the band."""
    material = friction.MATERIALS[sheet.choice("material")]
    nominal = material.actual(columns["block_force_kn"], columns["speed_kmh"])
    low, high = (
        bound(nominal, sheet["friction_tolerance_percent"])
        for bound in (scatter.least_friction, scatter.greatest_friction)
    )
    below, above = _scores(columns, low), _scores(columns, high)
    outside = scatter.outside_probability(percent_below(below), percent_below(-above))
    added = {"least_friction": low, "greatest_friction": high, "band_probability_percent": outside}
    columns |= added
    worst = int(np.lexsort((np.maximum(below, -above), outside))[-1])

    sheet.section("scatter.band")
    sheet.say("scatter.band_explained")
    _table(sheet, "scatter.band_table", columns, "mean_friction", *added)
    _record_regime(sheet, columns, worst, "")
    sheet.apply(
        friction.actual_friction,
        source=material.actual_source,
        peak=material.peak,
        **material.force_constants,
        **material.speed_constants,
    )
    sheet.apply(scatter.least_friction)
    sheet.apply(scatter.greatest_friction)
    low_score = sheet.apply(scatter.standard_score, into="low_score", bound="least_friction")
    high_score = sheet.apply(scatter.standard_score, into="high_score", bound="greatest_friction")
    sheet.record("below_probability_percent", percent_below(low_score), DERIVED)
    sheet.record("above_probability_percent", percent_below(-high_score), DERIVED)
    sheet.apply(scatter.outside_probability)
    sheet.apply(scatter.inside_probability)
    return worst


def _slide(sheet: Worksheet, columns: Columns) -> int:
    """Returns the regime that is likeliest to slide."""
    bogie = adhesion.BOGIES[sheet.choice("bogie")]
    load_kn = sheet["axle_load_kn"]
    grip = adhesion.adhesion(load_kn, columns["speed_kmh"], bogie.offset, bogie.slope)
    limit = scatter.slide_friction(
        grip, load_kn, columns["block_force_kn"], sheet["blocks_per_axle"]
    )
    scores = _scores(columns, limit)
    added = {"slide_friction": limit, "slide_probability_percent": percent_below(-scores)}
    columns |= {"adhesion": grip, **added}
    worst = int(scores.argmin())

    sheet.section("scatter.slide")
    sheet.say("scatter.slide_explained")
    _table(sheet, "scatter.slide_table", columns, "mean_friction", "adhesion", *added)
    _record_regime(sheet, columns, worst, "slide_")
    sheet.apply(
        adhesion.adhesion,
        source=bogie.source,
        speed_kmh="slide_speed_kmh",
        offset=bogie.offset,
        slope=bogie.slope,
    )
    sheet.apply(scatter.slide_friction, block_force_kn="slide_block_force_kn")
    score = sheet.apply(
        scatter.standard_score,
        into="slide_score",
        bound="slide_friction",
        mean_friction="slide_mean_friction",
        friction_deviation="slide_friction_deviation",
    )
    sheet.record("slide_probability_percent", percent_below(-score), DERIVED)
    return worst


def _temperature(sheet: Worksheet, regimes: Sequence[Regime]) -> None:
    sheet.section("scatter.temperature")
    heating = fit_heating(regimes)
    if heating is None:
        sheet.say("scatter.no_temperature")
        return
    sheet.say("scatter.temperature_explained")
    change = sheet.record("heating_change_percent", 100 * heating.slope_per_degc, DERIVED, digits=3)
    sheet.record("heating_error_percent", 100 * heating.standard_error, DERIVED)
    sheet.record(
        "student_quantile", student_quantile(_CONFIDENCE_PERCENT, heating.freedom), DERIVED
    )
    margin = sheet.apply(
        trend.confidence_margin,
        into="heating_margin_percent",
        standard_error="heating_error_percent",
        digits=3,
    )
    sheet.say(
        "scatter.heat_matters" if abs(change) > margin else "scatter.heat_unproven",
        from_degc=float(heating.temperature_degc.min()),
        to_degc=float(heating.temperature_degc.max()),
    )
    sheet.figure("scatter_temperature", lambda: figures.against_temperature(heating))


def _scores(columns: Columns, bound: Value) -> Value:
    return scatter.standard_score(bound, columns["mean_friction"], columns["friction_deviation"])


def _table(sheet: Worksheet, key: str, columns: Columns, *names: str) -> None:
    shown = ("block_force_kn", "speed_kmh", *names)
    sheet.table(key, shown, np.transpose([columns[name] for name in shown]).tolist(), digits=3)


def _record_regime(sheet: Worksheet, columns: Columns, index: int, prefix: str) -> None:
    sheet.say("scatter.worst_regime")
    for name in ("block_force_kn", "speed_kmh", "mean_friction", "friction_deviation"):
        sheet.record(prefix + name, columns[name][index], DERIVED)
