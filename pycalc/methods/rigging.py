"""The rigging's working: from the air to the blocks, and the forces in its rods and pins."""

from pycalc import wagon
from pycalc.core.sources import UNCONFIRMED
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import cylinder, rigging


def rod_force(sheet: Worksheet) -> None:
    sheet.apply(cylinder.piston_force)
    sheet.apply(cylinder.spring_force)
    sheet.apply(cylinder.adjuster_force)
    if sheet.apply(cylinder.rod_force) <= 0:
        refuse_weak_piston(sheet, "pressure_kpa", "piston_force_kn")


def refuse_weak_piston(sheet: Worksheet, pressure: str, piston: str) -> None:
    springs_kn = sheet["spring_force_kn"] + sheet["adjuster_force_kn"]
    sheet.reject(pressure, "lever.springs_win", piston_kn=sheet[piston], springs_kn=springs_kn)


def least_bore(sheet: Worksheet) -> None:
    sheet.apply(rigging.required_rod_force)
    least_m = sheet.apply(rigging.least_bore)
    if fitting := [bore for bore in wagon.USUAL_BORES_M if bore >= least_m]:
        sheet.record("standard_bore_m", fitting[0], UNCONFIRMED)
    else:
        sheet.say("lever.no_standard_bore")


def hole_position(sheet: Worksheet, ratio: str, prefix: str) -> None:
    """The arms `<prefix>_arm_a_m` and `<prefix>_arm_b_m` that give the ratio of that name."""
    driving = f"{prefix}_arm_a_m"
    sheet.apply(rigging.driving_arm, into=driving, lever_ratio=ratio)
    sheet.apply(rigging.driven_arm, into=f"{prefix}_arm_b_m", hole_arm_a_m=driving)


def statics(sheet: Worksheet, piston: str, arm_a: str, arm_b: str) -> None:
    """Forces in the rods and pins under the piston rod force of that name, without friction."""
    for force, near, far, middle, end in (
        (piston, arm_a, arm_b, "fulcrum_force_kn", "pull_rod_force_kn"),
        ("pull_rod_force_kn", "arm_c_m", "arm_d_m", "live_beam_force_kn", "strut_force_kn"),
        ("strut_force_kn", "arm_e_m", "arm_f_m", "dead_beam_force_kn", "anchor_force_kn"),
    ):
        sheet.apply(
            rigging.middle_force, into=middle, force_kn=force, near_arm_m=near, far_arm_m=far
        )
        sheet.apply(rigging.end_force, into=end, force_kn=force, near_arm_m=near, far_arm_m=far)
