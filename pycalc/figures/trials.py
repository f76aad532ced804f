"""Figures of running trials."""

import math

import numpy as np

from pycalc.base.messages import Message, label, message
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series, SeriesStyle
from pycalc.figures.marks import level, this_case
from pycalc.figures.samples import MOST_POINTS, points
from pycalc.models.brake import TRAIN_GRADIENTS
from pycalc.simulation import Braking, coefficient_for, stop
from pycalc.statistics.trend import Trend

_MEASURED = Message("trials.series.measured")
_TREND = Message("trials.series.trend")
_BAND = Message("trials.series.band")


def stops_and_trend(trend: Trend, own_kmh: float, own_m: float) -> Plot:
    ends = (trend.speeds_kmh.min(), trend.speeds_kmh.max(), own_kmh)
    speeds = np.linspace(min(ends), max(ends), 50)
    fitted = trend.fit.at(speeds)
    series = (
        _band(speeds, fitted, trend.band_m(speeds)),
        Series(_TREND, speeds, fitted, colour=0),
        points(_MEASURED, trend.speeds_kmh, trend.distances_m, colour=1),
        this_case(own_kmh, own_m),
    )
    return Plot("speed_kmh", "braking_distance_m", series)


def residuals(trend: Trend) -> Plot:
    speeds = np.linspace(trend.speeds_kmh.min(), trend.speeds_kmh.max(), 50)
    series = (
        _band(speeds, 0, trend.band_m(speeds)),
        Series(_TREND, speeds[[0, -1]], [0, 0], colour=0),
        points(_MEASURED, trend.speeds_kmh, trend.fit.residuals, colour=1),
    )
    return Plot("speed_kmh", "residual_m", series)


def coefficients(name: str, cases: Braking, own: int, trend: Trend) -> Plot:
    """The trend's coefficient at round speeds, and that of each run taken alone."""
    some = slice(None, None, math.ceil(len(trend.speeds_kmh) / MOST_POINTS))
    speeds = trend.speeds_kmh[some]
    of_runs = coefficient_for(cases.but(speed_kmh=speeds), trend.distances_m[some])
    series = (
        Series(_TREND, cases.speed_kmh, cases.coefficient, colour=0),
        Series(_MEASURED, speeds, _gaps(of_runs), "points", 1),
        this_case(cases.speed_kmh[own], cases.coefficient[own]),
    )
    return Plot("speed_kmh", name, series)


def equivalence(
    composite: Braking, iron: Braking, own_kmh: float, own: float, own_iron: float
) -> Plot:
    """A chart to read either way, at the chosen speed and at the lowest one."""
    across = np.linspace(0.5 * own, 1.6 * own, 12)
    series = []
    for speed_kmh in sorted({float(composite.speed_kmh[0]), own_kmh}, reverse=True):
        distances = stop(composite.but(speed_kmh=speed_kmh, coefficient=across)).distance_m
        stops = distances < np.inf
        equal = coefficient_for(iron.but(speed_kmh=speed_kmh), distances[stops])
        name = message("trials.series.from_speed", speed_kmh=speed_kmh)
        series.append(Series(name, across[stops], _gaps(equal)))
    case = this_case(own, own_iron)
    return Plot("composite_coefficient", "cast_iron_coefficient", (*series, case))


def train(speeds: Value, wagon_m: Value, trains_m: Value, allowed_m: float | None) -> Plot:
    line: SeriesStyle = "line" if len(speeds) > 1 else "points"
    series = [
        Series(label(name), speeds, _gaps(distances), line)
        for name, distances in zip(TRAIN_GRADIENTS, trains_m, strict=True)
    ]
    alone: SeriesStyle = "dashed" if len(speeds) > 1 else "points"
    series.append(Series(Message("trials.series.wagon"), speeds, wagon_m, alone))
    if allowed_m:
        series.append(level("allowed_distance_m", allowed_m, speeds))
    return Plot("speed_kmh", "braking_distance_m", series)


def _band(speeds: Value, middle: Value, half: Value) -> Series:
    outline = np.append(middle + half, (middle - half)[::-1])
    return Series(_BAND, np.append(speeds, speeds[::-1]), outline, "area", 0)


def _gaps(values: Value) -> Value:
    return np.where((values > 0) & (values < np.inf), values, np.nan)
