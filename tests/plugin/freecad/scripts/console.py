"""The objects, under freecadcmd."""

import os
import runpy
import signal
import sys
import time
from pathlib import Path

import FreeCAD
from FreeCAD import Placement, Rotation, Vector
from freecad import gearwright
from freecad.gearwright.client import PREFERENCES, worker
from steps import (
    DUTY,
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

SETTINGS = FreeCAD.ParamGet(PREFERENCES)


def step_change_save_reopen_and_export():
    doc, drive = new_drive(hours_per_day=0.1 + 0.2 / 7)
    assert (drive.code, drive.Label) == ("45 06 015", "45 06 015 worm set")
    near(drive.bearing_I_radial_N, 1200.0)
    near(drive.selected_ratio, 14.5)
    assert "ReadOnly" in drive.getEditorMode("bearing_I_radial_N")
    assert drive.Origins["permissible_torque_Nm"] == "derived"
    doc.saveAs(str(Path("first.FCStd").absolute()))
    drive.output_torque = 400
    doc.recompute()
    doc.saveAs(str(Path("drive.FCStd").absolute()))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(str(Path("drive.FCStd").absolute()))
    doc.Drive.touch()
    doc.recompute()
    assert (doc.Drive.code, doc.Drive.output_torque) == ("45 07 015", 400)
    assert all(each.isValid() for each in doc.Objects)
    assert len(doc.Drive.Shape.Solids) == 3
    assert doc.Drive.Shape.isValid()
    gearwright.export_step(doc.Drive, "drive.step")


def step_parts_and_what_is_attached_follow_the_size():
    doc, drive = new_drive(output_torque=50)
    assert set(parts_of(drive)) == {"worm", "wheel"}
    wheel, box = parts_of(drive)["wheel"], doc.addObject("Part::Box", "Box")
    attach(box, (doc.worm_axis, ""))
    for torque, size, count in ((220, 100, 3), (50, 63, 2)):
        drive.output_torque = torque
        settled(doc)
        assert (len(drive.Shape.Solids), parts_of(drive)["wheel"]) == (count, wheel)
        near(box.Placement.Base.y, -size)
        near(box.Placement.Rotation.multVec(Vector(0, 0, 1)).x, 1, 1e-9)
    drive.Placement = Placement(Vector(5, 0, 0), Rotation(Vector(0, 0, 1), 90))
    doc.recompute()
    near(box.Placement.Base.x, 68)
    near(drive.Shape.Solids[0].BoundBox.Center.x, 68, 1)


def step_the_input_angle_turns_it_without_the_worker():
    doc, drive = new_drive()
    worker.stop()
    drive.input_angle, drive.show_loads = 145, True
    doc.recompute()
    turned = parts_of(drive)["wheel"].Placement.Rotation.multVec(Vector(1, 0, 0))
    near(turned.y, -0.173648, 1e-6)  # 145° over 14.5, clockwise
    assert len(parts_of(drive)["loads"].Shape.Solids) == 2 * 8
    assert worker.process.popen.poll() is not None


def step_a_duty_that_nothing_meets_keeps_the_last_shape():
    doc, drive = new_drive()
    before = parts_of(drive)["worm"].Shape.BoundBox.XLength
    drive.output_torque = 1e5
    doc.recompute()
    assert not drive.isValid()
    assert "Nothing fits" in drive.Status
    assert "Nothing fits" in drive.getStatusString()
    assert parts_of(drive)["worm"].Shape.BoundBox.XLength == before
    assert "in error" in refusal(lambda: gearwright.export_step(drive, "wrong.step"))
    drive.output_torque = 220
    doc.recompute()
    assert drive.isValid()
    assert "passes" in drive.Status


def step_undo_and_redo():
    doc, drive = new_drive(output_torque=50)
    doc.openTransaction("torque")
    drive.output_torque = 220
    doc.recompute()
    doc.commitTransaction()
    for action, size, count in ((doc.undo, 63, 2), (doc.redo, 100, 3)):
        action()
        doc.recompute()
        assert (drive.centre_distance_mm, len(drive.Shape.Solids)) == (size, count)
        near(parts_of(drive)["worm"].Placement.Base.y, -size)


def step_an_axis_and_a_finished_part():
    doc = FreeCAD.newDocument()
    duty = {"kind": "axis", "mass": 100, "speed": "30 m/min", "acceleration_time": 0.3}
    axis = gearwright.add_drive(doc, {**duty, "input_speed": 1500, "stroke": 150})
    near(axis.speed, 0.5, 1e-9)
    assert {"worm", "wheel", "pinion", "rack"} <= set(parts_of(axis))
    gear = gearwright.add_part(doc, "2230025")
    stock = gear.Shape.Volume
    gear.bore, gear.keyway = 25, True
    doc.recompute()
    assert gear.bore_mm == 25
    assert parts_of(gear)["gear"].Shape.Volume < stock
    count = len(doc.Objects)
    assert "Nearest" in refusal(lambda: gearwright.add_part(doc, "45 06 016"))
    assert "output_torque" in refusal(
        lambda: gearwright.add_drive(doc, {**DUTY, "output_torque": -1})
    )
    assert len(doc.Objects) == count


def step_pages_follow_the_drive_or_say_that_they_do_not():
    def shown():
        return Path(doc.Drawing.PageResult).read_text(encoding="utf-8")

    doc, drive = new_drive()
    assert len(gearwright.add_drawing(drive)) == 3
    doc = reopened(doc, "sheets.FCStd")
    doc.Drawing.touch()
    settled(doc)
    near(doc.Drawing.Width.Value, 420)
    assert "145 06 015" in shown()
    doc.Drive.output_torque = 1e5
    doc.recompute()
    assert "OUT OF DATE" in shown()
    doc.Drive.output_torque = 400
    settled(doc)
    assert "145 07 015" in shown()
    assert "OUT OF DATE" not in shown()
    assert "a = 125" in doc.Sheet.Label


def step_a_released_script_works_on_old_and_new_objects():
    for doc, drive in (old_drive(), new_drive()):
        drive.output_torque = 500
        drive.recompute()
        near(drive.bearing_I_axial_N, 2000 * 500 / 187)
        assert len(drive.Shape.Solids) == 3
        drive.output_torque = 1e5
        doc.recompute()
        assert not drive.isValid()


def step_an_expression_may_have_a_unit():
    for doc, drive in (old_drive(), new_drive()):
        sheet = doc.addObject("Spreadsheet::Sheet", "Data")
        sheet.set("A1", "=400 Nm")
        drive.setExpression("input_speed", "1500 / (1 min)")
        drive.setExpression("output_torque", "Data.A1")
        drive.setExpression("bearing_I", "3 in")
        settled(doc)
        assert (round(drive.input_speed, 6), drive.code) == (1500, "45 07 015")
        near(drive.bearing_I_mm, 76.2, 1e-9)
        sheet.set("A1", "=100000 Nm")
        doc.recompute()
        assert not drive.isValid()
        sheet.set("A1", "=220 Nm")
        settled(doc)
        near(drive.required_torque_Nm, 220, 1e-9)
        drive.setExpression("safety", "Data.A1")
        doc.recompute()
        assert "safety is a plain number" in drive.Status


def step_the_editors_properties_and_the_plain_ones_are_one():
    doc, drive = new_drive()
    assert (drive.InputSpeedRpm, drive.BearingI.Value) == (1500, 60)
    drive.BearingI = "7 cm"
    setattr(
        drive,
        *(
            ("OutputTorque", "400 Nm")
            if hasattr(drive, "OutputTorque")
            else ("OutputTorqueNm", 400)
        ),
    )
    settled(doc)
    assert (round(drive.output_torque, 9), drive.bearing_I_mm, drive.code) == (400, 70, "45 07 015")
    shown = [name for name in drive.PropertiesList if "Hidden" not in drive.getEditorMode(name)]
    assert {"InputSpeedRpm", "LoadFactor", "bearing_I_radial_N"} <= set(shown)
    assert not {"output_torque", "StartsPerHour", "c1"} & set(shown)
    assert min(map(drive.getGroupOfProperty, ("InputSpeedRpm", "Status", "Label"))) == "1 Duty"
    drive.ShowAll = True
    settled(doc)
    assert "Hidden" not in drive.getEditorMode("StartsPerHour") + drive.getEditorMode("c1")
    rack = gearwright.add_drive(
        doc, {"kind": "rack", "mass": 9, "speed": 1, "acceleration_time": 1}
    )
    rack.setExpression("Speed", "0.5")
    settled(doc)
    near(rack.required_speed_m_s, 0.5, 1e-12)


def step_ratio_takes_the_place_of_output_speed():
    doc, drive = new_drive()
    drive.ratio = 30
    settled(doc)
    assert (drive.output_speed, drive.OutputSpeedRpm, drive.selected_ratio) == (0, 0, 29)
    doc, drive = old_drive()
    drive.ratio = 30
    settled(doc)
    assert drive.selected_ratio == 29


def step_every_released_document_opens():
    documents = sorted(ROOT.glob("tests/fixtures/format-*/drive.FCStd"))
    assert documents
    for path in documents:
        doc = FreeCAD.openDocument(str(path))
        near(doc.Drive.bearing_III_radial_N, 1796.6)
        gearwright.export_step(doc.Drive, "stored.step")
        doc.Drive.output_torque = 400
        doc.recompute()
        assert doc.Drive.code == "45 07 015"
        assert all(each.isValid() for each in doc.Objects)
        FreeCAD.closeDocument(doc.Name)


def step_the_example_macro():
    made = runpy.run_path(str(ROOT / "examples/winch.FCMacro"))
    assert made["drive"].isValid()
    near(made["bearing"].Placement.Base.x, -70)


def step_a_crashed_or_hung_worker_is_restarted():
    doc, drive = new_drive()
    pending = worker.submit(
        "build_part",
        source={"code": "35 11 100", "catalog": "", "catalog_folder": "", "changes": {}},
        detail="exact",
    )
    while not pending.running():
        pass
    time.sleep(0.05)
    os.kill(worker.process.popen.pid, signal.SIGKILL)
    assert "crashed" in refusal(pending.result)
    assert worker.call("forms")
    os.kill(worker.process.popen.pid, signal.SIGSTOP)
    SETTINGS.SetInt("Timeout", 1)
    assert "no answer in 1 s" in refusal(lambda: worker.call("forms"))
    SETTINGS.RemInt("Timeout")
    drive.output_torque = 400
    doc.recompute()
    assert drive.code == "45 07 015"


def step_a_worker_that_ends_while_it_is_written_to_leaves_freecad_alive():
    long = {"kind": "worm", "name": "x" * 1_000_000}
    SETTINGS.SetString("Interpreter", "/bin/false")
    assert "does not run" in refusal(lambda: worker.call("tidy_duty", duty=long))
    SETTINGS.RemString("Interpreter")
    worker.call("forms")
    os.kill(worker.process.popen.pid, signal.SIGSTOP)
    SETTINGS.SetInt("Timeout", 1)
    assert "no answer" in refusal(lambda: worker.call("tidy_duty", duty=long))
    SETTINGS.RemInt("Timeout")


def step_every_fault_of_the_worker_is_one_message():
    message = refusal(lambda: worker.call("sheets", source={}))
    assert message.startswith("Internal error (KeyError")
    assert "\n" not in message
    record = Path(gearwright.__file__).with_name("worker.json")
    record.rename("worker.json")
    record.write_text("{")
    message = refusal(lambda: worker.call("forms"))
    Path("worker.json").replace(record)
    assert "cannot be read" in message


def step_a_snap_is_told_that_it_cannot_run_the_worker():
    worker.stop()
    os.environ["SNAP_NAME"] = "freecad"
    message = refusal(lambda: worker.call("forms"))
    del os.environ["SNAP_NAME"]
    assert "Snap cannot" in message


def step_without_a_worker_a_document_opens_and_one_message_says_what_to_do():
    impostor = Path("impostor").absolute()
    impostor.write_text("#!/bin/sh\necho 42\n")
    impostor.chmod(0o755)
    for interpreter in ("/no/such/python", str(impostor), "/bin/false"):
        SETTINGS.SetString("Interpreter", interpreter)
        assert "gearwright freecad install" in refusal(lambda: worker.call("forms"))
    doc = FreeCAD.openDocument(str(Path("first.FCStd").absolute()))
    doc.Drive.input_angle = 10
    doc.recompute()
    assert doc.Drive.isValid()
    near(doc.Drive.bearing_I_radial_N, 1200.0)
    assert all(part.Shape.Volume > 1e5 for part in parts_of(doc.Drive).values())
    SETTINGS.RemString("Interpreter")


def step_freecad_imports_none_of_our_libraries():
    worker.call("forms")
    Path("worker.pid").write_text(str(worker.process.popen.pid))
    assert not {"OCP", "cadquery", "pydantic", "vtk", "vtkmodules", "gearwright"} & set(sys.modules)


run(globals())
