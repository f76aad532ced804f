"""Starting Python, failing to, and starting it again."""

import gzip
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from support.browsing import Calculator
from wagonbrake.builder.publish import write_folder


def pack(folder, name):
    (path,) = folder.glob(f"packs/{name}.*")
    return path


def test_the_first_page_starts_from_the_snapshot_and_loads_no_library(new_page, dist):
    page = new_page()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((dist / "project.html").as_uri())
    calculator = Calculator(page).wait_for("live")
    for topic in ("adhesion", "friction", "parking", "universal", "lever", "distance", "train"):
        calculator.go_to(topic)
    expect(page.locator("html")).to_have_attribute("data-loader", "snapshot")
    names = {url.rpartition("/")[2].partition(".")[0] for url in asked if "/packs/" in url}
    loaded = {name for name in names if not name.startswith("view-")}
    assert loaded == {"runtime", "native", "snapshot", "content", "bokeh", "document", "font"}


def test_restored_pages_do_not_share_their_random_state(visit):
    seeds = set()
    for _ in range(2):
        calculator = visit("parking.html")
        calculator.press("practice")
        seeds.add(calculator.scope.locator("#dialog-practice [name=seed]").input_value())
    assert len(seeds) == 2


def test_a_snapshot_that_cannot_be_restored_gives_way_to_the_plain_loader(
    built_site, new_page, tmp_path
):
    snapshot = bytearray(gzip.decompress(built_site.packs["snapshot"]))
    snapshot[16:20] = b"lost"
    packs = built_site.packs | {"snapshot": gzip.compress(snapshot, 1)}
    write_folder(replace(built_site, packs=packs).folder(), tmp_path / "site")
    page = new_page()
    page.goto((tmp_path / "site" / "parking.html").as_uri())
    calculator = Calculator(page)
    calculator.type(load_t="83")
    calculator.assert_shows("parking", load_t=83)
    expect(page.locator("html")).to_have_attribute("data-loader", "plain")
    calculator.go_to("trials")
    calculator.assert_shows("trials")
    assert calculator.download("note").startswith(b"PK")


@pytest.mark.parametrize(
    ("name", "harm", "cause"),
    [
        ("runtime", "delete", "Нет файла"),
        ("bokeh", "cut", "повреждён"),
        ("native", "alter", "повреждён"),
    ],
)
def test_a_half_copied_site_names_the_file(new_page, dist_copy, faults, name, harm, cause):
    path = pack(dist_copy, name)
    data = path.read_bytes()
    path.unlink()
    if harm != "delete":
        path.write_bytes(data[:9000] if harm == "cut" else data[:9000] + b"0" * 99 + data[9099:])
    page = new_page()
    page.goto((dist_copy / "parking.html").as_uri())
    calculator = Calculator(page).wait_for("failed")
    assert cause in calculator.notices()
    assert f"packs/{path.name}" in calculator.notices()
    expect(page.locator("#lesson")).to_be_visible()
    calculator.field("load_t").fill("10")
    expect(page.locator("#stale")).to_be_visible()
    faults.clear()


def test_a_missing_library_stops_only_what_needs_it(new_page, dist_copy, faults):
    path = pack(dist_copy, "scipy")
    path.unlink()
    page = new_page()
    page.goto((dist_copy / "index.html").as_uri())
    calculator = Calculator(page).wait_for("live")
    page.click("[data-command=check_copy]")
    expect(page.locator("#notices")).to_contain_text(path.name)
    assert calculator.go_to("trials") == "stale"
    expect(page.locator("#stale")).to_contain_text(path.name)
    assert calculator.go_to("parking") == "current"
    faults.clear()


def test_a_browser_without_webassembly_is_told_so(new_page, dist):
    page = new_page()
    page.add_init_script("delete window.WebAssembly")
    page.goto((dist / "parking.html").as_uri())
    assert "Браузер устарел" in Calculator(page).wait_for("failed").notices()


def test_a_browser_that_cannot_parse_the_script_is_told_so(new_page, dist, tmp_path, faults):
    html = (dist / "index.html").read_text("utf-8").replace('"use strict";(() =>', "new syntax !")
    (tmp_path / "old.html").write_text(html, "utf-8")
    page = new_page()
    page.goto((tmp_path / "old.html").as_uri())
    expect(page.locator("#unsupported")).to_contain_text("too old", use_inner_text=True)
    faults.clear()


@pytest.mark.parametrize("death", ["close()", "setTimeout(() => { throw new Error('gone'); })"])
def test_a_dead_worker_is_started_again_with_the_inputs_kept(visit, faults, death):
    calculator = visit("parking.html")
    calculator.type(tare_t="25")
    (worker,) = calculator.scope.workers
    worker.evaluate(f"void setTimeout(() => {{ {death} }}, 50)")
    calculator.scope.wait_for_timeout(300)
    calculator.type(load_t="83")
    calculator.assert_shows("parking", tare_t=25, load_t=83)
    assert worker not in calculator.scope.workers
    expect(calculator.scope.locator("#figure canvas").first).to_be_visible()
    faults[:] = [fault for fault in faults if "gone" not in fault]


def test_a_worker_that_dies_on_the_home_page_is_started_again(visit, faults):
    calculator = visit("index.html")
    (worker,) = calculator.scope.workers
    with calculator.scope.expect_worker():
        worker.evaluate("void setTimeout(() => { throw new Error('gone'); }, 50)")
    calculator.go_to("parking")
    calculator.assert_shows("parking")
    faults[:] = [fault for fault in faults if "gone" not in fault]
