"""The answer key: a workbook that an instructor reads, and that marking reads back."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, TypeAlias

from openpyxl import load_workbook

from pycalc import TOPICS
from pycalc.base.messages import Unreadable
from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import Given
from pycalc.exercises.variants import Variant
from pycalc.readers.files import check_unpacked, refusing_damage
from pycalc.readers.numbers import shorten
from pycalc.released.releases import Release, release_of
from wagonbrake.export.sheets import Book, Entry, add_row
from wagonbrake.teaching.roster import STUDENT, VARIANT, heading_rows, variant_key
from wagonbrake.texts import Texts

KEY_PATH = "instructor/key.xlsx"

# The sheets are known by the identifiers that head them, whatever their titles and places.
_WHO = (VARIANT, STUDENT)
_MARKS = (*_WHO, "task_topic", "task_choices")
_LIMITS = ("task_limit", "task_limit_value")
_HEADING_ROWS = 5

_Record: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """A variant as marking needs it. `choices` names the inputs that the student decides.

    `answers` holds what the sheet asks for, in its order, as the key has it, and `results` every
    step. `release` is the earlier one that may have issued the key.
    """

    label: str
    student: str
    inputs: Given
    choices: tuple[str, ...]
    answers: Mapping[str, float]
    results: Mapping[str, float]
    release: Release | None


@dataclass(frozen=True)
class Key:
    """`limits` are the department's, as they stood when the class was made."""

    topic: str
    tasks: Mapping[str, Task]
    limits: Given


class KeyWriter:
    """Takes variants one at a time, so that the work can be spread over a job's steps."""

    def __init__(self, topic: str, texts: Texts) -> None:
        self._topic = topic
        self._texts = texts
        self._inputs: list[tuple[list[Entry], Given]] = []
        self._answers: list[tuple[list[Entry], Given]] = []
        self._results: list[tuple[list[Entry], Given]] = []

    def add(self, variant: Variant, steps: Sequence[str]) -> None:
        who: list[Entry] = [label_entry(variant.label), variant.student.get("name")]
        inputs = {n: v for n, v in variant.solution.inputs.items() if isinstance(v, float | str)}
        results: Given = {**variant.design, **variant.solution.results}
        self._inputs.append(([*who, self._topic, " ".join(variant.design)], variant.given | inputs))
        self._answers.append((who, {name: results[name] for name in steps}))
        self._results.append((who, results))

    def save(self, asked: Sequence[str], limits: Given, remarks: Sequence[str]) -> bytes:
        texts, book = self._texts, Book()
        order = {name: at for at, name in enumerate(load_topic(self._topic).by_name)}
        for title, first, rows, wanted in (
            ("key.answers", _WHO, self._answers, asked),
            ("key.all_steps", _WHO, self._results, _names(self._results)),
            (
                "report.inputs",
                _MARKS,
                self._inputs,
                sorted(_names(self._inputs), key=order.__getitem__),
            ),
        ):
            sheet = book.sheet(texts(title), heading_rows([*first, *wanted], texts), (), 2)
            for start, values in rows:
                add_row(sheet, [*start, *map(values.get, wanted)])
        if limits:
            book.sheet(texts("key.limits"), heading_rows(_LIMITS, texts), limits.items())
        if remarks:
            book.sheet(texts("key.remarks"), [[texts("key.remarks")]], ([r] for r in remarks))
        return book.save()


def label_entry(label: str) -> Entry:
    """A label that is a plain number is stored as one, so that a spreadsheet sorts it well."""
    is_number = label.isascii() and label.isdecimal() and len(label) < 10 and label[0] != "0"
    return int(label) if is_number else label


def read_key(data: bytes) -> Key:
    """From the key workbook, or from the whole zip of variants. Raises `Unreadable`."""
    with refusing_damage("key.not_a_key"):
        rows, answers, limits, steps = _read_sheets(data)
    topics = {row.get("task_topic") for row in rows}
    if len(topics) != 1 or (topic := topics.pop()) not in TOPICS:
        raise Unreadable("key.not_a_key")
    declared = load_topic(str(topic)).by_name
    values, results = _by_variant(answers), _by_variant(steps)
    # An input that may be left blank, and was, must not get its default back.
    optional = [name for name, item in declared.items() if getattr(item, "optional", False)]
    tasks: dict[str, Task] = {}
    for row in rows:
        label = str(row[VARIANT])
        inputs = {n: v for n, v in row.items() if n in declared and (v != "" or n in optional)}
        task = Task(
            label,
            str(row.get(STUDENT, "")),
            {name: _input(value) for name, value in inputs.items()},
            tuple(name for name in str(row.get("task_choices")).split() if name in declared),
            values.get(variant_key(label), {}),
            results.get(variant_key(label), {}) | values.get(variant_key(label), {}),
            release_of(inputs),
        )
        if tasks.setdefault(variant_key(label), task) != task:
            raise Unreadable("variants.repeated_label", variant=shorten(label))
    recorded = {str(row[_LIMITS[0]]): _input(row.get(_LIMITS[1], "")) for row in limits}
    return Key(str(topic), tasks, recorded)


def _by_variant(rows: Iterable[_Record]) -> dict[str, dict[str, float]]:
    return {
        variant_key(str(row[VARIANT])): {
            name: value for name, value in row.items() if name not in _WHO and _is_number(value)
        }
        for row in rows
    }


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)


def _input(value: Any) -> float | str:
    return float(value) if _is_number(value) else str(value)


def _names(rows: Iterable[tuple[object, Mapping[str, object]]]) -> list[str]:
    return list(dict.fromkeys(name for _, values in rows for name in values))


def _read_sheets(data: bytes) -> list[list[_Record]]:
    """The rows of inputs, answers, limits and all steps. The last are wider than the answers."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        inner = [member for member in archive.infolist() if member.filename.endswith(KEY_PATH)]
        check_unpacked(inner or archive.infolist())
        if inner:
            return _read_sheets(archive.read(inner[0]))
    found: dict[tuple[str, ...], list[tuple[int, Iterator[_Record]]]] = {}
    with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
        for sheet in book.worksheets:
            rows = (row for row in sheet.iter_rows(values_only=True) if any(row))
            for _, row in zip(range(_HEADING_ROWS), rows, strict=False):
                if mark := next((m for m in (_MARKS, _WHO, _LIMITS) if row[: len(m)] == m), None):
                    found.setdefault(mark, []).append((sum(map(bool, row)), _records(row, rows)))
                    break
        return [
            list(pick(found[mark], key=lambda sheet: sheet[0])[1]) if mark in found else []
            for mark, pick in ((_MARKS, min), (_WHO, min), (_LIMITS, min), (_WHO, max))
        ]


def _records(names: Sequence[object], rows: Iterable[Sequence[object]]) -> Iterator[_Record]:
    for row in rows:
        if row[0] is not None:
            yield {str(name): "" if v is None else v for name, v in zip_longest(names, row)}
