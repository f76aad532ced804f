"""The rule book's tables: modes of the distributor, forces per axle and what holds a train.

Its forces are calculated forces in cast-iron terms, whatever the blocks are made of.
"""

from bisect import bisect_left
from typing import NamedTuple

from pycalc.core.expression import Value
from pycalc.core.sources import Paper

RULE_BOOK = Paper("rule_book")
PRINTED = RULE_BOOK.printed()

MODES = ("empty", "medium", "loaded")

# A mass per axle is a quotient, and one that is on a threshold must not cross it by rounding.
_SLACK_T = 1e-9


class Switch(NamedTuple):
    """The next mode is set above this cargo per axle, and at it too if `inclusive`."""

    axle_cargo_t: float
    inclusive: bool


# By blocks. Composite ones go on the loaded mode only by special order, never by cargo.
SWITCHES = {
    "cast_iron": (Switch(3, True), Switch(6, False)),
    "composite": (Switch(6, False),),
}

# With a load valve the distributor stays on one mode.
LOAD_VALVE_MODES = {"cast_iron": "loaded", "composite": "medium"}

# The key is `KIND_BLOCKS_MODE`, `coach_TARE` (from that tare) or `coach_disc_SPEED` (up to it).
AXLE_FORCES_TF = {
    "freight_cast_iron_empty": 3.5,
    "freight_cast_iron_medium": 5.0,
    "freight_cast_iron_loaded": 7.0,
    "freight_composite_empty": 3.5,
    "freight_composite_medium": 7.0,
    "freight_composite_loaded": 8.5,
    "refrigerator_cast_iron_empty": 3.5,
    "refrigerator_cast_iron_medium": 6.0,
    "refrigerator_cast_iron_loaded": 9.0,
    "refrigerator_composite_empty": 4.5,
    "refrigerator_composite_medium": 7.0,
    "coach_42": 8.0,
    "coach_48": 9.0,
    "coach_53": 10.0,
    "coach_disc_120": 10.0,
    "coach_disc_140": 12.5,
    "coach_disc_160": 13.0,
}
COACH_TARES_T = (42, 48, 53)
_DISC_SPEEDS_KMH = (120, 140, 160)


class Holding(NamedTuple):
    """What holds 100 t in place on gradients up to this one."""

    gradient_permille: float
    hand_brake_axles: float | None
    heavy_shoes: float
    light_shoes: float


# From this mass per axle a skid shoe counts as one under a heavy wagon.
HEAVY_AXLE_T = 10.0
HOLDING = (
    Holding(6, 0.4, 0.2, 0.4),
    Holding(8, 0.6, 0.2, 0.6),
    Holding(10, 0.8, 0.3, 0.8),
    Holding(12, 1.0, 0.4, 1.0),
    Holding(14, 1.2, 0.4, 1.2),
    Holding(16, 1.4, 0.5, 1.4),
    Holding(18, 1.6, 0.6, 1.6),
    Holding(20, 1.8, 0.6, 1.8),
    Holding(22, None, 0.7, 2.0),
    Holding(24, None, 0.8, 2.2),
    Holding(26, None, 0.8, 2.4),
    Holding(28, None, 0.9, 2.6),
    Holding(30, None, 1.0, 2.8),
    Holding(32, None, 1.0, 3.0),
    Holding(34, None, 1.1, 3.2),
    Holding(36, None, 1.2, 3.4),
    Holding(38, None, 1.2, 3.6),
    Holding(40, None, 1.3, 3.8),
)


def blocks_of(material: str) -> str:
    """The rule book knows two kinds of block; high-phosphorus iron is cast iron to it."""
    return "composite" if material == "composite" else "cast_iron"


def mode_index(axle_cargo_t: Value, material: str) -> Value:
    """The place in `MODES` of the mode to set by hand; the cargo may be an array.

    >>> [mode_index(cargo, "cast_iron") for cargo in (2.9, 3, 6, 6.1)]
    [0, 1, 1, 2]
    """
    return sum(
        axle_cargo_t > switch.axle_cargo_t + (-_SLACK_T if switch.inclusive else _SLACK_T)
        for switch in SWITCHES[blocks_of(material)]
    )


def wagon_entry(axle_cargo_t: float, material: str, refrigerator: bool = False) -> str:
    """A goods wagon's key in `AXLE_FORCES_TF`.

    >>> wagon_entry(6, "composite"), wagon_entry(17, "composite")
    ('freight_composite_empty', 'freight_composite_medium')
    """
    kind = "refrigerator" if refrigerator else "freight"
    return f"{kind}_{blocks_of(material)}_{MODES[mode_index(axle_cargo_t, material)]}"


def coach_entry(tare_t: float) -> str | None:
    """A block-braked coach's key in `AXLE_FORCES_TF`; None if it is too light for the table."""
    return next((f"coach_{least}" for least in COACH_TARES_T[::-1] if tare_t >= least), None)


def disc_coach_entry(speed_kmh: float) -> str | None:
    """A disc-braked coach's key in `AXLE_FORCES_TF`; None if it is too fast for the table."""
    return next((f"coach_disc_{top}" for top in _DISC_SPEEDS_KMH if speed_kmh <= top), None)


def is_heavy(axle_mass_t: float) -> bool:
    return axle_mass_t >= HEAVY_AXLE_T - _SLACK_T


def holding(gradient_permille: float) -> Holding | None:
    """The column that covers a rise or a fall; None beyond the table.

    >>> holding(-8.5).gradient_permille, holding(41)
    (10, None)
    """
    at = bisect_left(HOLDING, abs(gradient_permille), key=lambda row: row.gradient_permille)
    return HOLDING[at] if at < len(HOLDING) else None
