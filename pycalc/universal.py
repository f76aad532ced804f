"""The universal formulas: braking coefficient from stopping distance, and back."""

import math
from dataclasses import asdict
from typing import NamedTuple

import numpy as np

from pycalc import wagon
from pycalc.base.messages import message
from pycalc.catalogue.distances import Allowed
from pycalc.checks import stopping
from pycalc.core.inputs import Choice, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution, Status
from pycalc.core.sources import DERIVED, SAFRONOV_2020
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures import universal as figures
from pycalc.formulas import universal
from pycalc.formulas.universal import PowerLaws, relative_error
from pycalc.methods import limits, power_laws
from pycalc.methods.power_laws import SIMULATED
from pycalc.models.power_laws import Fit
from pycalc.simulation import Braking, coefficient_for, stop

__all__ = ["solve"]

# A fit spans these multiples of the criterion: roughly from 1.15 to 0.7 of the allowed distance.
_FIT_SPAN = (0.8, 1.8)
_VERDICTS = {"pass": "universal.within", "fail": "universal.beyond", "info": "universal.unjudged"}
_FITTED = SAFRONOV_2020.equation("5, 6")
_FITTED_NAMES = {
    "coefficient_factor": "fitted_coefficient_factor",
    "coefficient_exponent": "fitted_coefficient_exponent",
    "distance_factor": "fitted_distance_factor",
    "distance_exponent": "fitted_distance_exponent",
}


class _Answer(NamedTuple):
    """The names of what is judged: for the table's axle load, or corrected for another."""

    coefficient: str
    distance: str
    simulated: str


_PLAIN = _Answer("coefficient_kn_per_t", "distance_m", "simulated_distance_m")
_CORRECTED = _Answer(
    "corrected_coefficient_kn_per_t", "corrected_distance_m", "corrected_simulated_distance_m"
)

INPUTS = (
    Choice("given", "distance", ("distance", "coefficient")),
    Number("distance_m", 950, 20, 5000, usual=(300, 2500), when={"given": ("distance",)}),
    Number(
        "coefficient_kn_per_t", 1.554, 0.2, 20, usual=(0.5, 5), when={"given": ("coefficient",)}
    ),
    wagon.SPEED.but(low=20, high=160, suggestions=universal.TABLE_SPEEDS_KMH),
    Number(
        "table_axle_load_kn",
        245.3,
        40,
        400,
        usual=(45, 320),
        suggestions=universal.TABLE_AXLE_LOADS_KN,
    ),
    Number("axle_load_kn", None, 40, 400, usual=(45, 320)),
    wagon.MATERIAL.but(group="case"),
    Choice("coefficient_from", "table", ("table", "simulation")),
)


def _method(sheet: Worksheet) -> Solution:
    load_kn = sheet["table_axle_load_kn"]
    braking = power_laws.table_wagon(load_kn, sheet["speed_kmh"], sheet.choice("material"))
    printed = None
    if sheet.choice("coefficient_from") == "table":
        printed = power_laws.printed_laws(sheet, load_kn)
    power_laws.warn_if_unconfirmed(sheet, braking)
    exact, fit = _simulate(sheet, braking)

    if printed:
        sheet.section("universal.printed")
        for name, value in asdict(printed).items():
            sheet.record(name, value, universal.TABLE_SOURCE, digits=8)
        _answer(sheet)
        power_laws.warn_if_extrapolated(sheet)
    else:
        _show_fit(sheet, fit)
        for name, fitted in _FITTED_NAMES.items():
            sheet.alias(name, fitted)
        sheet.section("universal.by_fit")
        _answer(sheet)
    _error(sheet, braking, exact)
    corrected = "axle_load_kn" in sheet
    judged = _correct(sheet, braking) if corrected else braking
    names = _CORRECTED if corrected else _PLAIN
    status = _criteria(sheet, names, judged.but(coefficient=sheet[names.coefficient]))
    if printed:
        _show_fit(sheet, fit)

    laws: PowerLaws = printed or fit.laws
    sheet.figure(
        "universal_curve",
        lambda: figures.curve(sheet.found(figures.Criterion), laws, fit),
        "universal.error",
    )
    sheet.figure(
        "universal_error", lambda: figures.errors(printed, braking, fit), "universal.error"
    )
    sheet.figure("universal_speeds", lambda: figures.table_curves(load_kn), "universal.criteria")
    verdict = message(
        _VERDICTS[status],
        coefficient_kn_per_t=sheet[names.coefficient],
        distance_m=sheet[names.distance],
        simulated_m=sheet[names.simulated],
        allowed_m=sheet["allowed_distance_m"],
    )
    answer = "coefficient_kn_per_t" if sheet.choice("given") == "distance" else "distance_m"
    headline = [answer, "simulated_distance_m", "error_percent", "criterion_kn_per_t"]
    if corrected:
        headline[1:] = [
            "corrected_coefficient_kn_per_t",
            "corrected_distance_m",
            "corrected_simulated_distance_m",
            "criterion_kn_per_t",
        ]
    shown = [name for name in headline if name in sheet]
    return sheet.finish(
        *limits.with_governing_case(sheet, status, verdict, "universal_distance"), shown
    )


def _simulate(sheet: Worksheet, braking: Braking) -> tuple[float, Fit]:
    """The exact coefficient of the user's case, and a fit whose range takes it in."""
    # A slower wagon still carries the brake that the first band's top speed needs.
    top_kmh = max(braking.speed_kmh, min(universal.ALLOWED_DISTANCES_M))
    criterion = coefficient_for(braking.but(speed_kmh=top_kmh), _allowed(sheet, top_kmh)[1])
    if sheet.choice("given") == "coefficient":
        exact = sheet["coefficient_kn_per_t"]
    else:
        exact = coefficient_for(braking, sheet["distance_m"])
        if exact == math.inf:
            sheet.reject("distance_m", "universal.too_short")
        if exact < 0.01:
            sheet.reject("distance_m", "universal.too_long")
    least, greatest = np.multiply(_FIT_SPAN, criterion if criterion < math.inf else exact)
    return exact, power_laws.fit_power_laws(braking, min(least, exact), max(greatest, exact))


def _answer(sheet: Worksheet) -> None:
    if sheet.choice("given") == "distance":
        sheet.alias("distance_m", "distance_m")
        sheet.apply(universal.coefficient_for)
    else:
        sheet.alias("coefficient_kn_per_t", "coefficient_kn_per_t")
        sheet.apply(universal.distance_for)


def _error(sheet: Worksheet, braking: Braking, exact: float) -> None:
    sheet.section("universal.error")
    sheet.say("universal.error_explained")
    simulated_m = stop(braking.but(coefficient=sheet["coefficient_kn_per_t"])).distance_m
    sheet.record("simulated_distance_m", simulated_m, SIMULATED)
    sheet.apply(relative_error, digits=3, estimate="distance_m", exact="simulated_distance_m")
    if sheet.choice("given") == "distance":
        sheet.record("simulated_coefficient_kn_per_t", exact, SIMULATED)
        sheet.apply(
            relative_error,
            into="coefficient_error_percent",
            digits=3,
            estimate="coefficient_kn_per_t",
            exact="simulated_coefficient_kn_per_t",
        )
    if abs(sheet["error_percent"]) > 2.5:
        sheet.reserve("universal.large_error", simulated_m=simulated_m)


def _correct(sheet: Worksheet, braking: Braking) -> Braking:
    """Returns the wagon with the other axle load."""
    sheet.section("universal.correction")
    sheet.say("universal.correction_explained")
    coefficient = sheet.apply(universal.corrected_coefficient)
    sheet.apply(universal.corrected_distance)
    mass_t = power_laws.table_wagon(sheet["axle_load_kn"], braking.speed_kmh).mass_t
    simulated_m = stop(braking.but(coefficient=coefficient, mass_t=mass_t)).distance_m
    sheet.record("corrected_simulated_distance_m", simulated_m, SIMULATED)
    error = sheet.apply(
        relative_error,
        into="corrected_error_percent",
        digits=3,
        estimate="corrected_distance_m",
        exact="corrected_simulated_distance_m",
    )
    if abs(error) > 1:
        sheet.warn("universal.rough_correction", simulated_m=simulated_m)
    return braking.but(mass_t=mass_t)


def _allowed(sheet: Worksheet, speed_kmh: float) -> tuple[Allowed, float]:
    allowed = limits.allowed_for(sheet, "allowed_distance_m", speed_kmh=speed_kmh)
    assert allowed.limit is not None
    return allowed, allowed.limit.distance_m


def _criteria(sheet: Worksheet, names: _Answer, braking: Braking) -> Status:
    sheet.section("universal.criteria")
    allowed, allowed_m = _allowed(sheet, sheet["speed_kmh"])
    limits.write_limit(sheet, "allowed_distance_m", allowed)
    _criterion(sheet)
    sheet.table(
        "universal.criteria_table",
        (
            "table_axle_load_kn",
            "speed_kmh",
            "allowed_distance_m",
            "criterion_kn_per_t",
            "simulated_distance_m",
        ),
        power_laws.criteria(),
        digits=4,
    )
    cures, simulated_m = ("coefficient_kn_per_t", "distance_m", "speed_kmh"), sheet[names.simulated]
    margin = stopping.within(
        allowed, *cures, **{names.simulated: simulated_m}, allowed_distance_m=allowed_m
    )
    within = sheet.judge(margin._replace(name="universal_distance"))
    limits.check_lower_bands(sheet, allowed, limits.stops_of(braking), *cures)
    if allowed.made_for:
        return "info"
    if within != (sheet[names.distance] <= allowed_m):
        sheet.warn("universal.verdicts_differ", simulated_m=simulated_m, limit_m=allowed_m)
    return "pass" if within else "fail"


def _criterion(sheet: Worksheet) -> None:
    """The coefficient that just meets the limit. Below 90 km/h that is far outside any fit."""
    if sheet["speed_kmh"] >= min(universal.ALLOWED_DISTANCES_M):
        sheet.apply(
            universal.coefficient_for, into="criterion_kn_per_t", distance_m="allowed_distance_m"
        )


def _show_fit(sheet: Worksheet, fit: Fit) -> None:
    sheet.section("universal.fit")
    sheet.say(
        "universal.fit_explained",
        stops=power_laws.FIT_STOPS,
        least_kn_per_t=fit.coefficients[0],
        greatest_kn_per_t=fit.coefficients[-1],
    )
    for name, value in asdict(fit.laws).items():
        sheet.record(_FITTED_NAMES[name], value, _FITTED, digits=6)
    sheet.record("fit_least_distance_m", fit.distances_m[-1], SIMULATED, digits=4)
    sheet.record("fit_greatest_distance_m", fit.distances_m[0], SIMULATED, digits=4)
    sheet.record("fit_distance_error_percent", fit.distance_error_percent, DERIVED, digits=2)
    sheet.record("fit_coefficient_error_percent", fit.coefficient_error_percent, DERIVED, digits=2)


def _from_project(project: Solution) -> dict[str, float | str]:
    return {
        "given": "coefficient",
        "coefficient_kn_per_t": project.results.get("coefficient_kn_per_t", ""),
        "table_axle_load_kn": project.results["axle_load_kn"],
        "coefficient_from": "simulation",
    }


_LISTING = Listing(
    order=40,
    menu=("stop", 2),
    pin=Pin("above", (872, 64), (790, 92)),
    chapters={
        "formula": parts("universal", "printed by_fit correction error"),
        "criteria": parts("universal", "criteria fit"),
    },
    from_project=FromProject(
        "project.loaded_stop", _from_project, left_out=("tank_8_axle", "coach", "coach_iron")
    ),
)
TOPIC = Topic("universal", INPUTS, _method, _LISTING)
solve = TOPIC.solve
