"""Trains whose gears are sized for the duty."""

import math
from itertools import combinations

import gearwright as gw
import pytest
from drawn import WIDTH, Dice
from gearwright.display.terms import term
from gearwright.geometry.layout import lay_out
from gearwright.geometry.solids import build_solids
from gearwright.selection.sizing.stage import MODULES
from gearwright.selection.standards.din3990 import face_load_factor
from measuring.beams import reactions
from measuring.solids import placed
from measuring.turning_gaps import Teeth

approx = pytest.approx
MIXER = {"kind": "train", "output_torque": 2000, "input_speed": 1450, "ratio": 20}
HELICAL = MIXER | {"layout": "helical + helical"}


def seeded(number):
    dice = Dice(f"train {number}")
    duty = {
        "kind": "train",
        "output_torque": dice.spread(5, 50_000),
        "ratio": dice.spread(1.5, 200),
    }
    duty |= {"input_speed": dice.choice([720, 950, 1450, 2900])}
    return duty | dice.some(0.2, material=["steel"], load_shocks=["medium"], reversing_load=[True])


def with_module(stage, module):
    """At the same teeth and proportions, and without the bores that might no longer fit."""
    scale = module / stage.module

    def scaled(gear, *same):
        kept = {name: getattr(gear, name) for name in ("teeth", "material", *same)}
        return kept | {"module": module, "face_width": scale * gear.face_width, "bore": 0}

    if stage.kind == "bevel-pair":
        return gw.BevelPair(system="gleason", pinion=scaled(stage.pinion), gear=scaled(stage.gear))
    if stage.kind == "spur-pair":
        gears = {
            k: scaled(e, "profile_shift", "helix_angle", "hand") for k, e in stage.members.items()
        }
        return gw.SpurPair(**gears)
    planet = scaled(stage.planet) | {"bore": math.floor(0.55 * module * (stage.planet.teeth - 2.5))}
    return gw.PlanetarySet(sun=scaled(stage.sun), planet=planet, ring=scaled(stage.ring))


@pytest.mark.parametrize("number", range(4 if WIDTH == 1 else 300))
def test_a_sized_train_passes_as_part_files_and_with_no_smaller_module(number):
    duty = seeded(number)
    result = gw.select(duty)
    if not result.passed:
        assert result.warnings
        assert duty["output_torque"] * duty["input_speed"] / duty["ratio"] > 1e6  # 100 kW
        return
    values, stages = result.selected.values, result.selected.drive.stages
    assert values["ratio"] == approx(duty["ratio"], rel=0.021)
    assert not result.selected.hazards
    assert gw.select(duty | {"part": [each.model_dump() for each in stages]}).passed
    for index, stage in enumerate(stages):
        if stage.module == MODULES[0]:
            assert any(
                f"Stage {index + 1}: Its size is set by" in e for e in result.selected.warnings
            )
            continue
        smaller = with_module(stage, MODULES[MODULES.index(stage.module) - 1])
        assert not gw.select(
            duty | {"part": [*stages[:index], smaller, *stages[index + 1 :]]}
        ).passed


def test_the_gears_are_as_a_designer_would_draw_them():
    chosen = gw.select(HELICAL).selected
    first, second = chosen.drive.stages
    for pair in (first, second):
        assert math.gcd(pair.pinion.teeth, pair.gear.teeth) == 1
        assert pair.centre_distance == approx(round(pair.centre_distance))
        assert pair.pinion.profile_shift > max(0, pair.gear.profile_shift)
        assert pair.pinion.bore == 0 < pair.gear.bore
    assert first.ratio == approx(0.8 * 20 ** (2 / 3), rel=0.25)  # Niemann's lightest split
    assert first.gear.tip_diameter / 2 + second.gear.bore / 2 < second.centre_distance
    thrusts = [chosen.values[f"stage_{each}_axial_force_N"] for each in (1, 2)]
    assert chosen.values["bearing_III_axial_N"] == approx(thrusts[1] - thrusts[0])
    assert not [each for each in chosen.values if term(each, "train").section == "other"]


@pytest.mark.parametrize("load", [{}, {"output_torque": None, "input_power": 15}])
def test_each_stage_passes_on_its_share_of_the_power(load):
    values = gw.select(HELICAL | load).selected.values
    assert values["efficiency"] == approx(0.99**2 * 0.995**5)
    gain = values["ratio"] * values["efficiency"]
    assert values["output_torque_Nm"] == approx(values["input_torque_Nm"] * gain)
    middle = values["input_torque_Nm"] * values["stage_1_ratio"] * 0.99 * 0.995**3
    assert values["stage_2_input_torque_Nm"] == approx(middle)
    stated = values["input_power_kW"] / 15 if load else values["output_torque_Nm"] / 2000
    assert stated == approx(1)


@pytest.mark.parametrize(("rotation", "sense"), [("ccw", 1), ("cw", -1)])
def test_the_middle_shaft_has_the_loads_of_sympys_beam(rotation, sense):
    chosen = gw.select(HELICAL | {"rotation": rotation}).selected
    (first, second), (offset,) = chosen.drive.stages, chosen.drive.offsets
    across, upright, moments, thrust = [], [], [], 0
    # The wheel meshes towards -Y and the pinion towards +Y. Both are left-handed.
    for pair, z, side, index in ((first, 0, -1, 1), (second, offset, 1, 2)):
        torque = 1000 * chosen.values[f"stage_{index}_input_torque_Nm"]
        radius = pair.centre_distance / (1 + pair.ratio)
        along = side * sense * torque * 2 * math.tan(abs(pair.pinion.helix))
        along /= pair.pinion.reference_diameter
        across.append((z, -sense * torque / radius))
        upright.append((z, -side * torque / radius * math.tan(pair.working_angle)))
        moments.append((z, along * radius * (1 if side > 0 else -pair.ratio)))
        thrust += along
    supports = list(chosen.train[1].bearings.values())
    moments = [(z, -each) for z, each in moments]
    expected = zip(reactions(supports, across), reactions(supports, upright, moments), strict=True)
    for name, loads in zip(("III", "IV"), expected, strict=True):
        assert [chosen.values[f"bearing_{name}_{way}_N"] for way in "xy"] == approx(loads)
    assert chosen.values["bearing_III_z_N"] == approx(thrust)


def test_the_first_example_of_iso_tr_6336_30_comes_near_its_500_mm():
    duty = {"kind": "train", "layout": "helical", "input_torque": 9000, "input_speed": 360}
    values = gw.select(duty | {"ratio": 6.06, "safety": 1, "load_factor": 1}).selected.values
    assert values["stage_1_centre_distance_mm"] == approx(500, rel=0.15)


def test_a_wide_pinion_beside_the_middle_carries_less_evenly():
    assert face_load_factor(100, 100, is_off_centre=False) == approx(1.12 + 0.18 + 0.023)
    assert face_load_factor(50, 100, is_off_centre=True) == approx(1.12 + 0.045 * 1.15 + 0.0115)
    assert gw.select(HELICAL).selected.values["stage_2_face_load_factor"] > 1.3


@pytest.mark.parametrize(("key", "size"), [("centre_distance", 200), ("module", 4)])
def test_a_stated_size_is_kept(key, size):
    assert getattr(gw.select(HELICAL | {key: size}).selected.drive.stages[-1], key) == approx(size)


def test_layouts_stand_side_by_side_the_lightest_first():
    result = gw.select(MIXER)
    trains = [result.selected, *result.alternatives]
    assert len({each.drive.layout for each in trains}) == 4
    masses = [each.values["gears_mass_kg"] for each in trains]
    assert masses == sorted(masses)


LAYOUTS = ["bevel + helical + planetary", "helical + spur + helical", "planetary + planetary"]
LAYOUTS += ["planetary + helical", "bevel + spur"]


@pytest.mark.parametrize("number", range(2 if WIDTH == 1 else 30))
def test_the_solids_mesh_and_no_other_two_meet(number):
    dice, layout = Dice(number), LAYOUTS[number % len(LAYOUTS)]
    ratio = dice.uniform(3.2, 4.8) ** (1 + layout.count("+"))
    duty = MIXER | {"output_torque": dice.spread(50, 9000), "ratio": ratio, "layout": layout}
    train = gw.select(duty).selected.drive
    envelopes, meshing = placed(gw.build(train, "envelope", input_angle=33)), set()
    bodies = {each.name: each for each in lay_out(train)}
    for index, stage in enumerate(train.stages, 1):
        own = [name for name in bodies if name.startswith(f"stage_{index}") and "carr" not in name]
        meshing |= set(combinations(own, 2))
        first, second = (bodies[each] for each in own[:2])
        solids = build_solids([first, second])
        one, other = (Teeth(each, solids[each.name], 1) for each in (first, second))
        # A pinion is wider than its wheel, so its end is slid along its helix to that of the wheel.
        inset = (first.part.face_width - second.part.face_width) / 2
        turn = getattr(first.part, "twist", 0) * inset / first.part.face_width
        one.middle -= turn
        gap = (first.part.allowance + second.part.allowance) / 2 * math.cos(math.radians(20))
        assert one.gaps_to(other, 33) == approx((gap, gap), abs=stage.module / 400)
    for pair in set(combinations(envelopes, 2)) - meshing:
        assert envelopes[pair[0]].intersect(envelopes[pair[1]]).Volume() < 1e-6, pair
    *_, last = bodies.values()
    assert abs(last.spin) == approx(1 / train.ratio)


def test_a_train_is_designed_checked_and_revised(tmp_path):
    result = gw.design(HELICAL | {"number": "T-1", "output_torque": 20, "ratio": 3}, tmp_path)
    stored = gw.read_result(tmp_path / "result.json")
    assert stored.selected.drive == result.selected.drive
    assert gw.check(stored).selected.values == approx(result.selected.values)
    heavier = gw.check(stored, output_torque=200)
    assert (heavier.passed, heavier.selected.drive) == (False, result.selected.drive)
    assert gw.revise(stored, output_torque=200).passed


def test_a_spur_duty_past_the_stock_names_the_train_that_serves():
    duty = {"kind": "spur", "input_power": 10, "input_speed": 1450, "ratio": 4}
    assert any('With kind = "train" and layout = "spur"' in e for e in gw.select(duty).warnings)
    assert gw.select(duty | {"kind": "train", "layout": "spur"}).passed


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"layout": "helicl"}, "perhaps 'helical'"),
        ({"layout": "helical + bevel"}, "only be the first"),
        ({"layout": "spur+spur+spur+spur"}, "at most 3"),
        ({"layout": "worm"}, "no worm stage"),
        ({"scope": "shafts"}, "does not cover trains"),
        ({"ratio": 0.5}, "reducer"),
        ({"part": "22 30 025"}, "each stage of a train is a part file"),
    ],
)
def test_what_no_train_can_be_is_refused(keys, cause):
    with pytest.raises(gw.InputError, match=cause):
        gw.select(MIXER | keys)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"layout": "helical"}, "ratios from 1 to 8, not 20"),
        ({"ratio": 900}, "past the range of 3 stages"),
        ({"layout": "spur + spur", "centre_distance": 50}, "With no centre_distance"),
    ],
)
def test_a_duty_without_a_train_gets_a_reason(keys, reason):
    result = gw.select(MIXER | keys)
    assert not result.passed
    assert reason in " ".join(result.warnings)


def test_under_a_cycle_each_stage_gets_the_peak_at_its_own_input():
    phases = [(2, 900, 50), (8, 300, 70)]
    phase = [dict(zip(("time", "output_torque", "output_speed"), e, strict=True)) for e in phases]
    duty = {"kind": "train", "layout": "spur + spur", "input_speed": 1450, "phase": phase}
    values = gw.select(duty).selected.values
    gain = values["ratio"] * values["efficiency"]
    assert values["stage_1_peak_torque_Nm"] == approx(900 / gain)
