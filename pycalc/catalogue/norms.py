"""The operating rules' norms of brake force, and the speeds that they permit.

They are from appendix 2 of the rules, as an open program transcribes it; the rules' own text was
not read. Forces are in tonnes-force per 100 t, in cast-iron terms.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pycalc.catalogue.make_up import Group
from pycalc.core.sources import Source


def clause(number: int | str) -> Source:
    return Source("transcribed", "operating_rules", "clause", str(number))


TABLE = Source("transcribed", "operating_rules", "table", "III.1")


class Norm(NamedTuple):
    """A category of train. Its speeds are for descents to 10 ‰ and to 15 ‰.

    `block_kmh` needs three-aspect automatic block. With the `least_force_tf`, a train whose brakes
    failed on the way may go on.
    """

    force_tf: float
    gentle_kmh: float
    steep_kmh: float | None
    least_force_tf: float | None = None
    block_kmh: float | None = None

    def speed_kmh(self, descent_permille: float) -> float | None:
        if descent_permille <= GENTLE_PERMILLE:
            return self.gentle_kmh
        return self.steep_kmh if descent_permille <= STEEP_PERMILLE else None


GENTLE_PERMILLE, STEEP_PERMILLE = 10, 15
NORMS = {
    "loaded": Norm(33, 80, 70, 28, block_kmh=90),
    "empty_350": Norm(55, 100, 90, 50),
    "empty_400": Norm(44, 90, 80),
    "empty_520": Norm(33, 80, 70, block_kmh=90),
    "mixed": Norm(44, 90, 80, 38),
    "refrigerator": Norm(60, 120, 100, 50),
    "passenger_120": Norm(60, 120, 110, 45),
    "passenger_130": Norm(68, 130, None, 60),
    "passenger_140": Norm(78, 140, None, 68),
    "passenger_160": Norm(80, 160, None, 70),
}
PASSENGER = ("passenger_120", "passenger_130", "passenger_140", "passenger_160")
# Clauses 40 and 41.
WITH_LOCOMOTIVE = (*PASSENGER, "mixed")
MOST_EMPTY_AXLES = 520
_EMPTY_BY_AXLES = {350: "empty_350", 400: "empty_400", math.inf: "empty_520"}
# The rule book's worked form keeps the freight norm with 3 coaches among 60 wagons. The share of
# coaches from which a train is a mixed one is the project's own.
_MIXED_SHARE = 0.25

# Clause 31: by the least share of wagons on composite blocks.
_REDUCED_TF = {1.0: 30.0, 0.75: 31.0}
_HEAVY_AXLE_T = 21
# Clause 45: hand-brake axles per 100 t, over two or more railways.
THROUGH_HAND_BRAKE_AXLES = 0.6


def category_of(groups: Sequence[Group], speed_kmh: float | None) -> str:
    """The key in `NORMS`. With no speed, the slowest row that the list fits.

    >>> category_of([Group(9, 4, 54, 6, kind="coach")], 125)
    'passenger_130'
    """
    speed_kmh = speed_kmh or 0
    goods = [group for group in groups if group.kind != "coach"]
    if not goods:
        return next((key for key in PASSENGER if speed_kmh <= NORMS[key].gentle_kmh), PASSENGER[-1])
    if _wagons(goods) <= (1 - _MIXED_SHARE) * _wagons(groups):
        return "mixed"
    if any(group.load_t for group in goods):
        ordinary = "loaded"
    else:
        axles = sum(group.all_axles for group in groups)
        ordinary = next(key for most, key in _EMPTY_BY_AXLES.items() if axles <= most)
    is_fast = speed_kmh > (NORMS[ordinary].block_kmh or NORMS[ordinary].gentle_kmh)
    return "refrigerator" if is_fast and all(g.kind == "refrigerator" for g in goods) else ordinary


def fits(category: str, groups: Sequence[Group]) -> bool:
    """Whether a train of these wagons can be of a category that was chosen for it.

    >>> [fits(key, [Group(90, 4, 27, 0)]) for key in ("empty_350", "empty_520", "passenger_120")]
    [False, True, False]
    """
    kinds, axles = {group.kind for group in groups}, sum(group.all_axles for group in groups)
    if category in PASSENGER:
        return "coach" in kinds and category_of(groups, None) in WITH_LOCOMOTIVE
    if category in ("mixed", "refrigerator"):
        return ("coach" if category == "mixed" else "refrigerator") in kinds and kinds != {"coach"}
    if category_of(groups, None) in WITH_LOCOMOTIVE:
        return False
    is_empty = not any(group.load_t for group in groups if group.kind != "coach")
    most = next((most for most, key in _EMPTY_BY_AXLES.items() if key == category), None)
    return not is_empty if most is None else is_empty and axles <= most


def slower_categories(category: str) -> Sequence[str]:
    """Those that the same train falls into at lower speeds, the fastest first."""
    return PASSENGER[: PASSENGER.index(category)][::-1] if category in PASSENGER else ()


def reduced_norm(groups: Sequence[Group]) -> float | None:
    """Clause 31, for a loaded train: heavy wagons, mostly on composite blocks, every brake on.

    >>> reduced_norm([Group(50, 4, 24, 69)]), reduced_norm([Group(50, 4, 24, 60)])
    (30.0, None)
    """
    is_heavy = any(group.mass_t / group.all_axles > _HEAVY_AXLE_T + 1e-9 for group in groups)
    if not is_heavy or not all(group.force_tf for group in groups):
        return None
    share = _wagons([group for group in groups if group.material == "composite"]) / _wagons(groups)
    return next((norm for least, norm in _REDUCED_TF.items() if share >= least), None)


def speed_when_short(category: str, force_tf: float, descent_permille: float) -> float | None:
    """Clause 35. A part of a missing tonne-force counts as a whole one, which is unconfirmed.

    >>> speed_when_short("loaded", 29.5, 8), speed_when_short("passenger_120", 45, 6)
    (70.0, 105.0)
    """
    norm = NORMS[category]
    table_kmh = norm.speed_kmh(descent_permille)
    if table_kmh is None or force_tf < (norm.least_force_tf or math.inf) - 1e-9:
        return None
    loss_kmh = 1 if category in PASSENGER and descent_permille <= 6 else 2
    return 5.0 * ((table_kmh - loss_kmh * math.ceil(norm.force_tf - force_tf - 1e-9)) // 5)


def _wagons(groups: Sequence[Group]) -> float:
    return sum(group.wagons for group in groups)
