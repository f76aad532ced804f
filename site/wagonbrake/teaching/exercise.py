"""What each topic's exercise varies and asks for, from content/examples/exercises.toml."""

from collections.abc import Generator
from typing import TypeAlias, TypeVar

from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import Ranges, read_ranges
from wagonbrake.content import Content

T = TypeVar("T")

# Long work that yields `(done, total)` as it goes, and returns its result.
Job: TypeAlias = Generator[tuple[int, int], None, T]


def default_ranges(content: Content, topic: str) -> str:
    """The ranges as text, one to a line, for an instructor to edit."""
    return "\n".join(_words(content, topic, "ranges"))


def asked_results(content: Content, topic: str) -> list[str]:
    """The results of which a practice problem asks for one."""
    return _words(content, topic, "practice")


def answer_columns(content: Content, topic: str) -> list[str]:
    """The results that a student hands in, in the order of the working."""
    return _words(content, topic, "answers")


def ranges_over_defaults(content: Content, topic: str, text: str) -> Ranges:
    """The ranges in `text`, and as fixed values the defaults that an instructor has changed."""
    changed = {name: [value] for name, value in content.defaults.get(topic, {}).items()}
    return {**changed, **read_ranges(text, load_topic(topic), content.vocabulary)}


def _words(content: Content, topic: str, key: str) -> list[str]:
    return str(content.examples["exercises"][topic][key]).split()
