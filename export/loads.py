"""The loads of a calculation, each at its place in the drive."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from ..base.frames import X
from ..base.values import Origin, Vector
from ..geometry.bodies import Body
from ..records.milled import step
from ..selection.result import Candidate, TrainShaft


class PlacedLoad(NamedTuple):
    """On a bearing, or from outside. `force` is known only where its direction is."""

    name: str
    role: str  # of the first gear on its shaft
    position: Vector
    axis: Vector
    radial: float
    axial: float
    force: Vector | None
    origin: Origin
    key: str  # what the names of its values begin with


def bearing_loads(candidate: Candidate, shaft: TrainShaft, gear: Body) -> Iterator[PlacedLoad]:
    for name, z in shaft.bearings.items():
        key = shaft.name_of(f"bearing_{name}")
        own = _values_under(candidate, key)
        force = (own["x_N"], own["y_N"], own["z_N"]) if "x_N" in own else None
        origin = candidate.origins[f"{key}_radial_N"]
        yield _placed(gear, z, name, (own["radial_N"], own["axial_N"]), force, origin, key)


def outside_force(candidate: Candidate, shaft: TrainShaft, gear: Body) -> PlacedLoad | None:
    if shaft.side is None:
        return None
    own = _values_under(candidate, key := shaft.name_of(shaft.side))
    if not any(own.get(f"{kind}_N") for kind in ("force", "weight", "thrust", "axial_weight")):
        return None
    across, z = pull_across(candidate, shaft)
    along = own.get("thrust_N", 0) + own.get("axial_weight_N", 0)
    turned = cmath.rect(across, math.radians(own.get("force_angle_deg", 0)))
    force = (
        (along, turned.real, turned.imag) if gear.axis == X else (turned.real, turned.imag, along)
    )
    is_known = "force_angle_deg" in own or not across
    origin = candidate.origins.get(f"{key}_force_distance_mm", "given")
    return _placed(
        gear, z, shaft.side, (across, abs(along)), force if is_known else None, origin, key
    )


def pull_across(candidate: Candidate, shaft: TrainShaft) -> tuple[float, float]:
    """The outside force and weight together in N, and their z. Both are 0 where there are none."""
    own = _values_under(candidate, shaft.name_of(shaft.side)) if shaft.side else {}
    return own.get("force_N", 0) + own.get("weight_N", 0), own.get("force_distance_mm", 0)


def _placed(
    gear: Body,
    z: float,
    name: str,
    sizes: tuple[float, float],
    force: Vector | None,
    origin: Origin,
    key: str,
) -> PlacedLoad:
    """From the frame of the gear's stage to that of the drive."""
    position, axis = (
        gear.frame.point(step(gear.position, gear.axis, z)),
        gear.frame.direction(gear.axis),
    )
    turned = force and gear.frame.direction(force)
    return PlacedLoad(name, gear.role, position, axis, *sizes, turned, origin, key)


def _values_under(candidate: Candidate, label: str) -> dict[str, float]:
    start = f"{label}_"
    return {k.removeprefix(start): v for k, v in candidate.values.items() if k.startswith(start)}
