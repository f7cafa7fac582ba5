"""The solid to cut from a frame of one's own. It stands beside its drive, and follows it."""

from __future__ import annotations

import json
from typing import Any

from . import requests
from .client import WorkerError
from .failures import QuietError
from .model import read_brep
from .outputs import current_source
from .properties import STORED, Property, add_missing
from .protocol import Source
from .proxy import Proxy

_PROPERTIES = (
    Property("Drive", "LinkGlobal", "The drive that it makes room for"),
    Property("MadeFor", "String", "The request that it shows", mode=STORED),
)


class Cavity(Proxy):
    def execute(self, obj: Any) -> None:
        drive = obj.Drive
        if drive is None:  # it was deleted, and the cavity stays as it was
            return
        if obj.MadeFor != drive.Request:
            try:
                obj.Shape = _shape_for(json.loads(drive.Source))
            except WorkerError as error:
                raise QuietError(str(error)) from None
            obj.MadeFor = drive.Request
        container = obj.getParentGeoFeatureGroup()
        place = drive.getGlobalPlacement()
        obj.Placement = container.getGlobalPlacement().inverse() * place if container else place

    def onDocumentRestored(self, obj: Any) -> None:
        """Without any proxy its view would show nothing."""
        if obj.ViewObject and obj.ViewObject.Proxy is None:
            obj.ViewObject.Proxy = 0


def add_cavity(drive: Any) -> Any:
    """For a drive with shafts: the gears' clearance and all bearings' bores."""
    if not hasattr(drive, "kind"):
        raise WorkerError("A cavity needs a drive, not a lone part.")
    shape = _shape_for(current_source(drive))
    obj = drive.Document.addObject("Part::FeaturePython", "Cavity")
    obj.Proxy = Cavity()
    add_missing(obj, _PROPERTIES)
    obj.Drive, obj.Shape, obj.MadeFor = drive, shape, drive.Request
    if obj.ViewObject:
        obj.ViewObject.Proxy, obj.ViewObject.Transparency = 0, 70
    obj.recompute()
    return obj


def _shape_for(source: Source) -> Any:
    return read_brep(requests.build_cavity(source)).Solids[0]
