"""The stop solver: one wagon or a train of like wagons, for whole arrays of cases at once.

Describe the cases with a `Braking`, whose numbers may be arrays that broadcast together:

>>> wagon = Braking("actual", coefficient=1.903, speed_kmh=100, mass_t=100)
>>> round(stop(wagon).distance_m)
1023
>>> stop(wagon.but(coefficient=0.2, gradient_permille=[0, -20])).stops.tolist()
[True, False]
>>> round(coefficient_for(wagon, 1023.3), 3), round(speed_for(wagon, 1023.3), 1)
(1.903, 100.0)
>>> round(stop(wagon.but(wave=Wave(wagons=71, lag_s=0.05))).distance_m, -1)
1070.0

`history` gives one stop against time. Results are floats when every number given is one.
A friction or a gradient that is a function goes to `integrator.integrate`.
"""

from pycalc.simulation.braking import Braking, Method
from pycalc.simulation.build_up import STANDARD, BuildUp, Wave
from pycalc.simulation.fast.solver import Stop, stop
from pycalc.simulation.history import History, history
from pycalc.simulation.inverse import coefficient_for, speed_for

__all__ = [
    "STANDARD",
    "Braking",
    "BuildUp",
    "History",
    "Method",
    "Stop",
    "Wave",
    "coefficient_for",
    "history",
    "speed_for",
    "stop",
]
