"""The flange of a user's own motor, told from its three sizes, and the plate that takes it."""

from dataclasses import replace
from math import ceil

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.tables import Row, table
from ...records.casing import Motor, OtherFlange
from ...records.connections.motor_flange import screw_for
from ...records.standards import MotorSize, motor_size, screw_size
from .own import Fitting

_NEAR = 0.3  # mm, so that sizes in inches may be rounded
_THREADS = (
    (60, "M4"),
    (80, "M5"),
    (105, "M6"),
    (150, "M8"),
    (180, "M10"),
    (250, "M12"),
    (500, "M16"),
)
_SHAFT_LENGTH = 2.1  # times its diameter
_SERVO_DENSITY = 3.3e-6  # kg/mm³ of the box around it


def flange_for(fitting: Fitting, coupling: float, catalog: Catalog) -> Motor:
    """The lantern's flange for this motor. A `coupling` of that diameter must pass through it.

    Flanges of several standards share their sizes, so the shaft decides between them.
    """
    spigot, circle, shaft = fitting

    def is_like(row: Row, prefix: str = "") -> bool:
        sizes = row[f"{prefix}spigot_mm"], row[f"{prefix}bolt_circle_mm"]
        return abs(sizes[0] - spigot) < _NEAR and abs(sizes[1] - circle) < _NEAR

    standard = [row for row in catalog.table("motors") if is_like(row, "B5_")]
    if same := [row for row in standard if row["shaft_diameter_mm"] == shaft]:
        row = max(same, key=lambda each: each["frame"])
        sizes = row["B5_flange_mm"], row["B5_spigot_mm"], row["B5_bolt_circle_mm"]
        return Motor(0, *sizes, shaft, row["shaft_length_mm"], row["frame"])
    alike = [row for row in table("motor_flanges") if is_like(row)]
    same = [row for row in alike if abs(row["shaft_mm"] - shaft) < _NEAR]
    # With another shaft it is a servo's, unless only NEMA has such a flange.
    if rows := same or [row for row in alike if row.text("name") != "B14"]:
        row = min(rows, key=lambda each: abs(each["shaft_mm"] - shaft))
        own, length = _listed(row), row["shaft_length_mm"] if same else round(_SHAFT_LENGTH * shaft)
    else:
        own, length = _unlisted(spigot, circle), round(_SHAFT_LENGTH * shaft)
    return _on_a_plate(own, same[0]["shaft_mm"] if same else shaft, length, coupling)


def _listed(row: Row) -> OtherFlange:
    flange, frame, thread = row["flange_mm"], row.get("frame"), row.text("screw")
    return OtherFlange(
        name=row.text("name"),
        flange=flange,
        spigot=row["spigot_mm"],
        circle=row["bolt_circle_mm"],
        holes=int(row["holes"]),
        thread=thread,
        is_tapped=row.flag("is_tapped"),
        plate=0,
        size=motor_size(frame) if frame else _servo_size(flange),
    )


def _unlisted(spigot: float, circle: float) -> OtherFlange:
    """Like a servo's, with four plain holes."""
    thread = next((name for limit, name in _THREADS if circle <= limit), _THREADS[-1][1])
    if circle - screw_size(float(thread[1:])).clearance < spigot + 1:
        raise InputError(
            f"A motor's holes on a bolt circle of {circle:g} mm would cut into its spigot of "
            f"{spigot:g} mm. Check motor_bolt_circle and motor_spigot.",
            ("motor_bolt_circle", "motor_spigot"),
        )
    flange = 2 * ceil((circle + 2.5 * float(thread[1:])) / 2)
    return OtherFlange("servo", flange, spigot, circle, 4, thread, False, 0, _servo_size(flange))


def _servo_size(flange: float) -> MotorSize:
    """Its square flange has corners of about this diameter."""
    square = 0.77 * flange
    length = 10 * ceil((2.2 * square + 40) / 10)
    return MotorSize(flange, length, round(_SERVO_DENSITY * square**2 * length, 1))


def _on_a_plate(own: OtherFlange, shaft: float, length: float, coupling: float) -> Motor:
    """The plate's screws stand around the motor's flange, and its spigot around the motor's."""
    head = screw_size(own.screw).head
    spigot = 5 * ceil(max(coupling + 4, own.circle + head + 4, own.spigot + 4) / 5)
    flange, screw = spigot, 0
    while screw != screw_for(flange):
        screw = screw_for(flange)
        circle = 5 * ceil(max(spigot + 2.5 * screw, own.flange + screw_size(screw).head + 4) / 5)
        flange = 5 * ceil((circle + 2.4 * screw) / 5)
    plate = max(8, ceil(1.2 * own.screw), screw)
    return Motor(0, flange, spigot, circle, shaft, length - plate, own=replace(own, plate=plate))
