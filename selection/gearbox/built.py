"""A housing that is built, around shafts that may be new."""

from collections.abc import Sequence
from dataclasses import replace

from ...records.bearing import Bearing
from ...records.casing import Casing
from ..shafts.assessment import Assessment
from ..shafts.layout import ShaftLayout
from .method import Housed, rules_for, with_motor
from .rules import SPIGOT, Rules
from .shell import bore_for


class BuiltRules(Rules):
    """Its caps lie on the faces that it has."""

    def __init__(self, housed: Housed, casing: Casing) -> None:
        usual = rules_for(housed)
        super().__init__(housed.mesh.parts, usual.position, usual.motor)
        self.casing = casing

    def face(self, bearing: Bearing, outer: float, *, of_worm: bool, is_driven: bool) -> float:
        bores = self.casing.worm_bores if of_worm else self.casing.wheel_bores
        return next(each.face for each in bores if bool(each.seal) == is_driven)

    def takes(self, layout: ShaftLayout) -> bool:
        """Whether its bores leave each cap a spigot behind these bearings."""
        bores = self.casing.worm_bores if layout.required.worm else self.casing.wheel_bores
        pairs = zip(bores, layout.seats, strict=True)
        return all(abs(seat.z) + seat.bearing.width + SPIGOT <= e.face for e, seat in pairs)


def with_new_caps(housed: Housed, rules: BuiltRules, shafts: Sequence[Assessment]) -> Casing:
    """The same housing, with the caps and the flange that these shafts and the motor need."""
    fitted = (bore_for(rules, shaft, index) for shaft in shafts for index in (0, 1))
    first, second, third, fourth = (
        replace(old, shoulder=new.shoulder, outer=new.outer, thickness=new.thickness, seal=new.seal)
        for old, new in zip(rules.casing.bores, fitted, strict=True)
    )
    casing = replace(rules.casing, bores=(first, second, third, fourth))
    return with_motor(housed, rules, casing, shafts[0])
