"""Probabilities from SciPy. `scipy.special` loads in a fraction of the time of `scipy.stats`."""

import random
from functools import lru_cache

import numpy as np

from pycalc.core.expression import Value

# The p-value of the Shapiro–Wilk test is not accurate for larger samples.
_LARGEST_SHAPIRO = 5000
# No sample says anything of rarer events, so their probability is given as 0.
_PERCENT_DECIMALS = 6


def student_quantile(confidence_percent: float, freedom: int) -> float:
    """The two-sided critical value.

    >>> round(student_quantile(95, 4), 3)
    2.776
    """
    from scipy.special import stdtrit

    return float(stdtrit(float(freedom), 0.5 + confidence_percent / 200))


def percent_below(score: Value) -> Value:
    """The share of a normal population below a standard score."""
    from scipy.special import ndtr

    return np.round(100 * ndtr(score), _PERCENT_DECIMALS)


@lru_cache(maxsize=256)
def normality_p_value(sample: tuple[float, ...]) -> float:
    """Of three or more values that are not all equal; a small value speaks against normality."""
    from scipy import stats

    test = stats.shapiro if len(sample) <= _LARGEST_SHAPIRO else stats.normaltest
    return float(test(sample).pvalue)


@lru_cache(maxsize=4)
def normal_draws(seed: int, count: int, causes: int) -> Value:
    """Standard normal values, causes × count. More draws extend fewer with the same seed.

    Python promises the same `random()` sequence on every version and platform, which NumPy's
    generators and Python's own `gauss` do not; hence the Box–Muller transform on top of it.
    """
    draw = random.Random(seed).random
    uniform = np.array([draw() for _ in range(2 * causes * count)])
    radius, angle = uniform.reshape(count, causes, 2).T
    normal = np.sqrt(-2 * np.log1p(-radius)) * np.cos(2 * np.pi * angle)
    normal.flags.writeable = False
    return normal
