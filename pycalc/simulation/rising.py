"""The first part of a stop, while the force rises: Runge–Kutta steps in time."""

from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking, Slowing, pick
from pycalc.simulation.schedule import Schedule

# Up to this many cases, a loop over floats is quicker than NumPy's calls.
_FEW = 12


class State(NamedTuple):
    """Arrays over the cases. A speed of zero means that the wagon has stopped."""

    time_s: Value
    speed_kmh: Value
    distance_m: Value


def march(braking: Braking, count: int, plan: Schedule, grips: Value) -> tuple[Value, Value]:
    """Speeds and distances at the edges of the steps, as arrays of edges × cases.

    What follows a case's first negative speed means nothing.
    """
    slowing = braking.slowing()
    if count > _FEW:
        start = np.broadcast_to(braking.speed_kmh, count)
        speeds, distances = _runge_kutta(slowing, start, plan.steps_s, grips)
        return np.array(speeds), np.array(distances)
    paths = [
        _runge_kutta(
            Slowing(*map(float, slowing.take(case))),
            float(pick(braking.speed_kmh, case)),
            plan.steps_s,
            grips[:, :, case % grips.shape[2]].tolist(),
        )
        for case in range(count)
    ]
    both: Value = np.array(paths).T
    return both[:, 0], both[:, 1]


def _runge_kutta(
    slowing: Slowing, speed: Value, steps_s: list[float], grips: Value
) -> tuple[list[Value], list[Value]]:
    at, distance = slowing.at, 0 * speed
    speeds, distances = [speed], [distance]
    for step, (start, middle, end) in zip(steps_s, grips, strict=True):
        first = at(start, speed)
        second = at(middle, speed - step / 2 * first)
        third = at(middle, speed - step / 2 * second)
        fourth = at(end, speed - step * third)
        inner = second + third
        three = first + inner
        distance = distance + step / 3.6 * (speed - step / 6 * three)
        speed = speed - step / 6 * (three + inner + fourth)
        speeds.append(speed)
        distances.append(distance)
    return speeds, distances


def end_of_rise(braking: Braking, count: int, plan: Schedule) -> State:
    """The state when the force is full, or when the wagon stops if that comes first."""
    grips = plan.grips(braking)
    speeds, distances = march(braking, count, plan, grips)
    state = State(np.full(count, plan.edges_s[-1]), speeds[-1].copy(), distances[-1].copy())
    halted = speeds <= 0
    if halted.any():
        cases = np.flatnonzero(halted.any(axis=0))
        step = halted[:, cases].argmax(axis=0) - 1
        slowing, column = braking.slowing().take(cases), cases % grips.shape[2]
        before, after = speeds[step, cases], speeds[step + 1, cases]
        length = plan.edges_s[step + 1] - plan.edges_s[step]
        part, mean_speed = _crossing(
            before,
            after,
            -length * slowing.at(grips[step, 0, column], before),
            -length * slowing.at(grips[step, 2, column], after),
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
