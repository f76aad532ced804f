"""Does the parking brake hold the wagon on the required gradient?"""

from pycalc import equipment, wagon
from pycalc.base.messages import message
from pycalc.checks import wagon as checks
from pycalc.core.inputs import Choice, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Operand, Worksheet
from pycalc.figures.parking import Holding, gradient_against_load
from pycalc.formulas import adhesion, cylinder, friction, mass, parking
from pycalc.methods import parking as working
from pycalc.methods.wagon import axle_load, require_shared_blocks

__all__ = ["solve"]

INPUTS = (
    wagon.TARE,
    wagon.LOAD,
    wagon.MATERIAL,
    wagon.AXLES,
    wagon.BLOCKS,
    wagon.WHEEL_TORQUE,
    wagon.PARKING_BRAKES,
    wagon.REQUIRED_GRADIENT,
    Choice("friction_basis", "per_block", ("per_block", "total"), group="parking"),
    *wagon.PARKING_DRIVE,
    Number("radius_ratio", 1, 0.1, 1, group="parking", rare=True),
    Number("pad_friction", None, 0.05, 0.8, group="parking", rare=True),
    wagon.LEVER_RATIO,
    wagon.STROKE.but(group="rigging"),
    wagon.RIGGING_EFFICIENCY,
    wagon.CYLINDERS,
    equipment.CYLINDER.but(rare=True),
    *wagon.CYLINDER_SPRING,
    equipment.ADJUSTER,
    *wagon.ADJUSTER_SPRING,
    wagon.ADJUSTER_RATIO,
)


def _method(sheet: Worksheet) -> Solution:
    _block_forces(sheet)
    _both_gradients(sheet)
    required = sheet["required_gradient_permille"]
    gradients = sheet["holding_gradient_permille"], required
    holds = sheet.judge(checks.parking_holds(*gradients))
    if (brakes := sheet["parking_brakes"]) > sheet["cylinders"]:
        sheet.judge(checks.parking_own_blocks(*gradients, brakes, sheet["cylinders"]))
    working.warn_of_spare_brakes(sheet)
    _axle_slide(sheet)
    grips = sheet.judge(checks.parking_grips(sheet["slide_gradient_permille"], required))
    outcome = working.offer_slope(sheet, holds and grips, "parking.slide")
    _what_is_needed(sheet)
    sheet.figure("parking_load", lambda: gradient_against_load(sheet.found(Holding)))

    verdict = message(
        f"parking.{outcome}",
        held_permille=sheet["standing_gradient_permille"],
        required_permille=required,
    )
    headline = [working.standing_gradient(sheet)]
    if headline == ["holding_gradient_permille"]:
        headline += [basis.gradient for basis in working.BASES.values()]
    headline += ["brakes_needed", "least_torque_nm", "greatest_load_t"]
    # No torque holds a wagon whose wheels slide.
    shown = [name for name in headline if name in sheet and (grips or name != "least_torque_nm")]
    return sheet.finish("pass" if holds and grips else "fail", verdict, shown)


def _block_forces(sheet: Worksheet) -> None:
    require_shared_blocks(sheet)
    sheet.section("parking.forces")
    sheet.apply(mass.gross_mass)
    sheet.apply(cylinder.spring_force)
    sheet.apply(cylinder.adjuster_force)
    working.drive(sheet)
    working.block_forces(sheet)


def _both_gradients(sheet: Worksheet) -> None:
    for basis, names in working.BASES.items():
        sheet.section(f"parking.{basis}")
        constant = "pad_friction" in sheet
        sheet.say("parking.constant_friction" if constant else f"parking.{basis}_explained")
        working.gradient(sheet, names)
    basis = sheet.choice("friction_basis")
    sheet.alias("static_friction", working.BASES[basis].friction)
    sheet.alias("holding_gradient_permille", working.BASES[basis].gradient)
    per_block, total = sheet["per_block_gradient_permille"], sheet["total_gradient_permille"]
    if total < sheet["required_gradient_permille"] <= per_block:
        # The usual wagon is such a case, and both gradients stand among its main results.
        note = sheet.warn if basis == "total" else sheet.say
        note("parking.bases_disagree", per_block_permille=per_block, total_permille=total)


def _what_is_needed(sheet: Worksheet) -> None:
    basis = sheet.choice("friction_basis")
    sheet.section("parking.needed")
    if "pad_friction" not in sheet:
        sheet.say(f"parking.needed_{basis}")
    # As many brakes as would, between them, hold every axle.
    for_all: Operand = "cylinders"
    if sheet["braked_axles"] < sheet["axles"]:
        for_all = sheet.term("cylinders") * sheet.term("axles") / sheet.term("braked_axles")
    if sheet.apply(parking.brakes_needed, cylinders=for_all) > sheet["cylinders"]:
        sheet.warn("parking.brakes_cannot_be_added", cylinders=sheet["cylinders"])
    _greatest_load(sheet)
    # Friction on the total treats the whole brake as a single block.
    blocks = "brake_blocks" if basis == "per_block" else 1
    sheet.apply(parking.needed_friction_force, brake_blocks=blocks)
    if "pad_friction" in sheet:
        sheet.apply(
            friction.pad_force, into="needed_block_force_kn", friction_kn="needed_friction_force_kn"
        )
    else:
        material = friction.MATERIALS[sheet.choice("material")]
        sheet.apply(
            friction.actual_force,
            into="needed_block_force_kn",
            calculated_force_kn="needed_friction_force_kn",
            force_ratio=material.peak,
            **material.force_constants,
        )
    sheet.apply(parking.needed_drive_force, brake_blocks=blocks)
    sheet.apply(parking.least_torque)


def _greatest_load(sheet: Worksheet) -> None:
    """By the blocks or by adhesion, whichever gives way first."""
    by_blocks_t = sheet.value(parking.greatest_load)
    by_grip_t = parking.greatest_load_by_grip(sheet.value(adhesion.grip_mass), sheet["tare_t"])
    if min(by_blocks_t, by_grip_t) < 0:
        sheet.warn("parking.not_even_empty")
    elif by_blocks_t <= by_grip_t:
        sheet.apply(parking.greatest_load)
    else:
        sheet.apply(adhesion.grip_mass)
        sheet.apply(parking.greatest_load_by_grip)


def _axle_slide(sheet: Worksheet) -> None:
    sheet.section("parking.slide")
    axle_load(sheet)
    sheet.apply(adhesion.static_adhesion)
    working.write_axle_slide(sheet)


_LISTING = Listing(
    order=30,
    menu=("wagon", 2),
    pin=Pin("above", (304, 92), (304, 52)),
    chapters={
        "holding": parts("parking", "forces per_block total"),
        "conditions": parts("parking", "slide needed"),
    },
    from_project=FromProject("project.parking"),
)
TOPIC = Topic("parking", INPUTS, _method, _LISTING)
solve = TOPIC.solve
