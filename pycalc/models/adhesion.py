"""The brake force that adhesion permits a wagon, and the force that a distance requires of it."""

from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas import adhesion, preparation
from pycalc.formulas.averages import nodes
from pycalc.formulas.resistance import PER_WEIGHT

_USUAL_TRAIN = {"freight": "freight_200", "passenger": "passenger"}


@dataclass(frozen=True)
class Adhesion:
    """Forces are specific ones, in N/kN, and speeds may be arrays."""

    bogie: str
    axle_load_kn: float
    unloading_factor: float
    train_kind: str

    @property
    def preparation_rule(self) -> str:
        return _USUAL_TRAIN[self.bogie] if self.train_kind == "by_bogie" else self.train_kind

    @property
    def static_adhesion(self) -> float:
        return float(adhesion.static_adhesion(self.axle_load_kn))

    def permitted_at(self, speed_kmh: Value) -> Value:
        bogie = adhesion.BOGIES[self.bogie]
        factor = adhesion.speed_factor(speed_kmh, bogie.offset, bogie.slope)
        return adhesion.permitted_force(self.unloading_factor, self.static_adhesion, factor)

    def mean_permitted(self, speed_kmh: Value) -> Value:
        bogie = adhesion.BOGIES[self.bogie]
        factor = adhesion.mean_speed_factor(speed_kmh, bogie.offset, bogie.slope)
        return adhesion.permitted_force(self.unloading_factor, self.static_adhesion, factor)

    def means_by_step(self, speed_kmh: float, step_kmh: float) -> tuple[float, float, float]:
        """The step that fits the speed, and with it the mean by trapezoids and by the node sum."""
        forces = self.permitted_at(nodes(speed_kmh, step_kmh))
        total, intervals = float(forces.sum()), len(forces) - 1
        return (
            speed_kmh / intervals,
            float(adhesion.trapezoid_mean(total, forces[0], forces[-1], intervals)),
            adhesion.node_sum_mean(total, intervals),
        )

    def required(self, speed_kmh: Value, gradient_permille: Value, distance_m: Value) -> Value:
        """The mean force for that stop. NaN where none is needed, or the method gives none."""
        speed_kmh, rule = np.atleast_1d(speed_kmh), preparation.RULES[self.preparation_rule]
        law = PER_WEIGHT[self.bogie]
        resistance = adhesion.mean_resistance(speed_kmh, self.axle_load_kn, **law.constants)
        left_m = adhesion.level_braked_distance(distance_m, speed_kmh, rule.level_s)
        with np.errstate(all="ignore"):
            force = adhesion.required_force(
                adhesion.first_force(speed_kmh, left_m, resistance, gradient_permille),
                adhesion.preparation_term(speed_kmh, rule.slope_s, gradient_permille, left_m),
                resistance,
                gradient_permille,
            )
            time_s = preparation.preparation_time(*rule, gradient_permille, force)
            return np.where((left_m > 0) & (force > 0) & (time_s >= 0), force, np.nan)
