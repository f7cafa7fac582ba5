"""The parts list."""

from typing import NamedTuple

from ..base.values import Origin
from ..geometry.layout import Body
from ..records.bill import bill
from .delimited import csv_bytes
from .subject import Subject, stated_mass

_COLUMNS = (
    "item",
    "quantity",
    "maker",
    "order_code",
    "description",
    "material",
    "mass_kg",
    "mass_origin",
    "modified",
)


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


def parts_list(subject: Subject) -> list[Entry]:
    groups: dict[object, list[Body]] = {}
    for body in subject.bodies:
        groups.setdefault((body.role, body.part), []).append(body)
    entries = []
    for item, (line, bodies) in enumerate(
        zip(bill(subject.drive), groups.values(), strict=True), 1
    ):
        masses = [stated_mass(body) for body in bodies]
        mass = round(sum(mass for mass, _ in masses) / line.quantity, 6)
        material = " / ".join(dict.fromkeys(body.material for body in bodies))
        maker = bodies[0].part.maker
        entries.append(
            Entry(
                item,
                line.quantity,
                line.role,
                line.code,
                maker,
                line.description,
                material,
                mass,
                masses[0][1],
                bodies,
            )
        )
    return entries


def bom_bytes(subject: Subject) -> bytes:
    rows = [
        (
            e.item,
            e.quantity,
            e.maker,
            e.code,
            e.description,
            e.material,
            e.mass,
            e.mass_origin,
            ", ".join(e.bodies[0].modified),
        )
        for e in parts_list(subject)
    ]
    return csv_bytes(_COLUMNS, rows)
