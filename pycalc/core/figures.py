"""Plots and drawings as data, for any renderer to draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

from pycalc.core.messages import Message

Numbers: TypeAlias = Sequence[float] | NDArray[Any]
Point: TypeAlias = tuple[float, float]

# `limit` is a bound not to be crossed, `case` marks the user's own case, `points` are data and
# `area` is a filled outline. NaN breaks a line or separates outlines.
SeriesStyle: TypeAlias = Literal["line", "dashed", "limit", "points", "case", "area"]


@dataclass(frozen=True)
class Series:
    """One curve. Series with the same `colour` number share a colour; by default each differs."""

    label: Message
    x: Numbers
    y: Numbers
    style: SeriesStyle = "line"
    colour: int | None = None


@dataclass(frozen=True)
class Plot:
    """Curves on axes that are named after the quantities `x` and `y`."""

    x: str
    y: str
    series: Sequence[Series]


@dataclass(frozen=True)
class Stroke:
    """A line through `points`; a `body` is closed and filled, and a `force` ends in an arrow."""

    points: Sequence[Point]
    style: Literal["heavy", "rod", "thin", "dashed", "body", "force"] = "rod"


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    style: Literal["wheel", "pin", "fixed_pin"] = "pin"


@dataclass(frozen=True)
class Tag:
    """A quantity's symbol, followed by its value and unit if there is one."""

    at: Point
    name: str
    value: float | None = None
    anchor: Literal["start", "middle", "end"] = "middle"
    is_force: bool = False


# Tags are this tall, in a drawing's units; a drawing about 600 units wide reads well.
TAG_HEIGHT = 15


@dataclass(frozen=True)
class Drawing:
    """Shapes in a box whose origin is the lower left corner; later shapes cover earlier ones."""

    width: float
    height: float
    shapes: Sequence[Stroke | Disc | Tag]


Figure: TypeAlias = Plot | Drawing
