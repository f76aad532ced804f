"""The coefficient, the distance and the use of adhesion against the cargo."""

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series
from pycalc.figures.marks import level
from pycalc.models.designed import DesignedWagon


def coefficient(wagon: DesignedWagon) -> Plot:
    project, values, limits = wagon.project, wagon.calculated_coefficients, []
    if least := project.least_calculated_coefficient:
        limits.append(level("least_calculated_coefficient", least, _cargo(wagon)))
    if empty := project.empty_least_calculated_coefficient:
        limits.append(Series(label("empty_least_calculated_coefficient"), [0], [empty], "points"))
    return _plot(wagon, "calculated_coefficient", values, np.argmin(values), limits)


def distance(wagon: DesignedWagon) -> Plot:
    distances_m, limit = wagon.load_distances_m, wagon.project.allowed.limit
    assert limit
    values = np.where(distances_m < 4 * limit.distance_m, distances_m, np.nan)
    line = level("allowed_distance_m", limit.distance_m, _cargo(wagon))
    return _plot(wagon, "any_distance_m", values, np.argmax(distances_m), [line])


def slide(wagon: DesignedWagon) -> Plot:
    values, limit = wagon.slide_percents, level("permitted_adhesion", 100, _cargo(wagon))
    return _plot(wagon, "slide_percent", values, np.argmax(values), [limit])


def _cargo(wagon: DesignedWagon) -> Value:
    return wagon.project.loads.cargo_t[:, 0]


def _plot(
    wagon: DesignedWagon, name: str, values: Value, worst: Value, limits: list[Series]
) -> Plot:
    cargo_t = _cargo(wagon)
    mark = Series(Message("project.worst_load"), cargo_t[[worst]], values[worst], "points")
    return Plot("cargo_t", name, (Series(label(name), cargo_t, values[:, 0]), *limits, mark))
