"""The errors that Gearwright raises. Each message names its cause."""

from collections.abc import Iterable
from difflib import get_close_matches


class GearwrightError(Exception):
    """Base of every error that Gearwright raises on purpose."""


class InputError(GearwrightError):
    """A value, key or file cannot be used. `keys` are the inputs at fault, where known."""

    def __init__(self, message: str, keys: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.keys = keys


class UnknownPartError(InputError):
    """No catalogue lists this order code."""


class GeometryError(GearwrightError):
    """The dimensions describe no real part."""


class OutputError(GearwrightError):
    """A file cannot be written."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known words, or nothing when none is near."""
    names = list(known)
    near = [name for name in names if len(word) > 3 and word in name]
    near = near[:4] or get_close_matches(word[:80], names, n=2)
    return f" Did you mean {' or '.join(map(repr, near))}?" if near else ""
