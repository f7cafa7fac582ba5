"""The backlash and the stiffness of a mesh of involute teeth."""

from math import cos, inf, radians
from typing import NamedTuple

from ...records.spur import SpurGear
from ..formulas import Values, Worksheet
from ..standards import iso6336
from ..tooth_materials import modulus_of
from ..train.stage import Spring


class Give(Values):
    play_mm: float
    rate_N_um: float


class Contact(NamedTuple):
    """Of a `pinion` and its `mate`, which is none for a rack, under a tangential `force` in N."""

    pinion: SpurGear
    mate: SpurGear | None
    mates_material: str
    width: float
    contact_ratio: float
    force: float


def teeth_spring(s: Worksheet, name: str, contact: Contact, radius: float, play: float) -> Spring:
    """`play` is the normal backlash at the reference circle, and `radius` that of the last gear."""
    pinion, found = contact.pinion, s.under(name).new(Give)
    slant = cos(radians(pinion.helix_angle))
    found.play_mm = play / slant if pinion.helix_angle else play
    (z1, x1), (z2, x2) = sorted(_virtual(e) if e else (inf, 0) for e in (pinion, contact.mate))
    single = iso6336.single_stiffness((z1, z2), (x1, x2), pinion.depths[1]) * slant
    single *= iso6336.material_factor(
        modulus_of(pinion.material), modulus_of(contact.mates_material)
    )
    single *= iso6336.light_load_factor(contact.force / contact.width)
    mean = iso6336.mesh_stiffness(single, contact.contact_ratio)
    found.rate_N_um = s.read(
        mean * contact.width * cos(pinion.transverse_angle) ** 2,
        f"Following ISO 6336-1, with c_γ = {mean:.3g} N/(mm·µm) on {contact.width:g} mm",
        origin="estimated",
    )
    return Spring(name, radius, found.play_mm, found.rate_N_um)


def _virtual(gear: SpurGear) -> tuple[float, float]:
    """The teeth and the shift of the spur gear that it is like. A ring is like a rack."""
    teeth = gear.teeth / (cos(gear.base_helix) ** 2 * cos(radians(gear.helix_angle)))
    return inf if gear.internal else teeth, gear.profile_shift
