import pytest
from playwright.sync_api import expect

from pycalc import TOPICS
from pycalc.core.topic import load_topic
from support.cases import main_input
from wagonbrake.content import load_content

# Beside an edit of its main input.
CHOICES = {
    "adhesion": {"bogie": "passenger"},
    "friction": {"material": "cast_iron"},
    "parking": {"friction_basis": "total"},
    "distance": {"gradient_permille": "−6,5"},
    "provision": {"speed_kmh": "100", "consist": "uniform"},
    "scatter": {"study": "distance"},
}


@pytest.mark.parametrize("topic", TOPICS)
def test_an_edit_gives_the_numbers_of_pycalc(visit, topic):
    calculator = visit(f"{topic}.html")
    calculator.assert_shows(topic)
    before = calculator.results()
    item = main_input(topic, CHOICES.get(topic, {}))
    typed = f"{0.8 * item.default - 0.15:.2f}".replace(".", ",").replace("-", "−")
    edit = {**CHOICES.get(topic, {}), item.name: typed}
    calculator.type(**edit)
    calculator.assert_shows(topic, **edit)
    assert calculator.results() != before
    assert calculator.scope.locator("#working math").count() > 3


def test_every_example_and_figure_of_every_topic(visit):
    calculator = visit("index.html")
    page = calculator.scope
    for topic in TOPICS:
        calculator.go_to(topic)
        # One real wagon stands for the nine, which differ only in their numbers.
        for name in ("coach", *load_content().examples[topic]):
            if name in load_content().example_names(topic):
                calculator.choose_example(name)
                calculator.assert_shows(topic, **load_content().example(topic, name))
        page.click("[data-command=reset]")
        calculator.assert_shows(topic)
        texts = load_content().texts("ru", topic)
        for key in load_topic(topic).solve().figures:
            page.click(f"#tabs [value={key}]")
            calculator.settled()
            expect(page.locator("#figure .caption")).to_have_text(
                texts(f"figure.{key}.caption").replace("_", "")
            )
            expect(page.locator("#figure canvas:visible, #figure .drawing").first).to_be_visible()


def test_the_plot_follows_an_edit_and_speaks_the_language(visit):
    calculator = visit("parking.html?figure=parking_load")
    calculator.type(load_t="60")
    plot = calculator.scope.evaluate("""() => {
        const plot = [...Bokeh.documents[0].all_models].find((model) => model.type === "Plot");
        const dots = plot.renderers.at(-1).data_source.data;
        const ticks = plot.below[0].formatter.doFormat([0.5, -1.25], {});
        return { x: dots.x[0], y: dots.y[0], title: plot.below[0].axis_label, ticks };
    }""")
    held = load_topic("parking").solve(load_t=60).results["holding_gradient_permille"]
    assert plot == {
        "x": 60,
        "y": pytest.approx(held),
        "title": "Масса груза, т",
        "ticks": ["0,5", "−1,25"],
    }
    calculator.scope.click("#figure-data summary")
    expect(calculator.scope.locator("#pane-data tr", has_text="Расчётный случай")).to_contain_text(
        "60"
    )
