"""Friction of brake blocks. A force here is always the force on one block, in kN."""

from dataclasses import dataclass

from pycalc.core.expression import GRAVITY, Constant, Value, sqrt
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, GETUT, OSIPOV_2024, UNCONFIRMED, Source
from pycalc.formulas.averages import mean_of_ratio


@dataclass(frozen=True)
class Material:
    """Constants of φ = peak·(a·K + c)/(b·K + c)·(V + e)/(f·V + e), and of its calculated form.

    The calculated friction has `nominal` in place of the first two factors. `fraction` is
    peak/nominal in whole numbers, and `rounded` is that ratio as handbooks print it.
    """

    peak: float
    force_a: float
    force_b: float
    force_c: float
    speed_e: float
    speed_f: float
    nominal: float
    fraction: tuple[int, int]
    rounded: float
    actual_source: Source
    calculated_source: Source
    conversion_source: Source

    @property
    def force_constants(self) -> dict[str, Value]:
        return {"force_a": self.force_a, "force_b": self.force_b, "force_c": self.force_c}

    @property
    def speed_constants(self) -> dict[str, Value]:
        return {"speed_e": self.speed_e, "speed_f": self.speed_f}

    def force_ratio(self, constants: str = "exact") -> Value:
        """peak/nominal as an operand for a worksheet: the exact fraction, or the rounded number."""
        if constants == "rounded":
            return self.rounded
        return Constant(self.fraction[0]) / Constant(self.fraction[1])

    def actual(self, block_force_kn: Value, speed_kmh: Value) -> Value:
        by_force = self.force_a, self.force_b, self.force_c
        return actual_friction(
            block_force_kn, speed_kmh, self.peak, *by_force, self.speed_e, self.speed_f
        )

    def calculated(self, speed_kmh: Value) -> Value:
        return calculated_friction(speed_kmh, self.nominal, self.speed_e, self.speed_f)

    def speed_factor(self, speed_kmh: Value) -> Value:
        """The friction at a speed over that at rest, whatever the force."""
        return _speed_factor(speed_kmh, self.speed_e, self.speed_f)


MATERIALS = {
    "composite": Material(
        *(0.44, 0.1, 0.4, 20, 150, 2, 0.36),
        fraction=(11, 9),
        rounded=1.22,
        actual_source=GETUT.reproduced(),
        calculated_source=OSIPOV_2024.equation(7),
        conversion_source=OSIPOV_2024.equation(5),
    ),
    "cast_iron": Material(
        *(0.6, 1.6, 8, 100, 100, 5, 0.27),
        fraction=(20, 9),
        rounded=2.22,
        actual_source=GETUT.reproduced(),
        calculated_source=OSIPOV_2024.equation(6),
        conversion_source=OSIPOV_2024.equation(4),
    ),
    # Some programs give 0.27 for the nominal friction of this iron.
    "phosphorous": Material(
        *(0.5, 1.6, 5.2, 100, 100, 5, 0.30),
        fraction=(5, 3),
        rounded=1.67,
        actual_source=UNCONFIRMED,
        calculated_source=UNCONFIRMED,
        conversion_source=UNCONFIRMED,
    ),
}


def _force_factor(force_kn: Value, force_a: Value, force_b: Value, force_c: Value) -> Value:
    return (force_a * force_kn + force_c) / (force_b * force_kn + force_c)


def _speed_factor(speed_kmh: Value, speed_e: Value, speed_f: Value) -> Value:
    return (speed_kmh + speed_e) / (speed_f * speed_kmh + speed_e)


@formula("static_friction", GETUT.reproduced())
def static_friction(
    block_force_kn: Value, peak: Value, force_a: Value, force_b: Value, force_c: Value
) -> Value:
    """Actual friction at rest.

    >>> round(static_friction(16.0, 0.44, 0.1, 0.4, 20), 2)
    0.36
    """
    return peak * _force_factor(block_force_kn, force_a, force_b, force_c)


@formula("actual_friction", GETUT.reproduced())
def actual_friction(
    block_force_kn: Value,
    speed_kmh: Value,
    peak: Value,
    force_a: Value,
    force_b: Value,
    force_c: Value,
    speed_e: Value,
    speed_f: Value,
) -> Value:
    at_rest = static_friction(block_force_kn, peak, force_a, force_b, force_c)
    return at_rest * _speed_factor(speed_kmh, speed_e, speed_f)


@formula("calculated_friction", OSIPOV_2024.equation("6, 7"))
def calculated_friction(speed_kmh: Value, nominal: Value, speed_e: Value, speed_f: Value) -> Value:
    return nominal * _speed_factor(speed_kmh, speed_e, speed_f)


@formula("friction_force_at_rest_kn", DERIVED)
def friction_force_at_rest(
    permitted_adhesion: Value,
    mass_t: Value,
    blocks: Value,
    speed_kmh: Value,
    speed_e: Value,
    speed_f: Value,
) -> Value:
    """Friction force at rest, kN, of a block that uses just the permitted adhesion at that speed.

    >>> round(friction_force_at_rest(0.1, 80, 8, 150, 150, 2), 3)
    14.715
    """
    at_speed = permitted_adhesion * GRAVITY * mass_t / blocks
    return at_speed / _speed_factor(speed_kmh, speed_e, speed_f)


@formula("mean_calculated_friction", DERIVED)
def mean_calculated_friction(
    speed_kmh: Value, nominal: Value, speed_e: Value, speed_f: Value
) -> Value:
    """Mean of the calculated friction over 0…`speed_kmh`, which must be positive."""
    return nominal * mean_of_ratio(speed_kmh, speed_e, speed_f, speed_e)


@formula("calculated_force_kn", OSIPOV_2024.equation("4, 5"))
def calculated_force(
    actual_force_kn: Value, force_ratio: Value, force_a: Value, force_b: Value, force_c: Value
) -> Value:
    """The force that gives, with the calculated friction, the same brake force.

    >>> round(calculated_force(27.5, 20 / 9, 1.6, 8, 100), 9)
    27.5
    """
    return force_ratio * actual_force_kn * _force_factor(actual_force_kn, force_a, force_b, force_c)


@formula("actual_force_kn", DERIVED)
def actual_force(
    calculated_force_kn: Value, force_ratio: Value, force_a: Value, force_b: Value, force_c: Value
) -> Value:
    """The inverse of `calculated_force`: the positive root of its quadratic.

    With the peak friction as `force_ratio`, it is the block force that gives a friction force of
    `calculated_force_kn` at rest.

    >>> round(actual_force(16.0, 11 / 9, 0.1, 0.4, 20), 9)
    16.0
    """
    linear = force_b * calculated_force_kn - force_ratio * force_c
    discriminant = linear**2 + 4 * force_ratio * force_a * force_c * calculated_force_kn
    return (linear + sqrt(discriminant)) / (2 * force_ratio * force_a)


@formula("mean_actual_friction", DERIVED)
def mean_actual_friction(
    speed_kmh: Value, static_friction: Value, speed_e: Value, speed_f: Value
) -> Value:
    """Mean over 0…`speed_kmh` at a steady block force; the speed must be positive."""
    return static_friction * mean_of_ratio(speed_kmh, speed_e, speed_f, speed_e)


@formula("conditional_force_kn", DERIVED)
def conditional_force(force_ratio: Value, force_a: Value, force_b: Value, force_c: Value) -> Value:
    """The force at which the actual and the calculated force are equal.

    >>> round(conditional_force(20 / 9, 1.6, 8, 100), 9)
    27.5
    """
    return force_c * (force_ratio - 1) / (force_b - force_ratio * force_a)


@formula("block_friction_force_kn", DERIVED)
def friction_force(force_kn: Value, friction: Value) -> Value:
    return force_kn * friction


@formula("block_force_kn", DERIVED)
def pad_force(friction_kn: Value, pad_friction: Value) -> Value:
    """The force on a pad of constant friction that gives that friction force."""
    return friction_kn / pad_friction
