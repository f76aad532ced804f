"""The checks of wheels, blocks and the parking brake that several topics have."""

from pycalc import wagon
from pycalc.base.messages import Message, message
from pycalc.core.expression import Value
from pycalc.core.margin import Margin, at_least, at_most, named
from pycalc.core.sources import DERIVED, KLYUKA_2019, UNCONFIRMED
from pycalc.formulas.heat import PowerLimit

_WEAKER = ("lever_ratio", "coefficient_kn_per_t", "calculated_coefficient", "disc_coefficient")


def empty_slide(rule: str, used: Value, permitted: Value) -> Margin:
    cures = (*_WEAKER, "empty_greatest_pressure_kpa", "cylinder_bore_m")
    margin = at_most(
        UNCONFIRMED, *cures, empty_adhesion_used=used, empty_permitted_adhesion=permitted
    )
    return margin._replace(name=f"empty_slide_{rule}")


def loaded_slide(rule: str, used: Value, permitted: Value) -> Margin:
    cures = (*_WEAKER, "greatest_pressure_kpa", "cylinder_bore_m")
    margin = at_most(
        UNCONFIRMED, *cures, loaded_adhesion_used=used, loaded_permitted_adhesion=permitted
    )
    return margin._replace(name=f"loaded_slide_{rule}")


@named
def block_power(power_kw: Value, limit: PowerLimit) -> Margin:
    cures = ("speed_kmh", "lever_ratio", "blocks")
    margin = at_most(UNCONFIRMED, *cures, block_power_kw=power_kw, allowed_power_kw=limit.power_kw)
    return margin._replace(made_for=(Message("limit.for_freight_wagons"),) * limit.is_borrowed)


@named
def parking_holds(holding_permille: Value, required_permille: float) -> Margin:
    is_printed = required_permille == wagon.REQUIRED_GRADIENT.default
    return at_least(
        KLYUKA_2019.printed() if is_printed else UNCONFIRMED,
        *("parking_brakes", "lever_ratio", "parking_lever_ratio"),
        holding_gradient_permille=holding_permille,
        required_gradient_permille=required_permille,
    )


@named
def parking_own_blocks(
    holding_permille: Value, required_permille: float, brakes: float, cylinders: float
) -> Margin:
    """A brake beyond the number of cylinders has no blocks to work, so the rest must hold."""
    margin = parking_holds(holding_permille * min(cylinders / brakes, 1), required_permille)
    return margin._replace(
        reservation=message("parking.more_brakes_than_cylinders", cylinders=cylinders)
    )


@named
def parking_grips(slide_permille: Value, required_permille: float) -> Margin:
    return at_least(
        DERIVED,
        "parking_brakes",
        slide_gradient_permille=slide_permille,
        required_gradient_permille=required_permille,
    )
