"""What a student is given: a task sheet, a project file and a link."""

from collections.abc import Sequence
from urllib.parse import quote, urlencode, urlsplit

from pycalc.core.messages import Unreadable
from pycalc.core.units import unit_of
from pycalc.exercises.ranges import Given
from pycalc.exercises.variants import Variant
from pycalc.readers.numbers import shorten
from wagonbrake.export.inputs import INPUT_COLUMNS, data_tables, input_rows
from wagonbrake.export.manuscript import Manuscript, Words
from wagonbrake.export.working import Working
from wagonbrake.project_file import Project, dump_project
from wagonbrake.texts import Span, Texts


def site_address(base: str) -> str:
    """The address of the site's folder, from that or from the address of one of its pages.

    >>> site_address("https://example.edu/brakes/index.html?lang=ru")
    'https://example.edu/brakes/'
    """
    if not (base := base.strip()):
        return ""
    try:
        parts = urlsplit(base)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https", "file") or not base.isprintable():
        raise Unreadable("variants.bad_address", text=shorten(base))
    path = parts.path.rpartition("/")[0] if parts.path.endswith(".html") else parts.path.rstrip("/")
    return f"{parts.scheme}://{parts.netloc}{quote(path, safe='/%:')}/"


def variant_link(variant: Variant, base: str, language: str) -> str:
    values = {
        name: value if isinstance(value, str) else f"{value:.15g}"
        for name, value in variant.starting_inputs.items()
    }
    return f"{base}{variant.solution.topic}.html?{urlencode({**values, 'lang': language})}"


def variant_file(variant: Variant, texts: Texts) -> bytes:
    student = {**variant.student, "variant": variant.label}
    project = Project(
        variant.solution.topic, variant.starting_inputs, student, language=texts.language
    )
    return dump_project(project, texts).encode()


def task_docx(
    variant: Variant, asked: Sequence[str], file_name: str, base: str, texts: Texts
) -> bytes:
    solution = variant.solution
    title = texts(f"{solution.topic}.title")
    manuscript = Manuscript(texts, title)
    manuscript.paragraph(texts("task.title", variant=variant.label), "PlainHeading")
    manuscript.paragraph(title, "Subtitle")
    for key, text in variant.student.items():
        manuscript.paragraph(texts(f"note.{key}", text=text))
    manuscript.paragraph(texts("task.design" if variant.design else "task.calculate"))
    manuscript.paragraph(texts("task.files", file=file_name))
    address = variant_link(variant, base, texts.language)
    manuscript.link(address, address)

    own: Given = {}
    common: Given = {}
    for name, value in solution.inputs.items():
        if isinstance(value, float | str) and name not in variant.design:
            (own if name in variant.given else common)[name] = value
    header = [texts(key) for key in INPUT_COLUMNS]
    wanted = [*variant.design, *(name for name in asked if name in solution.results)]
    for caption, rows in (
        ("task.own_inputs", input_rows(solution.topic, own, texts)),
        ("task.to_find", [_blank_row(name, texts) for name in dict.fromkeys(wanted)]),
        ("task.common_inputs", input_rows(solution.topic, common, texts)),
    ):
        if rows:
            manuscript.table(texts(caption), header, rows, [0])
    for table in data_tables(solution.inputs):
        Working(manuscript, texts).data(table)
    for warning in solution.warnings:
        if "synthetic" in warning.key:
            manuscript.paragraph(texts(warning), "TableNote")
    manuscript.paragraph(texts("task.rounding"), "TableNote")
    return manuscript.save()


def _blank_row(name: str, texts: Texts) -> list[Words]:
    has_symbol = f"quantity.{name}.symbol" in texts
    symbol = [Span(texts.symbol(name), is_symbol=True)] if has_symbol else "—"
    return [texts.label(name), symbol, "", texts.unit(unit_of(name)) or "—"]
