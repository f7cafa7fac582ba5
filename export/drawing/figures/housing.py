"""A half of a housing, with all that it takes to mill it."""

from collections.abc import Iterator
from functools import cached_property

import cadquery as cq

from ....base.values import Vector
from ....records.casing import Bore
from ....records.fits import CLOSE
from ....records.housing import BORES_IN_LINE, FACES_SQUARE, HousingHalf
from ....records.milled import Block, Shape, axis_of
from ...scene import Scene
from ..items import Dimension, Item, bounds, number
from ..view import View, side_by_side
from . import callouts, ordinates, solids
from .callouts import COAXIAL, SQUARE, Callout
from .housing_tables import tagged
from .ordinates import Direction
from .solids import Lines, Section

_SHAFT_ANGLE = 0.02  # mm in 100, which is 41 arc seconds
_BETWEEN = 8
_IN_LINE, _SQUARE, _CLOSE = f"Ø{BORES_IN_LINE:g}", f"{FACES_SQUARE:g}", f"<> ±{CLOSE:g}"
_FROM_FRONT, _FROM_LEFT = Direction(0, 1, 1, 1), Direction(2, 1, 1, 1)


class HousingViews:
    """What is taken from the solid is kept, since a sheet is tried at several scales."""

    def __init__(self, scene: Scene, part: HousingHalf) -> None:
        self.scene, self.part, self.casing, self.half = scene, part, part.casing, part.half
        self.is_lid, self.sense = part.half == "lid", 1 if part.half == "lid" else -1
        self.values = scene.subject.candidate.values if scene.subject.candidate else {}
        self.directions = {
            "+Z": _FROM_FRONT,
            "−Z": Direction(0, -1, 1, 1),
            "the joint": Direction(0, 1, 2, self.sense),
            "x": _FROM_LEFT,
        }
        if not self.is_lid:
            self.directions |= {"+X": Direction(2, -1, 1, 1), "−X": _FROM_LEFT, "z": _FROM_FRONT}

    def __call__(self, scale: float) -> list[Item]:
        views = {name: View(scale) for name in self.directions}
        for name, view in views.items():
            solids.draw(view, self._lines[name])
            solids.draw_section(view, self._sections.get(name, []))
            ordinates.origin(view, self.directions[name])
        self._across(views["x"])
        if not self.is_lid:
            self._along(views["z"])
        self._tag_holes(views)
        self._ordinates(views)
        for name, view in views.items():
            view.caption(f"Section at {name.upper()}0" if name in "xz" else f"From {name}")
        upper, lower = (
            side_by_side(*(views[name] for name in row if name in views))
            for row in (("+X", "+Z", "−X", "−Z"), ("the joint", "x", "z"))
        )
        above, below = bounds(upper), bounds(lower)
        shift = complex(above.left - below.left, above.bottom - below.top - _BETWEEN)
        return [*upper, *(item.moved(shift) for item in lower)]

    @cached_property
    def _lines(self) -> dict[str, Lines]:
        whole, scene = [self.scene.meshes[self.half]], self.scene
        outside = {"+Z": solids.FRONT, "−Z": solids.BACK, "+X": solids.RIGHT, "−X": solids.LEFT}
        outside["the joint"] = solids.UNDER if self.is_lid else solids.TOP
        lines = {
            name: solids.seen(whole, e) for name, e in outside.items() if name in self.directions
        }
        lines["x"] = solids.seen(scene.meshes_behind(self.half, 0), solids.LEFT)
        if not self.is_lid:
            lines["z"] = solids.seen(scene.meshes_behind(self.half, 2), solids.FRONT)
        return lines

    @cached_property
    def _sections(self) -> dict[str, Section]:
        solid = self.scene.solid(self.half)
        return {"x": solids.section(solid, 0)} | (
            {} if self.is_lid else {"z": solids.section(solid, 2)}
        )

    @cached_property
    def _flats(self) -> dict[tuple[int, bool], list[Vector]]:
        """The corners of the flat faces across each axis, outside and inside. Holes, pads and
        ribs stand in the tables."""
        added, removed = self.part.milling
        levels = {False: set(_levels(added)), True: set(_levels(removed))}
        found: dict[tuple[int, bool], list[Vector]] = {}
        for face in (e for e in self.scene.solid(self.half).Faces() if e.geomType() == "PLANE"):
            axis, corners = _across(face), [vertex.toTuple() for vertex in face.Vertices()]
            level = axis, round(corners[0][axis], 2)
            if level in levels[False] or level in levels[True]:
                found.setdefault((axis, level not in levels[False]), []).extend(corners)
        return found

    def _ordinates(self, views: dict[str, View]) -> None:
        """Those of the outside stand in views from outside, and those of the cavity in sections."""
        rows: dict[tuple[str, int], list[Vector]] = {}
        for (axis, is_inside), corners in self._flats.items():
            name = ("z", "z", "x")[axis] if is_inside else ("+Z", "+Z", "+X")[axis]
            name = name if name in views else "x" if axis else "the joint"
            rows.setdefault((name, axis), []).extend(corners)
        for (name, axis), corners in sorted(rows.items()):
            ordinates.in_a_row(
                views[name], corners, self.directions[name], "left" if axis == 1 else "below"
            )

    def _tag_holes(self, views: dict[str, View]) -> None:
        for name, group in tagged(self.part).items():
            for hole in group.rounds:
                axis = axis_of(hole)
                sign = "+" if hole.end[axis] > hole.start[axis] else "−"
                seen = "the joint" if axis == 1 else f"{sign}{'XYZ'[axis]}"
                ordinates.tag(
                    views[seen], self.directions[seen].of(hole.end), hole.diameter / 2, name
                )

    def _across(self, view: View) -> None:
        third, fourth = self.casing.wheel_bores
        view.axis(-third.face, fourth.face)
        for bore in (third, fourth):
            _dimension_bore(view, bore, 0j)
            far = 1j * self.sense * bore.radius
            view.dimension(far, far + bore.side * bore.face, "below", _CLOSE, new_row=False)
        _datum(view, complex(0, -third.diameter / 2), "A")
        seat = complex((fourth.inner + fourth.face) / 2, self.sense * fourth.diameter / 2)
        notes = [Callout(seat, finish=1.6, frame=(COAXIAL, _IN_LINE, "A"))]
        for bore in (third, fourth):
            rim = complex(bore.side * bore.face, self.sense * (bore.radius - 1))
            notes.append(Callout(rim, finish=1.6, frame=(SQUARE, _SQUARE, "A")))
        callouts.in_a_row(view, notes)

    def _along(self, view: View) -> None:
        casing, (first, second) = self.casing, self.casing.worm_bores
        axis, low = -1j * casing.centre_distance, 1j * casing.bottom
        view.axis(axis - first.face, axis + second.face)
        for bore in (first, second):
            _dimension_bore(view, bore, axis)
        _datum(view, axis - 0.5j * first.diameter, "B")
        tolerance = self.values.get("centre_tolerance_mm")
        form = f"<> ±{number(tolerance, 4)}" if tolerance else "<>"
        view.dimension(second.face, axis + second.face, "right", form)
        for bore in (first, second):
            view.dimension(low, low + bore.side * bore.face, "below", _CLOSE, new_row=False)
        angle = self.values.get("alignment_per_100_mm", _SHAFT_ANGLE)
        square = SQUARE, number(angle * (first.face + second.face) / 100, 3), "A"
        notes = []
        for bore, frame in ((first, square), (second, (COAXIAL, _IN_LINE, "B"))):
            seat = complex(bore.side * (bore.outer + bore.face) / 2, bore.diameter / 2)
            rim = complex(bore.side * bore.face, bore.radius - 1)
            notes.append(Callout(axis + seat, finish=1.6, frame=frame))
            notes.append(Callout(axis + rim, finish=1.6, frame=(SQUARE, _SQUARE, "B")))
        callouts.in_a_row(view, notes)


def _dimension_bore(view: View, bore: Bore, axis: complex) -> None:
    end, top = axis + bore.side * bore.face, 0.5j * bore.diameter
    view.dimension(end - top, end + top, "right" if bore.side > 0 else "left", "Ø<> H7")


def _datum(view: View, lower_edge: complex, letter: str) -> None:
    """In line with the diameter of the bore on the left."""
    row = min(item.points[2].real for item in view.items if isinstance(item, Dimension))
    callouts.datum(view, complex(row, view.paper(lower_edge).imag), -1j, letter)


def _levels(shapes: list[Shape]) -> Iterator[tuple[int, float]]:
    """The axis and the place of each flat face that the named shapes may leave."""
    yield 1, 0
    for shape in (each for each in shapes if each.name):
        if isinstance(shape, Block):
            yield from (
                (axis, round(e, 2)) for axis in range(3) for e in (shape.x, shape.y, shape.z)[axis]
            )
        elif not shape.name.startswith("Pad"):
            yield from (
                (axis_of(shape), round(e[axis_of(shape)], 2)) for e in (shape.start, shape.end)
            )


def _across(face: cq.Face) -> int:
    normal = [abs(each) for each in face.normalAt().toTuple()]
    return normal.index(max(normal))
