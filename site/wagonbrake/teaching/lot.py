"""A class's variants, from ranges or from a table, before they are written in any format."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from pycalc.base.messages import InputError, Problem, Unreadable, message
from pycalc.core.inputs import Data
from pycalc.core.topic import Topic, load_topic
from pycalc.exercises.drawing import HOPELESS
from pycalc.exercises.ranges import Given
from pycalc.exercises.sharing import Crowd, most_allowed
from pycalc.exercises.variants import (
    MOST_VARIANTS,
    Variant,
    given_variant,
    is_unfair,
    why_it_fails,
    why_it_is_doubted,
)
from pycalc.readers.files import file_text
from pycalc.readers.grid import Row, read_grid
from pycalc.readers.numbers import shorten
from pycalc.released.variants import seeded_variants
from wagonbrake.content import Content, Values
from wagonbrake.teaching.exercise import Job, read_kinds
from wagonbrake.teaching.roster import GROUP, STUDENT, VARIANT, Roster, reason, variant_key
from wagonbrake.texts import Texts


@dataclass(frozen=True)
class Made:
    """A file, how many variants it holds, and in words what was left out or needs a look."""

    file: bytes
    count: int
    remarks: Sequence[str]


@dataclass(frozen=True)
class Lot:
    """`outcomes` gives `total` items as they are worked out: a variant, or why one is left out."""

    content: Content
    texts: Texts
    topic: str
    total: int
    outcomes: Iterator[Variant | str]
    remarks: list[str] = field(default_factory=list)

    def each(self, take: Callable[[Variant], None]) -> Job[int]:
        """Hand over every variant and add to the remarks. Returns how many there were."""
        texts, tasks, replaced = self.texts, [], []
        crowd = Crowd()
        yield 0, self.total
        for done, outcome in enumerate(self.outcomes, 1):
            if isinstance(outcome, str):
                self.remarks.append(outcome)
            else:
                take(outcome)
                if is_unfair(solution := outcome.solution) or solution.correction:
                    is_kept = is_unfair(solution) and solution.status == "fail"
                    key = "variants.kept" if is_kept else "variants.doubted"
                    why = why_it_fails(solution) if is_kept else why_it_is_doubted(solution)
                    self.remarks.append(texts(key, variant=outcome.label, reason=why))
                replaced += [outcome.label] * outcome.replaces_released
                if outcome.region:
                    crowd.add(outcome.region)
                tasks.append(tuple(outcome.given.items()))
            yield done, self.total
        if not tasks:
            raise Unreadable("variants.none", reasons=" ".join(self.remarks[:HOPELESS]))
        if replaced:
            self.remarks.append(texts("variants.replaced", variants=tuple(replaced)))
        if len(set(tasks)) < len(tasks):
            self.remarks.append(
                texts("variants.repeats", different=len(set(tasks)), count=len(tasks))
            )
        if crowd.greatest > most_allowed(len(tasks)):
            self.remarks.append(texts("variants.shared", shared=crowd.greatest, count=len(tasks)))
        return len(tasks)


def from_ranges(
    content: Content,
    texts: Texts,
    topic: str,
    ranges: str,
    count: int,
    seed: int | str,
    fixed: Values | None = None,
    as_released: bool = False,
) -> Lot:
    """`fixed` holds inputs that do not vary. Raises `InputError` or `Unreadable`."""
    _check_count(count)
    texts = texts.for_topic(topic)
    kinds = read_kinds(content, topic, ranges, fixed or {})

    def outcomes() -> Iterator[Variant | str]:
        found = False
        drawn = seeded_variants(load_topic(topic), kinds, count, seed, as_released)
        for number, outcome in enumerate(drawn, 1):
            if isinstance(outcome, Variant):
                found = True
                yield outcome
            elif not found and number == min(HOPELESS, count):
                raise InputError(Problem(None, message("variants.hopeless")), *outcome.problems)
            else:
                yield texts("variants.not_found", variant=number, reason=reason(outcome, texts))

    return Lot(content, texts, topic, count, outcomes())


def from_table(
    content: Content, texts: Texts, topic: str, table: bytes, fixed: Values | None = None
) -> Lot:
    """From a CSV or `.xlsx` file with a row for each variant. A bad row becomes a remark."""
    texts = texts.for_topic(topic)
    declared, common = load_topic(topic), content.defaults.get(topic, {}) | (fixed or {})
    names = [item.name for item in declared.inputs if not isinstance(item, Data)]
    roster = Roster.read(read_grid(file_text(table)), names, texts, content.vocabulary)
    rows = roster.rows()
    _check_count(len(rows))

    def outcomes() -> Iterator[Variant | str]:
        labels: set[str] = set()
        for number, row in enumerate(rows, 1):
            label = roster.label(row) if VARIANT in roster.header.found else str(number)
            try:
                if not label:
                    raise Unreadable("roster.no_variant")
                if variant_key(label) in labels:
                    raise Unreadable("variants.repeated_label", variant=shorten(label))
                given = _given(declared, roster, row, common)
                variant = given_variant(declared, shorten(label), given)
            except (InputError, Unreadable) as error:
                yield texts("variants.bad_row", row=row.number, reason=reason(error, texts))
                continue
            labels.add(variant_key(label))
            cells = {"name": roster.cell(row, STUDENT), "group": roster.cell(row, GROUP)}
            yield replace(variant, student={key: text for key, text in cells.items() if text})

    return Lot(content, texts, topic, len(rows), outcomes(), list(map(texts, roster.remarks())))


def _check_count(count: int) -> None:
    if not 1 <= count <= MOST_VARIANTS:
        raise Unreadable("variants.bad_count", most=MOST_VARIANTS)


def _given(topic: Topic, roster: Roster, row: Row, common: Given) -> Given:
    """An empty cell is refused if its input is needed: a default there would go unnoticed."""
    typed = {**common, **roster.values(row)}
    used = topic.used(typed, roster.vocabulary)
    values = topic.read({name: typed[name] for name in used if name in typed}, roster.vocabulary)
    return {
        name: value if isinstance(value, float | str) else typed[name]
        for name, value in values.items()
        if name in typed
    }
