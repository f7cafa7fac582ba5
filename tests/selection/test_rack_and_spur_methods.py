import math

import gearwright as gw
import pytest
from duties import AXIS, RACK, SPUR
from gearwright.catalogs.catalog import open_catalog
from gearwright.catalogs.makers.atlanta_gears import table_width
from gearwright.catalogs.tables import curve, table
from gearwright.selection.rack.ratings import estimated_torque
from gearwright.selection.spur import plastic

PLASTIC = SPUR | {
    "material": "plastic",
    "input_torque": 0.5,
    "ratio": 1,
    "part": "22 20 030 + 22 20 030",
}


def check(duty, **changes):
    return gw.select(duty | changes).selected


def test_travel_adds_friction_where_a_lift_adds_weight():
    assert check(RACK).values["tangential_force_N"] == pytest.approx(100 * (9.81 + 0.5 / 0.3))
    travel = check(RACK, motion="travel", friction=0.02)
    assert travel.values["tangential_force_N"] == pytest.approx(100 * (0.1962 + 0.5 / 0.3))


@pytest.mark.parametrize("material", ["steel", "hardened", "tempered", "stainless"])
def test_a_round_rack_carries_four_fifths_of_the_table(material):
    values = check(RACK, rack_shape="round", material=material, life_factor=1, safety=1).values
    assert values["permissible_torque_Nm"] == pytest.approx(0.8 * values["table_torque_Nm"])


@pytest.mark.parametrize(
    ("module", "teeth", "diameter"), [(3, 20, 60), (3, 22, 66), (4, 15, 60), (5, 12, 60)]
)
def test_a_pitch_diameter_in_the_torque_column_is_no_rating(module, teeth, diameter):
    found = check(RACK, part=f"series 21 m{module} z{teeth} soft")
    assert found.values["table_torque_Nm"] < diameter
    assert found.origins["table_torque_Nm"] == "estimated"
    assert found.parts[0].code is None


def test_the_life_factor_row_that_lost_a_cell_is_read_in_its_place():
    far = {"overhung": True, "bearing_I": 40, "bearing_II": 120, "part": "series 21 m2 z20 soft"}
    assert check(RACK, lubrication="continuous", **far).values["life_factor"] == 1.05
    assert check(RACK, lubrication="daily", **far).values["life_factor"] == 1.15
    assert check(RACK, lubrication="monthly", **far).values["life_factor"] == 10


def test_flat_racks_butt_to_cover_the_stroke_and_a_round_one_cannot():
    racks = check(RACK, stroke=4500, rack_shape="flat").drive.racks
    assert [rack.length for rack in racks] == pytest.approx([1000] * 5)
    assert "rack_length" in [
        each.name
        for each in gw.select(RACK | {"stroke": 4500, "rack_shape": "round"}).rejected[0].failures
    ]


def test_bushes_come_with_a_round_rack_within_their_limits():
    slow, fast = (check(RACK, rack_shape="round", speed=speed) for speed in (0.5, 1.5))
    assert slow.drive.bush.bore == slow.drive.rack.diameter
    assert fast.drive.bush is None
    assert any("1 m/s" in warning for warning in fast.warnings)


@pytest.mark.parametrize(
    ("code", "torque"),
    list(zip([g.code for g in gw.parts("spur")[:6]], (130, 270, 490, 270, 490, 630), strict=True)),
)
def test_the_shrink_disc_limits_the_torque_of_its_pinion(code, torque):
    found = check(RACK, part=code)
    assert found.values["shrink_disc_torque_Nm"] == torque
    assert found.origins["table_torque_Nm"] == "estimated"


def test_a_rack_rating_estimated_from_other_modules_is_safe_in_the_median():
    ratios = sorted(
        estimated_torque(
            open_catalog(),
            "hardened_Nm",
            row["module_mm"],
            int(row["teeth"]),
            table_width(row["module_mm"]),
            skip=row["module_mm"],
        )
        / row["hardened_Nm"]
        for row in table("rack_torques")
        if row.get("hardened_Nm") and 1 < row["module_mm"] < 5
    )
    assert 0.7 < ratios[len(ratios) // 2] < 1


def test_an_axis_reports_the_speed_that_it_really_reaches():
    found = check(AXIS)
    gears, pinion = found.drive.worm_set, found.drive.rack_drive.pinion
    reached = 1500 / 60 * gears.starts / gears.teeth * math.pi * pinion.module * pinion.teeth / 1000
    assert found.values["speed_m_s"] == pytest.approx(reached)
    assert reached == pytest.approx(0.5, rel=0.112)
    assert found.values["input_power_kW"] > found.values["tangential_force_N"] * reached / 1000


@pytest.mark.parametrize(("helix", "width", "stress"), [(20, 30, 448.20), (12, 20, 644.82)])
def test_a_helical_pairs_stress_agrees_with_another_implementation(helix, width, stress):
    """The figures are python-gearbox's, by ISO 6336. Its nominal stress is taken without Z_β."""
    shared = {"module": 3, "helix_angle": helix, "face_width": width, "material": "16MnCr5"}
    pair = gw.SpurPair(pinion=shared | {"teeth": 20}, gear=shared | {"teeth": 50, "hand": "left"})
    duty = {"kind": "spur", "part": pair, "input_power": 10, "input_speed": 1450}
    values = gw.select(duty).selected.values
    load = values["design_force_N"] / values["tangential_force_N"] * values["helix_sharing_factor"]
    expected = stress * math.sqrt(load * math.cos(math.radians(helix)))
    assert values["flank_stress_MPa"] == pytest.approx(expected, rel=2e-4)


def test_power_takes_9550_where_the_catalogue_prints_9950():
    assert check(SPUR).values["input_power_kW"] == pytest.approx(
        22 * 750 * math.tau / 60_000, rel=1e-4
    )


def test_an_overhung_gear_reverses_the_far_bearing():
    values = check(SPUR, overhung=True, bearing_I=30, bearing_II=90, rotation="cw").values
    normal = values["tangential_force_N"] / math.cos(math.radians(20))
    assert (values["bearing_I_radial_N"], values["bearing_II_radial_N"]) == pytest.approx(
        (1.5 * normal, 0.5 * normal)
    )
    assert values["bearing_I_x_N"] * values["bearing_II_x_N"] < 0


def test_milled_gears_fail_past_their_speed_limit():
    found = check(SPUR, part="07 08 020 + 07 08 040", input_speed=4000, input_torque=1)
    assert [each.name for each in found.failures] == ["peripheral_speed"]


@pytest.mark.parametrize(("speed", "factor"), [(500, 1.0), (2800, 0.6)])
def test_the_swapped_rows_of_the_plastic_life_table_are_put_right(speed, factor):
    assert check(PLASTIC, input_speed=speed, life_hours=500).values["f_nw"] == pytest.approx(factor)


@pytest.mark.parametrize(
    ("duty", "key", "value"),
    [
        (RACK, "speed", 6),
        (PLASTIC, "input_speed", 6000),
        (PLASTIC, "life_hours", 9000),
        (PLASTIC, "ambient_temperature", -30),
    ],
)
def test_a_duty_past_a_table_is_refused_by_name(duty, key, value):
    with pytest.raises(gw.InputError, match=key):
        check(duty, **{key: value})


def test_the_plastic_bending_estimate_against_the_printed_rack_torques():
    """It is as low as it can be while the best printed torque, at 20 °C, still passes."""
    ratios = sorted(
        row["plastic_Nm"]
        / plastic.bending_torque(
            gw.SpurGear(module=row["module_mm"], teeth=row["teeth"]), table_width(row["module_mm"])
        )
        for row in table("rack_torques")
        if row.get("plastic_Nm")
    )
    assert 0.9 < ratios[-1] / curve("plastic_temperature_factors", "factor", 20) <= 1
