"""The entities of a STEP file that OCCT has written, and those that are added after them."""

import re
from functools import cached_property
from typing import NamedTuple

_NUMBER = re.compile(r"#\d+")
_OWNS = re.compile(
    r"(#\d+) = (?:PRODUCT_DEFINITION(?:_FORMATION\w*|_SHAPE)?\('\w*',\s*'',"
    r"|(SHAPE_DEFINITION_REPRESENTATION)\()\s*(#\d+)(?:,\s*(#\d+))?"
)


class WrittenProduct(NamedTuple):
    """The numbers of the entities to which properties refer."""

    definition: str
    shape: str
    representation: str
    context: str


class Written:
    """The data section as OCCT wrote it."""

    def __init__(self, data: str) -> None:
        self.data, found = data, _OWNS.findall(data)
        self._owners: dict[str, str] = {target: own for own, shows, target, _ in found if not shows}
        self._representations = {target: shown for _, shows, target, shown in found if shows}

    @property
    def last(self) -> int:
        return int(self.data[self.data.rindex(";\n#") + 3 :].partition(" ")[0])

    def formation_of(self, product: str) -> str:
        return self._owners[product]

    def definition_of(self, product: str) -> str:
        return self._owners[self.formation_of(product)]

    def product(self, product: str) -> WrittenProduct:
        shape = self._owners[definition := self.definition_of(product)]
        shown = self._representations[shape]
        return WrittenProduct(definition, shape, shown, self._refers(shown)[-1])

    def faces(self, product: WrittenProduct) -> list[str]:
        """Of its one solid, in OCCT's order."""
        items = self._refers(product.representation)
        (solid,) = (each for each in items if self._texts[each].startswith("MANIFOLD_SOLID_BREP"))
        (shell,) = self._refers(solid)
        return self._refers(shell)

    def _refers(self, number: str) -> list[str]:
        return _NUMBER.findall(self._texts[number])

    @cached_property
    def _texts(self) -> dict[str, str]:
        return dict(re.findall(r"^(#\d+) =\s*([^;]*);", self.data, re.MULTILINE))


class Added:
    """Entities that are numbered on from `last`."""

    def __init__(self, last: int) -> None:
        self._last = last
        self._lines: list[str] = []
        self._shared: dict[str, str] = {}

    def __str__(self) -> str:
        return "".join(self._lines)

    def add(self, entity: str) -> str:
        """Its number. One that repeats is written once."""
        if entity not in self._shared:
            self._shared[entity] = self.add_anew(entity)
        return self._shared[entity]

    def add_anew(self, entity: str) -> str:
        """For one that stands for a thing of its own, even where it reads like another."""
        number = f"#{self._last + len(self._lines) + 1}"
        self._lines.append(f"{number}={entity};\n")
        return number
