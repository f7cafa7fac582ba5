"""Keeps `Status` from speaking of other inputs than those that the drive has now."""

from __future__ import annotations

from typing import Any

from . import model
from .properties import STORED, Property, add_missing, assign

_FAILED_FOR = Property("FailedFor", "String", "The request that failed last", mode=STORED)
_OUT_OF_DATE = "Out of date. Recompute the document to work it out for its present inputs."


def note_failure(obj: Any, message: str) -> None:
    add_missing(obj, [_FAILED_FOR])
    obj.Status = f"{message} The shape and values are those of the last recompute that worked."
    obj.FailedFor = model.stated_request(obj)


def is_stale(obj: Any) -> bool:
    """Whether its verdict, or the failure that it reports, is that of other inputs."""
    if obj.Status == model.layout_of(obj).get("status"):
        return not model.is_current(obj)
    is_failure = obj.Status != _OUT_OF_DATE and hasattr(obj, _FAILED_FOR.name)
    return not (is_failure and obj.FailedFor == model.stated_request(obj))


def withdraw_if_stale(obj: Any) -> bool:
    """Returns whether it was. A recompute may be far off, since the user can switch it off."""
    stale = is_stale(obj)
    if stale:
        assign(obj, "Status", _OUT_OF_DATE)
    return stale
