"""A student's sheet: catalogue wagons and parts, the schemes, every load and the train."""

import json
import math

import numpy as np
import pytest
from pytest import approx

from pycalc import TOPICS, InputError, lever, project, train
from pycalc.core.figures import Dimension
from pycalc.core.topic import load_topic
from support import sheet
from support.oracle import ACTUAL_FRICTION, Wagon
from support.verdicts import failed, warned
from wagonbrake.cli.main import main
from wagonbrake.content import load_content

COS = math.cos(math.radians(10))
ON_THE_SHEET = {"wagon": "covered", **sheet.SHEET}


def refused(solve, **inputs):
    with pytest.raises(InputError) as refusal:
        solve(**inputs)
    return refusal.value.problems


def test_the_sheet_from_the_command_line(capsys):
    words = [f"{name}={text}" for name, text in sheet.SHEET.items()]
    assert main(["calc", "project", *words, "--example", "covered", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    for name, value in sheet.expected().items():
        assert answer["results"][name] == approx(value, rel=1e-3), name
    assert answer["results"]["allowed_distance_m"] == 1200
    assert (answer["status"], answer["warnings"], answer["advice"]) == ("pass", [], None)
    # 1260 tf on 4162.5 t is 30.3 tf per 100 t, which does for heavy wagons on composite blocks.
    assert answer["results"]["reduced_norm_tf"] == 30 and answer["inputs"]["axle_force_tf"] is None
    assert "80 km/h" in answer["verdict"].replace("\xa0", " ").replace("км/ч", "km/h")


def test_an_unknown_example_part_or_locomotive_is_refused_with_the_known_ones(capsys):
    for words, known in (
        (["--example", "boxcar"], "tank_8_axle"),
        (["cylinder=350"], "356"),
        (["locomotive=vl99"], "2te116"),
    ):
        assert main(["calc", "project", *words, "--lang", "en"]) == 2
        assert known in capsys.readouterr().err


def test_the_project_opens_on_the_fields_of_a_sheet():
    assert [item.name for item in project.TOPIC.inputs if not item.rare] == [
        *("wagon", "tare_t", "load_t", "material", "load_control", "speed_kmh"),
        *("gradient_permille", "track", "train_mass_t", "locomotive"),
        *("lever_ratio", "cylinder", "cylinder_bore_m"),
    ]


@pytest.mark.parametrize("name", ["gondola", "covered", "tank", "hopper", "tank_8_axle"])
def test_a_wagon_in_service_passes(name):
    assert project.solve(wagon=name).status == "pass"


def test_cast_iron_is_said_to_miss_limits_made_for_new_wagons_only_as_catalogued():
    assert project.solve(wagon="gondola_iron").verdict.key == "project.old_design"
    assert project.solve(wagon="gondola_iron", speed_kmh=120).verdict.key != "project.old_design"


@pytest.mark.parametrize("topic", TOPICS)
def test_the_gondola_is_the_same_wagon_in_every_topic(topic):
    own = project.solve(wagon="gondola", train_mass_t=50 * 94).results
    there = load_topic(topic).solve(**load_content().example(topic, "gondola"))
    theirs, ours = {
        "adhesion": ("permitted_force_n_per_kn",) * 2,
        "parking": ("holding_gradient_permille",) * 2,
        "universal": ("simulated_distance_m", "distance_m"),
        "train": ("distance_m", "train_distance_m"),
        "provision": ("required_force_tf",) * 2,
        "trials": ("mass_t",) * 2,
        "friction": ("calculated_force_kn",) * 2,
        "lever": ("simulated_distance_m", "distance_m"),
    }.get(topic, ("distance_m",) * 2)
    assert there.results[theirs] == approx(own[ours], rel=1e-4)
    assert "input.unused" not in warned(there)


def test_what_is_typed_wins_over_what_is_brought_and_the_rest_follows_it():
    inputs = project.solve(wagon="covered", tare_t=24.5, material="cast_iron").inputs
    assert (inputs["tare_t"], inputs["load_t"], inputs["lever_ratio"]) == (24.5, 68, 8.96)
    assert (inputs["pressure_kpa"], inputs["stroke_m"]) == (400, 0.125)
    assert project.solve(wagon="covered", tare_t=40, load_t=50).inputs["empty_pressure_kpa"] == 210
    assert project.TOPIC.without_defaults(
        {"wagon": "covered", "tare_t": "24,5", "load_t": "68"}
    ) == {
        "wagon": "covered",
        "tare_t": "24,5",
    }


@pytest.mark.parametrize("topic", ["project", "lever", "distance"])
def test_a_cylinder_brings_its_spring_and_a_typed_bore_says_that_it_does_not(topic):
    solve = load_topic(topic).solve
    chosen, typed = solve(cylinder="356"), solve(cylinder_bore_m=0.356)
    assert chosen.results["spring_force_kn"] == approx(1.54 + 6.3 * 0.065)
    assert chosen.brought["spring_preload_kn"] == (1.54, "cylinder")
    assert typed.results["spring_force_kn"] == approx(0.883 + 2.3 * 0.065)
    assert "lever.foreign_spring" in set(warned(typed)) - set(warned(chosen))


def test_advice_for_another_bore_brings_that_cylinders_own_data():
    case = {"cylinders": 1, "lever_ratio": 4}
    advice = project.solve(**case).advice.inputs
    assert (advice["cylinder"], advice["spring_preload_kn"]) in (("305", 1.26), ("356", 1.54))
    assert project.solve(**case | advice).status == "pass"


@pytest.mark.parametrize(
    ("scheme", "ratio"),
    [
        ("per_bogie", lambda a, b: a / b * 7 * COS),
        ("symmetric", lambda a, b: 4 * a / b * 560 / 160 * COS),
        ("eight_axle", lambda a, b: 2 * 2 * (a / b / 2) * 7 * COS),
        ("clasp", lambda a, b: 8 * a / b * 2 * COS),
        ("caliper", lambda a, b: 2 * a / b),
    ],
)
def test_a_schemes_ratio_arms_forces_and_drawing_agree(scheme, ratio):
    solution = lever.solve(scheme=scheme, lever_ratio=6.3)
    results = solution.results
    shapes = solution.figures["lever_scheme"]().shapes
    drawn = {shape.name: shape.value for shape in shapes if isinstance(shape, Dimension)}
    assert ratio(drawn["arm_a_m"], drawn["arm_b_m"]) == approx(6.3)
    if scheme == "caliper":
        on_blocks_kn = 2 * results["pull_rod_force_kn"]
    else:
        pairs = {"per_bogie": 1, "symmetric": 2}.get(scheme, 4)
        on_blocks_kn = pairs * (results["live_beam_force_kn"] + results["dead_beam_force_kn"]) * COS
    assert on_blocks_kn == approx(6.3 * results["rod_force_kn"])


def test_the_gondolas_two_holes_give_its_two_ratios():
    for arms, ratio in (((0.195, 0.465), 5.78), ((0.26, 0.4), 8.96)):
        results = lever.solve(scheme="symmetric", arm_a_m=arms[0], arm_b_m=arms[1]).results
        assert results["arm_lever_ratio"] == approx(ratio, abs=0.005)


def test_unequal_clasp_levers_pass_another_force_to_the_second_wheelset():
    results = lever.solve(scheme="clasp", arm_c_m=0.276).results
    first = 2.2 + 1.2 * 2
    assert results["bogie_lever_ratio"] == approx(2 * (first + 1.2 * first) * COS)


def test_arms_against_the_ratio_are_told_what_they_would_give():
    solution = lever.solve(arm_a_m=0.145, arm_b_m=0.355)
    (said,) = (w.values for w in solution.warnings if w.key == "lever.arms_differ")
    assert solution.results["block_force_kn"] == lever.solve().results["block_force_kn"]
    assert said["force_kn"] == approx(solution.results["block_force_kn"] * 2.816 / 5.7, rel=1e-3)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"wagon": "gondola", "cylinders": 2}, "scheme"),
        ({"scheme": "symmetric", "method": "disc"}, "scheme"),
        ({"wagon": "coach", "axles": 8}, "axles"),
        ({"wagon": "tank_8_axle", "material": "cast_iron"}, "material"),
        ({"wagon": "covered", "train_mass_t": 90}, "train_mass_t"),
        ({"wagon": "covered", "train_mass_t": 200, "cut_out_wagons": 2}, "cut_out_wagons"),
        ({"wagon": "covered", "empty_pressure_kpa": 30}, "empty_pressure_kpa"),
    ],
)
def test_an_impossible_case_is_refused_at_its_field(inputs, field):
    assert refused(project.solve, **inputs)[0].field == field


@pytest.mark.parametrize("control", ["manual", "automatic"])
def test_the_worst_loads_equal_those_of_a_fine_search(control):
    results = project.solve(wagon="gondola", load_control=control, tare_t=33).results
    cargo = np.append(np.linspace(0, 70, 701), 24 + 1e-9)
    if control == "manual":
        least, greatest = np.where(cargo <= 24, [[140], [180]], [[300], [340]])
    else:
        least, greatest = (np.interp(cargo, [0, 56], ends) for ends in ([180, 300], [210, 340]))
    mass = 33 + cargo
    coefficients = 8 * sheet.calculated(sheet.block_force(least)) / (9.81 * mass)
    assert results["weakest_calculated_coefficient"] == approx(coefficients.min(), rel=1e-6)
    assert results["weakest_load_t"] == approx(cargo[coefficients.argmin()])

    force, v = sheet.block_force(greatest, 1.54 + 6.3 * 0.05), np.arange(20, 91)[:, None]
    used = 8 * force * ACTUAL_FRICTION["composite"](force, v) / (9.81 * mass)
    shares = (used / ((0.17 - 0.0015 * (mass / 4 - 5)) * (v + 81) / (2.5 * v + 85.3))).max(axis=0)
    share = results["sliding_adhesion_used"] / results["sliding_permitted_adhesion"]
    assert share == approx(shares.max(), rel=1e-4)
    assert results["sliding_load_t"] == approx(cargo[shares.argmax()], abs=0.01)

    at = np.argmin(abs(cargo - results["longest_load_t"]))
    longest = Wagon("actual", 8 * sheet.block_force(least[at]) / mass[at], 90, mass[at])
    assert results["longest_distance_m"] == approx(longest.stop()[0], rel=5e-4)


def test_cast_iron_has_three_modes_and_a_small_capacity_never_reaches_the_last():
    (table,) = (t for t in project.solve(wagon="gondola_iron").tables() if "loads" in t.key)
    assert [(row[0], row[2]) for row in table.rows] == [
        *((0, 140), (12, 140), (12, 300), (24, 300), (24, 400), (70, 400))
    ]
    light = project.solve(wagon="gondola", load_control="manual", load_t=20)
    assert light.results["block_force_kn"] == approx(sheet.block_force(140))


def test_a_lever_left_to_be_sized_is_the_narrowest_that_bears_its_load():
    width = project.solve(wagon="gondola_iron").results["lever_width_mm"]
    assert "bending" not in failed(project.solve(wagon="gondola_iron", lever_width_mm=width))
    assert "bending" in failed(project.solve(wagon="gondola_iron", lever_width_mm=width - 10))


def test_wagons_cut_out_lengthen_the_stop_as_well_as_the_shortfall():
    results = project.solve(**ON_THE_SHEET, cut_out_wagons=5).results
    wagon_kn = 8 * sheet.calculated(sheet.block_force(300)) * 40 / 45
    assert results["train_distance_m"] == approx(sheet.train_stop(45, 92.5, wagon_kn)[0])
    assert results["total_force_tf"] == 160 * 7


def test_a_stencil_that_the_design_does_not_bear_out_fails():
    solution = project.solve(**ON_THE_SHEET, axle_force_tf=10)
    assert failed(solution) == {"stencil"}
    on_level = {"wagons": 45, "wagon_mass_t": 92.5, "locomotive_mass_t": 0, "speed_kmh": 80}
    own = train.solve(**on_level, axle_force_kn=solution.results["axle_force_kn"])
    iron_kn = 9.81 * solution.results["equivalent_axle_force_tf"]
    iron = train.solve(**on_level, axle_force_kn=iron_kn, force_terms="cast_iron")
    assert iron.results["braked_distance_m"] == approx(own.results["braked_distance_m"], rel=5e-3)


@pytest.mark.parametrize(
    ("case", "wagon_m", "train_m"),
    [
        ({"speed_kmh": 80}, 1060, 1000),
        ({"speed_kmh": 80, "gradient_permille": -6}, 1000, 1000),
        ({"speed_kmh": 80, "gradient_permille": -6.5}, 1200, 1200),
        ({"gradient_permille": -8}, 1500, 1500),
        ({"speed_kmh": 100}, 1040, 1040),
    ],
)
def test_the_allowed_distance_fits_the_case(case, wagon_m, train_m):
    results = project.solve(**case, train_mass_t=4000).results
    assert (results["allowed_distance_m"], results["train_allowed_distance_m"]) == (
        wagon_m,
        train_m,
    )


def test_a_rule_book_force_is_picked_from_the_list_and_doubted_when_typed_as_composite():
    wagons = {"wagons": 50, "wagon_mass_t": 85}
    picked = train.solve(**wagons, rule_book_force="freight_composite_medium")
    assert (picked.status, picked.results["distance_m"]) == ("pass", approx(1250.5, abs=0.3))
    typed = train.solve(**wagons, axle_force_kn=68.67)
    assert typed.status == "fail" and [doubt.field for doubt in typed.doubts] == ["axle_force_kn"]


@pytest.mark.parametrize(
    ("inputs", "wagon", "locomotive"),
    [
        ({"track": "welded"}, 0.7 + (3 + 0.09 * 85 + 0.002 * 85**2) / 22.75, 0.009),
        ({"wagon_mass_t": 23}, 1 + 0.044 * 85 + 0.00024 * 85**2, 0.011),
        ({"bogie": "passenger"}, 1.2 + 0.012 * 85 + 0.0002 * 85**2, 0.011),
    ],
)
def test_the_resistance_of_wagons_and_of_a_catalogue_locomotive(inputs, wagon, locomotive):
    solution = train.solve(locomotive="2te116", **inputs)
    own, wagons_t = 2.4 + locomotive * 85 + 0.00035 * 85**2, solution.results["wagons_mass_t"]
    mean = 9.81 * (wagon * wagons_t + own * 276) / (wagons_t + 276)
    assert solution.results["first_resistance_n_per_t"] == approx(mean)
    assert solution.inputs["locomotive_force_kn"] == approx(12 * 12 * 9.81)
