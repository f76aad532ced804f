"""What is braked and how: the solvers' input, and the forces on it by the displayed formulas."""

from dataclasses import dataclass
from typing import Any, Literal, Self, TypeAlias

import numpy as np

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import Formula
from pycalc.formulas import motion
from pycalc.formulas.friction import MATERIALS, Material
from pycalc.formulas.resistance import PER_TONNE, PER_WEIGHT, Resistance
from pycalc.simulation.build_up import ONE_WAGON, STANDARD, BuildUp, Wave

Method: TypeAlias = Literal["actual", "calculated", "disc"]

_NUMBERS = (
    "coefficient",
    "speed_kmh",
    "mass_t",
    "axles",
    "blocks",
    "gradient_permille",
    "friction_factor",
)


@dataclass(frozen=True)
class Braking:
    """One case, or many: the fields from `coefficient` to `friction_factor` may be arrays.

    The `coefficient` at full force is δ in kN/t for the method `actual`, ϑ for `calculated`, and
    the brake force over the weight for `disc`. `friction_factor` multiplies the friction. The
    `resistance` is `freight`, `passenger`, or a law in the method's unit (N/t for `actual`,
    otherwise N/kN). Speeds, masses and counts must be positive.
    """

    method: Method
    coefficient: Value
    speed_kmh: Value
    mass_t: Value
    axles: Value = 4
    blocks: Value = 8
    gradient_permille: Value = 0
    friction_factor: Value = 1
    material: Material = MATERIALS["composite"]
    resistance: str | Resistance = "freight"
    build_up: BuildUp = STANDARD
    wave: Wave = ONE_WAGON

    def but(self, **changes: Any) -> Self:
        # A fifth of the time of `dataclasses.replace`, which the solver's loops would feel.
        return type(self)(**vars(self) | changes)

    def flattened(self) -> tuple[Self, tuple[int, ...]]:
        """The cases in a row, and the shape they came in. Common numbers become floats."""
        arrays = {name: np.asarray(getattr(self, name), float) for name in _NUMBERS}
        shape = np.broadcast(*arrays.values()).shape
        flat = {
            name: array.item() if array.size == 1 else np.broadcast_to(array, shape).ravel()
            for name, array in arrays.items()
        }
        return self.but(**flat), shape

    def take(self, cases: Value) -> Self:
        """Some of the cases of a flattened braking."""
        return self.but(**{name: pick(getattr(self, name), cases) for name in _NUMBERS})

    @property
    def resistance_law(self) -> Resistance:
        if isinstance(self.resistance, Resistance):
            return self.resistance
        return (PER_TONNE if self.method == "actual" else PER_WEIGHT)[self.resistance]

    @property
    def block_force_kn(self) -> Value:
        return motion.block_force_from_coefficient(self.coefficient, self.mass_t, self.blocks)

    def friction(self, share: Value, speed_kmh: Value) -> Value:
        """The blocks' friction coefficient, actual or calculated as the method is.

        A pad's own friction is part of the coefficient, so for a disc only the factor is left.
        """
        if self.method == "actual":
            return self.friction_factor * self.material.actual(
                self.block_force_kn * share, speed_kmh
            )
        if self.method == "calculated":
            return self.friction_factor * self.material.calculated(speed_kmh)
        return self.friction_factor

    def specific_force(self, share: Value, speed_kmh: Value) -> Value:
        """The brake force of one wagon, in N/t for the method `actual` and otherwise in N/kN."""
        return self.force_with(share, self.friction(share, speed_kmh))

    def force_with(self, share: Value, friction: Value) -> Value:
        """The same with a friction that is already known."""
        if self.method == "actual":
            force_kn = self.block_force_kn
            return motion.actual_specific_force(self.blocks, force_kn, share, friction, self.mass_t)
        if self.method == "calculated":
            return motion.calculated_specific_force(self.coefficient, friction, share)
        return motion.disc_specific_force(self.coefficient * friction, share)

    def brake_force_kn(self, specific_force: Value) -> Value:
        """One wagon's, at the rails."""
        return specific_force * self.mass_t * (1 if self.method == "actual" else GRAVITY) / 1000

    @property
    def equation(self) -> Formula[[Value, Value, Value]]:
        """The deceleration from the specific force, the resistance and the gradient."""
        is_per_tonne = self.method == "actual"
        return motion.deceleration_per_tonne if is_per_tonne else motion.deceleration_per_weight

    def deceleration_m_per_s2(self, specific_force: Value, speed_kmh: Value) -> Value:
        resistance = self.resistance_law.at(speed_kmh, self.mass_t / self.axles)
        return self.equation(specific_force, resistance, self.gradient_permille)


def pick(value: Value, cases: Value) -> Value:
    """Some cases' values of a number that may be common to all."""
    return value[cases] if isinstance(value, np.ndarray) else value
