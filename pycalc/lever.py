"""Block force from the cylinder, and the rigging that gives the force a stop needs."""

import math

from pycalc import equipment, wagon
from pycalc.base.messages import message
from pycalc.catalogue.distances import Allowed
from pycalc.checks import stopping
from pycalc.core.inputs import Choice, Input, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.margin import at_least
from pycalc.core.solution import Solution, Status
from pycalc.core.sources import DERIVED, SAFRONOV_2020
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures.lever import BlockForce, force_against_pressure, force_against_stroke
from pycalc.formulas import cylinder, mass, motion, rigging, sizing, universal
from pycalc.formulas.friction import MATERIALS
from pycalc.methods import limits, power_laws, schemes
from pycalc.methods import rigging as working
from pycalc.methods.power_laws import SIMULATED
from pycalc.methods.wagon import axle_load, require_shared_blocks
from pycalc.simulation import Braking, coefficient_for, stop

__all__ = ["solve"]

_REQUIRED = "required_coefficient_kn_per_t"
_EXACT, _EXACT_RATIO = "simulated_coefficient_kn_per_t", "simulated_lever_ratio"
_FROM_DISTANCE = {"coefficient_from": ("table", "simulation")}
# A hole is drilled to the nearest millimetre.
_DRILLING_M = 0.0005
_CURES = ("lever_ratio", "cylinder_bore_m", "pressure_kpa")
_ADJUSTER_ARMS_M = {"a": 0.145, "b": 0.355, "c": 0.16, "d": 0.5, "e": 0.2}

INPUTS: tuple[Input, ...] = (
    equipment.SCHEME.but(group="case"),
    Choice("coefficient_from", "table", ("table", "simulation", "given")),
    wagon.SPEED.but(when=_FROM_DISTANCE),
    wagon.TARGET_DISTANCE.but(when=_FROM_DISTANCE),
    Number(_REQUIRED, 1.5, 0.001, 100, usual=(0.5, 5), when={"coefficient_from": ("given",)}),
    wagon.TARE,
    wagon.LOAD,
    wagon.MATERIAL.but(when=_FROM_DISTANCE),
    wagon.AXLES,
    wagon.BLOCKS,
    equipment.CYLINDER,
    wagon.BORE,
    wagon.PRESSURE,
    wagon.STROKE,
    wagon.CYLINDERS,
    wagon.CYLINDER_EFFICIENCY,
    *wagon.CYLINDER_SPRING,
    wagon.LEVER_RATIO,
    wagon.RIGGING_EFFICIENCY,
    Number("arm_a_m", 0.226, 0.001, 1.5, usual=(0.1, 0.6), group="arms"),
    Number("arm_b_m", 0.274, 0.001, 1.5, usual=(0.1, 0.6), group="arms"),
    *(arm.but(when=schemes.WITH_BOGIE_LEVERS) for arm in wagon.BOGIE_ARMS),
    Number("lever_pairs", None, 0.125, 16, group="arms", rare=True, when={"scheme": ("by_parts",)}),
    equipment.ADJUSTER,
    *wagon.ADJUSTER_SPRING,
    wagon.ADJUSTER_RATIO,
    *(
        Number(f"adjuster_arm_{letter}_m", length_m, 0.02, 1.5, group="adjuster", rare=True)
        for letter, length_m in _ADJUSTER_ARMS_M.items()
    ),
)


def _method(sheet: Worksheet) -> Solution:
    require_shared_blocks(sheet)
    schemes.require_fit(sheet)
    sheet.section("lever.block_force")
    working.rod_force(sheet)
    sheet.apply(cylinder.block_force)
    sheet.apply(mass.gross_mass)
    sheet.apply(cylinder.actual_coefficient)
    enough = _required_ratio(sheet)
    _doubt_great_force(sheet)
    _statics(sheet, _arms(sheet))
    _adjuster_drive(sheet)

    required_kn = None
    if "required_lever_ratio" in sheet:
        required = sheet["required_coefficient_kn_per_t"]
        required_kn = sheet.value(
            motion.block_force_from_coefficient, coefficient_kn_per_t=required
        )
    force = sheet.found(BlockForce, required_block_force_kn=required_kn)
    sheet.figure("lever_stroke", lambda: force_against_stroke(force), "lever.block_force")
    sheet.figure("lever_pressure", lambda: force_against_pressure(force), "lever.block_force")
    headline = (
        "block_force_kn",
        "coefficient_kn_per_t",
        _deciding_ratio(sheet),
        # Arms that are the ratio's own, to the millimetre, would only show its rounding.
        "arm_lever_ratio" if _has_other_arms(sheet) else "hole_arm_a_m",
        "least_bore_m",
        "simulated_distance_m",
    )
    shown = [name for name in headline if name in sheet]
    force_kn = sheet["block_force_kn"]
    if enough is None:
        unjudged = message("lever.force_only", force_kn=force_kn)
        return sheet.finish(*limits.with_governing_case(sheet, "info", unjudged), shown)
    verdict = message(
        "lever.enough" if enough else "lever.too_weak",
        force_kn=force_kn,
        ratio=sheet["lever_ratio"],
        required=sheet[_deciding_ratio(sheet)],
    )
    status: Status = "pass" if enough else "fail"
    return sheet.finish(*limits.with_governing_case(sheet, status, verdict, "lever_enough"), shown)


def _required_ratio(sheet: Worksheet) -> bool | None:
    """Whether the ratio is enough; None if nothing can be required of it."""
    sheet.section("lever.required")
    axle_load(sheet)
    braking, allowed = None, Allowed(None)
    if sheet.choice("coefficient_from") != "given":
        braking = Braking(
            "actual",
            sheet["coefficient_kn_per_t"],
            sheet["speed_kmh"],
            sheet["mass_t"],
            axles=sheet["axles"],
            blocks=sheet["blocks"],
            material=MATERIALS[sheet.choice("material")],
        )
        allowed = limits.allowed_for(sheet, "distance_m")
        if cause := _required_coefficient(sheet, braking, allowed):
            sheet.say(cause)
            sheet.warn(cause)
            limits.check_lower_bands(sheet, allowed, limits.stops_of(braking), *_CURES)
            return None
    sheet.apply(rigging.required_ratio)
    if braking:
        sheet.say("lever.simulated_explained")
        sheet.record("simulated_distance_m", stop(braking).distance_m, SIMULATED)
    if _EXACT in sheet:
        sheet.apply(rigging.required_ratio, into=_EXACT_RATIO, required_coefficient_kn_per_t=_EXACT)
    deciding = _deciding_ratio(sheet)
    ratios = {"lever_ratio": sheet["lever_ratio"], deciding: sheet[deciding]}
    margin = stopping.scoped(at_least(SAFRONOV_2020.equation(9), *_CURES, **ratios), allowed)
    enough = sheet.judge(margin._replace(name="lever_enough"))
    if braking:
        limits.check_lower_bands(sheet, allowed, limits.stops_of(braking), *_CURES)
    if _EXACT in sheet and enough != (sheet["lever_ratio"] >= sheet["required_lever_ratio"]):
        distances = {"simulated_m": sheet["simulated_distance_m"], "limit_m": sheet["distance_m"]}
        sheet.warn("universal.verdicts_differ", **distances)
    sheet.section("lever.bore")
    working.least_bore(sheet)
    return None if allowed.made_for else enough


def _doubt_great_force(sheet: Worksheet) -> None:
    """This topic asks only whether the force is enough, but plainly too much must not be green."""
    if "speed_kmh" in sheet:
        allowed_mpa = sizing.allowed_block_pressure(sheet.choice("material"), sheet["speed_kmh"])
        most_kn = sizing.force_for_pressure(allowed_mpa, sizing.USUAL_BLOCK_AREA_M2)
        if (force_kn := sheet["block_force_kn"]) > most_kn:
            sheet.doubt(
                "lever_ratio", message("lever.too_strong", force_kn=force_kn, most_kn=most_kn)
            )


def _deciding_ratio(sheet: Worksheet) -> str:
    """The paper's formula is an approximation to the simulation, which so has the last word."""
    return _EXACT_RATIO if _EXACT_RATIO in sheet else "required_lever_ratio"


def _required_coefficient(sheet: Worksheet, braking: Braking, allowed: Allowed) -> str | None:
    """Find the coefficient for the target distance, or return the key of why there is none."""
    if not limits.write_limit(sheet, "distance_m", allowed):
        return "wagon.no_allowed_distance"
    power_laws.warn_if_unconfirmed(sheet, braking)
    coefficient = coefficient_for(braking, sheet["distance_m"])
    is_tabled = sheet.choice("coefficient_from") == "table" and _from_table(sheet)
    if coefficient in (0, math.inf):
        cause = "universal.too_short" if coefficient else "universal.too_long"
        if not is_tabled:
            return cause
        sheet.reserve(cause)
        return None
    sheet.say("lever.by_simulation")
    sheet.record(_EXACT if is_tabled else _REQUIRED, coefficient, SIMULATED)
    return None


def _from_table(sheet: Worksheet) -> bool:
    load_kn = sheet["axle_load_kn"]
    table_kn = universal.nearest_table_load(load_kn)
    laws = power_laws.printed_laws(sheet, table_kn if power_laws.is_loaded(load_kn) else load_kn)
    if laws is None:
        return False
    power_laws.warn_if_extrapolated(sheet)
    on_table = universal.is_table_load(load_kn)
    sheet.record("table_axle_load_kn", table_kn, universal.TABLE_SOURCE)
    sheet.apply(
        universal.coefficient_for,
        into=_REQUIRED if on_table else "table_coefficient_kn_per_t",
        coefficient_factor=laws.coefficient_factor,
        coefficient_exponent=laws.coefficient_exponent,
    )
    if not on_table:
        sheet.warn("lever.load_corrected", load_kn=load_kn, table_kn=table_kn)
        sheet.apply(
            universal.corrected_coefficient,
            into=_REQUIRED,
            coefficient_kn_per_t="table_coefficient_kn_per_t",
        )
    return True


def _arms(sheet: Worksheet) -> str:
    """Returns the scheme to draw."""
    sheet.section("lever.arms")
    if sheet.chose("scheme", "by_parts"):
        if "lever_pairs" not in sheet:
            if sheet["axles"] < 2 * sheet["cylinders"]:
                sheet.record("lever_pairs", 1, DERIVED)
            else:
                sheet.apply(rigging.pairs_by_bogies)
        if sheet["blocks"] != 4 * sheet["lever_pairs"] * sheet["cylinders"]:
            sheet.warn("lever.other_scheme", blocks=sheet["blocks"] / sheet["cylinders"])
    kind = schemes.write_bogie_ratio(sheet)
    sheet.apply(rigging.ratio_from_arms)

    sheet.section("lever.hole")
    sheet.say("lever.hole_explained")
    sheet.apply(rigging.lever_length)
    schemes.hole_position(sheet, "lever_ratio", "hole_arm_a_m", "hole_arm_b_m")
    if _arms_agree(sheet) and not math.isclose(sheet["arm_lever_ratio"], sheet["lever_ratio"]):
        sheet.say("lever.drilled", ratio=sheet["lever_ratio"], arm_ratio=sheet["arm_lever_ratio"])
    if "required_lever_ratio" in sheet:
        schemes.hole_position(sheet, "required_lever_ratio", "required_arm_a_m", "required_arm_b_m")
    return kind


def _arms_agree(sheet: Worksheet) -> bool:
    return abs(sheet["arm_a_m"] - sheet["hole_arm_a_m"]) <= _DRILLING_M


def _has_other_arms(sheet: Worksheet) -> bool:
    """Whether the user entered arms that do not give the ratio."""
    return not _arms_agree(sheet) and bool(sheet.changed() & {"arm_a_m", "arm_b_m"})


def _statics(sheet: Worksheet, kind: str) -> None:
    """The ratio counts, and is what is drawn. Other arms, if entered, get their working too."""
    entered = schemes.levers(kind, "rod_force_kn", "arm_a_m", "arm_b_m")
    agree = _arms_agree(sheet)
    drawn = (
        entered if agree else schemes.levers(kind, "rod_force_kn", "hole_arm_a_m", "hole_arm_b_m")
    )
    sheet.section("lever.statics")
    sheet.say("lever.statics_explained")
    sheet.figure("lever_scheme", lambda: schemes.drawing(sheet, kind, drawn, arms_are_inputs=True))
    if not _has_other_arms(sheet):
        schemes.write_statics(sheet, drawn)
    else:
        values = schemes.statics(sheet, drawn, sheet["rod_force_kn"])
        forces = [name for lever in drawn for name in (lever.middle_force, lever.end_force)]
        sheet.table("lever.statics_table", forces, [[values[name] for name in forces]], digits=4)
        sheet.section("lever.entered_arms")
        schemes.write_statics(sheet, entered)
    if not agree:
        sheet.warn(
            "lever.arms_differ",
            arm_ratio=sheet["arm_lever_ratio"],
            ratio=sheet["lever_ratio"],
            force_kn=sheet.value(cylinder.block_force, lever_ratio=sheet["arm_lever_ratio"]),
            a_m=sheet["hole_arm_a_m"],
            b_m=sheet["hole_arm_b_m"],
        )


def _adjuster_drive(sheet: Worksheet) -> None:
    sheet.section("lever.adjuster_drive")
    if sheet.apply(rigging.adjuster_drive_ratio) < 0:
        sheet.warn("lever.adjuster_reversed")
    sheet.say("lever.adjuster_explained", ratio=sheet["adjuster_ratio"])


def _from_project(project: Solution) -> dict[str, float | str]:
    """The hole is drilled to the millimetre. The simulation judges the wagons that it is for."""
    arm_a_m, arm_b_m = project.results["hole_arm_a_m"], project.results["hole_arm_b_m"]
    driving_m = round(arm_a_m, 3)
    values: dict[str, float | str] = {
        "arm_a_m": driving_m,
        "arm_b_m": arm_a_m + arm_b_m - driving_m,
    }
    speed_kmh = project.inputs["speed_kmh"]
    assert isinstance(speed_kmh, float)
    if project.inputs["method"] == "actual" and project.inputs["bogie"] == "freight":
        values |= {"coefficient_from": "simulation", "speed_kmh": speed_kmh}
    return values


_LISTING = Listing(
    order=50,
    menu=("wagon", 1),
    pin=Pin("below", (592, 262), (630, 240)),
    chapters={
        "force": parts("lever", "block_force required bore"),
        "levers": parts("lever", "arms entered_arms hole statics adjuster_drive"),
    },
    from_project=FromProject("project.arms", _from_project),
    has_drawing_sheets=True,
)
TOPIC = Topic("lever", INPUTS, _method, _LISTING)
solve = TOPIC.solve
