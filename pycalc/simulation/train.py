"""A train of mixed wagons, stopped by intervals of speed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas import intervals
from pycalc.formulas.friction import MATERIALS
from pycalc.formulas.resistance import GONDOLA_TRAIN

# Shares of the initial speed at which the brakes must outweigh the gradient.
_PROBES = np.linspace(0, 1, 101)[:, None]


class Intervals(NamedTuple):
    """Arrays of intervals × cases. A case with a lower speed ends in intervals of no length."""

    start_speed_kmh: Value
    end_speed_kmh: Value
    mean_speed_kmh: Value
    calculated_friction: Value
    specific_force_n_per_t: Value
    resistance_n_per_t: Value
    interval_length_m: Value


@dataclass(frozen=True)
class Train:
    """`forces_kn` holds the sum of the calculated block forces for each material."""

    forces_kn: Mapping[str, float]
    mass_t: float
    axle_mass_t: float

    def friction(self, speed_kmh: Value) -> Value:
        """The materials' calculated friction, weighted by their forces."""
        total_kn = sum(self.forces_kn.values())
        return sum(
            force_kn / total_kn * MATERIALS[name].calculated(speed_kmh)
            for name, force_kn in self.forces_kn.items()
        )

    def specific_force(self, speed_kmh: Value) -> Value:
        coefficient = sum(self.forces_kn.values()) / self.mass_t
        return intervals.specific_force(coefficient, self.friction(speed_kmh))

    def least_force(self, speed_kmh: Value) -> Value:
        """The least sum of brake force and resistance on the way to rest, N/t, for each speed."""
        speeds = _PROBES * speed_kmh
        return (self.specific_force(speeds) + GONDOLA_TRAIN.at(speeds, self.axle_mass_t)).min(
            axis=0
        )

    def intervals(self, speed_kmh: Value, gradient_permille: Value, step_kmh: float) -> Intervals:
        """Intervals counted down from the initial speed; the last may be shorter."""
        count = math.ceil(np.max(speed_kmh) / step_kmh - 1e-9)
        edges = np.maximum(speed_kmh - step_kmh * np.arange(count + 1)[:, None], 0)
        edges[-1] = 0
        start, end = edges[:-1], edges[1:]
        mean = (start + end) / 2
        forces = self.specific_force(mean), GONDOLA_TRAIN.at(mean, self.axle_mass_t)
        pull = intervals.gradient_force(gradient_permille)
        with np.errstate(divide="ignore", invalid="ignore"):
            lengths = intervals.interval_length(start, end, *forces, pull)
        return Intervals(start, end, mean, self.friction(mean), *forces, lengths)

    def braked_distance(self, speed_kmh: Value, gradient_permille: Value, step_kmh: float) -> Value:
        """The sum of the intervals for each case; infinite where the train cannot stop."""
        lengths = self.intervals(speed_kmh, gradient_permille, step_kmh).interval_length_m
        net = self.least_force(speed_kmh) + intervals.gradient_force(gradient_permille)
        stops = (net > 0) & (lengths >= 0).all(axis=0)
        return np.where(stops, lengths, np.inf).sum(axis=0)
