"""Brake calculations for 1520 mm gauge wagons, each with its working shown.

Every topic is a module with a `solve` function:

>>> from pycalc import parking
>>> round(parking.solve(tare_t=25, load_t=83, stroke_m="0,045").results["total_force_kn"], 2)
99.43

The public interface is the topics' `solve`, `TOPICS`, `InputError` and `Solution`. The
sub-packages are the project's own workings and may change.
"""

from pycalc.base.messages import InputError
from pycalc.core.solution import Solution
from pycalc.core.topic import topic_names

__all__ = ["TOPICS", "InputError", "Solution"]

TOPICS: tuple[str, ...]


def __getattr__(name: str) -> tuple[str, ...]:
    # Finding the topics imports them all, which a user of a single one need not wait for.
    if name == "TOPICS":
        return topic_names()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
