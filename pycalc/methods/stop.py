"""The worked stop of one wagon: its equation, its result, and the same wagon in a train."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import cast

import numpy as np

from pycalc.core.expression import GRAVITY, Term
from pycalc.core.inputs import Data, Number
from pycalc.core.sources import DERIVED, SAFRONOV_2020, SAFRONOV_2025, UNCONFIRMED, Source
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import build_up, friction, motion
from pycalc.formulas.resistance import resistance
from pycalc.methods.names import COEFFICIENTS
from pycalc.models.brake import TRAIN_GRADIENTS, resistance_name
from pycalc.readers.tables import Column
from pycalc.simulation import STANDARD, Braking, BuildUp, History, Method, Stop, Wave, history, stop
from pycalc.simulation.fast.slowing import Slowing, brake_effort
from pycalc.simulation.fast.steady import weakest_speed

# The inputs that make a wagon's brake stronger or its task lighter.
STRONGER = ("lever_ratio", *COEFFICIENTS.values(), "cylinder_bore_m", "pressure_kpa", "speed_kmh")
_LINEAR = {"build_up": ("linear",)}
LINEAR_RISE_INPUTS = (
    Number("delay_s", 1, 0, 30, usual=(0, 10), group="build_up", when=_LINEAR),
    Number("full_force_s", 15, 0, 120, usual=(0, 40), group="build_up", when=_LINEAR),
)
WAVE_INPUTS = (
    Number("wagons", 71, 1, 250, usual=(1, 150), whole=True, group="brake_wave"),
    Number("wagon_length_m", 13.92, 5, 40, group="brake_wave", rare=True),
    Number("wave_speed_m_per_s", 250, 50, 1e5, group="brake_wave", rare=True, source=UNCONFIRMED),
)
# Synthetic: a cylinder that fills to 300 kPa in 16 s.
PRESSURE_RECORD = Data(
    "data",
    "time_s,pressure_kpa\n0,0\n1,0\n2,60\n4,135\n6,190\n8,230\n10,260\n12,280\n14,293\n16,300\n",
    (Column("time_s", 0, 300), Column("pressure_kpa", 0, 1000)),
    least_rows=2,
)
_CLOSEST_READINGS_S = 0.001


def source_of(braking: Braking) -> Source:
    return SAFRONOV_2020.reproduced() if braking.method == "actual" else SAFRONOV_2025.printed()


def pressure_record(sheet: Worksheet, name: str) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Times and pressures of the table input of that name, which must show a filling."""
    record = sheet.data(name)
    times_s, pressures_kpa = record["time_s"], record["pressure_kpa"]
    for row, (before, after) in enumerate(pairwise(times_s), start=2):
        if after - before < _CLOSEST_READINGS_S / 2:
            sheet.reject(name, "stop.times_must_rise", row=row, before_s=before, after_s=after)
    if not max(pressures_kpa):
        sheet.reject(name, "stop.no_pressure")
    return times_s, pressures_kpa


def chosen_braking(
    sheet: Worksheet, speed_kmh: float, mass_t: float, record: str = "data"
) -> Braking:
    """The inputs' wagon, its coefficient still unknown. `record` names the table of pressures."""
    braking = Braking(
        cast("Method", sheet.choice("method")),
        math.nan,
        speed_kmh,
        mass_t,
        axles=sheet["axles"],
        gradient_permille=sheet["gradient_permille"],
        resistance=sheet.choice("bogie"),
        build_up=_chosen_build_up(sheet, record),
    )
    if braking.method == "disc":
        return braking
    return braking.but(
        material=friction.MATERIALS[sheet.choice("material")], blocks=sheet["blocks"]
    )


def _chosen_build_up(sheet: Worksheet, record: str) -> BuildUp:
    if sheet.choice("build_up") == "standard":
        return STANDARD
    if sheet.choice("build_up") == "measured":
        return BuildUp.measured(*pressure_record(sheet, record))
    if sheet["full_force_s"] < sheet["delay_s"]:
        sheet.reject("full_force_s", "stop.full_before_delay", delay_s=sheet["delay_s"])
    return BuildUp.linear(sheet["delay_s"], sheet["full_force_s"])


def write_equation(sheet: Worksheet, braking: Braking) -> None:
    """The laws that the solver integrates, in symbols."""
    rise, material = braking.build_up, braking.material
    sheet.say("stop.emergency")
    times = {"delay_s": rise.delay_s, "full_s": rise.full_force_s}
    if rise.is_standard:
        sheet.say("stop.rise_by_law", **times)
        sheet.law(build_up.standard_share)
    elif len(rise.times_s) == 1:
        sheet.say("stop.rise_at_once", delay_s=rise.delay_s)
    elif rise.shares == (0, 1):
        sheet.say("stop.rise_by_law", **times)
        sheet.law(build_up.linear_share)
    else:
        sheet.say("stop.rise_by_record", **times)
    if braking.method == "actual":
        sheet.law(
            friction.actual_friction,
            source=material.actual_source,
            block_force_kn=Term("block_force_kn", math.nan) * Term("force_share", math.nan),
            speed_kmh="current_speed_kmh",
            peak=material.peak,
            **material.force_constants,
            **material.speed_constants,
        )
        sheet.law(motion.actual_specific_force)
    elif braking.method == "calculated":
        sheet.law(
            friction.calculated_friction,
            source=material.calculated_source,
            speed_kmh="current_speed_kmh",
            nominal=material.nominal,
            **material.speed_constants,
        )
        sheet.law(motion.calculated_specific_force)
    else:
        sheet.law(motion.disc_specific_force)
    law = braking.resistance_law
    sheet.law(resistance, into=resistance_name(braking), source=law.source, **law.constants)
    sheet.law(braking.equation)


def write_stop(sheet: Worksheet, braking: Braking) -> tuple[Stop, Callable[[], History]]:
    """Solve one case. A wagon that stops gets `distance_m`, `stop_time_s` and decelerations."""
    end = stop(braking)
    course = sheet.detail(lambda: history(braking, end))
    if not end.stops:
        sheet.say("stop.never")
        return end, course
    sheet.say("stop.integrated")
    source = source_of(braking)
    sheet.record("distance_m", end.distance_m, source)
    sheet.record("stop_time_s", end.time_s, source, digits=4)
    sheet.apply(motion.mean_deceleration, into="mean_deceleration_m_per_s2", digits=4)

    def greatest() -> None:
        value = course().deceleration_m_per_s2.max()
        sheet.record("greatest_deceleration_m_per_s2", value, source, digits=3)

    sheet.detail(greatest)
    return end, course


def check_holding(sheet: Worksheet, braking: Braking, course: History) -> bool:
    """On a falling gradient: is the full force, with the resistance, above the pull all the way?"""
    speed_kmh = np.interp(braking.build_up.full_force_s, course.time_s, course.speed_kmh)
    if braking.gradient_permille >= 0 or not speed_kmh:
        return True
    weakest = weakest_speed(Slowing.of(braking), brake_effort(braking, 1.0), speed_kmh).item()
    resisting = braking.resistance_law.at(weakest, braking.mass_t / braking.axles)
    holding = braking.specific_force(1.0, weakest) + resisting
    sheet.say("stop.holding_explained", weakest_kmh=weakest)
    per_weight = holding / GRAVITY if braking.method == "actual" else holding
    sheet.record("least_retarding_force_n_per_kn", per_weight, DERIVED, digits=4)
    sheet.record("downhill_pull_n_per_kn", -braking.gradient_permille, DERIVED)
    return sheet.check(
        "stop_possible",
        "least_retarding_force_n_per_kn",
        ">=",
        "downhill_pull_n_per_kn",
        DERIVED,
        STRONGER,
    )


def write_train(sheet: Worksheet, braking: Braking) -> None:
    """The wagon as a train of `WAVE_INPUTS`, on each of `TRAIN_GRADIENTS` where it stops."""
    sheet.say("stop.train_explained")
    if braking.build_up.is_standard:
        sheet.say("stop.train_twice")
    wave = Wave(int(sheet["wagons"]), sheet.apply(build_up.wave_lag, digits=4))
    gradients = list(TRAIN_GRADIENTS.values())
    distances = stop(braking.but(wave=wave, gradient_permille=gradients)).distance_m
    for (name, gradient), distance_m in zip(TRAIN_GRADIENTS.items(), distances, strict=True):
        if distance_m < math.inf:
            sheet.record(name, distance_m, DERIVED)
        else:
            sheet.say("stop.train_never", gradient_permille=gradient)
