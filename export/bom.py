"""The parts list."""

from typing import NamedTuple, get_args

from ..base.values import Origin
from ..geometry.bodies import Body
from ..records.bill import Line, bill
from ..records.drives import MountedDrive
from ..records.part import Supply
from .delimited import csv_bytes
from .subject import Subject, stated_mass

_COLUMNS = (
    "item", "quantity", "maker", "order_code", "description", "material", "mass_kg", "mass_origin",
    "modified", "supply",
)  # fmt: skip


class Entry(NamedTuple):
    """`mass` is that of one piece."""

    item: int
    quantity: int
    role: str
    code: str | None
    maker: str | None
    description: str
    material: str
    mass: float
    mass_origin: Origin
    bodies: list[Body]
    supply: Supply


def parts_list(subject: Subject) -> list[Entry]:
    """With shafts, what is made comes first, then what is finished, then what is bought."""
    groups: dict[object, list[Body]] = {}
    for body in subject.bodies:
        groups.setdefault((body.role, body.part), []).append(body)
    lines = list(zip(bill(subject.drive), groups.values(), strict=True))
    if isinstance(subject.drive, MountedDrive):
        lines = sorted(_merged(lines), key=lambda each: -get_args(Supply).index(each[1][0].supply))
    return [_entry(item, *each) for item, each in enumerate(lines, 1)]


def bom_bytes(subject: Subject) -> bytes:
    rows = [
        (
            *(e.item, e.quantity, e.maker, e.code, e.description, e.material),
            *(e.mass, e.mass_origin, ", ".join(e.bodies[0].modified), e.supply),
        )
        for e in parts_list(subject)
    ]
    return csv_bytes(_COLUMNS, rows)


def _merged(lines: list[tuple[Line, list[Body]]]) -> list[tuple[Line, list[Body]]]:
    """Equal parts in different roles are one line."""
    found: dict[object, tuple[Line, list[Body]]] = {}
    for line, bodies in lines:
        key = line.description, line.code or bodies[0].part
        first, earlier = found.get(key, (line._replace(quantity=0), []))
        found[key] = first._replace(quantity=first.quantity + line.quantity), earlier + bodies
    return list(found.values())


def _entry(item: int, line: Line, bodies: list[Body]) -> Entry:
    masses = [stated_mass(body) for body in bodies]
    return Entry(
        item,
        line.quantity,
        line.role,
        line.code,
        bodies[0].part.maker,
        line.description,
        " / ".join(dict.fromkeys(body.material for body in bodies)),
        round(sum(mass for mass, _ in masses) / line.quantity, 6),
        masses[0][1],
        bodies,
        bodies[0].supply,
    )
