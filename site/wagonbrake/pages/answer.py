"""The top of a page: verdict, main results, checks and warnings."""

from html import escape

from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Check, Solution
from pycalc.core.units import unit_of
from wagonbrake.pages.markup import (
    BLOCK_END,
    each,
    label_html,
    scrolling,
    source_html,
    symbol_html,
    tag,
    words,
)
from wagonbrake.texts import READING_DIGITS, Texts

MARKS = {"pass": "✓", "fail": "✕", "info": "i"}


def answer_html(solution: Solution, texts: Texts, pinned: Solution | None = None) -> str:
    mark = tag(
        "span",
        MARKS[solution.status],
        class_="mark",
        role="img",
        aria_label=texts(f"page.status.{solution.status}"),
    )
    verdict = tag("span", words(texts, solution.verdict))
    results = "".join(_result(name, solution, texts, pinned) for name in solution.headline)
    warnings = each("li", (words(texts, warning) for warning in solution.warnings))
    return BLOCK_END.join(
        (
            tag("p", mark + verdict, class_=f"verdict {solution.status}"),
            tag("dl", results, class_="results") if results else "",
            _differences(solution, pinned, texts) if pinned else "",
            _checks(solution, texts) if solution.checks else "",
            tag("ul", warnings, class_="warnings") if warnings else "",
        )
    )


def answer_summary(solution: Solution, texts: Texts) -> str:
    """One line to announce, and to keep in sight on a phone."""
    return f"{MARKS[solution.status]} {texts(solution.verdict)}".removeprefix("i ")


def _result(name: str, solution: Solution, texts: Texts, pinned: Solution | None) -> str:
    value, unit = solution.results[name], unit_of(name)
    number = tag("b", texts.number(value, READING_DIGITS), data_result=name, data_value=value)
    amount = tag("span", f"{number}\u00a0{escape(texts.unit(unit))}", class_="amount")
    shown = f"{symbol_html(texts.symbol(name))} = {amount}"
    if pinned and name in pinned.results:
        before = texts.measure(pinned.results[name], unit)
        shown += tag("small", words(texts, "page.pinned_value", value=before))
    return f"<div><dt>{label_html(texts, name)}</dt><dd>{shown}</dd></div>"


def _differences(solution: Solution, pinned: Solution, texts: Texts) -> str:
    def shown(name: str, case: Solution) -> str:
        value = case.inputs.get(name)
        if isinstance(value, float):
            return texts.measure(value, unit_of(name), ALL_DIGITS)
        if isinstance(value, str):
            return texts(f"option.{name}.{value}")
        return "—" if value is None else texts("page.a_table")

    changes = tuple(
        f"{texts.label(name)}: {shown(name, pinned)} → {shown(name, solution)}"
        for name, value in solution.inputs.items()
        if pinned.inputs.get(name, value) != value
    )
    key = "page.pinned_changes" if changes else "page.pinned_same"
    return tag("p", words(texts, key, changes="; ".join(changes)), class_="pinned")


def _checks(solution: Solution, texts: Texts) -> str:
    headings = ("check", "provided", "required", "margin", "outcome")
    head = "".join(tag("th", words(texts, f"report.{key}"), scope="col") for key in headings)
    rows = "".join(_check_row(check, texts) for check in solution.checks)
    table = f'<table class="checks"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
    return scrolling(table, texts("report.check"))


def _check_row(check: Check, texts: Texts) -> str:
    status = "pass" if check.passed else "fail"
    title = words(texts, f"check.{check.name}.label")
    if check.source.standing == "unconfirmed":
        title += " " + source_html(check.source, texts)
    if not check.passed:
        title += tag("small", words(texts, f"check.{check.name}.advice"))
    margin = check.margin_percent
    cells = (
        *texts.check_values(check),
        "—" if margin is None else texts.measure(round(margin, 1) or round(margin, 4), "percent"),
    )
    outcome = texts("report.passed" if check.passed else "report.failed")
    return tag(
        "tr",
        tag("th", title, scope="row")
        + each("td", map(escape, cells))
        + tag("td", f"{MARKS[status]}\u00a0{escape(outcome)}", class_="outcome"),
        class_=status,
        data_check=check.name,
    )
