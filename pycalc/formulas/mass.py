"""Mass of a wagon and its share on an axle."""

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED


@formula("mass_t", DERIVED)
def gross_mass(tare_t: Value, load_t: Value) -> Value:
    return tare_t + load_t


@formula("axle_load_kn", DERIVED)
def axle_load(mass_t: Value, axles: Value) -> Value:
    """Static load of one wheelset on the rails.

    >>> axle_load(100, 4)
    245.25
    """
    return GRAVITY * mass_t / axles


@formula("axle_mass_t", DERIVED)
def axle_mass(mass_t: Value, axles: Value) -> Value:
    return mass_t / axles
