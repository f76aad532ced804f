"""For each section of the project, the single topic that gives the same numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from pycalc.core.solution import Link, Solution
from pycalc.core.topic import load_topic
from pycalc.core.worksheet import Worksheet
from pycalc.methods.project import case
from pycalc.methods.stop import COEFFICIENTS


def with_links(solution: Solution, sheet: Worksheet) -> Solution:
    given = {name: v for name, v in solution.inputs.items() if isinstance(v, float | str)}
    links = {key: link for keys, link in _links(sheet, given) for key in keys}
    sections = tuple(replace(each, link=links.get(each.key)) for each in solution.sections)
    return replace(solution, sections=sections)


def _links(
    sheet: Worksheet, given: Mapping[str, float | str]
) -> Iterator[tuple[tuple[str, ...], Link]]:
    def link(topic: str, /, **changes: float | str) -> Link:
        """Topics share the names of their inputs, so all that this one uses is carried over."""
        values = {**given, **changes}
        used = load_topic(topic).used(values)
        return Link(topic, {name: values[name] for name in used if name in values})

    allowed_m = sheet["allowed_distance_m"]
    yield (
        ("project.permitted", "adhesion.numerical", "adhesion.required"),
        link("adhesion", axle_load_kn=sheet["axle_load_kn"], distance_m=allowed_m),
    )
    yield ("project.least_force",), link("distance", given="distance", distance_m=allowed_m)
    if greatest_kn := sheet["greatest_block_force_kn"]:
        name = COEFFICIENTS[sheet.choice("method")]
        coefficient = {name: case.coefficient_of(sheet, greatest_kn, "loaded")}
        yield ("project.greatest_force",), link("distance", given="coefficient", **coefficient)

    levers: dict[str, float | str] = {
        "coefficient_from": "given",
        "required_coefficient_kn_per_t": sheet["required_coefficient_kn_per_t"],
    }
    if case.has_discs(sheet):
        yield ("project.cylinder",), link("lever", **levers)
    else:
        levers |= {f"arm_{arm}_m": sheet[f"hole_arm_{arm}_m"] for arm in "ab"}
        levers["lever_pairs"] = sheet["lever_pairs"]
        yield ("project.cylinder", "project.arms"), link("lever", **levers)
        yield ("project.friction",), link("friction", force_kn=sheet["block_force_kn"])

    empty_kpa = sheet[case.greatest_pressure(sheet, "empty")]
    yield (
        ("project.loaded_forces", "project.loaded_stop", "project.slide"),
        link("distance", given="rigging", empty_greatest_pressure_kpa=empty_kpa),
    )
    yield (
        ("project.empty_forces", "project.empty_stop"),
        link(
            "distance",
            given="rigging",
            load_t=0.0,
            pressure_kpa=sheet["empty_pressure_kpa"],
            speed_kmh=case.top_speed(sheet, "empty"),
            allowed_distance_m=sheet["empty_allowed_distance_m"],
        ),
    )
    yield (
        ("project.heat",),
        link(
            "distance",
            given="rigging",
            pressure_kpa=sheet[case.greatest_pressure(sheet, "loaded")],
            stroke_m=sheet[case.shortest_stroke(sheet)],
            adjuster_ratio=0.0,
        ),
    )
    yield ("project.parking",), link("parking")
