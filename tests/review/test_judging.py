import random

import pytest

from pycalc import TOPICS, InputError
from pycalc.core.topic import load_topic
from pycalc.review import review
from support.cases import example_inputs
from support.student import worked_by_hand
from wagonbrake.content import load_content

PARKING = load_topic("parking")
KLYUKA = {"tare_t": 25, "load_t": 83, "stroke_m": 0.045, "friction_basis": "total"}


def outcomes(topic, inputs, answers):
    judged = review(load_topic(topic), inputs, answers, load_content().vocabulary)
    return {judgement.name: judgement.outcome for judgement in judged.judgements}


def test_the_numbers_that_klyuka_2019_prints_are_right():
    printed = {
        "total_force_kn": "99,43",
        "static_friction": "0,22",
        "total_gradient_permille": "20,7",
    }
    assert set(outcomes("parking", KLYUKA, printed).values()) == {"right"}


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        *[(text, "right") for text in ("99,43", "99.4", "99", "99430 Н", "10,14 тс", "9,94e1")],
        *[(text, "departs") for text in ("101", "98", "101,5", "0", "-99,43", "1e300", "1e-300")],
        *[(text, "unreadable") for text in ("about 99", "99 m", "nan", "1e999", "=1+1")],
    ],
)
def test_one_answer_is_judged_by_its_digits_and_never_breaks_the_rest(typed, outcome):
    answers = {
        "mass_t": "108",
        "total_force_kn": typed,
        "axle_load_kn": "264,9",
        "brake_blocks": " ",
    }
    expected = {"mass_t": "right", "total_force_kn": outcome, "axle_load_kn": "right"}
    assert outcomes("parking", KLYUKA, answers) == expected


def test_a_slip_is_reported_once_and_later_steps_are_judged_from_it():
    answers = {"mass_t": "118", "axle_load_kn": "289,4", "static_adhesion": "0,15", "unknown": "1"}
    judged = review(PARKING, KLYUKA, answers)
    assert [j.outcome for j in judged.judgements] == ["departs", "follows", "departs", "unchecked"]
    assert judged.first_departure.name == "mass_t"
    axle = judged.judgements[1]
    assert (axle.expected, axle.correct) == pytest.approx((9.81 * 118 / 4, 9.81 * 108 / 4))


def test_a_number_that_the_topic_refuses_is_still_followed_through():
    # A drive this weak would not overcome the springs.
    answers = {"drive_force_kn": "0,5", "total_force_kn": f"{(0.5 - 0.9865 - 0.51277) * 5.415:.4f}"}
    assert list(outcomes("parking", KLYUKA, answers).values()) == ["departs", "follows"]


def test_rounding_that_ruins_a_result_is_named_and_not_passed():
    judged = review(load_topic("trials"), {}, worked_by_hand("trials", {}, digits=3))
    assert (judged.first_departure.name, judged.first_departure.mistake) == ("trend_a1", "rounding")


def test_one_slip_in_a_blank_step_is_not_blamed_on_two_later_ones():
    work = worked_by_hand("parking", KLYUKA, slips={"mass_t": lambda right, _: right + 9})
    answers = {name: work[name] for name in ("total_gradient_permille", "axle_load_kn")}
    assert list(outcomes("parking", KLYUKA, answers).values()) == ["departs", "follows"]


@pytest.mark.parametrize("topic", TOPICS)
def test_honest_rounding_to_three_digits_is_right_whichever_steps_are_typed(topic):
    generator = random.Random(4)
    for inputs in example_inputs(topic)[:3]:
        # The normal equations of the trials lose three digits.
        work = worked_by_hand(topic, inputs, digits=5 if topic == "trials" else 3)
        for share in (1, 0.5, 0.15):
            answers = {name: text for name, text in work.items() if generator.random() <= share}
            wrong = {n: o for n, o in outcomes(topic, inputs, answers).items() if o != "right"}
            assert not wrong, (inputs, answers)


@pytest.mark.parametrize("topic", TOPICS)
def test_a_slip_of_four_per_cent_in_any_step_is_found_there_and_only_there(topic):
    steps = [step.name for step in load_topic(topic).solve().steps() if abs(step.value) > 1e-6]
    for name in random.Random(4).sample(steps, min(6, len(steps))):
        try:
            work = worked_by_hand(topic, {}, 5, {name: lambda right, _: 1.04 * right})
        except (InputError, LookupError, TypeError):
            continue
        judged = review(load_topic(topic), {}, work)
        assert [j.name for j in judged.judgements if j.outcome == "departs"] == [name]


@pytest.mark.parametrize("topic", TOPICS)
def test_absurd_answers_are_judged_and_worded_in_every_language(topic):
    generator = random.Random(4)
    right = load_topic(topic).solve().results
    for language in load_content().languages:
        texts = load_content().texts(language, topic)
        names = generator.sample(list(right), min(8, len(right)))
        factors = (0, -1, 1000, 1e-3, 1e200, 9.81, 1.3)
        answers = {name: right[name] * generator.choice(factors) for name in names}
        judged = review(load_topic(topic), {}, answers)
        assert {j.name for j in judged.judgements} == set(names) and texts(judged.summary)
        for judgement in judged.judgements:
            assert judgement.outcome in ("right", "follows") or texts(judgement.cause)
