"""From the trend of measured stops to the coefficient, its equivalents and the train."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pycalc.catalogue.distances import Band
from pycalc.core.expression import Value
from pycalc.core.solution import Cell
from pycalc.core.sources import DERIVED, SAFRONOV_2025
from pycalc.core.worksheet import Worksheet
from pycalc.figures import trials as figures
from pycalc.formulas import mass, universal
from pycalc.formulas.friction import MATERIALS
from pycalc.formulas.trend import equivalence_ratio
from pycalc.methods import brake_force
from pycalc.methods import stop as stopping
from pycalc.methods.names import COEFFICIENT_NAMES, COEFFICIENTS
from pycalc.methods.power_laws import warn_if_unconfirmed
from pycalc.methods.wagon import axle_load
from pycalc.models.brake import TRAIN_GRADIENTS
from pycalc.simulation import Braking, Wave, coefficient_for, stop
from pycalc.statistics.trend import Trend

# The power law is fitted to stops with these multiples of the exact coefficient.
_MULTIPLES = np.geomspace(2 / 3, 3 / 2, 9)
_EQUIVALENTS = ("composite", "cast_iron")


class Found(NamedTuple):
    """Arrays over the round speeds at which a coefficient exists; `own` is the chosen speed's."""

    braking: Braking
    distances_m: Value
    own: int

    def at_own_speed(self) -> Braking:
        speed_kmh, coefficient = self.braking.speed_kmh, self.braking.coefficient
        return self.braking.but(
            speed_kmh=float(speed_kmh[self.own]), coefficient=float(coefficient[self.own])
        )


def tested_wagon(sheet: Worksheet) -> Braking:
    """The wagon at the chosen speed, with its coefficient still unknown."""
    sheet.section("trials.coefficient")
    sheet.apply(mass.gross_mass)
    axle_load(sheet)
    braking = stopping.chosen_braking(sheet, sheet["speed_kmh"], sheet["mass_t"], "pressure_record")
    if braking.method == "actual":
        warn_if_unconfirmed(sheet, braking)
    return braking


def is_iron(sheet: Worksheet) -> bool:
    return sheet.choice("method") != "disc" and sheet.choice("material") == "cast_iron"


def write_coefficient(sheet: Worksheet, braking: Braking, trend: Trend) -> Found | None:
    """None if no coefficient gives the trend's distance at the chosen speed."""
    name, own_kmh = COEFFICIENTS[braking.method], sheet["speed_kmh"]
    speeds = trend.round_speeds(own_kmh)
    speeds = speeds[(trend.fit.at(speeds) > 0) | (speeds == own_kmh)]
    distances = np.where(speeds == own_kmh, sheet["distance_m"], trend.fit.at(speeds))
    edges = np.maximum(sheet["distance_m"] + sheet["band_m"] * np.array([1, -1]), 1e-3)
    tried = braking.but(speed_kmh=np.append(speeds, [own_kmh] * 2))
    exact, bounds = np.split(coefficient_for(tried, np.append(distances, edges)), [-2])
    exists = (exact > 0) & (exact < np.inf)
    if not exists[speeds == own_kmh].all():
        key = "trials.too_short" if exact[speeds == own_kmh].any() else "trials.too_long"
        sheet.warn(key, speeds_kmh=(own_kmh,))
        return None
    for key, failed in (("trials.too_short", exact == np.inf), ("trials.too_long", exact == 0)):
        if failed.any():
            sheet.warn(key, speeds_kmh=tuple(speeds[failed].tolist()))
    cases = braking.but(speed_kmh=speeds[exists], coefficient=exact[exists])
    found = Found(cases, distances[exists], cases.speed_kmh.tolist().index(own_kmh))

    sheet.say("trials.coefficient_explained")
    sheet.record(name, cases.coefficient[found.own], stopping.source_of(braking), digits=4)
    names = COEFFICIENT_NAMES[braking.method]
    for side, bound in zip((names.least, names.greatest), bounds, strict=True):
        if 0 < bound < math.inf:
            sheet.record(side, bound, DERIVED, digits=4)
    if braking.method != "disc":
        brake_force.complete_blocks(sheet)
    sheet.detail(lambda: _power_laws(sheet, found, trend))
    sheet.figure("trial_coefficient", lambda: figures.coefficients(name, cases, found.own, trend))
    return found


def _power_laws(sheet: Worksheet, found: Found, trend: Trend) -> None:
    braking, name = found.braking, COEFFICIENTS[found.braking.method]
    fitted = COEFFICIENT_NAMES[braking.method].fitted
    around = _MULTIPLES[:, None] * braking.coefficient
    distances = stop(braking.but(coefficient=around)).distance_m
    # On a descent the weaker brakes may not stop; the exact one and those above it always do.
    lines = [
        np.polyfit(np.log(stops[stops < np.inf]), np.log(coefficients[stops < np.inf]), 1)
        for stops, coefficients in zip(distances.T, around.T, strict=True)
    ]
    sheet.section("trials.power_law")
    sheet.say("trials.power_law_explained")
    source = SAFRONOV_2025.equation(41 if braking.method == "disc" else 34)
    exponents, intercepts = np.transpose(lines)
    with np.errstate(over="ignore", invalid="ignore"):
        factors = np.exp(intercepts)
        estimates = universal.coefficient_for(found.distances_m, factors, exponents)
    if np.isfinite(estimates[found.own]):
        sheet.record("coefficient_factor", factors[found.own], source)
        sheet.record("coefficient_exponent", exponents[found.own], source)
        sheet.apply(universal.coefficient_for, into=fitted, source=source, digits=4)
    columns = {
        "speed_kmh": braking.speed_kmh,
        "distance_m": found.distances_m,
        "band_m": trend.band_m(braking.speed_kmh).round(1),
        "coefficient_factor": factors,
        "coefficient_exponent": exponents,
        fitted: estimates,
        name: braking.coefficient,
    }
    sheet.table("trials.coefficients_table", list(columns), _rows(*columns.values()), digits=4)


def write_equivalents(sheet: Worksheet, found: Found) -> None:
    """The calculated coefficients with which either kind of block gives the same distances."""
    composite, iron = _equivalents(found.at_own_speed(), float(found.distances_m[found.own]))
    if not _exist(composite, iron):
        return
    sheet.section("trials.equivalence")
    sheet.say("trials.equivalence_explained")
    sheet.record("composite_coefficient", composite, DERIVED, digits=4)
    sheet.record("cast_iron_coefficient", iron, DERIVED, digits=4)
    sheet.apply(equivalence_ratio, digits=4)
    sheet.detail(lambda: _equivalence_table(sheet, found))
    own = sheet["speed_kmh"], sheet["composite_coefficient"], sheet["cast_iron_coefficient"]
    composite, iron = _blocks(found.braking)
    sheet.figure("trial_equivalence", lambda: figures.equivalence(composite, iron, *own))


def _blocks(braking: Braking) -> list[Braking]:
    return [braking.but(method="calculated", material=MATERIALS[kind]) for kind in _EQUIVALENTS]


def _equivalents(braking: Braking, distance_m: Value) -> list[Value]:
    return [
        braking.coefficient
        if braking.method == "calculated" and other.material is braking.material
        else coefficient_for(other, distance_m)
        for other in _blocks(braking)
    ]


def _exist(composite: Value, iron: Value) -> Value:
    return (np.minimum(composite, iron) > 0) & (np.maximum(composite, iron) < np.inf)


def _equivalence_table(sheet: Worksheet, found: Found) -> None:
    composite, iron = _equivalents(found.braking, found.distances_m)
    exists = _exist(composite, iron)
    composite, iron = composite[exists], iron[exists]
    sheet.table(
        "trials.equivalence_table",
        ("speed_kmh", "composite_coefficient", "cast_iron_coefficient", "equivalence_ratio"),
        _rows(found.braking.speed_kmh[exists], composite, iron, equivalence_ratio(iron, composite)),
        digits=4,
    )


def write_train(sheet: Worksheet, found: Found) -> None:
    sheet.section("trials.train")
    stopping.write_train(sheet, found.at_own_speed())
    speeds, distances = found.braking.speed_kmh, sheet.detail(lambda: _train_table(sheet, found))
    sheet.figure(
        "trial_train",
        lambda: figures.train(
            speeds, found.distances_m, distances(), sheet.get("allowed_distance_m")
        ),
    )


def train_distances(sheet: Worksheet, found: Found, bands: Sequence[Band]) -> Value:
    """Each with the coefficient that the trials show at its speed, or at the nearest one."""
    braking, speeds_kmh = found.braking, [band.speed_kmh for band in bands]
    train = braking.but(
        coefficient=np.interp(speeds_kmh, braking.speed_kmh, braking.coefficient),
        speed_kmh=speeds_kmh,
        gradient_permille=[band.gradient_permille for band in bands],
        wave=Wave(int(sheet["wagons"]), sheet["wave_lag_s"]),
    )
    return stop(train).distance_m


def _train_table(sheet: Worksheet, found: Found) -> Value:
    """Returns the train's distances, as an array of gradients × speeds."""
    train = found.braking.but(
        wave=Wave(int(sheet["wagons"]), sheet["wave_lag_s"]),
        gradient_permille=np.array(list(TRAIN_GRADIENTS.values()))[:, None],
    )
    distances = stop(train).distance_m
    sheet.table(
        "trials.train_table",
        ("speed_kmh", "distance_m", *TRAIN_GRADIENTS),
        _rows(train.speed_kmh, found.distances_m, *distances),
        digits=4,
    )
    return distances


def _rows(*columns: Value) -> list[Sequence[Cell]]:
    """A distance that is never covered is an empty cell."""
    rows = np.transpose(columns).tolist()
    return [[value if math.isfinite(value) else None for value in row] for row in rows]
