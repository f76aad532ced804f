"""Variants of a task, each of which is known to have a green design."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from pycalc import project, wagon
from pycalc.base.messages import InputError, Message, Problem, message
from pycalc.core.solution import Solution
from pycalc.core.topic import Topic
from pycalc.exercises.drawing import HOPELESS, Drawing, refusal
from pycalc.exercises.ranges import Given, Ranges
from pycalc.exercises.sharing import Crowd
from pycalc.models.region import Design, Region

MOST_VARIANTS = 2000

_EITHER_VERDICT = ("provision",)
# Too weak for a wagon: its own ratio and bore would often pass as they are.
_STARTING_DESIGN = Design(lever_ratio=4.0, cylinder_bore_m=0.203)


@dataclass(frozen=True)
class Variant:
    """`given` is what the student is told, and `design` is one set of choices that passes.

    `solution` is the case with that design, and `region` holds all that pass. Only a topic that
    asks for a design has these. A variant that is kept for its seed's sake may fail, and one
    that `replaces_released` differs from what an earlier release drew.
    """

    label: str
    given: Given
    design: Given
    solution: Solution
    region: Region | None = None
    student: Mapping[str, str] = field(default_factory=dict)
    replaces_released: bool = False

    @property
    def starting_inputs(self) -> Given:
        """What a student's project file holds."""
        return self.given | {name: getattr(_STARTING_DESIGN, name) for name in self.design}


def design_inputs(topic: Topic) -> tuple[str, ...]:
    """The inputs that a student is to choose, unless they are given."""
    return Design._fields if topic.name == project.TOPIC.name else ()


def free_inputs(topic: Topic, given: Given) -> list[str]:
    return [name for name in design_inputs(topic) if name not in given]


def is_unfair(solution: Solution) -> bool:
    """A failing case is no task, except where the task is to find out whether it fails.

    A project must be green, since the student has to sign its note.
    """
    if solution.topic == project.TOPIC.name:
        return solution.status != "pass"
    return solution.status == "fail" and solution.topic not in _EITHER_VERDICT


def why_it_fails(solution: Solution) -> Message:
    if failed := tuple(Message(f"check.{c.name}.label") for c in solution.checks if not c.passed):
        return message("variants.fails", checks=failed)
    return solution.verdict if solution.status == "fail" else why_it_is_doubted(solution)


def why_it_is_doubted(solution: Solution) -> Message:
    if not solution.reservations:
        return solution.verdict
    return message("variants.unreliable", reason=solution.reservations[0])


def checked_variant(
    topic: Topic, label: str, given: Given, preferred: Given | None = None
) -> Variant:
    """With the `preferred` design if that will do.

    Raises `InputError` if the inputs cannot be used, or if no design passes with them.
    """
    design, region = _design(topic, given, preferred)
    return _solved(topic, label, given, design, region)


def given_variant(topic: Topic, label: str, given: Given) -> Variant:
    """An instructor's own row. A reservation about its data does not put it out of the class."""
    design, region = _design(topic, given)
    return _solved(topic, label, given, design, region, may_be_reserved=True)


class Dealer:
    """Draws a class's variants. With several `kinds` of wagon, few of them share a design.

    A greater count leaves the earlier variants as they were.
    """

    def __init__(self, topic: Topic, kinds: Sequence[Ranges], seed: int | str) -> None:
        self._topic, self._crowd, self._misses = topic, Crowd(), 0
        self._plain = Drawing(topic, kinds, seed, self._checked)
        is_spread = len(kinds) > 1 and bool(design_inputs(topic))
        self._spread = Drawing(topic, kinds, seed, self._uncrowded) if is_spread else None

    def deal(self, number: int) -> Variant | InputError:
        if self._spread:
            if isinstance(outcome := self._spread.draw(number), Variant):
                return outcome
            self._misses += 1
            if self._misses == HOPELESS:
                self._spread = None
        return self._plain.draw(number)

    def has_room(self, region: Region | None, number: int) -> bool:
        return not (self._spread and region) or self._crowd.has_room(region, number)

    def count_in(self, variant: Variant) -> None:
        """Every variant of the class, whoever drew it."""
        self._plain.count_in(variant.given)
        if self._spread and variant.region:
            self._spread.count_in(variant.given)
            self._crowd.add(variant.region)

    def _checked(self, number: int, given: Given) -> Variant:
        return checked_variant(self._topic, str(number), given)

    def _uncrowded(self, number: int, given: Given) -> Variant:
        design, region = _design(self._topic, given)
        if not self.has_room(region, number):
            raise refusal("variants.no_design")
        return _solved(self._topic, str(number), given, design, region)


def _design(
    topic: Topic, given: Given, preferred: Given | None = None
) -> tuple[Given, Region | None]:
    if not (free := free_inputs(topic, given)):
        return {}, None
    sheet = topic.sheet(given | (preferred or {}))
    region = project.region_of(sheet)
    if region.stencil_tf:
        raise refusal("variants.not_provided")
    own = Design(sheet["lever_ratio"], sheet["cylinder_bore_m"])
    if preferred and region.passes(own):
        return preferred, region
    if (design := next(_designs(region, own, free), None)) is None:
        raise refusal("variants.no_design")
    return {name: getattr(design, name) for name in free}, region


def _designs(region: Region, own: Design, free: Sequence[str]) -> Iterator[Design]:
    """A student is expected to choose among the catalogue's bores."""
    usual_m = sorted(wagon.USUAL_BORES_M, key=lambda bore_m: abs(bore_m - own.cylinder_bore_m))
    for bore_m in usual_m if "cylinder_bore_m" in free else [own.cylinder_bore_m]:
        ratio = region.ratio(region.index(bore_m)) if "lever_ratio" in free else own.lever_ratio
        if ratio and region.passes(Design(ratio, bore_m)):
            yield Design(ratio, bore_m)


def _solved(
    topic: Topic,
    label: str,
    given: Given,
    design: Given,
    region: Region | None,
    may_be_reserved: bool = False,
) -> Variant:
    solution = topic.solve_typed(given | design)
    if is_unfair(solution) and not (may_be_reserved and solution.status == "info"):
        raise InputError(Problem(None, why_it_fails(solution)))
    return Variant(label, given, design, solution, region)
