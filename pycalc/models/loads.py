"""A wagon over its range of load, and the cylinder's pressure at each load."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pycalc.catalogue import rule_book
from pycalc.catalogue.parts import Span
from pycalc.core.expression import Value
from pycalc.formulas import cylinder, mass
from pycalc.models.brake import Brake

# Within a mode the worst load is at an end, but behind a load valve it can be anywhere.
_MODE_POINTS, _VALVE_POINTS = 7, 17


class Loads(NamedTuple):
    """Columns over the cargo, from none to all. At a change of mode it stands twice.

    `mode` is the place of a load's mode, and `corners` are the ends of the smooth stretches.
    """

    cargo_t: Value
    mass_t: Value
    least_kpa: Value
    greatest_kpa: Value
    mode: Value
    corners: list[int]


@dataclass(frozen=True)
class Loading:
    """`modes` holds the pressures of the distributor's modes, from the empty one up."""

    tare_t: float
    load_t: float
    brake: Brake
    modes: tuple[Span, ...]
    load_control: str = "two_states"
    valve_full_percent: float = 100

    @property
    def mass_t(self) -> float:
        return float(mass.gross_mass(self.tare_t, self.load_t))

    @property
    def is_swept(self) -> bool:
        """Whether the loads between empty and full are checked too."""
        return self.load_control != "two_states"

    @property
    def full_mode(self) -> int:
        """The place among `modes`. By hand, a small capacity never calls for the highest one."""
        if self.load_control != "manual":
            return len(self.modes) - 1
        return int(rule_book.mode_index(self.load_t / self.brake.axles, self.brake.material))

    def loads(self) -> Loads:
        if self.load_control == "manual":
            return self._by_modes()
        if self.load_control == "automatic":
            return self._by_valve()
        ends_kpa = np.array([self.modes[0], self.modes[-1]]).T
        return self._columns(np.array([0, self.load_t]), ends_kpa, None, [0, 1])

    def _by_modes(self) -> Loads:
        count = self.full_mode + 1
        switches = rule_book.SWITCHES[rule_book.blocks_of(self.brake.material)][: count - 1]
        ends_t = [0, *(switch.axle_cargo_t * self.brake.axles for switch in switches), self.load_t]
        cargo_t = np.concatenate([np.linspace(*ends, _MODE_POINTS) for ends in pairwise(ends_t)])
        mode = np.repeat(np.arange(count), _MODE_POINTS)
        corners = [_MODE_POINTS * at + end for at in range(count) for end in (0, _MODE_POINTS - 1)]
        return self._columns(cargo_t, np.array(self.modes)[mode].T, mode, corners)

    def _by_valve(self) -> Loads:
        full_t = self.load_t * self.valve_full_percent / 100
        cargo_t = np.linspace(0, full_t, _VALVE_POINTS)
        corners = list(range(0, _VALVE_POINTS, 4))
        if self.valve_full_percent < 100:
            cargo_t = np.append(cargo_t, np.linspace(full_t, self.load_t, 4)[1:])
            corners.append(len(cargo_t) - 1)
        empty_kpa, full_kpa = np.array([self.modes[0], self.modes[-1]])[:, :, None]
        valve = self.load_t, self.valve_full_percent
        pressures_kpa = cylinder.valve_pressure(empty_kpa, full_kpa, cargo_t, *valve)
        return self._columns(cargo_t, pressures_kpa, None, corners)

    def _columns(self, cargo_t: Value, both_kpa: Value, mode: Value, corners: list[int]) -> Loads:
        cargo_t, (least_kpa, greatest_kpa) = cargo_t[:, None], both_kpa[:, :, None]
        mass_t = mass.gross_mass(self.tare_t, cargo_t)
        return Loads(cargo_t, mass_t, least_kpa, greatest_kpa, mode, corners)
