"""For CadQuery scripts: parts on a Workplane, and places to mate to."""

from __future__ import annotations

import cadquery as cq

from .. import InputError, build
from .._making import Source
from ..base.errors import did_you_mean
from ..records.drives import Detail

__all__ = ["mate", "on_workplane"]


def on_workplane(workplane: cq.Workplane, source: Source, detail: Detail = "exact") -> cq.Workplane:
    """The part at each point of the stack, or at the origin, with Z along the normal."""
    solids = build(source, detail).toCompound()
    return workplane.eachpoint(solids, useLocalCoordinates=True, combine=False, clean=False)


def mate(assembly: cq.Assembly, name: str) -> cq.Location:
    """Where "bearing_I", "wheel_hub/bore" or "gearbox/worm/long_end" lies, Z along its axis."""
    places = _places(assembly, cq.Location(), "")
    if name not in places:
        hint = did_you_mean(name, places) or f" There are: {', '.join(places) or 'none'}."
        raise InputError(f"The assembly has no place {name!r} to mate to.{hint}")
    return places[name]


def _places(node: cq.Assembly, above: cq.Location, path: str) -> dict[str, cq.Location]:
    here = above * node.loc
    places = {path + name: here * place for name, place in node.metadata.get("mates", {}).items()}
    for child in node.children:
        places |= _places(child, here, f"{path}{child.name}/")
    return places
