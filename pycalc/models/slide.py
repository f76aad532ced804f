"""Adhesion used and permitted, over the speeds at which wheel slide is judged."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pycalc import wagon
from pycalc.core.expression import Value
from pycalc.formulas import mass, slide
from pycalc.formulas.adhesion import BOGIES
from pycalc.models.brake import Brake

# Near rest friction peaks, and every cast-iron wagon in service would fail there.
FIRST_SPEEDS_KMH = {"freight": 20, "passenger": 40}


@dataclass(frozen=True)
class SlideRule:
    """The rule `reported` and its constants are for freight wagons alone."""

    bogie: str
    unloading_factor: float
    slide_from_kmh: float | None
    slide_rule: str = "coursework"
    coach_slide_factor: float | None = None
    slide_base: float = 0
    slide_load_slope: float = 0
    slide_speed_offset: float = 0
    slide_speed_slope: float = 0
    slide_speed_base: float = 0

    @property
    def rules(self) -> tuple[str, ...]:
        """Those that apply to this wagon, the deciding one first."""
        if self.bogie != "freight":
            return ("coursework",)
        both = ("reported", "coursework")
        return both if self.slide_rule == "reported" else both[::-1]

    @property
    def first_kmh(self) -> float:
        return FIRST_SPEEDS_KMH[self.bogie] if self.slide_from_kmh is None else self.slide_from_kmh

    def at_strongest(self) -> Self:
        """The rule for a brake that is taken at its greatest force.

        The usual unloading factor is a margin on the working force. The greatest force is such a
        margin already, so a coach is held to the whole adhesion, as a freight wagon is by default.
        """
        if self.bogie == "freight":
            return self
        is_usual = self.unloading_factor == wagon.UNLOADING_FACTOR.default
        factor = self.coach_slide_factor or (1.0 if is_usual else self.unloading_factor)
        return replace(self, unloading_factor=factor)

    def speeds(self, top_kmh: float) -> Value:
        """Every km/h from the first speed up. A slower wagon is judged at the first speed alone."""
        return np.append(np.arange(self.first_kmh, top_kmh), max(top_kmh, self.first_kmh))

    def permitted(self, axle_mass_t: Value, speed_kmh: Value, rule: str | None = None) -> Value:
        """By the deciding rule, unless another is named. Arrays broadcast."""
        if (rule or self.rules[0]) == "reported":
            by_load = self.slide_base, self.slide_load_slope
            by_speed = self.slide_speed_offset, self.slide_speed_slope, self.slide_speed_base
            return slide.reported_limit(axle_mass_t, speed_kmh, *by_load, *by_speed)
        bogie, load_kn = BOGIES[self.bogie], mass.axle_load(axle_mass_t, 1)
        factor = self.unloading_factor
        return slide.coursework_limit(factor, load_kn, speed_kmh, bogie.offset, bogie.slope)

    def critical_speed(self, brake: Brake, top_kmh: float) -> float:
        """The one with the least margin. Force and load only scale the two curves."""
        speeds = self.speeds(top_kmh)
        return float(speeds[np.argmax(brake.friction(1.0, speeds) / self.permitted(10.0, speeds))])


def adhesion_used(brake: Brake, force_kn: Value, mass_t: Value, speed_kmh: Value) -> Value:
    """Of a braked axle. Arrays broadcast."""
    friction = brake.friction(force_kn, speed_kmh)
    return slide.adhesion_used(brake.blocks, force_kn, friction, brake.braked_mass(mass_t))


@dataclass(frozen=True)
class SlideCurves:
    """Adhesion used and permitted (by rule) at the speeds that are judged."""

    speed_kmh: Value
    used: Value
    permitted: Mapping[str, Value]

    @classmethod
    def of(
        cls, rule: SlideRule, brake: Brake, force_kn: float, mass_t: float, top_kmh: float
    ) -> Self:
        speeds = rule.speeds(top_kmh)
        permitted = {key: rule.permitted(mass_t / brake.axles, speeds, key) for key in rule.rules}
        return cls(speeds, adhesion_used(brake, force_kn, mass_t, speeds), permitted)

    def worst(self, rule: str) -> int:
        return int(np.argmax(self.used / self.permitted[rule]))

    def holds(self, rule: str) -> bool:
        return bool((self.used <= self.permitted[rule] * (1 + 1e-9)).all())
