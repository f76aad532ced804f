"""Does the train stop within the distance at which obstacles are protected?"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from pycalc import equipment, synthetic, wagon
from pycalc.base.messages import Message, label, message
from pycalc.catalogue import distances, rule_book
from pycalc.catalogue.distances import PROTECTED_SPEED_KMH, PROTECTION, Allowed, Band, Vehicle
from pycalc.checks import stopping
from pycalc.core.expression import GRAVITY, Value
from pycalc.core.inputs import Choice, Data, Default, Input, Lookup, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Advice, Cell, Solution, Status
from pycalc.core.sources import DERIVED, OSIPOV_2024, UNCONFIRMED
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures import train as figures
from pycalc.formulas import intervals, mass
from pycalc.formulas.motion import ZETA_PER_TONNE
from pycalc.methods import limits, slide, supply, train_slide, train_stop
from pycalc.methods.stop import PRESSURE_RECORD, pressure_record
from pycalc.methods.train_slide import Axle
from pycalc.methods.wagon import doubt_heavy_axle
from pycalc.models.haulage import freight_rule
from pycalc.readers.tables import Column
from pycalc.simulation import BuildUp
from pycalc.simulation.train import Train

__all__ = ["solve"]

_UNIFORM = {"consist": ("uniform",)}
_RECORD = {"preparation": ("record",)}
_GROUP_COLUMNS = (
    Column("wagons", 1, 250, whole=True),
    Column("wagon_mass_t", 5, 450),
    Column("axle_force_kn", 0, 300),
    Column("axles", 2, 16, whole=True, optional=True),
    Column("cast_iron", 0, 1, whole=True, optional=True),
)
_GROUPS = "wagons,wagon_mass_t,axle_force_kn,axles,cast_iron\n50,91,49.92,4,0\n15,24,25,4,0\n"
_GROUPS += "6,84,70,4,1\n2,88,0,4,0\n"
_GROUPS_TABLE = Data(
    "groups", _GROUPS, _GROUP_COLUMNS, group="consist", when={"consist": ("groups",)}
)
_FILLING = PRESSURE_RECORD.but(name="pressure_record", group="preparation", when=_RECORD)
_LIMIT = "protection_distance_m"
# A force typed in whole kN is this close to the rule book's, with g as 9.81 or as 10.
_RULE_BOOK_SLACK_KN = 0.5
# Below this, composite blocks often have such a force of their own.
_LEAST_SUSPECT_KN = 55
_CURES = ("speed_kmh", "axle_force_kn", "groups", "preparation_s")
_NAMES = train_stop.StopNames(
    friction="calculated_friction",
    specific_force="specific_force_n_per_kn",
    preparation="preparation_s",
    distance="distance_m",
    time="stop_time_s",
    deceleration="mean_deceleration_m_per_s2",
    limit=_LIMIT,
)
_HEADLINE = (
    "distance_m",
    "stop_time_s",
    "preparation_distance_m",
    "braked_distance_m",
    "preparation_s",
    "train_coefficient_kn_per_t",
)

# The preparation time, from the initial speed and the gradient.
_Preparation = Callable[[Value, Value], Value]


def _of_coaches(value_of: Lookup) -> dict[str, Default]:
    """The default protection distance is a freight train's."""
    return {_LIMIT: None} if value_of("bogie") == "passenger" else {}


INPUTS: tuple[Input, ...] = (
    wagon.SPEED,
    wagon.GRADIENT,
    train_stop.TRACK,
    Number(
        _LIMIT,
        PROTECTION.distance_m,
        50,
        10000,
        usual=(300, 3000),
        optional=True,
        source=PROTECTION.source,
    ),
    wagon.SPEED_STEP.but(low=1, usual=(1, 25), rare=True),
    Choice("consist", "uniform", ("uniform", "groups"), group="consist"),
    Number("wagons", 78, 1, 250, usual=(1, 150), whole=True, group="consist", when=_UNIFORM),
    Number("wagon_mass_t", 91, 5, 450, usual=(18, 200), group="consist", when=_UNIFORM),
    equipment.RULE_BOOK_FORCE.but(group="consist", when=_UNIFORM),
    Number("axle_force_kn", 49.92, 0.1, 300, usual=(8, 130), group="consist", when=_UNIFORM),
    _GROUPS_TABLE,
    Choice("force_terms", "own", ("own", "cast_iron"), group="consist"),
    wagon.MATERIAL.but(group="consist"),
    wagon.AXLES.but(group="consist"),
    wagon.BOGIE.but(group="consist", rare=True, brings=_of_coaches),
    equipment.LOCOMOTIVE.but(group="locomotive"),
    *(item.but(group="locomotive", rare=True) for item in train_stop.LOCOMOTIVE_INPUTS),
    Choice("resistance_rule", "papers", ("papers", "traction"), group="locomotive", rare=True),
    Choice("preparation", "given", ("given", "rule", "record"), group="preparation"),
    Number(
        "preparation_s",
        12,
        0,
        120,
        usual=(1, 30),
        group="preparation",
        when={"preparation": ("given",)},
    ),
    Choice(
        "brake_control",
        "freight",
        ("freight", "passenger", "electro_pneumatic"),
        group="preparation",
        when={"preparation": ("rule",)},
        source=UNCONFIRMED,
    ),
    _FILLING,
    Number("ready_pressure_kpa", None, 1, 1000, usual=(80, 500), group="preparation", when=_RECORD),
    *(item.but(rare=True) for item in slide.RULE_INPUTS),
    *supply.INPUTS,
)


def _method(sheet: Worksheet) -> Solution:
    train, axles = _consist(sheet)
    is_iron = sheet.chose("material", "cast_iron", "phosphorous") or _lists_iron(sheet)
    vehicle = Vehicle(sheet.chose("bogie", "passenger"), is_iron, is_train=True)
    allowed = limits.allowed_for(sheet, _LIMIT, vehicle)
    if not limits.write_limit(sheet, _LIMIT, allowed):
        sheet.reject(_LIMIT, "wagon.no_allowed_distance")
    sheet.section("train.preparation")
    preparation_s, gradient = _preparation(sheet, train), sheet["gradient_permille"]

    def stops_in(bands: Sequence[Band]) -> Value:
        case = np.array([band[:2] for band in bands], float).T
        return train.distance(preparation_s(*case), case[0], case[1], sheet["step_kmh"])

    sheet.apply(intervals.preparation_distance)
    sheet.section("train.intervals")
    stops = train_stop.write_stop(sheet, train, _NAMES)
    if gradient < 0:
        sheet.judge(stopping.stop_possible(sheet["least_retarding_force_n_per_t"], gradient))
    sheet.figure(
        "train_speed",
        lambda: figures.distance_against_speed(
            train_stop.shown(sheet, _LIMIT), train, lambda kmh: preparation_s(kmh, gradient)
        ),
    )
    within = stops and _check_distance(sheet, train, vehicle, allowed, stops_in)
    sliding = train_slide.check_adhesion(sheet, axles)
    _supplies(sheet, train)

    if not stops:
        verdict = message("train.runs_away", gradient_permille=gradient)
        headline = ("least_retarding_force_n_per_t", "train_coefficient_kn_per_t")
        return sheet.finish("fail", verdict, headline)
    status: Status
    if sliding is not None:
        status = "fail"
        key = "train.slides" if sheet.chose("consist", "uniform") else "train.group_slides"
    elif allowed.made_for:
        status, key = "info", "train.unjudged"
    else:
        status, key = ("pass", "train.within") if within else ("fail", "train.too_far")
    own = message(
        key, distance_m=sheet["distance_m"], limit_m=sheet[_LIMIT], row=(sliding or 0) + 1
    )
    return sheet.finish(
        *limits.with_governing_case(sheet, status, own, "train_protected"), _HEADLINE
    )


def _lists_iron(sheet: Worksheet) -> bool:
    return sheet.chose("consist", "groups") and any(sheet.data("groups").get("cast_iron", ()))


def _consist(sheet: Worksheet) -> tuple[Train, list[Axle]]:
    sheet.section("train.consist")
    material = sheet.choice("material")
    if sheet.chose("force_terms", "cast_iron"):
        sheet.say("train.cast_iron_terms")
        material = "cast_iron"
    if sheet.choice("consist") == "uniform":
        sheet.apply(intervals.wagons_mass)
        sheet.apply(intervals.train_axles)
        forces_kn = {material: sheet.apply(intervals.wagons_force)}
        axles = [Axle(sheet["axle_force_kn"], sheet["wagon_mass_t"] / sheet["axles"], material)]
    else:
        forces_kn, axles = _groups(sheet, material)
    if not any(forces_kn.values()) and not sheet["locomotive_force_kn"]:
        sheet.reject("groups", "train.no_brakes")
    _doubt_rule_book_forces(sheet, axles)
    sheet.apply(mass.axle_mass, mass_t="wagons_mass_t", axles="train_axles")
    field = "wagon_mass_t" if "wagon_mass_t" in sheet else "groups"
    if mass.axle_load(axle_t := max(axle.mass_t for axle in axles), 1) > wagon.HEAVIEST_AXLE_KN:
        sheet.reject(field, "train.axle_overloaded", axle_t=axle_t)
    doubt_heavy_axle(sheet, field, axle_t)
    train_stop.require_locomotive(sheet)
    sheet.apply(intervals.train_coefficient)
    is_passenger = sheet.chose("brake_control", "passenger", "electro_pneumatic")
    has_law = sheet.chose("bogie", "passenger") and sheet.chose("resistance_rule", "traction")
    is_other = is_passenger or sheet.chose("bogie", "passenger")
    if sheet["train_axles"] != 4 * sheet["wagons"] or (is_other and not has_law):
        sheet.warn("train.other_wagons")
    return train_stop.assemble(sheet, forces_kn), axles


def _doubt_rule_book_forces(sheet: Worksheet, axles: list[Axle]) -> None:
    """With composite friction, a rule-book force stops the train in about half the distance."""
    typed_kn = {axle.force_kn for axle in axles if axle.material == "composite"}
    for force_kn, force_tf in product(sorted(typed_kn), set(rule_book.AXLE_FORCES_TF.values())):
        is_close = abs(force_kn - GRAVITY * force_tf) < _RULE_BOOK_SLACK_KN
        if force_kn >= _LEAST_SUSPECT_KN and (is_close or force_kn == 10 * force_tf):
            field = "axle_force_kn" if "axle_force_kn" in sheet else "groups"
            sheet.doubt(field, message("train.looks_like_rule_book", force_tf=force_tf))
            return


def _groups(sheet: Worksheet, material: str) -> tuple[dict[str, float], list[Axle]]:
    """Write the groups' table and totals. Returns their forces by material, and an axle of each."""
    synthetic.warn_if_default(sheet, _GROUPS_TABLE)
    groups = sheet.data("groups")
    counts = np.array(groups["wagons"])
    masses_t = intervals.wagons_mass(counts, groups["wagon_mass_t"])
    axles = intervals.train_axles(counts, groups.get("axles", sheet["axles"]))
    forces = intervals.wagons_force(axles, groups["axle_force_kn"])
    forces_kn: dict[str, float] = defaultdict(float)
    samples = []
    rows: list[tuple[Cell, ...]] = []
    for row, is_iron in enumerate(groups.get("cast_iron", [0] * len(counts))):
        blocks = "cast_iron" if is_iron else material
        numbers = [float(column[row]) for column in (counts, masses_t, axles, forces)]
        forces_kn[blocks] += numbers[-1]
        samples.append(Axle(groups["axle_force_kn"][row], numbers[1] / numbers[2], blocks))
        rows.append((*numbers, Message(f"option.material.{blocks}")))
    totals = ("wagons", "wagons_mass_t", "train_axles", "wagons_force_kn")
    sheet.table("train.groups_table", (*totals, "material"), rows)
    for name, column in zip(totals, (counts, masses_t, axles, forces), strict=True):
        sheet.record(name, column.sum(), DERIVED)
    return forces_kn, samples


def _check_distance(
    sheet: Worksheet,
    train: Train,
    vehicle: Vehicle,
    allowed: Allowed,
    stops_in: Callable[[Sequence[Band]], Value],
) -> bool:
    distance_m = sheet["distance_m"]
    sheet.judge(stopping.coarse_intervals(distance_m, train_stop.write_fine_distance(sheet, train)))
    if is_papers := sheet.is_given(_LIMIT) and sheet.is_default(_LIMIT):
        allowed = Allowed(PROTECTION)
    margin = stopping.within(
        allowed, *_CURES, distance_m=distance_m, protection_distance_m=sheet[_LIMIT]
    )
    within = sheet.judge(margin._replace(name="train_protected"))
    if is_papers:
        _beside_the_rule(sheet, vehicle, stops_in, within)
    limits.check_lower_bands(sheet, allowed, stops_in, *_CURES)
    if within and not allowed.made_for and not sheet.chose("preparation", "rule"):
        _gained_speed(sheet, train)
    return within


def _beside_the_rule(
    sheet: Worksheet, vehicle: Vehicle, stops_in: Callable[[Sequence[Band]], Value], within: bool
) -> None:
    """The default distance is Osipov's, for 90 km/h. It cannot vouch for a stop from another speed
    that misses a limit of its own, and from 90 km/h it leaves the lower bands to a remark.
    """
    speed_kmh, gradient = sheet["speed_kmh"], sheet["gradient_permille"]
    limit, made_for, bands = distances.allowed(vehicle, speed_kmh, gradient)
    if limit and not made_for:
        bands = (Band(speed_kmh, gradient, limit), *bands)
    (distance_m,), (limit_m,), band = stopping.hardest(bands, stops_in(bands))
    if within and distance_m > limit_m:
        case = stopping.case_of(band)
        missed = message(
            "train.stricter_limit", case=case, distance_m=distance_m, fitting_m=limit_m
        )
        if speed_kmh == PROTECTED_SPEED_KMH:
            sheet.warn("input.doubt", input=label(_LIMIT), doubt=missed)
        else:
            sheet.doubt(_LIMIT, missed, Advice(Message("train.take_by_rule"), {_LIMIT: ""}))
    elif speed_kmh != PROTECTED_SPEED_KMH:
        sheet.warn("train.other_speed", limit_m=sheet[_LIMIT], speed_kmh=PROTECTED_SPEED_KMH)


def _gained_speed(sheet: Worksheet, train: Train) -> None:
    """The method holds the speed during the preparation; only the rule's time makes up for that."""
    speed_kmh, time_s = sheet["speed_kmh"], sheet["preparation_s"]
    pull = -sheet["gradient_force_n_per_t"] - train.resistance(speed_kmh)
    if (gained_kmh := ZETA_PER_TONNE * pull * time_s / 3600) <= 0:
        return
    case = speed_kmh + gained_kmh, sheet["gradient_permille"], sheet["step_kmh"]
    distance_m = train.braked_distance(*case).item()
    distance_m += intervals.preparation_distance(speed_kmh + gained_kmh / 2, time_s)
    if distance_m > sheet[_LIMIT]:
        sheet.reserve("train.gains_too_much", gained_kmh=gained_kmh)
    else:
        sheet.say("train.gains_speed", gained_kmh=gained_kmh, distance_m=distance_m)


def _supplies(sheet: Worksheet, train: Train) -> None:
    sheet.section("train.supplies")
    supplies = sheet.detail(lambda: supply.compare(sheet, train))
    sheet.figure(
        "supply_speed",
        lambda: figures.supply_against(train_stop.shown(sheet, _LIMIT), supplies(), "speed_kmh"),
    )
    sheet.figure(
        "supply_gradient",
        lambda: figures.supply_against(
            train_stop.shown(sheet, _LIMIT), supplies(), "gradient_permille"
        ),
    )
    if sheet.choice("preparation") == "record":
        record = sheet.data("pressure_record")
        ready = sheet["preparation_s"], sheet["ready_pressure_kpa"]
        curve = record["time_s"], record["pressure_kpa"]
        sheet.figure("train_filling", lambda: figures.filling(*curve, *ready), "train.preparation")
    sheet.section("train.paper")
    supply.paper_example(sheet)


def _preparation(sheet: Worksheet, train: Train) -> _Preparation:
    """Find `preparation_s`, and return it for other cases too."""
    if sheet.choice("preparation") == "rule":
        kind = sheet.choice("brake_control")
        if kind == "freight":
            kind = freight_rule(sheet["train_axles"])
        if train_stop.write_time_by_rule(sheet, train, kind, _NAMES) < 0:
            sheet.reject("preparation", "train.negative_time", time_s=sheet["preparation_s"])
        return lambda speed_kmh, gradient: train.time_by_rule(kind, speed_kmh, gradient)
    sheet.say("train.service_braking")
    if sheet.choice("preparation") == "record":
        _from_record(sheet)
    else:
        sheet.alias("preparation_s", "preparation_s")
    return lambda speed_kmh, gradient: sheet["preparation_s"] + 0 * speed_kmh


def _from_record(sheet: Worksheet) -> None:
    synthetic.warn_if_default(sheet, _FILLING)
    times_s, pressures_kpa = pressure_record(sheet, "pressure_record")
    sheet.say("train.record_explained")
    if "ready_pressure_kpa" not in sheet:
        sheet.record("ready_pressure_kpa", max(pressures_kpa), DERIVED)
    ready_kpa = sheet["ready_pressure_kpa"]
    if ready_kpa > max(pressures_kpa):
        sheet.reject("ready_pressure_kpa", "train.never_ready", most_kpa=max(pressures_kpa))
    row = next(row for row, pressure in enumerate(pressures_kpa) if pressure >= ready_kpa)
    rows = slice(max(row - 1, 0), row + 1)
    time_s = float(np.interp(ready_kpa, pressures_kpa[rows], times_s[rows]))
    sheet.record("preparation_s", time_s, OSIPOV_2024.printed())
    sheet.say("train.equal_impulse", time_s=BuildUp.measured(times_s, pressures_kpa).lost_time_s)


_LISTING = Listing(
    order=70,
    menu=("stop", 3),
    pin=Pin("above", (104, 146), (104, 92)),
    chapters={
        "stop": parts("train", "consist preparation intervals adhesion"),
        "supply": parts("train", "supplies paper"),
    },
    from_project=FromProject(
        "project.train", lambda solution: {_LIMIT: ""}, kept=(_LIMIT,), needs_train=True
    ),
)
TOPIC = Topic("train", INPUTS, _method, _LISTING)
solve = TOPIC.solve
