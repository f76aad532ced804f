"""Variants of a task, each of which is known to have a passing design."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from pycalc import project, wagon
from pycalc.core.messages import InputError, Message, Problem, message
from pycalc.core.solution import Solution
from pycalc.core.topic import Topic
from pycalc.exercises.ranges import Given, Ranges, draw
from pycalc.methods.project.region import Design

MOST_VARIANTS = 2000

_DRAWS = 60
# The same for every student and too weak for a wagon: the defaults would often pass as they are.
_STARTING_DESIGN = Design(lever_ratio=4.0, cylinder_bore_m=0.203)


@dataclass(frozen=True)
class Variant:
    """`given` is what the student is told, and `design` is one set of choices that passes.

    `solution` is the case with that design. Only a topic that asks for a design has one.
    """

    label: str
    given: Given
    design: Given
    solution: Solution
    student: Mapping[str, str] = field(default_factory=dict)

    @property
    def starting_inputs(self) -> Given:
        """What a student's file and link hold."""
        return self.given | {name: getattr(_STARTING_DESIGN, name) for name in self.design}


def _design_inputs(topic: Topic) -> tuple[str, ...]:
    """The inputs that a student is to choose, and is therefore not told."""
    return Design._fields if topic.name == project.TOPIC.name else ()


def checked_variant(topic: Topic, label: str, given: Given) -> Variant:
    """Raises `InputError` if the inputs cannot be used, or if no design passes with them."""
    free = [name for name in _design_inputs(topic) if name not in given]
    for design in _designs(given, free):
        solution = topic.solve_typed(given | design)
        if solution.status != "fail":
            return Variant(label, given, design, solution)
    if free:
        raise InputError(Problem(None, message("variants.no_design")))
    failed = tuple(Message(f"check.{c.name}.label") for c in solution.checks if not c.passed)
    reason = message("variants.fails", checks=failed) if failed else solution.verdict
    raise InputError(Problem(None, reason))


def _designs(given: Given, free: list[str]) -> list[Given]:
    """The designs worth trying. A student is expected to choose among the usual bores."""
    if not free:
        return [{}]
    if "lever_ratio" not in free:
        return [{"cylinder_bore_m": bore} for bore in wagon.USUAL_BORES_M]
    found = project.find_design(given)
    bores = wagon.USUAL_BORES_M if "cylinder_bore_m" in free else (given["cylinder_bore_m"],)
    if found is None or found.cylinder_bore_m not in bores:
        return []
    return [{name: getattr(found, name) for name in free}]


def drawn_variants(
    topic: Topic, ranges: Ranges, count: int, seed: int | str
) -> Iterator[Variant | InputError]:
    """`count` variants, or for one that was not found, why its last draw failed.

    They differ while the ranges allow it. A greater count leaves the earlier ones as they were.
    """
    seen: dict[tuple[object, ...], InputError | None] = {}
    for number in range(1, count + 1):
        generator = random.Random(f"{seed}/{number}")
        repeat: Given | None = None
        outcome: Variant | InputError | None = None
        for _ in range(_DRAWS):
            given = draw(topic, ranges, generator)
            key = tuple(given.items())
            if key not in seen:
                try:
                    outcome, seen[key] = checked_variant(topic, str(number), given), None
                    break
                except InputError as error:
                    seen[key] = error.with_traceback(None)
            outcome = seen[key] or outcome
            repeat = repeat if seen[key] else given
        if repeat is not None and not isinstance(outcome, Variant):
            outcome = checked_variant(topic, str(number), repeat)
        assert outcome is not None
        yield outcome
