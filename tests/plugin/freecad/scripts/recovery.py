"""Each way in which a drive can lose its Python, its builder or its parts, under freecadcmd."""

import shutil
from functools import lru_cache
from pathlib import Path

import FreeCAD
from freecad import gearwright
from freecad.gearwright.client import PREFERENCES
from steps import (
    ROOT,
    change_without_the_workbench,
    near,
    new_drive,
    old_drive,
    parts_of,
    refusal,
    reopened,
    run,
    settled,
    tip_diameter,
)

SETTINGS = FreeCAD.ParamGet(PREFERENCES)
IS_FROM_1_1 = tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1)
OVERLOAD = {"Drive.OutputTorque": "5000 Nm"} if IS_FROM_1_1 else {"Drive.OutputTorqueNm": 5000}


@lru_cache(maxsize=None)
def template():
    """A file with a drive for 50 N·m. Without teeth it is quick to build."""
    doc, drive = new_drive(output_torque=50)
    drive.detail = "envelope"
    return reopened(settled(doc), "template.FCStd").FileName


def opened(path):
    doc = FreeCAD.openDocument(path)
    doc.UndoMode = 1
    return doc, doc.Drive


def copy_of(path, name):
    return str(shutil.copy(path, Path(f"{name}.FCStd").absolute()))


def small_drive():
    return opened(copy_of(template(), f"small_{len(FreeCAD.listDocuments())}"))


@lru_cache(maxsize=None)
def files_from_elsewhere():
    """By name. One run of the other FreeCAD changes them all."""
    doc = FreeCAD.newDocument()
    gearwright.add_part(doc, "22 30 025").detail = "envelope"
    gearwright.add_drive(doc, {"kind": "own-gear", "module": 2, "teeth": 20})
    parts = reopened(settled(doc), "parts.FCStd").FileName
    doc, gearbox = opened(copy_of(ROOT / "tests/fixtures/format-2/own.FCStd", "gearbox"))
    gearwright.add_cavity(gearbox)
    doc.save()
    first, second = (ROOT / f"tests/fixtures/format-{n}/drive.FCStd" for n in (1, 2))
    jobs = {
        "moved": (template(), {"Drive.Placement": [50, 0, 0]}),
        "edited": (template(), OVERLOAD),
        "scripted": (template(), {"Drive.output_torque": 30, "Drive.Ratio": 30}),
        "merged": (template(), {"Drive.output_torque": 5000}),
        "linked": (template(), {"Drive.output_torque": 5000}),
        "finished": (parts, {"StockPart.Bore": 25, "Drive.Teeth": 30}),
        "cavity": (doc.FileName, {}),
        "version_1": (first, {"Drive.output_torque": 5000}),
        "version_2": (second, {"Drive.OutputTorqueNm": 5000}),
    }
    files = {name: copy_of(source, name) for name, (source, _) in jobs.items()}
    change_without_the_workbench({files[name]: changes for name, (_, changes) in jobs.items()})
    return files


def says_that_it_passes(drive):
    """The advice after a failure may name another drive that would."""
    return " passes" in drive.Status.partition(". ")[0]


def recompute_after_damage(doc):
    """Without its window, FreeCAD 1.1 lets the workbench repair only when a recompute has ended."""
    doc.recompute()
    if IS_FROM_1_1:
        doc.recompute()


def is_out_of_date(drive):
    is_marked = any("Touched" in each.State for each in drive.Document.Objects)
    return drive.Status.startswith("Out of date") and is_marked


def assert_nothing_fits(drive):
    drive.Document.recompute()
    assert "Nothing fits" in drive.getStatusString(), drive.getStatusString()
    assert drive.Status.startswith("Nothing fits"), drive.Status


def assert_alive(drive):
    """Its verdict follows the duty, and its parts follow the verdict."""
    drive.output_torque = 5000
    assert not says_that_it_passes(drive)
    assert_nothing_fits(drive)
    drive.output_torque, drive.detail = 120, "envelope"
    settled(drive.Document)
    assert "passes; torque: 120 " in drive.Status, drive.Status
    is_part = drive.TypeId == "App::Part"
    near_by = drive.Group if is_part else drive.InList
    parts = [each for each in set(near_by) if getattr(each, "Owner", None) is drive]
    held = [solid for each in parts if hasattr(each, "Key") for solid in each.Shape.Solids]
    assert len(held) == len(drive.Shape.Solids)
    assert all(any(map(solid.isPartner, held)) for solid in drive.Shape.Solids)
    assert not is_part or drive.Omitted == []


def step_a_sound_document_opens_with_nothing_to_do():
    doc, drive = small_drive()
    assert says_that_it_passes(drive)
    assert doc.recompute() == 0


def step_a_drive_that_was_moved_without_the_workbench_revives():
    doc, drive = opened(files_from_elsewhere()["moved"])
    assert "passes; torque: 50 " in drive.Status
    settled(doc)
    near(drive.Shape.Placement.Base.x, 50)
    assert_alive(drive)
    assert "passes; torque: 120 " in reopened(doc, "revived.FCStd").Drive.Status


def step_a_duty_that_was_edited_without_the_workbench_loses_its_verdict():
    for name in ("edited", "version_1", "version_2"):
        _, drive = opened(files_from_elsewhere()[name])
        assert is_out_of_date(drive), (name, drive.Status)
        near(drive.output_torque, 5000)
        assert "in error" in refusal(lambda: gearwright.export_step(drive, "wrong.step"))  # noqa: B023
        assert_nothing_fits(drive)
        assert_alive(drive)


def step_of_a_keys_two_properties_the_edited_one_counts():
    doc, drive = opened(files_from_elsewhere()["scripted"])
    settled(doc)
    assert (drive.required_torque_Nm, drive.ratio, drive.OutputSpeedRpm) == (30, 30, 0)


def step_a_catalogue_part_and_an_own_gear_revive():
    doc, gear = opened(files_from_elsewhere()["finished"])
    assert is_out_of_date(gear)
    assert is_out_of_date(doc.StockPart)
    settled(doc)
    assert doc.StockPart.bore_mm == 25
    near(tip_diameter(parts_of(gear)["gear"]), 64)


def step_a_cavity_follows_its_drive_again():
    doc, drive = opened(files_from_elsewhere()["cavity"])
    drive.Placement.Base.x = 50
    near(settled(doc).Cavity.Placement.Base.x, 50)


def step_a_merged_or_linked_drive_revives():
    doc = FreeCAD.newDocument()
    doc.mergeProject(files_from_elsewhere()["merged"])
    doc.recompute()
    assert not says_that_it_passes(doc.Drive)
    assert_nothing_fits(doc.Drive)
    linked = files_from_elsewhere()["linked"]
    source, assembly = FreeCAD.openDocument(linked), FreeCAD.newDocument()
    assembly.saveAs(str(Path("assembly.FCStd").absolute()))
    assembly.addObject("App::Link", "Link").LinkedObject = source.Drive
    assembly.save()
    for each in (assembly, source):
        FreeCAD.closeDocument(each.Name)
    assert is_out_of_date(FreeCAD.openDocument("assembly.FCStd").Link.LinkedObject)


def step_a_gear_is_the_base_of_a_body():
    """As FreeCAD's command does it. In a document of 0.2 that takes all parts out of the drive."""
    stored = copy_of(ROOT / "tests/fixtures/format-2/drive.FCStd", "stored_base")
    for doc, drive in (small_drive(), opened(stored)):
        body = doc.addObject("PartDesign::Body", "Body")
        drive.removeObject(doc.worm)
        body.BaseFeature = doc.worm
        drive.addObject(body)
        doc.Duty.touch()
        doc.recompute()
        assert doc.worm in drive.Group
        assert_alive(drive)
        near(body.Shape.Volume, doc.worm.Shape.Volume)
        near((body.Shape.BoundBox.Center - doc.worm.Shape.BoundBox.Center).Length, 0)


def step_parts_that_are_dragged_away_go_back():
    doc, drive = small_drive()
    outer, folder = doc.addObject("App::Part", "Outer"), doc.addObject("App::DocumentObjectGroup")
    outer.addObject(doc.wheel)
    for each in (doc.Duty, doc.wheel_front):
        drive.removeObject(each)
        folder.addObject(each)
    count = len(doc.Objects)
    assert_alive(drive)
    assert (outer.Group, folder.Group) == ([], [])
    assert doc.wheel_front in drive.Group
    assert len([each for each in doc.Objects if not hasattr(each, "AxisOf")]) <= count


def step_a_deleted_builder_is_replaced():
    doc, drive = small_drive()
    wheel = doc.wheel
    doc.openTransaction("delete")
    doc.removeObject("Duty")
    recompute_after_damage(doc)
    assert drive.isValid()
    doc.commitTransaction()
    doc.undo()
    assert_alive(drive)
    doc.removeObject("Duty")
    drive.output_torque = 30
    drive.recompute()
    assert "passes; torque: 30 " in drive.Status
    assert_alive(drive)
    assert (parts_of(drive)["wheel"], len(doc.findObjects("App::FeaturePython"))) == (wheel, 1)


def step_cut_links_and_a_removed_expression_are_restored():
    doc, drive = small_drive()
    doc.Duty.Owner = doc.wheel.Owner = doc.worm.Builder = None
    drive.setExpression("Check", None)
    assert_alive(drive)


def step_a_copy_without_its_contents_gets_its_own():
    doc, drive = small_drive()
    for target in (doc, FreeCAD.newDocument()):
        assert_alive(target.copyObject(drive, False))
        assert "passes; torque: 50 " in drive.Status
        assert drive.isValid()


def step_the_copy_of_one_gear_stays_outside():
    doc, drive = small_drive()
    copy = doc.copyObject(doc.wheel, True)
    assert_alive(drive)
    assert copy not in drive.Group


def step_deleted_properties_come_back_or_put_it_in_error():
    doc, drive = small_drive()
    for name in ("input_speed", "Request", "Status", "Omitted", "Check", "centre_distance_mm"):
        assert drive.removeProperty(name)
    recompute_after_damage(doc)
    assert (drive.input_speed, drive.centre_distance_mm > 0) == (1500, True)
    assert_alive(drive)
    drive.removeProperty("Form")
    recompute_after_damage(doc)
    assert "Insert the drive again" in drive.getStatusString()
    assert not says_that_it_passes(drive)


def step_a_drive_that_cannot_be_restored_is_in_error():
    doc, drive = small_drive()
    layout, drive.Layout = drive.Layout, "damaged"
    recompute_after_damage(doc)
    assert not drive.isValid()
    assert not says_that_it_passes(drive)
    drive.Layout = layout
    assert_alive(drive)


def step_no_verdict_shows_while_recomputes_are_skipped():
    for doc, drive in (small_drive(), old_drive()):
        doc.RecomputesFrozen = True
        drive.input_angle = 10
        assert "passes" in drive.Status
        drive.output_torque = 5000
        assert is_out_of_date(drive)


def step_undoing_an_input_alone_withdraws_the_verdict():
    doc, drive = small_drive()
    doc.openTransaction("torque")
    drive.output_torque = 5000
    doc.commitTransaction()
    assert_nothing_fits(drive)
    doc.undo()
    assert "Nothing fits" not in drive.Status
    assert "passes; torque: 50 " in settled(doc).Drive.Status
    doc.redo()
    assert not says_that_it_passes(drive)
    assert_nothing_fits(drive)


def step_a_drive_that_feeds_another_leaves_no_old_verdict():
    doc, first = small_drive()
    second = doc.copyObject(first, True)
    doc.addObject("Spreadsheet::Sheet", "Data").set("A1", "50")
    first.setExpression("output_torque", "Data.A1")
    second.setExpression("output_torque", "Drive.required_torque_Nm")
    settled(doc)
    doc.Data.set("A1", "30")
    doc.recompute()
    assert second.Status.startswith("Out of date") or "torque: 30 " in second.Status
    assert "passes; torque: 30 " in settled(doc).getObject(second.Name).Status


def step_a_drive_tries_again_when_the_worker_is_back():
    doc, drive = small_drive()
    SETTINGS.SetString("Interpreter", "/no/such/python")
    drive.output_torque = 30
    doc.recompute()
    SETTINGS.RemString("Interpreter")
    doc = reopened(doc, "no_worker.FCStd")
    assert not doc.Drive.isValid()
    assert "cannot start" in doc.Drive.Status
    assert "passes; torque: 30 " in settled(doc).Drive.Status


run(globals())
