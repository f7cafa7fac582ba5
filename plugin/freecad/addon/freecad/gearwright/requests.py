"""What the workbench can ask of the worker. A `Future` leaves the window free meanwhile."""

from __future__ import annotations

from concurrent.futures import Future
from pathlib import Path

from .client import worker
from .properties import Json
from .protocol import Built, Candidates, Key, OwnGearCheck, Sheet, Solids, Source


def forms() -> Future[dict[str, list[Key]]]:
    """The keys of each kind of duty and of own gear."""
    return worker.submit("forms")


def tidy_duty(duty: Json | Path) -> Future[Json]:
    """A mapping or a file's keys, as plain numbers in the duty's units."""
    return worker.submit("tidy_duty", duty=duty)


def catalogue() -> Future[list[list[str]]]:
    """Each listed part's code, catalogue, description and mass."""
    return worker.submit("catalogue")


def candidates(duty: Json) -> Future[Candidates]:
    return worker.submit("candidates", duty=duty)


def check_own(sizes: Json) -> Future[OwnGearCheck]:
    return worker.submit("check_own", duty=sizes)


def build(request: Json) -> Future[Built]:
    """`request` names "build_drive" or "build_part" with its arguments, as documents store it."""
    return worker.submit(**request)


def build_stored(source: Source, detail: str) -> Solids:
    built: Solids = worker.call("build_stored", source=source, detail=detail)
    return built


def build_cavity(source: Source) -> str:
    """Returns it as BREP text."""
    brep: str = worker.call("build_cavity", source=source)
    return brep


def sheets(source: Source) -> list[Sheet]:
    drawn: list[Sheet] = worker.call("sheets", source=source)
    return drawn


def write_step(source: Source, path: Path, detail: str, input_angle: float) -> None:
    worker.call("write_step", source=source, path=path, detail=detail, input_angle=input_angle)


def write_drawing(source: Source, path: Path) -> None:
    worker.call("write_drawing", source=source, path=path)


def write_report(source: Source, path: Path) -> None:
    worker.call("write_report", source=source, path=path)
