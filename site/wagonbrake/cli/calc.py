"""`wagonbrake calc`."""

import argparse
import json

from pycalc import TOPICS
from pycalc.core.topic import load_topic
from wagonbrake.cli.arguments import assignments, system_language
from wagonbrake.cli.report import as_json, as_text
from wagonbrake.content import load_content

HELP = "work out one topic and print the solution"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("topic", choices=TOPICS)
    parser.add_argument("inputs", nargs="*", metavar="name=value")
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def run(options: argparse.Namespace) -> int:
    content = load_content()
    texts = content.texts(options.lang or system_language(), options.topic)
    typed = assignments(options.inputs)
    solution = load_topic(options.topic).solve_typed(typed, content.vocabulary)
    if options.json:
        print(json.dumps(as_json(solution, texts), ensure_ascii=False, indent=2, allow_nan=False))
    else:
        print(as_text(solution, texts))
    return 0
