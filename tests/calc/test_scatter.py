import math
import random
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from pycalc import InputError, scatter
from pycalc.statistics.distributions import normal_draws

NO_SPREAD = {"pressure_spread_kpa": 0, "stroke_spread_m": 0, "friction_spread_percent": 0}
# Composite friction at 20 kN and 120 km/h.
NOMINAL = 0.44 * 22 / 28 * 270 / 390


def table(rows):
    names = ("speed_kmh", "block_force_kn", "actual_friction", "temperature_degc")
    return "\n".join(",".join(map(str, row)) for row in (names[: len(rows[0])], *rows))


def regime(mean, deviation):
    """Three samples with exactly this mean and standard deviation."""
    return [(120, 20, mean + side * deviation) for side in (-1, 0, 1)]


def warned(solution):
    return {warning.key for warning in solution.warnings}


def stops(**inputs):
    return scatter.solve(study="distance", **inputs)


def test_a_band_of_two_deviations_is_left_in_4_55_per_cent_of_stops():
    results = scatter.solve(data=table(regime(NOMINAL, 0.075 * NOMINAL))).results
    assert results["band_probability_percent"] == approx(4.550, abs=0.001)
    assert results["variation_percent"] == approx(7.5)


def test_a_slide_limit_one_deviation_above_the_mean_is_passed_in_15_87_per_cent():
    limit = (0.17 - 0.00015 * 60) * 201 / 369 * 110 / (20 * 2)
    rows = regime(limit - 0.01, 0.01) + [(40, 10, friction) for friction in (0.31, 0.32, 0.33)]
    solution = scatter.solve(data=table(rows), axle_load_kn=110)
    assert solution.results["slide_probability_percent"] == approx(15.866, abs=0.001)
    assert (solution.status, solution.verdict.key) == ("fail", "scatter.slides")


def test_the_weights_of_shapiro_and_wilk_1965_are_not_normal():
    weights = (148, 154, 158, 160, 161, 162, 166, 170, 182, 195, 236)
    solution = scatter.solve(data=table([(120, 20, weight / 700) for weight in weights]))
    assert solution.results["normality_p_value"] < 0.01
    assert "scatter.not_normal" in warned(solution)


def test_speed_does_not_pass_for_temperature():
    rows = [
        (speed, 20, mean * (1 - 0.0005 * warmer), heat + warmer)
        for speed, mean, heat in ((40, 0.3, 100), (120, 0.2, 400))
        for warmer in (-50, -10, 10, 50)
    ]
    assert scatter.solve(data=table(rows)).results["heating_change_percent"] == approx(-5)


def test_the_temperature_slope_of_one_regime_is_scipys():
    heat, friction = [80, 120, 150, 210, 260], np.array([0.25, 0.255, 0.24, 0.243, 0.228])
    rows = [(120, 20, *sample) for sample in zip(friction, heat, strict=True)]
    line = stats.linregress(heat, 100 * friction / friction.mean())
    results = scatter.solve(data=table(rows)).results
    assert results["heating_change_percent"] == approx(100 * line.slope)
    assert results["heating_margin_percent"] == approx(100 * 3.18245 * line.stderr, rel=1e-5)


def test_near_speeds_are_one_regime_and_a_lone_sample_is_left_out_with_a_warning():
    rows = [(59.2, 19.6, 0.27), (60.4, 20.1, 0.28), (61, 20.3, 0.26), (90, 20, 0.25)]
    solution = scatter.solve(data=table(rows))
    assert solution.results["samples"] == 3
    assert "scatter.left_out" in warned(solution)


def test_samples_without_scatter_are_refused_at_the_table():
    with pytest.raises(InputError, match=r"data: scatter\.no_regimes"):
        scatter.solve(data=table(regime(0.25, 0)))


def test_the_default_samples_say_they_are_synthetic_however_they_are_written():
    default = scatter.TOPIC.by_name["data"].default
    assert "synthetic.in_use" in warned(scatter.solve(data=default.replace(",", ";")))
    assert "synthetic.in_use" not in warned(scatter.solve(data=table(regime(0.25, 0.01))))


def test_draws_are_normal_independent_and_made_from_pythons_portable_sequence():
    draws = normal_draws(1, 5000, 3)
    assert stats.kstest(draws.ravel(), "norm").pvalue > 0.01
    assert np.corrcoef(draws) == approx(np.eye(3), abs=0.05)
    uniform = random.Random(1).random
    first = math.sqrt(-2 * math.log(1 - uniform())) * math.cos(2 * math.pi * uniform())
    assert draws[0, 0] == approx(first)
    assert normal_draws(1, 100, 3) == approx(draws[:, :100])


def test_the_seed_decides_the_result():
    first = stops(seed=7).results
    normal_draws.cache_clear()
    assert stops(seed=7).results == first != stops(seed=8).results


def test_with_no_spread_every_wagon_stops_as_safronov_2020_example_3():
    results = stops(**NO_SPREAD, tare_t=24, load_t=70, lever_ratio=6.16).results
    assert results["mean_distance_m"] == approx(902, abs=2.5)
    assert results["distance_deviation_m"] == results["overrun_probability_percent"] == 0


def test_the_distance_at_a_pressure_one_deviation_low_is_passed_as_often_as_that_pressure():
    limit_m = stops(**NO_SPREAD, pressure_kpa=280).results["distance_m"]
    spread = NO_SPREAD | {"pressure_spread_kpa": 20}
    results = stops(**spread, allowed_distance_m=limit_m, draws=20000).results
    assert results["overrun_probability_percent"] == approx(100 * NormalDist().cdf(-1), abs=0.8)


def test_independent_spreads_add_as_squares():
    spreads = {"pressure_spread_kpa": 8, "stroke_spread_m": 0.015, "friction_spread_percent": 2}
    alone = [stops(**NO_SPREAD | {name: value}) for name, value in spreads.items()]
    expected = math.hypot(*(solution.results["distance_deviation_m"] for solution in alone))
    assert stops(**spreads).results["distance_deviation_m"] == approx(expected, rel=0.04)


def test_wagons_that_never_stop_are_overruns_and_leave_no_mean():
    solution = stops(gradient_permille=-35, friction_spread_percent=15, allowed_distance_m=5000)
    assert "scatter.some_run_away" in warned(solution)
    assert "mean_distance_m" not in solution.results
    assert solution.status == "fail"
    runaway = stops(gradient_permille=-60)
    assert runaway.verdict.key == "scatter.runs_away"
    assert "distance_m" not in runaway.results


def test_the_limit_of_loaded_trains_is_only_a_guide_for_a_light_wagon():
    cases = {}, {"load_t": 10}, {"load_t": 10, "allowed_distance_m": 800}
    keys = (warned(scatter.solve(study="distance", draws=100, **case)) for case in cases)
    assert ["distance.limit_not_for_this" in each for each in keys] == [False, True, False]
