"""Figures of the drawn stops. A wagon that cannot stop has an infinite distance."""

from dataclasses import dataclass

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level, this_case
from pycalc.figures.samples import histogram, uprights

_DRAWN = Message("scatter.series.drawn")


@dataclass(frozen=True)
class Overrun:
    distance_m: float
    allowed_risk_percent: float
    allowed_distance_m: float | None = None
    overrun_probability_percent: float | None = None


def distribution(case: Overrun, drawn_m: Value) -> Plot:
    bars, _ = histogram(_DRAWN, drawn_m[np.isfinite(drawn_m)], len(drawn_m))
    top = 1.05 * max(bars.y)
    series = [bars, Series(*uprights(label("distance_m"), [case.distance_m], top), "dashed")]
    if case.allowed_distance_m is not None:
        limit = uprights(label("allowed_distance_m"), [case.allowed_distance_m], top)
        series.append(Series(*limit, "limit"))
    return Plot("drawn_distance_m", "share_percent", series)


def exceedance(case: Overrun, drawn_m: Value) -> Plot:
    ordered = np.sort(drawn_m[np.isfinite(drawn_m)])
    distances_m = np.linspace(ordered[0], ordered[-1], 120)
    beyond = 100 - 100 * np.searchsorted(ordered, distances_m, "right") / len(drawn_m)
    series = [
        Series(_DRAWN, distances_m, beyond),
        level("allowed_risk_percent", case.allowed_risk_percent, distances_m),
    ]
    if case.allowed_distance_m and case.overrun_probability_percent is not None:
        series.append(this_case(case.allowed_distance_m, case.overrun_probability_percent))
    return Plot("drawn_distance_m", "overrun_probability_percent", series)


def coefficients(drawn_kn_per_t: Value) -> Plot:
    bars, _ = histogram(_DRAWN, drawn_kn_per_t, len(drawn_kn_per_t))
    return Plot("coefficient_kn_per_t", "share_percent", (bars,))
