"""A worm set as a stage of a train, rated by its maker's method."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ...records.worm import WormSet
from .. import service
from ..duty import WormDriven
from ..fitting import check_key, fit_bore, name_unchecked_fixing
from ..formulas import TracedWorksheet, Values, Worksheet, maximum, minimum, plain, plain_copy
from ..parallel_keys import KeyLoad
from ..result import Candidate
from ..train.bearing_loads import ShaftLoads
from ..train.means import stated_load
from ..train.ramps import enter_peak, enter_wear_factor
from ..train.requirements import Requirements, stated_safety
from ..train.spectrum import Spectrum
from ..train.stage import (
    DRIVEN,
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
from ..train.supports import span_of
from ..trial import candidate
from . import forces, hazards
from .bare_worm import check_bare_worm
from .makers import maker_of
from .members import members_of, wheel_room, worm_room
from .outfit import with_torque_arm
from .ratings import enter_power, loaded_efficiency
from .springs import worm_springs
from .values import Efficiency, RunningSet, SetLoad, Size

_MOST_IDLING = 0.9  # of a motor's power
_NOTABLE = 1.10  # times a maker's bearing load


class _Wheel(Values):
    stated_power_kW: float
    greatest_idle_loss_kW: float
    required_torque_Nm: float
    self_locking: float
    self_locking_required: float
    wheel_hub_torque_Nm: float
    teeth_peak_torque_Nm: float


class WormStage(NamedTuple):
    gears: WormSet
    duty: WormDriven

    @property
    def turn(self) -> int:
        return -self.gears.hand_sign

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        speeds = s.new(Speeds)
        speeds.input_speed_rpm = s.given(speed)
        speeds.ratio = s.dimension(self.gears, "ratio")
        speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
        return speeds

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "WormMesh":
        s.method = maker_of(self.gears).method
        return WormMesh(s, self._enter_running(s, loads.speed), loads, required)

    def permissible_torque(self, loads: Spectrum, required: Requirements) -> float | None:
        """Of the teeth alone, for the greatest torque at the wheel. It is the same for any."""
        s = Worksheet()
        load = SetLoad(loads.load, loads.load, enter_wear_factor(s, loads), loads, required)
        return (
            maker_of(self.gears)
            .rate(s, self._enter_running(s, loads.speed), load)
            .permissible_torque
        )

    def _enter_running(self, s: Worksheet, speed: float) -> RunningSet:
        size = s.new(Size)
        size.centre_distance_mm = s.dimension(self.gears, "centre_distance")
        return RunningSet(
            self.gears, self.duty, size.centre_distance_mm, self.enter_speeds(s, speed)
        )


class WormMesh(Mesh):
    rated_member = DRIVEN

    def __init__(
        self, s: Worksheet, running: RunningSet, loads: Spectrum, required: Requirements
    ) -> None:
        super().__init__(s, loads, required)
        gears, speeds = running.gears, running.speeds
        self.running, self.maker, self.ratio = running, maker_of(gears), speeds.ratio
        self._wheel = wheel = s.new(_Wheel)
        wheel.required_torque_Nm = self._torque(loads)
        at_wheel = loads.with_running(
            "output_torque", wheel.required_torque_Nm, speeds.input_speed_rpm
        )
        self.loads = loads = enter_peak(s, at_wheel, speeds.output_speed_rpm)
        power = plain(loads.load) * plain(speeds.output_speed_rpm) / 9550
        self.required = required = with_torque_arm(required, running.duty, gears, power)
        self.load = SetLoad(
            loads.load, loads.peak or 0, enter_wear_factor(s, loads), loads, required
        )
        self.teeth = teeth = self.maker.rate(s, running, self.load)
        self.permissible_torque, self.shock_factor = teeth.permissible_torque, teeth.shock_factor
        wheel.self_locking = s.marked(bool(gears.self_locking), gears.origins["self_locking"])
        if required.self_locking:
            wheel.self_locking_required = s.given(1)
            s.check("self_locking", wheel.self_locking_required, wheel.self_locking)
        hazards.check_run_down(s, running, self.load)
        fitted = fit_bore(s, "wheel", gears, required.output, required)
        self._finished = fitted.part
        if self.parts.keyway:
            check_key(s, fitted, self._key_load(), required)

    @property
    def parts(self) -> WormSet:
        return self._finished

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """The bearings' usual places are those for the stock set."""
        stock = members_of(self.running.gears)
        if self.parts is self.running.gears:
            return stock
        pairs = zip(members_of(self.parts), stock, strict=True)
        return tuple(own._replace(usual_distances=usual.usual_distances) for own, usual in pairs)

    @cached_property
    def losses(self) -> Efficiency:
        return self.maker.enter_efficiency(self.s, self.running, opposed=self.required.has_shafts)

    def enter_power(self) -> Power:
        return enter_power(self.s, self.running.speeds, self.load, self.losses)

    def losses_at(self, speed_share: float) -> Losses:
        if speed_share not in self._slowed:
            share = speed_share
            found = self.maker.losses_at(self.running, share, opposed=self.required.has_shafts)
            efficiency, idle = loaded_efficiency(found), 9550 * plain(self.losses.idle_loss_kW)
            self._slowed[speed_share] = Losses(
                efficiency, 2 - 1 / efficiency, idle / self.running.speed
            )
        return self._slowed[speed_share]

    @cached_property
    def _slowed(self) -> dict[float, Losses]:
        return {}

    def springs(self) -> Sequence[Spring]:
        gears = self.running.gears
        force = 2000 * plain(self.load.torque) / gears.wheel_reference_diameter
        return worm_springs(self.s, gears, force, sum(self.maker.worm_play) / 2)

    def enter_forces(self) -> tuple[GearLoad, ...]:
        s, running, torque, power = self.s, self.running, self.load.torque, self.power
        if self._by_balance:
            mesh = forces.enter_balance(s, running, torque, self.losses)
        else:
            mesh = self.maker.enter_mesh_forces(s, running, torque, power.efficiency)
        if self.loads.operation.overruns:
            forces.add_overrun(running, mesh, torque, self.losses, by_balance=self._by_balance)
        return forces.gear_loads(running, mesh, power, self.loads.operation)

    def room(self, member: int, neighbour: Neighbour | None) -> Room:
        return wheel_room(self.parts, neighbour) if neighbour else worm_room(self.parts)

    def finished(self, hubs: Mapping[int, Toothed]) -> WormSet:
        gears = hubs[DRIVEN]
        assert isinstance(gears, WormSet)
        return gears

    def check_bare(self, shock_factors: Sequence[float]) -> None:
        check_bare_worm(self.s, self.running, self.load, self.teeth, shock_factors)

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        s, running, gears, required = self.s, self.running, self.parts, self.required
        duty = running.duty
        if limit := self.teeth.peak_limit:
            self._wheel.teeth_peak_torque_Nm = limit / stated_safety(s, required)
            s.limit_peak("set", self._wheel.teeth_peak_torque_Nm, of_teeth=True)
        if gears.catalog:
            service.ignore(s, duty, "life_hours", "mesh_friction", by="A maker's rating")
        self.maker.advise_on_spans(s, gears, *(span_of(each.supports) for each in shafts))
        self.teeth.describe(self.losses)
        self.maker.enter_mounting(s, gears, running.centre_distance, self.ratio)
        if not self._by_balance:
            self._compare_with_balance(shafts)
        elif required.has_shafts and duty.stated("load_method") and duty.load_method == "catalog":
            s.unused(
                'Shafts are sized by the force balance, so load_method = "catalog" is not used.'
            )
        hazards.name_hazards(s, gears, self.load, self.losses)
        name_unchecked_fixing(s, "wheel", gears, self._key_load(), required)
        service.name_application(s, required.machine)

    @property
    def _by_balance(self) -> bool:
        return self.running.duty.by_balance or not self.maker.has_force_formulas(self.parts)

    def _torque(self, loads: Spectrum) -> float:
        """At the wheel, from the load as it is stated."""
        s, wheel, speed = self.s, self._wheel, self.running.speeds.output_speed_rpm
        if loads.measure == "output_torque":
            return stated_load(s, loads)
        wheel.stated_power_kW = stated_load(s, loads)
        if loads.measure == "output_power":
            return 9550 * wheel.stated_power_kW / speed
        if loss := self.losses.idle_loss_kW:
            wheel.greatest_idle_loss_kW = _MOST_IDLING * wheel.stated_power_kW
            if not s.check("idle_loss", loss, wheel.greatest_idle_loss_kW):
                loss = minimum(loss, wheel.greatest_idle_loss_kW)
        return 9550 * (wheel.stated_power_kW - loss) * loaded_efficiency(self.losses) / speed

    def _key_load(self) -> KeyLoad:
        load, safety = self.load, stated_safety(self.s, self.required)
        running = load.torque * maximum(1, self.shock_factor)
        self._wheel.wheel_hub_torque_Nm = maximum(load.peak, running) * safety
        return KeyLoad(running * safety, load.peak * safety, self.loads.operation.starts_per_hour)

    def _compare_with_balance(self, shafts: Sequence[ShaftLoads]) -> None:
        """Warn where the maker's formulas fall notably short of it."""
        running, load = self.running.in_plain_numbers(), self.load.in_plain_numbers()
        balance = forces.loads_by_balance(running, load, plain_copy(self.losses))
        compared: list[tuple[str, float, float]] = []
        for loaded, gear in zip(shafts, balance, strict=True):
            (one, other), (first, second) = loaded.shaft.bearings, loaded.bearings
            names = f"{one}_radial", f"{other}_radial", f"{one}_axial"
            makers = map(plain, (first.radial_N, second.radial_N, first.axial_N))
            compared += zip(names, loaded.greatest_with(self, gear), makers, strict=True)
        excesses = ((name, exact, exact / figure) for name, exact, figure in compared if figure)
        name, exact, excess = max(excesses, key=lambda each: round(each[2], 9))
        if excess > _NOTABLE:
            self.s.warn(
                f"The force balance puts bearing_{name}_N at {exact:.0f} N, "
                f"{100 * excess - 100:.0f} % above the maker's figure. Size the bearings with "
                'load_method = "balance".'
            )


def mounting(gears: WormSet) -> Candidate:
    """The maker's figures for housing a stock set, which need no duty."""
    s = TracedWorksheet()
    size, speeds = s.new(Size), s.new(Speeds)
    size.centre_distance_mm = s.dimension(gears, "centre_distance")
    speeds.ratio = s.dimension(gears, "ratio")
    maker_of(gears).enter_mounting(s, gears, size.centre_distance_mm, speeds.ratio)
    return candidate(s, gears)
