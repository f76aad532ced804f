"""Allowed stopping distances. Each is made for some vehicles, speeds and gradients, and no others.

The distance steps up with speed and descent. A brake also works from lower speeds and on gentler
track, so it must meet the limits of those bands too, or a harder case could pass where an easier
one fails.
"""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

from pycalc.core.sources import OSIPOV_2024, UNCONFIRMED, Source
from pycalc.formulas import universal


class Limit(NamedTuple):
    """The text `limit.<kind>` says what the limit is made for, and by whom."""

    distance_m: float
    kind: str
    source: Source


class Vehicle(NamedTuple):
    """With `held_to_level`, a freight wagon on composite blocks keeps the level limit downhill."""

    is_coach: bool = False
    is_iron: bool = False
    is_train: bool = False
    held_to_level: bool = False


class Band(NamedTuple):
    """The hardest stop that a limit covers."""

    speed_kmh: float
    gradient_permille: float
    limit: Limit


class Allowed(NamedTuple):
    """The `limit` of a stop, and the `lower` bands that it does not already answer for.

    A limit that is `made_for` other cases is borrowed; those are texts `limit.for_<key>`.
    """

    limit: Limit | None
    made_for: tuple[str, ...] = ()
    lower: tuple[Band, ...] = ()


PROTECTED_SPEED_KMH = 90
PROTECTION = Limit(1500.0, "protection", OSIPOV_2024.printed())

_TRACTION_SPEED_KMH, _GENTLE_PERMILLE = 80, -6
_GENTLE = Limit(1000.0, "gentle", UNCONFIRMED)
STEEP = Limit(1200.0, "steep", UNCONFIRMED)

# Of passenger trains by the top speed: on descents under 6 ‰, and on those to 10 ‰.
_PASSENGER_M = {100: (1000.0, 1200.0), 140: (1200.0, 1300.0), 160: (1600.0, 1700.0)}
JUST_UNDER_6_PERMILLE, _PASSENGER_PERMILLE = -5.99, -10


def typed(distance_m: float) -> Allowed:
    """A distance from the user's own assignment answers for every case."""
    return Allowed(Limit(distance_m, "typed", UNCONFIRMED))


def own_limit(vehicle: Vehicle, speed_kmh: float, gradient_permille: float) -> Limit | None:
    """
    >>> [own_limit(Vehicle(), 80, gradient).distance_m for gradient in (0, -6, -8)]
    [1060.0, 1000.0, 1200.0]
    >>> [own_limit(Vehicle(is_train=True), speed, 0).distance_m for speed in (80, 90, 100)]
    [1000.0, 1500.0, 1040.0]
    >>> own_limit(Vehicle(is_coach=True), 120, -6).distance_m, own_limit(Vehicle(), 100, -6)
    (1300.0, None)
    """
    if vehicle.is_coach:
        is_covered = gradient_permille >= _PASSENGER_PERMILLE
        return _passenger_limit(speed_kmh, gradient_permille) if is_covered else None
    is_level = not vehicle.is_iron and (gradient_permille >= 0 or vehicle.held_to_level)
    if vehicle.is_train or not is_level:
        if speed_kmh <= _TRACTION_SPEED_KMH:
            return _GENTLE if gradient_permille >= _GENTLE_PERMILLE else STEEP
        if speed_kmh <= PROTECTED_SPEED_KMH:
            return PROTECTION
    return _level_limit(speed_kmh) if is_level else None


@lru_cache(32)
def allowed(vehicle: Vehicle, speed_kmh: float, gradient_permille: float) -> Allowed:
    """
    >>> [(*band[:2], band.limit.distance_m) for band in allowed(Vehicle(), 81, -18).lower]
    [(81, 0, 1060.0), (80, -18, 1200.0), (80, -6, 1000.0)]
    """
    own = own_limit(vehicle, speed_kmh, gradient_permille)
    lower = _lower_bands(vehicle, speed_kmh, gradient_permille)
    if own:
        return Allowed(own, (), lower)
    if vehicle.is_coach:
        return Allowed(_passenger_limit(speed_kmh, gradient_permille), ("gentler",), lower)
    made_for = ("composite",) * vehicle.is_iron + ("level",) * (gradient_permille < 0)
    return Allowed(_level_limit(speed_kmh), made_for, lower)


def _level_limit(speed_kmh: float) -> Limit | None:
    distance_m = universal.allowed_distance(speed_kmh)
    return None if distance_m is None else Limit(distance_m, "level", universal.LIMIT_SOURCE)


def _passenger_limit(speed_kmh: float, gradient_permille: float) -> Limit | None:
    row = next((both for top, both in _PASSENGER_M.items() if speed_kmh <= top), None)
    if row is None:
        return None
    return Limit(row[gradient_permille <= _GENTLE_PERMILLE], "passenger", UNCONFIRMED)


def _lower_bands(vehicle: Vehicle, speed_kmh: float, gradient_permille: float) -> tuple[Band, ...]:
    """On a rise, the gentler track is the level."""
    tops = (
        _PASSENGER_M if vehicle.is_coach else (_TRACTION_SPEED_KMH, *universal.ALLOWED_DISTANCES_M)
    )
    edges = (
        (_PASSENGER_PERMILLE, JUST_UNDER_6_PERMILLE) if vehicle.is_coach else (_GENTLE_PERMILLE,)
    )
    speeds = (speed_kmh, *sorted((top for top in tops if top < speed_kmh), reverse=True))
    gradients = {gradient_permille, 0, *(edge for edge in edges if edge > gradient_permille)}
    bands = [
        Band(speed, gradient, limit)
        for speed, gradient in product(speeds, sorted(gradients))
        if (limit := own_limit(vehicle, speed, gradient))
    ]
    return tuple(
        band
        for band in bands
        if band[:2] != (speed_kmh, gradient_permille)
        and not any(_answers_for(other, band) for other in bands if other is not band)
    )


def _answers_for(band: Band, other: Band) -> bool:
    """A stop that is no easier, within a limit that is no longer."""
    return (
        band.speed_kmh >= other.speed_kmh
        and band.gradient_permille <= other.gradient_permille
        and band.limit.distance_m <= other.limit.distance_m
    )
