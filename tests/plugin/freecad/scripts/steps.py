"""Runs a script's steps inside FreeCAD, and leaves each one's outcome for pytest to read."""

import json
import math
import os
import shutil
import subprocess
import traceback
from pathlib import Path

import FreeCAD
from freecad import gearwright

ROOT = Path(os.environ["GEARWRIGHT_CHECKOUT"])
IS_1X = FreeCAD.Version()[0] != "0"
DUTY = {
    "kind": "worm",
    "catalog": "atlanta",
    "output_torque": 220,
    "input_speed": 1500,
    "output_speed": 100,
}
DUTY.update(load_factor=1.2, bearing_I=60, bearing_II=60, bearing_III=50, bearing_IV=50)
outcomes = {}  # of all scripts that this FreeCAD runs


def run(namespace):
    """A step that returns a text is skipped for that reason."""
    for name, step in list(namespace.items()):
        if name.startswith("step_"):
            try:
                reason = step()
                outcomes[name] = f"skipped: {reason}" if reason else "passed"
            except Exception:
                outcomes[name] = traceback.format_exc()
            Path("outcomes.json").write_text(json.dumps(outcomes))


def new_drive(**changes):
    doc = FreeCAD.newDocument()
    doc.UndoMode = 1
    return doc, gearwright.add_drive(doc, {**DUTY, **changes})


def old_drive():
    copy = Path(f"old_{len(FreeCAD.listDocuments())}.FCStd").absolute()
    shutil.copy(ROOT / "tests/fixtures/format-1/drive.FCStd", copy)
    doc = FreeCAD.openDocument(str(copy))
    doc.UndoMode = 1
    return doc, doc.Drive


def reopened(doc, name):
    doc.saveAs(str(Path(name).absolute()))
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(str(Path(name).absolute()))


def change_without_the_workbench(changes):
    """For each file, the new value of each "object.property"."""
    home = Path("elsewhere").absolute()
    home.mkdir(exist_ok=True)
    environment = {"PATH": os.environ["PATH"], "HOME": str(home), "CHANGES": json.dumps(changes)}
    command = ["freecadcmd", str(Path(__file__).with_name("elsewhere.py"))]
    done = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=120
    )
    assert done.stdout.count(b"Saved ") == len(changes), done


def parts_of(owner):
    own = [each for each in owner.Document.Objects if each.TypeId == "Part::FeaturePython"]
    return {each.Key: each for each in own if getattr(each, "Owner", None) is owner}


def tip_diameter(gear):
    return 2 * max(math.hypot(corner.X, corner.Y) for corner in gear.Shape.Vertexes)


def attach(obj, support, mode="ObjectXY"):
    setattr(obj, "AttachmentSupport" if IS_1X else "Support", [support])
    obj.MapMode = mode
    return obj


def settled(doc):
    """One recompute must be enough."""
    doc.recompute()
    unsettled = {
        each.Name: each.getStatusString()
        for each in doc.Objects
        if {"Touched", "Invalid"} & set(each.State)
    }
    assert not unsettled, unsettled
    return doc


def refusal(action):
    try:
        action()
    except gearwright.WorkerError as error:
        return str(error)
    raise AssertionError("It was not refused.")


def near(value, expected, tolerance=0.06):
    assert abs(value - expected) <= tolerance, (value, expected)
