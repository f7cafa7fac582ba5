"""Backlash, stiffness and frequency, and the choice that limits and preferences steer."""

import math

import gearwright as gw
import pytest
from duties import AXIS, RACK, WORM
from gearwright.export.side_by_side import side_by_side
from gearwright.selection.accuracy import in_series, natural_frequency

ARCMIN = 60 * 180 / math.pi
GEAR = {"module": 3, "face_width": 30, "material": "16MnCr5", "allowance": 0.05}
SLIDE = AXIS | {"mass": 80, "motion": "travel", "friction": 0.02, "rack_shape": "flat"}


def test_the_example_of_a_gearbox_behind_a_coupling():
    stiffness = in_series([20_000, 2000 * 10**2])
    assert stiffness == pytest.approx(18_182, abs=0.5)
    assert natural_frequency(stiffness, 0.5) == pytest.approx(30.35, abs=0.005)
    assert natural_frequency(stiffness, 0.5, 0.002 * 10**2) == pytest.approx(56.78, abs=0.005)


def test_a_spur_pair_by_hand():
    pair = gw.SpurPair(pinion=GEAR | {"teeth": 20}, gear=GEAR | {"teeth": 60})
    duty = {"kind": "spur", "part": pair, "input_torque": 100, "input_speed": 100}
    values = gw.select(duty).selected.values
    assert values["output_backlash_arcmin"] == pytest.approx(2 * 0.1 / 180 * ARCMIN, rel=1e-5)
    mesh = 0.78 / (0.04723 + 0.15551 / 20 + 0.25791 / 60) * (0.75 * 1.6708 + 0.25)
    per_radian = mesh * 30 * (90 * math.cos(math.radians(20))) ** 2
    assert values["stiffness_Nm_arcmin"] == pytest.approx(per_radian / ARCMIN, rel=1e-4)


def test_an_axis_adds_up_its_parts_at_the_load():
    chosen = gw.select(SLIDE | {"scope": "shafts"}).selected
    values, shaft = chosen.values, chosen.drive.lines[1].shaft
    pinion, wheel = values["pinion_diameter_mm"] / 2, values["wheel_diameter_mm"] / 2
    of_worm = (values["backlash_mm"] + 0.065) * pinion / wheel
    assert values["load_backlash_mm"] == pytest.approx(values["rack_backlash_mm"] + of_worm)
    ends = zip(shaft.steps, shaft.faces, shaft.faces[1:], strict=False)
    twist = sum(
        max(0, min(end, values["pinion_distance_mm"]) - max(start, 0))
        * 32
        / (81_000 * math.pi * step.diameter**4)
        for step, start, end in ends
    )  # in radians for each N·mm
    assert values["wheel_shaft_stiffness_N_um"] == pytest.approx(
        1e-3 / (twist * pinion**2), rel=1e-4
    )
    rate = values["worm_teeth_rate_N_um"] * (wheel / pinion) ** 2
    assert values["worm_teeth_stiffness_N_um"] == pytest.approx(rate)
    worm = values["worm_shaft_torsion_Nm_arcmin"] * ARCMIN * values["ratio"] ** 2 / pinion**2
    assert values["worm_shaft_stiffness_N_um"] == pytest.approx(worm, rel=1e-5)
    for share, count in (("_backlash_percent", 3), ("_compliance_percent", 4)):
        shares = [value for name, value in values.items() if name.endswith(share)]
        assert (len(shares), sum(shares)) == (count, pytest.approx(100))
    frequency = math.sqrt(values["stiffness_N_um"] * 1e6 / 80) / (2 * math.pi)
    assert values["natural_frequency_Hz"] == pytest.approx(frequency)


def test_the_first_of_two_stages_counts_by_the_second_ones_ratio():
    values = gw.select(WORM | {"stages": 2, "output_speed": 3}).selected.values
    own = 2 * values["backlash_mm"] / values["wheel_diameter_mm"] * ARCMIN
    expected = own / values["stage_2_ratio"]
    assert values["worm_teeth_backlash_arcmin"] == pytest.approx(expected, rel=0.03)


def test_a_round_rack_stretches():
    chosen = gw.select(RACK | {"mass": 40, "rack_shape": "round", "stroke": 800}).selected
    whole = 206 * math.pi / 4 * chosen.drive.rack.diameter**2 / 800
    assert 0.6 * whole < chosen.values["rack_bar_stiffness_N_um"] < whole


@pytest.mark.parametrize(
    ("duty", "key", "name", "factor"),
    [
        (WORM, "max_backlash", "output_backlash_arcmin", 0.9),
        (
            WORM | {"load_inertia": 2e4, "scope": "shafts"},
            "min_frequency",
            "natural_frequency_Hz",
            1.4,
        ),
        (SLIDE, "max_backlash", "load_backlash_mm", 0.9),
        (SLIDE, "min_frequency", "natural_frequency_Hz", 1.3),
    ],
)
def test_a_limit_steers_the_choice(duty, key, name, factor):
    plain = gw.select(duty).selected
    limit = factor * plain.values[name]
    steered = gw.select(duty | {key: limit}).selected
    assert steered.passed
    assert (steered.values[name] > limit) == (factor > 1)
    named = gw.check(gw.select(duty), **{key: limit}).selected
    assert [each.name for each in named.failures] == [
        "backlash" if factor < 1 else "natural_frequency"
    ]


def test_max_backlash_is_an_angle_or_a_length():
    assert gw.read_duty(WORM, max_backlash="0.25 deg").max_backlash == pytest.approx(15)
    assert gw.read_duty(RACK | {"max_backlash [µm]": 150}).max_backlash == pytest.approx(0.15)
    with pytest.raises(gw.InputError, match="not convertible to arcmin"):
        gw.read_duty(WORM, max_backlash="1 mm")


@pytest.mark.parametrize("duty", [WORM | {"scope": "gearbox"}, WORM | {"output_speed": 40}, SLIDE])
@pytest.mark.parametrize(
    ("prefer", "column", "best"),
    [("mass", "Mass", min), ("efficiency", "efficiency", max), ("backlash", "Backlash", min)],
)
def test_the_preferred_drive_leads_its_table(duty, prefer, column, best):
    result = gw.select(duty | {"prefer": prefer})
    header, rows = side_by_side(result)
    index = next(index for index, name in enumerate(header) if column in name)
    figures = [float(row[index]) for row in rows]
    assert result.passed
    assert figures[0] == best(figures)
    assert gw.select(duty).selected.code in [row[0] for row in rows]


def test_the_table_has_the_mass_and_the_size_of_the_solids():
    result = gw.select(WORM | {"scope": "shafts"})
    (header, rows), built = side_by_side(result), gw.build(result, "envelope")
    cells, box = dict(zip(header, rows[0], strict=True)), built.toCompound().BoundingBox()
    assert float(cells[">Mass kg"]) == pytest.approx(built.metadata["mass_kg"], rel=0.06)
    sides = sorted((box.xlen, box.ylen, box.zlen), reverse=True)
    assert list(map(float, cells[">Size mm"].split(" x "))) == pytest.approx(sides, abs=1)
