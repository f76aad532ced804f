"""Plots of the block force."""

from dataclasses import dataclass

import numpy as np

from pycalc.base.messages import label
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level, this_case
from pycalc.formulas import cylinder


@dataclass(frozen=True)
class BlockForce:
    cylinder_bore_m: float
    cylinder_efficiency: float
    spring_preload_kn: float
    spring_stiffness_kn_per_m: float
    pressure_kpa: float
    stroke_m: float
    adjuster_force_kn: float
    rod_force_kn: float
    block_force_kn: float
    required_block_force_kn: float | None = None


def force_against_stroke(case: BlockForce) -> Plot:
    stroke_m = np.linspace(0, max(0.18, 1.25 * case.stroke_m), 41)
    return _plot(
        case, "stroke_m", case.stroke_m, stroke_m, _block_force(case, case.pressure_kpa, stroke_m)
    )


def force_against_pressure(case: BlockForce) -> Plot:
    pressure_kpa = np.linspace(0, max(400, 1.25 * case.pressure_kpa), 81)
    force_kn = _block_force(case, pressure_kpa, case.stroke_m)
    return _plot(case, "pressure_kpa", case.pressure_kpa, pressure_kpa, force_kn)


def _block_force(case: BlockForce, pressure_kpa: Value, stroke_m: Value) -> Value:
    """Zero where the springs keep the brake off."""
    rod_kn = cylinder.rod_force(
        cylinder.piston_force(case.cylinder_bore_m, pressure_kpa, case.cylinder_efficiency),
        cylinder.spring_force(case.spring_preload_kn, case.spring_stiffness_kn_per_m, stroke_m),
        case.adjuster_force_kn,
    )
    return case.block_force_kn * np.maximum(rod_kn, 0) / case.rod_force_kn


def _plot(case: BlockForce, name: str, own: float, values: Value, force_kn: Value) -> Plot:
    series = [Series(label("block_force_kn"), values, force_kn)]
    if required_kn := case.required_block_force_kn:
        series.append(level("required_block_force_kn", required_kn, values))
    return Plot(name, "block_force_kn", (*series, this_case(own, case.block_force_kn)))
