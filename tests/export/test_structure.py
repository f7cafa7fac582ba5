"""The tree of a product, and the parts list that follows from it."""

import csv
import io
from collections import Counter

import gearwright as gw
import pytest
from drawn import EVERY, choices
from duties import AXIS, CONVEYOR, SPUR, WORM
from gearwright.export.bom import bom_bytes, structure_bytes
from gearwright.export.product.numbering import product_of
from gearwright.export.product.stock import stock_for
from gearwright.export.subject import Subject
from gearwright.geometry.milled import housing_solid
from gearwright.records.register import revision_after


def product(duty, **changes):
    return product_of(Subject.of(gw.select(gw.read_duty(duty, **changes))))


def rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def ordered(lines):
    """What a buyer gets who adds up the lines."""
    return sum((Counter({e["order_code"]: int(e["quantity"])}) for e in lines), Counter())


@pytest.mark.parametrize("scope", ["gears", "shafts"])
def test_a_set_with_one_order_code_is_ordered_once(scope):
    duty = WORM | {"catalog": "cavex", "scope": scope}
    code, lines = gw.select(duty).selected.code, rows(bom_bytes(product(duty)))
    assert ordered(lines)[code] == 1
    members = [each for each in lines if each["description"].startswith(("Worm m", "Worm wheel"))]
    assert [each["order_code"] for each in members] == ["", ""]
    assert all(float(each["mass_kg"]) > 0 for each in members)


def test_two_equal_sets_in_series_are_ordered_twice():
    duty = WORM | {"output_speed": 15, "stages": 2, "part": "CMRE 100/8.75 + CMRE 100/8.75"}
    assert ordered(rows(bom_bytes(product(duty))))["CMRE 100/8.75"] == 2


def test_two_equal_gears_are_one_line():
    (line,) = rows(bom_bytes(product(SPUR | {"ratio": 1})))
    assert line["quantity"] == "2"


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_every_solid_is_in_the_tree_once(kind, scope):
    for _, found in choices(5, kind, scope):
        subject = Subject.of(found)
        top = product_of(subject).top
        placed = [b.name for _, _, link in top.walk() for place in link.places for b in place]
        assert sorted(placed) == sorted(body.name for body in subject.bodies)
        for article, quantity in top.exploded().items():
            assert quantity == len(article.places) or not article.places


@pytest.fixture(scope="module")
def conveyor():
    return product(CONVEYOR, number="GB-100")


@pytest.mark.xdist_group("conveyor's tree")
class TestTheConveyor:
    def test_it_is_put_together_from_a_housing_and_two_shafts(self, conveyor):
        tree = rows(structure_bytes(conveyor))
        assert [(e["level"], e["parent"], e["number"]) for e in tree[:1]] == [("0", "", "GB-100")]
        assemblies = {e["number"]: e["name"] for e in tree[1:] if e["supply"] == "assembled"}
        inside = {
            name: " ".join(e["name"] for e in tree if e["parent"] == number)
            for number, name in assemblies.items()
        }
        assert all(word in inside["Housing and lid, bored together"] for word in ("Lid", "pin"))
        assert all(word in inside["Worm with its bearings"] for word in ("Worm m", "bearing"))
        assert "Worm wheel" in inside["Wheel shaft with its bearings"]

    def test_an_assemblys_mass_is_that_of_its_rows(self, conveyor):
        tree = rows(structure_bytes(conveyor))
        for parent in (each for each in tree if each["supply"] == "assembled"):
            below = (e for e in tree if e["parent"] == parent["number"] and e["mass_kg"])
            total = sum(float(each["quantity"]) * float(each["mass_kg"]) for each in below)
            assert float(parent["mass_kg"]) == pytest.approx(total)

    def test_it_lists_its_oil_and_what_the_user_supplies(self, conveyor):
        tree, values = rows(structure_bytes(conveyor)), gw.select(CONVEYOR).selected.values
        (oil,) = (each for each in tree if each["unit"] == "l")
        assert f"ISO VG {values['oil_viscosity_grade']:g}" in oil["name"]
        assert float(oil["quantity"]) == pytest.approx(values["oil_quantity_l"], rel=0.05)
        assert "GB-100-MOTOR" in [e["number"] for e in tree if e["supply"] == "by user"]
        assert ordered(rows(bom_bytes(conveyor)))[""] > 0  # each quantity is still a whole number

    def test_each_made_part_fits_into_its_stock(self, conveyor):
        for article in (each for each in conveyor.articles if each.supply == "made"):
            sizes = [float(word) for word in article.stock.split() if word[0].isdigit()]
            if article.stock.startswith("Block"):
                box = housing_solid(article.places[0][0].part).BoundingBox()
                spare = [a - b for a, b in zip(sizes, (box.xlen, box.ylen, box.zlen), strict=True)]
                assert spare == pytest.approx([4, 4, 4], abs=1)
            else:
                assert 1 < sizes[0] - 2 * article.places[0][0].part.turning.radius < 15


def test_a_finished_part_has_its_stock_part_below_it():
    tree = rows(structure_bytes(product(AXIS | {"scope": "shafts", "number": "L-1"})))
    wheel = next(each for each in tree if each["name"].startswith("Worm wheel"))
    (blank,) = (each for each in tree if each["parent"] == wheel["number"])
    assert (wheel["supply"], wheel["order_code"]) == ("finished", "")
    assert (blank["supply"], blank["number"][:4], blank["maker"]) == ("bought", "245 ", "ATLANTA")


def test_the_stock_of_own_gears():
    def stock(part):
        return [stock_for((body,)) for body in Subject(part).bodies]

    # The tips are (20 + 2) * 2 = 44 mm, and 2 % and 2 mm more is 46.9.
    assert stock(gw.SpurGear(module=2, teeth=20, face_width=15)) == ["Round bar 48 x 19"]
    assert stock(gw.SpurGear(module=10, teeth=40, face_width=80)) == ["Round blank 440 x 88"]
    assert stock(gw.Rack(module=2, length=500, height=25)) == ["Flat bar 24 x 29 x 504"]


def test_revisions_leave_out_the_letters_of_asme_y14_35():
    letters = [revision_after(None)]
    while len(letters) < 22:
        letters.append(revision_after(letters[-1]))
    assert letters == [*"ABCDEFGHJKLMNPRTUVWY", "AA", "AB"]
