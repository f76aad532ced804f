"""A topic's place in the product: in the menu, on the home page, in a note and beside the project.

The words for its keys are in the topic's texts.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pycalc.core.figures import Point
from pycalc.core.solution import Solution


class Part(NamedTuple):
    """A subsection of a note: whole `sections`, and single things that it `takes` from any other.

    Those are steps, checks and figures by name, and sentences and tables by key.
    """

    key: str
    sections: Sequence[str] = ()
    takes: Sequence[str] = ()


def parts(topic: str, names: str) -> list[Part]:
    """A subsection for each of these sections."""
    return [Part(name, [f"{topic}.{name}"]) for name in names.split()]


class Pin(NamedTuple):
    """On the home page's wagon: the row with the topic's name, the point that its leader touches,
    and where on a phone its number stands clear of the drawing.
    """

    row: Literal["above", "below"]
    at: Point
    number_at: Point


@dataclass(frozen=True)
class FromProject:
    """How a wagon of the course project becomes this topic's inputs.

    They are those of the link of the project's `section`, with the `changes` that its solution
    gives. Inputs that are `found_again` are left for the topic to find, so that they follow a
    speed or a gradient given beside the example. Those `kept` are listed even at their default,
    since a seed's variants hang on which inputs an example lists. Wagons `left_out` are not what
    the method is for.
    """

    section: str
    changes: Callable[[Solution], Mapping[str, float | str]] = lambda solution: {}
    found_again: Sequence[str] = ()
    kept: Sequence[str] = ()
    left_out: Sequence[str] = ()
    needs_train: bool = False


@dataclass(frozen=True)
class Listing:
    """`order` is the place in `pycalc.TOPICS`, and `menu` a group of the menu and the place in it.

    `chapters` says which working goes where in the note; a section that is not named follows the
    one before it. A topic that needs SciPy can `prepare`: load it ahead of the first solution. Its
    sliders' tracks are coloured only if it `is_quick`, since an edit may wait for one solution.
    """

    order: int = 1000
    menu: tuple[str, int] | None = None
    pin: Pin | None = None
    chapters: Mapping[str, Sequence[Part]] = field(default_factory=lambda: {"working": [Part("")]})
    from_project: FromProject | None = None
    prepare: Callable[[], object] | None = None
    is_quick: bool = True
    has_drawing_sheets: bool = False
