"""The workbench. Starting FreeCAD loads no more than this, so it starts without a worker too."""

from __future__ import annotations

from pathlib import Path

import FreeCADGui

from .artwork import icon


class GearwrightWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Gearwright"
    ToolTip = "Stock gears from a duty"
    Icon = icon("preferences-gearwright")  # the name by which the preferences find it

    def Initialize(self) -> None:
        from .commands import COMMANDS, TOOLBAR

        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Gearwright", TOOLBAR)
        self.appendMenu("Gear&wright", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(GearwrightWorkbench())
FreeCADGui.addIconPath(str(Path(__file__).with_name("icons")))
FreeCADGui.addPreferencePage(str(Path(__file__).with_name("preferences.ui")), "Gearwright")
