"""Providing a train with brakes. The norms are those of the rule book, per 100 t."""

from pycalc.core.expression import Value, ceil, maximum
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED


@formula("axle_cargo_t", DERIVED)
def axle_cargo(load_t: Value, axles: Value) -> Value:
    return load_t / axles


@formula("train_mass_t", DERIVED)
def group_mass(wagons: Value, tare_t: Value, load_t: Value) -> Value:
    return wagons * (tare_t + load_t)


@formula("total_force_tf", DERIVED)
def group_force(working_axles: Value, rule_force_tf: Value) -> Value:
    return working_axles * rule_force_tf


@formula("total", DERIVED)
def added_up(parts: Value) -> Value:
    """A sum over the groups of a train, which is written with its numbers alone."""
    return parts


@formula("mass_with_locomotive_t", DERIVED)
def mass_with_locomotive(train_mass_t: Value, locomotive_mass_t: Value) -> Value:
    """
    >>> mass_with_locomotive(928, 184)
    1112
    """
    return train_mass_t + locomotive_mass_t


@formula("total_force_tf", DERIVED)
def force_with_locomotive(wagons_force_tf: Value, locomotive_force_tf: Value) -> Value:
    """Of a passenger or a mixed train; a freight train counts its wagons alone.

    >>> force_with_locomotive(640, 112)
    752
    """
    return wagons_force_tf + locomotive_force_tf


@formula("required_force_tf", DERIVED)
def required_force(train_mass_t: Value, force_norm_tf: Value) -> Value:
    """
    >>> required_force(4000, 33)
    1320.0
    """
    return train_mass_t * force_norm_tf / 100


@formula("force_per_100_t_tf", DERIVED)
def force_per_100_t(total_force_tf: Value, train_mass_t: Value) -> Value:
    return 100 * total_force_tf / train_mass_t


@formula("hand_brake_axles", DERIVED)
def hand_brake_axles(train_mass_t: Value, hand_brake_norm: Value) -> Value:
    """
    >>> hand_brake_axles(4000, 0.8), hand_brake_axles(3830, 0.6)
    (32.0, 23.0)
    """
    return ceil(train_mass_t * hand_brake_norm / 100)


@formula("skid_shoes", DERIVED)
def skid_shoes(train_mass_t: Value, skid_shoe_norm: Value) -> Value:
    return ceil(train_mass_t * skid_shoe_norm / 100)


@formula("unheld_mass_t", DERIVED)
def unheld_mass(
    train_mass_t: Value, available_hand_brake_axles: Value, hand_brake_norm: Value
) -> Value:
    """What the hand brakes leave for skid shoes to hold."""
    return maximum(train_mass_t - 100 * available_hand_brake_axles / hand_brake_norm, 0)
