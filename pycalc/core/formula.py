"""A formula: one function that gives both the value and the shown working."""

from collections.abc import Callable
from typing import ParamSpec, Protocol, cast

from pycalc.core.expression import Value
from pycalc.core.sources import Source

P = ParamSpec("P")


class Formula(Protocol[P]):
    """A plain function that also knows its result's name, its operands and its source."""

    result: str
    operands: tuple[str, ...]
    source: Source

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Value: ...


def formula(result: str, source: Source) -> Callable[[Callable[P, Value]], Formula[P]]:
    """Mark a function as the formula for the quantity `result`.

    Name its parameters after quantities: a worksheet finds the operands by those names.
    """

    def mark(function: Callable[P, Value]) -> Formula[P]:
        code = function.__code__
        marked = cast("Formula[P]", function)
        marked.result = result
        marked.operands = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        marked.source = source
        return marked

    return mark
