"""The explanatory note: a solution as a Word document to hand in."""

from collections.abc import Mapping, Sequence
from typing import get_args

from pycalc.core.messages import Message
from pycalc.core.solution import DIGITS, Law, Solution, Step
from pycalc.core.sources import Source, Standing
from pycalc.core.topic import load_topic
from wagonbrake.export.cleaning import clean
from wagonbrake.export.inputs import INPUT_COLUMNS, data_tables, input_rows
from wagonbrake.export.manuscript import Manuscript, Words
from wagonbrake.export.picture import figure_png
from wagonbrake.export.working import Working, in_sentence
from wagonbrake.texts import Span, Texts

_BLANK_TO_FILL = "_" * 18
_MARGIN_DIGITS = 3


def note_docx(solution: Solution, texts: Texts, student: Mapping[str, str]) -> bytes:
    """The note in the language of `texts`.

    `student` may hold `university`, `department`, `title`, `name`, `group`, `supervisor`,
    `variant`, `city` and `year`. A missing name leaves a line to fill in by hand.
    """
    texts = texts.for_topic(solution.topic)
    details = {key: text for key, value in student.items() if (text := clean(str(value)).strip())}
    title = details.get("title") or texts(f"{solution.topic}.title")
    manuscript = Manuscript(texts, title, details.get("name", ""))
    working = Working(manuscript, texts)

    _title_page(manuscript, title, details, texts)
    _inputs(manuscript, working, solution, texts)
    for section in solution.sections:
        if section.items:
            working.sentence(Message(section.key), "Heading1")
        for item in section.items:
            working.write(item)
    _figures(manuscript, solution, texts)
    _checks(manuscript, working, solution, texts)
    _conclusions(manuscript, working, solution, texts)
    if working.papers:
        manuscript.paragraph(texts("note.references"), "PlainHeading")
    for paper in working.papers:
        manuscript.paragraph(texts(f"paper.{paper}.full"), "Bibliography")
    return manuscript.save()


def _title_page(
    manuscript: Manuscript, title: str, details: Mapping[str, str], texts: Texts
) -> None:
    for key in ("university", "department"):
        manuscript.paragraph(details.get(key, ""), "Institution")
    manuscript.paragraph(texts("note.title"), "Title")
    manuscript.paragraph(title, "Subtitle")
    if "variant" in details:
        manuscript.paragraph(texts("note.variant", variant=details["variant"]), "Institution")
    manuscript.gap(2200)
    for key in ("name", "group", "supervisor"):
        manuscript.paragraph(
            texts(f"note.{key}", text=details.get(key, _BLANK_TO_FILL)), "Signature"
        )
    if imprint := [details[key] for key in ("city", "year") if key in details]:
        manuscript.imprint(" ".join(imprint))
    manuscript.new_page()


def _inputs(manuscript: Manuscript, working: Working, solution: Solution, texts: Texts) -> None:
    declared = load_topic(solution.topic).by_name
    manuscript.paragraph(texts("report.inputs"), "Heading1")
    manuscript.paragraph(texts("note.inputs_in", number=manuscript.next_number("Table")))
    values = {name: v for name, v in solution.inputs.items() if isinstance(v, float | str)}
    assumed = [name for name in values if _is_unconfirmed(declared[name].source)]
    rows = input_rows(solution.topic, values, texts, assumed)
    footnote = texts("note.unconfirmed_input") if assumed else ""
    header = [texts(key) for key in INPUT_COLUMNS]
    manuscript.table(texts("report.inputs"), header, rows, [0], footnote)
    for table in data_tables(solution.inputs):
        working.data(table)
    if values.get("method") == "disc":
        manuscript.paragraph(texts("note.pads"))

    used = {item.source.standing for item in solution.items() if isinstance(item, Step | Law)}
    standings = tuple(Message(f"note.standing.{key}") for key in get_args(Standing) if key in used)
    if standings:
        manuscript.paragraph(texts("note.standings"), "Lead")
        _list(manuscript, [texts(standing) for standing in standings])


def _figures(manuscript: Manuscript, solution: Solution, texts: Texts) -> None:
    if not solution.figures:
        return
    manuscript.paragraph(texts("note.figures"), "Heading1")
    count = len(solution.figures)
    # Not held to the first figure: LibreOffice would take it along and strand the heading.
    manuscript.paragraph(texts("note.figures_in" if count > 1 else "note.figure_in", last=count))
    for key, draw in solution.figures.items():
        manuscript.figure(figure_png(draw(), texts), list(texts.spans(f"figure.{key}.caption")))


def _checks(manuscript: Manuscript, working: Working, solution: Solution, texts: Texts) -> None:
    if not solution.checks:
        return
    manuscript.paragraph(texts("note.checks"), "Heading1")
    manuscript.paragraph(texts("note.checks_in", number=manuscript.next_number("Table")), "Lead")
    rows: list[list[Words]] = []
    for check in solution.checks:
        words = [
            *texts.spans(f"check.{check.name}.label"),
            Span(" " + working.reference(check.source)),
        ]
        provided, required = texts.check_values(check)
        required += "*" * _is_unconfirmed(check.source)
        percent = check.margin_percent
        margin = (
            "—" if percent is None else texts.measure(round(percent, 6), "percent", _MARGIN_DIGITS)
        )
        outcome = texts("report.passed" if check.passed else "report.failed")
        rows.append([words, provided, required, margin, outcome])
    columns = ("check", "provided", "required", "margin", "outcome")
    header = [texts(f"report.{column}") for column in columns]
    assumed = any(_is_unconfirmed(check.source) for check in solution.checks)
    footnote = texts("note.unconfirmed_input") if assumed else ""
    manuscript.table(texts("note.checks_caption"), header, rows, [0], footnote)


def _is_unconfirmed(source: Source | None) -> bool:
    return source is not None and source.standing == "unconfirmed"


def _conclusions(
    manuscript: Manuscript, working: Working, solution: Solution, texts: Texts
) -> None:
    manuscript.paragraph(texts("note.conclusions"), "PlainHeading")
    working.sentence(solution.verdict)
    if solution.headline:
        manuscript.paragraph(texts("note.main_results"), "Lead")
    digits = {step.name: step.digits for step in solution.steps()}
    results: list[Words] = [
        [
            *in_sentence(name, texts),
            Span(" "),
            *working.value(name, solution.results[name], digits.get(name, DIGITS)),
        ]
        for name in solution.headline
    ]
    _list(manuscript, results)
    for check in solution.checks:
        if not check.passed:
            label, advice = (Message(f"check.{check.name}.{part}") for part in ("label", "advice"))
            working.sentence(Message("note.failed", {"check": label, "advice": advice}))
    if solution.warnings:
        manuscript.paragraph(texts("note.warnings"), "Lead")
    for warning in solution.warnings:
        working.sentence(warning, "ListBullet")


def _list(manuscript: Manuscript, entries: Sequence[Words]) -> None:
    for number, entry in enumerate(entries, 1):
        spans = [Span(entry)] if isinstance(entry, str) else entry
        manuscript.paragraph([*spans, Span(";" if number < len(entries) else ".")], "ListBullet")
