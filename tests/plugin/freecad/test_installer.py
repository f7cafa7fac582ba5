import ast
import json
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import gearwright as gw
import pytest
from duties import ROOT
from gearwright.plugin.form import keys_of
from gearwright.plugin.freecad.installer import addon_folders
from gearwright.selection.duty import DUTIES


@pytest.mark.parametrize(
    ("platform", "present", "found"),
    [
        ("linux", [], [".local/share/FreeCAD"]),
        (
            "linux",
            [".local/share/FreeCAD/v1-1"],
            [".local/share/FreeCAD", ".local/share/FreeCAD/v1-1"],
        ),
        ("linux", ["snap/freecad/common"], ["snap/freecad/common"]),
        (
            "linux",
            [".var/app/org.freecad.FreeCAD/data/FreeCAD"],
            [".var/app/org.freecad.FreeCAD/data/FreeCAD"],
        ),
        ("darwin", [], ["Library/Application Support/FreeCAD"]),
        ("win32", [], ["AppData/Roaming/FreeCAD"]),
    ],
)
def test_the_addon_folder_is_found(tmp_path, platform, present, found):
    for folder in present:
        (tmp_path / folder).mkdir(parents=True)
    assert addon_folders(platform, tmp_path, {}) == [tmp_path / folder / "Mod" for folder in found]


def test_install_twice_and_uninstall(cli):
    assert [cli("freecad", "install", "--to", "Mod").exit_code for _ in range(2)] == [0, 0]
    record = json.loads(Path("Mod/Gearwright/freecad/gearwright/worker.json").read_text())
    assert record == {"interpreter": sys.executable}
    assert f"<version>{gw.__version__}<" in Path("Mod/Gearwright/package.xml").read_text()
    cli("freecad", "uninstall", "--to", "Mod")
    assert list(Path("Mod").iterdir()) == []


def test_a_folder_of_someone_else_is_left_alone(cli):
    Path("Mod/Gearwright").mkdir(parents=True)
    assert cli("freecad", "install", "--to", "Mod").exit_code == 2
    cli("freecad", "uninstall", "--to", "Mod")
    assert Path("Mod/Gearwright").exists()


def test_the_workbench_is_python_3_8_and_needs_only_freecad():
    allowed = {*sys.stdlib_module_names, "FreeCAD", "FreeCADGui", "Part", "PySide", "pivy"}
    allowed.add("Materials")
    for path in (ROOT / "plugin/freecad/addon").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))):
            if isinstance(node, ast.Import):
                assert {each.name.partition(".")[0] for each in node.names} <= allowed
            elif isinstance(node, ast.ImportFrom) and not node.level:
                assert node.module.partition(".")[0] in allowed


def test_every_key_has_its_place_in_the_form():
    for kind, model in DUTIES.items():
        assert {key.name for key in keys_of(kind)} == set(model.model_fields) - {"kind"}


def test_no_two_files_of_the_workbench_import_each_other():
    """An import inside a function counts too, since it would only hide the circle."""
    imports = {}
    for path in (ROOT / "plugin/freecad/addon/freecad/gearwright").glob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        own = [each for each in nodes if isinstance(each, ast.ImportFrom) and each.level]
        imports[path.stem] = {each.module or name.name for each in own for name in each.names}
    assert set(TopologicalSorter(imports).static_order()) == set(imports)
