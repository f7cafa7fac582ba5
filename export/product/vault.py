"""A plain folder of releases, NUMBER/REVISION. Each appears whole, by one rename, or not at all."""

import errno
import os
import re
import shutil
import stat
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ...base.errors import InputError, OutputError
from ...records.register import in_order, is_revision
from ..checksums import SUMS, sums_bytes
from ..files import check_target, write_new

_STAGING = ".gearwright-release-"
_ABANDONED_AFTER = 3600  # seconds; a release needs its staging folder for less than one
_AS_THEY_ARE = b"# Git must not change line endings here, or the checksums would fail.\n* -text\n"


def products_in(vault: Path) -> list[str]:
    """The numbers that have a release."""
    return [each.name for each in _folders(vault) if revisions_of(vault, each.name)]


def revisions_of(vault: Path, number: str) -> list[Path]:
    """The oldest first."""
    found = [each for each in _folders(vault / number) if is_revision(each.name)]
    return sorted(found, key=lambda each: in_order(each.name))


def check_number(vault: Path, number: str) -> None:
    """Refuse a vault that cannot be written, and a number that would be mistaken for another."""
    check_target(vault / number / SUMS)
    for other in products_in(vault):
        if other != number and other.casefold() == number.casefold():
            raise InputError(
                f"{vault} holds {other}, and Windows cannot tell {number} from it.", ("number",)
            )
        shorter, longer = sorted((other, number), key=len)
        if re.fullmatch(rf"{re.escape(shorter)}-\d\d+", longer, re.IGNORECASE):
            raise InputError(
                f"{vault} holds {other}, so it cannot take {number}: {longer} is the number that "
                f"a part of {shorter} gets.",
                ("number",),
            )


def store(vault: Path, number: str, revision: str, files: Mapping[str, bytes]) -> bool:
    """False if another release has taken this revision meanwhile."""
    files = {**files, ".gitattributes": _AS_THEY_ARE}
    target = vault / number / revision
    try:
        with _staging(vault) as staging:
            for name, content in {**files, SUMS: sums_bytes(files)}.items():
                path = staging / number / revision / name
                path.parent.mkdir(parents=True, exist_ok=True)
                write_new(path, content)
                path.chmod(path.stat().st_mode & ~0o222)
            is_first = not target.parent.exists() and _moved(staging / number, target.parent)
            return is_first or _moved(staging / number / revision, target)
    except OSError as error:
        raise OutputError(f"Cannot write {target}: {error.strerror}.") from error


def _moved(source: Path, target: Path) -> bool:
    """No system lets a folder take the name of one that holds files, so only one release wins."""
    try:
        source.rename(target)
    except OSError as error:
        if error.errno in (errno.EEXIST, errno.ENOTEMPTY) or (target / SUMS).exists():
            return False
        raise
    return True


@contextmanager
def _staging(vault: Path) -> Iterator[Path]:
    """A hidden folder in the vault, since a rename cannot cross to another drive."""
    is_new, folder = not vault.exists(), vault / f"{_STAGING}{os.urandom(6).hex()}"
    try:
        folder.mkdir(parents=True)
        write_new(folder / ".gitignore", b"*\n")
        yield folder
    finally:
        _remove(folder)
        if is_new:
            with suppress(OSError):  # it holds a release by now
                vault.rmdir()
    for left in vault.glob(f"{_STAGING}*"):
        with suppress(OSError):  # another release may be removing it too
            if time.time() - left.stat().st_mtime > _ABANDONED_AFTER:
                _remove(left)


def _remove(folder: Path) -> None:
    def unlocked(remove: Callable[[str], None], path: str, _error: object) -> None:
        """Windows removes no file that is read-only."""
        Path(path).chmod(stat.S_IRWXU)
        remove(path)

    if folder.exists():
        shutil.rmtree(folder, onerror=unlocked)


def _folders(parent: Path) -> list[Path]:
    try:
        inside = sorted(parent.iterdir()) if parent.is_dir() else []
    except OSError as error:
        raise InputError(f"Cannot read {parent}: {error.strerror}.") from error
    return [each for each in inside if each.is_dir() and not each.name.startswith(".")]
