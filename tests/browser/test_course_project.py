"""A student's way through a course project."""

import io
import re
import tomllib
import zipfile

import openpyxl
import pypdfium2
import pytest
from playwright.sync_api import expect

from pycalc import project
from support import sheet
from support.browsing import Calculator
from support.cases import DATA
from wagonbrake.content import load_content
from wagonbrake.export.note import note_docx

NAME = "<b>&=1+1"
WAGON = {"tare_t": "23,5", "load_t": "69,5"}


def part(document, name="word/document.xml"):
    return zipfile.ZipFile(io.BytesIO(document)).read(name).decode()


def written(document):
    return re.findall(r"<[wm]:t(?: [^>]*)?>([^<]*)<", part(document))


def test_the_sheet_is_done_from_an_empty_browser_in_at_most_15_entries_and_clicks(new_page, dist):
    page = new_page(viewport={"width": 1366, "height": 768})
    # Each click counts, and so does each field that is changed, however many keys that takes.
    page.add_init_script("""
        window.acts = new Set();
        addEventListener("input", ({ target }) => acts.add(target), true);
        addEventListener("click", ({ target }) => acts.add(target.name ? target : {}), true);
    """)
    page.goto((dist / "index.html").as_uri())
    page.click("#home [data-topic=project] >> nth=0")
    calculator = Calculator(page)
    calculator.type(wagon="covered", material="composite", load_control="automatic", **sheet.SHEET)
    answers = sheet.expected()
    shown = calculator.results()
    assert {name: shown[name] for name in answers} == pytest.approx(answers, rel=1e-3)

    expect(page.locator(".verdict")).to_have_class("verdict pass")
    page.click("#working [value=pneumatic_scheme]")
    expect(page.locator("#figure .drawing")).to_be_visible()
    note = "".join(written(calculator.download("note")))
    assert f"{answers['train_distance_m']:.1f}".replace(".", ",")[:4] in note
    assert 8 < page.evaluate("acts.size") <= 15


def test_enter_save_reload_reopen_and_download_the_note(visit):
    calculator = visit("project.html")
    page = calculator.scope
    calculator.type(**WAGON)
    calculator.press("student")
    page.fill("#dialog-student [name=name]", NAME)
    page.keyboard.press("Escape")
    saved = calculator.download("save")
    stored = tomllib.loads(saved.decode())
    assert (stored["format"], stored["inputs"]["load_t"], stored["student"]) == (
        1,
        69.5,
        {"name": NAME},
    )

    page.reload()
    calculator.assert_shows("project", **WAGON)

    elsewhere = visit("index.html")
    assert "открыт" in elsewhere.open_project(saved)
    elsewhere.assert_shows("project", **WAGON)
    note = elsewhere.download("note")
    expected = note_docx(project.solve(**WAGON), load_content().texts("ru"), {"name": NAME})
    assert written(note) == written(expected)
    assert part(note).count("<m:oMath>") >= 30
    assert part(note).count("<pic:pic") >= 4
    assert "&lt;b&gt;&amp;=1+1" in part(note)

    book = openpyxl.load_workbook(io.BytesIO(elsewhere.download("workbook")))
    cells = [cell for sheet in book for row in sheet.iter_rows(values_only=True) for cell in row]
    assert pytest.approx(project.solve(**WAGON).results["distance_m"]) in cells
    assert elsewhere.download("picture").startswith(b"\x89PNG")


def test_a_refused_file_leaves_the_work_as_it_was(visit):
    calculator = visit("project.html")
    calculator.type(**WAGON)
    for data, reason in (
        (b"format = 2\n", "нов"),
        (b"format = 1\n[inputs\n", "2"),
        (b"\0\1\2", ""),
    ):
        said = calculator.open_project(data, f"{NAME}.toml")
        assert f"«{NAME}.toml» не открыт" in said
        assert reason in said.partition("не изменилась.")[2]
        calculator.assert_shows("project", **WAGON)
        calculator.scope.click("[data-notice=action] .close")
    calculator.open_project((DATA / "version_1_parking.toml").read_bytes())
    expect(calculator.scope.locator("h1")).to_have_text("Стояночный тормоз")


def test_no_note_is_made_from_bad_inputs(visit):
    calculator = visit("parking.html?load_t=abc")
    calculator.press("note")
    expect(calculator.scope.locator("#notices")).to_contain_text("Масса груза")


def test_each_step_opens_in_its_topic(visit):
    calculator = visit("project.html?load_t=69,5")
    links = [section.link for section in project.solve(load_t=69.5).sections if section.link]
    assert len(links) >= 5
    for index, link in enumerate(links):
        calculator.scope.locator(".open-in a").nth(index).click()
        calculator.scope.wait_for_selector(f"html[data-topic={link.topic}]")
        calculator.assert_shows(link.topic, **link.inputs)
        calculator.go_to("project")


def test_check_my_work_reports_one_slip_once(visit):
    calculator = visit("parking.html?lang=en")
    page = calculator.scope
    calculator.press("review")
    # 19.862 kN of drive less 1.0325 and 0.5128 of springs, times 5.7 × 0.95; then friction
    # wrongly on the total, and the gradient that rightly follows from that friction.
    page.fill("#answer-total_force_kn", "99,19")
    page.fill("#answer-per_block_friction", "0.2206")
    page.fill("#answer-per_block_gradient_permille", "22.3")
    page.keyboard.press("Enter")
    expect(page.locator(".own.departs")).to_contain_text("from the total force")
    expect(page.locator(".own.right input")).to_have_value("99,19")
    expect(page.locator(".own.follows input")).to_have_value("22.3")


def test_printing_gives_every_figure_and_none_of_the_controls(visit, tmp_path):
    calculator = visit("parking.html?stroke_m=0,0654321987")
    page = calculator.scope
    page.evaluate("void (window.print = () => (window.askedToPrint = true))")
    calculator.press("print")
    page.wait_for_function("window.askedToPrint")
    assert page.locator("#printed img").count() == 2
    page.pdf(path=tmp_path / "page.pdf", prefer_css_page_size=True)
    pages = pypdfium2.PdfDocument(tmp_path / "page.pdf")
    text = " ".join(" ".join(p.get_textpage().get_text_range() for p in pages).split())
    for wanted in ("Тара вагона", "КПД привода", "Силы, действующие", "Наименьший момент"):
        assert wanted in text
    assert re.search(r"Выход штока\D{,12}0,0654321987 м", text)
    assert "≥ 30 ‰" in text.replace("\u00a0", " ")
    assert "Тормозные колодки: Композиционные" in text
    assert not any(word in text for word in ("Записка", "Примеры", "Сбросить", "Испытания"))
