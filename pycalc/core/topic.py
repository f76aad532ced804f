"""A topic: declared inputs, and the method that turns them into a solution."""

import contextlib
import difflib
import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TypeVar

from pycalc.base.messages import InputError, Measure, Message, Problem, Unreadable, label, message
from pycalc.base.units import unit_of
from pycalc.core.inputs import Brought, Choice, Default, Input, InputValue, Number, reads_alike
from pycalc.core.listing import Listing
from pycalc.core.solution import Advice, Solution, Status
from pycalc.core.worksheet import Case, Worksheet
from pycalc.readers.numbers import shorten
from pycalc.readers.vocabulary import NO_WORDS, Vocabulary

T = TypeVar("T")

# A value this close to a part's own is that value, rounded otherwise.
_SAME_PART = 0.004


@dataclass(frozen=True)
class Topic:
    name: str
    inputs: Sequence[Input]
    method: Callable[[Worksheet], Solution]
    listing: Listing = field(default_factory=Listing)

    @cached_property
    def by_name(self) -> Mapping[str, Input]:
        return {declared.name: declared for declared in self.inputs}

    def solve(self, **inputs: object) -> Solution:
        """Work the topic out. Numbers may be given as text; an omitted input has its default.

        Raises `InputError`, with every problem found, if the inputs cannot be used.
        """
        return self.solve_typed(inputs)

    def solve_typed(
        self,
        typed: Mapping[str, object],
        vocabulary: Vocabulary = NO_WORDS,
        overrides: Mapping[str, float] | None = None,
        brief: bool = False,
    ) -> Solution:
        """A `brief` solution may lack parts of the working, and results outside the headline."""
        return self._work_out(self.sheet(typed, vocabulary, overrides, brief))

    def status(self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS) -> Status:
        """The solution's status, found with the least work."""
        return self._work_out(self.sheet(typed, vocabulary, status_only=True)).status

    def _work_out(self, sheet: Worksheet) -> Solution:
        try:
            return self.method(sheet)
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise InputError(Problem(None, Message("input.not_computable"))) from error

    def sheet(
        self,
        typed: Mapping[str, object],
        vocabulary: Vocabulary = NO_WORDS,
        overrides: Mapping[str, float] | None = None,
        brief: bool = False,
        status_only: bool = False,
    ) -> Worksheet:
        """A worksheet that holds the inputs, and what there is to say about them."""
        case = self._case(typed, vocabulary)
        sheet = Worksheet(self.name, case, overrides, brief, status_only)
        if unused := tuple(label(name) for name in typed if name not in case.inputs):
            sheet.warn("input.unused", inputs=unused)
        for name, value in case.inputs.items():
            declared = self.by_name[name]
            if isinstance(declared, Number):
                if isinstance(value, float) and (doubt := declared.doubt(value)):
                    sheet.doubt(name, doubt, _correction(declared, value))
            elif isinstance(declared, Choice) and declared.stands_for in case.brought:
                _void_if_overridden(sheet, case, declared)
        return sheet

    def read(
        self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS
    ) -> dict[str, InputValue]:
        """The values of the inputs that this case uses. All that was typed must be valid."""
        return dict(self._case(typed, vocabulary).inputs)

    def used(self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS) -> list[str]:
        """The names of the inputs that apply under the choices made."""
        return self._follow(typed, vocabulary)[0]

    def brought(
        self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS
    ) -> dict[str, Brought]:
        """The values that take the place of declared defaults. What is typed still wins."""
        return self._follow(typed, vocabulary)[1]

    def defaults(
        self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS
    ) -> dict[str, Default]:
        """What each input would be if it alone were not typed."""
        return self._defaults(self.brought(typed, vocabulary))

    def without_defaults(
        self, typed: Mapping[str, T], vocabulary: Vocabulary = NO_WORDS
    ) -> dict[str, T]:
        """The same case with only what needs to be typed."""
        defaults = self.defaults(typed, vocabulary)
        return {
            name: value
            for name, value in typed.items()
            if name not in defaults
            or not reads_alike(self.by_name[name], value, defaults[name], vocabulary)
        }

    def _defaults(self, brought: Mapping[str, Brought]) -> dict[str, Default]:
        declared = {item.name: item.default for item in self.inputs}
        return declared | {name: value for name, (value, _) in brought.items()}

    def _case(self, typed: Mapping[str, object], vocabulary: Vocabulary) -> Case:
        problems = [self.unknown(name) for name in typed if name not in self.by_name]
        used, brought = self._follow(typed, vocabulary)
        defaults, wanted = self._defaults(brought), {*used, *typed}
        values: dict[str, InputValue] = {}
        for name, declared in self.by_name.items():
            if name in wanted:
                try:
                    values[name] = declared.read(typed.get(name, defaults[name]), vocabulary)
                except Unreadable as refusal:
                    problems.append(Problem(name, refusal.message))
        if problems:
            raise InputError(*problems)
        in_use = {name: brought[name] for name in used if name in brought}
        return Case({name: values[name] for name in used}, defaults, in_use)

    def _follow(
        self, typed: Mapping[str, object], vocabulary: Vocabulary
    ) -> tuple[list[str], dict[str, Brought]]:
        """The inputs in use and the values brought. Unreadable text counts as not typed here."""
        brought: dict[str, Brought] = {}

        def value_of(name: str, /, untyped: Default = None) -> InputValue:
            if name not in self.by_name:
                return untyped
            if name in typed:
                with contextlib.suppress(Unreadable):
                    return self.by_name[name].read(typed[name], vocabulary)
            if untyped is not None:
                return untyped
            return brought[name].value if name in brought else self.by_name[name].default

        choices: dict[str, InputValue] = {}
        names = []
        for declared in self.inputs:
            if declared.when and not declared.is_used(choices):
                continue
            names.append(declared.name)
            if isinstance(declared, Choice):
                choices[declared.name] = value_of(declared.name)
            if declared.brings:
                for name, value in declared.brings(value_of).items():
                    if name in self.by_name:
                        brought[name] = Brought(value, declared.name)
        return names, brought

    def unknown(self, name: str) -> Problem:
        """The problem with a name that is none of this topic's inputs."""
        name = shorten(name)
        if close := difflib.get_close_matches(name.lower(), self.by_name, n=1):
            return Problem(None, message("input.misspelled", name=name, meant=close[0]))
        return Problem(None, message("input.unknown", name=name))


def _correction(declared: Number, value: float) -> Advice | None:
    meant = declared.meant(value)
    if meant is None or not declared.low <= meant <= declared.high:
        return None
    words = message("input.correct_to", meant=Measure(meant, unit_of(declared.name)))
    return Advice(words, {declared.name: meant})


def _void_if_overridden(sheet: Worksheet, case: Case, part: Choice) -> None:
    """A part that came with another choice gives way. One that was chosen is contradicted."""
    name = str(part.stands_for)
    own, typed = case.brought[name].value, case.inputs[name]
    if not isinstance(own, float | int) or not isinstance(typed, float):
        return
    if abs(typed - own) <= _SAME_PART * own:
        return
    sheet.judgement.idle.add(part.name)
    if not sheet.is_default(part.name):
        option, value = Message(f"option.{part.name}.{case.inputs[part.name]}"), float(own)
        meant = Measure(value, unit_of(name))
        doubt = message("input.other_part", part=label(part.name), option=option, meant=meant)
        sheet.doubt(name, doubt, Advice(message("input.correct_to", meant=meant), {name: value}))


@cache
def topic_names() -> tuple[str, ...]:
    """Every module of the package that has a `TOPIC`, in the order that they declare."""
    modules = pkgutil.iter_modules(importlib.import_module("pycalc").__path__)
    names = (module.name for module in modules if not module.ispkg)
    topics = [name for name in names if hasattr(importlib.import_module(f"pycalc.{name}"), "TOPIC")]
    return tuple(sorted(topics, key=lambda name: load_topic(name).listing.order))


def load_topic(name: str) -> Topic:
    """The topic of that name, which must be one of `pycalc.TOPICS`."""
    topic: Topic = importlib.import_module(f"pycalc.{name}").TOPIC
    return topic
