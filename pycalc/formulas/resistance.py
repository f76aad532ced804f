"""Basic resistance to motion of a coasting wagon."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import Formula, formula
from pycalc.core.sources import (
    DERIVED,
    OSIPOV_2024,
    SAFRONOV_2020,
    SAFRONOV_2025,
    UNCONFIRMED,
    Source,
)


@dataclass(frozen=True)
class Resistance:
    """Constants of w = base + (rolling + linear·V + square·V²)/q, with q in tonnes per axle."""

    base: float
    rolling: float
    linear: float
    square: float
    source: Source

    @property
    def constants(self) -> dict[str, Value]:
        return {name: getattr(self, name) for name in ("base", "rolling", "linear", "square")}

    def at(self, speed_kmh: Value, axle_mass_t: Value) -> Value:
        return resistance(speed_kmh, axle_mass_t, self.base, self.rolling, self.linear, self.square)

    def per_tonne(self) -> "Resistance":
        """The same law in N/t, from one in N/kN."""
        return replace(self, **{name: GRAVITY * value for name, value in self.constants.items()})


PER_WEIGHT = {
    "freight": Resistance(0.7, 3, 0.09, 0.002, SAFRONOV_2025.equation(2)),
    "passenger": Resistance(0.7, 8, 0.16, 0.0023, UNCONFIRMED),
}
PER_TONNE = {
    "freight": Resistance(5.2, 34.2, 0.732, 0.022, SAFRONOV_2020.reproduced()),
    "passenger": PER_WEIGHT["passenger"].per_tonne(),
}
GONDOLA_TRAIN = Resistance(5.2, 35.4, 0.785, 0.027, OSIPOV_2024.equation(8))


@formula("resistance_n_per_t", OSIPOV_2024.equation(8))
def resistance(
    current_speed_kmh: Value,
    axle_mass_t: Value,
    base: Value,
    rolling: Value,
    linear: Value,
    square: Value,
) -> Value:
    """In the unit of the constants: N/t, or N/kN with those of `PER_WEIGHT`.

    >>> round(resistance(100, 25, 0.7, 3, 0.09, 0.002), 9)
    1.98
    """
    speed = current_speed_kmh
    return base + (rolling + linear * speed + square * speed**2) / axle_mass_t


@formula("resistance_n_per_t", UNCONFIRMED)
def loaded_resistance(
    current_speed_kmh: Value,
    axle_mass_t: Value,
    base: Value,
    rolling: Value,
    linear: Value,
    square: Value,
) -> Value:
    """In N/t, from constants in N/kN."""
    return GRAVITY * resistance(current_speed_kmh, axle_mass_t, base, rolling, linear, square)


@formula("resistance_n_per_t", UNCONFIRMED)
def plain_resistance(current_speed_kmh: Value, base: Value, linear: Value, square: Value) -> Value:
    """The same for a vehicle whose resistance does not depend on its load."""
    return GRAVITY * (base + linear * current_speed_kmh + square * current_speed_kmh**2)


@formula("resistance_n_per_t", DERIVED)
def train_resistance(
    wagon_resistance_n_per_t: Value,
    wagons_mass_t: Value,
    locomotive_resistance_n_per_t: Value,
    locomotive_mass_t: Value,
) -> Value:
    wagons = wagon_resistance_n_per_t * wagons_mass_t
    return (wagons + locomotive_resistance_n_per_t * locomotive_mass_t) / (
        wagons_mass_t + locomotive_mass_t
    )


class TrainLaw(NamedTuple):
    """A vehicle's resistance in a train, N/t."""

    formula: Formula[...]
    constants: Mapping[str, Value]
    source: Source = UNCONFIRMED

    def at(self, speed_kmh: Value, axle_mass_t: Value) -> Value:
        loaded = [axle_mass_t] if "axle_mass_t" in self.formula.operands else []
        return self.formula(speed_kmh, *loaded, **self.constants)


def _plain(base: float, linear: float, square: float) -> TrainLaw:
    return TrainLaw(plain_resistance, {"base": base, "linear": linear, "square": square})


def _loaded(law: Resistance) -> TrainLaw:
    return TrainLaw(loaded_resistance, law.constants, law.source)


# By track: Osipov's gondolas run on jointed track, and Safronov's on welded.
PAPER_WAGONS = {
    track: TrainLaw(resistance, law.constants, law.source)
    for track, law in (("jointed", GONDOLA_TRAIN), ("welded", PER_TONNE["freight"]))
}
LOCOMOTIVES = {"jointed": _plain(2.4, 0.011, 0.00035), "welded": _plain(2.4, 0.009, 0.00035)}
_COACHES = {"jointed": _plain(1.2, 0.012, 0.0002), "welded": _loaded(PER_WEIGHT["passenger"])}
_WAGONS = {
    "jointed": _loaded(Resistance(0.7, 3, 0.1, 0.0025, UNCONFIRMED)),
    "welded": _loaded(PER_WEIGHT["freight"]),
}
_LIGHT_WAGONS = _plain(1.0, 0.044, 0.00024)
_LIGHT_AXLE_T = 6


def traction_law(track: str, bogie: str, axle_mass_t: float) -> TrainLaw:
    """A wagon's resistance as traction calculations take it."""
    if bogie == "passenger":
        return _COACHES[track]
    return _LIGHT_WAGONS if axle_mass_t < _LIGHT_AXLE_T else _WAGONS[track]
