"""The answer key: a workbook that an instructor reads, and that marking reads back."""

import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass

from openpyxl import load_workbook

from pycalc import TOPICS
from pycalc.core.messages import Unreadable
from pycalc.core.topic import load_topic
from pycalc.exercises.ranges import Given
from pycalc.exercises.variants import Variant
from pycalc.readers.files import check_unpacked, refusing_damage
from pycalc.readers.numbers import shorten
from wagonbrake.export.sheets import Book, Entry, add_row
from wagonbrake.teaching.roster import STUDENT, VARIANT, heading_rows, variant_key
from wagonbrake.texts import Texts

KEY_PATH = "instructor/key.xlsx"

# The sheet of inputs is known by these identifiers, whatever its title and place.
_MARKS = (VARIANT, STUDENT, "task_topic", "task_choices")


@dataclass(frozen=True)
class Task:
    """A variant as marking needs it. `choices` names the inputs that the student decides."""

    label: str
    student: str
    inputs: Given
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Key:
    topic: str
    tasks: Mapping[str, Task]


class KeyWriter:
    """Takes variants one at a time, so that the work can be spread over a job's steps."""

    def __init__(self, topic: str, texts: Texts) -> None:
        self._topic = topic
        self._texts = texts
        self._inputs: list[tuple[list[Entry], Given]] = []
        self._results: list[tuple[list[Entry], Mapping[str, float | str]]] = []

    def add(self, variant: Variant) -> None:
        who: list[Entry] = [label_entry(variant.label), variant.student.get("name")]
        inputs = {n: v for n, v in variant.solution.inputs.items() if isinstance(v, float | str)}
        self._inputs.append(([*who, self._topic, " ".join(variant.design)], inputs))
        self._results.append((who, {**variant.design, **variant.solution.results}))

    def save(self, asked: Sequence[str], remarks: Sequence[str]) -> bytes:
        texts, book = self._texts, Book()
        for title, first, rows, wanted in (
            ("key.answers", _MARKS[:2], self._results, asked),
            ("key.all_steps", _MARKS[:2], self._results, _names(self._results)),
            ("report.inputs", _MARKS, self._inputs, _names(self._inputs)),
        ):
            sheet = book.sheet(texts(title), heading_rows([*first, *wanted], texts), (), 2)
            for start, values in rows:
                add_row(sheet, [*start, *map(values.get, wanted)])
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
        names, rows = _sheet_of_inputs(data)
    topics = {row[2] for row in rows}
    if len(topics) != 1 or (topic := topics.pop()) not in TOPICS:
        raise Unreadable("key.not_a_key")
    declared = load_topic(str(topic))
    tasks: dict[str, Task] = {}
    for label, student, _, choices, *values in rows:
        inputs = {
            str(name): value if isinstance(value, int | float) else str(value)
            for name, value in zip(names, values, strict=False)
            if value is not None and name in declared.by_name
        }
        chosen = tuple(name for name in str(choices).split() if name in declared.by_name)
        task = Task(str(label), str(student or ""), inputs, chosen)
        if tasks.setdefault(variant_key(task.label), task) != task:
            raise Unreadable("variants.repeated_label", variant=shorten(task.label))
    return Key(str(topic), tasks)


def _names(rows: Iterable[tuple[object, Mapping[str, object]]]) -> list[str]:
    return list(dict.fromkeys(name for _, values in rows for name in values))


def _sheet_of_inputs(data: bytes) -> tuple[Sequence[object], list[Sequence[object]]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        inner = [member for member in archive.infolist() if member.filename.endswith(KEY_PATH)]
        check_unpacked(inner or archive.infolist())
        if inner:
            return _sheet_of_inputs(archive.read(inner[0]))
    with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
        for sheet in book.worksheets:
            rows = (row for row in sheet.iter_rows(values_only=True) if any(row))
            for _, row in zip(range(5), rows, strict=False):
                if row[: len(_MARKS)] == _MARKS:
                    return row[len(_MARKS) :], [row for row in rows if row[0] is not None]
    raise Unreadable("key.not_a_key")
