"""Plots of the permitted and the required brake force."""

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level, this_case
from pycalc.formulas.averages import nodes
from pycalc.formulas.universal import relative_error
from pycalc.models.adhesion import Adhesion


def force_against_speed(
    wagon: Adhesion, top_kmh: float, step_kmh: float, required: float | None
) -> Plot:
    speed, braked = np.linspace(0, max(120, 1.15 * top_kmh), 61), (0, top_kmh)
    node_sum = wagon.means_by_step(top_kmh, step_kmh)[2]
    series = [
        Series(Message("adhesion.at_each_speed"), speed, wagon.permitted_at(speed)),
        level("permitted_force_n_per_kn", wagon.mean_permitted(top_kmh), braked, "line"),
        level("node_sum_force_n_per_kn", node_sum, braked, "dashed"),
    ]
    if required is not None:
        series.append(level("required_force_n_per_kn", required, braked))
    if len(at := nodes(top_kmh, step_kmh)) <= 31:
        series.append(Series(Message("adhesion.nodes"), at, wagon.permitted_at(at), "points"))
    series.append(this_case(top_kmh, wagon.permitted_at(top_kmh)))
    return Plot("current_speed_kmh", "brake_force_n_per_kn", series)


def error_against_step(wagon: Adhesion, top_kmh: float, step_kmh: float) -> Plot:
    wanted = np.linspace(0.5, max(30, step_kmh), 40)
    step, trapezoids, node_sum = np.array(
        sorted({wagon.means_by_step(top_kmh, s) for s in wanted})
    ).T
    exact, (own_kmh, _, own) = wagon.mean_permitted(top_kmh), wagon.means_by_step(top_kmh, step_kmh)
    return Plot(
        "step_kmh",
        "mean_error_percent",
        (
            Series(label("trapezoid_force_n_per_kn"), step, relative_error(trapezoids, exact)),
            Series(label("node_sum_force_n_per_kn"), step, relative_error(node_sum, exact)),
            this_case(own_kmh, relative_error(own, exact)),
        ),
    )


def required_against_speed(
    wagon: Adhesion, top_kmh: float, gradient_permille: float, distance_m: float
) -> Plot:
    """Both mean forces against the initial speed; they cross at the plain brake's top speed."""
    speed = np.linspace(0.3, 1.7, 71) * top_kmh
    permitted = wagon.mean_permitted(speed)
    required = wagon.required(speed, gradient_permille, distance_m)
    own = wagon.required(top_kmh, gradient_permille, distance_m).item()
    shown = required < 1.5 * max(permitted[0], own)
    return Plot(
        "speed_kmh",
        "brake_force_n_per_kn",
        (
            Series(label("required_force_n_per_kn"), speed[shown], required[shown]),
            Series(label("permitted_force_n_per_kn"), speed, permitted, "limit"),
            this_case(top_kmh, own),
        ),
    )
