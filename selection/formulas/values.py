"""The small typed records in which a method keeps its results."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

from .traced import plain


class Values:
    """Named numbers that belong together. A subclass lists them, each name ending in its unit.

    `Worksheet.new` makes one. A number that is assigned to it appears in the result under its
    name, behind the worksheet's label. One that is never assigned does not appear, so a default
    stands for "does not apply".
    """


AnyValues = TypeVar("AnyValues", bound=Values)


def recording(kind: type[AnyValues], enter: Callable[[str, Any], Any]) -> AnyValues:
    """A record that hands each number to `enter`, and keeps what it gets back."""
    record = _recording_kind(cast(type, kind))()
    vars(record)["_enter"] = enter
    return cast(AnyValues, record)


def plain_copy(record: AnyValues) -> AnyValues:
    """With plain numbers, for a side calculation that leaves no trace."""
    if not isinstance(record, _Recording):
        return record
    copy = type(record).__bases__[1]()
    vars(copy).update(
        {name: plain(each) for name, each in vars(record).items() if name != "_enter"}
    )
    return cast(AnyValues, copy)


class _Recording:
    _enter: Callable[[str, Any], Any]

    def __setattr__(self, name: str, number: Any) -> None:
        self.__dict__[name] = self._enter(name, number)


@cache
def _recording_kind(kind: type) -> type:
    return type(kind.__name__, (_Recording, kind), {})
