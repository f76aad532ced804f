"""The stop solved backwards: what gives a wanted distance."""

import math
from collections.abc import Callable

import numpy as np

from pycalc.core.expression import Value
from pycalc.simulation.braking import Braking
from pycalc.simulation.solver import shaped, stop_flat

# The least, a usual and the greatest value that is tried.
_COEFFICIENTS = {"actual": (1e-5, 2, 100), "calculated": (1e-6, 0.2, 10), "disc": (1e-6, 0.08, 10)}
_SPEEDS_KMH = (0.1, 90, 400)
_CLOSE = 1e-10
# Secant steps normally settle within ten tries; from then on every other step is a bisection.
_PATIENCE = 10
_MOST_TRIES = 100


def coefficient_for(braking: Braking, distance_m: Value) -> Value:
    """The coefficient that stops each case in `distance_m`; the braking's own is ignored.

    It is 0 where the wagon stops sooner with no brake, and infinite where no brake would do.
    """
    return _solve(braking, "coefficient", distance_m, _COEFFICIENTS[braking.method], -0.65)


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
        tried = flat.take(cases).but(**{name: np.exp(x) if len(x) > 1 else math.exp(x[0])})
        found = stop_flat(tried, len(cases)).distance_m
        return math.copysign(1, power) * np.log(found / wanted[cases])

    with np.errstate(all="ignore"):
        least, usual, most = np.log(span)
        roots = _rising_root(excess, len(wanted), (least, usual, most), abs(power))
    return shaped(np.exp(roots), shape)


def _rising_root(
    function: Callable[[Value, Value], Value],
    count: int,
    span: tuple[float, float, float],
    usual_slope: float,
) -> Value:
    """Roots of rising functions by secant steps within brackets; ±∞ for one outside the span."""
    least, usual, most = span
    roots, cases = np.empty(count), np.arange(count)
    low, high = np.full(count, -np.inf), np.full(count, np.inf)
    x = np.full(count, usual)
    last_x = last_y = np.full(count, np.nan)
    for tries in range(_MOST_TRIES):
        if not cases.size:
            break
        y = function(cases, x)
        low, high = np.where(y < 0, x, low), np.where(y < 0, high, x)
        outside = (low == most) | (high == least)
        roots[cases] = np.where(outside, -np.inf * y, x)
        going = ~(outside | (np.abs(y) < _CLOSE) | (high - low < _CLOSE))
        slope = (y - last_y) / (x - last_x)
        secant = x - y / np.where(np.isfinite(slope), slope, usual_slope)
        secant = np.minimum(np.maximum(secant, least), most)
        trusted = (low < secant) & (secant < high) & (tries < _PATIENCE or tries % 2 == 0)
        middle = np.minimum(np.maximum((low + high) / 2, least), most)
        following = np.where(trusted, secant, middle)
        cases, low, high = cases[going], low[going], high[going]
        last_x, last_y, x = x[going], y[going], following[going]
    return roots
