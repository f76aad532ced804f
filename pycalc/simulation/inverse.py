"""The stop solved backwards: what gives a wanted distance."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking
from pycalc.simulation.fast.slowing import Slowing, brake_effort
from pycalc.simulation.fast.solver import shaped, stop_flat

# The least, a usual and the greatest value that is tried.
_COEFFICIENTS = {"actual": (1e-5, 2, 100), "calculated": (1e-6, 0.2, 10), "disc": (1e-6, 0.08, 10)}
_SPEEDS_KMH = (0.1, 90, 400)
_CLOSE = 1e-10
_NEAR = 1e-3
# Secant steps normally settle within ten tries; from then on every other step is a bisection.
_PATIENCE = 10
_MOST_TRIES = 100
_MOST_REMEMBERED = 32


def coefficient_for(braking: Braking, distance_m: Value) -> Value:
    """The coefficient that stops each case in `distance_m`; the braking's own is ignored.

    It is 0 where the wagon stops sooner with no brake, and infinite where no brake would do.
    """
    braking = braking.but(coefficient=distance_m)
    if np.ndim(braking.mass_t) == 1 and len(braking.mass_t) <= _MOST_REMEMBERED:
        braking = braking.but(mass_t=tuple(braking.mass_t))
    is_plain = not any(isinstance(value, np.ndarray | list) for value in vars(braking).values())
    return (_remembered if is_plain else _coefficient)(braking)


def _coefficient(braking: Braking) -> Value:
    """The wanted distance stands in the place of the coefficient."""
    span = _COEFFICIENTS[braking.method]
    return _solve(braking, "coefficient", braking.coefficient, span, -0.65)


# What a wagon requires stays the same while its design is edited. Callers only read the result.
_remembered = lru_cache(16)(_coefficient)


def speed_for(braking: Braking, distance_m: Value) -> Value:
    """The greatest speed from which each case stops in `distance_m`; its own speed is ignored.

    It is 0 where there is none, and infinite where it is above 400 km/h.
    """
    return _solve(braking, "speed_kmh", distance_m, _SPEEDS_KMH, 1.8)


def _solve(
    braking: Braking, name: str, distance_m: Value, span: tuple[float, ...], power: float
) -> Value:
    """The distance is close to a `power` of the unknown, so the search is in logarithms."""
    # The distances stand in for the unknown, so that they are broadcast with the other numbers.
    flat, shape = braking.but(**{name: distance_m}).flattened()
    wanted = np.broadcast_to(getattr(flat, name), math.prod(shape))

    def excess(cases: Value, x: Value) -> Value:
        tried = flat.take(cases) if len(cases) < len(wanted) else flat
        tried = tried.but(**{name: np.exp(x) if len(x) > 1 else math.exp(x[0])})
        found = stop_flat(tried, len(cases)).distance_m
        return math.copysign(1, power) * np.log(found / wanted[cases])

    with np.errstate(all="ignore"):
        least, usual, most = np.log(span)
        first = np.full(len(wanted), usual)
        if name == "coefficient":
            guess = np.log(_rough_coefficient(flat.but(coefficient=span[1]), wanted))
            first = np.where((least < guess) & (guess < most), guess, usual)
        roots = _rising_root(excess, first, (least, most), abs(power))
    return shaped(np.exp(roots), shape)


def _rough_coefficient(braking: Braking, distance_m: Value) -> Value:
    """A first guess, from a uniform stop under the forces at two thirds of the speed."""
    speed_kmh, slowing = braking.speed_kmh, Slowing.of(braking)
    braked_m = distance_m - speed_kmh * braking.build_up.lost_time_s / 3.6
    efforts = 0.0, brake_effort(braking, 1.0)
    idle, braked = (slowing.at(effort, speed_kmh / 1.5) for effort in efforts)
    return braking.coefficient * (speed_kmh**2 / (7.2 * braked_m) - idle) / (braked - idle)


def _rising_root(
    function: Callable[[Value, Value], Value],
    x: Value,
    span: tuple[float, float],
    usual_slope: float,
) -> Value:
    """Roots of rising functions by secant steps from `x`; ±∞ for one outside the span."""
    (least, most), count = span, len(x)
    roots, cases = np.empty(count), np.arange(count)
    low, high = np.full(count, -np.inf), np.full(count, np.inf)
    last_x = last_y = np.full(count, np.nan)
    for tries in range(_MOST_TRIES if count else 0):
        y = function(cases, x)
        low, high = np.where(y < 0, x, low), np.where(y < 0, high, x)
        outside = (low == most) | (high == least)
        slope = (y - last_y) / (x - last_x)
        secant = x - y / np.where(np.isfinite(slope), slope, usual_slope)
        secant = np.minimum(np.maximum(secant, least), most)
        trusted = (low < secant) & (secant < high) & (tries < _PATIENCE or tries % 2 == 0)
        # What a secant step leaves is of the order of the last two misses multiplied.
        is_last = trusted & (np.abs(y * last_y) < _CLOSE) & (np.abs(last_y) < _NEAR)
        roots[cases] = np.where(outside, -np.inf * y, np.where(is_last, secant, x))
        going = ~(outside | is_last | (np.abs(y) < _CLOSE) | (high - low < _CLOSE))
        if not going.any():
            break
        middle = np.minimum(np.maximum((low + high) / 2, least), most)
        following = np.where(trusted, secant, middle)
        cases, low, high = cases[going], low[going], high[going]
        last_x, last_y, x = x[going], y[going], following[going]
    return roots
