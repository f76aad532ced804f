"""Preparation time: how long a train is taken to run unbraked before its brakes act in full."""

from typing import NamedTuple

from pycalc.core.expression import Value
from pycalc.core.formula import formula
from pycalc.core.sources import UNCONFIRMED


class Rule(NamedTuple):
    level_s: float
    slope_s: float


RULES = {
    "freight_200": Rule(7, 10),
    "freight_300": Rule(10, 15),
    "freight_long": Rule(12, 18),
    "passenger": Rule(4, 5),
    "electro_pneumatic": Rule(2, 3),
}


@formula("preparation_s", UNCONFIRMED)
def preparation_time(
    level_s: Value, slope_s: Value, gradient_permille: Value, specific_force_n_per_kn: Value
) -> Value:
    """
    >>> preparation_time(*RULES["freight_200"], -6, 40)
    8.5
    """
    return level_s - slope_s * gradient_permille / specific_force_n_per_kn
