"""The checked solid of every body."""

import math
from collections.abc import Iterable

import cadquery as cq
from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_NoError, BRepCheck_Shell

from ..base.errors import GeometryError
from ..records.bearing import Bearing
from ..records.bevel import BevelGear
from ..records.drives import AnyPart, Detail
from ..records.fittings import ParallelKey, RimBolt
from ..records.housing import HousingHalf
from ..records.rack import Rack
from ..records.shaft import Shaft
from ..records.spur import SpurGear
from ..records.turned import TurnedPart
from ..records.worm import WormSet
from .bevel import bevel_solid
from .bodies import Body
from .fittings import bearing_solid, key_solid
from .mass import volume_of
from .milled import housing_solid
from .rack import rack_solid
from .spur import spur_solid
from .turned import turned_solid
from .wheel import wheel_solids
from .worm import finished_worm_solid, worm_solid

Made = dict[tuple[AnyPart, str], cq.Solid]  # by part and piece, all in one detail


def build_solids(
    bodies: Iterable[Body], detail: Detail = "exact", made: Made | None = None
) -> dict[str, cq.Solid]:
    """By the bodies' names, each in its own frame. Equal bodies share one solid, kept in `made`.

    A solid's first faces are those of its body's mates, in their order.
    """
    made = {} if made is None else made
    found = {}
    for body in bodies:
        if (body.part, body.piece) not in made:
            for piece, solid in _pieces(body, exact=detail == "exact").items():
                if not _is_valid(body.part, solid, detail):
                    raise GeometryError(f"The {body.name} of {body.part} gives no valid solid.")
                made[body.part, piece] = solid
        found[body.name] = made[body.part, body.piece]
    return found


def location(body: Body) -> cq.Location:
    outer, own = (
        cq.Location(cq.Vector(each.position), cq.Vector(each.axis), each.angle)
        for each in (body.frame, body)
    )
    return outer * own


def _pieces(body: Body, *, exact: bool) -> dict[str, cq.Solid]:
    match body.part:
        case WormSet() if body.piece == "worm":
            return {"worm": worm_solid(body.part, exact=exact)}
        case WormSet():
            return wheel_solids(body.part, exact=exact)
        case SpurGear():
            return {"whole": spur_solid(body.part, exact=exact)}
        case BevelGear():
            return {"whole": bevel_solid(body.part, exact=exact)}
        case Rack():
            return {"whole": rack_solid(body.part, exact=exact)}
        case Shaft(worm=WormSet() as gears):
            return {"whole": finished_worm_solid(body.part, gears, exact=exact)}
        case Bearing():
            return {"whole": bearing_solid(body.part, exact=exact)}
        case HousingHalf():
            return {"whole": housing_solid(body.part)}
        case ParallelKey():
            return {"whole": key_solid(body.part)}
        case RimBolt(radius=radius):
            return {"whole": turned_solid(body.part.turning).translate((0, radius, 0))}
        case TurnedPart():
            return {"whole": turned_solid(body.part.turning, exact=exact)}


def _is_valid(part: AnyPart, solid: cq.Solid, detail: Detail) -> bool:
    if not isinstance(part, Rack) or detail == "envelope" or part.chamfer:
        return bool(BRepCheck_Analyzer(solid.wrapped, True, theIsParallel=True).IsValid())
    # OCCT's full check crosses every pair of a side's edges. They cannot meet, since the teeth
    # advance along X, so a closed shell around the right volume says as much, and far sooner.
    (shell,) = (BRepCheck_Shell(each.wrapped) for each in solid.Shells())
    closed = shell.Closed() == shell.Orientation() == BRepCheck_NoError
    return bool(closed) and math.isclose(solid.Volume(), volume_of(part, "whole"), rel_tol=1e-3)
