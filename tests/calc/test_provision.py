"""Expected values are the rule book's figures, multiplied out here."""

import math
import random

import pytest
from pytest import approx

from pycalc import InputError, project, provision, train
from wagonbrake.content import load_content

HEAD = "wagons,axles,tare_t,load_t"
WORKED_FORM = f"{HEAD},axle_force_tf\n50,4,22,51,7\n5,4,22,0,3.5\n2,4,25,14,5\n3,4,54,0,10\n"
BY_MODES = f"{HEAD},cast_iron\n30,4,24,68,0\n10,4,24,20,0\n5,4,23,20,1\n5,4,23,60,1\n"


def alike(**inputs):
    return provision.solve(consist="uniform", **inputs)


def typed(text, **inputs):
    return provision.TOPIC.solve_typed({"data": text, **inputs}, load_content().vocabulary)


def refusal(text, language="en"):
    with pytest.raises(InputError) as caught:
        typed(text)
    (problem,) = caught.value.problems
    assert problem.field == "data"
    return load_content().texts(language, "provision")(problem.message)


def test_the_rule_books_worked_form():
    solution = provision.solve(data=WORKED_FORM, gradient_permille=-10)
    printed = {
        "train_mass_t": 4000,
        "required_force_tf": 1320,
        "total_force_tf": 1630,
        "hand_brake_axles": 32,
        "skid_shoes": 12,
    }
    assert {name: solution.results[name] for name in printed} == printed
    assert solution.status == "pass"
    head, forces, _ = (t.rows for t in solution.tables() if t.key.startswith("provision.form"))
    assert [value for _, value in head] == ["", "", "", 4000, 240, 1320, 32, 12]
    assert forces[:-1] == ((3.5, 20, 70), (5, 8, 40), (7, 200, 1400), (10, 12, 120))
    assert forces[-1][1:] == (240, 1630)


def test_modes_follow_from_the_cargo_per_axle():
    solution = provision.solve(data=BY_MODES, gradient_permille=-8)
    names = ("train_mass_t", "required_force_tf", "total_force_tf", "hand_brake_axles")
    assert [solution.results[name] for name in names] == approx([3830, 1263.9, 1220, 23])
    # 31.85 tf per 100 t: enough by clause 31 as it is, and 43.9 tf short at 90 km/h.
    assert solution.status == "pass"
    faster = provision.solve(data=BY_MODES, gradient_permille=-8, speed_kmh=90)
    assert faster.status == "fail"
    assert "43.9" in load_content().texts("en", "provision")(faster.verdict)


@pytest.mark.parametrize(
    ("wagon_class", "material", "forces_by_load"),
    [
        ("freight", "cast_iron", {0: 3.5, 11.9: 3.5, 12: 5, 24: 5, 24.1: 7}),
        ("freight", "phosphorous", {12: 5}),
        ("freight", "composite", {0: 3.5, 24: 3.5, 24.1: 7, 70: 7}),
        ("refrigerator", "cast_iron", {0: 3.5, 20: 6, 40: 9}),
        ("refrigerator", "composite", {0: 4.5, 40: 7}),
    ],
)
def test_the_force_on_each_side_of_a_switch(wagon_class, material, forces_by_load):
    for load_t, force_tf in forces_by_load.items():
        solution = alike(wagons=10, wagon_class=wagon_class, material=material, load_t=load_t)
        assert solution.results["total_force_tf"] == 40 * force_tf


@pytest.mark.parametrize(("tare_t", "force_tf"), [(42, 8), (47.9, 8), (48, 9), (53, 10), (60, 10)])
def test_a_coach_goes_by_its_tare_and_the_passenger_norm(tare_t, force_tf):
    solution = alike(wagons=10, wagon_class="coach", tare_t=tare_t, load_t=5)
    assert solution.results["total_force_tf"] == 40 * force_tf
    assert solution.results["required_force_tf"] == approx(6 * (tare_t + 5))
    assert solution.checks[0].source.standing == "transcribed"


def test_an_empty_train_has_its_own_norm_and_the_greater_number_of_shoes():
    results = alike(wagons=70, tare_t=23, load_t=0, gradient_permille=-12).results
    assert (results["required_force_tf"], results["skid_shoes"]) == (approx(885.5), 17)


def test_a_stencil_overrides_the_table_only_where_it_is_given():
    text = f"{HEAD},axle_force_tf\n10,4,24,70,8.5\n10,4,24,70,\n1,4,24,70,0\n2,4,24,0,—\n"
    assert typed(text).results["total_force_tf"] == 40 * 8.5 + 40 * 7 + 8 * 3.5


def test_a_cut_out_brake_leaves_its_mass_and_the_strongest_are_assumed():
    text = f"{HEAD},cut_out\n10,4,24,0,1\n2,4,24,60,\n"
    results = typed(text, cut_out_wagons=3).results
    assert (results["train_mass_t"], results["total_force_tf"]) == (408, 8 * 4 * 3.5)
    assert typed(text, cut_out_wagons=11).results["total_force_tf"] == 0
    with pytest.raises(InputError, match="cut_out_wagons"):
        typed(text, cut_out_wagons=12)


@pytest.mark.parametrize(
    ("gradient", "axles", "shoes"),
    [(0, 16, 8), (-6, 16, 8), (-6.1, 24, 8), (11, 40, 16), (-20, 72, 24), (-20.5, None, 28)],
)
def test_a_gradient_takes_the_next_steeper_column(gradient, axles, shoes):
    results = provision.solve(data=WORKED_FORM, gradient_permille=gradient).results
    assert (results.get("hand_brake_axles"), results["skid_shoes"]) == (axles, shoes)


def test_beyond_the_table_nothing_is_made_up_and_nothing_passes():
    assert provision.solve(data=WORKED_FORM, gradient_permille=-40).results["skid_shoes"] == 52
    solution = provision.solve(data=WORKED_FORM, gradient_permille=-41)
    assert solution.status == "info" and "skid_shoes" not in solution.results


@pytest.mark.parametrize(
    ("gradient", "axles", "shoes", "status"),
    [
        (-10, 32, "", "pass"),
        (-10, 31, "", "fail"),
        (-10, "", 12, "pass"),
        (-10, 0, 11, "fail"),
        # 16 axles hold 2000 t, and the other 2000 t take 6 shoes.
        (-10, 16, 6, "pass"),
        (-10, 16, 5, "fail"),
        (-22, 200, "", "info"),
        (-22, 200, 27, "fail"),
    ],
)
def test_what_the_train_has_to_hold_it(gradient, axles, shoes, status):
    has = {"available_hand_brake_axles": axles, "available_skid_shoes": shoes}
    assert provision.solve(data=WORKED_FORM, gradient_permille=gradient, **has).status == status


@pytest.mark.parametrize(
    "inputs",
    [
        {"load_t": 0, "axle_force_tf": 7},
        {"load_t": 110, "axle_force_tf": 12},
        {"axles": 8, "tare_t": 49, "load_t": 100, "material": "cast_iron"},
        {"load_t": 70, "force_norm_tf": 29},
    ],
)
def test_enough_force_on_doubtful_grounds_is_no_plain_pass(inputs):
    solution = alike(**inputs)
    assert solution.checks[0].passed and solution.status == "info" and solution.warnings


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("5,4,24,x,0,0,0", "not a number"),
        ("5,4,24,,0,0,0", "empty"),
        ("2.5,4,24,0,0,0,0", "whole"),
        ("5,4,24,60,6,0,0", "More brakes are cut out"),
        ("5,2,24,200,0,0,0", "on an axle"),
        ("5,4,40,5,0,1,0", "stencilled"),
        ("5,4,54,5,0,1,1", "both"),
        ("5,4,54,5,0,maybe,0", "yes or no"),
    ],
)
def test_a_bad_row_is_named_as_the_editor_numbers_it(row, words):
    text = f"Train 2001\n{HEAD},cut_out,coach,refrigerator\n9,4,24,60,0,0,0\n\n{row}\n"
    assert refusal(text).startswith("Row 5") and words in refusal(text)
    assert refusal(text, "uk").startswith("Рядок 5")


def test_a_list_in_the_inspectors_words():
    text = (
        "Вагонов;Осность;Тара, т;Груз, т;Тип колодок;Выключено;Рефрижератор\n"
        "30;4;24,5;60;композиционные;2;\n5;4;23;20;Чугунные;;нет\n4;4;39;40;Ч;-;да\nИтого;;;\n"
    )
    assert typed(text).results["total_force_tf"] == 28 * 4 * 7 + 20 * 5 + 16 * 9


def test_nine_columns_without_headings_are_refused_at_once():
    assert "headings" in refusal("5,4,24,60,0,7,0,0,9\n")


def test_a_long_list_against_a_plain_sum():
    generator = random.Random(45)
    rows = [
        (generator.randint(20, 28), generator.randint(0, 70), generator.randint(0, 1))
        for _ in range(250)
    ]
    text = f"{HEAD},cast_iron\n" + "".join(f"1,4,{t},{q},{iron}\n" for t, q, iron in rows)
    solution = provision.solve(data=text)
    mass_t = sum(tare + load for tare, load, _ in rows)
    force_tf = sum(4 * (7 if q > 24 else 5 if iron and q >= 12 else 3.5) for _, q, iron in rows)
    assert solution.results["total_force_tf"] == force_tf
    assert solution.results["hand_brake_axles"] == math.ceil(mass_t * 6 / 1000)
    kinds = next(solution.tables()).rows
    assert len(kinds) == 5 and sum(row[2] for row in kinds) == mass_t


def test_the_train_opens_with_its_forces_in_cast_iron_terms():
    solution = alike(wagons=50, tare_t=24, load_t=61, gradient_permille=0)
    (link,) = (section.link for section in solution.sections if section.link)
    # 50 wagons of 85 t at 7 tf per axle; with composite friction it would be 683 m.
    assert train.solve(**link.inputs).results["distance_m"] == approx(1250.5, abs=0.3)


@pytest.mark.parametrize("inputs", [{}, {"gradient_permille": -12, "cut_out_wagons": 2}])
def test_the_project_runs_the_same_check_and_links_to_it(inputs):
    designed = project.solve(train_mass_t=4000, **inputs)
    (link,) = (s.link for s in designed.sections if s.link and s.link.topic == "provision")
    own = provision.solve(**link.inputs).results
    names = ("required_force_tf", "total_force_tf", "hand_brake_axles", "skid_shoes")
    # The VL80's 192 t are held with the wagons' 4000.
    expected = (1320, 38 * 28, 42, 17) if inputs else (1320, 40 * 28, 17, 9)
    assert tuple(map(own.get, names)) == tuple(map(designed.results.get, names)) == expected
