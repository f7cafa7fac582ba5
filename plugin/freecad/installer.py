"""Putting the workbench where FreeCAD finds it."""

import json
import os
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from ...base.errors import OutputError
from .cards import write_cards

_ADDON = Path(__file__).parent / "addon"
_NAME = "Gearwright"
_RECORD = Path("freecad", "gearwright", "worker.json")


def addon_folders(platform: str, home: Path, environment: Mapping[str, str]) -> list[Path]:
    """The Mod folder of each FreeCAD that has run here, or else the system's usual one."""
    if own := environment.get("FREECAD_USER_DATA") or environment.get("FREECAD_USER_HOME"):
        bases = [Path(own)]
    elif platform == "win32":
        bases = [Path(environment.get("APPDATA") or home / "AppData/Roaming") / "FreeCAD"]
    elif platform == "darwin":
        bases = [home / "Library/Application Support/FreeCAD"]
    else:
        bases = [
            Path(environment.get("XDG_DATA_HOME") or home / ".local/share") / "FreeCAD",
            home / ".var/app/org.freecad.FreeCAD/data/FreeCAD",
            home / ".var/app/org.freecadweb.FreeCAD/data/FreeCAD",
            home / "snap/freecad/common",
        ]
    used = [base for base in bases if base.is_dir()] or bases[:1]
    # From 1.1 on each version has a folder of its own, such as v1-1.
    return [
        folder / "Mod" for base in used for folder in (base, *sorted(base.glob("v[0-9]*-[0-9]*")))
    ]


def install(to: Path | None = None) -> list[Path]:
    targets = _targets(to)
    for target in targets:
        if target.exists() and not _is_ours(target):
            raise OutputError(f"{target} exists and is not this workbench. Move it away first.")
        try:
            _replace(target)
        except OSError as error:
            raise OutputError(f"Cannot install in {target}: {error.strerror or error}.") from error
    return targets


def uninstall(to: Path | None = None) -> list[Path]:
    installed = list(filter(_is_ours, _targets(to)))
    for target in installed:
        try:
            shutil.rmtree(target)
        except OSError as error:
            raise OutputError(f"Cannot remove {target}: {error.strerror or error}.") from error
    return installed


def _targets(to: Path | None) -> list[Path]:
    folders = [to] if to else addon_folders(sys.platform, Path.home(), os.environ)
    return [folder / _NAME for folder in folders]


def _is_ours(target: Path) -> bool:
    return (target / _RECORD).is_file()


def _replace(target: Path) -> None:
    """The new copy is whole before the old one goes."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".", dir=target.parent) as staging:
        new = Path(staging, "new")
        shutil.copytree(_ADDON, new, ignore=shutil.ignore_patterns("__pycache__"))
        (new / _RECORD).write_text(json.dumps({"interpreter": sys.executable}), encoding="ascii")
        write_cards((new / _RECORD).with_name("cards"))
        if target.exists():
            target.rename(Path(staging, "old"))
        new.rename(target)
