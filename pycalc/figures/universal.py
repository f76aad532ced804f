"""Plots of the universal formulas against the simulation and the limits."""

from dataclasses import dataclass

import numpy as np

from pycalc.base.messages import Message, message
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level, this_case
from pycalc.formulas import universal
from pycalc.formulas.universal import PowerLaws, relative_error
from pycalc.models.power_laws import Fit, checked_distances
from pycalc.simulation import Braking, stop


@dataclass(frozen=True)
class Criterion:
    coefficient_kn_per_t: float
    distance_m: float
    allowed_distance_m: float


def curve(case: Criterion, laws: PowerLaws, fit: Fit) -> Plot:
    coefficient = _coefficients(fit)
    return Plot(
        "coefficient_kn_per_t",
        "distance_m",
        (
            Series(Message("universal.formula"), coefficient, laws.distance(coefficient)),
            Series(Message("universal.simulation"), fit.coefficients, fit.distances_m, "points"),
            level("allowed_distance_m", case.allowed_distance_m, coefficient),
            this_case(case.coefficient_kn_per_t, case.distance_m),
        ),
    )


def errors(printed: PowerLaws | None, braking: Braking, fit: Fit) -> Plot:
    coefficient = _coefficients(fit)
    simulated_m = stop(braking.but(coefficient=coefficient)).distance_m
    series = [
        Series(
            Message(f"universal.{name}_formula"),
            simulated_m,
            relative_error(laws.distance(coefficient), simulated_m),
        )
        for name, laws in (("printed", printed), ("fitted", fit.laws))
        if laws
    ]
    return Plot("simulated_distance_m", "error_percent", series)


def table_curves(axle_load_kn: float) -> Plot:
    """The printed curves of the nearest load of the table, each with its criterion."""
    load_kn = universal.nearest_table_load(axle_load_kn)
    series, criteria = [], []
    for speed_kmh in universal.TABLE_SPEEDS_KMH:
        laws, limit_m = universal.TABLE[load_kn, speed_kmh], universal.allowed_distance(speed_kmh)
        distance_m = np.linspace(*checked_distances(speed_kmh), 41)
        name = message("universal.table_row", speed_kmh=speed_kmh, load_kn=load_kn)
        series.append(Series(name, laws.coefficient(distance_m), distance_m))
        criteria.append((laws.coefficient(limit_m), limit_m))
    coefficients, limits_m = np.array(criteria).T
    series.append(Series(Message("universal.limits"), coefficients, limits_m, "points"))
    return Plot("coefficient_kn_per_t", "distance_m", series)


def _coefficients(fit: Fit) -> Value:
    return np.geomspace(fit.coefficients[0], fit.coefficients[-1], 49)
