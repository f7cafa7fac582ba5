"""Bytes to text, in the encodings that editors and spreadsheets write."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from ..base.errors import InputError

MAX_FILE_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp850", "mac_roman"]
_CODE_PAGES += ["cp932", "gbk", "cp949", "cp950"]
_UTF_8_ACCENT = re.compile(rb"[a-zA-Z]\xc3[\x80-\xbf]|\xc3[\x80-\xbf][a-z]")
# Accents of western languages stand singly or in pairs; another script gives long runs.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|[a-zA-Z][³¹£¥¿¼¾][a-z]|[a-z][„”š][a-z]")


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's content, refused when it is longer than `limit`."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from error
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB.")
    return data


def decode(data: bytes, source: Path, encoding: str | None = None) -> str:
    """Text with plain line ends. The encoding is detected unless it is given."""
    encoding = encoding or _encoding(data)
    try:
        text = data.decode(encoding)
    except (UnicodeError, LookupError) as error:
        raise InputError(f"{source} cannot be read as {encoding}. Save it as UTF-8.") from error
    if "\0" in text:
        raise InputError(f"{source} is not a text file.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def lines_of(data: bytes, source: Path) -> Iterator[str]:
    """As `decode` would give them, but one by one."""
    encoding = _encoding(data)
    try:
        for line in io.TextIOWrapper(io.BytesIO(data), encoding):
            if "\0" in line:
                raise InputError(f"{source} is not a text file.")
            yield line.strip("\ufeff\x1a")
    except UnicodeError as error:
        raise InputError(f"{source} cannot be read as {encoding}. Save it as UTF-8.") from error


def as_key(text: str) -> str:
    """'Output torque', 'output-torque' and 'OutputTorque' all become 'output_torque'."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return "_".join(re.findall(r"[^\W_]+", spaced.casefold()))


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        # UTF-8 with a stray byte must fail as UTF-8: a code page would garble all its accents.
        return "utf-8" if len(_UTF_8_ACCENT.findall(data)) > 1 else _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    western = data.decode("cp1252", errors="replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        return "cp1252"
    from charset_normalizer import from_bytes

    accented = b" ".join(word for word in re.split(rb"[\n,;\t]", data) if not word.isascii())
    best = from_bytes(accented[:100_000], cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
