"""Many jobs on an executor, with a journal from which an interrupted run goes on.

A job returns its files as bytes and this process writes them, so workers need no shared disk.
"""

import hashlib
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ._pool import IsolatedPool, cores
from .base.errors import InputError
from .export.files import check_target, producer, remove_drafts
from .export.journal import Entry, Journal

Summary = dict[str, Any]
Progress = Callable[[int, int], None]
_CLUSTER_WINDOW = 64  # jobs in flight on an executor of unknown size


class Outcome(NamedTuple):
    """`files` are by their place in the output folder."""

    rows: list[Summary]
    files: dict[str, bytes]


class Claim(NamedTuple):
    """The files that a row or part may write, and the fingerprint of the `design` that they show.

    `source` is what asked for them. When it is run again without them, they are outdated.
    """

    names: tuple[str, ...] = ()
    design: str = ""
    source: str = ""


class Job(NamedTuple):
    """`key` changes with whatever changes the outcome. `failed` gives the rows for a crash."""

    key: str
    work: Callable[[], Outcome]
    failed: Callable[[BaseException], list[Summary]]
    size: int = 1
    claim: Claim = Claim()


def fingerprint(*inputs: object) -> str:
    return hashlib.sha256(repr((producer(), inputs)).encode(errors="replace")).hexdigest()[:32]


def contents(folder: str | Path | None, *patterns: str) -> str:
    """The fingerprint of a folder of tables or templates."""
    if not folder:
        return fingerprint([])
    try:
        files = sorted(file for pattern in patterns for file in Path(folder).glob(pattern))
        return fingerprint([(file.name, file.read_bytes()) for file in files if file.is_file()])
    except (OSError, ValueError) as error:
        return fingerprint(str(error))  # the job that needs the files says so, and costs no other


def mark_outdated(journal: Journal, claims: Sequence[Claim], sources: Collection[str]) -> None:
    """Mark the files that differ from what is now asked for, and restore those that hold again."""
    designs = {claim.design for claim in claims}
    names = [name for claim in claims for name in claim.names]
    in_the_way = {entry.key for entry in journal.entries_of(names)}
    for entry in journal.entries.values():
        if entry.design in designs:
            journal.restore(entry)
        elif entry.source in sources or entry.key in in_the_way:
            journal.mark(entry)
    journal.mark_unknown(names)
    journal.save_marks()


def run(
    jobs: Sequence[Job],
    journal: Journal,
    workers: int | None,
    executor: Executor | None,
    progress: Progress | None,
) -> list[Summary]:
    """The rows of all jobs, in their order. The files go into the journal's folder."""
    if workers is not None and workers < 1:
        raise InputError(f"jobs must be at least 1, not {workers}.", ("jobs",))
    check_target(journal.path)
    remove_drafts(journal.folder)
    keys = [job.key for job in jobs]
    earlier = (journal.entries[key] for key in keys if key in journal.entries)
    rows = {entry.key: entry.rows for entry in earlier if journal.is_whole(entry)}
    total, done = sum(job.size for job in jobs), sum(map(len, rows.values()))
    journal.save(keys)
    report = progress or (lambda *_: None)
    report(done, total)
    with ExitStack() as stack:
        window = 2 * (workers or (_CLUSTER_WINDOW if executor else cores()))
        pool = executor or stack.enter_context(IsolatedPool(workers or cores()))
        for job, future in _completed([job for job in jobs if job.key not in rows], pool, window):
            if error := future.exception():
                rows[job.key] = job.failed(error)
                for entry in journal.entries_of(job.claim.names):
                    journal.mark(entry)
            else:
                rows[job.key] = future.result().rows
                journal.add(_entry(job, future.result()), future.result().files)
            report(done := done + job.size, total)
    journal.save(keys)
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


def _entry(job: Job, outcome: Outcome) -> Entry:
    return Entry(
        key=job.key,
        files={name: len(content) for name, content in outcome.files.items()},
        rows=outcome.rows,
        design=job.claim.design,
        source=job.claim.source,
    )
