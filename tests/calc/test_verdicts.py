"""Cases that must not be green, or must not be red, each standing for a kind."""

import pytest
from pytest import approx

from pycalc import TOPICS, InputError, adhesion, distance, lever, parking, project, train, universal
from pycalc.core.inputs import Number
from pycalc.core.topic import load_topic
from support.cases import example_inputs
from support.verdicts import failed, said

FAST = {"speed_kmh": 120, "empty_speed_kmh": 120, "allowed_distance_m": 3000}
IRON = {
    **{"tare_t": 23, "load_t": 69, "cylinders": 1, "cylinder_bore_m": 0.356},
    **{"material": "cast_iron", "lever_ratio": 8.96, "stroke_m": 0.125},
    **{"pressure_kpa": 400, "greatest_pressure_kpa": 450, "shortest_stroke_m": 0.075},
}


@pytest.mark.parametrize("topic", [project, distance])
@pytest.mark.parametrize("gradient", [0, -10, 20])
def test_a_block_takes_the_kinetic_energy_and_gravitys_work(topic, gradient):
    solution = topic.solve(**FAST | {"allowed_distance_m": 2000}, gradient_permille=gradient)
    run_m, v = solution.results["shortest_distance_m"], 120 / 3.6
    energy_kj = 100 * v * v / 2 - 100 * 9.81 * gradient / 1000 * run_m
    assert solution.results["block_power_kw"] == approx(energy_kj / (2 * run_m / v) / 8, rel=2e-4)
    assert ("block_power" in failed(solution)) == (gradient <= 0)


def test_the_force_limit_from_power_holds_on_a_descent():
    case = FAST | {"gradient_permille": -10}
    results = project.solve(**case).results
    ratio = 5.7 * results["power_block_force_kn"] / results["loaded_slide_force_kn"]
    assert project.solve(**case, lever_ratio=ratio).results["block_power_kw"] == approx(
        70, rel=1e-4
    )


def test_the_papers_formula_shows_but_cannot_pass_what_the_simulation_fails():
    solution = lever.solve(tare_t=25, load_t=85)
    assert (
        solution.results["required_lever_ratio"] < 5.7 < solution.results["simulated_lever_ratio"]
    )
    assert solution.status == distance.solve(tare_t=25, load_t=85).status == "fail"
    solution = universal.solve(distance_m=1059, table_axle_load_kn=264.9, axle_load_kn=264.9)
    assert (solution.status == "fail") == (solution.results["simulated_distance_m"] > 1060)
    solution = universal.solve(distance_m=1040, axle_load_kn=200)
    assert solution.results["corrected_distance_m"] < 1060
    assert solution.checks[0].provided == solution.results["corrected_simulated_distance_m"]


@pytest.mark.parametrize("topic", [project, distance])
def test_slide_and_heat_are_a_matter_of_the_braked_axles(topic):
    four, eight = topic.solve(), topic.solve(axles=8)
    assert (four.results["braked_axles"], eight.results["braked_axles"]) == (4, 4)
    assert eight.results["empty_adhesion_used"] == approx(2 * four.results["empty_adhesion_used"])
    assert eight.results["heat_flux_kw_per_m2"] == approx(four.results["heat_flux_kw_per_m2"], 0.02)
    assert "empty_slide_reported" in failed(eight)
    assert "wagon.some_axles_braked" in [warning.key for warning in eight.warnings]


def test_a_parking_brake_grips_only_through_braked_axles():
    assert parking.solve(axles=8).results["braked_share"] == 2 / 8


@pytest.mark.parametrize(
    ("topic", "inputs", "other"),
    [
        (project, {"empty_greatest_pressure_kpa": 16}, "empty_pressure_kpa"),
        (project, {"greatest_pressure_kpa": 300, "pressure_kpa": 340}, "pressure_kpa"),
        (project, {"shortest_stroke_m": 0.065, "stroke_m": 0.025}, "stroke_m"),
        (
            project,
            {"medium_greatest_pressure_kpa": 34, "wagon": "gondola_iron"},
            "medium_pressure_kpa",
        ),
        (distance, {"greatest_pressure_kpa": 34}, "pressure_kpa"),
        (distance, {"shortest_stroke_m": 0.25}, "stroke_m"),
    ],
)
def test_a_pair_in_the_wrong_order_is_refused_at_both_fields(topic, inputs, other):
    with pytest.raises(InputError) as refusal:
        topic.solve(**inputs)
    assert [problem.field for problem in refusal.value.problems] == [next(iter(inputs)), other]


def test_a_least_pressure_raised_past_a_default_greatest_one_is_taken_as_both():
    # A project file lists the default too.
    for listed in ({}, {"greatest_pressure_kpa": 340}):
        results = project.solve(pressure_kpa=360, **listed).results
        assert results["loaded_slide_piston_kn"] == results["piston_force_kn"]


@pytest.mark.parametrize(
    "inputs", [{"axle_force_kn": 300}, {"wagon_mass_t": 24, "axle_force_kn": 69}]
)
def test_a_train_whose_wheels_would_slide_fails(inputs):
    solution = train.solve(**inputs)
    axle_t, grip = solution.inputs["wagon_mass_t"] / 4, solution.results["slide_friction"]
    used = inputs["axle_force_kn"] * grip / (9.81 * axle_t)
    assert solution.results["train_adhesion_used"] == approx(used)
    assert (solution.status, failed(solution)) == ("fail", {"train_adhesion"})


def test_a_slower_train_is_not_passed_by_the_limit_for_90_kmh():
    case = {"speed_kmh": 80, "axle_force_kn": 24}
    solution = train.solve(**case)
    assert 1000 < solution.results["distance_m"] < 1500 and solution.status == "info"
    assert train.solve(**case, protection_distance_m="").status == "fail"


def test_an_unusual_value_is_doubted_at_its_field_with_the_likely_unit():
    solution = adhesion.solve(axle_load_kn=24.5)
    ((field, doubt),) = ((problem.field, problem.message) for problem in solution.doubts)
    assert (field, doubt.values["typed"].unit) == ("axle_load_kn", "tf")
    assert solution.status == parking.solve(wheel_torque_nm=1000).status == "info"


def test_a_result_outside_its_methods_range_is_no_plain_pass():
    assert universal.solve(distance_m=500).status == "info"
    fast = FAST | {"speed_kmh": 140, "empty_speed_kmh": 140, "allowed_power_kw": 150}
    solution = distance.solve(**fast, lever_ratio=5)
    assert (solution.status, failed(solution)) == ("info", set())


@pytest.mark.parametrize("topic", TOPICS)
def test_main_numbers_have_a_usual_range_and_examples_keep_within_it(topic):
    for item in load_topic(topic).inputs:
        if isinstance(item, Number) and item.usual:
            assert item.low <= item.usual[0] < item.usual[1] <= item.high, item.name
        elif isinstance(item, Number):
            assert item.rare, item.name
    for inputs in example_inputs(topic):
        assert not load_topic(topic).solve(**inputs).doubts, inputs


def test_an_everyday_cast_iron_wagon_slides_only_if_judged_at_rest():
    assert not any("slide" in name for name in failed(distance.solve(**IRON)))
    assert "empty_slide_reported" in failed(distance.solve(**IRON, slide_from_kmh=0))
    assert distance.solve(bogie="passenger").results["slide_from_kmh"] == 40


def test_the_standard_cylinder_fits_the_standard_reservoir():
    solution = project.solve(**IRON)
    assert solution.results["least_reservoir_litres"] == approx((501.3 * 12.442 + 400) / 130, 1e-4)
    assert "reservoir" not in failed(solution)


def test_a_value_is_told_from_its_limit_and_the_real_cause_comes_first():
    assert "stops in 1060.3 m, but only 1060 m" in said(distance.solve(tare_t=25, load_t=83))
    sentence = said(project.solve(stroke_m=0.025))
    assert sentence.startswith("Not met: Piston stroke (1 of")
    assert "each other: Piston stroke," in sentence


@pytest.mark.parametrize("topic", sorted(set(TOPICS) - {"trials", "scatter", "provision"}))
def test_a_page_with_no_made_up_data_opens_with_no_warning(topic):
    assert load_topic(topic).solve().warnings == ()


@pytest.mark.parametrize(
    ("topic", "inputs"),
    [
        (train, {"consist": "groups", "groups": "wagons,wagon_mass_t,axle_force_kn\n50,100,68.67"}),
        (train, {"gradient_permille": -30}),
        (train, {"axle_force_kn": 15, "wagons": 20, "locomotive_force_kn": 3900}),
        (train, {"wagon_mass_t": 160, "axle_force_kn": 64}),
        (distance, {"load_t": 110, "speed_kmh": 60}),
        (parking, {"parking_brakes": 4, "required_gradient_permille": 60, "load_t": 90}),
        (lever, {"lever_ratio": 9}),
        (project, {"wagon": "covered", "gradient_permille": -0.008}),
    ],
)
def test_checks_met_on_a_doubtful_footing_are_no_pass(topic, inputs):
    solution = topic.solve(**inputs)
    assert (solution.status, failed(solution)) == ("info", set())


def test_a_catalogue_locomotives_force_goes_with_cast_irons_friction():
    distances = {
        train.solve(locomotive="vl80", locomotive_material=material).results["distance_m"]
        for material in ("cast_iron", "composite")
    }
    assert len(distances) == 1


def test_a_wagon_slides_alike_alone_and_as_a_row_of_a_list():
    row = "wagons,wagon_mass_t,axle_force_kn\n50,24,49"
    for case in ({"wagon_mass_t": 24, "axle_force_kn": 49}, {"consist": "groups", "groups": row}):
        assert failed(train.solve(**case, force_terms="cast_iron")) == {"train_adhesion"}
