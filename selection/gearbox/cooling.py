"""A housing's heat balance, its ribs and its outer area."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import ceil, floor, inf, sqrt

from ...records.casing import Casing, Rib
from ...records.connections.mountings import mounting_of
from ...records.housing import blank
from .. import service
from ..formulas import Values
from ..train.means import enter_loss_factor, enter_running_speed
from ..worm.heat import BY_SPEED, heat_transfer
from .housed import Housed

_WHEEL_DIPS = 0.8  # of the heat transfer, where the worm does not


class Heat(Values):
    housing_area_m2: float
    heat_transfer_W_m2K: float
    power_loss_kW: float
    oil_temperature_C: float
    oil_temperature_limit_C: float


def enter_heat(housed: Housed, casing: Casing) -> Heat:
    mesh, duty = housed.mesh, housed.duty
    s, loads, share = mesh.s, mesh.loads, mesh.loads.operation.running_share
    heat = s.new(Heat)
    heat.housing_area_m2 = s.read(outer_area(casing), "The housing's outside", origin="derived")
    speed = loads.speed * enter_running_speed(s, loads, BY_SPEED)
    transfer = heat_transfer(speed, fan=casing.fan is not None, running_share=share)
    dipping = _WHEEL_DIPS if casing.position == "above" else 1
    heat.heat_transfer_W_m2K = s.estimated(transfer * dipping)
    loss, idling = mesh.power.input - mesh.power.output, mesh.losses.idle_loss_kW
    if loads.has_starts or loads.cycle:
        of_cycle = enter_loss_factor(s, loads, lambda share: mesh.losses_at(share).efficiency)
        loss = (loss - idling) * loads.mean_factor(1, of_cycle) + idling
    heat.power_loss_kW = loss * share
    rise = 1000 * heat.power_loss_kW / (heat.heat_transfer_W_m2K * heat.housing_area_m2)
    heat.oil_temperature_C = service.ambient_temperature(s, duty) + rise
    heat.oil_temperature_limit_C = s.printed(mesh.maker.oil_limit(duty))
    return heat


def with_ribs(casing: Casing, spacing: int) -> Casing:
    """On both side walls, `spacing` times as far apart as a cutter allows."""
    gap = max(6, round(0.8 * casing.wall))
    pitch = spacing * (casing.rib_thickness + gap)
    reach = floor(max(casing.outer_radius, *map(abs, casing.length)) / pitch) + 1
    places = (pitch * (k + 0.5) for k in range(-reach, reach))
    ribs = (rib for x in places for side in (-1, 1) for rib in _ribs_at(casing, x, side, gap))
    return replace(casing, ribs=tuple(ribs))


def outer_area(casing: Casing) -> float:
    """In m², with the caps' faces and without the sole."""
    return _outer_area(replace(casing, elastomer="NBR"))  # so that it is counted once


@lru_cache(maxsize=16)
def _outer_area(casing: Casing) -> float:
    from ...records.measuring import free_area  # here, since NumPy would slow a plain selection

    return free_area(list(blank(casing)), casing.up, -casing.sole if casing.feet else -inf) / 1e6


def _ribs_at(casing: Casing, x: float, side: int, gap: float) -> Iterator[Rib]:
    """Each stands free by `gap`, so that the cutter passes, and keeps out of every screw's way."""
    half, radius = casing.rib_thickness / 2, casing.outer_radius
    dome = sqrt(max(0, (radius - 1) ** 2 - (abs(x) + half) ** 2))
    in_box = casing.length[0] + half + 1 < x < casing.length[1] - half - 1
    low, high = casing.bottom + 1 if in_box else -dome, dome
    taken = [(-casing.flange_thickness - gap, casing.flange_thickness + gap)]
    rounds = [((0.0, 0.0), casing.wheel_bore(side).radius)]
    rounds += [
        (p.on_side_wall, p.pad / 2) for p in (*casing.ports, *casing.eyes) if p.outwards[2] == side
    ]
    rounds += (mounting := mounting_of(casing)).on_side_wall(side)
    taken += mounting.across_ribs(x, gap)
    for (at, y), size in rounds:
        if (chord := (size + gap) ** 2 - max(0, abs(x - at) - half) ** 2) > 0:
            taken.append((y - sqrt(chord), y + sqrt(chord)))
    if any(abs(x - at) < half + casing.screw for at, z in casing.screws if side * z > 0):
        taken.append((0, high))
    for start, end in sorted([*taken, (high, high)]):
        if floor(min(start, high)) - ceil(low) >= 3 * casing.rib_thickness:
            yield Rib(x, ceil(low), floor(min(start, high)), 1 if side > 0 else -1)
        low = max(low, end)
