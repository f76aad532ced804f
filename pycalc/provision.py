"""Is the train provided with brakes? The certificate of form ВУ-45, from a make-up list."""

from collections.abc import Iterator

from pycalc import equipment, synthetic, wagon
from pycalc.base.messages import Filling, Measure, Message, message
from pycalc.catalogue import norms
from pycalc.catalogue.distances import STEEP
from pycalc.catalogue.make_up import KINDS, Group
from pycalc.catalogue.rule_book import COACH_TARES_T, blocks_of
from pycalc.checks import provision as checks
from pycalc.core.expression import GRAVITY
from pycalc.core.inputs import Choice, Data, Input, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Link, Solution
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures import provision as figures
from pycalc.formulas import mass, provision
from pycalc.methods import certificate, holding, train_stop
from pycalc.methods import provision as working
from pycalc.models.haulage import Haulage, freight_rule
from pycalc.models.provision import Provision
from pycalc.readers.tables import Column

__all__ = ["solve"]

_MOST_WAGONS = 250
_MOST_ROWS = 1000
_MOST_FORCE_TF = 20
# Force over weight. The table's own entries reach 0.7 for goods wagons and 1 for coaches.
_SLIDING_SHARE = {"freight": 0.8, "refrigerator": 0.8, "coach": 1.1}
_COMPOSITE_ONLY_AXLES = 6
_STEP_KMH = 10

_FLAG = (("cell_yes", 1), ("cell_no", 0))
_BLOCKS = (*_FLAG, ("cell_cast_iron", 1), ("cell_composite", 0))
_COLUMNS = (
    Column("wagons", 1, _MOST_WAGONS, whole=True),
    Column("axles", wagon.AXLES.low, wagon.AXLES.high, whole=True),
    Column("tare_t", wagon.TARE.low, wagon.TARE.high),
    Column("load_t", wagon.LOAD.low, wagon.LOAD.high),
    Column("cast_iron", 0, 1, whole=True, optional=True, gaps=True, words=_BLOCKS),
    Column("axle_force_tf", 0, _MOST_FORCE_TF, optional=True, gaps=True),
    Column("cut_out", 0, _MOST_WAGONS, whole=True, optional=True, gaps=True),
    Column("refrigerator", 0, 1, whole=True, optional=True, gaps=True, words=_FLAG),
    Column("coach", 0, 1, whole=True, optional=True, gaps=True, words=_FLAG),
)
_LIST = """\
wagons,axles,tare_t,load_t,cast_iron,cut_out
28,4,24,60,0,1
8,4,26,34,0,0
6,4,23,18,1,0
12,4,24,0,0,0
"""
_MAKE_UP = Data("data", _LIST, _COLUMNS, group="make_up", when={"consist": ("groups",)})

_ALIKE: tuple[Input, ...] = (
    Number("wagons", 50, 1, _MOST_WAGONS, usual=(1, 150), whole=True),
    Choice("wagon_class", "freight", KINDS),
    wagon.TARE,
    wagon.LOAD.but(default=58),
    wagon.MATERIAL,
    wagon.AXLES,
    Number("axle_force_tf", None, 0.5, _MOST_FORCE_TF, rare=True),
)

INPUTS: tuple[Input, ...] = (
    wagon.GRADIENT.but(default=-8),
    wagon.SPEED.but(default=None),
    Choice("consist", "groups", ("groups", "uniform"), group="make_up"),
    _MAKE_UP,
    *(declared.but(group="make_up", when={"consist": ("uniform",)}) for declared in _ALIKE),
    *(
        item.but(group="locomotive", rare=True)
        for item in (
            equipment.LOCOMOTIVE,
            equipment.LOCOMOTIVE_MODE,
            train_stop.LOCOMOTIVE_MASS.but(default=0),
            train_stop.LOCOMOTIVE_FORCE,
        )
    ),
    *working.INPUTS,
)


def _method(sheet: Worksheet) -> Solution:
    is_listed = sheet.choice("consist") == "groups"
    given = list(_listed(sheet)) if is_listed else [_alike(sheet)]
    train_stop.require_locomotive(sheet)
    # A section is run in both directions, so its steepest rise is a descent too.
    train = working.model_of(sheet, given, abs(sheet["gradient_permille"]))

    sheet.section("provision.make_up")
    working.list_groups(sheet, train.groups)
    if is_listed:
        masses = [(group.wagons, group.tare_t, group.load_t) for group in given]
        working.add_up(sheet, provision.group_mass, masses)
    else:
        sheet.apply(provision.group_mass, digits=working.DIGITS)
    sheet.section("provision.force", _train_link(sheet, train))
    working.write_force(sheet, train, "train_mass_t")
    provided = sheet.judge(checks.provision_force(train, train.total_force_tf))
    in_speed = (margin := checks.provision_speed(train)) is None or sheet.judge(margin)
    if provided and not train.has_table_speed:
        _reserve_if_too_weak(sheet, train)
    norm_tf = sheet.get("reduced_norm_tf") or sheet["force_norm_tf"]
    sheet.figure("provision_force", lambda: figures.force_along_train(train, norm_tf))
    sheet.figure(
        "provision_modes", lambda: figures.force_against_cargo(train.groups), "provision.make_up"
    )
    sheet.section("provision.holding")
    holding.write_holding(sheet, train, "train_mass_t")
    held = (margin := checks.provision_holding(train)) is None or sheet.judge(margin)
    if train.category not in norms.PASSENGER:
        sheet.figure("provision_holding", lambda: figures.holding_against_gradient(train))
    sheet.section("provision.form")
    certificate.fill_form(sheet, train)

    outcome = (
        "short" if not provided else "too_fast" if not in_speed else "enough" if held else "unheld"
    )
    total_tf, needed_tf = sheet["total_force_tf"], sheet["needed_force_tf"]
    verdict = message(
        f"provision.{outcome}",
        train=working.category_name(train),
        total=Measure(total_tf, "tf"),
        required=Measure(needed_tf, "tf"),
        missing_tf=needed_tf - total_tf,
        asked_kmh=train.speed_kmh or 0,
        speed=working.speed_sentence(train),
    )
    needed = "reduced_force_tf" if "reduced_force_tf" in sheet else "required_force_tf"
    headline = ("total_force_tf", needed, "permitted_speed_kmh", "force_per_100_t_tf")
    shown = [name for name in (*headline, "hand_brake_axles", "skid_shoes") if name in sheet]
    return sheet.finish("pass" if outcome == "enough" else "fail", verdict, shown)


def _reserve_if_too_weak(sheet: Worksheet, train: Provision) -> None:
    """Beyond the table of speeds the norm does not vouch for the stop, so it is worked out."""
    speed_kmh, gradient = train.speed_kmh or train.last_table_speed_kmh, -train.descent_permille
    is_passenger = train.category in norms.PASSENGER
    haulage = sheet.model(Haulage, bogie="passenger" if is_passenger else "freight")
    wagons_kn = GRAVITY * (train.total_force_tf - train.locomotive_force_tf)
    mass_t = train.wagons_mass_t
    moving = haulage.train({"cast_iron": wagons_kn}, mass_t, mass_t / train.train_axles)
    rule = "passenger" if is_passenger else freight_rule(train.train_axles)
    time_s = moving.time_by_rule(rule, speed_kmh, gradient)
    if moving.distance(time_s, speed_kmh, gradient, _STEP_KMH).item() > STEEP.distance_m:
        sheet.reserve("provision.cannot_stop", speed_kmh=speed_kmh, limit_m=STEEP.distance_m)


def _alike(sheet: Worksheet) -> Group:
    group = Group(
        sheet["wagons"],
        sheet["axles"],
        sheet["tare_t"],
        sheet["load_t"],
        sheet.choice("material"),
        sheet.choice("wagon_class"),
        sheet["axle_force_tf"] if "axle_force_tf" in sheet else None,  # noqa: SIM401
    )
    if fault := _impossible(group):
        sheet.reject(fault[0], fault[1].key, **fault[1].values)
    if fault := _unlikely(group):
        sheet.doubt(*fault)
    return group


def _listed(sheet: Worksheet) -> Iterator[Group]:
    synthetic.warn_if_default(sheet, _MAKE_UP)
    table = sheet.readings("data")
    if len(rows := table.rows) > _MOST_ROWS:
        sheet.reject("data", "table.too_many_rows", most=_MOST_ROWS)
    doubted: set[str] = set()
    for at, cells in enumerate(rows):
        row = dict(zip(table.columns, cells, strict=True))
        group = Group(
            row["wagons"],
            row["axles"],
            row["tare_t"],
            row["load_t"],
            "cast_iron" if row.get("cast_iron") else "composite",
            next((kind for kind in KINDS if row.get(kind)), "freight"),
            row.get("axle_force_tf"),
        )
        cut_out = row.get("cut_out") or 0
        fault = _impossible(group)
        if row.get("coach") and row.get("refrigerator"):
            fault = _fault("coach", "two_kinds")
        elif cut_out > group.wagons:
            fault = _fault("cut_out", "more_cut_out", cut_out=cut_out, wagons=group.wagons)
        if fault:
            sheet.reject("data", "table.at_place", place=table.place(at), reason=fault[1])
        # The first row with each fault is enough to send the user to the list.
        if (fault := _unlikely(group)) and fault[1].key not in doubted:
            doubted.add(fault[1].key)
            sheet.doubt("data", message("table.at_place", place=table.place(at), reason=fault[1]))
        yield from group.cut_out(cut_out)


def _fault(name: str, key: str, **values: Filling) -> tuple[str, Message]:
    return name, message(f"provision.{key}", **values)


def _impossible(group: Group) -> tuple[str, Message] | None:
    """What rules a group out, and the input to blame."""
    axle_t = mass.axle_mass(group.tare_t + group.load_t, group.axles)
    if mass.axle_load(axle_t, 1) > wagon.HEAVIEST_AXLE_KN:
        return _fault("load_t", "overloaded", axle_t=axle_t)
    if not group.has_force:
        return _fault("tare_t", "light_coach", least_t=COACH_TARES_T[0])
    return None


def _unlikely(group: Group) -> tuple[str, Message] | None:
    """What suggests a slip in a group, and the input to blame."""
    axle_t = mass.axle_mass(group.tare_t + group.load_t, group.axles)
    if axle_t > wagon.HEAVY_AXLE_T:
        return _fault("load_t", "overloaded", axle_t=axle_t)
    if group.force_tf > _SLIDING_SHARE[group.kind] * axle_t:
        name = "tare_t" if group.axle_force_tf is None else "axle_force_tf"
        return _fault(name, "would_slide", force_tf=group.force_tf, axle_t=axle_t)
    if group.axles >= _COMPOSITE_ONLY_AXLES and blocks_of(group.material) == "cast_iron":
        return _fault("material", "composite_only")
    return None


def _train_link(sheet: Worksheet, train: Provision) -> Link | None:
    if not train.working_axles:
        return None
    rows = (
        f"{g.wagons:g};{g.tare_t + g.load_t:.10g};{GRAVITY * g.force_tf:.10g};{g.axles:g};"
        f"{blocks_of(g.material) == 'cast_iron':d}"
        for g in train.groups
    )
    table = "\n".join(("wagons;wagon_mass_t;axle_force_kn;axles;cast_iron", *rows))
    inputs: dict[str, float | str] = {
        "consist": "groups",
        "groups": table,
        "force_terms": "cast_iron",
    }
    inputs["gradient_permille"] = train.gradient_permille
    if train.speed_kmh:
        inputs["speed_kmh"] = train.speed_kmh
    if train.category in norms.PASSENGER:
        inputs["bogie"] = "passenger"
    if train.locomotive_mass_t:
        inputs |= train_stop.locomotive_inputs(sheet)
    return Link("train", inputs)


def _from_project(project: Solution) -> dict[str, float | str]:
    """The wagons alone, as the rule book counts them."""
    changes: dict[str, float | str] = {"speed_kmh": "", "locomotive": equipment.OWN}
    if project.inputs["axle_force_tf"] is None and project.inputs["method"] != "disc":
        changes["axle_force_tf"] = ""
    return changes | {"locomotive_mass_t": 0.0, "locomotive_force_kn": 0.0}


_LISTING = Listing(
    order=80,
    menu=("stop", 4),
    pin=Pin("above", (503, 68), (440, 92)),
    chapters={
        "force": parts("provision", "make_up force"),
        "holding": parts("provision", "holding form"),
    },
    from_project=FromProject("project.provision", _from_project, needs_train=True),
)
TOPIC = Topic("provision", INPUTS, _method, _LISTING)
solve = TOPIC.solve
