"""A solution as plain text or as JSON."""

from collections.abc import Iterator
from typing import Any

from pycalc.base.messages import Message
from pycalc.base.units import unit_of
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Item, Solution, Table
from pycalc.readers.tables import Readings
from wagonbrake.texts import Texts
from wagonbrake.typeset.layout import equation_sides
from wagonbrake.typeset.plain import plain


def as_json(solution: Solution, texts: Texts) -> dict[str, Any]:
    return {
        "topic": solution.topic,
        "inputs": {
            name: dict(value.columns) if isinstance(value, Readings) else value
            for name, value in solution.inputs.items()
        },
        "results": dict(solution.results),
        "status": solution.status,
        "verdict": texts(solution.verdict),
        "checks": [
            {
                "name": check.name,
                "provided": check.provided,
                "sense": check.sense,
                "required": check.required,
                "margin_percent": check.margin_percent,
                "passed": check.passed,
                "standing": check.source.standing,
            }
            for check in solution.checks
        ],
        "warnings": [texts(warning) for warning in solution.warnings],
        "advice": dict(solution.advice.inputs) if solution.advice else None,
        "correction": dict(solution.correction.inputs) if solution.correction else None,
        "remarks": {
            name: [texts(remark) for remark in value.remarks]
            for name, value in solution.inputs.items()
            if isinstance(value, Readings)
        },
    }


def as_text(solution: Solution, texts: Texts) -> str:
    lines = [texts(f"{solution.topic}.title"), "", texts(solution.verdict), ""]
    for name in solution.headline:
        lines.append(f"{texts.label(name)}: {texts.measure(solution.results[name], unit_of(name))}")
    for check in solution.checks:
        outcome = texts("report.passed" if check.passed else "report.failed")
        provided, required = texts.check_values(check)
        lines.append(f"[{outcome}] {texts(check.title)}: {provided} ({required})")
        if not check.passed:
            lines.append(f"    {texts(f'check.{check.name}.advice')}")
    if advice := solution.remedy:
        words = " ".join(f"{name}={texts.typed(value)}" for name, value in advice.inputs.items())
        lines.append(f"{texts(advice.label)}: {words}")
    lines += [f"! {texts(warning)}" for warning in solution.warnings]
    lines += ["", f"== {texts('report.inputs')}", *_inputs(solution, texts)]
    for section in solution.sections:
        lines += ["", f"== {texts(section.key)}"]
        for item in section.items:
            lines += _item(item, texts)
    return "\n".join(lines)


def _inputs(solution: Solution, texts: Texts) -> Iterator[str]:
    for name, value in solution.inputs.items():
        title = f"{texts.label(name)} ({name})"
        if isinstance(value, Readings):
            yield f"{title}:"
            rows = value.rows
            yield from _grid(Table(name, list(value.columns), rows, ALL_DIGITS), texts)
            yield from map(texts, value.remarks)
        elif isinstance(value, str):
            yield f"{title}: {texts(f'option.{name}.{value}')} ({value})"
        elif value is not None:
            measure = texts.measure(value, unit_of(name), ALL_DIGITS)
            yield f"{title}: {texts.symbol(name)} = {measure}"


def _item(item: Item, texts: Texts) -> list[str]:
    if isinstance(item, Message):
        return [texts(item)]
    if isinstance(item, Table):
        return [texts(item.key), *_grid(item, texts)]
    equation = " = ".join(map(plain, equation_sides(item, texts)))
    return [f"{texts.label(item.name)} [{texts.source(item.source)}]", f"    {equation}"]


def _grid(table: Table, texts: Texts) -> list[str]:
    rows = [
        [texts.column_heading(name) for name in table.columns],
        *([texts.cell(cell, table.digits) for cell in row] for row in table.rows),
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["    " + "  ".join(map(str.rjust, row, widths)) for row in rows]
