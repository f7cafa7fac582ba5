"""Whether a gearbox is tight and can be put together, measured on its solids."""

import math

import cadquery as cq
import gearwright as gw
import numpy as np
import pytest
from gearwright.geometry.milled import joined
from gearwright.records.housing import blank

from .mounted import check_mounted
from .solids import SCREWED, cylinders, may_meet, placed, reread, shared_volume

UP = {"below": (0, 1, 0), "above": (0, -1, 0), "beside": (0, 0, 1)}
LIFTS = (0.05, 0.4)  # of the centre distance


def check_gearbox(result, folder):
    assembly, chosen = check_mounted(result), result.selected
    solids, casing = placed(assembly), chosen.drive.casing
    read = reread(gw.export_step(assembly, folder / "gearbox.step"))
    assert len(read) == len(solids)
    assert all(solid.isValid() for solid in read)
    halves = cq.Compound.makeCompound([solids["housing"], solids["lid"]])
    _check_screws(assembly, solids, gw.cavity(result))
    _check_bores(chosen, solids)
    _check_putting_together(chosen.drive, solids)
    oil = _oil_space(solids, casing, halves)
    figures = {"oil_error": chosen.values["oil_quantity_l"] / _litres(oil, casing) - 1}
    figures["area_error"] = chosen.values["housing_area_m2"] / _outer_area(casing) - 1
    assert abs(figures["oil_error"]) < 0.15, figures
    assert abs(figures["area_error"]) < 0.08, figures
    return {name: abs(error) for name, error in figures.items()}


def _check_screws(assembly, solids, cavity):
    """Each bites only with its thread, keeps out of the oil and the bores, and can be reached."""
    screws, threads, ways = [], 0, []
    for child in (each for each in assembly.children if each.name.startswith(SCREWED)):
        names = ("size", "pitch", "length", "head", "head_height")
        size, pitch, length, head, top = (child.metadata[f"{name}_mm"] for name in names)
        threads += math.pi / 4 * (size**2 - (size - pitch) ** 2) * length
        way = cq.Solid.makeCylinder(head / 2 - 0.01, length + 5, (0, 0, top + 0.01))
        screws, ways = [*screws, child.name], [*ways, way.moved(child.loc)]
    together = cq.Compound.makeCompound([solids[name] for name in screws])
    bite = sum(shared_volume(together, solids[half]) for half in ("housing", "lid"))
    assert 0.4 * threads < bite < 0.85 * threads
    dry = cq.Compound.makeCompound([solids[name] for name in screws if name.startswith("screw_")])
    assert shared_volume(dry, cavity) == 0
    for name in solids.keys() - screws:
        near = [way for way in ways if may_meet(way, solids[name])]
        assert not near or shared_volume(cq.Compound.makeCompound(near), solids[name]) < 1e-3, name


def _check_bores(chosen, solids):
    a = chosen.values["centre_distance_mm"]
    for line in chosen.drive.lines:
        direction, centre = ((1, 0, 0), (0, -a, 0)) if line.shaft.worm else ((0, 0, 1), (0, 0, 0))
        for fitting, bearing in line.bearings:
            for name in ("housing", fitting.role, *["lid"] * (not line.shaft.worm)):
                axes = [
                    cylinder.Axis()
                    for _, cylinder in cylinders(solids[name])
                    if abs(2 * cylinder.Radius() - bearing.outside_diameter) < 1e-6
                    and abs(np.dot(cylinder.Axis().Direction().Coord(), direction)) > 1 - 1e-12
                ]
                off = (
                    np.cross(np.subtract(each.Location().Coord(), centre), direction)
                    for each in axes
                )
                assert min(map(np.linalg.norm, off)) < 1e-6, name
            cap, outwards = solids[fitting.role.replace("bearing", "cap")], cq.Vector(direction)
            assert (
                shared_volume(solids[fitting.role].translate(outwards * fitting.sense / 20), cap)
                > 0
            )


def _check_putting_together(drive, solids):
    worm, a = drive.lines[0].shaft, drive.casing.centre_distance
    gears, housing = worm.worm, solids["housing"]
    passage = cq.Solid.makeCylinder(worm.turning.radius + 0.4, 10 * a, (-5 * a, -a, 0), (1, 0, 0))
    assert shared_volume(passage, housing) == 0
    gap, width = 2.9, gears.hub_length
    room = cq.Solid.makeCylinder(gears.outside_diameter / 2 + gap, gears.face_width + 2 * gap)
    room = room.translate((0, 0, -gears.face_width / 2 - gap))
    hub = cq.Solid.makeCylinder(gears.hub_diameter / 2, width + 2 * gap, (0, 0, -width / 2 - gap))
    for clear in (room, hub):
        assert shared_volume(clear, housing) == shared_volume(clear, solids["lid"]) == 0
    dropped = room.fuse(
        hub, *(solids[name] for name in ("wheel_shaft", "bearing_III", "bearing_IV"))
    )
    for lift in LIFTS:
        lower, higher = (
            half.translate((0, way * lift * a, 0))
            for half, way in ((housing, -1), (solids["lid"], 1))
        )
        assert shared_volume(dropped, lower) + shared_volume(dropped, higher) < 1e-3, lift


def _oil_space(solids, casing, halves):
    """Without screws, so that a hole which breaks through lets the outside in."""
    box = halves.BoundingBox()
    margin = 3 * casing.centre_distance
    corner = [getattr(box, f"{axis}min") - margin for axis in "xyz"]
    air = cq.Solid.makeBox(*(getattr(box, f"{axis}len") + 2 * margin for axis in "xyz"), corner)
    closing = (
        "housing",
        "lid",
        "cap_",
        "shim_",
        "seal_",
        "plug_",
        "breather",
        "worm",
        "wheel_shaft",
    )
    rooms = air.cut(*(solid for name, solid in solids.items() if name.startswith(closing))).Solids()
    inside = (0, casing.radius - 1, casing.inside[1] / 3)
    (oil,) = (room for room in rooms if room.isInside(inside))
    assert oil.BoundingBox().ylen < box.ylen
    wheel = [solid for name, solid in solids.items() if name in ("wheel", "wheel_rim", "wheel_hub")]
    return oil.cut(
        *wheel, *(solid for name, solid in solids.items() if name.startswith("bearing_"))
    )


def _litres(oil, casing):
    up = cq.Vector(UP[casing.position])
    under = cq.Solid.makeCylinder(5000, 5000, up * casing.oil_level, -up)
    return oil.intersect(under).Volume() / 1e6


def _outer_area(casing):
    outside, up = joined(blank(casing)), cq.Vector(UP[casing.position])
    sole = [
        face for face in outside.Faces() if face.Center().dot(up) == pytest.approx(-casing.sole)
    ]
    return (outside.Area() - sum(face.Area() for face in sole)) / 1e6
