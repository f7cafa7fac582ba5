"""An assembly as triangles."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

from ..base.errors import GeometryError
from ..geometry.profiles.splines import Array

STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_ANGLE = 0.35  # radians between neighbouring triangles
_GREY = (0.7, 0.7, 0.7)


class Mesh(NamedTuple):
    """`faces` index `points`, anticlockwise as seen from outside."""

    name: str
    colour: tuple[float, ...]
    points: Array
    faces: NDArray[np.intp]

    @property
    def normals(self) -> Array:
        a, b, c = self.points[self.faces.T]
        normals = np.cross(b - a, c - a)
        return np.asarray(
            normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
        )


def meshes_of(assembly: cq.Assembly, fineness: float) -> list[Mesh]:
    """In the assembly's frame. `fineness` is as for `triangulate`."""
    made: dict[cq.Shape, tuple[Array, NDArray[np.intp]]] = {}
    meshes = []
    for shape, path, location, colour in assembly:
        if shape not in made:
            made[shape] = _triangulated(shape, fineness)
        points, faces = made[shape]
        motion = location.wrapped.Transformation()
        matrix = np.array([[motion.Value(i, j) for j in range(1, 5)] for i in range(1, 4)])
        rgb = colour.toTuple()[:3] if colour else _GREY
        meshes.append(
            Mesh(path.rpartition("/")[2], rgb, points @ matrix[:, :3].T + matrix[:, 3], faces)
        )
    return meshes


def triangulate(shape: cq.Shape, fineness: float) -> None:
    """No triangle lies further from its face than the shape's width over `fineness`."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box)
    sides = sorted(box.CornerMax().XYZ().Subtracted(box.CornerMin().XYZ()).Coord())
    BRepMesh_IncrementalMesh(shape.wrapped, max(sides[1] / fineness, 1e-4), False, _ANGLE, True)


def _triangulated(shape: cq.Shape, fineness: float) -> tuple[Array, NDArray[np.intp]]:
    """A binary STL file is the one way out of OCCT that needs no Python call for each point."""
    triangulate(shape, fineness)
    with TemporaryDirectory() as folder:
        writer, path = StlAPI_Writer(), Path(folder, "shape.stl")
        writer.ASCIIMode = False
        if not writer.Write(shape.wrapped, str(path)):
            raise GeometryError("OCCT cannot turn this shape into triangles.")
        corners = np.fromfile(path, STL_TRIANGLE, offset=84)["corners"].reshape(-1, 3)
    keys = (corners + np.float32(0)).view("V12").ravel()  # adding zero makes -0 and 0 one key
    _, first, index = np.unique(keys, return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    return corners[first].astype(float), faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
