"""The project's inputs: first those of an assignment sheet, and folded away all that follows."""

from pycalc import equipment, wagon
from pycalc.catalogue.parts import RESERVOIRS_LITRES
from pycalc.core.inputs import Choice, Default, Input, Lookup, Number
from pycalc.core.sources import UNCONFIRMED
from pycalc.formulas.sizing import USUAL_BLOCK_AREA_M2
from pycalc.methods import heat, limits, provision, slide, train_stop
from pycalc.methods.names import COEFFICIENTS
from pycalc.methods.stop import LINEAR_RISE_INPUTS

_BLOCKS = {"method": ("actual", "calculated")}
_FREIGHT = {"bogie": ("freight",), **_BLOCKS}
_VALVE = {"load_control": ("automatic",)}
_MEDIUM = {"load_control": ("manual",), "material": ("cast_iron", "phosphorous")}
_STRONGEST = {item.name: item for item in slide.STRONGEST_INPUTS}
_USUAL_LOCOMOTIVE = "vl80"
GREATEST_USUAL_STENCIL_TF = 14


def _rare(group: str, *inputs: Input) -> list[Input]:
    return [item.but(group=group, rare=True) for item in inputs]


def _unconfirmed(group: str, *inputs: Input) -> list[Input]:
    return [item.but(source=UNCONFIRMED) for item in _rare(group, *inputs)]


def _with_train(value_of: Lookup) -> dict[str, Default]:
    """A wagon in a train is judged by the limit for its gradient, as the train is."""
    return {} if value_of("train_mass_t") is None else {"limit_rule": "by_case"}


def _locomotive_inputs() -> list[Input]:
    usual = equipment.locomotive_values(_USUAL_LOCOMOTIVE)
    return [
        item.but(default=usual.get(item.name, item.default))
        for item in train_stop.LOCOMOTIVE_INPUTS
    ]


_SHEET: tuple[Input, ...] = (
    equipment.WAGON.but(group="sheet"),
    *_rare("rigging", equipment.SCHEME),
    *_rare("wagon", wagon.BOGIE, Choice("method", "actual", tuple(COEFFICIENTS))),
    *(
        item.but(group="sheet")
        for item in (
            wagon.TARE,
            wagon.LOAD.but(low=0.1, usual=(1, 130)),
            wagon.MATERIAL.but(when=_BLOCKS),
            Choice(
                "load_control", "two_states", ("two_states", "manual", "automatic"), when=_FREIGHT
            ),
            wagon.SPEED,
            wagon.GRADIENT,
            train_stop.TRACK,
            Number("train_mass_t", None, 1, 30000, usual=(100, 13000), brings=_with_train),
            equipment.LOCOMOTIVE.but(default=_USUAL_LOCOMOTIVE),
        )
    ),
    wagon.LEVER_RATIO.but(group="design"),
    equipment.CYLINDER.but(group="design"),
    wagon.BORE.but(group="design"),
)

INPUTS: tuple[Input, ...] = (
    *_SHEET,
    *_rare(
        "wagon",
        wagon.AXLES,
        wagon.BLOCKS,
        *wagon.DISC_BRAKE,
        _STRONGEST["empty_speed_kmh"],
    ),
    *_rare(
        "air",
        equipment.DISTRIBUTOR,
        equipment.LOAD_VALVE.but(when=_VALVE),
        Number("valve_full_percent", 80, 10, 100, usual=(50, 100), when=_VALVE, source=UNCONFIRMED),
        wagon.PRESSURE,
        _STRONGEST["greatest_pressure_kpa"],
        wagon.PRESSURE.but(name="medium_pressure_kpa", when=_MEDIUM, source=UNCONFIRMED),
        _STRONGEST["greatest_pressure_kpa"].but(
            name="medium_greatest_pressure_kpa", when=_MEDIUM, source=UNCONFIRMED
        ),
        wagon.PRESSURE.but(name="empty_pressure_kpa", default=130),
        _STRONGEST["empty_greatest_pressure_kpa"],
        Choice("pipes", "one", ("one", "two")),
        Choice("build_up", "standard", ("standard", "linear")),
        *LINEAR_RISE_INPUTS,
    ),
    *_rare(
        "cylinder",
        wagon.CYLINDERS,
        wagon.STROKE,
        _STRONGEST["shortest_stroke_m"],
        Number("collar_m", 0, 0, 0.15, when={"scheme": ("clasp",)}),
        wagon.CYLINDER_EFFICIENCY,
        *wagon.CYLINDER_SPRING,
        Number("dead_volume_litres", 1, 0, 20, usual=(0, 6), source=UNCONFIRMED),
    ),
    *_rare(
        "reservoir",
        Number("reservoir_litres", 78, 5, 1000, usual=(20, 300), suggestions=RESERVOIRS_LITRES),
        Number("charging_pressure_kpa", 530, 100, 1200, usual=(400, 900), source=UNCONFIRMED),
    ),
    *_rare(
        "rigging",
        wagon.RIGGING_EFFICIENCY,
        Number("lever_length_m", 0.5, 0.1, 1.5, usual=(0.2, 1.1)),
        *(arm.but(when=_BLOCKS) for arm in wagon.BOGIE_ARMS),
    ),
    *_unconfirmed(
        "rigging",
        Number("block_clearance_m", 0.006, 0.0005, 0.03, usual=(0.001, 0.01)),
        Number("elastic_stroke_m", 0.015, 0, 0.15, usual=(0, 0.07)),
    ),
    equipment.ADJUSTER,
    *wagon.ADJUSTER_SPRING,
    wagon.ADJUSTER_RATIO,
    *_rare(
        "parking",
        wagon.PARKING_BRAKES,
        wagon.WHEEL_TORQUE,
        wagon.REQUIRED_GRADIENT,
        *wagon.PARKING_DRIVE,
    ),
    *_rare("train", *_locomotive_inputs()),
    *_rare(
        "provision",
        Number("axle_force_tf", None, 1, 30, usual=(3, GREATEST_USUAL_STENCIL_TF)),
        *provision.INPUTS,
    ),
    *_rare("slide", *slide.RULE_INPUTS, slide.COACH_FACTOR),
    *_rare(
        "limits",
        limits.LIMIT_RULE,
        *(
            wagon.TARGET_DISTANCE.but(name=name)
            for name in (
                "allowed_distance_m",
                "empty_allowed_distance_m",
                "train_allowed_distance_m",
            )
        ),
        wagon.TRAIN_KIND,
        wagon.SPEED_STEP,
    ),
    *_unconfirmed(
        "limits",
        Number("least_calculated_coefficient", None, 0.01, 1, usual=(0.1, 0.7), when=_BLOCKS),
        Number("empty_least_calculated_coefficient", None, 0.01, 1, usual=(0.1, 0.8), when=_BLOCKS),
        Number("allowed_block_pressure_mpa", None, 0.1, 5, usual=(0.4, 2), when=_BLOCKS),
        Number("block_area_m2", USUAL_BLOCK_AREA_M2, 0.005, 0.2, usual=(0.015, 0.07), when=_BLOCKS),
    ),
    heat.ALLOWED_POWER,
    *(item.but(when=_BLOCKS) for item in heat.TREAD_INPUTS),
    *_rare(
        "strength",
        Number("lever_width_mm", 120, 20, 300, usual=(60, 220), optional=True),
        Number("lever_thickness_mm", 28, 5, 100, usual=(10, 50)),
        Number("pin_diameter_mm", 40, 8, 100, usual=(20, 60)),
        Number("rod_diameter_mm", 22, 8, 80, usual=(14, 40), when=_BLOCKS),
    ),
    *_unconfirmed(
        "strength",
        Number("allowed_bending_mpa", 145, 10, 1000, usual=(60, 350)),
        Number("allowed_tension_mpa", 130, 10, 1000, usual=(40, 350), when=_BLOCKS),
        Number("allowed_shear_mpa", 80, 10, 1000, usual=(20, 200)),
        Number("allowed_bearing_mpa", 110, 10, 1000, usual=(40, 400)),
    ),
)

# Those that do nothing without `train_mass_t`.
OF_THE_TRAIN = (
    "track",
    "locomotive",
    *(item.name for item in INPUTS if item.group in ("train", "provision")),
    "train_allowed_distance_m",
)
