"""A random problem for a student to practise on."""

import random
from collections.abc import Mapping
from dataclasses import dataclass

from pycalc.core.messages import InputError, Unreadable
from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import Given, draw
from pycalc.review import Review, review
from wagonbrake.content import Content
from wagonbrake.teaching.exercise import asked_results, default_ranges, ranges_over_defaults

_DRAWS = 60


@dataclass(frozen=True)
class Practice:
    """`inputs` solve, with the declared defaults for the rest; `varied` names those drawn."""

    topic: str
    inputs: Given
    varied: tuple[str, ...]
    asked: str

    def check(self, content: Content, answers: Mapping[str, str]) -> Review:
        """Judge the answer to `asked`, and any intermediate values that come with it."""
        return review(load_topic(self.topic), self.inputs, answers, content.vocabulary)


def practice_problem(content: Content, topic: str, seed: int | str) -> Practice:
    """The same seed gives the same problem. Its verdict may be either."""
    generator = random.Random(f"{topic}/{seed}")
    ranges = ranges_over_defaults(content, topic, default_ranges(content, topic))
    for _ in range(_DRAWS):
        inputs = draw(load_topic(topic), ranges, generator)
        try:
            results = load_topic(topic).solve_typed(inputs).results
        except InputError:
            continue
        if asked := [name for name in asked_results(content, topic) if name in results]:
            varied = tuple(name for name in inputs if len(ranges[name]) > 1)
            return Practice(topic, inputs, varied, asked[int(generator.random() * len(asked))])
    raise Unreadable("variants.no_practice")
