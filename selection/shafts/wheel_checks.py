"""A finished worm wheel's checks on the worksheet: its hub, and the bolts of its rim."""

from ...records.spur import SpurGear
from ...records.standards import key_for
from ...records.worm import WormSet
from ..formulas import Values, Worksheet, maximum
from ..parallel_keys import KeyLoad, KeyRating
from .hubs import Fixing
from .wheels import BOLT_PRESSURE, BOLT_SHEAR, bolts_torque, bursting_torque, wall_over_keyway


class _Body(Values):
    hub_wall_mm: float
    bursting_torque_Nm: float
    rim_bolts_torque_Nm: float
    rim_torque_Nm: float


def check_wheel(
    s: Worksheet, gears: WormSet | SpurGear, fixing: Fixing, key: KeyRating, load: KeyLoad
) -> None:
    """The hub may have the same stress as the pressure on its keyway."""
    assert isinstance(gears, WormSet)
    assert fixing.keys
    body, depth = s.new(_Body), key_for(fixing.bore).hub_depth
    wall = wall_over_keyway(fixing.bore, gears.hub_diameter)
    body.hub_wall_mm = s.read(
        wall, "Over the keyway", s.dimension(gears, "hub_diameter"), origin="derived"
    )
    one = bursting_torque(
        key.pressure_limit_MPa, fixing.bore, body.hub_wall_mm, depth, fixing.length
    )
    body.bursting_torque_Nm = one * fixing.keys.sharing
    s.check("hub", load.demand(fixing.keys.material), body.bursting_torque_Nm)
    if gears.bolts and gears.bolt_diameter and gears.flange_width and gears.bolt_circle:
        carried = bolts_torque(
            gears.bolts, gears.bolt_diameter, gears.flange_width, gears.bolt_circle
        )
        source = (
            f"{gears.bolts} fitted bolts M{gears.bolt_diameter:g}, at {BOLT_SHEAR} MPa of shear "
            f"and {BOLT_PRESSURE} MPa on the rim"
        )
        body.rim_bolts_torque_Nm = s.read(carried, source, origin="assumed")
        body.rim_torque_Nm = maximum(load.running, load.peak)
        s.check("rim_bolts", body.rim_torque_Nm, body.rim_bolts_torque_Nm)
