import os

import pytest

from pycalc import TOPICS, project
from pycalc.core.topic import load_topic
from support.browsing import SCREENSHOTS
from support.firefox import firefox_tab
from support.programs import firefox_path

RESULTS = """Object.fromEntries(
    [...document.querySelectorAll(".pane > div > *")]
        .flatMap((pane) => [...(pane.shadowRoot?.querySelectorAll("[data-result]") ?? [])])
        .map(({ dataset }) => [dataset.result, Number(dataset.value)]))"""


@pytest.mark.skipif(not firefox_path() and not os.environ.get("CI"), reason="no Firefox here")
def test_every_topic_and_the_note_in_firefox_from_disk(dist, tmp_path):
    with firefox_tab(firefox_path(), tmp_path / "profile") as tab:
        tab.open((dist / "index.html").as_uri())
        tab.wait_for("html:not([data-state=loading])")
        page = tab.evaluate(
            "[document.documentElement.lang, document.documentElement.dataset.loader]"
        )
        assert page == ["uk", "snapshot"]
        for topic in TOPICS:
            tab.evaluate(f"document.querySelector('nav [data-topic={topic}]').click()")
            tab.wait_for(f"html[data-topic={topic}][data-answered]")
            assert tab.evaluate(RESULTS) == pytest.approx(dict(load_topic(topic).solve().results))
        tab.evaluate("""Object
            .assign(document.querySelector(".field-load_t input"), { value: "70,5" })
            .dispatchEvent(new Event("input", { bubbles: true }))""")
        tab.wait_for("html[data-answered]")
        assert tab.evaluate(RESULTS) == pytest.approx(dict(project.solve(load_t=70.5).results))
        tab.evaluate("new Promise((laidOut) => setTimeout(laidOut, 1000))")
        tab.screenshot(SCREENSHOTS / "project-firefox.png")
        tab.evaluate("document.querySelector('[value=note]').click()")
        tab.wait_for("#wait[hidden]")
        tab.evaluate("new Promise((saved) => setTimeout(saved, 2000))")
        assert (tmp_path / "profile" / "project.docx").read_bytes().startswith(b"PK")
        assert tab.errors == []
