"""`wagonbrake variants`."""

import argparse
import sys
from pathlib import Path

from pycalc import TOPICS
from pycalc.base.messages import Unreadable
from wagonbrake.cli.arguments import add_example_option, assignments, read_file, system_language
from wagonbrake.cli.department import add_content_option, chosen_content
from wagonbrake.cli.output import check_output, with_progress, write_file
from wagonbrake.project_file import DEFAULT_TOPIC
from wagonbrake.teaching.exercise import BASIC, REAL, ranges_text
from wagonbrake.teaching.parts import PART, part_inputs

HELP = "make a class's variants: task sheets with an answer key, or a Moodle quiz"

_DEFAULT_COUNT = 30
_DEFAULT_SEED = "1"
_SUFFIXES = {"zip": ".zip", "moodle": ".xml"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "own",
        nargs="*",
        metavar="name=range",
        help="like load_t=60..75:0,5 or 'material=composite|cast_iron' or axles=4; "
        "these replace or add to the topic's own ranges",
    )
    parser.add_argument("--topic", choices=TOPICS, default=DEFAULT_TOPIC)
    parser.add_argument(
        "--ranges",
        metavar="NAME",
        help=f"{REAL}: real wagons and trains, so unlike that a class cannot share one design "
        f"(recommended); {BASIC}: the papers' wagon with other loads (default)",
    )
    add_example_option(parser)
    parser.add_argument("--count", type=int, help=f"default: {_DEFAULT_COUNT}")
    parser.add_argument(
        "--seed", help=f"the same seed, the same variants; default: {_DEFAULT_SEED}"
    )
    parser.add_argument(
        "--as-released",
        action="store_true",
        help="keep every variant that an earlier release drew, even one with no passing design now",
    )
    parser.add_argument("--table", metavar="FILE", help="your own variants: CSV or .xlsx")
    parser.add_argument("--base", default="", metavar="URL", help="the site's address, for links")
    parser.add_argument(
        "--format",
        choices=_SUFFIXES,
        default="zip",
        help="zip: sheets and a key (default); moodle: questions in Moodle XML",
    )
    add_content_option(parser)
    result = parser.add_mutually_exclusive_group(required=True)
    result.add_argument("-o", "--out", type=Path, metavar="FILE.zip")
    result.add_argument("--show-ranges", action="store_true", help="print the ranges and stop")


def run(options: argparse.Namespace) -> int:
    from wagonbrake.teaching import handout, lot, moodle  # The office libraries import slowly.

    content, topic = chosen_content(options), options.topic
    texts = content.texts(options.lang or system_language(), topic)
    example = options.example and options.example.strip().lower()
    own = assignments(options.own)
    parts = part_inputs(content, topic, own.pop(PART, ""))
    entries = {name: texts.typed(value) for name, value in parts.items()} | own
    ranges = ranges_text(content, topic, options.ranges, example, entries)
    if options.show_ranges:
        print(ranges)
        return 0
    check_output(options.out, _SUFFIXES[options.format], sources=(options.table,))
    if options.table is None:
        count = _DEFAULT_COUNT if options.count is None else options.count
        seed = options.seed or _DEFAULT_SEED
        variants = lot.from_ranges(
            content, texts, topic, ranges, count, seed, None, options.as_released
        )
    elif own or options.ranges or options.count is not None or options.seed is not None:
        raise Unreadable("variants.table_or_ranges")
    else:
        fixed = (content.example(topic, example) if example else {}) | parts
        variants = lot.from_table(content, texts, topic, read_file(options.table), fixed)
    write = moodle.quiz_xml if options.format == "moodle" else handout.class_zip
    made = with_progress(write(variants, options.base), texts("variants.progress"))
    write_file(options.out, made.file)
    for remark in made.remarks:
        print(f"! {remark}", file=sys.stderr)
    print(texts("variants.made", count=made.count))
    return 0
