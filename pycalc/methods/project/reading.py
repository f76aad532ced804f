"""From a project's inputs to its typed model, with the refusals of impossible wagons."""

import math
from dataclasses import replace
from itertools import pairwise

from pycalc.base.messages import Measure
from pycalc.catalogue import distances, norms, rule_book
from pycalc.catalogue.distances import Allowed
from pycalc.catalogue.make_up import Group
from pycalc.catalogue.parts import Cylinder, Span
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import mass
from pycalc.methods import limits, provision, schemes, slide, train_stop
from pycalc.methods.project.inputs import OF_THE_TRAIN
from pycalc.methods.stop import chosen_braking
from pycalc.methods.wagon import greatest, require_shared_blocks, shortest_stroke, wrong_order
from pycalc.models.adhesion import Adhesion
from pycalc.models.brake import Brake
from pycalc.models.consist import Consist
from pycalc.models.haulage import Haulage, freight_rule
from pycalc.models.loads import Loading
from pycalc.models.project import Drive, HandBrake, Project, Strength, TypedLimits
from pycalc.models.provision import Provision
from pycalc.models.slide import SlideRule

_MOST_WAGONS = 250
# The inputs that hold the least and the greatest pressure of each mode, from the empty one up.
_MODES = (
    ("empty_pressure_kpa", "empty_greatest_pressure_kpa"),
    ("medium_pressure_kpa", "medium_greatest_pressure_kpa"),
    ("pressure_kpa", "greatest_pressure_kpa"),
)


def pressure_names(sheet: Worksheet) -> list[tuple[str, str]]:
    """The inputs that serve as the least and the greatest pressure of each of its modes."""
    return [(least, greatest(sheet, least, most)) for least, most in _MODES if least in sheet]


def own_cylinder(sheet: Worksheet) -> Cylinder:
    return Cylinder(*(sheet[name] for name in Cylinder._fields))


def read_project(sheet: Worksheet) -> Project:
    """From a sheet that holds only inputs. Its own ratio and bore need not even apply the brake."""
    _check_inputs(sheet)
    brake = sheet.model(Brake)
    modes = tuple(Span(sheet[least], sheet[most]) for least, most in pressure_names(sheet))
    loading = sheet.model(Loading, brake=brake, modes=modes)
    adhesion = sheet.model(Adhesion, axle_load_kn=mass.axle_load(loading.mass_t, brake.axles))
    allowed, empty_kmh = _known(sheet, "allowed_distance_m"), slide.empty_top_speed(sheet)
    return Project(
        loading=loading,
        levers=schemes.levers_of(sheet),
        drive=sheet.model(Drive, shortest_stroke_m=sheet[shortest_stroke(sheet)]),
        hand_brake=sheet.model(HandBrake),
        strength=sheet.model(Strength),
        adhesion=adhesion,
        slide=sheet.model(SlideRule).at_strongest(),
        braking=chosen_braking(sheet, sheet["speed_kmh"], loading.mass_t).but(coefficient=1),
        empty_speed_kmh=empty_kmh,
        allowed=allowed,
        empty_allowed=_empty_allowed(sheet, allowed, empty_kmh),
        limits=sheet.model(TypedLimits),
        consist=_consist(sheet, loading, adhesion),
    )


def _check_inputs(sheet: Worksheet) -> None:
    require_shared_blocks(sheet)
    schemes.require_fit(sheet)
    ranges = pressure_names(sheet)
    loaded_kpa = sheet[ranges[-1][1]]
    if sheet["charging_pressure_kpa"] <= loaded_kpa:
        sheet.reject("charging_pressure_kpa", "project.charging_too_low", cylinder_kpa=loaded_kpa)
    for (least, most), (next_least, next_most) in pairwise(ranges):
        if sheet[most] > sheet[next_most]:
            raise wrong_order(sheet, most, next_most, first=most)
        if sheet[least] > sheet[next_least] and sheet.chose("load_control", "manual", "automatic"):
            raise wrong_order(sheet, least, next_least, first=least)
    if sheet["pin_diameter_mm"] >= (sheet.get("lever_width_mm") or math.inf):
        sheet.reject("pin_diameter_mm", "project.hole_too_wide", width_mm=sheet["lever_width_mm"])
    for least, most in ranges:
        if most == least:
            sheet.warn("project.pressure_raised", pressure_kpa=sheet[least])
    if shortest_stroke(sheet) == "stroke_m":
        sheet.warn("project.stroke_shortened", stroke_m=sheet["stroke_m"])
    is_iron = sheet.chose("material", "cast_iron", "phosphorous")
    if is_iron and sheet["axles"] >= 6 and sheet.chose("bogie", "freight"):
        sheet.warn("scheme.composite_only")


def _known(
    sheet: Worksheet, name: str, speed_kmh: float | None = None, is_train: bool = False
) -> Allowed:
    vehicle = limits.vehicle_of(sheet)
    if is_train:
        vehicle = vehicle._replace(is_train=True, held_to_level=False)
    allowed = limits.allowed_for(sheet, name, vehicle, speed_kmh)
    if allowed.limit is None:
        sheet.reject(name, "wagon.no_allowed_distance")
    return allowed


def _empty_allowed(sheet: Worksheet, loaded: Allowed, speed_kmh: float) -> Allowed:
    """An empty wagon is never allowed less than a distance that was typed for the loaded one."""
    name = "empty_allowed_distance_m"
    if not sheet.is_given(name) and speed_kmh == sheet["speed_kmh"]:
        return loaded
    own = _known(sheet, name, speed_kmh)
    assert own.limit
    typed_m = 0 if sheet.is_given(name) else sheet.get("allowed_distance_m") or 0
    return distances.typed(typed_m) if typed_m >= own.limit.distance_m else own


def _consist(sheet: Worksheet, loading: Loading, adhesion: Adhesion) -> Consist | None:
    if "train_mass_t" not in sheet:
        sheet.leave_idle(OF_THE_TRAIN, "project.no_train")
        return None
    wagons = math.floor(sheet["train_mass_t"] / loading.mass_t + 1e-9)
    if not wagons:
        sheet.reject("train_mass_t", "project.train_too_light", wagon_t=loading.mass_t)
    if wagons > _MOST_WAGONS:
        counts = {"wagons": Measure(wagons), "most": Measure(_MOST_WAGONS)}
        sheet.reject("train_mass_t", "project.train_too_long", **counts)
    if sheet["cut_out_wagons"] >= wagons:
        sheet.reject("cut_out_wagons", "project.all_cut_out", wagons=Measure(wagons))
    train_stop.require_locomotive(sheet)
    is_by_axles = sheet.chose("train_kind", "by_bogie") and sheet.chose("bogie", "freight")
    return sheet.model(
        Consist,
        wagons=wagons,
        wagon_mass_t=loading.mass_t,
        brake=loading.brake,
        haulage=sheet.model(Haulage),
        preparation_rule=freight_rule(wagons * sheet["axles"])
        if is_by_axles
        else adhesion.preparation_rule,
        allowed=_known(sheet, "train_allowed_distance_m", is_train=True),
        provision=_provision(sheet, wagons, loading),
    )


def _provision(sheet: Worksheet, wagons: int, loading: Loading) -> Provision | None:
    """None for a wagon that has neither a stencilled force nor a row in the rule book."""
    brake, is_coach = loading.brake, sheet.chose("bogie", "passenger")
    size = wagons, brake.axles, loading.tare_t, loading.load_t
    group = Group(
        *size, brake.material, "coach" if is_coach else "freight", sheet.get("axle_force_tf")
    )

    def train_of(force_tf: float | None) -> Provision:
        descent_permille = max(-sheet["gradient_permille"], 0)
        return provision.model_of(sheet, [replace(group, axle_force_tf=force_tf)], descent_permille)

    if group.axle_force_tf is not None or not brake.has_discs:
        return train_of(group.axle_force_tf) if group.has_force else None
    if not is_coach or (entry := rule_book.disc_coach_entry(sheet["speed_kmh"])) is None:
        return None
    # A faster coach is credited with more force, but must be provided at a lower speed too.
    slowest_kmh = norms.NORMS[norms.PASSENGER[0]].gentle_kmh
    slow = train_of(rule_book.AXLE_FORCES_TF[str(rule_book.disc_coach_entry(slowest_kmh))])
    is_short = slow.total_force_tf < replace(slow, speed_kmh=slowest_kmh).required_force_tf
    return slow if is_short else train_of(rule_book.AXLE_FORCES_TF[entry])
