"""Every value has an origin, and a name that ends in its unit."""

from functools import cache
from typing import Literal

Origin = Literal["given", "printed", "corrected", "derived", "estimated", "assumed"]
UNCERTAIN: tuple[Origin, ...] = ("estimated", "assumed")
SECOND_STAGE = "stage_2_"  # before the names of its values and parts
Vector = tuple[float, float, float]

# The ending of a value's name for each unit. Longer endings stand first.
SUFFIXES = {
    "m/s²": "_m_s2", "m/s": "_m_s", "l/min": "_l_min", "1/h": "_per_h", "kg·cm²": "_kgcm2",
    "g/cm³": "_g_cm3", "N·m/arcmin": "_Nm_arcmin", "arcmin": "_arcmin", "N/µm": "_N_um",
    "J": "_J", "Hz": "_Hz",
    "mm": "_mm", "N·m": "_Nm", "kN": "_kN", "N": "_N", "rpm": "_rpm", "kW": "_kW",
    "kg": "_kg", "°C": "_C", "°": "_deg", "%": "_percent", "MPa": "_MPa", "s": "_s",
    "h": "_h", "l": "_l", "mm⁴": "_mm4", "m²": "_m2", "W/(m²·K)": "_W_m2K", "K": "_K",
    "mm²": "_mm2",
}  # fmt: skip


def flat_name(label: str, name: str) -> str:
    """The name under which a value, a check or a part is known outside, as `bearing_I_life_h`."""
    return f"{label}_{name}" if label and name else label or name


@cache
def split_unit(name: str) -> tuple[str, str]:
    """'bearing_I_radial_N' gives ('bearing_I_radial', 'N')."""
    for unit, suffix in SUFFIXES.items():
        if name.endswith(suffix):
            return name.removesuffix(suffix), unit
    return name, ""
