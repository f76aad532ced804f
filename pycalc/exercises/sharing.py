"""How many variants of a class one design would pass, and so how far an answer can be shared."""

from typing import Protocol

import numpy as np

from pycalc.core.expression import Value
from pycalc.models.region import BORES_M, USUAL_RATIOS

# Cells of ratios, each about 0.5 % wide. A span counts in every cell that it touches.
_CELLS = 700
# A quarter of a class of 25. A smaller class is the start of one, and is held to no less.
_ALWAYS_ALLOWED = 6


class Passing(Protocol):
    """The ratios from `low` to `high` at each bore, which pass where it is `passing`."""

    @property
    def bores_m(self) -> Value: ...
    @property
    def low(self) -> Value: ...
    @property
    def high(self) -> Value: ...
    @property
    def passing(self) -> Value: ...


def most_allowed(count: int) -> int:
    """How many of `count` variants one design may pass."""
    return max(_ALWAYS_ALLOWED, count // 4)


class Crowd:
    """For each bore and ratio, the number of variants that pass there."""

    def __init__(
        self, bores_m: Value = BORES_M, ratios: tuple[float, float] = USUAL_RATIOS
    ) -> None:
        self._bores_m, self._edges = bores_m, np.geomspace(*ratios, _CELLS)
        self._counts = np.zeros((len(bores_m), _CELLS + 1), np.int16)

    def add(self, region: Passing) -> None:
        self._counts += self._cells(region)

    def has_room(self, region: Passing, count: int) -> bool:
        """Whether a class of `count` may have this variant as its last."""
        return bool(self._counts[self._cells(region)].max(initial=0) < most_allowed(count))

    @property
    def greatest(self) -> int:
        return int(self._counts.max())

    def _cells(self, region: Passing) -> np.ndarray:
        rows = np.searchsorted(region.bores_m, self._bores_m)
        first, last = (
            np.searchsorted(self._edges, ends[rows])[:, None] for ends in (region.low, region.high)
        )
        cells = np.arange(_CELLS + 1)
        inside: np.ndarray = region.passing[rows, None] & (first <= cells) & (cells <= last)
        return inside
