"""What holds a train in place if its air brake fails."""

from pycalc.catalogue import norms, rule_book
from pycalc.catalogue.rule_book import PRINTED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import mass as masses
from pycalc.formulas import provision
from pycalc.methods.provision import write_mass_with_locomotive
from pycalc.models.provision import Provision


def write_holding(sheet: Worksheet, train: Provision, wagons_mass: str) -> None:
    """`wagons_mass` is a name."""
    if train.category in norms.PASSENGER:
        sheet.say("provision.coaches_all_held")
        sheet.leave_idle(
            ("available_hand_brake_axles", "available_skid_shoes"), "provision.no_holding_norm"
        )
        return
    if (column := train.holding) is None:
        steepest = rule_book.HOLDING[-1].gradient_permille
        sheet.say("provision.beyond_tables", steepest_permille=steepest)
        sheet.reserve("provision.beyond_tables", steepest_permille=steepest)
        return
    sheet.say("provision.holding_explained", column_permille=column.gradient_permille)
    mass = (
        write_mass_with_locomotive(sheet, wagons_mass) if train.locomotive_mass_t else wagons_mass
    )
    if column.hand_brake_axles is None:
        sheet.say("provision.shoes_only")
    else:
        sheet.record("hand_brake_norm", column.hand_brake_axles, PRINTED)
        sheet.apply(provision.hand_brake_axles, source=PRINTED, train_mass_t=mass)
        _write_through_norm(sheet, column.hand_brake_axles, mass)
    sheet.apply(masses.axle_mass, into="mean_axle_mass_t", mass_t=wagons_mass, axles="train_axles")
    key = "provision.heavy_axles" if train.has_heavy_axles else "provision.light_axles"
    sheet.say(key, limit_t=rule_book.HEAVY_AXLE_T)
    sheet.record("skid_shoe_norm", train.skid_shoe_norm, PRINTED)
    sheet.apply(provision.skid_shoes, source=PRINTED, train_mass_t=mass)
    if train.is_held_by == "both":
        sheet.say("provision.shared_holding")
        sheet.apply(provision.unheld_mass, train_mass_t=mass)
        sheet.apply(provision.skid_shoes, into="extra_skid_shoes", train_mass_t="unheld_mass_t")
    elif train.is_held_by is None and train.available_hand_brake_axles is not None:
        sheet.reserve("provision.shoes_unknown")


def _write_through_norm(sheet: Worksheet, gradients_norm: float, mass: str) -> None:
    """Clause 45. It needs a formula of its own only where it is not the gradient's figure."""
    name, norm = "through_hand_brake_axles", norms.THROUGH_HAND_BRAKE_AXLES
    if norm == gradients_norm:
        sheet.say("provision.through_the_same", norm=norm)
        sheet.alias(name, "hand_brake_axles")
    else:
        source = norms.clause(45)
        sheet.apply(
            provision.hand_brake_axles,
            into=name,
            source=source,
            train_mass_t=mass,
            hand_brake_norm=norm,
        )
