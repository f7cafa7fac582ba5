"""The sheet template, and the frame and title block that it describes."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from string import ascii_uppercase
from typing import Annotated, Self

from pydantic import Field, model_validator

from ...base.errors import InputError
from ...base.model import Model
from ...reading.fields import Factor
from ...reading.text import as_key
from ...templates import template
from .items import Box, Item, Line, Text, rectangle
from .tables import title_block

_FIELD = re.compile(r"\{(\w+)\}")
_Margin = Annotated[float, Field(ge=5, le=50)]


class Size(Model):
    name: str
    width: Annotated[float, Field(ge=100, le=2000)]
    height: Annotated[float, Field(ge=100, le=2000)]
    least_scale: Factor


class Cell(Model):
    label: str
    text: str
    width: Annotated[float, Field(ge=8, le=1000)]


class SheetTemplate(Model):
    scales: Annotated[tuple[Annotated[float, Field(ge=0.001, le=100)], ...], Field(min_length=1)]
    filing_margin: _Margin
    margin: _Margin
    zone: Annotated[float, Field(ge=20)]
    notes: tuple[str, ...] = ()
    sizes: Annotated[tuple[Size, ...], Field(min_length=1)]
    title_block: Annotated[
        tuple[Annotated[tuple[Cell, ...], Field(min_length=1)], ...], Field(min_length=1)
    ]

    @staticmethod
    def read(folder: Path | None) -> "SheetTemplate":
        path, text = template("sheet.toml", folder)
        try:
            return SheetTemplate.model_validate(tomllib.loads(text))
        except (tomllib.TOMLDecodeError, InputError) as error:
            raise InputError(f"{path}: {error}", ("templates",)) from error

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        if len({round(sum(cell.width for cell in row), 3) for row in self.title_block}) > 1:
            raise InputError("The rows of title_block must be equally wide.")
        return self

    def inside(self, size: Size) -> Box:
        return Box(
            self.filing_margin, self.margin, size.width - self.margin, size.height - self.margin
        )

    def frame(self, size: Size) -> list[Item]:
        """With its zones: letters down both sides, numbers along top and bottom."""
        inner = self.inside(size)
        items: list[Item] = [rectangle(inner, "frame"), rectangle(inner.grown(4.5), "thin")]
        bottom_left, bottom_right, top_right, top_left = inner.corners
        for start, end, outwards in (
            (top_left, top_right, 1j), (bottom_left, bottom_right, -1j),
            (top_left, bottom_left, -1), (top_right, bottom_right, 1),
        ):  # fmt: skip
            names = (
                [str(n) for n in range(1, 99)]
                if outwards.imag
                else re.sub("[IO]", "", ascii_uppercase)
            )
            count = min(len(names), 2 * max(1, round(abs(end - start) / self.zone / 2)))
            for index in range(count):
                edge, middle = (start + (end - start) * (index + k) / count for k in (0, 0.5))
                items += [Line((edge, edge + 4.5 * outwards), "thin")] if index else []
                items.append(
                    Text((middle + 2.25 * outwards - 1.25j,), "frame", names[index], anchor=0.5)
                )
        return items

    def filled(
        self, own: Mapping[str, str], users: Mapping[str, str]
    ) -> tuple[list[Item], list[str]]:
        """The title block, as `tables.title_block` returns it."""
        users = {str(label): str(text) for label, text in users.items()}
        texts = {**own, "projection": "{projection}"} | {as_key(k): v for k, v in users.items()}
        rows = [
            [
                (
                    cell.label,
                    _FIELD.sub(lambda field: texts.get(field[1], ""), cell.text),
                    cell.width,
                )
                for cell in row
            ]
            for row in self.title_block
        ]
        named = {
            name for row in self.title_block for cell in row for name in _FIELD.findall(cell.text)
        }
        extra = [(label, text) for label, text in users.items() if as_key(label) not in named]
        width = sum(cell.width for cell in self.title_block[0])
        for start in range(0, len(extra), 3):
            cells = extra[start : start + 3]
            rows.append([(label, text, width / len(cells)) for label, text in cells])
        return title_block(rows)
