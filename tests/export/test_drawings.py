import shutil
from importlib.resources import files
from xml.etree import ElementTree

import ezdxf
import gearwright as gw
import numpy as np
import pytest
from duties import AWKWARD_NAME, AXIS, EXAMPLE, RACK, ROOT, SPUR, WORM
from gearwright.export.drawing import lettering
from gearwright.export.drawing.figures import rack, spur, wheel, worm
from gearwright.export.drawing.items import Hatch, Line, Text, strokes
from gearwright.export.drawing.page import overlapping_texts
from gearwright.export.drawing.view import View
from matplotlib import font_manager
from measuring.products import check_sheets
from measuring.solids import section
from pypdf import PdfReader


def texts(sheet):
    return [item.text for item in strokes(sheet.items) if isinstance(item, Text)]


@pytest.mark.parametrize(
    "code",
    [
        "45 02 007",
        "COLE 630/41",
        "22 10 012",
        "24 06 425",
        "35 11 050",
        "37 08 200",
        "80 35 050",
        "80 85 150",
    ],
)
def test_a_product_draws_without_a_clash(code):
    assert code in texts(check_sheets(gw.part(code))[0])


@pytest.mark.parametrize(
    "duty",
    [
        WORM | {"rotation": "cw", "keyway": True},
        RACK | {"rack_shape": "round"},
        AXIS | {"stroke": 2500},
        SPUR | {"overhung": True},
    ],
)
def test_a_drive_has_an_assembly_sheet_and_one_for_each_part(duty):
    result = gw.select(duty | {"name": "A very long name " * 20})
    assembly, *parts = check_sheets(result, {"Created by": "M", "Customer": "N"})
    assert len(parts) == len(result.selected.parts)
    assert {"Parts list", "Mounting and lubrication", "I", "II", "Customer"} <= set(texts(assembly))


def test_a_stock_set_without_a_duty_shows_the_makers_tolerance():
    assert "80 ±0.022" in texts(check_sheets(gw.part("CAVEX 80/39"))[0])


def test_a_rejected_drive_is_drawn_as_unfit():
    assembly = check_sheets(gw.select(SPUR).rejected[0], {"Revision": 3})[0]
    assert any(text.startswith("NOT FIT") for text in texts(assembly))


def test_the_check_sees_a_clash():
    assert overlapping_texts([Text((0j,), "text", "one"), Text((3 + 1j,), "text", "two")]) == [
        ("one", "two")
    ]


def test_the_sheets_show_printed_sizes_fits_and_what_is_assumed():
    assembly, worm_sheet, wheel_sheet = map(texts, check_sheets(gw.select(EXAMPLE)))
    assert {"1200", "1796.6", "2933.3"} <= set(assembly)
    assert "100 ±0.0175" in assembly
    assert {"Ø60", "350", "Ø37*", "245 06 015", "ZK"} <= set(worm_sheet)
    assert {"Ø40 H7", "Ø165", "Ø110", "38", "0.19*"} <= set(wheel_sheet)
    assert "Ø10 h6" in texts(check_sheets(gw.part("35 11 050"))[0])


def distances(points, lines):
    a, b = (
        np.concatenate([line.points[part] for line in lines]) for part in (np.s_[:-1], np.s_[1:])
    )
    a, b = a[a != b], b[a != b]
    share = np.clip(((points[:, None] - a) / (b - a)).real, 0, 1)
    return np.abs(points[:, None] - a - share * (b - a)).min(axis=1)


def cut(part, name, detail, normal, axes):
    solid = gw.build(part, detail)[name].obj
    return section(solid, (0, 0, 0), normal, 0.5) @ axes


@pytest.mark.parametrize(
    ("part", "names", "draw", "normal", "axes"),
    [
        (
            gw.part("45 06 015").finish(keyway=True),
            ["wheel_rim", "wheel_hub"],
            wheel.section,
            (1, 0, 0),
            (0, 1j, 1),
        ),
        (gw.part("CMRE 500/39"), ["wheel_rim", "wheel_hub"], wheel.section, (1, 0, 0), (0, 1j, 1)),
        (gw.part("CMRE 315/36"), ["worm"], worm.from_side, (0, 0, 1), (1, 1j, 0)),
        (gw.part("24 06 425"), ["gear"], spur.section, (1, 0, 0), (0, 1j, 1)),
        (gw.part("36 92 050"), ["rack"], rack.across, (1, 0, 0), (0, 1j, 1)),
    ],
)
def test_a_section_of_the_solid_lies_on_the_drawn_outline(part, names, draw, normal, axes):
    draw(view := View(1), part)
    outline = [item for item in view.items if isinstance(item, Line) and item.layer == "outline"]
    for name in names:
        assert distances(cut(part, name, "envelope", normal, axes), outline).max() < 0.05


def test_the_hatch_of_a_wheel_ends_at_the_roots_of_the_solid():
    gears = gw.part("45 02 012")
    wheel.section(view := View(1), gears)
    hatches = [
        Line((*each.points, each.points[0]), "hatch")
        for each in view.items
        if isinstance(each, Hatch)
    ]
    points = cut(gears, "wheel", "exact", (1, 0, 0), (0, 1j, 1))
    middle = points[(np.abs(points.real) < 0.6) & (points.imag < -20)]
    assert distances(middle, hatches).max() < 0.03


@pytest.fixture(scope="module")
def named():
    return gw.SpurGear(module=2, teeth=20, name=AWKWARD_NAME)


@pytest.mark.filterwarnings("ignore::UnicodeWarning")
def test_pdf_text_can_be_searched(named, tmp_path):
    text = (
        PdfReader(gw.draw(named, tmp_path / "a.pdf", fields={"Customer": "歯車"}))
        .pages[0]
        .extract_text()
    )
    assert all(words in text for words in (AWKWARD_NAME, "Ø44", "Span over 3 teeth", "歯車"))


def forget_fonts():
    lettering._installed.cache_clear()
    lettering._font_for.cache_clear()


def test_a_script_is_embedded_from_this_computers_fonts_or_the_user_is_told(
    named, tmp_path, monkeypatch
):
    fonts = files("matplotlib") / "mpl-data/fonts/ttf"
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [str(fonts / "STIXGeneral.ttf")])
    forget_fonts()
    page = PdfReader(gw.draw(named, tmp_path / "a.pdf", fields={"Mark": "⌖"})).pages[0]
    embedded = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert any(
        "STIX" in font["/BaseFont"] and "/FontFile2" in font["/FontDescriptor"] for font in embedded
    )
    assert str(fonts).encode() not in (tmp_path / "a.pdf").read_bytes()
    with pytest.warns(UnicodeWarning, match="U\\+9F7F, so they rely on the reader's fonts"):
        path = gw.draw(named, tmp_path / "b.pdf", fields={"Customer": "齿"})
    assert "rely on the reader's fonts" in PdfReader(path).pages[0].extract_text()
    forget_fonts()


def test_svg_text_stays_text(named, tmp_path):
    root = ElementTree.parse(gw.draw(named, tmp_path / "a.svg")).getroot()
    assert AWKWARD_NAME in [each.text for each in root.findall(".//{*}text")]


def test_dxf_has_layers_and_dimensions_that_measure_the_part(named, tmp_path):
    document = ezdxf.readfile(gw.draw(named, tmp_path / "a.dxf", fields={"Note": "a^Jb"}))
    assert not document.audit().has_errors
    space = document.modelspace()
    assert {"OUTLINE", "CENTRE", "HATCH", "DIMENSION"} <= {entity.dxf.layer for entity in space}
    measured = [
        each.get_measurement() * each.override()["dimlfac"] for each in space.query("DIMENSION")
    ]
    assert sorted(measured) == pytest.approx([12, 20, 40, 44])
    assert {AWKWARD_NAME, "a^Jb"} <= {each.plain_text() for each in space.query("TEXT")}


def test_a_users_template_replaces_ours(tmp_path):
    shutil.copy(ROOT / "templates/sheet.toml", tmp_path)
    text = (
        (tmp_path / "sheet.toml")
        .read_text()
        .replace('"Maker", text = "{maker}"', '"Owner", text = "Works {site}"')
    )
    (tmp_path / "sheet.toml").write_text(text)
    path = gw.draw("80 35 010", tmp_path / "a.svg", templates=tmp_path, fields={"site": "North"})
    assert "Works North" in path.read_text(encoding="utf-8")
    (tmp_path / "sheet.toml").write_text(text.replace("width = 120", "width = 100"))
    with pytest.raises(gw.InputError, match=r"sheet\.toml.*equally wide"):
        gw.draw("80 35 010", tmp_path / "a.svg", templates=tmp_path)
