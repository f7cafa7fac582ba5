"""Whether a gearbox is tight and can be put together, measured on its solids."""

import math
import re

import cadquery as cq
import gearwright as gw
import numpy as np
import pytest
from gearwright.geometry.milled import joined
from gearwright.records.housing import blank

from .mounted import check_mounted
from .solids import SCREWED, cylinders, diameters, may_meet, placed, reread, shared_volume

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
    _check_sole(chosen, solids)
    if casing.motor:
        _check_lantern(casing, solids)
    oil = _oil_space(solids, casing, halves)
    _check_supplies(casing, solids)
    figures = {"oil_error": chosen.values["oil_quantity_l"] / _litres(oil, casing) - 1}
    figures["area_error"] = chosen.values["housing_area_m2"] / _outer_area(casing) - 1
    figures |= _size_and_mass(chosen, assembly, solids)
    limits = {"oil_error": 0.15, "area_error": 0.08, "size_error": 0.02, "total_mass_error": 0.1}
    assert all(abs(figures[name]) < limit for name, limit in limits.items()), figures
    return {name: abs(error) for name, error in figures.items()}


def _size_and_mass(chosen, assembly, solids):
    values, box = chosen.values, cq.Compound.makeCompound(solids.values()).BoundingBox()
    across = (
        (box.ylen, box.zlen) if chosen.drive.casing.position == "beside" else (box.zlen, box.ylen)
    )
    stated = (values[f"overall_{name}_mm"] for name in ("length", "width", "height"))
    errors = [own / true - 1 for own, true in zip(stated, (box.xlen, *across), strict=True)]
    mass = assembly.metadata["mass_kg"] + 1.05 * values["oil_quantity_l"]
    assert mass < 25 or "eye_2" in solids
    return {
        "size_error": max(errors, key=abs),
        "total_mass_error": values["total_mass_kg"] / mass - 1,
    }


def _check_sole(chosen, solids):
    """Nothing of a box with feet lies below them, unless a warning says how far."""
    casing = chosen.drive.casing
    if not casing.feet:
        return
    box = cq.Compound.makeCompound(solids.values()).BoundingBox()
    depth = {"below": -box.ymin, "above": box.ymax, "beside": -box.zmin}[
        casing.position
    ] - casing.sole
    warned = (re.search(r"reaches ([\d.]+) mm under the feet", each) for each in chosen.warnings)
    assert depth == pytest.approx(max([0, *(float(each[1]) for each in warned if each)]), abs=0.1)


def _check_lantern(casing, solids):
    """A hexagon key reaches each hub through one of the windows, and oil drips out below."""
    box, up = solids["coupling"].BoundingBox(), cq.Vector(UP[casing.position])
    level, far = up.cross(cq.Vector(1, 0, 0)), casing.motor.flange
    others = [
        solid
        for name, solid in solids.items()
        if name not in ("coupling", "worm", "motor", "key_input")
    ]
    # A motor on a plate gets its hub first, which then passes through the lantern's flange.
    assert not casing.motor.own or box.ylen < min(casing.motor.spigot, casing.motor.inside)
    for share in (0.25,) if casing.motor.own else (0.25, 0.75):
        start = cq.Vector(box.xmin + share * box.xlen, -casing.centre_distance, 0)
        keys = (cq.Solid.makeCylinder(2.5, far, start, way) for way in (level, -level))
        assert any(sum(shared_volume(key, each) for each in others) == 0 for key in keys)
    drops = (
        cq.Solid.makeCylinder(
            1, far, (casing.input_bore.front + x, -casing.centre_distance, 0), -up
        )
        for x in range(2, 8)
    )
    assert any(shared_volume(each, solids["cap_II"]) == 0 for each in drops)
    holes = {
        tuple(round(abs(each), 3) for each in (at.Y() + casing.centre_distance, at.Z()))
        for at in (cylinder.Location() for _, cylinder in cylinders(solids["cap_II"]))
        if math.isclose(
            math.hypot(at.Y() + casing.centre_distance, at.Z()), casing.motor.circle / 2
        )
    }
    angles = {round(math.degrees(math.atan2(*each)), 1) for each in holes}
    assert angles == ({45} if casing.motor.flange < 450 else {22.5, 67.5})


def _check_supplies(casing, solids):
    """Each bearing stands in the oil up to its rollers, or is closed off from it to hold grease."""
    up = cq.Vector(UP[casing.position])
    for bore in casing.bores:
        bearing = solids[f"bearing_{bore.name}"]
        middle, box = bearing.Center().dot(up), bearing.BoundingBox()
        is_upright = bore.axis == 2 and casing.position == "beside"
        inside = min(diameters(bearing))
        lowest_roller = middle - (0 if is_upright else (max(box.xlen, box.ylen) + inside) / 4)
        if lowest_roller > casing.oil_level:
            closing = solids.get(f"baffle_{bore.name}")
            opening = min(diameters(closing)) if closing else bore.ledge
            turning = [
                solids[n] for n in solids if n in ("worm", "wheel_shaft", f"ring_{bore.name}")
            ]
            start = casing.on_bore(bore, bore.inner)
            gap = cq.Solid.makeCylinder(opening / 2, 2, start, bore.outwards).cut(*turning)
            area = sum(each.Volume() for each in gap.Solids() if not each.isInside(start)) / 2
            assert 0 < area < math.pi * opening * 2.5, bore.name


def _check_screws(assembly, solids, cavity):
    """Each bites only with its thread, keeps out of the oil and the bores, and can be reached."""
    screws, threads, ways = [], 0, []
    for child in (each for each in assembly.children if each.name.startswith(SCREWED[:3])):
        names = ("size", "pitch", "length", "head", "head_height")
        size, pitch, length, head, top = (child.metadata[f"{name}_mm"] for name in names)
        threads += math.pi / 4 * (size**2 - (size - pitch) ** 2) * length
        way = cq.Solid.makeCylinder(head / 2 - 0.01, length + 5, (0, 0, top + 0.01))
        screws, ways = [*screws, child.name], [*ways, way.moved(child.loc)]
    together = cq.Compound.makeCompound([solids[name] for name in screws])
    tapped = solids.keys() & {"housing", "lid", "cap_II", "motor_plate"}
    bite = sum(shared_volume(together, solids[name]) for name in tapped)
    assert 0.25 * threads < bite < 0.85 * threads
    dry = cq.Compound.makeCompound([solids[name] for name in screws if name.startswith("screw_")])
    assert shared_volume(dry, cavity) == 0
    # The coupling and the fan go on after the caps, and a plate onto its motor before all else.
    ways = [way for name, way in zip(screws, ways, strict=True) if "screw_plate" not in name]
    for name in solids.keys() - {*screws, "coupling", "motor", "motor_plate", "fan", "fan_cowl"}:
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
        for name in (name for name in solids if name.startswith("bearing_")):
            if (name.split("_")[1] in ("I", "II")) == bool(line.shaft.worm):
                _check_held(name, solids, cq.Vector(direction), floats=line.floats)


def _check_held(name, solids, direction, *, floats):
    """Its outer ring lies against its cap, and on a floating worm against a ledge too."""
    role = "_".join(name.split("_")[:2])
    rings = cq.Compound.makeCompound([solids[e] for e in (role, f"{role}_2") if e in solids])
    outwards = direction * (1 if rings.Center().dot(direction) > 0 else -1) / 20
    assert shared_volume(rings.translate(outwards), solids[role.replace("bearing", "cap")]) > 0
    assert not floats or shared_volume(rings.translate(-outwards), solids["housing"]) > 0


def _check_putting_together(drive, solids):
    worm, a = drive.lines[0].shaft, drive.casing.centre_distance
    gears, housing = worm.worm, solids["housing"]
    reach = 5 * a + (drive.casing.trough[1] if drive.lines[0].floats else 5 * a)  # from side I
    passage = cq.Solid.makeCylinder(worm.turning.radius + 0.4, reach, (-5 * a, -a, 0), (1, 0, 0))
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
        "o_ring",
        "baffle_",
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
        face
        for face in outside.Faces()
        if casing.feet and face.Center().dot(up) == pytest.approx(-casing.sole)
    ]
    return (outside.Area() - sum(face.Area() for face in sole)) / 1e6
