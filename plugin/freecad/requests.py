"""The answers to what the workbench can ask. Their forms are in the workbench's protocol.py."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from ... import (
    Candidate,
    InputError,
    Result,
    cavity,
    draw,
    export_step,
    part,
    parts,
    read_duty,
    read_part,
    select,
)
from ...base.values import UNCERTAIN, Origin
from ...display.figures import figure, label
from ...display.terms import is_main, term
from ...export.files import write_files
from ...reading.duty_files import names_a_file
from ...records.assembled import GearSet
from ...records.bevel_pair import BevelPair
from ...records.drives import Buildable, Detail
from ...records.part import Part
from ...records.worm import WormSet
from ...selection.duty import DUTIES
from ..form import keys_of
from . import own_forms

if TYPE_CHECKING:
    from .addon.freecad.gearwright.protocol import (
        Built,
        Candidates,
        Key,
        OwnGearCheck,
        Row,
        Sheet,
        Solids,
        Source,
    )

Json = dict[str, Any]
_NOUNS = {
    "worm": "worm set",
    "rack": "rack drive",
    "axis": "axis",
    "spur": "spur pair",
    "train": "gear train",
}


def forms() -> dict[str, list[Key]]:
    found = {kind: keys_of(kind) for kind in DUTIES} | own_forms.own_forms()
    return {kind: [cast("Key", key._asdict()) for key in keys] for kind, keys in found.items()}


def tidy_duty(duty: Json | str) -> Json:
    """A mapping or a file's keys, as plain numbers in the duty's units."""
    if isinstance(duty, dict) and own_forms.is_own(duty):
        return own_forms.tidy(duty)
    keys = read_duty(duty).model_dump(mode="json")
    if not isinstance(part := keys.get("part"), str | None):
        keys["part"] = json.dumps(part)  # so that the document needs no part file
    return keys | {name: json.dumps(keys[name]) for name in ("phase", "cycle") if name in keys}


def catalogue() -> list[list[str]]:
    return [[p.designation, p.catalog or "", p.description, figure(p.mass or "")] for p in parts()]


def check_own(duty: Json) -> OwnGearCheck:
    record = own_forms.record_of(duty)
    return {"verdict": record.description, "warnings": getattr(record, "warnings", ())}


def candidates(duty: Json) -> Candidates:
    result = select(duty)
    listed = (result.selected, *result.alternatives, *result.rejected)
    rows = [_row(each, chosen=each is result.selected) for each in listed if each]
    return {"verdict": str(result), "rows": rows}


def build_drive(duty: Json, detail: Detail) -> Built:
    if own_forms.is_own(duty):
        return {**build_part({"own": duty}, detail), "form": forms()[duty["kind"]], "noun": ""}
    result = select(duty)
    if result.selected is None or result.verdict == "fails":
        raise InputError(str(result))
    chosen = result.selected
    kind = result.duty.kind
    values: dict[str, tuple[float, str, str, bool]] = {
        name: (value, chosen.origins[name], term(name, kind).words, is_main(name))
        for name, value in chosen.values.items()
    }
    return {
        **_built(result, detail),
        "form": forms()[kind],
        "noun": _NOUNS[kind],
        "source": {"result": result.model_dump(mode="json")},
        "code": chosen.code or "",
        "status": f"{result}{_hazard_count(chosen)}",
        "warnings": chosen._flagged_warnings(),
        "values": values,
    }


def build_part(source: Source, detail: Detail) -> Built:
    record = _part(source)
    return {
        **_built(record, detail),
        "form": [],
        "warnings": getattr(record, "warnings", ()),
        "source": source,
        "code": record.description if "own" in source else record.designation,
        "status": str(record),
        "noun": _noun(record),
        "values": {name: (*each, label(name), True) for name, each in _sizes(record).items()},
    }


def build_stored(source: Source, detail: Detail) -> Solids:
    return _built(_stored(source), detail)


def build_cavity(source: Source) -> str:
    from .bodies import brep

    if "result" not in source:
        raise InputError("A cavity needs a drive with shafts, not a lone part or an own gear.")
    return brep(cavity(Result.model_validate(source["result"])))


def write_step(source: Source, path: str, detail: Detail, input_angle: float) -> None:
    export_step(_stored(source), path, detail, input_angle=input_angle)


def write_drawing(source: Source, path: str) -> None:
    draw(_stored(source), path)


def write_report(source: Source, path: str) -> None:
    from ...export.report.page import report_bytes

    result = Result.model_validate(source["result"])
    write_files({Path(path): report_bytes(result, _scene(source), None)})


def sheets(source: Source) -> list[Sheet]:
    from ...export.drawing.sheets import sheets_of
    from ...export.drawing.svg import svg_bytes

    return [
        {"key": sheet.key, "title": sheet.title, "svg": svg_bytes([sheet]).decode()}
        for sheet in sheets_of(_scene(source), None, {})
    ]


def _part(source: Source) -> Buildable:
    if "own" in source:
        return own_forms.record_of(source["own"])
    code, folder = source["code"], source["catalog_folder"] or None
    record: Buildable = (
        read_part(code)
        if names_a_file(code)
        else part(code, source["catalog"] or None, catalog_folder=folder)
    )
    if not source["changes"]:
        return record
    if not isinstance(record, Part):
        raise InputError("Only a single part can be finished here.")
    return record.finish(**source["changes"])


def _sizes(record: Buildable) -> dict[str, tuple[float, Origin]]:
    if not isinstance(record, GearSet):
        return record.dimensions() if isinstance(record, Part) else {}
    sizes = {
        f"{role}_{name}": each
        for role, member in record.members.items()
        for name, each in member.dimensions().items()
    }
    if isinstance(record, BevelPair):
        return {"shaft_angle_deg": (record.shaft_angle, "derived"), **sizes}
    return {"centre_distance_mm": (record.centre_distance, "derived"), **sizes}


def _noun(record: Buildable) -> str:
    if isinstance(record, WormSet):
        return "worm set" if record.member == "set" else record.member
    return "spur gear" if record.kind == "spur" else record.kind.replace("-", " ")


def _stored(source: Source) -> Buildable | Result:
    return Result.model_validate(source["result"]) if "result" in source else _part(source)


def _scene(source: Source) -> Any:
    from ...export.scene import Scene
    from ...export.subject import Subject

    return Scene(Subject.of(_stored(source)))


def _hazard_count(chosen: Candidate) -> str:
    return f". SAFETY: read the first {len(chosen.hazards)} of Warnings." if chosen.hazards else ""


def _row(candidate: Candidate, *, chosen: bool) -> Row:
    check = (candidate.failures or (candidate.governing,))[0]
    return {
        "code": candidate.code,
        "description": candidate.description,
        "chosen": chosen,
        "passed": candidate.passed,
        "verdict": candidate.verdict,
        "check": label(check.name),
        "margin": check.margin_percent,
        "origin": check.origin if check.origin in UNCERTAIN else "",
        "checks": list(map(str, candidate.checks)),
        "warnings": candidate._flagged_warnings(),
        "hazards": len(candidate.hazards),
    }


def _built(source: Buildable | Result, detail: Detail) -> Solids:
    from ...export.subject import Subject
    from .bodies import described

    return described(Subject.of(source), detail)


_QUICK: tuple[Callable[..., Any], ...] = (forms, tidy_duty, catalogue, candidates, check_own)
_SLOW: tuple[Callable[..., Any], ...] = (
    build_drive,
    build_part,
    build_stored,
    build_cavity,
    write_step,
    write_drawing,
    write_report,
    sheets,
)
KERNEL_FREE = {function.__name__ for function in _QUICK}
REQUESTS = {function.__name__: function for function in _QUICK + _SLOW}
