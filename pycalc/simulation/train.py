"""A train of mixed wagons, stopped by intervals of speed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pycalc.core.expression import GRAVITY, Value
from pycalc.formulas import intervals, preparation
from pycalc.formulas.friction import MATERIALS
from pycalc.formulas.resistance import PAPER_WAGONS, TrainLaw, train_resistance

DISC = "disc"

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
    interval_time_s: Value
    deceleration_m_per_s2: Value


@dataclass(frozen=True)
class Train:
    """`forces_kn` holds the sum of the calculated forces for each material; one may be an array.

    The material `DISC` has the constant friction `disc_friction`, referred to the rail. `mass_t`
    includes the locomotive, which has the wagons' resistance unless it has a law of its own.
    """

    forces_kn: Mapping[str, Value]
    mass_t: float
    axle_mass_t: float
    wagon_law: TrainLaw = PAPER_WAGONS["jointed"]
    locomotive_law: TrainLaw | None = None
    locomotive_mass_t: float = 0
    disc_friction: float = 0

    def friction_of(self, material: str, speed_kmh: Value) -> Value:
        if material == DISC:
            return self.disc_friction + 0 * speed_kmh
        return MATERIALS[material].calculated(speed_kmh)

    def resistance(self, speed_kmh: Value) -> Value:
        wagons = self.wagon_law.at(speed_kmh, self.axle_mass_t)
        if self.locomotive_law is None:
            return wagons
        own, own_t = self.locomotive_law.at(speed_kmh, self.axle_mass_t), self.locomotive_mass_t
        return train_resistance(wagons, self.mass_t - own_t, own, own_t)

    def friction(self, speed_kmh: Value) -> Value:
        """The materials' calculated friction, weighted by their forces."""
        total_kn = sum(self.forces_kn.values())
        return sum(
            force_kn / total_kn * self.friction_of(name, speed_kmh)
            for name, force_kn in self.forces_kn.items()
        )

    def specific_force(self, speed_kmh: Value) -> Value:
        coefficient = sum(self.forces_kn.values()) / self.mass_t
        return intervals.specific_force(coefficient, self.friction(speed_kmh))

    def least_force(self, speed_kmh: Value) -> Value:
        """The least sum of brake force and resistance on the way to rest, N/t, for each speed."""
        speeds = _PROBES * speed_kmh
        return (self.specific_force(speeds) + self.resistance(speeds)).min(axis=0)

    def intervals(self, speed_kmh: Value, gradient_permille: Value, step_kmh: float) -> Intervals:
        """Intervals counted down from the initial speed; the last may be shorter."""
        count = math.ceil(np.max(speed_kmh) / step_kmh - 1e-9)
        edges = np.maximum(speed_kmh - step_kmh * np.arange(count + 1)[:, None], 0)
        edges[-1] = 0
        start, end = edges[:-1], edges[1:]
        mean = (start + end) / 2
        forces = self.specific_force(mean), self.resistance(mean)
        pull = intervals.gradient_force(gradient_permille)
        with np.errstate(divide="ignore", invalid="ignore"):
            lengths = intervals.interval_length(start, end, *forces, pull)
            times = intervals.interval_time(start, end, *forces, pull)
            slowing = intervals.interval_deceleration(start, end, lengths)
        return Intervals(start, end, mean, self.friction(mean), *forces, lengths, times, slowing)

    def braked_distance(self, speed_kmh: Value, gradient_permille: Value, step_kmh: float) -> Value:
        """The sum of the intervals for each case; infinite where the train cannot stop."""
        lengths = self.intervals(speed_kmh, gradient_permille, step_kmh).interval_length_m
        net = self.least_force(speed_kmh) + intervals.gradient_force(gradient_permille)
        stops = (net > 0) & (lengths >= 0).all(axis=0)
        return np.where(stops, lengths, np.inf).sum(axis=0)

    def time_by_rule(self, rule: str, speed_kmh: Value, gradient_permille: Value) -> Value:
        """The preparation time, which is negative for weak brakes on a steep rise."""
        force = self.specific_force(speed_kmh) / GRAVITY
        return preparation.preparation_time(*preparation.RULES[rule], gradient_permille, force)

    def distance(
        self, preparation_s: Value, speed_kmh: Value, gradient_permille: Value, step_kmh: float
    ) -> Value:
        """The whole stop; infinite too where the preparation time has no meaning."""
        braked_m = self.braked_distance(speed_kmh, gradient_permille, step_kmh)
        prepared_m = intervals.preparation_distance(speed_kmh, preparation_s)
        return np.where(preparation_s < 0, np.inf, prepared_m + braked_m)


class Supply(NamedTuple):
    name: str
    axle_force_kn: float
    preparation_s: float
    train: Train

    def distance(self, speed_kmh: Value, gradient_permille: Value, step_kmh: float) -> Value:
        return self.train.distance(self.preparation_s, speed_kmh, gradient_permille, step_kmh)
