"""A shaft that is built, as a layout that can be assessed under other loads."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...base.errors import InputError
from ...catalogs.makers.standard_parts import roller_bearings
from ...records.fittings import LockNut, ShaftSeal, SpacerRing
from ...records.line import ShaftLine
from ...records.shaft import Step
from ..parallel_keys import Keys
from ..train.stage import Toothed
from .hubs import Fixing, as_built, bored_end
from .layout import BearingSeat, Misfit, Placed, ShaftLayout, Stretch
from .requirements import ShaftRequirements
from .stepping import least_shoulder


def built_layout(
    line: ShaftLine, gears: Sequence[Toothed], required: ShaftRequirements
) -> ShaftLayout:
    """`gears` are the finished ones, in the order of the shaft's seats."""
    shaft, label = line.shaft, line.role.removesuffix(required.role)
    if not (required.worm or required.limits.is_material_given):
        required = required._replace(material=shaft.material)
    required = required._replace(floating=roller_bearings() if line.floats else ())
    stretches = [
        Stretch(start, end, step.diameter, step.use, step.fillet, _more(step))
        for step, (start, end) in zip(shaft.steps, pairwise(shaft.faces), strict=True)
    ]
    seats = _seats(line)
    named = {
        step.name: (step, stretch) for step, stretch in zip(shaft.steps, stretches, strict=True)
    }
    fixings = [as_built(gears[hub.seat], named[f"{hub.role}_seat"][0]) for hub in required.hubs]
    end, pull_place, overhung_place = None, 0.0, 0.0
    if "drive_end" in named:
        step, stretch = named["drive_end"]
        keys = Keys(step.diameter, step.key_length, step.keys, "steel")
        end, pull_place = Fixing(step.diameter, step.length, keys), _pull_place(stretch, required)
    if shaft.bore:
        end, pull = bored_end(required.key_load, shaft.bore), required.loads.pull
        side, tip = required.drive_side, shaft.faces[-1 if required.drive_side > 0 else 0]
        usual = tip if pull.arm else tip + side * shaft.bore
        pull_place = usual if pull.place is None else pull.place
    if hub := required.overhung:
        overhung_place = named[f"{hub.role}_seat"][1].start + hub.faces(fixings[-1])[0]
    placed = [
        Placed(each.role.removeprefix(label), each.part, each.z, each.sense)
        for each in line.fittings
        if isinstance(each.part, ShaftSeal | LockNut | SpacerRing)
    ]
    return ShaftLayout(
        required=required,
        stretches=stretches,
        seats=seats,
        fixings=fixings,
        placed=placed,
        end=end,
        pull_place=pull_place,
        overhung_place=overhung_place,
        misfits=list(_crushed_shoulders(required, seats, placed)),
    )


def _seats(line: ShaftLine) -> list[BearingSeat]:
    """Of a locating pair, the first that the line lists is the outer one."""
    seats: dict[str, BearingSeat] = {}
    for each, bearing in line.bearings:
        z = each.z - each.sense * bearing.width if bearing.clamped else each.z
        seat = BearingSeat(
            each.role.rpartition("_")[2], bearing, z, each.sense, bool(bearing.clamped)
        )
        seats.setdefault(each.role, seat)
    return list(seats.values())


def _more(step: Step) -> dict[str, object]:
    apart = ("diameter", "length", "use", "fillet")
    return {name: value for name, value in vars(step).items() if value and name not in apart}


def _pull_place(end: Stretch, required: ShaftRequirements) -> float:
    """A force may act beyond the end, as on an overhanging pulley, but not behind its shoulder."""
    pull, middle = required.loads.pull, (end.start + end.end) / 2
    if pull.place is None:
        return middle
    if pull.place < end.start if middle > 0 else pull.place > end.end:
        key = f"{required.side}_force_distance"
        raise InputError(
            f"{key} is {pull.place:g} mm, but the shaft that is built has its end from "
            f"{end.start:g} to {end.end:g} mm.",
            (key,),
        )
    return pull.place


def _crushed_shoulders(
    required: ShaftRequirements, seats: Sequence[BearingSeat], placed: Sequence[Placed]
) -> Iterator[Misfit]:
    """On a stock worm, a ring may lie against a narrow shoulder."""
    rings = {each.role: each.part for each in placed}
    for seat in seats:
        if required.worm and isinstance(ring := rings.get(f"ring_{seat.name}"), SpacerRing):
            needed = least_shoulder(seat.bearing.bore, ring.chamfer, required.loads)
            if needed > required.worm.shaft_diameter + 1e-9:
                yield Misfit(f"bearing_{seat.name}_shoulder", needed, required.worm.shaft_diameter)
