"""Material, and the properties by which a reader can check the shapes that it has read."""

from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from ...base.values import Vector
from ...records.standards import Material
from .entities import WrittenProduct
from .properties import Properties
from .reader import MATERIAL, VALIDATION
from .strings import quote, real


class Measures(NamedTuple):
    """In millimetres, and in the shape's own frame."""

    volume: float
    area: float
    centroid: Vector

    @staticmethod
    def of(solid: cq.Solid) -> "Measures":
        inside, outside = GProp_GProps(), GProp_GProps()
        BRepGProp.VolumeProperties_s(solid.wrapped, inside)
        BRepGProp.SurfaceProperties_s(solid.wrapped, outside)
        return Measures(inside.Mass(), outside.Mass(), inside.CentreOfMass().Coord())

    @staticmethod
    def together(placed: Sequence[tuple["Measures", cq.Location]]) -> "Measures":
        volume, moment = sum(each.volume for each, _ in placed), cq.Vector()
        for each, place in placed:
            centre = cq.Vector(each.centroid).toPnt().Transformed(place.wrapped.Transformation())
            moment += cq.Vector(centre) * each.volume
        return Measures(volume, sum(each.area for each, _ in placed), (moment / volume).toTuple())


def attach_measures(entities: Properties, product: WrittenProduct, measures: Measures) -> None:
    volume = f"VOLUME_MEASURE({real(round(measures.volume, 6))}),{entities.unit('mm³')}"
    area = f"AREA_MEASURE({real(round(measures.area, 6))}),{entities.unit('mm²')}"
    centroid = ",".join(real(round(each, 6) + 0.0) for each in measures.centroid)
    items = {
        "volume": f"MEASURE_REPRESENTATION_ITEM('volume measure',{volume})",
        "surface area": f"MEASURE_REPRESENTATION_ITEM('surface area measure',{area})",
        "centroid": f"CARTESIAN_POINT('centre point',({centroid}))",
    }
    for name, item in items.items():
        _attach(entities, (VALIDATION, name), product.shape, product.context, item)


def attach_material(entities: Properties, product: WrittenProduct, material: Material) -> None:
    density = f"POSITIVE_RATIO_MEASURE({real(material.density)}),{entities.unit('g·cm⁻³')}"
    items = {
        "material name": f"DESCRIPTIVE_REPRESENTATION_ITEM({quote(material.name)},'')",
        "density": f"MEASURE_REPRESENTATION_ITEM('density',{density})",
    }
    for name, item in items.items():
        _attach(entities, (MATERIAL, name), product.definition, product.context, item)


def _attach(
    entities: Properties, names: tuple[str, str], owner: str, context: str, item: str
) -> None:
    kind, name = names
    own = entities.add(f"PROPERTY_DEFINITION('{kind}','{name}',{owner})")
    shown = entities.add(f"REPRESENTATION('{name}',({entities.add(item)}),{context})")
    entities.add(f"PROPERTY_DEFINITION_REPRESENTATION({own},{shown})")
