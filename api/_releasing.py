"""Releasing a design into a vault, and finding a part there."""

import warnings
from collections.abc import Mapping
from pathlib import Path

from ._making import folder_of
from ._selecting import Design, PathLike, open_design, read_duty, read_result
from .base.errors import InputError
from .base.model import Model
from .export.product import vault as vaults
from .selection.checking import check_design
from .selection.result import Result

_LONGEST_NOTE = 1000


class Usage(Model):
    """A part in one release. `quantity` is that in the whole product, and `parents` hold it."""

    product: str
    product_revision: str
    is_latest: bool
    number: str
    revision: str
    name: str
    quantity: float
    unit: str
    parents: tuple[str, ...]


def release(
    design: Design,
    vault: PathLike,
    note: str = "",
    *,
    number: str | None = None,
    templates: PathLike | None = None,
    fields: Mapping[str, str] | None = None,
) -> Path:
    """Write the design as its product's next revision, and return the folder of that.

    It is refused if it does not pass, or has not changed. `number` serves a design that has none.
    `fields` fill the title blocks, and are kept for later revisions.
    """
    from .export.product.numbering import Issue, numbered
    from .export.product.own_numbers import own_numbers

    result, root = _releasable(open_design(design), number), Path(vault)
    if len(note := str(note).strip()) > _LONGEST_NOTE:
        raise InputError(f"The note is longer than {_LONGEST_NOTE} characters.", ("note",))
    assert result.duty.number
    vaults.check_number(root, result.duty.number)
    while True:  # again, if another release takes the letter first
        earlier = releases_of(root, result.duty.number)
        history = [each for _, each in earlier]
        issued = numbered(result, history, Issue(note, own_numbers(root)), fields)
        assert issued.product
        top = issued.product.top
        if earlier and top.revision == earlier[-1][0].name:
            raise InputError(
                f"Nothing has changed since {earlier[-1][0]}: it has the same parts and duty."
            )
        _warn_if_overtaken(result, earlier)
        from .export.product.release import release_files

        files = release_files(issued, earlier, folder_of(templates))
        if vaults.store(root, top.number, top.revision, files):
            return root / top.number / top.revision


def where_used(part: str | int, vault: PathLike) -> list[Usage]:
    """Each release that holds the part of this number or order code.

    One whose files were altered is left out, with a warning.
    """
    root, found = Path(vault), []
    if not (products := vaults.products_in(root)):
        raise InputError(f"{root} is no vault: it holds no release.")
    for number in products:
        folders = vaults.revisions_of(root, number)
        for folder in folders:
            try:
                found += _usages(str(part), _opened(folder), folder is folders[-1])
            except InputError as error:
                warnings.warn(f"{folder} was not searched. {error}", stacklevel=2)
    return found


def releases_of(vault: Path, number: str) -> list[tuple[Path, Result]]:
    """The oldest first."""
    return [(folder, _opened(folder)) for folder in vaults.revisions_of(vault, number)]


def _opened(folder: Path) -> Result:
    result = read_result(folder)
    if str(result.product) != f"{folder.parent.name} {folder.name}":
        raise InputError(
            f"{folder} holds {result.product or 'a design without a number'}, which was not "
            "released there. Move it out of the vault."
        )
    return result


def _releasable(result: Result, number: str | None) -> Result:
    """It must pass by today's methods too, since parts will be ordered from it."""
    from .export.subject import Subject

    if number is not None and number != result.duty.number:
        duty = read_duty(result.duty, number=number)
        result = result.model_copy(update={"duty": duty, "product": None})
    if not result.duty.number:
        raise InputError("A release needs a product number. Give one as number.", ("number",))
    if not result.passed:
        raise InputError(f"Only a drive that passes can be released. {result}")
    Subject.of(result)
    if not (today := check_design(result, result.duty)).passed:
        raise InputError(
            f"It passed when it was designed, but by today's methods {today}. Revise it."
        )
    return result


def _warn_if_overtaken(draft: Result, earlier: list[tuple[Path, Result]]) -> None:
    base = draft.product and (draft.product.follows or draft.product.top.revision)
    if earlier and base in [folder.name for folder, _ in earlier[:-1]]:
        warnings.warn(
            f"This design goes on from revision {base}, but {earlier[-1][0]} was released since. "
            "It lacks the changes of that: see changes.html.",
            stacklevel=3,
        )


def _usages(part: str, result: Result, is_latest: bool) -> list[Usage]:
    """A finished part is found by its own number, and what it is finished from by its code."""
    from .export.product.numbering import product_of, spelled
    from .export.subject import Subject

    wanted, product = spelled(part), product_of(Subject.of(result))
    top, links = product.register.top, list(product.top.walk())
    return [
        Usage(
            product=top.number,
            product_revision=top.revision,
            is_latest=is_latest,
            number=product[article].number,
            revision=product[article].revision,
            name=article.name,
            quantity=quantity,
            unit=article.unit,
            parents=tuple(
                {product[e].number: 0 for _, e, link in links if link.article is article}
            ),
        )
        for article, quantity in product.top.exploded().items()
        if wanted == spelled(product[article].number)
        or (article.supply == "bought" and wanted == spelled(article.order_code or article.name))
    ]
