"""The workbench in a real window. It leaves screenshots in the working folder."""

import faulthandler
import os
import signal
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
from freecad import gearwright
from PySide import QtCore, QtGui
from steps import (
    DUTY,
    IS_1X,
    change_without_the_workbench,
    near,
    new_drive,
    parts_of,
    run,
    settled,
    tip_diameter,
)

WINDOW = FreeCADGui.getMainWindow()
panels = []


def settle(until=lambda: True, least=0.3):
    """Returns the longest time for which the window did not respond."""
    start = last = time.monotonic()
    longest = 0
    while last < start + least or not until():
        assert last < start + 120, "It did not come about."
        QtGui.QApplication.processEvents()
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.01)
        longest, last = max(longest, time.monotonic() - last), time.monotonic()
    return longest


def shoot(name):
    settle(least=0.8)
    QtGui.QApplication.primaryScreen().grabWindow(WINDOW.winId()).save(f"{name}.png")


def open_panel(command):
    """By a command's name, or a function."""
    from freecad.gearwright.panel import Panel

    original = Panel.__init__
    Panel.__init__ = lambda self, *given: (panels.append(self), original(self, *given))[1]
    command() if callable(command) else FreeCADGui.runCommand(command)
    Panel.__init__ = original
    settle(lambda: not panels[-1].busy)
    return panels[-1]


def press_ok():
    boxes = [box for box in WINDOW.findChildren(QtGui.QDialogButtonBox) if box.isVisible()]
    boxes[0].button(QtGui.QDialogButtonBox.Ok).click()
    settle(lambda: not FreeCADGui.Control.activeDialog())


def confirm():
    question = QtGui.QApplication.activeModalWidget()
    if isinstance(question, QtGui.QMessageBox):
        question.button(QtGui.QMessageBox.Yes).click()


def console_text():
    return WINDOW.findChild(QtGui.QPlainTextEdit, "Python console").toPlainText()


def double_click(obj):
    """On its line in the tree."""
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)
    trees = WINDOW.findChildren(QtGui.QTreeWidget)
    tree = next(each for each in trees if each.metaObject().className() == "Gui::TreeWidget")
    left, place = QtCore.Qt.LeftButton, QtCore.QPointF(60, 30)
    click = QtGui.QMouseEvent(
        QtCore.QEvent.MouseButtonDblClick, place, left, left, QtCore.Qt.NoModifier
    )
    QtGui.QApplication.sendEvent(tree.viewport(), click)


def delete(*objects):
    FreeCADGui.Selection.clearSelection()
    for each in objects:
        FreeCADGui.Selection.addSelection(each)
    timer = QtCore.QTimer(interval=200)  # FreeCAD asks about what depends on it
    timer.timeout.connect(confirm)
    timer.start()
    FreeCADGui.runCommand("Std_Delete")
    timer.stop()


def save_as(name):
    QtGui.QFileDialog.getSaveFileName = lambda *_: (str(Path(name).absolute()), "")


def step_the_workbench_opens():
    WINDOW.setGeometry(0, 0, 1400, 860)
    FreeCADGui.activateWorkbench("GearwrightWorkbench")
    FreeCAD.newDocument("Winch")
    for dock in WINDOW.findChildren(QtGui.QDockWidget):
        if dock.objectName() in ("Python console", "Report view"):
            dock.hide()
    (bar,) = (
        each for each in WINDOW.findChildren(QtGui.QToolBar) if each.objectName() == "Gearwright"
    )
    assert [action.icon().isNull() for action in bar.actions()] == [False] * 11


def step_the_panel_selects_and_inserts():
    panel = open_panel("Gearwright_SelectDrive")
    assert "missing" in panel.message.text()
    assert panel.inputs["output_torque"].toolTip() == "Torque at the wheel"
    for key, text in (
        ("output_torque", "162 lbf*ft"),
        ("input_speed", "1500"),
        ("output_speed", "100"),
        ("load_factor", "1,2"),
    ):
        panel.inputs[key].setText(text)
    panel.inputs["catalog"].setCurrentText("atlanta")
    settle(lambda: not panel.busy)
    field = panel.inputs["output_torque"]
    assert field.visibleRegion().boundingRect().width() > field.fontMetrics().horizontalAdvance(
        "0" * 8
    )
    assert panel.table.currentItem().text(0) == "45 06 015"
    press_ok()
    drive = FreeCAD.ActiveDocument.Drive
    near(drive.output_torque, 219.64)
    assert len({c for part in parts_of(drive).values() for c in part.ViewObject.DiffuseColor}) == 3
    assert "freecad.gearwright.add_drive(" in console_text()
    assert all(part.Visibility for part in parts_of(drive).values())
    FreeCAD.ActiveDocument.undo()
    assert FreeCAD.ActiveDocument.Objects == []
    FreeCAD.ActiveDocument.redo()


def step_the_panel_does_not_freeze_while_the_worker_does():
    from freecad.gearwright.client import worker

    doc = FreeCAD.ActiveDocument
    doc.Drive.show_loads = True
    doc.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation(FreeCAD.Rotation(0, 35, -20).Q)
    settle(least=1)
    view.fitAll()
    view.zoomOut()
    panel = open_panel("Gearwright_SelectDrive")
    os.kill(worker.process.popen.pid, signal.SIGSTOP)
    for key, text in (("output_torque", "220"), ("input_speed", "1500"), ("output_speed", "100")):
        panel.inputs[key].setText(text)
    longest = settle(least=3)
    assert (panel.busy, panel.progress.maximum()) == (True, 0)
    os.kill(worker.process.popen.pid, signal.SIGCONT)
    assert longest < 2
    settle(lambda: not panel.busy)
    assert "estimated" in [panel.table.topLevelItem(row).text(3) for row in range(4)]
    shoot("select")
    FreeCADGui.Control.closeDialog()
    FreeCADGui.Selection.addSelection(doc.Drive)
    shoot("properties")


def step_a_double_click_reopens_the_selector():
    drive = FreeCAD.ActiveDocument.Drive
    panel = open_panel(lambda: double_click(drive))
    assert panel.inputs["load_factor"].text() == "1.2"
    panel.inputs["output_torque"].setText("400")
    settle(lambda: not panel.busy)
    press_ok()
    assert (drive.code, drive.load_factor) == ("45 07 015", 1.2)
    drive.Document.undo()
    drive.Document.recompute()
    assert (drive.code, round(drive.output_torque)) == ("45 06 015", 220)
    open_panel(drive.Document.Duty.ViewObject.doubleClicked)
    FreeCADGui.Control.closeDialog()


def step_the_exports_and_the_report():
    for command, name in (
        ("ExportStep", "gui.step"),
        ("ExportDrawing", "gui.pdf"),
        ("ExportDrawing", "gui.dxf"),
    ):
        save_as(name)
        FreeCADGui.runCommand(f"Gearwright_{command}")
        assert Path(name).stat().st_size > 10_000
    opened = []
    QtGui.QDesktopServices.openUrl = lambda url: opened.append(url.toLocalFile()) or True
    FreeCADGui.runCommand("Gearwright_Report")
    assert "45 06 015 passes" in Path(opened[0]).read_text(encoding="utf-8")


def step_the_drawing_is_a_techdraw_page():
    FreeCADGui.runCommand("Gearwright_Drawing")
    assert len(FreeCAD.ActiveDocument.findObjects("TechDraw::DrawPage")) == 3
    shoot("drawing")


def step_the_browser_inserts_a_part():
    doc = FreeCAD.newDocument("Stock")
    panel = open_panel("Gearwright_InsertPart")
    assert panel.table.topLevelItemCount() == 479
    panel.search.setText("flat rack m = 3")
    shoot("browser")
    panel.search.setText("2230025")
    press_ok()
    assert doc.StockPart.code == "22 30 025"
    delete(doc.StockPart)
    assert doc.Objects == []


def step_pressing_ok_twice_while_the_worker_is_busy_inserts_one_part():
    from freecad.gearwright.client import worker

    doc, panel = FreeCAD.newDocument(), open_panel("Gearwright_InsertPart")
    panel.search.setText("2230025")
    os.kill(worker.process.popen.pid, signal.SIGSTOP)
    worker.submit("forms")
    panel.accept()
    panel.accept()
    os.kill(worker.process.popen.pid, signal.SIGCONT)
    settle(lambda: not panel.busy)
    assert [each.code for each in doc.findObjects("App::Part")] == ["22 30 025"]


def step_colours_hiding_and_deleting_are_the_users():
    doc, drive = new_drive(output_torque=50)
    doc.worm.ViewObject.ShapeColor, drive.Visibility = (0.0, 1.0, 0.0), False
    drive.output_torque, drive.show_loads = 400, True
    doc.recompute()
    assert doc.worm.ViewObject.ShapeColor[:3] == (0, 1, 0)
    assert len(set(doc.wheel.ViewObject.DiffuseColor)) == 2
    assert not drive.Visibility
    delete(doc.worm)
    doc.recompute()
    assert [each.Name for each in doc.Objects if "worm" in each.Name] == []


def step_a_new_drive_goes_into_the_active_part():
    doc = FreeCAD.newDocument()
    outer = doc.addObject("App::Part", "Outer")
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject("part", outer)
    assert gearwright.add_drive(doc, DUTY) in outer.Group


def step_joints_survive_a_change_of_size():
    if not IS_1X:
        return "There is no Assembly workbench before 1.0."
    import JointObject

    doc, drive = new_drive(output_torque=50)
    FreeCADGui.activateWorkbench("AssemblyWorkbench")
    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    assembly.Type, joints = "Assembly", assembly.newObject("Assembly::JointGroup", "Joints")
    FreeCADGui.ActiveDocument.setEdit(assembly)
    FreeCADGui.runCommand("Assembly_InsertLink")
    settle()
    (offered,) = WINDOW.findChildren(QtGui.QTreeWidget, "partList")
    assert offered.findItems(drive.Label, QtCore.Qt.MatchRecursive)
    FreeCADGui.Control.closeDialog()
    link = assembly.newObject("App::Link", "Link")
    link.LinkedObject = drive
    JointObject.GroundedJoint(joints.newObject("App::FeaturePython", "Ground"), link)

    def at(part, element):
        paths = [element if FreeCAD.Version()[1] != "0" else f"{part.Name}.{element}"] * 2
        return [part if paths[0] == element else assembly, paths]

    drum, bearing = (assembly.newObject("Part::Cylinder", name) for name in ("Drum", "Bearing"))
    doc.recompute()
    for own, place in ((drum, "wheel.Face3"), (bearing, "bearing_I_place.")):
        joint = joints.newObject("App::FeaturePython", "Joint")
        JointObject.Joint(joint, 0)
        JointObject.ViewProviderJoint(joint.ViewObject)
        joint.Proxy.setJointConnectors(joint, [at(link, place), at(own, "Face3")])
    for torque, size in ((50, 63), (400, 125)):
        drive.output_torque = torque
        doc.recompute()
        for own, place in (
            (drum, (0, 0, doc.wheel.Shape.BoundBox.ZMax)),
            (bearing, (-60, -size, 0)),
        ):
            near((own.Shape.Faces[2].CenterOfMass - FreeCAD.Vector(*place)).Length, 0)
    parts = assembly.newObject("Assembly::BomObject", "List")
    parts.columnsNames, parts.detailParts = ["Name"], True
    doc.recompute()
    names = {parts.get(cell) for cell in parts.getUsedCells()}
    assert names == {
        "Name",
        drive.Label,
        "145 07 015 worm",
        "245 07 015 wheel",
        "Drum",
        "Bearing",
    }, names
    FreeCADGui.ActiveDocument.resetEdit()
    FreeCADGui.activateWorkbench("GearwrightWorkbench")
    return None


def step_a_document_made_without_a_window_shows():
    doc = FreeCAD.openDocument(
        os.environ["GEARWRIGHT_CHECKOUT"] + "/tests/fixtures/format-1/drive.FCStd"
    )
    settle()
    assert all(part.ViewObject.isVisible() for part in parts_of(doc.Drive).values())
    assert len(doc.Drive.ViewObject.claimChildren()) == 3
    FreeCADGui.SendMsgToActiveView("ViewFit")
    shoot("stored")
    FreeCADGui.runCommand("Gearwright_Convert")
    assert (doc.Drive.TypeId, doc.Drive.isValid()) == ("App::Part", True)


def step_an_own_pair_is_typed_and_changed():
    doc = FreeCAD.newDocument("Own")
    panel = open_panel("Gearwright_OwnPair")
    sizes = {"module": "2", "pinion_teeth": "17", "gear_teeth": "30", "centre_distance": "90"}
    for key, text in {**sizes, "helix_angle": "15"}.items():
        panel.inputs[key].setText(text)
    settle(lambda: not panel.busy)
    assert "must be at most" in panel.message.text()
    panel.inputs["centre_distance"].setText("49")
    settle(lambda: not panel.busy)
    press_ok()
    near(doc.Drive.centre_distance_mm, 49)
    FreeCADGui.SendMsgToActiveView("ViewFit")
    panel = open_panel("Gearwright_EditDuty")
    shoot("own")
    panel.inputs["gear_teeth"].setText("31")
    settle(lambda: not panel.busy)
    press_ok()
    assert doc.Drive.gear_teeth == 31


def step_a_gear_of_the_active_drive_is_the_base_of_a_body():
    doc = FreeCAD.newDocument()
    gear = gearwright.add_drive(doc, {"kind": "own-gear", "module": 2, "teeth": 20, "bore": 10})
    FreeCADGui.activateWorkbench("PartDesignWorkbench")
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject("part", gear)
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(doc.Name, gear.Name, "gear.")
    FreeCADGui.runCommand("PartDesign_Body")
    FreeCADGui.activateWorkbench("GearwrightWorkbench")
    hole = doc.Body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height, hole.Placement.Base = 2, 200, FreeCAD.Vector(12, 0, -100)
    gear.teeth = 30
    settled(doc)
    assert {doc.Duty, doc.gear, doc.Body} <= set(gear.Group)
    near(tip_diameter(doc.Body), 64)
    assert doc.Body.Shape.Volume < doc.gear.Shape.Volume - 50


def step_a_drive_that_was_saved_without_the_workbench_revives():
    doc, drive = new_drive(output_torque=50)
    path = str(Path("elsewhere.FCStd").absolute())
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    change_without_the_workbench({path: {"Drive.output_torque": 60}})
    doc = FreeCAD.openDocument(path)
    assert doc.Drive.Status.startswith("Out of date")
    doc.restore()  # as File > Revert does
    settle(lambda: doc.Drive.Status.startswith("Out of date"))
    drive = settled(doc).Drive
    assert "passes; torque: 60 " in drive.Status
    assert all(part.ViewObject.isVisible() for part in parts_of(drive).values())
    assert doc.worm.ViewObject.ShapeColor != doc.wheel.ViewObject.ShapeColor
    drive.output_torque = 5000
    doc.recompute()
    assert not drive.isValid()
    open_panel(doc.Duty.ViewObject.doubleClicked)
    FreeCADGui.Control.closeDialog()


def step_a_missing_worker_is_one_message_in_a_panel_and_in_a_command():
    from freecad.gearwright.client import PREFERENCES

    doc, drive = new_drive(output_torque=50)
    FreeCAD.ParamGet(PREFERENCES).SetString("Interpreter", "/no/such/python")
    assert "cannot start" in open_panel("Gearwright_SelectDrive").message.text()
    FreeCADGui.Control.closeDialog()
    FreeCADGui.runCommand("Gearwright_Drawing")
    (box,) = (each for each in WINDOW.findChildren(QtGui.QMessageBox) if each.isVisible())
    assert "cannot start" in box.text()
    box.accept()
    drive.output_torque = 60
    doc.recompute()
    FreeCAD.ParamGet(PREFERENCES).RemString("Interpreter")
    assert "cannot start" in drive.getStatusString()


def step_the_preference_page_loads():
    found = []

    def look():
        dialog = QtGui.QApplication.activeModalWidget()
        found.append(dialog.findChild(QtGui.QWidget, "interpreter"))
        dialog.grab().save("preferences.png")
        dialog.reject()

    QtCore.QTimer.singleShot(1500, look)
    FreeCADGui.showPreferences("Gearwright")
    assert found[0] is not None


def main():
    faulthandler.dump_traceback_later(400, exit=True, file=2)  # a dialog that nobody answers
    run(globals())
    os._exit(0)  # as abruptly as a crash, which the worker must not outlive either


QtCore.QTimer.singleShot(500, main)
