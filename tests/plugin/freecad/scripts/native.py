"""A drive as the rest of FreeCAD sees it, under freecadcmd."""

import re
import shutil
from pathlib import Path

import FreeCAD
import Import
import Part
from FreeCAD import Placement, Rotation, Vector
from freecad import gearwright
from steps import (
    IS_1X,
    ROOT,
    attach,
    near,
    new_drive,
    old_drive,
    parts_of,
    refusal,
    reopened,
    run,
    settled,
)

MOVED = Placement(Vector(300, 0, 0), Rotation(Vector(0, 0, 1), 90))


def link_to(obj):
    link = obj.Document.addObject("App::Link", "Link")
    link.LinkedObject = obj
    return link


def step_it_has_a_shape_for_links_exports_and_techdraw():
    doc, drive = new_drive()
    link, page = link_to(drive), doc.addObject("TechDraw::DrawPage", "Page")
    view = doc.addObject("TechDraw::DrawViewPart", "View")
    page.Template = doc.addObject("TechDraw::DrawSVGTemplate", "Template")
    page.addView(view)
    drive.detail, view.Source = "envelope", [drive]
    settled(doc)
    for each in (drive, link):
        near(Part.getShape(each).Volume, drive.Shape.Volume)
    Import.export([drive], "export.step")
    products = re.findall(r"PRODUCT\('(.*?)'", Path("export.step").read_text())
    assert {"45 06 015 worm set", "145 06 015 worm", "245 06 015 wheel"} <= set(products)
    assert len(Part.read("export.step").Solids) == 3
    import TechDraw

    assert len(TechDraw.projectEx(Part.getShape(view.Source[0]))[0].Edges) > 5


def step_a_power_takes_the_torques_place_and_a_belt_gets_its_arrow():
    doc, drive = new_drive()
    drive.show_loads = True
    settled(doc)
    arrows = len(parts_of(drive)["loads"].Shape.Solids)
    drive.input_power, drive.output_force = 2.2, 1500
    settled(doc)
    near(drive.input_power_kW, 2.2)
    assert len(parts_of(drive)["loads"].Shape.Solids) > arrows


def step_two_stages_are_one_drive():
    doc, drive = new_drive()
    drive.stages, drive.output_speed = 2, 1.5
    settled(doc)
    second = parts_of(drive)["stage_2_worm"].Shape.CenterOfMass
    assert abs(second.x) + abs(second.y) < 1 < second.z
    assert drive.stage_2_bearing_IV_radial_N > 0
    assert doc.bearing_IV_place.Placement != doc.stage_2_bearing_IV_place.Placement


def step_a_scope_adds_shafts_and_bearings_and_takes_them_away():
    doc, drive = new_drive(bearing_I=None, bearing_II=None, bearing_III=None, bearing_IV=None)
    drive.scope, drive.input_angle, drive.number = "shafts", 40, "GB-5"
    settled(doc)
    parts = parts_of(drive)
    assert parts["bearing_I"].OrderCode == parts["bearing_I"].PartNumber != ""
    shaft = parts["wheel_shaft"]
    assert (shaft.PartNumber, shaft.Revision) == (f"GB-5-{shaft.Item:02}", "draft")
    assert drive.bearing_I_life_h >= 10000
    near(parts["bearing_II"].Shape.CenterOfMass.y, -100)
    near(parts["key_wheel"].Shape.common(parts["wheel_shaft"].Shape).Volume, 0)
    drive.scope = "gears"
    settled(doc)
    assert "bearing_I" not in parts_of(drive)


def step_a_gearbox_and_a_cavity_that_follows_it():
    free = dict.fromkeys(("bearing_I", "bearing_II", "bearing_III", "bearing_IV"))
    doc, drive = new_drive(**free, scope="gearbox", output_torque=30)
    drive.detail, cavity = "envelope", gearwright.add_cavity(drive)
    settled(doc)
    small = cavity.Shape.Volume
    drive.output_torque, drive.Placement = 120, MOVED
    settled(doc)
    assert cavity.Shape.Volume > 2 * small
    near(
        (cavity.Placement.multVec(Vector(9, 9, 9)) - MOVED.multVec(Vector(9, 9, 9))).Length, 0, 1e-9
    )
    assert parts_of(drive)["lid"].Shape.isValid()
    drive.scope = "gears"
    doc.recompute()
    assert "needs bearings" in cavity.getStatusString()
    assert "needs bearings" in refusal(lambda: gearwright.add_cavity(drive))
    assert "in error" in refusal(lambda: gearwright.add_cavity(new_drive(output_torque=1e5)[1]))


def step_no_label_becomes_another_order_code():
    doc = FreeCAD.newDocument()
    gears = [gearwright.add_part(doc, "22 20 012") for _ in range(3)]
    doc.copyObject(gears[0], True)
    labels = " ".join(each.Label for each in doc.Objects)
    assert re.findall(r"22 20 \d+", labels) == ["22 20 012"] * 8


def step_a_copy_is_a_drive_of_its_own():
    doc, drive = new_drive()
    copy = doc.copyObject(drive, True)
    copy.output_torque = 400
    settled(doc)
    assert (drive.code, copy.code, copy.Omitted) == ("45 06 015", "45 07 015", [])
    assert [parts_of(each)["worm"].OrderCode for each in (drive, copy)] == [
        "145 06 015",
        "145 07 015",
    ]


def step_it_moves_as_one_in_a_part():
    for doc, drive in (new_drive(output_torque=50), old_drive()):
        outer = doc.addObject("App::Part", "Outer")
        outer.addObject(drive)
        outer.Placement = MOVED
        drive.output_torque = 400
        settled(doc)
        assert len(Part.getShape(outer).Solids) == 3
        for solid in Part.getShape(outer).Solids[1:]:
            near((solid.CenterOfMass - MOVED.Base).Length, 0, 1)
        near(doc.worm_axis.getGlobalPlacement().Base.x, 425)


def step_references_to_faces_outlive_a_change_of_size():
    doc, drive = new_drive(output_torque=50)
    wheel = parts_of(drive)["wheel"]
    sketch = attach(doc.addObject("Sketcher::SketchObject", "Sketch"), (wheel, "Face3"), "FlatFace")
    link = link_to(wheel)
    for torque, keyway, solids in ((50, False, 1), (150, True, 2), (400, False, 2), (50, True, 1)):
        drive.output_torque, drive.keyway = torque, keyway
        settled(doc)
        near(sketch.Placement.Base.z, wheel.Shape.BoundBox.ZMax, 1e-3)
        near(sketch.Placement.Rotation.multVec(Vector(0, 0, 1)).z, 1, 1e-9)
        assert len(Part.getShape(link).Solids) == solids


def step_references_in_an_old_document_stay_on_their_faces():
    doc, drive = old_drive()
    front = doc.wheel_hub, "Face8"
    sketch = attach(doc.addObject("Sketcher::SketchObject", "Sketch"), front, "FlatFace")
    drive.output_torque = 400
    settled(doc)
    near(sketch.Placement.Base.z, doc.wheel_hub.Shape.BoundBox.ZMax, 1e-3)


def step_datums_stand_on_hub_faces_shaft_ends_and_bearings():
    doc, drive = new_drive()
    assert doc.bearing_I_place.Placement.Base == Vector(-60, -100, 0)
    assert doc.bearing_IV_place.Placement.Base == Vector(0, 0, 50)
    drive.output_torque = 400
    settled(doc)
    worm, wheel = (parts_of(drive)[key].Shape.BoundBox for key in ("worm", "wheel"))
    near(doc.wheel_front.Placement.Base.z, wheel.ZMax, 1e-3)
    near(doc.worm_long_end.Placement.Base.x, worm.XMax, 1e-3)
    near(doc.worm_short_end.Placement.Rotation.multVec(Vector(0, 0, 1)).x, -1, 1e-9)


def step_a_deleted_part_takes_its_datums_and_stays_away():
    doc, drive = new_drive()
    doc.removeObject("worm")
    doc.recompute()
    drive.output_torque = 400
    settled(doc)
    assert (drive.Omitted, [o.Name for o in doc.Objects if "worm" in o.Name]) == (["worm"], [])
    drive.Omitted = []
    settled(doc)
    assert parts_of(drive)["worm"].OrderCode == "145 07 015"


def step_parts_carry_their_material():
    doc = reopened(new_drive()[0], "materials.FCStd")
    assert (doc.worm.MadeOf, doc.wheel.MadeOf) == ("hardened steel", "bronze and GG-20")
    if IS_1X:
        assert doc.wheel.ShapeMaterial.Name == "bronze"
        density = FreeCAD.Units.Quantity(doc.wheel.ShapeMaterial.PhysicalProperties["Density"])
        near(density.getValueAs("kg/m^3").Value, 8800)


def step_converting_keeps_what_refers_to_an_old_drive():
    doc, old = old_drive()
    box = attach(doc.addObject("Part::Box", "Box"), (doc.worm_axis, ""))
    box.setExpression("Length", "Drive.centre_distance_mm")
    sketches = [
        attach(doc.addObject("Sketcher::SketchObject", "Sketch"), face, "FlatFace")
        for face in ((doc.wheel_hub, "Face8"), (doc.wheel, "Face3"))
    ]
    sheet, link = doc.addObject("Spreadsheet::Sheet", "Data"), link_to(doc.wheel)
    sheet.set("A1", f"=<<{old.Label}>>.bearing_I_axial_N")
    gearwright.add_drawing(old)
    settled(doc)
    heights = [sketch.Placement.Base.z for sketch in sketches]
    old.Placement = MOVED
    assert "would not follow" in refusal(lambda: gearwright.convert(old))
    old.Placement = Placement()
    doc.openTransaction("convert")
    new = gearwright.convert(old)
    doc.commitTransaction()
    assert (new.TypeId, new.Name, new.code) == ("App::Part", "Drive", "45 06 015")
    assert [sketch.Placement.Base.z for sketch in sketches] == heights
    doc.undo()
    assert doc.Drive.TypeId == "App::GeometryPython"
    doc.redo()
    doc.Drive.output_torque = 400
    settled(doc)
    assert (box.Length.Value, box.Placement.Base.y) == (125, -125)
    near(sheet.A1, 2000 * 400 / 187)
    assert len(Part.getShape(link).Solids) == 2
    assert "145 07 015" in Path(doc.Drawing.PageResult).read_text(encoding="utf-8")


def step_own_gears_are_parametric():
    doc = FreeCAD.newDocument()
    for kind, sizes in (
        ("own-worm", {"axial_module": 2.5, "starts": 1, "teeth": 30}),
        ("own-rack", {"module": 2, "length": "4 in", "helix_angle": 10}),
        ("own-gear", {"module": 2, "teeth": 20, "no_bore": True}),
    ):
        own = gearwright.add_drive(doc, {"kind": kind, **sizes})
        assert own.isValid(), own.Status
    name = own.Name
    doc = reopened(doc, "own.FCStd")
    own = doc.getObject(name)
    own.teeth, own.diametral_pitch = 8, 7
    settled(doc)
    near(own.tip_diameter_mm, 36.286, 1e-3)
    near(own.Shape.optimalBoundingBox().YLength, 36.286, 0.02)
    gearwright.export_step(own, "own.step")
    assert "needs a drive" in refusal(lambda: gearwright.add_cavity(own))
    assert "must be at most" in refusal(
        lambda: gearwright.add_drive(
            doc, {"kind": "own-gear", "module": 1, "teeth": 20, "chamfer": 5}
        )
    )


def step_a_stored_gearbox_and_own_gear_open_and_change():
    shutil.copy(ROOT / "tests/fixtures/format-2/own.FCStd", "stored.FCStd")
    doc = FreeCAD.openDocument(str(Path("stored.FCStd").absolute()))
    assert parts_of(doc.Drive)["lid"].Shape.isValid()
    doc.Drive001.teeth = 30
    settled(doc)
    near(doc.Drive001.tip_diameter_mm, 64)


def step_part_files_serve_as_codes():
    path = str(ROOT / "examples/parts/rotator.toml")
    doc, drive = new_drive(part=path, catalog=None, output_torque=15, output_speed=50)
    assert "rotator.toml" not in drive.part
    near(drive.selected_ratio, 30)
    near(gearwright.add_part(doc, path).lead_mm, 7.854, 1e-3)


def step_planets_go_round_and_a_bevel_pinion_stands_at_its_angle():
    path = str(ROOT / "examples/parts/planetary.toml")
    doc = FreeCAD.newDocument()
    duty = {"kind": "spur", "input_torque": 10, "input_speed": 500}
    drive = gearwright.add_drive(doc, {**duty, "part": path})
    drive.input_angle = 360
    settled(doc)
    near(parts_of(drive)["planet"].Placement.Base.x, -42)
    pair = gearwright.add_part(doc, path.replace("planetary", "bevel"))
    near(parts_of(pair)["pinion"].Placement.Base.y, -50.16, 0.01)


run(globals())
