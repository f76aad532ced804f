"""Basic resistance to motion of a coasting wagon."""

from dataclasses import dataclass, replace

from pycalc.core.expression import GRAVITY, Value
from pycalc.core.formula import formula
from pycalc.core.sources import OSIPOV_2024, SAFRONOV_2020, SAFRONOV_2025, UNCONFIRMED, Source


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
        return resistance(speed_kmh, axle_mass_t, **self.constants)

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
