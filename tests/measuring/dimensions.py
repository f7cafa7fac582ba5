"""Whether a sheet gives the sizes that fix each face of its part, read from its texts alone."""

import re

from gearwright.export.drawing.items import Dimension, Text, strokes
from OCP.BRepAdaptor import BRepAdaptor_Surface

NEAR = 0.011  # mm, since a sheet rounds to hundredths
_NUMBER = r"\d+(?:\.\d+)?"
# The cores of ISO 261's coarse threads are drawn, and a sheet names the thread.
_PITCHES = {4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2, 20: 2.5, 24: 3, 30: 3.5, 36: 4}


class Sizes:
    def __init__(self, sheet):
        self.text = " ".join(e.text for e in strokes(sheet.items) if isinstance(e, Text))
        self.lengths = [
            e.value for e in sheet.items if isinstance(e, Dimension) and "Ø" not in e.form
        ]
        self.places = [
            [float(e.replace("−", "-")) for e in re.findall(rf"{axis}(−?{_NUMBER})", self.text)]
            for axis in "XYZ"
        ]
        self.diameters = self.numbers(rf"Ø ?({_NUMBER})") + [
            2 * e for e in self.numbers(rf"R({_NUMBER})")
        ]
        for size, fine in re.findall(rf"M(\d+)(?: × ({_NUMBER}))?", self.text):
            self.diameters.append(int(size) - (float(fine) if fine else _PITCHES.get(int(size), 0)))

    def numbers(self, pattern):
        return [float(each) for each in re.findall(pattern, self.text)]


def has(sizes, wanted):
    return any(abs(each - wanted) < NEAR for each in sizes)


def open_faces_of_milled(solid, sheet):
    """A plane needs its coordinate, and a round face its size and the place of its axis."""
    sizes = Sizes(sheet)
    ribs, depths = sizes.numbers(rf"({_NUMBER}) thick"), sizes.numbers(rf"({_NUMBER}) deep")
    rounded = [*sizes.numbers(rf"R({_NUMBER})"), *(each / 2 for each in ribs)]

    def is_placed(axis, place, offsets=()):
        shifted = (place + sign * each for each in (0, *offsets) for sign in (1, -1))
        return any(has(sizes.places[axis], each) for each in shifted)

    def is_fixed(face):
        surface = BRepAdaptor_Surface(face.wrapped)
        match face.geomType():
            case "PLANE":
                axis = _axis_of(face.normalAt().toTuple())
                place, corners = face.Center().toTuple()[axis], face.Edges()
                is_hole = all(each.geomType() == "CIRCLE" for each in corners)
                return is_placed(
                    axis, place, depths if is_hole else rounded[len(rounded) - len(ribs) :]
                )
            case "CYLINDER" | "CONE" as kind:
                shape = surface.Cylinder() if kind == "CYLINDER" else surface.Cone()
                along, centre = _axis_of(shape.Axis().Direction().Coord()), shape.Location().Coord()
                size = 2 * (shape.Radius() if kind == "CYLINDER" else _widest(face))
                corner = [size / 2] if has(rounded, size / 2) else []
                is_centred = all(is_placed(k, centre[k], corner) for k in range(3) if k != along)
                return is_centred and has([*sizes.diameters, *ribs], size)
            case "TORUS":
                return has(rounded, surface.Torus().MinorRadius())
            case "SPHERE":
                return has(rounded, surface.Sphere().Radius())
        return False

    return [_named(face) for face in solid.Faces() if not is_fixed(face)]


def open_faces_of_turned(solid, sheet):
    """Each flat must be reached from the first by a chain of lengths. The part lies along Z."""
    sizes, faces = Sizes(sheet), solid.Faces()
    slots = sizes.numbers(rf"({_NUMBER}) × {_NUMBER}, round ends")
    corners = sizes.numbers(rf"({_NUMBER}) × 45°")
    flats = [e for e in faces if e.geomType() == "PLANE" and abs(e.normalAt().z) > 0.999]
    reached = [min(each.Center().z for each in flats)]
    for _ in flats:
        levels = (each.Center().z for each in flats if not has(reached, each.Center().z))
        reached += [z for z in levels if any(has(sizes.lengths, abs(z - e)) for e in reached)]

    def is_fixed(face):
        surface = BRepAdaptor_Surface(face.wrapped)
        match face.geomType():
            case "PLANE" if face in flats:
                return has(reached, face.Center().z)
            case "PLANE":  # a window's side
                return has(slots, 2 * abs(face.normalAt().dot(face.Center())))
            case "CYLINDER":
                shape = surface.Cylinder()
                x, y, _ = shape.Location().Coord()
                is_off = (
                    _axis_of(shape.Axis().Direction().Coord()) == 2 and abs(complex(x, y)) > NEAR
                )
                is_placed = not is_off or has(sizes.diameters, 2 * abs(complex(x, y)))
                return is_placed and has([*sizes.diameters, *slots], 2 * shape.Radius())
            case "CONE":
                return has(corners, face.BoundingBox().zlen)
            case "TORUS":
                return has(sizes.diameters, 2 * surface.Torus().MinorRadius())
        return False

    return [_named(face) for face in faces if not is_fixed(face)]


def _axis_of(direction):
    return max(range(3), key=lambda k: abs(direction[k]))


def _widest(face):
    return max(each.radius() for each in face.Edges() if each.geomType() == "CIRCLE")


def _named(face):
    return face.geomType(), tuple(round(each, 2) for each in face.Center().toTuple())
