"""A course project: one wagon taken through every step of the design of its brake."""

from collections.abc import Mapping
from dataclasses import replace

from pycalc.base.messages import Message
from pycalc.checks.registry import margins
from pycalc.checks.search import search
from pycalc.core.listing import Listing, Pin
from pycalc.core.solution import Solution, Status
from pycalc.core.topic import Topic
from pycalc.core.worksheet import Worksheet
from pycalc.figures.project import design_map
from pycalc.methods import parking
from pycalc.methods.project import brake, limits, loads, parts
from pycalc.methods.project.chapters import CHAPTERS
from pycalc.methods.project.equipment import write_equipment
from pycalc.methods.project.inputs import INPUTS
from pycalc.methods.project.links import with_links
from pycalc.methods.project.reading import own_cylinder, read_project
from pycalc.methods.project.train import write_train
from pycalc.methods.project.verdict import failed_checks, green_region, verdict, write_region
from pycalc.models.designed import DesignedWagon
from pycalc.models.region import Design, Region
from pycalc.readers.vocabulary import NO_WORDS, Vocabulary

__all__ = ["find_design", "solve"]

_HEADLINE = (
    "distance_m",
    "empty_distance_m",
    "block_force_kn",
    "holding_gradient_permille",
    "least_passing_ratio",
    "greatest_passing_ratio",
    "weakest_calculated_coefficient",
    "weakest_load_t",
)
# What an assignment sheet asks for.
_TRAIN_HEADLINE = (
    "train_distance_m",
    "train_stop_time_s",
    "train_mean_deceleration_m_per_s2",
    "greatest_block_force_kn",
    "least_bore_m",
    "least_reservoir_litres",
    "holding_gradient_permille",
    "weakest_calculated_coefficient",
)
_LEADING_FIGURES = ("lever_scheme", "pneumatic_scheme", "train_path", "load_coefficient")


def find_design(inputs: Mapping[str, object], vocabulary: Vocabulary = NO_WORDS) -> Design | None:
    """A lever ratio and a bore at which every check passes, or None if there are none.

    The bore of `inputs` is kept if it will do, and a usual bore is preferred to any other.
    Raises `InputError` if the inputs cannot be used.

    >>> find_design({"load_t": 70}).cylinder_bore_m
    0.254
    >>> find_design({"speed_kmh": 160}) is None
    True
    """
    sheet = TOPIC.sheet(inputs, vocabulary)
    region = region_of(sheet)
    return None if region.stencil_tf else region.design(sheet["cylinder_bore_m"])


def region_of(sheet: Worksheet) -> Region:
    """From a sheet that holds only inputs. Its own ratio and bore need not even apply the brake."""
    project = read_project(sheet)
    # The working of the limits refuses a task that no design could meet, and voices its doubts.
    limits.write_limits(sheet, project)
    return search(project, own_cylinder(sheet))


def _method(sheet: Worksheet) -> Solution:
    project = read_project(sheet)
    wagon = DesignedWagon(project, own_cylinder(sheet), sheet["lever_ratio"])
    write_equipment(sheet)
    sized_by = limits.write_limits(sheet, project)
    scheme = brake.write_cylinder_and_levers(sheet, project)
    brake.write_forces(sheet, project)
    brake.write_stops(sheet, project)
    brake.write_slide(sheet, project)
    if project.loading.is_swept:
        loads.write_loads(sheet, wagon)
    brake.write_lower_band(sheet, wagon)
    brake.write_heat(sheet, project)
    parts.write_parking(sheet, project)
    parts.write_air(sheet, project)
    parts.write_strength(sheet, project, scheme)
    train = write_train(sheet, wagon, project.consist) if project.consist else None
    limits.offer_permitted_force(sheet, project)
    for section, margin in margins(wagon):
        sheet.judge(margin, section)
    parking.warn_of_spare_brakes(sheet)

    failed = [check.name for check in failed_checks(sheet)]
    status: Status = "fail" if failed else "pass"
    if sheet.status_only:
        return sheet.finish(status, Message("project.title"), ())
    own = Design(wagon.lever_ratio, wagon.cylinder.cylinder_bore_m)
    region = green_region(sheet, search(project, wagon.cylinder))
    write_region(sheet, region, own)
    first = "project_map" if region.passing.any() else "project_empty_map"
    sheet.figure(first, lambda: design_map(region, own, failed))
    sentence, advice = verdict(sheet, region, own, train)
    solution = sheet.finish(status, sentence, _headline(sheet, bool(project.consist)), advice)
    leading = (key for key in (first, *_LEADING_FIGURES) if key in solution.figures)
    figures = {key: solution.figures[key] for key in (*leading, *solution.figures)}
    linked = solution if sheet.brief else with_links(solution, sheet, wagon, sized_by, train)
    return replace(linked, figures=figures)


def _headline(sheet: Worksheet, has_train: bool) -> list[str]:
    standing = {"holding_gradient_permille": parking.standing_gradient(sheet)}
    names = (standing.get(name, name) for name in (_TRAIN_HEADLINE if has_train else _HEADLINE))
    return [name for name in names if name in sheet]


_LISTING = Listing(
    order=110, pin=Pin("above", (700, 70), (670, 92)), chapters=CHAPTERS, has_drawing_sheets=True
)
TOPIC = Topic("project", INPUTS, _method, _LISTING)
solve = TOPIC.solve
