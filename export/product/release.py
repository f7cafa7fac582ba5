"""The files of one revision."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from ...base.errors import InputError
from ...reading.text import read_bytes
from ...selection.result import Result
from ..bom import Entry, parts_list, structure_bytes
from ..drawing.dxf import dxf_bytes
from ..drawing.pdf import pdf_bytes
from ..drawing.sheets import sheet_alone
from ..formats import design_files
from ..scene import Scene
from ..step.products import part_step
from ..subject import Subject
from .changes import changes_bytes
from .comparison import compared
from .numbering import Product

_SUFFIXES = (".step", ".pdf", ".dxf")
_LARGEST_FILE = 500_000_000  # bytes


def release_files(
    result: Result, earlier: Sequence[tuple[Path, Result]], templates: Path | None
) -> dict[str, bytes]:
    """`result` has its numbers. `earlier` are the product's releases, the oldest first."""
    scene = Scene(Subject.of(result))
    _check_distinct(scene.product)
    files = design_files(result, templates, {}, scene)
    files["structure.csv"] = structure_bytes(scene.product)
    for entry in parts_list(scene.product):
        if entry.article.has_files:
            names = [f"parts/{entry.number}_{entry.revision}{suffix}" for suffix in _SUFFIXES]
            contents = _released(names, earlier) or _part_files(scene, entry, templates)
            files.update(zip(names, contents, strict=True))
    for _, before in earlier[-1:]:
        files["changes.html"] = changes_bytes(compared(before, result), scene, templates)
    return files


def _check_distinct(product: Product) -> None:
    """Only the firm's own numbers can clash."""
    numbers = Counter(product[each].number for each in (product.top, *product.articles))
    if twice := [number for number, count in numbers.items() if count > 1]:
        raise InputError(f"numbers.csv gives {twice[0]} to a part, but another has that number.")


def _released(names: Sequence[str], earlier: Sequence[tuple[Path, Result]]) -> list[bytes]:
    """A part that has not changed keeps its files, whatever has become of templates or program."""
    for folder, _ in earlier:
        if (folder / names[0]).exists():
            return [read_bytes(folder / name, _LARGEST_FILE) for name in names]
    return []


def _part_files(scene: Scene, entry: Entry, templates: Path | None) -> Iterator[bytes]:
    sheet = sheet_alone(scene, entry, templates)
    yield part_step(scene.product, scene.assembly, entry.article)
    yield pdf_bytes([sheet], date.fromisoformat(scene.product[entry.article].date))
    yield dxf_bytes([sheet])
