"""A worm set in a block of one's own. Change the torque, and the block follows."""

import cadquery as cq
import gearwright as gw
from gearwright.plugin.cadquery import mate

WALL = 12

duty = {
    "kind": "worm",
    "catalog": "atlanta",
    "output_torque": 220,
    "input_speed": 1500,
    "ratio": 15,
}
result = gw.select(duty | {"scope": "shafts"})
drive = gw.build(result)

# With no reach, the bores end at their bearings, which gives the least size.
least = gw.cavity(result, reach=1).BoundingBox()
block = cq.Workplane().box(*(side + 2 * WALL for side in (least.xlen, least.ylen, least.zlen)))
housing = block.translate(least.center) - gw.cavity(result)

machine = cq.Assembly(name="machine").add(drive, name="drive")
machine.add(housing, name="block", color=cq.Color(0.4, 0.5, 0.6, 0.4), metadata={"material": "C45"})
gw.export_step(machine, "out/gearbox.step")  # the drive keeps its loads
print(result, "Its coupling goes to", mate(machine, "drive/worm/long_end").toTuple()[0])
