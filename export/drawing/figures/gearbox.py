"""A whole gearbox: its housing in the assembly's sections, and its outline."""

from collections.abc import Mapping
from functools import cached_property
from typing import Literal

from ....records.casing import SHIM, Bore, Casing, tapped_depth
from ....records.connections.gearbox import connections_of
from ....records.connections.shaft_end import ShaftEnd
from ....records.covers import Cap, Place, Screw, Shim
from ....records.drives import MountedDrive
from ...scene import Scene
from ..items import Box, Item, bounds
from ..view import Side, View, side_by_side
from . import balloons, solids, turned
from .solids import Lines, Section

Targets = dict[int, complex]
_LOOSE = ("rack", "bush")


class Gearbox:
    """What is taken from the solids is kept, since a sheet is tried at several scales."""

    def __init__(self, scene: Scene, items: Mapping[str, int]) -> None:
        drive = scene.subject.drive
        assert isinstance(drive, MountedDrive)
        assert drive.casing
        self.scene, self.items, self.drive, self.casing = scene, items, drive, drive.casing
        self.connections = connections_of(drive)
        self.parts = {each.role: each for each in drive.covers}

    def cut(self, view: View, axis: Literal[0, 2]) -> Targets:
        """Around the shaft along that axis. Each cap's screws are turned into the plane."""
        casing, targets = self.casing, {}
        for half, angle, y in (("housing", 45, casing.bottom), ("lid", 135, casing.outer_radius)):
            solids.draw_section(view, self._sections[half, axis], angle)
            if axis == 2:
                inset = casing.wall / 2 * (1 if y < 0 else -1)
                targets[self.items[half]] = complex(casing.inside[0] / 2, y + inset)
        for bore in (each for each in casing.bores if each.axis == axis):
            for role, point in self._closure(view, bore):
                targets.setdefault(self.items[role], point)
        for role, cover in self.parts.items():
            if isinstance(cover.part, Screw) and role[-1] not in "IV":
                for place in cover.places:
                    _draw_if_cut(view, cover.part, place, axis)
        return targets

    def outline(self, scale: float) -> list[Item]:
        front, left = View(scale), View(scale)
        for view, lines in zip((front, left), self._outside, strict=True):
            solids.draw(view, lines)
        self._mounting_dimensions(front, left)
        targets: dict[View, Targets] = {front: {}, left: {}}
        shown = {self.items[r] for r in self.parts if r in ("housing", "lid") or r[-1] in "IV"}
        for role, cover in reversed(self.parts.items()):
            if self.items[role] not in shown:
                (x, y, z), outwards = cover.places[0].position, cover.places[0].outwards
                view, at = (left, complex(z, y)) if outwards[2] < 0 else (front, complex(x, y))
                targets[view].setdefault(self.items[role], at)
        for view, own in targets.items():
            balloons.above_and_below(view, own, -self.casing.centre_distance / 2)
        return side_by_side(front, left)

    @cached_property
    def _sections(self) -> dict[tuple[str, int], Section]:
        return {
            (half, axis): solids.section(
                self.scene.solid(half), 0 if axis else 2, self._screw_holes(axis)
            )
            for half in ("housing", "lid")
            for axis in (0, 2)
        }

    @cached_property
    def _outside(self) -> list[Lines]:
        meshes = [mesh for name, mesh in self.scene.meshes.items() if not name.startswith(_LOOSE)]
        return [solids.seen(meshes, direction) for direction in (solids.FRONT, solids.LEFT)]

    def _screw_holes(self, axis: int) -> list[Box]:
        return [
            Box.around(
                complex(bore.side * along, y + side * bore.screw / 2)
                for along, side in ((bore.face - tapped_depth(bore.screw), -1), (bore.face, 1))
            )
            for bore in self.casing.bores
            if bore.axis == axis
            for y in _screw_heights(self.casing, bore)
        ]

    def _closure(self, view: View, bore: Bore) -> list[tuple[str, complex]]:
        cap, shim, screw = (
            self.parts[f"{kind}_{bore.name}"].part for kind in ("cap", "shim", "screw")
        )
        assert isinstance(cap, Cap)
        assert isinstance(shim, Shim)
        assert isinstance(screw, Screw)
        middle = -1j * self.casing.centre_distance if bore.axis == 0 else 0j
        side = bore.side
        for part, at in ((cap, bore.outer), (shim, bore.face)):
            with view.at(middle + side * at), view.turned_round(side < 0):
                turned.cut(view, part.turning, 135 if bore.axis == 0 else 45, spacing=1.6)
        head = bore.face + SHIM + bore.thickness
        for y in _screw_heights(self.casing, bore):
            with view.at(complex(side * head, y)), view.turned_round(side < 0):
                view.cover(outline := turned.silhouette(screw.turning))
                view.loop(outline)
                view.axis(*screw.turning.span)
        out = -1j if bore.axis == 0 else 1j
        return [
            (f"cap_{bore.name}", middle + side * (head - 1) + out * (bore.diameter / 2 - 2)),
            (
                f"shim_{bore.name}",
                middle + side * (bore.face + SHIM / 2) + out * (bore.radius - 0.5),
            ),
            (f"screw_{bore.name}", middle + side * (head + bore.screw / 2) + out * bore.circle / 2),
        ]

    def _mounting_dimensions(self, front: View, left: View) -> None:
        casing, (worm, wheel) = self.casing, (line.shaft for line in self.drive.lines)
        low = -1j * casing.centre_distance
        boxes = [bounds(view.items) for view in (front, left)]
        front.cross(casing.outer_radius)
        front.axis(low + casing.length[0], low + worm.faces[-1])
        left.axis(*wheel.turning.span)
        xs, others = (sorted(set(each)) for each in zip(*casing.feet, strict=True))
        mounting, driven, output = self.connections
        sole = -1j * mounting.up[1] * casing.sole  # or 0, where that faces the viewer
        side: Side = "above" if sole.imag > 0 else "below"
        foot = sole or 1j * others[0]
        for x in (xs[0], xs[-1]):
            front.dimension(foot + x, foot, side, new_row=False)
        front.dimension(0, low, "left")
        if sole:
            front.dimension(0, sole + xs[0], "left")
            for z in others:
                left.dimension(sole + z, sole, side, new_row=False)
        else:
            left.dimension(-casing.sole + foot, foot, "below")
            for y in others:
                front.dimension(0, complex(xs[0] if y < 0 else 0, y), "left")
        front.dimension(low, low + driven.reach, "below")
        for view, end, centre in ((front, driven, low), (left, output, 0j)):
            if isinstance(end, ShaftEnd):
                _dimension_end(view, end, centre)
        left.dimension(0, max(wheel.turning.span, key=abs), "above")
        for view, box in zip((front, left), boxes, strict=True):
            corner, across, far, _ = (point / view.scale for point in box.corners)
            view.dimension(corner, across, "below", "(<>)", value=round(box.width / view.scale))
            if view is left:
                view.dimension(across, far, "right", "(<>)", value=round(box.height / view.scale))


def _dimension_end(view: View, end: ShaftEnd, centre: complex) -> None:
    top, diameter = centre + 0.5j * end.step.diameter, end.step.diameter
    view.dimension(top + min(end.shoulder, end.tip), top + max(end.shoulder, end.tip), "above")
    side: Side = "right" if end.tip > 0 else "left"
    view.dimension(top + end.tip - 1j * diameter, top + end.tip, side, f"Ø<> {end.step.fit}")


def _draw_if_cut(view: View, screw: Screw, place: Place, axis: int) -> None:
    """Draw a screw or plug that lies in the plane through Y and that axis."""
    position, outwards = place.position, place.outwards
    at, turn = complex(position[axis], position[1]), complex(outwards[axis], outwards[1])
    if turn and not position[2 - axis]:
        view.loop([at + turn * point for point in turned.silhouette(screw.turning)])


def _screw_heights(casing: Casing, bore: Bore) -> list[float]:
    middle = -casing.centre_distance if bore.axis == 0 else 0
    return [middle + side * bore.circle / 2 for side in (-1, 1)]
