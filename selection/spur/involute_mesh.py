"""What spur, bevel and planetary stages share: their load, their rating and their hubs."""

from collections.abc import Sequence
from math import pi

from ...records.bevel_pair import BevelPair
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ...records.stages import Hubbed
from .. import service
from ..fitting import Bored, Fitted, check_key, fit_bore, name_unchecked_fixing
from ..formulas import Values, Worksheet, maximum
from ..parallel_keys import KeyLoad
from ..train.bearing_loads import ShaftLoads
from ..train.means import stated_load
from ..train.ramps import enter_peak
from ..train.requirements import Requirements, stated_safety
from ..train.spectrum import Spectrum, Torque
from ..train.stage import (
    DRIVING,
    Losses,
    Mesh,
    Power,
    Speeds,
)
from . import plastic, steel
from .values import InTrain, Load, LoadedPair, Sizes

EFFICIENCY = 0.97  # with the bearings' share
RUNS_BACK = "A hanging load needs a brake: these gears run back."
_STATIC = 1.6  # times the lasting load: the least of DIN 3990's life factors for a few cycles


class _Hub(Values):
    hub_torque_Nm: float


class _Peak(Values):
    teeth_peak_torque_Nm: float


class InvoluteMesh(Mesh):
    efficiency = EFFICIENCY
    stronger_fixing = "Give it a longer or thicker hub in the part file."

    def __init__(self, s: Worksheet, loaded: LoadedPair, required: Requirements) -> None:
        super().__init__(s, loads := loaded.loads, required)
        self.loaded, self.ratio = loaded, loaded.speeds.ratio
        self.teeth = teeth = (
            plastic.rate(s, loaded, required.catalog)
            if is_stock_plastic(loaded.pair)
            else steel.rate(s, loaded)
        )
        self.permissible_torque, self.shock_factor = teeth.permissible_torque, teeth.shock_factor
        if loads.cycle and loads.peak and (limit := self._enter_peak_limit()):
            s.check_teeth("peak_torque", loads.peak * maximum(1, teeth.shock_factor), limit)
        self._hubs: dict[str, tuple[Hubbed, KeyLoad]] = {}

    def enter_power(self) -> Power:
        """A stage alone reckons with no loss, which is on the safe side for its driven shaft."""
        load = self.loaded.load
        passed_on = load.efficiency if self.loaded.in_train else 1
        return Power(
            input=load.input_power_kW,
            output=load.input_power_kW * passed_on,
            efficiency=passed_on,
            input_torque=Torque(load.required_torque_Nm),
            output_torque=load.output_torque_Nm,
            starting_ratio=self.ratio * passed_on,
        )

    def losses_at(self, speed_share: float) -> Losses:
        """For a stage alone, a power or a torque at the input holds the loss already."""
        if self.loaded.in_train:
            return super().losses_at(speed_share)
        efficiency = self.efficiency if self.loaded.duty.is_loaded_at_output else 1
        return Losses(efficiency, efficiency)

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        s, required = self.s, self.required
        self.teeth.describe()
        if self.loads.operation.lifts and not self.loaded.in_train:
            s.hazard(RUNS_BACK)
        for role, (part, load) in self._hubs.items():
            if self.loaded.in_train and not (part.bore or getattr(part, "internal", False)):
                s.advise(
                    role, "It is one piece with its shaft, since a bore would leave too little."
                )
            else:
                name_unchecked_fixing(s, role, part, load, required, self.stronger_fixing)
        if limit := self._enter_peak_limit():
            s.limit_peak("pair", limit, of_teeth=True)
        service.name_application(s, required.machine)

    def fitted(self, role: str, part: Bored, member: int) -> Bored:
        """Finish it, and check its key. A spur duty states no peak beyond its shocks."""
        s, required, hub = self.s, self.required, self.s.under(role).new(_Hub)
        load, is_driving = self.loaded.load, member == DRIVING
        given = required.input if is_driving else required.output
        torque = load.required_torque_Nm if is_driving else load.output_torque_Nm
        is_ring = isinstance(part, SpurGear) and part.internal
        fitted = Fitted(role, part) if is_ring else fit_bore(s, role, part, given, required)
        hub.hub_torque_Nm = torque * (maximum(1, self.shock_factor) * stated_safety(s, required))
        peak = hub.hub_torque_Nm
        if self.loads.cycle and self.loads.cycle.peak_factor > 1:
            peak *= self.loads.cycle.peak_factor
        on_key = KeyLoad(hub.hub_torque_Nm, peak, self.loads.operation.starts_per_hour)
        self._hubs[role] = fitted.part, on_key
        check_key(s, fitted, on_key, required, 1 if is_driving else self.ratio)
        return fitted.part

    def _enter_peak_limit(self) -> float | None:
        if not (lasting := self.teeth.lasting_torque):
            return None
        s, found = self.s, self.s.new(_Peak)
        found.teeth_peak_torque_Nm = s.assumed(_STATIC) * (
            lasting / stated_safety(s, self.required)
        )
        return found.teeth_peak_torque_Nm


def is_stock_plastic(pair: SpurPair) -> bool:
    """The maker's plastic method holds for its own gears."""
    return pair.gear.material == "POM" and not steel.is_own(pair)


def enter_teeth(s: Worksheet, pair: SpurPair | BevelPair, speed: float) -> tuple[Sizes, Speeds]:
    sizes, speeds = s.new(Sizes), s.new(Speeds)
    speeds.input_speed_rpm = s.given(speed)
    sizes.pinion_teeth = s.dimension(pair.pinion, "teeth")
    sizes.gear_teeth = s.dimension(pair.gear, "teeth")
    speeds.ratio = sizes.gear_teeth / sizes.pinion_teeth
    speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
    return sizes, speeds


def enter_load(
    s: Worksheet,
    loads: Spectrum,
    speeds: Speeds,
    in_train: InTrain | None,
    efficiency: float = EFFICIENCY,
) -> tuple[Load, Spectrum]:
    """Enter its torques and its power, and give the spectrum as that of the driving shaft."""
    load, speed = s.new(Load), speeds.input_speed_rpm
    gain = speeds.ratio
    if in_train:
        source = "Of its mesh, and of its share of the bearings and seals"
        load.efficiency = s.read(efficiency := in_train.efficiency, source, origin="assumed")
        gain = speeds.ratio * load.efficiency
    if loads.measure == "input_torque":
        load.required_torque_Nm = stated_load(s, loads)
    elif loads.measure == "output_torque":
        load.required_torque_Nm = stated_load(s, loads) / gain
    else:
        load.stated_power_kW = stated_load(s, loads)
        if loads.measure == "input_power":
            load.required_torque_Nm = 9550 * load.stated_power_kW / speed
        else:
            load.efficiency = s.assumed(efficiency)
            load.required_torque_Nm = 9550 * load.stated_power_kW / (load.efficiency * speed)
    load.output_torque_Nm = load.required_torque_Nm * gain
    load.input_power_kW = load.required_torque_Nm * speed / 9550
    peak = loads.peak and loads.peak / gain  # which the next stage states at this one's output
    loads = loads._replace(peak=peak).with_running("input_torque", load.required_torque_Nm, speed)
    return load, enter_peak(s, loads, speeds.output_speed_rpm) if loads.cycle else loads


def enter_pitch_line(load: Load, diameter: float, speed: float) -> None:
    """Of a driving gear with one mate."""
    load.peripheral_speed_m_s = pi * diameter * speed / 60000
    load.tangential_force_N = 2000 * load.required_torque_Nm / diameter
