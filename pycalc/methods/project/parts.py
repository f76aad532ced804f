"""The parking brake, the air supply, and the strength of the rigging."""

from pycalc.core.expression import maximum
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures.lever import scheme
from pycalc.figures.parking import forces_on_gradient
from pycalc.formulas import rigging, sizing
from pycalc.methods import parking
from pycalc.methods.project import case
from pycalc.methods.rigging import statics

_LOADED_LEVER = ("design_rod_force_kn", "hole_arm_a_m", "hole_arm_b_m")


def write_parking(sheet: Worksheet) -> None:
    sheet.section("project.parking")
    parking.drive(sheet)
    parking.block_forces(sheet)
    if not case.has_discs(sheet):
        sheet.say("parking.per_block_explained")
    parking.gradient(sheet, "per_block", "holding_gradient_permille")
    parking.check_holding(sheet)
    parking.axle_slide(sheet)
    sheet.figure("parking_forces", lambda: forces_on_gradient(sheet))


def write_air(sheet: Worksheet) -> None:
    sheet.section("project.air")
    sheet.say("project.stroke_explained")
    sheet.apply(sizing.stroke)
    sheet.check("stroke", "expected_stroke_m", "<=", "stroke_m", DERIVED)
    sheet.say("project.reservoir_explained")
    sheet.apply(sizing.swept_volume)
    least = sheet.apply(
        sizing.least_reservoir, greatest_pressure_kpa=case.greatest_pressure(sheet, "loaded")
    )
    if fitting := [size for size in sizing.USUAL_RESERVOIRS_LITRES if size >= least]:
        sheet.record("standard_reservoir_litres", fitting[0], UNCONFIRMED)
    sheet.check("reservoir", "reservoir_litres", ">=", "least_reservoir_litres", DERIVED)


def write_strength(sheet: Worksheet) -> None:
    sheet.section("project.strength")
    sheet.say("project.strength_explained")
    sheet.apply(sizing.design_rod_force)
    levers = [_LOADED_LEVER[:2]]
    pins = ["fulcrum_force_kn"]
    if case.has_discs(sheet):
        force, near, far = _LOADED_LEVER
        sheet.apply(rigging.middle_force, force_kn=force, near_arm_m=near, far_arm_m=far)
    else:
        statics(sheet, *_LOADED_LEVER)
        sheet.figure("lever_scheme", lambda: scheme(sheet, *_LOADED_LEVER))
        levers += [("pull_rod_force_kn", "arm_c_m"), ("strut_force_kn", "arm_e_m")]
        pins += ["live_beam_force_kn", "dead_beam_force_kn"]
        sheet.apply(sizing.tension_stress)
    moments = [sheet.term(force) * sheet.term(arm) for force, arm in levers]
    forces = [sheet.term(pin) for pin in pins]
    sheet.apply(sizing.bending_moment, moment_knm=maximum(*moments) if moments[1:] else moments[0])
    sheet.apply(sizing.bending_stress)
    sheet.apply(sizing.pin_force, greatest_kn=maximum(*forces) if forces[1:] else forces[0])
    sheet.apply(sizing.shear_stress)
    sheet.apply(sizing.bearing_stress)
    for kind in ("bending", "tension", "shear", "bearing"):
        if f"{kind}_stress_mpa" in sheet:
            sheet.check(kind, f"{kind}_stress_mpa", "<=", f"allowed_{kind}_mpa", UNCONFIRMED)
