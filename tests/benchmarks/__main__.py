import argparse
import statistics
import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks import pages, yardsticks
from benchmarks.readers import measure as measure_readers
from benchmarks.solver import measure as measure_solver
from pycalc import TOPICS
from support.programs import launch_chromium
from support.serving import serving

DIST = Path(__file__).parents[2] / "dist"
FIRST_PAGE = "parking.html"
RUNS = 5
EDITS = 21


@contextmanager
def cold_page(playwright):
    """A new browser process with a new profile."""
    with launch_chromium(playwright) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 900}, locale="ru")
        # The browser's own start would otherwise be counted as the page's.
        page.wait_for_timeout(1500)
        yield page


def row(what, figure, must):
    print(f"| {what} | {figure} | {must} |", flush=True)


def start(playwright, url):
    stock, ours = [], []
    for _ in range(RUNS):
        with cold_page(playwright) as page:
            stock.append(yardsticks.stock_boot_ms(page, url))
        with cold_page(playwright) as page:
            ours.append(pages.start_ms(page, (DIST / FIRST_PAGE).as_uri()))
    b = statistics.median(stock)
    row("B: stock Pyodide boots", f"{b:.0f} ms", "")
    for name, what, must in (
        ("readable", "Lesson and default result", 0.1),
        ("live", "Page live", 0.8),
    ):
        ms = statistics.median(times[name] for times in ours)
        row(what, f"{ms / b:.2f} B ({ms:.0f} ms)", f"{must} B")
    with cold_page(playwright) as page:
        pages.start_ms(page, (DIST / f"{TOPICS[-1]}.html").as_uri())
        first, *later = ([pages.switch_ms(page, topic) for topic in TOPICS] for _ in range(4))
    for topic, ms, *again in zip(TOPICS, first, *later, strict=True):
        figure = f"{ms / b:.2f} B first, then {statistics.median(again) / b:.2f} B"
        row(f"Switch to `{topic}`", figure, "0.15 B")


def edits(playwright, url):
    with cold_page(playwright) as bare, cold_page(playwright) as page:
        yardsticks.open_bare_panel(bare, url)
        pages.start_ms(page, (DIST / f"{TOPICS[-1]}.html").as_uri())
        for number, topic in enumerate(TOPICS):
            pages.switch_ms(page, topic)
            ms = pages.edit_ms(page, topic, EDITS)
            trip = yardsticks.bare_round_trip_ms(bare, EDITS + number)
            must = "" if topic == "scatter" else "2 ×"
            row(f"Edit in `{topic}`", f"{ms / trip:.1f} × ({ms:.0f} ms against {trip:.0f})", must)


def solver(playwright, url):
    found = measure_solver()
    row("10 000 stops in one call", f"{found['ratio']:.0f} × ({found['call_ms']:.1f} ms)", "2000 ×")
    row("Their worst error", f"{found['worst_error_percent']:.4f} %", "0.05 %")


def readers(playwright, url):
    for count, kind, ms, megabytes in measure_readers():
        row(f"Reading {count} rows of {kind}", f"{ms:.0f} ms, {megabytes:.1f} MB", "")


def size(playwright, url):
    with serving(DIST) as host, cold_page(playwright) as page:
        pages.start_ms(page, f"{host.url}/{FIRST_PAGE}")
    row("Bytes for the first live page", f"{sum(host.sent.values()) / 1e6:.1f} MB", "22 MB")
    whole = sum(path.stat().st_size for path in DIST.rglob("*") if path.is_file())
    row("Whole site", f"{whole / 1e6:.1f} MB", "65 MB")


def memory(playwright, url):
    with cold_page(playwright) as page:
        pages.start_ms(page, (DIST / f"{TOPICS[-1]}.html").as_uri())
        readings = []
        for _ in range(3):
            for topic in TOPICS:
                pages.switch_ms(page, topic)
                pages.edit_ms(page, topic, 500 // len(TOPICS))
            readings.append(f"{pages.tab_memory_mb(page.context.browser):.0f}")
        page.request_gc()
        page.wait_for_timeout(2000)
        collected = pages.tab_memory_mb(page.context.browser)
    row(
        "Tab memory after all topics and 500, 1000, 1500 edits",
        f"{', '.join(readings)} MB",
        "600 MB",
    )
    row("The same after a forced collection", f"{collected:.0f} MB", "")


def main():
    parts = {part.__name__: part for part in (start, edits, solver, size, memory, readers)}
    parser = argparse.ArgumentParser(prog="build.py bench")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; default: all")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"unknown part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        yardsticks.write_yardsticks(Path(folder))
        print("| What | Measured | Target |\n|---|---|---|")
        with serving(folder) as host:
            for name in chosen:
                parts[name](playwright, host.url)


if __name__ == "__main__":
    main()
