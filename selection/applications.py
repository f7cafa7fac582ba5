"""CAVEX's list of driven machines, found by a loose match."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ..base.errors import InputError, did_you_mean
from ..catalogs.catalog import Catalog

LOAD_CLASSES = ("uniform", "medium", "heavy")
_FILLERS = {"a", "an", "the", "and", "for", "of", "in", "with", "drive"}
_LIFTING = {"hoist", "hoisting", "lift", "elevator", "winch", "luffing", "derricking"}


class Application(NamedTuple):
    name: str
    load_class: str
    round_the_clock: bool  # the maker rates it for 24 hours a day only
    lifts: bool
    travels: bool
    others: tuple[str, ...] = ()  # equally good matches that ask less


@lru_cache(maxsize=256)
def find_application(text: str, catalog: Catalog) -> Application:
    """The machine that has all the words of `text`; of several, the most demanding."""
    words, rows = _words(text), catalog.table("cavex_applications")
    matches: list[tuple[tuple[int, bool], Application]] = []
    for row in rows:
        machine, industry = _words(row.text("machine")), _words(row.text("industry"))
        if words and all(_among(word, machine | industry) for word in words):
            name = f"{row.text('machine')} ({row.text('industry')})"
            does = not machine.isdisjoint(_LIFTING), "travelling" in machine
            found = Application(name, row.text("load_class"), row.flag("round_the_clock"), *does)
            closeness = sum(word in machine | industry for word in words), machine <= words
            matches.append((closeness, found))
    if not matches:
        hint = did_you_mean(text.casefold(), {row.text("machine"): 0 for row in rows})
        message = f"application: no listed machine is like {text!r}.{hint} Or give load_shocks."
        raise InputError(message, ("application",))
    closest = max(closeness for closeness, _ in matches)
    best = [found for closeness, found in matches if closeness == closest]
    chosen = max(best, key=_demand)
    lighter = tuple(each.name for each in best if _demand(each) < _demand(chosen))
    return chosen._replace(others=lighter)


def heavier(one: str, other: str) -> str:
    return max(one, other, key=LOAD_CLASSES.index)


def _demand(application: Application) -> tuple[int, bool]:
    return LOAD_CLASSES.index(application.load_class), application.round_the_clock


def _words(text: str) -> set[str]:
    words = {
        re.sub(r"(?:(?<=ss)|(?<=ch))es$|(?<!s)s$", "", word)
        for word in re.findall(r"\w+", text.casefold())
    }
    return words - _FILLERS


def _among(word: str, known: set[str]) -> bool:
    return any(SequenceMatcher(None, word, other).ratio() >= 0.84 for other in known)
