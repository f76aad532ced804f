"""A task in words: the same on the sheet, on the exercise page and in a quiz."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pycalc.base.messages import Message
from pycalc.base.units import unit_of
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Solution
from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import Given
from pycalc.exercises.variants import design_inputs
from wagonbrake.content import Content
from wagonbrake.teaching.exercise import answer_columns
from wagonbrake.texts import Texts

_MOST_STATED = 12
# Folded away on the page, but named on every assignment.
_PARTS = {"distributor"}


@dataclass(frozen=True)
class Assignment:
    """`solution` is the case with any design; `choices` names the inputs left to the student."""

    solution: Solution
    given: Given
    choices: Sequence[str]
    asked: Sequence[str]

    @classmethod
    def of(
        cls, content: Content, solution: Solution, given: Given, choices: Sequence[str]
    ) -> "Assignment":
        wanted = answer_columns(content, solution.topic, given)
        asked = [name for name in wanted if name in solution.results and name not in choices]
        return cls(solution, given, choices, asked)

    @property
    def steps(self) -> list[str]:
        """What is to be found. Sheets, the page and the marks all number it from 1."""
        return [*self.choices, *self.asked]

    @cached_property
    def data(self) -> Given:
        """Every number and option that the student works from."""
        declared = load_topic(self.solution.topic).by_name
        # Such as the cylinder's name, which would tell the bore.
        telling = {declared[name].group for name in self.choices}
        return {
            name: value
            for name, value in self.solution.inputs.items()
            if isinstance(value, float | str) and name not in self.choices
            if name not in self.solution.idle
            if name in self.given or declared[name].group not in telling
        }

    @cached_property
    def stated(self) -> list[str]:
        """The inputs that the opening sentence names."""
        topic = load_topic(self.solution.topic)
        main = [name for name in self.data if not topic.by_name[name].rare]
        own = [name for name in self.data if name in self.given]
        if len(own) > _MOST_STATED:
            own = [name for name in own if name in main]
        if design_inputs(topic) or not own:
            named = {*main, *own, *(_PARTS & self.solution.brought.keys())}
            own = [name for name in self.data if name in named]
        return own

    def statement(self, texts: Texts) -> str:
        """`Covered wagon, tare 24.5 t, capacity 68 t, …`"""
        phrases = [_phrase(name, self.data[name], texts) for name in self.stated]
        sentence = ", ".join(filter(None, phrases))
        return f"{sentence[:1].upper()}{sentence[1:]}." if sentence else ""

    def task(self, texts: Texts) -> str:
        """What to do, as a department's sheet says it."""
        topic = self.solution.topic
        keys = [f"task.find.{topic}"]
        if self.choices:
            keys.insert(0, "task.design")
        keys += [
            f"task.with.{name}"
            for name in self.stated
            if name in self.given and f"task.with.{name}" in texts
        ]
        return " ".join(map(texts, keys))


def _phrase(name: str, value: float | str, texts: Texts) -> str:
    """In the words of an assignment where the texts have them, and else by the input's label."""
    if isinstance(value, str):
        if (key := f"task.option.{name}.{value}") in texts:
            return texts(key)
        shown = texts(f"option.{name}.{value}")
    else:
        shown = texts.measure(value, unit_of(name), ALL_DIGITS)
    if (key := f"task.given.{name}") in texts:
        return texts(key, value=_lowered(shown))
    key = "task.any_option" if isinstance(value, str) else "task.any_number"
    return texts(Message(key, {"name": _lowered(texts.label(name)), "value": _lowered(shown)}))


def _lowered(words: str) -> str:
    """For the middle of a sentence. An abbreviation such as ВЛ80 keeps its capitals."""
    return words[0].lower() + words[1:] if words[1:2].islower() else words
