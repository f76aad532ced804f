"""The workbook's sheet that calculates: inputs in named cells, and each step as a formula.

What a spreadsheet cannot redo is a fixed number. Nothing tells which inputs such a number rests
on, so once any input is changed it is shown as out of date, with all that follows from it.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from openpyxl.cell.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.datavalidation import DataValidation

from pycalc.base.messages import Measure
from pycalc.base.units import unit_of
from pycalc.core.expression import Term, terms
from pycalc.core.inputs import Number
from pycalc.core.solution import DIGITS, Check, Solution, Step
from pycalc.core.topic import load_topic
from wagonbrake.export.inputs import INPUT_COLUMNS
from wagonbrake.export.sheets import HEADING_FILL, Book, Entry, add_row
from wagonbrake.texts import Texts
from wagonbrake.typeset.spreadsheet import cell_formula

Kind: TypeAlias = Literal["input", "live", "fixed", "chosen", "follows"]

CHANGED = "inputs_changed"
# pycalc picks the formula or an operand of these steps by the numbers of the case. The test that
# varies every input names any step that is missing here.
CHOSEN_BY_CASE = {
    # On the level or on a gradient.
    *("required_force_n_per_kn", "block_power_kw", "power_distance_m", "greatest_block_force_kn"),
    # The greater or lesser of two.
    *("loaded_slide_piston_kn", "empty_slide_piston_kn", "weakest_piston_force_kn"),
    *("least_spring_force_kn", "least_reservoir_litres", "greatest_load_t"),
    # By the arms and parts of the rigging.
    *("fulcrum_force_kn", "pull_rod_force_kn", "bending_moment_nm", "pin_force_kn"),
    "expected_stroke_m",
    # With or without the locomotive.
    *("required_force_tf", "reduced_force_tf", "total_force_tf", "force_per_100_t_tf"),
    *("hand_brake_axles", "through_hand_brake_axles", "skid_shoes", "unheld_mass_t"),
    # With constants that are looked up.
    *("required_coefficient_kn_per_t", "equivalent_time_s", "train_preparation_s"),
    *("first_friction", "empty_permitted_adhesion", "loaded_permitted_adhesion"),
}

_WIDTHS = {"A": 62, "B": 14, "C": 15, "D": 10, "E": 46, "F": 15, "G": 34, "H": 44}
_VALUE, _UNIT, _STATE, _EXPORTED, _NAME = range(2, 7)
_INPUT_FILL = PatternFill("solid", fgColor="FFF6D5")
_FIXED_FILL = PatternFill("solid", fgColor="ECECEC")
_STRUCK = DifferentialStyle(font=Font(strike=True, color="8A8A8A"))
_DOUBTED = DifferentialStyle(font=Font(italic=True, color="B3541E"))


class _Known(NamedTuple):
    """A named cell, and whether its value stays right whatever the inputs."""

    name: str
    value: float
    is_sure: bool


class LiveSheet:
    def __init__(self, book: Book, solution: Solution, texts: Texts) -> None:
        self._book, self._solution, self._texts = book, solution, texts
        self._known: dict[str, _Known] = {}
        extra = ("workbook.state", "workbook.exported", "workbook.name", "workbook.source")
        heading = [texts(key) for key in (*INPUT_COLUMNS, *extra)]
        self._sheet = book.sheet(texts("workbook.working"), [heading], widths=_WIDTHS)

    def write(self) -> None:
        texts = self._texts
        about = add_row(self._sheet, [texts("workbook.about")])[0]
        about.alignment = Alignment(wrap_text=True, vertical="top")
        self._sheet.merge_cells("A2:E2")
        self._sheet.row_dimensions[2].height = 80
        self._inputs()
        for section in self._solution.sections:
            if steps := [item for item in section.items if isinstance(item, Step)]:
                self._heading(texts(section.key))
                for step in steps:
                    self._step(step)
        if self._solution.checks:
            self._heading(texts("workbook.checks"))
        for check in self._solution.checks:
            self._check(check)

    def outdate_others(self) -> None:
        """The other sheets hold the exported case, and are struck out when it no longer stands."""
        for sheet in self._book.sheets():
            if sheet is not self._sheet and sheet.max_row > 1:
                below_heading = "A2:" + sheet.dimensions.partition(":")[2]
                sheet.conditional_formatting.add(below_heading, _once_changed(_STRUCK))
        self._book.open_at(self._sheet)

    def _inputs(self) -> None:
        texts, solution = self._texts, self._solution
        counter = add_row(self._sheet, [texts("workbook.changed"), None, 0])[_VALUE]
        self._book.name(counter, CHANGED)
        self._heading(texts("report.inputs"))
        first = self._sheet.max_row + 1
        for name, declared in load_topic(solution.topic).by_name.items():
            if isinstance(declared, Number) and isinstance(
                value := solution.inputs.get(name), float
            ):
                cell = self._quantity(name, value, "input")
                cell.fill = _INPUT_FILL
                self._limit(cell, declared)
        last = self._sheet.max_row
        if last >= first:
            self._book.calculate(counter, f"SUMPRODUCT(--(C{first}:C{last}<>F{first}:F{last}))", 0)

    def _limit(self, cell: Cell, declared: Number) -> None:
        unit = unit_of(declared.name)
        low, high = Measure(declared.low, unit), Measure(declared.high, unit)
        limits = DataValidation(
            "whole" if declared.whole else "decimal",
            repr(declared.low),
            repr(declared.high),
            showErrorMessage=True,
            error=self._texts(
                f"workbook.{'whole' if declared.whole else 'range'}", low=low, high=high
            ),
        )
        limits.add(cell)
        self._sheet.add_data_validation(limits)

    def _step(self, step: Step) -> None:
        source = self._texts.source(step.source)
        if step.expression is None:
            self._quantity(step.name, step.value, "fixed", source).fill = _FIXED_FILL
            return
        formula = cell_formula(step.expression, self._name_of)
        kind = "chosen" if step.name in CHOSEN_BY_CASE else self._kind(list(terms(step.expression)))
        self._book.calculate(
            self._quantity(step.name, step.value, kind, source), formula, step.value
        )

    def _check(self, check: Check) -> None:
        texts = self._texts
        compared = list(map(Term, check.names, (check.provided, check.required)))
        provided, required = (cell_formula(term, self._name_of) for term in compared)
        slack = f"{'-' if check.sense == '>=' else '+'}1E-9*ABS({required})"
        passed, failed = texts("report.passed"), texts("report.failed")
        outcome = passed if check.passed else failed
        words = texts(f"check.{check.name}.label")
        row = [words, None, outcome, None, None, outcome, None, texts.source(check.source)]
        formula = (
            f"IF({provided}{check.sense}{required}{slack},{_quoted(passed)},{_quoted(failed)})"
        )
        self._book.calculate(self._row(row, self._kind(compared)), formula, outcome)

    def _quantity(self, name: str, value: float, kind: Kind, source: str | None = None) -> Cell:
        texts = self._texts
        # A result may be named like an input, as a distance found is like the distance asked for.
        called = f"{name}_found" if name in self._known else name
        symbol = texts.symbol(name) if f"quantity.{name}.symbol" in texts else None
        unit = texts.unit(unit_of(name)) or None
        cell = self._row(
            [texts.label(name), symbol, value, unit, None, value, called, source], kind
        )
        self._book.name(cell, called)
        self._known[name] = _Known(called, value, kind in ("input", "live"))
        return cell

    def _row(self, entries: Sequence[Entry], kind: Kind) -> Cell:
        """Add a row that says of itself whether it is current; returns the cell of its value."""
        state = self._texts(f"workbook.kind.{kind}")
        cells = add_row(self._sheet, [*entries[:_STATE], state, *entries[_STATE + 1 :]])
        for column in (_UNIT, _NAME):
            cells[column].alignment = Alignment(indent=1, horizontal="left")
        if kind != "input" and isinstance(value := entries[_VALUE], float) and value % 1:
            decimals = max(1, DIGITS - 1 - math.floor(math.log10(abs(value))))
            for column in (_VALUE, _EXPORTED):
                cells[column].number_format = "0." + "0" * min(decimals, 12)
        if kind not in ("input", "live"):
            outdated = _quoted(self._texts(f"workbook.outdated.{kind}"))
            self._book.calculate(
                cells[_STATE], f"IF({CHANGED}>0,{outdated},{_quoted(state)})", state
            )
            formatting = self._sheet.conditional_formatting
            look = _STRUCK if kind == "fixed" else _DOUBTED
            formatting.add(cells[_VALUE].coordinate, _once_changed(look))
            formatting.add(cells[_STATE].coordinate, _once_changed(_DOUBTED))
        return cells[_VALUE]

    def _heading(self, words: str) -> None:
        for cell in add_row(self._sheet, [words, *[None] * (len(_WIDTHS) - 1)]):
            cell.font, cell.fill = Font(name="Calibri", size=11, bold=True), HEADING_FILL

    def _cell_of(self, term: Term) -> _Known | None:
        name: str | None = term.name
        while name is not None:
            if (known := self._known.get(name)) and known.value == term.value:
                return known
            name = self._solution.aliases.get(name)
        return None

    def _name_of(self, term: Term) -> str | None:
        known = self._cell_of(term)
        return known.name if known else None

    def _kind(self, operands: Sequence[Term]) -> Kind:
        cells = map(self._cell_of, operands)
        return "live" if all(cell and cell.is_sure for cell in cells) else "follows"


def _once_changed(look: DifferentialStyle) -> Rule:
    return Rule("expression", formula=[f"{CHANGED}>0"], dxf=look)


def _quoted(words: str) -> str:
    return '"' + words.replace('"', '""') + '"'
