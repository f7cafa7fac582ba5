"""The attributes of a STEP file, read without the CAD kernel."""

import re
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...reading.text import decode, read_bytes
from .strings import unquote

MAX_STEP_BYTES = 500_000_000
MATERIAL, VALIDATION = "material property", "geometric validation property"

_STATEMENT = re.compile(r"(?:[^';/]++|'[^']*+'|/\*.*?\*/|/(?!\*))*+;")
_WANTED = re.compile(
    r"(?:\s|/\*.*?\*/)*+(#\d+)\s*=\s*((?:PRODUCT|PROPERTY_DEFINITION|NEXT_ASSEMBLY)\w*"
    r"|REPRESENTATION|\w+_REPRESENTATION_ITEM)\s*\("
)
_TOKEN = re.compile(r"/\*.*?\*/|(?:'[^']*+')++|[()]|[^\s,()';/]+")

_Entities = dict[str, tuple[str, list[Any]]]
_Attributes = dict[str, float | str]


def read_attributes(path: Path) -> dict[str, dict[str, float | str]]:
    text = decode(read_bytes(path, MAX_STEP_BYTES), path).replace("\n", "").strip()
    if not text.startswith("ISO-10303-21"):
        raise InputError(f"{path} is not a STEP file: it does not begin with ISO-10303-21.")
    try:
        return _by_product(dict(_entities(text, path)))
    except (LookupError, TypeError, ValueError, RecursionError) as error:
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


def _by_product(entities: _Entities) -> dict[str, _Attributes]:
    definitions = _all(
        entities, "PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"
    )
    usages = _all(entities, "NEXT_ASSEMBLY_USAGE_OCCURRENCE")
    children = {fields[4] for fields in usages.values()}
    products = sorted(definitions, key=children.__contains__)
    owned = _owned(entities, [*products, *usages])
    if products and {"gearwright_format", "part_number"} <= owned[products[0]].keys():
        return _uniquely_named(_by_place(products[0], usages, owned))
    names = (unquote(entities[entities[definitions[each][2]][1][2]][1][1]) for each in products)
    return _uniquely_named(zip(names, map(owned.__getitem__, products), strict=True))


def _by_place(
    root: str, usages: dict[str, list[Any]], owned: dict[str, _Attributes]
) -> Iterator[tuple[str, _Attributes]]:
    """A nested product of Gearwright's reads as a flat one: each part by its role and its code."""

    def inside(parent: str) -> list[tuple[str, str, str]]:
        return [(usage, unquote(e[1]), e[4]) for usage, e in usages.items() if e[3] == parent]

    def places(parent: str) -> Iterator[tuple[str, _Attributes]]:
        for usage, name, product in inside(parent):
            if not inside(product):
                yield name, owned[product] | owned[usage]
            elif not owned[usage]:
                yield from places(product)
            else:  # a wheel, whose rim and hub share its place
                for _, piece_name, piece in inside(product):
                    yield f"{name}_{piece_name.rpartition('_')[2]}", owned[piece] | owned[usage]

    top, listed = owned[root], []
    yield str(top.get("code") or top.get("name") or top.get("description")), top
    for name, attributes in places(root):
        if attributes not in listed:  # the screws of one cap are listed once
            listed.append(attributes)
            yield f"{name} {attributes.get('code', '')}".strip(), attributes


def _owned(entities: _Entities, owners: list[str]) -> dict[str, _Attributes]:
    found: dict[str, _Attributes] = {owner: {} for owner in owners}
    for definition, shown in _all(entities, "PROPERTY_DEFINITION_REPRESENTATION").values():
        name, _, owner = entities[definition][1]
        is_repeated = unquote(name) == MATERIAL and "part_number" in found.get(owner, {})
        if owner in found and shown in entities and not is_repeated:
            items = [entities[item] for item in entities[shown][1][1] if item in entities]
            for kind, fields in items:
                key = unquote(name if len(items) == 1 else fields[0])
                found[owner][key] = _value(kind, fields)
    return found


def _uniquely_named(named: Iterable[tuple[str, _Attributes]]) -> dict[str, _Attributes]:
    found: dict[str, _Attributes] = {}
    for name, attributes in named:
        names = (name if n == 1 else f"{name} ({n})" for n in count(1))
        found[next(each for each in names if each not in found)] = attributes
    return found


def _all(entities: _Entities, *kinds: str) -> dict[str, list[Any]]:
    return {number: fields for number, (kind, fields) in entities.items() if kind in kinds}


def _value(kind: str, fields: list[Any]) -> float | str:
    token: str = fields[2][0] if kind.startswith(("MEASURE", "VALUE")) else fields[1]
    if token[0] == "'":
        return unquote(token)
    return {".T.": "yes", ".F.": "no"}.get(token) or float(token)
