"""A seed's variants: those that a release drew for it, judged as today."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from pycalc.base.messages import InputError
from pycalc.core.topic import Topic
from pycalc.exercises.drawing import HOPELESS, Drawing, refusal
from pycalc.exercises.ranges import Given, Ranges
from pycalc.exercises.sharing import Crowd
from pycalc.exercises.variants import Dealer, Variant, checked_variant, free_inputs
from pycalc.released import project, topics
from pycalc.released.releases import Release
from pycalc.released.spans import BORES_M, RATIOS, Spans

# What the student is told, the key's design, and all the designs that passed.
_Issued = tuple[Given, Given, Spans | None]


def seeded_variants(
    topic: Topic, kinds: Sequence[Ranges], count: int, seed: int | str, as_released: bool = False
) -> Iterator[Variant | InputError]:
    """`count` variants, or for one that was not found, why its last draw failed.

    A released variant is kept even if it fails now. Only a project of the second release is drawn
    anew, if it has no green design or shares one with too many, and is not wanted `as_released`.
    """
    dealer = Dealer(topic, kinds, seed)
    issued = _issued(topic, kinds, seed)
    for number in range(1, count + 1):
        release, former = next(issued)
        outcome: Variant | InputError | None = None
        if former:
            given, design, _ = former
            with suppress(InputError):
                outcome = checked_variant(topic, str(number), given, design)
            is_kept = as_released or release is Release.FIRST or not design
            is_fair = isinstance(outcome, Variant) and dealer.has_room(outcome.region, number)
            if not (is_kept or is_fair) and isinstance(new := dealer.deal(number), Variant):
                outcome = replace(new, replaces_released=new.given != given)
            with suppress(InputError):
                outcome = outcome or Variant(
                    str(number), given, design, topic.solve_typed(given | design)
                )
        outcome = outcome or dealer.deal(number)
        if isinstance(outcome, Variant):
            dealer.count_in(outcome)
        yield outcome


def _issued(
    topic: Topic, kinds: Sequence[Ranges], seed: int | str
) -> Iterator[tuple[Release, _Issued | None]]:
    """For each number, the draw that the second release took, and by whose rules."""
    names = {name for kind in kinds for name in kind}
    plain = Drawing(topic, kinds, seed, partial(_accept, Release.SECOND, topic, None))
    crowd, preferred, release = Crowd(BORES_M, RATIOS), None, Release.SECOND
    if is_spread := len(kinds) > 1 and topic.name == "project":
        preferred = Drawing(topic, kinds, seed, partial(_accept, release, topic, crowd))
    elif len(kinds) == 1 and Release.FIRST.knew(names) and topic.name in topics.JUDGED_ANEW:
        release = Release.FIRST
        preferred = Drawing(topic, kinds, seed, partial(_accept, release, topic, None))
    misses = number = 0
    while Release.SECOND.knew(names):
        number += 1
        found, by = preferred.draw(number) if preferred else None, release
        if not isinstance(found, tuple):
            found, by, misses = plain.draw(number), Release.SECOND, misses + 1
            if misses == HOPELESS and (is_spread or number == HOPELESS):
                preferred = None
        if not isinstance(found, tuple):
            yield by, None
            continue
        if is_spread and found[2]:
            crowd.add(found[2])
        yield by, found
    while True:
        yield release, None


def _accept(
    release: Release, topic: Topic, crowd: Crowd | None, number: int, given: Given
) -> _Issued:
    if topic.name != "project":
        if not topics.passed(release, topic, given):
            raise refusal("variants.no_design")
        return given, {}, None
    spans, free = project.spans(release, given), free_inputs(topic, given)
    design = spans.design(free)
    if design is None or (free and crowd and not crowd.has_room(spans, number)):
        raise refusal("variants.no_design")
    topic.status(given | design)
    return given, design, spans if free else None
