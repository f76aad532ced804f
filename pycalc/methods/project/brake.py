"""The chosen cylinder and lever ratio: the forces they give, and the stops that follow."""

from pycalc.core.expression import Value
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.figures.distance import Air, played, speed_along_track
from pycalc.formulas import cylinder, friction, motion, rigging, sizing
from pycalc.methods import brake_force, heat, limits, schemes, slide
from pycalc.methods import rigging as levers
from pycalc.methods import stop as stopping
from pycalc.methods.names import COEFFICIENT_NAMES, EMPTY, LOADED, Forces
from pycalc.methods.project.limits import braking_of
from pycalc.methods.project.reading import pressure_names
from pycalc.methods.wagon import shortest_stroke
from pycalc.models.designed import DesignedWagon
from pycalc.models.project import Project
from pycalc.models.slide import SlideRule
from pycalc.simulation import stop


def loaded_pressures(sheet: Worksheet, project: Project) -> tuple[str, str]:
    """The names of the full wagon's least and greatest pressure."""
    return pressure_names(sheet)[project.loading.full_mode]


def write_cylinder_and_levers(sheet: Worksheet, project: Project) -> str:
    """Returns the scheme to draw."""
    sheet.section("project.cylinder")
    sheet.say("project.cylinder_explained")
    pressure = loaded_pressures(sheet, project)[0]
    if pressure != "pressure_kpa":
        sheet.warn("project.lower_mode", pressure_kpa=sheet[pressure])
    levers.rod_force(sheet, pressure)
    levers.least_bore(sheet, pressure)
    sheet.apply(rigging.required_ratio)

    sheet.section("project.arms")
    if sheet.chose("scheme", "by_parts") and not project.brake.has_discs:
        sheet.apply(sizing.pairs_by_blocks)
    kind = schemes.write_bogie_ratio(sheet)
    schemes.hole_position(sheet, "lever_ratio", "hole_arm_a_m", "hole_arm_b_m")
    return kind


def write_forces(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.loaded_forces")
    sheet.apply(cylinder.block_force)
    if project.brake.has_discs:
        brake_force.complete_disc(sheet)
    else:
        brake_force.complete_blocks(sheet)
        sheet.detail(lambda: _frictions(sheet, project))
    sheet.section("project.empty_forces")
    write_block_force(sheet, EMPTY.forces, "empty_pressure_kpa")
    operands: dict[str, Value] = {"block_force_kn": EMPTY.forces.block, "mass_t": EMPTY.mass}
    if project.brake.has_discs:
        sheet.apply(motion.disc_coefficient, into=COEFFICIENT_NAMES["disc"].empty, **operands)
    else:
        sheet.apply(cylinder.actual_coefficient, into=COEFFICIENT_NAMES["actual"].empty, **operands)
        brake_force.write_calculated(sheet, EMPTY.forces)


def write_block_force(sheet: Worksheet, names: Forces, pressure: str) -> None:
    """Of a wagon that is not full, whose pressure the empty mode's bounds from below."""
    sheet.apply(cylinder.piston_force, into=names.piston, pressure_kpa=pressure)
    if sheet.apply(cylinder.rod_force, into=names.rod, piston_force_kn=names.piston) <= 0:
        levers.refuse_weak_piston(sheet, "empty_pressure_kpa", names.piston)
    sheet.apply(cylinder.block_force, into=names.block, rod_force_kn=names.rod)


def write_stops(sheet: Worksheet, project: Project) -> None:
    names = COEFFICIENT_NAMES[project.brake.method]
    sheet.section("project.loaded_stop")
    loaded = braking_of(sheet, project, LOADED).but(coefficient=sheet[names.own])
    sheet.detail(lambda: stopping.write_equation(sheet, loaded))
    _, course = stopping.write_stop(sheet, loaded)
    allowed_m, pressure_kpa = (
        sheet[LOADED.allowed_distance],
        sheet[loaded_pressures(sheet, project)[0]],
    )
    air = Air(pressure_kpa, sheet[LOADED.forces.piston], sheet[LOADED.forces.rod])
    sheet.figure("stop_path", lambda: speed_along_track(course(), allowed_m))
    sheet.course(
        ["stop_path"],
        lambda: played(sheet.model(SlideRule), project.brake, loaded, course(), allowed_m, air),
    )

    sheet.section("project.empty_stop")
    empty = braking_of(sheet, project, EMPTY).but(coefficient=sheet[names.empty])
    sheet.say("project.empty_stop_explained", speed_kmh=empty.speed_kmh)
    if (end := stop(empty)).stops:
        sheet.record("empty_distance_m", end.distance_m, DERIVED)
    else:
        sheet.say("stop.never")


def write_lower_band(sheet: Worksheet, wagon: DesignedWagon) -> None:
    first = wagon.project.first_lower_run
    if bands := [run.band for run in wagon.project.runs[first:]]:
        sheet.section("project.lower_band")
        limits.write_lower_band(sheet, bands, wagon.distances_m[first:])


def write_slide(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.slide")
    sheet.say("distance.slide_at_strongest")
    loadings = []
    for state, pressure, top_kmh in (
        (EMPTY, pressure_names(sheet)[0][1], project.empty_speed_kmh),
        (LOADED, loaded_pressures(sheet, project)[1], project.braking.speed_kmh),
    ):
        force = slide.strongest_force(sheet, state, pressure, shortest_stroke(sheet))
        loadings.append(slide.Loading(state, state.mass, force, top_kmh))
    slide.write_slide(sheet, project.slide, loadings)


def write_heat(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.heat")
    if not project.brake.has_discs:
        sheet.apply(sizing.block_pressure, block_force_kn=LOADED.slide_force)
    heat.write_duty(
        sheet, braking_of(sheet, project, LOADED), LOADED.slide_force, project.power_limit
    )


def _frictions(sheet: Worksheet, project: Project) -> None:
    sheet.section("project.friction")
    material = project.brake.law
    by_speed = material.speed_constants
    calculated: dict[str, Value] = {"nominal": material.nominal, **by_speed}
    sheet.apply(
        friction.actual_friction,
        source=material.actual_source,
        peak=material.peak,
        **material.force_constants,
        **by_speed,
    )
    sheet.apply(friction.calculated_friction, source=material.calculated_source, **calculated)
    sheet.apply(friction.mean_calculated_friction, **calculated)
