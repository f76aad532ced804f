"""Figures of the parking brake."""

import math

import numpy as np

from pycalc.core.expression import GRAVITY
from pycalc.core.figures import Disc, Drawing, Plot, Point, Series, Stroke, Tag
from pycalc.core.messages import Message
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import parking


def gradient_against_load(sheet: Worksheet) -> Plot:
    load_t = np.linspace(0, max(1.25 * sheet["load_t"], 40), 61)
    ends = load_t[[0, -1]]
    curves = [
        Series(
            Message(f"option.friction_basis.{basis}"),
            load_t,
            parking.holding_gradient(
                sheet["total_force_kn"],
                sheet[f"{basis}_friction"],
                sheet["parking_brakes"],
                sheet["tare_t"] + load_t,
                sheet["radius_ratio"],
            ),
            "line" if basis == sheet.choice("friction_basis") else "dashed",
        )
        for basis in ("per_block", "total")
    ]
    required = [sheet["required_gradient_permille"]] * 2
    held = [sheet["holding_gradient_permille"]]
    return Plot(
        "load_t",
        "holding_gradient_permille",
        (
            *curves,
            Series(Message("quantity.required_gradient_permille.label"), ends, required, "limit"),
            Series(Message("plot.this_case"), [sheet["load_t"]], held, "case"),
        ),
    )


def forces_on_gradient(sheet: Worksheet) -> Drawing:
    """The wagon on the required gradient, which is drawn steeper than it is so as to be seen."""
    required = sheet["required_gradient_permille"]
    slope = math.radians(4 + required / 12)

    def at(along: float, up: float) -> Point:
        return (
            310 + along * math.cos(slope) - up * math.sin(slope),
            120 + along * math.sin(slope) + up * math.cos(slope),
        )

    weight_kn = GRAVITY * sheet["mass_t"]
    pull_kn = weight_kn * required / 1000
    hold_kn = weight_kn * sheet["holding_gradient_permille"] / 1000
    # Pull and hold share a scale, so the longer arrow is the one that wins.
    pull, hold = (max(16, 120 * force / max(pull_kn, hold_kn)) for force in (pull_kn, hold_kn))
    centre, foot = at(0, 88), at(-280, 0)
    shapes: list[Stroke | Disc | Tag] = [
        Stroke((foot, at(290, 0)), "heavy"),
        Stroke((foot, (590, foot[1])), "dashed"),
        Tag((590, foot[1] + 14), "required_gradient_permille", required, "end"),
        Stroke((at(-150, 52), at(150, 52), at(150, 124), at(-150, 124)), "body"),
    ]
    braked = round(4 * sheet["braked_share"]) or 1
    for number, along in enumerate((122, 66, -66, -122)):
        shapes += [Disc(at(along, 22), 21, "wheel"), Disc(at(along, 22), 3)]
        if number < braked:
            side = along + (25 if number % 2 else -25)
            shapes.append(Stroke((at(side, 12), at(side, 32)), "heavy"))
    shapes += [
        Stroke((centre, (centre[0], 30)), "force"),
        Tag((centre[0] + 12, 34), "weight_kn", weight_kn, "start", is_force=True),
        Stroke((centre, at(-pull, 88)), "force"),
        Tag(at(-160, 96), "downhill_force_kn", pull_kn, "end", is_force=True),
        Disc(centre, 4, "fixed_pin"),
        Stroke((at(150, 12), at(150 + hold, 12)), "force"),
        Tag(at(165, 46), "holding_force_kn", hold_kn, "start", is_force=True),
        Tag(at(95, 146), "total_force_kn", sheet["total_force_kn"]),
    ]
    return Drawing(620, 310, shapes)
