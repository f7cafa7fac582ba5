"""A gearbox's checks on the worksheet: its heat, its seals, its play and its screws."""

from collections.abc import Iterator, Sequence

from ...records.casing import Casing
from ...records.connections.torque_arm import eye_of
from ...records.standards import screw_size
from ..formulas import Values, Worksheet, maximum, plain
from ..motors.iec import motors_for
from ..shafts.assessment import Assessment, Usage
from ..shafts.life import StaticSafety
from . import bolting, joints, play
from .bolting import JointLoads
from .cooling import enter_heat
from .coupling import SERVICE_FACTOR, coupling_of
from .housed import Housed
from .joints import Joints, cap_usages, section_of
from .lubrication import limit_of, lip_speed
from .ports import PORTS

_PLAY_IN_A_PAIR = (0.02, 0.06)  # mm


class _Cap(Values):
    thrust_N: float
    screws_N: float


class _Housing(Values):
    screw_stress_MPa: float
    lid_force_N: float
    lid_screws_N: float
    greatest_motor_power_kW: float
    ports_needed: float
    ports_placed: float
    least_slip_safety: float


class _Seals(Values):
    seal_temperature_limit_C: float
    seal_speed_m_s: float
    seal_speed_limit_m_s: float


class Play(Values):
    worm_span_mm: float
    worm_growth_mm: float
    worm_growth_limit_mm: float
    least_worm_play_mm: float
    greatest_worm_play_mm: float


class _Shims(Values):
    tolerances_mm: float
    shims_mm: float


class _Joint(Values):
    tension_N: float
    shear_N: float
    lift_N: float
    screw_area_mm2: float
    screw_load_N: float
    slip_safety: float


class _Arm(Values):
    peak_force_N: float
    stress_MPa: float
    stress_limit_MPa: float
    bolt_N: float
    least_length_mm: float
    length_mm: float


class _Lantern(Values):
    lantern_stress_MPa: float
    lantern_stress_limit_MPa: float
    coupling_demand_Nm: float
    coupling_torque_Nm: float


def check(
    housed: Housed, casing: Casing, shafts: Sequence[Assessment], bearings: Sequence[StaticSafety]
) -> None:
    """`bearings` has the peak loads in each bore."""
    s, heat = housed.mesh.s, enter_heat(housed, casing)
    s.check("oil_temperature", heat.oil_temperature_C, heat.oil_temperature_limit_C)
    if not s.is_worth_going_on:
        return
    _check_seals(s, casing, shafts, heat.oil_temperature_C)
    _check_play(housed, casing, shafts, heat.oil_temperature_C)
    found = s.new(_Housing)
    found.screw_stress_MPa = s.assumed(bolting.WORKING_STRESS)
    _check_caps(s, found, casing, shafts, bearings)
    _check_joints(housed, found, Joints(casing, shafts, housed.flange), bearings[-1].peak_radial_N)
    if housed.duty.has_motor_flange and not housed.flange:
        listed = motors_for(housed.mesh.running.speed, housed.mesh.required)
        greatest = max((each.power for each in listed), default=0)
        found.greatest_motor_power_kW = s.read(greatest, "Table of IEC motors")
        s.check("flange_motor_power", housed.motor.power, found.greatest_motor_power_kW)
    for role in sorted(set(PORTS) - {port.role for port in casing.ports})[:1]:
        found.ports_needed, found.ports_placed = s.derived(len(PORTS)), s.derived(len(casing.ports))
        name = f"room_for_the_{role.removeprefix('plug_')}_hole"
        s.check(name, found.ports_needed, found.ports_placed)


def usages_at_peak(casing: Casing, shafts: Sequence[Assessment]) -> Iterator[Usage]:
    """Of its screws, and of its torque arm."""
    yield from cap_usages(casing, shafts)
    yield from Joints(casing, shafts).usages()


def _check_seals(s: Worksheet, casing: Casing, shafts: Sequence[Assessment], oil: float) -> None:
    seals, source = s.new(_Seals), f"For {casing.elastomer} in gear oil"
    seals.seal_temperature_limit_C = s.read(
        limit_of(casing.elastomer, "oil_C"), source, origin="assumed"
    )
    if plain(oil) <= limit_of("FKM", "oil_C"):  # above that, it is the oil that fails
        s.check("seal_temperature", oil, seals.seal_temperature_limit_C)
    seals.seal_speed_m_s = s.read(lip_speed(casing, shafts), "Of the fastest lip", origin="derived")
    seals.seal_speed_limit_m_s = s.read(
        limit_of(casing.elastomer, "speed_m_s"), source, origin="assumed"
    )
    s.check("seal_speed", seals.seal_speed_m_s, seals.seal_speed_limit_m_s)


def _check_play(housed: Housed, casing: Casing, shafts: Sequence[Assessment], oil: float) -> None:
    """Opposed bearings are set with so much play that some is left when the worm is hot."""
    s, worm = housed.mesh.s, shafts[0].layout
    found, (least, greatest) = s.new(Play), housed.mesh.maker.worm_play
    found.worm_span_mm = s.read(
        play.span_of(worm), "Between its bearings' middles", origin="derived"
    )
    found.worm_growth_mm = s.assumed(play.growth(found.worm_span_mm, oil))
    if worm.floats:
        found.least_worm_play_mm, found.greatest_worm_play_mm = map(s.assumed, _PLAY_IN_A_PAIR)
    else:
        found.least_worm_play_mm = maximum(s.printed(least), found.worm_growth_mm)
        found.greatest_worm_play_mm = s.printed(greatest)
        found.worm_growth_limit_mm = found.greatest_worm_play_mm - s.assumed(play.SETTING_RANGE)
        if plain(oil) <= housed.mesh.maker.oil_limit(housed.duty):
            s.check("worm_growth", found.worm_growth_mm, found.worm_growth_limit_mm)
    for name, shaft, bores in zip(
        ("worm", "wheel"), shafts, (casing.worm_bores, casing.wheel_bores), strict=True
    ):
        if bores[0].has_o_ring:  # the sheets of 0.2 had wider tolerances, and thinner shims
            shims, stack = s.under(name).new(_Shims), play.tolerance_sum(shaft.layout, bores)
            shims.tolerances_mm = s.read(stack, "Of all lengths between its caps", origin="derived")
            shims.shims_mm = s.derived(sum(each.shim for each in bores))
            s.check(f"{name}_shims", shims.tolerances_mm, shims.shims_mm)


def _check_caps(
    s: Worksheet,
    found: _Housing,
    casing: Casing,
    shafts: Sequence[Assessment],
    bearings: Sequence[StaticSafety],
) -> None:
    for index, (bore, bearing) in enumerate(zip(casing.bores, bearings, strict=True)):
        cap = (own := s.under(f"cap_{bore.name}")).new(_Cap)
        thrust, source = shafts[index // 2].peak_thrust(index % 2), "The greatest on its bearing"
        cap.thrust_N = s.read(thrust, source, bearing.peak_axial_N, origin="derived")
        cap.screws_N = section_of(bore.screws, bore.screw) * found.screw_stress_MPa
        own.check("screws", cap.thrust_N, cap.screws_N)
    found.lid_force_N = sum(each.peak_radial_N for each in bearings[2:])
    found.lid_screws_N = section_of(len(casing.screws), casing.screw) * found.screw_stress_MPa
    s.check("lid_screws", found.lid_force_N, found.lid_screws_N)


def _check_joints(housed: Housed, found: _Housing, loaded: Joints, basis: float) -> None:
    """`basis` is a value whose uncertainty their loads share."""
    s = housed.mesh.s
    found.least_slip_safety = s.assumed(bolting.LEAST_SLIP_SAFETY)
    for name, joint in loaded.loads().items():
        _check_joint(s.under(name), joint, found, basis)
    if loaded.casing.torque_arm:
        _check_arm(s.under("torque_arm"), loaded, basis)
    if (lantern := loaded.lantern) and housed.flange:
        own, source = s.new(_Lantern), f"Under {joints.JOLT} times the motor's weight"
        own.lantern_stress_MPa = s.read(loaded.lantern_stress(lantern), source, origin="assumed")
        own.lantern_stress_limit_MPa = s.assumed(joints.LANTERN_STRESS)
        s.check("lantern_stress", own.lantern_stress_MPa, own.lantern_stress_limit_MPa)
        if lantern.motor.coupling:
            own.coupling_demand_Nm = s.assumed(SERVICE_FACTOR) * housed.motor.torque
            own.coupling_torque_Nm = s.read(
                coupling_of(lantern.motor)["torque_Nm"], "Table of jaw couplings"
            )
            s.check("coupling", own.coupling_demand_Nm, own.coupling_torque_Nm)


def _check_joint(s: Worksheet, joint: JointLoads, housing: _Housing, basis: float) -> None:
    found, count = s.new(_Joint), len(joint.screws)
    worst = f"The worst of {count} screws M{joint.bolts.size:g}, at the peak"
    found.tension_N = s.read(joint.tension, worst, basis, origin="estimated")
    found.shear_N = s.read(joint.shear, worst, basis, origin="estimated")
    found.lift_N = s.read(joint.lift, "On the whole joint, at the peak", basis, origin="estimated")
    found.screw_area_mm2 = s.read(joint.stress_area, "ISO 898-1")
    found.screw_load_N = found.screw_area_mm2 * housing.screw_stress_MPa
    s.check("lifting", found.tension_N, found.screw_load_N)
    grip = bolting.friction_grip(found.screw_area_mm2, found.lift_N, count)
    found.slip_safety = s.assumed(grip / found.shear_N)
    s.check("slip", housing.least_slip_safety, found.slip_safety)


def _check_arm(s: Worksheet, loaded: Joints, basis: float) -> None:
    arm, found = loaded.casing.torque_arm, s.new(_Arm)
    assert arm
    found.peak_force_N = s.read(
        loaded.arm_force, "The peak torque over its length", basis, origin="derived"
    )
    found.stress_MPa = s.read(
        loaded.arm_stress, "Where it leaves its ring", basis, origin="derived"
    )
    found.stress_limit_MPa = s.assumed(joints.ARM_STRESS)
    s.check("stress", found.stress_MPa, found.stress_limit_MPa)
    carried = joints.ARM_BOLT_SHEAR * screw_size(arm.bolt).stress_area
    found.bolt_N = s.read(
        carried, f"M{arm.bolt:g} at {joints.ARM_BOLT_SHEAR} MPa", origin="assumed"
    )
    s.check("bolt", found.peak_force_N, found.bolt_N)
    found.least_length_mm = s.derived(loaded.casing.output_bore.radius + eye_of(arm))
    found.length_mm = s.read(arm.length, "The torque arm's", origin="derived")
    s.check("length", found.least_length_mm, found.length_mm)
