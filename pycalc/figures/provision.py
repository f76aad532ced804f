"""Figures of a train's provision with brakes."""

from collections.abc import Sequence

import numpy as np

from pycalc.base.messages import Message, label
from pycalc.catalogue import rule_book
from pycalc.catalogue.make_up import Group
from pycalc.core.figures import Plot, Series
from pycalc.formulas import provision
from pycalc.models.provision import Provision

_LEAST_CARGO_SHOWN_T = 18


def force_along_train(train: Provision, norm_tf: float) -> Plot:
    """The force over the norm, which falls along wagons that lean on the brakes of the others."""
    head = [(train.locomotive_mass_t, train.locomotive_force_tf)] * train.counts_locomotive
    wagons = [(g.mass_t, provision.group_force(g.all_axles, g.force_tf)) for g in train.groups]
    masses_t, forces_tf = np.cumsum([(0, 0), *head, *wagons], axis=0).T
    spare_tf = forces_tf - provision.required_force(masses_t, norm_tf)
    series = (
        Series(label("spare_force_tf"), masses_t, spare_tf),
        Series(Message("provision.at_the_norm"), masses_t[[0, -1]], [0, 0], "limit"),
        Series(Message("provision.whole_train"), masses_t[-1:], spare_tf[-1:], "case"),
    )
    return Plot("counted_mass_t", "spare_force_tf", series)


def force_against_cargo(groups: Sequence[Group]) -> Plot:
    """The table's steps for freight wagons, and where the train's wagons stand."""
    top_t = max(_LEAST_CARGO_SHOWN_T, *(group.axle_cargo_t for group in groups))
    series = []
    for blocks, switches in rule_book.SWITCHES.items():
        edges_t = [0, *(switch.axle_cargo_t for switch in switches), top_t]
        modes = rule_book.MODES[: len(switches) + 1]
        forces_tf = [rule_book.AXLE_FORCES_TF[f"freight_{blocks}_{mode}"] for mode in modes]
        series.append(
            Series(
                Message(f"option.material.{blocks}"),
                np.repeat(edges_t, 2)[1:-1],
                np.repeat(forces_tf, 2),
                "dashed" if blocks == "cast_iron" else "line",
            )
        )
    cargoes_t, own_tf = np.array(sorted({(g.axle_cargo_t, g.force_tf) for g in groups})).T
    series.append(Series(Message("provision.own_wagons"), cargoes_t, own_tf, "points"))
    return Plot("axle_cargo_t", "rule_force_tf", series)


def holding_against_gradient(train: Provision) -> Plot:
    mass_t, steepness = train.mass_with_locomotive_t, abs(train.gradient_permille)
    # A column without hand brakes has None there, which becomes NaN and ends the line.
    tops, hand, heavy, light = np.array(rule_book.HOLDING, dtype=float).T
    shoes = heavy if train.has_heavy_axles else light
    gradients = np.repeat([0, *tops], 2)[1:-1]
    counts = {
        "hand_brake_axles": provision.hand_brake_axles(mass_t, hand),
        "skid_shoes": provision.skid_shoes(mass_t, shoes),
    }
    series = [
        Series(label(name), gradients, np.repeat(count, 2), "dashed" if at else "line")
        for at, (name, count) in enumerate(counts.items())
    ]
    if train.holding:
        column = rule_book.HOLDING.index(train.holding)
        own = [count[column] for count in counts.values() if np.isfinite(count[column])]
        series.append(Series(Message("plot.this_case"), [steepness] * len(own), own, "case"))
    return Plot("steepness_permille", "holding_count", series)
