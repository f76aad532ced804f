"""Steps and refusals that every calculation of a whole wagon starts with."""

from pycalc import wagon
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import mass
from pycalc.formulas.universal import LIMIT_SOURCE, allowed_distance


def require_shared_blocks(sheet: Worksheet) -> None:
    if sheet["blocks"] % sheet["cylinders"]:
        sheet.reject("blocks", "wagon.blocks_not_shared", cylinders=sheet["cylinders"])


def axle_load(sheet: Worksheet) -> None:
    """The axle load, from the gross mass on the sheet."""
    if sheet.apply(mass.axle_load) > wagon.HEAVIEST_AXLE_KN:
        sheet.reject(
            "load_t",
            "wagon.axle_overloaded",
            load_kn=sheet["axle_load_kn"],
            most_kn=wagon.HEAVIEST_AXLE_KN,
        )


def target_distance(sheet: Worksheet, name: str = "distance_m") -> bool:
    """Put the greatest allowed distance under `name` if it was left empty. False if it has none."""
    if name not in sheet:
        allowed_m = allowed_distance(sheet["speed_kmh"])
        if allowed_m is None:
            return False
        sheet.record(name, allowed_m, LIMIT_SOURCE)
    return True
