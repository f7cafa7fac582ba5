"""SHA256SUMS, by which a release shows that its files are as they were written."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from ..base.errors import InputError
from ..display.figures import listing

SUMS = "SHA256SUMS"
_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+)")
_OF_FILE_BROWSERS = ("thumbs.db", "desktop.ini")
_NAMED = 5  # faults in a message


def sums_bytes(files: Mapping[str, bytes]) -> bytes:
    """As `sha256sum -c` reads it."""
    return "".join(f"{_digest(files[name])}  {name}\n" for name in sorted(files)).encode()


def is_release(folder: Path) -> bool:
    return (folder / SUMS).is_file() and (folder / "structure.csv").is_file()


def verify(folder: Path) -> None:
    """Raise an error that names each file which was altered, removed or added."""
    try:
        faults = list(_faults(folder))
    except OSError as error:
        raise InputError(f"Cannot read {error.filename}: {error.strerror}.") from error
    if faults:
        more = [f"{len(faults) - _NAMED} more files differ"] if len(faults) > _NAMED else []
        raise InputError(
            f"The release {folder} was altered after it was written: "
            f"{listing(faults[:_NAMED] + more)}. Restore it from a backup."
        )


def _faults(folder: Path) -> Iterator[str]:
    files = {e.relative_to(folder).as_posix(): e for e in sorted(folder.rglob("*")) if e.is_file()}
    if files.pop(SUMS, None) is None:
        yield f"{SUMS} is missing"
        return
    lines = (folder / SUMS).read_text(encoding="utf-8", errors="replace").splitlines()
    for line in lines:
        if not (match := _LINE.fullmatch(line)):
            yield f"{SUMS} is damaged"
            return
        if (file := files.pop(match[2], None)) is None:
            yield f"{match[2]} is missing"
        elif _digest(file.read_bytes()) != match[1]:
            yield f"{match[2]} has changed"
    for name, file in files.items():
        if not file.name.startswith(".") and file.name.casefold() not in _OF_FILE_BROWSERS:
            yield f"{name} is not listed in {SUMS}"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
