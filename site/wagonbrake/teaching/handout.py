"""A class's variants as one zip: task sheets, project files, the key and a table for answers."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from zipfile import ZIP_DEFLATED, ZipFile

from pycalc.core.inputs import Data
from pycalc.core.messages import InputError, Problem, Unreadable, message
from pycalc.core.topic import Topic, load_topic
from pycalc.exercises.ranges import Given
from pycalc.exercises.variants import MOST_VARIANTS, Variant, checked_variant, drawn_variants
from pycalc.readers.files import file_text
from pycalc.readers.grid import Row, read_grid
from pycalc.readers.numbers import shorten
from wagonbrake.content import Content
from wagonbrake.export.sheets import Book, Entry
from wagonbrake.teaching.exercise import Job, answer_columns, ranges_over_defaults
from wagonbrake.teaching.key import KEY_PATH, KeyWriter, label_entry
from wagonbrake.teaching.roster import GROUP, STUDENT, VARIANT, Roster, heading_rows, variant_key
from wagonbrake.teaching.task_sheet import site_address, task_docx, variant_file
from wagonbrake.texts import Texts

ANSWERS_PATH = "students/answers.xlsx"

# Ranges in which the first variants are all missed will hardly give later ones.
_HOPELESS = 3
_NOT_IN_FILE_NAME = re.compile(r"[\W_]+")


@dataclass(frozen=True)
class Handout:
    """The zip, how many variants it holds, and in words what was left out or not used."""

    archive: bytes
    count: int
    remarks: Sequence[str]


def variants_from_ranges(
    content: Content, texts: Texts, topic: str, ranges: str, count: int, seed: int | str, base: str
) -> Job[Handout]:
    """`base` is the site's address. Raises `InputError` or `Unreadable` if no variant is made."""
    if not 1 <= count <= MOST_VARIANTS:
        raise Unreadable("variants.bad_count", most=MOST_VARIANTS)
    texts = texts.for_topic(topic)
    drawn = drawn_variants(
        load_topic(topic), ranges_over_defaults(content, topic, ranges), count, seed
    )

    def outcomes() -> Iterator[Variant | str]:
        found = False
        for number, outcome in enumerate(drawn, 1):
            if isinstance(outcome, Variant):
                found = True
                yield outcome
            elif not found and number == min(_HOPELESS, count):
                raise InputError(Problem(None, message("variants.hopeless")), *outcome.problems)
            else:
                yield texts("variants.not_found", variant=number, reason=reason(outcome, texts))

    return (yield from _pack(content, texts, topic, outcomes(), count, base, []))


def variants_from_table(
    content: Content, texts: Texts, topic: str, table: bytes, base: str
) -> Job[Handout]:
    """From a CSV or `.xlsx` file with a row for each variant. A bad row becomes a remark."""
    texts = texts.for_topic(topic)
    declared = load_topic(topic)
    names = [item.name for item in declared.inputs if not isinstance(item, Data)]
    roster = Roster.read(read_grid(file_text(table)), names, texts, content.vocabulary)
    rows = roster.rows()
    if not 1 <= len(rows) <= MOST_VARIANTS:
        raise Unreadable("variants.bad_count", most=MOST_VARIANTS)

    def outcomes() -> Iterator[Variant | str]:
        labels: set[str] = set()
        for number, row in enumerate(rows, 1):
            label = roster.label(row) if VARIANT in roster.header.found else str(number)
            try:
                if not label:
                    raise Unreadable("roster.no_variant")
                if variant_key(label) in labels:
                    raise Unreadable("variants.repeated_label", variant=shorten(label))
                given = _given(declared, roster, row, content.defaults.get(topic, {}))
                variant = checked_variant(declared, shorten(label), given)
            except (InputError, Unreadable) as error:
                yield texts("variants.bad_row", row=row.number, reason=reason(error, texts))
                continue
            labels.add(variant_key(label))
            cells = {"name": roster.cell(row, STUDENT), "group": roster.cell(row, GROUP)}
            yield replace(variant, student={key: text for key, text in cells.items() if text})

    remarks = list(map(texts, roster.remarks()))
    return (yield from _pack(content, texts, topic, outcomes(), len(rows), base, remarks))


def reason(error: InputError | Unreadable, texts: Texts) -> str:
    if isinstance(error, Unreadable):
        return texts(error.message)
    return " ".join(map(texts.problem, error.problems))


def _given(topic: Topic, roster: Roster, row: Row, defaults: Given) -> Given:
    """An empty cell is refused if its input is needed: a default there would go unnoticed."""
    typed = {**defaults, **roster.values(row)}
    used = topic.used(typed, roster.vocabulary)
    values = topic.read({name: typed[name] for name in used if name in typed}, roster.vocabulary)
    return {n: v for n, v in values.items() if n in typed and isinstance(v, float | str)}


def _pack(
    content: Content,
    texts: Texts,
    topic: str,
    outcomes: Iterable[Variant | str],
    total: int,
    base: str,
    remarks: list[str],
) -> Job[Handout]:
    base = site_address(base)
    asked = answer_columns(content, topic)
    key = KeyWriter(topic, texts)
    people: list[list[Entry]] = []
    chosen: dict[str, None] = {}
    found: set[str] = set()
    tasks: set[tuple[object, ...]] = set()
    stems: set[str] = set()
    file = io.BytesIO()
    yield 0, total
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for done, outcome in enumerate(outcomes, 1):
            if isinstance(outcome, str):
                remarks.append(outcome)
            else:
                stem = _file_stem(outcome.label, total, stems)
                sheet = task_docx(outcome, asked, f"{stem}.toml", base, texts)
                archive.writestr(f"students/{stem}.docx", sheet)
                archive.writestr(f"students/{stem}.toml", variant_file(outcome, texts))
                key.add(outcome)
                people.append([label_entry(outcome.label), outcome.student.get("name")])
                chosen |= dict.fromkeys(outcome.design)
                found |= outcome.solution.results.keys()
                tasks.add(tuple(outcome.given.items()))
            yield done, total
        if not people:
            raise Unreadable("variants.none", reasons=" ".join(remarks[:_HOPELESS]))
        if len(tasks) < len(people):
            remarks.append(texts("variants.repeats", different=len(tasks), count=len(people)))
        columns = list(chosen | dict.fromkeys(name for name in asked if name in found))
        archive.writestr(KEY_PATH, key.save(columns, remarks))
        book = Book()
        book.sheet(
            texts("key.answers"), heading_rows([VARIANT, STUDENT, *columns], texts), people, 2
        )
        archive.writestr(ANSWERS_PATH, book.save())
    return Handout(file.getvalue(), len(people), remarks)


def _file_stem(label: str, total: int, taken: set[str]) -> str:
    """A name that sorts well, is valid on any disk and is not among those `taken`."""
    words = _NOT_IN_FILE_NAME.sub("-", label).strip("-")
    stem = f"variant-{words.zfill(len(str(total))) if words.isdecimal() else words}"
    while stem.casefold() in taken:
        stem += "_"
    taken.add(stem.casefold())
    return stem
