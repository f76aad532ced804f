"""A costly, smooth function of the brake's strength, as a table for a search's many designs."""

from collections.abc import Callable

import numpy as np

from pycalc.core.expression import Value

# The nodes are even in the logarithm of this share of the range plus the strength.
_OFFSET = 0.005
_NODES, _PARTS = 23, 8
_STEP = np.log(1 / _OFFSET + 1) / (_NODES - 1)
_SHARES = np.maximum(_OFFSET * np.expm1(_STEP * np.arange(_NODES)), 1e-9)
_LAST = (_NODES - 1) * _PARTS


def _cubics() -> tuple[Value, Value]:
    """For each fine point, its four nodes and their weights in the cubic through them."""
    at = np.arange(_LAST + 1) / _PARTS
    nodes = np.clip(at.astype(int) - 1, 0, _NODES - 4) + np.arange(4)[:, None]
    weights = [
        np.prod([(at - nodes[other]) / (own - other) for other in range(4) if other != own], axis=0)
        for own in range(4)
    ]
    return nodes, np.array(weights)


_AROUND, _WEIGHTS = _cubics()


class Tabulated:
    """`function` takes a row of strengths from 0 to `greatest`, and gives a row for each case.

    Between the nodes it is good to about 0.01 %. Beyond them it keeps its last value.
    """

    def __init__(self, function: Callable[[Value], Value], greatest: float) -> None:
        self._scale = 1 / (_OFFSET * greatest)
        values = (function(greatest * _SHARES)[:, _AROUND] * _WEIGHTS).sum(axis=1)
        self._values = values.ravel()
        self._rises = np.diff(self._values, append=0.0)

    def place(self, strength: Value) -> Value:
        """Where strengths lie in a row of the table."""
        return np.minimum(np.log1p(strength * self._scale) * (_PARTS / _STEP), _LAST - 1e-9)

    def at(self, place: Value, cases: Value) -> Value:
        """The two broadcast together."""
        before = place.astype(np.intp)
        index = before + cases * (_LAST + 1)
        return self._values.take(index) + (place - before) * self._rises.take(index)


def reciprocal(values: Value) -> Value:
    """A distance is tabulated as its reciprocal, which falls to 0 as the vehicle runs away."""
    with np.errstate(divide="ignore"):
        return 1 / np.maximum(values, 0.0)
