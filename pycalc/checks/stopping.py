"""The checks of a stop that several topics have."""

from collections.abc import Sequence

import numpy as np

from pycalc.base.messages import Message, message
from pycalc.catalogue.distances import JUST_UNDER_6_PERMILLE, Allowed, Band
from pycalc.core.expression import Value
from pycalc.core.margin import Margin, at_least, at_most, named
from pycalc.core.sources import DERIVED, GETUT, UNCONFIRMED
from pycalc.formulas import adhesion, intervals, universal
from pycalc.models.adhesion import Adhesion
from pycalc.models.consist import FINE_STEP_KMH

_COARSE_PERCENT = 2


def scoped(margin: Margin, allowed: Allowed) -> Margin:
    """A margin that rests on an allowed distance judges only if that is made for the case."""
    return margin._replace(made_for=tuple(Message(f"limit.for_{key}") for key in allowed.made_for))


def within(allowed: Allowed, /, *cures: str, **pair: Value) -> Margin:
    """A distance against the allowed one."""
    assert allowed.limit
    return scoped(at_most(allowed.limit.source, *cures, **pair), allowed)


def case_of(band: Band) -> Message:
    if band.gradient_permille == JUST_UNDER_6_PERMILLE:
        return message("limit.case_under", speed_kmh=band.speed_kmh, gradient_permille=6)
    key = "limit.case_on_gradient" if band.gradient_permille else "limit.case_on_level"
    return message(key, speed_kmh=band.speed_kmh, gradient_permille=band.gradient_permille)


def hardest(bands: Sequence[Band], distances_m: Value) -> tuple[Value, Value, Band]:
    """Of distances with a row for each band, the one with the least to spare, and its limit.

    The band is that of the first column.
    """
    limits_m = np.array([band.limit.distance_m for band in bands])
    distances_m = np.reshape(distances_m, (len(bands), -1))
    at = np.argmax(distances_m / limits_m[:, None], axis=0)
    return distances_m[at, np.arange(len(at))], limits_m[at], bands[at[0]]


@named
def lower_band(bands: Sequence[Band], distances_m: Value, *cures: str) -> Margin:
    distance_m, limit_m, band = hardest(bands, distances_m)
    return at_most(
        band.limit.source, *cures, lower_band_distance_m=distance_m, lower_band_allowed_m=limit_m
    )._replace(case=case_of(band))


@named
def friction_brake(model: Adhesion, allowed: Allowed, required: float, permitted: float) -> Margin:
    """Whether a plain friction brake is enough."""
    is_confirmed = adhesion.BOGIES[model.bogie].source != UNCONFIRMED
    margin = at_most(
        GETUT.printed() if is_confirmed else UNCONFIRMED,
        *("speed_kmh", "distance_m", "allowed_distance_m"),
        required_force_n_per_kn=required,
        permitted_force_n_per_kn=permitted,
    )
    return scoped(margin, allowed)


def lower_band_adhesion(model: Adhesion, allowed: Allowed) -> Margin | None:
    """The same in the lower bands, listed only if one of them is missed."""
    if not (bands := allowed.lower):
        return None
    speeds_kmh, gradients, limits_m = np.array([(*b[:2], b.limit.distance_m) for b in bands]).T
    required = np.nan_to_num(model.required(speeds_kmh, gradients, limits_m))
    permitted = model.mean_permitted(speeds_kmh)
    at = int(np.argmax(required / permitted))
    margin = friction_brake(model, Allowed(bands[at].limit), required[at], permitted[at])
    return margin._replace(name="lower_band_adhesion", quiet=True, case=case_of(bands[at]))


@named
def stop_possible(least_retarding_force_n_per_t: Value, gradient_permille: float) -> Margin:
    """Of a train on a descent."""
    return at_least(
        DERIVED,
        *("axle_force_kn", "groups", "lever_ratio", "speed_kmh"),
        least_retarding_force_n_per_t=least_retarding_force_n_per_t,
        downhill_pull_n_per_t=-intervals.gradient_force(gradient_permille),
    )


@named
def coarse_intervals(distance_m: Value, fine_m: Value) -> Margin:
    """Intervals of speed so long that their error matters."""
    with np.errstate(invalid="ignore"):
        error = np.nan_to_num(np.abs(universal.relative_error(distance_m, fine_m)), posinf=0)
    said = message("train.finer", step_kmh=FINE_STEP_KMH, distance_m=float(np.ravel(fine_m)[0]))
    margin = at_most(DERIVED, error_percent=error, allowed_error_percent=_COARSE_PERCENT)
    return margin._replace(reservation=said)
