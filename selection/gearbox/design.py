"""A gearbox's housing around its laid-out shafts. All is in plain numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from ...catalogs.tables import band
from ...records.casing import ArmSize, Bore, Casing
from ...records.connections.mountings import mounting_of
from ...records.connections.output_flange import flanges_for
from ...records.standards import eye_size, screw_size, sizes_in
from ..shafts.assessment import Assessment
from .bolting import JointLoads
from .cooling import enter_heat, with_ribs
from .coupling import with_lantern
from .housed import Housed
from .joints import ARM_BOLT_SHEAR, ARM_STRESS, Joints
from .lubrication import elastomer_for, lip_speed, with_baffles
from .play import SETTING_RANGE, growth, span_of
from .ports import with_eyes, with_ports
from .rules import Rules, Screws
from .shell import screw_counts, shell
from .weighing import dry_mass

LIFTED_FROM = 25  # kg
_RIB_SPACINGS = (2, 1)
_HEAVIER = 1.3  # than it is reckoned before it has its ribs, its oil and its small parts
_OIL_IN_HAND = 1.04  # since the quantity is counted coarsely here
_COARSE = 32  # cells


def design(housed: Housed, rules: Rules, shafts: Sequence[Assessment]) -> Casing:
    """With no more ribs than its heat asks for."""
    casing = fitted_out(housed, rules, _with_sump(rules, shafts), shafts)
    casing = bare = with_eyes(casing, _eye_for(casing, shafts))
    for spacing in _RIB_SPACINGS:
        heat = enter_heat(housed, casing)
        if heat.oil_temperature_C <= heat.oil_temperature_limit_C:
            break
        casing = with_ribs(bare, spacing)
    return sealed(housed, casing, shafts)


def fitted_out(
    housed: Housed, rules: Rules, casing: Casing, shafts: Sequence[Assessment]
) -> Casing:
    """With its baffles, its lantern, and the depth of its fan's cowl."""
    casing, worm, motor = with_baffles(casing, shafts), shafts[0].layout, rules.outfit.motor
    if casing.fan:
        depth = ceil(-worm.stretches[0].start - casing.bores[0].face + 3)
        casing = replace(casing, fan=replace(casing.fan, depth=depth))
    if motor and worm.end and (size := housed.coupling(worm.end.bore)):
        bore = casing.input_bore
        inside = rules.lantern_inside(bore.diameter, bore.screw)
        casing = replace(casing, motor=with_lantern(motor, size, worm, inside))
    return casing


def sealed(housed: Housed, casing: Casing, shafts: Sequence[Assessment]) -> Casing:
    """With the elastomer that its heat needs. One that has the better one already keeps it."""
    needed = elastomer_for(enter_heat(housed, casing).oil_temperature_C, lip_speed(casing, shafts))
    return replace(casing, elastomer=needed) if needed == "FKM" else casing


def stronger(
    housed: Housed, rules: Rules, casing: Casing, shafts: Sequence[Assessment]
) -> Rules | None:
    """The rules for another try, if this design lacks what the shafts must make room for."""
    heat, choices, worm = enter_heat(housed, casing), rules.choices, shafts[0].layout
    if heat.oil_temperature_C > heat.oil_temperature_limit_C:
        return None
    room = housed.mesh.maker.worm_play[1] - SETTING_RANGE
    if growth(span_of(worm), heat.oil_temperature_C) > room and not worm.required.named:
        choices = choices._replace(floats=True)
    joints = Joints(casing, shafts)
    if casing.feet:
        choices = choices._replace(foot_screw=_foot_screw(joints, choices.foot_screw))
    if casing.motor:
        needed = _screws_for(casing.input_bore, joints.on_lantern, rules.cap_room)
        choices = choices._replace(lantern=needed or choices.lantern)
    if (bore := casing.output_bore).carries:
        needed = _screws_for(bore, joints.on_output_cap, casing.outer_radius - casing.flange_width)
        choices = choices._replace(output=needed or choices.output)
    if casing.output_flange:
        choices = choices._replace(output_flange=_flange_circle(joints, choices.output_flange))
    if casing.torque_arm and joints.arm_stress > ARM_STRESS:
        choices = choices._replace(
            arm_thickness=ceil(bore.carries * joints.arm_stress / ARM_STRESS)
        )
    outfit = rules.outfit
    if worm.end and (size := housed.coupling(worm.end.bore)):
        outfit = outfit._replace(coupling=max(outfit.coupling, size["outside_diameter_mm"]))
    if (outfit, choices) == (rules.outfit, rules.choices):
        return None
    return Rules(rules.gears, outfit, choices)


def _with_sump(rules: Rules, shafts: Sequence[Assessment]) -> Casing:
    """CAVEX asks for a quantity of oil, and the trough is made as deep as that takes."""
    from .oil import oil_quantity  # here, since NumPy would double the time of a plain selection

    gears, speed = rules.gears, shafts[0].loads.speed
    casing = with_ports(_with_arm(shell(rules, shafts), rules, shafts), rules, speed)
    if gears.catalog != "cavex":
        return casing
    wanted = _OIL_IN_HAND * band("cavex_sizes", gears.centre_distance)["oil_quantity_l"]
    lacking = 1e6 * (wanted - oil_quantity(casing, shafts[1].layout, _COARSE))
    if lacking <= 0:
        return casing
    (left, right), (back, front) = casing.trough, casing.inside
    if rules.position == "above":  # the oil lies around the wheel, so its level must rise
        rise = lacking / (1.2 * casing.radius * (front - back - gears.face_width))
        return with_ports(replace(casing, ports=()), rules, speed, casing.oil_level + rise)
    height = casing.oil_level - back if rules.position == "beside" else front - back
    deeper = shell(rules, shafts, casing.floor - lacking / ((right - left) * height))
    return with_ports(_with_arm(deeper, rules, shafts), rules, speed)


def _with_arm(casing: Casing, rules: Rules, shafts: Sequence[Assessment]) -> Casing:
    if rules.outfit.mounting != "torque-arm":
        return casing
    length, sizes = rules.outfit.arm_length, [each for each in sizes_in("screws") if each >= 8]
    area = 1000 * shafts[1].loads.peak_torque / length / ARM_BOLT_SHEAR
    bolt = next((each for each in sizes if screw_size(each).stress_area >= area), sizes[-1])
    return replace(casing, torque_arm=ArmSize(length, bolt))


def _eye_for(casing: Casing, shafts: Sequence[Assessment]) -> float:
    """The thread of two eyes that lift it with its motor, or 0 if a fitter can carry it."""
    mass = _HEAVIER * dry_mass(casing, shafts)
    mass += casing.motor.size.mass if casing.motor and casing.motor.size else 0
    if mass < LIFTED_FROM:
        return 0
    sizes = sizes_in("eye_bolts")
    return next((each for each in sizes if 2 * eye_size(each).load >= mass), sizes[-1])


def _foot_screw(joints: Joints, chosen: float) -> float:
    bolts = mounting_of(joints.casing).bolts
    sizes = [each for each in sizes_in("screws") if bolts.size <= each <= 2.1 * bolts.size]
    enough = (each for each in sizes if joints.on_mounting(bolts._replace(size=each)).share <= 1)
    needed = next(enough, sizes[-1])
    return needed if needed > bolts.size else chosen


def _flange_circle(joints: Joints, chosen: float) -> float:
    casing = joints.casing
    assert casing.output_flange
    for size in flanges_for(casing.output_bore, casing.wall):
        bolts = mounting_of(replace(casing, output_flange=size)).bolts
        if size.circle >= casing.output_flange.circle and joints.on_mounting(bolts).share <= 1:
            return size.circle if size != casing.output_flange else chosen
    return chosen


def _screws_for(bore: Bore, loaded: Callable[[Bore], JointLoads], room: float) -> Screws | None:
    """More or larger ones, if its own do not hold what its cap carries and others would."""
    if loaded(bore).share <= 1:
        return None
    holding = (
        each for each in _with_other_screws(bore) if each.radius <= room and loaded(each).share <= 1
    )
    return next((Screws(each.screw, each.screws) for each in holding), None)


def _with_other_screws(bore: Bore) -> Iterator[Bore]:
    """Eight of a larger size come before twelve or more."""
    sizes = [each for each in sizes_in("screws") if bore.screw <= each <= 2.1 * bore.screw]
    for most in (8, 24):
        for size in sizes:
            counts = (each for each in screw_counts(bore.diameter, size) if each <= most)
            yield from (replace(bore, screw=size, screws=count) for count in counts)
