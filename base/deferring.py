"""A model with costly fields that most callers never read."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, Self

from pydantic import SerializerFunctionWrapHandler, field_serializer

from .model import Model


class _Later:
    """Stands in for a field's value until it is needed. It compares and copies as that value."""

    def __init__(self, rest: Callable[[], dict[str, Any]], name: str) -> None:
        self._rest, self._name = rest, name

    @property
    def value(self) -> Any:
        return self._rest()[self._name]

    def __eq__(self, other: object) -> bool:
        return bool(self.value == _known(other))

    def __reduce__(self) -> tuple[Callable[[Any], Any], tuple[Any]]:
        return _known, (self.value,)


def _known(value: Any) -> Any:
    return value.value if type(value) is _Later else value


class Deferring(Model):
    @classmethod
    def deferred(cls, rest: Callable[[], dict[str, Any]], **fields: Any) -> Self:
        """From some of its fields, unchecked. `rest` gives the others when one is first needed."""
        once = cache(rest)
        return cls.trusted(**{name: _Later(once, name) for name in cls.model_fields} | fields)

    def __iter__(self) -> Iterator[tuple[str, Any]]:  # type: ignore[override]
        return ((name, _known(value)) for name, value in super().__iter__())

    if not TYPE_CHECKING:  # mypy would take any name for a field

        def __getattribute__(self, name):
            return _known(super().__getattribute__(name))

    @field_serializer("*", mode="wrap")
    def _dump_when_known(self, value: Any, dump: SerializerFunctionWrapHandler) -> Any:
        return dump(_known(value))
