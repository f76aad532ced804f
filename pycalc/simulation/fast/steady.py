"""The second part of a stop, at full force: Gauss quadrature in speed.

The deceleration D now depends on the speed alone, so t = ∫dV/D and S = ∫V·dV/D. D is convex, and
the wagon stops only if its least value on the way down is positive.
"""

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import pick
from pycalc.simulation.fast.slowing import Slowing

# The eight-point Gauss–Legendre rule, on −1…1 and then on 0…1.
_ROOTS = np.array([0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363])
_HALF = np.array([0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763])
NODES = (1 + np.concatenate([-_ROOTS[::-1], _ROOTS])) / 2
WEIGHTS = np.concatenate([_HALF[::-1], _HALF]) / 2

_NODES_AND_ENDS = np.concatenate([[0], NODES, [1]])[:, None]
_MOMENTS = np.stack([WEIGHTS, WEIGHTS * NODES / 3.6])
# One rule is enough while the deceleration varies by less than this factor.
EVEN = 3.0

# Panels that shrink fourfold towards 0, where the deceleration is least.
_PANELS = np.append(0, 0.25 ** np.arange(14, -1, -1))
_GRADED_NODES = (_PANELS[:-1, None] + np.diff(_PANELS)[:, None] * NODES).reshape(-1, 1)
_GRADED_WEIGHTS = (np.diff(_PANELS)[:, None] * WEIGHTS).ravel()
_GRID, _ZOOMS = np.linspace(0, 1, 33)[:, None], 4


def run_out(slowing: Slowing, effort: Value, speed_kmh: Value) -> tuple[Value, Value, Value]:
    """Time and distance from these speeds to rest, and the deceleration at first.

    The first two are infinite where the wagon never stops.
    """
    rates = slowing.at(effort, _NODES_AND_ENDS * speed_kmh)
    time_s, distance_m = _MOMENTS @ (speed_kmh / rates[1:-1])
    distance_m *= speed_kmh
    least = rates.min(axis=0)
    uneven = ~(EVEN * least > rates.max(axis=0))
    if uneven.any():
        time_s[uneven] = distance_m[uneven] = np.where(speed_kmh[uneven] == 0, 0, np.inf)
        cases = np.flatnonzero(uneven & (least > 0) & (speed_kmh > 0))
        if cases.size:
            graded = _graded(slowing.take(cases), pick(effort, cases), speed_kmh[cases])
            time_s[cases], distance_m[cases] = graded
    return time_s, distance_m, rates[-1]


def _graded(slowing: Slowing, effort: Value, speed_kmh: Value) -> tuple[Value, Value]:
    weakest = weakest_speed(slowing, effort, speed_kmh)
    time_s = distance_m = 0.0
    for span in (-weakest, speed_kmh - weakest):
        speeds = weakest + span * _GRADED_NODES
        pace = np.abs(span) / slowing.at(effort, speeds)
        time_s += _GRADED_WEIGHTS @ pace
        distance_m += _GRADED_WEIGHTS @ (pace * speeds) / 3.6
    stops = slowing.at(effort, weakest) > 0
    return np.where(stops, time_s, np.inf), np.where(stops, distance_m, np.inf)


def weakest_speed(slowing: Slowing, effort: Value, speed_kmh: Value) -> Value:
    """The speed from 0 to `speed_kmh` at which the deceleration is least, on ever finer grids."""
    low, width = 0 * speed_kmh, speed_kmh
    for _ in range(_ZOOMS):
        least = slowing.at(effort, low + width * _GRID).argmin(axis=0)
        weakest = low + width * _GRID[least, 0]
        width = width * 2 / (len(_GRID) - 1)
        low = np.minimum(np.maximum(weakest - width / 2, 0), speed_kmh - width)
    return weakest
