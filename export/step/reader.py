"""The attributes of a STEP file, read without the CAD kernel."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...reading.text import decode, read_bytes
from .strings import unquote

MAX_STEP_BYTES = 500_000_000

_STATEMENT = re.compile(r"(?:[^';/]++|'[^']*+'|/\*.*?\*/|/(?!\*))*+;")
_WANTED = re.compile(
    r"(?:\s|/\*.*?\*/)*+(#\d+)\s*=\s*((?:PRODUCT|PROPERTY_DEFINITION|NEXT_ASSEMBLY)\w*"
    r"|REPRESENTATION|\w+_REPRESENTATION_ITEM)\s*\("
)
_TOKEN = re.compile(r"/\*.*?\*/|(?:'[^']*+')++|[()]|[^\s,()';/]+")

_Entities = dict[str, tuple[str, list[Any]]]


def read_attributes(path: Path) -> dict[str, dict[str, float | str]]:
    text = decode(read_bytes(path, MAX_STEP_BYTES), path).replace("\n", "").strip()
    if not text.startswith("ISO-10303-21"):
        raise InputError(f"{path} is not a STEP file: it does not begin with ISO-10303-21.")
    try:
        return _by_product(dict(_entities(text, path)))
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(
            f"{path} is damaged: its attributes do not fit together ({error})."
        ) from error


def _entities(text: str, path: Path) -> Iterator[tuple[str, tuple[str, list[Any]]]]:
    place = 0
    while statement := _STATEMENT.match(text, place):
        if wanted := _WANTED.match(text, place, statement.end()):
            yield wanted[1], (wanted[2], _arguments(text[wanted.end() : statement.end()]))
        elif statement[0].strip() == "END-ISO-10303-21;":
            return
        place = statement.end()
    raise InputError(f"{path} is cut off or damaged: it does not end with END-ISO-10303-21.")


def _arguments(text: str) -> list[Any]:
    """Tokens in nested lists. A typed value is its type's name, followed by a list."""
    stack: list[list[Any]] = [[], []]
    for token in _TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            closed = stack.pop()
            stack[-1].append(closed)
        elif not token.startswith("/*"):
            stack[-1].append(token)
    arguments: list[Any] = stack[0][0]
    return arguments


def _by_product(entities: _Entities) -> dict[str, dict[str, float | str]]:
    def all_of(*kinds: str) -> dict[str, list[Any]]:
        return {number: fields for number, (kind, fields) in entities.items() if kind in kinds}

    definitions = all_of("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
    children = {fields[4] for fields in all_of("NEXT_ASSEMBLY_USAGE_OCCURRENCE").values()}
    found: dict[str, dict[str, float | str]] = {}
    owners = {}
    for number in sorted(definitions, key=children.__contains__):
        name = unquote(entities[entities[definitions[number][2]][1][2]][1][1])
        names = (name if n == 1 else f"{name} ({n})" for n in count(1))
        owners[number] = found.setdefault(next(each for each in names if each not in found), {})
    for definition, shown in all_of("PROPERTY_DEFINITION_REPRESENTATION").values():
        name, _, owner = entities[definition][1]
        if owner in owners and shown in entities:
            items = [entities[item] for item in entities[shown][1][1] if item in entities]
            for kind, fields in items:
                key = unquote(name if len(items) == 1 else fields[0])
                owners[owner][key] = _value(kind, fields)
    return found


def _value(kind: str, fields: list[Any]) -> float | str:
    token: str = fields[2][0] if kind.startswith(("MEASURE", "VALUE")) else fields[1]
    if token[0] == "'":
        return unquote(token)
    return {".T.": "yes", ".F.": "no"}.get(token) or float(token)
