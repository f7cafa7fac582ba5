"""Whether a drive on its shafts can be put together, measured on its solids."""

import cadquery as cq
import gearwright as gw
import numpy as np

from .solids import overlaps, placed, shared_volume, vertices

NUDGE = 0.05  # mm


def at_table_torque(gears, speed=1500, **keys):
    """A duty of 1/1.3 of a set's torque at the row nearest to `speed`.

    The short duty cycle keeps CAVEX's heat condition out of it, and changes no load.
    """
    row = min(gears.ratings, key=lambda row: abs(row.speed - speed))
    duty = {"kind": "worm", "part": gears.code, "input_speed": row.speed, "scope": "shafts"}
    duty |= {"duty_cycle": 20} if gears.maker == "CAVEX" else {}
    return duty | {"output_torque": row.torque / 1.3} | keys


def in_a_gearbox(gears, position):
    """With a fan and a short duty cycle, so that its heat does not stop the largest sizes."""
    cooled = {"duty_cycle": 40 if gears.maker == "ATLANTA" else 20, "fan": True}
    return at_table_torque(gears, scope="gearbox", worm_position=position) | cooled


def check_mounted(result):
    """Returns the envelope."""
    assert result.passed, result
    assembly, drive = gw.build(result, "envelope"), result.selected.drive
    solids = placed(assembly)
    assert overlaps(assembly) == []
    for line in drive.lines:
        _check_line(line, solids, drive)
    return assembly


def _check_line(line, solids, drive):
    shaft, axis = solids[line.role], 0 if line.shaft.worm else 2
    gears = [name for name in ("wheel", "wheel_hub", "pinion", "gear") if name in solids]
    centre = np.array(shaft.BoundingBox().center.toTuple())
    gears = [name for name in gears if axis == 2 and abs(solids[name].Center().y - centre[1]) < 3]
    on_it = {each.role: each for each in line.fittings if not each.role.startswith("key_")}
    beside = [shaft, *(solids[name] for name in (*gears, *on_it))]

    def is_stopped(name, sense):
        moved = solids[name].translate(cq.Vector(*np.eye(3)[axis] * sense * NUDGE))
        threaded = [shaft] * name.startswith("nut_")
        others = [each for each in beside if each not in (solids[name], *threaded)]
        return any(shared_volume(moved, each) > 1e-4 for each in others)

    for name in (*gears, *on_it):
        sense = on_it[name].sense if name in on_it else None
        if name.startswith(("bearing_", "nut_")):  # the housing or the thread holds the other way
            assert is_stopped(name, -sense), name
        elif name == "pinion" and "shrink_disc" in solids:
            assert is_stopped(name, 1) or is_stopped(name, -1), name
        elif not name.startswith("seal_"):
            assert is_stopped(name, 1), name
            assert is_stopped(name, -1), name
        if not name.startswith("nut_"):
            assert any(_slides(solids[name], shaft, axis, way) for way in (1, -1)), name
    if line.shaft.worm and line.shaft.worm.catalog:
        stock = placed(gw.build(gw.part(drive.lines[0].shaft.worm.code), "envelope"))["worm"]
        assert shaft.Volume() - shared_volume(shaft, stock) < 1e-6 * shaft.Volume()


def _slides(part, shaft, axis, sense):
    """Whether the shaft is nowhere thicker than its bore, from its seat to that end."""
    points, own = vertices(shaft), vertices(part)
    middle = np.delete(shaft.BoundingBox().center.toTuple(), axis)
    radii, bore = (np.linalg.norm(np.delete(p, axis, 1) - middle, axis=1) for p in (points, own))
    beyond = radii[sense * points[:, axis] > (sense * own[:, axis]).max() + 1e-6]
    return beyond.max(initial=0) <= bore.min() + 0.02
