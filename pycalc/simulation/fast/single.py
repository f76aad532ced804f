"""The usual single stop in floats, where NumPy's calls would take longer than their arithmetic."""

from pycalc.simulation.braking import Braking
from pycalc.simulation.fast.rising import runge_kutta
from pycalc.simulation.fast.schedule import first_schedules
from pycalc.simulation.fast.slowing import Slowing, brake_effort
from pycalc.simulation.fast.steady import EVEN, NODES, WEIGHTS

_RULE = tuple(zip(NODES.tolist(), WEIGHTS.tolist(), strict=True))


def plain_stop(braking: Braking, tolerance: float) -> tuple[float, float] | None:
    """Distance and time, by the solver's first pass over one case with a smooth build-up.

    None where that is not enough: the wagon stops before the force is full, slows unevenly or
    not at all, or needs shorter steps.
    """
    slowing, plans = Slowing.of(braking), first_schedules(braking.build_up, braking.wave)
    efforts, ends = plans[1].samples(braking).ravel().tolist(), []
    for plan in plans:
        speeds, distances = [braking.speed_kmh] * len(plan.edges_s), [0.0] * len(plan.edges_s)
        runge_kutta(slowing, plan, efforts, speeds, distances)
        if not all(speed > 0 for speed in speeds):
            return None
        ends.append((speeds[-1], distances[-1]))
    (coarse_kmh, coarse_m), (speed_kmh, risen_m) = ends

    effort = brake_effort(braking, 1.0)
    rates = [slowing.at(effort, share * speed_kmh) for share, _ in _RULE]
    at_rest, at_first = slowing.at(effort, 0.0), slowing.at(effort, speed_kmh)
    if not EVEN * min(at_rest, at_first, *rates) > max(at_rest, at_first, *rates):
        return None
    time_s, distance_m = float(plans[1].edges_s[-1]), risen_m
    for (share, weight), rate in zip(_RULE, rates, strict=True):
        part_s = weight * speed_kmh / rate
        time_s += part_s
        distance_m += part_s * share * speed_kmh / 3.6

    time_error = abs(speed_kmh - coarse_kmh) / at_first
    distance_error = abs(risen_m - coarse_m) + time_error * speed_kmh / 3.6
    is_settled = distance_error < tolerance * distance_m and time_error < tolerance * time_s
    return (distance_m, time_s) if is_settled else None
