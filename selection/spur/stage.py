"""A pair of spur or helical gears as a stage of a train."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from math import pi
from typing import NamedTuple

from ...records import inertia
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from ...records.standards import guide_backlash
from .. import service
from ..duty import SpurDuty
from ..fitting import Fitted, check_key, fit_bore, name_unchecked_fixing
from ..formulas import Values, Worksheet, maximum, plain
from ..parallel_keys import KeyLoad
from ..shafts.requirements import GAP
from ..standards.din3990 import mesh_factors
from ..train.bearing_loads import ShaftLoads
from ..train.means import stated_load
from ..train.ramps import enter_peak
from ..train.requirements import GivenShaft, Requirements, stated_safety
from ..train.spectrum import Spectrum, Torque
from ..train.stage import (
    DRIVEN,
    DRIVING,
    Gear,
    GearLoad,
    Losses,
    Mesh,
    Neighbour,
    Power,
    Room,
    Speeds,
    Spring,
    Toothed,
)
from . import plastic, steel
from .forces import enter_gear_loads, reference_diameter
from .springs import Contact, teeth_spring
from .values import Load, LoadedPair, Sizes, narrower

_QUIET_TEETH = 25
_STATIC = 1.6  # times the lasting load: the least of DIN 3990's life factors for a few cycles
_EFFICIENCY = 0.97  # with the bearings' share
_WEB = 4  # mm at least between two bearings' bores, and down to half of that in a small pair
_SMALLEST_BEARING = 26  # mm outside


class _Hub(Values):
    hub_torque_Nm: float


class _Mounting(Values):
    teeth_peak_torque_Nm: float
    backlash_mm: float
    centre_tolerance_mm: float


class SpurStage(NamedTuple):
    pair: SpurPair
    duty: SpurDuty

    @property
    def turn(self) -> int:
        return -self.pair.gear.outwards

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        return self._enter_teeth(s, speed)[1]

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "SpurMesh":
        pair, (sizes, speeds) = self.pair, self._enter_teeth(s, loads.speed)
        sizes.module_mm = s.dimension(pair.pinion, "module")
        if steel.is_own(pair):
            sizes.centre_distance_mm = s.derived(pair.centre_distance)
        else:
            sizes.centre_distance_mm = sizes.module_mm * (sizes.pinion_teeth + sizes.gear_teeth) / 2
        sizes.pinion_diameter_mm = reference_diameter(
            s, pair.pinion, sizes.module_mm, sizes.pinion_teeth
        )
        load = _enter_load(s, loads, sizes, speeds)
        loads = loads.with_running("input_torque", load.required_torque_Nm, speeds.input_speed_rpm)
        if loads.cycle:
            loads = enter_peak(s, loads, speeds.output_speed_rpm)
        loaded = LoadedPair(pair, self.duty, required.machine, sizes, speeds, load, loads)
        return SpurMesh(s, loaded, loads, required)

    def _enter_teeth(self, s: Worksheet, speed: float) -> tuple[Sizes, Speeds]:
        sizes, speeds = s.new(Sizes), s.new(Speeds)
        speeds.input_speed_rpm = s.given(speed)
        sizes.pinion_teeth = s.dimension(self.pair.pinion, "teeth")
        sizes.gear_teeth = s.dimension(self.pair.gear, "teeth")
        speeds.ratio = sizes.gear_teeth / sizes.pinion_teeth
        speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
        return sizes, speeds


class SpurMesh(Mesh):
    def __init__(
        self, s: Worksheet, loaded: LoadedPair, loads: Spectrum, required: Requirements
    ) -> None:
        super().__init__(s, loads, required)
        self.loaded, self.ratio, pair, load = loaded, loaded.speeds.ratio, loaded.pair, loaded.load
        teeth = (
            plastic.rate(s, loaded, required.catalog)
            if _is_plastic(pair)
            else steel.rate(s, loaded)
        )
        self.teeth = teeth
        self.permissible_torque, self.shock_factor = teeth.permissible_torque, teeth.shock_factor
        if loads.cycle and loads.peak and (limit := self._enter_peak_limit()):
            s.check_teeth("peak_torque", loads.peak * maximum(1, teeth.shock_factor), limit)
        self._key_loads: dict[str, KeyLoad] = {}
        self.pinion = self._fitted(
            "pinion", pair.pinion, required.input, load.required_torque_Nm, 1
        )
        self.gear = self._fitted(
            "gear", pair.gear, required.output, load.output_torque_Nm, self.ratio
        )

    @property
    def parts(self) -> SpurPair:
        return self.finished({})

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """Their drive ends lie on opposite sides, so that the two couplings do not meet."""
        pair = self.loaded.pair
        members = ("pinion", self.pinion, pair.pinion, -1), ("gear", self.gear, pair.gear, 1)
        return tuple(
            Gear(
                role,
                part,
                usual_distances=(stock.face_width, stock.length),
                end_side=side,
                inertia=partial(inertia.of_gear, part),
            )
            for role, part, stock, side in members
        )

    def enter_power(self) -> Power:
        """The methods reckon with no loss, which is on the safe side for the driven shaft."""
        load = self.loaded.load
        return Power(
            input=load.input_power_kW,
            output=load.input_power_kW,
            efficiency=1,
            input_torque=Torque(load.required_torque_Nm),
            output_torque=load.output_torque_Nm,
            starting_ratio=self.ratio,
        )

    def losses_at(self, speed_share: float) -> Losses:
        """A power or a torque at the input holds the loss already."""
        efficiency = _EFFICIENCY if self.loaded.duty.is_loaded_at_output else 1
        return Losses(efficiency, efficiency)

    def springs(self) -> Sequence[Spring]:
        s, pair, force = self.s, self.loaded.pair, plain(self.loaded.load.tangential_force_N)
        width, overlap = narrower(self.parts).face_width, mesh_factors(pair).contact_ratio
        contact = Contact(pair.pinion, pair.gear, pair.gear.material, width, overlap, force)
        play = s.dimension(pair.pinion, "allowance") + s.dimension(pair.gear, "allowance")
        return [teeth_spring(s, "spur_teeth", contact, pair.gear.reference_diameter / 2, play)]

    def enter_forces(self) -> tuple[GearLoad, ...]:
        return enter_gear_loads(self.s, self.loaded, self.loads.operation)

    def room(self, member: int, neighbour: Neighbour | None) -> Room:
        """Its bearings lie beside the mate's hub, and beside the mate's bearings."""
        mate = self.gear if member == DRIVING else self.pinion
        length, half = neighbour.hub_length if neighbour else mate.length, mate.face_width / 2
        other = neighbour.bearing_diameter if neighbour else _SMALLEST_BEARING
        distance = self.loaded.pair.centre_distance
        web = min(max(2, distance / 12), _WEB)
        return Room(
            clearance=lambda _diameter, side: (length - half if side > 0 else half) + GAP,
            reach=half,
            greatest_bearing=max(1, 2 * (distance - web) - other),
            crowds_mate=True,
        )

    def finished(self, hubs: Mapping[int, Toothed]) -> SpurPair:
        pinion, gear = hubs.get(DRIVING, self.pinion), hubs.get(DRIVEN, self.gear)
        return SpurPair.trusted(kind="spur-pair", pinion=pinion, gear=gear)

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        s, pair, required, found = self.s, self.loaded.pair, self.required, self.s.new(_Mounting)
        self.teeth.describe()
        if self.loads.operation.lifts:
            s.hazard("A hanging load needs a brake: spur gears run back.")
        for role, part in (("pinion", self.pinion), ("gear", self.gear)):
            name_unchecked_fixing(s, role, part, self._key_loads[role], required)
        if limit := self._enter_peak_limit():
            s.limit_peak("pair", limit, of_teeth=True)
        service.name_application(s, required.machine)
        found.backlash_mm = s.printed(guide_backlash(pair.pinion.module))
        is_small = self.loaded.sizes.centre_distance_mm <= 100 + 1e-9
        found.centre_tolerance_mm = s.assumed(0.02 if is_small else 0.05)
        s.advise(
            "housing",
            "Parallel shafts, best level. Centre distance within 0.02 mm if small, 0.1 mm if "
            "large.",
        )
        if min(pair.pinion.teeth, pair.gear.teeth) < _QUIET_TEETH:
            s.advise(
                "noise", f"For quiet running, choose a pinion of {_QUIET_TEETH} teeth or more."
            )
        if pair.pinion.catalog and pair.pinion.code is None:
            s.order_note(
                f"No table dimensions the pinion ({pair.pinion.name}), so its body is assumed."
            )

    def _enter_peak_limit(self) -> float | None:
        if not (lasting := self.teeth.lasting_torque):
            return None
        s, found = self.s, self.s.new(_Mounting)
        found.teeth_peak_torque_Nm = s.assumed(_STATIC) * (
            lasting / stated_safety(s, self.required)
        )
        return found.teeth_peak_torque_Nm

    def _fitted(
        self, role: str, gear: SpurGear, given: GivenShaft, torque: float, ratio: float
    ) -> SpurGear:
        """Finish it, and check its key. A spur duty states no peak beyond its shocks."""
        s, required, hub = self.s, self.required, self.s.under(role).new(_Hub)
        if _is_plastic(self.loaded.pair) and (width := self.loaded.duty.face_width):
            gear = plastic.turned_down(gear, width)
        fitted = Fitted(role, gear) if gear.internal else fit_bore(s, role, gear, given, required)
        hub.hub_torque_Nm = torque * (maximum(1, self.shock_factor) * stated_safety(s, required))
        starts = self.loads.operation.starts_per_hour
        peak = hub.hub_torque_Nm
        if self.loads.cycle and self.loads.cycle.peak_factor > 1:
            peak *= self.loads.cycle.peak_factor
        self._key_loads[role] = load = KeyLoad(hub.hub_torque_Nm, peak, starts)
        check_key(s, fitted, load, required, ratio)
        return fitted.part


def _is_plastic(pair: SpurPair) -> bool:
    """The maker's plastic method holds for its own gears."""
    return pair.gear.material == "POM" and not steel.is_own(pair)


def _enter_load(s: Worksheet, loads: Spectrum, sizes: Sizes, speeds: Speeds) -> Load:
    load, speed = s.new(Load), speeds.input_speed_rpm
    if loads.measure == "input_torque":
        load.required_torque_Nm = stated_load(s, loads)
    elif loads.measure == "output_torque":
        load.required_torque_Nm = stated_load(s, loads) / speeds.ratio
    else:
        load.stated_power_kW = stated_load(s, loads)
        if loads.measure == "input_power":
            load.required_torque_Nm = 9550 * load.stated_power_kW / speed
        else:
            load.efficiency = s.assumed(_EFFICIENCY)
            load.required_torque_Nm = 9550 * load.stated_power_kW / (load.efficiency * speed)
    load.output_torque_Nm = load.required_torque_Nm * speeds.ratio
    load.input_power_kW = load.required_torque_Nm * speed / 9550
    load.peripheral_speed_m_s = pi * sizes.pinion_diameter_mm * speed / 60000
    load.tangential_force_N = 2000 * load.required_torque_Nm / sizes.pinion_diameter_mm
    return load
