"""What every train gets: shafts for two worm sets, any number of gears on a shaft, its record."""

import json
import math
from dataclasses import dataclass
from itertools import pairwise

import gearwright as gw
import pytest
from duties import FIXTURES, WORM
from gearwright.base.frames import Frame
from gearwright.catalogs.catalog import open_catalog
from gearwright.selection.geared import GearedTrial
from gearwright.selection.shafts.fitting_out import Carried, Purpose, requirements_for
from gearwright.selection.shafts.loads import DesignLoads
from gearwright.selection.shafts.parts import line_of
from gearwright.selection.shafts.sizing import size
from gearwright.selection.specification import specify
from gearwright.selection.spur.stage import SpurStage
from gearwright.selection.train.series import SharedShaft
from gearwright.selection.train.spectrum import Torque
from gearwright.selection.train.stage import Gear, Room
from gearwright.selection.train.statics import Force, Pull
from gearwright.selection.trial import worked_out
from measuring.beams import reactions
from measuring.mounted import check_mounted
from measuring.products import check_sheets
from measuring.solids import placed
from scipy.spatial.transform import Rotation

MIXER = {"kind": "worm", "output_torque": 605, "input_speed": 1450, "output_speed": 1.45}
MIXER |= {"stages": 2, "scope": "shafts"}
SETS = {"part": "45 02 015 + CMRE 120/63"}


def test_two_worm_sets_get_shafts_solids_and_sheets(tmp_path):
    result = gw.select(MIXER)
    solids = placed(check_mounted(result))
    driven, driving = (solids[name].BoundingBox() for name in ("wheel_shaft", "stage_2_worm"))
    assert (driving.center.x, driving.center.y) == pytest.approx((0, 0), abs=1e-6)
    # The two ends face each other, with the gap of a jaw coupling.
    assert driven.zmin - driving.zmax == pytest.approx(
        round(8 + 0.42 * result.selected.values["output_end_mm"]), abs=1e-3
    )
    check_sheets(result)
    assert gw.cavity(result).isValid()
    (path := tmp_path / "result.json").write_text(result.model_dump_json())
    assert gw.read_result(path).selected == result.selected


@pytest.mark.parametrize(("hand", "sets"), [("right", "CARE 63/19.5"), ("left", "CALE 63/19.5")])
def test_each_coupled_stage_has_the_shafts_that_it_would_have_alone(hand, sets):
    """A right-hand set turns its wheel against its worm."""
    shared = {"kind": "worm", "scope": "shafts", "peak_torque": 700, "output_force": 2000}
    shared |= {"output_torque": 500, "output_force_angle": 30}
    both = gw.select(
        shared
        | {"part": f"{sets} + CMRE 120/63", "stages": 2, "input_speed": 1450, "rotation": "ccw"}
    ).selected.values
    turn = "cw" if hand == "right" else "ccw"
    second = {"part": "CMRE 120/63", "input_speed": 1450 / 19.5, "rotation": turn}
    alone = gw.select(shared | second).selected.values
    compared = [name for name in alone if name.startswith(("bearing_", "wheel_shaft_", "worm_"))]
    compared = [name for name in compared if not name.endswith("_percent")]  # of the whole drive
    assert len(compared) > 100
    assert {e: both[f"stage_2_{e}"] for e in compared} == pytest.approx(
        {e: alone[e] for e in compared}
    )
    first = {
        "kind": "worm",
        "scope": "shafts",
        "part": sets,
        "input_speed": 1450,
        "rotation": "ccw",
    }
    first |= {"output_torque": alone["input_torque_Nm"], "peak_torque": alone["starting_torque_Nm"]}
    alone = gw.select(first).selected.values
    for name in (
        "bearing_I_life_h",
        "bearing_II_static_safety",
        "worm_fatigue_safety",
        "output_key_demand_Nm",
    ):
        assert both[name] == pytest.approx(alone[name]), name


def test_a_loads_inertia_reaches_the_first_of_two_sets():
    duty = MIXER | {"part": "CARE 63/19.5 + CMRE 120/63", "output_speed": None, "scope": "gears"}
    values = gw.select(duty | {"load_inertia": 5e6, "starts_per_hour": 60}).selected.values
    assert values["f6"] == values["stage_2_f6"] == 1.2  # it reverses the load at each stop
    assert values["ramp_factor"] == pytest.approx(values["stage_2_ramp_factor"])
    assert values["ramp_factor"] > 1


def test_stage_ones_designed_parts_stand_a_start_of_the_second():
    chosen = gw.select(MIXER | SETS).selected
    values = chosen.values
    starting = 2 * 605 / (values["stage_2_ratio"] * values["stage_2_starting_efficiency"])
    assert values["permissible_peak_torque_Nm"] >= starting
    assert not chosen.hazards


def shaft_for(forces, end_side):
    """With a gear at each force."""
    gear = gw.SpurGear(module=3, teeth=50, face_width=30, length=30)
    room = Room(clearance=lambda _diameter, _side: 40)
    carried = [
        Carried(role, Gear(role, gear, (0, 0)), room, e.z)
        for role, e in zip("abc", forces, strict=False)
    ]
    required = specify(gw.read_duty(WORM | {"scope": "shafts"}), open_catalog()).required
    factors = dict.fromkeys(("shock_factor", "life_factor", "fatigue_factor", "peak_ratio"), 1)
    loads = DesignLoads(
        [forces], Pull(), Torque(60), 300, reverses=False, starts_per_hour=1, **factors
    )
    return size(
        requirements_for(Purpose(carried, ("I", "II"), required.input, end_side), loads, required)
    )


def test_thrusts_that_cancel_still_load_the_shaft_between_their_gears():
    shaft = shaft_for([Force(0, 500, along=900), Force(60, 500, along=-900)], end_side=0)
    forces = {0 <= each.notch.place <= 60: each.notch.running.force for each in shaft.notches}
    assert forces == {True: 900, False: 0}


@pytest.mark.parametrize("distance", [200, -200])
def test_an_ends_keyway_carries_the_outside_thrust(distance):
    def at_the_end(thrust):
        pulled = {"output_force": 0, "output_force_distance": distance, "output_thrust": thrust}
        notches = gw.select(WORM | pulled | {"scope": "shafts"}).selected.shafts[1].notches
        return max((e for e in notches if e.kind == "keyway"), key=lambda e: abs(e.place))

    free, pushed = at_the_end(0), at_the_end(300)
    assert pushed.diameter == free.diameter
    assert pushed.yield_safety < free.yield_safety


@pytest.mark.parametrize("end_side", [1, -1, 0])
def test_a_shaft_takes_three_gears(end_side):
    forces = [Force(0, 3000), Force(45, -1500), Force(110, 2500)]
    shaft = shaft_for(forces, end_side)
    assert [seat.z for seat in shaft.layout.seats] == [-40, 150]  # each clear of its gear's mate
    assert shaft.passes
    expected = reactions(shaft.outline.supports, [(each.z, each.across) for each in forces])
    assert [each.running.radial for each in shaft.bearings] == pytest.approx(expected)
    bores = [each.bore for each in shaft.layout.fixings][:: end_side or 1]
    assert all(one < other for one, other in pairwise(bores))  # so that each slides to its seat
    rings = {
        e.role: (e.z, e.z + e.part.width)
        for e in line_of(shaft.layout, "", "a").fittings
        if e.role[:-1] == "ring_" and e.role[-1] in "abc"
    }
    assert sorted(rings.values()) == [(15, 30), (60, 95)]  # from each hub's face to the next


@pytest.mark.parametrize("torque", [37.3, 41.9, 58.1, 63.7, 71.3, 88.9])
def test_an_end_under_pure_torsion_gets_no_bending_from_rounding(torque):
    """DIN 743 would rate the least bending with the mean stress of the torque."""
    chosen = gw.select(WORM | {"output_torque": torque, "scope": "shafts"}).selected
    for shaft in chosen.shafts:
        end = max((e for e in shaft.notches if e.kind == "keyway"), key=lambda e: e.place)
        assert end.moment == 0
    assert not any(0 < value < 1e-9 for value in chosen.values.values())


def test_a_hub_too_short_for_any_key_fails_its_check():
    teeth = {"module": 1.5, "face_width": 15}
    pair = gw.SpurPair(pinion=teeth | {"teeth": 28}, gear=teeth | {"teeth": 66})
    duty = {"kind": "spur", "part": pair, "input_torque": 4, "input_speed": 200, "keyway": True}
    chosen = gw.select(duty).selected
    assert [(each.name, each.capacity) for each in chosen.failures] == [("gear_key", 0)]


@pytest.mark.parametrize("file", sorted(FIXTURES.glob("format-[12]/*.json")), ids=lambda e: e.stem)
def test_an_old_result_gets_its_train_from_its_values(file):
    values = json.loads(file.read_bytes())["selected"]["values"]
    old = gw.read_result(file).selected
    places = {name: z for shaft in old.train for name, z in shaft.bearings.items()}
    assert places == {
        name: sign * values[f"bearing_{name}_mm"]
        for name, sign in zip(("I", "II", "III", "IV"), (-1, 1, -1, 1), strict=True)
    }
    new = gw.select(file).selected
    assert [(e.label, e.side, list(e.gears)) for e in old.train] == [
        (e.label, e.side, list(e.gears)) for e in new.train
    ]


def test_frames_within_frames_turn_as_their_matrices_do():
    inner, outer = Frame((1, 2, 3), (0.6, 0, 0.8), 50), Frame((-4, 5, 6), (0, 1, 0), -90)
    first, second = (
        Rotation.from_rotvec([math.radians(e.angle) * a for a in e.axis]) for e in (inner, outer)
    )
    expected = second.apply(first.apply((7, 8, 9)) + inner.position) + outer.position
    assert inner.within(outer).point((7, 8, 9)) == pytest.approx(expected)


@dataclass(frozen=True)
class TwoPairs(GearedTrial):
    """The second pair's gear lies at right angles to the first pair's pinion."""

    pair: gw.SpurPair

    @property
    def stages(self):
        return [SpurStage(self.pair, self.duty)] * 2

    @property
    def joints(self):
        return [SharedShaft(70, angle=90)]


def test_a_middle_shaft_with_helical_gears_has_the_loads_of_sympys_beam():
    teeth = {"module": 3, "helix_angle": 20, "face_width": 30}
    pair = gw.SpurPair(pinion=teeth | {"teeth": 20}, gear=teeth | {"teeth": 50, "hand": "left"})
    duty = gw.read_duty(
        {"kind": "spur", "part": pair, "input_torque": 20, "input_speed": 900, "rotation": "ccw"}
    )
    chosen = worked_out(TwoPairs(duty, specify(duty, open_catalog()), pair))
    slant, radius = math.radians(20), 30 / math.cos(math.radians(20))
    first, second = 20_000 / radius, 50_000 / radius  # the tangential forces
    apart, thrust = math.tan(math.radians(20)) / math.cos(slant), math.tan(slant)
    # The shaft turns cw. The first mesh lies towards -Y, and the second towards -X.
    supports = list(chosen.train[1].bearings.values())
    level = reactions(
        supports, [(0, -first), (70, second * apart)], [(70, -second * thrust * radius)]
    )
    upright = reactions(
        supports, [(0, first * apart), (70, -second)], [(0, -first * thrust * 2.5 * radius)]
    )
    for name, x, y in zip(("III", "IV"), level, upright, strict=True):
        assert [chosen.values[f"bearing_{name}_{way}_N"] for way in "xy"] == pytest.approx([x, y])
    assert chosen.values["bearing_III_z_N"] == pytest.approx(-(first + second) * thrust)
