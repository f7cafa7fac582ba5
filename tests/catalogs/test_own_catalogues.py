import gearwright as gw
import pytest
from duties import EXAMPLES, WORM

OWN = EXAMPLES / "own-catalogue"


def folder(path, **tables):
    for name, text in tables.items():
        (path / f"{name}.csv").write_text(text, encoding="utf-8")
    return path


def test_the_example_adds_a_set_that_is_then_selected():
    result = gw.select(OWN / "duty.toml")
    assert result.selected.code == "SHOP-90-15"
    assert result.selected.values["permissible_torque_Nm"] == pytest.approx(350 / 1.3)
    assert [part.code for part in result.selected.parts] == ["SHOP-90-15"] * 2
    assert len(gw.build(result).children) == 3
    assert len(gw.parts(catalog_folder=OWN)) == len(gw.parts()) + 1


def test_a_printed_rating_replaces_an_estimate(tmp_path):
    text = (
        "code;speed_rpm;power_kW;torque_Nm;max_torque_Nm;f7\nCAVEX 140/41;1000;7,2;2300;3050;0,61\n"
    )
    duty = WORM | {"part": "CAVEX 140/41", "input_speed": 1000, "output_speed": 24.4}
    assert gw.select(duty).selected.origins["table_torque_Nm"] == "estimated"
    chosen = gw.select(
        duty | {"catalog_folder": folder(tmp_path, cavex_ratings=text), "estimates": False}
    ).selected
    assert (chosen.values["table_torque_Nm"], chosen.origins["table_torque_Nm"]) == (
        2300,
        "printed",
    )


def test_a_row_overrides_only_its_own_cells_and_a_change_is_seen(tmp_path):
    for width in (28, 27.5):
        gear = gw.part(
            "22 30 025",
            catalog_folder=folder(
                tmp_path, spur_gears=f"code,face_width_mm,Note,length_mm\n2230025,{width},ours,45\n"
            ),
        )
        assert (gear.face_width, gear.teeth, gear.origins["face_width"]) == (width, 25, "printed")
    assert gw.part("22 30 025").face_width == 30


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        (
            "atlanta_worm_ratings",
            "catalog,code,speed_rpm,torque_Nm\natlanta,45 06 015,1500,4850",
            "row 2.*efficiency above 1",
        ),
        (
            "atlanta_worm_sets",
            "catalog,code,worm_tip_diameter_mm\natlanta,45 06 015,66",
            "row 2.*implies 60",
        ),
        ("spur_gears", "code,bore_mm\n22 30 025,-4", "row 2, bore_mm.*positive"),
        ("spur_gears", "code,bor_mm\n22 30 025,4", "unknown column.*bore_mm"),
        ("spur_gears", "code,bore_mm\n22 30 025,14\n22 30 025,15", "row 3 repeats"),
        ("spur_gears", "code,teeth\nMINE,20", "row 2: module_mm is empty"),
        ("spur_gear", "code\n1", "no catalogue table.*spur_gears"),
    ],
)
def test_a_fault_is_named_by_file_and_row(tmp_path, name, text, cause):
    with pytest.raises(gw.InputError, match=cause):
        gw.parts(catalog_folder=folder(tmp_path, **{name: text}))


def own_rating(path, text):
    """The example's set, with these ratings."""
    sets = (OWN / "atlanta_worm_sets.csv").read_text(encoding="utf-8")
    tables = folder(path, atlanta_worm_sets=sets, atlanta_worm_ratings=text)
    return gw.part("SHOP-90-15", catalog_folder=tables).ratings[0]


@pytest.mark.parametrize(
    ("header", "units", "cells"),
    [
        ("speed_rpm,power_kW,torque_Nm", ",,-,-,-", "1500,4.25,350.5"),
        ("speed_rpm,power_kW,torque_Nm", "[-],[-],[1/min],[kW],[Nm]", "1500,4.25,350.5"),
        ("speed_rpm,power_kW,torque_Nm", "# measured in May", "1500,4250 W,0.3505 kNm"),
        ("Speed,Power,Torque", ",,rpm,W,kNm", "1500,4250,0.3505"),
        ("Speed [1/min],,Power (W),Torque in kNm", "", "1500,,4250,0.3505"),
    ],
)
def test_units_are_read_as_in_a_duty_list(tmp_path, header, units, cells):
    rating = own_rating(tmp_path, f"catalog,code,{header}\n{units}\natlanta,SHOP-90-15,{cells}")
    assert (rating.speed, rating.power, rating.torque) == pytest.approx((1500, 4.25, 350.5))


@pytest.mark.parametrize(
    ("header", "units", "cause"),
    [
        (
            "speed_rpm,power_kW,torque_Nm",
            ",,rpm,kW,kNm",
            "row 2 has torque_Nm in kNm, but the head",
        ),
        ("speed_rpm,power_kW,torque_Nm", ",,rpm,PS,Nm", "row 2 has power_kW in PS"),
        ("speed_rpm,power_kW,torque_Nm", ",,rpm,kW,kg", "row 2, a row of units: torque_Nm"),
        ("speed_rpm,power_kW,Torque", "", "row 3, torque_Nm: '350' has no unit"),
        ("speed_rpm,power_kW,Torque [kg]", "", "row 3, torque_Nm: the unit 'kg'"),
    ],
)
def test_a_unit_in_doubt_is_refused(tmp_path, header, units, cause):
    with pytest.raises(gw.InputError, match=cause):
        own_rating(tmp_path, f"catalog,code,{header}\n{units}\natlanta,SHOP-90-15,1500,4.25,350")


def test_a_dash_keeps_our_cell_and_excels_lock_file_is_passed_over(tmp_path):
    tables = {"spur_gears": "code,bore_mm,face_width_mm\n22 30 025,16,-", "~$spur_gears": "x"}
    gear = gw.part("22 30 025", catalog_folder=folder(tmp_path, **tables))
    assert (gear.bore, gear.face_width) == (16, 30)
