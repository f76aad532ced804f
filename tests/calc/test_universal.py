import numpy as np
import pytest
from pytest import approx
from scipy.stats import linregress

from pycalc import InputError, universal
from pycalc.methods.power_laws import FIT_STOPS
from support.oracle import Wagon

LIMITS_M = {90: 1060, 100: 1040, 120: 1200}
LOADS_KN = (230.5, 245.3, 264.9, 294.3)


def distance(coefficient, speed, load_kn, material="composite"):
    return Wagon("actual", coefficient, speed, 4 * load_kn / 9.81, material=material).stop()[0]


def warnings(solution):
    return [warning.key.removeprefix("universal.") for warning in solution.warnings]


@pytest.mark.parametrize("load", LOADS_KN)
@pytest.mark.parametrize("speed", LIMITS_M)
def test_the_printed_criteria_are_within_one_percent_of_the_simulation(load, speed):
    case = {"table_axle_load_kn": load, "speed_kmh": speed}
    results = universal.solve(**case, distance_m=LIMITS_M[speed]).results
    exact = distance(results["coefficient_kn_per_t"], speed, load)
    assert results["criterion_kn_per_t"] == results["coefficient_kn_per_t"]
    assert results["error_percent"] == approx(100 * (LIMITS_M[speed] / exact - 1), abs=0.05)
    assert abs(results["error_percent"]) < 1
    for share in (0.7, 1.2):
        there = universal.solve(**case, distance_m=share * LIMITS_M[speed]).results
        back = universal.solve(
            **case, given="coefficient", coefficient_kn_per_t=there["coefficient_kn_per_t"]
        ).results
        assert back["distance_m"] == approx(there["distance_m"], rel=0.01)
        assert max(abs(there["error_percent"]), abs(back["error_percent"])) < 2.5


def test_safronov_2020_example_4_simulated_distance():
    solution = universal.solve(given="coefficient", axle_load_kn=225.63)
    assert solution.results["corrected_simulated_distance_m"] == approx(889, abs=2.5)
    assert warnings(solution) == ["rough_correction"]


@pytest.mark.parametrize(
    ("speed", "load", "material"), [(140, 200, "composite"), (80, 230.5, "cast_iron")]
)
def test_the_fit_is_least_squares_over_its_stated_range(speed, load, material):
    solution = universal.solve(speed_kmh=speed, table_axle_load_kn=load, material=material)
    results = solution.results
    (span,) = (
        i.values for i in solution.items() if getattr(i, "key", "").endswith("fit_explained")
    )
    coefficients = np.geomspace(span["least_kn_per_t"], span["greatest_kn_per_t"], FIT_STOPS)
    distances = np.array([distance(each, speed, load, material) for each in coefficients])
    line = linregress(np.log(distances), np.log(coefficients))
    assert results["coefficient_exponent"] == approx(line.slope, rel=1e-3)
    assert results["coefficient_kn_per_t"] == approx(
        np.exp(line.intercept) * 950**line.slope, rel=1e-3
    )
    fitted = results["distance_factor"] * coefficients ** results["distance_exponent"]
    worst = 100 * np.abs(fitted / distances - 1).max()
    assert results["fit_distance_error_percent"] == approx(worst, abs=0.05)
    assert results["fit_least_distance_m"] == approx(distances.min(), rel=5e-4)
    assert results["fit_least_distance_m"] <= 950.001
    assert results["fit_greatest_distance_m"] >= 949.999


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ({"speed_kmh": 95}, "speed_off_table"),
        ({"table_axle_load_kn": 250}, "load_off_table"),
        ({"material": "cast_iron"}, "material_off_table"),
        ({"distance_m": 700}, "extrapolated"),
        ({"speed_kmh": 160, "distance_m": 1700}, "simulation_unconfirmed"),
        ({"given": "coefficient", "coefficient_kn_per_t": 1.31}, "verdicts_differ"),
    ],
)
def test_a_case_that_the_paper_does_not_cover_is_said_to_be_so(case, cause):
    assert cause in warnings(universal.solve(**case))
    assert warnings(universal.solve()) == []


def test_the_verdict_is_that_of_the_corrected_wagon():
    assert universal.solve(distance_m=1050).status == "pass"
    assert universal.solve(distance_m=1050, axle_load_kn=255).status == "fail"


@pytest.mark.parametrize("case", [{"distance_m": 50}, {"distance_m": 5000, "speed_kmh": 20}])
def test_a_distance_that_no_brake_gives_is_refused(case):
    with pytest.raises(InputError) as refusal:
        universal.solve(**case)
    assert refusal.value.problems[0].field == "distance_m"
