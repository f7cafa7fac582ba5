"""Stress limits for teeth whose material no maker's table and no standard covers."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..base.values import Origin
from ..catalogs.tables import table
from ..records.standards import is_steel
from ..records.toothed import Toothed
from .common_keys import Duty
from .formulas import Values, Worksheet
from .service import ambient_temperature
from .standards.iso6336 import Hardening

STATE_THEM = "give root_stress_limit and flank_stress_limit in the part file"
STEEL_MODULUS = 206_000  # MPa; a stiffer material is stressed more, so it serves for any


class Softening(Values):
    temperature_limit_C: float


class Family(NamedTuple):
    """Cautious figures for a common kind of material. Only a plastic has a `temperature_limit`."""

    name: str
    modulus: float
    flank_limit: float
    root_limit: float
    temperature_limit: float | None
    worm_friction: float
    worm_sliding_limit: float


class Limit(NamedTuple):
    """A permissible stress in MPa."""

    stress: float
    origin: Origin


class ToothLimits(NamedTuple):
    flank: Limit
    root: Limit


@lru_cache(maxsize=128)
def family_of(material: str) -> Family | None:
    """The family that a name such as "PA12" or "CuZn39Pb3" belongs to."""
    for row in table("cautious_materials"):
        if re.fullmatch(row.text("names"), material.strip(), re.IGNORECASE):
            return Family(
                name=row.text("family"),
                modulus=row["modulus_MPa"],
                flank_limit=row["flank_limit_MPa"],
                root_limit=row["root_limit_MPa"],
                temperature_limit=row.get("temperature_limit_C"),
                worm_friction=row["worm_friction"],
                worm_sliding_limit=row["worm_sliding_limit_m_s"],
            )
    return None


def cautious_limits(material: str) -> ToothLimits | None:
    if family := family_of(material):
        return ToothLimits(
            Limit(family.flank_limit, "assumed"), Limit(family.root_limit, "assumed")
        )
    return None


def with_stated(part: Toothed, known: ToothLimits | None) -> ToothLimits | None:
    """The `known` limits, each replaced by the one that the part states."""
    flank, root = known or (None, None)
    if part.flank_stress_limit:
        flank = Limit(part.flank_stress_limit, "given")
    if part.root_stress_limit:
        root = Limit(part.root_stress_limit, "given")
    return ToothLimits(flank, root) if flank and root else None


def modulus_of(material: str) -> float:
    family = family_of(material)
    return family.modulus if family else STEEL_MODULUS


def temperature_limit(*materials: str) -> float | None:
    """The least of those of the plastics among them, in °C."""
    families = filter(None, map(family_of, materials))
    return min(
        (each.temperature_limit for each in families if each.temperature_limit), default=None
    )


def check_ambient(s: Worksheet, duty: Duty, *materials: str) -> None:
    """Check that the surroundings alone do not soften a plastic among them."""
    if limit := temperature_limit(*materials):
        ambient, plastic = ambient_temperature(s, duty), s.new(Softening)
        plastic.temperature_limit_C = s.assumed(limit)
        s.check("ambient_temperature", ambient, plastic.temperature_limit_C)


def hardening_of(name: str) -> Hardening | None:
    """Which life curves a gear's material has. Any but steel has none."""
    if not is_steel(name):
        return None
    return "case" if name.startswith("16MnCr") or "hardened" in name else "through"
