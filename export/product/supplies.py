"""What a drive on shafts needs beside its solids: lubricants, sealant, and the user's own parts."""

import math
import re
from collections.abc import Iterator

from ...display.figures import significant
from ...records.casing import Casing
from ...records.drives import MountedDrive, rack_drive_of
from ...records.fittings import ShaftSeal
from ...selection.result import Candidate
from .articles import Article, Link, Mass

_GRAM = Mass(0.001, "derived")
_BEAD = 2e-3  # g of sealant on each mm of joint, which is a bead of 1.5 mm
_ON_A_LIP = 7e-3  # g of grease on each mm of a seal's lip
_ON_FLANKS = 4e-4  # g of grease on each mm² of a rack's face, which is a film of 0.2 mm
_IN_A_BEARING = 7e-3  # g of grease for each mm² of its bore's diameter times its length
_OIL = re.compile(r"(?P<name>[^.,;(]+)(?:\((?P<code>[\d ]+)\))?")


def supplies_for(drive: MountedDrive, chosen: Candidate | None) -> Iterator[Link]:
    if drive.casing and chosen:
        yield _oil(chosen)
    if drive.casing:
        yield _by_weight("sealant", "Flange sealant, anaerobic", _BEAD * _joints(drive.casing))
    if grease := _grease(drive):
        yield _by_weight("grease", "Lithium complex grease NLGI 2", grease)
    for key, name in from_the_user(chosen).items() if chosen else ():
        yield Link(Article(key, name, "by user", ("by user", key)), 1)


def _oil(chosen: Candidate) -> Link:
    """A result names its oil at the start of its advice on the lubricant."""
    named = _OIL.match(chosen.advice["lubricant"])
    assert named
    name = named["name"].strip()
    density = Mass(0.9 if "mineral" in name.casefold() else 1.05, "assumed")
    oil = Article(
        "oil", name, "bought", ("bought", name), unit="l", order_code=named["code"],
        unit_mass=density,
    )  # fmt: skip
    return Link(oil, float(significant(chosen.values["oil_quantity_l"], 2)))


def _by_weight(key: str, name: str, grams: float) -> Link:
    article = Article(key, name, "bought", ("bought", name), unit="g", unit_mass=_GRAM)
    return Link(article, 5 * math.ceil(grams / 5))


def _joints(casing: Casing) -> float:
    """The length of the joint between the halves, and of those at shims that have no O-ring."""
    around = 2 * sum(high - low for low, high in casing.flange)
    return around + sum(2 * math.pi * bore.circle for bore in casing.bores if not bore.has_o_ring)


def _grease(drive: MountedDrive) -> float:
    """In grams, for the first start."""
    fitted = (each.part for line in drive.lines for each in line.fittings)
    lips = sum(math.pi * each.shaft_diameter for each in fitted if isinstance(each, ShaftSeal))
    linear = rack_drive_of(drive)
    greased = [each for each in drive.casing.bores if each.baffle] if drive.casing else []
    packed = sum(_IN_A_BEARING * e.diameter * (e.face - e.inner) for e in greased)
    return (
        packed
        + _ON_A_LIP * lips
        + (_ON_FLANKS * linear.length * linear.rack.face_width if linear else 0)
    )


def from_the_user(chosen: Candidate) -> dict[str, str]:
    """Each with what the calculation asks of it."""
    advice, found = chosen.advice, {"motor": "Motor"}
    if "motor_frame" in chosen.values:
        found["motor"] = f"Motor {advice['iec_motor'].partition(', about')[0]}"
        found["motor"] += f", IEC frame {chosen.values['motor_frame']:g}"
    elif "own_motor" in advice:
        found["motor"] = f"Motor {advice['own_motor'].removesuffix(', from your table.')}"
    for key in ("coupling", "brake"):
        if key in advice:
            found[key] = f"{key.capitalize()}. {advice[key]}"
    if any("a fan, which you supply" in note for note in chosen.order_notes):  # as in version 0.2
        found["fan"] = "Fan with a cowl, for the worm's drive end"
    return found
