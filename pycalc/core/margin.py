"""A check as a margin: a value against its limit, for one design or for an array of them."""

from collections.abc import Callable
from functools import wraps
from typing import Literal, NamedTuple, ParamSpec, TypeAlias

import numpy as np

from pycalc.base.messages import Message
from pycalc.core.expression import Value
from pycalc.core.sources import UNCONFIRMED, Source

P = ParamSpec("P")
Sense: TypeAlias = Literal[">=", "<="]

_TINY, _HUGE = 1e-12, 1e12


class Margin(NamedTuple):
    """`names` are those of the quantities provided and required, and `cures` of the inputs that
    mend a miss, the likeliest first.

    A limit that is `made_for` other cases judges nothing: the value is shown beside it as a remark.
    With a `reservation`, a miss is no failure, but the result is not to be relied on. A `quiet`
    check is mentioned only if it fails. `case` names the stop, if it is not the one asked for.
    An infinite distance cannot be shown, so the two forces named `otherwise` are.
    """

    provided: Value
    sense: Sense
    required: Value
    names: tuple[str, str]
    source: Source
    cures: tuple[str, ...]
    name: str = ""
    made_for: tuple[Message, ...] = ()
    reservation: Message | None = None
    quiet: bool = False
    case: Message | None = None
    otherwise: tuple[str, str] | None = None

    @property
    def slack(self) -> Value:
        """From −1 to 1, and negative for a miss. Near the limit it is half the share to spare.

        >>> float(at_most(stress_mpa=90, allowed_mpa=110).slack)
        0.1
        """
        if self.made_for:
            return np.where(np.isfinite(self.provided), 1.0, -1.0)
        provided = np.minimum(np.maximum(self.provided, _TINY), _HUGE)
        excess = provided - self.required if self.sense == ">=" else self.required - provided
        return excess / (provided + self.required)


def at_most(source: Source = UNCONFIRMED, /, *cures: str, **pair: Value) -> Margin:
    """The `pair` is the value and then its limit, each under its quantity's name."""
    (name, provided), (limit, required) = pair.items()
    return Margin(provided, "<=", required, (name, limit), source, cures)


def at_least(source: Source = UNCONFIRMED, /, *cures: str, **pair: Value) -> Margin:
    (name, provided), (limit, required) = pair.items()
    return Margin(provided, ">=", required, (name, limit), source, cures)


def named(check: Callable[P, Margin]) -> Callable[P, Margin]:
    """Give a check's margins the name of its function."""

    @wraps(check)
    def with_name(*arguments: P.args, **keywords: P.kwargs) -> Margin:
        return check(*arguments, **keywords)._replace(name=check.__name__)

    return with_name
