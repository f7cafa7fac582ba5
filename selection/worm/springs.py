"""A worm set's backlash and its stiffness, both at the wheel's reference circle."""

from math import cos, inf, radians

from ...records.worm import WormSet
from ..formulas import Values, Worksheet
from ..standards import iso6336
from ..tooth_materials import STEEL_MODULUS
from ..train.stage import Spring

_CONTACT_RATIO = 1.8  # usual for a worm set


class _Give(Values):
    play_mm: float
    rate_N_um: float


def worm_springs(s: Worksheet, gears: WormSet, force: float, axial_play: float) -> list[Spring]:
    """No standard has a worm mesh's stiffness, so it is taken as a helical gear on a rack.

    When the load reverses, the worm crosses its `axial_play`, and the wheel turns with it.
    """
    teeth, bearings = (s.under(name).new(_Give) for name in ("worm_teeth", "worm_bearings"))
    slant, radius = cos(radians(gears.lead_angle)), gears.wheel_reference_diameter / 2
    width = min(gears.face_width, gears.worm_reference_diameter)
    moduli = (
        gears.made_of(each).modulus or STEEL_MODULUS
        for each in (gears.worm_material, gears.rim_material)
    )
    single = iso6336.single_stiffness((gears.teeth / slant**3, inf), (0, 0), 1.2) * slant
    single *= iso6336.material_factor(*moduli) * iso6336.light_load_factor(force / width)
    mean = iso6336.mesh_stiffness(single, _CONTACT_RATIO)
    teeth.play_mm = s.dimension(gears, "backlash")
    teeth.rate_N_um = s.read(
        mean * width * cos(radians(gears.pressure_angle)) ** 2,
        f"As a helical gear on a rack, with c_γ = {mean:.3g} N/(mm·µm) on {width:.3g} mm",
        origin="estimated",
    )
    bearings.play_mm = s.read(axial_play, "The middle of the maker's range", origin="assumed")
    return [
        Spring("worm_teeth", radius, teeth.play_mm, teeth.rate_N_um),
        Spring("worm_bearings", radius, bearings.play_mm),
    ]
