"""One record gives a turned part its solid, mass, mates, STEP file and sheet."""

import math

import gearwright as gw
import pytest
from made_up import HUB, FlangeHub, StubShaft
from measuring.products import check_sheets
from measuring.solids import diameters, extent, reread
from pypdf import PdfReader


def cylinder(diameter, length):
    return math.pi / 4 * diameter**2 * length


def hub_volume():
    """By hand, with Pappus's rule for the corners. DIN 6885 gives a bore of 30 a keyway 8 x 3.3."""
    body = cylinder(100, 12) + cylinder(50, 33) - cylinder(30, 45) - 6 * cylinder(9, 12)
    fillet = 4 * (1 - math.pi / 4) * math.tau * (25 + 2 * 0.2234)
    chamfer = 0.5 * math.tau * (25 - 1 / 3)
    under_arc = 4 * math.sqrt(15**2 - 4**2) + 15**2 * math.asin(4 / 15)
    return body + fillet - chamfer - 45 * (8 * 18.3 - under_arc)


def test_a_made_up_part_gets_its_solid_mass_and_step_file(tmp_path):
    path = gw.export_step(HUB, tmp_path / "hub.step")
    (solid,) = reread(path)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(hub_volume(), rel=1e-6)
    assert {9, 30, 50, 100} <= {round(size, 6) for size in diameters(solid)}
    attributes = list(gw.read_attributes(path).values())[-1]
    assert attributes["mass_kg"] == pytest.approx(7.85e-6 * hub_volume(), rel=1e-3)
    assert attributes["bolt_circle_mm"] == 78


def test_its_named_faces_are_its_mates_and_come_first():
    (child,) = gw.build(HUB).children
    assert list(child.metadata["mates"]) == ["bore", "back", "front", "spigot"]
    bore, back, front, spigot = child.obj.Faces()[:4]
    assert (back.Center().z, front.Center().z) == pytest.approx((0, 45))
    assert (bore.BoundingBox().xlen, spigot.BoundingBox().xlen) == pytest.approx((30, 100))


@pytest.mark.parametrize(
    ("part", "words"),
    [
        (HUB, ("Ø30 H7", "Ø100 h6", "8 JS9", "6 × Ø9", "Ra 0.8", "1 × 45°", "R2", "A–A")),
        (StubShaft(), ("Ø30 k6", "Ø25 k5", "M20×1", "8 N9", "Ra 0.4", "110")),
        (StubShaft(bore=10), ("Ø10", "M20×1", "A–A")),
    ],
)
def test_its_sheet_is_dimensioned(part, words, tmp_path):
    check_sheets(part)
    (page,) = PdfReader(gw.draw(part, tmp_path / "part.pdf")).pages
    assert [word for word in words if word not in page.extract_text()] == []


def test_a_shaft_weighs_what_its_solid_does():
    (child,) = gw.build(StubShaft(bore=10)).children
    assert extent(child.obj, 2) == pytest.approx(110)
    assert child.metadata["mass_kg"] == pytest.approx(7.85e-6 * child.obj.Volume(), rel=1e-3)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: FlangeHub(**HUB.model_dump() | {"bolt_circle": 98}), "holes on Ø98"),
        (lambda: FlangeHub(**HUB.model_dump() | {"length": 14}), "chamfers and fillets need room"),
        (lambda: StubShaft(seat_length=30), "lies on no seat"),
        (lambda: StubShaft(bore=24), "bore breaks out"),
    ],
)
def test_what_cannot_be_turned_is_refused(make, words):
    with pytest.raises(gw.GeometryError, match=words):
        make()
