"""The releases, the inputs that each knew, and the limits that they judged by."""

from collections.abc import Collection, Mapping
from enum import Enum

from pycalc.core.inputs import InputValue

_FIRST_INPUTS = frozenset(
    """
    adjuster_arm_a_m adjuster_arm_b_m adjuster_arm_c_m adjuster_arm_d_m adjuster_arm_e_m
    adjuster_compression_m adjuster_preload_kn adjuster_ratio adjuster_stiffness_kn_per_m
    allowed_bearing_mpa allowed_bending_mpa allowed_block_pressure_mpa allowed_distance_m
    allowed_power_kw allowed_shear_mpa allowed_tension_mpa arm_a_m arm_b_m arm_c_m arm_d_m
    arm_e_m arm_f_m axle_force_kn axle_load_kn axles block_angle_deg block_area_m2
    block_clearance_m blocks bogie brake_control build_up calculated_coefficient
    charging_pressure_kpa coefficient_from coefficient_kn_per_t consist contact_width_m
    cylinder_bore_m cylinder_efficiency cylinders data dead_volume_litres delay_s
    disc_coefficient distance_m elastic_stroke_m empty_allowed_distance_m
    empty_greatest_pressure_kpa empty_least_calculated_coefficient empty_pressure_kpa
    empty_speed_kmh full_force_s given gradient_permille greatest_pressure_kpa groups
    least_calculated_coefficient lever_length_m lever_pairs lever_ratio lever_thickness_mm
    lever_width_mm load_t locomotive_force_kn locomotive_mass_t locomotive_material material
    method pad_friction parking_brakes parking_efficiency parking_lever_ratio pin_diameter_mm
    preparation preparation_s pressure_kpa pressure_record protection_distance_m radius_ratio
    ready_pressure_kpa required_coefficient_kn_per_t required_gradient_permille reservoir_litres
    rigging_efficiency rod_diameter_mm rotating_mass_percent sector_arm_m shortest_stroke_m
    single_pipe_force_kn single_pipe_s slide_base slide_load_slope slide_rule slide_speed_base
    slide_speed_offset slide_speed_slope sound_force_kn speed_kmh spring_preload_kn
    spring_stiffness_kn_per_m steel_effusivity step_kmh step_s stroke_m table_axle_load_kn
    tare_t train_kind two_pipe_force_kn two_pipe_leaking_s two_pipe_s unloading_factor
    wagon_length_m wagon_mass_t wagons wave_speed_m_per_s wheel_diameter_m wheel_heat_share
    wheel_torque_nm worm_ratio
    """.split()  # noqa: SIM905
)
_SECOND_INPUTS = _FIRST_INPUTS | frozenset(
    """
    adjuster allowed_risk_percent available_hand_brake_axles available_skid_shoes axle_force_tf
    blocks_per_axle collar_m confidence_percent constants cut_out_wagons cylinder distributor draws
    force_a force_b force_c force_kn force_norm_tf force_step_kn force_terms friction_basis
    friction_spread_percent friction_tolerance_percent limit_rule load_control load_valve locomotive
    locomotive_mode medium_greatest_pressure_kpa medium_pressure_kpa nominal_friction peak_friction
    pipes pressure_spread_kpa resistance_rule rule_book_force scheme seed slide_from_kmh speed_e
    speed_f speed_step_kmh stroke_spread_m study track train_allowed_distance_m train_mass_t
    valve_full_percent wagon wagon_class
    """.split()  # noqa: SIM905
)
_LEVEL_LIMITS_M = {90: 1060.0, 100: 1040.0, 120: 1200.0, 140: 1340.0, 160: 1720.0}

POWER_KW = {"composite": 70.0, "cast_iron": 35.0, "phosphorous": 35.0}
# A key lists every input, and these stood in it without having been chosen.
FORMER_DEFAULTS = {"locomotive_mode": "loaded", "protection_distance_m": 1500.0}


class Release(Enum):
    FIRST = "e2191f7"
    SECOND = "946bf7c"

    def knew(self, names: Collection[str]) -> bool:
        return (_FIRST_INPUTS if self is Release.FIRST else _SECOND_INPUTS).issuperset(names)


def release_of(names: Collection[str]) -> Release | None:
    """The earliest that knew all these inputs."""
    return next((release for release in Release if release.knew(names)), None)


def allowed_distance(
    case: Mapping[str, InputValue], speed_kmh: float, is_train: bool = False
) -> float | None:
    """For any wagon, and for the stop asked for alone.

    >>> [allowed_distance({"gradient_permille": -8.0}, 80, train) for train in (False, True)]
    [1060.0, 1200.0]
    """
    gradient = case.get("gradient_permille") or 0.0
    assert isinstance(gradient, float)
    if speed_kmh <= 90 and (is_train or (case.get("limit_rule") == "by_case" and gradient < 0)):
        return 1500.0 if speed_kmh > 80 else 1000.0 if gradient >= -6 else 1200.0
    return next((limit for top, limit in _LEVEL_LIMITS_M.items() if speed_kmh <= top), None)
