"""What a verdict promises, for seeded duties of every kind and scope."""

import gearwright as gw
import pytest
from drawn import EVERY, KINDS, LOADS, choices, own_worm_duty, plain_worm, seeds
from gearwright.records.drives import Axis, RackDrive, gears_of
from gearwright.records.fittings import ParallelKey
from gearwright.records.spur_pair import SpurPair

OF_THE_GEARS = (
    "torque", "condition_", "_stress", "_strength", "wear", "worm_fatigue", "worm_yield",
    "worm_deflection",
)  # fmt: skip
RISING = ("output_force", "output_thrust", "input_force", "input_thrust")


def count_for(kind, scope):
    return 3 if kind == "axis" and scope != "gears" else 6


def with_peak(duty, found, times):
    if duty["kind"] == "worm":
        return duty | {"peak_torque": times * found.values["peak_torque_Nm"]}
    if duty["kind"] == "spur":
        return duty
    return duty | {"peak_force": times * found.values["tangential_force_N"]}


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_a_lighter_running_load_at_the_same_peak_never_fails(kind, scope):
    """An outside force that rises with the torque falls with it too."""
    passing = 0
    for duty, found in choices(count_for(kind, scope), kind, scope):
        duty = with_peak(duty, found, 1.2) | {"part": found.code}
        if gw.select(duty).passed:
            passing += 1
            for share in (0.7, 0.1, 0.002):
                lighter = {k: share * duty[k] for k in (LOADS[kind], *RISING) if k in duty}
                assert gw.select(duty | lighter).passed, (duty, share)
    assert passing


def failures_of_the_gears(duty):
    found = gw.select(duty | {"scope": "shafts"}).selected
    return [c.name for c in found.failures if any(word in c.name for word in OF_THE_GEARS)]


@pytest.mark.parametrize("kind", KINDS)
def test_what_passes_as_gears_keeps_its_worm_and_its_teeth_on_shafts(kind):
    passing = list(choices(15, kind, "gears"))
    assert passing
    for duty, found in passing:
        assert failures_of_the_gears(duty | {"part": found.code}) == [], (duty, found.code)


def test_so_does_an_own_worm_set():
    verdicts = set()
    for duty in map(own_worm_duty, seeds(12, "own")):
        verdicts.add(passed := gw.select(duty).passed)
        assert not passed or failures_of_the_gears(duty) == [], duty
    assert verdicts == {True, False}


def described(found):
    """What the records say of each value that describes a part."""
    drive, gears = found.drive, gears_of(found.drive)
    worm = gears.worm_set if isinstance(gears, Axis) else gears
    linear = gears.rack_drive if isinstance(gears, Axis) else gears
    hubs, facts = {}, {}
    if isinstance(worm, gw.WormSet):
        hubs["wheel"] = worm
        facts |= {"centre_distance_mm": worm.centre_distance, "ratio": worm.ratio}
        facts |= {"module_mm": worm.module, "axial_module_mm": worm.axial_module}
        facts |= {"starts": worm.starts, "backlash_mm": worm.backlash}
        facts |= {
            "worm_tip_diameter_mm": worm.worm_tip_diameter,
            "self_locking": int(worm.self_locking),
        }
        if worm.maker != "CAVEX" or hasattr(
            drive, "lines"
        ):  # its formulas take a mean of their own
            facts |= {"worm_diameter_mm": worm.worm_reference_diameter}
            facts |= {"wheel_diameter_mm": worm.wheel_reference_diameter}
    if isinstance(linear, RackDrive | SpurPair):
        hubs["pinion"] = pinion = linear.pinion
        facts |= {"pinion_teeth": pinion.teeth, "pinion_diameter_mm": pinion.reference_diameter}
        facts |= {"pinion_module_mm": pinion.module, "pinion_face_width_mm": pinion.face_width}
    if isinstance(linear, RackDrive):
        facts |= {"rack_length_mm": linear.length, "mounting_distance_mm": linear.mounting_distance}
    if isinstance(gears, SpurPair):
        hubs["gear"] = gears.gear
        facts |= {"gear_teeth": gears.gear.teeth, "centre_distance_mm": gears.centre_distance}
        facts |= {"face_width_mm": min(gears.pinion.face_width, gears.gear.face_width)}
    if isinstance(gears, Axis):
        facts |= {"pinion_distance_mm": gears.pinion_distance, "rack_angle_deg": gears.rack_angle}
    for role, part in hubs.items():
        facts |= {f"{role}_bore_mm": part.bore, f"{role}_hub_mm": part.hub_diameter}
    for line in getattr(drive, "lines", ()):
        for fitting, bearing in line.bearings:
            facts[f"{fitting.role}_mm"] = abs(fitting.z + fitting.sense * bearing.centre)
            facts[f"{fitting.role}_dynamic_rating_N"] = 1000 * bearing.dynamic_rating
            facts[f"{fitting.role}_static_rating_N"] = 1000 * bearing.static_rating
        for fitting in (each for each in line.fittings if isinstance(each.part, ParallelKey)):
            own, key = fitting.role.removeprefix("key_"), fitting.part
            facts |= {f"{own}_key_length_mm": key.length, f"{own}_key_width_mm": key.width}
            if own in ("input", "output"):
                facts[f"{own}_end_mm"] = next(
                    s.diameter for s in line.shaft.steps if s.use == "end"
                )
    if casing := getattr(drive, "casing", None):
        facts["housing_wall_mm"] = casing.wall
        facts |= {"motor_face_mm": casing.motor.face} if casing.motor else {}
    return {name: fact for name, fact in facts.items() if name in found.values}


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_every_value_that_describes_a_part_equals_its_record(kind, scope):
    found = [each for _, each in choices(count_for(kind, scope), kind, scope)]
    assert found
    for each in found:
        facts = described(each)
        assert {name: each.values[name] for name in facts} == pytest.approx(facts), each.code


def test_a_plastic_pair_that_is_rated_narrower_is_drawn_so():
    duty = {"kind": "spur", "input_torque": 0.1, "input_speed": 500, "face_width": 8}
    found = gw.select(duty | {"part": "22 20 015 + 22 20 030"}).selected
    assert found.values["face_width_mm"] == described(found)["face_width_mm"] == 8


@pytest.mark.parametrize("scope", ["shafts", "gearbox"])
def test_few_plain_worm_duties_carry_a_hazard_about_what_was_designed(scope):
    results = (gw.select(plain_worm(dice) | {"scope": scope}) for dice in seeds(20, scope))
    found = [each.selected for each in results if each.selected]
    of_the_set = ("The set allows", "CAVEX's rating presumes", "The sliding speed")
    alarmed = [e.code for e in found if not all(h.startswith(of_the_set) for h in e.hazards)]
    assert len(alarmed) <= 0.05 * len(found) > 0, alarmed
    for each in found:
        values = each.values
        wanted = min(2 * values["required_torque_Nm"], values["teeth_peak_torque_Nm"])
        assert each.code in alarmed or values["permissible_peak_torque_Nm"] >= wanted * (1 - 1e-6)
