import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pycalc.core.sources import DERIVED
from pycalc.formulas.resistance import Resistance
from pycalc.simulation import (
    STANDARD,
    Braking,
    BuildUp,
    Wave,
    coefficient_for,
    history,
    speed_for,
    stop,
)
from support.oracle import Wagon
from support.stops import as_braking, random_wagon

PROMISED = 5e-4
LOADED = Braking("actual", 1.903, 100, 100)
IN_VACUUM = Braking("disc", 0.108, 72, 60, resistance=Resistance(0, 0, 0, 0, DERIVED))


@pytest.mark.parametrize("seed", range(100))
def test_agrees_with_solve_ivp_over_the_whole_range(seed):
    wagon = random_wagon(seed)
    assert stop(as_braking(wagon)) == approx(wagon.stop(), rel=PROMISED)


@pytest.mark.parametrize(
    "wagon",
    [
        Wagon("actual", 6, 10),
        Wagon("actual", 1.5, 5, gradient=40),
        Wagon("actual", 3, 5, gradient=-50),
        Wagon("actual", 1.5, 90, wagons=100, lag=0.05, gradient=-10),
        Wagon("calculated", 0.6, 20, material="cast_iron", record=((3,), (1,)), wagons=30, lag=0.3),
    ],
    ids=["before full force", "before any force", "gains speed first", "long train", "jumps"],
)
def test_agrees_with_solve_ivp_in_awkward_stops(wagon):
    assert stop(as_braking(wagon)) == approx(wagon.stop(), rel=PROMISED)


@pytest.mark.parametrize("material", ["composite", "cast_iron"])
@pytest.mark.parametrize("speed", [40, 200])
@pytest.mark.parametrize("margin", [1e-1, 1e-3, -1e-3])
def test_on_the_edge_of_running_away(material, speed, margin):
    wagon = Wagon("calculated", 0.1, speed, mass=30, material=material)
    holds, runs = 0.0, -60.0
    for _ in range(25):
        middle = (holds + runs) / 2
        stops = stop(as_braking(replace(wagon, gradient=middle))).stops
        holds, runs = (middle, runs) if stops else (holds, middle)
    wagon = replace(wagon, gradient=holds + margin)
    expected = wagon.stop()
    assert math.isfinite(expected[0]) == (margin > 0)
    assert stop(as_braking(wagon)) == approx(expected, rel=PROMISED)


def test_a_noisy_record_at_the_step_of_a_test_stand():
    times = np.arange(0, 12, 0.05)
    noise = np.random.default_rng(7).normal(0, 0.01, len(times))
    shares = np.append(np.clip(1 - np.exp(-times / 3) + noise, 0, 0.999)[:-1], 1)
    wagon = Wagon("actual", 2.5, 40, record=(tuple(times.tolist()), tuple(shares.tolist())))
    assert stop(as_braking(wagon)) == approx(wagon.stop(), rel=PROMISED)


@pytest.mark.parametrize(("delay", "full"), [(0, 0), (3, 3), (1, 7)])
def test_constant_deceleration_in_closed_form(delay, full):
    # 108 N/kN is 1 m/s², and 72 km/h is 20 m/s.
    lost, rise = (delay + full) / 2, full - delay
    expected = (20 * lost + 200 - rise**2 / 24, lost + 20)
    assert stop(IN_VACUUM.but(build_up=BuildUp.linear(delay, full))) == approx(expected, rel=1e-9)


def test_an_array_gives_what_its_cases_give_alone():
    cases = LOADED.but(
        coefficient=np.geomspace(0.1, 15, 5)[:, None, None],
        speed_kmh=np.array([5, 30, 160])[:, None],
        gradient_permille=[-40, -6, 25],
    )
    for wave in (Wave(), Wave(40, 0.06)):
        together = stop(cases.but(wave=wave))
        assert together.stops.any() and not together.stops.all()
        for i, j, k in np.ndindex(5, 3, 3):
            alone = LOADED.but(
                coefficient=cases.coefficient[i, 0, 0],
                speed_kmh=cases.speed_kmh[j, 0],
                gradient_permille=cases.gradient_permille[k],
                wave=wave,
            )
            assert together.distance_m[i, j, k] == approx(stop(alone).distance_m, rel=1e-9)


def test_many_batches_and_none():
    distances = stop(LOADED.but(friction_factor=np.linspace(0.7, 1.3, 12001))).distance_m
    assert (np.diff(distances) < 0).all()
    assert distances[6000] == approx(Wagon("actual", 1.903, 100).stop()[0], rel=PROMISED)
    assert stop(LOADED.but(speed_kmh=[])).distance_m.shape == (0,)


@given(st.integers(0, 10**6))
def test_the_inverses_give_the_distance_back(seed):
    braking = as_braking(random_wagon(seed))
    distance = stop(braking).distance_m
    if distance < 1e5:
        assert speed_for(braking, distance) == approx(braking.speed_kmh, rel=PROMISED)
        found = braking.but(coefficient=coefficient_for(braking, distance))
        assert stop(found).distance_m == approx(distance, rel=PROMISED)


def test_the_inverses_on_arrays_and_where_there_is_no_answer():
    coefficients = coefficient_for(LOADED, [50, 1023.3, 1e6])
    assert coefficients == approx([math.inf, 1.903, 0], abs=1e-3)
    speeds = speed_for(LOADED.but(gradient_permille=[-60, 0, 0]), [10, 1023.3, 1e6])
    assert speeds == approx([0, 100, math.inf], abs=0.01)


@pytest.mark.parametrize("seed", range(200, 225))
def test_a_history_lies_on_the_path_of_solve_ivp(seed):
    wagon = random_wagon(seed)
    course = history(as_braking(wagon))
    assert (np.diff(course.time_s) > 0).all()
    at = 2 * len(course.time_s) // 3
    time, speed, distance = wagon.solve(until=course.time_s[at])
    assert course.speed_kmh[at] == approx(speed, abs=1e-3 * wagon.speed)
    assert course.distance_m[at] == approx(distance, rel=1e-3)
    expected = -wagon.acceleration(time, course.speed_kmh[at]) / 3.6
    assert course.deceleration_m_per_s2[at] == approx(expected)


def test_the_work_of_the_brake_is_the_kinetic_energy():
    course = history(IN_VACUUM)
    work_kj = np.trapezoid(course.brake_force_kn, course.distance_m)
    # ζ = 120 stands for a mass 9.81·12.96/120 times the wagon's own.
    assert work_kj == approx(60 * 9.81 * 12.96 / 120 * 20**2 / 2, rel=1e-3)


@pytest.mark.parametrize(
    ("times", "pressures"), [([0, 2, 2], [0, 1, 2]), ([0, 1], [0, 0]), ([0, 1], [-1, 5])]
)
def test_an_impossible_record_is_refused(times, pressures):
    with pytest.raises(ValueError, match="must rise"):
        BuildUp.measured(times, pressures)


@pytest.mark.parametrize("seed", range(30))
def test_a_case_stops_alike_alone_and_among_thousands(seed):
    braking = as_braking(random_wagon(seed)).but(build_up=STANDARD, wave=Wave(1, 0))
    same = {name: np.full(2000, getattr(braking, name)) for name in ("coefficient", "speed_kmh")}
    assert stop(braking.but(**same)).distance_m == approx(stop(braking).distance_m, rel=2e-5)
