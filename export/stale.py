"""Files of an earlier run that no longer hold. They are kept, under a name that ends in .stale."""

import json
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Self

from ..base.errors import OutputError
from .files import check_target
from .formats import DESIGN_FILES

# How each kind of file shows that Gearwright wrote it. A CAD program that saves it anew drops this.
_SIGNS = {
    ".step": rb"'Open CASCADE','Gearwright \d",
    ".pdf": rb"/Creator \(Gearwright \d",
    ".html": rb'<p class="quiet">Gearwright \d',
    ".csv": rb"\A\W{0,3}(item,quantity,maker,order_code|row,name,status,code|code,kind,catalog),",
    ".json": rb'\A\{\s*"format": ?\d+,\s*"duty": ?\{'
    rb'|\A\[\s*\{\s*("row": \d+,\s*"name"|"code": .*\s*"kind"): ',
}


class StaleFiles:
    """Marks files for one run, and at its end warns of those that are still marked.

    A run marks what is outdated before it works, so that not even a kill leaves it looking current.
    """

    def __init__(self) -> None:
        self._marked: dict[Path, Path] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if marked := list(self._marked.values()):
            more = f" and {len(marked) - 1} more" if len(marked) > 1 else ""
            message = (
                f"Files of an earlier run may no longer hold, and now end in .stale: {marked[0]}"
            )
            warnings.warn(f"{message}{more}.", stacklevel=2)

    def mark(self, path: Path) -> Path | None:
        """The file's new name. One that is locked keeps its name, and gets a warning."""
        file = path.resolve() if path.is_symlink() else path  # a link is written through, too
        try:
            check_target(file)
            self._marked[path] = file.rename(_free_name(file))
        except (OutputError, OSError) as error:
            reason = f"{error.strerror}." if isinstance(error, OSError) else error
            warnings.warn(f"{path} is outdated, but cannot be marked. {reason}", stacklevel=2)
            return None
        return self._marked[path]

    def mark_own(self, paths: Iterable[Path]) -> None:
        """Mark those of the files that Gearwright wrote."""
        for path in own_files(paths):
            self.mark(path)

    def replaced(self, paths: Iterable[Path]) -> None:
        """These are written anew, so the files that this run set aside for them go."""
        for path in paths:
            if marked := self._marked.pop(path, None):
                marked.unlink(missing_ok=True)

    def relisted(self, listings: Sequence[Path]) -> None:
        """A new summary or index also takes the place of one that a failed run has marked."""
        self.replaced(listings)
        for path in listings:
            if _has_sign(marked := path.with_name(f"{path.name}.stale")):
                marked.unlink()


def own_files(paths: Iterable[Path]) -> list[Path]:
    """Those that are there and that Gearwright wrote.

    A report from a user's template has no sign of its own, and is known by the result beside it.
    """
    return [
        path
        for path in paths
        if _has_sign(path)
        or (
            path.name == "report.html" and path.is_file() and _has_sign(path.parent / "result.json")
        )
    ]


@contextmanager
def design_stale_on_error(folder: Path) -> Iterator[None]:
    """A duty that cannot be read or rated leaves no earlier design that seems to answer it."""
    try:
        yield
    except BaseException:
        with StaleFiles() as stale:
            stale.mark_own(folder / name for name in DESIGN_FILES)
        raise


def holds_json(path: Path, expected: object) -> bool:
    """Whether the file is there and says just this."""
    try:
        return bool(json.loads(path.read_bytes()) == expected)
    except (OSError, ValueError):
        return False


def _has_sign(path: Path) -> bool:
    sign = _SIGNS[Path(path.name.removesuffix(".stale")).suffix]
    try:
        return path.is_file() and re.search(sign, path.read_bytes()) is not None
    except OSError:  # what cannot be read cannot be shown to be ours
        return False


def _free_name(path: Path) -> Path:
    """A file that was marked earlier is not written over."""
    endings = (".stale" if number == 1 else f".{number}.stale" for number in count(1))
    return next(name for end in endings if not (name := path.with_name(path.name + end)).exists())
