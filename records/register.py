"""The numbers that a design has as a product. A result stores them."""

import re
from itertools import count, product
from typing import Annotated

from pydantic import AfterValidator, Field

from ..base.model import Model

DRAFT = "draft"  # stands for the revision of what is not released yet
DEVICES = (
    *("con", "prn", "aux", "nul"),
    *(f"{port}{digit}" for port in ("com", "lpt") for digit in range(10)),
)  # Windows takes a file of such a name for a device
_LETTERS = "ABCDEFGHJKLMNPRTUVWY"  # ASME Y14.35 leaves out those that look like digits


def is_product_number(text: str) -> bool:
    """Whether it can name a folder and files on any system, and cannot lead out of a vault."""
    return re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}", text) is not None


def _checked(number: str) -> str:
    if not is_product_number(number):
        raise ValueError(
            f"{number[:60]!r} is no product number. Use up to 40 letters from A to Z, digits, "
            "hyphens and underscores, and begin with a letter or a digit"
        )
    if number.casefold() in DEVICES:
        raise ValueError(f"{number!r} is the name of a device on Windows, so no folder can have it")
    return number


ProductNumber = Annotated[str, AfterValidator(_checked)]


class Registered(Model):
    """A part or an assembly. `date` and `note` are those of its revision, if it has one."""

    number: str
    revision: str = ""
    item: int | None = None
    date: str = ""
    note: str = ""


class Register(Model):
    """The product itself, and all that is in it by the role of its first place.

    `last_serial` and `last_item` count those of earlier revisions too, so that none is used twice.
    A draft `follows` the revision from which it was revised. `fields` are the user's own, for the
    title blocks.
    """

    top: Registered
    articles: dict[str, Registered]
    follows: str = ""
    last_serial: int = 0
    last_item: int = 0
    fields: dict[str, str] = Field(default_factory=dict)

    @property
    def is_released(self) -> bool:
        return is_revision(self.top.revision)

    def __str__(self) -> str:
        return f"{self.top.number} {self.top.revision}"


def is_revision(text: str) -> bool:
    return 0 < len(text) <= 3 and all(letter in _LETTERS for letter in text)


def in_order(revision: str) -> tuple[int, str]:
    """A key that sorts Y before AA."""
    return len(revision), revision


def revision_after(revision: str | None) -> str:
    """A comes first, and AA follows Y."""
    letters = ("".join(each) for size in count(1) for each in product(_LETTERS, repeat=size))
    return next(each for each in letters if in_order(each) > in_order(revision or ""))
