"""A limit judges only what it was made for, and a harder case never passes for an easier one."""

import random
from itertools import pairwise

import pytest
from pytest import approx

from pycalc import InputError, distance, project, real_wagons, train, trials
from pycalc.core.topic import load_topic
from support.oracle import Wagon
from support.verdicts import failed, said, warned

RUNS = "speed_kmh,distance_m\n40,200\n60,420\n80,715\n90,890\n"
# Both sides of every step in a table of limits or norms.
SPEEDS_KMH = (20, 60, 80, 81, 90, 91, 100, 101, 120, 121, 130, 131, 140, 141, 160)
GRADIENTS = (0, -0.1, -5.9, -6, -6.1, -10, -10.1, -15, -15.1, -18)


def test_one_more_km_per_hour_does_not_bring_a_longer_limit():
    slower, faster = (
        project.solve(wagon="gondola", gradient_permille=-18, speed_kmh=speed) for speed in (80, 81)
    )
    assert (slower.status, faster.status) == ("fail", "fail")
    assert faster.results["allowed_distance_m"] == 1500
    assert faster.results["lower_band_allowed_m"] == 1200
    assert faster.results["lower_band_distance_m"] == approx(slower.results["longest_distance_m"])
    assert "from 80 km/h on −18 ‰" in said(faster)


def test_a_trace_of_descent_changes_nothing_for_cast_iron():
    level, down = (
        project.solve(wagon="gondola_iron", lever_ratio=6.2, gradient_permille=gradient)
        for gradient in (0, -0.1)
    )
    assert level.status == down.status and failed(level) == failed(down)
    assert level.results["allowed_distance_m"] == down.results["allowed_distance_m"] == 1500


def test_a_lower_band_is_the_same_wagons_own_stop():
    case = {"given": "coefficient", "coefficient_kn_per_t": 1.3, "limit_rule": "by_case"}
    solution = distance.solve(**case, speed_kmh=90, gradient_permille=-1)
    assert failed(solution) == {"lower_band"} and "from 90 km/h on the level" in said(solution)
    expected_m = Wagon("actual", 1.3, 90).stop()[0]
    assert solution.results["lower_band_distance_m"] == approx(expected_m, rel=1e-3)


def strength(topic, inputs, generator):
    """The wagon with a brake about as strong as its own, so that some cases fail and some pass."""
    name = {"train": "axle_force_kn", "adhesion": "unloading_factor"}.get(topic, "lever_ratio")
    declared = load_topic(topic)
    if topic == "provision":
        return {"axle_force_tf": generator.choice([7, 7.5, 8, 10, 11, 12.5])}
    if (own := declared.read(inputs).get(name)) is None:
        return {}
    return {name: min(own * generator.uniform(0.55, 1.1), declared.by_name[name].high)}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    "topic", ["adhesion", "lever", "distance", "train", "provision", "scatter", "project"]
)
def test_more_speed_or_descent_never_turns_a_fail_into_a_pass(topic, seed):
    generator, declared = random.Random(f"{topic}{seed}"), load_topic(topic)
    inputs = dict(real_wagons.inputs_for(topic, generator.choice(real_wagons.names(topic))))
    inputs |= strength(topic, inputs, generator)
    if topic == "project" and seed % 2:
        inputs["train_mass_t"] = 1000
    if topic == "scatter":
        inputs["draws"] = 100
    used = declared.used(inputs)

    def status(speed_kmh, gradient):
        case = {"speed_kmh": speed_kmh, "gradient_permille": gradient}
        try:
            return declared.status({n: v for n, v in (inputs | case).items() if n in used})
        except InputError:
            return "refused"

    grid = [[status(speed, gradient) for gradient in GRADIENTS] for speed in SPEEDS_KMH]
    for line in (*grid, *zip(*grid, strict=True)):
        after_a_fail = line[line.index("fail") :] if "fail" in line else ()
        assert "pass" not in after_a_fail, (inputs, line)


def test_a_wagons_force_in_cast_iron_terms_does_not_grow_with_the_trains_speed():
    case = {"wagon": "covered", "tare_t": 24.5, "train_mass_t": 4200}
    found = [project.solve(**case, speed_kmh=speed) for speed in (25, 80, 90)]
    assert len({solution.results["equivalent_axle_force_tf"] for solution in found}) == 1
    assert found[0].status == "pass"


@pytest.mark.parametrize("topic", ["universal", "trials"])
def test_more_speed_alone_never_turns_a_fail_into_a_pass(topic):
    declared = load_topic(topic)
    for weak in (1.3, 1.45, 1.6, 1.9):
        if topic == "trials":
            runs = (f"{v},{Wagon('actual', weak, v).stop()[0]:.0f}" for v in (40, 70, 100, 125))
            inputs = {"data": "\n".join(("speed_kmh,distance_m", *runs))}
        else:
            inputs = {"given": "coefficient", "coefficient_kn_per_t": weak}
        statuses = [declared.status(inputs | {"speed_kmh": v}) for v in SPEEDS_KMH[1:9]]
        assert ("fail", "pass") not in pairwise(statuses), (weak, statuses)


@pytest.mark.parametrize("last", ["100,1080", "100.3,1086", "99.2,1064"])
def test_trials_are_judged_at_the_nominal_speed(last):
    solution = trials.solve(data=RUNS + last)
    assert (solution.status, solution.results["allowed_distance_m"]) == ("fail", 1040)
    assert "100 km/h" in said(solution) and "nominal" in said(solution)


@pytest.mark.parametrize(
    ("speed_kmh", "gradient", "limit_m"),
    [(100, 0, 1000), (100, -6, 1200), (120, -5, 1200), (140, -10, 1300), (160, 0, 1600)],
)
def test_a_coach_is_held_to_the_passenger_distances(speed_kmh, gradient, limit_m):
    case = {"speed_kmh": speed_kmh, "gradient_permille": gradient}
    assert project.solve(wagon="coach", **case).results["allowed_distance_m"] == limit_m
    found = train.solve(**real_wagons.inputs_for("train", "coach") | case).results
    assert found["protection_distance_m"] == limit_m


@pytest.mark.parametrize("wagon", ["coach", "coach_iron"])
def test_a_coach_in_service_passes_and_a_freight_limit_is_only_a_remark(wagon):
    solution = project.solve(wagon=wagon)
    assert solution.status == "pass" and "limit.borrowed" in warned(solution)
    assert "block_power" not in {check.name for check in solution.checks}
    assert failed(project.solve(wagon=wagon, allowed_power_kw=20)) == {"block_power"}


def test_a_coach_can_still_slide():
    assert "empty_slide_coursework" in failed(project.solve(wagon="coach", lever_ratio=6.5))
    assert "empty_slide_coursework" in failed(project.solve(wagon="coach", coach_slide_factor=0.85))


def test_a_stop_with_no_limit_of_its_own_is_shown_beside_a_borrowed_one():
    inputs = real_wagons.inputs_for("distance", "gondola_iron") | {"speed_kmh": 100}
    solution = distance.solve(**inputs)
    assert solution.results["distance_m"] > 1040 and "stop_distance" not in failed(solution)
    assert "limit.borrowed" in warned(solution)


@pytest.mark.parametrize(("name", "axles"), [("chs7", 8), ("tep70", 6)])
def test_a_passenger_locomotive_hauling_coaches_takes_its_passenger_mode(name, axles):
    inputs = project.solve(wagon="coach", train_mass_t=900, locomotive=name).inputs
    assert inputs["locomotive_mode"] == "passenger"
    assert inputs["locomotive_force_kn"] == approx(axles * 12 * 9.81, abs=0.01)
