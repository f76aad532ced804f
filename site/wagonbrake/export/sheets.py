"""Workbooks from plain rows: numbers stay numbers, and text is never taken for a formula."""

import io
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from wagonbrake.export.cleaning import clean

Entry: TypeAlias = float | str | None

_LONGEST_TITLE = 31
_NOT_IN_TITLE = re.compile(r"[\[\]:*?/\\']")
_NARROWEST, _WIDEST = 13, 70
_LINE_POINTS = 15
_HEADING_FILL = PatternFill("solid", fgColor="E3E9EF")


class Book:
    def __init__(self) -> None:
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.worksheets[0])
        self._workbook.properties.creator = "wagonbrake"

    def sheet(
        self,
        title: str,
        headings: Sequence[Sequence[Entry]],
        rows: Iterable[Sequence[Entry]] = (),
        frozen_columns: int = 0,
    ) -> Worksheet:
        """Add a sheet whose `headings` rows stay in view."""
        sheet: Worksheet = self._workbook.create_sheet(self._free_title(title))
        for row in headings:
            for cell in add_row(sheet, row):
                cell.font = Font(name="Calibri", size=11, bold=True)
                cell.fill = _HEADING_FILL
                cell.alignment = Alignment(wrap_text=True, vertical="center")
        sheet.freeze_panes = f"{get_column_letter(frozen_columns + 1)}{len(headings) + 1}"
        for row in rows:
            add_row(sheet, row)
        return sheet

    def save(self) -> bytes:
        for sheet in self._workbook.worksheets:
            _fit_columns(sheet)
            _fit_headings(sheet)
        file = io.BytesIO()
        _WriterInMemory(self._workbook, ZipFile(file, "w", ZIP_DEFLATED)).save()
        return file.getvalue()

    def _free_title(self, title: str) -> str:
        title = " ".join(_NOT_IN_TITLE.sub(" ", clean(title)).split())
        if len(title) > _LONGEST_TITLE:
            title = title[: _LONGEST_TITLE - 1] + "…"
        taken = {name.casefold() for name in self._workbook.sheetnames}
        if title.casefold() in taken:
            return f"{title[: _LONGEST_TITLE - 5]} ({len(taken) + 1})"
        return title


def add_row(sheet: Worksheet, row: Sequence[Entry]) -> list[Cell]:
    cells = [Cell(sheet, 1, 1) for _ in row]
    for cell, entry in zip(cells, row, strict=True):
        if isinstance(entry, str):
            cell.value = clean(entry)
            cell.data_type = "s"
            if entry.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # Stays text when the cell is edited, too.
        elif entry is not None and math.isfinite(entry):
            cell.value = float(entry)
    sheet.append(cells)
    return cells


def _fit_columns(sheet: Worksheet) -> None:
    for number, column in enumerate(sheet.iter_cols(max_row=min(sheet.max_row, 300)), 1):
        # A heading wraps, so it asks for about a third of its length.
        lengths = (
            max(len(cell.value) // 3, *map(len, cell.value.split(" ")))
            if cell.alignment.wrap_text
            else len(cell.value)
            for cell in column
            if isinstance(cell.value, str)
        )
        width = min(_WIDEST, max(_NARROWEST, max(lengths, default=0) + 3))
        sheet.column_dimensions[get_column_letter(number)].width = width


def _fit_headings(sheet: Worksheet) -> None:
    """LibreOffice does not make a row taller for text that wraps, unless a height is stored."""
    widths = sheet.column_dimensions
    for number, row in enumerate(sheet.iter_rows(), 1):
        # Bold letters are wider than the digits in which a column's width is counted.
        lines = [
            len(textwrap.wrap(cell.value, int(widths[get_column_letter(column)].width) - 3))
            for column, cell in enumerate(row, 1)
            if cell.alignment.wrap_text and isinstance(cell.value, str)
        ]
        if not lines:
            return
        sheet.row_dimensions[number].height = _LINE_POINTS * max(1, *lines)


class _WriterInMemory(ExcelWriter):
    """openpyxl's own writer passes each sheet through a temporary file."""

    _archive: ZipFile

    def write_worksheet(self, ws: Any) -> None:
        writer = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._drawing, ws._rels = None, writer._rels  # type: ignore[attr-defined]
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)
