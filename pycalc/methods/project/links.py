"""For each section of the project, the single topic that gives the same numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from pycalc.catalogue.distances import Band
from pycalc.core.solution import Link, Solution
from pycalc.core.topic import load_topic
from pycalc.core.worksheet import Worksheet
from pycalc.methods import provision, train_stop
from pycalc.methods.names import COEFFICIENTS
from pycalc.models.consist import Consist
from pycalc.models.designed import DesignedWagon
from pycalc.models.haulage import freight_rule
from pycalc.models.provision import Provision

_Inputs = dict[str, float | str]
_Links = Iterator[tuple[tuple[str, ...], Link]]


def with_links(
    solution: Solution,
    sheet: Worksheet,
    wagon: DesignedWagon,
    sized_by: Band | None,
    train: Provision | None,
) -> Solution:
    """The least force is `sized_by` that stop."""
    project = wagon.project
    modes = project.loading.modes
    given = {name: v for name, v in solution.inputs.items() if isinstance(v, float | str)}
    given |= {
        "pressure_kpa": modes[project.loading.full_mode].least,
        "greatest_pressure_kpa": modes[project.loading.full_mode].greatest,
        "empty_greatest_pressure_kpa": modes[0].greatest,
        "shortest_stroke_m": project.drive.shortest_stroke_m,
        "empty_speed_kmh": sheet.get("empty_speed_kmh") or "",
    }
    if "cylinder" in solution.idle:
        del given["cylinder"]
    links = {key: link for keys, link in _links(sheet, wagon, sized_by, given) for key in keys}
    if train:
        links["project.provision"] = Link("provision", _provision(sheet, train))
    sections = tuple(replace(each, link=links.get(each.key)) for each in solution.sections)
    return replace(solution, sections=sections)


def link_to(topic: str, values: Mapping[str, float | str]) -> Link:
    """Topics share the names of their inputs, so all that this one uses is carried over."""
    used = load_topic(topic).used(values)
    return Link(topic, {name: values[name] for name in used if name in values})


def _links(sheet: Worksheet, wagon: DesignedWagon, sized_by: Band | None, given: _Inputs) -> _Links:
    def link(topic: str, /, **changes: float | str) -> Link:
        return link_to(topic, {**given, **changes})

    project, brake = wagon.project, wagon.project.brake
    yield (
        ("project.permitted", "adhesion.numerical", "adhesion.required"),
        link(
            "adhesion",
            axle_load_kn=project.adhesion.axle_load_kn,
            distance_m=sheet["allowed_distance_m"],
        ),
    )
    if sized_by:
        case = {"speed_kmh": sized_by.speed_kmh, "gradient_permille": sized_by.gradient_permille}
        distance_m = sized_by.limit.distance_m
        yield (
            ("project.least_force",),
            link("distance", given="distance", distance_m=distance_m, **case),
        )
        yield ("project.cylinder", "project.arms"), link("lever", **_levers(sheet, wagon))
    if greatest_kn := sheet["greatest_block_force_kn"]:
        coefficient = {
            COEFFICIENTS[brake.method]: brake.coefficient(greatest_kn, project.loading.mass_t)
        }
        yield ("project.greatest_force",), link("distance", given="coefficient", **coefficient)
    if not brake.has_discs:
        yield ("project.friction",), link("friction", force_kn=sheet["block_force_kn"])
    yield (
        ("project.loaded_forces", "project.loaded_stop", "project.slide", "project.heat"),
        link("distance", given="rigging"),
    )
    empty = project.runs[0].band
    yield (
        ("project.empty_forces", "project.empty_stop"),
        link(
            "distance",
            given="rigging",
            load_t=0.0,
            pressure_kpa=project.loading.modes[0].least,
            speed_kmh=empty.speed_kmh,
            allowed_distance_m=empty.limit.distance_m,
        ),
    )
    yield ("project.parking",), link("parking")
    if project.consist and not brake.has_discs:
        yield (
            ("project.train", "project.train_stop"),
            link("train", **_train(sheet, project.consist)),
        )


def _levers(sheet: Worksheet, wagon: DesignedWagon) -> _Inputs:
    inputs: _Inputs = {
        "coefficient_from": "given",
        "required_coefficient_kn_per_t": sheet["required_coefficient_kn_per_t"],
        "arm_a_m": wagon.levers[0].near_arm_m,
        "arm_b_m": wagon.levers[0].far_arm_m,
        "scheme": wagon.project.levers.scheme,
    }
    return inputs | ({"lever_pairs": sheet["lever_pairs"]} if "lever_pairs" in sheet else {})


def _train(sheet: Worksheet, consist: Consist) -> _Inputs:
    axles, limit = consist.wagons * consist.brake.axles, consist.bands[0].limit
    inputs: _Inputs = {
        "wagons": float(consist.wagons),
        "wagon_mass_t": consist.wagon_mass_t,
        "axle_force_kn": sheet["wagons_force_kn"] / axles,
        "protection_distance_m": limit.distance_m if limit.kind == "typed" else "",
        "resistance_rule": consist.haulage.resistance_rule,
    }
    if consist.preparation_rule == freight_rule(axles):
        return inputs | {"preparation": "rule"}
    if consist.preparation_rule in ("passenger", "electro_pneumatic"):
        return inputs | {"preparation": "rule", "brake_control": consist.preparation_rule}
    return inputs | {"preparation_s": sheet["train_preparation_s"]}


def _provision(sheet: Worksheet, train: Provision) -> _Inputs:
    group = train.groups[0]
    inputs: _Inputs = {
        "consist": "uniform",
        "wagons": float(sum(each.wagons for each in train.groups)),
        "wagon_class": group.kind,
        "axles": group.axles,
        "tare_t": group.tare_t,
        "load_t": group.load_t,
        "material": group.material,
        "gradient_permille": train.gradient_permille,
        "speed_kmh": train.speed_kmh or "",
        "train_category": train.train_category,
        **train_stop.locomotive_inputs(sheet),
    }
    if group.axle_force_tf is not None:
        inputs["axle_force_tf"] = group.axle_force_tf
    numbers = (item.name for item in provision.INPUTS if item.name in sheet)
    return inputs | {name: sheet[name] for name in numbers if not sheet.is_default(name)}
