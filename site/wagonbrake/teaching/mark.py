"""One student's mark, and its verdict in words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pycalc.base.messages import Message, label, message
from pycalc.review import Judgement
from wagonbrake.teaching.handed_in import Work
from wagonbrake.teaching.key import Task
from wagonbrake.texts import Texts

_MOST_LISTED = 3


@dataclass(frozen=True)
class Mark:
    """`missing` names what was asked for and not given, and `failed` the checks that the student's
    `design` does not meet. `remarks` on the key and `notes` on likeness are for the instructor.
    """

    work: Work
    task: Task | None = None
    design: Mapping[str, str] = field(default_factory=dict)
    judgements: Sequence[Judgement] = ()
    missing: Sequence[str] = ()
    failed: Sequence[str] = ()
    remarks: Sequence[Message] = ()
    notes: list[str] = field(default_factory=list)

    def having(self, *outcomes: str) -> list[Judgement]:
        return [judgement for judgement in self.judgements if judgement.outcome in outcomes]

    @property
    def lacking(self) -> list[str]:
        """What keeps the work from being complete."""
        return [*self.missing, *(judgement.name for judgement in self.having("unreadable"))]

    @property
    def kind(self) -> str:
        if self.work.refusal:
            return "not_marked"
        if self.having("departs"):
            return "slip"
        if self.failed:
            return "design_fails"
        return (
            "accepted"
            if (self.design or self.having("right")) and not self.lacking
            else "incomplete"
        )

    def step(self, name: str) -> Message:
        """A step by its number on the task sheet, if it is there, and by its name."""
        steps = list(self.task.answers) if self.task else []
        if name not in steps:
            return message("marks.unnumbered", step=label(name))
        return message("marks.numbered", number=str(steps.index(name) + 1), step=label(name))

    def verdict(self, texts: Texts) -> str:
        if self.kind == "not_marked":
            return texts("marks.not_marked", reason=self.work.refusal)
        if self.kind == "accepted":
            return texts("marks.kind.accepted")
        if self.kind == "incomplete":
            if not self.judgements and len(self.missing) in (0, len(self.work.cells)):
                return texts("marks.empty")
            more = ("…",) * (len(self.lacking) > _MOST_LISTED)
            steps = (*map(texts.label, self.lacking[:_MOST_LISTED]), *more)
            return texts("marks.incomplete", steps=steps) if steps else texts("marks.empty")
        said = [texts("marks.slip", step=self.step(j.name)) for j in self.having("departs")[:1]]
        if self.failed:
            said.append(texts("marks.design_fails", checks=check_labels(self.failed)))
        return ". ".join(said)


def check_labels(names: Sequence[str]) -> tuple[Message, ...]:
    return tuple(Message(f"check.{name}.label") for name in names)
