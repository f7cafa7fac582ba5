"""ATLANTA's torque tables for rack and pinion, and estimates where they are silent."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...base.values import Origin
from ...catalogs.catalog import Catalog
from ...catalogs.makers.atlanta_gears import series_21, table_width
from ...catalogs.tables import interpolate
from ...records.rack import Rack
from ...records.spur import SpurGear

ESTIMATE_ERROR = 30  # percent: an allowance, as no estimated rating has a printed one to compare
ROUND_RACK = 0.8  # of the table's torque
_HARDENED = ("C45 induction-hardened", "16MnCr5")
_PAIRINGS = {"POM": "plastic", "ETG 88": "tempered", "X8CrNi18-9": "stainless"}
_BY_COST = ("plastic", "steel", "hardened", "tempered", "stainless")


@dataclass(frozen=True, eq=False)
class Option:
    """A pinion on a rack that comes in several `lengths`, shortest first."""

    lengths: tuple[Rack, ...]
    pinion: SpurGear
    pairing: str
    torque: float
    origin: Origin
    named: Rack | None = None  # the length that the duty asks for

    @cached_property
    def rack(self) -> Rack:
        return self.lengths[0]

    @cached_property
    def shape(self) -> str:
        return self.rack.shape

    @cached_property
    def diameter(self) -> float:
        return self.pinion.reference_diameter

    @cached_property
    def is_own(self) -> bool:
        return self.pairing == "own"

    @cached_property
    def is_estimate(self) -> bool:
        return self.origin == "estimated"

    @cached_property
    def force(self) -> float:
        """What the table's torque gives at a rack of its shape."""
        return 2000 * self.torque / self.diameter * (ROUND_RACK if self.shape == "round" else 1)


@lru_cache(maxsize=8)
def options(catalog: Catalog) -> list[Option]:
    """Smallest module, then smallest pinion, then a printed rating, then plainest material."""
    profiles: dict[tuple[object, ...], list[Rack]] = {}
    for rack in sorted(catalog.racks, key=lambda rack: rack.length):
        section = rack.material, rack.diameter, rack.height, rack.face_width
        profiles.setdefault((rack.module, rack.pressure_angle, *section), []).append(rack)
    unlisted = [
        series_21(row["module_mm"], int(row["teeth"]), hardened)
        for row in catalog.table("rack_torques")
        for hardened in (False, True)
    ]
    found = [
        option
        for lengths in profiles.values()
        for pinion in (*catalog.spur_gears, *unlisted)
        if pinion.module == lengths[0].module and (option := _option(catalog, lengths, pinion))
    ]
    return sorted(
        found,
        key=lambda o: (o.rack.module, o.pinion.teeth, o.is_estimate, _BY_COST.index(o.pairing)),
    )


@lru_cache(maxsize=64)
def of_kind(
    catalog: Catalog, shape: str | None, material: str | None, *, plastic: bool
) -> list[Option]:
    """Where no material is asked for, any metal, and if `plastic` that too."""
    return [
        option
        for option in options(catalog)
        if shape in (None, option.shape)
        and (option.pairing == material if material else plastic or option.pairing != "plastic")
    ]


def estimated_torque(
    catalog: Catalog, column: str, module: float, teeth: int, width: float, *, skip: float = 0
) -> float:
    """The lower of what the nearest modules give, each scaled by width · module²."""
    curves = {m: curve for m, curve in _curves(catalog, column).items() if m != skip}
    below, above = [m for m in curves if m <= module], [m for m in curves if m >= module]
    return min(
        _along(curves[m], teeth) * width / table_width(m) * (module / m) ** 2
        for m in {*sorted(below)[-1:], *sorted(above)[:1]}
    )


def _option(catalog: Catalog, lengths: list[Rack], pinion: SpurGear) -> Option | None:
    rack, hardened = lengths[0], pinion.material in _HARDENED
    pairing = _PAIRINGS.get(rack.material, "hardened" if hardened else "steel")
    if (pairing == "plastic") != (pinion.material == "POM") or (
        pairing == "tempered" and not hardened
    ):
        return None
    if rack.pressure_angle != pinion.pressure_angle:
        return None
    column = pairing if pairing in ("plastic", "tempered") else "hardened" if hardened else "soft"
    column += "_Nm"
    rows = [row for row in catalog.table("rack_torques") if row["module_mm"] == rack.module]
    if not rows or rack.pressure_angle != 20:  # the table holds for 20°
        width = min(rack.face_width, pinion.face_width)
        torque = estimated_torque(catalog, column, rack.module, pinion.teeth, width)
        torque *= min(
            1, math.sin(math.radians(2 * rack.pressure_angle)) / math.sin(math.radians(40))
        )
        return Option(tuple(lengths), pinion, pairing, torque, "estimated")
    for row in rows:
        if row["teeth"] == pinion.teeth and row.get(column):
            return Option(tuple(lengths), pinion, pairing, row[column], row.origin(column))
    return None


@lru_cache(maxsize=32)
def _curves(catalog: Catalog, column: str) -> dict[float, dict[float, float]]:
    curves: dict[float, dict[float, float]] = {}
    for row in sorted(catalog.table("rack_torques"), key=lambda row: row["teeth"]):
        if row.get(column) and row.origin(column) != "estimated":
            curves.setdefault(row["module_mm"], {})[row["teeth"]] = row[column]
    return {module: curve for module, curve in curves.items() if len(curve) > 1}


def _along(curve: dict[float, float], teeth: int) -> float:
    """Between rows a power law; past them the same force, and below them a steep fall."""
    fewest, most = min(curve), max(curve)
    if teeth > most:
        return curve[most] * teeth / most
    if teeth < fewest:
        return curve[fewest] * (teeth / fewest) ** 4
    logs = [math.log(z) for z in curve], [math.log(torque) for torque in curve.values()]
    return math.exp(interpolate(math.log(teeth), *logs))
