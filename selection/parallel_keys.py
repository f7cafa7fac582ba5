"""What a DIN 6885 parallel key carries, whether the user cuts its keyway or a shaft is designed.

The makers' table of pressures is lost, so all of them are assumed.
"""

from functools import cache
from typing import NamedTuple

from ..catalogs.tables import table
from ..records.stages import Hubbed
from ..records.standards import is_steel, key_for
from ..records.worm import WormSet
from .formulas import Values, Worksheet, maximum
from .shafts.sizes import key_length
from .standards import din6892
from .tooth_materials import family_of

PROUD = 1  # mm by which a hub is longer than its seat, so that it is what gets clamped


class Keys(NamedTuple):
    """One key or two, in a hub of `material`. A `length` of 0 means that none fits."""

    diameter: float
    length: float
    quantity: int
    material: str

    @property
    def pressure(self) -> float:
        """The lasting one that its hub stands, in MPa."""
        return _pressures(self.material).lasting

    @property
    def sharing(self) -> float:
        """How many times as much they carry as one does."""
        one, all_of_them = (din6892.key_torque(1, 1, 1, 1, each) for each in (1, self.quantity))
        return all_of_them / one

    @property
    def torque(self) -> float:
        """What they carry, in N·m."""
        width, height, depth, _ = key_for(self.diameter)
        straight = max(0, self.length - width)
        return din6892.key_torque(
            self.pressure, height - depth, straight, self.diameter, self.quantity
        )


class KeyLoad(NamedTuple):
    """The torques on a key in N·m, with a stated safety. A peak comes with each start."""

    running: float
    peak: float
    starts_per_hour: float

    def peak_factor(self, material: str) -> float:
        """How much more pressure the peaks may put on a key in a hub of this material."""
        return din6892.peak_factor(_pressures(material).rare_peak_factor, self.starts_per_hour)

    def less(self, friction: float) -> "KeyLoad":
        """What is left for the key beside an interference fit."""
        running, peak = (din6892.beside_a_fit(each, friction) for each in (self.running, self.peak))
        return self._replace(running=running, peak=peak)

    def demand(self, material: str) -> float:
        """The lasting torque that asks as much of the key."""
        return maximum(self.running, self.peak / self.peak_factor(material))


class KeyRating(Values):
    flank_mm: float
    width_mm: float
    length_mm: float
    pressure_limit_MPa: float
    torque_Nm: float
    peak_factor: float
    demand_Nm: float


class _Pressures(NamedTuple):
    lasting: float  # MPa
    rare_peak_factor: float


def longest_keys(diameter: float, seat: float, material: str, count: int = 1) -> Keys:
    """Those of the longest standard length that a seat of this length takes."""
    return Keys(diameter, key_length(diameter, seat), count, material)


def key_in(part: Hubbed, bore: float | None = None) -> Keys:
    """The keys of a hub as it is, or if it were opened to `bore`."""
    count = 2 if part.second_keyway else 1
    return longest_keys(bore or part.bore, hub_length(part) - PROUD, hub_material(part), count)


def hub_length(part: Hubbed) -> float:
    return part.hub_length if isinstance(part, WormSet) else part.length


def hub_material(part: Hubbed) -> str:
    if isinstance(part, WormSet):
        return part.hub_material if part.joint_diameter else part.rim_material
    return part.material


def check_keys(s: Worksheet, diameter: float, keys: Keys, load: KeyLoad) -> KeyRating:
    """Enter and check the keys of the part whose label `s` has. `diameter` is an entered value."""
    key, rating = key_for(keys.diameter), s.under("key").new(KeyRating)
    flank = "DIN 6885-1: the key's height less its depth in the shaft"
    rating.flank_mm = s.read(key.height - key.shaft_depth, flank, diameter, origin="derived")
    rating.width_mm = s.read(key.width, "DIN 6885-1", diameter, origin="derived")
    longest = "The longest standard key that fits"
    rating.length_mm = s.read(keys.length, longest, diameter, origin="derived")
    rating.pressure_limit_MPa = s.assumed(_pressures(keys.material).lasting)
    straight = rating.length_mm - rating.width_mm if keys.length else 0
    rating.torque_Nm = din6892.key_torque(
        rating.pressure_limit_MPa, rating.flank_mm, straight, diameter, keys.quantity
    )
    rating.peak_factor = s.read(
        load.peak_factor(keys.material), "For rare peaks, following DIN 6892", origin="assumed"
    )
    rating.demand_Nm = maximum(load.running, load.peak / rating.peak_factor)
    s.check("key", rating.demand_Nm, rating.torque_Nm)
    return rating


@cache
def _pressures(material: str) -> _Pressures:
    """A material that has no row, and is of no family that has one, counts as plastic."""
    rows = {row.text("material"): row for row in table("key_pressures")}
    family = family_of(material)
    kind = "steel" if is_steel(material) else family.name if family else "POM"
    row = rows.get(material) or rows.get(kind) or rows["POM"]
    return _Pressures(row["pressure_MPa"], row["rare_peak_factor"])
