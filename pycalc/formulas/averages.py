"""The mean over speed that adhesion and friction share."""

import numpy as np

from pycalc.core.expression import Value, ceil, ln


def mean_of_ratio(speed_kmh: Value, a: Value, b: Value, c: Value) -> Value:
    """Mean of (V + a)/(b·V + c) over 0…`speed_kmh`, in closed form; the speed must be positive.

    >>> round(mean_of_ratio(100.0, 50, 2, 100), 12)
    0.5
    """
    return 1 / b + (a - c / b) / (b * speed_kmh) * ln(1 + b * speed_kmh / c)


def nodes(speed_kmh: float, step_kmh: float) -> Value:
    """Speeds that cut 0…`speed_kmh` into equal intervals no longer than the step.

    >>> nodes(90, 40).tolist()
    [0.0, 30.0, 60.0, 90.0]
    """
    return np.linspace(0, speed_kmh, int(ceil(speed_kmh / step_kmh)) + 1)
