import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from pycalc import InputError, trials
from pycalc.methods.stop import COEFFICIENTS
from support.oracle import Wagon

SPEEDS = (40, 60, 80, 100)
LINEAR = ((1, 15), (0, 1))
RUNS = np.array([(40, 205), (50, 300), (60, 418), (70, 545), (80, 702), (90, 866)], float)


def table(runs):
    return "speed_kmh,distance_m\n" + "\n".join(f"{speed},{distance}" for speed, distance in runs)


def simulated(method, coefficient, **wagon):
    stops = [Wagon(method, coefficient, speed, record=LINEAR, **wagon).stop() for speed in SPEEDS]
    return table((speed, distance) for speed, (distance, _) in zip(SPEEDS, stops, strict=True))


def warned(solution):
    return {warning.key for warning in solution.warnings}


def test_the_trend_its_variance_and_its_band_are_scipys():
    speeds, distances = RUNS.T
    terms, covariance = optimize.curve_fit(lambda v, a, b: a * v + b * v**2, speeds, distances)
    squares = ((distances - terms @ [speeds, speeds**2]) ** 2).sum()
    at = np.array([75, 75**2])
    results = trials.solve(data=table(RUNS), speed_kmh=75, confidence_percent=90).results
    assert [results["trend_a1"], results["trend_a2"]] == approx(terms, rel=1e-5)
    assert results["residual_variance_m2"] == approx(squares / 4)
    assert 1 - results["r_squared"] == approx(squares / ((distances - distances.mean()) ** 2).sum())
    assert results["band_m"] == approx(stats.t.ppf(0.95, 4) * (at @ covariance @ at) ** 0.5, 1e-4)


def test_only_the_third_degree_fits_a_cubic():
    solution = trials.solve(data=table((v, 3 * v + 0.001 * v**3) for v in SPEEDS))
    rows = next(item.rows for item in solution.tables() if item.key == "trials.degrees_table")
    assert [(degree, variance < 1e-9) for degree, _, variance, _ in rows] == [
        (1, False),
        (2, False),
        (3, True),
    ]


@pytest.mark.parametrize(
    ("method", "coefficient", "material", "gradient"),
    [
        ("calculated", 0.16, "composite", 0),
        ("calculated", 0.33, "cast_iron", -4),
        ("actual", 1.8, "composite", 2),
        ("disc", 0.09, None, 0),
    ],
)
def test_a_trial_made_from_a_known_coefficient_gives_it_back(
    method, coefficient, material, gradient
):
    blocks = {"material": material} if material else {}
    data = simulated(method, coefficient, gradient=gradient, **blocks)
    solution = trials.solve(data=data, method=method, gradient_permille=gradient, **blocks)
    name = COEFFICIENTS[method]
    assert solution.results[name] == approx(coefficient, rel=0.01)
    assert solution.results[f"fitted_{name}"] == approx(coefficient, rel=0.025)
    of_runs = solution.figures["trial_coefficient"]().series[1].y
    assert of_runs == approx([coefficient] * len(SPEEDS), rel=1e-3)


def test_the_default_runs_are_synthetic_and_bracket_the_coefficient_they_were_made_from():
    solution = trials.solve()
    least, greatest = (
        solution.results[f"{side}_calculated_coefficient"] for side in ("least", "greatest")
    )
    assert 0.14 < least < 0.15 < greatest < 0.16
    assert "synthetic.in_use" in warned(solution)
    assert "synthetic.in_use" not in warned(trials.solve(data=table(RUNS)))


@pytest.mark.parametrize("material", ["composite", "cast_iron"])
def test_either_equivalent_stops_in_the_trends_distance(material):
    results = trials.solve(data=table(RUNS), material=material).results
    for kind in ("composite", "cast_iron"):
        wagon = Wagon(
            "calculated", results[f"{kind}_coefficient"], 90, material=kind, record=LINEAR
        )
        assert wagon.stop()[0] == approx(results["distance_m"], rel=5e-4)


def test_the_train_is_the_found_wagon_with_the_brake_wave():
    case = {"wagons": 10, "wagon_length_m": 20, "wave_speed_m_per_s": 100, "gradient_permille": 3}
    results = trials.solve(data=table(RUNS), **case).results
    coefficient = results["calculated_coefficient"]
    for name, gradient in (("train_level_distance_m", 0), ("train_down_10_distance_m", -10)):
        train = Wagon(
            "calculated", coefficient, 90, gradient=gradient, record=LINEAR, wagons=10, lag=0.2
        )
        assert results[name] == approx(train.stop()[0], rel=5e-4)


def test_the_verdict_turns_at_the_allowed_distance():
    train_m = trials.solve().results["train_level_distance_m"]
    near, far = (trials.solve(allowed_distance_m=train_m + more) for more in (-1, 100))
    assert (near.status, far.status) == ("fail", "pass")
    assert "trials.within_band" in warned(near) - warned(far)


def test_a_speed_beyond_the_runs_is_warned_of():
    assert "trials.extrapolated" in warned(trials.solve(speed_kmh=120)) - warned(trials.solve())


def test_stops_shorter_than_the_delay_keep_their_trend_but_have_no_coefficient():
    solution = trials.solve(data=table((v, v + 0.01 * v * v) for v in SPEEDS), delay_s=10)
    assert solution.results["trend_a2"] == approx(0.01)
    assert "calculated_coefficient" not in solution.results
    assert (solution.status, warned(solution)) == ("info", {"trials.too_short"})


@pytest.mark.parametrize(
    "runs", [RUNS[:2], [(90, 860), (90, 870), (90.5, 880)], [(40, 300), (50, 300), (60, 300)]]
)
def test_runs_that_give_no_trend_are_refused_at_the_table(runs):
    with pytest.raises(InputError) as refusal:
        trials.solve(data=table(runs))
    assert [problem.field for problem in refusal.value.problems] == ["data"]


@given(
    st.lists(st.tuples(st.floats(5, 250), st.floats(5, 20_000)), min_size=3, max_size=6),
    st.sampled_from(list(COEFFICIENTS)),
    st.sampled_from([-30, 0, 30]),
)
def test_any_runs_give_figures_or_a_refusal_that_names_a_field(runs, method, gradient):
    try:
        solution = trials.solve(data=table(runs), method=method, gradient_permille=gradient)
    except InputError as error:
        assert all(problem.field for problem in error.problems), error.__cause__
    else:
        for draw in solution.figures.values():
            assert not any(np.isinf(series.y).any() for series in draw().series)
