"""A gearbox from outside, with the dimensions by which it is mounted."""

from collections.abc import Collection, Mapping
from functools import cached_property

from ....records.connections.gearbox import connections_of
from ....records.connections.shaft_end import HollowEnd, ShaftEnd
from ....records.drives import MountedDrive
from ...scene import Scene
from ..items import Item, bounds
from ..view import Side, View, side_by_side
from . import balloons, solids
from .solids import Lines

_LOOSE = ("rack", "bush")


class Outline:
    """`shown` are the items that have their balloons on another sheet."""

    def __init__(self, scene: Scene, items: Mapping[str, int], shown: Collection[int]) -> None:
        drive = scene.subject.drive
        assert isinstance(drive, MountedDrive)
        assert drive.casing
        self.scene, self.items, self.shown = scene, items, shown
        self.drive, self.casing, self.connections = drive, drive.casing, connections_of(drive)

    def __call__(self, scale: float) -> list[Item]:
        front, left = View(scale), View(scale)
        for view, lines in zip((front, left), self._outside, strict=True):
            solids.draw(view, lines)
        boxes = [bounds(view.items) for view in (front, left)]
        self._mounting(front, left)
        self._shafts(front, left)
        for view, box in zip((front, left), boxes, strict=True):
            corner, across, far, _ = (point / view.scale for point in box.corners)
            view.dimension(corner, across, "below", "(<>)", value=round(box.width / view.scale))
            if view is left:
                view.dimension(across, far, "right", "(<>)", value=round(box.height / view.scale))
        self._balloons(front, left)
        return side_by_side(front, left)

    @cached_property
    def _outside(self) -> list[Lines]:
        meshes = [mesh for name, mesh in self.scene.meshes.items() if not name.startswith(_LOOSE)]
        return [solids.seen(meshes, direction) for direction in (solids.FRONT, solids.LEFT)]

    def _mounting(self, front: View, left: View) -> None:
        casing, (_, height, depth) = self.casing, self.connections.mounting.face[0]
        front.dimension(0, -1j * casing.centre_distance, "left")
        if casing.feet:
            self._feet(front, left)
            return
        reach = casing.output_flange.outside / 2 if casing.output_flange else height
        left.dimension(0, complex(depth, reach), "above")
        if casing.torque_arm:
            front.dimension(0, 1j * height, "left", new_row=False)
        if flange := casing.output_flange:
            front.circle(flange.circle, "centre")

    def _feet(self, front: View, left: View) -> None:
        casing = self.casing
        xs, others = (sorted(set(each)) for each in zip(*casing.feet, strict=True))
        sole = -1j * casing.up[1] * casing.sole  # or 0, where that faces the viewer
        side: Side = "above" if sole.imag > 0 else "below"
        foot = sole or 1j * others[0]
        for x in (xs[0], xs[-1]):
            front.dimension(foot + x, foot, side, new_row=False)
        if sole:
            front.dimension(0, sole + xs[0], "left")
            for z in others:
                left.dimension(sole + z, sole, side, new_row=False)
        else:
            left.dimension(-casing.sole + foot, foot, "below")
            for y in others:
                front.dimension(0, complex(xs[0] if y < 0 else 0, y), "left")

    def _shafts(self, front: View, left: View) -> None:
        casing, (worm, wheel) = self.casing, (line.shaft for line in self.drive.lines)
        low, (_, driven, *outputs) = -1j * casing.centre_distance, self.connections
        front.cross(casing.outer_radius)
        front.axis(low + casing.length[0], low + worm.faces[-1])
        left.axis(*wheel.turning.span)
        front.dimension(low, low + driven.reach, "below")
        for view, end, centre in ((front, driven, low), *((left, each, 0j) for each in outputs)):
            if isinstance(end, ShaftEnd):
                _dimension_end(view, end, centre)
            elif isinstance(end, HollowEnd):
                top = 0.5j * end.bore
                view.dimension(
                    end.tip - top, end.tip + top, "right" if end.tip > 0 else "left", "Ø<> H7"
                )
        first, last = wheel.turning.span
        tips = (first, last) if wheel.bore or outputs[1] else (max(first, last, key=abs),)
        for index, tip in enumerate(tips):
            left.dimension(0, tip, "above", new_row=not index)

    def _balloons(self, front: View, left: View) -> None:
        targets: dict[View, dict[int, complex]] = {front: {}, left: {}}
        listed = set(self.shown)
        for body in self.scene.subject.bodies:
            if (item := self.items[body.name]) not in listed and not body.name.startswith(_LOOSE):
                (x, y, z), outwards = body.frame.position, body.heading
                is_left = min(outwards[0], outwards[2]) < -0.5
                view, at = (left, complex(z, y)) if is_left else (front, complex(x, y))
                targets[view][item] = at
                listed.add(item)
        for view, own in targets.items():
            balloons.above_and_below(view, own, -self.casing.centre_distance / 2)


def _dimension_end(view: View, end: ShaftEnd, centre: complex) -> None:
    top, diameter = centre + 0.5j * end.step.diameter, end.step.diameter
    view.dimension(top + min(end.shoulder, end.tip), top + max(end.shoulder, end.tip), "above")
    side: Side = "right" if end.tip > 0 else "left"
    view.dimension(top + end.tip - 1j * diameter, top + end.tip, side, f"Ø<> {end.step.fit}")
