"""The explanatory note: a solution as a Word document to hand in."""

from collections.abc import Generator, Iterator, Mapping, Sequence

from pycalc.base.messages import Message
from pycalc.core.figures import Figure, Plot
from pycalc.core.solution import DIGITS, Solution
from wagonbrake.export.assumptions import Assumptions
from wagonbrake.export.blank import plain_blank
from wagonbrake.export.cleaning import title_details
from wagonbrake.export.frames import framed_blank
from wagonbrake.export.front import write_assignment, write_title_page
from wagonbrake.export.inputs import data_tables
from wagonbrake.export.layouts import default_layout
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.outline import Chapter, Subsection, outline
from wagonbrake.export.picture import DOTS_PER_INCH, figure_png
from wagonbrake.export.prose import Prose, in_sentence, joined, listed, note_texts
from wagonbrake.export.template import template_blank
from wagonbrake.export.wordml import Words
from wagonbrake.export.working import Working
from wagonbrake.texts import Span, Texts

# Tells the user of a slip in what was typed; it is no remark on the design.
_NOT_REMARKS = ("input.unused", "project.no_train", "provision.no_holding_norm")
_FEW_CHECKS = 3


def note_docx(
    solution: Solution,
    texts: Texts,
    student: Mapping[str, str],
    layout: str | None = None,
    template: bytes | None = None,
) -> bytes:
    """The note in the language of `texts`. Raises `Unreadable` for a template that will not do.

    `student` may hold any of `project_file.STUDENT_KEYS`; a missing name leaves a line to fill in
    by hand. `layout` is one of `layouts.LAYOUTS`, and a `template` takes its place.
    """
    job = write_note(solution, texts, student, layout, template)
    try:
        while True:
            next(job)
    except StopIteration as end:
        document: bytes = end.value
        return document


def write_note(
    solution: Solution,
    texts: Texts,
    student: Mapping[str, str],
    layout: str | None = None,
    template: bytes | None = None,
) -> Generator[tuple[int, int], None, bytes]:
    """`note_docx` as a job that reports `(done, total)`. The figures take most of its time."""
    texts = note_texts(texts, solution.topic)
    details = title_details(student, solution.topic, texts)
    if template is not None:
        blank = template_blank(template, details, texts("note.proofing_language"))
    elif (layout or default_layout(solution.topic, texts.language)) == "frames":
        blank = framed_blank(texts, details)
    else:
        blank = plain_blank(texts("note.proofing_language"))
    manuscript = Manuscript(texts, details["title"], details.get("name", ""), blank)
    if not blank.pages_before:
        write_title_page(manuscript, details, texts)
    if not blank.is_on_new_page:
        manuscript.new_page()
    total = len(solution.figures) + 1
    yield 0, total
    for done, _ in enumerate(_Note(solution, texts, manuscript).write(details), 1):
        yield done, total
    return manuscript.save()


class _Note:
    def __init__(self, solution: Solution, texts: Texts, manuscript: Manuscript) -> None:
        self._solution = solution
        self._texts = texts
        self._manuscript = manuscript
        self._outline = outline(solution)
        self._prose = Prose(solution, texts)
        self._working = Working(manuscript, texts)
        self._working.foresee(solution, self._outline.chapters)
        letters = texts("note.appendix_letters")
        self._form_letter, self._assumed_letter = letters[0], letters[bool(self._outline.form)]

    def write(self, details: Mapping[str, str]) -> Iterator[None]:
        """All that follows the title page. It gives way after each figure."""
        manuscript, working = self._manuscript, self._working
        keys = [chapter.key for chapter in self._outline.chapters]
        tasks = [task for key in keys for task in self._prose.sentences(f"{key}.task")]
        write_assignment(manuscript, self._solution, tasks, details, self._texts)
        manuscript.contents()
        self._introduction()
        for chapter in self._outline.chapters:
            yield from self._chapter(chapter)
        self._conclusion()
        assumptions = Assumptions(self._solution, working, self._texts)
        working.citations.write_list(manuscript)
        if self._outline.form:
            manuscript.appendix(self._form_letter, self._texts("provision.form"))
        for table in self._outline.form:
            working.grid(table, "")
        assumptions.write(manuscript, self._assumed_letter)

    def _say(self, words: list[Span], style: str = "BodyText") -> None:
        if words:
            self._manuscript.paragraph(self._working.citations.within(words), style)

    def _introduction(self) -> None:
        words = self._working.words
        self._manuscript.heading(words("note.introduction"))
        for key in ("why", "aim", "method"):
            self._say(self._prose.passage(f"introduction.{key}"))
        is_disc = self._solution.inputs.get("method") == "disc"
        assumed = words("note.assumed.pointer", letter=self._assumed_letter)
        self._say(joined([assumed, words("note.pads") if is_disc else []]))

    def _chapter(self, chapter: Chapter) -> Iterator[None]:
        manuscript, working, prose = self._manuscript, self._working, self._prose
        title = prose.title(f"{chapter.key}.title", "note.any.chapter")
        working.begin(manuscript.heading(title, 1), is_chapter=True)
        self._say(prose.passage(f"{chapter.key}.opening"))
        if chapter is self._outline.chapters[0]:
            for table in data_tables(self._solution.inputs):
                self._say(working.words("note.data_in", number=manuscript.upcoming("Table")))
                working.data(table)
        is_last = chapter is self._outline.chapters[-1]
        has_summary = is_last and len(self._solution.checks) > _FEW_CHECKS
        for subsection in chapter.subsections:
            if len(chapter.subsections) > 1 or has_summary:
                title = prose.title(f"part.{subsection.key}.title", subsection.section)
                working.begin(manuscript.heading(title, 2), is_chapter=False)
            yield from self._subsection(subsection)
        if has_summary:
            self._summary()
        closing = [prose.passage(f"{chapter.key}.closing"), self._outcome(chapter)]
        if chapter.key == self._outline.form_chapter:
            closing.insert(0, working.words("note.form_in", letter=self._form_letter))
        manuscript.closing(joined(closing) or working.words(self._solution.verdict))

    def _subsection(self, subsection: Subsection) -> Iterator[None]:
        """A drawing comes before the working that it explains, and a plot after what it shows."""
        self._say(self._prose.passage(f"part.{subsection.key}.opening"))
        figures = {key: self._solution.figures[key]() for key in subsection.figures}
        drawings = [key for key, figure in figures.items() if not isinstance(figure, Plot)]
        for key in drawings:
            self._figure(key, figures.pop(key))
            yield
        for entry in subsection.entries:
            self._working.write(entry)
        for key, plot in figures.items():
            self._figure(key, plot)
            yield
        self._say(self._prose.passage(f"part.{subsection.key}.closing"))

    def _figure(self, key: str, figure: Figure) -> None:
        manuscript, working = self._manuscript, self._working
        manuscript.sentence(working.own("figure", key, number=manuscript.upcoming("Figure")))
        caption = working.words(f"figure.{key}.caption")
        manuscript.figure(figure_png(figure, self._texts), DOTS_PER_INCH, caption)

    def _outcome(self, chapter: Chapter) -> list[Span]:
        failed = tuple(
            Message("note.quoted", {"words": Message(f"check.{check.name}.label")})
            for check in chapter.checks
            if not check.passed
        )
        if failed:
            return self._working.words(f"note.failed.{_count(failed)}", checks=failed)
        if not chapter.checks:
            return []
        general = f"note.passed.{_count(chapter.checks)}"
        return self._prose.passage(f"{chapter.key}.passes") or self._working.words(general)

    def _summary(self) -> None:
        manuscript, working, texts = self._manuscript, self._working, self._texts
        manuscript.heading(working.words("note.checks"), 2)
        self._say(working.words("note.checks_in", number=manuscript.upcoming("Table")))
        rows: list[list[Words]] = [
            [
                working.words(f"check.{check.name}.label"),
                *texts.check_values(check),
                working.margin(check) or "—",
                texts("report.passed" if check.passed else "report.failed"),
            ]
            for chapter in self._outline.chapters
            for check in chapter.checks
        ]
        columns = (
            "report.check",
            "report.provided",
            "note.limit",
            "report.margin",
            "report.outcome",
        )
        manuscript.table(texts("note.checks_caption"), [texts(key) for key in columns], rows, [0])

    def _conclusion(self) -> None:
        solution, working = self._solution, self._working
        self._manuscript.heading(working.words("note.conclusions"))
        answered = [
            (answer, chapter)
            for chapter in self._outline.chapters
            if (answer := self._prose.passage(f"{chapter.key}.answer"))
        ]
        if answered:
            self._say(working.words("note.answers"), "Lead")
        for number, (answer, chapter) in enumerate(answered, 1):
            misses = [working.miss(check) for check in chapter.checks if not check.passed]
            outcome = joined(misses) or self._outcome(chapter)
            self._say([Span(f"{number})\u00a0"), *joined([answer, outcome])])
        self._say(working.words(solution.verdict))
        if not answered:
            self._headline()
        for check in solution.checks:
            if not check.passed and not any(check in chapter.checks for _, chapter in answered):
                self._say(working.miss(check))
        if remarks := [warning for warning in solution.warnings if warning.key not in _NOT_REMARKS]:
            self._say(working.words("note.warnings"), "Lead")
        for remark in remarks:
            self._say(working.words(remark))

    def _headline(self) -> None:
        solution, working = self._solution, self._working
        digits = {step.name: step.digits for step in solution.steps()}
        results = [
            [
                *in_sentence(f"quantity.{name}.label", self._texts),
                Span(" "),
                *working.value(name, solution.results[name], digits.get(name, DIGITS)),
            ]
            for name in solution.headline
        ]
        if results:
            self._say(working.words("note.main_results"), "Lead")
        for result in listed(results):
            self._say(result, "ListBullet")


def _count(things: Sequence[object]) -> str:
    return "one" if len(things) == 1 else "many"
