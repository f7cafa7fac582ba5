"""A gearbox's housing and all that closes it, in the sections of its assembly."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal

from ....geometry.bodies import Body
from ....records.casing import Bore, Casing, tapped_depth
from ....records.connections.motor_flange import MotorEnvelope
from ....records.covers import Screw
from ....records.drives import MountedDrive
from ....records.turned import TurnedPart
from ...scene import Scene
from ..items import Box
from ..view import View
from . import shaped, solids, turned
from .solids import Section

Targets = dict[int, complex]


class Gearbox:
    """What is taken from the solids is kept, since a sheet is tried at several scales."""

    def __init__(self, scene: Scene, items: Mapping[str, int]) -> None:
        drive = scene.subject.drive
        assert isinstance(drive, MountedDrive)
        assert drive.casing
        self.scene, self.items, self.casing = scene, items, drive.casing
        roles = {each.role for each in drive.covers}
        self._covers = [body for body in scene.subject.bodies if body.role in roles]

    @property
    def shown(self) -> set[int]:
        """The items that the sections show. The outline has the others."""
        cut = {body.name for axis in (0, 2) for body in self._coaxial(axis)}
        cut |= {"housing", "lid", *(f"screw_{bore.name}" for bore in self.casing.bores)}
        hidden = {body.name for body in self._covers} - cut
        return {item for name, item in self.items.items() if name not in hidden}

    def cut(self, view: View, axis: Literal[0, 2]) -> Targets:
        """Around the shaft along that axis. Each cap's screws are turned into the plane."""
        casing, targets = self.casing, {}
        for half, angle, y in (("housing", 45, casing.bottom), ("lid", 135, casing.outer_radius)):
            solids.draw_section(view, self._sections[half, axis], angle)
            if axis == 2:
                inset = casing.wall / 2 * (1 if y < 0 else -1)
                targets[self.items[half]] = complex(casing.inside[0] / 2, y + inset)
        for body in self._coaxial(axis):
            targets.setdefault(self.items[body.name], _draw_coaxial(view, body, axis))
        for bore in (each for each in casing.bores if each.axis == axis):
            targets.setdefault(self.items[f"screw_{bore.name}"], self._draw_screws(view, bore))
        for body in self._covers:
            if isinstance(body.part, Screw):
                _draw_if_cut(view, body.part, body, axis)
        return targets

    def _coaxial(self, axis: int) -> Iterator[Body]:
        """The caps, and all else that is turned about the shaft along that axis."""
        height = -self.casing.centre_distance if axis == 0 else 0
        for body in self._covers:
            place = body.frame.position
            is_on_it = round(body.heading[axis]) and (place[1], place[2 - axis]) == (height, 0)
            if is_on_it and isinstance(body.part, TurnedPart):
                yield body

    @cached_property
    def _sections(self) -> dict[tuple[str, int], Section]:
        return {
            (half, axis): solids.section(
                self.scene.solid(half), 0 if axis else 2, self._screw_holes(axis)
            )
            for half in ("housing", "lid")
            for axis in (0, 2)
        }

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

    def _draw_screws(self, view: View, bore: Bore) -> complex:
        """Returns a point for their balloon."""
        screw = next(each.part for each in self._covers if each.role == f"screw_{bore.name}")
        assert isinstance(screw, Screw)
        head, heights = bore.front + bore.carries, _screw_heights(self.casing, bore)
        for y in heights:
            with view.at(complex(bore.side * head, y)), view.turned_round(bore.side < 0):
                view.cover(outline := turned.silhouette(screw.turning))
                view.loop(outline)
                view.axis(*screw.turning.span)
        return complex(bore.side * (head + bore.screw / 2), heights[0 if bore.axis == 0 else 1])


def _draw_coaxial(view: View, body: Body, axis: int) -> complex:
    """Returns a point for its balloon: under the worm, or over the wheel's shaft."""
    part, side = body.part, round(body.heading[axis])
    assert isinstance(part, TurnedPart)
    origin, turning = complex(body.frame.position[axis], body.frame.position[1]), part.turning
    with view.at(origin), view.turned_round(side < 0):
        if isinstance(part, MotorEnvelope):  # only its near end, and as a neighbouring part
            reach = part.flange_thickness + 2 * part.screw
            view.line(
                [complex(min(e.real, reach), e.imag) for e in turned.silhouette(turning)], "thin"
            )
            z, radius = part.flange_thickness / 2, part.motor.spigot / 2
        else:
            turned.cut(view, turning, 135 if axis == 0 else 45, spacing=1.6)
            shaped.behind_the_cut(view, turning)
            z = turning.span[1] - min(1, (turning.span[1] - turning.span[0]) / 2)
            *_, inner, outer = turning.radii_at(z)
            radius = max((inner + outer) / 2, min(outer - 1, 0.6 * outer))
    return origin + complex(side * z, -radius if axis == 0 else radius)


def _draw_if_cut(view: View, screw: Screw, body: Body, axis: int) -> None:
    """Draw a plug, or a screw of the joint, that lies in the plane through Y and that axis."""
    position, turn = body.frame.position, complex(round(body.heading[axis]), round(body.heading[1]))
    if turn and not position[2 - axis] and not body.role.endswith(("I", "V")):
        at = complex(position[axis], position[1])
        view.loop([at + turn * point for point in turned.silhouette(screw.turning)])


def _screw_heights(casing: Casing, bore: Bore) -> list[float]:
    middle = -casing.centre_distance if bore.axis == 0 else 0
    return [middle + side * bore.circle / 2 for side in (-1, 1)]
