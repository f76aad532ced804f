"""A topic: declared inputs, and the method that turns them into a solution."""

import difflib
import importlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from pycalc.core.inputs import Choice, Input, InputValue
from pycalc.core.messages import InputError, Message, Problem, Unreadable, label, message
from pycalc.core.solution import Solution
from pycalc.core.worksheet import Worksheet
from pycalc.readers.numbers import shorten
from pycalc.readers.vocabulary import NO_WORDS, Vocabulary


@dataclass(frozen=True)
class Topic:
    name: str
    inputs: Sequence[Input]
    method: Callable[[Worksheet], Solution]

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
    ) -> Solution:
        values = self.read(typed, vocabulary)
        sheet = Worksheet(self.name, values, overrides)
        if unused := tuple(label(name) for name in typed if name not in values):
            sheet.warn("input.unused", inputs=unused)
        try:
            return self.method(sheet)
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise InputError(Problem(None, Message("input.not_computable"))) from error

    def read(
        self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS
    ) -> dict[str, InputValue]:
        """The values of the inputs that this case uses. All that was typed must be valid."""
        problems = [self.unknown(name) for name in typed if name not in self.by_name]
        used = self.used(typed, vocabulary)
        values: dict[str, InputValue] = {}
        for declared in self.inputs:
            name = declared.name
            if name in used or name in typed:
                try:
                    values[name] = declared.read(typed.get(name, declared.default), vocabulary)
                except Unreadable as refusal:
                    problems.append(Problem(name, refusal.message))
        if problems:
            raise InputError(*problems)
        return {name: values[name] for name in used}

    def used(self, typed: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS) -> list[str]:
        """The names of the inputs that apply under the choices made."""
        choices: dict[str, str] = {}
        names = []
        for declared in self.inputs:
            if not declared.is_used(choices):
                continue
            names.append(declared.name)
            if isinstance(declared, Choice):
                try:
                    option = declared.read(typed.get(declared.name, declared.default), vocabulary)
                except Unreadable:
                    option = declared.default
                choices[declared.name] = option
        return names

    def unknown(self, name: str) -> Problem:
        """The problem with a name that is none of this topic's inputs."""
        name = shorten(name)
        if close := difflib.get_close_matches(name.lower(), self.by_name, n=1):
            return Problem(None, message("input.misspelled", name=name, meant=close[0]))
        return Problem(None, message("input.unknown", name=name))


def load_topic(name: str) -> Topic:
    """The topic of that name, which must be one of `pycalc.TOPICS`."""
    topic: Topic = importlib.import_module(f"pycalc.{name}").TOPIC
    return topic
