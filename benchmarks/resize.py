"""Inside FreeCAD's window: a change of size, and reading and showing the same shapes alone."""

import json
import os
from pathlib import Path
from statistics import median
from time import perf_counter

import FreeCAD
import FreeCADGui
import Part
from freecad.gearwright import add_drive
from freecad.gearwright.client import worker
from PySide import QtCore

DUTY = {"kind": "worm", "catalog": "atlanta", "input_speed": 1500, "ratio": 15}


def timed(action):
    start = perf_counter()
    action()
    FreeCADGui.updateGui()
    return perf_counter() - start


def main():
    doc = FreeCAD.newDocument()
    drive = add_drive(doc, {**DUTY, "output_torque": 500}, axis_datums=False)
    breps = worker.call("build_drive", duty={**DUTY, "output_torque": 220}, detail="exact")["breps"]
    plain = [doc.addObject("Part::Feature") for _ in breps]

    def resize(torque):
        drive.output_torque = torque
        doc.recompute()

    def show():
        for obj, brep in zip(plain, breps):
            shape = Part.Shape()
            shape.importBrepFromString(brep, False)
            obj.Shape = shape

    changes, showings = [], []
    for _ in range(7):
        timed(lambda: resize(500))
        changes.append(timed(lambda: resize(220)))
        showings.append(timed(show))
        for obj in plain:
            obj.Shape = Part.Shape()
    Path("resize.json").write_text(json.dumps([median(changes), median(showings)]))
    os._exit(0)


QtCore.QTimer.singleShot(500, main)
