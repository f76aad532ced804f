"""The names that the same quantities have for each state of a wagon."""

from typing import NamedTuple


class Forces(NamedTuple):
    """From the air to the coefficient, with the brake at its weakest."""

    mass: str
    piston: str
    rod: str
    block: str
    calculated_force: str
    calculated_coefficient: str


class State(NamedTuple):
    """`key` is `empty` or `loaded`. The fields from `slide_piston` on are for its strongest."""

    key: str
    forces: Forces
    allowed_distance: str
    required_force: str
    slide_piston: str
    slide_force: str
    slide_speed: str
    slide_friction: str
    adhesion_used: str
    permitted_adhesion: str
    critical_speed: str
    critical_adhesion: str
    friction_force_at_rest: str
    slide_limit_force: str

    @property
    def mass(self) -> str:
        return self.forces.mass


LOADED = State(
    key="loaded",
    forces=Forces(
        mass="mass_t",
        piston="piston_force_kn",
        rod="rod_force_kn",
        block="block_force_kn",
        calculated_force="calculated_force_kn",
        calculated_coefficient="calculated_coefficient",
    ),
    allowed_distance="allowed_distance_m",
    required_force="required_block_force_kn",
    slide_piston="loaded_slide_piston_kn",
    slide_force="loaded_slide_force_kn",
    slide_speed="loaded_slide_speed_kmh",
    slide_friction="loaded_slide_friction",
    adhesion_used="loaded_adhesion_used",
    permitted_adhesion="loaded_permitted_adhesion",
    critical_speed="loaded_critical_speed_kmh",
    critical_adhesion="loaded_critical_adhesion",
    friction_force_at_rest="loaded_grip_kn",
    slide_limit_force="loaded_slide_block_force_kn",
)
EMPTY = State(
    key="empty",
    forces=Forces(
        mass="tare_t",
        piston="empty_piston_force_kn",
        rod="empty_rod_force_kn",
        block="empty_block_force_kn",
        calculated_force="empty_calculated_force_kn",
        calculated_coefficient="empty_calculated_coefficient",
    ),
    allowed_distance="empty_allowed_distance_m",
    required_force="empty_required_block_force_kn",
    slide_piston="empty_slide_piston_kn",
    slide_force="empty_slide_force_kn",
    slide_speed="empty_slide_speed_kmh",
    slide_friction="empty_slide_friction",
    adhesion_used="empty_adhesion_used",
    permitted_adhesion="empty_permitted_adhesion",
    critical_speed="empty_critical_speed_kmh",
    critical_adhesion="empty_critical_adhesion",
    friction_force_at_rest="empty_grip_kn",
    slide_limit_force="empty_slide_block_force_kn",
)
WEAKEST = Forces(
    mass="weakest_mass_t",
    piston="weakest_piston_force_kn",
    rod="weakest_rod_force_kn",
    block="weakest_block_force_kn",
    calculated_force="weakest_calculated_force_kn",
    calculated_coefficient="weakest_calculated_coefficient",
)


class Coefficient(NamedTuple):
    """A method's braking coefficient, and its names where it is found for some purpose."""

    own: str
    empty: str
    required: str
    least: str
    greatest: str
    fitted: str


COEFFICIENT_NAMES = {
    "actual": Coefficient(
        own="coefficient_kn_per_t",
        empty="empty_coefficient_kn_per_t",
        required="required_coefficient_kn_per_t",
        least="least_coefficient_kn_per_t",
        greatest="greatest_coefficient_kn_per_t",
        fitted="fitted_coefficient_kn_per_t",
    ),
    "calculated": Coefficient(
        own="calculated_coefficient",
        empty="empty_calculated_coefficient",
        required="required_calculated_coefficient",
        least="least_calculated_coefficient",
        greatest="greatest_calculated_coefficient",
        fitted="fitted_calculated_coefficient",
    ),
    "disc": Coefficient(
        own="disc_coefficient",
        empty="empty_disc_coefficient",
        required="required_disc_coefficient",
        least="least_disc_coefficient",
        greatest="greatest_disc_coefficient",
        fitted="fitted_disc_coefficient",
    ),
}
COEFFICIENTS = {method: names.own for method, names in COEFFICIENT_NAMES.items()}
