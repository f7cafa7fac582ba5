"""The one typeface of all sheets, and how much room a text takes in it."""

import re
import struct
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from itertools import groupby
from unicodedata import bidirectional, category

from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFError, TTFont

FAMILY = "DejaVu Sans"
CAP_HEIGHT = 0.73  # of the font's size. Sheets give a text's height as that of its capitals
NARROWING = 0.86
_EAST_ASIAN = "STSong-Light"  # the last resort: PDF readers know it, and it is not embedded


def printable(text: str) -> str:
    """Control characters, which no format can hold in a line of text, become spaces."""
    return re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


def runs(text: str) -> list[tuple[str, str]]:
    """The text in pieces, each with a font that has its characters."""
    return [(font, "".join(signs)) for font, signs in groupby(text, key=_font_for)]


def shortcoming(texts: Iterable[str]) -> str:
    """What a PDF of these texts cannot promise to show, or nothing."""
    signs = {sign for text in texts for sign in printable(text) if not sign.isascii()}
    faults = []
    if missing := [sign for sign in sorted(signs) if _font_for(sign) == _EAST_ASIAN]:
        faults.append(
            f"No TrueType font on this computer has {len(missing)} of the characters, such as "
            f"U+{ord(missing[0]):04X}, so they rely on the reader's fonts."
        )
    if any(bidirectional(sign) in ("R", "AL") or category(sign) == "Mc" for sign in signs):
        faults.append("Scripts that join or run from right to left are set letter by letter.")
    return " ".join(faults)


def width(text: str, height: float) -> float:
    size = height / CAP_HEIGHT
    return NARROWING * sum(stringWidth(run, font, size) for font, run in runs(printable(text)))


def wrap(text: str, room: float, height: float) -> list[str]:
    """Between words, and within one that is longer than a line."""
    lines = [""]
    for word in printable(text).split():
        joined = f"{lines[-1]} {word}".lstrip()
        if width(joined, height) <= room:
            lines[-1] = joined
            continue
        lines += [""] if lines[-1] else []
        for sign in word:
            lines += [""] if lines[-1] and width(lines[-1] + sign, height) > room else []
            lines[-1] += sign
    return lines


@cache
def _font_for(sign: str) -> str:
    if ord(sign) in _known_characters():
        return FAMILY
    return next((name for name, known in _installed() if ord(sign) in known), _EAST_ASIAN)


@cache
def _installed() -> list[tuple[str, frozenset[int]]]:
    """This computer's fonts that can be embedded; those with the most characters come first."""
    from matplotlib.font_manager import findSystemFonts

    found = []
    for path in sorted(findSystemFonts()):
        try:
            font = TTFont(path, path)  # a name is registered only once
        except (TTFError, OSError, struct.error):  # PostScript outlines, or no right to embed
            continue
        registerFont(font)
        found.append((font.fontName, frozenset(font.face.charToGlyph)))
    return sorted(found, key=lambda font: -len(font[1]))


@cache
def _known_characters() -> frozenset[int]:
    font = TTFont(FAMILY, str(files("matplotlib") / "mpl-data/fonts/ttf/DejaVuSans.ttf"))
    registerFont(font)
    registerFont(UnicodeCIDFont(_EAST_ASIAN))
    return frozenset(font.face.charToGlyph)
