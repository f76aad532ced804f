"""Time steps over the build-up, and the brake's effort at the start, middle and end of each.

The effort is the deceleration that the force of the moment would give at rest.

One wagon with a smooth build-up is simply sampled. A measured record or a train has too many
corners to end a step at each, so within a step its effort is replaced by the straight line with the
same impulse and the same first moment. That keeps the speed and the distance at the step's end.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking
from pycalc.simulation.build_up import BuildUp, Wave
from pycalc.simulation.fast.slowing import brake_effort

# Before the brake acts the motion is so nearly uniform that its steps need no halving.
_COASTING_STEP_S = 2.0
_LONGEST_STEP_S = 10.0
# The effort is taken as straight between samples, this many to a rise from zero to full force.
_SAMPLES = 128


@dataclass(frozen=True)
class Schedule:
    """The effort is found at the `shares`, and mixed by the `weights` if there are any.

    `rows` has for each step the rows of that result which belong to its start, middle and end.
    """

    edges_s: Value
    shares: Value
    rows: Value
    weights: Value | None = None
    coasting_steps: int = 0

    @cached_property
    def steps(self) -> list[tuple[float, int, int, int]]:
        """The length and the rows of each step."""
        return list(zip(np.diff(self.edges_s).tolist(), *self.rows.T.tolist(), strict=True))

    def samples(self, braking: Braking) -> Value:
        """An array of shares × cases, with a single column if the cases share their brake."""
        precision = np.result_type(braking.coefficient, 1.0)
        return brake_effort(braking, self.shares.astype(precision, copy=False)[:, None])

    def mixed(self, samples: Value) -> Value:
        return samples if self.weights is None else self.weights @ samples


@lru_cache(maxsize=32)
def schedule(build_up: BuildUp, wave: Wave, halvings: int) -> Schedule:
    """Steps from the application of the brake until the last wagon has its full force."""
    end_s = build_up.full_force_s + wave.passage_s
    delay_s = build_up.delay_s
    coasting = np.linspace(0, delay_s, math.ceil(delay_s / _COASTING_STEP_S) + 1)
    steps = math.ceil((end_s - delay_s) / _LONGEST_STEP_S) << halvings
    edges = np.append(coasting, np.linspace(delay_s, end_s, steps + 1)[1:])
    steps_s = np.diff(edges)
    if len(build_up.times_s) <= 2 and not wave.passage_s:
        times = edges[:-1, None] + steps_s[:, None] * [0, 0.5, 1]
        # A force that starts with a jump must not reach back into the step before it.
        shares = build_up.share(times) * (times[:, 1:2] > delay_s)
        distinct, rows = np.unique(shares, return_inverse=True)
        rows = rows.reshape(-1, 3)
        return Schedule(edges, distinct, rows, coasting_steps=len(coasting) - 1)
    times = _sample_times(build_up)
    rows, weights = np.arange(3 * len(steps_s)).reshape(-1, 3), _weights(edges, times, wave)
    return Schedule(edges, build_up.share(times), rows, weights)


@lru_cache(maxsize=8)
def first_schedules(build_up: BuildUp, wave: Wave) -> tuple[Schedule, Schedule]:
    """With no halving and with one. The first takes its efforts from the samples of the second."""
    coarse, fine = (schedule(build_up, wave, halvings) for halvings in (0, 1))
    # A force that is full from the start takes no steps.
    if coarse.weights is None and coarse.steps:
        rows = np.abs(coarse.shares[coarse.rows][..., None] - fine.shares).argmin(axis=-1)
        coarse = replace(coarse, shares=fine.shares, rows=rows)
    return coarse, fine


@lru_cache(maxsize=8)
def _sample_times(build_up: BuildUp) -> Value:
    """The record's own times, and more where the force is low and friction changes fastest."""
    times = [np.array(build_up.times_s[:1])]
    for (start, low), (end, high) in pairwise(zip(build_up.times_s, build_up.shares, strict=True)):
        parts = int(np.ceil(_SAMPLES * abs(high**0.5 - low**0.5)))
        if parts > 1:
            shares = np.linspace(low**0.5, high**0.5, parts + 1)[1:-1] ** 2
            times.append(start + (end - start) * (shares - low) / (high - low))
        times.append(np.array([end]))
    return np.concatenate(times)


def _weights(edges: Value, times: Value, wave: Wave) -> Value:
    first, second, third = _mean_powers(edges[:, None] - times, wave)
    impulse = _integral_weights(first, second / 2, times)
    moment = _integral_weights(second / 2, third / 6, times)
    steps = np.diff(edges)[:, None]
    mean = np.diff(impulse, axis=0) / steps
    start = 6 * (np.diff(moment, axis=0) - steps * impulse[:-1]) / steps**2 - 2 * mean
    return np.stack([start, mean, 2 * mean - start], axis=1).reshape(-1, len(times))


def _mean_powers(elapsed: Value, wave: Wave) -> tuple[Value, Value, Value]:
    """Means over the wagons of x, x² and x³, where x = max(0, elapsed − the wagon's lag)."""
    if wave.passage_s:
        started = np.clip(np.ceil(elapsed / wave.lag_s), 0, wave.wagons)
    else:
        started = wave.wagons * (elapsed > 0)
    mean = elapsed - wave.lag_s * (started - 1) / 2
    variance = wave.lag_s**2 * (started**2 - 1) / 12
    part, square = started / wave.wagons, mean * mean
    return part * mean, part * (square + variance), part * mean * (square + 3 * variance)


def _integral_weights(of_jump: Value, of_ramp: Value, times: Value) -> Value:
    """Weights of a broken line's samples, given the integrals of a unit jump and a unit ramp."""
    of_rise = -np.diff(of_ramp, axis=1) / np.diff(times)
    return -np.diff(np.hstack([of_jump[:, :1], of_rise]), axis=1, append=0.0)
