"""Views that are taken from solids, for parts that are not turned."""

from collections.abc import Iterable, Sequence
from typing import Literal

import cadquery as cq
from OCP.BRepTools import BRepTools_WireExplorer

from ....base.values import Vector
from ...picture import View as Picture
from ...triangles import Mesh
from ..items import Box
from ..view import View

Lines = list[list[complex]]
Section = list[Lines]  # each face's loops, the outer one first
FRONT: tuple[Vector, Vector] = (0, 0, 1), (0, 1, 0)  # where the eye is, and what is up
LEFT: tuple[Vector, Vector] = (-1, 0, 0), (0, 1, 0)
BACK: tuple[Vector, Vector] = (0, 0, -1), (0, 1, 0)
RIGHT: tuple[Vector, Vector] = (1, 0, 0), (0, 1, 0)
TOP: tuple[Vector, Vector] = (0, 1, 0), (0, 0, -1)
UNDER: tuple[Vector, Vector] = (0, -1, 0), (0, 0, 1)
_PIXELS = 1000
_FAR = 20_000


def seen(meshes: Iterable[Mesh], direction: tuple[Vector, Vector]) -> Lines:
    lines = Picture(list(meshes), _PIXELS, *direction).true_lines
    return [(line @ (1, 1j)).tolist() for line in lines]


def section(solid: cq.Shape, axis: Literal[0, 2], without: Sequence[Box] = ()) -> Section:
    """In the plane across that axis, as seen from the left or the front."""

    def in_space(point: complex) -> Vector:
        return (0, point.imag, point.real) if axis == 0 else (point.real, point.imag, 0)

    def face(box: Box) -> cq.Face:
        return cq.Face.makeFromWires(cq.Wire.makePolygon(map(in_space, box.corners), close=True))

    faces = face(Box(-_FAR, -_FAR, _FAR, _FAR)).intersect(solid)
    faces = faces.cut(*map(face, without)) if without else faces
    return [[_loop(wire, axis) for wire in (f.outerWire(), *f.innerWires())] for f in faces.Faces()]


def draw(view: View, lines: Lines) -> None:
    for line in lines:
        view.line(line)


def draw_section(view: View, faces: Section, angle: float = 45) -> None:
    for outer, *holes in faces:
        bridged = [point for loop in holes for point in (outer[0], *loop, loop[0])]
        view.hatch([*outer, *bridged, *(outer[:1] if holes else [])], angle, 3)
        for loop in (outer, *holes):
            view.loop(loop)


def _loop(wire: cq.Wire, axis: int) -> list[complex]:
    points, explorer = list[cq.Vector](), BRepTools_WireExplorer(wire.wrapped)
    while explorer.More():
        edge, start = cq.Edge(explorer.Current()), cq.Vertex(explorer.CurrentVertex()).Center()
        count = 1 if edge.geomType() == "LINE" else 24
        along = edge.positions([k / count for k in range(count + 1)])
        is_forward = (along[0] - start).Length <= (along[-1] - start).Length
        points += (along if is_forward else along[::-1])[:-1]
        explorer.Next()
    return [complex(point.z if axis == 0 else point.x, point.y) for point in points]
