"""Mistakes in making up a train and in using the rule book's tables."""

from collections import defaultdict
from collections.abc import Iterator

from pycalc.base.messages import Message
from pycalc.catalogue import rule_book
from pycalc.catalogue.locomotives import LOCOMOTIVES
from pycalc.catalogue.norms import NORMS
from pycalc.core.expression import GRAVITY
from pycalc.formulas.friction import MATERIALS
from pycalc.review.causes import Slip, cause
from pycalc.review.chain import Chain

_ENTRY = "rule_book.entry."
_SPEEDS_OF_FRICTION = {
    "calculated_friction": "speed_kmh",
    "first_friction": "first_mean_speed_kmh",
    "first_cast_iron_friction": "first_mean_speed_kmh",
}
_HOLDING_ROWS = {
    "hand_brake_norm": ("hand_brake_axles",),
    "skid_shoe_norm": ("heavy_shoes", "light_shoes"),
}


def rule_slips(chain: Chain, name: str) -> Iterator[Slip]:
    """The step with a wrong figure from a table, as its result or as one of its operands."""
    yield from _looked_up(chain, name, chain.expected[name])
    for operand, value in chain.operand_values(name).items():
        for said, wrong in _looked_up(chain, operand, value):
            yield said, chain.work_out(name, {operand: wrong})
    if name == _wagons_force(chain) and "rule_force_tf" not in chain.steps:
        yield from _in_the_sum(chain, chain.expected[name])


def _wagons_force(chain: Chain) -> str:
    return "wagons_force_tf" if "wagons_force_tf" in chain.steps else "total_force_tf"


def takes_rule_forces(chain: Chain) -> bool:
    """Whether wagons with composite blocks are given forces in cast-iron terms."""
    inputs = chain.reference.inputs
    return (inputs.get("force_terms"), inputs.get("material")) == ("cast_iron", "composite")


def _looked_up(chain: Chain, name: str, value: float) -> Iterator[Slip]:
    if name == "force_norm_tf":
        yield from (
            (cause("wrong_norm", name), tf) for tf in {norm.force_tf for norm in NORMS.values()}
        )
    elif name in _HOLDING_ROWS:
        yield from ((cause("wrong_norm", name), norm) for norm in _neighbours(chain, name))
    elif name == "rule_force_tf":
        for entry in {entry for entry, _ in _groups(chain)}:
            yield from ((cause("wrong_mode"), force_tf) for force_tf in _other_modes(entry))
    elif name == "working_axles" and (axles := chain.known("train_axles")):
        yield cause("cut_out_counted"), axles
    elif name in ("train_mass_t", "wagons_mass_t"):
        if name == "wagons_mass_t" and (given_t := chain.known("train_mass_t")):
            yield cause("part_of_a_wagon"), given_t
        for mass_t in _locomotive_masses(chain):
            yield cause("locomotive_counted"), value + mass_t
    elif name == "wagons" and (given_t := chain.known("train_mass_t")) and "mass_t" in chain.steps:
        yield cause("part_of_a_wagon"), given_t / chain.values["mass_t"]
        yield cause("part_of_a_wagon"), value + 1
    elif name in ("calculated_force_kn", "axle_force_kn"):
        yield from _rule_forces(chain, name)
    elif name in _SPEEDS_OF_FRICTION and takes_rule_forces(chain):
        speed_kmh = chain.known(_SPEEDS_OF_FRICTION[name])
        yield cause("rule_force_on_composite"), MATERIALS["composite"].calculated(speed_kmh)


def _groups(chain: Chain) -> Iterator[tuple[str, float]]:
    """The entry and the axles of each group whose force came from the table."""
    for table in chain.reference.tables():
        if "force_basis" in table.columns:
            for row in table.rows:
                cells = dict(zip(table.columns, row, strict=True))
                basis, axles = cells["force_basis"], cells["group_axles"]
                assert isinstance(basis, Message) and isinstance(axles, int | float)
                if basis.key.startswith(_ENTRY):
                    yield basis.key.removeprefix(_ENTRY), axles


def _other_modes(entry: str) -> set[float]:
    forces, kind = rule_book.AXLE_FORCES_TF, entry.partition("_")[0]
    return {force for key, force in forces.items() if key.startswith(kind)} - {forces[entry]}


def _in_the_sum(chain: Chain, total_tf: float) -> Iterator[Slip]:
    """One group, or all that are alike, on another mode; or the cut-out axles counted in."""
    by_entry: dict[str, list[float]] = defaultdict(list)
    for entry, axles in _groups(chain):
        by_entry[entry].append(axles)
    cut_out = (chain.known("train_axles") or 0) - (chain.known("working_axles") or 0)
    for entry, counts in by_entry.items():
        right_tf = rule_book.AXLE_FORCES_TF[entry]
        yield cause("cut_out_counted"), total_tf + cut_out * right_tf
        for axles in {*counts, sum(counts)}:
            for force_tf in _other_modes(entry):
                yield cause("wrong_mode"), total_tf + axles * (force_tf - right_tf)


def _neighbours(chain: Chain, name: str) -> Iterator[float]:
    """The norms in the same and the adjoining columns of the table of holding."""
    if column := rule_book.holding(chain.known("gradient_permille") or 0):
        at = rule_book.HOLDING.index(column)
        for near in rule_book.HOLDING[max(at - 1, 0) : at + 2]:
            yield from filter(None, (getattr(near, row) for row in _HOLDING_ROWS[name]))


def _locomotive_masses(chain: Chain) -> set[float]:
    """The case's own locomotive, or any of the catalogue where it has none."""
    if mass_t := chain.known("locomotive_mass_t"):
        return {mass_t}
    return {locomotive.mass_t for locomotive in LOCOMOTIVES.values()}


def _rule_forces(chain: Chain, name: str) -> Iterator[Slip]:
    """A composite-block wagon's force taken from the table, which is in cast-iron terms."""
    load_t, axles, blocks = (chain.known(known) for known in ("load_t", "axles", "blocks"))
    if chain.reference.inputs.get("material") == "composite" and load_t and axles and blocks:
        share = 1 if name == "axle_force_kn" else axles / blocks
        for entry in (
            rule_book.wagon_entry(load_t / axles, "composite"),
            "freight_composite_loaded",
        ):
            force_kn = GRAVITY * rule_book.AXLE_FORCES_TF[entry] * share
            yield cause("rule_force_on_composite"), force_kn
