"""Figures of the parking brake."""

from dataclasses import dataclass

import numpy as np

from pycalc.base.messages import Message
from pycalc.core.figures import Plot, Series
from pycalc.formulas import parking


@dataclass(frozen=True)
class Holding:
    friction_basis: str
    tare_t: float
    load_t: float
    parking_brakes: float
    radius_ratio: float
    total_force_kn: float
    per_block_friction: float
    total_friction: float
    holding_gradient_permille: float
    required_gradient_permille: float


def gradient_against_load(case: Holding) -> Plot:
    load_t = np.linspace(0, max(1.25 * case.load_t, 40), 61)
    ends = load_t[[0, -1]]
    frictions = {"per_block": case.per_block_friction, "total": case.total_friction}
    curves = [
        Series(
            Message(f"option.friction_basis.{basis}"),
            load_t,
            parking.holding_gradient(
                case.total_force_kn,
                friction,
                case.parking_brakes,
                case.tare_t + load_t,
                case.radius_ratio,
            ),
            "line" if basis == case.friction_basis else "dashed",
        )
        for basis, friction in frictions.items()
    ]
    required = [case.required_gradient_permille] * 2
    held = [case.holding_gradient_permille]
    return Plot(
        "load_t",
        "holding_gradient_permille",
        (
            *curves,
            Series(Message("quantity.required_gradient_permille.label"), ends, required, "limit"),
            Series(Message("plot.this_case"), [case.load_t], held, "case"),
        ),
    )
