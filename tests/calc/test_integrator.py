"""The general integrator, against SciPy and closed forms; and the fast path against it."""

import math

import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from pycalc import distance
from pycalc.formulas import friction
from pycalc.simulation import Braking, stop
from pycalc.simulation.integrator import Tread, integrate
from support.oracle import Wagon
from support.stops import as_braking, random_wagon

LOADED = Braking("actual", 1.903, 100, 100)
TREAD = Tread(0.95, 4, 0.95, 0.08, 12.9)


@pytest.mark.parametrize("seed", range(60))
def test_the_fast_path_agrees_with_the_general_one(seed):
    braking = as_braking(random_wagon(seed))
    fast = stop(braking)
    end = integrate(braking, until_s=2 * fast.time_s if fast.stops else 600)[-1]
    if fast.stops:
        assert (end.distance_m, end.time_s) == approx((fast.distance_m, fast.time_s), rel=1e-3)
    else:
        assert end.speed_kmh > 0


def test_a_gradient_that_changes_along_the_track():
    def gradient(distance_m):
        return -15 * math.sin(distance_m / 300)

    def motion(t, state):
        wagon = Wagon("actual", 1.903, 100, gradient=gradient(state[1]))
        return wagon.acceleration(t, state[0]), state[0] / 3.6

    def at_rest(t, state):
        return state[0]

    at_rest.terminal = True
    expected_m = solve_ivp(motion, (0, 600), (100, 0), events=at_rest, rtol=1e-9).y[1, -1]
    assert integrate(LOADED, gradient=gradient)[-1].distance_m == approx(expected_m, rel=1e-4)


def test_a_friction_that_is_a_function():
    def wet(share, speed_kmh, rise_degc):
        return 0.8 * LOADED.friction(share, speed_kmh)

    expected_m = Wagon("actual", 1.903, 100, factor=0.8).stop()[0]
    assert integrate(LOADED, wet)[-1].distance_m == approx(expected_m, rel=1e-4)


def faded_by_small_steps(step_s=0.02):
    """Friction falls a tenth for each 100 °C; the flux of each step is summed exactly."""
    wagon, area_m2 = Wagon("actual", 1.903, 100), 8 * math.pi * 0.95 * 0.08
    speed, run_m, rise, fluxes = 100.0, 0.0, 0.0, []
    weights = [math.sqrt(n + 1) - math.sqrt(n) for n in range(5000)]
    while speed > 0:
        t = (len(fluxes) + 0.5) * step_s
        faded = Wagon("actual", 1.903, 100, factor=1 - rise / 1000)
        fluxes.insert(0, 0.95 * faded.brake(t, speed) * wagon.mass / 1000 * speed / 3.6 / area_m2)
        change = faded.acceleration(t, speed) * step_s
        run_m, speed = run_m + (speed + change / 2) / 3.6 * step_s, speed + change
        rise = 2 * math.sqrt(step_s / math.pi) / 12.9 * sum(map(float.__mul__, weights, fluxes))
    return run_m


def test_a_friction_that_fades_with_the_treads_temperature():
    def faded(share, speed_kmh, rise_degc):
        return (1 - rise_degc / 1000) * LOADED.friction(share, speed_kmh)

    expected_m = faded_by_small_steps()
    assert expected_m > 1.05 * 1023.3
    assert integrate(LOADED, faded, tread=TREAD)[-1].distance_m == approx(expected_m, rel=1e-3)


def test_the_stop_follows_the_friction_law_that_the_working_shows(monkeypatch):
    own = friction._speed_factor
    monkeypatch.setattr(
        friction, "_speed_factor", lambda *given, **named: 0.8 * own(*given, **named)
    )
    expected_m = Wagon("actual", 1.903, 100, factor=0.8).stop()[0]
    solution = distance.solve(given="coefficient", coefficient_kn_per_t=1.903, speed_kmh=100)
    assert solution.results["distance_m"] == approx(expected_m, rel=1e-3)
    assert integrate(LOADED)[-1].distance_m == approx(expected_m, rel=1e-3)
