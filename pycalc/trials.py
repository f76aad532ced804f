"""What do measured stops say about the wagon's brake, and about a train of such wagons?"""

from pycalc import synthetic, wagon
from pycalc.base.messages import Message, message
from pycalc.checks.stopping import within
from pycalc.core.inputs import Choice, Data, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution, Status
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import universal
from pycalc.methods import limits, trial_brake, trial_trend
from pycalc.methods import stop as stopping
from pycalc.methods.names import COEFFICIENTS
from pycalc.methods.power_laws import LOADED_AXLE_KN
from pycalc.readers.tables import Column
from pycalc.statistics.distributions import student_quantile

__all__ = ["solve"]

_STOPS = Data(
    "data",
    synthetic.TRIAL_STOPS,
    (Column("speed_kmh", 5, 250), Column("distance_m", 5, 20_000)),
    least_rows=3,
)
_RECORD = stopping.PRESSURE_RECORD.but(
    name="pressure_record", group="build_up", when={"build_up": ("measured",)}
)

INPUTS = (
    _STOPS,
    Number("speed_kmh", None, 5, 250, usual=(20, 200)),
    wagon.GRADIENT,
    Choice("method", "calculated", tuple(COEFFICIENTS)),
    Number("allowed_distance_m", None, 5, 20_000, usual=(100, 3000)),
    Number("confidence_percent", 95, 50, 99.9, rare=True),
    wagon.BOGIE,
    wagon.TARE,
    wagon.LOAD,
    wagon.MATERIAL.but(when={"method": ("actual", "calculated")}),
    wagon.AXLES,
    wagon.BLOCKS.but(when={"method": ("actual", "calculated")}),
    Choice("build_up", "linear", ("standard", "linear", "measured"), group="build_up"),
    *stopping.LINEAR_RISE_INPUTS,
    _RECORD,
    *stopping.WAVE_INPUTS,
)


def _method(sheet: Worksheet) -> Solution:
    synthetic.warn_if_default(sheet, _STOPS)
    if sheet.choice("build_up") == "measured":
        synthetic.warn_if_default(sheet, _RECORD)
    trend = trial_trend.write_trend(sheet)
    braking = trial_brake.tested_wagon(sheet)
    found = trial_brake.write_coefficient(sheet, braking, trend)
    if found is None:
        verdict = message(
            "trials.no_coefficient", speed_kmh=sheet["speed_kmh"], distance_m=sheet["distance_m"]
        )
        return sheet.finish("info", verdict, ("distance_m", "trend_a1", "trend_a2", "r_squared"))
    trial_brake.write_equivalents(sheet, found)
    trial_brake.write_train(sheet, found)
    headline = (
        COEFFICIENTS[braking.method],
        "distance_m",
        "band_m",
        "r_squared",
        "composite_coefficient" if trial_brake.is_iron(sheet) else "cast_iron_coefficient",
        "train_level_distance_m",
    )
    return sheet.finish(*_verdict(sheet, found), [name for name in headline if name in sheet])


def _verdict(sheet: Worksheet, found: trial_brake.Found) -> tuple[Status, Message]:
    """A train of such wagons is judged on the level, whatever the test track's gradient."""
    train_m, cures = sheet["train_level_distance_m"], ("speed_kmh", "wagons")
    key = "trials.found" if sheet.is_given("speed_kmh") else "trials.found_at_nominal"
    said = message(key, speed_kmh=sheet["speed_kmh"], train_m=train_m)
    verdict: tuple[Status, Message] = "info", message("trials.unjudged", found=said)
    allowed = limits.allowed_for(sheet, "allowed_distance_m", gradient_permille=0)
    if limits.write_limit(sheet, "allowed_distance_m", allowed):
        limit_m = sheet["allowed_distance_m"]
        margin = within(allowed, *cures, train_level_distance_m=train_m, allowed_distance_m=limit_m)
        is_met = sheet.judge(margin._replace(name="trial_train"))
        if not allowed.made_for:
            _remarks(sheet)
            key = "trials.within" if is_met else "trials.beyond"
            verdict = "pass" if is_met else "fail", message(key, found=said, limit_m=limit_m)
    limits.check_lower_bands(
        sheet, allowed, lambda bands: trial_brake.train_distances(sheet, found, bands), *cures
    )
    return limits.with_governing_case(sheet, *verdict, "trial_train")


def _remarks(sheet: Worksheet) -> None:
    limit_m = sheet["allowed_distance_m"]
    is_tabled = sheet.source("allowed_distance_m") == universal.LIMIT_SOURCE
    if is_tabled and sheet["axle_load_kn"] < LOADED_AXLE_KN[0]:
        sheet.warn("trials.limit_of_loaded", limit_m=limit_m)
    if abs(sheet["train_level_distance_m"] - limit_m) < sheet["band_m"]:
        sheet.warn("trials.within_band", band_m=sheet["band_m"])


_LISTING = Listing(
    order=90,
    menu=("tests", 1),
    pin=Pin("above", (1020, 74), (1060, 46)),
    chapters={
        "trend": parts("trials", "trend quality at_speed"),
        "brake": parts("trials", "coefficient power_law equivalence train"),
    },
    from_project=FromProject(
        "project.loaded_stop", found_again=("speed_kmh", "method", "build_up")
    ),
    prepare=lambda: student_quantile(95, 1),
    is_quick=False,
)
TOPIC = Topic("trials", INPUTS, _method, _LISTING)
solve = TOPIC.solve
