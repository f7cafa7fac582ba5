"""A worm and its wheel, in the terms of DIN 3975."""

import math
import re
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, model_validator

from ..base.errors import GeometryError
from ..base.model import Model
from ..base.values import Origin
from ..reading.fields import Flag, Gap, Hand, Length, Unit
from . import worm_layout as sizes
from .part import at_least, at_most, rule
from .standards import AnyMaterial, Material, is_listed, key_for, least_hub, material
from .toothed import Module, PressureAngle, Toothed
from .worm_layout import Starts, Teeth

ADDENDUM = 1.0  # in normal modules
DEDENDUM = 1.2
CLEARANCE = 0.2
RUN_OUT_SLOPE = math.tan(math.radians(20))  # of the cones that end the thread
MAX_TURNS = 200
_SET_CODE = re.compile(r"^[12]?\d\d \d\d \d{3}$")
_MEMBER_CODE = re.compile(r"[12]\d\d \d\d \d{3}")

FlankForm = Annotated[
    Literal["ZA", "ZN", "ZI", "ZK", "ZC"], BeforeValidator(lambda form: str(form).strip().upper())
]


class Rating(Model):
    """One point of a rating table: rpm of the worm, kW in, N·m out."""

    speed: float
    power: float
    torque: float
    max_torque: float
    efficiency: float
    f7: float | None = None
    balancing: bool = False
    origin: Origin = "printed"
    max_torque_origin: Origin = "printed"
    efficiency_origin: Origin = "derived"
    f7_origin: Origin = "printed"


def is_member_code(code: str) -> bool:
    """Whether it orders a worm or a wheel by itself."""
    return bool(_MEMBER_CODE.fullmatch(code))


class WormSet(Toothed):
    """A worm with its wheel. `module` is the normal module.

    The wheel turns about Z. The worm lies along X, its thread centred on x = 0 and its long end
    towards +X. Give two of `centre_distance`, `worm_reference_diameter` and `profile_shift`.
    `axial_module` or `axial_pitch` may stand for `module`, and `lead_angle` for its diameter.
    `worm_tip_diameter` and `worm_root_diameter` may be given too. `chamfer` is the wheel's, and
    `density` that of the materials which are not listed.
    """

    kind: Literal["worm"] = "worm"
    member: Literal["set", "worm", "wheel"] = "set"

    module: Module
    starts: Starts
    teeth: Teeth
    centre_distance: Length
    worm_reference_diameter: Length
    own_tip_diameter: Length | None = None  # both are the worm's, where they are not the usual ones
    own_root_diameter: Length | None = None
    flank_form: FlankForm = "ZK"
    hand: Hand = "right"
    pressure_angle: PressureAngle = 20
    backlash: Gap = rule(lambda d: round(0.04 + 0.03 * d["module"], 3))
    quality: str | None = None

    outside_diameter: Length = rule(sizes.outside_diameter)
    face_width: Length = rule(
        lambda d: math.ceil(0.45 * (d["worm_reference_diameter"] + 6 * d["module"]))
    )
    bore: Length = rule(lambda d: max(1, round(sizes.wheel_diameter(d) / 4)))
    fit: str | None = None  # of the bore
    keyway: Flag = False
    second_keyway: Flag | None = None  # opposite the first
    bore_chamfer: Length | None = None
    hub_diameter: Length = rule(lambda d: 1.8 * d["bore"] + 1)
    hub_length: Length = rule(lambda d: 1.6 * d["face_width"])
    joint_diameter: Length | None = None  # between bronze rim and iron hub; none if all bronze
    web_width: Length | None = None  # of the hub, where it is thinner than the rim
    flange_diameter: Length | None = None  # inside the rim's bolting flange
    flange_width: Length | None = None
    bolt_circle: Length | None = None
    bolt_diameter: Length | None = None
    bolts: Annotated[int, Field(ge=2, le=72), Unit()] | None = None
    with_hub: Flag = True

    worm_bore: Length | None = None
    thread_length: Length = rule(sizes.thread_length)
    shaft_diameter: Length = rule(sizes.shaft_diameter)
    neck_diameter: Length = rule(sizes.under_roots)
    neck_length: Length = rule(sizes.neck_length)
    worm_length: Length = rule(
        lambda d: d["neck_length"] + 4 * d["module" if d["worm_bore"] else "shaft_diameter"]
    )
    long_end: Length = rule(lambda d: d["worm_length"] / 2)  # from the middle of the thread
    long_step_diameter: Length | None = None
    long_step_length: Length | None = None
    short_step_diameter: Length | None = None
    short_step_length: Length | None = None
    shaft_keyway: Flag = False  # in the long end

    worm_material: AnyMaterial = "16MnCr5"
    rim_material: AnyMaterial = "bronze"
    hub_material: AnyMaterial = "GG-25"

    self_locking: bool | None = None
    idle_loss: Annotated[float, Unit("kW")] | None = None
    rated_lead_angle: Annotated[float, Unit("°")] | None = None  # as the rating table prints it
    ratings: tuple[Rating, ...] = ()

    _derived = (
        "ratio", "lead_angle_deg", "axial_module_mm", "lead_mm", "profile_shift",
        "worm_tip_diameter_mm", "worm_root_diameter_mm", "wheel_reference_diameter_mm",
        "throat_diameter_mm", "wheel_root_diameter_mm",
    )  # fmt: skip
    _machinable: ClassVar[dict[str, int]] = {
        "bore": 1, "hub_diameter": -1, "hub_length": -1, "shaft_diameter": -1, "worm_length": -1,
        "long_step_diameter": -1, "long_step_length": 1,
    }  # fmt: skip
    _defining = (
        "module",
        "worm_reference_diameter",
        "hand",
        "with_hub",
        "own_tip_diameter",
        "own_root_diameter",
    )

    @model_validator(mode="before")
    @classmethod
    def _lay_out(cls, data: Any) -> Any:
        return sizes.laid_out(data) if isinstance(data, dict) else data

    @property
    def ratio(self) -> float:
        return self.teeth / self.starts

    @property
    def lead_angle(self) -> float:
        return math.degrees(math.asin(self.starts * self.module / self.worm_reference_diameter))

    @property
    def axial_module(self) -> float:
        return self.module / sizes.cos_lead(self.starts, self.module, self.worm_reference_diameter)

    @property
    def lead(self) -> float:
        return math.pi * self.axial_module * self.starts

    @property
    def hand_sign(self) -> int:
        return 1 if self.hand == "right" else -1

    @property
    def profile_shift(self) -> float:
        return (self.wheel_reference_diameter - self.teeth * self.axial_module) / (2 * self.module)

    @property
    def worm_tip_diameter(self) -> float:
        return self.own_tip_diameter or self.worm_reference_diameter + 2 * ADDENDUM * self.module

    @property
    def worm_root_diameter(self) -> float:
        return self.own_root_diameter or self.worm_reference_diameter - 2 * DEDENDUM * self.module

    @property
    def wheel_reference_diameter(self) -> float:
        return 2 * self.centre_distance - self.worm_reference_diameter

    @property
    def throat_diameter(self) -> float:
        if self.own_root_diameter:  # the wheel keeps its clearance from the worm
            return 2 * (self.centre_distance - CLEARANCE * self.module) - self.own_root_diameter
        return self.wheel_reference_diameter + 2 * ADDENDUM * self.module

    @property
    def wheel_root_diameter(self) -> float:
        if self.own_tip_diameter:
            return 2 * (self.centre_distance - CLEARANCE * self.module) - self.own_tip_diameter
        return self.wheel_reference_diameter - 2 * DEDENDUM * self.module

    @property
    def throat_radius(self) -> float:
        """Of the arc about the worm's axis that hollows the wheel's tips."""
        return self.centre_distance - self.throat_diameter / 2

    @property
    def throat_end(self) -> float:
        """The z at which the throat meets the outside cylinder."""
        gap = self.centre_distance - self.outside_diameter / 2
        return math.sqrt(self.throat_radius**2 - gap**2)

    @property
    def run_out(self) -> float:
        """How much longer the thread is at its root than at its tip, at each end."""
        return (self.worm_tip_diameter - self.worm_root_diameter) / 2 * RUN_OUT_SLOPE

    @property
    def short_end(self) -> float:
        return self.worm_length - self.long_end

    @property
    def description(self) -> str:
        what = {"set": "Worm set", "worm": "Worm", "wheel": "Worm wheel"}[self.member]
        hand = ", left hand" if self.hand == "left" else ""
        return f"{what} a = {self.centre_distance:.4g}, i = {self.ratio:.4g}{hand}"

    def member_code(self, member: Literal["worm", "wheel"]) -> str | None:
        """A listed set `45 06 015` has the worm `145 06 015`. Other codes name the set alone."""
        if self.code is None or self.catalog is None or not _SET_CODE.search(self.code):
            return self.code  # a user's own code gets no invented digit
        return {"worm": "1", "wheel": "2"}[member] + self.code[-9:]

    def made_of(self, name: str) -> Material:
        return material(name, None if is_listed(name) else self.density)

    def _check(self) -> None:
        self._check_materials(self.worm_material, self.rim_material, self.hub_material)
        hint = self._hint_at_axial_module()
        try:
            self._check_teeth()
        except GeometryError as error:
            raise GeometryError(f"{error} {hint}".rstrip()) from None
        if hint and hint not in self.warnings:
            object.__setattr__(self, "warnings", (*self.warnings, hint))  # it is still being made
        self._check_shaft()
        self._check_wheel()

    def _hint_at_axial_module(self) -> str:
        """Most sources give the axial module, and then the wheel has no shift."""
        stated = ("module", "centre_distance", "worm_reference_diameter")
        if any(self.origins[name] != "given" for name in stated) or (
            abs(self.wheel_reference_diameter - self.teeth * self.module) > 0.002 * self.module
        ):
            return ""
        return (
            f"These sizes fit an axial module of {self.module:g} exactly, but module is the normal "
            "one. If your source gives the axial one, write axial_module."
        )

    def _check_teeth(self) -> None:
        m = self.module
        at_least("worm_reference_diameter", self.worm_reference_diameter, 5 * m, "no core is left")
        middle, why = self.worm_reference_diameter, "a thread reaches 0.5 to 1.6 modules each way"
        at_least("worm_tip_diameter", self.worm_tip_diameter, middle + m, why)
        at_most("worm_tip_diameter", self.worm_tip_diameter, middle + 3.2 * m, why)
        at_least("worm_root_diameter", self.worm_root_diameter, middle - 3.2 * m, why)
        at_most("worm_root_diameter", self.worm_root_diameter, middle - m, why)
        unshifted = self.centre_distance - self.profile_shift * m
        why = "with this worm_reference_diameter and teeth, the profile shift would pass ±1"
        at_least("centre_distance", self.centre_distance, unshifted - m, why)
        at_most("centre_distance", self.centre_distance, unshifted + m, why)
        at_most("backlash", self.backlash, m / 2, "the teeth would be too thin")
        at_least("outside_diameter", self.outside_diameter, self.throat_diameter + m / 10, "throat")
        reach = 2 * self.centre_distance - self.throat_radius
        at_most("outside_diameter", self.outside_diameter, reach, "the rim would wrap the worm")
        at_least("face_width", self.face_width, m, "it must span a module")
        self._check_chamfer(m, self.face_width)
        pitch = math.pi * self.axial_module
        at_least("thread_length", self.thread_length, pitch, "one pitch must mesh")
        why = f"the limit is {MAX_TURNS} pitches"
        at_most("thread_length", self.thread_length, MAX_TURNS * pitch, why)

    def _check_shaft(self) -> None:
        m = self.module
        at_most("neck_diameter", self.neck_diameter, self.worm_root_diameter - m / 20, "root")
        threaded = self.thread_length + 2 * self.run_out
        at_least("neck_length", self.neck_length, threaded + m / 5, "the thread must run out")
        at_least("shaft_diameter", self.shaft_diameter, 1, "the shaft needs a section")
        at_most("shaft_diameter", self.shaft_diameter, self.centre_distance, "it must pass the hub")
        at_least(
            "neck_length", self.neck_length, self._wheel_chord(), "the shaft must pass the wheel"
        )
        for end, length, diameter, step in (
            ("long", self.long_end, self.long_step_diameter, self.long_step_length),
            ("short", self.short_end, self.short_step_diameter, self.short_step_length),
        ):
            least = self.neck_length / 2 + m
            at_least(f"{end}_end", length, least, "the shaft must reach past the neck")
            if (diameter is None) != (step is None):
                raise GeometryError(f"{end}_step_diameter and {end}_step_length go together.")
            if diameter and step:
                at_most(
                    f"{end}_step_diameter", diameter, self.shaft_diameter - 0.1, "a step is thinner"
                )
                at_most(f"{end}_step_length", step, length - least, "it must end before the neck")
        if self.worm_bore:
            thinnest = min(
                self.neck_diameter,
                self.long_step_diameter or self.shaft_diameter,
                self.short_step_diameter or self.shaft_diameter,
            )
            wall = least_hub(self.worm_bore, keyway=False)
            at_least("The worm's thinnest diameter", thinnest, wall, "worm_bore needs a wall")
        if self.shaft_keyway:
            diameter, length = self.keyed_seat
            at_least("The keyed end's length", length, 4 * key_for(diameter).width, "key length")

    @property
    def keyed_seat(self) -> tuple[float, float]:
        """Diameter and length of the outermost seat of the long end."""
        free = self.long_end - self.neck_length / 2
        return self.long_step_diameter or self.shaft_diameter, self.long_step_length or free

    def _wheel_chord(self) -> float:
        """The length of shaft that would cut the wheel if it had no neck."""
        a, shaft, throat = self.centre_distance, self.shaft_diameter / 2, self.throat_radius
        if shaft <= throat:
            return 0.0
        # The overlap grows along the throat, so it is greatest where the throat ends.
        z = min(self.face_width / 2, self.throat_end)
        rim, near = a - math.sqrt(throat**2 - z**2), a - math.sqrt(shaft**2 - z**2)
        return 2 * math.sqrt(rim**2 - near**2)

    def _check_wheel(self) -> None:
        body = self.wheel_root_diameter - self.module
        cause = "keyway" if self.keyway else "bore"
        wall = least_hub(self.bore, self.keyway)
        at_most("bore", self.bore, body, "it would break through the roots")
        at_least(
            "hub_diameter", self.hub_diameter, wall, f"the {cause} would break through the hub"
        )
        at_least("hub_length", self.hub_length, self.face_width, "the hub spans the face")
        if self.joint_diameter:
            at_most("joint_diameter", self.joint_diameter, body, "the rim needs a wall")
        elif not self.with_hub or self.flange_diameter or self.web_width:
            raise GeometryError("A rim alone, a flange or a web needs a joint_diameter.")
        inside = self.flange_diameter or self.joint_diameter or body
        at_most("hub_diameter", self.hub_diameter, inside - 0.2, "it must lie inside the rim")
        at_most("web_width", self.web_width or 0, self.face_width, "the rim is no wider")
        if (self.flange_diameter is None) != (self.flange_width is None):
            raise GeometryError("flange_diameter and flange_width go together.")
        if self.flange_diameter and self.flange_width and self.joint_diameter:
            at_most("flange_diameter", self.flange_diameter, self.joint_diameter - 1, "joint")
            at_most("flange_width", self.flange_width, 0.8 * self.face_width, "the hub needs room")
        if self.bolt_circle:
            self._check_bolts(self.bolt_circle)

    def _check_bolts(self, circle: float) -> None:
        if not (self.flange_diameter and self.joint_diameter and self.bolt_diameter and self.bolts):
            raise GeometryError("bolt_circle needs flange_diameter, bolt_diameter and bolts.")
        room = min(circle - self.flange_diameter, self.joint_diameter - circle)
        room = min(room, circle * math.sin(math.pi / self.bolts))
        at_most("bolt_diameter", self.bolt_diameter, room - 1, "the holes must lie in the flange")
