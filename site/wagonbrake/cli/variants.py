"""`wagonbrake variants`."""

import argparse
import sys
from pathlib import Path

from pycalc import TOPICS
from pycalc.core.messages import Unreadable
from wagonbrake.cli.arguments import assignments, read_file, system_language
from wagonbrake.cli.output import check_output, with_progress, write_file
from wagonbrake.content import load_content
from wagonbrake.project_file import DEFAULT_TOPIC
from wagonbrake.teaching.exercise import default_ranges

HELP = "make a class's variants: task sheets, an answer key and a table for answers"

_DEFAULT_COUNT = 30
_DEFAULT_SEED = "1"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "ranges",
        nargs="*",
        metavar="name=range",
        help="like load_t=60..75:0,5 or 'material=composite|cast_iron' or axles=4; "
        "these replace or add to the topic's own ranges",
    )
    parser.add_argument("--topic", choices=TOPICS, default=DEFAULT_TOPIC)
    parser.add_argument("--count", type=int, help=f"default: {_DEFAULT_COUNT}")
    parser.add_argument(
        "--seed", help=f"the same seed, the same variants; default: {_DEFAULT_SEED}"
    )
    parser.add_argument("--table", metavar="FILE", help="your own variants: CSV or .xlsx")
    parser.add_argument("--base", default="", metavar="URL", help="the site's address, for links")
    result = parser.add_mutually_exclusive_group(required=True)
    result.add_argument("-o", "--out", type=Path, metavar="FILE.zip")
    result.add_argument("--show-ranges", action="store_true", help="print the ranges and stop")


def run(options: argparse.Namespace) -> int:
    from wagonbrake.teaching import handout  # The office libraries are slow to import.

    content = load_content()
    texts = content.texts(options.lang or system_language(), options.topic)
    entries = assignments(default_ranges(content, options.topic).split())
    entries |= assignments(options.ranges)
    ranges = "\n".join(f"{name}={values}" for name, values in entries.items())
    if options.show_ranges:
        print(ranges)
        return 0
    check_output(options.out, ".zip")
    if options.table is None:
        count = _DEFAULT_COUNT if options.count is None else options.count
        seed = options.seed or _DEFAULT_SEED
        job = handout.variants_from_ranges(
            content, texts, options.topic, ranges, count, seed, options.base
        )
    elif options.ranges or options.count is not None or options.seed is not None:
        raise Unreadable("variants.table_or_ranges")
    else:
        table = read_file(options.table)
        job = handout.variants_from_table(content, texts, options.topic, table, options.base)
    made = with_progress(job, texts("variants.progress"))
    write_file(options.out, made.archive)
    for remark in made.remarks:
        print(f"! {remark}", file=sys.stderr)
    print(texts("variants.made", count=made.count))
    return 0
