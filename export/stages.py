"""A drive in its coupled stages, for sheets that show each by itself."""

from typing import NamedTuple

from ..records.drives import Buildable, MountedDrive
from ..records.gear_train import GearTrain
from ..records.line import ShaftLine
from ..records.stages import stages_of
from ..selection.result import Candidate
from .subject import Subject


class _Label(NamedTuple):
    """That of one stage, and those of the others. The first stage has none."""

    own: str
    others: tuple[str, ...]

    def has(self, name: str) -> bool:
        return name.startswith(f"{self.own}_") if self.own else not name.startswith(self.others)

    def without(self, name: str) -> str:
        return name.removeprefix(f"{self.own}_")


def coupled_stages(subject: Subject) -> dict[str, Subject]:
    """By their labels, each in its own frame and with plain names. A drive of one has none."""
    stages = {stage.label: stage.gears for stage in stages_of(subject.drive)}
    if len(stages) == 1 or isinstance(subject.drive, GearTrain):  # whose stages share shafts
        return {}
    labels = {own: _Label(own, tuple(filter(None, stages))) for own in stages}
    return {
        own: Subject(
            _drive(subject.drive, stages[own], label),
            subject.candidate and _candidate(subject.candidate, label),
        )
        for own, label in labels.items()
    }


def _drive(whole: Buildable, gears: Buildable, label: _Label) -> Buildable:
    if not isinstance(whole, MountedDrive):
        return gears
    lines = tuple(_line(line, label) for line in whole.lines if label.has(line.role))
    return whole.model_copy(update={"gears": gears, "lines": lines})


def _line(line: ShaftLine, label: _Label) -> ShaftLine:
    fittings = tuple(e.model_copy(update={"role": label.without(e.role)}) for e in line.fittings)
    roles = {"role": label.without(line.role), "carries": label.without(line.carries)}
    return line.model_copy(update={**roles, "fittings": fittings})


def _candidate(whole: Candidate, label: _Label) -> Candidate:
    own: dict[str, object] = {
        field: {label.without(k): v for k, v in getattr(whole, field).items() if label.has(k)}
        for field in ("values", "origins", "advice")
    }
    own["parts"] = tuple(
        each.model_copy(update={"role": label.without(each.role)})
        for each in whole.parts
        if label.has(each.role)
    )
    own["train"] = tuple(
        each.model_copy(
            update={"label": "", "gears": {label.without(k): z for k, z in each.gears.items()}}
        )
        for each in whole.train
        if each.label == label.own
    )
    return whole.model_copy(update=own)
