"""What a drive or part knows: its request to the worker, and the answer, all held in properties."""

from __future__ import annotations

import json
from concurrent.futures import Future
from typing import Any, Mapping

import Part
from FreeCAD import Placement, Rotation, Vector

from . import inputs, requests
from .client import WorkerError, worker
from .inputs import key
from .properties import SHOWN, STORED, Json, Property, add_missing, relabel, show
from .protocol import Body, Built, Key, StoredLayout

_VERDICT = "Outcome"
_COMMON = (
    Property("Status", "String", "The outcome of the last recompute", None, SHOWN, _VERDICT),
    Property("Warnings", "StringList", "Read these before you order", None, SHOWN, _VERDICT),
    Property("Estimated", "StringList", "The values fitted to other rows", None, SHOWN, _VERDICT),
    Property("Assumed", "StringList", "The values that rest on a guess", None, SHOWN, _VERDICT),
    Property("Origins", "Map", "Where each value comes from", mode=STORED),
    Property("Shape", "Part::PropertyPartShape", "All parts", mode=STORED),
    Property("Request", "String", "What the shape was built for", mode=STORED),
    Property("Source", "String", "The result or part that files are made from", mode=STORED),
    Property("Layout", "String", "Where the parts and bearings lie", mode=STORED),
)
_OF_A_DRIVE = (
    Property("kind", "String", "The kind of duty", None, SHOWN, _VERDICT),
    Property("code", "String", "The order code that was selected", None, SHOWN, _VERDICT),
    Property("Form", "String", "The duty's keys with their defaults", mode=STORED),
)
_MODEL_KEYS = [
    key("input_angle", "number", "Turn of the driving shaft, ccw", "Model", unit="°", default=0.0),
    key(
        "detail",
        "choice",
        "The envelope has no teeth",
        "Model",
        default="exact",
        choices=["exact", "envelope"],
    ),
]
_LOAD_KEYS = [key("show_loads", "flag", "Show the bearing loads as arrows", "Model", default=False)]
_PART_KEYS = [
    key("code", "text", "The order code, or a part file", "Part", required=True),
    key("bore", "number", "Finished bore", "Part", unit="mm"),
    key("keyway", "flag", "Cut a DIN 6885 keyway", "Part", default=False),
    key("length", "number", "Cut length", "Part", unit="mm"),
    key("catalog", "text", "Empty for the newest that lists it", "Source"),
    key("catalog_folder", "text", "A folder of your own tables", "Source"),
]
_CHANGES = Property(
    "changes", "Map", "Other finished dimensions, such as hub_length", group="1 Part"
)
_prepared: dict[str, Future[Built]] = {}


def is_drive(obj: Any) -> bool:
    return hasattr(obj, "Form") or hasattr(obj, "kind")


def is_own(kind: str) -> bool:
    """Such an object has a form as a drive does, but of sizes and not of a duty."""
    return kind.startswith("own-")


def has_duty(obj: Any) -> bool:
    return hasattr(obj, "kind") and not is_own(obj.kind)


def equip(obj: Any, *, drive: bool) -> None:
    add_missing(obj, _own_properties(drive=drive))
    if obj.Form if drive else True:
        inputs.add(obj, keys_of(obj))


def _own_properties(*, drive: bool) -> list[Property]:
    return [*_COMMON, *(_OF_A_DRIVE if drive else [_CHANGES])]


def keys_of(obj: Any) -> list[Key]:
    """All its inputs."""
    if not is_drive(obj):
        return _PART_KEYS + _MODEL_KEYS
    return [*duty_keys(obj), *_MODEL_KEYS, *_LOAD_KEYS]


def duty_keys(obj: Any) -> list[Key]:
    return inputs.parsed(getattr(obj, "Form", ""))


def duty_of(obj: Any) -> Json:
    return {"kind": obj.kind, **inputs.read(obj, duty_keys(obj))}


def request_of(obj: Any) -> Json:
    if is_drive(obj):
        return drive_request(duty_of(obj), obj.detail)
    named = {
        name: getattr(obj, name) for name in ("bore", "keyway", "length") if getattr(obj, name)
    }
    changes = {**obj.changes, **named}
    return part_request(obj.code, obj.catalog, obj.catalog_folder, changes, obj.detail)


def drive_request(duty: Json, detail: str = "exact") -> Json:
    return {"name": "build_drive", "duty": duty, "detail": detail}


def part_request(
    code: str,
    catalog: str = "",
    folder: str = "",
    changes: Json | None = None,
    detail: str = "exact",
) -> Json:
    source = {"code": code, "catalog": catalog, "catalog_folder": folder, "changes": changes or {}}
    return {"name": "build_part", "source": source, "detail": detail}


def prepare(request: Json) -> Future[Built]:
    """Build ahead, so that the recompute does not have to wait."""
    future = _prepared.get(_text(request))
    if future is None or future.cancelled() or (future.done() and future.exception()):
        _prepared.clear()
        future = _prepared[_text(request)] = requests.build(request)
    return future


def is_whole(obj: Any) -> bool:
    """Whether it has all its properties. The property editor lets the user delete any of them."""
    present = set(obj.PropertiesList)
    if not all(each.name in present for each in _own_properties(drive=is_drive(obj))):
        return False
    return {*(each["name"] for each in keys_of(obj)), *obj.Origins} <= present


def stated_request(obj: Any) -> str:
    """The request for its present inputs as text, or an empty one if a property is missing."""
    return _text(request_of(obj)) if is_whole(obj) else ""


def is_current(obj: Any) -> bool:
    return bool(obj.Request and obj.Request == stated_request(obj))


def refresh(obj: Any) -> None:
    """A WorkerError leaves the shape and the values as they were."""
    solids = obj.Shape.SubShapes if is_current(obj) else _rebuild(obj)
    layout = layout_of(obj)
    for solid, body in zip(solids, layout["bodies"]):
        solid.Placement = pose(body, obj.input_angle)
    shape = Part.makeCompound(solids)
    shape.Placement = obj.Placement
    obj.Shape, obj.Status = shape, layout["status"]


def layout_of(obj: Any) -> StoredLayout:
    layout: StoredLayout = json.loads(obj.Layout or '{"bodies": [], "bearings": []}')
    return layout


def pose(body: Body, input_angle: float) -> Any:
    turn = Rotation(Vector(*body["axis"]), body["angle"] + body["spin"] * input_angle)
    slid = turn.multVec(Vector(body["slide"] * input_angle, 0, 0))
    origin, axis, angle = body.get("frame", ((0, 0, 0), (0, 0, 1), 0))
    frame = Placement(Vector(*origin), Rotation(Vector(*axis), angle))
    carried = Rotation(Vector(0, 0, 1), body.get("orbit", 0) * input_angle)
    return frame.multiply(Placement(carried.multVec(Vector(*body["position"]) + slid), turn))


def show_values(obj: Any) -> None:
    main = layout_of(obj).get("main", ())
    for name in set(obj.Origins) & set(obj.PropertiesList):
        show(obj, name, obj.ShowAll or name in main)


def _rebuild(obj: Any) -> list[Any]:
    if is_drive(obj) and not (obj.kind and obj.Form):
        raise WorkerError(
            "Its property 'kind' or 'Form' was deleted, so its duty can no longer be read. "
            "Insert the drive again."
        )
    built = worker.result(prepare(request_of(obj)))
    _prepared.clear()
    shapes = [read_brep(brep) for brep in built["breps"]]
    solids = [shapes[body["brep"]].Solids[0] for body in built["bodies"]]
    relabel(obj, getattr(obj, "name", "") or f"{built['code']} {built['noun']}".strip())
    if is_drive(obj):
        adopt_form(obj, built["form"])
        obj.code = built["code"]
    layout = StoredLayout(
        bodies=built["bodies"],
        bearings=built["bearings"],
        forces=built["forces"],
        status=built["status"],
        main=_enter_values(obj, built["values"]),
    )
    obj.Warnings, obj.Source = built["warnings"], json.dumps(built["source"])
    obj.Layout = json.dumps(layout)
    obj.Request = _text(request_of(obj))
    return solids


def adopt_form(obj: Any, form: list[Key]) -> None:
    """A drive from an earlier version gets the keys that have come since."""
    if obj.Form != json.dumps(form):
        duty = duty_of(obj)
        inputs.add(obj, form)
        obj.Form = json.dumps(form)
        inputs.write(obj, form, duty)


def _enter_values(obj: Any, values: Mapping[str, Any]) -> list[str]:
    """A value whose name an input has, such as ratio, gets "selected_". Returns the main ones."""
    taken = {each["name"] for each in keys_of(obj)}
    named = {f"selected_{name}" if name in taken else name: each for name, each in values.items()}
    for name in set(obj.Origins) - set(named) - taken:
        obj.removeProperty(name)
    add_missing(
        obj,
        (
            Property(name, "Float", words, None, SHOWN, _group_of(name))
            for name, (_, _, words, _) in named.items()
        ),
    )
    for name, (value, *_) in named.items():
        setattr(obj, name, float(value))
    obj.Origins = {name: origin for name, (_, origin, *_) in named.items()}
    obj.Estimated = [name for name in named if named[name][1] == "estimated"]
    obj.Assumed = [name for name in named if named[name][1] == "assumed"]
    return [name for name, (*_, is_main) in named.items() if is_main]


def _group_of(name: str) -> str:
    return "Results at the bearings" if "bearing_" in name else "Results"


def _text(request: Json) -> str:
    """Saving a document can change a number's last digit, which is no reason to build again."""
    rounded = json.loads(json.dumps(request), parse_float=lambda x: float(f"{float(x):.12g}"))
    return json.dumps(rounded, sort_keys=True)


def read_brep(brep: str) -> Any:
    shape = Part.Shape()
    shape.importBrepFromString(brep, False)
    return shape
