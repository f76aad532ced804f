"""Single-pipe against two-pipe supply of a train's brakes, after Osipov 2024."""

import math
from dataclasses import replace
from functools import cache

from pycalc.base.messages import Message
from pycalc.core.inputs import Number
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED, OSIPOV_2024
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, friction
from pycalc.simulation.train import Supply, Train

_PRINTED = OSIPOV_2024.printed()
INPUTS = tuple(
    item.but(group="supply", rare=True)
    for item in (
        Number("sound_force_kn", 49.92, 0.1, 300, source=_PRINTED),
        Number("single_pipe_force_kn", 8.11, 0.1, 300, source=_PRINTED),
        Number("two_pipe_force_kn", 14.17, 0.1, 300, source=DERIVED),
        Number("single_pipe_s", 12, 0, 60, source=_PRINTED),
        Number("two_pipe_s", 6, 0, 60, source=_PRINTED),
        Number("two_pipe_leaking_s", 15, 0, 60, source=_PRINTED),
    )
)
# The inputs that hold each case's force on an axle and its preparation time, and its result.
_CASES = {
    "single_sound": ("sound_force_kn", "single_pipe_s", "single_sound_distance_m"),
    "two_sound": ("sound_force_kn", "two_pipe_s", "two_sound_distance_m"),
    "single_leaking": ("single_pipe_force_kn", "single_pipe_s", "single_leaking_distance_m"),
    "two_leaking": ("two_pipe_force_kn", "two_pipe_leaking_s", "two_leaking_distance_m"),
}


def compare(sheet: Worksheet, train: Train) -> list[Supply]:
    """The user's train under each supply, with every axle braked alike and no locomotive brake."""
    sheet.say("train.supply_explained")
    supplies = []
    rows: list[tuple[Cell, ...]] = []
    for name, (force, time, result) in _CASES.items():
        forces = {sheet.choice("material"): sheet[force] * sheet["train_axles"]}
        supply = Supply(name, sheet[force], sheet[time], replace(train, forces_kn=forces))
        case = sheet["speed_kmh"], sheet["gradient_permille"], sheet["step_kmh"]
        distance_m = supply.distance(*case).item()
        outcome = "in_time" if distance_m <= sheet["protection_distance_m"] else "too_late"
        if distance_m < math.inf:
            sheet.record(result, distance_m, OSIPOV_2024.equation("1, 2"))
        else:
            distance_m, outcome = None, "never"
        words = Message(f"train.supply.{name}"), Message(f"train.outcome.{outcome}")
        rows.append((words[0], sheet[force], sheet[time], distance_m, words[1]))
        supplies.append(supply)
    columns = ("supply", "axle_force_kn", "preparation_s", "distance_m", "supply_outcome")
    sheet.table("train.supply_table", columns, rows)
    return supplies


def paper_example(sheet: Worksheet) -> None:
    sheet.say("train.paper_explained")
    columns = (
        "supply",
        "printed_force_kn",
        "printed_distance_m",
        "recomputed_distance_m",
        "consistent_force_kn",
        "consistent_distance_m",
    )
    sheet.table("train.paper_table", columns, _paper_rows())


@cache
def _paper_rows() -> list[tuple[Cell, ...]]:
    def distance(axle_force_kn: float, preparation_s: float) -> float:
        train = Train({"composite": 78 * 4 * axle_force_kn}, 78 * 91 + 288, 91 / 4)
        return float(Supply("", axle_force_kn, preparation_s, train).distance(90, 0, 10).item())

    rows: list[tuple[Cell, ...]] = []
    for name, printed_kn, printed_m, time_s, consistent_kn in (
        ("single_sound", 49.92, 869.19, 12, 49.92),
        ("single_leaking", 8.11, 3343.32, 12, 8.11),
        ("two_leaking", 24.77, 1456.21, 15, _paper_force(200)),
    ):
        printed = printed_kn, printed_m, distance(printed_kn, time_s)
        consistent = consistent_kn, distance(consistent_kn, time_s)
        rows.append((Message(f"train.supply.{name}"), *printed, *consistent))
    return rows


def _paper_force(pressure_kpa: float) -> float:
    """The calculated force by the paper's eqs. 10 and 5, with its constants and its rounding."""
    rod_kn = cylinder.rod_force(cylinder.piston_force(0.254, pressure_kpa, 0.98), 0.97, 1.55)
    actual_kn = cylinder.block_force(1, rod_kn, 3.94, 0.95, 2)
    composite = friction.MATERIALS["composite"]
    force_kn = friction.calculated_force(actual_kn, composite.rounded, **composite.force_constants)
    return float(round(force_kn, 2))
