"""Fits, datums and geometric tolerances as semantic PMI, after the CAx-IF's practice for AP242.

OCCT can write these too, but 7.9 writes every fit two grades too coarse, and no common datum.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq

from ...base.errors import GeometryError
from ...geometry.tolerances import Control, Toleranced
from ...geometry.topology import faces
from ...records.fits import deviations
from .entities import WrittenProduct
from .properties import Properties
from .strings import quote, real

_NEAR = 1e-4  # mm
_FIT = re.compile(r"([A-Za-z]{1,2})(\d{1,2})")


class Marked(NamedTuple):
    """A surface with the indices of its faces. A keyway or the joint may part it into several."""

    surface: Toleranced
    faces: list[int]


def marked(solid: cq.Solid, surfaces: Sequence[Toleranced]) -> list[Marked]:
    own = [cq.Face(each) for each in faces(solid.wrapped)] if surfaces else []
    found = [
        Marked(each, [index for index, face in enumerate(own) if _lies_on(face, each)])
        for each in surfaces
    ]
    for surface, indices in found:
        if not indices:
            raise GeometryError(f"No face of the solid lies on its toleranced surface {surface}.")
    return found


def _lies_on(face: cq.Face, surface: Toleranced) -> bool:
    if face.geomType() != ("CYLINDER" if surface.diameter else "PLANE"):
        return False
    axis, origin = cq.Vector(surface.axis), cq.Vector(surface.origin)
    # A ring's one vertex says nothing of its tilt, so the middle of each edge is tried too.
    points = [cq.Vector(e.toTuple()) for e in face.Vertices()]
    points += [edge.positionAt(0.37) for edge in face.Edges()]
    return all(
        low - _NEAR <= value <= high + _NEAR
        for offset in (point - origin for point in points)
        for value, (low, high) in (
            (offset.dot(axis), surface.span),
            (offset.cross(axis).Length, surface.radii),
        )
    )


class Pmi:
    """Of one product, whose `faces` are the numbers of its solid's faces."""

    def __init__(self, entities: Properties, product: WrittenProduct, faces: Sequence[str]) -> None:
        self._entities, self._product, self._faces = entities, product, faces
        self._datums: dict[str, str] = {}

    def attach(self, surfaces: Sequence[Marked]) -> None:
        aspects = [self._aspect(each) for each in surfaces]
        for (surface, _), aspect in zip(surfaces, aspects, strict=True):
            if surface.datum:
                self._datum(surface.datum, aspect)
        for (surface, _), aspect in zip(surfaces, aspects, strict=True):
            if surface.diameter and surface.fit:
                self._size(aspect, surface.diameter, surface.fit)
            if surface.control:
                self._control(aspect, surface.control)

    def _aspect(self, marked: Marked) -> str:
        product, kind = self._product, "DATUM_FEATURE" if marked.surface.datum else "SHAPE_ASPECT"
        aspect = self._entities.add_anew(f"{kind}('','',{product.shape},.T.)")
        for index in marked.faces:
            usage = f"'','',{aspect},{product.representation},{self._faces[index]}"
            self._entities.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE({usage})")
        return aspect

    def _datum(self, letter: str, feature: str) -> None:
        add = self._entities.add
        self._datums[letter] = add(f"DATUM('','',{self._product.shape},.F.,{quote(letter)})")
        add(f"SHAPE_ASPECT_RELATIONSHIP('',$,{feature},{self._datums[letter]})")

    def _size(self, aspect: str, diameter: float, fit: str) -> None:
        """A fit whose deviations are known gets its limits too, for a reader without tables."""
        add, limits = self._entities.add, deviations(diameter, fit)
        values = {"nominal value": diameter}
        if limits:
            values |= {"upper limit": diameter + limits[0] / 1000}
            values |= {"lower limit": diameter + limits[1] / 1000}
        items = ",".join(self._length(round(size, 6), name) for name, size in values.items())
        size = add(f"DIMENSIONAL_SIZE({aspect},'diameter')")
        shown = add(f"SHAPE_DIMENSION_REPRESENTATION('',({items}),{self._product.context})")
        add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({size},{shown})")
        if named := _FIT.fullmatch(fit):
            zone = "hole" if named[1].isupper() else "shaft"
            limits_and_fits = add(f"LIMITS_AND_FITS('{named[1]}','{zone}','{named[2]}','')")
            add(f"PLUS_MINUS_TOLERANCE({limits_and_fits},{size})")

    def _control(self, aspect: str, control: Control) -> None:
        add, shape = self._entities.add, self._product.shape
        base = self._datums[control.datums[0]]
        if len(control.datums) > 1:
            elements = (
                add(f"DATUM_REFERENCE_ELEMENT('','',{shape},.F.,{self._datums[letter]},$)")
                for letter in control.datums
            )
            base = f"COMMON_DATUM_LIST(({','.join(elements)}))"
        compartment = add(f"DATUM_REFERENCE_COMPARTMENT('','',{shape},.F.,{base},$)")
        system = add(f"DATUM_SYSTEM('','',{shape},.F.,({compartment}))")
        size = f"LENGTH_MEASURE({real(control.tolerance)}),{self._entities.unit('mm')}"
        kind = f"{control.kind.upper().replace(' ', '_')}_TOLERANCE"
        tolerance = add(
            f"{kind}('','',{add(f'LENGTH_MEASURE_WITH_UNIT({size})')},{aspect},({system}))"
        )
        if control.kind == "coaxiality":
            form = add("TOLERANCE_ZONE_FORM('cylindrical or circular')")
            add(f"TOLERANCE_ZONE('','',{shape},.F.,({tolerance}),{form})")

    def _length(self, size: float, name: str) -> str:
        measure = f"POSITIVE_LENGTH_MEASURE({real(size)}),{self._entities.unit('mm')}"
        return self._entities.add(
            "(LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM() "
            f"MEASURE_WITH_UNIT({measure}) REPRESENTATION_ITEM('{name}'))"
        )
