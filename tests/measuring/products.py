"""Everything that is asked of one product or pair. The tests take a sample, and the sweep all."""

import math
from itertools import pairwise

import gearwright as gw
import numpy as np
import pytest
from gearwright.export.drawing.items import Leader, Line, Text, strokes
from gearwright.export.drawing.page import overlapping_texts
from gearwright.export.drawing.sheets import sheets_of
from gearwright.export.scene import Scene
from gearwright.export.subject import Subject

from . import spur_mesh, worm_mesh
from .solids import diameters, extent, overlaps, placed, reread, vertices

DENSITIES = {"bronze": 8.8, "GZ-CuSn12Ni": 8.8, "sintered bronze": 7.2, "GG-20": 7.2, "GG-25": 7.2}
DENSITIES |= {"POM": 1.41, "X8CrNi18-9": 7.9}
# The codes, or their starts, whose printed mass may be 20 % off. docs/geometry.md says why.
OFF_MASSES = ("45 05 109", "07 06 012", "22 10", "22 15")
POSE = 37  # degrees, so that no symmetry hides a wrong phase


def check_part(part, folder):
    """Asserts what must hold for the solids that the STEP file gives back, and returns figures."""
    assembly = gw.build(part, input_angle=POSE if part.kind == "worm" else 0)
    solids = reread(gw.export_step(assembly, folder / "part.step"))
    assert len(solids) == len(assembly.children)
    assert all(solid.isValid() for solid in solids)
    named = {child.name: solid for child, solid in zip(assembly.children, solids, strict=True)}
    masses = {
        child.name: named[child.name].Volume()
        * DENSITIES.get(child.metadata["material"], 7.85)
        / 1e6
        for child in assembly.children
    }
    for child in assembly.children:
        if child.metadata["mass_kg_origin"] in (
            "estimated",
            "derived",
        ):  # it comes from the profiles
            assert child.metadata["mass_kg"] == pytest.approx(masses[child.name], rel=0.01)
    figures = _CHECKS[part.kind](part, *solids[:2]) or {}
    assert overlaps(gw.build(part, "envelope")) == []
    return figures | ({"mass_error": sum(masses.values()) / part.mass - 1} if part.mass else {})


def check_pair(drive):
    solids = placed(gw.build(drive, input_angle=POSE))
    if drive.kind == "spur-pair":
        mesh = spur_mesh.measure(
            solids["pinion"], solids["gear"], drive.pinion, drive.gear, -1j * drive.centre_distance
        )
    else:
        mesh = spur_mesh.measure(solids["pinion"], solids["rack"], drive.pinion, drive.rack, 0j)
    assert mesh.holds, mesh
    return mesh._asdict()


def check_sheets(source, fields=None):
    sheets = sheets_of(Scene(Subject.of(source)), None, fields or {})
    for sheet in sheets:
        assert overlapping_texts(sheet.items) == []
        assert _crossed_texts(sheet.items) == []
        for stroke in strokes(sheet.items):
            is_zone = (
                stroke.layer == "frame" if isinstance(stroke, Text) else _is_border(stroke, sheet)
            )
            limit = sheet.frame.grown(4.6 if is_zone else 1e-6)
            box = stroke.box
            assert np.all(np.r_[box[:2], limit[2:]] >= np.r_[limit[:2], box[2:]]), stroke
    return sheets


def _crossed_texts(items):
    """By points along each leader, half a millimetre apart."""
    ends = (pair for e in items if isinstance(e, Leader) for pair in pairwise(e.points))
    along = [np.linspace(a, b, 2 + int(2 * abs(b - a))) for a, b in ends]
    x, y = np.concatenate([[], *along]).real, np.concatenate([[], *along]).imag
    texts = (each for each in strokes(items) if isinstance(each, Text))
    return [
        e.text
        for e in texts
        if np.any((e.box.left < x) & (x < e.box.right) & (e.box.bottom < y) & (y < e.box.top))
    ]


def _is_border(stroke, sheet):
    inside = sheet.frame.grown(-1e-6)
    return isinstance(stroke, Line) and not any(
        inside.meets(inside.around([p, p])) for p in stroke.points
    )


def _has(solid, *sizes):
    found = diameters(solid)
    for size in filter(None, sizes):
        assert any(math.isclose(size, each, abs_tol=1e-4) for each in found), (size, found)


def _worm_set(gears, worm, wheel):
    _has(worm, gears.worm_tip_diameter, gears.shaft_diameter, gears.long_step_diameter)
    assert extent(worm, 0) == pytest.approx(gears.worm_length, abs=1e-4)
    x, y, z = vertices(worm).T
    on_tips = (
        np.abs(np.hypot(y + gears.centre_distance, z) - gears.worm_tip_diameter / 2)
        < 1e-3 * gears.module
    )
    assert np.ptp(x[on_tips & (np.abs(x) < gears.neck_length / 2 - 1e-3)]) == pytest.approx(
        gears.thread_length, abs=1e-3
    )
    radius, z = np.hypot(*vertices(wheel)[:, :2].T), vertices(wheel)[:, 2]
    assert np.ptp(z[radius > gears.wheel_root_diameter / 2]) == pytest.approx(
        gears.face_width, abs=1e-4
    )
    if gears.joint_diameter:
        _has(wheel, gears.joint_diameter, gears.flange_diameter, gears.bolt_diameter)
    else:
        _has(wheel, gears.bore, gears.hub_diameter)
        assert extent(wheel, 2) == pytest.approx(gears.hub_length, abs=1e-4)
    # On a narrow wheel the throat reaches the side faces before the outside diameter.
    throat = gears.centre_distance - gears.wheel_reference_diameter / 2 - gears.module
    at_side = 2 * (gears.centre_distance - math.sqrt(max(0, throat**2 - gears.face_width**2 / 4)))
    assert 2 * radius.max() == pytest.approx(
        min(gears.outside_diameter, at_side), abs=1e-3 * gears.module
    )
    mesh = worm_mesh.measure(worm, wheel, gears)
    assert mesh.holds, mesh
    return mesh._asdict()


def _spur(gear, solid):
    _has(solid, gear.bore, gear.hub_diameter)
    assert 2 * np.hypot(*vertices(solid)[:, :2].T).max() == pytest.approx(
        gear.module * (gear.teeth + 2 + 2 * gear.profile_shift), abs=1e-4
    )
    assert extent(solid, 2) == pytest.approx(gear.length, abs=1e-4)
    error = spur_mesh.involute_error(solid, gear)
    assert error < 1e-3
    return {"involute_error": error}


def _rack(rack, solid):
    box = solid.BoundingBox()
    expected = rack.length, rack.height, rack.diameter or rack.face_width
    assert (box.xlen, box.ylen, box.zlen) == pytest.approx(expected, abs=1e-3)


def _bush(bush, solid):
    _has(solid, bush.bore, bush.body_diameter, bush.flange_diameter)
    assert extent(solid, 2) == pytest.approx(bush.length)


def _disc(disc, solid):
    _has(solid, disc.bore, disc.outside_diameter)
    assert extent(solid, 2) == pytest.approx(disc.overall_length)


_CHECKS = {"worm": _worm_set, "spur": _spur, "rack": _rack, "bush": _bush, "shrink-disc": _disc}
