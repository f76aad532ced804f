"""The mean over speed that adhesion and friction share."""

from pycalc.core.expression import Value, ln


def mean_of_ratio(speed_kmh: Value, a: Value, b: Value, c: Value) -> Value:
    """Mean of (V + a)/(b·V + c) over 0…`speed_kmh`, in closed form; the speed must be positive.

    >>> round(mean_of_ratio(100.0, 50, 2, 100), 12)
    0.5
    """
    return 1 / b + (a - c / b) / (b * speed_kmh) * ln(1 + b * speed_kmh / c)
