"""The jaw coupling between a flanged motor and the worm, and the fan on the worm's other end."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, floor

from ...base.values import Origin
from ...catalogs.tables import Row, table
from ...records.casing import Casing, Motor
from ...records.connections.shaft_end import end_of
from ...records.fittings import ShaftSeal
from ...records.line import Fitting, ShaftLine
from ...records.on_the_worm import Fan, JawCoupling
from ...records.part import designed
from ..shafts.layout import ShaftLayout

SERVICE_FACTOR = 2  # on the motor's rated torque, for its start and a warm spider
_GREATEST_OF_ALUMINIUM = 38


def coupling_for(torque: float, *bores: float) -> Row:
    """The smallest that takes a motor of this rated torque and these shafts; else the largest."""
    rows = table("jaw_couplings")
    enough = (e for e in rows if e["torque_Nm"] >= SERVICE_FACTOR * torque)
    return next((e for e in enough if e["greatest_bore_mm"] >= max(bores)), rows[-1])


def coupling_of(motor: Motor) -> Row:
    return next(row for row in table("jaw_couplings") if row["size"] == motor.coupling)


def gap_between_shafts(size: Row, worm: ShaftLayout) -> float:
    """A hub that is longer than the worm's end lies against its shoulder, and stands proud."""
    end = worm.stretches[-1]
    return size["gap_mm"] + max(0, size["hub_length_mm"] - (end.end - end.start))


def with_lantern(motor: Motor, size: Row, worm: ShaftLayout, inside: float) -> Motor:
    """Its face lies as far out as the coupling needs."""
    clear, own = 4.0, motor.own
    if own and own.is_tapped and own.circle - 1.6 * own.screw < size["outside_diameter_mm"] + 2:
        clear += ceil(own.screw)  # past the heads of the motor's screws
    reach = max(motor.shaft_length, size["hub_length_mm"] + clear)
    face = worm.stretches[-1].end + gap_between_shafts(size, worm) + reach
    return replace(motor, face=face, inside=inside, coupling=size["size"])


def outfitted(line: ShaftLine, casing: Casing) -> ShaftLine:
    """With seals of the casing's elastomer, and on a worm its coupling and its fan."""
    fittings = [_in_elastomer(each, casing) for each in line.fittings]
    fittings += _on_ends(line, casing) if line.shaft.worm else ()
    return line.model_copy(update={"fittings": tuple(fittings)})


def _in_elastomer(fitting: Fitting, casing: Casing) -> Fitting:
    if not isinstance(seal := fitting.part, ShaftSeal) or seal.material == casing.elastomer:
        return fitting
    code = seal.code and seal.code.removesuffix(" FKM") + (
        " FKM" if casing.elastomer == "FKM" else ""
    )
    origins = seal.origins | {"material": "derived"}
    changed = seal.model_copy(
        update={"material": casing.elastomer, "code": code, "origins": origins}
    )
    return fitting.model_copy(update={"part": changed})


def _on_ends(line: ShaftLine, casing: Casing) -> Iterator[Fitting]:
    end = end_of(line.shaft, "input")
    if end and casing.motor and casing.motor.coupling:
        coupling = _coupling(coupling_of(casing.motor), end.step.diameter, casing.motor.shaft)
        start = max(end.shoulder, end.tip - coupling.hub_length)
        yield Fitting.trusted(role="coupling", part=coupling, z=start, sense=1, angle=0)
    if (end := end_of(line.shaft, "fan", "fan_end")) and casing.fan:
        diameter = floor(casing.fan.circle - 2 * casing.fan.screw - 6)
        fan = designed(Fan, bore=end.step.diameter, diameter=diameter, width=end.step.length)
        yield Fitting.trusted(role="fan", part=fan, z=end.shoulder, sense=-1, angle=0)


def _coupling(size: Row, bore: float, motor_bore: float) -> JawCoupling:
    tabled = {name: size[f"{name}_mm"] for name in ("outside_diameter", "hub_length", "gap")}
    tabled |= {"size": size["size"], "torque": size["torque_Nm"]}
    origins: dict[str, Origin] = dict.fromkeys(tabled, "printed")
    return JawCoupling.model_validate(
        {
            **tabled,
            "code": f"ROTEX GS {size['size']:g} 98ShA {bore:g}/{motor_bore:g}",
            "maker": "KTR",
            "bore": bore,
            "motor_bore": motor_bore,
            "material": "EN AW-6082" if size["size"] <= _GREATEST_OF_ALUMINIUM else "steel",
            "origins": origins | dict.fromkeys(("bore", "motor_bore", "material"), "derived"),
        }
    )
