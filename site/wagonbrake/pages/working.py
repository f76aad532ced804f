"""The typeset working: formula = numbers = result, with the source of each line."""

from html import escape

from pycalc.core.messages import Message
from pycalc.core.solution import Item, Law, Section, Solution, Step, Table
from wagonbrake.pages.markup import (
    label_html,
    source_html,
    symbol_html,
    table_html,
    tag,
    topic_link,
    words,
)
from wagonbrake.texts import Texts
from wagonbrake.typeset.layout import equation_sides
from wagonbrake.typeset.mathml import mathml


def working_html(solution: Solution, texts: Texts) -> str:
    sections = "".join(_section(section, solution, texts) for section in solution.sections)
    # A result that only renames another has no line of its own, yet scripts may look for it.
    shown = {*solution.headline, *(step.name for step in solution.steps())}
    return sections + "".join(
        tag("span", hidden=True, data_result=name, data_value=value)
        for name, value in solution.results.items()
        if name not in shown
    )


def _section(section: Section, solution: Solution, texts: Texts) -> str:
    parts = [f"<h3>{words(texts, section.key)}</h3>"]
    if link := section.link:
        title = texts(f"{link.topic}.title")
        opens = topic_link(
            link.topic, link.inputs, words(texts, "page.open_in", topic=title), texts
        )
        parts.append(tag("p", opens, class_="open-in"))
    parts += (_item(item, solution, texts) for item in section.items)
    return f"<section>{''.join(parts)}</section>"


def _item(item: Item, solution: Solution, texts: Texts) -> str:
    if isinstance(item, Message):
        return f"<p>{words(texts, item)}</p>"
    if isinstance(item, Table):
        return _table(item, texts)
    marked = ""
    if isinstance(item, Step) and item.name not in solution.headline:
        marked = f' data-result="{item.name}" data-value="{item.value!r}"'
    return (
        f'<div class="step"{marked}><p>{label_html(texts, item.name)} '
        f"{source_html(item.source, texts)}</p>{_equation(item, texts)}</div>"
    )


def _equation(item: Step | Law, texts: Texts) -> str:
    """Each side is a formula of its own, so that a narrow screen can break between them."""
    first, second, *rest = (mathml(side) for side in equation_sides(item, texts))
    sides = [f"{first}<mo>=</mo>{second}", *(f'<mo form="infix">=</mo>{side}' for side in rest)]
    formulas = "".join(f'<math displaystyle="true">{side}</math>' for side in sides)
    return f'<div class="equation{" law" if isinstance(item, Law) else ""}">{formulas}</div>'


def _table(table: Table, texts: Texts) -> str:
    key = "; ".join(
        f"{symbol_html(texts.symbol(name))} — {escape(_uncapitalised(texts.label(name)))}"
        for name in table.columns
        if f"quantity.{name}.symbol" in texts
    )
    caption = tag("figcaption", words(texts, table.key))
    grid = table_html(table, texts(table.key), texts)
    return tag("figure", caption + grid + tag("p", key, class_="key"), class_="table")


def _uncapitalised(label: str) -> str:
    return label if label[:2].isupper() else label[:1].lower() + label[1:]
