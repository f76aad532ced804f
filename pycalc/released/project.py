"""The designs that a release passed for a project. It made each check a bound on the ratio."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from pycalc import project as topic
from pycalc.base.messages import InputError, Message, Problem
from pycalc.catalogue import rule_book
from pycalc.catalogue.parts import Cylinder
from pycalc.core.expression import GRAVITY, Value
from pycalc.core.worksheet import Worksheet
from pycalc.exercises.ranges import Given
from pycalc.formulas import cylinder, friction, heat, parking, rigging, sizing
from pycalc.methods.project.reading import own_cylinder, read_project
from pycalc.models.consist import Consist
from pycalc.models.project import Project
from pycalc.released.releases import POWER_KW, Release, allowed_distance
from pycalc.released.spans import BORES_M, RATIOS, Spans
from pycalc.simulation import coefficient_for

_LEAST_SPEED_KMH = 40
_LEAST_COEFFICIENTS = (0.14, 0.22)
# Up to 120 km/h and above it.
_BLOCK_PRESSURES_MPA = {"composite": (0.9, 0.6), "cast_iron": (1.3, 0.9), "phosphorous": (1.3, 0.9)}
_FORCES_KN, _GRID = (0.01, 1000), 48


def spans(release: Release, given: Given) -> Spans:
    """Raises `InputError` where the release refused the task."""
    sheet = topic.TOPIC.sheet(given | _former_limits(release, given))
    project, own = read_project(sheet), own_cylinder(sheet)
    bores_m: Value = np.union1d(BORES_M, own.cylinder_bore_m)
    cylinders = own._replace(cylinder_bore_m=bores_m)
    with np.errstate(divide="ignore", invalid="ignore"):
        low = np.full_like(bores_m, RATIOS[0])
        for ratios in _least_ratios(sheet, project, cylinders):
            low = np.maximum(low, ratios)
        high = np.full_like(bores_m, RATIOS[1] if _has_hope(sheet, project) else 0)
        for ratios in _greatest_ratios(release, sheet, project, cylinders):
            high = np.minimum(high, ratios)
    return Spans(bores_m, low, high, sheet["lever_ratio"], own.cylinder_bore_m)


def _former_limits(release: Release, given: Given) -> Given:
    case = topic.TOPIC.read(given)
    speed_kmh = case["speed_kmh"]
    assert isinstance(speed_kmh, float)
    empty_kmh = case["empty_speed_kmh"] or speed_kmh
    assert isinstance(empty_kmh, float)
    if speed_kmh < _LEAST_SPEED_KMH:
        raise _refusal()
    loaded_m = case["allowed_distance_m"] or allowed_distance(case, speed_kmh)
    limits = {
        "allowed_distance_m": loaded_m,
        "empty_allowed_distance_m": loaded_m
        if empty_kmh == speed_kmh
        else allowed_distance(case, empty_kmh),
        "train_allowed_distance_m": allowed_distance(case, speed_kmh, is_train=True),
        "coach_slide_factor": case["unloading_factor"],
        "slide_from_kmh": 0.0 if release is Release.FIRST else None,
    }
    return {
        name: limit
        for name, limit in limits.items()
        if isinstance(limit, float) and name in case and case[name] is None
    }


def _refusal() -> InputError:
    return InputError(Problem(None, Message("variants.no_design")))


def _has_hope(sheet: Worksheet, project: Project) -> bool:
    """The checks that no ratio or bore affects."""
    brake, hand_brake, adhesion = project.brake, project.hand_brake, project.adhesion
    stop = sheet["speed_kmh"], sheet["gradient_permille"], sheet["allowed_distance_m"]
    brakes = hand_brake.parking_brakes, project.drive.cylinders
    share = parking.partly_braked_share(*brakes, brake.braked_axles, brake.axles)
    slide_permille = parking.slide_gradient(adhesion.static_adhesion, share)
    return bool(
        not adhesion.required(*stop).item() > adhesion.mean_permitted(stop[0])
        and slide_permille >= hand_brake.required_gradient_permille
        and (not project.consist or _is_provided(sheet, project, project.consist))
    )


def _is_provided(sheet: Worksheet, project: Project, consist: Consist) -> bool:
    """By three norms, with the stated force and without the locomotive."""
    if (train := consist.provision) is None:
        return True
    axle_tf = train.groups[0].force_tf
    if project.brake.has_discs and consist.axle_force_tf is None:
        axle_tf = rule_book.AXLE_FORCES_TF[str(rule_book.disc_coach_entry(consist.speed_kmh))]
    usual_tf = 60 if project.is_coach else 33 if project.loading.load_t else 55
    required_tf = train.wagons_mass_t * (train.force_norm_tf or usual_tf) / 100
    return train.working_axles * axle_tf >= required_tf * (1 - 1e-9)


def _ratio(project: Project, force_kn: Value, rod_kn: Value) -> Value:
    """The ratio that gives that block force; infinite where the springs win."""
    drive = project.drive
    ratio = force_kn * project.brake.blocks / (drive.cylinders * rod_kn * drive.rigging_efficiency)
    return np.where(rod_kn > 0, ratio, np.inf)


def _piston(project: Project, cylinders: Cylinder, pressure_kpa: Value) -> Value:
    efficiency = project.drive.cylinder_efficiency
    return cylinder.piston_force(cylinders.cylinder_bore_m, pressure_kpa, efficiency)


def _spring(cylinders: Cylinder, stroke_m: float) -> Value:
    spring = cylinders.spring_preload_kn, cylinders.spring_stiffness_kn_per_m
    return cylinder.spring_force(*spring, stroke_m)


def _force_to_stop(project: Project, mass_t: Value, speed_kmh: float, limit_m: float) -> Value:
    braking = project.braking.but(mass_t=mass_t, speed_kmh=speed_kmh)
    return project.brake.force(np.minimum(coefficient_for(braking, limit_m), 1e3), mass_t)


def _least_ratios(sheet: Worksheet, project: Project, cylinders: Cylinder) -> Iterator[Value]:
    brake, loads, drive = project.brake, project.loads, project.drive
    springs_kn = _spring(cylinders, drive.stroke_m) + drive.adjuster_force_kn
    rods_kn = _piston(project, cylinders, loads.least_kpa) - springs_kn
    loaded = slice(None) if project.loading.is_swept else slice(-1, None)
    stop = sheet["speed_kmh"], sheet["allowed_distance_m"]
    forces_kn = _force_to_stop(project, loads.mass_t[loaded, 0], *stop)[:, None]
    if not forces_kn[-1]:
        raise _refusal()
    yield _ratio(project, forces_kn, rods_kn[loaded]).max(axis=0)
    stop = project.empty_speed_kmh, sheet["empty_allowed_distance_m"]
    yield _ratio(project, _force_to_stop(project, project.loading.tare_t, *stop), rods_kn[0])

    has_usual = not (project.is_coach or brake.has_discs) and brake.material == "composite"
    names = "least_calculated_coefficient", "empty_least_calculated_coefficient"
    for name, usual, rows in zip(names, _LEAST_COEFFICIENTS, (loaded, slice(1)), strict=True):
        if least := sheet.get(name) or has_usual * usual:
            force_kn = replace(brake, method="calculated").force(least, loads.mass_t[rows])
            yield _ratio(project, force_kn, rods_kn[rows]).max(axis=0)
    if consist := project.consist:
        calculated_kn = _train_force(consist, sheet["train_allowed_distance_m"])
        if consist.axle_force_tf and consist.provision:
            axle_kn = consist.axle_force_tf * GRAVITY / consist.iron_ratio_from(consist.speed_kmh)
            calculated_kn = max(calculated_kn, axle_kn * brake.axles / brake.blocks)
        yield _ratio(project, _actual_force(project, calculated_kn), rods_kn[-1])

    hand_brake = project.hand_brake
    friction_kn = sheet.value(
        parking.needed_friction_force,
        mass_t=project.loading.mass_t,
        brake_blocks=parking.brake_blocks(brake.blocks, drive.cylinders),
        radius_ratio=brake.radius_ratio,
    )
    force_kn = (
        friction_kn / brake.pad_friction if brake.has_discs else _at_rest(project, friction_kn)
    )
    yield _ratio(project, force_kn, hand_brake.drive_force_kn - springs_kn)


def _actual_force(project: Project, calculated_kn: float) -> Value:
    law = project.brake.law
    return (
        calculated_kn if project.brake.has_discs else _at_rest(project, calculated_kn * law.nominal)
    )


def _at_rest(project: Project, friction_kn: Value) -> Value:
    """The block force that gives that friction force at rest."""
    law = project.brake.law
    return friction.actual_force(friction_kn, law.peak, **law.force_constants)


def _train_force(consist: Consist, limit_m: float) -> float:
    """The calculated force above which the train always stops in time."""
    low_kn, high_kn = _FORCES_KN
    for _ in range(3):
        forces_kn = np.geomspace(low_kn, high_kn, _GRID)
        late = np.flatnonzero(~(consist.distances(forces_kn)[0] <= limit_m))
        if not late.size:
            return low_kn
        if late[-1] == _GRID - 1:
            return 100 * high_kn
        low_kn, high_kn = forces_kn[late[-1] : late[-1] + 2]
    return high_kn


def _greatest_ratios(
    release: Release, sheet: Worksheet, project: Project, cylinders: Cylinder
) -> Iterator[Value]:
    brake, loads, drive = project.brake, project.loads, project.drive
    spring_kn = _spring(cylinders, drive.shortest_stroke_m)
    rods_kn = _piston(project, cylinders, loads.greatest_kpa) - spring_kn
    weight_kn = brake.braked_mass(loads.mass_t) * GRAVITY / brake.blocks
    by_speed = brake.friction(0, project.critical_speeds_kmh) / brake.friction(0, 0)
    friction_kn = project.permitted_adhesions * weight_kn / by_speed
    forces_kn = (
        friction_kn / brake.friction(0, 0) if brake.has_discs else _at_rest(project, friction_kn)
    )
    yield _ratio(project, forces_kn, rods_kn).min(axis=0)
    if not brake.has_discs:
        usual_mpa = _BLOCK_PRESSURES_MPA[brake.material][sheet["speed_kmh"] > 120]
        allowed_mpa = sheet.get("allowed_block_pressure_mpa") or usual_mpa
        force_kn = sizing.force_for_pressure(allowed_mpa, sheet["block_area_m2"])
        yield _ratio(project, force_kn, rods_kn[-1])
    if (
        power_kw := sheet.get("allowed_power_kw")
        or (not brake.has_discs) * POWER_KW[brake.material]
    ):
        yield _ratio(project, _force_for_power(release, sheet, project, power_kw), rods_kn[-1])
    yield (drive.stroke_m - drive.elastic_stroke_m - drive.collar_m) / drive.block_clearance_m
    pressures_kpa = loads.greatest_kpa if release is Release.FIRST else loads.least_kpa
    litres = reservoir_litres(sheet, pressures_kpa[-1, 0], cylinders.cylinder_bore_m)
    yield np.where(litres <= drive.reservoir_litres, np.inf, 0)
    piston_kn = np.maximum(rods_kn[-1], project.hand_brake.drive_force_kn)
    for force_kn in _bearable_forces(sheet, project, piston_kn):
        yield project.levers.bogie_lever_ratio * force_kn / piston_kn


def reservoir_litres(
    case: Worksheet | Mapping[str, float], pressure_kpa: float, bore_m: Value
) -> Value:
    swept_litres = sizing.swept_volume(bore_m, case["stroke_m"])
    air = case["dead_volume_litres"], case["charging_pressure_kpa"]
    return sizing.least_reservoir(case["cylinders"], pressure_kpa, swept_litres, *air)


def _force_for_power(
    release: Release, sheet: Worksheet, project: Project, allowed_kw: float
) -> Value:
    mass_t, speed_kmh = project.loading.mass_t, sheet["speed_kmh"]
    if release is not Release.FIRST:
        allowed_kw -= sheet.value(heat.gravity_power, mass_t=mass_t)
    if allowed_kw <= 0:
        return 0
    least_m = heat.block_power(speed_kmh, mass_t, allowed_kw, project.brake.blocks)
    return _force_to_stop(project, mass_t, speed_kmh, least_m)


def _bearable_forces(sheet: Worksheet, project: Project, piston_kn: Value) -> Iterator[Value]:
    """At the cylinder lever's far end, by each stress."""
    levers, parts, length_m = project.levers, project.strength, project.drive.lever_length_m
    moment_arm_m, pin_gain = 0.0, 1.0
    if not project.brake.has_discs:
        c, d, e, f = levers.arm_c_m, levers.arm_d_m, levers.arm_e_m, levers.arm_f_m
        pull = rigging.equalised_force(1) if levers.scheme == "eight_axle" else 1
        pull *= max(1, levers.chain_ratio)
        strut = rigging.end_force(pull, c, d)
        moment_arm_m = max(pull * c, strut * e)
        pin_gain = max(rigging.middle_force(pull, c, d), rigging.middle_force(strut, e, f))
        yield sheet["allowed_tension_mpa"] / sizing.tension_stress(1, sheet["rod_diameter_mm"])
    pin_mm, thickness_mm = parts.pin_diameter_mm, parts.lever_thickness_mm
    if parts.lever_width_mm:
        stress_mpa = sizing.bending_stress(1000, thickness_mm, parts.lever_width_mm, pin_mm)
        moment_knm = parts.allowed_bending_mpa / stress_mpa
        driving_m = np.minimum(moment_knm / piston_kn, length_m)
        yield rigging.end_force(piston_kn, driving_m, length_m - driving_m)
        yield moment_knm / moment_arm_m if moment_arm_m else np.inf
    for pin_kn in (
        parts.allowed_shear_mpa / sizing.shear_stress(1, pin_mm),
        parts.allowed_bearing_mpa / sizing.bearing_stress(1, pin_mm, thickness_mm),
    ):
        yield np.minimum(pin_kn - piston_kn, pin_kn / pin_gain)
