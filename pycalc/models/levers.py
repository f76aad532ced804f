"""The levers of a rigging: the ratio that they give, and the forces on them without friction."""

from dataclasses import dataclass
from typing import NamedTuple

from pycalc.core.expression import Value
from pycalc.formulas import parking, rigging, sizing

# Each bogie of an eight-axle wagon gets half a rod's pull, so its four count as two.
PAIRS = {"per_bogie": 1, "symmetric": 2, "eight_axle": 2}


class LoadedLever(NamedTuple):
    """A lever with a force at one end, and its arms from there."""

    force_kn: Value
    near_arm_m: Value
    far_arm_m: Value

    @property
    def middle_force_kn(self) -> Value:
        return rigging.middle_force(*self)

    @property
    def end_force_kn(self) -> Value:
        return rigging.end_force(*self)


@dataclass(frozen=True)
class Levers:
    """All that follows the cylinder lever. A disc brake has the scheme `caliper`."""

    scheme: str
    blocks: float
    cylinders: float
    lever_pairs: float | None = None
    arm_c_m: Value = 0
    arm_d_m: Value = 0
    arm_e_m: Value = 0
    arm_f_m: Value = 0
    block_angle_deg: float = 0

    @property
    def _arms(self) -> tuple[Value, Value, Value, Value]:
        return self.arm_c_m, self.arm_d_m, self.arm_e_m, self.arm_f_m

    @property
    def chain_ratio(self) -> Value:
        """What the second wheelset's levers carry, over the first's."""
        return rigging.chain_ratio(*self._arms) if self.scheme == "clasp" else 1

    @property
    def bogie_lever_ratio(self) -> Value:
        if self.scheme == "caliper":
            return parking.brake_blocks(self.blocks, self.cylinders)
        if self.scheme == "clasp":
            return rigging.clasp_ratio(self.chain_ratio, *self._arms, self.block_angle_deg)
        pairs = self.lever_pairs or sizing.pairs_by_blocks(self.blocks, self.cylinders)
        return rigging.bogie_ratio(PAIRS.get(self.scheme, pairs), *self._arms, self.block_angle_deg)

    def loaded(self, cylinder_lever: LoadedLever) -> list[LoadedLever]:
        """Every lever from the cylinder to the blocks of the first wheelset."""
        if self.scheme == "caliper":
            return [cylinder_lever]
        pull_kn = cylinder_lever.end_force_kn
        if self.scheme == "eight_axle":
            pull_kn = rigging.equalised_force(pull_kn)
        live = LoadedLever(pull_kn, self.arm_c_m, self.arm_d_m)
        return [cylinder_lever, live, LoadedLever(live.end_force_kn, self.arm_e_m, self.arm_f_m)]
