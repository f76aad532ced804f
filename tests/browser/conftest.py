import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from support.browsing import PATIENCE_MS, Calculator
from support.programs import launch_chromium
from wagonbrake.builder.publish import write_folder

expect.set_options(timeout=PATIENCE_MS)

LOCAL = ("file:", "blob:", "data:", "about:", "http://127.0.0.1:")


@pytest.fixture(scope="session")
def dist(built_site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "Мій флеш #1" / "тормоз вагона"
    write_folder(built_site.folder(), folder)
    return folder


@pytest.fixture
def dist_copy(dist, tmp_path):
    return shutil.copytree(dist, tmp_path / "copy")


# Module scope, as Playwright's event loop must not be left running under other tests.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright, launch_chromium(playwright) as launched:
        yield launched


@pytest.fixture
def faults():
    """Outside requests and console errors. A test that expects one removes it."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def new_page(browser, faults):
    contexts = []

    def make(offline=True, **options):
        options = {"viewport": {"width": 1366, "height": 900}, "locale": "ru-RU", **options}
        context = browser.new_context(offline=offline, **options)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", lambda asked: asked.url.startswith(LOCAL) or faults.append(asked.url))
        context.on("console", lambda said: said.type != "error" or faults.append(said.text))
        context.on("weberror", lambda thrown: faults.append(str(thrown.error)))
        contexts.append(context)
        return context.new_page()

    yield make
    for context in contexts:
        context.close()


@pytest.fixture
def visit(new_page, dist):
    """Opens a page from disk with the network off, and waits for Python."""

    def open_page(address, **options):
        page = new_page(**options)
        page.goto(f"{dist.as_uri()}/{address}")
        return Calculator(page).wait_for("live")

    return open_page
