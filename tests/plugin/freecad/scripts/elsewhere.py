"""A colleague's FreeCAD, which has no workbench: it changes properties, and saves."""

import json
import os
import sys

import FreeCAD

assert "freecad.gearwright" not in sys.modules
for path, changes in json.loads(os.environ["CHANGES"]).items():
    doc = FreeCAD.openDocument(path)
    for name, value in changes.items():
        obj, _, name = name.partition(".")
        if name == "Placement":
            value = FreeCAD.Placement(FreeCAD.Vector(*value), FreeCAD.Rotation())
        setattr(doc.getObject(obj), name, value)
    doc.recompute()
    doc.save()
    print("Saved", path, flush=True)
