"""Plots of block friction and of the conversion of forces."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pycalc.base.messages import Message, label
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level, this_case
from pycalc.formulas import friction
from pycalc.formulas.friction import MATERIALS, Material


@dataclass(frozen=True)
class Block:
    material: str
    constants: str
    speed_kmh: float
    actual_force_kn: float
    calculated_force_kn: float
    actual_friction: float
    calculated_friction: float
    mean_calculated_friction: float
    conditional_force_kn: float | None = None


def against_speed(case: Block, material: Material) -> Plot:
    speed = _speeds(case)
    mean = case.mean_calculated_friction
    return Plot(
        "current_speed_kmh",
        "friction_coefficient",
        (
            Series(label("actual_friction"), speed, material.actual(case.actual_force_kn, speed)),
            Series(label("calculated_friction"), speed, material.calculated(speed)),
            level("mean_calculated_friction", mean, (0, case.speed_kmh), "dashed"),
            this_case(case.speed_kmh, case.actual_friction),
        ),
    )


def against_force(case: Block, material: Material) -> Plot:
    force = _forces(case)
    calculated = case.calculated_friction
    return Plot(
        "actual_force_kn",
        "friction_coefficient",
        (
            Series(label("actual_friction"), force, material.actual(force, case.speed_kmh)),
            level("calculated_friction", calculated, force, "line"),
            *_conditional(case, force[-1], calculated),
            this_case(case.actual_force_kn, case.actual_friction),
        ),
    )


def conversion(case: Block, material: Material) -> Plot:
    force = _forces(case)
    rounded = case.constants == "rounded"
    ratio = material.rounded if rounded else material.peak / material.nominal
    converted = friction.calculated_force(force, ratio, **material.force_constants)
    return Plot(
        "actual_force_kn",
        "calculated_force_kn",
        (
            Series(label("calculated_force_kn"), force, converted),
            Series(Message("friction.equal_forces"), force, force, "dashed"),
            *_conditional(case, force[-1]),
            this_case(case.actual_force_kn, case.calculated_force_kn),
        ),
    )


def materials(case: Block, material: Material) -> Plot:
    speed, force_kn = _speeds(case), case.actual_force_kn
    curves = [
        Series(Message(f"option.material.{name}"), speed, each.actual(force_kn, speed))
        for name, each in (MATERIALS | {case.material: material}).items()
    ]
    mark = this_case(case.speed_kmh, case.actual_friction)
    return Plot("current_speed_kmh", "actual_friction", (*curves, mark))


def _speeds(case: Block) -> NDArray[np.float64]:
    return np.linspace(0, max(120, case.speed_kmh), 61)


def _forces(case: Block) -> NDArray[np.float64]:
    return np.linspace(0, max(50, 1.25 * case.actual_force_kn), 61)


def _conditional(case: Block, most_kn: float, height: float | None = None) -> list[Series]:
    if case.conditional_force_kn is None or case.conditional_force_kn > most_kn:
        return []
    force_kn = case.conditional_force_kn
    return [Series(label("conditional_force_kn"), [force_kn], [height or force_kn], "points")]
