"""A housing that is built, around shafts that may be new."""

from collections.abc import Sequence
from dataclasses import replace

from ...records.casing import Bore, Casing
from ...records.connections.motor_flange import flange_on
from ...records.fittings import ShaftSeal
from ...records.standards import FlangeSize
from ..shafts.assessment import Assessment
from ..shafts.layout import ShaftLayout
from ..shafts.requirements import Opening
from .design import fitted_out, sealed
from .housed import Housed, rules_for
from .rules import Choices, Rules, least_spigot
from .shell import bore_for

_SHARED = 4  # mm by which a blind cap's shoulder may be higher, since it serves two bearings


class BuiltRules(Rules):
    """Its caps lie on the faces that it has, and take the screws that it is tapped for."""

    def __init__(self, housed: Housed, casing: Casing) -> None:
        usual = rules_for(housed)
        outfit = usual.outfit._replace(has_fan=casing.fan is not None)
        super().__init__(usual.gears, outfit, Choices(floats=bool(casing.input_bore.ledge)))
        self.casing = casing

    def recess(self, side: int, *, of_worm: bool) -> float:
        return self._built(side, of_worm=of_worm).recess

    def bore(self, opening: Opening, seal: ShaftSeal | None, *, of_worm: bool) -> Bore:
        old, new = (
            self._built(opening.side, of_worm=of_worm),
            super().bore(opening, seal, of_worm=of_worm),
        )
        is_shared = not old.seal and new.shoulder - _SHARED <= old.shoulder <= new.shoulder
        if (old.seal, old.outer) == (new.seal, new.outer) and (
            is_shared or old.shoulder == new.shoulder
        ):
            return old
        thickness, seals = max(old.thickness, new.thickness), new.seals
        return replace(
            old,
            shoulder=new.shoulder,
            outer=new.outer,
            thickness=thickness,
            seal=new.seal,
            seals=seals,
        )

    def output_flange(self, bore: Bore) -> FlangeSize:
        assert self.casing.output_flange
        return self.casing.output_flange

    def takes(self, layout: ShaftLayout) -> bool:
        """Whether these bearings lie in its bores, and leave each cap its spigot."""
        bores = self.casing.worm_bores if layout.required.worm else self.casing.wheel_bores
        for index, bore in enumerate(bores):
            opening, seat = layout.opening(index), bore.inner + bore.recess
            is_held = not bore.ledge or abs(opening.inner - seat) < 1e-6
            needed = max(opening.outer + least_spigot(bore), opening.clear + 1)
            if not is_held or opening.inner < seat - 1e-6 or needed > bore.face + 1e-6:
                return False
        return True

    def _built(self, side: int, *, of_worm: bool) -> Bore:
        return (self.casing.worm_bores if of_worm else self.casing.wheel_bores)[side > 0]


def with_new_caps(housed: Housed, rules: BuiltRules, shafts: Sequence[Assessment]) -> Casing:
    """The same housing, with the caps and the lantern that these shafts and the motor need."""
    fitted = (bore_for(rules, shaft, index) for shaft in shafts for index in (0, 1))
    first, second, third, fourth = (
        replace(new, screws=old.screws) for old, new in zip(rules.casing.bores, fitted, strict=True)
    )
    casing = replace(rules.casing, bores=(first, second, third, fourth))
    refitted = fitted_out(housed, rules, casing, shafts)
    if not _takes_lantern(refitted, rules):
        refitted = replace(refitted, motor=casing.motor)
    return sealed(housed, refitted, shafts)


def _takes_lantern(casing: Casing, rules: Rules) -> bool:
    """One that is wider than the old must pass under the joint's flange, or begin beyond it."""
    lantern = flange_on(casing)
    is_beyond = casing.input_bore.face >= casing.flange[0][1]
    return lantern is None or is_beyond or lantern.radii[1] <= rules.cap_room
