"""The general integrator: one stop in time, by the formulas that the working shows.

The state is the speed, the position and the tread's temperature. Friction and gradient are
functions of it.

>>> wagon = Braking("actual", coefficient=1.903, speed_kmh=100, mass_t=100)
>>> round(integrate(wagon)[-1].distance_m)
1023
>>> integrate(wagon, gradient=lambda distance_m: -60 * (distance_m > 500))[-1].speed_kmh > 0
True
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas import heat
from pycalc.simulation.braking import Braking

# From the share of the full force, the speed and the tread's rise of temperature. In a train the
# share is an array over the wagons.
Friction: TypeAlias = Callable[[Value, float, float], Value]
# In ‰, from the distance run.
Gradient: TypeAlias = Callable[[float], float]

# The error of a step's speed, as a share of the initial speed.
_TOLERANCE = 2e-6
# A curve through the states looks smooth with this many steps to the rise, and to the stop.
_RISING_STEPS, _SLOWING_STEPS = 20, 30
# With more corners than this in the force, the steps find them by their error alone.
_MOST_CORNERS = 1000
_INSTANT_S = 1e-7


class State(NamedTuple):
    """`tread_rise_degc` counts from the start of the stop, and stays 0 with no `Tread`."""

    time_s: float
    speed_kmh: float
    distance_m: float
    tread_rise_degc: float = 0.0


class Tread(NamedTuple):
    """The treads that take the brake's heat; the fields are the operands of `heat.heat_flux`."""

    wheel_heat_share: float
    braked_axles: float
    wheel_diameter_m: float
    contact_width_m: float
    steel_effusivity: float

    def rise_degc(self, time_s: Value, power_kw: Value, last_only: bool = False) -> Value:
        """At each time, under a wagon's brake power at those times."""
        wheels = self.braked_axles, self.wheel_diameter_m, self.contact_width_m
        flux = heat.heat_flux(self.wheel_heat_share, power_kw, *wheels)
        return heat.temperature_rise(time_s, flux, self.steel_effusivity, last_only)


def integrate(
    braking: Braking,
    friction: Friction | None = None,
    gradient: Gradient | None = None,
    tread: Tread | None = None,
    until_s: float = 3600.0,
) -> list[State]:
    """The states of a single case, to rest or to `until_s`.

    Friction and gradient are the braking's own unless they are given. The steps are
    Bogacki–Shampine's, of the third order, and their length follows their error.
    """
    motion = _Motion(braking, friction, gradient)
    rise, first_kmh = braking.build_up, braking.speed_kmh
    full_s = rise.full_force_s + braking.wave.passage_s
    states, powers_kw = [State(0.0, first_kmh, 0.0)], [0.0]
    step_s, warming = 0.5, 0.0
    for corner_s in (*_corners(braking, until_s), until_s):
        # The force may jump at a corner, so each side of it has a state of its own.
        slowing, powers_kw[-1] = motion.at(states[-1], _INSTANT_S / 2)
        while (state := states[-1]).time_s < corner_s - _INSTANT_S:
            step_s = min(step_s, first_kmh / _SLOWING_STEPS / max(abs(slowing), 1e-12))
            if rise.delay_s <= state.time_s < full_s:
                step_s = min(step_s, (full_s - rise.delay_s) / _RISING_STEPS)
            length_s = min(step_s, corner_s - state.time_s)
            if is_last := state.speed_kmh <= slowing * length_s:
                length_s = state.speed_kmh / slowing
            end, end_slowing, power_kw, error = motion.step(state, slowing, warming, length_s)
            if tread:
                times_s = np.array([*(each.time_s for each in states), end.time_s])
                [rise_degc] = tread.rise_degc(times_s, np.array([*powers_kw, power_kw]), True)
                end = end._replace(tread_rise_degc=float(rise_degc))
            excess = error / (_TOLERANCE * first_kmh)
            has_overshot = end.speed_kmh < -_TOLERANCE * first_kmh
            if (excess > 1 or has_overshot) and length_s > 100 * _INSTANT_S:
                step_s = length_s * (0.9 if excess <= 1 else max(0.2, 0.8 / excess ** (1 / 3)))
                continue
            if length_s == step_s:
                step_s *= min(3, 0.8 / max(excess, 1e-9) ** (1 / 3))
            if end.speed_kmh <= (_TOLERANCE * first_kmh if is_last else 0):
                left_s = end.speed_kmh / end_slowing if end_slowing > 0 else 0
                return [*states, end._replace(time_s=end.time_s + left_s, speed_kmh=0.0)]
            warming = (end.tread_rise_degc - state.tread_rise_degc) / length_s
            states.append(end)
            powers_kw.append(power_kw)
            slowing = end_slowing
        if corner_s < until_s and rise.shares[0]:
            states.append(states[-1]._replace(time_s=states[-1].time_s + _INSTANT_S))
            powers_kw.append(powers_kw[-1])
    return states


def _corners(braking: Braking, until_s: float) -> list[float]:
    """Just before each moment at which some wagon's force starts, bends or is full."""
    rise, wave = braking.build_up, braking.wave
    lags_s = [wave.lag_s * wagon for wagon in range(wave.wagons)]
    if len(rise.times_s) * len(lags_s) > _MOST_CORNERS:
        lags_s = [0, wave.passage_s]
    times_s = {time_s + lag_s - _INSTANT_S / 4 for time_s in rise.times_s for lag_s in lags_s}
    return sorted(time_s for time_s in times_s if 0 < time_s < until_s)


class _Motion:
    """The equation of motion. Decelerations here are in km/h per second."""

    def __init__(self, braking: Braking, friction: Friction | None, gradient: Gradient | None):
        self._braking, self._friction, self._gradient = braking, friction, gradient
        self._equation, self._resistance = braking.equation, braking.resistance_law.at
        wave = braking.wave
        self._lags_s = wave.lag_s * np.arange(wave.wagons) if wave.passage_s else None

    def at(self, state: tuple[float, ...], later_s: float = 0) -> tuple[float, float]:
        """The deceleration, and a wagon's brake power in kW."""
        braking, (time_s, speed_kmh, distance_m, rise_degc) = self._braking, state
        if self._lags_s is None:
            share = braking.build_up.share(time_s + later_s)
        else:
            share = braking.build_up.share(time_s + later_s - self._lags_s)
        if self._friction:
            force = braking.force_with(share, self._friction(share, speed_kmh, rise_degc))
        else:
            force = braking.specific_force(share, speed_kmh)
        force = force if self._lags_s is None else float(force.mean())
        resistance = self._resistance(speed_kmh, braking.mass_t / braking.axles)
        gradient = self._gradient(distance_m) if self._gradient else braking.gradient_permille
        power_kw = braking.brake_force_kn(force) * speed_kmh / 3.6
        return 3.6 * self._equation(force, resistance, gradient), power_kw

    def step(
        self, start: State, first: float, warming: float, step_s: float
    ) -> tuple[State, float, float, float]:
        """The state at its end, `at` that state, and the error of its speed.

        Within a step the tread goes on `warming` as it did in the last, in °C per second.
        """
        time_s, speed, distance_m, rise_degc = start

        def after(part_s: float, slowing: float, mean_kmh: float) -> tuple[float, ...]:
            run_m = distance_m + part_s * mean_kmh / 3.6
            return time_s + part_s, speed - part_s * slowing, run_m, rise_degc + part_s * warming

        half = after(step_s / 2, first, speed)
        second = self.at(half)[0]
        late = after(0.75 * step_s, second, half[1])
        third = self.at(late)[0]
        slowing = (2 * first + 3 * second + 4 * third) / 9
        end = State(*after(step_s, slowing, (2 * speed + 3 * half[1] + 4 * late[1]) / 9))
        last, power_kw = self.at(end)
        error = step_s * abs(-5 * first + 6 * second + 8 * third - 9 * last) / 72
        return end, last, power_kw, error
