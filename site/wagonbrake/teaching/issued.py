"""An issued key stays a right answer, though a result or a check has been corrected since."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from pycalc.base.messages import InputError, Measure, Message, Unreadable, label
from pycalc.base.units import unit_of
from pycalc.core.rounding import significant
from pycalc.core.solution import DIGITS, Check, Solution
from pycalc.core.topic import Topic
from pycalc.readers.vocabulary import Vocabulary
from pycalc.released import keys
from pycalc.review import Judgement
from pycalc.review.tolerance import read_answer
from wagonbrake.teaching.key import Task
from wagonbrake.texts import Texts

# What three digits, carried through a few steps, may be off by.
CLOSE = 0.007


class Issued:
    """Today's solutions of a key's tasks against the key's own values."""

    def __init__(self, topic: Topic, vocabulary: Vocabulary) -> None:
        self._topic, self._vocabulary = topic, vocabulary
        self._solved: dict[str, tuple[Mapping[str, float], Sequence[Check]]] = {}

    def _today(self, task: Task) -> tuple[Mapping[str, float], Sequence[Check]]:
        """The results and checks with the key's design. Raises `InputError`."""
        if task.label not in self._solved:
            solution = self._topic.solve_typed(task.inputs, self._vocabulary)
            self._solved[task.label] = solution.results, solution.checks
        return self._solved[task.label]

    def agreeing(self, task: Task, own: Solution, typed: Mapping[str, str]) -> dict[str, Judgement]:
        """Those of the answers that are the key's, or today's for the variant's link."""
        issued = keys.issued_results(task.release, task.results, self._today(task)[0], own)
        found = self.matching(typed, issued, Message("marks.as_issued"))
        if (linked := keys.as_linked(task.release, task.inputs)) != task.inputs:
            design = {name: own.inputs[name] for name in task.choices}
            with suppress(InputError):
                results = self._topic.solve_typed({**linked, **design}, self._vocabulary).results
                changed = {n: v for n, v in results.items() if keys.differs(v, own.results.get(n))}
                found |= self.matching(typed, changed)
        return found

    def matching(
        self, typed: Mapping[str, str], right: Mapping[str, float], cause: Message | None = None
    ) -> dict[str, Judgement]:
        found = {}
        for name in typed.keys() & right.keys():
            with suppress(Unreadable):
                answer, value = read_answer(typed[name], name, self._vocabulary), right[name]
                if answer.distance(value) <= CLOSE * abs(value):
                    found[name] = Judgement(name, "right", answer.value, value, value, cause)
        return found

    def allows_design(self, task: Task, own: Solution) -> bool:
        """One that misses no check by more than the key's own does, or that passed in its day."""
        keys_own = {check.name: check.margin_percent or 0 for check in self._today(task)[1]}
        misses = ((c.name, c.margin_percent or 0) for c in own.checks if not c.passed)
        if all(margin >= keys_own.get(name, 0) - 1e-9 for name, margin in misses):
            return True
        design = {name: v for name in task.choices if isinstance(v := own.inputs[name], float)}
        return keys.design_passed(task.release, self._topic, task.inputs | design)

    def differences(self, tasks: Iterable[Task], texts: Texts) -> Iterator[str]:
        """For each step that is asked for and has been corrected, how many tasks it affects."""
        affected: dict[str, list[tuple[Task, float | None]]] = {}
        for task in tasks:
            with suppress(InputError):
                results, _ = self._today(task)
                for name, value in task.answers.items():
                    if name not in task.choices and keys.differs(value, results.get(name)):
                        affected.setdefault(name, []).append((task, results.get(name)))
        for name, ((task, current), *others) in affected.items():
            yield texts(
                "marks.corrected",
                step=label(name),
                count=1 + len(others),
                variant=task.label,
                issued=_shown(name, task.answers[name]),
                current=_shown(name, current),
            )


def _shown(name: str, value: float | None) -> Measure | Message:
    if value is None:
        return Message("marks.no_longer")
    return Measure(significant(value, DIGITS), unit_of(name))
