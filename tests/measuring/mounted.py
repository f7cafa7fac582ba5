"""Whether a drive on its shafts can be put together, measured on its solids."""

from collections import Counter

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


def in_a_gearbox(gears, position, share=1, **keys):
    """With a short duty cycle and any fan that it takes, so that its heat does not stop it."""
    cooled = {"duty_cycle": 20, "fan": True}
    duty = at_table_torque(gears, scope="gearbox", worm_position=position) | cooled | keys
    return duty | {"output_torque": share * duty["output_torque"]}


def check_mounted(result):
    """Returns the envelope."""
    assert result.passed, result
    assembly, chosen = gw.build(result, "envelope"), result.selected
    assert overlaps(assembly) == []
    is_longer = any("Order the worm with a short end" in each for each in chosen.order_notes)
    for line, shaft in zip(chosen.drive.lines, chosen.train, strict=True):
        back = assembly[line.role].loc.inverse  # into the shaft's own frame, where it lies along Z
        solids = {name: solid.moved(back) for name, solid in placed(assembly).items()}
        hubs = [name for role in shaft.gears for name in (role, f"{role}_hub") if name in solids]
        _check_line(line, solids, [name for name in hubs if name != line.role], is_longer)
    return assembly


def _check_line(line, solids, gears, is_ordered_longer):
    shaft = solids[line.role]
    loose = ("key", "rim-bolt", "coupling", "fan")
    on_it, counts = {}, Counter()
    for each in (each for each in line.fittings if each.part.kind not in loose):
        counts[each.role] += 1
        on_it[each.role if counts[each.role] == 1 else f"{each.role}_{counts[each.role]}"] = each
    beside = [shaft, *(solids[name] for name in (*gears, *on_it))]

    def is_stopped(name, sense):
        moved = solids[name].translate(cq.Vector(0, 0, sense * NUDGE))
        threaded = [shaft] if "nut_" in name else []
        others = [each for each in beside if each not in (solids[name], *threaded)]
        return any(shared_volume(moved, each) > 1e-4 for each in others)

    for name in (*gears, *on_it):
        sense = on_it[name].sense if name in on_it else None
        if "bearing_" in name or "nut_" in name:  # the housing or the thread holds the other way
            assert is_stopped(name, -sense), name
        elif name == "pinion" and "shrink_disc" in solids:
            assert is_stopped(name, 1) or is_stopped(name, -1), name
        elif "seal_" not in name:
            assert is_stopped(name, 1), name
            assert is_stopped(name, -1), name
        if "nut_" not in name:
            assert any(_slides(solids[name], shaft, way) for way in (1, -1)), name
    if line.shaft.worm and line.shaft.worm.catalog:
        stock = placed(gw.build(gw.part(line.shaft.worm.code), "envelope"))["worm"]
        a = line.shaft.worm.centre_distance
        stock = stock.translate(cq.Vector(0, a, 0)).rotate((0, 0, 0), (1, 1, 1), -120)
        if is_ordered_longer:
            shaft = shaft.intersect(
                cq.Solid.makeCylinder(a, 10 * a, (0, 0, -line.shaft.worm.short_end))
            )
        assert shaft.Volume() - shared_volume(shaft, stock) < 1e-6 * shaft.Volume()


def _slides(part, shaft, sense):
    """Whether the shaft is nowhere thicker than its bore, from its seat to that end."""
    points, own = vertices(shaft), vertices(part)
    radii, bore = (np.linalg.norm(each[:, :2], axis=1) for each in (points, own))
    beyond = radii[sense * points[:, 2] > (sense * own[:, 2]).max() + 1e-6]
    return beyond.max(initial=0) <= bore.min() + 0.02
