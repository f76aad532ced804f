"""A train as the operating rules see it: its norm, its force, its speed and what holds it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pycalc.catalogue import norms, rule_book
from pycalc.catalogue.make_up import Group
from pycalc.catalogue.norms import NORMS, Norm
from pycalc.core.expression import GRAVITY, Value
from pycalc.formulas import provision

BY_LIST = "by_list"
_SLACK = 1 - 1e-9


class Permit(NamedTuple):
    """The text `provision.speed.<ground>` says on what the speed rests, or why there is none."""

    speed_kmh: float | None
    ground: str


@dataclass(frozen=True)
class Provision:
    """`descent_permille` sets the speed, and the gradient either way what holds the train."""

    groups: tuple[Group, ...]
    descent_permille: float
    gradient_permille: float
    speed_kmh: float | None
    train_category: str
    force_norm_tf: float | None
    locomotive_mass_t: float
    locomotive_force_kn: float
    available_hand_brake_axles: float | None
    available_skid_shoes: float | None

    @cached_property
    def own_category(self) -> str:
        return norms.category_of(self.groups, self.speed_kmh)

    @property
    def category(self) -> str:
        return self.own_category if self.train_category == BY_LIST else self.train_category

    @property
    def norm(self) -> Norm:
        return NORMS[self.category]

    @cached_property
    def wagons_mass_t(self) -> float:
        return sum(group.mass_t for group in self.groups)

    @cached_property
    def train_axles(self) -> float:
        return sum(group.all_axles for group in self.groups)

    @cached_property
    def working_axles(self) -> float:
        return sum(group.all_axles for group in self.groups if group.force_tf)

    @property
    def counts_locomotive(self) -> bool:
        return self.category in norms.WITH_LOCOMOTIVE and self.locomotive_mass_t > 0

    @property
    def mass_with_locomotive_t(self) -> float:
        return self.wagons_mass_t + self.locomotive_mass_t

    @property
    def counted_mass_t(self) -> float:
        return self.mass_with_locomotive_t if self.counts_locomotive else self.wagons_mass_t

    @property
    def locomotive_force_tf(self) -> float:
        """What of it counts. It is typed in kN to two decimals, so more digits mean nothing."""
        return round(self.locomotive_force_kn / GRAVITY, 2) if self.counts_locomotive else 0

    @cached_property
    def total_force_tf(self) -> float:
        forces_tf = (provision.group_force(each.all_axles, each.force_tf) for each in self.groups)
        return float(sum(forces_tf)) + self.locomotive_force_tf

    @property
    def required_force_tf(self) -> float:
        return self._force_for(self.force_norm_tf or self.norm.force_tf)

    @cached_property
    def reduced_norm_tf(self) -> float | None:
        """That of clause 31, if this train may have it at some speed."""
        return norms.reduced_norm(self.groups) if self.category == "loaded" else None

    @property
    def least_norm_tf(self) -> float:
        """The least with which the rules let this train run at its speed."""
        is_slow = (self.speed_kmh or 0) <= self.norm.gentle_kmh
        return (is_slow and self.reduced_norm_tf) or self.norm.force_tf

    @property
    def least_total_force_tf(self) -> float:
        """With that norm, unless the user has set another."""
        is_set = self.force_norm_tf not in (None, self.norm.force_tf)
        return self.required_force_tf if is_set else self._force_for(self.least_norm_tf)

    def needs_reduced_norm(self, total_force_tf: Value) -> bool:
        """Whether the train, or any of an array of them, is provided by clause 31 alone."""
        is_short = np.any(total_force_tf < _SLACK * self.required_force_tf)
        return bool(is_short and np.any(total_force_tf >= _SLACK * self.least_total_force_tf))

    @property
    def last_table_speed_kmh(self) -> float:
        """The table's speed on this descent, or else the last that it gives on the way there."""
        if self.descent_permille <= norms.GENTLE_PERMILLE:
            return self.norm.block_kmh or self.norm.gentle_kmh
        rows = (self.category, *norms.slower_categories(self.category))
        return next(speed for key in rows if (speed := NORMS[key].steep_kmh))

    @property
    def has_table_speed(self) -> bool:
        return self.norm.speed_kmh(self.descent_permille) is not None

    @cached_property
    def permit(self) -> Permit:
        force_tf = provision.force_per_100_t(self.total_force_tf, self.counted_mass_t) / _SLACK
        descent = self.descent_permille
        if not self.has_table_speed:
            return Permit(None, "railway")
        rows = (self.category, *norms.slower_categories(self.category))
        if met := next((key for key in rows if force_tf >= NORMS[key].force_tf), None):
            has_block = NORMS[met].block_kmh and descent <= norms.GENTLE_PERMILLE
            ground = "slower" if met != self.category else "block" if has_block else "table"
            return Permit(NORMS[met].speed_kmh(descent), ground)
        if self.reduced_norm_tf and force_tf >= self.reduced_norm_tf:
            return Permit(self.norm.speed_kmh(descent), "reduced")
        if short_kmh := norms.speed_when_short(rows[-1], force_tf, descent):
            return Permit(short_kmh, "short")
        return Permit(None, "none")

    @property
    def holding(self) -> rule_book.Holding | None:
        """The column of the table; a passenger train has none, as every coach is held."""
        return (
            None if self.category in norms.PASSENGER else rule_book.holding(self.gradient_permille)
        )

    @property
    def has_heavy_axles(self) -> bool:
        return rule_book.is_heavy(self.wagons_mass_t / self.train_axles)

    @property
    def skid_shoe_norm(self) -> float:
        assert self.holding is not None
        return self.holding.heavy_shoes if self.has_heavy_axles else self.holding.light_shoes

    @property
    def hand_brake_axles(self) -> float | None:
        norm = self.holding and self.holding.hand_brake_axles
        return provision.hand_brake_axles(self.mass_with_locomotive_t, norm) if norm else None

    @property
    def is_held_by(self) -> str | None:
        """What is checked: `hand_brakes`, `skid_shoes`, `both`, or None if it is not known."""
        axles, needed = self.available_hand_brake_axles, self.hand_brake_axles
        has_no_shoes = self.available_skid_shoes is None
        if axles is not None and needed is not None and (has_no_shoes or axles >= needed):
            return "hand_brakes"
        if has_no_shoes or self.holding is None:
            return None
        return "both" if axles and needed else "skid_shoes"

    @property
    def needed_skid_shoes(self) -> float:
        """Beside the hand brakes that the train has."""
        assert self.holding is not None
        mass_t = self.mass_with_locomotive_t
        if self.is_held_by == "both":
            norm = self.holding.hand_brake_axles
            mass_t = provision.unheld_mass(mass_t, self.available_hand_brake_axles, norm)
        return float(provision.skid_shoes(mass_t, self.skid_shoe_norm))

    def _force_for(self, norm_tf: float) -> float:
        return float(provision.required_force(self.counted_mass_t, norm_tf))
