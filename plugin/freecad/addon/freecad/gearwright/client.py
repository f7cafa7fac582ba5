"""The one worker process, which runs in Gearwright's own environment."""

from __future__ import annotations

import atexit
import json
import os
import signal
import subprocess
import sys
from collections import deque
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, Callable, Iterator, TypeVar

import FreeCAD

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Gearwright"
_PROTOCOL = 2
_Answer = TypeVar("_Answer")
_TIMEOUT = 120  # seconds
_HOSTS_OWN = ("PYTHON", "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_", "CSF_", "CASROOT", "MPL")
_ADVICE = (
    "Run `gearwright freecad install` where Gearwright is installed, or choose that Python under "
    "Edit > Preferences > Gearwright."
)


class WorkerError(RuntimeError):
    """The worker refused a request, or is missing, crashed or hung. The message says which."""


class _Process:
    def __init__(self, interpreter: str) -> None:
        self.interpreter = interpreter
        self._replies: SimpleQueue[bytes] = SimpleQueue()
        self._complaints: deque[bytes] = deque(maxlen=1)
        self._answered = False
        if os.environ.get("SNAP_NAME", "").startswith("freecad"):
            raise WorkerError(
                "FreeCAD as a Snap cannot run Gearwright's worker. Use its AppImage, its Flatpak "
                "or your system's package."
            )
        own = {name: value for name, value in os.environ.items() if not name.startswith(_HOSTS_OWN)}
        try:
            with _without_freecads_libraries():
                self.popen = subprocess.Popen(
                    _command(interpreter),
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    env=own,
                    creationflags=0x08000000 if sys.platform == "win32" else 0,  # no console
                )
        except OSError as error:
            raise WorkerError(
                f"Gearwright's worker cannot start with {interpreter!r}: {error.strerror}. "
                f"{_ADVICE}"
            ) from None
        _listen(self.popen.stdout, self._replies.put, at_end=lambda: self._replies.put(b""))
        self._stderr = _listen(self.popen.stderr, self._complaints.append)

    def exchange(self, request: bytes, timeout: float) -> dict[str, Any]:
        # In a thread of its own, since a hung worker reads nothing.
        Thread(target=self._send, args=(request,), daemon=True).start()
        try:
            reply: dict[str, Any] = json.loads(self._replies.get(timeout=timeout))
        except Empty:
            self.stop()
            raise WorkerError(
                f"Gearwright's worker gave no answer in {timeout:g} s. It restarts on the next try."
            ) from None
        except ValueError:
            self.stop()
            self._stderr.join(1)
            last = (
                b"".join(self._complaints).decode(errors="replace").strip()
                or f"status {self.popen.returncode}"
            )
            if self._answered:
                raise WorkerError(
                    f"Gearwright's worker crashed ({last}). It restarts on the next try."
                ) from None
            raise WorkerError(
                f"Gearwright's worker does not run with {self.interpreter!r} ({last}). {_ADVICE}"
            ) from None
        self._answered = True
        return reply

    def stop(self) -> None:
        self.popen.kill()
        self.popen.wait()

    def _send(self, request: bytes) -> None:
        """Unbuffered, so that no other thread is left to flush into a broken pipe."""
        assert self.popen.stdin
        if sys.platform != "win32":  # FreeCAD 1.x would die of the signal
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
        with suppress(OSError):  # the end of its replies reports a worker that is gone
            while request:
                request = request[os.write(self.popen.stdin.fileno(), request) :]


class Worker:
    """Requests are answered in turn, away from the thread that draws the window."""

    def __init__(self) -> None:
        self.process: _Process | None = None
        self.wait: Callable[[Future[Any]], None] = lambda _: None  # the GUI keeps itself alive here
        self._requests: SimpleQueue[tuple[Future[Any], bytes, str, float]] = SimpleQueue()
        self._thread: Thread | None = None

    def submit(self, name: str, **arguments: Any) -> Future[Any]:
        settings = FreeCAD.ParamGet(PREFERENCES)
        interpreter = settings.GetString("Interpreter")
        request = json.dumps(
            {"protocol": _PROTOCOL, "name": name, "arguments": arguments}, default=os.fspath
        )
        future: Future[Any] = Future()
        self._requests.put(
            (future, f"{request}\n".encode(), interpreter, settings.GetInt("Timeout") or _TIMEOUT)
        )
        if self._thread is None:
            self._thread = Thread(target=self._serve, daemon=True)
            self._thread.start()
            atexit.register(self.stop)
        return future

    def call(self, name: str, **arguments: Any) -> Any:
        return self.result(self.submit(name, **arguments))

    def result(self, future: Future[_Answer]) -> _Answer:
        self.wait(future)
        return future.result()

    def stop(self) -> None:
        if self.process:
            self.process.stop()

    def _serve(self) -> None:
        while True:
            future, request, interpreter, timeout = self._requests.get()
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(self._ask(request, interpreter, timeout))
                except WorkerError as error:
                    future.set_exception(error.with_traceback(None))
                except Exception as error:  # if this thread ended, FreeCAD would wait for ever
                    self.stop()
                    cause = f"{type(error).__name__}: {error}"
                    message = f"The answer of Gearwright's worker cannot be read ({cause})."
                    future.set_exception(WorkerError(f"{message} {_ADVICE}"))

    def _ask(self, request: bytes, interpreter: str, timeout: float) -> Any:
        interpreter = interpreter or _recorded_interpreter()
        if not interpreter:
            raise WorkerError(f"Gearwright has no worker. {_ADVICE}")
        process = self.process
        if (
            process is None
            or process.interpreter != interpreter
            or process.popen.poll() is not None
        ):
            self.stop()
            process = self.process = _Process(interpreter)
        reply = process.exchange(request, timeout)
        if "error" in reply:
            raise WorkerError(reply["error"])
        return reply["value"]


def _command(interpreter: str) -> list[str]:
    """-P keeps the folder that FreeCAD runs in off the worker's import path."""
    outside = ["flatpak-spawn", "--host", "--watch-bus"] if "FLATPAK_ID" in os.environ else []
    return [*outside, interpreter, "-P", "-m", "gearwright.plugin.freecad.worker"]


@contextmanager
def _without_freecads_libraries() -> Iterator[None]:
    """On Windows a child inherits FreeCAD's DLL folder, and would load its OCCT and Qt."""
    if sys.platform != "win32":
        yield
        return
    import ctypes

    kernel, folder = ctypes.windll.kernel32, ctypes.create_unicode_buffer(32768)
    kernel.GetDllDirectoryW(len(folder), folder)
    kernel.SetDllDirectoryW(None)
    try:
        yield
    finally:
        kernel.SetDllDirectoryW(folder.value or None)


def _recorded_interpreter() -> str:
    record = Path(__file__).with_name("worker.json")
    if not record.is_file():
        return ""
    try:
        return str(json.loads(record.read_text())["interpreter"])
    except (OSError, ValueError, KeyError) as error:
        raise WorkerError(f"{record} cannot be read ({error}). {_ADVICE}") from None


def _listen(
    pipe: IO[bytes] | None,
    heard: Callable[[bytes], None],
    at_end: Callable[[], None] = lambda: None,
) -> Thread:
    def read() -> None:
        for line in pipe or ():
            heard(line)
        at_end()

    thread = Thread(target=read, daemon=True)
    thread.start()
    return thread


worker = Worker()
