"""The simulated stops that the universal formulas stand for, and new formulas fitted to them."""

from functools import cache, lru_cache

import numpy as np

from pycalc.base.messages import Message
from pycalc.core.expression import GRAVITY, Value
from pycalc.core.solution import Advice
from pycalc.core.sources import SAFRONOV_2020
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import universal
from pycalc.formulas.friction import MATERIALS
from pycalc.formulas.universal import PowerLaws
from pycalc.models.power_laws import Fit, checked_distances
from pycalc.simulation import Braking, stop

SIMULATED = SAFRONOV_2020.reproduced()
FIT_STOPS = 13

# A loaded wagon is within these axle loads, and eq. 11 is not taken further from the table.
LOADED_AXLE_KN = (205.0, 325.0)


def table_wagon(axle_load_kn: Value, speed_kmh: Value, material: str = "composite") -> Braking:
    """A four-axle wagon with eight blocks on the level, as the table assumes."""
    return Braking("actual", 1, speed_kmh, 4 * axle_load_kn / GRAVITY, material=MATERIALS[material])


# The fit stays the same while the distance or the coefficient is edited within it.
@lru_cache(1)
def fit_power_laws(braking: Braking, least: float, greatest: float) -> Fit:
    """Least squares in logarithms, each way, over coefficients from `least` to `greatest`."""
    coefficients = np.geomspace(least, greatest, FIT_STOPS)
    distances_m = stop(braking.but(coefficient=coefficients)).distance_m
    laws = PowerLaws(*_power_law(distances_m, coefficients), *_power_law(coefficients, distances_m))
    return Fit(laws, coefficients, distances_m)


@cache
def criteria() -> tuple[tuple[float, ...], ...]:
    """Load, speed, limit, the printed formula's coefficient and its simulated distance."""
    loads, speeds = np.array(list(universal.TABLE)).T
    limits = [universal.ALLOWED_DISTANCES_M[speed] for speed in speeds]
    laws = universal.TABLE.values()
    coefficients = np.array([law.coefficient(s) for law, s in zip(laws, limits, strict=True)])
    simulated = stop(table_wagon(loads, speeds).but(coefficient=coefficients)).distance_m
    return tuple(map(tuple, np.array([loads, speeds, limits, coefficients, simulated]).T.tolist()))


def printed_laws(sheet: Worksheet, axle_load_kn: float) -> PowerLaws | None:
    """The table's row for the sheet's speed and material. Says why if there is none."""
    speed_kmh = sheet["speed_kmh"]
    if sheet.choice("material") != "composite":
        sheet.warn("universal.material_off_table")
    elif speed_kmh not in universal.TABLE_SPEEDS_KMH:
        sheet.warn("universal.speed_off_table", speed_kmh=speed_kmh)
    elif not universal.is_table_load(axle_load_kn):
        sheet.warn("universal.load_off_table", load_kn=axle_load_kn)
    else:
        return universal.TABLE[universal.nearest_table_load(axle_load_kn), speed_kmh]
    return None


def warn_if_extrapolated(sheet: Worksheet) -> None:
    least_m, greatest_m = checked_distances(sheet["speed_kmh"])
    if not least_m <= sheet["distance_m"] <= greatest_m:
        sheet.reserve("universal.extrapolated", least_m=least_m, greatest_m=greatest_m)


def is_loaded(axle_load_kn: float) -> bool:
    return LOADED_AXLE_KN[0] <= axle_load_kn <= LOADED_AXLE_KN[1]


def warn_if_unconfirmed(
    sheet: Worksheet, braking: Braking, correction: Advice | None = None
) -> None:
    """Another load or count of axles is plain mechanics; other blocks or speeds are not."""
    is_composite = sheet.choice("material") == "composite"
    if not (is_composite and braking.resistance == "freight" and braking.speed_kmh <= 120):
        sheet.judgement.reserve(Message("universal.simulation_unconfirmed"), correction=correction)
    elif (braking.axles, braking.blocks) != (4, 8) or not is_loaded(GRAVITY * braking.mass_t / 4):
        sheet.warn("universal.simulation_unconfirmed")


def _power_law(x: Value, y: Value) -> tuple[float, float]:
    ln_x, ln_y = np.log(x), np.log(y)
    centred = ln_x - ln_x.mean()
    exponent = float(centred @ ln_y / (centred @ centred))
    return float(np.exp(ln_y.mean() - exponent * ln_x.mean())), exponent
