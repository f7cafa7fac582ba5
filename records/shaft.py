"""A stepped shaft, turned from bar or finished from a stock worm."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated, Literal

from pydantic import Field

from ..reading.fields import Length, Unit
from .blanks import worm_middle
from .features import BoreKeyway, Feature, ShaftKeyway, TappedCentre, Thread
from .fits import CLOSE
from .outline import AXIS, Chamfer, Corner, Cylinder, Fillet, Flat, Surface
from .part import Supply
from .standards import MaterialName, centre_hole
from .turned import Fact, TurnedPart, Turning
from .worm import WormSet

Use = Literal["plain", "bearing", "seal", "hub", "end", "nut", "worm"]
_CONDITIONS = {"16MnCr5": "case-hardened", "E295": "as rolled", "E335": "as rolled"}
_FINISHES = {"bearing": 0.8, "seal": 0.4, "hub": 1.6, "end": 1.6}  # Ra in µm


@dataclass(frozen=True)
class Step:
    """One diameter. Its `fillet` lies at each thicker neighbour, and its keyways in its middle."""

    diameter: float
    length: float
    use: Use = "plain"
    name: str | None = None  # as a place to mate to
    fit: str | None = None
    fillet: float = 0
    keys: int = 0
    key_length: float = 0
    pitch: float = 0
    is_tapped: bool = False  # an end, in its centre
    has_lead: bool = False  # a seal's seat, on the side from which the seal goes on


class Shaft(TurnedPart):
    """Its `steps` follow each other along Z from `start`. z = 0 is the middle of its gear.

    With a `worm`, the step of that use stands for the stock neck and thread. A hollow shaft has a
    `bore` right through, with a keyway.
    """

    kind: Literal["shaft"] = "shaft"

    start: Annotated[float, Unit("mm")]
    steps: Annotated[tuple[Step, ...], Field(min_length=2, max_length=30)]
    worm: WormSet | None = None
    material: MaterialName = "C45"
    bore: Length | None = None

    @property
    def description(self) -> str:
        size = f"Ø{2 * self.turning.radius:.4g} x {self.faces[-1] - self.start:g}"
        if self.bore:
            return f"Hollow shaft {size}, bore {self.bore:g}"
        return f"Finished worm {size}" if self.worm else f"Shaft {size}"

    @property
    def supply(self) -> Supply:
        return "finished" if self.worm else "made"

    @property
    def faces(self) -> list[float]:
        """The z of both ends and of each shoulder."""
        lengths = (step.length for step in self.steps)
        return [round(z, 6) for z in accumulate(lengths, initial=self.start)]

    @cached_property
    def turning(self) -> Turning:
        return self.blank(toothed=True)

    @property
    def facts(self) -> list[Fact]:
        """The strength rests on the steel's condition, and on the fillets' finish."""
        facts = [Fact("Fillets", "Ra 1.6")]
        if not self.worm:
            condition = _CONDITIONS.get(self.material, "quenched and tempered")
            facts.append(Fact("Condition", condition))
        if not (self.worm or self.bore):
            facts.append(Fact("Centre holes, unless tapped", "DIN 332-A"))
        seats = " and ".join(f"{step.length:g}" for step in self.steps if step.use == "seal")
        if self.bore:  # no shoulder shows where they end
            return [*facts, Fact("Seal seats", f"plunge-ground, {seats} long")]
        return [*facts, Fact("Seal seat", "plunge-ground")] if seats else facts

    def blank(self, *, toothed: bool) -> Turning:
        """A worm's over its tips, or without `toothed` over its core."""
        steps, faces, letters = self.steps, self.faces, iter("AB")
        ends = ("short_end", "long_end") if self.worm else ("back", "front")
        outline: list[Surface | Corner] = [Flat(faces[0], name=ends[0]), _chamfer(steps[0])]
        features: list[Feature] = []
        for index, (step, span) in enumerate(zip(steps, pairwise(faces), strict=True)):
            if index:
                outline += self._shoulder(steps[index - 1], step, span[0])
            if step.use == "worm" and self.worm:
                outline += worm_middle(self.worm, toothed=toothed)
            else:
                outline.append(_surface(step, next(letters) if step.use == "bearing" else None))
            if step.keys:
                middle = sum(span) / 2
                features.append(
                    ShaftKeyway(step.diameter, middle, step.key_length, None, step.keys)
                )
            if step.pitch:
                features.append(Thread(step.diameter, step.pitch, span))
            if step.is_tapped:
                z, inwards = (span[1], -1) if index else (span[0], 1)
                features.append(TappedCentre(centre_hole(step.diameter), z, inwards))
        outline += [_chamfer(steps[-1]), Flat(faces[-1], faces[0], name=ends[1], shows="steps")]
        if self.bore is None:
            return Turning([*outline, AXIS], features)
        bore = Cylinder(self.bore, name="bore", shows="bore", fit="H7", finish=1.6, run_out=0.03)
        return Turning(
            [*outline, Chamfer(1), bore, Chamfer(1)],
            [*features, BoreKeyway(self.bore, is_turned=True)],
        )

    @cached_property
    def _stops(self) -> list[float]:
        """The z of each shoulder that a bearing or a hub lies against."""
        pairs = zip(pairwise(self.steps), self.faces[1:], strict=False)
        return [z for pair, z in pairs if _is_stop(*pair)]

    def _shoulder(self, before: Step, after: Step, z: float) -> list[Surface | Corner]:
        """It is measured from the end from which it is turned.

        Those that set a bearing's play or a gear's place are measured from the first of them.
        """
        thin, thick = sorted((before, after), key=lambda step: step.diameter)
        if (height := (thick.diameter - thin.diameter) / 2) == 0:
            return [Flat(z)]
        is_rising = thin is before
        since = self.faces[0 if (z < 0 if self.worm else is_rising) else -1]
        true = 0.01 if thin.use in ("bearing", "hub") else None
        run_out = 2 * true if true and thin.diameter > 80 else true
        flat = Flat(z, since, shows="steps", run_out=run_out)
        if z in self._stops[1:]:
            flat = replace(flat, since=self._stops[0], fit=f"±{CLOSE:g}")
        shoulder: list[Surface | Corner] = [Fillet(thin.fillet)] if thin.fillet else []
        shoulder.append(flat)
        # What slides on needs a lead, where the shoulder can spare one.
        if thick.use in _FINISHES and height >= thin.fillet + 1.5 * (lead := _chamfer(thick)).size:
            shoulder.append(lead)
        elif thick.has_lead and height - thin.fillet >= 0.15:
            shoulder.append(Chamfer(round(height - thin.fillet - 0.05, 2)))
        return shoulder if is_rising else shoulder[::-1]


def _is_stop(one: Step, other: Step) -> bool:
    thin, thick = sorted((one, other), key=lambda step: step.diameter)
    return (
        thin.use in ("bearing", "hub") and thick.use == "plain" and thin.diameter < thick.diameter
    )


def _surface(step: Step, datum: str | None) -> Cylinder:
    run_out = 0.02 if step.diameter <= 50 else 0.03 if step.diameter <= 120 else 0.04
    return Cylinder(
        step.diameter,
        name=step.name,
        shows="steps",
        fit=step.fit,
        finish=_FINISHES.get(step.use),
        datum=datum,
        run_out=run_out if step.use in ("hub", "end", "seal") else None,
    )


def _chamfer(step: Step) -> Chamfer:
    return Chamfer(0.5 if step.diameter <= 25 else 1 if step.diameter <= 80 else 2)
