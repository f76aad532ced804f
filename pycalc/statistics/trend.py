"""Measured stops with their trend."""

from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value
from pycalc.statistics.polynomial import Polynomial

_ROUND_STEP_KMH = 10
_MISSED_BY_KMH = 3


def nominal_speed(measured_kmh: float) -> float:
    """The round speed that a run was meant for: a multiple of 10 km/h if one is near, or else of 5.

    >>> [nominal_speed(speed) for speed in (100.3, 97.5, 84.2)]
    [100.0, 100.0, 85.0]
    """
    tens = float(_ROUND_STEP_KMH * round(measured_kmh / _ROUND_STEP_KMH))
    return tens if abs(tens - measured_kmh) <= _MISSED_BY_KMH else 5.0 * round(measured_kmh / 5)


@dataclass(frozen=True)
class Trend:
    speeds_kmh: Value
    distances_m: Value
    fit: Polynomial
    student_quantile: float

    def band_m(self, speed_kmh: Value) -> Value:
        """Half the width of the confidence band."""
        return self.student_quantile * self.fit.standard_error(speed_kmh)

    def round_speeds(self, also_kmh: float) -> Value:
        """Round speeds over the measured range, in order, with `also_kmh` among them."""
        # A run from 40.6 km/h was meant for 40, so a tenth of a step beyond the range is allowed.
        first = np.ceil(self.speeds_kmh.min() / _ROUND_STEP_KMH - 0.1)
        last = np.floor(self.speeds_kmh.max() / _ROUND_STEP_KMH + 0.1)
        return np.array(sorted({*(_ROUND_STEP_KMH * np.arange(first, last + 1)), also_kmh}))
