"""A solution arranged by its topic's plan into chapters and subsections."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from pycalc.core.expression import Binary, Call, Expr, Term
from pycalc.core.solution import Check, Item, Law, Solution, Step, Table
from pycalc.core.topic import load_topic

# Tables that together are a printed form, which goes in an appendix.
FORM = ("provision.form_head", "provision.form_forces", "provision.form_foot")

_LEAST_REPEATED_FORMULAS = 2


class Repeat(NamedTuple):
    """Steps that were `worked` for one load, each with its twin for another: a table."""

    worked: Sequence[Step]
    twins: Sequence[Step]


Entry: TypeAlias = Item | Repeat | Check


@dataclass(eq=False)
class Subsection:
    """`section` is the key of the first section in it, whose title serves if it has no other."""

    key: str
    section: str = ""
    entries: list[Entry] = field(default_factory=list)
    figures: list[str] = field(default_factory=list)

    @property
    def checks(self) -> list[Check]:
        return [entry for entry in self.entries if isinstance(entry, Check)]


class Chapter(NamedTuple):
    key: str
    subsections: list[Subsection]

    @property
    def checks(self) -> list[Check]:
        return [check for subsection in self.subsections for check in subsection.checks]


class Outline(NamedTuple):
    """The tables of the `form` go in an appendix, which the `form_chapter` points to."""

    chapters: list[Chapter]
    form: list[Table]
    form_chapter: str


def outline(solution: Solution) -> Outline:
    """Everything in the solution has one place in it."""
    chapters, of_section, of_thing = _planned(solution.topic)
    form, form_chapter = [], ""
    checks = {check.name: check for check in solution.checks}
    figures = dict(solution.figures)
    home = chapters[0].subsections[0]
    for section in solution.sections:
        home = of_section.get(section.key) or _inserted(chapters, home, section.key)
        for item in section.items:
            if isinstance(item, Table) and item.key in FORM:
                form.append(item)
                form_chapter = next(key for key, parts in chapters if home in parts)
                continue
            name = item.name if isinstance(item, Step | Law) else item.key
            subsection = of_thing.get(name, home)
            subsection.section = subsection.section or section.key
            subsection.entries.append(item)
        for name in section.checks:
            of_thing.get(name, home).entries.append(checks.pop(name))
        for key in section.figures:
            if figures.pop(key, None):
                of_thing.get(key, home).figures.append(key)
    for name, check in checks.items():
        of_thing.get(name, home).entries.append(check)
    for key in figures:
        of_thing.get(key, home).figures.append(key)
    for chapter in chapters:
        chapter.subsections[:] = [s for s in chapter.subsections if s.entries or s.figures]
        worked: dict[str, Step] = {}
        for subsection in chapter.subsections:
            entries = _with_repeats(subsection.entries, worked)
            subsection.entries = _with_early_checks(entries, solution.aliases)
    return Outline([chapter for chapter in chapters if chapter.subsections], form, form_chapter)


def state_of(name: str) -> str:
    """A quantity whose name does not say which load it is for is for the loaded wagon."""
    return next((state for state in ("empty", "weakest") if name.startswith(f"{state}_")), "loaded")


def stem_of(name: str) -> str:
    return name.removeprefix(state_of(name) + "_")


def steps_of(entry: Entry) -> Sequence[Step]:
    return entry.twins if isinstance(entry, Repeat) else [entry] if isinstance(entry, Step) else []


def _planned(topic: str) -> tuple[list[Chapter], dict[str, Subsection], dict[str, Subsection]]:
    chapters = []
    of_section: dict[str, Subsection] = {}
    of_thing: dict[str, Subsection] = {}
    for key, parts in load_topic(topic).listing.chapters.items():
        chapters.append(Chapter(key, []))
        for part in parts:
            subsection = Subsection(part.key, next(iter(part.sections), ""))
            chapters[-1].subsections.append(subsection)
            of_section |= dict.fromkeys(part.sections, subsection)
            of_thing |= dict.fromkeys(part.takes, subsection)
    return chapters, of_section, of_thing


def _inserted(chapters: Sequence[Chapter], after: Subsection, section: str) -> Subsection:
    new = Subsection(section.rpartition(".")[2], section)
    for _, subsections in chapters:
        if after in subsections:
            subsections.insert(subsections.index(after) + 1, new)
    return new


def _with_repeats(entries: Sequence[Entry], worked: dict[str, Step]) -> list[Entry]:
    """Twins of the steps `worked` so far in the chapter become a table, where the last stood."""
    pairs = {}
    for at, step in enumerate(entries):
        if isinstance(step, Step):
            first = worked.setdefault(stem_of(step.name), step)
            if first is not step and list(_shape(first.expression)) == list(
                _shape(step.expression)
            ):
                pairs[at] = (first, step)
    if sum(step.expression is not None for _, step in pairs.values()) < _LEAST_REPEATED_FORMULAS:
        return list(entries)
    repeat = Repeat(*zip(*pairs.values(), strict=True))
    kept = [entry for at, entry in enumerate(entries[: max(pairs)]) if at not in pairs]
    return [*kept, repeat, *entries[max(pairs) + 1 :]]


def _with_early_checks(entries: Sequence[Entry], aliases: Mapping[str, str]) -> list[Entry]:
    """Each check comes as soon as both of its values are found."""
    found = {step.name: at for at, entry in enumerate(entries) for step in steps_of(entry)}

    def position(at: int) -> tuple[int, int]:
        entry = entries[at]
        names = (
            [aliases.get(name, name) for name in entry.names] if isinstance(entry, Check) else []
        )
        return max((found[name] for name in names if name in found), default=at), bool(names)

    return [entries[at] for at in sorted(range(len(entries)), key=position)]


def _shape(expression: Expr | None) -> Iterator[object]:
    """A formula without the names of its operands."""
    if isinstance(expression, Binary):
        yield from (expression.operator, *_shape(expression.left), *_shape(expression.right))
    elif isinstance(expression, Call):
        yield expression.function
        for argument in expression.arguments:
            yield from _shape(argument)
    else:
        yield Term if isinstance(expression, Term) else expression
