"""Measurements of the built site."""

import re
import statistics
from contextlib import contextmanager
from pathlib import Path

from benchmarks.yardsticks import PAINTED, mean_ms
from pycalc.core.topic import load_topic
from support.cases import main_input

_WATCH = f"""
window.times = {{}};
const seen = new Set();
async function note(name) {{
    if (seen.has(name)) return;
    seen.add(name);
    await {PAINTED};
    times[name] = performance.now();
}}
new MutationObserver(() => {{
    if (document.querySelector("#lesson p")) note("readable");
    if (document.documentElement?.dataset.state === "live") note("live");
}}).observe(document, {{ attributes: true, childList: true, subtree: true }});
"""

# Runs `change`, and resolves to the time until Python's answer to it is on the screen.
_TIMED = f"""async (change) => {{
    const root = document.documentElement, start = performance.now();
    const answered = new Promise((done, fail) => {{
        setTimeout(fail, 30000, new Error("No answer came"));
        const observer = new MutationObserver(() => {{
            if ("answered" in root.dataset) done(observer.disconnect());
        }});
        observer.observe(root, {{ attributeFilter: ["data-answered"] }});
    }});
    change();
    await answered;
    await {PAINTED};
    if (root.dataset.resultState !== "current") throw new Error("The edit was refused");
    return performance.now() - start;
}}"""

# The pointer goes from the middle a step or more at a time, and turns before an end.
_MOVER = f"""(slider) => {{
    const {{ left, width }} = slider.getBoundingClientRect();
    const steps = (slider.ariaValueMax - slider.ariaValueMin) / slider.dataset.step;
    let [x, stride] = [width / 2, Math.max(3, width / steps)];
    return () => {{
        if (Math.abs(x + stride - width / 2) > 0.35 * width) stride = -stride;
        x += stride;
        const move = new PointerEvent("pointermove", {{ pointerId: 1, clientX: left + x }});
        return ({_TIMED})(() => dispatchEvent(move));
    }};
}}"""

_BACK_TO_BACK = """async (move, updates) => {
    const times = [];
    while (times.length < updates) times.push(await move());
    return times;
}"""

_EDITED = {
    "friction": "force_kn",
    "universal": "distance_m",
    "lever": "pressure_kpa",
    "parking": "load_t",
    "project": "load_t",
    "trials": "load_t",
    "scatter": "axle_load_kn",
}


def start_ms(page, address):
    page.add_init_script(_WATCH)
    page.goto(address)
    times = page.wait_for_function("times.live && times", timeout=120_000, polling=200).json_value()
    on_screen = page.evaluate("performance.getEntriesByName('first-contentful-paint')[0].startTime")
    return times | {"readable": max(times["readable"], on_screen)}


def switch_ms(page, topic):
    link = page.locator(f"nav [data-topic={topic}]")
    return link.evaluate(f"(link) => ({_TIMED})(() => link.click())")


def _edited(topic):
    """The declaration of a main input."""
    return load_topic(topic).by_name[_EDITED[topic]] if topic in _EDITED else main_input(topic, {})


def edit_ms(page, topic, edits):
    """The median over edits of a main input, each to a value not seen before."""
    script = f"""(input, value) => ({_TIMED})(() => {{
        input.value = value;
        input.dispatchEvent(new Event("input", {{ bubbles: true }}));
    }})"""
    item = _edited(topic)
    field = page.locator(f".field-{item.name} input")
    first = float(field.input_value().replace(",", ".").replace("−", "-") or item.default)
    values = (f"{first * (1 - (n + 1) / 2000):.6g}" for n in range(edits))
    return statistics.median(field.evaluate(script, value) for value in values)


def slider(page, topic):
    return page.locator(f"[data-slider={_edited(topic).name}]")


@contextmanager
def dragging(page, topic):
    """Holds a main input's slider, and yields the page's function that moves it and times that."""
    slider(page, topic).hover()
    page.mouse.down()
    page.wait_for_selector("html[data-answered]")
    yield slider(page, topic).evaluate_handle(_MOVER)
    page.mouse.up()


def update_ms(move, updates):
    """Timed just as the bare round trip is."""
    return mean_ms(lambda: move.evaluate("(move) => move()"), updates)


def back_to_back_ms(move, updates):
    """Each move is made just after the last one's frame, and so takes whole frames."""
    return statistics.median(move.evaluate(_BACK_TO_BACK, updates))


def tab_memory_mb(browser):
    """Private memory of the largest renderer, as the browser's task manager has it. Linux only.

    Pages and frames from disk share one renderer.
    """
    found = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    reports = [Path(f"/proc/{p['id']}/status") for p in found if p["type"] == "renderer"]
    sizes = [
        re.search(r"RssAnon:\s*(\d+)", path.read_text())[1] for path in reports if path.exists()
    ]
    return max((int(size) * 1024 / 1e6 for size in sizes), default=float("nan"))
