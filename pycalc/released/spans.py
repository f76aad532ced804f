"""The ratios that a release passed at each bore, and how it chose among them."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value
from pycalc.exercises.ranges import Given
from pycalc.models.region import middle_ratio

RATIOS = (0.5, 30.0)
BORES_M = np.arange(50, 601) / 1000
_USUAL_BORES_M = (0.203, 0.254, 0.305, 0.356, 0.4)
_LEAST_SPAN = 1.001


@dataclass(frozen=True)
class Spans:
    """From `low` to `high` at each of `bores_m`. The last two are the task's own design."""

    bores_m: Value
    low: Value
    high: Value
    lever_ratio: float
    cylinder_bore_m: float

    @property
    def passing(self) -> Value:
        return self.high > _LEAST_SPAN * self.low

    def passes(self, bore_m: float | None = None) -> bool:
        """The task's own design, or that with another bore."""
        at = np.searchsorted(self.bores_m, bore_m or self.cylinder_bore_m)
        return bool(self.low[at] <= self.lever_ratio <= self.high[at])

    def design(self, free: Collection[str]) -> Given | None:
        """The values that the key gave to the `free` inputs."""
        if not free:
            return {} if self.passes() else None
        if "lever_ratio" not in free:
            bore_m = next(filter(self.passes, _USUAL_BORES_M), None)
            return None if bore_m is None else {"cylinder_bore_m": bore_m}
        own_m = self.cylinder_bore_m
        usual = sorted(_USUAL_BORES_M, key=lambda bore_m: abs(bore_m - own_m))
        for bore_m in (own_m, *usual) if "cylinder_bore_m" in free else (own_m,):
            at = np.searchsorted(self.bores_m, bore_m)
            if ratio := middle_ratio(self.low[at], self.high[at]):
                if "cylinder_bore_m" not in free:
                    return {"lever_ratio": ratio}
                return (
                    {"lever_ratio": ratio, "cylinder_bore_m": bore_m} if bore_m in usual else None
                )
        return None
