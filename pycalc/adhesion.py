"""How hard may a wagon brake without sliding, and is that enough to stop in time?"""

from pycalc import wagon
from pycalc.base.messages import Message, message
from pycalc.catalogue.distances import Allowed
from pycalc.checks import stopping
from pycalc.core.inputs import Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution, Status
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures.adhesion import error_against_step, force_against_speed, required_against_speed
from pycalc.formulas.universal import relative_error
from pycalc.methods import adhesion as working
from pycalc.methods import limits

__all__ = ["solve"]

# The steps of GETUT's table 1.
_STEPS_KMH = (20, 10, 5, 2, 1)

INPUTS = (
    wagon.BOGIE.but(group="case"),
    Number("axle_load_kn", 245.25, 10, wagon.HEAVIEST_AXLE_KN, usual=(45, 320)),
    wagon.SPEED.but(high=250, usual=(10, 200)),
    wagon.TARGET_DISTANCE,
    wagon.GRADIENT,
    wagon.SPEED_STEP,
    limits.LIMIT_RULE.but(group="case"),
    wagon.TRAIN_KIND,
    wagon.UNLOADING_FACTOR,
)


def _method(sheet: Worksheet) -> Solution:
    sheet.section("adhesion.permitted")
    working.permitted_force(sheet)
    _numerical(sheet)
    status, verdict = _brake_type(sheet)

    model, speed_kmh, step_kmh = working.model_of(sheet), sheet["speed_kmh"], sheet["step_kmh"]
    required = sheet.get("required_force_n_per_kn")
    sheet.figure(
        "adhesion_speed",
        lambda: force_against_speed(model, speed_kmh, step_kmh, required),
        "adhesion.permitted",
    )
    sheet.figure(
        "adhesion_step",
        lambda: error_against_step(model, speed_kmh, step_kmh),
        "adhesion.numerical",
    )
    if required is not None:
        case = speed_kmh, sheet["gradient_permille"], sheet["distance_m"]
        sheet.figure("adhesion_required", lambda: required_against_speed(model, *case))
    headline = (
        "permitted_force_n_per_kn",
        "required_force_n_per_kn",
        "trapezoid_force_n_per_kn",
        "node_sum_force_n_per_kn",
    )
    return sheet.finish(status, verdict, [name for name in headline if name in sheet])


def _numerical(sheet: Worksheet) -> None:
    sheet.section("adhesion.numerical")
    working.numerical_means(sheet)
    fitting_kmh = sheet["speed_kmh"] / sheet["speed_intervals"]
    if abs(fitting_kmh / sheet["step_kmh"] - 1) > 1e-6:
        sheet.warn("adhesion.step_shortened", step_kmh=fitting_kmh)
    for mean, error in (
        ("trapezoid_force_n_per_kn", "trapezoid_error_percent"),
        ("node_sum_force_n_per_kn", "node_sum_error_percent"),
    ):
        sheet.apply(
            relative_error, into=error, digits=3, estimate=mean, exact="permitted_force_n_per_kn"
        )
    exact, model = sheet["permitted_force_n_per_kn"], working.model_of(sheet)
    means = {
        model.means_by_step(sheet["speed_kmh"], step) for step in (*_STEPS_KMH, sheet["step_kmh"])
    }
    sheet.table(
        "adhesion.step_table",
        (
            "step_kmh",
            "trapezoid_force_n_per_kn",
            "trapezoid_error_percent",
            "node_sum_force_n_per_kn",
            "node_sum_error_percent",
        ),
        [
            (
                round(step, 3),
                trapezoids,
                round(relative_error(trapezoids, exact), 3),
                node_sum,
                round(relative_error(node_sum, exact), 2),
            )
            for step, trapezoids, node_sum in sorted(means, reverse=True)
        ],
        digits=7,
    )


def _brake_type(sheet: Worksheet) -> tuple[Status, Message]:
    sheet.section("adhesion.required")
    allowed = limits.allowed_for(sheet, "distance_m")
    verdict = _in_own_case(sheet, allowed)
    if margin := stopping.lower_band_adhesion(working.model_of(sheet), allowed):
        sheet.judge(margin)
    return limits.with_governing_case(sheet, *verdict)


def _in_own_case(sheet: Worksheet, allowed: Allowed) -> tuple[Status, Message]:
    permitted = sheet["permitted_force_n_per_kn"]
    only_permitted = message("adhesion.permitted_only", permitted_n_per_kn=permitted)
    cause: str | None = "wagon.no_allowed_distance"
    if limits.write_limit(sheet, "distance_m", allowed):
        limits.warn_if_held_to_level(sheet, "distance_m")
        cause = working.required_force(sheet, "distance_m")
    if cause == "adhesion.too_short":
        working.refuse_too_short(sheet, "distance_m", cause)
    if cause:
        sheet.say(cause)
        sheet.warn(cause)
        return "info", only_permitted
    enough = sheet.judge(working.brake_type(sheet, allowed))
    working.say_brake_type(sheet, allowed)
    if allowed.made_for:
        return "info", only_permitted
    return "pass" if enough else "fail", message(
        "adhesion.enough" if enough else "adhesion.not_enough",
        permitted_n_per_kn=permitted,
        required_n_per_kn=sheet["required_force_n_per_kn"],
        distance_m=sheet["distance_m"],
    )


_LISTING = Listing(
    order=10,
    menu=("grip", 1),
    pin=Pin("below", (186, 290), (100, 262)),
    chapters={
        "permitted": parts("adhesion", "permitted numerical"),
        "required": parts("adhesion", "required"),
    },
    from_project=FromProject("project.permitted", found_again=("distance_m",)),
)
TOPIC = Topic("adhesion", INPUTS, _method, _LISTING)
solve = TOPIC.solve
