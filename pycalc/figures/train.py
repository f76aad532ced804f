"""Figures of a train's stop."""

from collections.abc import Callable, Sequence

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.core.solution import Course
from pycalc.core.worksheet import Worksheet
from pycalc.figures.marks import level, this_case
from pycalc.formulas import intervals
from pycalc.formulas.intervals import preparation_distance
from pycalc.models.slide import SlideRule
from pycalc.simulation.train import Intervals, Supply, Train


def speed_along_track(sheet: Worksheet, table: Intervals, limit: str) -> Plot:
    speed_kmh, prepared_m = sheet["speed_kmh"], sheet["preparation_distance_m"]
    travelled_m = prepared_m + np.append(0, np.cumsum(table.interval_length_m))
    speeds = np.append(speed_kmh, table.end_speed_kmh)
    protection = [sheet[limit]] * 2
    series = (
        Series(label("preparation_distance_m"), [0, prepared_m], [speed_kmh] * 2, "dashed"),
        Series(label("braked_distance_m"), travelled_m, speeds),
        Series(label(limit), protection, [0, speed_kmh], "limit"),
    )
    return Plot("travelled_m", "current_speed_kmh", series)


def played(
    sheet: Worksheet,
    train: Train,
    table: Intervals,
    preparation_s: float,
    limit: str,
    pressure_kpa: float | None,
) -> Course:
    """The stop for an animation: no force until the preparation time, and then all of it."""
    edges_s = preparation_s + np.append(0, np.cumsum(table.interval_time_s))
    edges_m = sheet["preparation_distance_m"] + np.append(0, np.cumsum(table.interval_length_m))
    speeds = np.append([sheet["speed_kmh"]] * 3, table.end_speed_kmh)
    share = np.append([0, 0], np.ones_like(edges_s))
    wagons_kn = sheet["wagons_force_kn"] / sheet["train_axles"]
    used = intervals.axle_adhesion(wagons_kn * share, train.friction(speeds), train.axle_mass_t)
    return Course(
        np.append([0, preparation_s * (1 - 1e-9)], edges_s),
        np.append([0, edges_m[0]], edges_m),
        speeds,
        share,
        None if pressure_kpa is None else pressure_kpa * share,
        used,
        sheet.model(SlideRule).permitted(train.axle_mass_t, speeds),
        sheet["gradient_permille"],
        sheet[limit],
        stops=True,
        wagons=round(sheet["wagons"]),
        has_locomotive=bool(sheet["locomotive_mass_t"]),
    )


def distance_against_speed(
    sheet: Worksheet, train: Train, preparation_s: Callable[[Value], Value]
) -> Plot:
    speeds = _speeds(sheet)
    times_s = preparation_s(speeds)
    prepared_m = preparation_distance(speeds, np.where(times_s < 0, np.nan, times_s))
    braked_m = train.braked_distance(speeds, sheet["gradient_permille"], sheet["step_kmh"])
    series = [
        Series(label("distance_m"), speeds, _in_view(sheet, prepared_m + braked_m)),
        Series(label("preparation_distance_m"), speeds, prepared_m, "dashed"),
    ]
    return _with_marks(sheet, "speed_kmh", speeds, series)


def supply_against(sheet: Worksheet, supplies: Sequence[Supply], name: str) -> Plot:
    """Each supply's distance against `speed_kmh` or `gradient_permille`."""
    speed, gradient = sheet["speed_kmh"], sheet["gradient_permille"]
    gradients = np.linspace(min(gradient, -12), max(gradient, 0), 61)
    x = _speeds(sheet) if name == "speed_kmh" else gradients
    case: tuple[Value, Value] = (x, gradient) if name == "speed_kmh" else (speed, x)
    series = [
        Series(
            Message(f"train.supply.{supply.name}"),
            x,
            _in_view(sheet, supply.distance(*case, sheet["step_kmh"])),
            "dashed" if supply.name.endswith("leaking") else "line",
            colour=int(supply.name.startswith("two")),
        )
        for supply in supplies
    ]
    return _with_marks(sheet, name, x, series)


def filling(sheet: Worksheet) -> Plot:
    record = sheet.data("pressure_record")
    curve = Series(label("pressure_kpa"), record["time_s"], record["pressure_kpa"])
    ready = [sheet["preparation_s"]], [sheet["ready_pressure_kpa"]]
    return Plot("time_s", "pressure_kpa", (curve, Series(label("preparation_s"), *ready, "case")))


def _speeds(sheet: Worksheet) -> Value:
    return np.linspace(2, max(100, sheet["speed_kmh"]), 50)


def _in_view(sheet: Worksheet, distances_m: Value) -> Value:
    """A curve that runs off to infinity is cut, so that it does not flatten the others."""
    own_m = sheet.get("distance_m") or 0
    top_m = max(4 * sheet["protection_distance_m"], 1.5 * own_m)
    return np.where(distances_m <= top_m, distances_m, np.nan)


def _with_marks(sheet: Worksheet, name: str, x: Value, series: list[Series]) -> Plot:
    series.append(level("protection_distance_m", sheet["protection_distance_m"], x))
    if "distance_m" in sheet:
        series.append(this_case(sheet[name], sheet["distance_m"]))
    return Plot(name, "distance_m", series)
