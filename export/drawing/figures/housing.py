"""A half of a housing, with its bores' fits and positions and a table of its holes."""

from functools import cached_property

from ....records.housing import BORES_IN_LINE, FACES_SQUARE, HousingHalf
from ...scene import Scene
from ..items import Dimension, Item, bounds, number
from ..view import View, side_by_side
from . import callouts, solids
from .callouts import COAXIAL, SQUARE, Callout
from .solids import Lines, Section

_SHAFT_ANGLE = 0.02  # mm in 100, which is 41 arc seconds
_BETWEEN = 8
_IN_LINE, _SQUARE = f"Ø{BORES_IN_LINE:g}", f"{FACES_SQUARE:g}"


class HousingViews:
    def __init__(self, scene: Scene, part: HousingHalf) -> None:
        self.scene, self.part, self.casing, self.half = scene, part, part.casing, part.half
        self.is_lid, self.sense = part.half == "lid", 1 if part.half == "lid" else -1
        self.values = scene.subject.candidate.values if scene.subject.candidate else {}

    def __call__(self, scale: float) -> list[Item]:
        front, joint, across, along = (View(scale) for _ in range(4))
        for view, lines in zip((front, joint, across, along), self._lines, strict=False):
            solids.draw(view, lines)
        for view, faces in zip((across, along), self._sections, strict=False):
            solids.draw_section(view, faces)
        self._front(front)
        self._joint(joint)
        self._across(across)
        if not self.is_lid:
            self._along(along)
        row = side_by_side(front, across, *([] if self.is_lid else [along]))
        own, other = bounds(front.items), bounds(joint.items)
        shift = (
            own.top - other.bottom + _BETWEEN if self.is_lid else own.bottom - other.top - _BETWEEN
        )
        return [*row, *(item.moved(1j * shift) for item in joint.items)]

    def holes(self) -> list[tuple[str, ...]]:
        rows = ((each.title, each.size, each.where) for each in self.part.holes)
        return [("Holes", "Size", "Where, from the wheel's centre"), *rows]

    @cached_property
    def _lines(self) -> list[Lines]:
        whole, scene = [self.scene.meshes[self.half]], self.scene
        views = [(whole, solids.FRONT), (whole, solids.UNDER if self.is_lid else solids.TOP)]
        views.append((scene.meshes_behind(self.half, 0), solids.LEFT))
        views += [] if self.is_lid else [(scene.meshes_behind(self.half, 2), solids.FRONT)]
        return [solids.seen(*each) for each in views]

    @cached_property
    def _sections(self) -> list[Section]:
        solid = self.scene.solid(self.half)
        return [solids.section(solid, 0), *([] if self.is_lid else [solids.section(solid, 2)])]

    def _front(self, view: View) -> None:
        casing, (left, right) = self.casing, self.casing.flange[0]
        view.axis(-0.1j * self.sense * casing.radius, 1j * self.sense * casing.radius)
        view.dimension(left, left + 1j * self.sense * casing.flange_thickness, "left")
        box = bounds(item for item in view.items if item.layer == "outline")
        far = 1j * round((box.top if self.is_lid else box.bottom) / view.scale)
        view.dimension(left, far, "left")
        for x in (left, right):
            view.dimension(0, x, "above" if self.is_lid else "below", new_row=False)

    def _joint(self, view: View) -> None:
        """Here y is the drive's Z, or for the housing its negative."""
        casing, (left, right) = self.casing, self.casing.flange[0]
        third, fourth = (1j * self.sense * bore.side * bore.face for bore in casing.wheel_bores)
        view.axis(left, right)
        view.axis(third, fourth)
        for back, front in (casing.inside, casing.sides, casing.flange[1]):
            view.dimension(right + 1j * self.sense * back, right + 1j * self.sense * front, "right")
        view.dimension(-casing.radius, casing.radius, "above" if self.is_lid else "below", "Ø<>")

    def _across(self, view: View) -> None:
        third, fourth = self.casing.wheel_bores
        view.axis(-third.face, fourth.face)
        for bore in (third, fourth):
            end, top = bore.side * bore.face, 0.5j * bore.diameter
            view.dimension(end - top, end + top, "right" if bore.side > 0 else "left", "Ø<> H7")
            far = 1j * self.sense * bore.radius
            view.dimension(far, far + end, "below", "<> ±0.1", new_row=False)
        foot = view.paper(complex(0, -third.diameter / 2))
        bore_row = min(item.points[2].real for item in view.items if isinstance(item, Dimension))
        callouts.datum(view, foot + bore_row, -1j, "A")
        seat = complex((fourth.inner + fourth.face) / 2, self.sense * fourth.diameter / 2)
        notes = [Callout(seat, finish=1.6, frame=(COAXIAL, _IN_LINE, "A"))]
        for bore in (third, fourth):
            rim = complex(bore.side * bore.face, self.sense * (bore.radius - 1))
            notes.append(Callout(rim, finish=1.6, frame=(SQUARE, _SQUARE, "A")))
        callouts.in_a_row(view, notes)
        view.caption("Section at x = 0")

    def _along(self, view: View) -> None:
        casing, (first, second) = self.casing, self.casing.worm_bores
        axis = -1j * casing.centre_distance
        view.axis(axis - first.face, axis + second.face)
        for bore in (first, second):
            end, top = axis + bore.side * bore.face, 0.5j * bore.diameter
            view.dimension(end - top, end + top, "right" if bore.side > 0 else "left", "Ø<> H7")
        bore_row = min(item.points[2].real for item in view.items if isinstance(item, Dimension))
        callouts.datum(view, view.paper(axis - 0.5j * first.diameter) + bore_row, -1j, "B")
        tolerance = self.values.get("centre_tolerance_mm")
        form = f"<> ±{number(tolerance, 4)}" if tolerance else "<>"
        view.dimension(second.face, axis + second.face, "right", form)
        view.dimension(second.face, complex(second.inner, casing.floor), "right")
        view.dimension(
            complex(-first.inner, casing.floor), complex(second.inner, casing.floor), "below"
        )
        for bore in (first, second):
            low = 1j * casing.bottom
            view.dimension(
                low, low + bore.side * bore.face, "below", "<> ±0.1", new_row=bore is first
            )
        square = (
            self.values.get("alignment_per_100_mm", _SHAFT_ANGLE) * (first.face + second.face) / 100
        )
        top = axis + 0.5j * second.diameter
        notes = [
            Callout(
                top - (first.inner + first.face) / 2,
                finish=1.6,
                frame=(SQUARE, number(square, 3), "A"),
            ),
            Callout(
                top + (second.inner + second.face) / 2, finish=1.6, frame=(COAXIAL, _IN_LINE, "B")
            ),
        ]
        for bore in (first, second):
            rim = axis + complex(bore.side * bore.face, bore.radius - 1)
            notes.append(Callout(rim, finish=1.6, frame=(SQUARE, _SQUARE, "B")))
        callouts.in_a_row(view, notes)
        view.caption("Section at z = 0")
