"""Which job of a duty list or library wrote which files of a folder.

From it an interrupted run goes on, and a later run knows which files no longer hold.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import Field

from ..base.errors import InputError, OutputError
from ..base.model import Model
from ..reading.text import read_bytes
from .files import write_files
from .stale import StaleFiles, own_files

_MAX_BYTES = 1_000_000_000


class Entry(Model):
    """A finished job. `files` has their sizes, and `marked` the new names of the stale ones."""

    key: str
    files: dict[str, int]
    rows: list[dict[str, Any]]
    design: str = ""
    source: str = ""
    marked: dict[str, str] = Field(default_factory=dict)


class Journal:
    """A hidden file with one line for each entry. A file belongs to the last that names it."""

    def __init__(self, path: Path, stale: StaleFiles) -> None:
        self.path, self.folder, self._stale = path, path.parent, stale
        self.entries: dict[str, Entry] = {}
        self._owners: dict[str, str] = {}
        for line in read_bytes(path, _MAX_BYTES).splitlines() if path.is_file() else ():
            try:
                self._put(Entry.model_validate(json.loads(line)))
            except (ValueError, InputError):
                continue  # a line that a kill has torn is work to do again

    def is_whole(self, entry: Entry) -> bool:
        """Whether all its files are still there as they were written."""
        return not entry.marked and all(
            _size(self.folder / name) == size for name, size in entry.files.items()
        )

    def add(self, entry: Entry, contents: Mapping[str, bytes]) -> None:
        """Write a job's files, and then note that it is finished."""
        for earlier in self.entries_of(contents):
            self._mark(earlier, [name for name in earlier.files if name not in contents])
        files = {self.folder / name: content for name, content in contents.items()}
        write_files(files)
        self._stale.replaced(files)
        self._put(entry)
        try:
            with self.path.open("a", encoding="ascii") as file:
                file.write(_line(entry))
        except OSError as error:
            raise OutputError(f"Cannot write {self.path}: {error.strerror}.") from error

    def entries_of(self, names: Iterable[str]) -> list[Entry]:
        """Those that wrote any of these files."""
        keys = dict.fromkeys(self._owners[name] for name in names if name in self._owners)
        return [self.entries[key] for key in keys]

    @contextmanager
    def stale_on_error(self, source: str, listings: Sequence[Path] = ()) -> Iterator[None]:
        """When a source cannot be read, nothing shows that its files and listings still hold."""
        try:
            yield
        except BaseException:
            for entry in self.entries.values():
                if entry.source == source:
                    self.mark(entry)
                    self._stale.mark_own(listings)
            self.save_marks()
            raise

    def mark(self, entry: Entry) -> None:
        self._mark(entry, entry.files)

    def mark_unknown(self, names: Iterable[str]) -> None:
        """Mark Gearwright's files under these names of which no entry says what they show."""
        self._stale.mark_own(self.folder / name for name in names if name not in self._owners)

    def restore(self, entry: Entry) -> None:
        """Give a design that holds again its names back, if nobody has changed or replaced it."""
        paths = {name: self.folder / name for name in entry.marked}
        marked = {name: paths[name].resolve().with_name(entry.marked[name]) for name in paths}
        if any(paths[n].exists() or _size(marked[n]) != entry.files[n] for n in paths):
            return
        for name, path in paths.items():
            try:
                marked[name].rename(path.resolve())
            except OSError as error:
                raise OutputError(f"Cannot rename {marked[name]}: {error.strerror}.") from error
            del entry.marked[name]

    def save_marks(self) -> None:
        """This makes no journal in a folder that has none."""
        if self.entries:
            self.save(self.entries)

    def save(self, first: Iterable[str] = ()) -> None:
        """Write it anew, beginning with the keys `first`. Other entries stay if they have files."""
        kept = {key: self.entries[key] for key in first if key in self.entries}
        kept |= {key: entry for key, entry in self.entries.items() if entry.files}
        write_files({self.path: "".join(map(_line, kept.values())).encode()})

    def _mark(self, entry: Entry, names: Iterable[str]) -> None:
        """A file of another size may be the user's own by now, and must show that it is not."""
        sizes = {self.folder / name: entry.files[name] for name in names}
        ours = {*own_files(sizes), *(path for path in sizes if _size(path) == sizes[path])}
        for name in entry.files:
            if (path := self.folder / name) in ours and (marked := self._stale.mark(path)):
                entry.marked[name] = marked.name

    def _put(self, entry: Entry) -> None:
        for earlier in self.entries_of(entry.files):
            del self.entries[earlier.key]
            for name in earlier.files:
                del self._owners[name]
        self.entries[entry.key] = entry
        self._owners |= dict.fromkeys(entry.files, entry.key)


def _size(path: Path) -> int | None:
    return path.stat().st_size if path.is_file() else None


def _line(entry: Entry) -> str:
    return f"{json.dumps(dict(entry))}\n"
