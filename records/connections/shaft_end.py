"""An input or an output that is a keyed end of its shaft, or a keyed bore."""

from typing import NamedTuple

from ..shaft import Shaft, Step
from ..standards import key_for


class ShaftEnd(NamedTuple):
    """The `step` between two z of its shaft. `side` is "input" or "output"."""

    side: str
    step: Step
    shoulder: float
    tip: float

    @property
    def reach(self) -> float:
        """From the mesh to its face, along the shaft's positive axis."""
        return self.tip

    @property
    def row(self) -> tuple[str, str]:
        """Its line on the outline sheet."""
        step, key = self.step, key_for(self.step.diameter)
        size = f"Ø{step.diameter:g} {step.fit} × {step.length:g}"
        keys = f"{'two keys' if step.keys > 1 else 'key'} {key.width:g} × {key.height:g}"
        return f"{self.side.capitalize()} shaft", f"{size}, {keys}"


class HollowEnd(NamedTuple):
    """A keyed `bore` right through, whose mouth on the machine's side lies at the z `tip`."""

    bore: float
    tip: float
    length: float

    @property
    def reach(self) -> float:
        return self.tip

    @property
    def row(self) -> tuple[str, str]:
        key = key_for(self.bore)
        keyway = f"keyway for {key.width:g} × {key.height:g}"
        return "Hollow shaft", f"Ø{self.bore:g} H7 × {self.length:g}, {keyway}"


def end_of(shaft: Shaft, side: str, name: str = "drive_end") -> ShaftEnd | None:
    """None where the shaft has no such end, as where it carries a gear in its place."""
    faces = shaft.faces
    if shaft.steps[0].name == name:
        return ShaftEnd(side, shaft.steps[0], shoulder=faces[1], tip=faces[0])
    if shaft.steps[-1].name == name:
        return ShaftEnd(side, shaft.steps[-1], shoulder=faces[-2], tip=faces[-1])
    return None


def bore_of(shaft: Shaft, side: int) -> HollowEnd | None:
    first, *_, last = shaft.faces
    return HollowEnd(shaft.bore, last if side > 0 else first, last - first) if shaft.bore else None
