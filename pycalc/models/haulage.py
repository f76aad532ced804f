"""What a train has beside its wagons' brakes: its locomotive, its track and its preparation."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value
from pycalc.formulas import resistance
from pycalc.simulation.train import Train


@dataclass(frozen=True)
class Haulage:
    """A catalogue locomotive's force is the rule book's, and so goes with cast iron's friction."""

    locomotive_mass_t: float
    locomotive_force_kn: float
    locomotive_material: str = "cast_iron"
    track: str = "jointed"
    bogie: str = "freight"
    resistance_rule: str = "traction"

    def train(
        self,
        wagon_forces_kn: Mapping[str, Value],
        wagons_mass_t: float,
        axle_mass_t: float,
        disc_friction: float = 0,
    ) -> Train:
        """With wagons whose calculated forces are given by material."""
        forces_kn, own = dict(wagon_forces_kn), self.locomotive_material
        forces_kn[own] = forces_kn.get(own, 0) + self.locomotive_force_kn
        if self.resistance_rule == "papers":
            wagon_law, locomotive_law = resistance.PAPER_WAGONS[self.track], None
        else:
            wagon_law = resistance.traction_law(self.track, self.bogie, axle_mass_t)
            locomotive_law = resistance.LOCOMOTIVES[self.track]
        return Train(
            {name: force_kn for name, force_kn in forces_kn.items() if np.any(force_kn)},
            wagons_mass_t + self.locomotive_mass_t,
            axle_mass_t,
            wagon_law,
            locomotive_law,
            self.locomotive_mass_t,
            disc_friction,
        )


def freight_rule(axles: float) -> str:
    """The rule for a freight train's preparation time."""
    return "freight_200" if axles <= 200 else "freight_300" if axles <= 300 else "freight_long"
