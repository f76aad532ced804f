"""A simulated student, who rounds every step and carries the rounded number on."""

from pycalc.core.topic import load_topic


def worked_by_hand(topic, inputs, digits=4, slips=None):
    """Every step as text. `slips` maps a step to a function of its right value and the results."""
    carried = {}
    solution = load_topic(topic).solve_typed(inputs)
    for name in [step.name for step in solution.steps()]:
        if name in solution.results:
            value = solution.results[name]
            if name in (slips or {}):
                value = slips[name](value, solution.results)
            carried[name] = float(f"{value:.{digits}g}")
            if carried[name] != solution.results[name]:
                solution = load_topic(topic).solve_typed(inputs, overrides=carried)
    return {name: f"{value:#.{digits}g}".replace(".", ",") for name, value in carried.items()}
