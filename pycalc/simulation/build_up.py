"""The rise of the brake force in one wagon, and its spread along a train."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas.build_up import STANDARD_DELAY_S, STANDARD_FULL_FORCE_S, standard_share

# A shorter rise is a jump: its slope would drown the solver's sums in rounding.
SHORTEST_RISE_S = 1e-4


@dataclass(frozen=True)
class BuildUp:
    """The share of the full force: 0 before the first time and 1 from the last.

    Between the times it follows straight lines, or the standard law if `is_standard`.
    """

    times_s: tuple[float, ...]
    shares: tuple[float, ...]
    is_standard: bool = False

    @classmethod
    def linear(cls, delay_s: float, full_force_s: float) -> Self:
        """
        >>> float(BuildUp.linear(1, 5).share(2))
        0.25
        """
        if not 0 <= delay_s <= full_force_s:
            raise ValueError("the full force cannot come before the delay is over")
        if full_force_s - delay_s < SHORTEST_RISE_S:
            return cls(((delay_s + full_force_s) / 2,), (1.0,))
        return cls((delay_s, full_force_s), (0.0, 1.0))

    @classmethod
    def measured(cls, times_s: Sequence[float], pressures: Sequence[float]) -> Self:
        """From a record of pressure or force in any unit, up to its first greatest value.

        >>> BuildUp.measured([0, 1, 3, 6, 9], [0, 0, 150, 300, 290])
        BuildUp(times_s=(1, 3, 6), shares=(0.0, 0.5, 1.0), is_standard=False)
        """
        if times_s[0] < 0 or any(b - a < SHORTEST_RISE_S for a, b in pairwise(times_s)):
            raise ValueError("the times must rise from 0 or later")
        full = max(pressures)
        if min(pressures) < 0 or full == 0:
            raise ValueError("the pressure must rise above zero and never fall below it")
        first_above_zero = next(row for row, pressure in enumerate(pressures) if pressure > 0)
        rows = slice(max(first_above_zero - 1, 0), list(pressures).index(full) + 1)
        return cls(tuple(times_s[rows]), tuple(pressure / full for pressure in pressures[rows]))

    @property
    def delay_s(self) -> float:
        return self.times_s[0]

    @property
    def full_force_s(self) -> float:
        return self.times_s[-1]

    @property
    def lost_time_s(self) -> float:
        """The delay of a force that jumps to its full value and gives the same impulse.

        >>> BuildUp.linear(1, 5).lost_time_s
        3.0
        """
        rise_s = self.full_force_s - self.delay_s
        held_s = 2 / np.pi * rise_s if self.is_standard else np.trapezoid(self.shares, self.times_s)
        return self.full_force_s - float(held_s)

    def share(self, time_s: Value) -> Value:
        if isinstance(time_s, float):
            # The integrator asks for one moment at a time, where NumPy's calls are slow.
            if not self.times_s[0] <= time_s < self.times_s[-1]:
                return float(time_s >= self.times_s[-1])
            if self.is_standard:
                return standard_share(time_s)
            return float(np.interp(time_s, self.times_s, self.shares))
        if self.is_standard:
            return standard_share(np.minimum(np.maximum(time_s, self.delay_s), self.full_force_s))
        return np.interp(time_s, self.times_s, self.shares, left=0.0)


STANDARD = BuildUp((STANDARD_DELAY_S, STANDARD_FULL_FORCE_S), (0.0, 1.0), is_standard=True)


class Wave(NamedTuple):
    """A train that moves as one mass, each wagon's brake starting `lag_s` after the one before."""

    wagons: int = 1
    lag_s: float = 0.0

    @property
    def passage_s(self) -> float:
        return (self.wagons - 1) * self.lag_s


ONE_WAGON = Wave()
