"""Sentences with symbols in them, as runs of upright, italic and lowered text."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wagonbrake.texts import Span
from wagonbrake.typeset.boxes import Box, Fence, Row, Script, Token
from wagonbrake.typeset.layout import symbol_box


class Run(NamedTuple):
    text: str
    italic: bool = False
    lowered: bool = False


def runs(spans: Iterable[Span]) -> list[Run]:
    """
    >>> [tuple(run) for run in runs([Span("K_c", is_symbol=True), Span(", kN")])]
    [('K', True, False), ('c', False, True), (', kN', False, False)]
    """
    return [
        run
        for span in spans
        for run in (_symbol(symbol_box(span.text)) if span.is_symbol else [Run(span.text)])
    ]


def _symbol(box: Box, lowered: bool = False) -> Iterator[Run]:
    if isinstance(box, Token):
        yield Run(box.text, box.kind == "variable", lowered)
    elif isinstance(box, Row):
        for part in box.parts:
            yield from _symbol(part)
    elif isinstance(box, Script):
        yield from _symbol(box.base)
        yield from _symbol(box.script, lowered=True)
    elif isinstance(box, Fence):
        yield from (Run(box.opening), *_symbol(box.inside), Run(box.closing))
