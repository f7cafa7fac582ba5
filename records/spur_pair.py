"""Two spur or helical gears in mesh."""

from typing import Any, Literal

from pydantic import model_validator

from ..base.model import Model
from ..reading.fields import Length
from . import pairing
from .assembled import GearSet
from .spur import SpurGear
from .toothed import naming_conventions


class _Placed(Model):
    centre_distance: Length | None = None


class SpurPair(GearSet):
    """`gear` turns about Z; `pinion`, which drives it, about the parallel through (0, -a).

    A `centre_distance` sets the profile shifts that are not given. Tips are shortened to keep the
    clearance, unless they are given.
    """

    kind: Literal["spur-pair"] = "spur-pair"
    pinion: SpurGear
    gear: SpurGear

    @property
    def members(self) -> dict[str, SpurGear]:
        return {"pinion": self.pinion, "gear": self.gear}

    @property
    def module(self) -> float:
        return self.pinion.module

    @property
    def ratio(self) -> float:
        return self.gear.teeth / self.pinion.teeth

    @property
    def working_angle(self) -> float:
        """The pressure angle at the working pitch circles, in radians."""
        return pairing.working_angle(self.pinion, self.gear)

    @property
    def centre_distance(self) -> float:
        return pairing.centre_distance(self.pinion, self.gear)

    @property
    def contact_ratio(self) -> float:
        return pairing.contact_ratio(self.pinion, self.gear)

    @property
    def warnings(self) -> list[str]:
        return pairing.mesh_warnings(self.contact_ratio, **self.members)

    @property
    def description(self) -> str:
        teeth = f"{self.pinion.teeth}/{self.gear.teeth}"
        noun = self.gear.description.partition(" gear")[0]
        return f"{noun} pair m = {self.pinion.module:.4g}, z = {teeth}, {self.gear.material}"

    @model_validator(mode="before")
    @classmethod
    def _fit_together(cls, data: Any) -> Any:
        if not (isinstance(data, dict) and {"pinion", "gear"} <= data.keys()):
            return data
        wanted = _Placed.model_validate({key: data.get(key) for key in _Placed.model_fields})
        pinion, gear = (SpurGear.model_validate(data[role]) for role in ("pinion", "gear"))
        with naming_conventions(gear):
            pairing.check_kinds(pinion, gear)
            pairing.check_mesh(pinion, gear)
            if wanted.centre_distance:
                pinion, gear = pairing.at_distance(pinion, gear, wanted.centre_distance)
            pinion, gear = pairing.with_clear_tips(pinion, gear)
            pairing.check_pair(pinion, gear)
        rest = {key: value for key, value in data.items() if key != "centre_distance"}
        return rest | {"pinion": pinion, "gear": gear}
