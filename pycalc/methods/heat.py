"""Power on a block and the heating of the tread in one stop."""

from pycalc.core.expression import Value
from pycalc.core.inputs import Number
from pycalc.core.sources import DERIVED, UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.figures.distance import against_time
from pycalc.formulas import heat
from pycalc.methods.stop import source_of
from pycalc.models.brake import Brake
from pycalc.simulation import Braking, History, history, stop
from pycalc.simulation.integrator import Tread

ALLOWED_POWER = Number(
    "allowed_power_kw", None, 1, 1000, usual=(20, 200), group="heat", rare=True, source=UNCONFIRMED
)
TREAD_INPUTS = (
    Number("wheel_diameter_m", 0.95, 0.3, 1.5, usual=(0.7, 1.3), group="heat", rare=True),
    Number("contact_width_m", 0.08, 0.02, 0.15, usual=(0.05, 0.1), group="heat", rare=True),
    Number("wheel_heat_share", None, 0.05, 1, group="heat", rare=True, source=UNCONFIRMED),
    Number("steel_effusivity", 12.9, 5, 25, group="heat", rare=True, source=UNCONFIRMED),
)


def write_allowed_power(sheet: Worksheet, limit: heat.PowerLimit | None) -> None:
    if limit and not limit.is_borrowed and "allowed_power_kw" not in sheet:
        sheet.record("allowed_power_kw", limit.power_kw, UNCONFIRMED)


def write_duty(
    sheet: Worksheet, braking: Braking, force: str | None, limit: heat.PowerLimit | None
) -> None:
    """The power on a block and the heat in the stop at the greatest `force` on a block.

    With no such force known, it is the stop that is already on the sheet.
    """
    brake = sheet.model(Brake)
    distance = "distance_m"
    if force:
        sheet.say("heat.at_strongest")
        braking = braking.but(coefficient=brake.coefficient(sheet[force], braking.mass_t))
    if not (end := stop(braking)).stops:
        sheet.say("stop.never")
        return
    if force:
        sheet.record(distance := "shortest_distance_m", end.distance_m, source_of(braking))
    sheet.say("heat.power_explained")
    if sheet["gradient_permille"]:
        sheet.say("heat.gradient_explained")
        sheet.apply(heat.gravity_factor, distance_m=distance)
        sheet.apply(heat.power_on_gradient, digits=4, distance_m=distance)
    else:
        sheet.apply(heat.block_power, digits=4, distance_m=distance)
    write_allowed_power(sheet, limit)
    if not brake.has_discs:
        course = sheet.detail(lambda: history(braking, end))
        rise = sheet.detail(lambda: _tread_temperature(sheet, sheet.choice("material"), course()))
        sheet.figure("stop_heat", lambda: against_time(course(), "tread_rise_degc", rise()))


def _tread_temperature(sheet: Worksheet, material: str, course: History) -> Value:
    """Write down the greatest rise of temperature, and return the rise at each moment."""
    sheet.say("heat.tread_explained")
    if "wheel_heat_share" not in sheet:
        sheet.record("wheel_heat_share", heat.WHEEL_HEAT_SHARE[material], UNCONFIRMED)
    power_kw = course.brake_force_kn * course.speed_kmh / 3.6
    sheet.record("brake_power_kw", power_kw.max(), DERIVED, digits=3)
    sheet.apply(heat.heat_flux, digits=3, axles="braked_axles")
    rise = Tread(*(sheet[name] for name in Tread._fields)).rise_degc(course.time_s, power_kw)
    sheet.record("temperature_rise_degc", rise.max(), DERIVED, digits=3)
    return rise
