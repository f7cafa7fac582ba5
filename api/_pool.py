"""Worker processes, of which a crash or a hang costs only the job that one was doing."""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from functools import cache, partial
from queue import LifoQueue
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

LONGEST_JOB = 600  # seconds
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def cores() -> int:
    from loky import cpu_count

    return int(cpu_count())


class IsolatedPool(Executor):
    """Each process is a pool of its own, since one death breaks a whole pool."""

    def __init__(self, size: int) -> None:
        self._threads = ThreadPoolExecutor(size)
        self._idle: LifoQueue[Any] = LifoQueue()
        self._started: list[Any] = []
        for _ in range(size):
            self._idle.put(None)

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        return self._threads.submit(self._call, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Ends the processes at once: by now the work is done, or it is interrupted."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in self._started:
            process.shutdown(kill_workers=True)
        self._threads.shutdown(wait)

    def _call(self, work: Callable[[], T]) -> T:
        process = self._idle.get() or self._start()
        try:
            outcome: T = process.submit(_tidily, work).result(LONGEST_JOB)
        except (BrokenExecutor, TimeoutError) as error:
            process.shutdown(kill_workers=True)
            process = None
            fate = f"took over {LONGEST_JOB} s" if isinstance(error, TimeoutError) else "crashed"
            raise BrokenExecutor(f"The worker process {fate} on it.") from error
        finally:
            self._idle.put(process)
        return outcome

    def _start(self) -> Any:
        """Unlike the standard pool, loky's does not run the caller's script again in the worker."""
        from loky import ProcessPoolExecutor

        process = ProcessPoolExecutor(
            1, initializer=_serve, initargs=(os.getpid(),), env=_ONE_THREAD
        )
        self._started.append(process)
        return process


def _tidily(work: Callable[[], T]) -> T:
    """An assembly's nodes refer to each other, and Python takes their solids for small objects.

    So it would collect them only after hundreds of jobs.
    """
    try:
        return work()
    finally:
        gc.collect()
        _spare_what_is_loaded()


@cache
def _spare_what_is_loaded() -> None:
    """The kernel's modules would make each collection slow."""
    gc.freeze()


def _serve(parent: int) -> None:
    """The parent handles Ctrl-C, and the worker ends when the parent is killed."""

    def watch() -> None:
        if sys.platform == "win32":  # there an orphan keeps the number of its parent
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
        else:
            while os.getppid() == parent:
                time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
