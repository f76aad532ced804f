"""The parking brake, the air supply, and the strength of the rigging."""

import math

from pycalc.catalogue.parts import RESERVOIRS_LITRES
from pycalc.core.expression import Expr, maximum
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import sizing
from pycalc.methods import parking, schemes
from pycalc.methods.project.brake import loaded_pressures
from pycalc.models.project import Project

LOADED_LEVER = ("design_rod_force_kn", "hole_arm_a_m", "hole_arm_b_m")

_WIDTH_STEP_MM = 10


def write_parking(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.parking")
    parking.drive(sheet)
    parking.block_forces(sheet)
    if not project.brake.has_discs:
        sheet.say("parking.per_block_explained")
    parking.gradient(
        sheet, parking.BASES["per_block"]._replace(gradient="holding_gradient_permille")
    )
    parking.write_axle_slide(sheet)
    stands = sheet["standing_gradient_permille"] >= project.hand_brake.required_gradient_permille
    parking.offer_slope(sheet, stands, "project.parking")


def write_air(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.air")
    sheet.say("project.stroke_explained")
    sheet.apply(sizing.stroke_with_collar if sheet.get("collar_m") else sizing.stroke)
    sheet.say("project.reservoir_explained")
    sheet.apply(sizing.swept_volume)
    least = sheet.apply(sizing.least_reservoir, pressure_kpa=loaded_pressures(sheet, project)[0])
    if fitting := [size for size in RESERVOIRS_LITRES if size >= least]:
        sheet.record("standard_reservoir_litres", fitting[0], UNCONFIRMED)


def write_strength(sheet: Worksheet, project: Project, kind: str) -> None:
    sheet.section("project.strength")
    sheet.say("project.strength_explained")
    sheet.apply(sizing.design_rod_force)
    chain = schemes.levers(kind, *LOADED_LEVER)
    schemes.write_statics(sheet, chain)
    sheet.figure(
        "lever_scheme",
        lambda: schemes.drawing(sheet, kind, chain, arms_are_inputs=False),
        "project.arms",
    )
    if not project.brake.has_discs:
        sheet.apply(sizing.tension_stress)
    moments = [sheet.term(lever.force) * sheet.term(lever.near_arm) for lever in chain]
    pins: list[Expr] = [sheet.term(lever.middle_force) for lever in chain]
    if (sheet.get("chain_ratio") or 0) > 1:
        # The second wheelset's levers then carry more than the first's.
        for loads in (moments, pins):
            loads[1:] = [sheet.term("chain_ratio") * load for load in loads[1:]]
    sheet.apply(sizing.bending_moment, moment_knm=maximum(*moments) if moments[1:] else moments[0])
    if project.strength.lever_width_mm is None:
        _size_lever(sheet)
    sheet.apply(sizing.bending_stress)
    sheet.apply(sizing.pin_force, greatest_kn=maximum(*pins) if pins[1:] else pins[0])
    sheet.apply(sizing.shear_stress)
    sheet.apply(sizing.bearing_stress)


def _size_lever(sheet: Worksheet) -> None:
    sheet.say("project.width_explained", allowed_mpa=sheet["allowed_bending_mpa"])
    names = ("bending_moment_nm", "lever_thickness_mm", "pin_diameter_mm", "allowed_bending_mpa")
    least_mm = sizing.least_width(*map(sheet.__getitem__, names))
    least_mm = sheet.record("least_lever_width_mm", least_mm, DERIVED, digits=4)
    sheet.record("lever_width_mm", _WIDTH_STEP_MM * math.ceil(least_mm / _WIDTH_STEP_MM), DERIVED)
