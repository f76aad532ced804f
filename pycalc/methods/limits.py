"""The allowed distance of a case, and the lower bands of speed and gradient that it must meet."""

from collections.abc import Callable, Sequence

import numpy as np

from pycalc.base.messages import Message, label, message
from pycalc.catalogue import distances
from pycalc.catalogue.distances import Allowed, Band, Vehicle
from pycalc.checks import stopping
from pycalc.core.expression import Value
from pycalc.core.inputs import Choice
from pycalc.core.solution import Check, Status
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.simulation import Braking, stop

LIMIT_RULE = Choice("limit_rule", "level", ("level", "by_case"), group="limits", rare=True)
LOWER_BAND = ("lower_band_distance_m", "lower_band_allowed_m")


def vehicle_of(sheet: Worksheet) -> Vehicle:
    return Vehicle(
        is_coach=sheet.chose("bogie", "passenger"),
        is_iron=sheet.chose("material", "cast_iron", "phosphorous"),
        held_to_level=not sheet.chose("limit_rule", "by_case"),
    )


def allowed_for(
    sheet: Worksheet,
    name: str,
    vehicle: Vehicle | None = None,
    speed_kmh: float | None = None,
    gradient_permille: float | None = None,
) -> Allowed:
    """The input `name` if it was typed, or else by rule; the rest defaults to the sheet's own."""
    if sheet.is_given(name):
        return distances.typed(sheet[name])
    if gradient_permille is None:
        gradient_permille = sheet.get("gradient_permille") or 0
    speed_kmh = speed_kmh or sheet["speed_kmh"]
    return distances.allowed(vehicle or vehicle_of(sheet), speed_kmh, gradient_permille)


def write_limit(sheet: Worksheet, name: str, allowed: Allowed) -> bool:
    """Put the allowed distance under `name` if it was left empty. False if none is known."""
    if (limit := allowed.limit) is None or name in sheet:
        return limit is not None
    if allowed.made_for:
        made_for = tuple(Message(f"limit.for_{key}") for key in allowed.made_for)
        sheet.say("limit.taken_for_comparison", limit_m=limit.distance_m, made_for=made_for)
    else:
        sheet.say(f"limit.{limit.kind}", limit_m=limit.distance_m)
    sheet.record(name, limit.distance_m, limit.source)
    return True


def warn_if_held_to_level(sheet: Worksheet, name: str, speed_kmh: float | None = None) -> None:
    """The rule `level` is the user's choice of a limit for level track, whatever the gradient."""
    limit = allowed_for(sheet, name, speed_kmh=speed_kmh).limit
    vehicle, gradient = vehicle_of(sheet), sheet["gradient_permille"]
    if (
        limit
        and limit.kind == "level"
        and vehicle.held_to_level
        and not vehicle.is_iron
        and gradient < 0
    ):
        sheet.warn("limit.held_to_level", input=label(name), limit_m=limit.distance_m)


def in_bands(braking: Braking, bands: Sequence[Band]) -> Braking:
    """The same wagon, with a case for each band."""
    if len(bands) == 1:
        return braking.but(
            speed_kmh=bands[0].speed_kmh, gradient_permille=bands[0].gradient_permille
        )
    speeds_kmh, gradients, _ = zip(*bands, strict=True)
    return braking.but(speed_kmh=speeds_kmh, gradient_permille=gradients)


def stops_of(braking: Braking) -> Callable[[Sequence[Band]], Value]:
    return lambda bands: stop(in_bands(braking, bands)).distance_m


def write_lower_band(
    sheet: Worksheet, bands: Sequence[Band], distances_m: Value, names: tuple[str, str] = LOWER_BAND
) -> None:
    """The band with the least to spare. Nothing is written for a vehicle that runs away."""
    (distance_m,), (limit_m,), band = stopping.hardest(bands, distances_m)
    if np.isfinite(distance_m):
        sheet.say("limit.lower_band_explained", case=stopping.case_of(band))
        sheet.record(names[0], distance_m, DERIVED)
        sheet.record(names[1], limit_m, band.limit.source)


def check_lower_bands(
    sheet: Worksheet, allowed: Allowed, distances: Callable[[Sequence[Band]], Value], *cures: str
) -> None:
    if bands := allowed.lower:
        distances_m = distances(bands)
        write_lower_band(sheet, bands, distances_m)
        sheet.judge(stopping.lower_band(bands, distances_m, *cures))


def with_governing_case(
    sheet: Worksheet, status: Status, sentence: Message, *own: str
) -> tuple[Status, Message]:
    """The verdict on the stop asked for, joined to that on the lower bands.

    A band is named if it fails, or if it has less to spare than the `own` checks of that stop.
    """
    if status == "fail" or not (bands := [check for check in sheet.checks if check.case]):
        return status, sentence
    band = min(bands, key=_to_spare)
    assert band.case
    values = {"verdict": sentence, "case": band.case}
    if not band.passed:
        provided, required = band.quoted()
        what = label(band.names[0])
        return "fail", message(
            "limit.but_lower", what=what, value=provided, limit=required, **values
        )
    spares = [_to_spare(check) for check in sheet.checks if check.name in own]
    if spares and min(spares) > _to_spare(band):
        provided, required = band.quoted()
        return status, message("limit.governs", value=provided, limit=required, **values)
    return status, sentence


def _to_spare(check: Check) -> float:
    return check.margin_percent or 0
