"""The operating rules' norms and speeds. The values follow from their table and clauses by hand."""

import pytest
from pytest import approx

from pycalc import InputError, project, provision
from support.verdicts import failed, said, warned
from wagonbrake.content import load_content

HEAVY = {"wagons": 50, "tare_t": 24, "load_t": 69}
COACHES = {"wagon_class": "coach", "wagons": 15, "tare_t": 54, "load_t": 6}


def alike(**inputs):
    return provision.solve(consist="uniform", **inputs)


def listed(*rows, **inputs):
    head = "wagons,axles,tare_t,load_t,cast_iron,coach"
    return provision.solve(data="\n".join((head, *rows)), **inputs)


@pytest.mark.parametrize(
    ("inputs", "norm_tf", "speed_kmh", "status"),
    [
        ({"wagons": 50, "tare_t": 24, "load_t": 56}, 33, 80, "pass"),
        ({"wagons": 50, "tare_t": 24, "load_t": 56, "gradient_permille": -12}, 33, 70, "pass"),
        ({"wagons": 50, "tare_t": 24, "load_t": 56, "speed_kmh": 100}, 33, 80, "fail"),
        ({"wagons": 87, "tare_t": 24, "load_t": 0}, 55, 100, "pass"),
        ({"wagons": 90, "tare_t": 27, "load_t": 0}, 44, 90, "pass"),
        ({"wagons": 120, "tare_t": 27, "load_t": 0}, 33, 80, "pass"),
        (COACHES, 60, 120, "pass"),
        (COACHES | {"gradient_permille": -12}, 60, 110, "pass"),
        # 66.7 tf per 100 t.
        (COACHES | {"speed_kmh": 130}, 68, 120, "fail"),
        (COACHES | {"speed_kmh": 160}, 80, 120, "fail"),
        (COACHES | {"speed_kmh": 160, "axle_force_tf": 13}, 80, 160, "pass"),
        # 29.5 tf: four short, at 2 km/h each, is 72 km/h.
        ({"wagons": 32, "tare_t": 25, "load_t": 70, "material": "cast_iron"}, 33, 70, "fail"),
    ],
)
def test_the_norm_and_the_permitted_speed(inputs, norm_tf, speed_kmh, status):
    solution = alike(**inputs)
    found = solution.results["force_norm_tf"], solution.results["permitted_speed_kmh"]
    assert (*found, solution.status) == (norm_tf, speed_kmh, status)
    assert f"{speed_kmh} km/h" in said(solution)


def test_clause_31_needs_heavy_composite_wagons_every_brake_and_80_km_per_hour():
    solution = alike(**HEAVY)
    assert (solution.status, solution.results["reduced_norm_tf"]) == ("pass", 30)
    for change in ({"material": "cast_iron"}, {"speed_kmh": 90}):
        assert alike(**HEAVY | change).status == "fail"
    # 31.2 tf with a brake cut out, and 31.1 with 80 % and 70 % of composite blocks.
    assert alike(**HEAVY | {"load_t": 64, "cut_out_wagons": 1}).status == "fail"
    assert listed("40,4,24,66,0,0", "10,4,24,66,1,0").results["reduced_norm_tf"] == 31
    assert listed("35,4,24,66,0,0", "15,4,24,66,1,0").status == "fail"


def test_90_km_per_hour_passes_with_a_remark_on_the_block():
    solution = alike(wagons=50, tare_t=24, load_t=56, speed_kmh=90)
    assert solution.status == "pass" and "provision.needs_block" in warned(solution)


def test_below_the_least_force_or_beyond_the_table_only_the_railway_sets_a_speed():
    for inputs in (HEAVY | {"axle_force_tf": 6}, HEAVY | {"gradient_permille": -18}):
        solution = alike(**inputs)
        assert "permitted_speed_kmh" not in solution.results and "railway" in said(solution)


def test_a_train_that_cannot_stop_on_its_descent_is_not_green():
    assert provision.solve(gradient_permille=-40).status != "pass"


def test_one_goods_wagon_makes_a_mixed_train_and_not_a_freight_one():
    assert listed("15,4,54,6,1,1", "1,4,24,60,0,0").results["force_norm_tf"] == 44


def test_only_a_passenger_train_counts_its_locomotive():
    found = alike(**COACHES | {"wagons": 16, "load_t": 4}, locomotive="vl10").results
    assert found["total_force_tf"] == approx(64 * 10 + 8 * 14)
    assert found["required_force_tf"] == approx(0.6 * (16 * 58 + 184))
    assert "hand_brake_axles" not in found
    hauled = alike(**HEAVY, locomotive="vl10", gradient_permille=-4).results
    assert (hauled["total_force_tf"], hauled["required_force_tf"]) == approx((1400, 0.33 * 4650))
    # But it is held with the train: 0.4 and 0.6 axles for each 100 of 4834 t.
    assert (hauled["hand_brake_axles"], hauled["through_hand_brake_axles"]) == (20, 30)


def test_more_hand_brakes_than_axles_are_refused():
    with pytest.raises(InputError) as refusal:
        alike(**HEAVY, available_hand_brake_axles=1500)
    assert [problem.field for problem in refusal.value.problems] == ["available_hand_brake_axles"]


def test_a_design_is_credited_with_no_more_force_than_it_gives():
    weak = project.solve(wagon="coach_iron", train_mass_t=900, lever_ratio=8.8)
    own_tf = weak.results["equivalent_axle_force_tf"]
    assert own_tf < 9 and weak.results["rule_force_tf"] == approx(own_tf, abs=1e-3)
    assert failed(weak) == {"provision_force"}
    assert (
        project.solve(wagon="coach_iron", train_mass_t=900, **weak.advice.inputs).status == "pass"
    )


@pytest.mark.parametrize(("example", "speed"), [("sheet", "80 km/h"), ("coach_sheet", "120 km/h")])
def test_both_sheets_are_green_with_no_stencil(example, speed):
    solution = project.solve(**load_content().example("project", example))
    assert (solution.status, solution.inputs["axle_force_tf"]) == ("pass", None)
    assert speed in said(solution)
    assert solution.results["rule_force_tf"] <= solution.results["equivalent_axle_force_tf"]
