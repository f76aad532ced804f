import re

import pytest

from support.generated_docs import DOCS, PAGES


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    assert (DOCS / name).read_text("utf-8") == PAGES[name]()


def test_every_link_leads_to_a_file_and_every_page_is_linked():
    pages = {DOCS.parent / "README.md", *DOCS.rglob("*.md")}
    targets = {
        (page.parent / target).resolve()
        for page in pages
        for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text("utf-8"))
    }
    assert [target for target in targets if not target.exists()] == []
    assert {page.resolve() for page in DOCS.rglob("*.md")} <= targets
