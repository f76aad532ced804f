import io
import re
from dataclasses import replace
from functools import cache

import docx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pycalc import TOPICS, parking, project
from pycalc.base.messages import Message
from pycalc.core.expression import Term, evaluate, sqrt
from pycalc.core.solution import Law, Section, Step, Table
from pycalc.core.sources import DERIVED
from pycalc.core.topic import load_topic
from support.arithmetic import work_out
from support.cases import example_inputs
from support.documents import equations, find, paragraphs, part, schema_errors
from wagonbrake.content import load_content
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.note import note_docx
from wagonbrake.export.outline import outline
from wagonbrake.export.prose import note_texts
from wagonbrake.typeset.breaking import equation_lines, width
from wagonbrake.typeset.layout import equation_sides

CONTENT = load_content()
OTHERS = [topic for topic in TOPICS if topic != "project"]
CASES = [("project", "ru")]
CASES += [(topic, CONTENT.languages[n % len(CONTENT.languages)]) for n, topic in enumerate(OTHERS)]


@cache
def solved(topic):
    return load_topic(topic).solve(**CONTENT.example(topic, "sheet") if topic == "project" else {})


@cache
def note(topic, language):
    return note_docx(solved(topic), CONTENT.texts(language), {})


def without_figures(solution, language="en", **student):
    return note_docx(replace(solution, figures={}), CONTENT.texts(language), student)


def text_of(document):
    return "\n".join(paragraphs(document)).replace("\u00a0", " ")


def styled(document):
    """The style and the words of each paragraph outside tables."""
    return [
        (find(p, "string(w:pPr/w:pStyle/@w:val)"), "".join(find(p, ".//w:t/text()")))
        for p in find(part(document), "/w:document/w:body/w:p")
    ]


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_a_note_is_valid_office_open_xml(topic, language):
    assert schema_errors(note(topic, language)) == []


def test_the_validator_notices_a_fault():
    opened = docx.Document(io.BytesIO(note("friction", "en")))
    properties = opened.paragraphs[0]._p.pPr
    properties.insert(0, properties.makeelement(properties.tag.replace("pPr", "keepNext")))
    opened.save(file := io.BytesIO())
    assert "pStyle" in schema_errors(file.getvalue())[0]


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_the_equations_give_the_numbers_of_the_solution(topic, language):
    entries = [
        entry
        for chapter in outline(solved(topic)).chapters
        for subsection in chapter.subsections
        for entry in subsection.entries
    ]
    worked = [e for e in entries if isinstance(e, Step | Law) and e.expression is not None]
    for item, equation in zip(worked, equations(note(topic, language)), strict=True):
        if isinstance(item, Step):
            *sides, result = equation[:-1].split("=")
            expected = pytest.approx(item.value, rel=2 * 10 ** (1 - item.digits), abs=1e-9)
            assert work_out(result.split("\u00a0")[0].removesuffix("°")) == expected, equation
            assert len(sides) == 2 or work_out(sides[2]) == expected, equation


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_no_result_or_figure_of_the_solution_is_lost(topic, language):
    document, texts = note(topic, language), CONTENT.texts(language, topic)
    written = text_of(document) + " ".join(equations(document))
    for step in solved(topic).steps():
        assert texts.number_parts(step.value, step.digits)[0] in written, step.name
    assert len(docx.Document(io.BytesIO(document)).inline_shapes) == len(solved(topic).figures)


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_every_reference_is_a_field_that_shows_the_number_at_its_bookmark(topic, language):
    root = part(note(topic, language))
    marks = {find(mark, "@w:name")[0]: mark for mark in find(root, "//w:bookmarkStart")}
    references = find(root, "//w:fldSimple[starts-with(@w:instr, ' REF')]")
    assert len(references) > 5
    for reference in references:
        _, name, *switches = find(reference, "@w:instr")[0].split()
        shown = find(reference, "string(.)")
        if "\\r" in switches:
            title = find(marks[name], "string(..)")
            assert f"{shown} {title}" in "\n".join(paragraphs(note(topic, language)))
        else:
            inside = "following-sibling::*[following-sibling::w:bookmarkEnd]//w:t/text()"
            assert shown == "".join(find(marks[name], inside))
    for series in ("Equation", "Table", "Figure", "Source"):
        numbers = find(root, f"//w:fldSimple[contains(@w:instr, 'SEQ {series} ')]//w:t/text()")
        assert numbers == [str(number + 1) for number in range(len(numbers))]
    plain = " ".join(find(root, "//w:p[not(w:bookmarkStart)]/w:r/w:t/text()"))
    assert not re.search(r"(?i)(таблиц\w+|рисун\w+|table|figure)\s\d+[.,]\s", plain)


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_each_figure_and_table_follows_its_mention_in_its_own_chapter(topic, language):
    mentioned = set()
    for paragraph in find(part(note(topic, language)), "/w:document/w:body/w:p"):
        style = find(paragraph, "string(w:pPr/w:pStyle/@w:val)")
        if style in ("Heading1", "PlainHeading"):
            mentioned.clear()
        mentioned |= {code.split()[1] for code in find(paragraph, "w:fldSimple/@w:instr")}
        if style.endswith("Caption"):
            assert set(find(paragraph, "w:bookmarkStart/@w:name")) <= mentioned


def test_the_parts_of_the_projects_note_come_in_the_order_that_departments_expect():
    tops = ("Title", "FrontHeading", "PlainHeading", "Heading1")
    assert [words for style, words in styled(note("project", "ru")) if style in tops] == [
        *("Пояснительная записка", "Задание", "Содержание", "Введение"),
        "Тормоз вагона и его пневматическая схема",
        "Допускаемое нажатие колодки",
        "Тормозная рычажная передача",
        "Тормозной цилиндр и запасный резервуар",
        "Проверка на юз",
        "Тепловой и прочностной расчёты",
        "Тормозной путь",
        "Обеспеченность поезда тормозами",
        "Стояночный тормоз",
        "Оценка принятого решения",
        *("Заключение", "Список использованных источников"),
        "Приложение\u00a0АСправка об обеспечении поезда тормозами, форма ВУ-45",
        "Приложение\u00a0БПринятые значения и несверенные ограничения",
    ]


@pytest.mark.parametrize(("topic", "language"), CASES)
def test_the_contents_are_a_field_filled_with_every_heading(topic, language):
    document = note(topic, language)
    root = part(document)
    [code] = find(root, "//w:instrText[contains(., ' TOC ')]/text()")
    assert '\\o "1-2"' in code
    headings = find(root, "//w:bookmarkStart[starts-with(@w:name, '_Toc')]/@w:name")
    assert find(root, "//w:hyperlink/@w:anchor") == headings
    styles = [style for style, _ in styled(document)]
    assert len(headings) == sum(s in ("Heading1", "Heading2", "PlainHeading") for s in styles)
    assert 1 <= styles.count("Heading1") <= 10
    assert find(part(document, "settings"), "w:updateFields/@w:val") == ["true"]


def test_a_step_is_a_sentence_the_formula_its_symbols_and_then_the_numbers():
    words = text_of(note("parking", "ru"))
    assert "по массе брутто:\n\n(1)\nгдеT – тара вагона, T = 24,5 т;\nQ – масса груза" in words
    assert equations(note("parking", "ru"))[0] == "Q_бр=T+Q=24,5+75,5=100\u00a0т."
    assert words.count("– тара вагона") == 1


def test_a_number_from_a_later_chapter_comes_with_a_pointer_to_its_formula():
    document = note("project", "ru")
    [number] = re.findall(
        r"сила ручного привода на штоке, .* по формуле \((\d+)\)", text_of(document)
    )[:1]
    assert equations(document)[int(number) - 1].startswith("F_ст=")


def test_the_other_load_is_tabulated_and_not_worked_again():
    document = note("project", "ru")
    symbols = [equation.partition("=")[0] for equation in equations(document)]
    assert "K_д" in symbols and "K_д.пор" not in symbols
    force = CONTENT.texts("ru").number(solved("project").results["empty_block_force_kn"])
    assert f"Kд.пор = {force} кН" in text_of(document)


def test_the_conclusion_answers_the_sheet_and_says_that_all_is_met():
    conclusion = text_of(note("project", "ru")).rpartition("\nЗаключение\n")[2]
    assert re.findall(r"\n(\d)\) ", conclusion) == list("12345678")
    # 45 wagons of four axles at the rule book's 7 tf, against 30 tf for each 100 of 4162.5 t.
    assert re.search(r"1260\sтс.*1249\sтс", conclusion) and "не выполнено" not in conclusion


def test_a_failed_check_is_stated_in_its_chapter_and_in_the_conclusion_with_its_advice():
    solution = parking.solve(tare_t=25, load_t=83, stroke_m=0.045, friction_basis="total")
    body, _, conclusion = text_of(without_figures(solution)).rpartition("\nConclusion\n")
    # Klyuka 2019 prints 20.7 ‰.
    assert re.search(r"20\.6[5-9] ‰ < \[i\] = 30 ‰\. The condition is not met", body)
    assert "should be at least 30 ‰. Remedy: Add a parking brake" in conclusion
    assert "Klyuka V. P." in conclusion


def test_the_first_line_of_symbols_stays_on_the_page_of_its_equation():
    document = note("parking", "ru")
    held = find(part(document), "//w:tr[.//m:oMath][.//w:keepNext]/following-sibling::w:tr")
    assert len(held) == sum(line.startswith("где") for line in paragraphs(document, "Where")) > 0


def test_a_line_cannot_break_inside_a_citation_or_before_a_prime():
    text = "\n".join(paragraphs(note("universal", "uk")))
    assert "[1,\u00a0таблиця\u00a02]" in text
    assert text.count("′") == text.count("\N{WORD JOINER}′") > 0


def test_a_disc_brakes_note_says_that_a_block_means_a_pad():
    pads = CONTENT.texts("en")("note.pads")
    disc = load_topic("distance").solve(**CONTENT.example("distance", "disc_coach"))
    assert pads in text_of(without_figures(disc)) and pads not in text_of(note("parking", "en"))


def test_a_section_that_the_plan_does_not_know_follows_the_one_before_it():
    solution = parking.solve()
    step = Step("weight_kn", 981, 9.81 * Term("mass_t", 100), DERIVED)
    first, *rest = solution.sections
    sections = [first, Section("report.inputs", [step]), *rest]
    document = without_figures(replace(solution, sections=sections))
    assert paragraphs(document, "Heading2")[1] == CONTENT.texts("en")("report.inputs")
    assert CONTENT.texts("en").label("weight_kn") + " is given by:" in paragraphs(document, "Lead")


def test_a_project_with_no_train_has_no_word_of_one():
    words = text_of(without_figures(project.solve()))
    assert "ocomotive" not in words and "VU-45" not in words


def test_the_provision_note_has_the_filled_form():
    form = (
        text_of(note("provision", "ru")).rpartition("Приложение А")[2].partition("Приложение Б")[0]
    )
    assert "Масса состава, т\n3366\n" in form and "Подпись\n\n" in form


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
        sentences = map(note_texts(CONTENT.texts(language), topic), said)
        assert [sentence for sentence in sentences if re.search(pattern, sentence)] == []


def test_measurements_are_listed_in_full_and_not_called_a_trend():
    runs = [(speed, round(0.1 * speed**2 + speed + speed % 3)) for speed in range(40, 81)]
    data = "speed_kmh,distance_m\n" + "\n".join(f"{v},{s}" for v, s in runs)
    document = without_figures(load_topic("trials").solve(data=data))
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
