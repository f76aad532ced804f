"""The project's verdict, and what it says of the designs that would pass."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pycalc.base.messages import Message, message
from pycalc.core.solution import Advice, Check
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.methods import limits, provision
from pycalc.methods.project.advice import STENCIL, advised_inputs
from pycalc.methods.project.inputs import GREATEST_USUAL_STENCIL_TF
from pycalc.models.provision import Provision
from pycalc.models.region import Design, Region, bound_label

_MOST_NAMED = 3
# Inputs that leave a catalogue wagon what it is, with no train of its own to be judged.
_OF_THE_WAGON = {"wagon", "material", "load_control"}
_OWN_STOPS = ("loaded_distance", "empty_distance", "load_distance", "train_distance")
_RESERVED = "reserved"


def green_region(sheet: Worksheet, region: Region) -> Region:
    """Nothing is offered as passing under a reservation that no ratio or bore would lift."""
    if (region.stencil_tf or 0) > GREATEST_USUAL_STENCIL_TF:
        hopeless = (*region.hopeless, "provision_force")
    elif region.passing.any() and _standing_reason(sheet, region):
        hopeless = (_RESERVED,)
    else:
        return region
    assert region.catalogue
    return replace(
        region, hopeless=hopeless, catalogue=replace(region.catalogue, hopeless=hopeless)
    )


def _standing_reason(sheet: Worksheet, region: Region) -> Message | None:
    of_design = {*Design._fields, *region.checks, *[STENCIL] * bool(region.stencil_tf)}
    reservations = sheet.judgement.reservations
    return next((each.reason for each in reservations if each.origin not in of_design), None)


def write_region(sheet: Worksheet, region: Region, own: Design) -> None:
    sheet.section("project.region")
    if not region.passing.any():
        sheet.detail(lambda: sheet.say("project.no_region", cause=_why_none(sheet, region, True)))
        return
    if region.stencil_tf:
        sheet.say("project.region_stencilled", stencil_tf=region.stencil_tf)
    bores_m, at = region.bores_m[region.passing], region.index(own.cylinder_bore_m)
    sheet.say("project.region_found", least_m=bores_m[0], greatest_m=bores_m[-1])
    if region.passing[at]:
        lower, upper = region.bounding(at)
        sheet.say("project.bounded_by", lower=bound_label(lower), upper=bound_label(upper))
        sheet.record("least_passing_ratio", region.low[at], DERIVED, digits=4)
        sheet.record("greatest_passing_ratio", region.high[at], DERIVED, digits=4)
    else:
        sheet.say("project.other_bore")


def failed_checks(sheet: Worksheet) -> list[Check]:
    return [check for check in sheet.checks if not check.passed]


def verdict(
    sheet: Worksheet, region: Region, own: Design, train: Provision | None
) -> tuple[Message, Advice | None]:
    advice = None
    if failed := failed_checks(sheet):
        inputs = advised_inputs(sheet, region, own)
        remedy = _remedy(sheet, inputs) if inputs else _why_none(sheet, region)
        sentence = _failure(sheet, failed, remedy)
        advice = Advice(Message("project.apply_advice"), inputs) if inputs else None
    else:
        design = {"ratio": own.lever_ratio, "bore_m": own.cylinder_bore_m}
        sentence = message("project.passes", checks=len(sheet.checks), **design)
        sentence = limits.with_governing_case(sheet, "pass", sentence, *_OWN_STOPS)[1]
    if train:
        sentence = message(
            "project.with_speed", verdict=sentence, speed=provision.speed_sentence(train)
        )
    return sentence, advice


def _failure(sheet: Worksheet, failed: Sequence[Check], remedy: Message) -> Message:
    if [check.name for check in failed] == ["provision_force"]:
        forces = {"total_tf": failed[0].provided, "required_tf": failed[0].required}
        return message("project.not_provided", remedy=remedy, **forces)
    # A missed band goes first, since only the verdict says which stop that is.
    names = tuple(map(_named, sorted(failed, key=lambda check: check.case is None)))
    is_unconfirmed = all(check.source.standing == "unconfirmed" for check in failed)
    if is_unconfirmed and not sheet.chose("wagon", "papers") and sheet.changed() <= _OF_THE_WAGON:
        is_iron = sheet.chose("material", "cast_iron", "phosphorous")
        return message(
            "project.old_design" if is_iron else "project.typical_wagon", names=names, remedy=remedy
        )
    key = "project.fails" if len(failed) <= _MOST_NAMED else "project.fails_many"
    counts = {"failed": len(failed), "checks": len(sheet.checks)}
    return message(key, names=names[:_MOST_NAMED], remedy=remedy, **counts)


def _named(check: Check) -> Message:
    label = bound_label(check.name)
    return message(f"project.in_case.{check.name}", case=check.case) if check.case else label


def _remedy(sheet: Worksheet, inputs: Mapping[str, float | str]) -> Message:
    if "lever_ratio" not in inputs:
        own_tf = sheet["equivalent_axle_force_tf"]
        return message("project.remedy_stencil", stencil_tf=inputs[STENCIL], own_tf=own_tf)
    bore_m = inputs.get("cylinder_bore_m", sheet["cylinder_bore_m"])
    design = {"ratio": inputs["lever_ratio"], "bore_m": bore_m}
    if STENCIL in inputs:
        return message("project.remedy_both", stencil_tf=inputs[STENCIL], **design)
    return message("project.remedy", **design)


def _why_none(sheet: Worksheet, region: Region, in_full: bool = False) -> Message:
    """A verdict blames checks that fail now, and names another only if just two ratios clash."""
    if region.hopeless == (_RESERVED,):
        return message("project.none_reliable", reason=_standing_reason(sheet, region) or "")
    if region.hopeless:
        return message("project.hopeless", checks=tuple(map(bound_label, region.hopeless)))
    if region.passing.any():
        bores_m = region.bores_m[region.passing]
        return message("project.no_catalogue_cylinder", least_m=bores_m[0], greatest_m=bores_m[-1])
    failed = {check.name for check in failed_checks(sheet)}
    clash = region.clash(failed)
    blamed = [name for name in clash if name in failed] or clash
    is_pair = len(clash) == 2 and not any(map(region.bounds_bore, clash))
    if is_pair or (in_full and len(clash) > 1):
        return message("project.conflict", checks=tuple(map(bound_label, clash)))
    key = "unreachable" if in_full or set(blamed) != failed else "all_unreachable"
    return message(f"project.{key}", checks=tuple(map(bound_label, blamed)))
