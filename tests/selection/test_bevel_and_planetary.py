"""Bevel pairs and planetary sets against published examples."""

import math
import re

import cadquery as cq
import gearwright as gw
import pytest
from duties import EXAMPLES
from gearwright.display.terms import term
from gearwright.records import pairing
from gearwright.selection.standards import iso6336
from measuring.solids import placed

approx = pytest.approx
STAGES = {  # of the NREL 5 MW gearbox, from KISSsoft's reports
    1: {
        "given": (45, (19, 17, 56), 0.617, 863, 491, 3_945_990),
        "shifts": (0.8021, -0.5013), "angles": (28.118, 17.161),
        "tips": (978.808, 905.470, 2475.118), "contact": (1.115, 1.278), "force": 779_455,
        "flank": (759.92, 588.62), "single": (12.362, 13.289), "mesh": (13.426, 16.063),
    },
    2: {
        "given": (21, (18, 36, 93), 0.389, 584, 550, 999_651),
        "shifts": (0.5039, 0.1171), "angles": (24.169, 15.630),
        "tips": (432.838, 815.663, 1906.081), "contact": (1.370, 1.618), "force": 285_900,
        "flank": (573.40, 312.44), "single": (12.240, 14.053), "mesh": (15.640, 20.563),
    },
}  # fmt: skip


def rated(part, **keys):
    return gw.select({"kind": "spur", "part": part, "input_speed": 1000} | keys).selected


def cones(pinion=20, gear=40, **keys):
    return gw.BevelPair(**{"module": 3} | keys, pinion={"teeth": pinion}, gear={"teeth": gear})


def planets(sun=18, planet=18, **keys):
    return gw.PlanetarySet(module=2, sun={"teeth": sun}, planet={"teeth": planet}, **keys)


@pytest.mark.parametrize(
    ("system", "addenda", "tips", "crowns", "roots"),
    [
        ("standard", (3, 3), (65.3666, 122.6833), (58.6584, 27.3167), (23.36545, 60.23535)),
        ("gleason", (4.035, 1.965), (67.2180, 121.7575), (58.1955, 28.2425), (24.40602, 59.51301)),
    ],
)
def test_khks_bevel_pair(system, addenda, tips, crowns, roots):
    pair = cones(face_width=22, system=system)
    gears = pair.pinion, pair.gear
    assert (pair.pinion.pitch_angle, pair.cone_distance) == approx((26.56505, 67.08204), abs=1e-5)
    assert [each.tip_at(0) for each in gears] == approx(addenda)
    assert [each.tip_diameter for each in gears] == approx(tips, abs=1e-4)
    assert [each.apex_to_crown for each in gears] == approx(crowns, abs=1e-4)
    assert [each.root_angle for each in gears] == approx(roots, abs=2e-5)
    parallel = pair.pinion.tip_angle + pair.gear.root_angle == approx(90)
    assert parallel == (system == "gleason")


def test_other_shaft_angles_and_the_crown_gear():
    pair = cones(shaft_angle=60)
    assert (pair.pinion.pitch_angle, pair.cone_distance) == approx((19.10661, 91.6515), abs=1e-4)
    with pytest.raises(gw.GeometryError, match=r"gear's pitch angle would be 90°.*crown gear"):
        cones(shaft_angle=120)


def test_shigleys_bevel_forces_and_their_bearings():
    module = (65.68 + 20 * math.sin(math.atan(1 / 3))) / 15
    places = {"bearing_I": 40, "bearing_II": 120, "bearing_III": 60, "bearing_IV": 90}
    pair = cones(15, 45, module=module, face_width=20)
    values = rated(pair, input_torque=59.34, input_speed=600, rotation="ccw", **places).values
    forces = [values[f"{e}_force_N"] for e in ("tangential", "pinion_radial", "pinion_thrust")]
    assert forces == approx([1806, 623, 207], rel=0.005)
    tangential, radial, thrust = forces
    # The thrust acts at the mean radius, and turns the pinion against its radial force.
    near = math.hypot(tangential * 120, radial * 120 - thrust * 32.84) / 80
    far = math.hypot(tangential * 40, radial * 40 - thrust * 32.84) / 80
    # The gear's thrust is the pinion's radial force, and the other way round.
    beyond = math.hypot(tangential * 90, thrust * 90 - radial * 98.52) / 150
    behind = math.hypot(tangential * 60, thrust * 60 + radial * 98.52) / 150
    loads = [values[f"{name}_radial_N"] for name in places]
    assert loads == approx([near, far, beyond, behind])
    assert (values["bearing_I_axial_N"], values["bearing_III_axial_N"]) == approx((thrust, radial))


def test_a_bevel_pair_is_rated_as_its_virtual_spur_gears():
    drive = rated(cones(face_width=22), input_torque=10, safety=1)
    values, cosine = drive.values, 2 / math.sqrt(5)
    mean = 3 * (1 - 22 / (2 * 67.08204))
    force = 20_000 / (20 * mean) * 1.88 * values["speed_factor"] * values["load_factor"]
    factors = 0.85 * 2.4946 * 189.8 * values["flank_contact_factor"]
    line = force * values["flank_sharing_factor"] / (mean * 20 / cosine * 0.85 * 22)
    nominal = factors * math.sqrt(line * 5 / 4)
    assert values["flank_stress_MPa"] == approx(nominal * values["single_contact_factor"], rel=1e-4)
    root = force * values["root_sharing_factor"] * values["root_contact_factor"] / (18.7 * mean)
    assert values["pinion_root_stress_MPa"] == approx(root * values["pinion_form_factor"], rel=1e-4)
    assert drive.origins["permissible_torque_Nm"] == "estimated"


def test_the_bevel_rating_lies_between_those_of_agma_2003():
    """Shigley's example 15-1 allows 2038 N at the heel, with a flank limit of 773.6 MPa.

    That is for uncrowned teeth, with C_xc 2. Crowned ones have 1.5.
    """
    pair = cones(25, 25, module=5.08, face_width=27.94, flank_stress_limit=773.6)
    values = rated(pair, input_torque=50, input_speed=600, safety=1, overhung=True).values
    assert values["face_load_factor"] == 2.25
    assert 2038 < 2000 * values["permissible_torque_Nm"] / 127 < 2038 * 2 / 1.5


@pytest.mark.parametrize("stage", STAGES.values(), ids=STAGES)
def test_the_stages_of_a_wind_turbine(stage):
    module, teeth, shift, distance, width, torque = stage["given"]
    sun, planet, ring = ({"teeth": each} for each in teeth)
    gears = gw.PlanetarySet(
        module=module, face_width=width, centre_distance=distance, tool_radius=0.38,
        sun=sun | {"profile_shift": shift}, planet=planet, ring=ring,
    )  # fmt: skip
    trio = gears.sun, gears.planet, gears.ring
    assert [each.profile_shift for each in trio[1:]] == approx(stage["shifts"], abs=1e-4)
    assert [each.tip_diameter for each in trio] == approx(stage["tips"], abs=0.01)
    values = rated(gears, input_torque=torque / gears.ratio, input_speed=10).values
    assert values["tangential_force_N"] == approx(stage["force"], rel=1e-5)
    for index, label in enumerate(("sun_mesh", "ring_mesh")):
        pinion, gear = trio[index : index + 2]
        own = {name.removeprefix(f"{label}_"): value for name, value in values.items()}
        assert math.degrees(pairing.working_angle(pinion, gear)) == approx(
            stage["angles"][index], abs=1e-3
        )
        assert values[f"{label}_contact_ratio"] == approx(stage["contact"][index], abs=1e-3)
        more = own["design_force_N"] * own["flank_sharing_factor"] / stage["force"]
        nominal = own["flank_stress_MPa"] / own["single_contact_factor"] / math.sqrt(more)
        assert nominal == approx(stage["flank"][index], rel=2e-4)
        assert own["design_force_N"] / stage["force"] == approx(
            1.23 * 1.3 * 1.5 * values["speed_factor"] * values["load_factor"], rel=1e-5
        )
        small, large = sorted((pinion, gear), key=lambda each: each.teeth)
        counts = small.teeth, math.inf if large.internal else large.teeth
        shifts = small.profile_shift, large.profile_shift
        single = 0.8623 * iso6336.single_stiffness(counts, shifts)
        assert single == approx(stage["single"][index], rel=0.002)
        mesh = iso6336.mesh_stiffness(single, stage["contact"][index])
        assert mesh == approx(stage["mesh"][index], rel=0.002)
    limits = [values[f"sun_mesh_{role}_root_limit_MPa"] for role in ("sun", "planet")]
    assert limits[1] == approx(0.7 * limits[0])


def test_the_cycles_of_its_first_stage():
    gears = gw.PlanetarySet(
        module=45, centre_distance=863, sun={"teeth": 19}, planet={"teeth": 17}, ring={"teeth": 56}
    )
    values = rated(gears, input_torque=1000, input_speed=12.1 * gears.ratio).values
    passes, millions = 3 * values["sun_rolling_speed_rpm"], 175_200 * 60 / 1e6
    cycles = passes, values["planet_speed_rpm"], passes * 19 / 56
    assert [millions * each for each in cycles] == approx([1124.7, 419.0, 381.6], abs=0.06)


def test_agma_6123s_pin_load():
    gears = gw.PlanetarySet(
        module=6, centre_distance=139, load_sharing=1.05, sun={"teeth": 16, "profile_shift": 0.738},
        planet={"teeth": 28}, ring={"teeth": 74},
    )  # fmt: skip
    assert gears.ratio == approx(5.625)
    assert (gears.planet.profile_shift, gears.ring.profile_shift) == approx(
        (0.629, -0.799), abs=1e-3
    )
    values = rated(gears, output_torque=23_500).values
    assert 0.788 * values["pin_force_N"] == approx(46_630, rel=1e-4)
    turning = 1000 / 5.625 * math.pi / 30
    assert values["pin_centrifugal_force_N"] == approx(
        values["planet_mass_kg"] * turning**2 * 0.139
    )
    bending = values["pin_design_load_N"] * 33 / (math.pi / 32 * gears.planet.bore**3)
    assert values["pin_stress_MPa"] == approx(bending)


@pytest.mark.parametrize(
    ("fixed", "ratio", "efficiency", "sun_torque"),
    [
        ("ring", 4, (1 + 0.97 * 3) / 4, 30),
        ("carrier", -3, 0.97, 30),
        ("sun", 4 / 3, (1 + 0.97 / 3) * 0.75, 10),
    ],
)
def test_any_member_may_be_held(fixed, ratio, efficiency, sun_torque):
    gears = planets(fixed=fixed)
    values = rated(gears, input_torque=30).values
    assert (gears.ratio, values["output_speed_rpm"]) == approx((ratio, 1000 / abs(ratio)))
    assert values["tangential_force_N"] == approx(2000 * sun_torque / (3 * 36))
    assert rated(gears, output_power=1).values["efficiency"] == approx(efficiency)


@pytest.mark.parametrize(
    ("fixed", "thrusts"), [("ring", (1, 0)), ("carrier", (1, -1)), ("sun", (-1 / 3, 0))]
)
def test_a_helix_thrusts_sun_and_ring_apart(fixed, thrusts):
    values = rated(planets(fixed=fixed, helix_angle=15), input_torque=30, rotation="ccw").values
    of_the_sun = 60_000 * math.sin(math.radians(15)) / 36
    found = values["bearing_I_z_N"], values["bearing_III_z_N"]
    assert found == approx([each * of_the_sun for each in thrusts])


@pytest.mark.parametrize(
    ("keys", "condition"),
    [
        ({"planets": 5}, "assembly"),
        ({"sun": 12, "planets": 6}, "neighbours"),
        ({"ring": {"teeth": 57}}, "one axis"),
        ({"profile_shift": 0.3}, "one axis"),
        ({"ring": {"tip_diameter": 102}}, "the ring's interference"),
    ],
)
def test_a_condition_is_refused_by_name_with_teeth_that_work(keys, condition):
    with pytest.raises(
        gw.GeometryError, match=f"The condition of {condition} is not met"
    ) as caught:
        planets(**keys)
    offers = re.findall(r"(\d+)/(\d+)/(\d+)", str(caught.value))
    assert len(offers) == 3
    for sun, planet, ring in (map(int, each) for each in offers):
        assert planets(sun, planet, planets=keys.get("planets", 3)).ring.teeth == ring


@pytest.mark.parametrize(
    ("ring", "involute", "trochoid", "trimming"),
    [
        (60, 21, 51, 43),
        (80, 20, 72, 64),
        (100, 19, 92, 84),
        (120, 19, 112, 104),
        (160, 19, 152, 144),
        (200, 18, 192, 184),
    ],
)
def test_khks_limits_of_a_ring(ring, involute, trochoid, trimming):
    def pinion(teeth):
        return gw.SpurGear(module=1, teeth=teeth)

    gear = gw.SpurGear(module=1, teeth=ring, internal=True, tip_diameter=ring - 2)
    assert [pairing.tips_collide(pinion(trochoid + e), gear) for e in (0, 1)] == [False, True]
    assert [pairing.enters_sideways(pinion(trimming + e), gear) for e in (0, 1)] == [True, False]
    # The limit on the ring's tips allows for the pinion's fillets too, and so is stricter.
    with pytest.raises(gw.GeometryError, match="cut into the pinion's fillets"):
        gw.SpurPair(pinion=pinion(involute - 1), gear=gear)


@pytest.mark.parametrize("name", ["bevel", "planetary"])
def test_a_set_is_stored_checked_released_and_moved_like_any_drive(name, tmp_path):
    keys = {"kind": "spur", "part": str(EXAMPLES / f"parts/{name}.toml"), "number": "S-1"}
    result = gw.select(keys | {"input_torque": 10, "input_speed": 500})
    assert result.passed
    assert gw.Result.model_validate_json(result.model_dump_json()).selected == result.selected
    heavier = gw.check(result, input_torque=500)
    assert not heavier.passed
    assert heavier.selected.drive == result.selected.drive
    assert not gw.revise(result, input_torque=500).passed
    folder = gw.release(result, tmp_path)
    made = {"bevel": 2, "planetary": 4}[name]
    assert len(list(tmp_path.rglob("parts/*.step"))) == made
    assert gw.read_result(folder).selected.drive == result.selected.drive
    move = {"move_angle": 90, "move_time": 0.5, "load_inertia": 0.2, "input_speed": 1000}
    values = gw.select(keys | move).selected.values
    assert values["natural_frequency_Hz"] > 0 < values["motor_rms_torque_Nm"]
    assert not [each for each in values if term(each, "spur").section == "other"]
    with pytest.raises(gw.InputError, match="designs no shafts"):
        gw.select(keys | move | {"scope": "shafts"})


def test_neighbours_overlap_by_their_tips_less_their_chord():
    with pytest.raises(gw.GeometryError, match="overlap by 10 mm"):  # Ø40 on a chord of 30
        planets(12, 18, planets=6)


def test_a_planetary_sets_backlash_and_inertia():
    gears = planets()
    values = rated(gears, move_angle=90, move_time=0.5, load_inertia=0.2).values
    # Each mesh lets the sun turn by 0.1 mm at its radius of 18, and the carrier by a quarter of it.
    assert values["output_backlash_arcmin"] == approx(60 * math.degrees(0.2 / 18 / 4), rel=1e-4)
    spins, total = {"sun": 1, "carrier": 0.25, "ring_gear": 0}, 0
    for name, solid in placed(gw.build(gears)).items():
        own, centre = cq.Shape.matrixOfInertia(solid)[2][2], solid.Center()
        orbiting = solid.Volume() * (centre.x**2 + centre.y**2) * 0.25**2
        total += (own * spins.get(name, -0.5) ** 2 + orbiting) * 7.85e-8
    assert values["gear_inertia_kgcm2"] == approx(total, rel=0.05)
