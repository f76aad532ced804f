"""Curves of one stop against time, and adhesion against speed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pycalc.base.messages import Message, label, message
from pycalc.core.expression import GRAVITY, Value
from pycalc.core.figures import Plot, Series, SeriesStyle
from pycalc.core.solution import Course
from pycalc.figures.marks import level
from pycalc.models.brake import Brake, resistance_name, specific_force_name
from pycalc.models.slide import SlideCurves, SlideRule
from pycalc.simulation import Braking, History


class Air(NamedTuple):
    """A cylinder at full force."""

    pressure_kpa: float
    piston_force_kn: float
    rod_force_kn: float


@dataclass(frozen=True)
class WagonStop:
    """What the working found beside the stop itself."""

    block_force_kn: float
    calculated_force_kn: float = 0
    mean_deceleration_m_per_s2: float | None = None
    allowed_distance_m: float | None = None


def against_time(course: History, name: str, values: Value, *others: Series) -> Plot:
    return Plot("time_s", name, (Series(label(name), course.time_s, values), *others))


def curves(
    rule: SlideRule, brake: Brake, braking: Braking, course: History, found: Callable[[], WagonStop]
) -> dict[str, Callable[[], Plot]]:
    """The speed along the track first, and then each quantity against time."""
    time_s, share, speed_kmh = course.time_s, course.force_share, course.speed_kmh

    def mark(name: str, value: float | None, style: SeriesStyle = "limit") -> list[Series]:
        return [level(name, value, time_s, style)] if value else []

    def block_force() -> Plot:
        if braking.method == "calculated":
            return against_time(course, "calculated_force_kn", found().calculated_force_kn * share)
        return against_time(course, "block_force_kn", found().block_force_kn * share)

    def friction() -> Plot:
        if braking.method == "disc":
            return against_time(course, "pad_friction", np.full_like(time_s, brake.pad_friction))
        # Until the blocks touch the wheels there is no friction to speak of.
        values = np.where(share > 0, braking.friction(share, speed_kmh), np.nan)
        return against_time(course, f"{braking.method}_friction", values)

    def specific_force() -> Plot:
        resistance = braking.resistance_law.at(speed_kmh, braking.mass_t / braking.axles)
        other = Series(label(resistance_name(braking)), time_s, resistance, "dashed")
        return against_time(course, specific_force_name(braking), course.specific_force, other)

    def adhesion() -> Plot:
        used, permitted = _adhesions(rule, brake, braking, course)
        limit = Series(_rule_label(rule.rules[0]), time_s, permitted, "limit")
        return against_time(course, "adhesion_used", used, limit)

    def deceleration() -> Plot:
        mean = mark("mean_deceleration_m_per_s2", found().mean_deceleration_m_per_s2, "dashed")
        return against_time(course, "deceleration_m_per_s2", course.deceleration_m_per_s2, *mean)

    def travelled() -> Plot:
        limit = mark("allowed_distance_m", found().allowed_distance_m)
        return against_time(course, "travelled_m", course.distance_m, *limit)

    return {
        "stop_path": lambda: speed_along_track(course, found().allowed_distance_m),
        "stop_speed": lambda: against_time(course, "current_speed_kmh", speed_kmh),
        "stop_distance": travelled,
        "stop_deceleration": deceleration,
        "stop_block_force": block_force,
        "stop_friction": friction,
        "stop_specific_force": specific_force,
        "stop_adhesion": adhesion,
    }


def played(
    rule: SlideRule,
    brake: Brake,
    braking: Braking,
    course: History,
    allowed_distance_m: float | None,
    air: Air | None,
) -> Course:
    """The stop for an animation."""
    share, pressure_kpa = course.force_share, None
    if air:
        # The springs take their part of the air's force before the blocks get any.
        net = air.rod_force_kn / air.piston_force_kn
        pressure_kpa = np.where(share > 0, air.pressure_kpa * (1 - net * (1 - share)), 0)
    return Course(
        course.time_s,
        course.distance_m,
        course.speed_kmh,
        share,
        pressure_kpa,
        *_adhesions(rule, brake, braking, course),
        braking.gradient_permille,
        allowed_distance_m,
        stops=not course.speed_kmh[-1],
    )


def _adhesions(
    rule: SlideRule, brake: Brake, braking: Braking, course: History
) -> tuple[Value, Value]:
    """Used and permitted."""
    used = course.brake_force_kn / (GRAVITY * brake.braked_mass(braking.mass_t))
    return used, rule.permitted(braking.mass_t / braking.axles, course.speed_kmh)


def speed_along_track(course: History, allowed_distance_m: float | None) -> Plot:
    series = [Series(label("current_speed_kmh"), course.distance_m, course.speed_kmh)]
    full = int(np.argmax(course.force_share >= 1))
    if course.force_share[full] >= 1:
        at = course.distance_m[[full]], course.speed_kmh[[full]]
        series.append(Series(Message("stop.fully_on"), *at, "points"))
    if allowed_distance_m is not None:
        ends = [allowed_distance_m] * 2, [0, course.speed_kmh.max()]
        series.append(Series(label("allowed_distance_m"), *ends, "limit"))
    return Plot("travelled_m", "current_speed_kmh", series)


def adhesion_against_speed(curves: SlideCurves) -> Plot:
    """The deciding rule is drawn as the limit, and the other as a dashed line."""
    limits = [
        Series(_rule_label(rule), curves.speed_kmh, values, "dashed" if index else "limit")
        for index, (rule, values) in enumerate(curves.permitted.items())
    ]
    used = Series(label("adhesion_used"), curves.speed_kmh, curves.used)
    return Plot("current_speed_kmh", "adhesion", (used, *limits))


def _rule_label(rule: str) -> Message:
    return message("slide.permitted_by", rule=Message(f"option.slide_rule.{rule}"))
