"""A train of the designed wagons: its stops, and its provision with brakes."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pycalc.catalogue.distances import Allowed, Band
from pycalc.catalogue.norms import NORMS, PASSENGER
from pycalc.core.expression import Value
from pycalc.formulas import intervals
from pycalc.formulas.friction import MATERIALS
from pycalc.models.brake import Brake
from pycalc.models.haulage import Haulage
from pycalc.models.provision import Provision
from pycalc.models.tabulated import Tabulated, reciprocal
from pycalc.simulation.train import DISC, Train

FINE_STEP_KMH = 0.1
_STENCIL_STEP_TF = 0.5
_GREATEST_KN_PER_T = 20


@dataclass(frozen=True)
class Consist:
    """A force is the calculated one on a block, in kN; a row of them stands for as many trains.

    `provision` counts the rule book's force or else the stencilled `axle_force_tf`, and is None
    if there is neither.
    """

    wagons: int
    wagon_mass_t: float
    cut_out_wagons: float
    brake: Brake
    haulage: Haulage
    preparation_rule: str
    speed_kmh: float
    gradient_permille: float
    step_kmh: float
    allowed: Allowed
    provision: Provision | None
    axle_force_tf: float | None

    @property
    def material(self) -> str:
        return DISC if self.brake.has_discs else self.brake.material

    def with_force(self, wagons_force_kn: Value) -> Train:
        """The train whose wagons have that force in all."""
        masses_t = self.wagons * self.wagon_mass_t, self.wagon_mass_t / self.brake.axles
        disc_friction = self.brake.friction(0, 0) if self.brake.has_discs else 0
        return self.haulage.train({self.material: wagons_force_kn}, *masses_t, disc_friction)

    def train(self, force_kn: Value) -> Train:
        return self.with_force((self.wagons - self.cut_out_wagons) * self.brake.blocks * force_kn)

    @property
    def bands(self) -> tuple[Band, ...]:
        """Its own stop, and then those of the lower bands."""
        assert self.allowed.limit
        return Band(self.speed_kmh, self.gradient_permille, self.allowed.limit), *self.allowed.lower

    def distances(self, force_kn: Value) -> Value:
        """A row for each of the `bands`."""
        count, cases = np.size(force_kn), np.array([band[:2] for band in self.bands])
        speeds_kmh, gradients = np.repeat(cases, count, axis=0).T
        train = self.train(np.tile(force_kn, len(cases)))
        times_s = train.time_by_rule(self.preparation_rule, speeds_kmh, gradients)
        return train.distance(times_s, speeds_kmh, gradients, self.step_kmh).reshape(-1, count)

    def fine_distance(self, force_kn: Value) -> Value:
        """Of its own stop, with intervals too short to matter."""
        train, case = self.train(force_kn), (self.speed_kmh, self.gradient_permille)
        return train.distance(
            train.time_by_rule(self.preparation_rule, *case), *case, FINE_STEP_KMH
        )

    def least_retarding_force(self, force_kn: Value) -> Value:
        return self.train(force_kn).least_force(self.speed_kmh)

    @cached_property
    def table(self) -> Tabulated:
        """The least retarding force, and under it the reciprocals of the `distances`."""

        def rows(force_kn: Value) -> Value:
            least = self.least_retarding_force(force_kn)
            return np.vstack([least, reciprocal(self.distances(force_kn))])

        return Tabulated(rows, self._greatest_kn)

    @cached_property
    def fine_table(self) -> Tabulated:
        return Tabulated(lambda kn: reciprocal(self.fine_distance(kn))[None], self._greatest_kn)

    @property
    def _greatest_kn(self) -> float:
        return _GREATEST_KN_PER_T * self.wagon_mass_t / self.brake.blocks

    @property
    def stencil_speed_kmh(self) -> float:
        """A wagon's force in cast-iron terms is one figure, whatever the speed of this train.

        It is found from the speed of the wagon's usual norm. Only a disc's grows with the norm's.
        """
        assert self.provision
        if self.haulage.bogie != "passenger":
            return NORMS["loaded"].gentle_kmh
        return NORMS[
            self.provision.own_category if self.brake.has_discs else PASSENGER[0]
        ].gentle_kmh

    @cached_property
    def iron_ratio(self) -> float:
        return self.iron_ratio_from(self.stencil_speed_kmh)

    def iron_ratio_from(self, speed_kmh: float) -> float:
        """The force on cast iron that stops as soon as a unit of this one, resistance left out."""
        speeds = speed_kmh * np.linspace(0.005, 0.995, 100)
        own = self.with_force(1).friction_of(self.material, speeds)
        iron = MATERIALS["cast_iron"].calculated(speeds)
        return float((speeds / iron).sum() / (speeds / own).sum())

    def equivalent_axle_force(self, force_kn: Value) -> Value:
        axle_kn = intervals.axle_force(force_kn, self.brake.blocks, self.brake.axles)
        return intervals.cast_iron_force(axle_kn, self.iron_ratio)

    def counted_force(self, equivalent_axle_force_tf: Value) -> Value:
        """Per axle: the stencil's, or else the rule book's as far as the brake bears it out."""
        assert self.provision
        stated_tf = self.provision.groups[0].force_tf
        if self.axle_force_tf is not None:
            return stated_tf
        return np.minimum(stated_tf, np.floor(1000 * equivalent_axle_force_tf) / 1000)

    def provided(self, equivalent_axle_force_tf: float) -> Provision:
        """The provision with the force that is counted."""
        assert self.provision
        force_tf = float(self.counted_force(equivalent_axle_force_tf))
        if force_tf == self.provision.groups[0].force_tf:
            return self.provision
        return self._with_axle_force(force_tf, by_design=True)

    @property
    def needed_stencil_tf(self) -> float | None:
        """The least stencilled force that provides the train, if the force stated does not."""
        provision = self.provision
        if not provision or provision.total_force_tf >= provision.least_total_force_tf * (1 - 1e-9):
            return None
        wagons_tf = provision.least_total_force_tf - provision.locomotive_force_tf
        steps = wagons_tf / provision.working_axles / _STENCIL_STEP_TF
        return _STENCIL_STEP_TF * math.ceil(steps - 1e-9)

    def stencilled(self, force_tf: float) -> "Consist":
        return replace(self, provision=self._with_axle_force(force_tf), axle_force_tf=force_tf)

    def _with_axle_force(self, force_tf: float, by_design: bool = False) -> Provision:
        assert self.provision
        braked, *cut_out = self.provision.groups
        group = replace(braked, axle_force_tf=force_tf, by_design=by_design)
        return replace(self.provision, groups=(group, *cut_out))
