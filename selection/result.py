"""What a selection gives back. Its JSON form is result.json."""

from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from ..base.deferring import Deferring
from ..base.model import Model, Summarised
from ..base.values import UNCERTAIN, Origin, flat_name
from ..display.figures import figure, label, margin, reading
from ..display.notebook import html_table
from ..records.drives import Drive
from ..records.register import Register
from .duty import AnyDuty
from .older_results import shafts_by_values

Verdict = Literal["passes", "fails", "not rated"]


class Check(Model):
    """A demand against a capacity. `origin` is that of the less certain of the two."""

    name: str
    demand: float
    capacity: float
    unit: str
    passed: bool
    margin_percent: float | None = None
    origin: Origin = "derived"

    def _figures(self) -> tuple[str, str]:
        """Demand and capacity as text. A capacity that falls short shows its own figure."""
        capacity = reading(self.capacity, self.unit) if self.passed else figure(self.capacity)
        return figure(self.demand), capacity

    def __str__(self) -> str:
        by = "" if self.margin_percent is None else f" ({margin(self.margin_percent)})"
        demand, capacity = self._figures()
        numbers = f"{demand} against {capacity} {self.unit}".rstrip()
        mark = f", {self.origin}" if self.origin in UNCERTAIN else ""
        return f"{label(self.name)}: {numbers}{by}{mark}"


class Item(Model):
    """A line of the parts list. An unlisted part has no code."""

    role: str
    code: str | None
    description: str = ""
    quantity: int = 1


class NotchSafety(Model):
    """`place` is in mm from the mesh, and `moment` in N·m with the running factor."""

    kind: str
    place: float
    diameter: float
    moment: float
    fatigue_safety: float
    yield_safety: float


class ShaftDiagram(Model):
    """Along one shaft: pairs of place and worst bending moment, and each notch."""

    role: str
    moments: tuple[tuple[float, float], ...]
    notches: tuple[NotchSafety, ...]


class CyclePoint(NamedTuple):
    """One corner of a cycle's plot. `time` is in s, or in percent where the phases have shares.

    `speed` is in rpm, or on a rack in m/s, and `torque` is in N·m at the last shaft.
    """

    time: float
    speed: float
    torque: float
    motor_speed: float
    motor_torque: float


class TrainShaft(Model):
    """Where a shaft has its gears and bearings, in mm along it from its first gear.

    `gears` go by their roles. The names of its values begin with its `label`, if it has one, and
    `side` is "input" or "output" where an outside force of that name acts on it.
    """

    label: str = ""
    side: str | None = None
    gears: dict[str, float]
    bearings: dict[str, float]

    def name_of(self, name: str) -> str:
        """Of one of its values or parts, such as "bearing_I_radial_N"."""
        return flat_name(self.label, name)


class Candidate(Summarised):
    """One drive, checked against the duty.

    `code` can be given back as the duty's `part`. It is none when every part is from elsewhere.
    `formulas` gives each derived value as an expression in the other values, angles in degrees,
    and `sources` names the table or standard that a value was read from. `warnings` are ranked,
    and begin with the `hazards`: those about safety. They also hold the `order_notes`, which say
    what to state or ask when ordering. The `verdict` is "not rated" where nothing fails but no
    method covers the teeth; `passed` is then false. The `train` has each shaft whose bearings
    have loads, and `cycle` the course of speed and torque.
    """

    code: str | None
    passed: bool
    verdict: Verdict = Field(default_factory=lambda stored: _verdict_of(stored["passed"]))
    description: str = ""
    method: str = ""
    parts: tuple[Item, ...] = ()
    values: dict[str, float]
    origins: dict[str, Origin]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...] = ()
    hazards: tuple[str, ...] = ()
    order_notes: tuple[str, ...] = ()
    advice: dict[str, str] = Field(default_factory=dict)
    formulas: dict[str, str] = Field(default_factory=dict)
    sources: dict[str, str] = Field(default_factory=dict)
    shafts: tuple[ShaftDiagram, ...] = ()
    drive: Annotated[Drive, Field(discriminator="kind")] | None = None
    train: tuple[TrainShaft, ...] = Field(default_factory=lambda stored: _train_of(stored))
    cycle: tuple[CyclePoint, ...] = ()

    @property
    def title(self) -> str:
        return self.code or self.description

    @property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passed)

    @property
    def governing(self) -> Check:
        """The check of strength or wear that has the least margin."""
        loaded = [check for check in self.checks if check.unit in ("N·m", "N", "MPa")]
        with_margin = [check for check in loaded if check.margin_percent is not None]
        return min(with_margin or self.checks, key=lambda check: check.margin_percent or 0)

    def _flagged_warnings(self) -> list[str]:
        """For plain text, in which nothing else can stand out."""
        flags = dict.fromkeys(self.order_notes, "Order: ") | dict.fromkeys(self.hazards, "SAFETY: ")
        return [flags.get(each, "") + each for each in self.warnings]

    def _plain_warnings(self) -> list[str]:
        """Those that are neither hazards nor order notes."""
        return [each for each in self.warnings if each not in self.hazards + self.order_notes]

    def __str__(self) -> str:
        if self.passed:
            return f"{self.title} passes; {self.governing}"
        if self.verdict == "not rated":
            return f"{self.title} is not rated: no method covers its teeth"
        return f"{self.title} fails {'; '.join(map(str, self.failures))}"

    def _repr_html_(self) -> str:
        values = {name: (value, self.origins[name]) for name, value in self.values.items()}
        return html_table(str(self), values, self._flagged_warnings())


class Result(Deferring, Summarised):
    """`selected` is none when nothing fits; `rejected` then says what came nearest.

    A design that has a `number` keeps its parts' numbers and revisions in `product`.
    """

    format: Literal[1] = 1
    duty: Annotated[AnyDuty, Field(discriminator="kind")]
    selected: Candidate | None
    verdict: Verdict = Field(default_factory=lambda stored: verdict_on(stored["selected"]))
    alternatives: tuple[Candidate, ...] = ()
    rejected: tuple[Candidate, ...] = ()
    warnings: tuple[str, ...] = ()
    product: Register | None = None

    @property
    def passed(self) -> bool:
        return self.selected is not None and self.selected.passed

    def __str__(self) -> str:
        if self.selected:
            return str(self.selected)
        nearest = [f"Nearest: {each}." for each in self.rejected[:1] if not self.alternatives]
        return " ".join(["Nothing fits.", *nearest, *self.warnings])

    def _repr_html_(self) -> str:
        return self.selected._repr_html_() if self.selected else html_table(str(self), {}, ())


def verdict_on(selected: Candidate | None) -> Verdict:
    """A result's verdict is that of its choice. Where nothing fits, it fails."""
    return selected.verdict if selected else "fails"


def _train_of(stored: dict[str, Any]) -> tuple[TrainShaft, ...]:
    """For a candidate that was stored without a train."""
    return tuple(TrainShaft(**each) for each in shafts_by_values(stored["values"], stored["drive"]))


def _verdict_of(passed: bool) -> Verdict:
    """For a candidate that was stored without a verdict."""
    return "passes" if passed else "fails"
