"""A model with costly fields that most callers never read."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel

from .model import Model

_STORED = vars(BaseModel)["__dict__"]


class Deferring(Model):
    """It behaves as if whole: pydantic dumps, compares, copies and pickles through `__dict__`."""

    __slots__ = ("_rest",)

    @classmethod
    def deferred(cls, rest: Callable[[], dict[str, Any]], **fields: Any) -> Self:
        """From some of its fields, unchecked. `rest` gives the others when one is first needed."""
        made = cls.trusted(**fields)
        made.model_fields_set.update(cls.model_fields)
        _STORED.__set__(made, fields)  # without defaults in place of the others
        object.__setattr__(made, "_rest", rest)
        return made

    if not TYPE_CHECKING:

        @property
        def __dict__(self):
            stored, names = _STORED.__get__(self), type(self).model_fields
            if rest := getattr(self, "_rest", None):
                whole = stored | rest()
                _STORED.__set__(self, stored := {name: whole[name] for name in names})
                object.__setattr__(self, "_rest", None)
            return stored

        @__dict__.setter
        def __dict__(self, fields):
            _STORED.__set__(self, fields)

        def __getattr__(self, name):
            if name in type(self).model_fields:
                return self.__dict__[name]
            return super().__getattr__(name)
