"""The wheel-slide check over all speeds, by both rules."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from pycalc import wagon
from pycalc.base.messages import Message
from pycalc.core.formula import Formula
from pycalc.core.inputs import Choice, Input, Number
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Operand, Worksheet
from pycalc.figures.distance import adhesion_against_speed
from pycalc.formulas import cylinder, friction, mass, slide
from pycalc.formulas.adhesion import BOGIES
from pycalc.methods.names import State
from pycalc.methods.wagon import write_braked_axles
from pycalc.models.brake import Brake
from pycalc.models.slide import SlideCurves, SlideRule

_FREIGHT = {"bogie": ("freight",)}
_REPORTED = (
    Number("slide_base", 0.17, 0.1, 0.4, usual=(0.12, 0.25)),
    Number("slide_load_slope", 0.0015, 0, 0.002),
    Number("slide_speed_offset", 81, 10, 1000),
    Number("slide_speed_slope", 2.5, 1, 10),
    Number("slide_speed_base", 85.3, 10, 1000),
)
# These follow the choice `bogie`: the reported rule is for freight wagons alone.
RULE_INPUTS: tuple[Input, ...] = (
    Choice("slide_rule", "reported", ("reported", "coursework"), group="slide", when=_FREIGHT),
    Number(
        "slide_from_kmh", None, 0, 100, usual=(0, 50), group="slide", rare=True, source=UNCONFIRMED
    ),
    wagon.UNLOADING_FACTOR.but(group="slide"),
    *(item.but(group="slide", rare=True, when=_FREIGHT, source=UNCONFIRMED) for item in _REPORTED),
)
STRONGEST_INPUTS = (
    Number("empty_greatest_pressure_kpa", 160, 10, 1000, usual=(80, 500), group="slide"),
    Number("greatest_pressure_kpa", 340, 10, 1000, usual=(80, 500), group="slide"),
    Number("shortest_stroke_m", 0.025, 0, 0.3, usual=(0.005, 0.2), group="slide", rare=True),
    Number(
        "empty_speed_kmh", 100, 5, 200, optional=True, usual=(20, 160), group="slide", rare=True
    ),
)
COACH_FACTOR = Number(
    "coach_slide_factor",
    None,
    0.3,
    1,
    usual=(0.7, 1),
    group="slide",
    rare=True,
    when={"bogie": ("passenger",)},
    source=UNCONFIRMED,
)


class Loading(NamedTuple):
    """A state to check, with the names of its mass and its block force."""

    state: State
    mass: str
    force: str
    top_speed_kmh: float


def write_rule(sheet: Worksheet, rule: SlideRule) -> None:
    """What the rule takes where the user has left an input empty."""
    if "slide_from_kmh" not in sheet:
        sheet.record("slide_from_kmh", rule.first_kmh, UNCONFIRMED)
    if "coach_slide_factor" not in sheet and rule.unloading_factor != sheet["unloading_factor"]:
        sheet.say("slide.coach_factor_explained")
        sheet.record("coach_slide_factor", rule.unloading_factor, UNCONFIRMED)


def braked_mass(sheet: Worksheet, mass_name: str) -> Operand:
    """The mass on the braked axles, as it stands in a formula."""
    if sheet["braked_axles"] == sheet["axles"]:
        return mass_name
    return sheet.term(mass_name) * sheet.term("braked_axles") / sheet.term("axles")


def empty_top_speed(sheet: Worksheet) -> float:
    """An empty wagon runs at least as fast as a loaded one."""
    return max(sheet[name] for name in ("speed_kmh", "empty_speed_kmh") if name in sheet)


def strongest_force(sheet: Worksheet, state: State, pressure: str, stroke: str) -> str:
    """The block force at that pressure and stroke, with no adjuster spring; returns its name."""
    piston, spring = state.slide_piston, "least_spring_force_kn"
    if spring not in sheet:
        sheet.apply(cylinder.spring_force, into=spring, stroke_m=stroke)
    if sheet.apply(cylinder.piston_force, into=piston, pressure_kpa=pressure) <= sheet[spring]:
        sheet.reject(
            pressure, "slide.spring_wins", piston_kn=sheet[piston], spring_kn=sheet[spring]
        )
    rod = sheet.term(piston) - sheet.term(spring)
    sheet.apply(cylinder.block_force, into=state.slide_force, source=UNCONFIRMED, rod_force_kn=rod)
    return state.slide_force


def write_slide(sheet: Worksheet, rule: SlideRule, loadings: Sequence[Loading]) -> None:
    """Each state's adhesion by the deciding rule, with its plot, and a table of all outcomes."""
    write_rule(sheet, rule)
    write_braked_axles(sheet)
    rows: list[tuple[Cell, ...]] = []
    brake = sheet.model(Brake)
    for loading in loadings:
        case = sheet[loading.force], sheet[loading.mass], loading.top_speed_kmh
        curves, key = SlideCurves.of(rule, brake, *case), loading.state.key
        state, outcomes = Message(f"slide.state.{key}"), set()
        _work_out(sheet, loading, curves, rule.rules[0])
        for name, limits in curves.permitted.items():
            at = curves.worst(name)
            numbers = (float(values[at]) for values in (curves.speed_kmh, curves.used, limits))
            outcome = "report.passed" if curves.holds(name) else "report.failed"
            rows.append((state, Message(f"option.slide_rule.{name}"), *numbers, Message(outcome)))
            outcomes.add(outcome)
        if len(outcomes) > 1:
            sheet.say("slide.rules_disagree", state=state)
        sheet.figure(f"slide_{key}", partial(adhesion_against_speed, curves))
    columns = ("slide_state", "slide_rule", "current_speed_kmh", "adhesion_used")
    sheet.table("slide.table", (*columns, "permitted_adhesion", "slide_outcome"), rows, digits=4)


def _work_out(sheet: Worksheet, loading: Loading, curves: SlideCurves, rule: str) -> None:
    state, (first_kmh, top_kmh) = loading.state, curves.speed_kmh[[0, -1]]
    named = Message(f"option.slide_rule.{rule}")
    sheet.say(f"slide.{state.key}_explained", from_kmh=first_kmh, top_kmh=top_kmh, rule=named)
    sheet.record(state.slide_speed, curves.speed_kmh[curves.worst(rule)], DERIVED)
    at_tread: Operand = state.slide_friction
    if "pad_friction" in sheet:
        at_tread = sheet.term("pad_friction") * sheet.term("radius_ratio")
    else:
        material = friction.MATERIALS[sheet.choice("material")]
        sheet.apply(
            friction.actual_friction,
            into=state.slide_friction,
            source=material.actual_source,
            block_force_kn=loading.force,
            speed_kmh=state.slide_speed,
            peak=material.peak,
            **material.force_constants,
            **material.speed_constants,
        )
    sheet.apply(
        slide.adhesion_used,
        into=state.adhesion_used,
        block_force_kn=loading.force,
        actual_friction=at_tread,
        mass_t=braked_mass(sheet, loading.mass),
    )
    on_wheels = sheet.term(loading.mass), sheet.term("axles")
    limit: Formula[...] = slide.reported_limit
    source, operands = UNCONFIRMED, {"axle_mass_t": mass.axle_mass(*on_wheels)}
    if rule == "coursework":
        bogie = BOGIES[sheet.choice("bogie")]
        limit, source = slide.coursework_limit, bogie.source
        operands = {
            "axle_load_kn": mass.axle_load(*on_wheels),
            "offset": bogie.offset,
            "slope": bogie.slope,
        }
        if "coach_slide_factor" in sheet:
            operands["unloading_factor"] = "coach_slide_factor"
    into, speed = state.permitted_adhesion, state.slide_speed
    sheet.apply(limit, into=into, source=source, speed_kmh=speed, **operands)
