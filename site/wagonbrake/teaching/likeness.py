"""Likenesses between works. They are facts for the instructor, and may have innocent causes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from pycalc.base.messages import InputError, label
from pycalc.core.topic import Topic
from wagonbrake.teaching.issued import CLOSE
from wagonbrake.teaching.key import Key
from wagonbrake.teaching.mark import Mark
from wagonbrake.texts import Texts

# One number is too easily met by chance in a class of any size.
_FEWEST = 2
_MOSTLY = 0.8
_MOST_TRIED = 2
_MOST_NAMED = 5


def other_variant(topic: Topic, key: Key, mark: Mark, texts: Texts) -> Iterator[str]:
    """Says so if the wrong values are the right ones of another variant.

    The key's values, which hold for its own design, only pick the variants worth solving.
    """
    wrong = _wrong_values(mark)
    if len(set(wrong.values())) < _FEWEST or mark.task is None:
        return
    typed = {j.name: j.typed for j in mark.judgements if j.typed is not None}
    first = dict([next(iter(wrong.items()))])
    own = _matches(typed, mark.task.answers)
    scored = [
        (_matches(typed, task.answers), task)
        for task in key.tasks.values()
        if _matches(first, task.answers) and task.inputs != mark.task.inputs
    ]
    for score, task in sorted(scored, key=lambda pair: -pair[0])[:_MOST_TRIED]:
        if score <= own:
            return
        with suppress(InputError):
            results = topic.solve_typed(task.inputs | dict(mark.design)).results
            if _matches(wrong, results) >= max(_FEWEST, _MOSTLY * len(wrong)) and (
                count := _matches(typed, results)
            ) >= _MOSTLY * len(typed):
                yield texts(
                    "marks.other_variant", count=count, total=len(typed), variant=task.label
                )
                return


def shared_slips(marks: Sequence[Mark], texts: Texts) -> None:
    """Add a note to the marks that have the same wrong values.

    One shared value counts only if no known mistake gives it, as such a mistake is made alone.
    """
    groups: dict[tuple[str, float | None], list[int]] = defaultdict(list)
    for at, mark in enumerate(marks):
        for slip in mark.having("departs"):
            groups[slip.name, slip.typed].append(at)
    for members in dict.fromkeys(tuple(group) for group in groups.values() if len(group) > 1):
        first, *rest = (_wrong_values(marks[at]) for at in members)
        shared = [name for name in first if all(other.get(name) == first[name] for other in rest)]
        explained = any(j.mistake for j in marks[members[0]].judgements if j.name in shared)
        if len(shared) < _FEWEST and explained:
            continue
        for at in members:
            others = [_who(marks[n], texts) for n in members[: _MOST_NAMED + 1] if n != at]
            named = (*others, *("…",) * (len(others) < len(members) - 1))
            marks[at].notes.append(
                texts("marks.shared", others=named, count=len(shared), step=label(shared[0]))
            )


def _wrong_values(mark: Mark) -> dict[str, float]:
    return {j.name: j.typed for j in mark.having("departs", "follows") if j.typed is not None}


def _matches(typed: Mapping[str, float], right: Mapping[str, float]) -> int:
    return sum(
        abs(value - right[name]) <= CLOSE * abs(value)
        for name, value in typed.items()
        if name in right
    )


def _who(mark: Mark, texts: Texts) -> str:
    student = mark.work.student or mark.work.place(texts)
    return texts("marks.who", student=student, variant=mark.work.variant)
