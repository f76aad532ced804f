"""The schemes: nothing in them collides, and their handles and poses obey the levers' geometry."""

import itertools
import json
import math
import random
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from pycalc import lever, parking, project
from pycalc.core.figures import TAG_HEIGHT, Disc, Stroke
from pycalc.figures.pneumatic import Equipment, part_rows, pneumatic_scheme
from pycalc.figures.rigging import ARMS, FORCES, Rigging, rigging_scheme
from pycalc.figures.slope import ParkedWagon, wagon_on_gradient
from wagonbrake.content import load_content
from wagonbrake.export import lettering
from wagonbrake.export.picture import LETTERING_SIZE
from wagonbrake.pages.drawing import drawing_svg
from wagonbrake.typeset.figure import Label, drawing_marks

KINDS = ("per_bogie", "symmetric", "eight_axle", "clasp", "caliper")
FREIGHT = (0.195, 0.465, 0.4, 0.16, 0.16, 0.4)
LANGUAGES = load_content().languages
EQUIPMENT = [
    Equipment("483М", 0.356, cylinders, 135, "188Б", electric, valve, pipes)
    for cylinders, electric, valve, pipes in itertools.product(
        (1, 2, 16), (None, "305"), (None, "265А"), (1, 2)
    )
]


def rigging(kind, arms=FREIGHT):
    values = dict(zip(ARMS, arms, strict=True)) | dict.fromkeys((*FORCES, "rod_force_kn"), 88.88)
    return rigging_scheme(
        kind, Rigging(values, "rod_force_kn", lambda arms: 14 * arms["arm_a_m"] / arms["arm_b_m"])
    )


def collisions(drawing, texts):
    """Labels that leave the drawing, or touch another label, a line or a wheel."""
    marks = list(drawing_marks(drawing, texts))
    ink = []
    for mark in marks:
        if isinstance(mark, Disc):
            turn = np.linspace(0, 2 * math.pi, 60)
            ink.append(mark.centre + mark.radius * np.column_stack((np.cos(turn), np.sin(turn))))
        elif not isinstance(mark, Label):
            closing = mark.points[:1] if mark.style == "body" else ()
            for start, end in itertools.pairwise((*mark.points, *closing)):
                ink.append(np.linspace(start, end, 2 + int(math.dist(start, end) / 4)))
    points = np.concatenate(ink)
    boxes, found = {}, []
    for label in (mark for mark in marks if isinstance(mark, Label)):
        width = lettering.width(label.runs, LETTERING_SIZE)
        left = label.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        low = np.array([left, label.at[1] - 0.45 * TAG_HEIGHT])
        high = np.array([left + width, label.at[1] + 0.35 * TAG_HEIGHT])
        text = "".join(run.text for run in label.runs)
        if (low < 0).any() or (high > (drawing.width, drawing.height)).any():
            found.append((text, "edge"))
        if ((points > low) & (points < high)).all(axis=1).any():
            found.append((text, "line"))
        found += [
            (text, other) for other, (a, b) in boxes.items() if (low < b).all() and (a < high).all()
        ]
        boxes[text] = low, high
    if (points < 0).any() or (points > (drawing.width, drawing.height)).any():
        found.append(("line", "edge"))
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_no_label_of_a_rigging_collides_over_the_range_of_arms(kind):
    chance = random.Random(kind)
    for language in LANGUAGES * 25:
        arms = [chance.choice((0.02, 1.5, round(chance.uniform(0.1, 0.6), 3))) for _ in ARMS]
        assert collisions(rigging(kind, arms), load_content().texts(language, "lever")) == [], arms


@pytest.mark.parametrize("example", load_content().example_names("project"))
def test_no_position_number_collides_on_the_rigging_of_an_example(example):
    solution = project.solve(**load_content().example("project", example))
    drawing = solution.figures["lever_scheme"]()
    # On a sheet the numbers may stand a little outside the drawing.
    found = collisions(replace(drawing, numbered=True), load_content().texts("ru", "project"))
    assert [pair for pair in found if pair[1] != "edge"] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_label_of_a_pneumatic_scheme_collides(language):
    for equipment in EQUIPMENT:
        drawing = pneumatic_scheme(equipment)
        assert collisions(drawing, load_content().texts(language)) == [], equipment


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_label_collides_as_the_track_is_tilted(language):
    texts = load_content().texts(language, "parking")
    for gradient, load_t in itertools.product((1, 15, 30, 60, 100), (0, 40, 150)):
        solution = parking.solve(required_gradient_permille=gradient, load_t=load_t)
        known = {**solution.inputs, **solution.results}
        wagon = ParkedWagon(*(known[name] for name in ParkedWagon.__annotations__))
        for outcome in ("rolls", "slides"):
            drawing = wagon_on_gradient(wagon, outcome)
            assert collisions(drawing, texts) == [], (gradient, load_t)


def handles(drawing):
    return {handle.inputs[0]: handle for handle in drawing.handles}


@pytest.mark.parametrize("kind", KINDS)
def test_a_dragged_pin_is_redrawn_under_the_pointer_in_a_box_of_the_same_size(kind):
    before = rigging(kind)
    assert len(before.handles) == (1 if kind == "caliper" else 5)
    for name, handle in handles(before).items():
        assert all(a[2] < b[2] for a, b in itertools.pairwise(handle.stops))
        for x, y, value, *_ in handle.stops[::6]:
            arms = dict(zip(ARMS, FREIGHT, strict=True))
            if name == "lever_ratio":
                arms["arm_a_m"] = 0.66 * value / (value + 14)
                arms["arm_b_m"] = 0.66 - arms["arm_a_m"]
            else:
                arms[name] = value
            after = rigging(kind, arms.values())
            assert handles(after)[name].at == pytest.approx((x, y))
            assert (after.width, after.height) == (before.width, before.height)


def test_what_a_handle_sets_keeps_the_ratio_and_the_arms_in_agreement():
    start = {"arm_a_m": 0.2, "arm_b_m": 0.3, "lever_ratio": 7 * math.cos(math.radians(10)) * 2 / 3}
    for handle in lever.solve(**start).figures["lever_scheme"]().handles:
        for _, _, *values in handle.stops[::8]:
            solution = lever.solve(**start | dict(zip(handle.inputs, values, strict=True)))
            a, b, c, d, e, f = (solution.inputs[name] for name in ARMS)
            by_arms = a / b * ((c + d) / d + c / d * (e + f) / f) * math.cos(math.radians(10))
            assert solution.inputs["lever_ratio"] == pytest.approx(by_arms)


@pytest.mark.parametrize("kind", KINDS)
def test_at_release_every_block_is_clear_and_no_rod_has_stretched(kind):
    drawing = rigging(kind)
    pairs = list(zip(drawing.shapes, drawing.released, strict=True))
    strokes = [
        (a, np.subtract(b.points, a.points)[:, 0]) for a, b in pairs if isinstance(a, Stroke)
    ]
    gaps = [moves[0] for stroke, moves in strokes if stroke.quantity == "block_force_kn"]
    assert sum(gaps) == pytest.approx(0) and min(map(abs, gaps)) > 0.5
    for stroke, moves in strokes:
        # The rod to the other bogie is broken off, and its broken end stays where it is.
        if stroke.style == "rod" and stroke.quantity in FORCES and stroke.points[-1][0] > 30:
            assert moves == pytest.approx([moves[0]] * len(moves)), stroke.quantity


def test_the_svg_carries_handles_poses_and_quantities():
    texts = load_content().texts("ru", "lever")
    svg = ElementTree.fromstring(drawing_svg(rigging("symmetric"), "scheme", texts))
    hole = svg.find(".//*[@data-handle='lever_ratio']")
    assert float(hole.get("aria-valuenow")) == pytest.approx(14 * 195 / 465, abs=1e-4)
    assert json.loads(hole.get("data-track"))[0][2] == pytest.approx(14 * 0.2 / 0.8)
    assert "".join(svg.find("text[@data-quantity='arm_a_m']").itertext()) == "a = 195"
    assert svg.find("polyline[@data-quantity='strut_force_kn'][@data-released]") is not None
    still = ElementTree.fromstring(
        drawing_svg(rigging("symmetric"), "scheme", texts, handles=False)
    )
    assert (svg.get("role"), still.get("role")) == ("group", "img")
    assert still.find(".//*[@data-handle]") is None


@pytest.mark.parametrize(
    ("kind", "blocks"), [("per_bogie", 4), ("symmetric", 8), ("eight_axle", 16), ("clasp", 16)]
)
def test_the_rigging_lists_the_blocks_of_one_cylinder(kind, blocks):
    assert {part.name.key: part.count for part in rigging(kind).parts}["part.block"] == blocks


def test_the_list_of_parts_follows_the_equipment():
    def listed(equipment):
        texts = load_content().texts("en")
        rows = part_rows(pneumatic_scheme(equipment))
        return {texts(name): (designation, count) for _, name, designation, count in rows}

    plain = listed(Equipment("483M", 0.356, 1, 78, "188B"))
    assert plain["Brake cylinder, 356\u00a0mm"] == ("188B", 1) and plain["End cock"][1] == 2
    assert not plain.keys() & {"Load valve", "Electric distributor", "Feed pipe", "Check valve"}
    full = listed(Equipment("292", 0.254, 2, 78, None, "305", "265A", pipes=2))
    assert full["Brake cylinder, 254\u00a0mm"] == (None, 2) and full["End cock"][1] == 4
    assert (full["Load valve"], full["Electric distributor"]) == (("265A", 1), ("305", 1))
    assert {"Feed pipe", "Check valve"} < full.keys()
