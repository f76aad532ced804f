"""Sliders, undo, and the lighting of a quantity."""

import re

import pytest
from playwright.sync_api import expect

from pycalc import parking, project
from support.browsing import touch

PARTS = ("#form", "#working", "#figure")

# Counts the questions to Python, and the most that were unanswered at once.
COUNT_QUESTIONS = """() => {
    const post = Worker.prototype.postMessage, open = new Set();
    window.asked = { all: 0, atOnce: 0 };
    Worker.prototype.postMessage = function (message) {
        if (message.action === "solve") {
            const receive = this.onmessage;
            this.onmessage = (event) => {
                if (event.data.type === "reply") open.delete(event.data.id);
                receive(event);
            };
            asked.all++;
            asked.atOnce = Math.max(asked.atOnce, open.add(message.id).size);
        }
        post.call(this, message);
    };
}"""


def thumb(page, name):
    """The point of the screen where a slider's thumb is."""
    return page.locator(f"[data-slider={name}]").evaluate("""(slider) => {
        const box = slider.getBoundingClientRect(), thumb = getComputedStyle(slider, "::after");
        const x = box.left + parseFloat(thumb.left) + parseFloat(thumb.width) / 2;
        return [x, box.top + box.height / 2];
    }""")


def test_results_follow_a_drag_which_stops_at_the_end_and_is_one_step_of_undo(visit):
    calculator = visit("parking.html?lang=en&tare_t=25")
    page = calculator.scope
    page.evaluate(COUNT_QUESTIONS)
    x, y = thumb(page, "load_t")
    page.mouse.click(x + 3, y)
    expect(calculator.field("load_t")).to_have_value("75.5")

    page.mouse.down()
    page.mouse.move(x - 30, y, steps=30)
    calculator.settled()
    load = float(calculator.field("load_t").input_value())
    assert 20 < load < 70
    held = parking.solve(tare_t=25, load_t=load).results["holding_gradient_permille"]
    assert calculator.results()["holding_gradient_permille"] == pytest.approx(held)
    expect(page.locator("#pane-working")).to_have_css("opacity", "0.35")
    assert "load_t" not in page.url

    page.mouse.move(x + 600, y + 200, steps=30)
    page.mouse.up()
    highest = parking.TOPIC.by_name["load_t"].usual[1]
    calculator.assert_shows("parking", tare_t=25, load_t=highest)
    expect(page).to_have_url(re.compile(f"load_t={highest:g}"))
    assert page.evaluate("asked.atOnce") == 1

    page.keyboard.press("Control+z")
    calculator.assert_shows("parking", tare_t=25)
    page.keyboard.press("Control+y")
    calculator.assert_shows("parking", tare_t=25, load_t=highest)


def test_keys_move_a_slider_and_its_track_shows_what_passes(visit):
    calculator = visit("parking.html?stroke_m=50 мм")
    page = calculator.scope
    stroke = page.locator("[data-slider=stroke_m]")
    expect(stroke).to_have_attribute("aria-valuenow", "0.05")
    stroke.press("ArrowRight")
    expect(calculator.field("stroke_m")).to_have_value("0,051")
    page.locator("[data-slider=parking_brakes]").press("ArrowUp")
    calculator.assert_shows("parking", stroke_m=0.051, parking_brakes=2)
    calculator.type(tare_t="2")
    calculator.field("tare_t").press_sequentially("5,5")
    for _ in range(3):
        page.click("[data-command=undo]")
    calculator.assert_shows("parking", stroke_m=0.05)

    load = page.locator("[data-slider=load_t].judged")
    track = load.evaluate("(slider) => slider.style.getPropertyValue('--track')")
    stops = re.findall(r"--(passes|fails)\) ([\d.]+)%", track)
    low, high = parking.TOPIC.by_name["load_t"].usual
    loads = [(kind, low + (high - low) * float(at) / 100) for kind, at in stops]
    greatest = parking.solve(stroke_m=0.05).results["greatest_load_t"]
    assert greatest - 1 < max(load for kind, load in loads if kind == "passes") <= greatest
    assert greatest < min(load for kind, load in loads if kind == "fails") < greatest + 1


def test_the_projects_track_is_green_over_the_passing_span(visit):
    page = visit("project.html?wagon=covered").scope
    slider = page.locator("[data-slider=lever_ratio].judged")
    slider.wait_for(timeout=60_000)
    track = slider.evaluate("(slider) => slider.style.getPropertyValue('--track')")
    low, high = project.TOPIC.by_name["lever_ratio"].usual
    green = [
        low + (high - low) * float(at) / 100 for at in re.findall(r"passes\) ([\d.]+)%", track)
    ]
    found = project.solve(wagon="covered").results
    assert found["least_passing_ratio"] <= min(green) < found["least_passing_ratio"] + 0.11
    assert found["greatest_passing_ratio"] - 0.11 < max(green) <= found["greatest_passing_ratio"]
    assert "--fails" in track


def test_one_click_corrects_a_gradient_written_as_a_fraction(visit):
    calculator = visit("distance.html?gradient_permille=-0,010")
    expect(calculator.scope.locator(".verdict.reserved")).to_be_visible()
    calculator.scope.click("[data-command=advice]")
    calculator.assert_shows("distance", gradient_permille=-10)
    expect(calculator.scope.locator(".verdict.fail")).to_be_visible()


def test_a_finger_slides_sideways_and_scrolls_upwards(visit):
    phone = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
    calculator = visit("parking.html", **phone)
    page = calculator.scope
    x, y = thumb(page, "load_t")
    touch(page, [(x - 10 * step, y) for step in range(9)])
    calculator.settled()
    load = calculator.field("load_t").input_value()
    assert float(load) < 60
    calculator.assert_shows("parking", load_t=load)
    touch(page, [(x + 60, y - 20 * step) for step in range(9)])
    page.wait_for_function("scrollY > 80")
    expect(calculator.field("load_t")).to_have_value(load)


def test_a_quantity_has_one_colour_and_lights_in_field_formula_and_figure(visit):
    page = visit("lever.html?figure=lever_scheme").scope
    places = [page.locator(f"{part} [data-quantity=arm_a_m]").first for part in PARTS]

    def values(name):
        read = "(element, name) => getComputedStyle(element).getPropertyValue(name).trim()"
        return {place.evaluate(read, name) for place in places}

    (colour,) = values("--quantity")
    assert colour.startswith("#")
    for place in places[:2]:
        page.hover("h1")
        assert values("--lit") == {""}
        place.hover()
        assert values("--lit") == {"1"}
