"""The parking brake's working. The mass and the spring forces are already on the sheet."""

from typing import Literal, NamedTuple

from pycalc.core.sources import KLYUKA_2019
from pycalc.core.worksheet import Worksheet
from pycalc.figures.slope import ParkedWagon, wagon_on_gradient
from pycalc.formulas import friction, parking
from pycalc.methods.wagon import write_braked_axles


class Basis(NamedTuple):
    """The names of the force at which friction is taken, and of what follows from that."""

    force: str
    friction: str
    gradient: str


BASES = {
    "per_block": Basis(
        "parking_block_force_kn", "per_block_friction", "per_block_gradient_permille"
    ),
    "total": Basis("total_force_kn", "total_friction", "total_gradient_permille"),
}


def drive(sheet: Worksheet) -> None:
    springs_kn = sheet["spring_force_kn"] + sheet["adjuster_force_kn"]
    drive_kn = sheet.apply(parking.drive_force)
    if drive_kn <= springs_kn:
        sheet.reject(
            "wheel_torque_nm", "parking.springs_win", drive_kn=drive_kn, springs_kn=springs_kn
        )


def block_forces(sheet: Worksheet) -> None:
    sheet.apply(parking.total_force)
    sheet.apply(parking.brake_blocks)
    sheet.apply(parking.force_per_block)


def gradient(sheet: Worksheet, basis: Basis) -> None:
    """The gradient that the blocks hold, with friction taken per block or on the total."""
    if "pad_friction" in sheet:
        sheet.alias(basis.friction, "pad_friction")
    else:
        material = friction.MATERIALS[sheet.choice("material")]
        printed = sheet.choice("material") == "composite"
        sheet.apply(
            friction.static_friction,
            into=basis.friction,
            source=KLYUKA_2019.equation(5) if printed else material.actual_source,
            block_force_kn=basis.force,
            peak=material.peak,
            **material.force_constants,
        )
    ratio = "radius_ratio" if "radius_ratio" in sheet else 1
    sheet.apply(
        parking.holding_gradient,
        into=basis.gradient,
        static_friction=basis.friction,
        radius_ratio=ratio,
    )


def write_axle_slide(sheet: Worksheet) -> None:
    """The gradient on which the braked wheels slide, and so the one on which the wagon stands."""
    write_braked_axles(sheet)
    is_whole = sheet["braked_axles"] == sheet["axles"]
    sheet.apply(parking.braked_share if is_whole else parking.partly_braked_share)
    sheet.apply(parking.slide_gradient)
    slides_first = standing_gradient(sheet) == "slide_gradient_permille"
    sheet.say(
        "parking.wheels_slide_first" if slides_first else "parking.blocks_slip_first",
        slide_permille=sheet["slide_gradient_permille"],
        holding_permille=sheet["holding_gradient_permille"],
    )
    sheet.alias("standing_gradient_permille", standing_gradient(sheet))


def standing_gradient(sheet: Worksheet) -> str:
    """The name of the gradient at which the wagon first moves, rolling or sliding."""
    return min("holding_gradient_permille", "slide_gradient_permille", key=sheet.__getitem__)


def warn_of_spare_brakes(sheet: Worksheet) -> None:
    """After the checks, which say so themselves if the result rests on those brakes."""
    key = "parking.more_brakes_than_cylinders"
    is_said = any(warning.key == key for warning in sheet.judgement.warnings)
    if sheet["parking_brakes"] > sheet["cylinders"] and not is_said:
        sheet.warn(key, cylinders=sheet["cylinders"])


def offer_slope(sheet: Worksheet, stands: bool, section: str) -> str:
    """The wagon on the required gradient, as a figure. Returns what it does there."""
    outcome: Literal["holds", "rolls", "slides"]
    slips_first = standing_gradient(sheet) == "holding_gradient_permille"
    outcome = "holds" if stands else "rolls" if slips_first else "slides"
    sheet.figure(
        "parking_forces", lambda: wagon_on_gradient(sheet.found(ParkedWagon), outcome), section
    )
    return outcome
