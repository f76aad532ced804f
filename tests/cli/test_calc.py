import json
import re

import pytest
from openpyxl import Workbook
from pytest import approx

from pycalc.readers.decoding import LARGEST_FILE
from wagonbrake.cli.main import main

KLYUKA = ("tare_t=25", "load_t=83", "stroke_m=45 мм", "friction_basis=total")
# Exactly S = 2·V + 0.1·V².
STOPS = [("Скорость, км/ч", "Путь, м"), (40, 240), (60, 480), (85, 892.5)]


@pytest.fixture
def calc(capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", "en_GB.UTF-8")

    def run(*arguments):
        code = main(["calc", *map(str, arguments)])
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def record(tmp_path):
    path = tmp_path / "record.csv"
    path.write_text("Час, с;Тиск, МПа\n0;0\n1;0\n15;0,3\n", "utf-8")
    return path


def test_a_failed_check_is_a_result_in_json(calc):
    code, out, err = calc("parking", "--json", *KLYUKA)
    report = json.loads(out)
    assert (code, err, report["status"]) == (0, "", "fail")
    assert report["inputs"]["stroke_m"] == 0.045
    assert report["results"]["holding_gradient_permille"] == approx(20.68, abs=0.01)
    assert all(isinstance(value, float) for value in report["results"].values())
    assert report["checks"][0] == {
        "name": "parking_holds",
        "provided": approx(20.68, abs=0.01),
        "sense": ">=",
        "required": 30,
        "margin_percent": approx(-31.05, abs=0.05),
        "passed": False,
        "standing": "printed",
    }
    assert "Klyuka" in report["warnings"][0]


@pytest.mark.parametrize(
    ("language", "title", "force"),
    [("en", "Parking", "99.43"), ("ru", "Стояночный", "99,43"), ("uk", "Стоянкове", "99,43")],
)
def test_the_language_is_the_options_or_the_systems(calc, monkeypatch, language, title, force):
    _, chosen, _ = calc("parking", *KLYUKA, "--lang", language)
    assert chosen.startswith(title)
    assert f" {force}" in chosen
    monkeypatch.setenv("LC_ALL", f"{language}_XX.UTF-8")
    assert calc("parking", *KLYUKA)[1] == chosen


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
@pytest.mark.parametrize(
    ("words", "named"),
    [
        (["tare_t=abc"], "tare_t"),
        (["tare_t=-1"], "tare_t"),
        (["tare_t=nan"], "tare_t"),
        (["tare_t=5 m"], "tare_t"),
        (["tara_t=25"], "tare_t"),
        (["tare_t=25", "tare_t=26"], "tare_t"),
        (["tare_t"], "tare_t"),
        (["material=wood"], "material"),
        (["wheel_torque_nm=5"], "wheel_torque_nm"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_input(calc, words, named, language):
    code, out, err = calc("parking", *words, "--json", "--lang", language)
    assert (code, out) == (2, "")
    assert named in err
    assert bool(re.search("[а-я]", err)) == (language != "en")


@pytest.mark.parametrize("kind", ["xlsx", "cp1251", "utf-16"])
def test_a_table_file_fills_the_topics_table(calc, tmp_path, kind):
    path = tmp_path / "опыты"
    if kind == "xlsx":
        book = Workbook()
        for row in STOPS:
            book.active.append(row)
        book.save(path)
    else:
        path.write_text("\n".join(f"{v};{s}".replace(".", ",") for v, s in STOPS), kind)
    report = json.loads(calc("trials", "--data", path, "--json")[1])
    assert report["inputs"]["data"] == {"speed_kmh": [40, 60, 85], "distance_m": [240, 480, 892.5]}
    assert [report["results"][name] for name in ("trend_a1", "trend_a2")] == approx([2, 0.1])
    assert report["remarks"]["data"][0].startswith("Rows read: 3")


def test_a_table_selects_the_option_that_uses_it(calc, record):
    case = ("method=calculated", "given=coefficient", "calculated_coefficient=0.33")
    case += ("material=cast_iron", "speed_kmh=80", "gradient_permille=-10")
    report = json.loads(calc("distance", *case, "--data", record, "--json")[1])
    assert report["inputs"]["build_up"] == "measured"
    # The reference case with a linear build-up from 1 s to 15 s.
    assert report["results"]["distance_m"] == approx(1159.8, abs=0.3)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["distance", "build_up=linear"], "build_up=measured"),
        (["scatter", "study=distance"], "study=friction"),
        (["parking"], "takes no table"),
        (["trials", "data=40;200"], "given twice"),
        (["trials"], "(data): There is no column"),
    ],
)
def test_a_table_that_would_not_be_used_is_refused(calc, record, arguments, words):
    code, _, err = calc(*arguments, "--data", record)
    assert (code, words in err) == (2, True)


def test_a_file_that_cannot_be_read_is_refused_with_the_reason(calc, tmp_path):
    (tmp_path / "large").write_bytes(b"1" * (LARGEST_FILE + 1))
    for name, words in (("absent", "no file"), ("", "cannot be read"), ("large", "10 MB")):
        code, _, err = calc("trials", "--data", tmp_path / name)
        assert (code, words in err) == (2, True)
