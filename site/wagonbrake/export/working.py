"""Writes the items of a solution into a manuscript, explaining and citing as it goes."""

import re
from collections.abc import Iterable, Sequence

from pycalc.core.expression import terms
from pycalc.core.messages import Message
from pycalc.core.solution import Cell, Item, Law, Step, Table
from pycalc.core.sources import DERIVED, Source
from pycalc.core.units import unit_of
from wagonbrake.export.inputs import data_texts
from wagonbrake.export.manuscript import Manuscript, Words
from wagonbrake.texts import Span, Texts
from wagonbrake.typeset.boxes import Row, Token
from wagonbrake.typeset.layout import equation_sides

# A log of thousands of readings belongs in the workbook.
MOST_ROWS = 300
_FOLD_ABOVE = 16
_FOLDED_COLUMNS = 8


class Working:
    """`papers` lists the keys of the papers cited so far, in the order of their numbers."""

    def __init__(self, manuscript: Manuscript, texts: Texts) -> None:
        self._manuscript = manuscript
        self._texts = texts
        self._meanings: dict[str, str] = {}
        self.papers: list[str] = []

    def write(self, item: Item) -> None:
        if isinstance(item, Message):
            self.sentence(item)
        elif isinstance(item, Table):
            self.table(item)
        elif isinstance(item, Step) and item.expression is None:
            self._found_value(item)
        else:
            self._equation(item)

    def sentence(self, message: Message, style: str = "BodyText") -> None:
        """A paragraph. A paper that it names joins the references."""
        words = self._texts(message)
        for key in self._texts.keys_under("paper"):
            # A surname is declined, so its first letters and the year are looked for.
            parts = re.findall(r"\w+", self._texts(key)) if key.endswith(".short") else []
            if parts and all(part[:4] in words for part in parts):
                self._paper_number(key.split(".")[1])
        self._manuscript.paragraph(list(self._texts.spans(message)), style)

    def cite(self, source: Source) -> str:
        """`printed: [2], eq. (5)`."""
        standing = self._texts(f"standing.{source.standing}.label").replace(" ", "\u00a0")
        return f"{standing}:\u00a0{self.reference(source)}" if source.paper else standing

    def reference(self, source: Source) -> str:
        """`[2], eq. (5)`, or nothing if the source is not a paper."""
        if source.paper is None:
            return ""
        cited = f"[{self._paper_number(source.paper)}]"
        if source.place:
            place = self._texts(f"paper_place.{source.place}", number=source.number or "")
            cited += f", {place}".replace(" ", "\u00a0")
        return cited

    def table(self, table: Table) -> None:
        self._grid(table, self._texts)
        self._legend(self._unexplained(_with_symbols(table, self._texts)), self._texts)

    def data(self, table: Table) -> None:
        """A table of the user's own numbers."""
        texts = data_texts(table, self._texts)
        self._grid(table, texts)
        self._legend(_with_symbols(table, texts), texts)

    def _legend(self, names: Sequence[str], texts: Texts) -> None:
        if note := [span for name in names for span in (*_meaning(name, texts), Span("; "))]:
            self._manuscript.paragraph([*note[:-1], Span(".")], "TableNote")

    def _grid(self, table: Table, texts: Texts) -> None:
        header: list[Words] = [texts.column_spans(name) for name in table.columns]
        rows = [[self._cell(cell, table.digits) for cell in row] for row in table.rows[:MOST_ROWS]]
        wordy = [
            at
            for at in range(len(header))
            if any(isinstance(row[at], Message) for row in table.rows)
        ]
        if len(rows) > _FOLD_ABOVE and not wordy and len(header) <= _FOLDED_COLUMNS // 2:
            header, rows = _folded(header, rows)
        self._manuscript.table(list(self._texts.spans(table.key)), header, rows, wordy)
        if len(table.rows) > MOST_ROWS:
            cut = self._texts("note.table_cut", shown=MOST_ROWS, total=len(table.rows))
            self._manuscript.paragraph(cut, "TableNote")

    def value(self, name: str, value: float, digits: int) -> list[Span]:
        """`K = 12,3 kN`."""
        measure = self._texts.measure(value, unit_of(name), digits)
        return [Span(self._texts.symbol(name), is_symbol=True), Span(f"\u00a0=\u00a0{measure}")]

    def _cell(self, cell: Cell, digits: int) -> Words:
        if isinstance(cell, Message):
            return list(self._texts.spans(cell))
        return self._texts.cell(cell, digits)

    def _lead(self, item: Step | Law) -> list[Span]:
        self._unexplained([item.name])
        label = self._texts.spans(f"quantity.{item.name}.label")
        if item.expression is None and item.source == DERIVED:
            return [*label, Span(":")]
        return [*label, Span(f" ({self.cite(item.source)}):")]

    def _found_value(self, step: Step) -> None:
        value = self.value(step.name, step.value, step.digits)
        self._manuscript.paragraph([*self._lead(step), Span(" "), *value, Span(".")], "Value")

    def _equation(self, item: Step | Law) -> None:
        assert item.expression is not None
        self._manuscript.paragraph(self._lead(item), "Lead")
        names = self._unexplained(term.name for term in terms(item.expression))
        *sides, last = equation_sides(item, self._texts)
        where = []
        for number, name in enumerate(names, 1):
            start = (self._texts("note.where") if number == 1 else "") + "\t"
            unit = self._texts.unit(unit_of(name))
            end = (f", {unit}" if unit else "") + (";" if number < len(names) else ".")
            where.append([Span(start), *_meaning(name, self._texts), Span(end)])
        self._manuscript.equation(
            [*sides, Row((last, Token("word", "," if names else ".")))], where
        )

    def _unexplained(self, names: Iterable[str]) -> list[str]:
        """Those whose symbol is new, or last stood for something else. They now count as known."""
        new = []
        for name in dict.fromkeys(names):
            symbol, label = self._texts.symbol(name), self._texts.label(name)
            if self._meanings.get(symbol) != label:
                self._meanings[symbol] = label
                new.append(name)
        return new

    def _paper_number(self, key: str) -> int:
        if key not in self.papers:
            self.papers.append(key)
        return self.papers.index(key) + 1


def in_sentence(name: str, texts: Texts) -> list[Span]:
    """A quantity's label without its capital letter, unless it starts with an abbreviation."""
    first, *rest = texts.spans(f"quantity.{name}.label")
    if not first.is_symbol and first.text[1:].split(" ")[0].islower():
        first = Span(first.text[0].lower() + first.text[1:])
    return [first, *rest]


def _meaning(name: str, texts: Texts) -> list[Span]:
    return [Span(texts.symbol(name), is_symbol=True), Span("\u00a0– "), *in_sentence(name, texts)]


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
