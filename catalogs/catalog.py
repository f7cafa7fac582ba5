"""All products, and finding one by its code."""

from difflib import get_close_matches
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import Annotated, Literal, get_args

from ..base.errors import InputError, UnknownPartError, did_you_mean
from ..reading.fields import Word
from ..records.accessories import GuideBush, ShrinkDisc
from ..records.bearing import Bearing
from ..records.drives import AnyPart
from ..records.fittings import LockNut, ShaftSeal
from ..records.rack import Rack
from ..records.spur import SpurGear
from ..records.worm import WormSet
from .codes import cavex_code, in_order, series_21_code, squeezed, tidy_code
from .makers import atlanta_gears, atlanta_worms, standard_parts
from .makers.cavex import CavexSet, cavex_sets
from .overlay import overlaid, user_tables
from .tables import Row

_CatalogName = Literal["atlanta", "atlanta-older", "cavex"]
CatalogName = Annotated[_CatalogName, Word]
CATALOGS: tuple[str, ...] = get_args(_CatalogName)
_STANDARD = {"bearing": "bearings", "nut": "lock_nuts", "seal": "seals"}
KINDS = ("worm", "rack", "spur", "bush", "shrink-disc", *_STANDARD)


class Catalog:
    """The bundled tables, with a user's folder laid over them. Each family loads when needed."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    @cached_property
    def atlanta_worms(self) -> list[WormSet]:
        return atlanta_worms.worm_sets(self.folder)

    @cached_property
    def cavex(self) -> dict[str, CavexSet]:
        return {each.row.text("code"): each for each in cavex_sets(self.folder)}

    @cached_property
    def racks(self) -> list[Rack]:
        return atlanta_gears.racks(self.folder)

    @cached_property
    def spur_gears(self) -> list[SpurGear]:
        return atlanta_gears.spur_gears(self.folder)

    @cached_property
    def guide_bushes(self) -> list[GuideBush]:
        return atlanta_gears.guide_bushes(self.folder)

    @cached_property
    def shrink_discs(self) -> list[ShrinkDisc]:
        return atlanta_gears.shrink_discs(self.folder)

    @cached_property
    def bearings(self) -> list[Bearing]:
        return standard_parts.bearings(self.folder)

    @cached_property
    def lock_nuts(self) -> list[LockNut]:
        return standard_parts.lock_nuts(self.folder)

    @cached_property
    def seals(self) -> list[ShaftSeal]:
        return standard_parts.seals(self.folder)

    def table(self, name: str) -> tuple[Row, ...]:
        return overlaid(name, self.folder)

    def worm_sets(self, catalog: str | None) -> list[WormSet]:
        """Of one catalogue, or each product once, from the newest edition that lists it."""
        if catalog == "cavex":
            return [each.standard for each in self.cavex.values()]
        if catalog:
            return [gears for gears in self.atlanta_worms if gears.catalog == catalog]
        newest = {g.code: g for name in CATALOGS[1::-1] for g in self.worm_sets(name)}
        return [*newest.values(), *self.worm_sets("cavex")]

    def parts(self, kind: str | None = None, catalog: str | None = None) -> list[AnyPart]:
        """Standard parts come only when their kind is asked for."""
        kind, catalog = _choice("kind", kind, KINDS), _choice("catalog", catalog, CATALOGS)
        if kind in _STANDARD and catalog is None:
            return sorted(getattr(self, _STANDARD[kind]), key=lambda part: in_order(part.code))
        found: list[AnyPart] = []
        if kind in (None, "worm"):
            found += self.worm_sets(catalog)
        if catalog in (None, "atlanta") and kind != "worm":
            others: list[AnyPart] = [*self.racks, *self.spur_gears]
            others += [*self.guide_bushes, *self.shrink_discs]
            found += [part for part in others if kind in (None, part.kind)]
        return found

    def part(self, text: str, catalog: str | None = None) -> AnyPart:
        catalog, code = _choice("catalog", catalog, CATALOGS), tidy_code(text)
        part = self._cavex_part(text) or self._unlisted_pinion(text) or self._atlanta(code, catalog)
        part = part or self._standard.get(squeezed(text))
        if part is None:
            raise UnknownPartError(
                f"No part has the code {text!r}.{self._nearest(code)}", ("part",)
            )
        if part.catalog == "atlanta-older" and catalog in (None, "atlanta"):
            warning = f"{part.code} is listed in the older edition only; ask if it is still made."
            return part.model_copy(update={"warnings": (warning,)})
        if catalog and part.catalog != catalog:
            message = f"{part.designation} is listed in {part.catalog}, not in {catalog}."
            raise UnknownPartError(message, ("part",))
        return part

    @cached_property
    def _by_code(self) -> dict[str, list[AnyPart]]:
        index: dict[str, list[AnyPart]] = {}
        for part in (*self.parts(catalog="atlanta"), *self.worm_sets("atlanta-older")):
            index.setdefault(part.designation.casefold(), []).append(part)
        return index

    @cached_property
    def _standard(self) -> dict[str, AnyPart]:
        every = [part for kind in _STANDARD for part in self.parts(kind)]
        every += standard_parts.roller_bearings()
        return {squeezed(part.designation): part for part in every}

    def _atlanta(self, code: str, catalog: str | None) -> AnyPart | None:
        if editions := self._by_code.get(code.casefold()):
            return next((part for part in editions if part.catalog == catalog), editions[0])
        member = {"1": "worm", "2": "wheel"}.get(code[:1])
        if member and code[1:] in self._by_code:
            gears = self._atlanta(code[1:], catalog)
            if isinstance(gears, WormSet):
                return gears.model_copy(update={"code": code, "member": member, "mass": None})
        return None

    def _cavex_part(self, text: str) -> WormSet | None:
        code = cavex_code(text)
        if code is None:
            return None
        for each in self.cavex.values():
            row = each.row
            if row["centre_distance_mm"] == code.size and abs(row["ratio"] - code.ratio) < 0.05:
                return each.variant(code.body or each.bodies[0], code.hand)
        return None

    def _unlisted_pinion(self, text: str) -> SpurGear | None:
        code = series_21_code(text)
        if code and any(
            (r["module_mm"], r["teeth"]) == code[:2] for r in self.table("rack_torques")
        ):
            return atlanta_gears.series_21(*code)
        return None

    def _nearest(self, code: str) -> str:
        if wanted := cavex_code(code):
            near = sorted(
                self.worm_sets("cavex"),
                key=lambda g: (abs(g.centre_distance - wanted.size), abs(g.ratio - wanted.ratio)),
            )
            return f" Nearest: {', '.join(gears.designation for gears in near[:3])}."
        known = [part.designation for part in (*self.parts(), *self._standard.values())]
        if siblings := [each for each in known if each[:6] == code[-9:-3] and code[-3:].isdigit()]:
            codes = sorted(siblings, key=lambda each: abs(int(each[-3:]) - int(code[-3:])))[:3]
        else:
            codes = get_close_matches(code.upper(), known, n=3, cutoff=0.5)
        return f" Nearest: {', '.join(codes)}." if codes else " `gearwright list` shows all codes."


def open_catalog(folder: str | PathLike[str] | None = None) -> Catalog:
    """The catalogue, read again only when a file of the user's `folder` has changed."""
    if folder is None:
        return _bundled()
    try:
        stats = [(file.name, file.stat()) for file in user_tables(Path(folder))]
    except OSError as error:
        message = f"Cannot read {error.filename}: {error.strerror}."
        raise InputError(message, ("catalog_folder",)) from error
    path = Path(folder).resolve()
    return _users(path, tuple((name, stat.st_mtime_ns, stat.st_size) for name, stat in stats))


@cache
def _bundled() -> Catalog:
    return Catalog(None)


@cache
def _users(folder: Path, _state: tuple[tuple[str, int, int], ...]) -> Catalog:
    overlaid.cache_clear()
    catalog = Catalog(folder)
    for kind in (None, *_STANDARD):  # a fault in any table shows at once
        catalog.parts(kind)
    return catalog


def _choice(name: str, value: str | None, known: tuple[str, ...]) -> str | None:
    word = value and value.strip().casefold().replace("_", "-").replace(" ", "-")
    if word and word not in known:
        raise InputError(
            f"{name} is one of {', '.join(known)}.{did_you_mean(word, known)}", (name,)
        )
    return word or None
