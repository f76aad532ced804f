"""The answer of a page: its verdict and main results, and the checks and warnings behind them."""

from collections.abc import Sequence
from html import escape

from pycalc.base.units import unit_of
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Check, Solution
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
    results = "".join(_result(name, solution, texts, pinned) for name in solution.headline)
    label = texts("shell.answer")
    look = "results many" if len(solution.headline) > 6 else "results"
    listed = scrolling(tag("dl", results, class_=look), label) if results else ""
    return BLOCK_END.join((_verdict(solution, texts), listed))


def checks_html(solution: Solution, texts: Texts, pinned: Solution | None = None) -> str:
    """What is wrong stays open, with its cure; what is right folds into one line."""
    failed = [check for check in solution.checks if not check.passed]
    warnings = each("li", (words(texts, warning) for warning in solution.warnings))
    return BLOCK_END.join(
        (
            _table(failed, solution, texts) if failed else "",
            _passed(solution, texts),
            tag("ul", warnings, class_="warnings") if warnings else "",
            _differences(solution, pinned, texts) if pinned else "",
        )
    )


def answer_summary(solution: Solution, texts: Texts) -> str:
    """One line for a screen reader to announce."""
    return f"{MARKS[solution.status]} {texts(solution.verdict)}".removeprefix("i ")


def _verdict(solution: Solution, texts: Texts) -> str:
    status = solution.status
    name = texts(f"page.status.{status}")
    html = tag("span", MARKS[status], class_="mark", role="img", aria_label=name)
    html += tag("span", words(texts, solution.verdict), class_="sentence")
    if solution.remedy:
        label = words(texts, solution.remedy.label)
        html += tag("button", label, type="button", data_command="advice", class_="advice")
    # On a phone the checks stand below the inputs.
    if count := sum(not check.passed for check in solution.checks) + len(solution.warnings):
        more = texts("page.see_remarks")
        html += tag(
            "button",
            f"{count}\u00a0↓",
            type="button",
            data_command="jump",
            value="checks",
            title=more,
        )
    reserved = status == "info" and solution.reservations
    return tag("p", html, class_=f"verdict {status}{' reserved' if reserved else ''}")


def _result(name: str, solution: Solution, texts: Texts, pinned: Solution | None) -> str:
    value, unit = solution.results[name], unit_of(name)
    number = tag("b", texts.number(value, READING_DIGITS), data_result=name, data_value=value)
    amount = tag("span", f"{number}\u00a0{escape(texts.unit(unit))}", class_="amount")
    shown = f"{symbol_html(texts.symbol(name))} = {amount}"
    if pinned and name in pinned.results:
        before = texts.measure(pinned.results[name], unit)
        shown += tag("small", words(texts, "page.pinned_value", value=before))
    title = tag("dt", label_html(texts, name), title=texts.label(name))
    return tag("div", title + tag("dd", shown), data_quantity=name)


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


def _passed(solution: Solution, texts: Texts) -> str:
    passed = [check for check in solution.checks if check.passed]
    if not passed:
        return ""
    counted = words(texts, "page.checks_met", met=len(passed), total=len(solution.checks))
    line = tag("b", f"{MARKS['pass']}\u00a0{counted}")
    if margins := [(c.margin_percent, c.name) for c in passed if c.margin_percent is not None]:
        margin, name = min(margins)
        label = texts(f"check.{name}.label")
        line += " " + words(texts, "page.tightest", margin=_margin(margin, texts), check=label)
    table = _table(passed, solution, texts)
    return tag("details", tag("summary", line) + table, class_=f"passed {solution.status}")


def _margin(margin: float | None, texts: Texts) -> str:
    return "—" if margin is None else texts.measure(round(margin, 1) or round(margin, 4), "percent")


def _table(checks: Sequence[Check], solution: Solution, texts: Texts) -> str:
    headings = ("check", "provided", "required", "margin", "outcome")
    head = "".join(tag("th", words(texts, f"report.{key}"), scope="col") for key in headings)
    rows = "".join(_check_row(check, texts) + _cure_row(check, solution, texts) for check in checks)
    return f'<table class="checks"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'


def _cure_row(check: Check, solution: Solution, texts: Texts) -> str:
    if check.passed:
        return ""
    cures = (
        tag("button", label_html(texts, name), type="button", data_command="cure", value=name)
        for name in check.cures
        if name in solution.inputs
    )
    said = " ".join((words(texts, f"check.{check.name}.advice"), *cures))
    return tag("tr", tag("td", said, colspan=5), class_="cure")


def _check_row(check: Check, texts: Texts) -> str:
    status = "pass" if check.passed else "fail"
    title = words(texts, check.title)
    if check.source.standing in ("unconfirmed", "transcribed"):
        title += " " + source_html(check.source, texts)
    cells = (*texts.check_values(check), _margin(check.margin_percent, texts))
    outcome = texts("report.passed" if check.passed else "report.failed")
    mark = tag("span", MARKS[status], role="img", aria_label=outcome)
    return tag(
        "tr",
        tag("th", title, scope="row")
        + each("td", map(escape, cells))
        + tag("td", mark, class_="outcome"),
        class_=status,
        data_check=check.name,
    )
