"""What the wagon asks of its brake, whatever the cylinder and the lever ratio."""

import math

import numpy as np

from pycalc.base.messages import Message
from pycalc.catalogue.distances import Band
from pycalc.checks.stopping import case_of
from pycalc.core.expression import Expr, evaluate, minimum
from pycalc.core.solution import Advice
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures.adhesion import force_against_speed
from pycalc.formulas import cylinder, friction, heat, mass, motion, sizing
from pycalc.methods import adhesion, limits, slide
from pycalc.methods.heat import write_allowed_power
from pycalc.methods.names import EMPTY, LOADED, State
from pycalc.methods.power_laws import warn_if_unconfirmed
from pycalc.methods.stop import source_of
from pycalc.methods.wagon import axle_load, write_braked_axles
from pycalc.models.project import Project
from pycalc.simulation import Braking, coefficient_for

_BY_CALCULATED_FORCES = Advice(Message("project.take_calculated"), {"method": "calculated"})


def braking_of(sheet: Worksheet, project: Project, state: State) -> Braking:
    """With the mass as the working has it, so that a student's own figure is carried on."""
    speed_kmh = project.empty_speed_kmh if state is EMPTY else project.braking.speed_kmh
    return project.braking.but(speed_kmh=speed_kmh, mass_t=sheet[state.mass])


def write_limits(sheet: Worksheet, project: Project) -> Band | None:
    """Returns the stop that the least force is found for; None if no stop needs a brake."""
    sheet.section("project.permitted")
    sheet.apply(mass.gross_mass)
    axle_load(sheet)
    adhesion.permitted_force(sheet)
    sheet.section("adhesion.numerical")
    adhesion.numerical_means(sheet)
    _brake_type(sheet, project)
    band = _least_forces(sheet, project)
    _greatest_forces(sheet, project)
    return band


def offer_permitted_force(sheet: Worksheet, project: Project) -> None:
    case = project.braking.speed_kmh, sheet["step_kmh"], sheet.get("required_force_n_per_kn")
    sheet.figure(
        "adhesion_speed", lambda: force_against_speed(project.adhesion, *case), "project.permitted"
    )


def _brake_type(sheet: Worksheet, project: Project) -> None:
    sheet.section("adhesion.required")
    limits.write_limit(sheet, LOADED.allowed_distance, project.allowed)
    limits.warn_if_held_to_level(sheet, LOADED.allowed_distance)
    cause = adhesion.required_force(sheet, LOADED.allowed_distance)
    if cause == "adhesion.too_short":
        adhesion.refuse_too_short(sheet, LOADED.allowed_distance, cause)
    if cause:
        sheet.say(cause)
    else:
        adhesion.say_brake_type(sheet, project.allowed)


def _least_forces(sheet: Worksheet, project: Project) -> Band | None:
    sheet.section("project.least_force")
    sheet.say("project.least_force_explained")
    loaded, brake, mass_t = braking_of(sheet, project, LOADED), project.brake, sheet["mass_t"]
    if loaded.method == "actual":
        warn_if_unconfirmed(sheet, loaded, _BY_CALCULATED_FORCES)
    force_kn, band = (
        _force_to_stop(sheet, project, LOADED),
        project.runs[project.first_lower_run - 1].band,
    )
    if is_unneeded := not force_kn:
        sheet.say("distance.no_need")
        if strictest := _strictest_lower_band(project, loaded):
            force_kn, band = strictest
            sheet.say(
                "project.sized_by_lower_band", case=case_of(band), limit_m=band.limit.distance_m
            )
    coefficient = cylinder.actual_coefficient(force_kn, brake.blocks, mass_t)
    sheet.record("required_coefficient_kn_per_t", coefficient, source_of(loaded))
    sheet.apply(
        motion.block_force_from_coefficient,
        into=LOADED.required_force,
        coefficient_kn_per_t="required_coefficient_kn_per_t",
    )
    if not is_unneeded:
        sheet.detail(lambda: _lower_band_force(sheet, project, loaded, force_kn))
    _empty_allowed_distance(sheet, project)
    sheet.record(EMPTY.required_force, _force_to_stop(sheet, project, EMPTY), DERIVED)
    for name, least in (
        ("least_calculated_coefficient", project.least_calculated_coefficient),
        ("empty_least_calculated_coefficient", project.empty_least_calculated_coefficient),
    ):
        if least and name not in sheet:
            sheet.record(name, least, UNCONFIRMED)
    return band if force_kn else None


def _strictest_lower_band(project: Project, loaded: Braking) -> tuple[float, Band] | None:
    """The one that needs the greatest force, and that force."""
    bands = project.allowed.lower
    coefficients = [
        coefficient_for(limits.in_bands(loaded, [b]), b.limit.distance_m) for b in bands
    ]
    if not bands or max(coefficients) == math.inf:
        return None
    force_kn = float(project.brake.force(max(coefficients), loaded.mass_t))
    return force_kn, bands[int(np.argmax(coefficients))]


def _lower_band_force(sheet: Worksheet, project: Project, loaded: Braking, own_kn: float) -> None:
    if (strictest := _strictest_lower_band(project, loaded)) and strictest[0] > own_kn:
        force_kn, band = strictest
        sheet.say(
            "project.lower_band_needs_more", case=case_of(band), limit_m=band.limit.distance_m
        )
        sheet.record("lower_band_block_force_kn", force_kn, source_of(loaded))


def _empty_allowed_distance(sheet: Worksheet, project: Project) -> None:
    name, allowed = EMPTY.allowed_distance, project.empty_allowed
    sheet.say("project.empty_speed", speed_kmh=project.empty_speed_kmh)
    if name not in sheet and allowed == project.allowed:
        sheet.record(name, sheet[LOADED.allowed_distance], UNCONFIRMED)
    else:
        limits.write_limit(sheet, name, allowed)
        limits.warn_if_held_to_level(sheet, name, project.empty_speed_kmh)


def _force_to_stop(sheet: Worksheet, project: Project, state: State) -> float:
    coefficient = coefficient_for(braking_of(sheet, project, state), sheet[state.allowed_distance])
    if coefficient == math.inf:
        adhesion.refuse_too_short(sheet, state.allowed_distance, "distance.too_short")
    return float(project.brake.force(coefficient, sheet[state.mass])) if coefficient else 0.0


def _greatest_forces(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.greatest_force")
    rule = Message(f"option.slide_rule.{project.slide.rules[0]}")
    sheet.say("project.slide_limit_explained", rule=rule)
    slide.write_rule(sheet, project.slide)
    write_braked_axles(sheet)
    _slide_limit(sheet, project, EMPTY, project.critical_speeds_kmh[0, 0])
    _slide_limit(sheet, project, LOADED, project.critical_speeds_kmh[-1, 0])
    if not project.brake.has_discs:
        if "allowed_block_pressure_mpa" not in sheet:
            sheet.record(
                "allowed_block_pressure_mpa", project.allowed_block_pressure_mpa, UNCONFIRMED
            )
        sheet.apply(sizing.force_for_pressure)
    write_allowed_power(sheet, project.power_limit)
    # Only a project with a train has this force among its main results.
    if project.consist:
        _greatest_force(sheet, project)
    else:
        sheet.detail(lambda: _greatest_force(sheet, project))


def _greatest_force(sheet: Worksheet, project: Project) -> None:
    if "allowed_power_kw" in sheet:
        _power_limit(sheet, project)
    names = (LOADED.slide_limit_force, "pressure_block_force_kn", "power_block_force_kn")
    forces = [sheet.term(name) for name in names if name in sheet]
    sheet.apply(sizing.greatest_force, least_kn=minimum(*forces) if forces[1:] else forces[0])


def _slide_limit(sheet: Worksheet, project: Project, state: State, speed_kmh: float) -> None:
    permitted = project.slide.permitted(sheet[state.mass] / sheet["axles"], speed_kmh)
    sheet.record(state.critical_speed, speed_kmh, DERIVED)
    sheet.record(state.critical_adhesion, permitted, UNCONFIRMED)
    mass_t = slide.braked_mass(sheet, state.mass)
    if project.brake.has_discs:
        sheet.apply(
            motion.pad_force_from_coefficient,
            into=state.slide_limit_force,
            disc_coefficient=state.critical_adhesion,
            mass_t=mass_t,
        )
        return
    material = project.brake.law
    sheet.apply(
        friction.friction_force_at_rest,
        into=state.friction_force_at_rest,
        permitted_adhesion=state.critical_adhesion,
        mass_t=mass_t,
        speed_kmh=state.critical_speed,
        **material.speed_constants,
    )
    sheet.apply(
        friction.actual_force,
        into=state.slide_limit_force,
        calculated_force_kn=state.friction_force_at_rest,
        force_ratio=material.peak,
        **material.force_constants,
    )


def _power_limit(sheet: Worksheet, project: Project) -> None:
    sheet.say("project.power_limit_explained")
    spare_kw: Expr = sheet.term("allowed_power_kw")
    if sheet["gradient_permille"]:
        sheet.apply(heat.gravity_power)
        spare_kw = sheet.term("allowed_power_kw") - sheet.term("gravity_power_kw")
    if evaluate(spare_kw) <= 0:
        sheet.say("project.gravity_too_hot")
        sheet.record("power_block_force_kn", 0, DERIVED)
        return
    # Power times distance is fixed by the energy, so the formula for one gives the other.
    least_m = sheet.apply(heat.block_power, into="power_distance_m", distance_m=spare_kw)
    coefficient = coefficient_for(braking_of(sheet, project, LOADED), least_m)
    if coefficient == math.inf:
        sheet.say("project.no_power_limit")
    else:
        force_kn = project.brake.force(coefficient, sheet["mass_t"])
        sheet.record("power_block_force_kn", force_kn, DERIVED)
