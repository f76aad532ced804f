import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from pycalc import InputError, friction

# The formulas as the handbooks print them.
ACTUAL = {
    "cast_iron": lambda k, v: 0.6 * (1.6 * k + 100) / (8 * k + 100) * (v + 100) / (5 * v + 100),
    "composite": lambda k, v: 0.44 * (0.1 * k + 20) / (0.4 * k + 20) * (v + 150) / (2 * v + 150),
    "phosphorous": lambda k, v: 0.5 * (1.6 * k + 100) / (5.2 * k + 100) * (v + 100) / (5 * v + 100),
}
CONDITIONAL_KN = {"cast_iron": 27.5, "composite": 16, "phosphorous": 500 / 19}
OWN_CAST_IRON = {
    "material": "custom",
    "peak_friction": 0.6,
    "force_a": 1.6,
    "force_b": 8,
    "force_c": 100,
    "speed_e": 100,
    "speed_f": 5,
    "nominal_friction": 0.27,
}
materials = st.sampled_from(list(ACTUAL))
forces = st.floats(0.5, 150)


@given(materials, st.sampled_from(["exact", "rounded"]), forces)
def test_the_conversions_invert(material, constants, force):
    case = {"material": material, "constants": constants}
    there = friction.solve(**case, force_kn=force).results["calculated_force_kn"]
    back = friction.solve(**case, given="calculated", force_kn=there).results["actual_force_kn"]
    assert back == approx(force, rel=1e-10)


@given(materials, forces, st.floats(0, 200))
def test_both_pairs_give_the_same_brake_force(material, force, speed):
    results = friction.solve(material=material, force_kn=force, speed_kmh=speed).results
    assert results["actual_friction"] == approx(ACTUAL[material](force, speed))
    assert results["calculated_friction_force_kn"] == approx(force * ACTUAL[material](force, speed))


@given(materials, forces, st.floats(0.01, 200))
def test_the_mean_frictions_equal_quadrature(material, force, speed):
    results = friction.solve(material=material, force_kn=force, speed_kmh=speed).results
    assert results["conditional_force_kn"] == approx(CONDITIONAL_KN[material])
    for name, at_kn in (("actual", force), ("calculated", CONDITIONAL_KN[material])):
        mean = quad(lambda v, k: ACTUAL[material](k, v), 0, speed, args=(at_kn,))[0] / speed
        assert results[f"mean_{name}_friction"] == approx(mean, rel=1e-9)


def test_the_mean_at_rest_is_the_friction_at_rest():
    assert friction.solve(speed_kmh=0).results["mean_calculated_friction"] == 0.36


@pytest.mark.parametrize("constants", ["exact", "rounded"])
def test_an_own_material_with_the_constants_of_cast_iron_is_cast_iron(constants):
    own = friction.solve(**OWN_CAST_IRON, constants=constants).results
    assert own == approx(friction.solve(material="cast_iron", constants=constants).results)


def test_a_small_force_drifts_by_the_error_of_the_factor_on_each_trip():
    drift = friction.solve(material="cast_iron", force_kn=0.1).results["drift_percent"]
    assert drift == approx(100 * ((2.22 / (20 / 9)) ** 10 - 1), rel=0.01)


@pytest.mark.parametrize(("force", "side"), [(10, "below"), (16, "at"), (30, "above")])
def test_the_quick_check_names_the_side_of_the_conditional_force(force, side):
    keys = [getattr(item, "key", None) for item in friction.solve(force_kn=force).items()]
    assert f"friction.{side}_conditional" in keys


def test_friction_that_does_not_depend_on_force_has_no_conditional_force():
    assert "conditional_force_kn" not in friction.solve(material="custom", force_b=0.1).results


def test_friction_that_rises_with_force_is_refused():
    with pytest.raises(InputError) as refusal:
        friction.solve(material="custom", force_a=0.5)
    assert refusal.value.problems[0].field == "force_b"
