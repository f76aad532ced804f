"""Marks a table of students' answers against their variants."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from pycalc.core.messages import InputError, Message, Unreadable, label
from pycalc.core.rounding import significant
from pycalc.core.solution import DIGITS
from pycalc.core.topic import Topic, load_topic
from pycalc.core.units import unit_of
from pycalc.exercises.variants import MOST_VARIANTS
from pycalc.readers.files import file_text
from pycalc.readers.grid import Row, read_grid
from pycalc.readers.numbers import shorten
from pycalc.review import Judgement, review
from wagonbrake.content import Content
from wagonbrake.export.sheets import Book, Entry, add_row
from wagonbrake.teaching.exercise import Job, answer_columns
from wagonbrake.teaching.handout import reason
from wagonbrake.teaching.key import Key, label_entry, read_key
from wagonbrake.teaching.roster import STUDENT, VARIANT, Roster, variant_key
from wagonbrake.texts import Texts

_COUNTED = ("right", "follows", "departs")
_VALUES = ("typed", "expected", "correct", "unit", "cause")
# An empty cell, as people mark one.
_NO_ANSWER = ("", "-", "–", "—", "?")


@dataclass(frozen=True)
class Marks:
    """The workbook, how many rows were marked, and in words those that were not."""

    workbook: bytes
    count: int
    remarks: Sequence[str]


@dataclass(frozen=True)
class _Marked:
    judgements: Sequence[Judgement]
    blank: int
    design: str | None


def mark_answers(content: Content, texts: Texts, key_file: bytes, answers: bytes) -> Job[Marks]:
    """`key_file` is the key workbook or the zip, and `answers` a CSV or `.xlsx` file.

    Raises `Unreadable` if either file is of no use as a whole.
    """
    key = read_key(key_file)
    topic, texts = load_topic(key.topic), texts.for_topic(key.topic)
    names = _answer_names(content, topic, key)
    roster = Roster.read(read_grid(file_text(answers)), names, texts, content.vocabulary)
    if VARIANT not in roster.header.found:
        raise Unreadable("marks.no_variant_column")
    rows = roster.rows()
    if not 1 <= len(rows) <= MOST_VARIANTS:
        raise Unreadable("marks.bad_count", most=MOST_VARIANTS)

    def headings(*keys: str) -> list[list[str]]:
        who = [texts("marks.row"), texts.label(VARIANT), texts.label(STUDENT)]
        return [[*who, *(texts(f"marks.{key}") for key in keys)]]

    book = Book()
    has_design = any(task.choices for task in key.tasks.values())
    columns = ("verdict", *_COUNTED, "unchecked", "first", *_VALUES, *["design"] * has_design)
    summary = book.sheet(texts("marks.title"), headings(*columns), frozen_columns=3)
    details = book.sheet(texts("marks.details"), headings("step", "verdict", *_VALUES), (), 3)
    remarks, count = list(map(texts, roster.remarks())), 0
    yield 0, len(rows)
    for done, row in enumerate(rows, 1):
        variant = roster.label(row)
        task = key.tasks.get(variant_key(variant))
        student = roster.cell(row, STUDENT) or (task.student if task else None)
        who: list[Entry] = [row.number, label_entry(variant), student]
        try:
            marked = _mark(topic, key, roster, row)
        except (InputError, Unreadable) as error:
            add_row(summary, [*who, texts("marks.not_marked", reason=reason(error, texts))])
            remarks.append(texts("marks.bad_row", row=row.number, reason=reason(error, texts)))
        else:
            count += bool(marked.judgements)
            add_row(summary, [*who, *_summary(marked, texts)])
            for judgement in marked.judgements:
                outcome = texts(f"review.outcome.{judgement.outcome}")
                add_row(
                    details,
                    [*who, texts.label(judgement.name), outcome, *_values(judgement, texts)],
                )
        yield done, len(rows)
    return Marks(book.save(), count, remarks)


def _answer_names(content: Content, topic: Topic, key: Key) -> list[str]:
    """What the columns may hold: the students' choices, and any result of the working."""
    names = [name for task in key.tasks.values() for name in task.choices]
    names += answer_columns(content, topic.name)
    # Tasks with the same options have nearly the same steps, so one of each kind is solved.
    kinds = {
        tuple(value for value in task.inputs.values() if isinstance(value, str)): task
        for task in key.tasks.values()
    }
    for task in kinds.values():
        with suppress(InputError):
            names += [
                name for name in topic.solve_typed(task.inputs).results if name not in task.inputs
            ]
    return list(dict.fromkeys(names))


def _mark(topic: Topic, key: Key, roster: Roster, row: Row) -> _Marked:
    variant = roster.label(row)
    if not variant:
        raise Unreadable("roster.no_variant")
    if (task := key.tasks.get(variant_key(variant))) is None:
        raise Unreadable("marks.unknown_variant", variant=shorten(variant))
    cells = roster.values(row)
    typed = {name: text for name, text in cells.items() if text not in _NO_ANSWER}
    if not typed:
        return _Marked((), len(cells), None)
    # Any passing design will do, so the numbers are judged for the one that the student chose.
    if missing := tuple(label(name) for name in task.choices if name not in typed):
        raise Unreadable("marks.no_design", inputs=missing)
    inputs = task.inputs | {name: typed.pop(name) for name in task.choices}
    judged = review(topic, inputs, typed, roster.vocabulary)
    blank = sum(name in judged.solution.results for name in cells.keys() - typed - {*task.choices})
    failed = tuple(Message(f"check.{c.name}.label") for c in judged.solution.checks if not c.passed)
    design = roster.texts("variants.fails" if failed else "marks.design_passes", checks=failed)
    return _Marked(judged.judgements, blank, design if task.choices else None)


def _summary(marked: _Marked, texts: Texts) -> list[Entry]:
    counts = [sum(j.outcome == outcome for j in marked.judgements) for outcome in _COUNTED]
    unchecked = marked.blank + len(marked.judgements) - sum(counts)
    wrong = [j for j in marked.judgements if j.outcome == "departs"]
    first = next(iter(wrong or [j for j in marked.judgements if j.cause]), None)
    if wrong:
        verdict = "has_errors"
    else:
        verdict = "no_answers" if not marked.judgements else "partial" if unchecked else "all_right"
    step = [texts.label(first.name), *_values(first, texts)] if first else [None] * 6
    return [texts(f"marks.{verdict}"), *counts, unchecked, *step, marked.design]


def _values(judgement: Judgement, texts: Texts) -> list[Entry]:
    return [
        judgement.typed,
        *(
            value and significant(value, DIGITS)
            for value in (judgement.expected, judgement.correct)
        ),
        texts.unit(unit_of(judgement.name)) or None,
        texts(judgement.cause) if judgement.cause else None,
    ]
