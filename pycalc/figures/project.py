"""The design map: where over bore and lever ratio every check passes."""

from collections.abc import Iterable, Iterator
from typing import cast

import numpy as np

from pycalc import wagon
from pycalc.base.messages import Message, message
from pycalc.core.expression import Value
from pycalc.core.figures import Plot, Series, SeriesStyle
from pycalc.models.region import USUAL_RATIOS, Design, Region, bound_label

_MARGIN_M = 0.025


def design_map(region: Region, own: Design, failed: Iterable[str]) -> Plot:
    """Lines are drawn for the checks that bound the region, and for those that `own` fails."""
    passing = np.flatnonzero(region.passing)
    # Just outside the region are the checks that close it; with none, those that nearly open it.
    seen = np.arange(passing[0] - 1, passing[-1] + 2) if passing.size else [region.most_open]
    seen = np.clip(seen, 0, len(region.bores_m) - 1)
    names = dict.fromkeys([*region.bounding_any(seen), *failed])

    edges_m = (*region.bores_m[seen[[0, -1]]], own.cylinder_bore_m)
    margin_m = _MARGIN_M if passing.size else 3 * _MARGIN_M
    view = (region.bores_m >= min(edges_m) - margin_m) & (region.bores_m <= max(edges_m) + margin_m)
    ratios = np.concatenate([region.low[seen], region.high[seen], [own.lever_ratio]])
    ratios = np.clip(ratios, wagon.LEVER_RATIO.low, wagon.LEVER_RATIO.high)
    if passing.size:
        ratios = np.concatenate([region.low[passing], region.high[passing], [own.lever_ratio]])
    span = 0.75 * ratios.min(), 1.2 * ratios.max()

    series = _passing(region, passing) if passing.size else []
    for name in names:
        series += _lines(region, name, view, span)
    mark = Series(Message("project.your_design"), [own.cylinder_bore_m], [own.lever_ratio], "case")
    return Plot("cylinder_bore_m", "lever_ratio", (*series, mark))


def _passing(region: Region, passing: Value) -> list[Series]:
    """The region, and the spans of the catalogue's cylinders."""
    outline: list[tuple[float, float]] = []
    for run in np.split(passing, np.flatnonzero(np.diff(passing) > 1) + 1):
        outline += zip(region.bores_m[run], region.low[run], strict=True)
        outline += zip(region.bores_m[run[::-1]], region.high[run[::-1]], strict=True)
        outline.append((np.nan, np.nan))
    bores_m, ratios = np.array(outline[:-1]).T
    name = Message("project.all_pass")
    if region.stencil_tf:
        name = message("project.all_pass_stencilled", stencil_tf=region.stencil_tf)
    series = [Series(name, bores_m, ratios, "area")]
    if (parts := region.catalogue) and parts.passing.any():
        ends = np.concatenate([parts.low[parts.passing], parts.high[parts.passing]])
        name = Message("project.usual_bores")
        series.append(Series(name, np.tile(parts.bores_m[parts.passing], 2), ends, "points"))
    return series


def _lines(region: Region, name: str, view: Value, span: tuple[float, float]) -> Iterator[Series]:
    """Solid for a least ratio, and in the style of a limit for a greatest ratio or bore."""
    if name not in region.checks:
        return
    label, at = bound_label(name), region.checks.index(name)
    if (edges := np.flatnonzero(np.diff(region.greatest[at] > 0))).size:
        yield Series(label, [region.bores_m[edges[0]]] * 2, span, "limit")
    for bounds, style in ((region.least, "line"), (region.greatest, "limit")):
        is_bound = (bounds[at] > USUAL_RATIOS[0] / 1.5) & (bounds[at] < USUAL_RATIOS[1] * 1.5)
        if (shown := view & is_bound & (bounds[at] >= span[0]) & (bounds[at] <= span[1])).any():
            drawn = np.where(shown, bounds[at], np.nan)[view]
            yield Series(label, region.bores_m[view], drawn, cast("SeriesStyle", style))
