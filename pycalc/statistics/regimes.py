"""Dynamometer samples, grouped by the speed and force that they were taken at."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pycalc.core.expression import Value

LEAST_SAMPLES = 3
# Friction is measured to three or four decimals; a smaller range is no scatter at all.
_LEAST_RANGE = 1e-9


@dataclass(frozen=True)
class Regime:
    """Speed and force are the samples' means; `force_level` is shared by regimes of like force."""

    force_level: int
    speed_kmh: float
    block_force_kn: float
    friction: Value
    temperature_degc: Value | None

    @property
    def has_scatter(self) -> bool:
        return bool(len(self.friction) >= LEAST_SAMPLES and np.ptp(self.friction) > _LEAST_RANGE)


class Heating(NamedTuple):
    """Friction against temperature, in per cent of the mean friction of each sample's regime.

    `friction_percent` is each sample's, moved along the slope as if all regimes were equally hot.
    """

    slope_per_degc: float
    standard_error: float
    freedom: int
    temperature_degc: Value
    friction_percent: Value


def group_samples(
    samples: Mapping[str, Sequence[float]], speed_step_kmh: float, force_step_kn: float
) -> list[Regime]:
    """By force, then by speed. Samples that round to the same steps are one regime."""
    speed, force, friction = (
        np.array(samples[name]) for name in ("speed_kmh", "block_force_kn", "actual_friction")
    )
    temperature = np.array(samples["temperature_degc"]) if "temperature_degc" in samples else None
    levels = np.floor([force / force_step_kn + 0.5, speed / speed_step_kmh + 0.5])
    rows_at = defaultdict(list)
    for row, level in enumerate(zip(*levels.tolist(), strict=True)):
        rows_at[level].append(row)
    return [
        Regime(
            int(force_level),
            float(speed[rows].mean()),
            float(force[rows].mean()),
            friction[rows],
            None if temperature is None else temperature[rows],
        )
        for (force_level, _), rows in sorted(rows_at.items())
    ]


def fit_heating(regimes: Sequence[Regime]) -> Heating | None:
    """One slope within all regimes, so that the effects of speed and force stay out of it.

    None if the temperature is not given, or does not vary within any regime.
    """
    heats = [regime.temperature_degc for regime in regimes if regime.temperature_degc is not None]
    if not any(np.ptp(heat) >= 1 for heat in heats):
        return None
    warmer = np.concatenate([heat - heat.mean() for heat in heats])
    higher = np.concatenate([100 * r.friction / r.friction.mean() - 100 for r in regimes])
    slope = warmer @ higher / (warmer @ warmer)
    residuals = higher - slope * warmer
    freedom = len(residuals) - len(regimes) - 1
    error = np.sqrt(residuals @ residuals / freedom / (warmer @ warmer))
    temperature = np.concatenate(heats)
    moved = 100 + slope * (temperature - temperature.mean()) + residuals
    return Heating(float(slope), float(error), freedom, temperature, moved)
