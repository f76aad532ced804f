"""What the first release gave an instructor, recorded by running it, must still come out."""

import json
from pathlib import Path

import pytest

from support.classwork import answer_file, drawn, files, lot, marked, zipped
from wagonbrake.export.sheets import Book

DATA = Path(__file__).parents[1] / "data"
DRAWS = (DATA / "version_1_variants.txt").read_text("utf-8").strip().split("\n\n")[1:]
CLASSES = json.loads((DATA / "version_1_class.json").read_text("utf-8"))


@pytest.mark.parametrize("record", DRAWS, ids=lambda record: record.partition("\n")[0])
def test_a_released_seed_gives_its_released_variants(record):
    (topic, seed, *ranges), names, *rows = map(str.split, record.splitlines())
    own = dict(word.split("=") for word in ranges)
    found = [variant.given for variant in lot(topic, len(rows), seed, own=own).outcomes]
    shown = [[f"{v:g}" if isinstance(v, float) else v for v in map(g.get, names)] for g in found]
    assert shown == rows


@pytest.mark.parametrize("topic", CLASSES)
def test_a_released_class_zip_is_marked(topic):
    released, book = CLASSES[topic], Book()
    for title, rows in released["key"].items():
        book.sheet(title, [], rows)
    key = zipped({"instructor/key.xlsx": book.save()})
    _, names, first, second = released["key"]["Answers"]
    second[names.index("mass_t")] += 9
    table = "\n".join(",".join(str(cell or "") for cell in row) for row in (names, first, second))
    _, rows = marked(key, table.encode())
    assert rows[0]["Verdict"] == "Accepted" and "Gross mass" in rows[1]["Verdict"]

    values = dict(zip(names[2:], first[2:], strict=True))
    design = {
        name: values.pop(name) for name in ("lever_ratio", "cylinder_bore_m") if name in values
    }
    saved = answer_file("\n".join(released["variant"]).encode(), "A", values, **design)
    _, [row] = marked(key, {"a.toml": saved})
    assert (row["Right"], row["Slips"]) == (len(values), 0)
    assert set(released["files"]) <= files(drawn(topic, 2)).keys()


def test_a_released_variant_that_fails_the_corrected_checks_is_kept_with_a_remark():
    # An empty train on the loaded force, which the release passed; its wheels would slide.
    handout = drawn("train", 1, ranges="wagon_mass_t=24 axle_force_kn=69")
    [remark] = handout.remarks
    assert handout.count == 1 and "fails the corrected checks" in remark


def test_ranges_that_the_release_found_hopeless_are_judged_as_today():
    # Slide was judged at rest, where every cast-iron wagon fails.
    ranges = "material=cast_iron speed_kmh=60 cylinders=1 cylinder_bore_m=0.356 lever_ratio=7.5"
    handout = drawn("distance", 4, ranges=f"{ranges} load_t=60..65")
    assert (handout.count, handout.remarks) == (4, [])
