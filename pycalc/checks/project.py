"""The checks of a course project, in the order of its working."""

import math

import numpy as np

from pycalc.catalogue.distances import Allowed
from pycalc.checks import provision, stopping
from pycalc.checks import wagon as common
from pycalc.checks.registry import check
from pycalc.core.expression import Value
from pycalc.core.margin import Margin, at_least, at_most
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.formulas import parking, sizing
from pycalc.models.designed import DesignedWagon

_STRONGER = ("lever_ratio", "cylinder_bore_m", "pressure_kpa")
_STRONGER_EMPTY = ("lever_ratio", "cylinder_bore_m", "empty_pressure_kpa")
_STRONGER_AT_LOADS = ("lever_ratio", "load_control", "empty_pressure_kpa")
_STRONGER_TRAIN = ("lever_ratio", "speed_kmh", "cylinder_bore_m")
# Within a limit by rule, intervals no longer than this err far less than is doubted.
_SAFE_STEP_KMH = 10


def _limit_m(allowed: Allowed) -> float:
    assert allowed.limit
    return allowed.limit.distance_m


@check("adhesion.required")
def friction_brake(wagon: DesignedWagon) -> Margin | None:
    model, allowed = wagon.project.adhesion, wagon.project.allowed
    required = wagon.project.required_force_n_per_kn
    if allowed.made_for or math.isnan(required):
        return None
    return stopping.friction_brake(
        model, allowed, required, model.mean_permitted(wagon.project.braking.speed_kmh)
    )


@check("adhesion.required")
def lower_band_adhesion(wagon: DesignedWagon) -> Margin | None:
    return stopping.lower_band_adhesion(wagon.project.adhesion, wagon.project.allowed)


@check("project.cylinder")
def brake_applies(wagon: DesignedWagon) -> Margin:
    """The working refuses a design whose springs win, and the search must not offer one."""
    project = wagon.project
    return at_least(
        DERIVED,
        piston_force_kn=np.minimum(
            wagon.piston_forces_kn.min(axis=0), project.hand_brake.drive_force_kn
        ),
        springs_force_kn=wagon.spring_force_kn + project.drive.adjuster_force_kn + 1e-9,
    )._replace(quiet=True)


@check("project.loaded_forces")
def loaded_coefficient(wagon: DesignedWagon) -> Margin | None:
    if (least := wagon.project.least_calculated_coefficient) is None:
        return None
    own = wagon.calculated_coefficients[-1]
    return at_least(
        UNCONFIRMED, *_STRONGER, calculated_coefficient=own, least_calculated_coefficient=least
    )


@check("project.empty_forces")
def empty_coefficient(wagon: DesignedWagon) -> Margin | None:
    if (least := wagon.project.empty_least_calculated_coefficient) is None:
        return None
    return at_least(
        UNCONFIRMED,
        *_STRONGER_EMPTY,
        empty_calculated_coefficient=wagon.calculated_coefficients[0],
        empty_least_calculated_coefficient=least,
    )


@check("project.loaded_stop")
def loaded_distance(wagon: DesignedWagon) -> Margin:
    allowed, own_m = wagon.project.allowed, wagon.load_distances_m[-1]
    margin = stopping.within(
        allowed, *_STRONGER, distance_m=own_m, allowed_distance_m=_limit_m(allowed)
    )
    return margin._replace(otherwise=("block_force_kn", "required_block_force_kn"))


@check("project.empty_stop")
def empty_distance(wagon: DesignedWagon) -> Margin:
    """The limits are a loaded train's, and nothing confirms them for an empty wagon."""
    allowed = wagon.project.empty_allowed
    return stopping.within(
        allowed,
        *_STRONGER_EMPTY,
        empty_distance_m=wagon.distances_m[0],
        empty_allowed_distance_m=_limit_m(allowed),
    )._replace(
        source=UNCONFIRMED,
        quiet=bool(wagon.project.allowed.made_for and allowed.made_for),
        otherwise=("empty_block_force_kn", "empty_required_block_force_kn"),
    )


@check("project.slide")
def empty_slide(wagon: DesignedWagon) -> Margin:
    rule, permitted = wagon.project.slide.rules[0], wagon.project.permitted_adhesions
    return common.empty_slide(rule, wagon.adhesions_used[0], permitted[0])


@check("project.slide")
def loaded_slide(wagon: DesignedWagon) -> Margin:
    rule, permitted = wagon.project.slide.rules[0], wagon.project.permitted_adhesions
    return common.loaded_slide(rule, wagon.adhesions_used[-1], permitted[-1])


@check("project.loads")
def load_coefficient(wagon: DesignedWagon) -> Margin | None:
    least = wagon.project.least_calculated_coefficient
    if least is None or not wagon.project.loading.is_swept:
        return None
    return at_least(
        UNCONFIRMED,
        *_STRONGER_AT_LOADS,
        weakest_calculated_coefficient=wagon.calculated_coefficients.min(axis=0),
        least_calculated_coefficient=least,
    )


@check("project.loads")
def load_distance(wagon: DesignedWagon) -> Margin | None:
    project = wagon.project
    if not project.loading.is_swept:
        return None
    return stopping.within(
        project.allowed,
        *_STRONGER_AT_LOADS,
        longest_distance_m=wagon.load_distances_m.max(axis=0),
        allowed_distance_m=_limit_m(project.allowed),
    )._replace(
        quiet=bool(project.allowed.made_for),
        otherwise=("longest_block_force_kn", "longest_required_force_kn"),
    )


@check("project.loads")
def load_slide(wagon: DesignedWagon) -> Margin | None:
    if not wagon.project.loading.is_swept:
        return None
    used, permitted = wagon.adhesions_used, wagon.project.permitted_adhesions
    at = np.argmax(wagon.slide_percents, axis=0)
    return at_most(
        UNCONFIRMED,
        *("lever_ratio", "load_control", "greatest_pressure_kpa"),
        sliding_adhesion_used=used[at, np.arange(len(at))],
        sliding_permitted_adhesion=permitted[at, 0],
    )


@check("project.lower_band")
def lower_band(wagon: DesignedWagon) -> Margin | None:
    first = wagon.project.first_lower_run
    if not (bands := [run.band for run in wagon.project.runs[first:]]):
        return None
    return stopping.lower_band(bands, wagon.distances_m[first:], *_STRONGER)


@check("project.heat")
def block_pressure(wagon: DesignedWagon) -> Margin | None:
    if wagon.project.brake.has_discs:
        return None
    return at_most(
        UNCONFIRMED,
        *("lever_ratio", "cylinder_bore_m"),
        block_pressure_mpa=wagon.block_pressure_mpa,
        allowed_block_pressure_mpa=wagon.project.allowed_block_pressure_mpa,
    )


@check("project.heat")
def block_power(wagon: DesignedWagon) -> Margin | None:
    limit = wagon.project.power_limit
    return limit and common.block_power(wagon.block_power_kw, limit)


@check("project.parking")
def parking_holds(wagon: DesignedWagon) -> Margin:
    required_permille = wagon.project.hand_brake.required_gradient_permille
    return common.parking_holds(wagon.holding_gradient_permille, required_permille)


@check("project.parking")
def parking_own_blocks(wagon: DesignedWagon) -> Margin | None:
    hand_brake, cylinders = wagon.project.hand_brake, wagon.project.drive.cylinders
    if hand_brake.parking_brakes <= cylinders:
        return None
    gradients = wagon.holding_gradient_permille, hand_brake.required_gradient_permille
    return common.parking_own_blocks(*gradients, hand_brake.parking_brakes, cylinders)


@check("project.parking")
def parking_grips(wagon: DesignedWagon) -> Margin:
    project, brake = wagon.project, wagon.project.brake
    brakes = project.hand_brake.parking_brakes, project.drive.cylinders
    share = parking.partly_braked_share(*brakes, brake.braked_axles, brake.axles)
    slide_permille = parking.slide_gradient(project.adhesion.static_adhesion, share)
    return common.parking_grips(slide_permille, project.hand_brake.required_gradient_permille)


@check("project.air")
def stroke(wagon: DesignedWagon) -> Margin:
    return at_most(
        DERIVED,
        *("stroke_m", "lever_ratio", "block_clearance_m"),
        expected_stroke_m=wagon.expected_stroke_m,
        stroke_m=wagon.project.drive.stroke_m,
    )


@check("project.air")
def reservoir(wagon: DesignedWagon) -> Margin:
    return at_least(
        DERIVED,
        *("reservoir_litres", "cylinder_bore_m", "charging_pressure_kpa"),
        reservoir_litres=wagon.project.drive.reservoir_litres,
        least_reservoir_litres=wagon.least_reservoir_litres,
    )


def _stress(size: str, **pair: Value) -> Margin:
    return at_most(UNCONFIRMED, size, "lever_ratio", **pair)


@check("project.strength")
def bending(wagon: DesignedWagon) -> Margin | None:
    parts = wagon.project.strength
    if parts.lever_width_mm is None:
        return None
    section = parts.lever_thickness_mm, parts.lever_width_mm, parts.pin_diameter_mm
    stress = sizing.bending_stress(wagon.bending_moment_nm, *section)
    return _stress(
        "lever_width_mm", bending_stress_mpa=stress, allowed_bending_mpa=parts.allowed_bending_mpa
    )


@check("project.strength")
def tension(wagon: DesignedWagon) -> Margin | None:
    parts = wagon.project.strength
    if parts.rod_diameter_mm is None:
        return None
    stress = sizing.tension_stress(wagon.pull_rod_force_kn, parts.rod_diameter_mm)
    return _stress(
        "rod_diameter_mm", tension_stress_mpa=stress, allowed_tension_mpa=parts.allowed_tension_mpa
    )


@check("project.strength")
def shear(wagon: DesignedWagon) -> Margin:
    parts = wagon.project.strength
    stress = sizing.shear_stress(wagon.pin_force_kn, parts.pin_diameter_mm)
    return _stress(
        "pin_diameter_mm", shear_stress_mpa=stress, allowed_shear_mpa=parts.allowed_shear_mpa
    )


@check("project.strength")
def bearing(wagon: DesignedWagon) -> Margin:
    parts = wagon.project.strength
    stress = sizing.bearing_stress(
        wagon.pin_force_kn, parts.pin_diameter_mm, parts.lever_thickness_mm
    )
    return _stress(
        "lever_thickness_mm",
        bearing_stress_mpa=stress,
        allowed_bearing_mpa=parts.allowed_bearing_mpa,
    )


@check("project.train_stop")
def stop_possible(wagon: DesignedWagon) -> Margin | None:
    consist = wagon.project.consist
    if not consist or consist.gradient_permille >= 0:
        return None
    return stopping.stop_possible(
        wagon.least_retarding_force_n_per_t(consist), consist.gradient_permille
    )


@check("project.train_stop")
def train_distance(wagon: DesignedWagon) -> Margin | None:
    if not (consist := wagon.project.consist):
        return None
    return stopping.within(
        consist.allowed,
        *_STRONGER_TRAIN,
        train_distance_m=wagon.train_distances_m(consist)[0],
        train_allowed_distance_m=_limit_m(consist.allowed),
    )


@check("project.train_stop")
def train_lower_band(wagon: DesignedWagon) -> Margin | None:
    consist = wagon.project.consist
    if not consist or not (bands := consist.allowed.lower):
        return None
    margin = stopping.lower_band(bands, wagon.train_distances_m(consist)[1:], *_STRONGER_TRAIN)
    names = "train_lower_band_distance_m", "train_lower_band_allowed_m"
    return margin._replace(name="train_lower_band", names=names)


@check("project.train_stop")
def coarse_intervals(wagon: DesignedWagon) -> Margin | None:
    if not (consist := wagon.project.consist):
        return None
    is_by_rule = consist.bands[0].limit.kind != "typed" and not consist.allowed.made_for
    if is_by_rule and consist.step_kmh <= _SAFE_STEP_KMH:
        return None
    distances_m = wagon.train_distances_m(consist)[0], wagon.fine_train_distance_m(consist)
    return stopping.coarse_intervals(*distances_m)


@check("project.own_force")
def stencil(wagon: DesignedWagon) -> Margin | None:
    consist = wagon.project.consist
    if not consist or consist.axle_force_tf is None:
        return None
    return at_least(
        DERIVED,
        *("axle_force_tf", "lever_ratio"),
        equivalent_axle_force_tf=consist.equivalent_axle_force(wagon.calculated_force_kn),
        axle_force_tf=consist.axle_force_tf,
    )


@check("project.provision")
def provision_force(wagon: DesignedWagon) -> Margin | None:
    consist = wagon.project.consist
    if not consist or not (train := consist.provision):
        return None
    axle_tf = consist.counted_force(consist.equivalent_axle_force(wagon.calculated_force_kn))
    return provision.provision_force(
        train, train.working_axles * axle_tf + train.locomotive_force_tf
    )


@check("project.provision")
def provision_speed(wagon: DesignedWagon) -> Margin | None:
    train = wagon.project.consist and wagon.project.consist.provision
    return provision.provision_speed(train) if train else None


@check("project.provision")
def provision_holding(wagon: DesignedWagon) -> Margin | None:
    train = wagon.project.consist and wagon.project.consist.provision
    return provision.provision_holding(train) if train else None
