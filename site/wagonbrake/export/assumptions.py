"""The appendix that says which values are assumed, and which formulas and limits are unchecked."""

from pycalc.core.inputs import Input
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Solution, Step
from pycalc.core.sources import Source
from pycalc.core.topic import load_topic
from wagonbrake.export.inputs import grouped
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.wordml import Words
from wagonbrake.export.working import Working
from wagonbrake.texts import Span, Texts

_UNCHECKED = ("unconfirmed", "reproduced", "transcribed")


def set_inputs(solution: Solution) -> dict[str, float | str]:
    """Those of the assignment: the ones that a topic's form shows first."""
    declared = load_topic(solution.topic).by_name
    return {name: value for name, value in _used(solution).items() if _is_set(declared[name])}


def _is_set(declared: Input) -> bool:
    """The `design` is the student's answer to the assignment, and no part of it."""
    return not declared.rare and declared.group != "design"


def _used(solution: Solution) -> dict[str, float | str]:
    return {
        name: value
        for name, value in solution.inputs.items()
        if isinstance(value, float | str) and name not in solution.idle
    }


class Assumptions:
    """It is made before the list of sources, since it cites some, and written after it."""

    def __init__(self, solution: Solution, working: Working, texts: Texts) -> None:
        self._working = working
        self._texts = texts
        self._values = self._value_rows(solution)
        self._unchecked = self._unchecked_rows(solution)

    def write(self, manuscript: Manuscript, letter: str) -> None:
        manuscript.appendix(letter, self._texts("note.assumed.title"))
        tables = {
            "values": (("note.quantity", "note.value", "note.basis"), self._values),
            "unchecked": (
                ("note.assumed.what", "note.assumed.place", "note.basis"),
                self._unchecked,
            ),
        }
        for key, (columns, rows) in tables.items():
            about = f"note.assumed.{key}.{'about' if rows else 'none'}"
            manuscript.paragraph(self._working.words(about, number=manuscript.upcoming("Table")))
            if rows:
                header = [self._texts(column) for column in columns]
                manuscript.table(self._texts(f"note.assumed.{key}.caption"), header, rows, [0])

    def _value_rows(self, solution: Solution) -> list[list[Words]]:
        declared = load_topic(solution.topic).by_name
        rows: dict[str, list[Words]] = {}
        for name, value in _used(solution).items():
            brought, source = solution.brought.get(name), declared[name].source
            basis: Words = self._texts("note.assumed.chosen")
            if source and value == declared[name].default:
                basis = self._basis(source)
            elif _is_set(declared[name]):
                continue
            elif brought and brought.value == value:
                basis = self._texts("note.assumed.typical")
            label = self._working.words(f"quantity.{name}.label")
            if isinstance(value, str):
                rows[name] = [label, self._texts(f"option.{name}.{value}"), basis]
            else:
                rows[name] = [label, self._working.value(name, value, ALL_DIGITS), basis]
        return grouped(solution.topic, rows, self._texts)

    def _unchecked_rows(self, solution: Solution) -> list[list[Words]]:
        working = self._working
        limits: list[list[Words]] = [
            [
                working.words(f"check.{check.name}.label"),
                self._texts.check_values(check)[1],
                self._texts(own)
                if (own := f"note.assumed.of.{check.name}") in self._texts
                else self._basis(check.source),
            ]
            for check in solution.checks
            if check.source.standing in _UNCHECKED
        ]
        formulas: list[list[Words]] = []
        for item, place in working.written:
            if item.source.standing in _UNCHECKED:
                what = working.words(f"quantity.{item.name}.label")
                if isinstance(item, Step) and item.expression is None:
                    what += [Span(", "), *working.value(item.name, item.value, item.digits)]
                formulas.append([what, working.words(place), self._basis(item.source)])
        rows: list[list[Words]] = []
        for key, members in (("limits", limits), ("formulas", formulas)):
            rows += [[self._texts(f"note.assumed.{key}")], *members] if members else []
        return rows

    def _basis(self, source: Source) -> Words:
        cited = self._working.citations.paper(source)
        if source.standing == "printed":
            return cited
        words = self._texts(f"note.assumed.{source.standing}")
        return [Span(words + "\u00a0" * bool(cited)), *cited]
