"""One stop against time."""

from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking
from pycalc.simulation.fast.solver import Stop, stop
from pycalc.simulation.integrator import integrate

# A wagon that cannot stop is followed for this long at full force.
RUNAWAY_S = 120.0


@dataclass(frozen=True)
class History:
    """Arrays over the moments `time_s`. For a train, share and force are means over the wagons.

    `specific_force` is in the method's unit, and `brake_force_kn` is one wagon's, at the rails.
    """

    time_s: Value
    speed_kmh: Value
    distance_m: Value
    force_share: Value
    specific_force: Value
    brake_force_kn: Value
    deceleration_m_per_s2: Value


def history(braking: Braking, end: Stop | None = None) -> History:
    """The course of a single case, to rest or for `RUNAWAY_S`. Pass its `end` if that is known."""
    braking, shape = braking.flattened()
    if shape:
        raise TypeError("a history is of a single case")
    end = end or stop(braking)
    full_s = braking.build_up.full_force_s + braking.wave.passage_s
    states = integrate(braking, until_s=end.time_s if end.stops else full_s + RUNAWAY_S)
    path = [state[:3] for state in states]
    if end.stops:
        # The curves end at the very figures that are shown beside them.
        path[-1] = end.time_s, 0.0, end.distance_m
    time_s, speed_kmh, distance_m = np.array(path).T
    lags_s = braking.wave.lag_s * np.arange(braking.wave.wagons)[:, None]
    shares = braking.build_up.share(time_s - lags_s)
    specific = braking.specific_force(shares, speed_kmh).mean(axis=0)
    force_kn = braking.brake_force_kn(specific)
    slowing = braking.deceleration_m_per_s2(specific, speed_kmh)
    return History(time_s, speed_kmh, distance_m, shares.mean(axis=0), specific, force_kn, slowing)
