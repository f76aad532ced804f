"""Figures of dynamometer samples. `columns` holds arrays over the regimes, by quantity."""

from collections.abc import Mapping, Sequence

import numpy as np

from pycalc.base.messages import Message, label, message
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level
from pycalc.figures.samples import histogram, points, uprights
from pycalc.statistics.regimes import Heating, Regime

_BAND = Message("scatter.series.band")
# A slide limit further than this above the samples would flatten the rest of the plot.
_NEAR = 1.5
_MOST_FORCES = 3


def against_speed(regimes: Sequence[Regime], columns: Mapping[str, Value], worst: int) -> Plot:
    alike = _of_level(regimes, regimes[worst].force_level)
    speeds = columns["speed_kmh"][alike]
    sample = np.concatenate([regimes[index].friction for index in alike])
    sample_speeds = np.repeat(speeds, [len(regimes[index].friction) for index in alike])
    across = speeds if len(alike) > 1 else speeds + np.array([-1, 1])

    def along(name: str) -> Value:
        return np.broadcast_to(columns[name][alike], across.shape)

    name = message("scatter.series.at_force", force_kn=regimes[worst].block_force_kn)
    band = np.concatenate([along("least_friction"), [np.nan], along("greatest_friction")])
    series = [
        points(name, sample_speeds, sample, colour=0),
        Series(label("mean_friction"), across, along("mean_friction"), colour=0),
        Series(_BAND, np.concatenate([across, [np.nan], across]), band, "dashed", 1),
    ]
    if along("slide_friction").min() < _NEAR * sample.max():
        series.append(Series(label("slide_friction"), across, along("slide_friction"), "limit"))
    return Plot("speed_kmh", "measured_friction", series)


def distribution(regimes: Sequence[Regime], columns: Mapping[str, Value], worst: int) -> Plot:
    regime = regimes[worst]
    value = {name: column[worst] for name, column in columns.items()}
    name = message(
        "scatter.series.regime", force_kn=regime.block_force_kn, speed_kmh=regime.speed_kmh
    )
    bars, width = histogram(name, regime.friction, len(regime.friction))
    scores = np.linspace(-3.5, 3.5, 71)
    deviation = value["friction_deviation"]
    bell = 100 * width / deviation * np.exp(-(scores**2) / 2) / np.sqrt(2 * np.pi)
    top = 1.05 * max(bell.max(), *bars.y)
    bounds = [value["least_friction"], value["greatest_friction"]]
    series = [
        bars,
        Series(Message("scatter.series.normal"), value["mean_friction"] + deviation * scores, bell),
        Series(*uprights(_BAND, bounds, top), "dashed"),
    ]
    if value["slide_friction"] < _NEAR * regime.friction.max():
        limit = uprights(label("slide_friction"), [value["slide_friction"]], top)
        series.append(Series(*limit, "limit"))
    return Plot("measured_friction", "share_percent", series)


def risks(regimes: Sequence[Regime], columns: Mapping[str, Value], allowed_percent: float) -> Plot:
    """Of the few forces with the greatest risks."""
    greatest = np.maximum(columns["band_probability_percent"], columns["slide_probability_percent"])
    by_risk = dict.fromkeys(regimes[at].force_level for at in np.argsort(-greatest, kind="stable"))
    series = []
    for colour, force_level in enumerate(sorted(list(by_risk)[:_MOST_FORCES])):
        alike = _of_level(regimes, force_level)
        force_kn = float(columns["block_force_kn"][alike].mean())
        for kind in ("band", "slide"):
            series.append(
                Series(
                    message(f"scatter.series.{kind}_risk", force_kn=force_kn),
                    columns["speed_kmh"][alike],
                    columns[f"{kind}_probability_percent"][alike],
                    "points" if len(alike) == 1 else "dashed" if kind == "band" else "line",
                    colour if len(alike) > 1 else None,
                )
            )
    across = [columns["speed_kmh"].min() - 1, columns["speed_kmh"].max() + 1]
    allowed = level("allowed_risk_percent", allowed_percent, across)
    return Plot("speed_kmh", "probability_percent", (*series, allowed))


def against_temperature(heating: Heating) -> Plot:
    temperature = heating.temperature_degc
    ends = np.array([temperature.min(), temperature.max()])
    line = 100 + heating.slope_per_degc * (ends - temperature.mean())
    series = (
        points(Message("scatter.series.samples"), temperature, heating.friction_percent),
        Series(Message("scatter.series.fit"), ends, line),
    )
    return Plot("temperature_degc", "relative_friction_percent", series)


def _of_level(regimes: Sequence[Regime], force_level: int) -> list[int]:
    return [index for index, regime in enumerate(regimes) if regime.force_level == force_level]
