from dataclasses import replace
from urllib.parse import parse_qsl

import pytest

from pycalc import TOPICS, InputError
from pycalc.base.messages import Unreadable
from pycalc.core.topic import load_topic
from support.classwork import BASE, drawn, files, key_rows, tabled, unzipped
from support.documents import paragraphs, schema_errors, sheets
from wagonbrake.content import load_content
from wagonbrake.export.sheets import Book
from wagonbrake.project_file import read_project
from wagonbrake.teaching.exercise import answer_columns, asked_results
from wagonbrake.teaching.practice import practice_problem
from wagonbrake.teaching.task_sheet import site_address

CONTENT = load_content()


@pytest.mark.parametrize("topic", TOPICS)
def test_a_practice_problem_is_seeded_solves_and_checks_its_answer(topic):
    problems = [practice_problem(CONTENT, topic, seed) for seed in range(30)]
    assert problems[3] == practice_problem(CONTENT, topic, 3)
    assert len({tuple(problem.inputs.items()) for problem in problems}) > 12
    assert {problem.asked for problem in problems} == set(asked_results(CONTENT, topic))
    for problem in problems[:4]:
        right = load_topic(topic).solve(**problem.inputs).results[problem.asked]
        assert problem.varied and set(problem.varied) <= set(problem.inputs)
        assert problem.check(CONTENT, {problem.asked: f"{right:.3g}"}).count("right") == 1
        assert problem.check(CONTENT, {problem.asked: f"{1.5 * right:.3g}"}).first_departure


def test_practice_keeps_the_defaults_that_an_instructor_changed():
    content = replace(CONTENT, defaults={"parking": {"worm_ratio": 60.0}})
    problem = practice_problem(content, "parking", 1)
    assert problem.inputs["worm_ratio"] == 60 and "worm_ratio" not in problem.varied


@pytest.mark.parametrize("topic", TOPICS)
def test_the_file_the_link_and_the_key_are_one_passing_case(topic):
    handout = drawn(topic, 3)
    assert (handout.count, handout.remarks) == (3, [])
    for number, (answers, inputs) in enumerate(
        zip(key_rows(handout), key_rows(handout, "Inputs"), strict=True), 1
    ):
        design = {name: inputs[name] for name in (inputs["task_choices"] or "").split()}
        sheet = paragraphs(files(handout)[f"students/variant-{number}.docx"])
        [link] = [text for text in sheet if text.startswith(f"{BASE}{topic}.html?")]
        linked = dict(parse_qsl(link.partition("?")[2]))
        assert [linked.pop(name) for name in ("lang", "mode")] == ["en", "exercise"]
        assert linked.pop("variant") == str(number) and linked.keys().isdisjoint(design)
        project = read_project(files(handout)[f"students/variant-{number}.toml"])
        assert project.student == {"variant": str(number)}
        for given in (linked, project.used_inputs()):
            solution = load_topic(topic).solve_typed(given | design)
            assert solution.status != "fail" or topic == "provision"
            for name in answer_columns(CONTENT, topic, linked):
                assert answers[name] == pytest.approx(solution.results[name])


def test_a_project_task_does_not_give_its_design_away():
    handout = drawn("project", 4)
    for number, answers in enumerate(key_rows(handout), 1):
        start = read_project(files(handout)[f"students/variant-{number}.toml"]).used_inputs()
        assert load_topic("project").solve_typed(start).status == "fail"
        sheet = paragraphs(files(handout)[f"students/variant-{number}.docx"])
        for label, name in (("Lever ratio", "lever_ratio"), ("Cylinder bore", "cylinder_bore_m")):
            assert sheet.count(label) == 1 and sheet[sheet.index(label) + 2] == ""
            assert f"{name}={answers[name]}" not in " ".join(sheet)


def test_a_wagon_with_no_passing_design_is_left_out_and_a_given_choice_is_kept():
    handout = tabled("project", b"speed_kmh,cylinder_bore_m\n90,0.254\n160,0.254\n90,0.1\n")
    [row] = key_rows(handout, "Inputs")
    assert (row["task_choices"], row["cylinder_bore_m"]) == ("lever_ratio", 0.254)
    assert ["passes every check" in remark for remark in handout.remarks] == [True, True]


def test_a_seed_fixes_the_variants_and_more_of_them_leave_the_first_alone():
    few, many, other = (
        key_rows(drawn("parking", n, s), "Inputs") for n, s in ((4, 7), (9, 7), (4, 8))
    )
    assert few == many[:4] and few != other


def test_variants_repeat_only_when_the_ranges_run_out_and_that_is_said():
    handout = drawn("parking", 5, ranges="load_t=60|61|62|200")
    loads = [row["load_t"] for row in key_rows(handout, "Inputs")]
    assert sorted(loads[:3]) == [60, 61, 62] and 200 not in loads
    assert handout.remarks == ["Some variants are alike: 3 of 5 differ."]


def test_hopeless_ranges_and_too_many_variants_are_refused():
    with pytest.raises(InputError, match="parking_holds"):
        drawn("parking", 300, ranges="load_t=120..130")
    for count in (0, 2001):
        with pytest.raises(Unreadable, match="bad_count"):
            drawn("parking", count)


TABLE = [
    ["Варианты, группа В-41"],
    ["Вариант", "ФИО", "Масса груза, т", "Выход штока, мм", "Тормозные колодки", "Примечание"],
    ["1", "<b>&=1+1", "60,5", "45", "Композиционные"],
    ["2", "", "шестьдесят", "45", "Композиционные"],
    ["3", "", "130", "45", "Композиционные"],
    ["01", "", "61", "45", "Композиционные"],
    ["4", "", "", "45", "Композиционные"],
    ["../А:5", "=1+1", "50", "65", "composite"],
]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_bad_row_of_the_instructors_table_is_reported_and_loses_no_other(kind):
    book = Book()
    book.sheet("a", [], TABLE)
    text = "\r\n".join(map(";".join, TABLE)).encode("cp1251")
    handout = tabled("parking", text if kind == "csv" else book.save())
    assert [
        (r["variant"], r["student"], r["load_t"], r["stroke_m"])
        for r in key_rows(handout, "Inputs")
    ] == [
        (1, "<b>&=1+1", 60.5, 0.045),
        ("../А:5", "=1+1", 50, 0.065),
    ]
    causes = ("Примечание", "Row 4 is left out. Load (load_t)", "Not met", "twice", "empty")
    assert all(cause in remark for cause, remark in zip(causes, handout.remarks, strict=True))
    made = files(handout)
    assert "Student: <b>&=1+1" in paragraphs(made["students/variant-1.docx"])
    assert "students/variant-А-5.toml" in made
    blank = sheets(made["students/answers.xlsx"])["Answers"]
    assert blank[3][:2] == ["../А:5", "=1+1"] and not any(blank[3][2:])


def test_the_sites_address_is_tidied_or_refused():
    assert site_address("https://example.edu/мой курс") == (
        "https://example.edu/%D0%BC%D0%BE%D0%B9%20%D0%BA%D1%83%D1%80%D1%81/"
    )
    assert site_address("https://example.edu/a/index.html?lang=ru") == "https://example.edu/a/"
    with pytest.raises(Unreadable, match="bad_address"):
        site_address("example.edu")


def test_a_sheet_states_the_task_in_a_sentence_and_numbers_what_is_to_be_found():
    table = "Вариант;tare_t;load_t;material\n7;24,5;68;composite\n".encode()
    sheet = files(tabled("parking", table))["students/variant-7.docx"]
    words = paragraphs(sheet)
    assert "Tare 24.5\u00a0t, load 68\u00a0t, composite blocks." in words
    assert words[words.index("Gross mass") - 1] == "1"
    assert schema_errors(sheet, ".docx") == []


@pytest.mark.parametrize("base", ["", "file:///E:/wagonbrake/"])
def test_a_sheet_on_a_disk_links_to_a_page_and_needs_no_query(base):
    made = files(drawn("parking", 1, base=base))
    links = unzipped(made["students/variant-1.docx"])["word/_rels/document.xml.rels"]
    assert b'Target="variant-1.html"' in links
    assert b"mode=exercise&variant=1" in made["students/variant-1.html"]


@pytest.mark.parametrize("topic", ["distance", "project"])
def test_a_row_whose_gradient_is_a_fraction_is_made_and_named(topic):
    handout = tabled(topic, b"load_t;gradient_permille\n66;-2\n67;-0,004\n")
    [remark] = handout.remarks
    assert handout.count == 2 and remark.startswith("Variant 2") and "fraction" in remark
