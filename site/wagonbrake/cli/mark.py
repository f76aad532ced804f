"""`wagonbrake mark`."""

import argparse
import sys
from pathlib import Path

from wagonbrake.cli.arguments import read_file, system_language
from wagonbrake.cli.output import check_output, with_progress, write_file
from wagonbrake.content import load_content

HELP = "mark a table of students' answers against their variants"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("key", metavar="KEY", help="key.xlsx, or the zip that `variants` wrote")
    parser.add_argument("answers", metavar="ANSWERS", help="the students' answers: CSV or .xlsx")
    parser.add_argument("-o", "--out", type=Path, required=True, metavar="FILE.xlsx")


def run(options: argparse.Namespace) -> int:
    from wagonbrake.teaching.marking import mark_answers  # openpyxl is slow to import.

    check_output(options.out, ".xlsx", sources=(options.key, options.answers))
    content = load_content()
    texts = content.texts(options.lang or system_language())
    job = mark_answers(content, texts, read_file(options.key), read_file(options.answers))
    marks = with_progress(job, texts("marks.progress"))
    write_file(options.out, marks.workbook)
    for remark in marks.remarks:
        print(f"! {remark}", file=sys.stderr)
    print(texts("marks.made", count=marks.count))
    return 0
