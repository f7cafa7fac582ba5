"""Turned parts that no catalogue has. Each is one record, and nothing else knows of it."""

from typing import Literal

from gearwright.reading.fields import Length
from gearwright.records.features import BoreKeyway, Holes, ShaftKeyway, Thread
from gearwright.records.outline import AXIS, Chamfer, Cylinder, Fillet, Flat
from gearwright.records.turned import TurnedPart, Turning


class FlangeHub(TurnedPart):
    kind: Literal["flange-hub"] = "flange-hub"

    bore: Length
    hub_diameter: Length
    flange_diameter: Length
    flange_width: Length
    length: Length
    bolt_circle: Length

    @property
    def description(self):
        return f"Flange hub {self.bore:g} x {self.flange_diameter:g}"

    @property
    def turning(self):
        outline = [
            Flat(0, name="back", finish=1.6),
            Cylinder(self.flange_diameter, name="spigot", shows="flange_diameter", fit="h6"),
            Flat(self.flange_width, shows="flange_width"),
            Fillet(2),
            Cylinder(self.hub_diameter, shows="hub_diameter"),
            Chamfer(1),
            Flat(self.length, name="front", shows="length"),
            Cylinder(self.bore, name="bore", shows="bore", fit="H7", finish=0.8),
        ]
        holes = Holes(count=6, circle=self.bolt_circle, circle_shows="bolt_circle", diameter=9)
        return Turning(outline, [BoreKeyway(self.bore), holes])


class StubShaft(TurnedPart):
    """A keyed seat, a collar, a bearing seat and a threaded end. It may be hollow."""

    kind: Literal["stub-shaft"] = "stub-shaft"

    seat_diameter: Length = 30
    seat_length: Length = 50
    collar_diameter: Length = 38
    journal_diameter: Length = 25
    length: Length = 110
    bore: Length | None = None

    @property
    def description(self):
        return f"Stub shaft {self.seat_diameter:g} x {self.length:g}"

    @property
    def turning(self):
        collar_end, thread_start = self.seat_length + 10, self.length - 20
        outline = [
            Flat(0, name="back"),
            Chamfer(1),
            Cylinder(self.seat_diameter, name="seat", shows="seat_diameter", fit="k6"),
            Flat(self.seat_length, shows="seat_length"),
            Cylinder(self.collar_diameter, shows="collar_diameter"),
            Flat(collar_end, name="shoulder"),
            Fillet(1),
            Cylinder(self.journal_diameter, name="journal", fit="k5", finish=0.4),
            Flat(thread_start),
            Cylinder(20),
            Chamfer(1),
            Flat(self.length, name="front", shows="length"),
            Cylinder(self.bore, name="bore", shows="bore") if self.bore else AXIS,
        ]
        keyway = ShaftKeyway(self.seat_diameter, centre=self.seat_length / 2, length=36)
        return Turning(outline, [keyway, Thread(20, 1, (thread_start, self.length))])


HUB = FlangeHub(
    bore=30, hub_diameter=50, flange_diameter=100, flange_width=12, length=45, bolt_circle=78
)
