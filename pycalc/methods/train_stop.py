"""A train's stop by intervals of speed. Its masses and forces are already on the sheet."""

import math
from collections.abc import Mapping
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from pycalc import equipment
from pycalc.base.messages import Message, message
from pycalc.catalogue.locomotives import LOCOMOTIVES
from pycalc.core.expression import GRAVITY, Value
from pycalc.core.inputs import Choice, Number
from pycalc.core.sources import DERIVED, OSIPOV_2024, UNCONFIRMED, Source
from pycalc.core.worksheet import Worksheet
from pycalc.figures import train as figures
from pycalc.formulas import friction, intervals, motion, preparation, resistance
from pycalc.formulas.friction import MATERIALS
from pycalc.formulas.resistance import TrainLaw
from pycalc.models.consist import FINE_STEP_KMH
from pycalc.models.haulage import Haulage
from pycalc.models.slide import SlideRule
from pycalc.simulation.train import DISC, Intervals, Train

TRACK = Choice("track", "jointed", ("jointed", "welded"))
LOCOMOTIVE_MASS = Number("locomotive_mass_t", 288, 0, 1500, usual=(0, 900))
LOCOMOTIVE_FORCE = Number("locomotive_force_kn", 0, 0, 10000, usual=(0, 4000))
LOCOMOTIVE_INPUTS = (
    equipment.LOCOMOTIVE_MODE,
    LOCOMOTIVE_MASS,
    LOCOMOTIVE_FORCE,
    Choice(
        "locomotive_material",
        "cast_iron",
        tuple(MATERIALS),
        rare=True,
        when={"locomotive": (equipment.OWN,)},
    ),
)


class StopNames(NamedTuple):
    """A project has a wagon's stop on the same sheet, so its train's has names of its own."""

    friction: str
    specific_force: str
    preparation: str
    distance: str
    time: str
    deceleration: str
    limit: str


# By the kind of block, in a train that has several: their force, and their first friction.
_MIXED = {
    "composite": ("composite_force_kn", "first_composite_friction"),
    "cast_iron": ("cast_iron_force_kn", "first_cast_iron_friction"),
    "phosphorous": ("phosphorous_force_kn", "first_phosphorous_friction"),
    DISC: ("disc_force_kn", "first_disc_friction"),
}


def assemble(sheet: Worksheet, wagon_forces_kn: Mapping[str, Value]) -> Train:
    """The wagons, whose forces are given by material, and the locomotive."""
    disc_friction = sheet["pad_friction"] * sheet["radius_ratio"] if DISC in wagon_forces_kn else 0
    masses_t = sheet["wagons_mass_t"], sheet["axle_mass_t"]
    return sheet.model(Haulage).train(wagon_forces_kn, *masses_t, disc_friction)


def require_locomotive(sheet: Worksheet) -> None:
    """It must have the mode chosen. Its blocks cannot press with more than its weight."""
    locomotive = LOCOMOTIVES.get(key := sheet.choice("locomotive"))
    if locomotive and not locomotive.has_mode(sheet.choice("locomotive_mode")):
        modes = tuple(Message(f"option.locomotive_mode.{m}") for m in locomotive.axle_forces_tf)
        name = Message(f"option.locomotive.{key}")
        sheet.reject("locomotive_mode", "train.no_such_mode", locomotive=name, modes=modes)
    if sheet["locomotive_force_kn"] > (weight_kn := GRAVITY * sheet["locomotive_mass_t"]):
        sheet.doubt("locomotive_force_kn", message("train.locomotive_slides", weight_kn=weight_kn))


def locomotive_inputs(sheet: Worksheet) -> dict[str, float | str]:
    """The same locomotive, for a link to another topic."""
    inputs: dict[str, float | str] = {"locomotive": sheet.choice("locomotive")}
    if not sheet.chose("locomotive", equipment.OWN):
        inputs["locomotive_mode"] = sheet.choice("locomotive_mode")
    return inputs | {name: sheet[name] for name in (LOCOMOTIVE_MASS.name, LOCOMOTIVE_FORCE.name)}


def write_time_by_rule(sheet: Worksheet, train: Train, rule: str, names: StopNames) -> float:
    """The preparation time, which is negative for weak brakes on a steep rise."""
    sheet.say("train.rule_explained")
    sheet.record(names.friction, train.friction(sheet["speed_kmh"]), _friction_source(train))
    force = names.specific_force
    sheet.apply(intervals.specific_force_per_weight, into=force, calculated_friction=names.friction)
    return sheet.apply(
        preparation.preparation_time,
        into=names.preparation,
        specific_force_n_per_kn=force,
        **preparation.RULES[rule]._asdict(),
    )


def write_stop(
    sheet: Worksheet, train: Train, names: StopNames, pressure_kpa: float | None = None
) -> bool:
    """Whether the train stops; if it does, the table, the distance and the time.

    The pressure in the wagons' cylinders, if it is known, is for the animation.
    """
    case = sheet["speed_kmh"], sheet["gradient_permille"], sheet["step_kmh"]
    pull = -sheet.apply(intervals.gradient_force)
    braked_m = train.braked_distance(*case).item()
    if pull > 0:
        least = train.least_force(case[0]).item()
        sheet.record("least_retarding_force_n_per_t", least, DERIVED, digits=4)
        sheet.record("downhill_pull_n_per_t", pull, OSIPOV_2024.equation(9))
    if braked_m == math.inf:
        sheet.say("stop.never")
        return False
    table, limit, time = train.intervals(*case), names.limit, names.preparation
    sheet.detail(lambda: _first_interval(sheet, train, table))
    sheet.table("train.interval_table", table._fields, np.hstack(table).tolist())
    sheet.record("braked_distance_m", braked_m, OSIPOV_2024.equation(2))
    sheet.apply(intervals.full_distance, into=names.distance)
    sheet.record("braked_time_s", table.interval_time_s.sum(), DERIVED)
    sheet.apply(intervals.stop_time, into=names.time, digits=4, preparation_s=time)
    sheet.apply(
        motion.mean_deceleration, into=names.deceleration, digits=4, distance_m=names.distance
    )
    sheet.figure("train_path", lambda: figures.speed_along_track(shown(sheet, limit), table))
    sheet.course(
        ["train_path"],
        lambda: figures.played(
            shown(sheet, limit), train, table, sheet[time], sheet.model(SlideRule), pressure_kpa
        ),
    )
    return True


def write_fine_distance(sheet: Worksheet, train: Train) -> float:
    """The same stop by intervals too short to matter."""
    braked_m = train.braked_distance(sheet["speed_kmh"], sheet["gradient_permille"], FINE_STEP_KMH)
    if (fine_m := sheet["preparation_distance_m"] + float(braked_m.item())) < math.inf:
        sheet.say("train.finer", step_kmh=FINE_STEP_KMH, distance_m=fine_m)
    return fine_m


def _first_interval(sheet: Worksheet, train: Train, table: Intervals) -> None:
    """One row of the table worked in full, so that the others can be redone by hand."""
    sheet.say("train.intervals_explained")
    sheet.record("first_end_speed_kmh", table.end_speed_kmh[0, 0], DERIVED)
    speeds: dict[str, Value] = {
        "start_speed_kmh": "speed_kmh",
        "end_speed_kmh": "first_end_speed_kmh",
    }

    sheet.apply(intervals.mean_speed, into="first_mean_speed_kmh", **speeds)
    _first_friction(sheet, train)
    force, drag = "first_specific_force_n_per_t", "first_resistance_n_per_t"
    sheet.apply(intervals.specific_force, into=force, calculated_friction="first_friction")
    if train.locomotive_law is None:
        _first_resistance(sheet, train.wagon_law, drag)
    else:
        _first_resistance(sheet, train.wagon_law, "wagon_resistance_n_per_t")
        _first_resistance(sheet, train.locomotive_law, "locomotive_resistance_n_per_t")
        sheet.apply(resistance.train_resistance, into=drag)
    forces: dict[str, Value] = {"specific_force_n_per_t": force, "resistance_n_per_t": drag}
    sheet.apply(intervals.interval_length, into="first_length_m", **speeds, **forces)
    sheet.apply(intervals.interval_time, into="first_time_s", **speeds, **forces)
    sheet.apply(
        intervals.interval_deceleration,
        into="first_deceleration_m_per_s2",
        interval_length_m="first_length_m",
        **speeds,
    )


def _first_friction(sheet: Worksheet, train: Train) -> None:
    is_mixed = len(train.forces_kn) > 1
    names = {kind: _MIXED[kind][1] if is_mixed else "first_friction" for kind in train.forces_kn}
    for kind, name in names.items():
        if is_mixed:
            sheet.record(_MIXED[kind][0], train.forces_kn[kind], DERIVED)
        if kind == DISC:
            sheet.record(name, train.disc_friction, DERIVED)
            continue
        material = MATERIALS[kind]
        sheet.apply(
            friction.calculated_friction,
            into=name,
            source=material.calculated_source,
            speed_kmh="first_mean_speed_kmh",
            nominal=material.nominal,
            **material.speed_constants,
        )
    if is_mixed:
        sheet.say("train.mixed_friction")
        forces = [sheet.term(_MIXED[kind][0]) for kind in names]
        pulls = [
            force * sheet.term(name) for force, name in zip(forces, names.values(), strict=True)
        ]
        sheet.apply(
            intervals.mixed_friction,
            into="first_friction",
            friction_force_kn=reduce(add, pulls),
            force_kn=reduce(add, forces),
        )


def _first_resistance(sheet: Worksheet, law: TrainLaw, into: str) -> None:
    speed = "first_mean_speed_kmh"
    sheet.apply(law.formula, into=into, source=law.source, current_speed_kmh=speed, **law.constants)


def _friction_source(train: Train) -> Source:
    sources = {
        UNCONFIRMED if name == DISC else MATERIALS[name].calculated_source
        for name in train.forces_kn
    }
    return UNCONFIRMED if UNCONFIRMED in sources else OSIPOV_2024.equation("6, 7")


def shown(sheet: Worksheet, limit: str) -> figures.TrainStop:
    return sheet.found(figures.TrainStop, limit=limit, limit_m=sheet[limit])
