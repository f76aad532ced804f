"""From whichever force or coefficient is known to all the others of the same brake."""

from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, friction, motion
from pycalc.methods.names import LOADED, Forces


def complete_disc(sheet: Worksheet) -> None:
    """From the pad force `block_force_kn` to `disc_coefficient`, or back."""
    known = "disc_coefficient" in sheet
    sheet.apply(motion.pad_force_from_coefficient if known else motion.disc_coefficient)


def complete_blocks(sheet: Worksheet) -> None:
    """Both forces and both coefficients, from `block_force_kn` or either coefficient."""
    material = friction.MATERIALS[sheet.choice("material")]
    constants = {"force_ratio": material.force_ratio(), **material.force_constants}
    if "calculated_coefficient" in sheet:
        sheet.apply(motion.calculated_force_from_coefficient)
        sheet.apply(friction.actual_force, into="block_force_kn", **constants)
        sheet.apply(cylinder.actual_coefficient)
        return
    known = "coefficient_kn_per_t" in sheet
    sheet.apply(motion.block_force_from_coefficient if known else cylinder.actual_coefficient)
    write_calculated(sheet)


def write_calculated(sheet: Worksheet, names: Forces = LOADED.forces) -> None:
    """The calculated force and coefficient from the actual block force."""
    material = friction.MATERIALS[sheet.choice("material")]
    sheet.apply(
        friction.calculated_force,
        into=names.calculated_force,
        source=material.conversion_source,
        actual_force_kn=names.block,
        force_ratio=material.force_ratio(),
        **material.force_constants,
    )
    sheet.apply(
        motion.calculated_coefficient,
        into=names.calculated_coefficient,
        calculated_force_kn=names.calculated_force,
        mass_t=names.mass,
    )
