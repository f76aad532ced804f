"""The fast path: distance and time of whole arrays of stops, for searches, scatter and drags.

It holds for a constant gradient, and for a friction that is a factor of the force times a factor
of the speed. Any other stop goes through `pycalc.simulation.integrator`.
"""
