"""A check, a result and a topic are each written in one place."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pycalc
from pycalc import TOPICS, project
from pycalc.checks import registry
from pycalc.checks.search import search
from pycalc.core.margin import at_most
from pycalc.core.topic import load_topic, topic_names
from support.cases import example_inputs
from support.classwork import lot
from support.verdicts import failed
from wagonbrake.content import Content, load_content
from wagonbrake.export.note import note_docx
from wagonbrake.pages import view
from wagonbrake.pages.answer import answer_html, checks_html
from wagonbrake.texts import Texts

PACKAGE = Path(pycalc.__file__).parent
SOURCE = {path: path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}
PIN_TEXTS = {
    "check.pin_force.label": "The pin bears its force",
    "check.pin_force.advice": "Lower the ratio.",
    "project.bound.pin_force": "Force on the pin",
    "quantity.allowed_pin_force_kn.label": "Allowed force on the pin",
    "quantity.allowed_pin_force_kn.symbol": "[R]",
}


@pytest.fixture
def pin_check(monkeypatch):
    """Adds the check, and gives the English texts with its own."""
    monkeypatch.setattr(registry, "CHECKS", list(registry.CHECKS))

    @registry.check("project.strength")
    def pin_force(wagon):
        return at_most(pin_force_kn=wagon.pin_force_kn, allowed_pin_force_kn=56)

    search.cache_clear()
    yield Texts("en", load_content().catalogues["en"] | PIN_TEXTS, "project")
    search.cache_clear()


def test_a_new_check_needs_one_function_and_its_texts(pin_check):
    solution = project.solve()
    assert failed(solution) == {"pin_force"}
    assert "Force on the pin" in answer_html(solution, pin_check)
    assert "Lower the ratio." in checks_html(solution, pin_check)
    assert note_docx(solution, pin_check, {})

    advised = project.solve(**solution.advice.inputs)
    assert advised.status == "pass" and advised.results["pin_force_kn"] <= 56
    edge = advised.results["greatest_passing_ratio"]
    at_edge = project.solve(**solution.advice.inputs | {"lever_ratio": edge})
    assert at_edge.results["pin_force_kn"] == approx(56, rel=1e-4)
    region = project.region_of(project.TOPIC.sheet({}))
    assert region.high[region.index(0.254)] < solution.inputs["lever_ratio"]
    assert project.TOPIC.status({}) == "fail"


def test_a_new_check_changes_the_keys_but_no_released_variant(request):
    before = list(lot("project", 6).outcomes)
    request.getfixturevalue("pin_check")
    after = list(lot("project", 6).outcomes)
    assert [variant.given for variant in after] == [variant.given for variant in before]
    mended = [new for old, new in zip(before, after, strict=True) if new.design != old.design]
    assert mended and all(new.solution.results["pin_force_kn"] <= 56 for new in mended)


@pytest.mark.parametrize("example", ["sheet", "coach_sheet", "coach_discs", "hopper"])
def test_the_span_ends_where_a_check_is_just_met(example):
    inputs = load_content().example("project", example)
    found = project.solve(**inputs).results
    for name, outwards in (("least_passing_ratio", -1), ("greatest_passing_ratio", 1)):
        inside, outside = found[name] * (1 + outwards * np.array([-5e-4, 5e-4]))
        assert project.solve(**inputs | {"lever_ratio": inside}).status == "pass"
        assert project.solve(**inputs | {"lever_ratio": outside}).status != "pass"


@pytest.mark.parametrize("topic", TOPICS)
def test_every_results_name_can_be_found_by_searching(topic):
    names = {n for case in example_inputs(topic) for n in load_topic(topic).solve(**case).results}
    words = {word for text in SOURCE.values() for word in re.findall(r"\w+", text)}
    assert names - words == set()


def test_every_reservation_has_its_reason():
    calls = (
        r"""(?:\.reserve\(|reservation=message\()\s*"([\w.]+)"|doubt\(\w+, message\("([\w.]+)\""""
    )
    keys = {"".join(found) for text in SOURCE.values() for found in re.findall(calls, text)}
    texts = load_content().texts("en")
    assert len(keys) > 15 and {key for key in keys if f"reason.{key}" not in texts} == set()


def test_only_variants_and_the_releases_import_a_topic():
    names = "|".join(TOPICS)
    imports = re.compile(rf"^from pycalc(\.({names}) import| import .*\b({names})\b)", re.MULTILINE)
    homes = {p.relative_to(PACKAGE).parts[0] for p, text in SOURCE.items() if imports.search(text)}
    assert homes == {"exercises", "released"}


def test_a_topic_is_declared_by_its_module(tmp_path, monkeypatch):
    (tmp_path / "weighing.py").write_text(
        "from dataclasses import replace\n"
        "from pycalc import parking\n"
        "from pycalc.core.listing import Listing, Pin\n"
        "listing = Listing(35, ('wagon', 3), Pin('above', (400, 80), (400, 40)))\n"
        "TOPIC = replace(parking.TOPIC, name='weighing', listing=listing)\n"
    )
    monkeypatch.setattr(pycalc, "__path__", [*pycalc.__path__, str(tmp_path)])
    topics = topic_names.__wrapped__()
    monkeypatch.setattr(view, "TOPICS", topics)
    words = dict.fromkeys(("weighing.title", "weighing.summary", "navigation.weighing"), "Weigh")
    content = Content({"en": load_content().catalogues["en"] | words}, {})
    home = view.home_view(content, "en", False, topics)
    del sys.modules["pycalc.weighing"], pycalc.weighing

    assert topics.index("weighing") == topics.index("parking") + 1
    assert re.findall(r'data-topic="(\w+)"', home["header"])[4:7] == [
        "lever",
        "parking",
        "weighing",
    ]
    assert 'data-part="weighing"' in home["home"]
