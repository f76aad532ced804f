"""Cases to run every topic on: reference values, examples and seeded random inputs."""

import json
import math
import random
from pathlib import Path

from pycalc.core.inputs import Choice, Number
from pycalc.core.topic import load_topic
from wagonbrake.content import load_content

DATA = Path(__file__).parents[1] / "data"
REFERENCE_CASES = json.loads((DATA / "reference_cases.json").read_text("utf-8"))
PRACTICE_CASES = json.loads((DATA / "practice_cases.json").read_text("utf-8"))


def reference_inputs(case):
    return case["inputs"] | ({"data": case["data"]} if "data" in case else {})


def example_inputs(topic):
    content = load_content()
    return [{}, *(content.example(topic, name) for name in content.example_names(topic))]


def random_inputs(topic, count, seed=1520):
    """Inputs within the declared ranges, their very ends included.

    Early cases change few inputs and so tend to be possible; late ones change them all.
    """
    generator = random.Random(seed)
    declared = load_topic(topic).inputs
    for index in range(count):
        share = ((index + 1) / count) ** 2
        typed = {}
        for item in declared:
            if isinstance(item, Choice):
                # A part or a scheme fills in other inputs, and chosen at random seldom fits them.
                if not item.brings or generator.random() < 0.3:
                    typed[item.name] = generator.choice(item.options)
            elif isinstance(item, Number) and generator.random() < share:
                typed[item.name] = _random_number(item, generator)
        used = load_topic(topic).used(typed)
        yield {name: value for name, value in typed.items() if name in used}


def _random_number(item, generator):
    near = (item.default or item.low) * math.exp(generator.gauss(0, 0.3))
    anywhere = generator.uniform(item.low, item.high)
    value = generator.choice([item.low, item.high, anywhere, anywhere, near, near])
    value = min(max(float(f"{value:.4g}"), item.low), item.high)
    return round(value) if item.whole else value


def main_input(topic, choices):
    """The first number in use that has a default and takes a decimal."""
    declared = load_topic(topic)
    used = (declared.by_name[name] for name in declared.used(choices))
    return next(i for i in used if isinstance(i, Number) and i.default and not i.whole)
