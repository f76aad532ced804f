"""The sheet that a topic writes its working on."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import TYPE_CHECKING, NoReturn, TypeAlias, TypeVar

from pycalc.base.messages import Filling, InputError, Message, Problem, label
from pycalc.core.expression import Expr, Term, Value, as_expr, evaluate
from pycalc.core.figures import Figure
from pycalc.core.formula import Formula
from pycalc.core.inputs import Brought, Default, InputValue
from pycalc.core.judgement import Judgement
from pycalc.core.margin import Margin, Sense
from pycalc.core.solution import (
    DIGITS,
    Advice,
    Cell,
    Check,
    Course,
    Item,
    Law,
    Link,
    Section,
    Solution,
    Status,
    Step,
    Table,
)
from pycalc.core.sources import UNCONFIRMED, Source
from pycalc.readers.tables import Readings

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

T = TypeVar("T")
Model = TypeVar("Model", bound="DataclassInstance")

# An operand is the name of a known quantity, or a number or tree to stand in the formula itself.
Operand: TypeAlias = str | float | Expr


@dataclass(frozen=True)
class Case:
    """The values of the inputs in use, and the defaults that they would have if left alone."""

    inputs: Mapping[str, InputValue]
    defaults: Mapping[str, Default] = field(default_factory=dict)
    brought: Mapping[str, Brought] = field(default_factory=dict)


class Worksheet:
    """Known quantities by name, and the steps that led to them.

    Later steps carry on from the `overrides` of earlier results, while each step still shows
    what its own operands give. That is how a student's figures are followed through.

    A `brief` sheet is for a page that shows no working: its steps have no formulas, and see
    `detail`. Of a `status_only` sheet nothing is read but the status.
    """

    def __init__(
        self,
        topic: str,
        case: Case,
        overrides: Mapping[str, float] | None = None,
        brief: bool = False,
        status_only: bool = False,
    ) -> None:
        self.brief = brief or status_only
        self.status_only = status_only
        self.judgement = Judgement()
        self._topic = topic
        self._case = case
        self._inputs = case.inputs
        self._overrides = overrides or {}
        self._known = {
            name: Term(name, value, exact=True)
            for name, value in case.inputs.items()
            if isinstance(value, float)
        }
        self._results: dict[str, float] = {}
        self._sections: list[Section] = []
        self._items: list[Item] = []
        self._checked: dict[str, list[str]] = {}
        self._sources: dict[str, Source] = {}
        self._figures: dict[str, Callable[[], Figure]] = {}
        self._placed: dict[str, list[str]] = {}
        self._aliases: dict[str, str] = {}
        self._courses: dict[str, Callable[[], Course]] = {}

    def __getitem__(self, name: str) -> float:
        return self._known[name].value

    def __contains__(self, name: str) -> bool:
        return name in self._known

    @property
    def checks(self) -> Sequence[Check]:
        return tuple(self.judgement.checks)

    def get(self, name: str) -> float | None:
        term = self._known.get(name)
        return None if term is None else term.value

    def term(self, name: str) -> Term:
        return self._known[name]

    def source(self, name: str) -> Source:
        """Where a quantity comes from. No one vouches for a value that was typed."""
        return self._sources.get(name, UNCONFIRMED)

    def choice(self, name: str) -> str:
        option = self._inputs[name]
        assert isinstance(option, str)
        return option

    def chose(self, name: str, *options: str) -> bool:
        """False too where the topic has no such choice, or does not use it in this case."""
        return self._inputs.get(name) in options

    def is_given(self, name: str) -> bool:
        """Whether an input has a value, as against one that the working has found for it."""
        return self._inputs.get(name) is not None

    def is_default(self, name: str) -> bool:
        """By its value: a project file lists every input, typed or not."""
        return self._inputs[name] == self._case.defaults.get(name)

    def changed(self) -> set[str]:
        return {name for name in self._inputs if not self.is_default(name)}

    def model(self, kind: type[Model], /, **given: object) -> Model:
        """A typed model of the inputs, whose fields are named after them.

        A field keeps its default if the case has no such input, unless it is `given`.
        """
        named = (each.name for each in fields(kind) if each.name in self._inputs)
        return kind(**{name: self._inputs[name] for name in named} | given)

    def found(self, kind: type[Model], /, **given: object) -> Model:
        """The same of all that is known so far, results too."""
        known = {each.name: self[each.name] for each in fields(kind) if each.name in self}
        return self.model(kind, **known | given)

    def readings(self, name: str) -> Readings:
        readings = self._inputs[name]
        assert isinstance(readings, Readings)
        return readings

    def data(self, name: str) -> Mapping[str, tuple[float, ...]]:
        return self.readings(name).columns

    def section(self, key: str, link: Link | None = None) -> None:
        self._items = []
        figures, checks = self._placed.setdefault(key, []), self._checked.setdefault(key, [])
        self._sections.append(Section(key, self._items, link, figures, checks))

    def apply(
        self,
        formula: Formula[...],
        /,
        *,
        into: str | None = None,
        source: Source | None = None,
        digits: int = DIGITS,
        **operands: Operand,
    ) -> float:
        """Work a formula out and write it down, under its own result's name or `into` another.

        An operand that is not passed is the known quantity of the same name.
        """
        expression = None if self.brief else self._bind(formula, operands, self.term)
        value = evaluate(expression) if expression else self._on_floats(formula, operands)
        name = into or formula.result
        return self._write(Step(name, value, expression, source or formula.source, digits))

    def value(self, formula: Formula[...], /, **given: Value) -> Value:
        """A formula's value, with nothing written down. The `given` operands may be arrays."""
        return formula(*(given[name] if name in given else self[name] for name in formula.operands))

    def record(self, name: str, value: float, source: Source, digits: int = DIGITS) -> float:
        """Write down a value that was looked up or found numerically."""
        return self._write(Step(name, float(value), None, source, digits))

    def alias(self, name: str, other: str) -> float:
        """Make a known quantity a result under another name too, with no line of working."""
        term = self._known[other]
        if name != other:
            self._aliases[name] = other
        self._known[name] = Term(name, term.value, term.exact)
        self._results[name] = term.value
        return term.value

    def law(
        self,
        formula: Formula[...],
        /,
        *,
        into: str | None = None,
        source: Source | None = None,
        **operands: Operand,
    ) -> None:
        """Write a formula in symbols alone; its operands need not be known."""
        expression = self._bind(formula, operands, lambda name: Term(name, math.nan))
        self._items.append(Law(into or formula.result, expression, source or formula.source))

    def say(self, key: str, /, **values: Filling) -> None:
        self._items.append(Message(key, values))

    def table(
        self, key: str, columns: Sequence[str], rows: Iterable[Sequence[Cell]], digits: int = DIGITS
    ) -> None:
        self._items.append(Table(key, tuple(columns), tuple(map(tuple, rows)), digits))

    def detail(self, work: Callable[[], T]) -> Callable[[], T]:
        """Do work that no verdict, check, warning or main result rests on.

        Returns a function that gives its outcome, as for a figure. A brief sheet puts the work
        off until that function is called.
        """

        def shown() -> tuple[int, ...]:
            return len(self.judgement.checks), len(self.judgement.warnings), len(self._figures)

        @cache
        def outcome() -> T:
            before, found = shown(), work()
            if shown() != before:
                raise TypeError("a detail may add no check, warning or figure")
            return found

        if not self.brief:
            outcome()
        return outcome

    def figure(self, key: str, draw: Callable[[], Figure], section: str | None = None) -> None:
        """Offer a figure; its words are the texts `figure.<key>.title` and `.caption`.

        It belongs to the section being written, unless another is named.
        """
        if key not in self._figures:
            self._placed.setdefault(section or self._sections[-1].key, []).append(key)
        self._figures[key] = draw

    def course(self, figures: Iterable[str], make: Callable[[], Course]) -> None:
        """Offer the stop that those figures show, for an animation."""
        self._courses.update(dict.fromkeys(figures, make))

    def warn(self, key: str, /, **values: Filling) -> None:
        self.judgement.warnings.append(Message(key, values))

    def reserve(self, key: str, /, **values: Filling) -> None:
        """Warn that the case is outside what the method is good for, so that it cannot pass."""
        self.judgement.reserve(Message(key, values))

    def doubt(self, name: str, doubt: Message, correction: Advice | None = None) -> None:
        """Warn at an input that is probably a slip; a verdict that rests on it is no pass."""
        self.judgement.doubt(name, doubt, correction)

    def leave_idle(self, names: Iterable[str], key: str) -> None:
        """These inputs do nothing in this case. The text `key` tells of those that were set."""
        idle = [name for name in names if name in self._inputs]
        self.judgement.idle.update(idle)
        if changed := tuple(label(name) for name in idle if not self.is_default(name)):
            self.warn(key, inputs=changed)

    def judge(self, margin: Margin, section: str | None = None) -> bool:
        """Whether a single case does not fail the check.

        It belongs to the section being written, unless another is named.
        """
        if (check := self.judgement.weigh(margin, self.get, self._inputs)) is None:
            return True
        self._checked[section or self._sections[-1].key].append(check.name)
        return check.passed

    def check(
        self,
        name: str,
        provided: str,
        sense: Sense,
        required: str,
        source: Source,
        cures: Sequence[str] = (),
    ) -> bool:
        """`judge` for two known quantities, where one topic alone has the check."""
        values = self[provided], sense, self[required]
        return self.judge(Margin(*values, (provided, required), source, tuple(cures), name))

    def reject(self, field: str, key: str, /, **values: Filling) -> NoReturn:
        """Refuse an impossible case, at the input that the user is most likely to change."""
        raise InputError(Problem(field, Message(key, values)))

    def finish(
        self,
        status: Status,
        verdict: Message,
        headline: Sequence[str],
        advice: Advice | None = None,
    ) -> Solution:
        judgement = self.judgement
        status, verdict = judgement.verdict(status, verdict)
        return Solution(
            topic=self._topic,
            inputs=self._inputs,
            results=self._results,
            checks=self.checks,
            warnings=tuple(judgement.warnings),
            status=status,
            verdict=verdict,
            headline=tuple(headline),
            sections=tuple(self._sections),
            figures=self._figures,
            brought=self._case.brought,
            aliases=self._aliases,
            doubts=tuple(judgement.doubts),
            advice=advice,
            courses=self._courses,
            reservations=tuple(each.reason for each in judgement.reservations),
            correction=judgement.correction,
            idle=frozenset(judgement.idle),
        )

    def _bind(
        self, formula: Formula[...], operands: Mapping[str, Operand], term: Callable[[str], Term]
    ) -> Expr:
        if unknown := operands.keys() - set(formula.operands):
            raise TypeError(f"the formula for {formula.result} has no operands {sorted(unknown)}")
        bound = {}
        for name in formula.operands:
            operand = operands.get(name, name)
            bound[name] = term(operand) if isinstance(operand, str) else as_expr(operand)
        return as_expr(formula(**bound))

    def _on_floats(self, formula: Formula[...], operands: Mapping[str, Operand]) -> float:
        """The same number as its tree would give, in a third of the time."""
        numbers = []
        for name in formula.operands:
            operand = operands.get(name, name)
            term = self._known[operand] if isinstance(operand, str) else as_expr(operand)
            numbers.append(evaluate(term))
        value = formula(*numbers)
        if isinstance(value, complex):
            raise FloatingPointError(formula.result)
        return evaluate(value) if isinstance(value, Expr) else float(value)

    def _write(self, step: Step) -> float:
        if step.name in self._results:
            raise TypeError(f"{step.name} is worked out twice")
        if not math.isfinite(step.value):
            raise FloatingPointError(step.name)
        value = self._overrides.get(step.name, step.value)
        self._items.append(step)
        self._results[step.name] = value
        self._sources[step.name] = step.source
        self._known[step.name] = Term(step.name, value, exact=step.name in self._overrides)
        return value
