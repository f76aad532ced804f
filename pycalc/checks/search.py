"""Finds, by trying designs, the lever ratios and bores at which each check is met.

A coarse grid over all of them shows where the region lies. A second pass tries ratios on both
sides of its edges there, at close bores and at those of real cylinders.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pycalc.catalogue.parts import CYLINDERS, Cylinder
from pycalc.checks.registry import margins
from pycalc.core.expression import Value
from pycalc.models.designed import DesignedWagon
from pycalc.models.project import Project
from pycalc.models.region import BORES_M, USUAL_RATIOS, Region

_COARSE_BORES_M = np.geomspace(BORES_M[0], BORES_M[-1], 9)
# Wider than the usual range, so that a bound is known at the next coarse bore too.
_COARSE_RATIOS = np.geomspace(0.8, 28, 12)
_CLOSE_BORES, _PADDING_MM = 36, 6
# The first pass is good to about this share, and the second to a hundredth of it.
_ROUGH = 0.02
_MET = -5e-10


class _Bounds(NamedTuple):
    """Arrays of checks × cylinders. A check that no ratio affects has only its `slack`."""

    least: Value
    greatest: Value
    slack: Value

    def part(self, cylinders: slice) -> "_Bounds":
        return _Bounds(*(values[:, cylinders] for values in self))

    def joined(self, *others: "_Bounds") -> "_Bounds":
        return _Bounds(*map(np.hstack, zip(self, *others, strict=True)))

    def spread(self, known_m: Value, bores_m: Value) -> "_Bounds":
        """At other bores. A block's force goes as the ratio times the piston's area."""
        place = np.interp(bores_m**2, known_m**2, np.arange(len(known_m)))
        before = np.minimum(place.astype(np.intp), len(known_m) - 2)

        def between(values: Value) -> Value:
            return values[:, before] + (place - before) * np.diff(values)[:, before]

        return _Bounds(
            1 / between(1 / self.least), 1 / between(1 / self.greatest), between(self.slack)
        )

    def edges(self) -> tuple[Value, Value]:
        return self.least.max(axis=0), self.greatest.min(axis=0)

    def may_pass(self) -> Value:
        """At each cylinder, as far as the first pass can tell."""
        low, high = self.edges()
        low, high = np.maximum(low, USUAL_RATIOS[0]), np.minimum(high, USUAL_RATIOS[1])
        return (high > (1 - 3 * _ROUGH) * low) & (self.slack.min(axis=0) > -_ROUGH)


@lru_cache(4)
def search(project: Project, own: Cylinder) -> Region:
    """The `own` cylinder's spring is kept at every bore. Callers only read the result."""
    stencil_tf = project.consist.needed_stencil_tf if project.consist else None
    if project.consist and stencil_tf:
        project = project.but(consist=project.consist.stencilled(stencil_tf))
    real = np.array([own, *CYLINDERS.values()]).T

    def cylinders(bores_m: Value) -> Value:
        bored = np.repeat(real[:, :1], len(bores_m), axis=1)
        bored[0] = bores_m
        return np.hstack([bored, real])

    others, reals = slice(-real.shape[1]), slice(-real.shape[1], None)
    tried = cylinders(_COARSE_BORES_M)
    names, hopeless, coarse = _try(project, tried, np.tile(_COARSE_RATIOS, (tried.shape[1], 1)))
    rough = coarse.part(others).spread(_COARSE_BORES_M, BORES_M).joined(coarse.part(reals))
    window, close = _window(rough.part(others))
    if close.size or rough.part(reals).may_pass().any():
        columns = np.append(close, np.arange(len(BORES_M), rough.least.shape[1]))
        edges = np.array(rough.edges())[:, columns]
        fine = _try(project, cylinders(BORES_M[close]), _around(edges))[2]
        _correct(rough.part(reals), fine.part(reals))
        if close.size:
            _correct(rough.part(window), fine.part(others).spread(BORES_M[close], BORES_M[window]))

    def region(bores_m: Value, bounds: _Bounds, catalogue: Region | None = None) -> Region:
        greatest = np.where(bounds.slack < _MET, 0, bounds.greatest)
        return Region(bores_m, names, bounds.least, greatest, hopeless, stencil_tf, catalogue)

    bore_m, count = own.cylinder_bore_m, len(BORES_M)
    before, after = (int(np.searchsorted(BORES_M, bore_m, side)) for side in ("left", "right"))
    order = np.r_[:before, count, after:count]
    return region(
        np.append(BORES_M, bore_m)[order],
        _Bounds(*(values[:, order] for values in rough)),
        region(real[0, 1:], rough.part(slice(count + 1, None))),
    )


def _try(
    project: Project, cylinders: Value, ratios: Value
) -> tuple[tuple[str, ...], tuple[str, ...], _Bounds]:
    """Each cylinder, which is a column of data, with its own row of rising ratios.

    Gives the checks that depend on the design, those that do not and fail, and the former's bounds.
    """
    tried = Cylinder(*np.repeat(cylinders, ratios.shape[1], axis=1))
    slacks, hopeless = {}, []
    with np.errstate(all="ignore"):
        for _, margin in margins(DesignedWagon(project, tried, ratios.ravel())):
            if np.size(slack := margin.slack) > 1:
                slacks[margin.name] = slack
            elif slack < _MET:
                hopeless.append(margin.name)
        grid = np.array(list(slacks.values())).reshape(-1, *ratios.shape)
        return tuple(slacks), tuple(hopeless), _crossings(np.log(ratios), grid)


def _crossings(log_ratios: Value, slack: Value) -> _Bounds:
    """The ends of the last run of passing ratios; `slack` is checks × cylinders × ratios."""
    count, is_met = slack.shape[2], slack >= _MET
    places = np.arange(count)
    last = (is_met * (places + 1)).max(axis=2) - 1
    # What no ratio meets wants a smaller one than any if it loses by the ratio, or else a greater.
    last[(last < 0) & (slack[..., -1] >= slack[..., 0])] = count
    first = ((~is_met & (places < last[..., None])) * (places + 1)).max(axis=2)
    checks, cylinders = np.indices(last.shape, sparse=True)

    def before(place: Value) -> Value:
        after = np.minimum(np.maximum(place, 1), count - 1)
        # The inverse of the slack's own scale: most checks are then straight lines in logarithms.
        y0, y1 = (np.arctanh(0.999999 * slack[checks, cylinders, at]) for at in (after - 1, after))
        x0, x1 = log_ratios[cylinders, after - 1], log_ratios[cylinders, after]
        inside = np.exp(x0 + (x1 - x0) * np.fmin(np.fmax(y0 / (y0 - y1), 0), 1))
        beyond = np.where(place < 1, _COARSE_RATIOS[0], _COARSE_RATIOS[-1])
        return np.where(place == after, inside, beyond)

    is_flat = (slack == slack[..., :1]).all(axis=(1, 2))[:, None]
    return _Bounds(
        np.where(is_flat, _COARSE_RATIOS[0], before(first)),
        np.where(is_flat, _COARSE_RATIOS[-1], before(last + 1)),
        np.where(is_flat, slack[..., 0], 1.0),
    )


def _window(rough: _Bounds) -> tuple[slice, Value]:
    """The places among `BORES_M` where some design may pass, and a few close ones among them."""
    places = np.flatnonzero(rough.may_pass())
    if not places.size:
        return slice(0), places
    first, last = max(places[0] - _PADDING_MM, 0), min(places[-1] + _PADDING_MM, len(BORES_M) - 1)
    close = np.linspace(first, last, min(_CLOSE_BORES, last - first + 1)).round().astype(np.intp)
    return slice(first, last + 1), close


def _around(edges: Value) -> Value:
    """For each cylinder, ratios at its two edges and beside them, and the coarse grid's ends."""
    ends = _COARSE_RATIOS[[0, -1]]
    near = np.clip(np.vstack([edges * (1 - _ROUGH), edges, edges * (1 + _ROUGH)]), *ends)
    return np.sort(np.vstack([near, np.repeat(ends[:, None], edges.shape[1], axis=1)]), axis=0).T


def _correct(rough: _Bounds, fine: _Bounds) -> None:
    """In place. The second pass knows only the bounds that are at an edge or near it."""
    low, high = fine.edges()
    is_near = fine.least > low * (1 - _ROUGH)
    rough.least[:] = np.where(is_near, fine.least, np.minimum(rough.least, low * (1 - _ROUGH)))
    is_near = fine.greatest < high * (1 + _ROUGH)
    rough.greatest[:] = np.where(
        is_near, fine.greatest, np.maximum(rough.greatest, high * (1 + _ROUGH))
    )
    rough.slack[:] = fine.slack
