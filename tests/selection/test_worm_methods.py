import subprocess
import sys

import gearwright as gw
import pytest
from duties import EXAMPLE, WORM
from gearwright.catalogs.catalog import open_catalog
from gearwright.catalogs.makers import cavex, cavex_ratings
from gearwright.selection.worm.cavex import ESTIMATE_ERROR

ATLANTA = {"kind": "worm", "part": "45 06 015", "output_torque": 220, "input_speed": 1500}
CAVEX = {"kind": "worm", "part": "CAVEX 100/40", "output_torque": 500, "input_speed": 1000}


def check(duty, **changes):
    return gw.select(duty | changes).selected


def warned(candidate, words):
    return any(words in warning for warning in candidate.warnings)


def test_selection_loads_no_cad_kernel():
    code = f"import sys, gearwright as gw; gw.select({str(EXAMPLE)!r}); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "gearwright.selection" in loaded
    assert not {"OCP", "cadquery", "numpy", "pint", "gearwright.geometry"} & set(loaded)


@pytest.mark.parametrize(
    ("keys", "factors"),
    [
        ({}, 1.3),
        ({"load_shocks": "heavy", "drive_shocks": "medium"}, 1.3 * 2.25),
        ({"hours_per_day": 10}, 1.3 * 1.2),
        ({"hours_per_day": 24, "safety": 1.1}, 1.1 * 1.35),
        ({"oil": "mineral"}, 1.3 / 0.6),
    ],
)
def test_the_service_factors_divide_the_table_torque(keys, factors):
    assert check(ATLANTA, **keys).values["permissible_torque_Nm"] == pytest.approx(485 / factors)


def test_a_rating_between_speeds_is_interpolated_and_never_extrapolated():
    slow, fast = gw.part("45 06 015").ratings[2:4]
    middle = check(ATLANTA, input_speed=1250)
    assert (slow.speed, fast.speed, middle.values["table_torque_Nm"]) == (
        1000,
        1500,
        (slow.torque + 485) / 2,
    )
    assert middle.origins["table_torque_Nm"] == "derived"
    crawling = check(ATLANTA, input_speed=50)
    assert crawling.values["table_torque_Nm"] == gw.part("45 06 015").ratings[0].torque
    assert warned(crawling, "input_speed is below")
    with pytest.raises(gw.InputError, match=r"input_speed 3001.*3000"):
        check(ATLANTA, input_speed=3001)


def test_the_misprinted_600_would_pass_a_duty_that_the_set_cannot_carry():
    assert not check(ATLANTA, part="45 06 052", output_torque=420).passed


def test_a_peak_is_held_against_the_bending_limit():
    assert [each.name for each in check(ATLANTA, peak_torque=2031).failures] == ["peak_torque"]
    assert check(ATLANTA, peak_torque=2030).passed


@pytest.mark.parametrize(
    ("code", "locks"),
    [("45 03 052", False), ("45 04 109", True), ("CAVEX 80/61", True), ("CAVEX 100/40", False)],
)
def test_each_maker_has_its_own_rule_for_self_locking(code, locks):
    found = check(CAVEX, part=code, output_torque=5, self_locking=True)
    assert found.passed == warned(found, "vibration") == locks


def test_when_nothing_fits_the_nearest_is_named_with_its_shortfall():
    result = gw.select(WORM | {"catalog": "atlanta", "output_torque": 1000})
    (failure,) = result.rejected[0].failures
    assert (result.selected, result.rejected[0].code, failure.name) == (None, "45 07 015", "torque")
    assert failure.margin_percent == pytest.approx(100 * (950 / 1.3 / 1000 - 1))


def test_both_makers_are_ranked_together_by_size():
    result = gw.select(WORM | {"output_torque": 250})
    drives = [each.drive for each in (result.selected, *result.alternatives)]
    assert {drive.maker for drive in drives} == {"ATLANTA", "CAVEX"}
    assert [d.centre_distance for d in drives] == sorted(d.centre_distance for d in drives)


def test_an_estimate_is_marked_and_can_be_refused():
    duty = {"kind": "worm", "output_torque": 2200, "input_speed": 1000, "ratio": 40}
    estimated, printed = check(duty), check(duty, estimates=False)
    assert estimated.origins["permissible_torque_Nm"] == "estimated"
    assert warned(estimated, "is estimated")
    assert printed.values["centre_distance_mm"] == 225
    assert warned(estimated, f"{printed.code} is the smallest that passes on a printed rating")


def test_leaving_out_a_printed_size_overestimates_by_no_more_than_is_stated():
    curves = {}
    for each in open_catalog().cavex.values():
        curve = cavex_ratings.printed_curve(each.points, each.standard.ratio)
        if cavex_ratings.is_whole(curve):
            curves.setdefault(cavex.ratio_place(each.row), {})[each.standard.centre_distance] = (
                curve
            )
    errors = [
        100 * (point.torque / curve[speed].torque - 1)
        for sizes in curves.values()
        for size, curve in sizes.items()
        for speed, point in cavex_ratings.estimate(
            size, {s: c for s, c in sizes.items() if s != size}
        ).items()
        if speed in curve
    ]
    assert len(errors) > 1000
    assert ESTIMATE_ERROR - 2 < max(errors) <= ESTIMATE_ERROR


def test_the_estimate_meets_the_one_printed_point_of_size_120():
    sets = {
        size: open_catalog().cavex[code]
        for size, code in ((100, "CAVEX 100/40"), (225, "CAVEX 225/43"))
    }
    curves = {
        size: cavex_ratings.printed_curve(each.points, each.standard.ratio)
        for size, each in sets.items()
    }
    point = cavex_ratings.estimate(120, curves)[1000]
    assert (point.torque, point.max_torque, point.f7) == pytest.approx((1590, 2090, 0.60), rel=0.02)


def test_an_application_is_matched_loosely_and_may_demand_24_hours():
    assert check(CAVEX, application="Belt conveyer, bulk", hours_per_day=16).values["f1"] == 1.4
    mill = check(CAVEX, application="cane mill", hours_per_day=1)
    assert mill.values["f1"] == check(CAVEX, load_shocks="heavy", hours_per_day=24).values["f1"]
    assert warned(mill, "24 hours")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("ambient_temperature", 51),
        ("ambient_temperature", -11),
        ("starts_per_hour", 601),
        ("input_speed", 3500),
        ("application", "teleporter"),
    ],
)
def test_what_cavex_does_not_cover_is_refused_by_name(key, value):
    with pytest.raises(gw.InputError, match=key):
        check(CAVEX, **{key: value})


@pytest.mark.parametrize(
    ("duty", "key", "value"),
    [
        (CAVEX, "duty_cycle", 5),
        (CAVEX, "safety", 0.5),
        (ATLANTA, "ambient_temperature", 60),
        (ATLANTA, "starts_per_hour", 100),
        (ATLANTA, "safety", 0.5),
    ],
)
def test_what_a_method_ignores_or_limits_is_warned_about_by_name(duty, key, value):
    assert warned(check(duty, **{key: value}), key)


def test_cavex_gives_its_running_figures():
    values = check(CAVEX).values
    assert values["reverse_efficiency"] == pytest.approx(2 - 1 / 0.786, abs=1e-3)
    assert values["sliding_speed_m_s"] > 2
    assert (
        check(CAVEX, input_speed=100).values["oil_viscosity_grade"] > values["oil_viscosity_grade"]
    )
    assert (
        check(CAVEX, part="CAVEX 80/61", output_torque=9, input_speed=10).values[
            "reverse_efficiency"
        ]
        == 0
    )
    assert warned(check(CAVEX, part="CAVEX 315/36", input_speed=1800), "balanced")
    assert warned(check(CAVEX, part="CAVEX 630/41", input_speed=1000), "balanced")
    assert warned(check(CAVEX, part="CAVEX 200/5.67", input_speed=3000), "forced lubrication")
    assert not warned(check(CAVEX), "forced lubrication")


def test_a_balance_well_above_the_makers_figure_is_warned_about():
    coarse = ATLANTA | {"part": "45 02 007", "output_torque": 10}
    ratio = (
        check(coarse, load_method="balance").values["bearing_III_axial_N"]
        / check(coarse).values["bearing_III_axial_N"]
    )
    assert ratio > 1.1
    assert warned(check(coarse), "force balance")
    assert not warned(check(coarse, load_method="balance"), "force balance")
