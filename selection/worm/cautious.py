"""An own worm set that DIN 3996 does not cover, rated by its stresses and cautious limits."""

from ...records.standards import is_steel
from ...records.worm import WormSet
from ..formulas import Worksheet
from ..standards import din3996
from ..tooth_materials import (
    STATE_THEM,
    Family,
    ToothLimits,
    cautious_limits,
    check_ambient,
    family_of,
    modulus_of,
    with_stated,
)
from . import by_standard
from .by_standard import Flanks, MeshFigures, OwnSet, Root

SHEAR_SHARE = 0.5  # of a root's bending limit, for the shear that DIN 3996 calculates


def limits_of(gears: WormSet) -> ToothLimits | None:
    """The weaker of wheel and worm counts. ZC flanks need limits that are stated."""
    wheel = None if gears.flank_form == "ZC" else cautious_limits(gears.rim_material)
    limits = with_stated(gears, wheel)
    if limits is None or is_steel(gears.worm_material):
        return limits
    worm = cautious_limits(gears.worm_material)
    return worm and ToothLimits(min(limits.flank, worm.flank), min(limits.root, worm.root))


def friction_of(gears: WormSet) -> float | None:
    """On greased flanks, for a wheel of a common material."""
    if gears.flank_form == "ZC" or not family_of(gears.rim_material):
        return None
    return max(each.worm_friction for each in _families(gears))


def sliding_limit(gears: WormSet) -> float | None:
    """In m/s. It stands in for the checks of wear and heat, unless the flanks' limit is stated."""
    if gears.flank_stress_limit:
        return None
    return min((each.worm_sliding_limit for each in _families(gears)), default=None)


def enter_stresses(
    s: Worksheet, own: OwnSet, shape: MeshFigures, torque: float, limits: ToothLimits
) -> tuple[Flanks, Root]:
    """Enter those of the flanks and the roots at this torque, with the flanks' limit."""
    materials = _materials(own.running.gears)
    modulus = din3996.reduced_modulus(*(din3996.Elastic(modulus_of(e), 0.35) for e in materials))
    modulus = s.read(modulus, " on ".join(materials), origin="assumed")
    flanks = by_standard.enter_flank_stress(s, own, shape, torque, modulus)
    flanks.flank_limit_MPa = s.marked(*limits.flank)
    root = by_standard.enter_root(s, own, shape, torque, None)
    check_ambient(s, own.running.duty, *materials)
    guessed = any(each.origin == "assumed" for each in limits)
    s.warn(
        "DIN 3996 does not cover this set, so its wear and its heat are not checked."
        + (f" Its stress limits are cautious guesses: {STATE_THEM}." if guessed else "")
    )
    return flanks, root


def _materials(gears: WormSet) -> tuple[str, str]:
    return gears.worm_material, gears.rim_material


def _families(gears: WormSet) -> list[Family]:
    return list(filter(None, map(family_of, _materials(gears))))
