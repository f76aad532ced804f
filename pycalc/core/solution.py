"""The solution of a topic: everything that a page, a document or JSON can show."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from pycalc.base.messages import Measure, Message, Problem
from pycalc.core.expression import Expr
from pycalc.core.figures import Figure, Numbers
from pycalc.core.inputs import Brought, InputValue
from pycalc.core.margin import Sense
from pycalc.core.sources import Source

Status: TypeAlias = Literal["pass", "fail", "info"]
Cell: TypeAlias = float | str | Message | None

DIGITS = 5
_QUOTED_DIGITS = 4


@dataclass(frozen=True, slots=True)
class Step:
    """One line of working: formula = numbers = result.

    A value taken from a table or found numerically has no `expression`.
    """

    name: str
    value: float
    expression: Expr | None
    source: Source
    digits: int = DIGITS


@dataclass(frozen=True, slots=True)
class Law:
    """A formula shown in symbols alone, since it holds at every speed, moment or row."""

    name: str
    expression: Expr
    source: Source


@dataclass(frozen=True, slots=True)
class Table:
    """Rows under columns that are named after quantities; `key` is the caption's text."""

    key: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    digits: int = DIGITS


Item: TypeAlias = Step | Law | Table | Message


@dataclass(frozen=True, slots=True)
class Link:
    """Another topic, with the inputs that carry this case into it."""

    topic: str
    inputs: Mapping[str, float | str]


@dataclass(frozen=True, slots=True)
class Section:
    key: str
    items: Sequence[Item]
    link: Link | None = None
    figures: Sequence[str] = ()
    checks: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Check:
    """A requirement; its words are the texts `check.<name>.label` and `check.<name>.advice`.

    `cures` names the inputs that mend a miss, the likeliest first, and `names` the quantities
    provided and required. `case` names the stop, if it is not the one asked for.
    """

    name: str
    provided: float
    sense: Sense
    required: float
    unit: str
    source: Source
    cures: tuple[str, ...] = ()
    names: tuple[str, str] = ("", "")
    case: Message | None = None

    @property
    def title(self) -> Message:
        label = Message(f"check.{self.name}.label")
        if self.case is None:
            return label
        return Message("limit.check_in_case", {"check": label, "case": self.case})

    @property
    def passed(self) -> bool:
        # A value solved for to sit exactly on its limit must not fail by rounding.
        return self._excess >= -1e-9 * abs(self.required)

    @property
    def margin_percent(self) -> float | None:
        """How far inside the limit the value is; negative outside, None for a limit of zero."""
        return 100 * self._excess / abs(self.required) if self.required else None

    def quoted(self) -> tuple[Measure, Measure]:
        """Both values for a sentence, with digits enough to tell them apart."""
        for digits in range(_QUOTED_DIGITS, 10):
            both = [float(f"{value:.{digits}g}") for value in (self.provided, self.required)]
            if both[0] != both[1]:
                break
        return Measure(both[0], self.unit), Measure(both[1], self.unit)

    @property
    def _excess(self) -> float:
        excess = self.provided - self.required
        return excess if self.sense == ">=" else -excess


@dataclass(frozen=True, slots=True)
class Advice:
    """Inputs to set in one click; `label` says what they are."""

    label: Message
    inputs: Mapping[str, float | str]


@dataclass(frozen=True)
class Course:
    """One stop as arrays over the moments `time_s`, for an animation to play.

    `pressure_kpa` is None where the brake is given by its force alone.
    """

    time_s: Numbers
    distance_m: Numbers
    speed_kmh: Numbers
    force_share: Numbers
    pressure_kpa: Numbers | None
    adhesion_used: Numbers
    permitted_adhesion: Numbers
    gradient_permille: float
    allowed_distance_m: float | None
    stops: bool
    wagons: int = 1
    wagon_length_m: float = 13.92
    has_locomotive: bool = False


@dataclass(frozen=True)
class Solution:
    """A worked case.

    `inputs` holds those that were used, `results` maps names to finite numbers, and `headline`
    names the results that answer the question. A figure is computed only when it is called.
    `brought` says which defaults came with another input, and `doubts` are those of the warnings
    that belong at a field. `courses` holds the stop that a figure shows, by the figure's key.
    `aliases` names, for a result that is another quantity under a second name, that quantity.
    `reservations` say why the result is not to be relied on, and a `correction` removes the first
    of them that has a plain cure. With the `advice`, the case passes. `idle` inputs have no effect.
    """

    topic: str
    inputs: Mapping[str, InputValue]
    results: Mapping[str, float]
    checks: Sequence[Check]
    warnings: Sequence[Message]
    status: Status
    verdict: Message
    headline: Sequence[str]
    sections: Sequence[Section]
    figures: Mapping[str, Callable[[], Figure]]
    brought: Mapping[str, Brought] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    doubts: Sequence[Problem] = ()
    advice: Advice | None = None
    courses: Mapping[str, Callable[[], Course]] = field(default_factory=dict)
    reservations: Sequence[Message] = ()
    correction: Advice | None = None
    idle: Collection[str] = ()

    @property
    def remedy(self) -> Advice | None:
        """What one click should change. A likely slip in an input comes before any advice on it."""
        return self.correction or self.advice

    def items(self) -> Iterator[Item]:
        return (item for section in self.sections for item in section.items)

    def steps(self) -> Iterator[Step]:
        return (item for item in self.items() if isinstance(item, Step))

    def tables(self) -> Iterator[Table]:
        return (item for item in self.items() if isinstance(item, Table))
