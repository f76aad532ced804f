"""The first part of a stop, while the force rises: Runge–Kutta steps in time."""

from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.fast.schedule import Schedule
from pycalc.simulation.fast.slowing import Slowing

# Up to this many cases, a loop over floats is quicker than NumPy's calls.
_FEW = 10


class State(NamedTuple):
    """Arrays over the cases. A speed of zero means that the wagon has stopped."""

    time_s: Value
    speed_kmh: Value
    distance_m: Value


def march(
    slowing: Slowing, speed_kmh: Value, count: int, plan: Schedule, efforts: Value
) -> tuple[Value, Value]:
    """Speeds and distances at the edges of the steps, as arrays of edges × cases.

    What follows a case's first negative speed means nothing.
    """
    paths = np.empty((2, len(plan.edges_s), count), efforts.dtype)
    paths[0, 0], paths[1, 0] = speed_kmh, 0
    if count > _FEW:
        runge_kutta(slowing, plan, efforts, paths[0], paths[1])
        return paths[0], paths[1]
    listed, own_efforts = paths.transpose(2, 0, 1).tolist(), efforts.T.tolist()
    for case, own in enumerate(slowing.each(count)):
        runge_kutta(own, plan, own_efforts[case % len(own_efforts)], *listed[case])
    paths = np.array(listed).transpose(1, 2, 0)
    return paths[0], paths[1]


def runge_kutta(
    slowing: Slowing, plan: Schedule, efforts: Value, speeds: Value, distances: Value
) -> None:
    """Fill in `speeds` and `distances` from their first items, which are floats or arrays."""
    speed, distance = speeds[0], distances[0]
    for edge, (step, start, middle, end) in enumerate(plan.steps):
        at = slowing.coasting if edge < plan.coasting_steps else slowing.at
        first = at(efforts[start], speed)
        second = at(efforts[middle], speed - step / 2 * first)
        third = at(efforts[middle], speed - step / 2 * second)
        fourth = at(efforts[end], speed - step * third)
        # Working in place saves NumPy a new array at every operation.
        second += third
        first += second
        distances[edge + 1] = distance = distance + step / 3.6 * (speed - step / 6 * first)
        first += second
        first += fourth
        speeds[edge + 1] = speed = speed - step / 6 * first


def end_of_rise(
    slowing: Slowing, speed_kmh: Value, count: int, plan: Schedule, samples: Value
) -> State:
    """The state when the force is full, or when the wagon stops if that comes first."""
    efforts = plan.mixed(samples)
    speeds, distances = march(slowing, speed_kmh, count, plan, efforts)
    state = State(
        np.full(count, plan.edges_s[-1]), speeds[-1].astype(float), distances[-1].astype(float)
    )
    halted = speeds <= 0
    if halted.any():
        cases = np.flatnonzero(halted.any(axis=0))
        step = halted[:, cases].argmax(axis=0) - 1
        slowing, column = slowing.take(cases), cases % efforts.shape[1]
        before, after = speeds[step, cases], speeds[step + 1, cases]
        length = plan.edges_s[step + 1] - plan.edges_s[step]
        part, mean_speed = _crossing(
            before,
            after,
            -length * slowing.at(efforts[plan.rows[step, 0], column], before),
            -length * slowing.at(efforts[plan.rows[step, 2], column], after),
        )
        state.time_s[cases] = plan.edges_s[step] + part * length
        state.speed_kmh[cases] = 0
        state.distance_m[cases] = distances[step, cases] + mean_speed * part * length / 3.6
    return state


def _crossing(before: Value, after: Value, slope: Value, end_slope: Value) -> tuple[Value, Value]:
    """Where in 0…1 the cubic with these ends and slopes is zero, and its mean up to there."""
    square = 3 * (after - before) - 2 * slope - end_slope
    cube = 2 * (before - after) + slope + end_slope
    x = np.sqrt(before / (before - after))
    for _ in range(5):
        value = before + x * (slope + x * (square + x * cube))
        x = np.minimum(np.abs(x - value / (slope + x * (2 * square + 3 * x * cube))), 1)
    return x, before + x * (slope / 2 + x * (square / 3 + x * cube / 4))
