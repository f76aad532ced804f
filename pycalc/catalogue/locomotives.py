"""Locomotives. Forces per axle are the rule book's, in cast-iron terms; masses are unconfirmed."""

from collections.abc import Mapping
from typing import NamedTuple


class Locomotive(NamedTuple):
    mass_t: float
    axles: int
    axle_forces_tf: Mapping[str, float]

    def usual_mode(self, hauls_coaches: bool) -> str:
        modes = self.axle_forces_tf
        is_passenger = "passenger" in modes and (hauls_coaches or "loaded" not in modes)
        return "passenger" if is_passenger else "loaded"

    def has_mode(self, mode: str) -> bool:
        """`loaded` stands for the usual mode of any locomotive."""
        return mode in ("loaded", "off", *self.axle_forces_tf)

    def force_tf(self, mode: str) -> float:
        """Of all its axles.

        >>> [LOCOMOTIVES["chs7"].force_tf(mode) for mode in ("passenger", "fast", "off")]
        [96, 128, 0]
        """
        forces_tf = self.axle_forces_tf
        usual_tf = forces_tf[self.usual_mode(hauls_coaches=False)]
        return 0 if mode == "off" else self.axles * forces_tf.get(mode, usual_tf)


MODES = ("loaded", "empty", "passenger", "fast", "off")

_ELECTRIC = {"loaded": 14, "empty": 6}
_DIESEL = {"loaded": 12, "empty": 5}
_PASSENGER = {"passenger": 12, "fast": 16}

LOCOMOTIVES = {
    "vl80": Locomotive(192, 8, _ELECTRIC),
    "vl10": Locomotive(184, 8, _ELECTRIC),
    "vl11": Locomotive(184, 8, _ELECTRIC),
    "vl85": Locomotive(288, 12, _ELECTRIC),
    "vl60": Locomotive(138, 6, {"loaded": 11, "empty": 5}),
    "2te116": Locomotive(276, 12, _DIESEL),
    "2te10": Locomotive(276, 12, _DIESEL),
    "2m62": Locomotive(240, 12, _DIESEL),
    "tep70": Locomotive(135, 6, _DIESEL | {"passenger": 12}),
    "chs7": Locomotive(172, 8, _PASSENGER),
    "chs8": Locomotive(175, 8, _PASSENGER),
}
