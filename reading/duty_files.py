"""Duties, parts and results in TOML and JSON files."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from .headings import Headings
from .text import decode, read_bytes

MAX_DUTY_BYTES = 1_000_000
MAX_RESULT_BYTES = 50_000_000  # with its alternatives, a gearbox's has about 1 MB
_ENTRY = re.compile(r"""\s*([^#="'\[][^#="']*?)\s*=\s*(.*)""")
_CURLY_QUOTES = "“”„‘’‚«»"


def read_keys(path: Path, headings: Headings) -> dict[str, Any]:
    """The keys of a duty file, or of the duty in a result.json."""
    stored = read_table(path)
    stored = (
        stored["duty"]
        if isinstance(stored.get("duty"), dict) and (len(stored) == 1 or "format" in stored)
        else stored
    )
    try:
        return beside(path, headings.tidy(stored))
    except InputError as error:
        raise InputError(f"{path}: {error}", error.keys) from error


def read_stored_result(path: Path) -> dict[str, Any]:
    stored = read_table(path)
    if not is_result(stored):
        raise InputError(f"{path} is no result: it has no format and duty.")
    if stored["format"] != 1:
        raise InputError(
            f"{path} has format {stored['format']!r:.20}, which needs a later Gearwright."
        )
    return stored


def holds_result(path: Path) -> bool:
    return is_result(read_table(path))


def is_result(stored: Mapping[str, Any]) -> bool:
    return {"format", "duty"} <= stored.keys()


def beside(path: Path, keys: dict[str, Any]) -> dict[str, Any]:
    """The catalogue folder, cycle and part files that a file names are found from that file."""

    def found(name: str) -> str:
        return str((path.parent / name.replace("\\", "/")).absolute())

    folder, part = keys.get("catalog_folder"), keys.get("part")
    if isinstance(folder, str):
        keys = keys | {"catalog_folder": found(folder)}
    if isinstance(cycle := keys.get("cycle"), str) and not cycle.lstrip().startswith("{"):
        keys = keys | {"cycle": found(cycle)}
    if isinstance(part, str) and any(map(names_a_file, names := part_names(part))):
        keys = keys | {"part": [found(name) if names_a_file(name) else name for name in names]}
    return keys


def part_names(text: str) -> list[str]:
    """Codes and files, joined by +. In a file's name a + has no space before it."""
    pattern = r"(?<=\.toml)\s*\+|\s\+" if ".toml" in text.casefold() else r"\+"
    return [name.strip() for name in re.split(pattern, text, flags=re.IGNORECASE)]


def names_a_file(name: str) -> bool:
    return name.strip().casefold().endswith(".toml")


def read_table(path: Path) -> dict[str, Any]:
    limit = MAX_RESULT_BYTES if path.suffix.casefold() == ".json" else MAX_DUTY_BYTES
    text = decode(read_bytes(path, limit), path).strip()
    is_json = text.startswith("{") or path.suffix.casefold() == ".json"
    try:
        stored = json.loads(text, object_pairs_hook=_once_each) if is_json else _toml(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path} is not valid {'JSON' if is_json else 'TOML'}: {error}."
        ) from error
    if not isinstance(stored, dict) or not stored:
        raise InputError(f"{path} holds no keys with values. For a list of duties, use batch.")
    return stored


def _once_each(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"{key!r} is given twice")
        found[key] = value
    return found


def _toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads("\n".join(map(_quoted, text.replace("\xa0", " ").split("\n"))))


def _quoted(line: str) -> str:
    """`Output torque = 1,5 kNm` with the quotes that TOML wants and people leave out."""
    entry = _ENTRY.fullmatch(line) if len(line) < 2000 else None
    if entry is None:
        return line
    key, value = json.dumps(entry[1], ensure_ascii=False), entry[2]
    try:
        tomllib.loads(f"key = {value}")
    except tomllib.TOMLDecodeError:
        if not value.startswith(('"', "'", "[", "{")):
            value = json.dumps(
                value.partition("#")[0].strip().strip(_CURLY_QUOTES), ensure_ascii=False
            )
    return f"{key} = {value}"
