"""A subject's solids, and all that FreeCAD must know to place, name and mark them."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING

import cadquery as cq
from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion_VERSION_1 as OLDEST

from ...export.bom import Entry, parts_list
from ...export.product.numbering import Product, product_of
from ...export.subject import Subject, stated_mass
from ...geometry.bodies import Body, mates
from ...geometry.solids import build_solids
from ...records.drives import Detail

if TYPE_CHECKING:
    from .addon.freecad.gearwright import protocol

# The roles whose faces and ends get datums.
_MARKED = ("worm", "wheel", "pinion", "gear", "rack", "shaft", "sun", "carrier")


def described(subject: Subject, detail: Detail) -> protocol.Solids:
    solids = build_solids(subject.bodies, detail)
    distinct = list(dict.fromkeys(solids.values()))
    product = product_of(subject)
    entries = {body.name: entry for entry in parts_list(product) for body in entry.bodies}
    return {
        "breps": [brep(solid) for solid in distinct],
        "bodies": [
            _body(each, distinct.index(solids[each.name]), entries[each.name], product)
            for each in subject.bodies
        ],
        "bearings": [bearing._asdict() for bearing in subject.bearings],
        "forces": [force._asdict() for force in subject.outside_forces],
    }


def _body(body: Body, solid_index: int, entry: Entry, product: Product) -> protocol.Body:
    faces = mates(body) if _is_marked(body) else {}
    return {
        "brep": solid_index,
        "position": body.position,
        "axis": body.axis,
        "angle": body.angle,
        "spin": body.spin,
        "slide": body.slide,
        "orbit": body.orbit,
        "frame": body.frame,
        "key": body.name.removesuffix("_rim"),
        "member": body.member,
        # FreeCAD counts up the digits that end a label, which would give another part's code.
        "label": f"{body.code or ''} {body.role.replace('_', ' ')}".strip(),
        "code": body.code or "",
        "item": entry.item,
        "number": entry.number if product.is_numbered else "",
        "revision": entry.revision,
        "material": body.material,
        "mass": stated_mass(body)[0],
        "colour": body.colour,
        "is_hub": body.piece == "hub",
        "along_x": body.piece == "worm" or body.role == "rack",
        "places": {name: mate[:2] for name, mate in faces.items() if mate.diameter is None},
    }


def _is_marked(body: Body) -> bool:
    return body.role.endswith(_MARKED) and not body.role.startswith(("key_", "nut_"))


def brep(solid: cq.Solid) -> str:
    BRepTools.Write_s(solid.wrapped, stream := io.BytesIO(), False, False, OLDEST)
    return stream.getvalue().decode()
