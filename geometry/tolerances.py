"""The surfaces of a body that have a fit, are a datum, or are held to one. Needs no kernel."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..base.frames import X, Z
from ..base.values import Vector
from ..records.bevel import BevelGear
from ..records.fits import gear_run_out
from ..records.housing import BORES_IN_LINE, FACES_SQUARE, HousingHalf
from ..records.milled import Span
from ..records.outline import Cylinder, Flat
from ..records.rack import Rack
from ..records.spur import SpurGear
from ..records.turned import TurnedPart, Turning
from ..records.worm import WormSet
from .bodies import Body, core_of

_ALL_OF_IT: Span = (0, math.inf)


class Control(NamedTuple):
    """A geometric tolerance in mm. Several `datums` make one common axis, as in A-B."""

    kind: Literal["circular runout", "coaxiality", "perpendicularity"]
    tolerance: float
    datums: tuple[str, ...]


class Toleranced(NamedTuple):
    """A cylinder or a flat face, in the body's own frame.

    It lies within `span` along the `axis` through `origin`, and within `radii` around it.
    """

    span: Span
    radii: Span
    fit: str | None = None
    datum: str | None = None
    control: Control | None = None
    axis: Vector = Z
    origin: Vector = (0, 0, 0)

    @property
    def diameter(self) -> float | None:
        """None for a flat face."""
        return 2 * self.radii[0] if self.radii[0] == self.radii[1] else None


def toleranced(body: Body) -> list[Toleranced]:
    """As its sheet has them, but for what concerns teeth and keyways."""
    match part := body.part:
        case HousingHalf():
            return list(_of_housing(part))
        case TurnedPart():
            return list(_of_turning(part.turning))
        case WormSet() if body.piece in ("wheel", "hub"):
            return list(_of_hub(part, core_of(part, body.piece), part.throat_diameter))
        case SpurGear() | BevelGear() if part.bore:
            return list(_of_hub(part, core_of(part, body.piece), part.tip_diameter))
        case Rack() if part.diameter and part.fit:
            span, radii = (-part.length / 2, part.length / 2), (part.diameter / 2,) * 2
            return [Toleranced(span, radii, part.fit, axis=X, origin=(0, part.axis_height, 0))]
    return []


def _of_turning(turning: Turning) -> Iterator[Toleranced]:
    own = [(e, e.surface) for e in turning.sharp if isinstance(e.surface, Flat | Cylinder)]
    datums = tuple(surface.datum for _, surface in own if surface.datum)
    for segment, surface in own:
        if surface.fit or surface.datum or surface.run_out:
            inner, outer = sorted((segment.start.radius, segment.end.radius))
            control = surface.run_out and Control("circular runout", surface.run_out, datums)
            yield Toleranced(
                segment.span, (inner, outer), surface.fit, surface.datum, control or None
            )


def _of_hub(
    gear: WormSet | SpurGear | BevelGear, core: Turning, tip: float
) -> Iterator[Toleranced]:
    """A gear that is finished for its shaft has its faces trued to its bore."""
    span, radii = core.named["bore"].span, (gear.bore / 2,) * 2
    if gear.bore_chamfer:
        yield Toleranced(span, radii, gear.fit, "A")
        control = Control("circular runout", gear_run_out(tip), ("A",))
        yield from (Toleranced((z, z), _ALL_OF_IT, control=control) for z in span)
    elif gear.fit:
        yield Toleranced(span, radii, gear.fit)


def _of_housing(half: HousingHalf) -> Iterator[Toleranced]:
    """Of each pair of bores, the first is a datum, and the second is in line with it."""
    casing = half.casing
    pairs = {"A": casing.wheel_bores} | ({"B": casing.worm_bores} if half.half == "housing" else {})
    for datum, pair in pairs.items():
        for bore in pair:
            origin, axis = casing.on_bore(bore, 0), X if bore.axis == 0 else Z
            face, radii = bore.side * bore.face, (bore.diameter / 2,) * 2
            span = min(0, face), max(0, face)
            seat = Toleranced(span, radii, "H7", axis=axis, origin=origin)
            in_line = Control("coaxiality", BORES_IN_LINE, (datum,))
            yield seat._replace(datum=datum) if bore is pair[0] else seat._replace(control=in_line)
            square = Control("perpendicularity", FACES_SQUARE, (datum,))
            yield Toleranced((face, face), _ALL_OF_IT, control=square, axis=axis, origin=origin)
    thick, radii = casing.flange_thickness, (casing.dowel / 2,) * 2
    for x, z in casing.dowels:
        yield Toleranced((-thick, thick), radii, "H7", axis=(0, 1, 0), origin=(x, 0, z))
