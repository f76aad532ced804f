"""Friction of a brake block, and the conversion between actual and calculated force."""

from dataclasses import replace

from pycalc import wagon
from pycalc.base.messages import message
from pycalc.core.expression import Value
from pycalc.core.inputs import Choice, Input, Number
from pycalc.core.listing import FromProject, Listing, Pin, parts
from pycalc.core.solution import Solution
from pycalc.core.sources import DERIVED
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Operand, Worksheet
from pycalc.figures import friction as figures
from pycalc.formulas import friction
from pycalc.formulas.friction import MATERIALS, Material
from pycalc.formulas.universal import relative_error

__all__ = ["solve"]

ROUND_TRIPS = 10

# The inputs of a user's own material, by the name of the constant in the formulas.
_OWN = {
    "peak": Number("peak_friction", 0.44, 0.05, 1, usual=(0.2, 0.8)),
    "force_a": Number("force_a", 0.1, 0.01, 20, usual=(0.01, 5)),
    "force_b": Number("force_b", 0.4, 0.01, 50, usual=(0.01, 15)),
    "force_c": Number("force_c", 20, 1, 1000, usual=(5, 200)),
    "speed_e": Number("speed_e", 150, 1, 1000, usual=(20, 400)),
    "speed_f": Number("speed_f", 2, 1, 20, usual=(1, 8)),
    "nominal": Number("nominal_friction", 0.36, 0.05, 1, usual=(0.15, 0.6)),
}

INPUTS: tuple[Input, ...] = (
    wagon.MATERIAL.but(options=(*MATERIALS, "custom"), group="case"),
    Choice("given", "actual", ("actual", "calculated")),
    Number("force_kn", 20, 0.1, 200, usual=(1, 60)),
    wagon.SPEED.but(low=0, usual=(0, 160)),
    Choice("constants", "exact", ("exact", "rounded")),
    *(own.but(group="own_material", when={"material": ("custom",)}) for own in _OWN.values()),
)


def _method(sheet: Worksheet) -> Solution:
    material = _material(sheet)
    _convert(sheet, material)
    _frictions(sheet, material)
    _drift(sheet, material)
    block = sheet.found(figures.Block)
    sheet.figure(
        "friction_speed", lambda: figures.against_speed(block, material), "friction.at_speed"
    )
    sheet.figure(
        "friction_force", lambda: figures.against_force(block, material), "friction.at_speed"
    )
    sheet.figure(
        "friction_conversion", lambda: figures.conversion(block, material), "friction.conversion"
    )
    sheet.figure("friction_materials", lambda: figures.materials(block, material), "friction.means")

    given = sheet.choice("given")
    verdict = message(
        f"friction.from_{given}",
        actual_kn=sheet["actual_force_kn"],
        calculated_kn=sheet["calculated_force_kn"],
    )
    headline = (
        "calculated_force_kn" if given == "actual" else "actual_force_kn",
        "actual_friction",
        "calculated_friction",
        "mean_calculated_friction",
        "conditional_force_kn",
    )
    return sheet.finish("info", verdict, [name for name in headline if name in sheet])


def _is_own(sheet: Worksheet) -> bool:
    return sheet.choice("material") == "custom"


def _material(sheet: Worksheet) -> Material:
    if not _is_own(sheet):
        return MATERIALS[sheet.choice("material")]
    if sheet["force_b"] < sheet["force_a"]:
        sheet.reject("force_b", "friction.rises_with_force")
    constants: dict[str, Value] = {key: sheet[own.name] for key, own in _OWN.items()}
    return replace(
        MATERIALS["composite"],
        **constants,
        rounded=round(constants["peak"] / constants["nominal"], 2),
        actual_source=DERIVED,
        calculated_source=DERIVED,
        conversion_source=DERIVED,
    )


def _constants(sheet: Worksheet, material: Material, *names: str) -> dict[str, Value]:
    """A user's own constants appear as symbols, and a standard material's as numbers."""
    return {name: _OWN[name].name if _is_own(sheet) else getattr(material, name) for name in names}


def _force_ratio(sheet: Worksheet, material: Material) -> tuple[Operand, float]:
    """The factor of the conversion, as it is shown and as a number."""
    if sheet.choice("constants") == "rounded":
        return material.rounded, material.rounded
    exact = material.peak / material.nominal
    if _is_own(sheet):
        return sheet.term("peak_friction") / sheet.term("nominal_friction"), exact
    return material.force_ratio(), exact


def _convert(sheet: Worksheet, material: Material) -> None:
    sheet.section("friction.conversion")
    shown_ratio, ratio = _force_ratio(sheet, material)
    constants = _constants(sheet, material, *material.force_constants)
    if sheet.choice("given") == "actual":
        sheet.alias("actual_force_kn", "force_kn")
        sheet.apply(
            friction.calculated_force,
            source=material.conversion_source,
            force_ratio=shown_ratio,
            **constants,
        )
    else:
        sheet.alias("calculated_force_kn", "force_kn")
        sheet.say("friction.root_explained")
        sheet.apply(friction.actual_force, force_ratio=shown_ratio, **constants)

    if ratio <= 1 or material.force_b <= ratio * material.force_a * (1 + 1e-9):
        sheet.say("friction.no_conditional_force")
        return
    sheet.apply(friction.conditional_force, force_ratio=shown_ratio, **constants)
    excess_kn = round(sheet["actual_force_kn"] - sheet["conditional_force_kn"], 6)
    side = "above" if excess_kn > 0 else "below" if excess_kn < 0 else "at"
    sheet.say(f"friction.{side}_conditional")


def _frictions(sheet: Worksheet, material: Material) -> None:
    by_force = _constants(sheet, material, "peak", *material.force_constants)
    by_speed = _constants(sheet, material, *material.speed_constants)
    nominal = _constants(sheet, material, "nominal")
    actual, calculated = material.actual_source, material.calculated_source

    sheet.section("friction.at_speed")
    sheet.apply(
        friction.actual_friction,
        source=actual,
        block_force_kn="actual_force_kn",
        **by_force,
        **by_speed,
    )
    sheet.apply(friction.calculated_friction, source=calculated, **nominal, **by_speed)
    sheet.say("friction.same_force")
    sheet.apply(friction.friction_force, force_kn="actual_force_kn", friction="actual_friction")
    sheet.apply(
        friction.friction_force,
        into="calculated_friction_force_kn",
        force_kn="calculated_force_kn",
        friction="calculated_friction",
    )

    sheet.section("friction.means")
    sheet.apply(
        friction.static_friction, source=actual, block_force_kn="actual_force_kn", **by_force
    )
    # Below this speed the closed form loses its digits, and the mean is the value itself.
    if sheet["speed_kmh"] < 1e-4:
        sheet.say("friction.at_rest")
        sheet.alias("mean_calculated_friction", "calculated_friction")
        sheet.alias("mean_actual_friction", "actual_friction")
    else:
        sheet.apply(friction.mean_calculated_friction, **nominal, **by_speed)
        sheet.apply(friction.mean_actual_friction, **by_speed)


def _drift(sheet: Worksheet, material: Material) -> None:
    sheet.section("friction.drift")
    sheet.say("friction.drift_explained", rounded=material.rounded)
    exact = material.peak / material.nominal
    start_kn = force_kn = sheet["actual_force_kn"]
    rows = []
    for trip in range(1, ROUND_TRIPS + 1):
        there_kn = friction.calculated_force(force_kn, material.rounded, **material.force_constants)
        force_kn = friction.actual_force(there_kn, exact, **material.force_constants)
        rows.append((trip, there_kn, force_kn, round(relative_error(force_kn, start_kn), 9)))
    columns = ("round_trips", "calculated_force_kn", "actual_force_kn", "drift_percent")
    sheet.table("friction.drift_table", columns, rows)
    sheet.record("drift_percent", rows[-1][-1], DERIVED, digits=3)


_LISTING = Listing(
    order=20,
    menu=("grip", 2),
    pin=Pin("below", (310, 266), (376, 246)),
    chapters={
        "forces": parts("friction", "conversion drift"),
        "friction": parts("friction", "at_speed means"),
    },
    from_project=FromProject("project.friction"),
)
TOPIC = Topic("friction", INPUTS, _method, _LISTING)
solve = TOPIC.solve
