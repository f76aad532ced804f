from collections import Counter

import numpy as np
import pytest

from pycalc import InputError, project, wagon
from pycalc.base.messages import Unreadable
from pycalc.core.topic import load_topic
from pycalc.exercises.variants import design_inputs
from support.classwork import answer_file, drawn, files, finish, key_rows, lot, marked
from support.documents import paragraphs
from wagonbrake.cli.main import main


def variants(*arguments, **options):
    found, made = [], lot(*arguments, **options)
    finish(made.each(found.append))
    return found, made.remarks


def commonest_design(found):
    """By the span of ratios that each variant's own solution gives at each usual bore."""
    passed = Counter()
    for variant in found:
        region = project.region_of(project.TOPIC.sheet(variant.given))
        for bore in wagon.USUAL_BORES_M:
            at = region.index(bore)
            first, last = np.ceil(100 * region.low[at]), np.floor(100 * region.high[at])
            if region.passing[at]:
                passed.update((ratio / 100, bore) for ratio in range(int(first), int(last) + 1))
    return passed.most_common(1)[0]


def test_no_design_passes_more_than_a_quarter_of_a_class():
    found, remarks = variants("project", 25, 2026, name="real")
    assert {variant.solution.status for variant in found} == {"pass"}
    assert {variant.design["cylinder_bore_m"] for variant in found} <= set(wagon.USUAL_BORES_M)
    assert all("--as-released" in remark for remark in remarks)
    assert len({variant.given["wagon"] for variant in found}) >= 6
    assert {project.solve(**variant.starting_inputs).status for variant in found} == {"fail"}
    (ratio, bore), count = commonest_design(found)
    solved = [project.solve(**v.given, lever_ratio=ratio, cylinder_bore_m=bore) for v in found]
    assert sum(solution.status != "fail" for solution in solved) == count <= 6
    assert [v.given for v in variants("project", 8, 2026, name="real")[0]] == [
        variant.given for variant in found[:8]
    ]


def test_ranges_that_one_design_answers_lead_the_instructor_to_the_real_wagons():
    _, [remark] = variants("project", 12)
    assert "--ranges real" in remark


@pytest.mark.parametrize("topic", ["parking", "lever", "distance", "train", "project"])
def test_a_class_of_real_wagons_is_marked_by_its_key(topic):
    handout = drawn(topic, 3, name="real")
    rows = key_rows(handout)
    lines = [rows[0], *(["" if v is None else v for v in row.values()] for row in rows)]
    _, marks = marked(handout.file, "\n".join(";".join(map(str, x)) for x in lines).encode())
    assert [mark["Verdict"] for mark in marks] == ["Accepted"] * 3

    handed = {}
    for row in rows:
        number = row.pop("variant")
        answers = {name: value for name, value in row.items() if value is not None}
        design = {name: answers.pop(name) for name in design_inputs(load_topic(topic))}
        start = files(handout)[f"students/variant-{number}.toml"]
        handed[f"{number}.toml"] = answer_file(start, "A", answers, **design)
    assert [mark["Verdict"] for mark in marked(handout.file, handed)[1]] == ["Accepted"] * 3


def test_a_sheet_reads_like_a_departments():
    own = {"tare_t": "24,5", "speed_kmh": "80", "gradient_permille": "-8", "track": "jointed"}
    own |= {"train_mass_t": "4200", "locomotive": "vl80"}
    sheet = files(drawn("project", 1, language="ru", example="covered", own=own))
    words = " ".join(paragraphs(sheet["students/variant-1.docx"])).replace("\u00a0", " ")
    assert (
        "Крытый вагон, тара 24,5 т, грузоподъёмность 68 т, колодки композиционные, с авторежимом, "
        "скорость 80 км/ч, уклон −8 ‰, путь звеньевой, поезд массой 4200 т, локомотив ВЛ80"
    ) in words
    assert "обеспеченность поезда" in words and "356" not in words and "5,78" not in words


@pytest.mark.parametrize("topic", ["project", "parking", "distance", "provision"])
def test_an_examples_wagon_is_kept_and_ranges_beside_it_win(topic):
    # The gondola's tare and blocks are the topics' defaults, so the example does not list them.
    found, _ = variants(topic, 4, example="gondola", own={"load_t": "60|61"})
    for inputs in (variant.solution.inputs for variant in found):
        assert (inputs["tare_t"], inputs["material"]) == (24, "composite")
        assert inputs["load_t"] in (60, 61) and inputs.get("stroke_m", 0.1) == 0.1
    assert len({tuple(variant.given.items()) for variant in found}) == 4


def test_an_unknown_example_or_set_is_refused_with_the_known_ones(capsys):
    with pytest.raises(InputError, match="tank_8_axle"):
        lot("project", 1, ranges="[wagonette] load_t=60")
    with pytest.raises(Unreadable, match="unknown_set"):
        lot("friction", 1, name="real")
    assert main(["variants", "--example", "wagonette", "--show-ranges", "--lang", "en"]) == 2
    assert "gondola" in capsys.readouterr().err


def test_the_ranges_shown_for_an_example_give_the_same_variants(capsys):
    assert main(["variants", "--example", "Coach", "--show-ranges"]) == 0
    shown, _ = variants("project", 2, ranges=capsys.readouterr().out)
    assert [v.given for v in shown] == [v.given for v in variants("project", 2, example="coach")[0]]
    assert shown[0].given["speed_kmh"] >= 100
