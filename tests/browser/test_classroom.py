import io
import zipfile
from pathlib import Path

import openpyxl
from playwright.sync_api import expect

from pycalc import TOPICS
from pycalc.core.topic import load_topic
from support.browsing import upload
from wagonbrake.content import load_content
from wagonbrake.project_file import read_project
from wagonbrake.teaching.practice import practice_problem


def submit(page, dialog):
    with page.expect_download() as download:
        page.click(f"#dialog-{dialog} button.main")
    return Path(download.value.path()).read_bytes()


def test_every_topic_poses_a_problem_and_checks_the_answer(visit):
    calculator = visit("index.html?lang=en")
    page = calculator.scope
    for topic in TOPICS:
        calculator.go_to(topic)
        calculator.press("practice")
        seed = page.locator("#dialog-practice [name=seed]").input_value()
        problem = practice_problem(load_content(), topic, int(seed))
        answer = load_topic(topic).solve(**problem.inputs).results[problem.asked]
        for typed, outcome in ((1.37 * answer + 1, "departs"), (answer, "right")):
            page.fill(f"#practice-{problem.asked}", f"{typed:.5g}")
            page.keyboard.press("Enter")
            expect(page.locator(f"#dialog-practice .own.{outcome}")).to_be_visible()
        page.click("#dialog-practice a[data-topic]")
        calculator.assert_shows(topic, **problem.inputs)


def test_variants_are_made_and_answers_marked_in_the_page(visit):
    calculator = visit("parking.html?lang=en&worm_ratio=80")
    page = calculator.scope
    calculator.press("variants")
    page.fill("#dialog-variants [name=count]", "0")
    page.click("#dialog-variants button.main")
    expect(page.locator("#dialog-variants output")).to_contain_text("from 1 to 2000")
    page.fill("#dialog-variants [name=count]", "12")
    archive = submit(page, "variants")
    expect(page.locator("#dialog-variants output")).to_contain_text("Variants made: 12")
    files = zipfile.ZipFile(io.BytesIO(archive))
    first = read_project(files.read(min(n for n in files.namelist() if n.endswith(".toml"))))
    assert first.inputs["worm_ratio"] == 80
    mass = first.inputs["tare_t"] + first.inputs["load_t"]

    page.keyboard.press("Escape")
    calculator.press("marking")
    answers = f"variant;student;mass_t\n1;=1+1;{mass}\n1;B;{mass + 9}\n99;C;1\n"
    page.set_input_files("#dialog-marking [name=key]", upload("variants.zip", archive))
    page.set_input_files("#dialog-marking [name=answers]", upload("answers.csv", answers.encode()))
    sheet = openpyxl.load_workbook(io.BytesIO(submit(page, "marking"))).worksheets[0]
    expect(page.locator("#dialog-marking output")).to_contain_text("Students marked: 2")
    expect(page.locator("#dialog-marking output")).to_contain_text("99")
    right, wrong = ([cell for cell in sheet[row] if cell.value] for row in (2, 3))
    assert ("=1+1", "s") in [(cell.value, cell.data_type) for cell in right]
    assert any("Gross mass" in str(cell.value) for cell in wrong)
    assert not any("Gross mass" in str(cell.value) for cell in right)
