"""What is said of a case beside its working: checks, remarks and reservations."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pycalc.base.messages import Message, Problem, label, message
from pycalc.base.units import unit_of
from pycalc.core.margin import Margin
from pycalc.core.solution import Advice, Check, Status
from pycalc.core.sources import DERIVED


class Reservation(NamedTuple):
    """`origin` is the input or the margin that it comes from, if there is one."""

    reason: Message
    origin: str | None = None
    correction: Advice | None = None


@dataclass
class Judgement:
    checks: list[Check] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    reservations: list[Reservation] = field(default_factory=list)
    idle: set[str] = field(default_factory=set)

    def reserve(
        self, warning: Message, origin: str | None = None, correction: Advice | None = None
    ) -> None:
        """The verdict gives the reason in short, as the text `reason.<key>`."""
        self.warnings.append(warning)
        reason = Message(f"reason.{warning.key}", warning.values)
        self.reservations.append(Reservation(reason, origin, correction))

    def doubt(self, name: str, doubt: Message, correction: Advice | None = None) -> None:
        self.doubts.append(Problem(name, doubt))
        self.warnings.append(message("input.doubt", input=label(name), doubt=doubt))
        reason = message(f"reason.{doubt.key}", input=label(name))
        self.reservations.append(Reservation(reason, name, correction))

    def weigh(
        self, margin: Margin, shown: Callable[[str], float | None], inputs: Collection[str]
    ) -> Check | None:
        """Take a single case's margin in. Returns the check, if it is one to list.

        `shown` gives a quantity as the working has it. Of the cures, the `inputs` are kept.
        """
        provided, required = _as_shown(margin, shown)
        if math.isinf(provided):
            if margin.otherwise is None:
                # The vehicle runs away, and another check says so.
                return None
            force, needed = (shown(name) or 0.0 for name in margin.otherwise)
            margin = Margin(force, ">=", needed, margin.otherwise, DERIVED, *margin[5:7])
            provided, required = force, needed
        unit, cures = unit_of(margin.names[0]), tuple(c for c in margin.cures if c in inputs)
        values = provided, margin.sense, required
        check = Check(margin.name, *values, unit, margin.source, cures, margin.names, margin.case)
        if margin.made_for:
            self.warnings += [] if margin.quiet else [_beside_borrowed(check, margin.made_for)]
        elif margin.reservation:
            if not check.passed:
                self.reserve(margin.reservation, margin.name)
        elif not (margin.quiet and check.passed):
            self.checks.append(check)
            return check
        return None

    def verdict(self, status: Status, sentence: Message) -> tuple[Status, Message]:
        """A pass with a reservation is no pass."""
        if status != "pass" or not self.reservations:
            return status, sentence
        reason = self.reservations[0].reason
        return "info", message("verdict.reserved", reason=reason, verdict=sentence)

    @property
    def correction(self) -> Advice | None:
        return next((each.correction for each in self.reservations if each.correction), None)


def _as_shown(margin: Margin, shown: Callable[[str], float | None]) -> Iterable[float]:
    """The working may differ from the margin in the last digits, and both must read alike."""
    for name, value in zip(margin.names, (margin.provided, margin.required), strict=True):
        own = float(value.item() if isinstance(value, np.ndarray) else value)
        written = shown(name)
        yield written if written and math.isclose(written, own, rel_tol=1e-7) else own


def _beside_borrowed(check: Check, made_for: tuple[Message, ...]) -> Message:
    value, limit = check.quoted()
    quantity = label(check.names[0])
    return message("limit.borrowed", quantity=quantity, value=value, limit=limit, made_for=made_for)
