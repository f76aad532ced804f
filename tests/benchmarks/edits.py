"""Drags and edits: against the round trip of a bare Panel page, and against the releases."""

import random
import statistics

from benchmarks import pages, released
from benchmarks.bench import Row
from pycalc import TOPICS

UPDATES = 15
ROUNDS = 9
DRAG_ROUNDS = 3
FULL_PROJECT = (
    "wagon=covered&tare_t=24,5&load_t=68&speed_kmh=80&gradient_permille=-8&train_mass_t=4200"
)
LIST_ROWS = 250
_HEAVY = ("distance", "project")


def bench_drags(bench):
    with bench.bare_panel() as round_trip_ms, bench.cold_page() as page:
        pages.start_ms(page, (bench.dist / "project.html").as_uri())
        for topic in TOPICS:
            pages.switch_ms(page, topic)
            edit = pages.edit_ms(page, topic, UPDATES)
            with pages.dragging(page, topic) as move:
                rounds = [
                    (
                        round_trip_ms(),
                        pages.update_ms(move, UPDATES),
                        pages.back_to_back_ms(move, UPDATES),
                    )
                    for _ in range(DRAG_ROUNDS)
                ]
            trip, ms, framed = map(statistics.median, zip(*rounds, strict=True))
            note = f"{ms:.0f} ms against {trip:.1f}; back to back {framed:.0f}; edit {edit:.0f}"
            what = f"An update during a drag in `{topic}`, against a bare Panel round trip"
            yield Row(what, ms / trip, "×", 6 if topic in _HEAVY else 3.5, 2, note)


def bench_full_project(bench):
    with bench.cold_page() as old, bench.cold_page() as new:
        pages.start_ms(old, (released.dist() / "project.html").as_uri())
        pages.start_ms(new, f"{(bench.dist / 'project.html').as_uri()}?{FULL_PROJECT}")
        ms, old_ms = _in_turn((new, "project"), (old, "project"))
    what = "An edit of the full project, against one of the released project"
    yield Row(what, ms / old_ms, "×", 1.5, note=f"{ms:.0f} ms against {old_ms:.0f}")


def bench_against_second_release(bench):
    sites = bench.dist, released.dist(released.SECOND)
    cases = [(topic, "") for topic in TOPICS if (sites[1] / f"{topic}.html").exists()]
    with bench.cold_page() as new, bench.cold_page() as old:
        for topic, query in (*cases, ("project", FULL_PROJECT)):
            for page, site in zip((new, old), sites, strict=True):
                pages.start_ms(page, f"{(site / f'{topic}.html').as_uri()}?{query}")
            edits = _in_turn((new, topic), (old, topic))
            with pages.dragging(new, topic) as move, pages.dragging(old, topic) as old_move:
                rounds = [
                    [pages.update_ms(each, UPDATES) for each in (move, old_move)]
                    for _ in range(ROUNDS)
                ]
            drags = map(statistics.median, zip(*rounds, strict=True))
            where = "the full project" if query else f"`{topic}`"
            for kind, (ms, old_ms) in (("An edit", edits), ("A drag", drags)):
                what = f"{kind} in {where}, against {released.SECOND}"
                yield Row(what, ms / old_ms, "×", 1.25, note=f"{ms:.0f} ms against {old_ms:.0f}")


def bench_long_list(bench):
    draw = random.Random(45).uniform
    rows = (f"1;4;{draw(21, 27):.1f};{draw(0, 68):.1f};{at % 5 == 0:d}" for at in range(LIST_ROWS))
    with bench.cold_page() as other, bench.cold_page() as page:
        pages.start_ms(other, (bench.dist / "train.html").as_uri())
        pages.start_ms(page, (bench.dist / "provision.html").as_uri())
        table = "\n".join(("wagons;axles;tare_t;load_t;cast_iron", *rows))
        page.fill(".field-data textarea", table)
        page.wait_for_selector(f'[data-result="train_axles"][data-value="{4.0 * LIST_ROWS}"]')
        ms, other_ms = _in_turn((page, "provision"), (other, "train"))
    what = f"An edit beside a make-up list of {LIST_ROWS} rows, against one in `train`"
    yield Row(what, ms / other_ms, "×", 1.5, 1, f"{ms:.0f} ms against {other_ms:.0f}")


def _in_turn(*cases):
    """The time of an edit in each page and topic; by turns, so that they share any load."""
    rounds = [[pages.edit_ms(*case, UPDATES) for case in cases] for _ in range(ROUNDS)]
    return map(statistics.median, zip(*rounds, strict=True))
