"""Inputs that do nothing, cannot be, or are in another unit; and a headline that is the answer."""

import pytest
from pytest import approx

from pycalc import TOPICS, InputError, lever, parking, project, train
from pycalc.core.topic import load_topic
from support.verdicts import failed, said, warned
from wagonbrake.content import load_content
from wagonbrake.pages.answer import answer_html

GRADIENTS = [
    (topic, name)
    for topic in TOPICS
    for name in load_topic(topic).used({})
    if name.endswith("gradient_permille")
]


@pytest.mark.parametrize(("topic", "name"), GRADIENTS)
def test_a_gradient_written_as_a_fraction_gets_a_reservation_and_a_correction(topic, name):
    declared = load_topic(topic)
    sign = -1 if declared.by_name[name].low < 0 else 1
    try:
        solution = declared.solve(**{name: f"{sign * 0.01:.3f}".replace(".", ",")})
    except InputError as refusal:
        assert declared.by_name[name].low > 0.01 and refusal.problems[0].field == name
        return
    assert solution.status != "pass" and solution.correction.inputs == {name: sign * 10}
    assert 'data-command="advice"' in answer_html(solution, load_content().texts("en", topic))
    assert declared.solve(**{name: sign * 0.1}).correction is None


def test_a_trains_inputs_with_no_train_are_said_to_be_idle():
    solution = project.solve(locomotive="chs7", track="welded")
    assert "project.no_train" in warned(solution) and {"locomotive", "track"} <= solution.idle
    assert "project.no_train" not in warned(project.solve())


@pytest.mark.parametrize("topic", ["train", "provision", "project"])
def test_a_mode_that_the_locomotive_lacks_is_refused(topic):
    whole = {"train_mass_t": 900} if topic == "project" else {}
    with pytest.raises(InputError) as refusal:
        load_topic(topic).solve(locomotive="chs7", locomotive_mode="empty", **whole)
    assert [problem.field for problem in refusal.value.problems] == ["locomotive_mode"]


@pytest.mark.parametrize("topic", ["lever", "distance", "project"])
def test_a_cylinder_beside_another_bore_is_not_green(topic):
    solution = load_topic(topic).solve(cylinder="400", cylinder_bore_m=0.3)
    assert solution.status != "pass" and "cylinder" in solution.idle
    assert solution.correction.inputs == {"cylinder_bore_m": 0.4}


def test_a_locomotives_mode_beside_another_force_is_not_green():
    case = {"locomotive": "vl80", "locomotive_mode": "empty"}
    assert train.solve(**case).status == "pass"
    assert train.solve(**case, locomotive_force_kn=500).status == "info"


def test_a_project_on_a_rise_or_at_a_low_speed_is_worked_out():
    assert project.solve(wagon="covered", speed_kmh=50, gradient_permille=10).status == "pass"
    assert project.solve(wagon="covered", speed_kmh=20).results["distance_m"] < 200


def test_an_empty_wagons_headline_is_the_gradient_on_which_it_stands():
    solution = parking.solve(load_t=0)
    # The braked half of its weight, at the adhesion of a light axle.
    assert solution.results[solution.headline[0]] == approx(84.24, abs=0.01)
    assert "84.24" in said(solution)
    assert all(solution.results[name] != approx(136.4, abs=0.1) for name in solution.headline)


def test_no_design_is_blamed_on_the_check_that_fails():
    solution = project.solve(wagon="covered", reservoir_litres=8)
    blamed = solution.verdict.values["remedy"].values["checks"]
    assert failed(solution) == {"reservoir"}
    assert [label.key for label in blamed] == ["project.bound.reservoir"]


def test_lever_shows_the_ratio_of_its_arms_only_when_they_are_other_arms():
    assert "arm_lever_ratio" not in lever.solve().headline
    assert "arm_lever_ratio" in lever.solve(arm_a_m=0.2).headline
