"""Classes that the two releases made, recorded by running them, are marked by their own keys."""

import json
from pathlib import Path

import pytest

from pycalc import project
from pycalc.core.topic import load_topic
from support.classwork import lot, marked, zipped
from wagonbrake.content import load_content
from wagonbrake.export.sheets import Book
from wagonbrake.project_file import Project, dump_project
from wagonbrake.teaching.exercise import ranges_text
from wagonbrake.teaching.lot import from_ranges

CLASSES = json.loads((Path(__file__).parents[1] / "data" / "released_classes.json").read_text())
FIRST = "e2191f7 --topic project --count 8 --seed 5"
SECOND = "946bf7c --topic project --ranges real --count 8 --seed 5"
COACH_TRAINS = "946bf7c --topic train --example coach --count 4 --seed 1"


def records(name, sheet):
    names, *rows = CLASSES[name][sheet]
    return [dict(zip(names, row, strict=True)) for row in rows]


def key_of(name, **changed_inputs):
    book, inputs = Book(), [row | changed_inputs for row in records(name, "inputs")]
    book.sheet("Answers", [], CLASSES[name]["answers"])
    book.sheet("Inputs", [], [list(inputs[0]), *(list(row.values()) for row in inputs)])
    return zipped({"instructor/key.xlsx": book.save()})


def table(rows):
    cells = (["" if v is None else f"{v:.4g}" for v in row.values()] for row in rows)
    return "\n".join(map(",".join, (rows[0], *cells))).encode()


def case_of(row):
    declared = load_topic(row["task_topic"]).by_name
    return {name: value for name, value in row.items() if name in declared and value is not None}


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_answered_with_its_own_key_is_accepted(name):
    _, rows = marked(key_of(name), table(records(name, "answers")))
    assert {row["Verdict"] for row in rows} == {"Accepted"}
    assert not any(list(row.values())[4] for row in rows), "no likeness"


@pytest.mark.parametrize("name", CLASSES)
def test_its_seed_gives_its_variants(name):
    words = name.split()[1:]
    asked, content = dict(zip(words[::2], words[1::2], strict=True)), load_content()
    ranges = ranges_text(content, asked["--topic"], asked.get("--ranges"), asked.get("--example"))
    drawn = asked["--topic"], ranges, int(asked["--count"]), asked["--seed"]
    found = from_ranges(content, content.texts("en"), *drawn, as_released=True).outcomes
    for variant, row in zip(found, records(name, "inputs"), strict=True):
        assert variant.given == {key: "" if row[key] is None else row[key] for key in variant.given}


def test_the_instructor_is_told_where_the_key_and_today_differ():
    marks, _ = marked(key_of(FIRST), table(records(FIRST, "answers")))
    said = " ".join(marks.remarks)
    assert "Mean power on a block" in said and "reservoir" in said and "Gross mass" not in said


@pytest.mark.parametrize("name", [FIRST, SECOND])
def test_todays_values_are_accepted_too_and_a_wrong_one_is_not(name):
    answers = records(name, "answers")
    for row, inputs in zip(answers, records(name, "inputs"), strict=True):
        today = project.solve(**project.TOPIC.without_defaults(case_of(inputs))).results
        row.update({step: today[step] for step in row.keys() & today.keys() if row[step]})
    answers[0]["least_reservoir_litres"] *= 1.5
    _, rows = marked(key_of(name), table(answers))
    assert "reservoir" in rows[0]["Verdict"]
    assert {row["Verdict"] for row in rows[1:]} == {"Accepted"}


def test_the_first_releases_formulas_are_accepted_for_the_students_own_design():
    inputs = case_of(records(FIRST, "inputs")[0])
    inputs["lever_ratio"] += 0.1
    found = project.solve(**inputs).results
    speed, run_m = inputs["speed_kmh"] / 3.6, found["shortest_distance_m"]
    power_kw = found["mass_t"] * speed**2 / 2 / (2 * run_m / speed) / 8
    design = {name: inputs[name] for name in ("lever_ratio", "cylinder_bore_m")}
    answers = [{"variant": 1, **design, "block_power_kw": power_kw * k} for k in (1, 0.9)]
    _, rows = marked(key_of(FIRST), table(answers))
    assert [row["Slips"] for row in rows] == [0, 1]


def test_a_design_as_good_as_the_keys_is_accepted_and_a_weak_one_is_not():
    row = next(
        row
        for row in records(SECOND, "inputs")
        if project.solve(**project.TOPIC.without_defaults(case_of(row))).status == "fail"
    )
    design = {"variant": row["variant"], "cylinder_bore_m": row["cylinder_bore_m"]}
    answers = [design | {"lever_ratio": row["lever_ratio"] * k} for k in (1, 0.995, 1.1, 0.5)]
    marks, rows = marked(key_of(SECOND), table(answers))
    assert [row["Verdict"] == "Accepted" for row in rows] == [True, True, True, False]
    assert any("is accepted" in remark for remark in marks.remarks)


def test_an_answer_file_from_the_variants_link_is_of_its_class():
    """The link left out the locomotive's mode and the protection distance, which now differ."""
    variant = next(lot("train", 1, example="coach").outcomes)
    answers = {n: v for n, v in records(COACH_TRAINS, "answers")[0].items() if n.endswith("_m")}
    saved = Project("train", variant.given, {"variant": "1", "name": "A"}, answers)
    handed = {"a.toml": dump_project(saved, load_content().texts("en")).encode()}
    _, [row] = marked(key_of(COACH_TRAINS), handed)
    assert (row["Right"], row["Slips"]) == (len(answers), 0)


def test_data_that_are_now_refused_are_marked_by_the_key_alone():
    answers = records(COACH_TRAINS, "answers")[:2]
    answers[1]["distance_m"] *= 2
    key = key_of(COACH_TRAINS, locomotive="chs7", locomotive_mode="empty")
    marks, rows = marked(key, table(answers))
    assert rows[0]["Verdict"] == "Accepted" and "Slip" in rows[1]["Verdict"]
    assert any("by its key alone" in remark for remark in marks.remarks)


def test_a_released_project_with_no_green_design_is_drawn_anew_and_named():
    made = lot("project", 8, 5, name="real")
    found = []
    list(made.each(found.append))
    assert {variant.solution.status for variant in found} == {"pass"}
    changed = [
        variant.label
        for variant, row in zip(found, records(SECOND, "inputs"), strict=True)
        if any(row[name] != value for name, value in variant.given.items() if value != "")
    ]
    [remark] = made.remarks
    assert 0 < len(changed) < 4 and f": {', '.join(changed)}." in remark
