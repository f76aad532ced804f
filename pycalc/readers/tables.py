"""The one reader of tables of numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pycalc.core.messages import Message, Unreadable, label
from pycalc.core.units import unit_of
from pycalc.readers.numbers import check_range, read_number
from pycalc.readers.vocabulary import NO_WORDS, Vocabulary


@dataclass(frozen=True)
class Column:
    """A column to look for. Its name is a quantity's, and so gives the unit and the headings."""

    name: str
    low: float
    high: float
    whole: bool = False
    optional: bool = False


@dataclass(frozen=True)
class Readings:
    """The columns that were found, and remarks on how the table was understood."""

    columns: Mapping[str, tuple[float, ...]]
    remarks: tuple[Message, ...] = ()


def read_table(
    text: str, columns: Sequence[Column], least_rows: int = 1, vocabulary: Vocabulary = NO_WORDS
) -> Readings:
    """Read comma- or tab-separated text whose first row holds the columns' names."""
    header, *rows = [line.replace("\t", ",").split(",") for line in text.strip().split("\n")]
    if len(rows) < least_rows:
        raise Unreadable("table.too_few_rows", found=len(rows), least=least_rows)
    found = {}
    for column in columns:
        if column.name in header:
            unit, at = unit_of(column.name), header.index(column.name)
            values = (read_number(row[at], unit, vocabulary) for row in rows)
            found[column.name] = tuple(
                check_range(value, column.low, column.high, unit, column.whole) for value in values
            )
        elif not column.optional:
            raise Unreadable("table.missing_column", column=label(column.name))
    return Readings(found)
