"""Defaults and examples keep the main results that the first release gave for them.

The power on a block is left out: it was taken at the least force and without the gradient.
"""

import json

import pytest

from pycalc.core.topic import load_topic
from support.cases import DATA
from wagonbrake.content import load_content

RELEASED = json.loads((DATA / "released_results.json").read_text("utf-8"))
# The span of ratios is found by search.
SEARCHED = 1e-4
CORRECTED = {
    ("train", "mixed"): "fail",  # Its empty wagons slide.
    ("trials", "disc_coach"): "pass",  # A coach has limits of its own.
    ("distance", "cast_iron_downhill"): "fail",  # Gravity's work overloads the blocks.
    ("universal", "beyond_the_table"): "info",  # The simulation is not confirmed at 140 km/h.
}


@pytest.mark.parametrize("case", RELEASED, ids=lambda case: f"{case['topic']} {case['example']}")
def test_a_released_case(case):
    topic, name = case["topic"], case["example"]
    solution = load_topic(topic).solve(**load_content().example(topic, name) if name else {})
    for result, value in case["results"].items():
        # A coach is no longer held to a freight wagon's power, or to a slide margin twice over.
        if result != "greatest_passing_ratio" or solution.inputs["bogie"] != "passenger":
            tolerance = SEARCHED if "passing_ratio" in result else 1e-5
            assert solution.results[result] == pytest.approx(value, rel=tolerance), result
    assert solution.status == CORRECTED.get((topic, name), case["status"])
