"""Marks what a class handed in against its variants."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from pycalc.base.messages import InputError, Message, message
from pycalc.core.topic import Topic, load_topic
from pycalc.readers.vocabulary import Vocabulary
from pycalc.review import Judgement, review
from wagonbrake.content import Content
from wagonbrake.teaching.exercise import Job, answer_columns
from wagonbrake.teaching.handed_in import Files, Reader, Work
from wagonbrake.teaching.issued import Issued
from wagonbrake.teaching.key import Key, Task, read_key
from wagonbrake.teaching.likeness import other_variant, shared_slips
from wagonbrake.teaching.mark import Mark, check_labels
from wagonbrake.teaching.practice import without_request
from wagonbrake.teaching.roster import reason, variant_key
from wagonbrake.texts import Texts

# An empty cell, as people mark one.
_NO_ANSWER = ("", "-", "–", "—", "?")


@dataclass(frozen=True)
class Marks:
    """A mark for each row or file, and in words what was not marked or needs a look."""

    texts: Texts
    marks: Sequence[Mark]
    remarks: Sequence[str]

    @property
    def count(self) -> int:
        return sum(bool(mark.judgements or mark.design) for mark in self.marks)


def mark_answers(content: Content, texts: Texts, key_file: bytes, files: Files) -> Job[Marks]:
    """`key_file` is the key workbook or the zip; `files` are tables, answer files or zips of them.

    The inputs and limits are the key's, whatever `content` holds. Raises `Unreadable` if the key
    or all that was handed in is of no use.
    """
    key = read_key(key_file)
    topic, texts, vocabulary = load_topic(key.topic), texts.for_topic(key.topic), content.vocabulary
    # The key lists every value, and what is typed would count as the user's own choice.
    tasks = {
        name: replace(task, inputs=topic.without_defaults(task.inputs, vocabulary))
        for name, task in key.tasks.items()
    }
    key = replace(key, tasks=tasks)
    reader = Reader(key, _answer_names(content, topic, key), texts, vocabulary)
    works = reader.works(files)
    remarks, marks, issued = reader.remarks, [], Issued(topic, vocabulary)
    if content.defaults.get(key.topic, key.limits) != key.limits:
        remarks.append(texts("marks.other_limits"))
    yield 0, len(works)
    for done, work in enumerate(works, 1):
        mark = Mark(work)
        if not work.refusal:
            try:
                mark = _mark(topic, reader.task(work.variant), work, vocabulary, issued)
                mark.notes.extend(other_variant(topic, key, mark, texts))
            except InputError as error:
                mark = Mark(replace(work, refusal=reason(error, texts)))
        remarks += map(texts, mark.remarks)
        if refusal := mark.work.refusal:
            remarks.append(texts("marks.bad_work", place=work.place(texts), reason=refusal))
        marks.append(mark)
        yield done, len(works)
    shared_slips(marks, texts)
    earlier = {m.task.label: m.task for m in marks if m.task and m.task.release}
    remarks += issued.differences(earlier.values(), texts)
    handed = {variant_key(work.variant) for work in works}
    absent = tuple(task.label for name, task in key.tasks.items() if name not in handed)
    if absent and any(work.file for work in works):
        remarks.append(texts("marks.absent", variants=absent))
    return Marks(texts, marks, remarks)


def _answer_names(content: Content, topic: Topic, key: Key) -> list[str]:
    """What the columns may hold: the students' choices, and any result of the working."""
    names = [name for task in key.tasks.values() for name in task.choices]
    names += answer_columns(content, topic.name)
    names += (name for task in key.tasks.values() for name in task.answers)
    # Tasks with the same options have nearly the same steps, so one of each kind is solved.
    options = {name for declared in topic.inputs for name in declared.when}
    kinds = {(*map(task.inputs.get, options), *task.answers): task for task in key.tasks.values()}
    for task in kinds.values():
        with suppress(InputError):
            solution = topic.solve_typed(task.inputs, content.vocabulary)
            names += [name for name in solution.results if solution.inputs.get(name) is None]
    return list(dict.fromkeys(names))


def _mark(topic: Topic, task: Task, work: Work, vocabulary: Vocabulary, issued: Issued) -> Mark:
    work = replace(work, student=work.student or task.student)
    typed = {name: text for name, text in work.cells.items() if text not in _NO_ANSWER}
    asked = work.cells.keys() - task.choices
    if asked.isdisjoint(typed) and (asked or not typed):
        return Mark(work, task, missing=list(work.cells))
    # Any passing design will do, so the numbers are judged for the one that the student chose.
    if missing := [name for name in task.choices if name not in typed]:
        return Mark(work, task, missing=missing)
    design = {name: typed.pop(name) for name in task.choices}
    try:
        judged = review(topic, task.inputs | design, typed, vocabulary)
    except InputError as error:
        return _by_key_alone(Mark(work, task, design), typed, issued, error)
    solution, judgements = judged.solution, {j.name: j for j in judged.judgements}
    doubted = {name: typed[name] for name, j in judgements.items() if j.outcome != "right"}
    if task.release and doubted and (agreeing := issued.agreeing(task, solution, doubted)):
        rest = {name: text for name, text in typed.items() if name not in agreeing}
        judged = review(topic, task.inputs | design, rest, vocabulary)
        judgements |= {j.name: j for j in judged.judgements} | agreeing
    missing = [n for n in work.cells if n in solution.results and n not in (*typed, *design)]
    failed = [check.name for check in solution.checks if not check.passed] if design else []
    remarks = []
    if failed and issued.allows_design(task, solution):
        checks, failed = check_labels(failed), []
        remarks.append(message("marks.former_design", variant=task.label, checks=checks))
    plain = list(map(without_request, judgements.values()))
    return Mark(work, task, design, plain, missing, failed, remarks)


def _by_key_alone(mark: Mark, typed: Mapping[str, str], issued: Issued, error: InputError) -> Mark:
    """For data that a release took and that are now refused. Another design cannot be judged."""
    task = mark.task
    assert task
    if not task.release or len(issued.matching(mark.design, task.results)) < len(mark.design):
        raise error
    right = issued.matching(typed, task.results)
    unknown = Message("review.unknown")
    judgements = [
        right.get(name) or Judgement(name, "departs", None, value, value, unknown)
        for name, value in task.results.items()
        if name in typed
    ]
    missing = [name for name in task.answers if name not in (*typed, *mark.design)]
    remark = message("marks.by_key_alone", variant=task.label, reason=error.problems[0].message)
    return replace(mark, judgements=judgements, missing=missing, remarks=[remark])
