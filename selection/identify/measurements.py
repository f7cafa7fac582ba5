"""What can be counted and measured on a worn or broken part."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...base.errors import InputError
from ...base.model import Model
from ...display.figures import listing
from ...reading.fields import Hand, Length, Unit, Word
from ...reading.headings import Headings
from ...records.toothed import MAX_TEETH, HelixAngle

_Count = Annotated[int, Field(ge=1, le=MAX_TEETH), Unit()]
_Teeth = Annotated[int, Field(ge=6, le=MAX_TEETH), Unit()]
_ALWAYS = "kind", "error", "hand", "pressure_angle", "face_width"
_OF_A_KIND = {
    "spur": (
        "teeth", "tip_diameter", "across_tips", "root_diameter", "span", "span_teeth",
        "second_span", "second_span_teeth", "over_pins", "pin_diameter", "centre_distance",
        "mate_teeth", "helix_angle", "bore",
    ),
    "rack": ("pitch", "pitches", "helix_angle", "length", "height"),
    "worm": ("pitch", "pitches", "starts", "teeth", "tip_diameter", "centre_distance", "bore"),
}  # fmt: skip
_TOGETHER = (
    ("span", "span_teeth"),
    ("second_span", "second_span_teeth"),
    ("over_pins", "pin_diameter"),
    ("centre_distance", "mate_teeth"),
)


class Measurements(Model):
    kind: Annotated[Literal["spur", "rack", "worm"], Word] | None = Field(
        None, description="spur, rack or worm; else it follows from the other keys"
    )
    teeth: _Teeth | None = Field(None, description="Of the gear, or of the worm's wheel")
    tip_diameter: Length | None = Field(None, description="Of the gear or the worm")
    across_tips: Length | None = Field(
        None, description="What calipers show, which with odd teeth is less than the diameter"
    )
    root_diameter: Length | None = Field(None, description="Of the gear")
    span: Length | None = Field(None, description="Between flat jaws, over span_teeth teeth")
    span_teeth: _Count | None = Field(None, description="The teeth between the jaws")
    second_span: Length | None = Field(None, description="Over another number of teeth")
    second_span_teeth: _Count | None = Field(None, description="That number")
    over_pins: Length | None = Field(None, description="Over two pins in opposite spaces")
    pin_diameter: Length | None = Field(None, description="Of those pins, or balls on a helix")
    centre_distance: Length | None = Field(None, description="To the mate's axis")
    mate_teeth: _Teeth | None = Field(None, description="Of the gear's mate")
    helix_angle: HelixAngle = Field(0, description="Within about two degrees")
    hand: Hand = Field("right", description="Of a helix or a worm")
    pressure_angle: Annotated[float, Field(ge=10, le=35), Unit("°")] | None = Field(
        None, description="Half the angle between a rack's or a worm's flanks"
    )
    pitch: Length | None = Field(None, description="Along a rack or a worm, over pitches teeth")
    pitches: _Count = Field(1, description="How many pitches that is; ten are better than one")
    starts: Annotated[int, Field(ge=1, le=12), Unit()] | None = Field(None, description="Of a worm")
    face_width: Length | None = Field(None, description="For the part file")
    bore: Length | None = Field(None, description="For the part file")
    length: Length | None = Field(None, description="Of a rack, for the part file")
    height: Length | None = Field(None, description="Of a rack, for the part file")
    error: Annotated[float, Field(ge=0.001, le=2), Unit("mm")] = Field(
        0.05, description="By which a measured length is usually off"
    )

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self:
        """Lengths may have their units, as in "2.25 in"."""
        tidied = Headings([cls], {"centre_distance": "center distance"}, {}).tidy(keys)
        return cls.model_validate(
            {key: value for key, value in tidied.items() if value is not None}
        )

    @property
    def of(self) -> str:
        return self.kind or ("worm" if self.starts else "rack" if self.pitch else "spur")

    @model_validator(mode="after")
    def _check(self) -> Self:
        given = {name for name in self.model_fields_set if getattr(self, name) is not None}
        if strange := sorted(given - {*_ALWAYS, *_OF_A_KIND[self.of]}):
            noun = self.of.replace("spur", "gear")
            raise InputError(f"A {noun} is not found by {listing(strange)}.", tuple(strange))
        needed = {"spur": ["teeth"], "rack": ["pitch"]}.get(
            self.of, ["pitch", "starts", "teeth", "tip_diameter"]
        )
        if self.of == "spur":
            needed += [key for pair in _TOGETHER if given & set(pair) for key in pair]
            if not given & {"across_tips", "root_diameter", "span", "over_pins", "centre_distance"}:
                needed.append("tip_diameter")
        if missing := [key for key in needed if key not in given]:
            raise InputError(f"Measure or count {listing(missing)} too.", tuple(missing))
        return self
