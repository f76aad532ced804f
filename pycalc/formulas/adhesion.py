"""Adhesion of wheel and rail, and the brake force that it permits."""

from dataclasses import dataclass

from pycalc.core.expression import Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, GETUT, UNCONFIRMED, Source
from pycalc.formulas.averages import mean_of_ratio


@dataclass(frozen=True)
class Bogie:
    """Constants of the speed factor (V + offset)/(slope·V + offset)."""

    offset: float
    slope: float
    source: Source


BOGIES = {
    "freight": Bogie(81, 2.4, GETUT.reproduced()),
    "passenger": Bogie(576, 4, UNCONFIRMED),
}


@formula("static_adhesion", GETUT.reproduced())
def static_adhesion(axle_load_kn: Value) -> Value:
    """Adhesion coefficient at rest.

    >>> static_adhesion(50)
    0.17
    """
    return 0.17 - 0.00015 * (axle_load_kn - 50)


@formula("speed_factor", GETUT.reproduced())
def speed_factor(speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return (speed_kmh + offset) / (slope * speed_kmh + offset)


@formula("mean_speed_factor", DERIVED)
def mean_speed_factor(speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return mean_of_ratio(speed_kmh, offset, slope, offset)


@formula("adhesion", GETUT.reproduced())
def adhesion(axle_load_kn: Value, speed_kmh: Value, offset: Value, slope: Value) -> Value:
    return static_adhesion(axle_load_kn) * speed_factor(speed_kmh, offset, slope)
