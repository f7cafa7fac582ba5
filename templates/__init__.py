"""The templates of sheets and pages. A file of the same name in a user's folder replaces one."""

from pathlib import Path

from ..base.errors import InputError
from ..reading.text import decode, read_bytes

NAMES = ("sheet.toml", "report.html", "changes.html")
BUNDLED = Path(__file__).parent


def template(name: str, folder: Path | None = None) -> tuple[Path, str]:
    """Where it was found, and its text."""
    if folder and not any((folder / each).is_file() for each in NAMES):
        raise InputError(f"templates: {folder} holds none of {', '.join(NAMES)}.", ("templates",))
    path = (folder if folder and (folder / name).is_file() else BUNDLED) / name
    return path, decode(read_bytes(path), path)
