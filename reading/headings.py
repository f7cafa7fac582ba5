"""A model's keys as people write them: in any case, with spaces, and perhaps with a unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel

from ..base.errors import InputError, did_you_mean
from ..base.values import SUFFIXES
from .fields import units
from .quantities import as_module, has_unit, parse_quantity
from .text import as_key
from .words import spelling

_BY_KIND = "*"  # stands for the unit of a key that has another one in each kind of duty
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\[(.*)\]|\((.*)\)|\s(?:in|/)\s(.+)|,(.+))")


class Heading(NamedTuple):
    """`key_unit` is none for a key that is no number; `typed_unit` stands in the heading."""

    key: str
    key_unit: str | None
    typed_unit: str = ""

    def value(self, cell: object, *, commas_nearby: bool = False) -> object:
        """The cell in the key's unit. A unit in the cell stands before the heading's."""
        if self.key.endswith("module") and (module := as_module(cell)) != cell:
            return module
        if (
            self.key_unit is None
            or self.key == "set_screw"  # which may be written as M5
            or isinstance(cell, bool)
            or not isinstance(cell, str | int | float)
        ):
            return cell
        if not isinstance(cell, str) and not self.typed_unit:
            return cell
        text = cell if isinstance(cell, str) else f"{Decimal(repr(cell)):e}"  # never ambiguous
        text = text if has_unit(text) else f"{text} {self.typed_unit}".strip()
        if self.key_unit == _BY_KIND:
            return text
        try:
            return parse_quantity(text, self.key_unit, commas_nearby=commas_nearby)
        except ValueError as error:
            raise InputError(f"{self.key}: {error}.", (self.key,)) from error


class Headings:
    """Finds the fields of models, or the columns of a table, however they are written."""

    def __init__(
        self,
        keys: Iterable[type[BaseModel]] | Mapping[str, str | None],
        synonyms: Mapping[str, str],
        ambiguous: Mapping[str, Sequence[str]],
    ) -> None:
        """`keys` are models, or each key's unit. Commas part the other names for one thing."""
        if isinstance(keys, Mapping):
            self._units = dict(keys)
        else:
            self._units = {}
            for key, unit in ((k, units(each).get(k)) for each in keys for k in each.model_fields):
                self._units[key] = unit if self._units.get(key, unit) == unit else _BY_KIND
        self._by_spelling = {
            spelling(name): key
            for key in self._units
            for name in (key, *filter(None, synonyms.get(key, "").split(",")))
        }
        self._ambiguous = {spelling(n): keys for k, keys in ambiguous.items() for n in k.split(",")}
        self.find = lru_cache(maxsize=1024)(self._find)

    def read(self, text: str, noun: str = "key") -> Heading:
        if heading := self.find(text):
            return heading
        marked = _WITH_UNIT.fullmatch(text[:200])
        name = marked[1] if marked else text
        if keys := self.meanings(text):
            message = (
                f"The {noun} {text[:80]!r} may mean {' or '.join(map(repr, keys))}. Write which."
            )
            raise InputError(message, (text,))
        hint = did_you_mean(as_key(name), self._units)
        raise InputError(f"Unknown {noun} {text[:80]!r}.{hint}", (text,))

    def meanings(self, text: str) -> Sequence[str]:
        """The keys that a heading may mean, if it is too vague to be read."""
        marked = _WITH_UNIT.fullmatch(text[:200])
        return self._ambiguous.get(spelling(marked[1] if marked else text), ())

    def tidy(self, given: Mapping[Any, Any]) -> dict[str, Any]:
        """Under the keys' own names and in their units. An empty value counts as left out."""
        keys: dict[str, Any] = {}
        for text, value in given.items():
            heading = self.read(str(text))
            if heading.key in keys:
                raise InputError(f"{heading.key} is given twice.", (heading.key,))
            value = str(value) if isinstance(value, Path) else value
            is_empty = isinstance(value, str) and not value.strip()
            keys[heading.key] = None if is_empty else heading.value(value)
        return keys

    def _find(self, text: str) -> Heading | None:
        text = " ".join(text.split())[:200]
        spellings = [(text, "")]
        if marked := _WITH_UNIT.fullmatch(text):
            unit = next(unit for unit in marked.groups()[1:] if unit is not None)
            spellings.insert(0, (marked[1], unit))
        for unit, suffix in SUFFIXES.items():
            if text.casefold().replace(" ", "_").endswith(suffix.casefold()):
                spellings.append((text[: -len(suffix)], unit))
        spellings.append(text.rpartition(" ")[::2])
        for name, unit in spellings:
            key = self._by_spelling.get(spelling(name))
            if key and (marked or not unit or converts(unit, self._units[key])):
                typed = "" if unit.strip() in ("-", "–", "1") else unit.strip()
                return Heading(key, self._units[key], typed)
        return None


def converts(text: str, unit: str | None) -> bool:
    """Whether a text is a unit of the same kind as `unit`."""
    if unit == _BY_KIND:
        return converts(text, "mm") or converts(text, "°")
    try:
        return bool(unit) and parse_quantity(f"1 {text}", unit or "") is not None
    except ValueError:
        return False
