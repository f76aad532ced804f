"""Writes the working into a manuscript: a sentence, the formula, its symbols, the numbers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pycalc.base.messages import Filling, Message
from pycalc.base.units import unit_of
from pycalc.catalogue.rule_book import RULE_BOOK
from pycalc.core.expression import Term, terms
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import DIGITS, Cell, Check, Law, Solution, Step, Table
from wagonbrake.export.citing import Citations
from wagonbrake.export.inputs import data_texts
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.outline import Chapter, Entry, Repeat, state_of, stem_of, steps_of
from wagonbrake.export.prose import in_sentence, joined, listed
from wagonbrake.export.wordml import Reference, Words
from wagonbrake.texts import Span, Texts
from wagonbrake.typeset.boxes import Box, Row, Token
from wagonbrake.typeset.layout import equation_sides

# A log of thousands of readings belongs in the workbook.
MOST_ROWS = 300
_FOLD_ABOVE = 16
_FOLDED_COLUMNS = 8
_MARGIN_DIGITS = 2
_SIGNS = {(">=", True): "≥", (">=", False): "<", ("<=", True): "≤", ("<=", False): ">"}


class Written(NamedTuple):
    """A formula or a value, and the words that say where in the note it is."""

    item: Step | Law
    place: Message


class _Origin(NamedTuple):
    step: Step
    place: Message


class Working:
    """`written` lists the formulas and values so far."""

    def __init__(self, manuscript: Manuscript, texts: Texts) -> None:
        self._manuscript = manuscript
        self._texts = texts
        self._meanings: dict[str, str] = {}
        self._origins: dict[str, _Origin] = {}
        self._given: Mapping[str, object] = {}
        self._at_hand: set[str] = set()
        self._heading = Message("")
        self.citations = Citations(texts)
        self.written: list[Written] = []

    def foresee(self, solution: Solution, chapters: Sequence[Chapter]) -> None:
        """Learn where each quantity will be found, so that a formula can point there."""
        self._given = {**solution.inputs, **solution.results}
        for _, subsections in chapters:
            for entry in (entry for subsection in subsections for entry in subsection.entries):
                for step in steps_of(entry):
                    kind = "formula" if step.expression else "section"
                    kind = "table" if isinstance(entry, Repeat) else kind
                    place = Message(f"note.from.{kind}", {"number": _found(step)})
                    self._origins[step.name] = _Origin(step, place)

    def begin(self, heading: Reference, is_chapter: bool) -> None:
        self._heading = _place("section", heading)
        if is_chapter:
            self._at_hand.clear()

    def write(self, entry: Entry) -> None:
        if isinstance(entry, Message):
            self._manuscript.sentence(self.words(entry))
        elif isinstance(entry, Table):
            self.table(entry)
        elif isinstance(entry, Check):
            self._check(entry)
        elif isinstance(entry, Repeat):
            self._repeat(entry)
        elif isinstance(entry, Step) and entry.expression is None:
            self._found_value(entry)
        else:
            self._equation(entry)

    def words(self, text: str | Message, /, **values: Filling) -> list[Span]:
        return self.citations.within(list(self._texts.spans(text, **values)))

    def _check(self, check: Check) -> None:
        """What must hold, the two values side by side, and the outcome."""
        label = Message(f"check.{check.name}.label")
        condition = self.own("condition", check.name, check=label)
        sides = [
            [*self._named(name), Span(value)]
            for name, value in zip(check.names, self._compared(check), strict=True)
        ]
        comparison = joined(sides, f" {_SIGNS[check.sense, check.passed]} ")
        if check.passed:
            margin = self.margin(check)
            outcome = self.words("note.met_by" if margin else "note.met", margin=margin)
        else:
            outcome = self.words("note.not_met", advice=Message(f"check.{check.name}.advice"))
        cited = self.citations.printed(check.source)
        self._manuscript.paragraph(
            [*condition, *cited, Span(": "), *comparison, Span(". "), *outcome]
        )

    def miss(self, check: Check) -> list[Span]:
        """A failed check in plain words, with its remedy."""
        provided, required = self._compared(check)
        bound = "note.at_least" if check.sense == ">=" else "note.at_most"
        return self.words(
            "note.miss",
            check=check.title,
            provided=provided,
            required=Message(bound, {"value": required}),
            advice=Message(f"check.{check.name}.advice"),
        )

    def margin(self, check: Check) -> str:
        if not (percent := round(check.margin_percent or 0, 6)):
            return ""
        return self._texts.measure(percent, "percent", _MARGIN_DIGITS)

    def table(self, table: Table) -> None:
        number = self._manuscript.upcoming("Table")
        self._manuscript.sentence(self.own("table", table.key, number=number))
        self.grid(table, self.words(table.key))
        self._legend(self._unexplained(_with_symbols(table, self._texts)), self._texts)

    def data(self, table: Table) -> None:
        """A table of the user's own numbers."""
        texts = data_texts(table, self._texts)
        self.grid(table, self.words(table.key), texts)
        self._legend(_with_symbols(table, texts), texts)

    def grid(self, table: Table, caption: Words, texts: Texts | None = None) -> None:
        header: list[Words] = [(texts or self._texts).column_spans(name) for name in table.columns]
        rows = [[self._cell(cell, table.digits) for cell in row] for row in table.rows[:MOST_ROWS]]
        wordy = [
            at
            for at in range(len(header))
            if any(isinstance(row[at], Message) for row in table.rows)
        ]
        if len(rows) > _FOLD_ABOVE and not wordy and len(header) <= _FOLDED_COLUMNS // 2:
            header, rows = _folded(header, rows)
        self._manuscript.table(caption, header, rows, wordy)
        if len(table.rows) > MOST_ROWS:
            cut = self._texts("note.table_cut", shown=MOST_ROWS, total=len(table.rows))
            self._manuscript.paragraph(cut, "TableNote")

    def value(self, name: str, value: float, digits: int = DIGITS) -> list[Span]:
        """`K = 12,3 kN`."""
        return [*self._named(name), Span(self._texts.measure(value, unit_of(name), digits))]

    def _compared(self, check: Check) -> tuple[str, str]:
        provided, required = self._texts.check_values(check)
        return provided, required.partition("\u00a0")[2]

    def _named(self, name: str) -> list[Span]:
        if f"quantity.{name}.symbol" not in self._texts:
            return []
        return [Span(self._texts.symbol(name), is_symbol=True), Span("\u00a0=\u00a0")]

    def own(self, kind: str, key: str, /, **values: Filling) -> list[Span]:
        """The note's sentence for a step, table or check, or else the general one for its kind."""
        own = f"prose.{kind}.{key}"
        return self.words(own if own in self._texts else f"note.any.{kind}", **values)

    def _cell(self, cell: Cell, digits: int) -> Words:
        return self.words(cell) if isinstance(cell, Message) else self._texts.cell(cell, digits)

    def _legend(self, names: Sequence[str], texts: Texts) -> None:
        if names:
            meanings = joined(listed([_meaning(name, texts) for name in names]))
            self._manuscript.paragraph(
                [*self.words("note.legend"), Span(" "), *meanings], "TableNote"
            )

    def _lead(self, item: Step | Law) -> list[Span]:
        self._unexplained([item.name])
        label = Message(f"quantity.{item.name}.label")
        own = f"prose.{'law' if isinstance(item, Law) else 'step'}.{item.name}"
        general = "note.any.step" if item.expression else "note.any.value"
        return self.words(own if own in self._texts else general, label=label)

    def _found_value(self, step: Step) -> None:
        value = self.value(step.name, step.value, step.digits)
        cited = self.citations.printed(step.source)
        if cited and not step.source.place and step.source.paper != RULE_BOOK.key:
            # The paper gives the method, and not this number.
            cited = [Span(f" ({self._texts('note.by_method')}"), *cited, Span(")")]
        self._manuscript.sentence([*self._lead(step), Span(" "), *value, *cited, Span(".")])
        self._note(step, self._heading)

    def _equation(self, item: Step | Law) -> None:
        assert item.expression is not None
        self._manuscript.lead_in(
            [*self._lead(item), *self.citations.printed(item.source), Span(":")]
        )
        names = list(dict.fromkeys(term.name for term in terms(item.expression)))
        new = self._unexplained(names)
        lines = listed([self._operand(n) for n in names if n in new or self._is_distant(n)])
        start = self._texts("note.where")
        where = [[Span(start * (not at) + "\t"), *line] for at, line in enumerate(lines)]
        self._at_hand.update(names)
        symbol, formula, *rest = equation_sides(item, self._texts)
        if where and len(rest) > 1:
            sides, numbers = _ended([symbol, formula], ","), _ended([symbol, *rest], ".")
        else:
            sides, numbers = _ended([symbol, formula, *rest], "," if where else "."), []
        self._note(item, _place("formula", self._manuscript.equation(sides, where, numbers)))

    def _is_distant(self, name: str) -> bool:
        """Found in another chapter or further on, and not yet pointed to in this one."""
        return name in self._origins and name not in self._at_hand

    def _operand(self, name: str) -> list[Span]:
        """A line under «where»: the meaning, then a given value or where a distant one is from."""
        line = _meaning(name, self._texts)
        if self._is_distant(name):
            step, place = self._origins[name]
            value = self.value(name, step.value, step.digits)
            return [*line, Span(", "), *value, Span(" "), *self.words(place)]
        if name not in self._origins and isinstance(given := self._given.get(name), float):
            return [*line, Span(", "), *self.value(name, given, 7)]
        unit = self._texts.unit(unit_of(name))
        return [*line, Span(f", {unit}" if unit else "")]

    def _repeat(self, repeat: Repeat) -> None:
        number = self._manuscript.upcoming("Table")
        states = [state_of(steps[0].name) for steps in repeat]
        pairs = list(zip(*repeat, strict=True))
        changed: dict[str, Term] = {}
        for first, twin in pairs:
            if first.expression and twin.expression:
                operands = zip(terms(first.expression), terms(twin.expression), strict=True)
                changed |= {new.name: new for old, new in operands if new.name != old.name}
        for twin in repeat.twins:
            changed.pop(twin.name, None)
        values = [
            self.value(n, t.value, ALL_DIGITS if t.exact else DIGITS) for n, t in changed.items()
        ]
        sentence = self.words(f"note.repeat.{states[1]}")
        if values:
            sentence += [Span(f" {self._texts('note.repeat.with')} "), *joined(values, "; ")]
        self._manuscript.sentence(
            [*sentence, Span(". "), *self.words("note.repeat.table", number=number)]
        )
        rows = []
        for first, twin in pairs:
            label = f"prose.either.{stem_of(first.name)}"
            formula = [Span("("), Span(_found(first)), Span(")")] if first.expression else "—"
            rows.append(
                [
                    self.words(label if label in self._texts else f"quantity.{first.name}.label"),
                    formula,
                    *(self.value(step.name, step.value, step.digits) for step in (first, twin)),
                ]
            )
            self._unexplained([twin.name])
            self._note(twin, _place("table", number))
        header = [self._texts(f"note.{key}") for key in ("quantity", "formula")]
        header += [self._texts(f"note.state.{state}") for state in states]
        self._manuscript.table(self.own("repeat", repeat.twins[-1].name), header, rows, [0])

    def _note(self, item: Step | Law, place: Message) -> None:
        self.written.append(Written(item, place))
        self._at_hand.add(item.name)
        if isinstance(item, Step):
            number = place.values["number"]
            assert isinstance(number, Reference)
            self._manuscript.alias(_found(item), number)

    def _unexplained(self, names: Iterable[str]) -> list[str]:
        """Those whose symbol is new, or last stood for something else. They now count as known."""
        new = []
        for name in dict.fromkeys(names):
            symbol, label = self._texts.symbol(name), self._texts.label(name)
            if self._meanings.get(symbol) != label:
                self._meanings[symbol] = label
                new.append(name)
        return new


def _found(step: Step) -> Reference:
    return Reference(f"found {step.name}")


def _place(kind: str, number: Reference) -> Message:
    return Message(f"note.at.{kind}", {"number": number})


def _ended(sides: Sequence[Box], stop: str) -> list[Box]:
    return [*sides[:-1], Row((sides[-1], Token("word", stop)))]


def _meaning(name: str, texts: Texts) -> list[Span]:
    label = in_sentence(f"quantity.{name}.label", texts)
    return [Span(texts.symbol(name), is_symbol=True), Span("\u00a0– "), *label]


def _with_symbols(table: Table, texts: Texts) -> list[str]:
    return [name for name in table.columns if f"quantity.{name}.symbol" in texts]


def _folded(
    header: Sequence[Words], rows: Sequence[Sequence[Words]]
) -> tuple[list[Words], list[list[Words]]]:
    """A long, narrow table cut into parts that stand side by side."""
    parts = _FOLDED_COLUMNS // len(header)
    length = -(-len(rows) // parts)
    padded = [*rows, *[[""] * len(header)] * (parts * length - len(rows))]
    folded = [[cell for row in padded[start::length] for cell in row] for start in range(length)]
    return list(header) * parts, folded
