"""A case's inputs, as documents list them."""

from collections.abc import Mapping

from pycalc.core.inputs import InputValue
from pycalc.core.rounding import ALL_DIGITS
from pycalc.core.solution import Table
from pycalc.core.units import unit_of
from pycalc.readers.tables import Readings
from wagonbrake.export.manuscript import Words
from wagonbrake.texts import Span, Texts

INPUT_COLUMNS = ("note.quantity", "note.symbol", "note.value", "note.unit")


def input_row(name: str, value: float | str, texts: Texts, mark: str = "") -> list[Words]:
    """The cells under `INPUT_COLUMNS`; a `mark` follows the label and points to a footnote."""
    words = [*texts.spans(f"quantity.{name}.label"), Span(mark)]
    if isinstance(value, str):
        return [words, "—", texts(f"option.{name}.{value}"), "—"]
    symbol = [Span(texts.symbol(name), is_symbol=True)]
    return [words, symbol, texts.typed(value), texts.unit(unit_of(name)) or "—"]


def data_tables(inputs: Mapping[str, InputValue]) -> list[Table]:
    """The inputs that are tables of numbers."""
    return [
        Table(
            f"quantity.{name}.label",
            list(value.columns),
            list(zip(*value.columns.values(), strict=True)),
            ALL_DIGITS,
        )
        for name, value in inputs.items()
        if isinstance(value, Readings) and value.columns
    ]
