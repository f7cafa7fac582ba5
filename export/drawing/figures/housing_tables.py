"""The tables of a housing's half: its holes, its round shapes and its ribs."""

from collections.abc import Iterator
from itertools import groupby

from ....records.housing import HousingHalf
from ....records.milled import Block, HoleGroup, Round, axis_of
from ..items import Item, number
from ..tables import table
from .ordinates import coordinate

Row = tuple[str, ...]


def tagged(half: HousingHalf) -> dict[str, HoleGroup]:
    return {f"H{index}": group for index, group in enumerate(half.holes, 1)}


def tables_of(half: HousingHalf) -> list[list[Item]]:
    holes = [
        (tag, group.purpose, f"{len(group.rounds)} × {group.size}", _where(group.rounds))
        for tag, group in tagged(half).items()
    ]
    found = [
        table("Holes, each within Ø0.2 of its place", (10, 26, 40, 104), holes),
        table("Round shapes and corners", (36, 40, 104), list(_shapes(half))),
    ]
    return [*found, table("Ribs", (36, 144), ribs)] if (ribs := list(_ribs(half))) else found


def _where(rounds: list[Round]) -> str:
    """The face from which they are drilled, and then each one's place in that."""
    axis = axis_of(rounds[0])
    groups = groupby(rounds, lambda each: each.end[axis])
    return " ".join(
        f"From {coordinate(axis, face)}: {'; '.join(map(_centre, alike))}."
        for face, alike in groups
    )


def _centre(shape: Round) -> str:
    return ", ".join(coordinate(k, shape.end[k]) for k in range(3) if k != axis_of(shape))


def _shapes(half: HousingHalf) -> Iterator[Row]:
    for shape in (*half.milling.added, *half.milling.removed):
        if isinstance(shape, Block) and shape.name and shape.radius:
            edges = (
                "all its edges"
                if shape.rounded is None
                else f"its edges along {'XYZ'[shape.rounded]}"
            )
            yield shape.name, f"R{number(shape.radius)}", f"On {edges}."
        elif isinstance(shape, Round) and shape.name:
            axis, size = axis_of(shape), f"Ø{number(shape.diameter)}"
            size += f", edges R{number(shape.radius)}" if shape.radius else ""
            size += ", 20° to the axis" if shape.narrow else ""
            where = f"About {_centre(shape)}, up to {coordinate(axis, shape.end[axis])}."
            yield shape.name, size, where


def _ribs(half: HousingHalf) -> Iterator[Row]:
    casing, is_lid = half.casing, half.half == "lid"
    for side, top in zip((-1, 1), casing.flange[1], strict=True):
        own = [rib for rib in casing.ribs if rib.side == side and (rib.high > 0) == is_lid]
        places = (
            f"{coordinate(0, rib.x)}, {coordinate(1, rib.low)} to {coordinate(1, rib.high)}"
            for rib in own
        )
        if own:
            size = f"{casing.rib_thickness:g} thick with round ends, up to {coordinate(2, top)}"
            yield size, f"{'; '.join(places)}."
