"""Declarations of inputs. The form, address, command line and project file all follow them."""

import contextlib
import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple, Protocol, Self, TypeAlias

from pycalc.base.messages import Measure, Message, Unreadable, message
from pycalc.base.units import unit_of
from pycalc.core.sources import Source
from pycalc.readers.numbers import check_range, convert, read_number, shorten, unit_slip
from pycalc.readers.tables import Column, Readings, read_table
from pycalc.readers.vocabulary import Vocabulary, normalise

InputValue: TypeAlias = float | str | Readings | None
Default: TypeAlias = float | str | None

_LEAST_PERMILLE = 0.1


class Lookup(Protocol):
    def __call__(self, name: str, /, untyped: Default = None) -> Any:
        """An input's value: as typed, or else `untyped`, or else its default so far."""


class Brought(NamedTuple):
    """A value that stands in place of a declared default, and the input that it came with."""

    value: Default
    by: str


@dataclass(frozen=True)
class _Declaration:
    """What all inputs have.

    `group` is the heading that the input stands under, and a `rare` input is folded away.
    `when` lists the options of earlier choices under which the input is used; all must hold.
    `source` is for a default that is a constant or a limit rather than an example.
    `brings` gives the values that this input's own value puts in place of later inputs' defaults.
    """

    name: str
    _: KW_ONLY
    group: str = "case"
    rare: bool = False
    when: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    source: Source | None = None
    brings: Callable[[Lookup], Mapping[str, Default]] | None = None

    def but(self, **changes: Any) -> Self:
        """A shared input, adjusted for one topic."""
        return replace(self, **changes)

    def is_used(self, choices: Mapping[str, object]) -> bool:
        return all(choices.get(name) in options for name, options in self.when.items())


@dataclass(frozen=True)
class Number(_Declaration):
    """A number from `low` to `high` inclusive. It may be left empty if it has no default or is
    `optional`. A value outside the `usual` range is taken, but doubted; so is a gradient so small
    that it must be a fraction.
    """

    default: float | None
    low: float
    high: float
    _: KW_ONLY
    whole: bool = False
    suggestions: tuple[float, ...] = ()
    usual: tuple[float, float] | None = None
    optional: bool = False

    def read(self, typed: object, vocabulary: Vocabulary) -> float | None:
        unit = unit_of(self.name)
        if (self.default is None or self.optional) and (typed is None or not str(typed).strip()):
            return None
        if isinstance(typed, float) and math.isfinite(typed):
            value = float(typed)
        elif isinstance(typed, str | Real) or typed is None:
            value = read_number("" if typed is None else str(typed), unit, vocabulary)
        else:
            raise Unreadable("number.not_a_number", text=shorten(str(typed)))
        return check_range(value, self.low, self.high, unit, self.whole)

    def meant(self, value: float) -> float | None:
        """A gradient in ‰, if it was written as railway people write it: 0.018 for 18 ‰.

        >>> Number("gradient_permille", 0, -60, 60).meant(-0.018)
        -18.0
        """
        is_fraction = unit_of(self.name) == "permille" and 0 < abs(value) < _LEAST_PERMILLE
        return convert(value, "", "permille") if is_fraction else None

    def doubt(self, value: float) -> Message | None:
        """What is odd about an allowed value, with the slip of units that would explain it."""
        if (meant := self.meant(value)) is not None:
            typed, unit = Measure(value), unit_of(self.name)
            return message("input.fraction", value=typed, meant=Measure(meant, unit))
        if self.usual is None or self.usual[0] <= value <= self.usual[1]:
            return None
        (low, high), unit = self.usual, unit_of(self.name)
        slip = {} if self.whole else unit_slip(value, low, high, unit)
        limits = {"value": Measure(value, unit), "low": Measure(low), "high": Measure(high, unit)}
        return message("input.unusual_unit" if slip else "input.unusual", **limits, **slip)


@dataclass(frozen=True)
class Choice(_Declaration):
    """One of a few named options; their words are the texts `option.<name>.<option>`.

    A `listed` choice has too many options to show them side by side. An option `stands_for` the
    value that it brings to the input of that name: with another value typed there, it is void.
    """

    default: str
    options: tuple[str, ...]
    _: KW_ONLY
    listed: bool = False
    stands_for: str | None = None

    def read(self, typed: object, vocabulary: Vocabulary) -> str:
        if isinstance(typed, str) and typed in self.options:
            return typed
        word = normalise(str(typed))
        for option in self.options:
            spellings = vocabulary.options.get(f"{self.name}.{option}", ())
            if word == normalise(option) or word in spellings:
                return option
        raise Unreadable("input.unknown_option", text=shorten(str(typed)), options=self.options)


@dataclass(frozen=True)
class Data(_Declaration):
    """A table of numbers, given as text: pasted cells or the content of a file."""

    default: str
    columns: tuple[Column, ...]
    _: KW_ONLY
    least_rows: int = 1

    def read(self, typed: object, vocabulary: Vocabulary) -> Readings:
        return read_table(str(typed), self.columns, self.least_rows, vocabulary)


Input: TypeAlias = Number | Choice | Data


def reads_alike(declared: Input, one: object, other: object, vocabulary: Vocabulary) -> bool:
    """Whether both give the input the same value; false if either is unreadable."""
    with contextlib.suppress(Unreadable):
        return declared.read(one, vocabulary) == declared.read(other, vocabulary)
    return False
