"""The choices of a wagon, a scheme and parts from the catalogue, and the values that each brings.

A topic declares them in this order, each before the inputs that it fills in. Their defaults bring
nothing, which leaves the wagon of the papers.
"""

from pycalc.base.units import GRAVITY
from pycalc.catalogue import locomotives, parts, rule_book
from pycalc.catalogue.wagons import COACH_COLLAR_M, SCHEMES, WAGONS
from pycalc.core.inputs import Choice, Default, Lookup

OWN = "own"


def _wagon(value_of: Lookup) -> dict[str, Default]:
    if (wagon := WAGONS.get(value_of("wagon"))) is None:
        return {}
    own_blocks = next(iter(wagon.ratios))
    blocks = rule_book.blocks_of(value_of("material", own_blocks))
    is_coach = wagon.bogie == "passenger"
    values: dict[str, Default] = {
        **{name: value for name, value in wagon._asdict().items() if name != "ratios"},
        "material": own_blocks,
        "lever_ratio": wagon.ratios.get(blocks, wagon.ratios[own_blocks]),
        # The method by actual forces is confirmed for freight wagons on composite blocks alone.
        "method": "actual" if blocks == "composite" and not is_coach else "calculated",
        "distributor": "292" if is_coach else "483m",
        "load_valve": "265a",
        "limit_rule": "by_case",
        "empty_speed_kmh": None,
        "lever_width_mm": None,
    }
    if value_of("method") == "disc":
        values["scheme"] = "caliper"
    if is_coach:
        values |= {"locomotive": "chs7", "charging_pressure_kpa": 500}
        values |= {"build_up": "linear", "full_force_s": 7}
    return values


def _scheme(value_of: Lookup) -> dict[str, Default]:
    if (scheme := SCHEMES.get(key := value_of("scheme"))) is None:
        return {}
    values: dict[str, Default] = dict(scheme.inputs)
    if key == "caliper":
        return values | {"method": "disc", "coefficient_from": "given"}
    blocks = rule_book.blocks_of(value_of("material"))
    values["shortest_stroke_m"], values["stroke_m"] = scheme.strokes_m[blocks]
    if key == "clasp" and blocks == "composite":
        values["collar_m"] = COACH_COLLAR_M
    return values


def _cylinder(value_of: Lookup) -> dict[str, Default]:
    part = parts.CYLINDERS.get(value_of("cylinder"))
    return part._asdict() if part else {}


def _adjuster(value_of: Lookup) -> dict[str, Default]:
    part = parts.ADJUSTERS.get(value_of("adjuster"))
    return part._asdict() if part else {}


def _pressures(prefix: str, span: parts.Span) -> dict[str, Default]:
    return {f"{prefix}pressure_kpa": span.least, f"{prefix}greatest_pressure_kpa": span.greatest}


def _distributor(value_of: Lookup) -> dict[str, Default]:
    if (modes := parts.DISTRIBUTORS.get(value_of("distributor"))) is None:
        return {}
    top = rule_book.LOAD_VALVE_MODES[rule_book.blocks_of(value_of("material"))]
    return (
        _pressures("", modes[top])
        | _pressures("medium_", modes["medium"])
        | _pressures("empty_", modes["empty"])
    )


def _load_valve(value_of: Lookup) -> dict[str, Default]:
    if (valve := parts.LOAD_VALVES.get(value_of("load_valve"))) is None:
        return {}
    empty = valve.empty_pressure(value_of("material"), value_of("tare_t"), value_of("axles"))
    return {"valve_full_percent": valve.valve_full_percent, **_pressures("empty_", empty)}


def locomotive_values(key: str, mode: str = "loaded") -> dict[str, float]:
    locomotive = locomotives.LOCOMOTIVES[key]
    force_kn = round(GRAVITY * locomotive.force_tf(mode), 2)
    return {"locomotive_mass_t": locomotive.mass_t, "locomotive_force_kn": force_kn}


def _locomotive(value_of: Lookup) -> dict[str, Default]:
    if (key := value_of("locomotive")) == OWN:
        return {}
    mode = locomotives.LOCOMOTIVES[key].usual_mode(value_of("bogie") == "passenger")
    values = locomotive_values(key, value_of("locomotive_mode", mode))
    # The declared default needs no word on where it came from.
    usual = {} if mode == LOCOMOTIVE_MODE.default else {"locomotive_mode": mode}
    return {**values, **usual, "resistance_rule": "traction"}


def _rule_book_force(value_of: Lookup) -> dict[str, Default]:
    if (key := value_of("rule_book_force")) == OWN:
        return {}
    values: dict[str, Default] = {
        "axle_force_kn": round(GRAVITY * rule_book.AXLE_FORCES_TF[key], 3),
        "force_terms": "cast_iron",
    }
    if key.startswith("coach"):
        return values | {"bogie": "passenger", "brake_control": "passenger"}
    return values | {"material": "composite" if "composite" in key else "cast_iron"}


WAGON = Choice("wagon", "papers", ("papers", *WAGONS), listed=True, brings=_wagon)
SCHEME = Choice(
    "scheme", "by_parts", ("by_parts", *SCHEMES), group="rigging", listed=True, brings=_scheme
)
CYLINDER = Choice(
    "cylinder",
    OWN,
    (OWN, *parts.CYLINDERS),
    group="cylinder",
    listed=True,
    brings=_cylinder,
    stands_for="cylinder_bore_m",
)
ADJUSTER = Choice(
    "adjuster",
    OWN,
    (OWN, *parts.ADJUSTERS),
    group="adjuster",
    rare=True,
    listed=True,
    brings=_adjuster,
)
DISTRIBUTOR = Choice("distributor", OWN, (OWN, *parts.DISTRIBUTORS), brings=_distributor)
LOAD_VALVE = Choice("load_valve", OWN, (OWN, *parts.LOAD_VALVES), brings=_load_valve)
LOCOMOTIVE = Choice(
    "locomotive", OWN, (OWN, *locomotives.LOCOMOTIVES), listed=True, brings=_locomotive
)
LOCOMOTIVE_MODE = Choice(
    "locomotive_mode",
    "loaded",
    locomotives.MODES,
    rare=True,
    when={"locomotive": tuple(locomotives.LOCOMOTIVES)},
    stands_for="locomotive_force_kn",
)
RULE_BOOK_FORCE = Choice(
    "rule_book_force",
    OWN,
    (OWN, *rule_book.AXLE_FORCES_TF),
    listed=True,
    brings=_rule_book_force,
    stands_for="axle_force_kn",
)
