"""What a class handed in: a table, or students' own files, loose or in a zip."""

import io
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from pycalc.base.messages import InputError, Message, Unreadable, label
from pycalc.core.topic import load_topic
from pycalc.exercises.variants import MOST_VARIANTS
from pycalc.readers.decoding import check_size
from pycalc.readers.files import check_unpacked, file_text, refusing_damage
from pycalc.readers.grid import read_grid
from pycalc.readers.numbers import shorten
from pycalc.readers.vocabulary import Vocabulary
from pycalc.released.keys import as_linked
from wagonbrake.project_file import Project, read_project
from wagonbrake.teaching.key import Key, Task
from wagonbrake.teaching.roster import STUDENT, VARIANT, Roster, reason, variant_key
from wagonbrake.texts import Texts

# A file's bytes, or why they could not be had.
Files = Mapping[str, bytes | Unreadable]

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_UTF8_NAMES = 0x800
_DEEPEST_ZIP = 2
_LEFT_BY_SYSTEMS = (".ds_store", "thumbs.db", "desktop.ini", "__macosx")
_MOST_LISTED = 4


@dataclass(frozen=True)
class Work:
    """One student's answers as typed, by name; an empty text is one asked for and not given.

    `file` is empty for the one table of a class. With a `refusal` the work cannot be marked.
    """

    file: str
    row: int | None = None
    variant: str = ""
    student: str = ""
    cells: Mapping[str, str] = field(default_factory=dict)
    refusal: str = ""

    def place(self, texts: Texts) -> str:
        key = "marks.place." + ("row" if not self.file else "file_row" if self.row else "file")
        return texts(key, file=self.file, row=str(self.row))


@dataclass(frozen=True)
class Reader:
    """`names` are the columns that a table may hold; `remarks` grows as files are read."""

    key: Key
    names: Sequence[str]
    texts: Texts
    vocabulary: Vocabulary
    remarks: list[str] = field(default_factory=list)

    def works(self, files: Files) -> list[Work]:
        """Raises `Unreadable` only if all that was handed in is one file, and that is of no use."""
        loose = dict(_unpacked(files))
        if len(files) == 1 and loose.keys() == files.keys():
            [(name, data)] = loose.items()
            works = list(self._read(name, data, alone=True))
        else:
            works = list(self._without_repeats(self._each(loose)))
        if not 1 <= len(works) <= MOST_VARIANTS:
            raise Unreadable("marks.bad_count", most=MOST_VARIANTS)
        return works

    def task(self, variant: str) -> Task:
        if not variant:
            raise Unreadable("roster.no_variant")
        if variant_key(variant) not in self.key.tasks:
            raise Unreadable("marks.unknown_variant", variant=shorten(variant))
        return self.key.tasks[variant_key(variant)]

    def _each(self, files: Files) -> Iterator[Work]:
        # By the name without its ending, so that “a.toml” comes before its copy “a (1).toml”.
        for name in sorted(files, key=lambda name: name.rpartition(".")[::2]):
            try:
                yield from list(self._read(name, files[name], alone=False))
            except Unreadable as error:
                yield Work(name, refusal=reason(error, self.texts))

    def _without_repeats(self, works: Iterator[Work]) -> Iterator[Work]:
        """Of two that differ, neither is known to be the later one, so both are marked."""
        earlier: dict[tuple[str, str], list[Work]] = {}
        for work in works:
            same = earlier.setdefault((variant_key(work.variant), work.student.casefold()), [])
            if work.refusal:
                yield work
            elif twin := next((other for other in same if other.cells == work.cells), None):
                yield replace(work, refusal=self.texts("marks.repeated", other=twin.file))
            else:
                if same:
                    self.remarks.append(
                        self.texts("marks.again", file=work.file, other=same[0].file)
                    )
                same.append(work)
                yield work

    def _read(self, name: str, data: bytes | Unreadable, alone: bool) -> Iterator[Work]:
        if isinstance(data, Unreadable):
            raise data
        try:
            project = read_project(data)
        except Unreadable as error:
            if ".toml" in name.lower() or error.message.key.endswith(("cut_short", "at_line")):
                raise
        else:
            yield self._from_project(name, project)
            return
        if alone:
            yield from self._from_table("", data)
            return
        try:
            # A student may hand in the class's blank table with one row filled.
            rows = [w for w in self._from_table(name, data) if w.refusal or any(w.cells.values())]
        except Unreadable as error:
            raise Unreadable("marks.foreign") from error
        yield from rows or [Work(name, refusal=self.texts("marks.no_answers"))]

    def _from_table(self, name: str, data: bytes) -> Iterator[Work]:
        roster = Roster.read(read_grid(file_text(data)), self.names, self.texts, self.vocabulary)
        if VARIANT not in roster.header.found:
            raise Unreadable("marks.no_variant_column")
        self.remarks.extend(f"{name}: " * bool(name) + self.texts(r) for r in roster.remarks())
        for row in roster.rows():
            work = Work(name, row.number, roster.label(row), roster.cell(row, STUDENT))
            try:
                self.task(work.variant)
                yield replace(work, cells=roster.values(row))
            except Unreadable as error:
                yield replace(work, refusal=reason(error, self.texts))

    def _from_project(self, name: str, project: Project) -> Work:
        variant, student = (" ".join(project.student.get(k, "").split()) for k in (VARIANT, "name"))
        work = Work(name, None, variant, student)
        try:
            if project.topic != self.key.topic:
                raise Unreadable("marks.other_topic", topic=Message(f"{project.topic}.title"))
            task = self.task(variant)
            if changed := self._changed(project, task):
                listed = tuple(map(label, changed[:_MOST_LISTED]))
                raise Unreadable("marks.other_data", variant=task.label, inputs=listed)
        except (InputError, Unreadable) as error:
            return replace(work, refusal=reason(error, self.texts))
        typed = {name: project.inputs.get(name, "") for name in task.choices} | {**project.answers}
        cells = {name: self.texts.typed(value).strip() for name, value in typed.items()}
        return replace(work, cells=dict.fromkeys(task.answers, "") | cells)

    def _changed(self, project: Project, task: Task) -> list[str]:
        """The inputs in which a file is not its variant: it is another class's, or was edited."""
        topic = load_topic(project.topic)

        def data(inputs: Mapping[str, str | float]) -> Mapping[str, object]:
            own = topic.without_defaults(inputs, self.vocabulary)
            return topic.read({n: own[n] for n in own if n not in task.choices}, self.vocabulary)

        theirs = data(project.used_inputs(self.vocabulary))
        readings = map(data, (task.inputs, as_linked(task.release, task.inputs)))
        changes = ([n for n in ours if not _is_same(ours[n], theirs.get(n))] for ours in readings)
        return min(changes, key=len)


def _is_same(one: object, other: object) -> bool:
    """A number has passed through a workbook or a link, and may differ in its last digits."""
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) <= 1e-9 * abs(one)
    return getattr(one, "columns", one) == getattr(other, "columns", other)


def _unpacked(files: Files, depth: int = 0) -> Iterator[tuple[str, bytes | Unreadable]]:
    """The files with every zip opened. A workbook or a document is a zip too, and stays whole."""
    for name, data in files.items():
        parts = name.casefold().replace("\\", "/").split("/")
        if any(part in _LEFT_BY_SYSTEMS or part.startswith(("._", "~$")) for part in parts):
            continue
        if isinstance(data, bytes) and data.startswith(_ZIP) and depth < _DEEPEST_ZIP:
            try:
                inside = _members(data, f"{name}/" * (len(files) > 1 or depth > 0))
            except Unreadable as error:
                data = error if ".zip" in parts[-1] else data
            else:
                if inside is not None:
                    yield from _unpacked(inside, depth + 1)
                    continue
        yield name, data


def _members(data: bytes, prefix: str) -> Files | None:
    with refusing_damage("marks.damaged_zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):
            return None
        members = [member for member in archive.infolist() if not member.is_dir()]
        check_unpacked(members)
        files: dict[str, bytes | Unreadable] = {}
        for member in members:
            name = prefix + _member_name(member)
            while name in files:
                name += "′"
            try:
                check_size(member.file_size)
                with refusing_damage("marks.damaged_member"):
                    files[name] = archive.read(member)
            except Unreadable as error:
                files[name] = error
        return files


def _member_name(member: zipfile.ZipInfo) -> str:
    """Explorer writes Cyrillic names in the DOS code page, and macOS in UTF-8, both unmarked."""
    if member.flag_bits & _UTF8_NAMES:
        return member.filename
    written = member.orig_filename.encode("cp437")
    try:
        return written.decode()
    except UnicodeDecodeError:
        return written.decode("cp866")
