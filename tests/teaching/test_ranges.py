import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pycalc import InputError
from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import draw, read_ranges
from wagonbrake.content import load_content


def values(text):
    ranges = read_ranges(text, load_topic("parking"), load_content().vocabulary)
    return {name: [found[at] for at in range(len(found))] for name, found in ranges.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("load_t=60..61,5:0,5", {"load_t": [60, 60.5, 61, 61.5]}),
        ("load_t = 60 … 64 ; axles=4 # comment", {"load_t": [60, 61, 62, 63, 64], "axles": [4]}),
        ("load_t=60..70:4,\r\ntare_t=24,5|25", {"load_t": [60, 64, 68], "tare_t": [24.5, 25]}),
        ("stroke_m=25 мм..45 мм:10 мм", {"stroke_m": [0.025, 0.035, 0.045]}),
        ("radius_ratio=0.1..0.3:0.1", {"radius_ratio": [0.1, 0.2, 0.3]}),
        ("material=composite | Чугунные", {"material": ["composite", "cast_iron"]}),
        ("parking_brakes=1..2", {"parking_brakes": [1, 2]}),
    ],
)
def test_ranges_are_read_as_people_write_them(text, expected):
    assert values(text) == expected


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("load_t=75..60", "ranges.backwards"),
        ("load_t=60..75:0", "ranges.bad_step"),
        ("load_t=60..75:20", "ranges.bad_step"),
        ("load_t=60..75:1e-300", "ranges.bad_step"),
        ("load_t=60..", "ranges.not_a_range"),
        ("load_t=60-75", "number.not_a_number"),
        ("load_t=60..75000", "number.unit_slip"),
        ("axles=4..6:0,5", "number.not_whole"),
        ("material=wood", "input.unknown_option"),
        ("lod_t=60", "input.misspelled"),
        ("load_t=60 load_t=70", "input.repeated"),
        ("60..75", "cli.not_an_assignment"),
    ],
)
def test_a_bad_range_is_refused_with_its_cause(text, key):
    with pytest.raises(InputError) as refusal:
        values(text)
    assert [problem.message.key for problem in refusal.value.problems] == [key]
    assert load_content().texts("uk").problem(refusal.value.problems[0])


@given(st.integers(0, 1000), st.integers(1, 1000), st.integers())
def test_a_drawn_number_is_round_and_within_its_range(low, span, seed):
    topic = load_topic("parking")
    ranges = read_ranges(f"load_t={low / 10}..{(low + span) / 10}:0.1", topic)
    load = draw(topic, ranges, random.Random(seed))["load_t"]
    assert low / 10 <= load <= (low + span) / 10 and load == round(load, 1)
