"""An input or an output that is a keyed end of its shaft."""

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


def end_of(shaft: Shaft, side: str) -> ShaftEnd | None:
    """None where the shaft carries a gear in its place."""
    faces = shaft.faces
    if shaft.steps[0].use == "end":
        return ShaftEnd(side, shaft.steps[0], shoulder=faces[1], tip=faces[0])
    if shaft.steps[-1].use == "end":
        return ShaftEnd(side, shaft.steps[-1], shoulder=faces[-2], tip=faces[-1])
    return None
