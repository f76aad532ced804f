"""Draws inputs from ranges until they are accepted. A seed's variants hang on every step here."""

import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Generic, TypeVar

from pycalc.base.messages import InputError, Message, Problem
from pycalc.core.topic import Topic
from pycalc.exercises.ranges import Given, Ranges, draw, pick

T = TypeVar("T")

# Ranges in which this many first variants are all missed will hardly give later ones.
HOPELESS = 3
_DRAWS = 60


class Drawing(Generic[T]):
    """`accept` takes a variant's number and its inputs, and raises `InputError` to refuse them."""

    def __init__(
        self,
        topic: Topic,
        kinds: Sequence[Ranges],
        seed: int | str,
        accept: Callable[[int, Given], T],
    ) -> None:
        self._topic, self._kinds, self._seed, self._accept = topic, kinds, seed, accept
        self._seen: dict[tuple[object, ...], InputError | None] = {}

    def draw(self, number: int) -> T | InputError:
        """Draws differ while the ranges allow it. If none will do, why the last one failed."""
        generator, seen = random.Random(f"{self._seed}/{number}"), self._seen
        repeat: Given | None = None
        last = refusal("variants.no_design")
        for _ in range(_DRAWS):
            given = draw(self._topic, pick(self._kinds, generator), generator)
            key = tuple(given.items())
            if key not in seen:
                try:
                    accepted, seen[key] = self._accept(number, given), None
                    return accepted
                except InputError as error:
                    seen[key] = error.with_traceback(None)
            last = seen[key] or last
            repeat = repeat if seen[key] else given
        with suppress(InputError):
            if repeat is not None:
                return self._accept(number, repeat)
        return last

    def count_in(self, given: Given) -> None:
        """Inputs that a variant has already, from elsewhere."""
        self._seen[tuple(given.items())] = None


def refusal(key: str) -> InputError:
    return InputError(Problem(None, Message(key)))
