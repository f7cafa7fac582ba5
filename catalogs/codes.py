"""Order codes, read with any spacing, dots or letter case."""

import re
import unicodedata
from typing import NamedTuple

_CAVEX = re.compile(r"(?:cavex)?(?:c([oma])(?:([rl])e?)?)?(\d+)[/:x](?:i=?)?(\d+(?:[.,]\d+)?)")
_SERIES_21 = re.compile(r"(?:series)?21m(\d+(?:[.,]\d+)?)z(\d{1,3})(soft|hardened)?")


class CavexCode(NamedTuple):
    body: str | None
    hand: str
    size: int
    ratio: float


def squeezed(text: str) -> str:
    return re.sub(r"[\s_'\u2010-\u2015-]", "", unicodedata.normalize("NFKC", text).casefold())


def cavex_code(text: str) -> CavexCode | None:
    match = _CAVEX.fullmatch(re.sub(r"(?<=[a-z])\.", "", squeezed(text)))
    if match is None:
        return None
    body, hand, size, ratio = match.groups()
    hand = "left" if hand == "l" else "right"
    return CavexCode(body and body.upper(), hand, int(size), float(ratio.replace(",", ".")))


def series_21_code(text: str) -> tuple[float, int, bool] | None:
    """Module, teeth and whether it is hardened, from 'series 21 m2 z20 hardened'."""
    match = _SERIES_21.fullmatch(squeezed(text))
    if match is None:
        return None
    return float(match[1].replace(",", ".")), int(match[2]), match[3] == "hardened"


def tidy_code(text: str) -> str:
    """The code as the tables write it. A user's own code is kept as it is."""
    text = text.strip()[:80]
    if cavex := cavex_code(text):
        return f"CAVEX {cavex.size}/{cavex.ratio:g}"
    # A spreadsheet adds decimals to a code, and drops the zero that starts series 07.
    digits = re.sub(r"[.,]", "", re.sub(r"(?<=\d{3})[.,]00?$", "", squeezed(text)))
    if re.fullmatch(r"(7|[12]?\d\d)\d{5}", digits):
        return f"{digits[:-5]:0>2} {digits[-5:-3]} {digits[-3:]}"
    return text


def in_order(code: str) -> list[tuple[int, str]]:
    """A key by which KM 2 stands before KM 10."""
    return [(len(piece), piece) for piece in re.findall(r"\d+|\D+", code)]
