"""Every load between empty and full: the weakest brake and the nearest slide lie there."""

import numpy as np

from pycalc.base.messages import Message
from pycalc.catalogue import rule_book
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures import loads as figures
from pycalc.formulas import cylinder, mass
from pycalc.methods import brake_force
from pycalc.methods.names import WEAKEST
from pycalc.methods.project.brake import write_block_force
from pycalc.methods.project.reading import pressure_names
from pycalc.methods.stop import source_of
from pycalc.models.designed import DesignedWagon
from pycalc.simulation import coefficient_for


def write_loads(sheet: Worksheet, wagon: DesignedWagon) -> None:
    loading = wagon.project.loading
    sheet.section("project.loads")
    if loading.load_control == "automatic":
        sheet.say("project.valve_explained", full_percent=loading.valve_full_percent)
    else:
        sheet.say(f"project.modes_explained.{rule_book.blocks_of(loading.brake.material)}")
    _weakest(sheet, wagon)
    sheet.detail(lambda: _table(sheet, wagon))
    _longest(sheet, wagon)
    _nearest_slide(sheet, wagon)
    sheet.say(
        "project.worst_loads",
        weakest_t=sheet["weakest_load_t"],
        longest_t=sheet["longest_load_t"],
        sliding_t=sheet["sliding_load_t"],
    )
    sheet.figure("load_coefficient", lambda: figures.coefficient(wagon))
    sheet.figure("load_distance", lambda: figures.distance(wagon))
    sheet.figure("load_slide", lambda: figures.slide(wagon))


def _weakest(sheet: Worksheet, wagon: DesignedWagon) -> None:
    """The weakest load worked in full, as a model for the table's rows."""
    loads, at = wagon.project.loads, np.argmin(wagon.calculated_coefficients)
    sheet.record("weakest_load_t", loads.cargo_t[at, 0], DERIVED)
    sheet.apply(mass.gross_mass, into=WEAKEST.mass, load_t="weakest_load_t")
    if loads.mode is None:
        pressure = "weakest_pressure_kpa"
        sheet.apply(cylinder.valve_pressure, into=pressure, cargo_t="weakest_load_t")
    else:
        pressure = pressure_names(sheet)[loads.mode[at]][0]
    write_block_force(sheet, WEAKEST, pressure)
    brake_force.write_calculated(sheet, WEAKEST)


def _table(sheet: Worksheet, wagon: DesignedWagon) -> None:
    loads = wagon.project.loads
    columns = {
        "cargo_t": loads.cargo_t,
        "any_pressure_kpa": loads.least_kpa,
        "block_force_kn": wagon.block_forces_kn,
        "calculated_coefficient": wagon.calculated_coefficients,
        "any_distance_m": wagon.load_distances_m,
        "slide_percent": wagon.slide_percents,
    }
    numbers = np.hstack(list(columns.values()))[loads.corners].tolist()
    rows: list[list[Cell]] = [[n if n < np.inf else None for n in row] for row in numbers]
    names = list(columns)
    if loads.mode is not None:
        names.insert(1, "distributor_mode")
        for row, mode in zip(rows, loads.mode[loads.corners], strict=True):
            row.insert(1, Message(f"rule_book.mode.{rule_book.MODES[mode]}"))
    sheet.table("project.loads_table", names, rows, digits=4)


def _longest(sheet: Worksheet, wagon: DesignedWagon) -> None:
    """A wagon that never stops has no distance, so its force is what falls short."""
    project, at = wagon.project, np.argmax(wagon.load_distances_m)
    sheet.record("longest_load_t", project.loads.cargo_t[at, 0], DERIVED)
    if (distance_m := wagon.load_distances_m[at, 0]) < np.inf:
        sheet.record("longest_distance_m", distance_m, source_of(project.braking))
        return
    sheet.say("stop.never")
    mass_t = float(project.loads.mass_t[at, 0])
    needed = coefficient_for(project.braking.but(mass_t=mass_t), sheet["allowed_distance_m"])
    sheet.record("longest_block_force_kn", wagon.block_forces_kn[at, 0], DERIVED)
    sheet.record(
        "longest_required_force_kn", project.brake.force(min(needed, 1e3), mass_t), DERIVED
    )


def _nearest_slide(sheet: Worksheet, wagon: DesignedWagon) -> None:
    project, at = wagon.project, np.argmax(wagon.slide_percents)
    sheet.record("sliding_load_t", project.loads.cargo_t[at, 0], DERIVED)
    sheet.record("sliding_adhesion_used", wagon.adhesions_used[at, 0], DERIVED)
    sheet.record("sliding_permitted_adhesion", project.permitted_adhesions[at, 0], UNCONFIRMED)
