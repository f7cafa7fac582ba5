"""What the sheet of an own worm or wheel says about its material, its hardening and its teeth."""

from ...geometry.bodies import Body
from ...records.shaft import Shaft
from ...records.worm import WormSet

_CASE_HARDENED = ("16MnCr5", "16MnCrS5", "hardened steel")
_BRONZES = ("bronze", "GZ-CuSn12Ni")
_QUALITY = "8"  # of DIN 3974, where the part file gives none


def making_notes(body: Body) -> list[str]:
    """The rating presumes all of this."""
    gears = body.part.worm if isinstance(body.part, Shaft) else body.part
    if not isinstance(gears, WormSet) or gears.catalog:
        return []
    quality = f"Teeth to DIN 3974, quality {gears.quality or _QUALITY + '*'}."
    if body.piece == "worm" or isinstance(body.part, Shaft):
        return [*_of_worm(gears), quality]
    hobbed = "Hob the teeth with a cutter of the worm's form, at the centre distance."
    if gears.rim_material not in _BRONZES:
        return [hobbed, quality]
    bronze = "The bronze is CuSn12Ni2-C-GZ to EN 1982, cast centrifugally, of at least 95 HB."
    return [bronze, hobbed, quality]


def _of_worm(gears: WormSet) -> list[str]:
    if gears.worm_material not in _CASE_HARDENED:
        return ["Grind or polish the flanks to Ra 0.4."]
    depth = max(0.3, round(0.15 * gears.module, 1))
    return [
        f"Case-harden the thread to 58 to 62 HRC, {depth:g} to {depth + 0.3:.1f}* deep after "
        "grinding.",
        "Then grind the flanks to Ra 0.4, and the seats.",
    ]
