"""What a PDM system and a supplier find in the STEP files, as steputils and OCCT read them."""

from collections import Counter

import cadquery as cq
import gearwright as gw
import pytest
from duties import RACK, SPUR, WORM
from gearwright.export.product.numbering import Issue, numbered
from gearwright.export.scene import Scene
from gearwright.export.step.products import part_step, product_step
from gearwright.export.subject import Subject
from gearwright.geometry.tolerances import toleranced
from measuring.step import Step
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_Dimension, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


def issued(duty):
    return Scene(Subject.of(numbered(gw.select(duty), issue=Issue("First", {}))))


def file_of(scene, key):
    (article,) = (each for each in scene.product.articles if each.key == key)
    return part_step(scene.product, scene.assembly, article)


@pytest.fixture(scope="module")
def scene():
    return issued(WORM | {"output_torque": 60, "scope": "gearbox", "number": "GB-7"})


@pytest.fixture(scope="module")
def whole(scene, tmp_path_factory):
    path = tmp_path_factory.mktemp("gearbox") / "drive.step"
    return gw.export_step(scene.subject.result, path, "envelope")


@pytest.mark.xdist_group("gearbox in STEP")
class TestAGearbox:
    def test_ids_versions_and_tree_are_those_of_the_structure(self, scene, whole):
        step, product = Step(whole.read_bytes()), scene.product
        usages = step.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE").values()
        links = Counter((step.identity(each[3]), step.identity(each[4])) for each in usages)

        def identity(article):
            return product[article].number, product[article].revision

        expected = {
            (identity(parent), identity(link.article)): link.quantity
            for _, parent, link in product.top.walk()
            if link.places or link.article.supply == "assembled"
        }
        assert {
            k: v for k, v in links.items() if not k[1][0].endswith((" rim", " hub"))
        } == expected
        ids = [each[0] for each in step.all("PRODUCT").values()]
        assert len(ids) == len(set(ids))
        assert step.identity(next(iter(step.all("PRODUCT_DEFINITION")))) == ("GB-7", "A")

    def test_each_bearings_loads_are_on_its_occurrence(self, scene, whole):
        step, values = Step(whole.read_bytes()), scene.subject.candidate.values
        usages = {
            e[1]: (ref, e[4]) for ref, e in step.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE").items()
        }
        for name in ("bearing_I", "bearing_III"):
            occurrence, product = usages[name]
            load = step.properties(occurrence)[f"{name}_radial_N"][1].param
            assert load == values[f"{name}_radial_N"]
            assert not any("radial_N" in key for key in step.properties(product))

    def test_read_attributes_gives_what_it_gives_for_the_flat_assembly(
        self, scene, whole, tmp_path
    ):
        flat = gw.export_step(gw.build(scene.subject.result, "envelope"), tmp_path / "flat.step")
        nested = gw.read_attributes(whole)
        assert next(iter(nested.values()))["part_number"] == "GB-7"
        for attributes in nested.values():
            del attributes["part_number"]
            attributes.pop("revision", None)
        assert nested == gw.read_attributes(flat)

    def test_every_solid_lies_where_the_flat_assembly_has_it(self, scene, whole):
        built = gw.build(scene.subject.result, "envelope").toCompound()
        left = [each.Center() for each in built.Solids()]
        for solid in cq.importers.importStep(str(whole)).val().Solids():
            centre = solid.Center()
            distances = [(each - centre).Length for each in left]
            assert min(distances) < 0.005
            del left[distances.index(min(distances))]
        assert not left

    def test_the_validation_properties_of_a_shim_are_those_of_its_formula(self, scene):
        step, shim = Step(file_of(scene, "shim_I")), scene.assembly.objects["shim_I"].metadata
        circles = shim["outside_diameter_mm"] ** 2 - shim["diameter_mm"] ** 2
        holes = next(e.part.holes for e in scene.subject.bodies if e.name == "shim_I")
        face = 3.14159265 / 4 * (circles - holes * shim["hole_mm"] ** 2)
        found = step.properties(next(iter(step.all("PRODUCT_DEFINITION_SHAPE"))))
        assert found["volume"][1].param == pytest.approx(face * shim["width_mm"])
        assert found["surface area"][1].param == pytest.approx(2 * face, rel=0.15)
        assert found["centroid"][1] == pytest.approx((0, 0, shim["width_mm"] / 2))
        material = step.properties(next(iter(step.all("PRODUCT_DEFINITION"))))
        assert (material["material name"][0], material["density"][1].param) == ("steel", 7.85)

    def test_the_wholes_centroid_is_that_of_its_solids(self, whole):
        step, read = Step(whole.read_bytes()), cq.importers.importStep(str(whole)).val()
        found = step.properties(next(iter(step.all("PRODUCT_DEFINITION_SHAPE"))))
        assert found["volume"][1].param == pytest.approx(read.Volume(), rel=1e-4)
        assert found["centroid"][1] == pytest.approx(read.Center().toTuple(), abs=0.05)

    def test_a_shaft_has_its_fits_and_its_run_outs_against_both_bearing_seats(self, scene):
        step, steps = Step(file_of(scene, "wheel_shaft")), scene.subject.drive.lines[1].shaft.steps
        assert step.fits() == {(each.diameter, each.fit) for each in steps if each.fit}
        assert sorted(each[4] for each in step.all("DATUM").values()) == ["A", "B"]
        seats = {each.diameter / 2 for each in steps if each.use == "bearing"}
        assert set().union(*map(step.radii, step.all("DATUM_FEATURE"))) == seats
        run_outs = step.all("CIRCULAR_RUNOUT_TOLERANCE").values()
        end = next(each for each in run_outs if step.radii(each[3]) == {steps[-1].diameter / 2})
        common = step[step[end[4][0]][4][0]][4]
        assert step[end[2]][0].param == 0.02
        assert [step[step[each][4]][4] for each in common.param] == ["A", "B"]

    def test_the_housing_has_its_bores(self, scene):
        step, casing = Step(file_of(scene, "housing")), scene.subject.drive.casing
        assert step.fits() == {
            (d, "H7") for d in (*(e.diameter for e in casing.bores), casing.dowel)
        }
        assert len(step.all("COAXIALITY_TOLERANCE")) == 2

    def test_occt_reads_each_size_on_a_face_of_that_size(self, scene, tmp_path):
        (path := tmp_path / "shaft.step").write_bytes(file_of(scene, "wheel_shaft"))
        document, reader = TDocStd_Document(TCollection_ExtendedString("")), STEPCAFControl_Reader()
        reader.ReadFile(str(path))
        assert reader.Transfer(document)
        pmi = XCAFDoc_DocumentTool.DimTolTool_s(document.Main())
        pmi.GetDimensionLabels(sizes := TDF_LabelSequence())
        pmi.GetGeomToleranceLabels(tolerances := TDF_LabelSequence())
        body = next(each for each in scene.subject.bodies if each.name == "wheel_shaft")
        assert sizes.Length() == sum(bool(each.fit and each.diameter) for each in toleranced(body))
        assert tolerances.Length() == sum(bool(each.control) for each in toleranced(body))
        for label in sizes:
            pmi.GetRefShapeLabel_s(label, faces := TDF_LabelSequence(), TDF_LabelSequence())
            face = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(faces.First()))
            size = XCAFDoc_Dimension.Set_s(label).GetObject().GetValue()
            assert size == pytest.approx(face.BoundingBox().xlen, abs=0.06)

    def test_every_made_part_gets_a_file_without_loads(self, scene):
        for article in (each for each in scene.product.articles if each.has_files):
            content = part_step(scene.product, scene.assembly, article)
            assert f"PRODUCT('{scene.product[article].number}'".encode() in content
            assert b"radial_N" not in content


def test_a_key_that_lies_on_two_diameters_is_one_product_in_both_places(tmp_path):
    result = gw.select(SPUR | {"scope": "shafts"})
    lines = list(result.selected.drive.lines)
    first = next(each for each in lines[0].fittings if each.role == "key_pinion")
    higher = first.part.model_copy(update={"floor": first.part.floor + 3})
    extra = first.model_copy(update={"role": "key_extra", "part": higher})
    lines[1] = lines[1].model_copy(update={"fittings": (*lines[1].fittings, extra)})
    scene = Scene(Subject(result.selected.drive.model_copy(update={"lines": tuple(lines)})))
    (path := tmp_path / "a.step").write_bytes(product_step(scene.product, scene.assembly))
    centres = [each.Center() for each in cq.importers.importStep(str(path)).val().Solids()]
    assert path.read_text().count(f"PRODUCT('{first.part.code}'") == 1
    for name in ("key_pinion", "key_extra"):
        assert min((scene.solid(name).Center() - each).Length for each in centres) < 1e-6


def test_a_round_rack_that_is_cut_has_the_fit_of_its_bar():
    scene = issued(RACK | {"rack_shape": "round", "stroke": 100, "number": "R-1"})
    rack = scene.subject.drive.rack
    (article,) = (each for each in scene.product.articles if each.key == "rack")
    scene.product.register.articles["rack"] = scene.product[scene.product.top]
    assert Step(part_step(scene.product, scene.assembly, article)).fits() == {
        (rack.diameter, rack.fit)
    }
