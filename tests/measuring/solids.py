"""Points, sections and sizes of solids."""

from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Pnt2d
from OCP.TopAbs import TopAbs_OUT

SCREWED = ("screw_", "plug_", "breather", "eye")


def placed(assembly):
    """Each child's solid where it lies."""
    return {child.name: child.obj.moved(child.loc) for child in assembly.children}


def reread(path):
    return cq.importers.importStep(str(path)).solids().vals()


def vertices(shape):
    return np.array([vertex.toTuple() for vertex in shape.Vertices()])


def edge_points(edge, count):
    curve = edge._geomAdaptor()
    places = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
    return np.array([curve.Value(place).Coord() for place in places])


def face_points(face, across, along):
    """A grid over the face, without the points that its boundary trims off."""
    surface, inside = BRepAdaptor_Surface(face.wrapped), BRepTopAdaptor_FClass2d(face.wrapped, 1e-7)
    us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), across)
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), along)
    grid = [(u, v) for u in us for v in vs if inside.Perform(gp_Pnt2d(u, v)) != TopAbs_OUT]
    return np.array([surface.Value(u, v).Coord() for u, v in grid]).reshape(-1, 3)


def section(solid, origin, normal, spacing):
    """Points about `spacing` apart on the edges in which a plane cuts the solid."""
    plane = gp_Pln(gp_Pnt(*origin), gp_Dir(*normal))
    edges = cq.Shape.cast(BRepAlgoAPI_Section(solid.wrapped, plane).Shape()).Edges()
    return np.vstack([edge_points(edge, 2 + int(edge.Length() / spacing)) for edge in edges])


def cylinders(solid):
    """Each cylindrical face with its surface."""
    faces = [face for face in solid.Faces() if face.geomType() == "CYLINDER"]
    return [(face, BRepAdaptor_Surface(face.wrapped).Cylinder()) for face in faces]


def diameters(solid):
    return {round(2 * cylinder.Radius(), 6) for _, cylinder in cylinders(solid)}


def extent(solid, axis):
    return float(np.ptp(vertices(solid)[:, axis]))


@lru_cache(maxsize=512)
def _box(solid):
    return solid.BoundingBox()


def may_meet(one, other):
    first, second = _box(one), _box(other)
    for axis in "xyz":
        ends = [getattr(box, axis + end) for box in (first, second) for end in ("min", "max")]
        if min(ends[1], ends[3]) - max(ends[0], ends[2]) < 1e-4:
            return False
    return True


def shared_volume(one, other):
    return one.intersect(other).Volume() if may_meet(one, other) else 0


def overlaps(assembly):
    """The pairs of an envelope that share volume, other than gears that mesh, and threads."""
    solids, found = list(placed(assembly).items()), []
    roles = {child.name: child.metadata["role"] for child in assembly.children}
    meshing = ({"worm", "wheel"}, {"pinion", "rack"}, {"pinion", "gear"})
    meshing += ({"stage_2_worm", "stage_2_wheel"},)
    for index, (name, solid) in enumerate(solids):
        for other, second in solids[:index]:
            mesh = {roles[name], roles[other]} in meshing and "hub" not in name
            thread = name.startswith("nut_") and other.endswith(("_shaft", "worm"))
            thread |= name.startswith("screw_motor") and other == "cap_II"
            thread |= name.startswith("screw_plate") and other == "motor_plate"
            thread |= name.startswith(SCREWED) and other in ("housing", "lid")
            if not (mesh or thread) and shared_volume(solid, second) > 1e-6 * solid.Volume():
                found.append((other, name))
    return found
