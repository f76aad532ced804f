"""The equations of a stop written out afresh and solved by SciPy; nothing here is from pycalc."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

ACTUAL_FRICTION = {
    "composite": lambda k, v: 0.44 * (0.1 * k + 20) / (0.4 * k + 20) * (v + 150) / (2 * v + 150),
    "cast_iron": lambda k, v: 0.6 * (1.6 * k + 100) / (8 * k + 100) * (v + 100) / (5 * v + 100),
    "phosphorous": lambda k, v: 0.5 * (1.6 * k + 100) / (5.2 * k + 100) * (v + 100) / (5 * v + 100),
}
CALCULATED_FRICTION = {
    "composite": lambda v: 0.36 * (v + 150) / (2 * v + 150),
    "cast_iron": lambda v: 0.27 * (v + 100) / (5 * v + 100),
    "phosphorous": lambda v: 0.30 * (v + 100) / (5 * v + 100),
}
NEVER_S = 1e7


@dataclass(frozen=True)
class Wagon:
    """`record` is the build-up as (times, shares), or None for the standard one."""

    method: str
    coefficient: float
    speed: float
    mass: float = 100
    axles: int = 4
    blocks: int = 8
    gradient: float = 0
    factor: float = 1
    material: str = "composite"
    kind: str = "freight"
    record: tuple | None = None
    wagons: int = 1
    lag: float = 0

    def brake(self, t, v):
        """Mean specific brake force over the wagons."""
        since = t - self.lag * np.arange(self.wagons)
        if self.record is None:
            share = np.sin(np.radians(5 * (np.clip(since, 2, 20) - 2)))
        else:
            share = np.interp(since, *self.record, left=0)
        if self.method == "actual":
            force = self.coefficient * self.mass / self.blocks * share
            friction = ACTUAL_FRICTION[self.material](force, v)
        else:
            friction = CALCULATED_FRICTION[self.material](v) if self.method == "calculated" else 1
        return 1000 * self.factor * self.coefficient * (share * friction).sum() / self.wagons

    def acceleration(self, t, v):
        """In km/h per second."""
        q, v = self.mass / self.axles, max(v, -5)
        passenger = 0.7 + (8 + 0.16 * v + 0.0023 * v * v) / q
        if self.method == "actual":
            freight = 5.2 + (34.2 + 0.732 * v + 0.022 * v * v) / q
            w = freight if self.kind == "freight" else 9.81 * passenger
            return -12.2 * (self.brake(t, v) + w + 9.81 * self.gradient) / 3600
        w = 0.7 + (3 + 0.09 * v + 0.002 * v * v) / q if self.kind == "freight" else passenger
        return -120 * (self.brake(t, v) + w + self.gradient) / 3600

    def solve(self, until=NEVER_S):
        """Time, speed and distance at rest, or at `until` if the wagon is still moving."""

        def motion(t, state, start, end):
            # Staying inside the piece keeps a jump at either end out of it.
            inside = min(max(t, start + 1e-11), end - 1e-11)
            return self.acceleration(inside, state[0]), state[0] / 3.6

        def at_rest(t, state, *_):
            return state[0]

        at_rest.terminal = True
        knots = (2, 20) if self.record is None else self.record[0]
        corners = {knot + self.lag * wagon for knot in knots for wagon in range(self.wagons)}
        state = [self.speed, 0]
        for start, end in pairwise(sorted({0, until, *(t for t in corners if t < until)})):
            run = solve_ivp(
                motion,
                (start, end),
                state,
                method="LSODA" if end == NEVER_S else "RK45",
                events=at_rest,
                args=(start, end),
                rtol=1e-10,
                atol=1e-10,
            )
            state = run.y[:, -1]
            if run.status == 1:
                return run.t[-1], 0.0, state[1]
        return until, *state

    def stop(self):
        """Distance and time; infinite if the wagon never stops."""
        time, speed, distance = self.solve()
        return (math.inf, math.inf) if speed else (distance, time)
