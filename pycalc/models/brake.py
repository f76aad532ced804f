"""A wagon's friction brake: its forces, and the coefficients that the solver takes."""

import math
from dataclasses import dataclass

from pycalc.core.expression import Value
from pycalc.formulas import cylinder, friction, motion
from pycalc.formulas.friction import MATERIALS, Material
from pycalc.simulation import Braking, Method

TRAIN_GRADIENTS = {
    "train_level_distance_m": 0.0,
    "train_down_6_distance_m": -6.0,
    "train_down_10_distance_m": -10.0,
}


@dataclass(frozen=True)
class Brake:
    """Pads count as `blocks`. A force is that on one of them, in kN, and may be an array."""

    axles: float
    blocks: float
    method: Method = "actual"
    material: str = "composite"
    pad_friction: float = 0
    radius_ratio: float = 1

    @property
    def has_discs(self) -> bool:
        return self.method == "disc"

    @property
    def law(self) -> Material:
        return MATERIALS[self.material]

    @property
    def braked_axles(self) -> float:
        """The axles that all the blocks would fill, with as many on each as the busiest axle has.

        Blocks come in pairs, one to a wheel, and so do the pads of a disc.
        """
        return self.blocks / (2 * math.ceil(self.blocks / (2 * self.axles)))

    def braked_mass(self, mass_t: Value) -> Value:
        """The part of a wagon's mass that rests on its braked axles."""
        return mass_t * (self.braked_axles / self.axles)

    def friction(self, force_kn: Value, speed_kmh: Value) -> Value:
        """The actual friction, referred to the tread."""
        if self.has_discs:
            return self.pad_friction * self.radius_ratio + 0 * speed_kmh
        return self.law.actual(force_kn, speed_kmh)

    def coefficient(self, force_kn: Value, mass_t: Value) -> Value:
        """The solver's coefficient for that force."""
        if self.has_discs:
            pad = self.pad_friction, self.radius_ratio
            return motion.disc_coefficient(self.blocks, force_kn, *pad, mass_t)
        if self.method == "actual":
            return cylinder.actual_coefficient(force_kn, self.blocks, mass_t)
        return self.calculated_coefficient(force_kn, mass_t)

    def force(self, coefficient: Value, mass_t: Value) -> Value:
        """The inverse of `coefficient`."""
        if self.has_discs:
            pad = self.pad_friction, self.radius_ratio
            return motion.pad_force_from_coefficient(coefficient, mass_t, self.blocks, *pad)
        if self.method == "actual":
            return motion.block_force_from_coefficient(coefficient, mass_t, self.blocks)
        calculated_kn = motion.calculated_force_from_coefficient(coefficient, mass_t, self.blocks)
        return friction.actual_force(calculated_kn, **self._conversion)

    def calculated_force(self, force_kn: Value) -> Value:
        """A pad's friction is constant, so its two forces are the same."""
        if self.has_discs:
            return force_kn
        return friction.calculated_force(force_kn, **self._conversion)

    def calculated_coefficient(self, force_kn: Value, mass_t: Value) -> Value:
        return motion.calculated_coefficient(self.calculated_force(force_kn), self.blocks, mass_t)

    @property
    def _conversion(self) -> dict[str, Value]:
        return {"force_ratio": self.law.peak / self.law.nominal, **self.law.force_constants}


def specific_force_name(braking: Braking) -> str:
    return "specific_force_n_per_t" if braking.method == "actual" else "specific_force_n_per_kn"


def resistance_name(braking: Braking) -> str:
    return "resistance_n_per_t" if braking.method == "actual" else "resistance_n_per_kn"
