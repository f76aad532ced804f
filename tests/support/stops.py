"""Seeded stops over the whole range of the inputs, for the oracle and for pycalc."""

import math
import random

import numpy as np

from pycalc.formulas.friction import MATERIALS
from pycalc.simulation import STANDARD, Braking, BuildUp, Wave
from support.oracle import Wagon


def as_braking(wagon):
    return Braking(
        wagon.method,
        wagon.coefficient,
        wagon.speed,
        wagon.mass,
        wagon.axles,
        wagon.blocks,
        wagon.gradient,
        wagon.factor,
        MATERIALS[wagon.material],
        wagon.kind,
        STANDARD if wagon.record is None else BuildUp.measured(*wagon.record),
        Wave(wagon.wagons, wagon.lag),
    )


def random_wagon(seed):
    generator = random.Random(seed)

    def spread(low, high):
        anywhere = math.exp(generator.uniform(math.log(low), math.log(high)))
        return generator.choice([low, high, *[anywhere] * 6])

    method = generator.choice(["actual", "actual", "calculated", "disc"])
    delay = generator.choice([0, spread(0.1, 30)])
    times = delay + np.cumsum([0, *(spread(0.05, 10) for _ in range(5))])
    shares = [generator.choice([0, 0.2]), *(generator.uniform(0.05, 0.99) for _ in range(4)), 1]
    records = [
        None,
        None,
        ((delay,), (1,)),
        ((delay, delay + spread(0.01, 90)), (0, 1)),
        (tuple(times.tolist()), tuple(shares)),
    ]
    return Wagon(
        method,
        spread(0.05, 20) * {"actual": 1, "calculated": 0.1, "disc": 0.03}[method],
        speed=spread(5, 200),
        mass=spread(10, 400),
        axles=generator.choice([2, 4, 8, 16]),
        blocks=generator.choice([2, 8, 16, 64]),
        gradient=generator.choice([0, -1, -1, 1]) * spread(1, 60),
        factor=generator.uniform(0.7, 1.3),
        material=generator.choice(list(MATERIALS)),
        kind=generator.choice(["freight", "passenger"]),
        record=generator.choice(records),
        wagons=generator.choice([1, 1, 1, 2, 5, 20]),
        lag=spread(0.01, 0.8),
    )
