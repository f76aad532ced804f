"""No two stops are alike: how much do friction and the stopping distance scatter?"""

from pycalc import equipment, synthetic, wagon
from pycalc.core.inputs import Choice, Data, Number
from pycalc.core.listing import FromProject, Listing, Part, Pin, parts
from pycalc.core.solution import Solution
from pycalc.core.sources import UNCONFIRMED
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.methods.distance_scatter import distance_study
from pycalc.methods.friction_scatter import GREATEST_SPREAD_PERCENT, friction_study
from pycalc.readers.tables import Column
from pycalc.statistics.distributions import normality_p_value, student_quantile
from pycalc.statistics.regimes import LEAST_SAMPLES

__all__ = ["solve"]

_SAMPLES = Data(
    "data",
    synthetic.dynamometer_samples(),
    (
        Column("speed_kmh", 0, 250),
        Column("block_force_kn", 0.5, 150),
        Column("actual_friction", 0.01, 1),
        Column("temperature_degc", -60, 1200, optional=True),
    ),
    least_rows=LEAST_SAMPLES,
)

_FRICTION = (
    _SAMPLES,
    Number("speed_step_kmh", 10, 1, 50, rare=True),
    Number("force_step_kn", 5, 0.5, 20, rare=True),
    Number(
        "friction_tolerance_percent", 15, 1, 50, usual=(5, 40), group="limits", source=UNCONFIRMED
    ),
    Number("axle_load_kn", 130, 20, wagon.HEAVIEST_AXLE_KN, usual=(45, 320), group="wagon"),
    Number("blocks_per_axle", 2, 1, 8, whole=True, group="wagon", rare=True),
    wagon.BOGIE.but(rare=True),
)

_DISTANCE = (
    wagon.TARE,
    wagon.LOAD,
    wagon.AXLES,
    wagon.BLOCKS,
    wagon.SPEED,
    wagon.GRADIENT,
    Number("allowed_distance_m", None, 20, 5000, usual=(100, 3000), group="limits"),
    Number("pressure_spread_kpa", 10, 0, 100, usual=(0, 40), group="spread", source=UNCONFIRMED),
    Number("stroke_spread_m", 0.007, 0, 0.05, usual=(0, 0.03), group="spread", source=UNCONFIRMED),
    Number(
        "friction_spread_percent",
        5,
        0,
        GREATEST_SPREAD_PERCENT,
        usual=(0, 15),
        group="spread",
        source=UNCONFIRMED,
    ),
    Number("draws", 2000, 100, 20_000, whole=True, group="spread", rare=True),
    Number("seed", 1, 0, 999_999, whole=True, group="spread", rare=True),
    equipment.CYLINDER.but(rare=True),
    wagon.BORE,
    wagon.PRESSURE,
    wagon.STROKE,
    wagon.CYLINDERS,
    wagon.CYLINDER_EFFICIENCY,
    *wagon.CYLINDER_SPRING,
    wagon.LEVER_RATIO,
    wagon.RIGGING_EFFICIENCY,
    equipment.ADJUSTER,
    *wagon.ADJUSTER_SPRING,
    wagon.ADJUSTER_RATIO,
)

_DECLARED = (
    Choice("study", "friction", ("friction", "distance")),
    wagon.MATERIAL,
    *(declared.but(when={"study": ("friction",)}) for declared in _FRICTION),
    *(declared.but(when={"study": ("distance",)}) for declared in _DISTANCE),
    Number("allowed_risk_percent", 5, 0.1, 50, usual=(0.1, 20), group="limits", source=UNCONFIRMED),
)
_GROUPS = ("case", "spread", "limits", "wagon", "cylinder", "rigging", "adjuster")
INPUTS = tuple(sorted(_DECLARED, key=lambda declared: _GROUPS.index(declared.group)))


def _method(sheet: Worksheet) -> Solution:
    if sheet.choice("study") == "distance":
        return distance_study(sheet)
    synthetic.warn_if_default(sheet, _SAMPLES)
    return friction_study(sheet)


_LISTING = Listing(
    order=100,
    menu=("tests", 2),
    pin=Pin("below", (1088, 272), (1092, 176)),
    chapters={
        "friction": [
            *parts("scatter", "distribution"),
            Part("band", ["scatter.band"], ["scatter_band"]),
            *parts("scatter", "slide temperature"),
        ],
        "distance": parts("scatter", "mean_wagon drawn causes overrun"),
    },
    from_project=FromProject(
        "project.loaded_stop",
        lambda project: {"study": "distance"},
        left_out=("coach", "coach_iron"),
    ),
    prepare=lambda: (student_quantile(95, 1), normality_p_value((1.0, 2.0, 4.0))),
    is_quick=False,
)
TOPIC = Topic("scatter", INPUTS, _method, _LISTING)
solve = TOPIC.solve
