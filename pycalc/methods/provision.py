"""The working of a train's provision with brakes: its make-up, its force and its speed."""

import operator
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from itertools import starmap

from pycalc.base.messages import Measure, Message, message
from pycalc.catalogue import make_up, norms
from pycalc.catalogue.make_up import Group
from pycalc.catalogue.rule_book import PRINTED
from pycalc.checks.provision import norm_source
from pycalc.core.expression import Constant
from pycalc.core.formula import Formula
from pycalc.core.inputs import Choice, Number
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import intervals, provision
from pycalc.models.provision import BY_LIST, Provision

INPUTS = tuple(
    item.but(group="provision", rare=True)
    for item in (
        Number("cut_out_wagons", 0, 0, 250, whole=True),
        Choice("train_category", BY_LIST, (BY_LIST, *norms.NORMS), listed=True),
        Number("force_norm_tf", None, 5, 150, usual=(28, 80)),
        Number("available_hand_brake_axles", None, 0, 2000, whole=True),
        Number("available_skid_shoes", None, 0, 500, whole=True),
    )
)

# A longer sum does not fit on a line, and a longer list is shown by kinds of wagon.
_MOST_ADDENDS = 6
_MOST_LISTED = 30
# Masses and forces are sums of typed numbers, to be shown whole.
DIGITS = 7
_SPEED_CLAUSES = {"reduced": norms.clause(31), "short": norms.clause(35)}


def model_of(sheet: Worksheet, groups: Sequence[Group], descent_permille: float) -> Provision:
    """The train, after `cut_out_wagons` more have lost their brakes."""
    train = sheet.model(
        Provision, groups=tuple(_cut_out(sheet, groups)), descent_permille=descent_permille
    )
    if (train.available_hand_brake_axles or 0) > train.train_axles:
        axles = Measure(train.train_axles)
        sheet.reject("available_hand_brake_axles", "provision.more_hand_brakes", axles=axles)
    return train


def _cut_out(sheet: Worksheet, groups: Sequence[Group]) -> Sequence[Group]:
    if not (wagons := sheet["cut_out_wagons"]):
        return groups
    if wagons > (braked := sum(group.wagons for group in groups if group.force_tf)):
        sheet.reject("cut_out_wagons", "provision.too_many_cut_out", braked=Measure(braked))
    return make_up.with_strongest_cut_out(groups, wagons)


def list_groups(sheet: Worksheet, groups: Sequence[Group]) -> None:
    """Each group's force per axle with the reason for it, and the axles of the train."""
    sheet.say("provision.terms_explained")
    if sheet["cut_out_wagons"] and len({group.axles * group.force_tf for group in groups}) > 2:
        sheet.say("provision.strongest_cut_out")
    sheet.law(provision.axle_cargo)
    listed = len(groups) <= _MOST_LISTED
    alike: dict[object, list[Group]] = defaultdict(list)
    for at, group in enumerate(groups):
        alike[at if listed else (_basis(group), group.force_tf)].append(group)
    columns = ("wagons", "group_axles", "group_mass_t", "axle_cargo_t", "rule_force_tf")
    sheet.table(
        "provision.groups_table" if listed else "provision.kinds_table",
        (*columns, "force_basis"),
        map(_row, alike.values()),
        DIGITS - 1,
    )
    if "train_axles" not in sheet:
        add_up(sheet, intervals.train_axles, [(group.wagons, group.axles) for group in groups])


def add_up(
    sheet: Worksheet,
    formula: Formula[...],
    rows: Sequence[Sequence[float]],
    into: str | None = None,
) -> None:
    """The sum of a formula's values for each row of operands."""
    into = into or formula.result
    if 0 < len(rows) <= _MOST_ADDENDS:
        total = reduce(operator.add, (formula(*map(Constant, row)) for row in rows))
        sheet.apply(provision.added_up, into=into, digits=DIGITS, parts=total)
    else:
        sheet.record(into, round(sum(starmap(formula, rows)), 9), DERIVED, DIGITS)


def write_force(sheet: Worksheet, train: Provision, mass: str) -> None:
    """`mass` names that of the wagons."""
    _write_norm(sheet, train)
    if train.counts_locomotive:
        sheet.say("provision.locomotive_counted")
        mass = write_mass_with_locomotive(sheet, mass)
    elif train.category in norms.WITH_LOCOMOTIVE:
        sheet.say("provision.locomotive_unknown")
    sheet.apply(provision.required_force, source=PRINTED, digits=DIGITS, train_mass_t=mass)
    _write_total(sheet, train)
    sheet.apply(provision.force_per_100_t, train_mass_t=mass)
    needed = "required_force_tf"
    if train.needs_reduced_norm(train.total_force_tf):
        sheet.say("provision.reduced_explained", norm_tf=train.least_norm_tf)
        sheet.record("reduced_norm_tf", train.least_norm_tf, norms.clause(31))
        needed = "reduced_force_tf"
        operands = {"train_mass_t": mass, "force_norm_tf": "reduced_norm_tf"}
        sheet.apply(
            provision.required_force, into=needed, source=PRINTED, digits=DIGITS, **operands
        )
    sheet.alias("needed_force_tf", needed)
    _write_speed(sheet, train)


def write_mass_with_locomotive(sheet: Worksheet, mass: str) -> str:
    if "mass_with_locomotive_t" not in sheet:
        sheet.apply(provision.mass_with_locomotive, digits=DIGITS, train_mass_t=mass)
    return "mass_with_locomotive_t"


def category_name(train: Provision) -> Message:
    return Message(f"provision.train_type.{train.category}")


def speed_sentence(train: Provision) -> Message:
    """The permitted speed, for a verdict."""
    speed_kmh, ground = train.permit
    if speed_kmh is None:
        return Message(f"provision.speed.{ground}")
    return message(
        f"provision.speed.{ground}", speed_kmh=speed_kmh, block_kmh=train.norm.block_kmh or 0
    )


def _write_norm(sheet: Worksheet, train: Provision) -> None:
    kind, norm_tf = category_name(train), train.norm.force_tf
    if train.force_norm_tf is None:
        sheet.say("provision.norm_taken", train=kind, norm_tf=norm_tf)
        sheet.record("force_norm_tf", norm_tf, norm_source(train))
    elif sheet.alias("force_norm_tf", "force_norm_tf") < train.least_norm_tf:
        sheet.reserve("provision.norm_lowered", train=kind, norm_tf=train.least_norm_tf)
    if not norms.fits(train.category, train.groups):
        own = Message(f"provision.train_type.{train.own_category}")
        sheet.reserve("provision.other_category", train=own)
    elif train.category == "empty_520" and train.train_axles > norms.MOST_EMPTY_AXLES:
        sheet.reserve("provision.too_many_axles", most=norms.MOST_EMPTY_AXLES)


def _write_total(sheet: Worksheet, train: Provision) -> None:
    lines = make_up.axles_by_force(train.groups)
    wagons = "wagons_force_tf" if train.counts_locomotive else "total_force_tf"
    sheet.record("working_axles", train.working_axles, DERIVED)
    if len(lines) == 1:
        is_tabled = not any(group.axle_force_tf for group in train.groups)
        sheet.record("rule_force_tf", next(iter(lines)), PRINTED if is_tabled else DERIVED)
        sheet.apply(provision.group_force, into=wagons, digits=DIGITS)
    else:
        add_up(
            sheet, provision.group_force, [(axles, force) for force, axles in lines.items()], wagons
        )
    if train.counts_locomotive:
        sheet.record("locomotive_force_tf", train.locomotive_force_tf, DERIVED)
        sheet.apply(provision.force_with_locomotive, source=norms.clause(40), digits=DIGITS)


def _write_speed(sheet: Worksheet, train: Provision) -> None:
    (speed_kmh, ground), asked_kmh = train.permit, train.speed_kmh or 0
    if speed_kmh is not None:
        sheet.record("permitted_speed_kmh", speed_kmh, _SPEED_CLAUSES.get(ground, norms.TABLE))
    if ground not in ("table", "reduced"):
        said = speed_sentence(train)
        sheet.say(said.key, **said.values)
    last_kmh = train.last_table_speed_kmh
    if ground == "block" and train.norm.gentle_kmh < asked_kmh <= last_kmh:
        sheet.warn("provision.needs_block", speed_kmh=train.norm.gentle_kmh)
    elif not train.has_table_speed and asked_kmh > last_kmh:
        sheet.reserve("provision.faster_than_tables", last_kmh=last_kmh)


def _basis(group: Group) -> str:
    if group.axle_force_tf is None:
        return f"rule_book.entry.{group.entry}"
    if group.by_design:
        return "provision.by_design"
    return "provision.stencilled" if group.axle_force_tf else "provision.brake_cut_out"


def _row(alike: Sequence[Group]) -> tuple[Cell, ...]:
    cargoes_t = {group.axle_cargo_t for group in alike}
    return (
        sum(group.wagons for group in alike),
        sum(group.all_axles for group in alike),
        sum(group.mass_t for group in alike),
        cargoes_t.pop() if len(cargoes_t) == 1 else None,
        alike[0].force_tf,
        message(_basis(alike[0])),
    )
