"""What the wagon asks of its brake, whatever the cylinder and the lever ratio."""

import math

import numpy as np

from pycalc.core.expression import minimum
from pycalc.core.messages import Message
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, friction, heat, mass, motion, sizing, universal
from pycalc.methods import adhesion, slide
from pycalc.methods.power_laws import warn_if_unconfirmed
from pycalc.methods.project import case
from pycalc.methods.project.case import MASS, PREFIX, State
from pycalc.methods.stop import source_of
from pycalc.methods.wagon import axle_load, require_shared_blocks, target_distance
from pycalc.simulation import coefficient_for

# Of a freight wagon with composite blocks; unconfirmed.
_LEAST_CALCULATED_COEFFICIENTS: dict[State, float] = {"loaded": 0.14, "empty": 0.22}


def write_limits(sheet: Worksheet) -> bool:
    """Returns whether a plain friction brake will do."""
    _check_inputs(sheet)
    sheet.section("project.permitted")
    sheet.apply(mass.gross_mass)
    axle_load(sheet)
    adhesion.permitted_force(sheet)
    sheet.section("adhesion.numerical")
    adhesion.numerical_means(sheet)
    plain = _brake_type(sheet)
    _least_forces(sheet)
    _greatest_forces(sheet)
    return plain


def _check_inputs(sheet: Worksheet) -> None:
    require_shared_blocks(sheet)
    loaded_kpa = sheet[case.greatest_pressure(sheet, "loaded")]
    if sheet["charging_pressure_kpa"] <= loaded_kpa:
        sheet.reject("charging_pressure_kpa", "project.charging_too_low", cylinder_kpa=loaded_kpa)
    if sheet[empty := case.greatest_pressure(sheet, "empty")] > loaded_kpa:
        sheet.reject(empty, "project.empty_above_loaded", loaded_kpa=loaded_kpa)
    if sheet["pin_diameter_mm"] >= sheet["lever_width_mm"]:
        sheet.reject("pin_diameter_mm", "project.hole_too_wide", width_mm=sheet["lever_width_mm"])
    for state in ("loaded", "empty"):
        if "greatest" not in (name := case.greatest_pressure(sheet, state)):
            sheet.warn("project.pressure_raised", pressure_kpa=sheet[name])
    if case.shortest_stroke(sheet) == "stroke_m":
        sheet.warn("project.stroke_shortened", stroke_m=sheet["stroke_m"])


def _brake_type(sheet: Worksheet) -> bool:
    sheet.section("adhesion.required")
    if "allowed_distance_m" not in sheet:
        if not target_distance(sheet, "allowed_distance_m"):
            sheet.reject("allowed_distance_m", "wagon.no_allowed_distance")
        if sheet.choice("bogie") == "passenger":
            sheet.warn("wagon.freight_limit")
        if sheet["gradient_permille"]:
            sheet.warn("project.level_limit")
    if cause := adhesion.required_force(sheet, "allowed_distance_m"):
        if cause == "adhesion.too_short":
            sheet.reject("allowed_distance_m", cause)
        sheet.say(cause)
        sheet.warn(cause)
        return True
    return adhesion.check_brake_type(sheet)


def _least_forces(sheet: Worksheet) -> None:
    sheet.section("project.least_force")
    sheet.say("project.least_force_explained")
    loaded = case.braking(sheet, "loaded")
    if loaded.method == "actual":
        warn_if_unconfirmed(sheet, loaded)
    coefficient = cylinder.actual_coefficient(
        _force_to_stop(sheet, "loaded"), sheet["blocks"], sheet["mass_t"]
    )
    if not coefficient:
        sheet.reject("allowed_distance_m", "distance.no_need")
    sheet.record("required_coefficient_kn_per_t", coefficient, source_of(loaded))
    sheet.apply(
        motion.block_force_from_coefficient,
        into="required_block_force_kn",
        coefficient_kn_per_t="required_coefficient_kn_per_t",
    )
    _empty_allowed_distance(sheet)
    sheet.record("empty_required_block_force_kn", _force_to_stop(sheet, "empty"), DERIVED)
    if not case.has_discs(sheet) and sheet.choice("bogie") == "freight":
        for state, least in _LEAST_CALCULATED_COEFFICIENTS.items():
            name = f"{PREFIX[state]}least_calculated_coefficient"
            if name not in sheet and sheet.choice("material") == "composite":
                sheet.record(name, least, UNCONFIRMED)


def _empty_allowed_distance(sheet: Worksheet) -> None:
    name, speed_kmh = "empty_allowed_distance_m", case.top_speed(sheet, "empty")
    sheet.say("project.empty_speed", speed_kmh=speed_kmh)
    if name in sheet:
        return
    same = speed_kmh == sheet["speed_kmh"]
    allowed_m = sheet["allowed_distance_m"] if same else universal.allowed_distance(speed_kmh)
    if allowed_m is None:
        sheet.reject(name, "wagon.no_allowed_distance")
    sheet.record(name, allowed_m, UNCONFIRMED)
    if not same and (sheet["gradient_permille"] or sheet.choice("bogie") != "freight"):
        sheet.warn("borrowed_limit.empty", limit_m=allowed_m)


def _force_to_stop(sheet: Worksheet, state: State) -> float:
    allowed = f"{PREFIX[state]}allowed_distance_m"
    coefficient = coefficient_for(case.braking(sheet, state), sheet[allowed])
    if coefficient == math.inf:
        sheet.reject(allowed, "distance.too_short")
    return float(case.force_of(sheet, coefficient, state)) if coefficient else 0.0


def _greatest_forces(sheet: Worksheet) -> None:
    sheet.section("project.greatest_force")
    rule = Message(f"option.slide_rule.{slide.rules(sheet)[0]}")
    sheet.say("project.slide_limit_explained", rule=rule)
    _slide_limit(sheet, "empty")
    _slide_limit(sheet, "loaded")
    if not case.has_discs(sheet):
        _pressure_limit(sheet)
    _power_limit(sheet)
    names = ("loaded_slide_block_force_kn", "pressure_block_force_kn", "power_block_force_kn")
    limits = [sheet.term(name) for name in names if name in sheet]
    sheet.apply(sizing.greatest_force, least_kn=minimum(*limits) if limits[1:] else limits[0])


def _slide_limit(sheet: Worksheet, state: State) -> None:
    top_kmh = case.top_speed(sheet, state)
    speeds = np.append(np.arange(top_kmh), top_kmh)
    permitted = slide.permitted_adhesion(sheet, slide.rules(sheet)[0], sheet[MASS[state]], speeds)
    # Force and speed act on friction separately, so the worst speed is the same at any force.
    worst = np.argmin(permitted / slide.used_adhesion(sheet, 1.0, sheet[MASS[state]], speeds))
    speed, limit = f"{state}_critical_speed_kmh", f"{state}_critical_adhesion"
    sheet.record(speed, speeds[worst], DERIVED)
    sheet.record(limit, permitted[worst], UNCONFIRMED)
    force, at_rest = f"{state}_slide_block_force_kn", f"{state}_grip_kn"
    if case.has_discs(sheet):
        sheet.apply(
            motion.pad_force_from_coefficient,
            into=force,
            disc_coefficient=limit,
            mass_t=MASS[state],
        )
        return
    material = case.material(sheet)
    sheet.apply(
        sizing.grip_at_rest,
        into=at_rest,
        permitted_adhesion=limit,
        mass_t=MASS[state],
        speed_kmh=speed,
        **material.speed_constants,
    )
    sheet.apply(
        friction.actual_force,
        into=force,
        calculated_force_kn=at_rest,
        force_ratio=material.peak,
        **material.force_constants,
    )


def _pressure_limit(sheet: Worksheet) -> None:
    if "allowed_block_pressure_mpa" not in sheet:
        allowed = sizing.allowed_block_pressure(sheet.choice("material"), sheet["speed_kmh"])
        sheet.record("allowed_block_pressure_mpa", allowed, UNCONFIRMED)
    sheet.apply(sizing.force_for_pressure)


def _power_limit(sheet: Worksheet) -> None:
    if "allowed_power_kw" not in sheet:
        if case.has_discs(sheet):
            return
        allowed_kw = heat.ALLOWED_POWER_KW[sheet.choice("material")]
        sheet.record("allowed_power_kw", allowed_kw, UNCONFIRMED)
    sheet.say("project.power_limit_explained")
    # Power times distance is fixed by the energy, so the formula for one gives the other.
    least_m = sheet.apply(heat.block_power, into="power_distance_m", distance_m="allowed_power_kw")
    coefficient = coefficient_for(case.braking(sheet, "loaded"), least_m)
    if coefficient == math.inf:
        sheet.say("project.no_power_limit")
    else:
        sheet.record("power_block_force_kn", case.force_of(sheet, coefficient, "loaded"), DERIVED)
