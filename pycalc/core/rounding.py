"""How many digits to show, so that the shown numbers really give the shown result."""

import math

from pycalc.core.expression import Term, evaluate
from pycalc.core.solution import DIGITS, Step

ALL_DIGITS = 12


def significant(value: float, digits: int) -> float:
    """`value` to so many significant digits, but never short of its whole part.

    >>> significant(0.0123456, 4), significant(1528367.4, 4)
    (0.01235, 1528367.0)
    """
    if abs(value) >= 10**digits:
        return float(round(value))
    return float(f"{value:.{digits}g}")


def shown_value(term: Term, digits: int) -> float:
    return significant(term.value, ALL_DIGITS if term.exact else digits)


def operand_digits(step: Step) -> int:
    """The fewest digits of the operands that give the result to a unit of its last digit.

    A difference of close numbers needs more of them than the result shows.
    """
    if step.expression is None or step.value == 0:
        return DIGITS
    shown = significant(step.value, step.digits)
    last_place = min(1.0, 10.0 ** (math.floor(math.log10(abs(shown))) - step.digits + 1))
    for digits in range(max(DIGITS, step.digits), ALL_DIGITS):
        try:
            value = evaluate(step.expression, lambda term: shown_value(term, digits))  # noqa: B023
        except (ArithmeticError, ValueError):
            continue
        if abs(value - shown) <= last_place:
            return digits
    return ALL_DIGITS
