"""Distance and time of a stop."""

import math
from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking, pick
from pycalc.simulation.fast.rising import State, end_of_rise
from pycalc.simulation.fast.schedule import first_schedules, schedule
from pycalc.simulation.fast.single import plain_stop
from pycalc.simulation.fast.slowing import Slowing, brake_effort
from pycalc.simulation.fast.steady import run_out

# A case is settled when halving the steps moves its distance and time by less than this share.
# With a smooth build-up what remains is some 15 times less; corners make it less regular.
_SETTLED_SMOOTH = 2e-4
_SETTLED_ROUGH = 2e-5
_ROUGHER = 25
_MOST_HALVINGS = 8
# Cases solved at once. A record or a train needs hundreds of samples of each case's force.
_BATCH_SMOOTH = 10_000
_BATCH_ROUGH = 500
_MANY = 1000


class Stop(NamedTuple):
    """Distance and time are infinite for a wagon that cannot stop."""

    distance_m: Value
    time_s: Value

    @property
    def stops(self) -> Value:
        return self.distance_m < math.inf


def stop(braking: Braking) -> Stop:
    """Solve every case, to within 0.05 %. The results have the cases' broadcast shape."""
    flat, shape = braking.flattened()
    return Stop(*(shaped(values, shape) for values in stop_flat(flat, math.prod(shape))))


def rough_distances(braking: Braking) -> Value:
    """For a table. Those that are over before the force is full may err by a few times more."""
    flat, shape = braking.flattened()
    return stop_flat(flat, math.prod(shape), _ROUGHER).distance_m.reshape(shape)


def shaped(values: Value, shape: tuple[int, ...]) -> Value:
    return values.reshape(shape) if shape else values.item()


def stop_flat(braking: Braking, count: int, roughness: float = 1) -> Stop:
    """`stop` for a flattened braking of `count` cases."""
    is_smooth = schedule(braking.build_up, braking.wave, 0).weights is None
    is_single = count == 1 and np.ndarray not in map(type, vars(braking).values())
    if is_single and is_smooth and (plain := plain_stop(braking, _SETTLED_SMOOTH)):
        return Stop(np.array(plain[:1]), np.array(plain[1:]))
    result = Stop(np.empty(count), np.empty(count))
    size = _BATCH_SMOOTH if is_smooth else _BATCH_ROUGH
    tolerance = roughness * (_SETTLED_SMOOTH if is_smooth else _SETTLED_ROUGH)
    # Once glibc has freed one large block, it keeps that much memory instead of returning it to
    # the system after each temporary array. The page faults would take longer than the arithmetic.
    np.empty(50 * min(count, _BATCH_SMOOTH))
    # Steps that are too long, or that follow the stop, may overflow; their values are never used.
    with np.errstate(all="ignore"):
        for start in range(0, count, size):
            batch = slice(start, min(start + size, count))
            cases = braking.take(batch) if count > size else braking
            solved = _solve(cases, batch.stop - start, tolerance)
            result.distance_m[batch], result.time_s[batch] = solved
    return result


def _in_single_precision(braking: Braking) -> Braking:
    arrays = {name: v for name, v in vars(braking).items() if isinstance(v, np.ndarray)}
    return braking.but(**{name: array.astype(np.float32) for name, array in arrays.items()})


def _solve(braking: Braking, count: int, tolerance: float) -> Stop:
    result = Stop(np.empty(count), np.empty(count))
    cases: Value = slice(None)
    slowing, effort = Slowing.of(braking), brake_effort(braking, 1.0)
    first, plan = first_schedules(braking.build_up, braking.wave)
    # For many cases the first steps in time take single precision, which errs by about a millionth.
    rising = _in_single_precision(braking) if count > _MANY else braking
    rising_slowing, samples = Slowing.of(rising) if count > _MANY else slowing, plan.samples(rising)
    coarse = end_of_rise(rising_slowing, rising.speed_kmh, count, first, samples)
    for halvings in range(1, _MOST_HALVINGS + 1):
        if halvings > 1:
            plan = schedule(braking.build_up, braking.wave, halvings)
            rising, rising_slowing, samples = braking, slowing, plan.samples(braking)
        fine = end_of_rise(rising_slowing, rising.speed_kmh, len(coarse.time_s), plan, samples)
        time_s, distance_m, first_rate = run_out(slowing, effort, fine.speed_kmh)
        time_s += fine.time_s
        distance_m += fine.distance_m
        result.distance_m[cases], result.time_s[cases] = distance_m, time_s

        speed_error = np.abs(fine.speed_kmh - coarse.speed_kmh)
        delay = speed_error / np.maximum(np.abs(first_rate), 1e-300)
        time_error = np.abs(fine.time_s - coarse.time_s) + delay
        distance_error = np.abs(fine.distance_m - coarse.distance_m) + delay * fine.speed_kmh / 3.6
        settled = (distance_error < tolerance * distance_m) & (time_error < tolerance * time_s)
        # Infinite results pass the test above, so a runaway must show a settled speed instead.
        settled &= (distance_m < np.inf) | (speed_error < tolerance * fine.speed_kmh)
        if settled.all():
            break
        left = np.flatnonzero(~settled)
        cases, braking = np.arange(count)[cases][left], braking.take(left)
        slowing, effort = slowing.take(left), pick(effort, left)
        coarse = State(*(values[left] for values in fine))
    return result
