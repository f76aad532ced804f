"""From what stands in a page's form to a solution."""

from collections.abc import Mapping

from pycalc.core.solution import Solution
from pycalc.core.topic import load_topic
from wagonbrake.content import Content


def inputs_in_use(content: Content, topic: str, typed: Mapping[str, str]) -> dict[str, float | str]:
    """What was typed, over the site's own defaults. A hidden field keeps its text, unread."""
    given = {**content.defaults.get(topic, {}), **typed}
    used = load_topic(topic).used(given, content.vocabulary)
    return {name: value for name, value in given.items() if name in used}


def solve_form(content: Content, topic: str, typed: Mapping[str, str]) -> Solution:
    return load_topic(topic).solve_typed(inputs_in_use(content, topic, typed), content.vocabulary)
