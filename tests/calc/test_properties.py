"""Laws that must hold between cases and between topics, over the allowed ranges."""

from functools import partial

import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from pycalc import TOPICS, InputError, project
from pycalc.catalogue.wagons import WAGONS
from pycalc.core.inputs import Choice, Number
from pycalc.core.solution import Step
from pycalc.core.topic import load_topic
from pycalc.models.region import USUAL_RATIOS
from pycalc.wagon import USUAL_BORES_M
from support.verdicts import failed
from wagonbrake.content import load_content
from wagonbrake.pages.answer import answer_html

# The solver is good to 0.05 %, and two of its answers may err in opposite directions.
SLACK = 1e-3
# Shrinking a failed project takes many minutes.
settings = partial(settings, phases=[Phase.generate])


def values(item):
    if isinstance(item, Choice):
        return st.sampled_from(item.options)
    spans = [(item.low, item.high), *[item.usual or (item.low, item.high)] * 3]
    if item.whole:
        return st.one_of(st.integers(int(low), int(high)) for low, high in spans)
    return st.one_of(st.floats(*span).map(lambda x: round(x, 4)) for span in spans)


@st.composite
def cases(draw, topic, **fixed):
    """A few inputs anywhere in their allowed ranges; changing all gives only impossible wagons."""
    declared = [item for item in load_topic(topic).inputs if isinstance(item, Number | Choice)]
    main = [item for item in declared if not item.rare]
    picked = draw(st.lists(st.sampled_from(main), max_size=5))
    picked += draw(st.lists(st.sampled_from(declared), max_size=4))
    typed = {item.name: draw(values(item)) for item in picked}
    return typed | {name: draw(value) for name, value in fixed.items()}


def designs():
    """Projects near enough to a working design for advice and a region to exist."""
    return cases(
        "project",
        wagon=st.sampled_from(["papers", *WAGONS]),
        train_mass_t=st.sampled_from(["", 900, 4200, 7000]),
    )


def solved(topic, typed):
    used = load_topic(topic).used(typed)
    try:
        return load_topic(topic).solve(**{name: typed[name] for name in used if name in typed})
    except InputError:
        assume(False)


def changed(solution, typed, name, step):
    """The case with one input moved, and with nothing else following it."""
    kept = {key: "" if value is None else value for key, (value, _) in solution.brought.items()}
    return solved(solution.topic, kept | typed | {name: solution.inputs[name] + step})


RIGGING = {"given": st.just("rigging")}
HARDER = [
    ("distance", "distance_m", RIGGING, {"speed_kmh": 5, "load_t": 5, "gradient_permille": -2}),
    ("project", "distance_m", {}, {"speed_kmh": 5, "tare_t": 5, "gradient_permille": -2}),
    (
        "project",
        "train_distance_m",
        {"train_mass_t": st.floats(2000, 4000)},
        {"speed_kmh": 5, "gradient_permille": -2},
    ),
    (
        "train",
        "distance_m",
        {"consist": st.just("uniform")},
        {"speed_kmh": 5, "wagon_mass_t": 5, "gradient_permille": -2},
    ),
    (
        "lever",
        "simulated_distance_m",
        {"coefficient_from": st.just("simulation")},
        {"speed_kmh": 5, "load_t": 5},
    ),
    (
        "scatter",
        "distance_m",
        {"study": st.just("distance"), "draws": st.just(100)},
        {"speed_kmh": 5, "load_t": 5, "gradient_permille": -2},
    ),
]


@pytest.mark.parametrize(("topic", "result", "fixed", "steps"), HARDER)
@settings(max_examples=30)
@given(data=st.data())
def test_more_speed_mass_or_descent_never_shortens_a_stop(topic, result, fixed, steps, data):
    typed = data.draw(cases(topic, **fixed))
    name = data.draw(st.sampled_from(sorted(steps)))
    before = solved(topic, typed)
    after = changed(before, typed, name, steps[name])
    assert after.results.get(result, np.inf) >= before.results.get(result, np.inf) * (1 - SLACK)


@pytest.mark.parametrize(("topic", "fixed"), [("distance", RIGGING), ("project", {})])
@settings(max_examples=40)
@given(data=st.data())
def test_a_steeper_descent_never_lowers_power_or_heat(topic, fixed, data):
    typed = data.draw(cases(topic, **fixed))
    before = solved(topic, typed)
    after = changed(before, typed, "gradient_permille", -3)
    for name in {"block_power_kw", "temperature_rise_degc"} & after.results.keys():
        assert after.results[name] >= before.results[name] * (1 - SLACK), name


@given(cases("distance"))
def test_the_energy_of_a_stop_balances(typed):
    solution = solved("distance", typed)
    course, inputs = solution.courses["stop_path"](), solution.inputs
    assume(course.stops)
    (resistance,) = solution.figures["stop_specific_force"]().series[1:]
    per_weight = resistance.y / (9.81 if inputs["method"] == "actual" else 1)
    braked = solution.results["braked_axles"] / inputs["axles"]
    forces = 1000 * braked * course.adhesion_used + per_weight
    work = 9.81 * np.trapezoid(forces, course.distance_m) / 1000
    fall = -9.81 * inputs["gradient_permille"] * course.distance_m[-1] / 1000
    # The two constants of the equation of motion each allow for rotating mass.
    inertia = 12960 / 12.2 / 1000 if inputs["method"] == "actual" else 12960 * 9.81 / 120 / 1000
    kinetic = inertia * (inputs["speed_kmh"] / 3.6) ** 2 / 2
    assert work == approx(kinetic + fall, abs=0.01 * max(kinetic, abs(fall)))


# Results and checks that a topic knows by another name, or for which it has another case.
RENAMED = {
    "project.least_force": {
        "required_coefficient_kn_per_t": "coefficient_kn_per_t",
        "required_block_force_kn": "block_force_kn",
    },
    "project.greatest_force": {"greatest_block_force_kn": "block_force_kn"},
    "project.loaded_stop": {"loaded_distance": "stop_distance"},
    "project.empty_stop": {"empty_distance": "stop_distance"},
    "project.train_stop": {"train_distance": "train_protected"},
}


def name_there(section, name):
    name = RENAMED.get(section.key, {}).get(name, name)
    if section.key.startswith("project.empty_"):
        return name.removeprefix("empty_")
    return name.removeprefix("train_") if section.key == "project.train_stop" else name


@settings(max_examples=25)
@given(designs())
def test_every_link_gives_the_same_quantities_and_verdicts(typed):
    solution = solved("project", typed)
    outcomes = {check.name: check.passed for check in solution.checks}
    for section in (section for section in solution.sections if section.link):
        there = solved(section.link.topic, section.link.inputs)
        assert "input.unused" not in [warning.key for warning in there.warnings]
        for step in (item for item in section.items if isinstance(item, Step)):
            if (name := name_there(section, step.name)) in there.results:
                assert there.results[name] == approx(step.value, rel=SLACK), (section.key, name)
        theirs = {check.name: check.passed for check in there.checks}
        for check in section.checks:
            name = RENAMED.get(section.key, {}).get(check, check)
            assert theirs.get(name, outcomes[check]) == outcomes[check], (section.key, check)


@settings(max_examples=50)
@given(designs(), st.floats(2, 12))
def test_advice_once_applied_passes(typed, ratio):
    typed |= {"lever_ratio": ratio}
    before = solved("project", typed)
    advice = before.advice
    assume(advice)
    used = project.TOPIC.used(typed | advice.inputs)
    applied = project.solve(**{n: v for n, v in (typed | advice.inputs).items() if n in used})
    assert applied.status == "pass"
    assert applied.inputs["cylinder_bore_m"] in (*USUAL_BORES_M, before.inputs["cylinder_bore_m"])


@settings(max_examples=80)
@given(designs(), st.floats(0, 1), st.floats(-0.5, 1.5))
def test_the_design_map_agrees_with_the_checks_at_any_point(typed, across, up):
    used = project.TOPIC.used(typed)
    try:
        region = project.region_of(project.TOPIC.sheet({n: typed[n] for n in used if n in typed}))
    except InputError:
        assume(False)
    open_bores = np.flatnonzero(region.passing)
    at = region.most_open
    if open_bores.size:
        at = min(round(open_bores[0] - 9 + across * (open_bores.size + 18)), len(region.low) - 1)
    low, high = np.clip([region.low[at], region.high[at]], 0.5, 30)
    ratio = float(np.clip(low + up * (high - low), *USUAL_RATIOS))
    assume(min(abs(ratio / low - 1), abs(ratio / high - 1)) > 2 * SLACK)
    assume(at >= 0)
    point = {"cylinder_bore_m": float(region.bores_m[at]), "lever_ratio": ratio}
    stencil = {"axle_force_tf": region.stencil_tf} if region.stencil_tf else {}
    is_inside = bool(region.passing[at] and low < ratio < high)
    assert (failed(solved("project", typed | point | stencil)) == set()) == is_inside


PASSING = (
    *("adhesion.enough", "parking.holds", "universal.within", "lever.enough", "distance.within"),
    *("train.within", "trials.within", "project.passes", "limit.governs"),
)


@pytest.mark.parametrize("topic", TOPICS)
@settings(max_examples=25)
@given(data=st.data())
def test_the_sentence_the_colour_and_the_checks_agree(topic, data):
    solution = solved(topic, data.draw(cases(topic)))
    html = answer_html(solution, load_content().texts("en", topic))
    assert f"verdict {solution.status}" in html
    verdict = solution.verdict
    key = (verdict.values["verdict"] if verdict.key == "project.with_speed" else verdict).key
    if failed(solution) or "runs_away" in key:
        assert solution.status == "fail" and key not in PASSING
    elif solution.status == "pass":
        assert solution.checks and not solution.doubts
        assert topic in ("scatter", "provision") or key in PASSING
    else:
        assert solution.status == "info" and key not in PASSING
