"""Steps and refusals that every calculation of a whole wagon starts with."""

from pycalc import wagon
from pycalc.base.messages import InputError, Measure, Problem, label, message
from pycalc.base.units import unit_of
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import mass
from pycalc.models.brake import Brake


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
    doubt_heavy_axle(sheet, "load_t", sheet["mass_t"] / sheet["axles"])


def doubt_heavy_axle(sheet: Worksheet, field: str, axle_t: float) -> None:
    if axle_t > wagon.HEAVY_AXLE_T * (1 + 1e-9):
        sheet.doubt(field, message("wagon.heavy_axle", axle_t=axle_t, most_t=wagon.HEAVY_AXLE_T))


def write_braked_axles(sheet: Worksheet) -> None:
    if "braked_axles" in sheet:
        return
    braked = sheet.record("braked_axles", sheet.model(Brake).braked_axles, DERIVED)
    if braked < sheet["axles"]:
        counts = {"braked": braked, "axles": sheet["axles"], "each": sheet["blocks"] / braked}
        sheet.warn("wagon.some_axles_braked", **counts)


def greatest(sheet: Worksheet, least: str, most: str) -> str:
    """The name of the top of a range, which is `least` if only that was raised past `most`."""
    return least if _is_passed(sheet, least, most, most) else most


def shortest_stroke(sheet: Worksheet) -> str:
    """The name of the shortest stroke, which is `stroke_m` if only that was lowered past it."""
    shortest, longest = "shortest_stroke_m", "stroke_m"
    return longest if _is_passed(sheet, shortest, longest, shortest) else shortest


def _is_passed(sheet: Worksheet, low: str, high: str, yielding: str) -> bool:
    """An end left at its default gives way; one that the user gave is never replaced."""
    if sheet[low] <= sheet[high]:
        return False
    if sheet.is_default(yielding):
        return True
    raise wrong_order(sheet, low, high, first=yielding)


def wrong_order(sheet: Worksheet, low: str, high: str, first: str) -> InputError:
    """The refusal of two inputs, of which `low` is above `high`, at both their fields."""

    def problem(name: str, other: str, key: str) -> Problem:
        value, other_value = (Measure(sheet[each], unit_of(each)) for each in (name, other))
        return Problem(name, message(key, value=value, other=label(other), other_value=other_value))

    both = problem(low, high, "input.wrong_order_above"), problem(high, low, "input.wrong_order")
    return InputError(*sorted(both, key=lambda each: each.field != first))
