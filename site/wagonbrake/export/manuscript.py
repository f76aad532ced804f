"""A Word document that is written from top to bottom, and numbers its own parts."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import TypeAlias

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.parser import parse_xml

from wagonbrake.export.blank import NAMESPACES, TEXT_WIDTH, blank_document, field
from wagonbrake.export.cleaning import clean
from wagonbrake.texts import Span, Texts
from wagonbrake.typeset.boxes import Box
from wagonbrake.typeset.breaking import equation_lines, least_width
from wagonbrake.typeset.omml import omml
from wagonbrake.typeset.runs import Run, runs

Words: TypeAlias = str | Sequence[Span]

_NUMBER_WIDTH = 660
_TWIPS_PER_POINT = 20
_TEXT_POINTS = 14
_SMALLEST_EQUATION_POINTS = 10
# LibreOffice sets every equation at 12 points, whatever size it is given.
_LONGEST_LINE_EMS = 42
_CELL_MARGIN = 70
_TABLE_POINTS = 12
_SMALLEST_POINTS = 7
_SHORT_TABLE = 12
_LONGEST_PROPERTY = 255
_BREAKS = re.compile("([\t\n])")


class Manuscript:
    """Paragraphs take the identifier of one of the styles in `blank`."""

    def __init__(self, texts: Texts, title: str, author: str = "") -> None:
        self._texts = texts
        self._document = blank_document(texts("note.proofing_language"))
        self._counts: Counter[str] = Counter()
        self._pending: list[str] = []
        self._before = ""
        properties = self._document.core_properties
        properties.title = clean(title)[:_LONGEST_PROPERTY]
        properties.author = properties.last_modified_by = clean(author)[:_LONGEST_PROPERTY]
        properties.language = texts("note.proofing_language")

    def next_number(self, kind: str) -> int:
        """The number that the next `Equation`, `Table` or `Figure` will have."""
        return self._counts[kind] + 1

    def new_page(self) -> None:
        self._before = "<w:pageBreakBefore/>"

    def gap(self, twips: int) -> None:
        """Leave room above the next paragraph."""
        self._before = f'<w:spacing w:before="{twips}"/>'

    def imprint(self, words: str) -> None:
        """A line at the foot of the page."""
        self._before = (
            f'<w:framePr w:w="{TEXT_WIDTH}" w:wrap="around" w:vAnchor="page" w:hAnchor="margin" '
            'w:xAlign="center" w:y="15200"/>'
        )
        self.paragraph(words, "Institution")
        self.paragraph("", "Institution")  # Holds the frame on this page.

    def paragraph(self, words: Words, style: str = "BodyText") -> None:
        self._add(_text(words), style)

    def link(self, address: str, words: str) -> None:
        target = self._document.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, True)
        look = '<w:color w:val="17497A"/><w:u w:val="single"/>'
        self._add(f'<w:hyperlink r:id="{target}">{_text(words, look)}</w:hyperlink>', "TableNote")

    def equation(self, sides: Sequence[Box], where: Sequence[Words] = ()) -> None:
        """A numbered equation, in a table without borders so that Word sets it at full size.

        `where` holds the lines that explain its symbols.
        """
        widths = (TEXT_WIDTH - _NUMBER_WIDTH, _NUMBER_WIDTH)
        fitting = int(widths[0] / _TWIPS_PER_POINT / max(map(least_width, sides)))
        points = min(_TEXT_POINTS, max(_SMALLEST_EQUATION_POINTS, fitting))
        size = None if points == _TEXT_POINTS else points
        longest = min(_LONGEST_LINE_EMS, widths[0] / _TWIPS_PER_POINT / points)
        keep = "<w:keepNext/>" * bool(where)
        lines = "".join(
            _paragraph(f"<m:oMathPara>{omml(line, size)}</m:oMathPara>", "Equation", keep)
            for line in equation_lines(sides, longest)
        )
        number = _paragraph(
            _text("(") + self._number("Equation") + _text(")"), "EquationNumber", keep
        )
        # LibreOffice keeps a row with the next row, but not with the paragraph after the table.
        first = [
            _row([_paragraph(_text(line), "Where")], [TEXT_WIDTH], span=2) for line in where[:1]
        ]
        self._pending.append(_table([_row((lines, number), widths), *first], widths))
        for line in where[1:]:
            self.paragraph(line, "Where")

    def figure(self, png: bytes, caption: Sequence[Span]) -> None:
        self._add("", "Figure")
        self._flush()
        picture = self._document.paragraphs[-1].add_run().add_picture(io.BytesIO(png))
        picture._inline.docPr.set("descr", "".join(span.text for span in caption))
        self._caption("Figure", caption, "Caption")

    def table(
        self,
        caption: Words,
        header: Sequence[Words],
        rows: Sequence[Sequence[Words]],
        wordy: Sequence[int] = (),
        footnote: str = "",
    ) -> None:
        """A captioned table across the page; the `wordy` columns are set flush left.

        A row with fewer cells than the header is a sub-heading. The `footnote` is the last row, so
        that it cannot be left alone on the next page.
        """
        self._caption("Table", caption, "TableCaption")
        points, widths = _fit([header, *(row for row in rows if len(row) == len(header))])
        size = "" if points == _TABLE_POINTS else f'<w:sz w:val="{2 * points}"/>'
        lines = []
        for number, row in enumerate([header, *rows]):
            if len(row) < len(header):
                words = _paragraph(_text(row[0], "<w:i/>" + size), "TableValue", "<w:keepNext/>")
                lines.append(_row([words], [sum(widths)], span=len(header)))
                continue
            # A short table stays on one page, and a long one leaves no row alone on a page.
            held = len(rows) <= _SHORT_TABLE or number < 2 or number == len(rows) - 1
            keep = "<w:keepNext/>" if (held if number < len(rows) else footnote) else ""
            cells = [
                _paragraph(
                    _text(cell, size), "TableText" if number and at in wordy else "TableValue", keep
                )
                for at, cell in enumerate(row)
            ]
            lines.append(_row(cells, widths, is_header=not number))
        if footnote:
            words = _paragraph(_text(footnote, size), "TableText")
            lines.append(_row([words], [sum(widths)], span=len(header)))
        self._pending.append(_table(lines, widths, is_ruled=True))
        self.gap(280)

    def save(self) -> bytes:
        self._flush()
        file = io.BytesIO()
        self._document.save(file)
        return file.getvalue()

    def _add(self, markup: str, style: str) -> None:
        self._pending.append(_paragraph(markup, style, self._before))
        self._before = ""

    def _number(self, kind: str) -> str:
        self._counts[kind] += 1
        return field(f"SEQ {kind} \\* ARABIC", self._counts[kind])

    def _caption(self, kind: str, words: Words, style: str) -> None:
        name = _text(self._texts(f"note.{kind.lower()}") + "\u00a0")
        self._add(name + self._number(kind) + _text(" – ") + _text(words), style)

    def _flush(self) -> None:
        """Parse what was written in one go, which is far quicker than run by run."""
        page_setup = self._document.element.body[-1]
        for element in list(parse_xml(f"<w:body {NAMESPACES}>{''.join(self._pending)}</w:body>")):
            page_setup.addprevious(element)
        self._pending.clear()


def _runs(words: Words) -> list[Run]:
    return [Run(words)] if isinstance(words, str) else runs(words)


def _text(words: Words, look: str = "") -> str:
    markup = []
    for run in _runs(words):
        # A line may break before a prime, so a word joiner holds it to its letter.
        text = clean(run.text).replace("′", "\N{WORD JOINER}′")
        style = (
            "<w:i/>" * (run.italic and "<w:i/>" not in look)
            + look
            + '<w:vertAlign w:val="subscript"/>' * run.lowered
        )
        content = "".join(map(_piece, _BREAKS.split(escape(text))))
        markup.append(f"<w:r><w:rPr>{style}</w:rPr>{content}</w:r>")
    return "".join(markup)


def _piece(text: str) -> str:
    if text in ("\t", "\n"):
        return "<w:tab/>" if text == "\t" else "<w:br/>"
    # Only where it is needed: lxml is slow to move elements that have this attribute.
    spaces = ' xml:space="preserve"' if text != text.strip() or "  " in text else ""
    return f"<w:t{spaces}>{text}</w:t>" if text else ""


def _paragraph(markup: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{markup}</w:p>'


def _row(
    cells: Iterable[str], widths: Sequence[int], is_header: bool = False, span: int = 1
) -> str:
    spanning = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    markup = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{spanning}'
        f'<w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
        for cell, width in zip(cells, widths, strict=True)
    )
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{markup}</w:tr>"


def _table(rows: Iterable[str], widths: Sequence[int], is_ruled: bool = False) -> str:
    style = '<w:tblStyle w:val="TableGrid"/>' * is_ruled
    margins = "".join(
        f'<w:{side} w:w="{_CELL_MARGIN * is_ruled}" w:type="dxa"/>' for side in ("left", "right")
    )
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _fit(rows: Sequence[Sequence[Words]]) -> tuple[int, list[int]]:
    """The largest type at which no word is broken, and the widths of the columns."""
    columns = [
        [cell if isinstance(cell, str) else "".join(span.text for span in cell) for cell in column]
        for column in zip(*rows, strict=True)
    ]
    least = [max(_length(w) for cell in column for w in cell.split(" ")) for column in columns]
    # One long cell in ten may wrap rather than widen its whole column.
    usual = [sorted(map(_length, column))[int(0.9 * len(column))] for column in columns]
    wish = [max(0, length - size) for length, size in zip(usual, least, strict=True)]
    room = TEXT_WIDTH - 2 * _CELL_MARGIN * len(columns)
    points = max(_SMALLEST_POINTS, min(_TABLE_POINTS, int(room / sum(least))))
    spare = room / points - sum(least)
    # Spare room goes first to the columns whose text would wrap, and then to all alike.
    share = min(1, max(0, spare) / max(1, sum(wish)))
    rest = max(0, spare - sum(wish)) / len(columns)
    sizes = [size + share * more + rest for size, more in zip(least, wish, strict=True)]
    return points, [int(room * size / sum(sizes)) + 2 * _CELL_MARGIN for size in sizes]


@lru_cache(maxsize=4096)
def _length(text: str) -> float:
    """Twips that the text takes in Times for each point of its size, rather more than less."""
    return 4 + sum(map(_letter_length, text))


def _letter_length(letter: str) -> float:
    if letter in " \u00a0,./()[]":
        return 6
    if letter.isdigit() or "a" <= letter <= "z":
        return 10
    return 11.2 if letter.islower() else 16
