"""Finds what would explain a wrong number: a known mistake, or a slip already reported."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from pycalc.review.chain import Chain
from pycalc.review.mistakes import KINDS, Mistake, mistakes_at, slips_of_the_pen, unit_slips
from pycalc.review.tolerance import CONSTANTS, Answer

# A mistake is matched more tightly than a right answer: among so many, one is often near.
_LOOSEST_MATCH = 0.006
_MOST_SOLVES = 20
_THROUGH_SOLVERS = KINDS[: KINDS.index("tonnes_force") + 1]
_SECANT_STEPS = 8


def likely_mistake(chain: Chain, name: str, answer: Answer, share: float) -> Mistake | None:
    """A known mistake, in this step or an untyped one before it, that gives the answer.

    `share` is the relative error that rounding may have added.
    """
    loose = min(share, _LOOSEST_MATCH)
    outcomes = [
        (mistake, chain.by_formulas(name, step, mistake.value))
        for step in (name, *chain.blank_ancestors(name))
        for mistake in mistakes_at(chain, step)
    ]
    outcomes += [(slip, slip.value) for slip in slips_of_the_pen(name, chain.expected[name])]
    outcomes.sort(key=lambda outcome: KINDS.index(outcome[0].kind))
    return (
        _first_match(outcomes, answer, CONSTANTS / 2)
        or _first_match(outcomes, answer, loose)
        or _first_match(islice(_through_solvers(chain, name), _MOST_SOLVES), answer, loose)
    )


def repeats_slip(
    chain: Chain, name: str, answer: Answer, share: float, earlier: str, earlier_answer: Answer
) -> bool:
    """Whether one wrong value in an untyped step gives both this answer and an earlier one."""
    shared = set(chain.blank_ancestors(name))
    hidden = set(chain.hidden_ancestors(name))
    share += earlier_answer.half_unit / abs(earlier_answer.value or 1)
    for blank in chain.blank_ancestors(earlier):
        if blank in shared or blank in hidden:
            value = _value_that_gives(chain, earlier, earlier_answer.value, blank)
            replay = chain.by_solving if blank in hidden else chain.by_formulas
            if _matches(answer, replay(name, blank, value), share):
                return True
    return False


def _first_match(
    outcomes: Iterable[tuple[Mistake, float]], answer: Answer, share: float
) -> Mistake | None:
    return next((mistake for mistake, value in outcomes if _matches(answer, value, share)), None)


def _matches(answer: Answer, value: float, share: float) -> bool:
    return math.isfinite(value) and answer.distance(value) <= share * abs(value)


def _through_solvers(chain: Chain, name: str) -> Iterator[tuple[Mistake, float]]:
    hidden = chain.hidden_ancestors(name)
    if not hidden:
        return
    for input_name, given in chain.reference.inputs.items():
        if input_name.endswith("gradient_permille") and isinstance(given, float) and given:
            for cause, value in unit_slips(input_name, given):
                slip = Mistake("percent", name, value, cause)
                yield slip, chain.with_input(name, input_name, value)
    candidates = [
        mistake
        for step in hidden
        if step.endswith("_kn") or "coefficient" in step
        for mistake in mistakes_at(chain, step)
        if mistake.kind in _THROUGH_SOLVERS
    ]
    idle: set[str] = set()
    tried: set[tuple[str, float]] = set()
    for mistake in sorted(candidates, key=lambda candidate: KINDS.index(candidate.kind)):
        if mistake.step not in idle and (mistake.step, mistake.value) not in tried:
            tried.add((mistake.step, mistake.value))
            value = chain.by_solving(name, mistake.step, mistake.value)
            if math.isclose(value, chain.expected[name]):
                idle.add(mistake.step)
            yield mistake, value


def _value_that_gives(chain: Chain, target: str, wanted: float, blank: str) -> float:
    """The value of the untyped step `blank` from which `target` follows, or NaN."""
    previous, value = chain.values[blank], 1.01 * chain.values[blank]
    previous_miss = chain.expected[target] - wanted
    for _ in range(_SECANT_STEPS):
        miss = chain.by_formulas(target, blank, value) - wanted
        if abs(miss) <= 1e-6 * abs(wanted):
            return value
        if miss == previous_miss or math.isnan(miss):
            break
        step = miss * (value - previous) / (miss - previous_miss)
        previous, previous_miss, value = value, miss, value - step
    return math.nan
