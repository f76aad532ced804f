"""The form of a topic, made from its declared inputs. It is plain HTML, so it can be typed in
before Python has started."""

import json
from collections.abc import Iterable, Mapping
from functools import partial
from html import escape

from pycalc.core.inputs import Choice, Data, Input, Number
from pycalc.core.messages import Measure, Unreadable
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Table
from pycalc.core.topic import Topic, load_topic
from pycalc.core.units import unit_of
from pycalc.readers.numbers import split_number
from pycalc.readers.tables import Readings
from wagonbrake.content import load_content
from wagonbrake.pages.markup import (
    each,
    label_html,
    source_html,
    symbol_html,
    table_html,
    tag,
    words,
)
from wagonbrake.texts import Texts

TABLE_FILES = ".csv,.tsv,.txt,.xlsx"

_PREVIEW_ROWS = 8


def form_html(topic: Topic, defaults: Mapping[str, float | str], texts: Texts) -> str:
    declared_defaults = {d.name: d.default for d in topic.inputs if isinstance(d, Data)}
    defaults = worded(topic.name, {**declared_defaults, **defaults}, texts)
    common = [declared for declared in topic.inputs if not declared.rare]
    rare = [declared for declared in topic.inputs if declared.rare]
    html = _groups(common, defaults, texts)
    if rare:
        summary = tag("summary", words(texts, "page.more_inputs"))
        html += tag("details", summary + _groups(rare, defaults, texts), class_="rare")
    return html


def worded(topic: str, inputs: Mapping[str, float | str], texts: Texts) -> dict[str, float | str]:
    """The inputs, with each table as a user of this language would type it."""
    result = dict(inputs)
    for declared in load_topic(topic).inputs:
        if isinstance(declared, Data) and declared.name in inputs:
            table = declared.read(inputs[declared.name], load_content().vocabulary)
            rows = [map(partial(_heading, texts=texts), table.columns)]
            rows += [map(texts.typed, row) for row in table.rows]
            result[declared.name] = "\n".join("; ".join(row) for row in rows)
    return result


def _heading(name: str, texts: Texts) -> str:
    """The shared label where there is one: the reader knows that, and not a topic's own."""
    shared = texts.for_topic(None)
    return (shared if f"quantity.{name}.label" in shared else texts).label_with_unit(name)


def reading_html(name: str, typed: object, value: object, texts: Texts) -> str:
    """How a field's text was understood, where that is not plain to see."""
    if isinstance(value, Readings):
        rows = value.rows
        caption = texts("page.rows_read", count=len(rows))
        table = Table(name, list(value.columns), rows, ALL_DIGITS)
        remarks = each("p", (words(texts, remark) for remark in value.remarks))
        return remarks + table_html(table, caption, texts, _PREVIEW_ROWS)
    if isinstance(value, float) and isinstance(typed, str):
        try:
            converted = split_number(typed)[0] != value
        except Unreadable:
            return ""
        if converted:
            return words(texts, "page.read_as", value=Measure(value, unit_of(name)))
    return ""


def _groups(inputs: Iterable[Input], defaults: Mapping[str, float | str], texts: Texts) -> str:
    groups: dict[str, list[str]] = {}
    for declared in inputs:
        default = defaults.get(declared.name, declared.default)
        groups.setdefault(declared.group, []).append(_field(declared, default, texts))
    return "".join(
        tag("fieldset", tag("legend", words(texts, f"group.{group}")) + "".join(fields))
        for group, fields in groups.items()
    )


def _field(declared: Input, default: float | str | None, texts: Texts) -> str:
    name = declared.name
    if isinstance(declared, Number):
        kind, control = "number", _number(declared, texts.typed(default), texts)
    elif isinstance(declared, Choice):
        kind, control = "choice", _choice(declared, str(default), texts)
    else:
        kind, control = "table", _table(declared, str(default), texts)
    help_ = words(texts, f"quantity.{name}.help")
    # A limit that an instructor has changed is no longer the source's.
    if declared.source is not None and (isinstance(declared, Data) or default == declared.default):
        help_ += " " + source_html(declared.source, texts)
    notes = (
        tag("p", class_="problem", id=f"problem-{name}")
        + tag("p", help_, class_="help", id=f"help-{name}")
        + tag("div", class_="reading")
    )
    return tag(
        "div",
        control + notes,
        class_=f"field {kind} field-{name}",
        data_name=name,
        data_label=texts.label(name),
        data_default=texts.typed(default),
        data_when=json.dumps(dict(declared.when)) if declared.when else None,
    )


def _identified(name: str) -> dict[str, str]:
    return {"id": f"input-{name}", "name": name, "aria_describedby": f"problem-{name} help-{name}"}


def _number(declared: Number, default: str, texts: Texts) -> str:
    name = declared.name
    unit = escape(texts.unit(unit_of(name)))
    title = label_html(texts, name) + (tag("span", f", {unit}", class_="unseen") if unit else "")
    box = tag(
        "input",
        type="text",
        inputmode="decimal",
        value=default,
        spellcheck="false",
        list=f"list-{name}" if declared.suggestions else None,
        placeholder="—" if declared.default is None else None,
        **_identified(name),
    )
    if declared.suggestions:
        options = "".join(tag("option", value=texts.typed(s)) for s in declared.suggestions)
        box += tag("datalist", options, id=f"list-{name}")
    if declared.low < 0:
        # The numeric keyboard of a phone may have no minus.
        sign = texts("page.change_sign", name=texts.label(name))
        box += tag("button", "±", type="button", data_command="sign", aria_label=sign, title=sign)
    return (
        tag("label", title, for_=f"input-{name}")
        + symbol_html(texts.symbol(name))
        + tag("span", box, class_="box")
        + tag("span", unit, class_="unit", aria_hidden="true")
    )


def _choice(declared: Choice, default: str, texts: Texts) -> str:
    name = declared.name
    options = (
        tag("input", type="radio", name=name, value=option, checked=option == default)
        + tag("span", words(texts, f"option.{name}.{option}"))
        for option in declared.options
    )
    return tag("span", label_html(texts, name), class_="title", id=f"title-{name}") + tag(
        "div",
        each("label", options),
        class_="options",
        role="radiogroup",
        aria_labelledby=f"title-{name}",
        aria_describedby=f"problem-{name} help-{name}",
    )


def _table(declared: Data, default: str, texts: Texts) -> str:
    name = declared.name
    area = tag(
        "textarea", escape(default), rows=7, wrap="off", spellcheck="false", **_identified(name)
    )
    picker = tag("input", type="file", accept=TABLE_FILES, data_file="table", class_="unseen")
    return (
        tag("label", label_html(texts, name), for_=f"input-{name}")
        + area
        + tag("label", words(texts, "page.open_table") + picker, class_="button")
    )
