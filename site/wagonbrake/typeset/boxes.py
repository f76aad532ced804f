"""The parts that a set formula is made of."""

from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True, slots=True)
class Token:
    """A `variable` is italic; a `word` (a unit, a function, an index) is upright."""

    kind: Literal["variable", "number", "operator", "word"]
    text: str


@dataclass(frozen=True, slots=True)
class Row:
    parts: "tuple[Box, ...]"


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: "Box"
    denominator: "Box"


@dataclass(frozen=True, slots=True)
class Script:
    place: Literal["sub", "sup"]
    base: "Box"
    script: "Box"


@dataclass(frozen=True, slots=True)
class Root:
    radicand: "Box"


@dataclass(frozen=True, slots=True)
class Fence:
    inside: "Box"
    opening: str = "("
    closing: str = ")"


Box: TypeAlias = Token | Row | Fraction | Script | Root | Fence
