"""Whether a release passed a case of any topic but the project."""

import math
from collections.abc import Callable, Mapping

from pycalc.core.inputs import InputValue
from pycalc.core.solution import Solution
from pycalc.core.topic import Topic
from pycalc.exercises.ranges import Given
from pycalc.formulas import heat
from pycalc.released.releases import POWER_KW, Release, allowed_distance

_CHECKS = frozenset(
    """
    block_power empty_slide_coursework empty_slide_reported friction_brake lever_enough
    loaded_slide_coursework loaded_slide_reported parking_grips parking_holds scatter_band
    scatter_overrun scatter_slide stop_distance stop_possible train_adhesion
    train_protected trial_train universal_distance
    """.split()  # noqa: SIM905
)
# The input that holds a topic's allowed distance.
_LIMITS = {
    "adhesion": "distance_m",
    "lever": "distance_m",
    "distance": "allowed_distance_m",
    "trials": "allowed_distance_m",
    "scatter": "allowed_distance_m",
    "train": "protection_distance_m",
}
# The topics that the second release judged otherwise than the first.
JUDGED_ANEW = ("lever", "universal", "distance", "train", "project")


def passed(release: Release, topic: Topic, given: Given) -> bool:
    """Raises `InputError`."""
    if topic.name == "provision":
        topic.solve_typed(given)
        return True
    case = topic.read(given)
    typed = given | _former_limits(topic, case)
    if release is Release.FIRST and "slide_from_kmh" in case:
        typed["slide_from_kmh"] = 0.0
    solution = topic.solve_typed(typed)
    missed = {check.name for check in solution.checks if not check.passed}
    failed = missed & _CHECKS
    if _LIMITS.get(topic.name) not in (*typed, None) and not case.get(_LIMITS[topic.name]):
        failed.discard("stop_distance")
    if solution.status == "fail" and not missed:
        failed.add("")
    if release is Release.SECOND:
        return not failed
    return _FIRST_RULES[topic.name](failed, numbers(solution))


def _former_limits(topic: Topic, case: Mapping[str, InputValue]) -> Given:
    """Typed limits are taken as they are, with no scope and no lower bands."""
    typed: Given = {}
    is_coach, speed_kmh = case.get("bogie") == "passenger", case.get("speed_kmh")
    if "allowed_power_kw" in case and not case["allowed_power_kw"] and "material" in case:
        typed["allowed_power_kw"] = POWER_KW[str(case["material"])]
    if "coach_slide_factor" in case and isinstance(factor := case["unloading_factor"], float):
        typed["coach_slide_factor"] = factor
    name = _LIMITS.get(topic.name, "")
    if name not in case or not isinstance(speed_kmh, float):
        return typed
    has_none = (topic.name == "distance" and is_coach and case["limit_rule"] == "level") or (
        topic.name == "scatter" and case.get("gradient_permille")
    )
    limit_m = None if has_none else allowed_distance(case, speed_kmh, topic.name == "train")
    if isinstance(limit := case[name] or limit_m, float):
        typed[name] = limit
    return typed


def numbers(solution: Solution) -> dict[str, float]:
    inputs = {name: value for name, value in solution.inputs.items() if isinstance(value, float)}
    return inputs | dict(solution.results)


def _lever(_: set[str], found: Mapping[str, float]) -> bool:
    return found["lever_ratio"] >= found.get("required_lever_ratio", 0) * (1 - 1e-9)


def _universal(_: set[str], found: Mapping[str, float]) -> bool:
    distance_m = found.get("corrected_distance_m", found["distance_m"])
    return distance_m <= found["allowed_distance_m"] * (1 + 1e-9)


def _distance(failed: set[str], found: Mapping[str, float]) -> bool:
    if failed - {"block_power"}:
        return False
    return level_power(found, found["distance_m"]) <= found.get("allowed_power_kw", math.inf)


def _train(failed: set[str], found: Mapping[str, float]) -> bool:
    return "distance_m" in found and failed <= {"train_adhesion"}


def level_power(found: Mapping[str, float], distance_m: float) -> float:
    """The first release's power on a block, which left out gravity's work."""
    return float(heat.block_power(found["speed_kmh"], found["mass_t"], distance_m, found["blocks"]))


_FIRST_RULES: dict[str, Callable[[set[str], Mapping[str, float]], bool]] = {
    "lever": _lever,
    "universal": _universal,
    "distance": _distance,
    "train": _train,
}
