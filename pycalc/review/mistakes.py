"""Mistakes that students are known to make, each as the value that it would give a step.

Quantities are recognised by their names, which all topics share.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pycalc.core.expression import GRAVITY, Binary, Call, Constant, Expr, Term, terms
from pycalc.core.messages import Message, label, message
from pycalc.core.units import UNITS, unit_of
from pycalc.review.chain import Chain

# From the most telling to the most general. Of two that give a number, the earlier is named.
KINDS = (
    "forgotten_spring",
    "actual_for_calculated",
    "calculated_for_actual",
    "friction_on_total",
    "per_axle",
    "node_sum",
    "tonnes_force",
    "millimetres",
    "percent",
    "other_unit",
    "forgotten_factor",
    "sign",
    "decimal_point",
)

_BLOCK_FORCE = re.compile(r"(block|actual|calculated|slide|axle)_force\w*_kn$")
_SPRING = re.compile(r"(spring|adjuster)_force\w*_kn$")
_PRELOAD_OR_STIFFNESS = re.compile(r"preload_kn$|stiffness_kn_per_m$")
_FACTOR = re.compile(r"efficiency$|^unloading_factor$|^adjuster_ratio$|^cylinders$")
_NODE_STEPS_KMH = (20, 10, 5)
_USUAL_BLOCKS_PER_AXLE = (2, 4)

# For a quantity's unit: the kind of mistake, and a unit that people use in its place.
_UNIT_SLIPS = {
    "kn": (("tonnes_force", "tf"), ("other_unit", "newtons")),
    "m": (("millimetres", "mm"), ("other_unit", "cm")),
    "mm": (("millimetres", "m"),),
    "m2": (("millimetres", "mm2"), ("other_unit", "cm2")),
    "mm2": (("millimetres", "m2"),),
    "permille": (("percent", "percent"),),
    "kpa": (("other_unit", "mpa"), ("other_unit", "kgf_per_cm2")),
    "mpa": (("other_unit", "kpa"),),
    "kmh": (("other_unit", "m_per_s"),),
    "t": (("other_unit", "kg"),),
    "litres": (("other_unit", "m3"),),
}


@dataclass(frozen=True, slots=True)
class Mistake:
    kind: str
    step: str
    value: float
    cause: Message


def mistakes_at(chain: Chain, name: str) -> list[Mistake]:
    """What the known mistakes would make of the step `name`."""
    found = [
        Mistake(cause.key.removeprefix("review.mistake."), name, value, cause)
        for cause, value in (
            *_confusions(chain, name, chain.expected[name]),
            *_in_operands(chain, name),
            *_in_formula(chain, name),
            *_node_sums(chain, name),
        )
    ]
    return [m for m in found if math.isfinite(m.value) and m.value != chain.expected[name]]


def slips_of_the_pen(name: str, value: float) -> Iterator[Mistake]:
    yield Mistake("sign", name, -value, _cause("sign", name))
    for power in (1, -1, 2, -2, 3, -3):
        yield Mistake("decimal_point", name, value * 10**power, message("review.decimal_point"))


def unit_slips(name: str, value: float) -> Iterator[tuple[Message, float]]:
    """The number in another unit, and the number converted as if it had been in that unit."""
    unit = unit_of(name)
    for kind, other in _UNIT_SLIPS.get(unit, ()):
        units = {"used": Message(f"unit.{other}"), "wanted": Message(f"unit.{unit}")}
        factor = UNITS[unit].size / UNITS[other].size
        yield _cause(kind, name, **units), value * factor
        if kind in ("tonnes_force", "percent"):
            yield _cause(kind, name, **units), value / factor


def _cause(kind: str, name: str, **values: Message | float) -> Message:
    return message(f"review.mistake.{kind}", quantity=label(name), **values)


def _confusions(chain: Chain, name: str, value: float) -> Iterator[tuple[Message, float]]:
    """Wrong values of a quantity, whether it is a step's result or one of its operands."""
    yield from unit_slips(name, value)
    if _BLOCK_FORCE.search(name):
        for count in _blocks_per_axle(chain):
            yield _cause("per_axle", name), value * count
            yield _cause("per_axle", name), value / count
    if (twin := _other_force(chain, name)) is not None:
        kind = "actual_for_calculated" if "calculated" in name else "calculated_for_actual"
        yield _cause(kind, name), twin


def _in_operands(chain: Chain, name: str) -> Iterator[tuple[Message, float]]:
    if name in chain.aliases:
        return
    operands = _operands(chain, name)
    for operand, value in operands.items():
        for cause, wrong in _confusions(chain, operand, value):
            yield cause, chain.work_out(name, {operand: wrong})
        if _SPRING.search(operand) or _PRELOAD_OR_STIFFNESS.search(operand):
            yield _cause("forgotten_spring", operand), chain.work_out(name, {operand: 0})
        if _FACTOR.search(operand):
            yield _cause("forgotten_factor", operand), chain.work_out(name, {operand: 1})
        if operand == "blocks" and (axles := _known(chain, "axles")):
            yield _cause("per_axle", name), chain.work_out(name, {operand: axles})
        if _BLOCK_FORCE.search(operand) and re.search("friction$|friction_[a-z]+$", name):
            for count in _blocks_together(chain):
                wrong = chain.work_out(name, {operand: value * count})
                yield _cause("friction_on_total", name), wrong
    if len(springs := [operand for operand in operands if _SPRING.search(operand)]) > 1:
        cause = message("review.mistake.forgotten_spring", quantity=tuple(map(label, springs)))
        yield cause, chain.work_out(name, dict.fromkeys(springs, 0.0))


def _in_formula(chain: Chain, name: str) -> Iterator[tuple[Message, float]]:
    """A mass in tonnes taken as a weight, which is then in tonnes-force."""
    formula = chain.steps[name].expression
    if formula is not None:
        weightless = _replaced(formula, lambda c: Constant(1) if c.value in (GRAVITY, 9.8) else c)
        if weightless != formula:
            cause = _cause("tonnes_force", name, used=Message("unit.tf"), wanted=Message("unit.kn"))
            yield cause, chain.work_out(name, {}, weightless)


def _node_sums(chain: Chain, name: str) -> Iterator[tuple[Message, float]]:
    """A mean over speed taken as the sum of all n + 1 nodes divided by n."""
    operands = _operands(chain, name)
    if "trapezoid" in name:
        ends = {operand: 0.0 for operand in operands if re.match("(first|last)_node", operand)}
        yield _cause("node_sum", name), chain.work_out(name, ends)
    speeds = [operand for operand in operands if unit_of(operand) == "kmh"]
    if "mean_" not in name or len(speeds) != 1 or (top := operands[speeds[0]]) <= 0:
        return

    def at(speed: float) -> float:
        # The step gives the mean up to any speed; the function is the slope of its integral.
        low, high = max(speed - 1e-3, 1e-3), speed + 2e-3
        below, above = (v * chain.work_out(name, {speeds[0]: v}) for v in (low, high))
        return (above - below) / (high - low)

    own_step = _known(chain, "step_kmh")
    for step in (*_NODE_STEPS_KMH, *([own_step] if own_step else [])):
        if (count := math.ceil(top / step - 1e-9)) <= 300:
            total = sum(at(top * node / count) for node in range(count + 1))
            yield _cause("node_sum", name), total / count


def _other_force(chain: Chain, name: str) -> float | None:
    """The actual force that a calculated one was converted from, or the other way round."""
    if not _BLOCK_FORCE.search(name) or name not in chain.steps:
        return None
    name = chain.aliases.get(name, name)
    is_calculated = "calculated" in name
    for operand, value in _operands(chain, name).items():
        if _BLOCK_FORCE.search(operand) and ("calculated" in operand) != is_calculated:
            return value
    for later, operands in chain.operands.items():
        is_other = _BLOCK_FORCE.search(later) and ("calculated" in later) != is_calculated
        if is_other and name in operands:
            return chain.values[later]
    return None


def _operands(chain: Chain, name: str) -> dict[str, float]:
    formula = chain.steps[name].expression
    found: list[Term] = list(terms(formula)) if formula else []
    return {term.name: chain.operand_value(name, term) for term in found}


def _known(chain: Chain, name: str) -> float | None:
    value = chain.reference.results.get(name, chain.reference.inputs.get(name))
    return value if isinstance(value, float) else None


def _blocks_per_axle(chain: Chain) -> tuple[float, ...]:
    blocks, axles = _known(chain, "blocks"), _known(chain, "axles")
    count = blocks / axles if blocks and axles else _known(chain, "blocks_per_axle")
    return (count,) if count else _USUAL_BLOCKS_PER_AXLE


def _blocks_together(chain: Chain) -> set[float]:
    """The blocks of the whole wagon, and those of one cylinder."""
    blocks = _known(chain, "blocks") or 8
    return {blocks, blocks / (_known(chain, "cylinders") or 1)}


def _replaced(formula: Expr, change: Callable[[Constant], Expr]) -> Expr:
    if isinstance(formula, Binary):
        left, right = _replaced(formula.left, change), _replaced(formula.right, change)
        return Binary(formula.operator, left, right)
    if isinstance(formula, Call):
        return Call(formula.function, tuple(_replaced(a, change) for a in formula.arguments))
    return change(formula) if isinstance(formula, Constant) else formula
