"""A wagon of the course project as the inputs of any other topic."""

from collections.abc import Mapping
from functools import cache

from pycalc.catalogue.wagons import WAGONS
from pycalc.core.rounding import significant
from pycalc.core.solution import DIGITS, Solution
from pycalc.core.topic import load_topic

_TRAIN_WAGONS = {"freight": 50, "passenger": 15}


def names(topic: str) -> list[str]:
    """The catalogue's wagons that the topic's method is made for."""
    if topic == "project":
        return list(WAGONS)
    way = load_topic(topic).listing.from_project
    return [name for name in WAGONS if way and name not in way.left_out]


@cache
def inputs_for(topic: str, name: str) -> Mapping[str, float | str]:
    return carried(topic, {"wagon": name})


def carried(topic: str, inputs: Mapping[str, float | str]) -> dict[str, float | str]:
    """What must be typed in `topic` for the wagon that has these `inputs` in the project.

    Empty if the topic cannot take such a wagon. Raises `InputError` if the project cannot.
    """
    if topic == "project":
        return dict(inputs)
    declared = load_topic(topic)
    if (way := declared.listing.from_project) is None:
        return {}
    solution = _solve(inputs, way.needs_train)
    link = next((each.link for each in solution.sections if each.key == way.section), None)
    if link is None:
        return {}
    values = {**link.inputs, **way.changes(solution)}
    for name in ("allowed_distance_m", *way.found_again):
        if name not in inputs:
            values.pop(name, None)
    used = {name: values[name] for name in declared.used(values) if name in values}
    rounded = {
        n: significant(v, DIGITS + 1) if isinstance(v, float) else v for n, v in used.items()
    }
    needed = {*declared.without_defaults(rounded), *way.kept}
    return {name: value for name, value in rounded.items() if name in needed}


def _solve(inputs: Mapping[str, float | str], with_train: bool) -> Solution:
    project = load_topic("project")
    solution = project.solve_typed(inputs)
    if not with_train or solution.inputs["train_mass_t"] is not None:
        return solution
    mass_t = solution.results["mass_t"] * _TRAIN_WAGONS[str(solution.inputs["bogie"])]
    return project.solve_typed({**inputs, "train_mass_t": mass_t})
