"""The lever ratios and bores, within their usual ranges, at which every check is met."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pycalc import wagon
from pycalc.base.messages import Message
from pycalc.core.expression import Value

assert wagon.LEVER_RATIO.usual and wagon.BORE.usual
USUAL_RATIOS, _USUAL_BORES_M = wagon.LEVER_RATIO.usual, wagon.BORE.usual
BORES_M = np.arange(round(1000 * _USUAL_BORES_M[0]), round(1000 * _USUAL_BORES_M[1]) + 1) / 1000
# The bound of a ratio that only its usual range sets.
USUAL = "usual_ratio"

# A narrower span of ratios is within the error of the solver.
_LEAST_SPAN = 1.001


class Design(NamedTuple):
    lever_ratio: float
    cylinder_bore_m: float


@dataclass(frozen=True)
class Region:
    """The `least` and the `greatest` ratio, as arrays of `checks` × `bores_m`.

    `hopeless` names the failed checks that neither the ratio nor the bore affects. With a
    `stencil_tf`, the region holds only once that force is stencilled on the wagon. `catalogue` is
    the same for the catalogue's cylinders, each with its own spring and dead volume.
    """

    bores_m: Value
    checks: tuple[str, ...]
    least: Value
    greatest: Value
    hopeless: tuple[str, ...]
    stencil_tf: float | None = None
    catalogue: "Region | None" = None

    @cached_property
    def low(self) -> Value:
        return self.least.max(axis=0, initial=USUAL_RATIOS[0])

    @cached_property
    def high(self) -> Value:
        return self.greatest.min(axis=0, initial=USUAL_RATIOS[1])

    @cached_property
    def passing(self) -> Value:
        return self._is_open(self.low, self.high) & (not self.hopeless)

    @property
    def most_open(self) -> int:
        """The bore with the widest span of ratios, or with the narrowest miss."""
        return int(np.argmax(self.high / self.low))

    def index(self, bore_m: float) -> int:
        return int(np.searchsorted(self.bores_m, bore_m))

    def passes(self, design: Design) -> bool:
        at = self.index(design.cylinder_bore_m)
        return bool(self.passing[at] and self.low[at] <= design.lever_ratio <= self.high[at])

    def bounding(self, index: int) -> tuple[str, str]:
        """What sets the least and the greatest ratio at one bore."""
        lower, upper = self.bounding_any([index])
        return lower, upper

    def bounding_any(self, indices: Value) -> list[str]:
        """The same for several bores, one after another."""
        lower = np.where(self.low[indices] > USUAL_RATIOS[0], self.least[:, indices].argmax(0), -1)
        upper = np.where(
            self.high[indices] < USUAL_RATIOS[1], self.greatest[:, indices].argmin(0), -1
        )
        names = (*self.checks, USUAL)
        return [names[at] for at in np.transpose([lower, upper]).ravel().tolist()]

    def bounds_bore(self, check: str) -> bool:
        """Whether the check rules bores out, whatever the ratio."""
        return bool((self.greatest[self.checks.index(check)] == 0).any())

    def ratio(self, index: int) -> float | None:
        """A round one in the middle of that bore's span."""
        return middle_ratio(self.low[index], self.high[index]) if self.passing[index] else None

    def design(self, preferred_bore_m: float) -> Design | None:
        """With that bore if it will do, or else a usual one, or else any."""
        usual = sorted(wagon.USUAL_BORES_M, key=lambda bore: abs(bore - preferred_bore_m))
        for index in (*map(self.index, (preferred_bore_m, *usual)), self.most_open):
            if ratio := self.ratio(index):
                return Design(ratio, float(self.bores_m[index]))
        return None

    def clash(self, failed: Collection[str]) -> list[str]:
        """Checks that no design meets together, with none to spare; the `failed` come first."""
        kept = np.ones(len(self.checks), bool)
        for at in sorted(range(len(kept)), key=lambda at: (self.checks[at] in failed, -at)):
            kept[at] = False
            low = self.least[kept].max(axis=0, initial=USUAL_RATIOS[0])
            high = self.greatest[kept].min(axis=0, initial=USUAL_RATIOS[1])
            kept[at] = self._is_open(low, high).any()
        names = (name for name, is_kept in zip(self.checks, kept, strict=True) if is_kept)
        return sorted(names, key=lambda name: name not in failed)

    def _is_open(self, low: Value, high: Value) -> Value:
        is_usual = (self.bores_m >= BORES_M[0]) & (self.bores_m <= BORES_M[-1])
        return (high > _LEAST_SPAN * low) & is_usual


def bound_label(check: str) -> Message:
    """A check's short name."""
    return Message(f"project.bound.{check}")


def middle_ratio(low: float, high: float) -> float | None:
    """A round ratio in the middle of a span; None if the span is too narrow to trust."""
    if not high > _LEAST_SPAN * low:
        return None
    middle = (low + high) / 2
    rounded = (round(float(middle), places) for places in range(1, 9))
    return next(ratio for ratio in rounded if abs(ratio - middle) < (high - low) / 4)
