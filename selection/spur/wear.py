"""What a cycle puts on the greatest load of steel teeth, by the life curves of their material."""

from collections.abc import Sequence
from typing import NamedTuple

from ..formulas import Values, Worksheet
from ..standards.iso6336 import flank_curve, root_curve
from ..tooth_materials import hardening_of
from ..train.means import tooth_mean
from ..train.spectrum import Spectrum

_USUAL_LIFE = 25_000  # h


class Wear(NamedTuple):
    """The equivalent loads over the greatest one."""

    flank: float = 1
    root: float = 1


class _Wear(Values):
    teeth_life_h: float
    flank_cycle_factor: float
    root_cycle_factor: float


def enter_wear(
    s: Worksheet, loads: Spectrum, gears: Sequence[tuple[str, float]], life: float | None = None
) -> Wear:
    """For `gears`, each with its material and its running speed. The worse of them counts."""
    if not loads.cycle:
        return Wear()
    found, hours = s.new(_Wear), life or _USUAL_LIFE
    found.teeth_life_h = s.given_or(life, s.assumed(_USUAL_LIFE))
    steels = [(hardening_of(material), speed) for material, speed in gears]
    flank, root = (
        max(tooth_mean(loads, kind and curve(kind), speed, hours) for kind, speed in steels)
        for curve in (flank_curve, root_curve)
    )
    source = "Miner's rule, following ISO 6336-6"
    if not all(kind for kind, _ in steels):
        source = "The greatest load, since this material has no known life curve"
    found.flank_cycle_factor = s.read(flank, source, origin="assumed")
    found.root_cycle_factor = s.read(root, source, origin="assumed")
    return Wear(found.flank_cycle_factor, found.root_cycle_factor)
