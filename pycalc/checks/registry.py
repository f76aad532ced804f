"""The list of a project's checks. Verdict, map, span, advice and variants all come from it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from pycalc.core.margin import Margin
from pycalc.models.designed import DesignedWagon

# None for a wagon that the check is not made for.
CheckFunction: TypeAlias = Callable[[DesignedWagon], Margin | None]


class Listed(NamedTuple):
    section: str
    function: CheckFunction


CHECKS: list[Listed] = []


def check(section: str) -> Callable[[CheckFunction], CheckFunction]:
    """List a check under a section of the working. It has its function's name, or its margin's.

    The function must not choose by the design whether it applies. Its texts are
    `check.<name>.label`, `check.<name>.advice` and `project.bound.<name>`.
    """

    def add(function: CheckFunction) -> CheckFunction:
        CHECKS.append(Listed(section, function))
        return function

    return add


def margins(wagon: DesignedWagon) -> Iterator[tuple[str, Margin]]:
    """Those that apply, each with its section."""
    for section, function in CHECKS:
        if (margin := function(wagon)) is not None:
            yield section, margin if margin.name else margin._replace(name=function.__name__)
