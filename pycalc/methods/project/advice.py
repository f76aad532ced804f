"""The change that mends a design that fails: one with which the project is green."""

from collections.abc import Mapping

import numpy as np

from pycalc import wagon
from pycalc.catalogue.parts import CYLINDERS
from pycalc.core.worksheet import Worksheet
from pycalc.models.region import Design, Region, middle_ratio

STENCIL = "axle_force_tf"


def advised_inputs(sheet: Worksheet, region: Region, own: Design) -> dict[str, float | str] | None:
    """The user's cylinder is kept if it is of a usual size and will do, and so is the ratio."""
    at = region.index(own.cylinder_bore_m)
    # A cylinder that was chosen and then given another bore is no cylinder to keep.
    is_void = "cylinder" in sheet.judgement.idle and not sheet.is_default("cylinder")
    with_own: Mapping[str, float | str] | None = None
    if not is_void and (ratio := region.ratio(at)):
        keeps_ratio = (
            region.stencil_tf and region.low[at] * 1.001 < own.lever_ratio < region.high[at] / 1.001
        )
        with_own = {} if keeps_ratio else {"lever_ratio": ratio}
    design = with_own
    if with_own is None or (with_own and own.cylinder_bore_m not in wagon.USUAL_BORES_M):
        design = _from_catalogue(region, own.cylinder_bore_m) or with_own
    if design is None:
        return None
    return {**design, STENCIL: region.stencil_tf} if region.stencil_tf else dict(design)


def _from_catalogue(region: Region, bore_m: float) -> dict[str, float | str] | None:
    """The nearest cylinder that will do, with its own data."""
    parts = region.catalogue
    assert parts is not None
    for at in np.argsort(abs(parts.bores_m - bore_m)):
        if ratio := parts.ratio(at):
            # If it can, the ratio also suits one who types the bore and keeps the old spring.
            same = region.index(parts.bores_m[at])
            both = middle_ratio(
                max(parts.low[at], region.low[same]), min(parts.high[at], region.high[same])
            )
            key, part = list(CYLINDERS.items())[at]
            return {"lever_ratio": both or ratio, "cylinder": key, **part._asdict()}
    return None
