"""The distribution of the stopping distance, from seeded draws of pressure, stroke and friction."""

import math
from collections.abc import Sequence

import numpy as np

from pycalc.base.messages import Message, label, message
from pycalc.catalogue.distances import Allowed, Band
from pycalc.checks.stopping import within
from pycalc.core.expression import Value
from pycalc.core.margin import at_most
from pycalc.core.solution import Solution, Status
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures import distance_scatter as figures
from pycalc.formulas import cylinder, mass, scatter
from pycalc.formulas.friction import MATERIALS
from pycalc.methods import limits, power_laws, rigging, wagon
from pycalc.methods.stop import STRONGER
from pycalc.simulation import Braking, stop
from pycalc.statistics.distributions import normal_draws

CAUSES = ("pressure_spread_kpa", "stroke_spread_m", "friction_spread_percent")
_PERCENTILES = (1, 5, 25, 50, 75, 95, 99)
_HEADLINE = (
    "overrun_probability_percent",
    "distance_m",
    "mean_distance_m",
    "distance_deviation_m",
    "assured_distance_m",
)


def distance_study(sheet: Worksheet) -> Solution:
    braking = _mean_wagon(sheet)
    # The mean wagon, each cause a standard deviation up and down, and then the random wagons.
    fixed = np.hstack([np.zeros((3, 1)), np.eye(3), -np.eye(3)])
    scores = np.hstack([fixed, normal_draws(int(sheet["seed"]), int(sheet["draws"]), len(CAUSES))])
    cases = _varied(sheet, braking, scores)
    (middle_m,), up_m, down_m, drawn_m = np.split(stop(cases).distance_m, [1, 4, 7])
    if math.isinf(middle_m):
        sheet.figure("scatter_force", lambda: figures.coefficients(cases.coefficient[7:]))
        verdict = message("scatter.runs_away", gradient_permille=sheet["gradient_permille"])
        return sheet.finish("fail", verdict, ("coefficient_kn_per_t",))
    sheet.record("distance_m", middle_m, power_laws.SIMULATED)

    _distribution(sheet, drawn_m)
    _causes(sheet, up_m - middle_m, down_m - middle_m)
    allowed = limits.allowed_for(sheet, "allowed_distance_m")
    if sheet["gradient_permille"] and not sheet.is_given("allowed_distance_m"):
        # The method is for the limits of level track.
        allowed = Allowed(None)
    _overrun(sheet, drawn_m, allowed)
    if np.isfinite(drawn_m).any():
        sheet.figure(
            "scatter_distance",
            lambda: figures.distribution(sheet.found(figures.Overrun), drawn_m),
            "scatter.drawn",
        )
        sheet.figure(
            "scatter_overrun", lambda: figures.exceedance(sheet.found(figures.Overrun), drawn_m)
        )
    sheet.figure("scatter_force", lambda: figures.coefficients(cases.coefficient[7:]))
    headline = [name for name in _HEADLINE if name in sheet]
    own = _verdict(sheet, allowed)

    def assured(bands: Sequence[Band]) -> Value:
        share = 100 - sheet["allowed_risk_percent"]
        in_each = (stop(limits.in_bands(cases, [band])).distance_m[7:] for band in bands)
        return [_within(np.sort(distances_m), share) for distances_m in in_each]

    limits.check_lower_bands(sheet, allowed, assured, *STRONGER)
    return sheet.finish(*limits.with_governing_case(sheet, *own, "scatter_overrun"), headline)


def _verdict(sheet: Worksheet, allowed: Allowed) -> tuple[Status, Message]:
    unjudged = message("scatter.no_limit", distance_m=sheet["distance_m"])
    if allowed.limit is None:
        return "info", unjudged
    risk, most = sheet["overrun_probability_percent"], sheet["allowed_risk_percent"]
    if allowed.made_for:
        distances = {
            "distance_m": sheet["distance_m"],
            "allowed_distance_m": allowed.limit.distance_m,
        }
        sheet.judge(within(allowed, **distances))
        return "info", unjudged
    margin = at_most(
        UNCONFIRMED, *STRONGER, overrun_probability_percent=risk, allowed_risk_percent=most
    )
    passed = sheet.judge(margin._replace(name="scatter_overrun"))
    return "pass" if passed else "fail", message(
        "scatter.seldom_overruns" if passed else "scatter.often_overruns",
        overrun_percent=risk,
        limit_m=sheet["allowed_distance_m"],
        allowed_percent=most,
    )


def _within(ordered_m: Value, percent: float) -> float:
    """The least distance within which that share of the wagons stops."""
    return float(ordered_m[math.ceil(len(ordered_m) * percent / 100 - 1e-9) - 1])


def _mean_wagon(sheet: Worksheet) -> Braking:
    wagon.require_shared_blocks(sheet)
    sheet.section("scatter.mean_wagon")
    sheet.apply(mass.gross_mass)
    wagon.axle_load(sheet)
    rigging.rod_force(sheet)
    sheet.apply(cylinder.block_force)
    braking = Braking(
        "actual",
        sheet.apply(cylinder.actual_coefficient),
        sheet["speed_kmh"],
        sheet["mass_t"],
        sheet["axles"],
        sheet["blocks"],
        sheet["gradient_permille"],
        material=MATERIALS[sheet.choice("material")],
    )
    power_laws.warn_if_unconfirmed(sheet, braking)
    return braking


def _varied(sheet: Worksheet, braking: Braking, scores: Value) -> Braking:
    """Wagons whose pressure, stroke and friction are so many standard deviations off the mean."""
    pressure_kpa, stroke_m, friction_percent = scores * [[sheet[name]] for name in CAUSES]
    stroke_m += sheet["stroke_m"]
    piston_kn = cylinder.piston_force(
        sheet["cylinder_bore_m"], sheet["pressure_kpa"] + pressure_kpa, sheet["cylinder_efficiency"]
    )
    spring_kn = cylinder.spring_force(
        sheet["spring_preload_kn"], sheet["spring_stiffness_kn_per_m"], np.maximum(stroke_m, 0)
    )
    rod_kn = cylinder.rod_force(piston_kn, spring_kn, sheet["adjuster_force_kn"])
    if short := int((stroke_m[7:] < 0).sum()):
        sheet.warn("scatter.negative_strokes", count=short)
    if idle := int((rod_kn[7:] <= 0).sum()):
        sheet.warn("scatter.idle_brakes", count=idle)
    return braking.but(
        coefficient=braking.coefficient * np.maximum(rod_kn, 0) / sheet["rod_force_kn"],
        friction_factor=np.maximum(1 + friction_percent / 100, 0),
    )


def _distribution(sheet: Worksheet, drawn_m: Value) -> None:
    sheet.section("scatter.drawn")
    sheet.say("scatter.drawn_explained", draws=sheet["draws"])
    if runaways := int(np.isinf(drawn_m).sum()):
        sheet.warn("scatter.some_run_away", count=runaways)
    else:
        sheet.record("mean_distance_m", drawn_m.mean(), DERIVED)
        sheet.record("distance_deviation_m", round(drawn_m.std(ddof=1), 6), DERIVED, digits=3)
    ordered = np.sort(drawn_m)

    def percentile(percent: float) -> float | None:
        return distance_m if math.isfinite(distance_m := _within(ordered, percent)) else None

    if assured_m := percentile(100 - sheet["allowed_risk_percent"]):
        sheet.record("assured_distance_m", assured_m, DERIVED)
    rows = [(percent, percentile(percent)) for percent in _PERCENTILES]
    sheet.table("scatter.percentiles_table", ("stopped_percent", "distance_m"), rows, digits=4)


def _causes(sheet: Worksheet, up_m: Value, down_m: Value) -> None:
    if not np.isfinite([up_m, down_m]).all() or not (squares := (up_m - down_m) ** 2).any():
        return
    sheet.section("scatter.causes")
    sheet.say("scatter.causes_explained")
    numbers = np.round([up_m, down_m, 100 * squares / squares.sum()], 2).T.tolist()
    sheet.table(
        "scatter.causes_table",
        ("cause", "up_change_m", "down_change_m", "variance_share_percent"),
        [(label(name), *row) for name, row in zip(CAUSES, numbers, strict=True)],
        digits=3,
    )


def _overrun(sheet: Worksheet, drawn_m: Value, allowed: Allowed) -> None:
    if allowed.limit is None:
        return
    sheet.section("scatter.overrun")
    limits.write_limit(sheet, "allowed_distance_m", allowed)
    is_tabled = allowed.limit.kind == "level" and not allowed.made_for
    if is_tabled and not power_laws.is_loaded(sheet["axle_load_kn"]):
        sheet.warn("distance.limit_not_for_this", limit_m=sheet["allowed_distance_m"])
    sheet.record("overruns", (drawn_m > sheet["allowed_distance_m"]).sum(), DERIVED)
    risk_percent = sheet.apply(scatter.overrun_probability)
    error_percent = sheet.apply(scatter.sampling_error, digits=2)
    few_expected = sheet["draws"] * sheet["allowed_risk_percent"] / 100 < 5
    is_near = abs(risk_percent - sheet["allowed_risk_percent"]) < 2 * error_percent
    if is_near or (few_expected and not risk_percent):
        sheet.warn("scatter.more_draws")
