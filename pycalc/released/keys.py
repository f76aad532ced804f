"""What a release's key gave, or would have given for a student's own design."""

from collections.abc import Mapping
from contextlib import suppress

from pycalc.base.messages import InputError
from pycalc.core.solution import Solution
from pycalc.core.topic import Topic
from pycalc.exercises.ranges import Given
from pycalc.released import project, topics
from pycalc.released.releases import FORMER_DEFAULTS, Release

# These follow the design today, and did not in the releases.
_ONCE_FIXED = ("total_force_tf",)
# Closer than this, a value has not been corrected.
_SAME = 1e-3


def differs(issued: float, current: float | None) -> bool:
    return current is None or abs(issued - current) > _SAME * abs(issued)


def as_linked(release: Release | None, inputs: Given) -> Given:
    """A key's inputs as the variant's link gives them: that left out the defaults of its day."""
    return {n: v for n, v in inputs.items() if not release or FORMER_DEFAULTS.get(n) != v}


def issued_results(
    release: Release | None, key: Mapping[str, float], at_key: Mapping[str, float], own: Solution
) -> dict[str, float]:
    """Those that differ from today's, for the student's `own` case.

    `key` holds the key's results, and `at_key` today's for the key's design.
    """
    issued = {
        name: value
        for name, value in key.items()
        if name in _ONCE_FIXED or at_key.get(name) == own.results.get(name)
        if differs(value, at_key.get(name))
    }
    if release is Release.FIRST and own.topic == "project":
        found = topics.numbers(own)
        pressure_kpa = max(found["pressure_kpa"], found["greatest_pressure_kpa"])
        litres = project.reservoir_litres(found, pressure_kpa, found["cylinder_bore_m"])
        issued["least_reservoir_litres"] = float(litres)
        if "shortest_distance_m" in found:
            issued["block_power_kw"] = topics.level_power(found, found["shortest_distance_m"])
    return issued


def design_passed(release: Release | None, topic: Topic, inputs: Given) -> bool:
    if release and topic.name == "project":
        with suppress(InputError):
            return project.spans(release, inputs).passes()
    return False
