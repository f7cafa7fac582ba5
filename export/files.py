"""Files that are written whole or not at all, and the time that they are stamped with."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from ..base.errors import InputError, OutputError
from ..records.register import DEVICES
from .checksums import is_release

_DRAFTS = ".gearwright-{}.tmp"


def write_files(contents: Mapping[Path, bytes]) -> None:
    """All are staged before any is replaced, so a full disk harms no earlier output."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            check_target(path)
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.resolve().with_name(_DRAFTS.format(os.urandom(6).hex()))
            write_new(drafts[path], content)
        for path, draft in drafts.items():
            draft.replace(path.resolve())
    except OSError as error:
        raise OutputError(f"Cannot write {path}: {error.strerror}.") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def write_new(path: Path, content: bytes) -> None:
    """It is on the disk when this returns."""
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def check_target(path: Path) -> None:
    """Refuse at once what would fail only after the work is done."""
    try:
        folder = next(parent for parent in path.resolve().parents if parent.exists())
        if not folder.is_dir():
            reason = f"{folder} is a file, not a folder"
        elif release := next(filter(is_release, (folder, folder.parent)), None):
            reason = f"{release} is a release, which is never written again"
        elif path.exists() and not path.is_file():
            reason = "it is a folder" if path.is_dir() else "it is not a regular file"
        elif _read_only(folder) or (path.exists() and _read_only(path)):
            reason = "it is read-only" if not _read_only(folder) else f"{folder} is read-only"
        else:
            return
    except RuntimeError:
        reason = "its links lead in a circle"
    except (OSError, ValueError, StopIteration) as error:
        reason = getattr(error, "strerror", "it is no valid file name")
    raise OutputError(f"Cannot write {path}: {reason}.")


def unique_names(texts: Iterable[str]) -> list[str]:
    """File names that are safe on every system, and that differ even where case does not count."""
    names, taken, repeats = [], set(DEVICES), Counter[str]()
    for text in texts:
        stem = "-".join(re.findall(r"\w+", unicodedata.normalize("NFKC", text)))[:50] or "unnamed"
        name = stem
        while name.casefold() in taken:
            repeats[stem.casefold()] += 1
            name = f"{stem}-{repeats[stem.casefold()] + 1}"
        taken.add(name.casefold())
        names.append(name)
    return names


def remove_drafts(folder: Path) -> None:
    """Those that a killed run left behind."""
    for draft in folder.rglob(_DRAFTS.format("*")):
        draft.unlink()


def now() -> datetime:
    """SOURCE_DATE_EPOCH where it is set, so that a run can be repeated byte for byte."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f"SOURCE_DATE_EPOCH is {epoch!r}, not seconds since 1970.") from error


@cache
def version() -> str:
    from importlib import metadata

    return metadata.version("gearwright")


def producer() -> str:
    return f"Gearwright {version()}"


def _read_only(path: Path) -> bool:
    """The mode counts even for an administrator: a PLM system locks released files by it."""
    return not os.access(path, os.W_OK) or not path.stat().st_mode & 0o222
