"""What all records of several parts have in common."""

from collections.abc import Mapping

from ..base.model import Summarised
from .part import Part


class Assembled(Summarised):
    @property
    def designation(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.designation


class GearSet(Assembled):
    """One stage between two turning shafts, with one part for each of its roles."""

    @property
    def members(self) -> Mapping[str, Part]:
        """By their roles."""
        raise NotImplementedError

    @property
    def ratio(self) -> float:
        raise NotImplementedError

    @property
    def warnings(self) -> list[str]:
        raise NotImplementedError

    @property
    def designation(self) -> str:
        return " + ".join(each.designation for each in self.members.values())

    def count_of(self, role: str) -> int:
        return 1
