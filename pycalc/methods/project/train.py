"""A train of the designed wagons: its stop, and whether it is provided with brakes."""

from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Operand, Worksheet
from pycalc.formulas import intervals, mass
from pycalc.methods import certificate, holding, limits, provision, train_stop
from pycalc.models.consist import Consist
from pycalc.models.designed import DesignedWagon
from pycalc.models.provision import Provision

NAMES = train_stop.StopNames(
    friction="train_calculated_friction",
    specific_force="train_specific_force_n_per_kn",
    preparation="train_preparation_s",
    distance="train_distance_m",
    time="train_stop_time_s",
    deceleration="train_mean_deceleration_m_per_s2",
    limit="train_allowed_distance_m",
)


def write_train(sheet: Worksheet, wagon: DesignedWagon, consist: Consist) -> Provision | None:
    """Returns the provision as it is counted."""
    _write_consist(sheet, consist)
    _write_stop(sheet, wagon, consist)
    if consist.provision is None:
        sheet.section("project.provision")
        sheet.say("project.not_in_rule_book")
        sheet.reserve("project.not_in_rule_book")
        return None
    train = _write_own_force(sheet, consist, consist.provision)
    sheet.section("project.provision")
    provision.list_groups(sheet, train.groups)
    provision.write_force(sheet, train, "wagons_mass_t")
    holding.write_holding(sheet, train, "wagons_mass_t")
    certificate.fill_form(sheet, train)
    return train


def _write_consist(sheet: Worksheet, consist: Consist) -> None:
    sheet.section("project.train")
    sheet.say("project.train_explained", train_t=sheet["train_mass_t"], wagon_t=sheet["mass_t"])
    sheet.record("wagons", consist.wagons, DERIVED)
    sheet.apply(intervals.wagons_mass, wagon_mass_t="mass_t")
    sheet.apply(intervals.train_axles)
    sheet.apply(mass.axle_mass)
    limits.write_limit(sheet, NAMES.limit, consist.allowed)
    sheet.say("project.train_force_explained")
    force = "block_force_kn" if consist.brake.has_discs else "calculated_force_kn"
    sheet.apply(intervals.axle_force, calculated_force_kn=force)
    braked: Operand = "train_axles"
    if consist.cut_out_wagons:
        braked = sheet.term("train_axles") - sheet.term("cut_out_wagons") * sheet.term("axles")
    sheet.apply(intervals.wagons_force, train_axles=braked)
    sheet.apply(intervals.train_coefficient)


def _write_stop(sheet: Worksheet, wagon: DesignedWagon, consist: Consist) -> None:
    sheet.section("project.train_stop")
    train = train_stop.assemble(sheet, {consist.material: sheet["wagons_force_kn"]})
    if (time_s := train_stop.write_time_by_rule(sheet, train, consist.preparation_rule, NAMES)) < 0:
        sheet.reject("gradient_permille", "project.train_uphill", time_s=time_s)
    sheet.apply(intervals.preparation_distance, preparation_s=NAMES.preparation)
    if train_stop.write_stop(sheet, train, NAMES, float(wagon.project.loads.least_kpa[-1, 0])):
        sheet.detail(lambda: train_stop.write_fine_distance(sheet, train))
    if bands := consist.allowed.lower:
        names = "train_lower_band_distance_m", "train_lower_band_allowed_m"
        limits.write_lower_band(sheet, bands, wagon.train_distances_m(consist)[1:], names)


def _write_own_force(sheet: Worksheet, consist: Consist, stated: Provision) -> Provision:
    """The rule book's figure counts only as far as this design gives it."""
    sheet.section("project.own_force")
    sheet.say("project.own_force_explained", speed_kmh=consist.stencil_speed_kmh)
    sheet.record("iron_ratio", consist.iron_ratio, DERIVED, digits=4)
    own_tf = sheet.apply(intervals.cast_iron_force, digits=4)
    train = consist.provided(own_tf)
    if train is not stated:
        sheet.warn("project.below_rule_book", own_tf=own_tf, table_tf=stated.groups[0].force_tf)
    return train
