"""A train as groups of like wagons, and what the rule book makes of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from pycalc.catalogue import rule_book
from pycalc.formulas.provision import axle_cargo, group_mass

KINDS = ("freight", "refrigerator", "coach")


@dataclass(frozen=True)
class Group:
    """Like wagons. A stencilled `axle_force_tf` overrides the table; 0 is a brake cut out.

    A force `by_design` is that of a designed brake which falls short of the table's.
    """

    wagons: float
    axles: float
    tare_t: float
    load_t: float
    material: str = "composite"
    kind: str = "freight"
    axle_force_tf: float | None = None
    by_design: bool = False

    @property
    def mass_t(self) -> float:
        return float(group_mass(self.wagons, self.tare_t, self.load_t))

    @property
    def all_axles(self) -> float:
        return self.wagons * self.axles

    @property
    def axle_cargo_t(self) -> float:
        return float(axle_cargo(self.load_t, self.axles))

    @cached_property
    def entry(self) -> str | None:
        """Its key in the rule book's table of forces, if it has one."""
        if self.kind == "coach":
            return rule_book.coach_entry(self.tare_t)
        return rule_book.wagon_entry(self.axle_cargo_t, self.material, self.kind == "refrigerator")

    @property
    def has_force(self) -> bool:
        return self.axle_force_tf is not None or self.entry is not None

    @property
    def force_tf(self) -> float:
        """Per axle, in cast-iron terms. It must be known: see `has_force`."""
        if self.axle_force_tf is not None:
            return self.axle_force_tf
        assert self.entry is not None
        return rule_book.AXLE_FORCES_TF[self.entry]

    def cut_out(self, wagons: float) -> Iterator["Group"]:
        """The same wagons, with the brakes of so many cut out."""
        if wagons < self.wagons:
            yield replace(self, wagons=self.wagons - wagons) if wagons else self
        if wagons:
            yield replace(self, wagons=wagons, axle_force_tf=0.0)


def with_strongest_cut_out(groups: Sequence[Group], wagons: float) -> list[Group]:
    """The worst that it can be when it is not known which brakes are cut out."""
    losses = [group.axles * group.force_tf for group in groups]
    counts = [0.0] * len(groups)
    for at in sorted(range(len(groups)), key=lambda at: -losses[at]):
        counts[at] = min(wagons, groups[at].wagons)
        wagons -= counts[at]
    return [part for group, cut in zip(groups, counts, strict=True) for part in group.cut_out(cut)]


def axles_by_force(groups: Sequence[Group]) -> dict[float, float]:
    """The lines of the form: working axles by the force on each, the weakest first."""
    axles: dict[float, float] = defaultdict(float)
    for group in groups:
        if group.force_tf:
            axles[group.force_tf] += group.all_axles
    return dict(sorted(axles.items()))
