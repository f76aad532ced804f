"""Figures of a train's stop."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.core.expression import Value
from pycalc.core.figures import Numbers, Plot, Series
from pycalc.core.solution import Course
from pycalc.figures.marks import level, this_case
from pycalc.formulas import intervals
from pycalc.formulas.intervals import preparation_distance
from pycalc.models.slide import SlideRule
from pycalc.simulation.train import Intervals, Supply, Train


@dataclass(frozen=True)
class TrainStop:
    """`limit` names the allowed distance. A train that cannot stop has no `distance_m`."""

    limit: str
    limit_m: float
    speed_kmh: float
    gradient_permille: float
    step_kmh: float
    wagons: float
    train_axles: float
    wagons_force_kn: float
    locomotive_mass_t: float
    preparation_distance_m: float
    distance_m: float | None = None


def speed_along_track(case: TrainStop, table: Intervals) -> Plot:
    speed_kmh, prepared_m = case.speed_kmh, case.preparation_distance_m
    travelled_m = prepared_m + np.append(0, np.cumsum(table.interval_length_m))
    speeds = np.append(speed_kmh, table.end_speed_kmh)
    protection = [case.limit_m] * 2
    series = (
        Series(label("preparation_distance_m"), [0, prepared_m], [speed_kmh] * 2, "dashed"),
        Series(label("braked_distance_m"), travelled_m, speeds),
        Series(label(case.limit), protection, [0, speed_kmh], "limit"),
    )
    return Plot("travelled_m", "current_speed_kmh", series)


def played(
    case: TrainStop,
    train: Train,
    table: Intervals,
    preparation_s: float,
    rule: SlideRule,
    pressure_kpa: float | None,
) -> Course:
    """The stop for an animation: no force until the preparation time, and then all of it."""
    edges_s = preparation_s + np.append(0, np.cumsum(table.interval_time_s))
    edges_m = case.preparation_distance_m + np.append(0, np.cumsum(table.interval_length_m))
    speeds = np.append([case.speed_kmh] * 3, table.end_speed_kmh)
    share = np.append([0, 0], np.ones_like(edges_s))
    wagons_kn = case.wagons_force_kn / case.train_axles
    used = intervals.axle_adhesion(wagons_kn * share, train.friction(speeds), train.axle_mass_t)
    return Course(
        np.append([0, preparation_s * (1 - 1e-9)], edges_s),
        np.append([0, edges_m[0]], edges_m),
        speeds,
        share,
        None if pressure_kpa is None else pressure_kpa * share,
        used,
        rule.permitted(train.axle_mass_t, speeds),
        case.gradient_permille,
        case.limit_m,
        stops=True,
        wagons=round(case.wagons),
        has_locomotive=bool(case.locomotive_mass_t),
    )


def distance_against_speed(
    case: TrainStop, train: Train, preparation_s: Callable[[Value], Value]
) -> Plot:
    speeds = _speeds(case)
    times_s = preparation_s(speeds)
    prepared_m = preparation_distance(speeds, np.where(times_s < 0, np.nan, times_s))
    braked_m = train.braked_distance(speeds, case.gradient_permille, case.step_kmh)
    series = [
        Series(label("distance_m"), speeds, _in_view(case, prepared_m + braked_m)),
        Series(label("preparation_distance_m"), speeds, prepared_m, "dashed"),
    ]
    return _with_marks(case, "speed_kmh", speeds, series)


def supply_against(case: TrainStop, supplies: Sequence[Supply], name: str) -> Plot:
    """Each supply's distance against `speed_kmh` or `gradient_permille`."""
    speed, gradient = case.speed_kmh, case.gradient_permille
    gradients = np.linspace(min(gradient, -12), max(gradient, 0), 61)
    x = _speeds(case) if name == "speed_kmh" else gradients
    where: tuple[Value, Value] = (x, gradient) if name == "speed_kmh" else (speed, x)
    series = [
        Series(
            Message(f"train.supply.{supply.name}"),
            x,
            _in_view(case, supply.distance(*where, case.step_kmh)),
            "dashed" if supply.name.endswith("leaking") else "line",
            colour=int(supply.name.startswith("two")),
        )
        for supply in supplies
    ]
    return _with_marks(case, name, x, series)


def filling(times_s: Numbers, pressures_kpa: Numbers, ready_s: float, ready_kpa: float) -> Plot:
    curve = Series(label("pressure_kpa"), times_s, pressures_kpa)
    ready = [ready_s], [ready_kpa]
    return Plot("time_s", "pressure_kpa", (curve, Series(label("preparation_s"), *ready, "case")))


def _speeds(case: TrainStop) -> Value:
    return np.linspace(2, max(100, case.speed_kmh), 50)


def _in_view(case: TrainStop, distances_m: Value) -> Value:
    """A curve that runs off to infinity is cut, so that it does not flatten the others."""
    own_m = case.distance_m or 0
    top_m = max(4 * case.limit_m, 1.5 * own_m)
    return np.where(distances_m <= top_m, distances_m, np.nan)


def _with_marks(case: TrainStop, name: str, x: Value, series: list[Series]) -> Plot:
    series.append(level(case.limit, case.limit_m, x))
    if case.distance_m is not None:
        own = case.speed_kmh if name == "speed_kmh" else case.gradient_permille
        series.append(this_case(own, case.distance_m))
    return Plot(name, "distance_m", series)
