"""Checking a student's work, practice problems, and an instructor's variants and marking."""

import random
from collections.abc import Sequence
from dataclasses import replace
from html import escape

from pycalc.core.inputs import Number
from pycalc.core.messages import Message, Unreadable
from pycalc.core.topic import load_topic
from pycalc.exercises.variants import MOST_VARIANTS
from pycalc.review import review
from wagonbrake.content import Content
from wagonbrake.live.request import Job, Reply, Request
from wagonbrake.pages.checking import judgement_html, own_steps_html, problem_html
from wagonbrake.pages.markup import each, words
from wagonbrake.teaching.practice import practice_problem

_COUNT = Number("count", 1, 1, MOST_VARIANTS, whole=True)


def review_answers(request: Request) -> Reply:
    solution, texts = request.solve(), request.texts
    # Answers to steps that these inputs do not have are kept, but have no field to judge.
    steps = {step.name for step in solution.steps()}
    answers = {name: typed for name, typed in request.answers.items() if name in steps}
    found = review(load_topic(request.topic), request.inputs(), answers, request.content.vocabulary)
    judged = {judgement.name: judgement for judgement in found.judgements}
    summary = words(texts, found.summary)
    if (first := found.first_departure) and first.cause:
        summary += " " + words(texts, first.cause)
    return {"parts": {"steps": own_steps_html(solution, answers, judged, texts)}, "html": summary}


def practise(request: Request) -> Reply:
    fields, texts = request.fields, request.texts
    fresh = "seed" not in fields or fields.get("pressed") == "another"
    seed = random.randrange(10**6) if fresh else int(fields["seed"])
    problem = practice_problem(request.content, request.topic, seed)
    typed = "" if fresh else fields.get(problem.asked, "")
    checked = problem.check(request.content, {problem.asked: typed})
    judged = next(iter(checked.judgements), None)
    if judged and judged.cause == Message("review.unknown_or_earlier"):
        # A problem has no fields for the earlier steps that this text asks for.
        judged = replace(judged, cause=Message("review.unknown"))
    return {
        "parts": {"problem": problem_html(problem, checked.solution, seed, typed, judged, texts)},
        "html": judgement_html(judged, texts) if judged else "",
    }


def make_variants(request: Request) -> Job:
    content, texts, fields = _with_page_values(request), request.texts, request.fields
    from wagonbrake.teaching import handout

    if "table" in request.files:
        table = request.files["table"]
        job = handout.variants_from_table(content, texts, request.topic, table, fields["base"])
    else:
        try:
            count = int(_COUNT.read(fields["count"], content.vocabulary) or 0)
        except Unreadable:
            raise Unreadable("variants.bad_count", most=MOST_VARIANTS) from None
        ranges, seed = fields["ranges"], fields["seed"].strip()
        job = handout.variants_from_ranges(
            content, texts, request.topic, ranges, count, seed, fields["base"]
        )
    made = yield from job
    return {
        "download": (f"{request.topic}-variants.zip", made.archive),
        "html": _report(texts("variants.made", count=made.count), made.remarks),
    }


def mark(request: Request) -> Job:
    from wagonbrake.teaching.marking import mark_answers

    key, answers = request.files["key"], request.files["answers"]
    marks = yield from mark_answers(request.content, request.texts, key, answers)
    return {
        "download": ("marks.xlsx", marks.workbook),
        "html": _report(request.texts("marks.made", count=marks.count), marks.remarks),
    }


def _with_page_values(request: Request) -> Content:
    """The content, with what stands on the page as the value of whatever is not varied."""
    given = request.inputs()
    read = load_topic(request.topic).read(given, request.content.vocabulary)
    fixed = {name: v for name in given if isinstance(v := read[name], float | str)}
    return replace(request.content, defaults={request.topic: fixed})


def _report(outcome: str, remarks: Sequence[str]) -> str:
    return each("p", map(escape, (outcome, *remarks)))
