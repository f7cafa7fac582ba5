"""TechDraw pages that follow their drive, or say across their face that they could not."""

from __future__ import annotations

import json
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

import FreeCAD

from . import model, requests
from .client import WorkerError
from .family import AFTERWARDS
from .properties import STORED, Property, add_missing, relabel
from .protocol import Sheet

_PROPERTIES = (
    Property("SheetOf", "LinkHidden", "The drive or part that it shows", mode=STORED),
    Property("SheetKey", "String", "Which of its sheets it is", mode=STORED),
    Property("DrawnFor", "String", "The request that it shows", mode=STORED),
)
_KEYS = Property("Sheets", "StringList", "The sheets that have had a page", mode=STORED)
_STAMP = "<!-- stamp -->"
_STAMP_STYLE = 'x="25" y="32" font-size="12" fill="#d0342c"'


def equip(owner: Any) -> None:
    add_missing(owner, [_KEYS])


def add(owner: Any) -> list[Any]:
    sheets = requests.sheets(json.loads(owner.Source))
    return [_add_page(owner, sheet) for sheet in sheets]


def keep_up(owner: Any) -> None:
    frames = frames_of(owner)
    if frames and not model.is_current(owner):
        _stamp(frames, "the drive is in error")
    elif stale := [frame for frame in frames if frame.DrawnFor != _drawn_for(owner)]:
        try:
            _redraw(owner, stale, requests.sheets(json.loads(owner.Source)))
        except WorkerError as error:
            FreeCAD.Console.PrintError(f"The pages of {owner.Label} are out of date: {error}\n")
            _stamp(stale, "it could not be drawn again")


def frames_of(owner: Any) -> list[Any]:
    if not getattr(owner, _KEYS.name, None):  # then TechDraw may not even be loaded
        return []
    frames = owner.Document.findObjects("TechDraw::DrawSVGTemplate")
    return [frame for frame in frames if getattr(frame, "SheetOf", None) is owner]


def _drawn_for(owner: Any) -> str:
    """The sheets are the same in every detail."""
    return json.dumps({**json.loads(owner.Request), "detail": None})


def _redraw(owner: Any, frames: list[Any], sheets: list[Sheet]) -> None:
    """A page that the user has deleted stays away."""
    by_key = {sheet["key"]: sheet for sheet in sheets}
    for frame in frames:
        if frame.SheetKey in by_key:
            _draw(frame, by_key[frame.SheetKey])
        else:
            _stamp([frame], "the drive no longer has this part")
            frame.DrawnFor = _drawn_for(owner)
    for sheet in sheets:
        if sheet["key"] not in owner.Sheets:
            page = _add_page(owner, sheet)
            AFTERWARDS.made += [page, page.Template]


def _add_page(owner: Any, sheet: Sheet) -> Any:
    page = owner.Document.addObject("TechDraw::DrawPage", "Sheet")
    frame = page.Template = owner.Document.addObject("TechDraw::DrawSVGTemplate", "Drawing")
    add_missing(frame, _PROPERTIES)
    equip(owner)
    frame.SheetOf, frame.SheetKey = owner, sheet["key"]
    owner.Sheets = sorted({*owner.Sheets, sheet["key"]})
    _draw(frame, sheet)
    return page


def _draw(frame: Any, sheet: Sheet) -> None:
    _load(frame, sheet["svg"])
    frame.DrawnFor = _drawn_for(frame.SheetOf)
    for page in frame.InList:
        relabel(page, f"{sheet['title']} sheet")


def _stamp(frames: list[Any], reason: str) -> None:
    for frame in frames:
        svg = Path(frame.PageResult).read_text(encoding="utf-8")
        drawn = svg[: svg.rindex(_STAMP if _STAMP in svg else "</svg>")]
        words = f"<text {_STAMP_STYLE}>OUT OF DATE: {reason}</text>"
        if words not in svg:
            _load(frame, f"{drawn}{_STAMP}{words}</svg>")
        frame.DrawnFor = ""


def _load(frame: Any, svg: str) -> None:
    """The document keeps a copy, but FreeCAD 0.20 reads the file again when it recomputes."""
    path = Path(mkdtemp(dir=frame.Document.TransientDir), "sheet.svg")  # 1.x reads only a new path
    path.write_text(svg, encoding="utf-8")
    frame.Template = str(path)
    frame.recompute()
