"""The stop in plain steps of time, as it is worked by hand."""

from typing import NamedTuple

import numpy as np

from pycalc.formulas.motion import next_speed, step_length
from pycalc.simulation.braking import Braking

MOST_STEPS = 3000


class HandStep(NamedTuple):
    """Time, share, speed and distance are those at the step's end."""

    time_s: float
    force_share: float
    specific_force: float
    deceleration_m_per_s2: float
    speed_kmh: float
    distance_m: float


def hand_steps(braking: Braking, step_s: float) -> list[HandStep] | None:
    """Steps of one wagon with the force of their end and the speed of their start.

    The last one is cut short at the stop. None if `MOST_STEPS` do not get there.
    """
    rising = min(int(braking.build_up.full_force_s / step_s) + 1, MOST_STEPS)
    shares = braking.build_up.share(step_s * np.arange(1, rising + 1)).tolist()
    speed, distance, steps = braking.speed_kmh, 0.0, []
    for done in range(MOST_STEPS):
        share = shares[done] if done < rising else 1.0
        force = braking.specific_force(share, speed)
        slowing = braking.deceleration_m_per_s2(force, speed)
        after, length_s = next_speed(speed, slowing, step_s), step_s
        if after <= 0:
            after, length_s = 0.0, step_s * speed / (speed - after)
        distance += step_length(speed, after, length_s)
        steps.append(HandStep(done * step_s + length_s, share, force, slowing, after, distance))
        if not after:
            return steps
        speed = after
    return None
