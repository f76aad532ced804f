"""The schemes of rigging: each one's ratio from its levers, and the forces in its rods and pins."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from pycalc.base.messages import Message
from pycalc.catalogue.wagons import SCHEMES
from pycalc.core.expression import Value
from pycalc.core.figures import Drawing
from pycalc.core.worksheet import Worksheet
from pycalc.figures.rigging import Rigging, rigging_scheme
from pycalc.formulas import parking, rigging
from pycalc.models.levers import PAIRS, Levers, LoadedLever

WITH_BOGIE_LEVERS = {"scheme": tuple(key for key in ("by_parts", *SCHEMES) if key != "caliper")}


class Lever(NamedTuple):
    """The names of a lever's force at one end, its arms from there, and the forces that follow."""

    force: str
    near_arm: str
    far_arm: str
    middle_force: str
    end_force: str


def require_fit(sheet: Worksheet) -> None:
    """A chosen scheme must suit the brake and the counts."""
    if (scheme := SCHEMES.get(key := sheet.choice("scheme"))) is None:
        return
    name = Message(f"option.scheme.{key}")
    if key == "caliper":
        if sheet.chose("method", "actual", "calculated"):
            sheet.reject("method", "scheme.needs_discs", scheme=name)
        if sheet.chose("coefficient_from", "table", "simulation"):
            sheet.reject("coefficient_from", "scheme.needs_coefficient")
    elif sheet.chose("method", "disc"):
        sheet.reject("scheme", "scheme.needs_blocks", scheme=name)
    elif (blocks := sheet["blocks"] / sheet["cylinders"]) != scheme.cylinder_blocks:
        counts = {"own": scheme.cylinder_blocks or 0, "given": blocks}
        sheet.reject("scheme", "scheme.other_blocks", scheme=name, **counts)
    elif key == "clasp" and sheet["blocks"] != 4 * sheet["axles"]:
        sheet.reject("axles", "scheme.clasp_axles", axles=sheet["blocks"] / 4)
    elif key != "clasp" and sheet["blocks"] > 2 * sheet["axles"]:
        sheet.reject("axles", "scheme.few_axles", scheme=name, axles=sheet["blocks"] / 2)
    elif key == "eight_axle" and sheet.chose("material", "cast_iron", "phosphorous"):
        sheet.reject("material", "scheme.composite_only")


def write_bogie_ratio(sheet: Worksheet) -> str:
    """The ratio after the cylinder lever. Returns the scheme to draw.

    With the scheme `by_parts`, `lever_pairs` must be on the sheet.
    """
    kind = "caliper" if _has_discs(sheet) else sheet.choice("scheme")
    if kind == "by_parts":
        kind = _nearest_scheme(sheet)
        sheet.apply(rigging.bogie_ratio)
        return kind
    sheet.say(f"scheme.{kind}")
    if kind == "caliper":
        if (pads := sheet.apply(parking.brake_blocks, into="bogie_lever_ratio")) != 2:
            sheet.warn("caliper.one_drawn", pads=pads)
    elif kind == "clasp":
        sheet.apply(rigging.chain_ratio)
        sheet.apply(rigging.clasp_ratio)
    else:
        sheet.apply(rigging.bogie_ratio, lever_pairs=PAIRS[kind])
    return kind


def levers_of(sheet: Worksheet) -> Levers:
    scheme = "caliper" if _has_discs(sheet) else sheet.choice("scheme")
    return sheet.model(Levers, scheme=scheme, lever_pairs=sheet.get("lever_pairs"))


def _nearest_scheme(sheet: Worksheet) -> str:
    pairs = sheet["lever_pairs"]
    is_clasp = sheet["blocks"] == 4 * sheet["axles"]
    if pairs == 4 and is_clasp and math.isclose(sheet.value(rigging.chain_ratio), 1):
        kind = "clasp"
    else:
        kind = "symmetric" if pairs > 1 else "per_bogie"
    if kind == "clasp" or pairs == PAIRS[kind]:
        sheet.say(f"scheme.{kind}")
    else:
        sheet.warn("scheme.not_drawn", pairs=pairs)
    return kind


def hole_position(sheet: Worksheet, ratio: str, driving: str, driven: str) -> None:
    """The arms of the cylinder lever that give the ratio of that name."""
    sheet.apply(rigging.driving_arm, into=driving, lever_ratio=ratio)
    sheet.apply(rigging.driven_arm, into=driven, hole_arm_a_m=driving)


def levers(kind: str, piston: str, arm_a: str, arm_b: str) -> list[Lever]:
    """From the cylinder to the blocks, under the piston rod force of that name."""
    first = Lever(piston, arm_a, arm_b, "fulcrum_force_kn", "pull_rod_force_kn")
    if kind == "caliper":
        return [first]
    pull = "bogie_rod_force_kn" if kind == "eight_axle" else first.end_force
    return [
        first,
        Lever(pull, "arm_c_m", "arm_d_m", "live_beam_force_kn", "strut_force_kn"),
        Lever("strut_force_kn", "arm_e_m", "arm_f_m", "dead_beam_force_kn", "anchor_force_kn"),
    ]


def write_statics(sheet: Worksheet, chain: list[Lever]) -> None:
    """Forces in the rods and pins, without friction."""
    for force, near, far, middle, end in chain:
        if force == rigging.equalised_force.result:
            sheet.apply(rigging.equalised_force)
        for balance, into in ((rigging.middle_force, middle), (rigging.end_force, end)):
            sheet.apply(balance, into=into, force_kn=force, near_arm_m=near, far_arm_m=far)
    if "chain_ratio" in sheet:
        sheet.say("scheme.second_wheelset")


def statics(sheet: Worksheet, chain: list[Lever], piston_kn: float) -> dict[str, float]:
    """The arms, and the forces under `piston_kn`, with nothing written."""
    arms = {"arm_a_m": sheet[chain[0].near_arm], "arm_b_m": sheet[chain[0].far_arm]}
    arms |= {arm: sheet[arm] for lever in chain[1:] for arm in (lever.near_arm, lever.far_arm)}
    first = LoadedLever(piston_kn, arms["arm_a_m"], arms["arm_b_m"])
    forces = {}
    for names, lever in zip(chain, levers_of(sheet).loaded(first), strict=True):
        forces[names.force] = lever.force_kn
        forces[names.middle_force] = lever.middle_force_kn
        forces[names.end_force] = lever.end_force_kn
    return arms | forces


def drawing(sheet: Worksheet, kind: str, chain: list[Lever], arms_are_inputs: bool) -> Drawing:
    piston, model = chain[0].force, levers_of(sheet)

    def ratio(arms: Mapping[str, Value]) -> Value:
        of_bogie = {name: arm for name, arm in arms.items() if hasattr(model, name)}
        rest = replace(model, **of_bogie).bogie_lever_ratio
        return rigging.ratio_from_arms(arms["arm_a_m"], arms["arm_b_m"], rest)

    values = statics(sheet, chain, sheet[piston]) | {"lever_ratio": sheet["lever_ratio"]}
    return rigging_scheme(kind, Rigging(values, piston, ratio, arms_are_inputs))


def _has_discs(sheet: Worksheet) -> bool:
    return sheet.chose("method", "disc") or sheet.chose("scheme", "caliper")
