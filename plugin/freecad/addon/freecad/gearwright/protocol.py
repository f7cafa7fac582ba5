"""The answers that the worker gives to the workbench, as they travel in JSON.

The two run in different Pythons, so the worker reads this file only when mypy checks it.
Documents store `Key` and `Layout`, and an older one may lack a field that has come since.
"""

from __future__ import annotations

from typing import Any, Dict, Literal, Sequence, TypedDict

Source = Dict[str, Any]  # {"result": …}, {"own": …} or {"code": …}: what files are made from
Verdict = Literal["passes", "fails", "not rated"]


class Key(TypedDict):
    """One input of a form."""

    name: str
    type: str  # "number", "flag", "choice" or "text"
    unit: str
    description: str
    required: bool
    default: Any
    choices: Sequence[str]
    group: str
    rivals: Sequence[str]  # the keys in whose place it stands


class Row(TypedDict):
    """A drive in the selector's table, with the check that governs it."""

    code: str | None  # none where every part is from elsewhere
    description: str
    chosen: bool
    passed: bool
    verdict: Verdict
    check: str
    margin: float | None  # in percent
    origin: str  # empty unless the check is estimated or assumed
    checks: list[str]
    warnings: Sequence[str]
    hazards: int  # so many of the warnings, from the first, concern safety


class Candidates(TypedDict):
    verdict: str  # as a sentence
    rows: list[Row]


class OwnGearCheck(TypedDict):
    verdict: str  # as a sentence
    warnings: Sequence[str]


class Sheet(TypedDict):
    key: str
    title: str
    svg: str


class Shown(TypedDict):
    """What every object in the tree has, the arrows of the loads too."""

    key: str
    label: str
    colour: str


class Body(Shown):
    """A solid's name, its material and its place. Angles are in degrees."""

    member: str
    code: str
    item: int  # its line in the parts list
    number: str  # empty unless the drive has a product number
    revision: str
    material: str
    mass: float
    is_hub: bool
    brep: int  # the index of its solid, which equal parts share
    position: Sequence[float]
    axis: Sequence[float]
    angle: float
    spin: float  # its turn for each degree of the driving shaft
    slide: float  # its travel in mm for each degree of the driving shaft
    orbit: float  # a planet's turn round Z, likewise
    frame: Sequence[Any]  # the origin, axis and angle of its stage
    along_x: bool
    places: dict[str, Any]  # a point and a direction for each datum


class Layout(TypedDict):
    bodies: list[Body]
    bearings: list[dict[str, Any]]
    forces: list[dict[str, Any]]


class StoredLayout(Layout):
    """As a document keeps it."""

    status: str
    main: list[str]  # the values that are shown at first


class Solids(Layout):
    breps: list[str]


class Built(Solids):
    """A part or a drive. Each of its `values` has its origin, its words, and whether it is main."""

    form: list[Key]  # empty for a catalogue part
    noun: str
    source: Source
    code: str
    status: str
    warnings: Sequence[str]
    values: dict[str, tuple[float, str, str, bool]]
