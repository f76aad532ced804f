import io
import re
from functools import cache

import docx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pycalc import TOPICS, parking
from pycalc.core.expression import Term, evaluate, sqrt
from pycalc.core.messages import Message
from pycalc.core.solution import Law, Step, Table
from pycalc.core.sources import DERIVED
from pycalc.core.topic import load_topic
from support.arithmetic import work_out
from support.cases import example_inputs
from support.documents import equations, find, paragraphs, part
from wagonbrake.content import load_content
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.note import note_docx
from wagonbrake.typeset.breaking import equation_lines, width
from wagonbrake.typeset.layout import equation_sides

CONTENT = load_content()
CASES = [(topic, CONTENT.languages[n % len(CONTENT.languages)]) for n, topic in enumerate(TOPICS)]


@cache
def note(topic, language):
    return note_docx(load_topic(topic).solve(), CONTENT.texts(language), {})


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_the_equations_give_the_numbers_of_the_solution(topic, language):
    items = load_topic(topic).solve().items()
    worked = [i for i in items if isinstance(i, Step | Law) and i.expression is not None]
    for item, equation in zip(worked, equations(note(topic, language)), strict=True):
        if isinstance(item, Step):
            *sides, result = equation[:-1].split("=")
            expected = pytest.approx(item.value, rel=2 * 10 ** (1 - item.digits), abs=1e-9)
            assert work_out(result.split("\u00a0")[0].removesuffix("°")) == expected, equation
            assert len(sides) == 2 or work_out(sides[2]) == expected, equation


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_equations_tables_and_figures_are_numbered_and_sources_are_listed(topic, language):
    document = note(topic, language)
    count = len(equations(document))
    assert paragraphs(document, "EquationNumber") == [f"({n + 1})" for n in range(count)]
    for style in ("Caption", "TableCaption"):
        numbers = [int(re.search(r"\d+", text)[0]) for text in paragraphs(document, style)]
        assert numbers == list(range(1, len(numbers) + 1))
    opened = docx.Document(io.BytesIO(document))
    assert len(opened.inline_shapes) == len(load_topic(topic).solve().figures)
    cited = {int(n) for n in re.findall(r":\u00a0\[(\d)\]", " ".join(paragraphs(document)))}
    assert cited <= set(range(1, len(paragraphs(document, "Bibliography")) + 1))
    used = set(find(part(document), "//w:pStyle/@w:val"))
    assert used <= set(find(part(document, "styles"), "//@w:styleId"))


def test_the_course_project_has_at_least_30_equations_and_4_figures():
    document = note(*CASES[TOPICS.index("project")])
    assert len(equations(document)) >= 30 and len(paragraphs(document, "Caption")) >= 4


def test_the_page_is_a4_in_times_14_with_numbers_and_the_right_proofing_language():
    opened = docx.Document(io.BytesIO(note("parking", "uk")))
    page, font = opened.sections[0], opened.styles["Normal"].font
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (210, 297)
    assert (font.name, font.size.pt) == ("Times New Roman", 14)
    assert "PAGE" in page.footer._element.xml and page.different_first_page_header_footer
    assert find(part(note("parking", "uk"), "styles"), "//w:lang/@w:val") == ["uk-UA"]
    assert "Heading 1" in {paragraph.style.name for paragraph in opened.paragraphs}


# The order of children in ECMA-376's schemas. Word refuses a file that departs from it.
SCHEMA_ORDER = {
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr tabs spacing "
    "ind jc outlineLvl",
    "w:rPr": "rFonts b i caps color sz u vertAlign lang",
    "w:tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar",
    "w:tcPr": "tcW gridSpan vAlign",
    "w:style": "name basedOn next qFormat pPr rPr tblPr",
    "w:lvl": "start numFmt pStyle suff lvlText pPr",
    "m:r": "rPr rPr t",
    "m:f": "num den",
    "m:rad": "radPr deg e",
    "m:d": "dPr e",
    "m:dPr": "begChr endChr",
    "m:sSub": "e sub",
    "m:sSup": "e sup",
}


@pytest.mark.parametrize(("parent", "order"), SCHEMA_ORDER.items())
def test_elements_stand_in_the_order_of_the_schema(parent, order):
    parts = [part(note("parking", "ru"), name) for name in ("document", "styles", "numbering")]
    elements = [element for root in parts for element in find(root, f"//{parent}")]
    assert elements
    for element in elements:
        allowed = iter(order.split())
        assert all(child.tag.partition("}")[2] in allowed for child in element)


def test_a_symbol_is_explained_once_at_its_first_use():
    where = paragraphs(note("parking", "ru"), "Where")
    assert where[:2] == ["гдеT\u00a0– тара вагона, т;", "Q\u00a0– масса груза, т."]
    assert sum("тара вагона" in line for line in where) == 1
    assert "η\u00a0– КПД рычажной передачи." in where


def test_a_failed_check_reaches_the_conclusions_with_its_advice():
    solution = parking.solve(tare_t=25, load_t=83, stroke_m=0.045, friction_basis="total")
    text = "\n".join(paragraphs(note_docx(solution, CONTENT.texts("en"), {})))
    # Klyuka 2019 prints 20.7 ‰.
    assert re.search(r"20\.6[5-9]\s‰\n≥\s30\s‰\n−31(\.1)?\s%\nnot met", text)
    assert "is not met. Remedy: Add a parking brake" in text and "Klyuka V. P." in text


def test_the_first_line_of_symbols_stays_on_the_page_of_its_equation():
    document = note("parking", "ru")
    held = find(part(document), "//w:tr[.//m:oMath][.//w:keepNext]/following-sibling::w:tr")
    assert len(held) == sum(line.startswith("где") for line in paragraphs(document, "Where")) > 0


def test_the_asterisk_is_explained_inside_its_table():
    last_rows = find(part(note("distance", "en")), "//w:tbl/w:tr[last()]//w:t/text()")
    assert last_rows.count(CONTENT.texts("en")("note.unconfirmed_input")) == 2


def test_a_line_cannot_break_inside_a_citation_or_before_a_prime():
    text = "\n".join(paragraphs(note("universal", "uk")))
    assert "[1],\u00a0табл.\u00a02" in text
    assert text.count("′") == text.count("\N{WORD JOINER}′") > 0


def test_a_disc_brakes_note_says_that_a_block_means_a_pad():
    texts = CONTENT.texts("en")
    disc = load_topic("distance").solve(**CONTENT.examples["distance"]["disc_coach"])
    assert texts("note.pads") in paragraphs(note_docx(disc, texts, {}))
    assert texts("note.pads") not in paragraphs(note("parking", "en"))


SECOND_PERSON = {
    "en": r"\b(?i:your?)\b|\b[Ee]nter (an?|the|one)\b",
    "ru": r"(?i)\b(вы|ваш\w*|\w+(йте|ите|ьте))\b",
    "uk": r"(?i)\b(ви|ваш\w*|\w+(йте|[ьжшв]те|іть)(?<!навіть))\b",
}


@pytest.mark.parametrize("topic", TOPICS)
def test_the_words_of_a_note_do_not_address_the_reader(topic):
    said = []
    for inputs in example_inputs(topic):
        solution = load_topic(topic).solve(**inputs)
        said += [solution.verdict, *solution.warnings]
        said += [item for item in solution.items() if isinstance(item, Message)]
        said += [item.key for item in solution.items() if isinstance(item, Table)]
        said += [section.key for section in solution.sections]
        said += [f"check.{check.name}.advice" for check in solution.checks]
        said += [f"figure.{key}.caption" for key in solution.figures]
    for language, pattern in SECOND_PERSON.items():
        sentences = map(CONTENT.texts(language, topic), said)
        assert [sentence for sentence in sentences if re.search(pattern, sentence)] == []


def test_measurements_are_listed_in_full_and_not_called_a_trend():
    runs = [(speed, round(0.1 * speed**2 + speed + speed % 3)) for speed in range(40, 81)]
    data = "speed_kmh,distance_m\n" + "\n".join(f"{v},{s}" for v, s in runs)
    document = note_docx(load_topic("trials").solve(data=data), CONTENT.texts("en"), {})
    rows = find(part(document), "(//w:tbl)[2]/w:tr")[1:]
    cells = [int(text) for row in rows for text in find(row, ".//w:t/text()")]
    assert sorted(zip(cells[::2], cells[1::2], strict=True)) == runs
    assert any("S\u00a0– stopping distance" in text for text in paragraphs(document, "TableNote"))


def test_the_students_words_stay_text():
    name = "<b>&=1+1 $K_c$ {text}"
    student = {"name": name, "group": "A\x00\x0b\ud800B", "title": "я" * 400, "year": "2026"}
    document = note_docx(parking.solve(), CONTENT.texts("en"), student)
    assert {f"Student: {name}", "Group: A   B", "я" * 400, "2026"} <= set(paragraphs(document))
    assert docx.Document(io.BytesIO(document)).core_properties.author == name


def _combined(trees):
    return st.one_of(
        st.builds(lambda a, b: a + b, trees, trees),
        st.builds(lambda a, b: a * b, trees, trees),
        st.builds(lambda a, b: a / b, trees, trees),
        st.builds(lambda a, b: (a - b) ** 2 + a, trees, trees),
        st.builds(sqrt, trees),
    )


TERMS = st.integers(10_000, 19_999).map(lambda n: Term("tare_t", n / 10_000, exact=True))


@given(st.lists(st.recursive(TERMS, _combined, max_leaves=8), min_size=4, max_size=4))
def test_a_long_equation_fits_its_lines_and_still_gives_its_value(trees):
    tree = sqrt(trees[0] + trees[1]) / (trees[2] * (trees[3] + trees[0]))
    texts = CONTENT.texts("ru")
    sides = equation_sides(Step("mass_t", evaluate(tree), tree, DERIVED), texts)
    assert max(map(width, equation_lines(sides, 25))) <= 25
    manuscript = Manuscript(texts, "")
    manuscript.equation(sides)
    [written] = equations(manuscript.save())
    assert work_out(written.split("=")[2]) == pytest.approx(evaluate(tree), rel=1e-9)
