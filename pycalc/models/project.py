"""A course project's wagon, train and limits: all but its cylinder and its lever ratio."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from pycalc.catalogue.distances import Allowed, Band
from pycalc.core.expression import Value
from pycalc.formulas import cylinder, heat, parking, sizing
from pycalc.models.adhesion import Adhesion
from pycalc.models.brake import Brake
from pycalc.models.consist import Consist
from pycalc.models.levers import Levers
from pycalc.models.loads import Loading, Loads
from pycalc.models.slide import SlideRule
from pycalc.models.tabulated import Tabulated, reciprocal
from pycalc.simulation import Braking, stop
from pycalc.simulation.fast.solver import rough_distances

# Of a freight wagon with composite blocks, loaded and empty; unconfirmed.
_LEAST_COEFFICIENT, _LEAST_EMPTY_COEFFICIENT = 0.14, 0.22
# Far beyond wheel slide, by the solver's method.
_GREATEST_COEFFICIENT = {"actual": 20, "calculated": 2, "disc": 0.8}
# So many stops are solved sooner one by one than as an array.
_FEW_RUNS = 4


@dataclass(frozen=True)
class Drive:
    """From the air to the blocks. The strokes are the shortest and the longest."""

    cylinders: float
    cylinder_efficiency: float
    shortest_stroke_m: float
    stroke_m: float
    adjuster_preload_kn: float
    adjuster_stiffness_kn_per_m: float
    adjuster_compression_m: float
    adjuster_ratio: float
    rigging_efficiency: float
    lever_length_m: float
    block_clearance_m: float
    elastic_stroke_m: float
    reservoir_litres: float
    charging_pressure_kpa: float
    collar_m: float = 0

    @property
    def adjuster_force_kn(self) -> float:
        spring = self.adjuster_preload_kn, self.adjuster_stiffness_kn_per_m
        force_kn = cylinder.adjuster_force(
            *spring, self.adjuster_compression_m, self.adjuster_ratio
        )
        return float(force_kn)


@dataclass(frozen=True)
class HandBrake:
    parking_brakes: float
    wheel_torque_nm: float
    sector_arm_m: float
    worm_ratio: float
    parking_lever_ratio: float
    parking_efficiency: float
    required_gradient_permille: float

    @property
    def drive_force_kn(self) -> float:
        gear = self.worm_ratio, self.parking_lever_ratio, self.parking_efficiency
        return float(parking.drive_force(self.wheel_torque_nm, self.sector_arm_m, *gear))


@dataclass(frozen=True)
class Strength:
    """A lever with no width is sized to its load. A caliper has no pull rod."""

    lever_width_mm: float | None
    lever_thickness_mm: float
    pin_diameter_mm: float
    allowed_bending_mpa: float
    allowed_shear_mpa: float
    allowed_bearing_mpa: float
    rod_diameter_mm: float | None = None
    allowed_tension_mpa: float | None = None


@dataclass(frozen=True)
class TypedLimits:
    """Those that the user gave in place of the usual ones."""

    allowed_power_kw: float | None = None
    allowed_block_pressure_mpa: float | None = None
    least_calculated_coefficient: float | None = None
    empty_least_calculated_coefficient: float | None = None
    block_area_m2: float = sizing.USUAL_BLOCK_AREA_M2


class Run(NamedTuple):
    """A stop that is judged: the place of its load among the `loads`, and its conditions."""

    load: int
    band: Band


@dataclass(frozen=True)
class Project:
    """`braking` is the loaded stop but for its coefficient; `slide` is for the greatest force."""

    loading: Loading
    levers: Levers
    drive: Drive
    hand_brake: HandBrake
    strength: Strength
    adhesion: Adhesion
    slide: SlideRule
    braking: Braking
    empty_speed_kmh: float
    allowed: Allowed
    empty_allowed: Allowed
    limits: TypedLimits
    consist: Consist | None

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)

    @property
    def brake(self) -> Brake:
        return self.loading.brake

    @property
    def is_coach(self) -> bool:
        return self.adhesion.bogie == "passenger"

    @cached_property
    def loads(self) -> Loads:
        return self.loading.loads()

    @property
    def least_calculated_coefficient(self) -> float | None:
        return self.limits.least_calculated_coefficient or self._usual(_LEAST_COEFFICIENT)

    @property
    def empty_least_calculated_coefficient(self) -> float | None:
        typed = self.limits.empty_least_calculated_coefficient
        return typed or self._usual(_LEAST_EMPTY_COEFFICIENT)

    def _usual(self, coefficient: float) -> float | None:
        is_for_this = not (self.is_coach or self.brake.has_discs)
        return coefficient if is_for_this and self.brake.material == "composite" else None

    @property
    def allowed_block_pressure_mpa(self) -> float:
        usual_mpa = sizing.allowed_block_pressure(self.brake.material, self.braking.speed_kmh)
        return self.limits.allowed_block_pressure_mpa or usual_mpa

    @property
    def power_limit(self) -> heat.PowerLimit | None:
        material = None if self.brake.has_discs else self.brake.material
        return heat.power_limit(self.limits.allowed_power_kw, material, self.is_coach)

    @cached_property
    def required_force_n_per_kn(self) -> float:
        """By the method of adhesion, for the loaded stop; NaN if that gives none."""
        assert self.allowed.limit
        case = self.braking.speed_kmh, self.braking.gradient_permille, self.allowed.limit.distance_m
        return float(self.adhesion.required(*case).item())

    @cached_property
    def critical_speeds_kmh(self) -> Value:
        """For slide, at each load. Only the empty wagon may run faster."""
        empty, loaded = (
            self.slide.critical_speed(self.brake, top_kmh)
            for top_kmh in (self.empty_speed_kmh, self.braking.speed_kmh)
        )
        return np.where(self.loads.cargo_t > 0, loaded, empty)

    @cached_property
    def permitted_adhesions(self) -> Value:
        return self.slide.permitted(self.loads.mass_t / self.brake.axles, self.critical_speeds_kmh)

    @cached_property
    def runs(self) -> list[Run]:
        """The empty wagon's own stop, then that of each load, then those of the lower bands."""
        assert self.allowed.limit and self.empty_allowed.limit
        count, gradient = len(self.loads.cargo_t), self.braking.gradient_permille
        loads = range(count) if self.loading.is_swept else [count - 1]
        own = Band(self.braking.speed_kmh, gradient, self.allowed.limit)
        return [
            Run(0, Band(self.empty_speed_kmh, gradient, self.empty_allowed.limit)),
            *(Run(load, band) for band in (own, *self.allowed.lower) for load in loads),
            *(Run(0, band) for band in self.empty_allowed.lower),
        ]

    @property
    def first_lower_run(self) -> int:
        return 1 + (len(self.loads.cargo_t) if self.loading.is_swept else 1)

    @cached_property
    def run_columns(self) -> tuple[Value, Value, Value, Value]:
        """Of the runs: the places of their loads, their speeds, gradients and allowed distances."""
        rows = [(load, *band[:2], band.limit.distance_m) for load, band in self.runs]
        loads, speeds_kmh, gradients, limits_m = np.array(rows).T[:, :, None]
        return loads[:, 0].astype(np.intp), speeds_kmh, gradients, limits_m

    def distances(self, coefficients: Value) -> Value:
        """Of every run, with its coefficient in a column."""
        if len(self.runs) > _FEW_RUNS:
            return stop(self._all_runs.but(coefficient=coefficients)).distance_m
        runs = self._all_runs.but(coefficient=coefficients).flattened()[0]
        return np.array([[stop(runs.take(at)).distance_m] for at in range(len(self.runs))])

    @cached_property
    def distance_table(self) -> Tabulated:
        def rows(coefficients: Value) -> Value:
            return reciprocal(rough_distances(self._all_runs.but(coefficient=coefficients)))

        return Tabulated(rows, _GREATEST_COEFFICIENT[self.braking.method])

    @cached_property
    def _all_runs(self) -> Braking:
        loads, speeds_kmh, gradients, _ = self.run_columns
        cases = {"speed_kmh": speeds_kmh, "gradient_permille": gradients}
        return self.braking.but(mass_t=self.loads.mass_t[loads], **cases)
