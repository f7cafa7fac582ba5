"""Many jobs on an executor, with a journal from which an interrupted run goes on.

A job returns its files as bytes and this process writes them, so workers need no shared disk.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ._pool import IsolatedPool, cores
from .base.errors import InputError, OutputError
from .export.files import check_target, producer, remove_drafts, retire, write_files

Summary = dict[str, Any]
Progress = Callable[[int, int], None]
_CLUSTER_WINDOW = 64  # jobs in flight on an executor of unknown size


class Outcome(NamedTuple):
    """`files` are by their place in the output folder; `outdated` ones are marked as stale."""

    rows: list[Summary]
    files: dict[str, bytes]
    outdated: tuple[str, ...] = ()


class Job(NamedTuple):
    """`key` changes with whatever changes the outcome. `failed` gives the rows for a crash."""

    key: str
    work: Callable[[], Outcome]
    failed: Callable[[BaseException], list[Summary]]
    size: int = 1


def fingerprint(*inputs: object) -> str:
    return hashlib.sha256(repr((producer(), inputs)).encode(errors="replace")).hexdigest()[:32]


def contents(folder: str | Path | None, *patterns: str) -> str:
    """The fingerprint of a folder of tables or templates."""
    files = [file for pattern in patterns for file in Path(folder).glob(pattern)] if folder else []
    return fingerprint([(file.name, file.read_bytes()) for file in sorted(files) if file.is_file()])


def run(
    jobs: Sequence[Job],
    journal: Path,
    workers: int | None,
    executor: Executor | None,
    progress: Progress | None,
) -> list[Summary]:
    """The rows of all jobs, in their order. The files go into the journal's folder."""
    if workers is not None and workers < 1:
        raise InputError(f"jobs must be at least 1, not {workers}.", ("jobs",))
    check_target(journal)
    folder, finished = journal.parent, _read_journal(journal)
    remove_drafts(folder)
    rows = {job.key: finished[job.key]["rows"] for job in jobs if job.key in finished}
    total, done = sum(job.size for job in jobs), sum(map(len, rows.values()))
    report = progress or (lambda *_: None)
    report(done, total)
    _write_journal(journal, (finished[key] for key in rows))
    with ExitStack() as stack:
        window = 2 * (workers or (_CLUSTER_WINDOW if executor else cores()))
        pool = executor or stack.enter_context(IsolatedPool(workers or cores()))
        for job, future in _completed([job for job in jobs if job.key not in rows], pool, window):
            if error := future.exception():
                rows[job.key] = job.failed(error)
            else:
                finished[job.key] = _store(job.key, future.result(), journal)
                rows[job.key] = future.result().rows
            report(done := done + job.size, total)
    _write_journal(journal, (finished[job.key] for job in jobs if job.key in finished))
    return [row for job in jobs for row in rows[job.key]]


def _completed(
    jobs: list[Job], pool: Executor, window: int
) -> Iterator[tuple[Job, "Future[Outcome]"]]:
    """Only a few are in flight, which keeps the memory level."""
    waiting = iter(jobs)
    running: dict[Future[Outcome], Job] = {}
    try:
        while running := running | {
            _submit(pool, job): job for job in islice(waiting, window - len(running))
        }:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future
    finally:
        for future in running:
            future.cancel()


def _submit(pool: Executor, job: Job) -> "Future[Outcome]":
    try:
        return pool.submit(job.work)
    except RuntimeError as error:  # a user's executor that a crash has broken takes no more
        refused: Future[Outcome] = Future()
        refused.set_exception(error)
        return refused


def _store(key: str, outcome: Outcome, journal: Path) -> Summary:
    folder = journal.parent
    write_files({folder / name: content for name, content in outcome.files.items()})
    retire(folder / name for name in outcome.outdated)
    sizes = {name: len(content) for name, content in outcome.files.items()}
    entry = {"key": key, "files": sizes, "rows": outcome.rows}
    try:
        with journal.open("a", encoding="ascii") as file:
            file.write(f"{json.dumps(entry)}\n")
    except OSError as error:
        raise OutputError(f"Cannot write {journal}: {error.strerror}.") from error
    return entry


def _read_journal(journal: Path) -> dict[str, Summary]:
    """The jobs whose files are all still there. A line that a kill has torn is work to do again."""
    finished = {}
    for line in journal.read_bytes().splitlines() if journal.exists() else ():
        try:
            entry = json.loads(line)
            if all(
                (journal.parent / name).stat().st_size == size
                for name, size in entry["files"].items()
            ):
                finished[entry["key"]] = entry
        except (ValueError, LookupError, TypeError, OSError):
            continue
    return finished


def _write_journal(journal: Path, entries: Iterable[Summary]) -> None:
    write_files({journal: "".join(f"{json.dumps(entry)}\n" for entry in entries).encode()})
