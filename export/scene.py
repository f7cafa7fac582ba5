"""A subject's solids and pictures, made once for all the files that show them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import cadquery as cq

from ..geometry.bodies import Body
from ..geometry.profiles.rack import shortened
from ..geometry.solids import Made
from ..records.drives import Axis, Buildable, MountedDrive, RackDrive
from ..records.rack import Rack
from .assembly import assemble
from .picture import View
from .product.numbering import Product, product_of
from .subject import Subject
from .triangles import Mesh, meshes_of

_FINENESS = 1000
_FAR = 5000  # mm
_PIXELS = 1200
_PART_PIXELS = 700  # for a pictorial of at most 85 mm
_PICTURED_TEETH = 14  # of a rack, beside those under the pinion and its bushes


class Scene:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self._made: Made = {}

    @cached_property
    def assembly(self) -> cq.Assembly:
        return assemble(self.subject, made=self._made)

    @cached_property
    def product(self) -> Product:
        return product_of(self.subject)

    @cached_property
    def view(self) -> View:
        return View(list(self.meshes.values()), _PIXELS)

    @cached_property
    def cut_away(self) -> View:
        return (
            self.picture(self.opened) if getattr(self.subject.drive, "casing", None) else self.view
        )

    @staticmethod
    def picture(meshes: list[Mesh]) -> View:
        return View(meshes, _PIXELS)

    @cached_property
    def opened(self) -> list[Mesh]:
        """A gearbox without what lies before the plane of its worm, and any other drive whole."""
        drive = self.subject.drive
        closing = {each.role for each in drive.covers} if isinstance(drive, MountedDrive) else set()
        roles, meshes = {body.name: body.role for body in self.subject.bodies}, []
        for name, mesh in self.meshes.items():
            if roles[name] in (
                "motor",
                "screw_motor",
                "screw_plate",
            ):  # it would take most of the picture
                continue
            depths = mesh.points[:, 2]
            if roles[name] not in closing or depths.max() <= 0:
                meshes.append(mesh)
            elif depths.min() < 0:
                meshes += [each._replace(name=name) for each in self.meshes_behind(name, 2)]
        return meshes

    def solid(self, name: str) -> cq.Shape:
        """Of one body, where it lies."""
        child = self.assembly.objects[name]
        assert isinstance(child.obj, cq.Shape)
        return child.obj.moved(child.loc)

    def meshes_behind(self, name: str, axis: Literal[0, 2]) -> list[Mesh]:
        """What is left of a body behind the plane z = 0, or x = 0 as seen from the left."""
        corner = (0, -_FAR, -_FAR) if axis == 0 else (-_FAR, -_FAR, -2 * _FAR)
        rest = self.solid(name).intersect(cq.Solid.makeBox(2 * _FAR, 2 * _FAR, 2 * _FAR, corner))
        return meshes_of(cq.Assembly(rest, color=self.assembly.objects[name].color), _FINENESS)

    def view_of(self, bodies: Sequence[Body]) -> View:
        """Of one line of the parts list."""
        names = [body.name for body in bodies] if bodies[0].piece != "whole" else [bodies[0].name]
        meshes = [self.meshes["rack" if name.startswith("rack") else name] for name in names]
        return View(meshes, _PART_PIXELS)

    @cached_property
    def meshes(self) -> dict[str, Mesh]:
        """A rack is shortened: at full length its teeth would be too small to see."""
        short = _with_short_rack(self.subject.drive)
        shown = assemble(Subject(short), made=self._made) if short else self.assembly
        return {mesh.name: mesh for mesh in meshes_of(shown, _FINENESS)}


def _with_short_rack(drive: Buildable) -> Buildable | None:
    """None if it has no rack."""
    match drive:
        case Rack():
            return shortened(drive, _PICTURED_TEETH)
        case RackDrive():
            teeth = _PICTURED_TEETH + round(2 * drive.reach / drive.rack.pitch)
            return drive.model_copy(update={"racks": (shortened(drive.rack, teeth),)})
        case Axis():
            return drive.model_copy(update={"rack_drive": _with_short_rack(drive.rack_drive)})
        case MountedDrive() if short := _with_short_rack(drive.gears):
            return drive.model_copy(update={"gears": short})
    return None
