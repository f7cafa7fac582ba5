"""What is milled into a turned part or joined to it, beside its keyways and holes."""

import cadquery as cq

from ..records.features import Arm, Blades, Loop, Shaped, Sleeves, Slots, TappedCentre

_ORIGIN, _Z = (0, 0, 0), (0, 0, 1)
_SUNK = 0.5  # mm. What is joined reaches so far into the part, so that they become one solid


def shaped(feature: Shaped, body: cq.Solid) -> cq.Shape:
    match feature:
        case TappedCentre(z=z, inwards=side):
            depth = feature.size.depth
            return body.cut(cq.Solid.makeCylinder(feature.core / 2, depth, (0, 0, z), (0, 0, side)))
        case Slots():
            return body.cut(*(_slot(feature).rotate(_ORIGIN, _Z, e) for e in feature.angles))
        case Blades(reach=(inner, outer), span=(back, front), thickness=thickness):
            corner = -thickness / 2, inner / 2 - _SUNK, back
            blade = cq.Solid.makeBox(thickness, (outer - inner) / 2 + _SUNK, front - back, corner)
            turns = (360 * k / feature.count for k in range(feature.count))
            return body.fuse(*(blade.rotate(_ORIGIN, _Z, each) for each in turns))
        case Sleeves(diameter=size, span=(back, front)):
            sleeves = (
                cq.Solid.makeCylinder(size / 2, front - back, (*e, back)) for e in feature.places
            )
            return body.fuse(*sleeves).clean()
        case Loop(outside=outside, inside=inside, z=z):
            radii = (outside + inside) / 4, (outside - inside) / 4
            return body.fuse(cq.Solid.makeTorus(*radii, (0, 0, z), (1, 0, 0)))
        case Arm():
            return body.fuse(_arm(feature)).clean()


def _slot(slots: Slots) -> cq.Shape:
    """Towards +Y."""
    plane = cq.Workplane(cq.Plane((0, 0, sum(slots.span) / 2), _Z, (0, 1, 0)))
    if slots.length > slots.width + 1e-6:
        return plane.slot2D(slots.length, slots.width).extrude(slots.wall[1]).findSolid()
    return plane.circle(slots.width / 2).extrude(slots.wall[1]).findSolid()


def _arm(arm: Arm) -> cq.Shape:
    (start, end), (back, front) = arm.flank, arm.span
    plan = (
        cq.Workplane(origin=(0, 0, back)).moveTo(start.real, start.imag).lineTo(end.real, end.imag)
    )
    plan = plan.threePointArc((0, arm.length + arm.eye / 2), (-end.real, end.imag))
    plan = plan.lineTo(-start.real, start.imag)
    bar = plan.threePointArc((0, arm.diameter / 2), (start.real, start.imag)).close()
    bore = cq.Solid.makeCylinder(arm.bore / 2, front - back, (0, arm.length, back))
    return bar.extrude(front - back).findSolid().cut(bore)
