"""The equation of motion with all that is constant in a stop worked out beforehand."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas.friction import static_friction
from pycalc.simulation.braking import Braking, pick


class Slowing(NamedTuple):
    """Decelerations in km/h per second.

    The first three are the terms, by the power of the speed, that resistance and gradient give.
    The brake gives its `effort` times `speed_factor`, which is its friction's own.
    """

    constant: Value
    linear: Value
    square: Value
    speed_factor: Callable[[Value], Value]

    @classmethod
    def of(cls, braking: Braking) -> "Slowing":
        law, rate = braking.resistance_law, _rate(braking)
        per_axle = rate * braking.axles / braking.mass_t
        by_gradient = 3.6 * braking.equation(0, 0, 1)
        return cls(
            rate * law.base + by_gradient * braking.gradient_permille + per_axle * law.rolling,
            per_axle * law.linear,
            per_axle * law.square,
            _speed_factor(braking),
        )

    def at(self, effort: Value, speed: Value) -> Value:
        constant, linear, square, speed_factor = self
        # Working in place saves NumPy a new array at every operation.
        total = speed * square
        total += linear
        total *= speed
        total += constant
        total += speed_factor(speed) * effort
        return total

    def coasting(self, effort: Value, speed: Value) -> Value:
        """`at` with the brake off, in half the operations."""
        total = speed * self.square
        total += self.linear
        total *= speed
        total += self.constant
        return total

    def take(self, cases: Value) -> "Slowing":
        constant, linear, square = (pick(term, cases) for term in self[:3])
        return Slowing(constant, linear, square, self.speed_factor)

    def each(self, count: int) -> list["Slowing"]:
        """Every case by itself, in floats."""
        if np.ndarray not in map(type, self):
            return [self] * count
        columns = (v.tolist() if isinstance(v, np.ndarray) else [v] * count for v in self)
        return list(map(Slowing, *columns))


def brake_effort(braking: Braking, share: Value) -> Value:
    """The deceleration that this share of the full force gives, over the speed factor."""
    if braking.method != "actual":
        at_rest = _rate(braking) * braking.specific_force(1.0, 0.0)
        return at_rest / _speed_factor(braking)(0.0) * share
    # The force is proportional to the friction, so its other factors go in with the peak.
    law = braking.material
    gain = braking.force_with(1.0, _rate(braking) * law.peak * braking.friction_factor)
    effort = static_friction(braking.block_force_kn * share, gain, **law.force_constants)
    effort *= share
    return effort


def _rate(braking: Braking) -> float:
    """The deceleration under a unit of specific force."""
    return float(3.6 * braking.equation(1, 0, 0))


def _speed_factor(braking: Braking) -> Callable[[Value], Value]:
    return (lambda speed_kmh: 1.0) if braking.method == "disc" else braking.material.speed_factor
