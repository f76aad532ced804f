"""`wagonbrake note`."""

import argparse
import sys
from pathlib import Path

from pycalc import TOPICS
from pycalc.core.messages import Unreadable
from pycalc.core.topic import load_topic
from pycalc.readers.files import file_text
from wagonbrake.cli.arguments import assignments, read_file, system_language
from wagonbrake.cli.calc import with_table
from wagonbrake.cli.output import check_output, write_file
from wagonbrake.content import load_content
from wagonbrake.project_file import DEFAULT_TOPIC, Project, read_project

HELP = "write a solution as a Word note (.docx) or a workbook (.xlsx)"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="*",
        metavar="PROJECT.toml | name=value",
        help="a project file first, if there is one, then inputs that replace its own",
    )
    parser.add_argument("--topic", choices=TOPICS, help=f"default: the file's, or {DEFAULT_TOPIC}")
    parser.add_argument("--data", metavar="FILE", help="the topic's table: CSV, TSV or .xlsx")
    parser.add_argument("-o", "--out", type=Path, required=True, metavar="FILE.docx")


def run(options: argparse.Namespace) -> int:
    check_output(options.out, ".docx", ".xlsx", sources=(options.data,))
    content = load_content()
    project, typed = project_and_inputs(options)
    topic = load_topic(project.topic)
    if options.data is not None:
        choices = {name for declared in topic.inputs for name in declared.when}
        chosen = {name: str(value) for name, value in project.inputs.items() if name in choices}
        table = file_text(read_file(options.data))
        typed = with_table(topic, chosen | typed, table, content.vocabulary)
    merged = Project(project.topic, {**project.inputs, **typed})
    inputs = {**merged.used_inputs(content.vocabulary), **typed}
    solution = topic.solve_typed(inputs, content.vocabulary)
    texts = content.texts(options.lang or system_language(), project.topic)
    # Imported here, so that the other commands start without matplotlib and the office libraries.
    if options.out.suffix.lower() == ".xlsx":
        from wagonbrake.export.workbook import solution_xlsx

        write_file(options.out, solution_xlsx(solution, texts))
    else:
        from wagonbrake.export.note import note_docx

        write_file(options.out, note_docx(solution, texts, project.student))
    print(texts(solution.verdict))
    for warning in solution.warnings:
        print(f"! {texts(warning)}", file=sys.stderr)
    return 0


def project_and_inputs(options: argparse.Namespace) -> tuple[Project, dict[str, str]]:
    """Reads `options.words`, and settles `options.topic` and `options.lang` by the file."""
    words = list(options.words)
    project = Project(options.topic or DEFAULT_TOPIC)
    if words and ("=" not in words[0] or words[0].lower().endswith(".toml")):
        project = read_project(read_file(words.pop(0)))
        if options.topic not in (None, project.topic):
            raise Unreadable("output.other_topic", found=project.topic, asked=options.topic)
    options.topic = project.topic
    options.lang = options.lang or project.language
    return project, assignments(words)
