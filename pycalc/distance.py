"""How far does the wagon run, and do its wheels and blocks stand the stop?"""

import math

from pycalc import equipment, synthetic, wagon
from pycalc.base.messages import Message, message
from pycalc.catalogue.distances import Allowed
from pycalc.checks import stopping as stop_checks
from pycalc.checks import wagon as checks
from pycalc.core.inputs import Choice, Input, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution, Status
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures.distance import Air, WagonStop, curves, played
from pycalc.formulas import cylinder, mass, universal
from pycalc.formulas.heat import power_limit
from pycalc.methods import brake_force, estimates, heat, limits, slide
from pycalc.methods import stop as stopping
from pycalc.methods.names import COEFFICIENT_NAMES, COEFFICIENTS, EMPTY, LOADED
from pycalc.methods.power_laws import is_loaded, warn_if_unconfirmed
from pycalc.methods.rigging import rod_force
from pycalc.methods.slide import Loading
from pycalc.methods.stop import STRONGER
from pycalc.methods.wagon import axle_load, greatest, require_shared_blocks, shortest_stroke
from pycalc.models.brake import Brake
from pycalc.models.slide import SlideRule
from pycalc.simulation import Braking, History, Stop, coefficient_for, speed_for, stop

__all__ = ["solve"]

_BLOCKS = {"method": ("actual", "calculated")}
_RIGGING = {"given": ("rigging",)}
_FILLING = stopping.PRESSURE_RECORD.but(group="build_up", when={"build_up": ("measured",)})
_FROM_AIR_TO_BLOCKS = (
    wagon.PRESSURE,
    equipment.CYLINDER.but(rare=True),
    wagon.BORE,
    wagon.STROKE.but(rare=True),
    wagon.CYLINDERS,
    wagon.CYLINDER_EFFICIENCY,
    *wagon.CYLINDER_SPRING,
    wagon.LEVER_RATIO,
    wagon.RIGGING_EFFICIENCY,
    equipment.ADJUSTER,
    *wagon.ADJUSTER_SPRING,
    wagon.ADJUSTER_RATIO,
)


def _coefficient(method: str, default: float, high: float, usual: tuple[float, float]) -> Number:
    when = {"method": (method,), "given": ("coefficient",)}
    return Number(COEFFICIENTS[method], default, 0.001, high, usual=usual, when=when)


INPUTS: tuple[Input, ...] = (
    Choice("method", "actual", tuple(COEFFICIENTS)),
    Choice("given", "rigging", ("rigging", "coefficient", "distance")),
    _coefficient("actual", 1.5, 20, (0.3, 7)),
    _coefficient("calculated", 0.15, 2, (0.03, 0.9)),
    _coefficient("disc", 0.1, 0.6, (0.02, 0.2)),
    Number("distance_m", 950, 5, 20000, usual=(100, 3000), when={"given": ("distance",)}),
    wagon.SPEED,
    wagon.GRADIENT,
    Number("allowed_distance_m", None, 5, 20000, usual=(100, 3000)),
    limits.LIMIT_RULE.but(group="case"),
    wagon.BOGIE,
    wagon.TARE,
    wagon.LOAD,
    wagon.MATERIAL.but(when=_BLOCKS),
    *wagon.DISC_BRAKE,
    wagon.AXLES,
    wagon.BLOCKS,
    *(item.but(when=_RIGGING) for item in _FROM_AIR_TO_BLOCKS),
    Choice("build_up", "standard", ("standard", "linear", "measured"), group="build_up"),
    *stopping.LINEAR_RISE_INPUTS,
    _FILLING,
    *slide.RULE_INPUTS,
    *(item.but(when=_RIGGING) for item in slide.STRONGEST_INPUTS),
    slide.COACH_FACTOR.but(when={**slide.COACH_FACTOR.when, **_RIGGING}),
    heat.ALLOWED_POWER,
    *(item.but(when=_BLOCKS) for item in heat.TREAD_INPUTS),
    *stopping.WAVE_INPUTS,
    Number("step_s", 2, 0.05, 10, usual=(0.05, 5), group="estimates"),
    Number("rotating_mass_percent", 6, 0, 30, usual=(0, 15), group="estimates", rare=True),
)


def _method(sheet: Worksheet) -> Solution:
    if sheet.choice("build_up") == "measured":
        synthetic.warn_if_default(sheet, _FILLING)
    braking = _brake(sheet)
    if braking.method == "actual":
        warn_if_unconfirmed(sheet, braking)
    sheet.section("distance.equation")
    sheet.detail(lambda: stopping.write_equation(sheet, braking))
    sheet.section("distance.stop")
    end, course = stopping.write_stop(sheet, braking)
    holds = stopping.check_holding(sheet, braking, course())
    _offer_curves(sheet, braking, course())
    allowed = limits.allowed_for(sheet, "allowed_distance_m")
    faults = _against_the_limit(sheet, braking, end, allowed) + _wheel_slide(sheet)
    if end.stops:
        faults += _power_and_heat(sheet, braking)
    if not holds:
        faults.append(Message("distance.barely"))
    sheet.detail(lambda: _other_ways(sheet, braking, end))
    own = _verdict(sheet, braking, end, faults, allowed)
    verdict = limits.with_governing_case(sheet, *own, "stop_distance")
    return sheet.finish(*verdict, _headline(sheet, braking, end))


def _other_ways(sheet: Worksheet, braking: Braking, end: Stop) -> None:
    sheet.section("distance.as_train")
    stopping.write_train(sheet, braking)
    if end.stops:
        sheet.section("distance.by_steps")
        estimates.step_table(sheet, braking)
        sheet.section("distance.european")
        estimates.european_estimate(sheet, braking)


def _brake(sheet: Worksheet) -> Braking:
    method, given = sheet.choice("method"), sheet.choice("given")
    sheet.section("distance.force")
    sheet.apply(mass.gross_mass)
    sheet.apply(mass.axle_mass)
    axle_load(sheet)
    braking = stopping.chosen_braking(sheet, sheet["speed_kmh"], sheet["mass_t"])
    if given == "rigging":
        require_shared_blocks(sheet)
        rod_force(sheet)
        sheet.apply(cylinder.block_force)
    elif given == "distance":
        coefficient = coefficient_for(braking, sheet["distance_m"])
        if coefficient in (0, math.inf):
            sheet.reject("distance_m", "distance.too_short" if coefficient else "distance.no_need")
        found_m = stop(braking.but(coefficient=coefficient)).distance_m
        if not math.isclose(found_m, sheet["distance_m"], rel_tol=5e-4):
            sheet.reject("distance_m", "distance.on_the_edge")
        sheet.say("distance.found_coefficient", distance_m=sheet["distance_m"])
        sheet.record(COEFFICIENTS[method], coefficient, stopping.source_of(braking))
    else:
        sheet.alias(COEFFICIENTS[method], COEFFICIENTS[method])
    (brake_force.complete_disc if method == "disc" else brake_force.complete_blocks)(sheet)
    return braking.but(coefficient=sheet[COEFFICIENTS[method]])


def _offer_curves(sheet: Worksheet, braking: Braking, course: History) -> None:
    case = sheet.model(SlideRule), sheet.model(Brake), braking, course
    figures = curves(*case, lambda: sheet.found(WagonStop))
    for key, draw in figures.items():
        sheet.figure(key, draw)
    air = Air(*map(sheet.__getitem__, Air._fields)) if "rod_force_kn" in sheet else None
    sheet.course(figures, lambda: played(*case, sheet.get("allowed_distance_m"), air))


def _against_the_limit(
    sheet: Worksheet, braking: Braking, end: Stop, allowed: Allowed
) -> list[Message]:
    sheet.section("distance.limit")
    if limits.write_limit(sheet, "allowed_distance_m", allowed):
        limits.warn_if_held_to_level(sheet, "allowed_distance_m")
        faults = _own_limit(sheet, braking, end, allowed)
    else:
        sheet.say("distance.no_limit")
        faults = []
    limits.check_lower_bands(sheet, allowed, limits.stops_of(braking), *STRONGER)
    return faults


def _own_limit(sheet: Worksheet, braking: Braking, end: Stop, allowed: Allowed) -> list[Message]:
    is_tabled = (
        sheet.source("allowed_distance_m") == universal.LIMIT_SOURCE and not allowed.made_for
    )
    if is_tabled and not is_loaded(sheet["axle_load_kn"]):
        sheet.warn("distance.limit_not_for_this", limit_m=sheet["allowed_distance_m"])
    limit_m, solved = sheet["allowed_distance_m"], stopping.source_of(braking)
    sheet.say("distance.backwards", limit_m=limit_m)
    speed_kmh = speed_for(braking, limit_m)
    if 0 < speed_kmh < math.inf:
        sheet.record("greatest_speed_kmh", speed_kmh, solved, digits=4)
        if (
            limits.allowed_for(sheet, "allowed_distance_m", speed_kmh=speed_kmh).limit
            != allowed.limit
        ):
            sheet.say("distance.other_band")
    else:
        sheet.say("distance.any_speed" if speed_kmh else "distance.no_speed")
    required = sheet.detail(lambda: _required_coefficient(sheet, braking, limit_m))
    if not end.stops:
        # For a wagon that runs away it is a main result.
        required()
        return []
    margin = stop_checks.within(
        allowed, *STRONGER, distance_m=end.distance_m, allowed_distance_m=limit_m
    )
    if sheet.judge(margin._replace(name="stop_distance")):
        return []
    return [message("distance.too_far", limit_m=limit_m)]


def _required_coefficient(sheet: Worksheet, braking: Braking, limit_m: float) -> None:
    coefficient = coefficient_for(braking, limit_m)
    if 0 < coefficient < math.inf:
        name = COEFFICIENT_NAMES[braking.method].required
        sheet.record(name, coefficient, stopping.source_of(braking))
    else:
        sheet.say("distance.too_short" if coefficient else "distance.no_need")


def _wheel_slide(sheet: Worksheet) -> list[Message]:
    sheet.section("distance.slide")
    own, rule = LOADED if sheet["load_t"] else EMPTY, sheet.model(SlideRule)
    if sheet.choice("given") == "rigging":
        rule, loadings = rule.at_strongest(), _strongest(sheet)
    else:
        sheet.say("distance.slide_at_this_force")
        loadings = [Loading(own, "mass_t", "block_force_kn", sheet["speed_kmh"])]
    slide.write_slide(sheet, rule, loadings)
    faults, deciding = [], rule.rules[0]
    for state, *_ in loadings:
        check = checks.loaded_slide if state is LOADED else checks.empty_slide
        if not sheet.judge(
            check(deciding, sheet[state.adhesion_used], sheet[state.permitted_adhesion])
        ):
            named = Message(f"option.slide_rule.{deciding}")
            faults.append(message(f"distance.{state.key}_slides", rule=named))
    return faults


def _strongest(sheet: Worksheet) -> list[Loading]:
    sheet.say("distance.slide_at_strongest")
    stroke, empty_pressure = shortest_stroke(sheet), "empty_greatest_pressure_kpa"
    if not sheet["load_t"] and greatest(sheet, "pressure_kpa", empty_pressure) == "pressure_kpa":
        sheet.warn("distance.loaded_pressure", most_kpa=sheet[empty_pressure])
        empty_pressure = "pressure_kpa"
    pressure = greatest(sheet, "pressure_kpa", "greatest_pressure_kpa") if sheet["load_t"] else None
    force = slide.strongest_force(sheet, EMPTY, empty_pressure, stroke)
    loadings = [Loading(EMPTY, EMPTY.mass, force, slide.empty_top_speed(sheet))]
    if pressure:
        force = slide.strongest_force(sheet, LOADED, pressure, stroke)
        loadings.append(Loading(LOADED, LOADED.mass, force, sheet["speed_kmh"]))
    return loadings


def _power_and_heat(sheet: Worksheet, braking: Braking) -> list[Message]:
    sheet.section("distance.heat")
    strongest = (LOADED if sheet["load_t"] else EMPTY).slide_force
    material = None if braking.method == "disc" else sheet.choice("material")
    limit = power_limit(sheet.get("allowed_power_kw"), material, sheet.chose("bogie", "passenger"))
    heat.write_duty(sheet, braking, strongest if strongest in sheet else None, limit)
    power_kw = sheet.get("block_power_kw")
    if power_kw is None or limit is None or sheet.judge(checks.block_power(power_kw, limit)):
        return []
    return [message("distance.too_hot", power_kw=power_kw, allowed_kw=limit.power_kw)]


def _verdict(
    sheet: Worksheet, braking: Braking, end: Stop, faults: list[Message], allowed: Allowed
) -> tuple[Status, Message]:
    if not end.stops:
        return "fail", message("distance.runs_away", gradient_permille=braking.gradient_permille)
    full_s = braking.build_up.full_force_s
    if end.time_s < full_s:
        stops = message("distance.stops_early", distance_m=end.distance_m, full_s=full_s)
    else:
        stops = message("distance.stops", distance_m=end.distance_m)
    if faults:
        return "fail", message("distance.but", stops=stops, fault=faults[0])
    if allowed.limit is None or allowed.made_for:
        return "info", message("distance.unjudged", stops=stops)
    return "pass", message("distance.within", stops=stops, limit_m=sheet["allowed_distance_m"])


def _headline(sheet: Worksheet, braking: Braking, end: Stop) -> list[str]:
    coefficient = COEFFICIENTS[braking.method]
    if not end.stops:
        names = [
            "least_retarding_force_n_per_kn",
            coefficient,
            COEFFICIENT_NAMES[braking.method].required,
        ]
    else:
        first = ["distance_m", coefficient]
        names = first[::-1] if sheet.choice("given") == "distance" else first
        names += ["stop_time_s", "mean_deceleration_m_per_s2", "block_power_kw"]
    return [name for name in (*names, "greatest_speed_kmh") if name in sheet]


_LISTING = Listing(
    order=60,
    menu=("stop", 1),
    pin=Pin("below", (840, 314), (930, 296)),
    chapters={
        "stop": parts("distance", "force equation stop limit"),
        "wheels": parts("distance", "slide heat"),
        "others": parts("distance", "as_train by_steps european"),
    },
    from_project=FromProject("project.loaded_stop"),
)
TOPIC = Topic("distance", INPUTS, _method, _LISTING)
solve = TOPIC.solve
