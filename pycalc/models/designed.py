"""A project's wagon with its cylinder and lever ratio: all that follows from them, forwards."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from pycalc.catalogue.parts import Cylinder
from pycalc.core.expression import Value
from pycalc.formulas import cylinder, heat, parking, rigging, sizing
from pycalc.models import slide
from pycalc.models.consist import Consist
from pycalc.models.levers import LoadedLever
from pycalc.models.project import Project
from pycalc.models.tabulated import reciprocal
from pycalc.simulation import stop


@dataclass(frozen=True, eq=False)
class DesignedWagon:
    """One design in floats, or many with the ratio and the cylinder's data as rows.

    A plural property has a row for each of the project's loads, runs or bands. The stops of a
    single design are solved, and those of many are read off a table of solutions.
    """

    project: Project
    cylinder: Cylinder
    lever_ratio: Value

    @property
    def is_single(self) -> bool:
        return not isinstance(self.lever_ratio, np.ndarray)

    def _spring(self, stroke_m: float) -> Value:
        part = self.cylinder
        return cylinder.spring_force(
            part.spring_preload_kn, part.spring_stiffness_kn_per_m, stroke_m
        )

    @cached_property
    def _piston_kn_per_kpa(self) -> Value:
        efficiency = self.project.drive.cylinder_efficiency
        return cylinder.piston_force(self.cylinder.cylinder_bore_m, 1, efficiency)

    def _on_a_block(self, rod_force_kn: Value) -> Value:
        drive, blocks = self.project.drive, self.project.brake.blocks
        gain = cylinder.block_force(
            drive.cylinders, 1, self.lever_ratio, drive.rigging_efficiency, blocks
        )
        return gain * np.maximum(rod_force_kn, 0)

    @cached_property
    def spring_force_kn(self) -> Value:
        return self._spring(self.project.drive.stroke_m)

    @cached_property
    def piston_forces_kn(self) -> Value:
        return self._piston_kn_per_kpa * self.project.loads.least_kpa

    @cached_property
    def block_forces_kn(self) -> Value:
        """At its weakest: the least pressure, the longest stroke and the adjuster's spring."""
        springs_kn = self.spring_force_kn, self.project.drive.adjuster_force_kn
        return self._on_a_block(cylinder.rod_force(self.piston_forces_kn, *springs_kn))

    @cached_property
    def _strongest_rods_kn(self) -> Value:
        spring_kn = self._spring(self.project.drive.shortest_stroke_m)
        pistons_kn = self._piston_kn_per_kpa * self.project.loads.greatest_kpa
        return pistons_kn - spring_kn

    @cached_property
    def slide_forces_kn(self) -> Value:
        """At its strongest: the greatest pressure, the shortest stroke and no adjuster's spring."""
        return self._on_a_block(self._strongest_rods_kn)

    @cached_property
    def calculated_coefficients(self) -> Value:
        project = self.project
        return project.brake.calculated_coefficient(self.block_forces_kn, project.loads.mass_t)

    @cached_property
    def adhesions_used(self) -> Value:
        project = self.project
        case = project.loads.mass_t, project.critical_speeds_kmh
        return slide.adhesion_used(project.brake, self.slide_forces_kn, *case)

    @property
    def slide_percents(self) -> Value:
        return 100 * self.adhesions_used / self.project.permitted_adhesions

    @property
    def load_distances_m(self) -> Value:
        """From the project's own speed, at each load that is checked; the full one is the last."""
        return self.distances_m[1 : self.project.first_lower_run]

    @cached_property
    def distances_m(self) -> Value:
        project, loads = self.project, self.project.run_columns[0]
        coefficients = project.brake.coefficient(self.block_forces_kn, project.loads.mass_t)
        if self.is_single:
            return project.distances(coefficients[loads])
        table = project.distance_table
        return reciprocal(
            table.at(table.place(coefficients)[loads], np.arange(len(loads))[:, None])
        )

    @cached_property
    def shortest_distance_m(self) -> Value:
        """Of the loaded wagon at its strongest."""
        project = self.project
        coefficient = project.brake.coefficient(self.slide_forces_kn[-1], project.loading.mass_t)
        if self.is_single:
            return stop(project.braking.but(coefficient=coefficient.item())).distance_m
        table = project.distance_table
        return reciprocal(table.at(table.place(coefficient), project.first_lower_run - 1))

    @property
    def block_power_kw(self) -> Value:
        """A wagon that runs away is taken to stop far beyond any limit."""
        braking, distance_m = self.project.braking, np.minimum(self.shortest_distance_m, 1e9)
        factor = heat.gravity_factor(braking.gradient_permille, distance_m, braking.speed_kmh)
        stopping = braking.speed_kmh, braking.mass_t, distance_m
        return heat.power_on_gradient(*stopping, self.project.brake.blocks, factor)

    @property
    def block_pressure_mpa(self) -> Value:
        return sizing.block_pressure(self.slide_forces_kn[-1], self.project.limits.block_area_m2)

    @cached_property
    def holding_gradient_permille(self) -> Value:
        project = self.project
        drive, brake, hand_brake = project.drive, project.brake, project.hand_brake
        springs_kn = self.spring_force_kn, drive.adjuster_force_kn
        levers = self.lever_ratio, drive.rigging_efficiency
        total_kn = np.maximum(
            parking.total_force(hand_brake.drive_force_kn, *springs_kn, *levers), 0
        )
        block_kn = parking.force_per_block(
            total_kn, parking.brake_blocks(brake.blocks, drive.cylinders)
        )
        held = hand_brake.parking_brakes, project.loading.mass_t
        return parking.holding_gradient(total_kn, brake.friction(block_kn, 0), *held, 1)

    @property
    def expected_stroke_m(self) -> Value:
        drive = self.project.drive
        travel_m = drive.block_clearance_m, drive.elastic_stroke_m, drive.collar_m
        return sizing.stroke_with_collar(self.lever_ratio, *travel_m)

    @property
    def least_reservoir_litres(self) -> Value:
        drive, part = self.project.drive, self.cylinder
        return sizing.least_reservoir(
            drive.cylinders,
            self.project.loads.least_kpa[-1, 0],
            sizing.swept_volume(part.cylinder_bore_m, drive.stroke_m),
            part.dead_volume_litres,
            drive.charging_pressure_kpa,
        )

    @cached_property
    def levers(self) -> list[LoadedLever]:
        """Of the more loaded wheelset, under the air's force or the hand drive's if greater."""
        project = self.project
        hand_kn, length_m = project.hand_brake.drive_force_kn, project.drive.lever_length_m
        force_kn = sizing.design_rod_force(self._strongest_rods_kn[-1], 0, hand_kn)
        arm_m = rigging.driving_arm(length_m, self.lever_ratio, project.levers.bogie_lever_ratio)
        driven_m = rigging.driven_arm(length_m, arm_m)
        first, *rest = project.levers.loaded(LoadedLever(force_kn, arm_m, driven_m))
        gain = max(project.levers.chain_ratio, 1)
        return [first, *(lever._replace(force_kn=gain * lever.force_kn) for lever in rest)]

    @property
    def pull_rod_force_kn(self) -> Value:
        return self.levers[0].end_force_kn

    @property
    def bending_moment_nm(self) -> Value:
        moments_knm = (lever.force_kn * lever.near_arm_m for lever in self.levers)
        return sizing.bending_moment(reduce(np.maximum, moments_knm))

    @cached_property
    def pin_force_kn(self) -> Value:
        return reduce(np.maximum, (lever.middle_force_kn for lever in self.levers))

    @cached_property
    def calculated_force_kn(self) -> Value:
        return self.project.brake.calculated_force(self.block_forces_kn[-1])

    def train_distances_m(self, consist: Consist) -> Value:
        if self.is_single:
            return self._single_train_distances_m
        rows = np.arange(1, len(consist.bands) + 1)[:, None]
        return reciprocal(consist.table.at(consist.table.place(self.calculated_force_kn), rows))

    @cached_property
    def _single_train_distances_m(self) -> Value:
        assert self.project.consist
        return self.project.consist.distances(self.calculated_force_kn)

    def fine_train_distance_m(self, consist: Consist) -> Value:
        if self.is_single:
            return consist.fine_distance(self.calculated_force_kn)
        table = consist.fine_table
        return reciprocal(table.at(table.place(self.calculated_force_kn), 0))

    def least_retarding_force_n_per_t(self, consist: Consist) -> Value:
        if self.is_single:
            return consist.least_retarding_force(self.calculated_force_kn)
        return consist.table.at(consist.table.place(self.calculated_force_kn), 0)
