"""The brake force that adhesion permits, and the force that a stopping distance requires."""

from typing import NoReturn

from pycalc.base.messages import Message
from pycalc.catalogue.distances import Allowed
from pycalc.checks import stopping
from pycalc.core.expression import Value
from pycalc.core.margin import Margin
from pycalc.core.sources import DERIVED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import adhesion, preparation
from pycalc.formulas.averages import nodes
from pycalc.formulas.resistance import PER_WEIGHT
from pycalc.models.adhesion import Adhesion


def model_of(sheet: Worksheet) -> Adhesion:
    return sheet.model(Adhesion, axle_load_kn=sheet["axle_load_kn"])


def permitted_force(sheet: Worksheet) -> None:
    bogie = adhesion.BOGIES[sheet.choice("bogie")]
    constants: dict[str, Value] = {"offset": bogie.offset, "slope": bogie.slope}
    sheet.apply(adhesion.static_adhesion)
    sheet.law(
        adhesion.speed_factor, source=bogie.source, speed_kmh="current_speed_kmh", **constants
    )
    sheet.apply(adhesion.mean_speed_factor, **constants)
    sheet.apply(adhesion.permitted_force, source=bogie.source, speed_factor="mean_speed_factor")


def numerical_means(sheet: Worksheet) -> None:
    forces = model_of(sheet).permitted_at(nodes(sheet["speed_kmh"], sheet["step_kmh"]))
    intervals = sheet.record("speed_intervals", len(forces) - 1, DERIVED)
    sheet.say("adhesion.nodes_explained", step_kmh=sheet["speed_kmh"] / intervals)
    sheet.record("first_node_n_per_kn", forces[0], DERIVED)
    sheet.record("last_node_n_per_kn", forces[-1], DERIVED)
    sheet.record("node_total_n_per_kn", forces.sum(), DERIVED)
    sheet.apply(adhesion.trapezoid_mean)
    sheet.say("adhesion.node_sum_explained")
    sheet.apply(adhesion.node_sum_mean)


def required_force(sheet: Worksheet, distance: str) -> str | None:
    """Find the force for the distance of that name, or return the key of why there is none."""
    kind = model_of(sheet).preparation_rule
    rule = preparation.RULES[kind]
    law = PER_WEIGHT[sheet.choice("bogie")]
    sheet.say("adhesion.required_explained")
    if sheet.choice("train_kind") == "by_bogie":
        sheet.say("train_kind.taken", kind=Message(f"option.train_kind.{kind}"))
    sheet.law(adhesion.stopping_distance, into=distance)
    sheet.apply(
        adhesion.mean_resistance,
        source=law.source if law.source.standing == "unconfirmed" else None,
        **law.constants,
    )
    if sheet.apply(adhesion.level_braked_distance, distance_m=distance, level_s=rule.level_s) <= 0:
        return "adhesion.too_short"
    if sheet["gradient_permille"] == 0:
        if sheet.value(adhesion.first_force) <= 0:
            return "adhesion.no_brake_needed"
        sheet.apply(adhesion.first_force, into="required_force_n_per_kn")
    else:
        sheet.say("adhesion.gradient_explained")
        sheet.apply(adhesion.first_force)
        sheet.apply(adhesion.preparation_term, slope_s=rule.slope_s)
        if cause := _why_no_root(sheet, rule):
            return cause
        sheet.apply(adhesion.required_force)
    sheet.apply(
        preparation.preparation_time,
        specific_force_n_per_kn="required_force_n_per_kn",
        level_s=rule.level_s,
        slope_s=rule.slope_s,
    )
    return None


def say_brake_type(sheet: Worksheet, allowed: Allowed) -> None:
    if not allowed.made_for:
        is_plain = brake_type(sheet, allowed).slack >= 0
        sheet.say("adhesion.plain_brake" if is_plain else "adhesion.special_brake")


def brake_type(sheet: Worksheet, allowed: Allowed) -> Margin:
    forces = sheet["required_force_n_per_kn"], sheet["permitted_force_n_per_kn"]
    return stopping.friction_brake(model_of(sheet), allowed, *forces)


def refuse_too_short(sheet: Worksheet, distance: str, cause: str) -> NoReturn:
    """At the distance if it was typed. Otherwise it is the rule's, and the speed is to blame."""
    if sheet.is_given(distance):
        sheet.reject(distance, cause)
    sheet.reject("speed_kmh", "limit.out_of_reach", limit_m=sheet[distance])


def _why_no_root(sheet: Worksheet, rule: preparation.Rule) -> str | None:
    """Uphill, the rule's time shrinks with the force, and for a weak brake it turns negative."""
    try:
        force = sheet.value(adhesion.required_force)
    except ValueError:
        force = 0
    if force > 0 and preparation.preparation_time(*rule, sheet["gradient_permille"], force) >= 0:
        return None
    return "adhesion.rule_fails_uphill"
