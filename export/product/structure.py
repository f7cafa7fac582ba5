"""A drive as a tree of assemblies and parts, in the order in which it is put together."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from ...geometry.bodies import Body
from ...records.bill import Line, bill
from ...records.drives import MountedDrive
from ...records.fittings import ShaftSeal
from ...records.line import ShaftLine
from ...records.on_the_worm import Fan, JawCoupling
from ...records.part import Supply
from ...records.shaft import Shaft
from ...records.worm import WormSet, is_member_code
from ..subject import Subject
from .articles import Article, Link, Place, Sourcing
from .identity import plain, steel_of, traits_of
from .stock import stock_for
from .supplies import from_the_user, supplies_for

_BORED_TOGETHER = ("housing", "lid", "dowel", "screw_lid")


class Structure(NamedTuple):
    """`articles` has all below the top, in the order in which they get their item numbers."""

    top: Article
    articles: list[Article]


def structure_of(subject: Subject) -> Structure:
    drive, parts = subject.drive, _parts(subject)
    loose = [Link(part, 1, (place,)) for part in parts for place in part.places]
    others, assemblies = list(_sets(parts)), []
    if isinstance(drive, MountedDrive):
        for line in drive.lines:
            assemblies.append(_shaft_assembly(line, _take(loose, _roles_on(line))))
        if drive.casing:
            assemblies.insert(0, _housing_set(_take(loose, _BORED_TOGETHER)))
        modelled = {each.key for each in parts}
        others += (
            e for e in supplies_for(drive, subject.candidate) if e.article.key not in modelled
        )
    links = [*(Link(each, 1) for each in assemblies), *loose, *others]
    top = _assembly(_noun(subject), drive.description, links)
    blanks = dict.fromkeys(link.article for part in parts for link in part.links)
    return Structure(top, [*parts, *(link.article for link in others), *assemblies, *blanks])


def _noun(subject: Subject) -> str:
    return "gearbox" if getattr(subject.drive, "casing", None) else "drive"


def _parts(subject: Subject) -> list[Article]:
    """With shafts, what is made comes first, then what is finished, then what is bought."""
    by_line: dict[object, dict[str, Place]] = {}
    for body in subject.bodies:
        places = by_line.setdefault((body.role, body.part), {})
        places[body.member] = (*places.get(body.member, ()), body)
    found: dict[Hashable, Article] = {}
    blanks: dict[str, Article] = {}
    for line, places in zip(bill(subject.drive), by_line.values(), strict=True):
        part = _part(line, tuple(places.values()), blanks)
        if part.supply == "by user" and subject.candidate:
            part = replace(part, name=from_the_user(subject.candidate)[part.key])
        if equal := found.get(part.identity):
            part = replace(equal, places=equal.places + part.places)
        found[part.identity] = part
    if not isinstance(subject.drive, MountedDrive):
        return list(found.values())
    return sorted(found.values(), key=lambda e: -get_args(Supply).index(e.places[0][0].supply))


def _part(line: Line, places: tuple[Place, ...], blanks: dict[str, Article]) -> Article:
    body = places[0][0]
    material = " / ".join(dict.fromkeys(each.material for each in places[0]))
    part = Article(
        body.member, line.description, body.supply, *traits_of(body), places,
        maker=body.part.maker, order_code=line.code, material=material,
    )  # fmt: skip
    if gears := _sold_as_a_set(body):
        supply: Sourcing = "finished" if body.supply == "finished" else "included"
        return replace(part, supply=supply, order_code=None, stock=_from_set(body, gears))
    if body.supply == "finished":
        blank = _blank(part)
        blank = blanks.setdefault(blank.name + str(blank.order_code), blank)
        return replace(part, links=(Link(blank, 1),), stock=f"From {line.code or blank.name}")
    return replace(part, stock=stock_for(places[0])) if body.supply == "made" else part


def _from_set(body: Body, gears: WormSet) -> str:
    """The maker prints no hub for some sets, so the order must say which one is needed."""
    if {"hub_length", "hub_diameter"} & set(body.modified):
        hub = f"Ø{gears.hub_diameter:.4g} x {gears.hub_length:.4g}"
        return f"From the set {gears.code}, ordered with a hub of at least {hub}"
    return f"From the set {gears.code}"


def _blank(finished: Article) -> Article:
    """The stock part from which it is finished."""
    return Article(
        f"{finished.key}_blank",
        f"{finished.name}, unfinished",
        "bought",
        ("blank", finished.order_code or finished.name),
        maker=finished.maker,
        order_code=finished.order_code,
        material=finished.material,
    )


def _sold_as_a_set(body: Body) -> WormSet | None:
    """The set to which it belongs, if worm and wheel have one order code between them."""
    gears = body.part.worm if isinstance(body.part, Shaft) else body.part
    if not (isinstance(gears, WormSet) and gears.catalog and gears.code and gears.member == "set"):
        return None
    return None if is_member_code(gears.member_code("worm") or "") else gears


def _sets(parts: Sequence[Article]) -> Iterator[Link]:
    """Each is bought once, for its worm and its wheel."""
    worms = [
        (place[0].member, gears)
        for part in parts
        for place in part.places
        if place[0].member.endswith("worm") and (gears := _sold_as_a_set(place[0]))
    ]
    for code, quantity in Counter(gears.code for _, gears in worms).items():
        name, gears = next(each for each in worms if each[1].code == code)
        identity = "bought", code
        bought = Article(
            f"{name}_set", gears.description, "bought", identity, maker=gears.maker, order_code=code
        )
        yield Link(bought, quantity)


def _roles_on(line: ShaftLine) -> set[str]:
    """Seals, a coupling, a fan and an outboard gear go on only at the very end."""
    fittings = (
        each.role
        for each in line.fittings
        if not isinstance(each.part, ShaftSeal | JawCoupling | Fan)
    )
    return {line.role, line.carries, *fittings}


def _take(loose: list[Link], roles: Iterable[str]) -> list[Link]:
    """Take the parts of these roles out of the list."""
    taken = [link for link in loose if link.places[0][0].role in roles]
    loose[:] = [link for link in loose if link.places[0][0].role not in roles]
    return taken


def _shaft_assembly(line: ShaftLine, links: list[Link]) -> Article:
    """One replaces another that has its gear, ends, seal seats and bearings' outer rings.

    Its bearings, its seats, its keys and its steel must be as strong.
    """
    gear = next(link.places[0][0] for link in links if link.places[0][0].role == line.carries)
    faces, steps = line.shaft.faces, line.shaft.steps
    outer = [(at.z, bearing.outside_diameter, bearing.width) for at, bearing in line.bearings]
    ends = [
        (faces[index], step.diameter, step.length, step.key_length)
        for index, step in enumerate(steps)
        if step.use in ("end", "seal") or (step.use == "hub" and faces[index] > outer[-1][0])
    ]
    name = f"{line.role.replace('_', ' ').capitalize()} with its bearings"
    made = _assembly(f"{line.role}_assembly", name, links)
    ratings = tuple(bearing.dynamic_rating for _, bearing in line.bearings)
    seats = [step for step in steps if step.use in ("bearing", "hub", "end")]
    sizes = (each for step in seats for each in (step.diameter, step.keys * step.key_length))
    steel, is_stronger = steel_of(line.shaft)
    fit = plain((gear.code or traits_of(gear).fit, outer, ends, len(seats), steel))
    return replace(made, fit=fit, strength=(*ratings, *sizes, is_stronger))


def _housing_set(links: list[Link]) -> Article:
    halves = [link.article for link in links if link.article.supply == "made"]
    made = _assembly("housing_set", "Housing and lid, bored together", links)
    strength = tuple(each for half in halves for each in half.strength)
    return replace(made, fit=tuple(half.fit for half in halves), strength=strength)


def _assembly(key: str, name: str, links: Iterable[Link]) -> Article:
    """Equal parts become one link."""
    merged: dict[Article, Link] = {}
    for link in links:
        _, quantity, places = merged.get(link.article, Link(link.article, 0))
        merged[link.article] = Link(link.article, quantity + link.quantity, places + link.places)
    inside = sorted((repr(each.article.identity), each.quantity) for each in merged.values())
    return Article(key, name, "assembled", plain((key, inside)), links=tuple(merged.values()))
