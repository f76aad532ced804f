import contextlib
import math
import random

import numpy as np
import pytest
from pytest import approx

from pycalc import InputError, project
from pycalc.core.topic import load_topic
from pycalc.review import review
from support.cases import random_inputs
from support.oracle import Wagon
from support.verdicts import failed
from wagonbrake.content import load_content

PRESETS = load_content().examples["project"]
CASES = {
    **PRESETS,
    "downhill": {"gradient_permille": -6, "allowed_distance_m": 1200, "slide_rule": "coursework"},
    "cast_iron": {"material": "cast_iron", "speed_kmh": 70, "empty_speed_kmh": 60, "blocks": 16},
    "raised_pressures": {"pressure_kpa": 360, "empty_pressure_kpa": 170, "stroke_m": 0.02},
}
every_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)

# Results that a topic knows by another name, by the section that links to it.
RENAMED = {
    "project.least_force": {
        "required_coefficient_kn_per_t": "coefficient_kn_per_t",
        "required_block_force_kn": "block_force_kn",
    },
    "project.greatest_force": {"greatest_block_force_kn": "block_force_kn"},
}


@pytest.mark.parametrize(
    "name", [name for name in PRESETS if name not in ("klyuka_as_printed", "sheet")]
)
def test_a_preset_passes_and_fills_a_note(name):
    solution = project.solve(**PRESETS[name])
    assert (solution.status, failed(solution)) == ("pass", set())
    assert sum(step.expression is not None for step in solution.steps()) >= 30
    assert len(solution.figures) >= 4


def test_klyuka_2019_as_printed_just_misses_and_is_told_what_to_change():
    solution = project.solve(**PRESETS["klyuka_as_printed"])
    assert failed(solution) == {"loaded_coefficient", "loaded_distance"}
    ratio = solution.verdict.values["remedy"].values["ratio"]
    assert project.solve(**PRESETS["klyuka_as_printed"], lever_ratio=ratio).status == "pass"


@every_case
def test_each_step_gives_the_same_numbers_in_its_topic(case):
    linked = [section for section in project.solve(**case).sections if section.link]
    assert len(linked) >= 13
    for section in linked:
        there = load_topic(section.link.topic).solve(**section.link.inputs)
        assert "input.unused" not in [warning.key for warning in there.warnings]
        compared = 0
        for step in (item for item in section.items if hasattr(item, "value")):
            name = RENAMED.get(section.key, {}).get(step.name, step.name)
            if section.key.startswith("project.empty_"):
                name = name.removeprefix("empty_")
            if name in there.results:
                assert there.results[name] == approx(step.value, rel=1e-6), (section.key, name)
                compared += 1
        assert compared, section.key


@every_case
def test_the_greatest_force_sits_exactly_on_one_limit(case):
    solution = project.solve(**case)
    results = solution.results
    ratio = solution.inputs["lever_ratio"] * results["greatest_block_force_kn"]
    at_limit = project.solve(**case | {"lever_ratio": ratio / results["loaded_slide_force_kn"]})
    margins = [
        c.margin_percent for c in at_limit.checks if c.name.startswith(("loaded_slide", "block_"))
    ]
    assert min(margins) == approx(0, abs=0.02)


def test_both_stops_equal_an_independent_solver():
    results = project.solve().results
    for pressure, mass, speed, name in ((300, 100, 90, ""), (130, 24.5, 100, "empty_")):
        rod_kn = math.pi * 0.254**2 / 4 * pressure * 0.98 - 1.0325 - 0.51277
        wagon = Wagon("actual", 2 * rod_kn * 5.7 * 0.95 / mass, speed, mass)
        assert results[f"{name}distance_m"] == approx(wagon.stop()[0], rel=5e-4)


def test_the_least_reservoir_obeys_boyles_law():
    reservoir = project.solve().results["least_reservoir_litres"]
    cylinder = 1 + math.pi * 2.54**2 / 4 * 0.65
    assert 631.3 * reservoir + 2 * 101.3 * 1 == approx(401.3 * (reservoir + 2 * cylinder))


def test_stresses_under_the_hand_drive_worked_by_hand():
    results = project.solve().results
    rod_n = 19862 * 5.7 / (7 * math.cos(math.radians(10)))
    inertia_mm4 = 28 * (120**3 - 40**3) / 12
    assert results["tension_stress_mpa"] == approx(rod_n / (math.pi * 11**2), rel=1e-4)
    assert results["bending_stress_mpa"] == approx(rod_n * 400 * 60 / inertia_mm4, rel=1e-4)
    assert results["shear_stress_mpa"] == approx(3.5 * rod_n / (2 * math.pi * 20**2), rel=1e-4)
    assert results["bearing_stress_mpa"] == approx(3.5 * rod_n / (40 * 28), rel=1e-4)
    assert results["expected_stroke_m"] == approx(5.7 * 0.006 + 0.015)


@pytest.mark.parametrize(
    ("preset", "change", "check"),
    [
        ("gondola_25", {}, "empty_slide_reported"),
        ("gondola_25", {"block_area_m2": 0.024}, "block_pressure"),
        ("gondola_25", {"allowed_power_kw": 55}, "block_power"),
        ("gondola_25", {"block_clearance_m": 0.0088}, "stroke"),
        ("gondola_25", {"allowed_bending_mpa": 102}, "bending"),
        ("gondola_25", {"allowed_bending_mpa": 139, "lever_length_m": 1}, "bending"),
        ("gondola_25", {"allowed_tension_mpa": 43}, "tension"),
        ("gondola_25", {"allowed_shear_mpa": 23}, "shear"),
        ("gondola_25", {"allowed_bearing_mpa": 52}, "bearing"),
        ("coach_discs", {"allowed_bearing_mpa": 42}, "bearing"),
        ("coach_discs", {"allowed_bending_mpa": 70}, "bending"),
        ("coach_blocks", {}, "empty_slide_coursework"),
    ],
)
def test_just_above_the_greatest_ratio_the_bounding_check_fails(preset, change, check):
    case = PRESETS[preset] | change
    ratio = project.solve(**case).results["greatest_passing_ratio"]
    assert failed(project.solve(**case | {"lever_ratio": 0.999 * ratio})) == set()
    assert failed(project.solve(**case | {"lever_ratio": 1.001 * ratio})) == {check}


@pytest.mark.parametrize(
    ("preset", "change", "check"),
    [
        ("gondola_25", {}, "loaded_coefficient"),
        ("gondola_25", {"allowed_distance_m": 990}, "loaded_distance"),
        ("gondola_25", {"empty_allowed_distance_m": 780}, "empty_distance"),
        ("gondola_25", {"empty_pressure_kpa": 118}, "empty_coefficient"),
        ("gondola_25", {"required_gradient_permille": 33}, "parking_holds"),
        ("coach_discs", {"required_gradient_permille": 55}, "parking_holds"),
        ("coach_blocks", {}, "loaded_distance"),
    ],
)
def test_just_below_the_least_ratio_the_bounding_check_fails(preset, change, check):
    case = PRESETS[preset] | change
    ratio = project.solve(**case).results["least_passing_ratio"]
    assert failed(project.solve(**case | {"lever_ratio": 1.001 * ratio})) == set()
    assert failed(project.solve(**case | {"lever_ratio": 0.999 * ratio})) == {check}


@pytest.mark.parametrize("preset", ["gondola_25", "coach_blocks", "coach_discs"])
def test_a_design_passes_exactly_when_it_is_inside_the_drawn_area(preset):
    (area,) = (
        series
        for series in project.solve(**PRESETS[preset]).figures["project_map"]().series
        if series.style == "area"
    )
    bores, ratios = np.array(area.x), np.array(area.y)
    generator, outcomes = random.Random(4), []
    for _ in range(40):
        bore = round(generator.uniform(bores.min() - 0.02, bores.max() + 0.02), 3)
        span = ratios[np.isclose(bores, bore)]
        ratio = ratios[np.argmin(abs(bores - bore))] * generator.uniform(0.9, 1.1)
        status = project.solve(
            **PRESETS[preset] | {"cylinder_bore_m": bore, "lever_ratio": ratio}
        ).status
        outcomes.append(status)
        assert (status == "pass") == bool(span.size and span.min() <= ratio <= span.max())
    assert set(outcomes) == {"pass", "fail"}


def test_a_found_design_passes_and_where_none_is_found_the_given_one_fails():
    found = []
    for case in random_inputs("project", 500, seed=7):
        try:
            design = project.find_design(case)
        except InputError:
            continue
        found.append(design is not None)
        if design:
            assert failed(project.solve(**case | design._asdict())) == set(), case
        else:
            with contextlib.suppress(InputError):
                assert project.solve(**case).status == "fail", case
    assert 10 < sum(found) < len(found)


def test_a_bore_too_small_to_apply_the_brake_is_replaced_by_a_usual_one():
    assert project.find_design({"cylinder_bore_m": 0.06}).cylinder_bore_m == 0.254


@pytest.mark.parametrize(
    ("case", "cause", "named"),
    [
        ({"empty_greatest_pressure_kpa": 220}, "conflict", "empty_slide_reported"),
        ({"required_gradient_permille": 80}, "hopeless", "parking_grips"),
    ],
)
def test_a_wagon_with_no_region_is_told_why(case, cause, named):
    solution = project.solve(**case)
    remedy = solution.verdict.values["remedy"]
    assert remedy.key == f"project.{cause}"
    assert f"project.bound.{named}" in [check.key for check in remedy.values["checks"]]
    assert project.find_design(case) is None
    assert "area" not in [series.style for series in solution.figures["project_empty_map"]().series]


def test_a_wagon_that_runs_away_fails_with_no_distance():
    solution = project.solve(gradient_permille=-30, lever_ratio=1, allowed_distance_m=2000)
    assert "distance_m" not in solution.results
    assert "loaded_distance" in failed(solution)


@pytest.mark.parametrize(
    ("overridden", "follower"),
    [
        ("mass_t", "required_block_force_kn"),
        ("required_coefficient_kn_per_t", "required_lever_ratio"),
        ("rod_force_kn", "distance_m"),
        ("spring_force_kn", "empty_calculated_coefficient"),
        ("empty_coefficient_kn_per_t", "empty_distance_m"),
        ("loaded_slide_force_kn", "temperature_rise_degc"),
        ("hole_arm_a_m", "bending_stress_mpa"),
        ("per_block_friction", "holding_gradient_permille"),
    ],
)
def test_later_steps_carry_on_from_a_students_number(overridden, follower):
    right = project.solve().results
    own = project.TOPIC.solve_typed({}, overrides={overridden: 1.1 * right[overridden]}).results
    assert abs(own[follower] / right[follower] - 1) > 0.005


@pytest.mark.parametrize(
    ("case", "field"),
    [
        ({"empty_pressure_kpa": 20}, "empty_pressure_kpa"),
        ({"charging_pressure_kpa": 340}, "charging_pressure_kpa"),
        ({"empty_greatest_pressure_kpa": 400}, "empty_greatest_pressure_kpa"),
        ({"pin_diameter_mm": 60, "lever_width_mm": 60}, "pin_diameter_mm"),
        ({"speed_kmh": 180}, "allowed_distance_m"),
        ({"empty_allowed_distance_m": 50}, "empty_allowed_distance_m"),
    ],
)
def test_an_impossible_wagon_is_refused_at_its_field(case, field):
    with pytest.raises(InputError) as refusal:
        project.solve(**case)
    assert refusal.value.problems[0].field == field


@pytest.mark.parametrize(
    ("answers", "mistake"),
    [
        ({"permitted_force_n_per_kn": "94.48"}, "node_sum"),
        ({"per_block_friction": "0.2206"}, "friction_on_total"),
        ({"calculated_coefficient": "0.1474"}, "actual_for_calculated"),
        ({"empty_calculated_coefficient": "0.2213"}, "actual_for_calculated"),
        ({"rod_force_kn": "13.865"}, "forgotten_spring"),
        ({"empty_block_force_kn": "13.29"}, "per_axle"),
    ],
)
def test_the_working_lets_the_usual_mistakes_be_named(answers, mistake):
    (judgement,) = review(project.TOPIC, {}, answers).judgements
    assert judgement.mistake == mistake


def test_the_empty_wagon_is_not_silently_held_to_a_limit_meant_for_level_track():
    def is_said(**changes):
        warnings = project.solve(allowed_distance_m=1000, **changes).warnings
        return any(warning.key == "limit.held_to_level" for warning in warnings)

    assert is_said(gradient_permille=-6)
    assert not is_said()
    assert not is_said(gradient_permille=-6, empty_allowed_distance_m=1300)
