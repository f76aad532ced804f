"""How the brake force rises after the brake is applied."""

from pycalc.core.expression import Value, sin_deg
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, SAFRONOV_2020, SAFRONOV_2025

STANDARD_DELAY_S = 2.0
STANDARD_FULL_FORCE_S = 20.0


@formula("force_share", SAFRONOV_2020.reproduced())
def standard_share(time_s: Value) -> Value:
    """Share of the full force, from 2 s to 20 s.

    >>> round(standard_share(8), 9)
    0.5
    """
    return sin_deg(5 * (time_s - STANDARD_DELAY_S))


@formula("force_share", SAFRONOV_2025.equation(10))
def linear_share(time_s: Value, delay_s: Value, full_force_s: Value) -> Value:
    """Share of the full force, from `delay_s` to `full_force_s`."""
    return (time_s - delay_s) / (full_force_s - delay_s)


@formula("wave_lag_s", DERIVED)
def wave_lag(wagon_length_m: Value, wave_speed_m_per_s: Value) -> Value:
    """How much later each wagon's brake starts than that of the wagon before it."""
    return wagon_length_m / wave_speed_m_per_s
