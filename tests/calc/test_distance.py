import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from pycalc import InputError, distance
from pycalc.formulas.heat import temperature_rise
from support.oracle import Wagon
from support.verdicts import warned

# Safronov 2020, table 3: coefficients for 1060 m from 90, 1040 m from 100, 1200 m from 120 km/h.
CRITERIA = {
    230.5: (1.289, 1.823, 2.558),
    245.3: (1.307, 1.857, 2.617),
    264.9: (1.333, 1.902, 2.697),
    294.3: (1.370, 1.971, 2.817),
}
COACH = {
    "method": "disc",
    "given": "coefficient",
    "disc_coefficient": 0.075,
    "bogie": "passenger",
    "tare_t": 56,
    "load_t": 6,
    "blocks": 16,
    "speed_kmh": 160,
    "build_up": "linear",
    "delay_s": 0.5,
    "full_force_s": 4,
}


def with_coefficient(coefficient, **inputs):
    return distance.solve(given="coefficient", coefficient_kn_per_t=coefficient, **inputs)


def failed(solution):
    return [check.name for check in solution.checks if not check.passed]


@pytest.mark.parametrize("axle_load_kn", CRITERIA)
@pytest.mark.parametrize(
    ("column", "speed", "limit"), [(0, 90, 1060), (1, 100, 1040), (2, 120, 1200)]
)
def test_the_twelve_criteria_of_safronov_2020(axle_load_kn, column, speed, limit):
    load_t = 4 * axle_load_kn / 9.81 - 24.5
    results = with_coefficient(
        CRITERIA[axle_load_kn][column], speed_kmh=speed, load_t=load_t
    ).results
    assert results["distance_m"] == approx(limit, rel=0.01)
    assert results["allowed_distance_m"] == limit


def test_with_nothing_given_the_force_is_that_of_the_default_rigging():
    rod_kn = math.pi * 0.254**2 / 4 * 300 * 0.98 - (0.883 + 2.3 * 0.065) - (0.883 + 0.208) * 0.47
    coefficient = 2 * rod_kn * 5.7 * 0.95 / 100
    solution = distance.solve()
    assert solution.results["coefficient_kn_per_t"] == approx(coefficient)
    found = solution.results["distance_m"], solution.results["stop_time_s"]
    assert found == approx(Wagon("actual", coefficient, 90).stop(), rel=1e-4)
    assert solution.status == "pass"


def test_calculated_forces_from_the_rigging():
    results = distance.solve(method="calculated", material="cast_iron").results
    force = results["block_force_kn"]
    coefficient = 8 * 20 / 9 * force * (1.6 * force + 100) / (8 * force + 100) / 981
    expected = Wagon("calculated", coefficient, 90, material="cast_iron").stop()[0]
    assert results["distance_m"] == approx(expected, rel=1e-4)


def test_discs_from_the_rigging():
    results = distance.solve(method="disc", pad_friction=0.4, radius_ratio=0.55).results
    coefficient = 8 * results["block_force_kn"] * 0.4 * 0.55 / 981
    assert results["distance_m"] == approx(Wagon("disc", coefficient, 90).stop()[0], rel=1e-4)
    assert "temperature_rise_degc" not in results


def test_a_coach_with_discs_is_within_four_percent_of_the_european_estimate():
    solution = distance.solve(**COACH)
    coach = Wagon("disc", 0.075, 160, mass=62, kind="passenger", record=((0.5, 4), (0, 1)))
    assert solution.results["distance_m"] == approx(coach.stop()[0], rel=1e-4)
    resistance = 0.7 + (8 + 0.08 * 160 + 0.0023 * 160**2 / 3) / 15.5
    speed, slowing = 160 / 3.6, 9.81 * (75 + resistance) / 1060
    assert solution.results["european_distance_m"] == approx(2.25 * speed + speed**2 / 2 / slowing)
    assert abs(solution.results["european_difference_percent"]) < 4
    assert (solution.status, solution.results["allowed_distance_m"]) == ("pass", 1600)


def test_a_measured_straight_line_is_the_linear_build_up():
    record = "time_s,pressure_kpa\n0,0\n1,0\n8,150\n15,300\n40,280\n"
    measured = distance.solve(build_up="measured", data=record).results
    linear = distance.solve(build_up="linear", delay_s=1, full_force_s=15).results
    assert measured["distance_m"] == approx(linear["distance_m"], rel=1e-4)


@pytest.mark.parametrize(
    ("coefficient", "mass", "speed", "printed"), [(1.903, 100, 100, 1022.4), (1.663, 94, 90, 902)]
)
def test_plain_steps_of_a_tenth_of_a_second_give_the_printed_digits(
    coefficient, mass, speed, printed
):
    solution = with_coefficient(coefficient, load_t=mass - 24.5, speed_kmh=speed, step_s=0.1)
    assert solution.results["step_distance_m"] == approx(printed, abs=0.5)


def test_each_row_of_the_step_table_follows_from_the_one_before():
    table = next(t for t in with_coefficient(1.5).tables() if t.key == "distance.step_table")
    wagon = Wagon("actual", 1.5, 90)
    for before, (time, _, friction, force, _, slowing, speed, run) in zip(
        table.rows, table.rows[1:], strict=False
    ):
        length = time - before[0]
        assert slowing == approx(-wagon.acceleration(before[0] + 2, before[-2]) / 3.6)
        assert force == approx(1500 * friction * math.sin(math.radians(5 * min(before[0], 18))))
        assert speed == approx(before[-2] - 3.6 * slowing * length, abs=1e-9)
        assert run == approx(before[-1] + (before[-2] + speed) / 7.2 * length)
    assert table.rows[-1][-2] == 0


def test_a_wagon_that_cannot_stop_fails_and_has_no_distance():
    solution = with_coefficient(0.5, gradient_permille=-25)
    assert Wagon("actual", 0.5, 90, gradient=-25).stop()[0] == math.inf
    assert (solution.status, solution.verdict.key) == ("fail", "distance.runs_away")
    assert failed(solution) == ["stop_possible"]
    assert not {"distance_m", "stop_time_s", "european_distance_m"} & solution.results.keys()
    needed = solution.results["required_coefficient_kn_per_t"]
    assert Wagon("actual", needed, 90, gradient=-25).stop()[0] == approx(1060, rel=5e-4)


def test_a_stop_before_the_full_force_says_so():
    solution = with_coefficient(1.5, speed_kmh=20)
    assert solution.results["stop_time_s"] < 20
    assert solution.verdict.values["stops"].key == "distance.stops_early"


@given(st.floats(20, 160), st.floats(1, 3), st.floats(-12, 12))
def test_solving_backwards_undoes_solving_forwards(speed, coefficient, gradient):
    case = {"speed_kmh": speed, "gradient_permille": gradient}
    run_m = with_coefficient(coefficient, **case).results["distance_m"]
    back = distance.solve(given="distance", distance_m=run_m, allowed_distance_m=run_m, **case)
    assert back.results["coefficient_kn_per_t"] == approx(coefficient, rel=1e-3)
    assert back.results["greatest_speed_kmh"] == approx(speed, rel=1e-3)


def test_the_default_wagon_empty_passes_only_the_reported_rule():
    force = 2 * (math.pi * 0.254**2 / 4 * 160 * 0.98 - 0.883 - 2.3 * 0.025) * 5.7 * 0.95 / 8
    used = 8 * force * 0.44 * (0.1 * force + 20) / (0.4 * force + 20) * 250 / 350 / (9.81 * 24.5)
    reported, coursework = distance.solve(), distance.solve(slide_rule="coursework")
    assert reported.results["empty_adhesion_used"] == approx(used)
    limit = (0.17 - 0.0015 * 1.125) * 181 / 335.3
    assert reported.results["empty_permitted_adhesion"] == approx(limit)
    limit = 0.85 * (0.17 - 0.00015 * (9.81 * 6.125 - 50)) * 181 / 321
    assert coursework.results["empty_permitted_adhesion"] == approx(limit)
    assert (failed(reported), failed(coursework)) == ([], ["empty_slide_coursework"])
    assert coursework.status == "fail" and warned(reported) == []
    assert "slide.rules_disagree" in [getattr(item, "key", None) for item in reported.items()]


def test_cast_iron_slides_at_the_lowest_speed_judged_and_composite_at_speed():
    assert distance.solve(material="cast_iron").results["empty_slide_speed_kmh"] == 20
    assert distance.solve(speed_kmh=120).results["empty_slide_speed_kmh"] == 120


def test_an_empty_wagon_is_checked_at_its_own_pressure_if_that_is_higher():
    solution = distance.solve(load_t=0)
    assert failed(solution) == ["empty_slide_reported"]
    assert "distance.loaded_pressure" in warned(solution)
    assert failed(distance.solve(load_t=0, pressure_kpa=130)) == []


def test_block_power_is_the_energy_over_the_time_of_a_uniform_stop():
    solution = with_coefficient(2.617, speed_kmh=120)
    speed, run_m = 120 / 3.6, solution.results["distance_m"]
    expected = 100 * speed**2 / 2 / 8 / (2 * run_m / speed)
    assert solution.results["block_power_kw"] == approx(expected, rel=2e-4)
    assert "block_power" in failed(solution)


def test_constant_heat_flux_in_closed_form():
    times = np.array([0, 0.3, 1, 7, 60])
    rise = temperature_rise(times, np.full(5, 400.0), 12.9)
    assert rise == approx(2 * 400 * np.sqrt(times / math.pi) / 12.9)


def test_a_flux_that_falls_evenly_heats_most_at_half_time():
    times = np.linspace(0, 60, 21)
    rise = temperature_rise(times, 400 * (1 - times / 60), 12.9)
    assert rise.argmax() == 10
    assert rise.max() == approx(4 / 3 * 400 * math.sqrt(30 / math.pi) / 12.9)


def test_tread_temperature_against_quadrature_along_the_oracle_s_stop():
    wagon, moments = Wagon("actual", 1.5, 90), np.linspace(0.01, 60, 41)
    speeds = [wagon.solve(until=moment)[1] for moment in moments]

    def flux(time):
        speed = np.interp(time, moments, speeds)
        return 0.95 * wagon.brake(time, speed) / 10 * speed / 3.6 / (8 * math.pi * 0.95 * 0.08)

    peak = max(
        quad(lambda u: 2 * flux(end - u * u), 0, math.sqrt(end), epsrel=1e-4)[0]  # noqa: B023
        for end in range(30, 50)
    )
    found = with_coefficient(1.5).results["temperature_rise_degc"]
    assert found == approx(peak / (12.9 * math.sqrt(math.pi)), rel=3e-3)


def test_the_train_on_its_three_gradients():
    results = with_coefficient(1.5, wagons=12, wagon_length_m=20, wave_speed_m_per_s=100).results
    for name, gradient in (("level", 0), ("down_6", -6), ("down_10", -10)):
        train = Wagon("actual", 1.5, 90, gradient=gradient, wagons=12, lag=0.2)
        assert results[f"train_{name}_distance_m"] == approx(train.stop()[0], rel=1e-4)


def test_the_limit_and_the_method_are_not_stretched_silently():
    assert warned(with_coefficient(1.5)) == []
    assert "limit.held_to_level" in warned(with_coefficient(1.5, gradient_permille=-6))
    assert "distance.limit_not_for_this" in warned(with_coefficient(1.5, load_t=20))
    assert "universal.simulation_unconfirmed" in warned(with_coefficient(1.5, material="cast_iron"))


@pytest.mark.parametrize(
    ("inputs", "field", "key"),
    [
        ({"given": "distance", "distance_m": 40}, "distance_m", "distance.too_short"),
        (
            {"given": "distance", "distance_m": 9000, "gradient_permille": 20},
            "distance_m",
            "distance.no_need",
        ),
        (
            {"given": "distance", "distance_m": 20000, "gradient_permille": -60, "speed_kmh": 5}
            | {"material": "cast_iron", "build_up": "linear", "delay_s": 0, "full_force_s": 0},
            "distance_m",
            "distance.on_the_edge",
        ),
        ({"build_up": "linear", "delay_s": 20}, "full_force_s", "stop.full_before_delay"),
        (
            {"build_up": "measured", "data": "time_s,pressure_kpa\n0,0\n5,90\n4,300"},
            "data",
            "stop.times_must_rise",
        ),
        (
            {"build_up": "measured", "data": "time_s,pressure_kpa\n0,0\n5,0"},
            "data",
            "stop.no_pressure",
        ),
        ({"empty_greatest_pressure_kpa": 12}, "empty_greatest_pressure_kpa", "slide.spring_wins"),
    ],
)
def test_an_impossible_case_is_refused_with_its_cause(inputs, field, key):
    with pytest.raises(InputError) as refusal:
        distance.solve(**inputs)
    assert [(p.field, p.message.key) for p in refusal.value.problems] == [(field, key)]


def test_the_default_filling_is_said_to_be_synthetic_while_it_is_in_use():
    cases = (
        {},
        {"build_up": "measured"},
        {"build_up": "measured", "data": "time_s,pressure_kpa\n1,0\n9,300\n"},
    )
    keys = ([warning.key for warning in distance.solve(**case).warnings] for case in cases)
    assert ["synthetic.in_use" in each for each in keys] == [False, True, False]


def test_actual_forces_are_not_confirmed_for_a_coach_however_heavy():
    keys = [warning.key for warning in distance.solve(bogie="passenger").warnings]
    assert "universal.simulation_unconfirmed" in keys
