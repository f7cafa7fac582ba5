"""A planetary set under its load: its pins, and what it puts on its two shafts."""

from collections.abc import Sequence
from functools import cached_property, partial
from math import ceil, pi, tan

from ...display.figures import significant
from ...records import inertia
from ...records.bulk import part_mass
from ...records.planetary import PlanetarySet
from ..formulas import Values, Worksheet, hypot, maximum, plain, vector
from ..spur.forces import enter_thrust
from ..spur.involute_mesh import InvoluteMesh
from ..spur.springs import Contact, teeth_spring
from ..spur.values import LoadedPair
from ..standards.din3990 import mesh_factors
from ..train.bearing_loads import ShaftLoads
from ..train.requirements import Requirements, stated_safety
from ..train.spectrum import Torque
from ..train.stage import DRIVEN, DRIVING, Case, Gear, GearLoad, Spring
from ..train.statics import Force
from .values import Members

METHOD = "DIN 3990 with AGMA 6123's load sharing"
_PIN_LIMIT = 200  # MPa: C45 under a pulsating bend, with the notch at the pin's foot
_STEEL = 190_000  # MPa: the least modulus of one


class _Pin(Values):
    planet_mass_kg: float
    pin_force_N: float
    pin_centrifugal_force_N: float
    pin_load_N: float
    pin_design_load_N: float
    pin_diameter_mm: float
    pin_lever_mm: float
    pin_moment_Nm: float
    pin_stress_MPa: float
    pin_stress_limit_MPa: float
    pin_pressure_MPa: float


class PlanetaryMesh(InvoluteMesh):
    def __init__(
        self,
        s: Worksheet,
        gears: PlanetarySet,
        members: Members,
        loaded: LoadedPair,
        required: Requirements,
        efficiency: float,
    ) -> None:
        super().__init__(s, loaded, required)
        s.method, self.set, self.members, self.efficiency = METHOD, gears, members, efficiency
        hubs = {
            role.removesuffix("_gear"): self.fitted(role, gears.members[role], member)
            for role, member in zip(gears.ends, (DRIVING, DRIVEN), strict=True)
        }
        self.set = gears.model_copy(update=hubs)
        self._check_pins()

    @property
    def parts(self) -> PlanetarySet:
        return self.set

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """Each is overhung: the driving one from +Z, and the driven one from -Z."""
        gears, (first, second) = self.set, self.set.ends
        driving, driven = gears.members[first], gears.members[second]
        ahead = ceil(gears.sun.length + gears.sun.bore / 2 - gears.sun.face_width / 2)
        behind = ceil(gears.carrier.length + gears.carrier.bore / 2 - gears.carrier_face)
        return (
            Gear(first, driving, (ahead, 0), inertia=partial(_inertia, gears), bearings_side=1),
            Gear(second, driven, (behind, 0), end_side=-1, bearings_side=-1),
        )

    def springs(self) -> Sequence[Spring]:
        """Both meshes of all planets, seen at the radius at which one force turns the output."""
        s, gears, force = self.s, self.set, plain(self.loaded.load.tangential_force_N)
        radius = 1000 * plain(self.loaded.load.output_torque_Nm) / (gears.planets * force)
        found = []
        for name, meshing in zip(("sun_teeth", "ring_teeth"), self.loaded.meshings, strict=True):
            pair, width = meshing.pair, gears.planets * plain(meshing.width)
            overlap = mesh_factors(pair).contact_ratio
            contact = Contact(
                pair.pinion, pair.gear, pair.gear.material, width, overlap, gears.planets * force
            )
            play = s.dimension(pair.pinion, "allowance") + s.dimension(pair.gear, "allowance")
            found.append(teeth_spring(s, name, contact, radius, play))
        return found

    def enter_forces(self) -> tuple[GearLoad, ...]:
        """The planets' forces across the axis cancel. A helix thrusts sun and ring apart."""
        load, speeds, gears = self.loaded.load, self.loaded.speeds, self.set
        thrust = self.members.planets * enter_thrust(self.s, gears.sun, load.tangential_force_N)
        # The ring's torque has the sun's sense, and the carrier's the other.
        shares = {"sun": 1, "ring_gear": -1, "carrier": 0}
        senses, turn = self.loads.operation.senses, 1 if gears.ratio > 0 else -1

        def on(role: str, turn: int, speed: float, torque: float) -> GearLoad:
            def force(case: Case) -> Force:
                return Force(0, vector(0 * thrust, 0), turn * case.sense * shares[role] * thrust)

            return GearLoad(speed, Torque(torque), [Case(turn * each) for each in senses], force)

        return (
            on(gears.ends[0], 1, speeds.input_speed_rpm, load.required_torque_Nm),
            on(gears.ends[1], turn, speeds.output_speed_rpm, load.output_torque_Nm),
        )

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        super().describe(shafts)
        s, gears, members = self.s, self.set, self.members
        held = {
            "sun": members.sun_torque_Nm,
            "ring": members.ring_torque_Nm,
            "carrier": members.carrier_torque_Nm,
        }
        s.warn(
            f"The {gears.fixed} is held with {significant(plain(held[gears.fixed]), 3)} N·m. Its "
            "fixing is not checked."
        )
        s.warn(
            "The planets' bearings are not chosen. Size them for pin_load_N at planet_speed_rpm, "
            "and hold the planets on their pins."
        )
        for warning in gears.warnings:
            s.warn(warning)
        if gears.ratio < 0:
            s.note("The ring turns against the sun.")
        s.advise(
            "housing",
            "Keep sun, ring and carrier on one axis, and the pins evenly spaced within 0.02 mm. "
            "A sun that may float evens out the planets' loads.",
        )

    def _check_pins(self) -> None:
        """Each is a cantilever. A helix also tilts its planet, whose thrusts are opposed."""
        s, gears, members, pin = self.s, self.set, self.members, self.s.new(_Pin)
        distance, carrier = self.loaded.sizes.centre_distance_mm, gears.carrier
        share = members.load_sharing_factor / members.planets
        pin.pin_force_N = 1000 * members.carrier_torque_Nm * share / distance
        pin.planet_mass_kg = s.read(part_mass(gears.planet), "By its outline", origin="derived")
        speed = 0 if gears.fixed == "carrier" else self.loaded.speeds.output_speed_rpm
        pin.pin_centrifugal_force_N = pin.planet_mass_kg * (pi * speed / 30) ** 2 * distance / 1000
        pin.pin_load_N = hypot(pin.pin_force_N, pin.pin_centrifugal_force_N)
        factors = maximum(1, self.shock_factor) * stated_safety(s, self.required)
        if self.loads.cycle and self.loads.cycle.peak_factor > 1:
            factors *= self.loads.cycle.peak_factor
        pin.pin_design_load_N = hypot(factors * pin.pin_force_N, pin.pin_centrifugal_force_N)
        pin.pin_diameter_mm = s.dimension(gears.planet, "bore")
        pin.pin_lever_mm = s.derived(-gears.carrier_face)
        slant = 0 if gears.planet.herringbone else abs(tan(gears.planet.helix))
        lever = hypot(pin.pin_lever_mm, s.derived(slant * gears.planet.reference_diameter / 2))
        pin.pin_moment_Nm = pin.pin_design_load_N * lever / 1000
        pin.pin_stress_MPa = 32000 * pin.pin_moment_Nm / (pi * pin.pin_diameter_mm**3)
        pin.pin_pressure_MPa = pin.pin_load_N / (
            pin.pin_diameter_mm * s.dimension(gears.planet, "length")
        )
        if carrier.made_of(carrier.material).modulus < _STEEL:
            s.hazard(f"The pins are not checked: no limit is known for {carrier.material}.")
        else:
            pin.pin_stress_limit_MPa = s.assumed(_PIN_LIMIT)
            s.check("pin_bending", pin.pin_stress_MPa, pin.pin_stress_limit_MPa)


def _inertia(gears: PlanetarySet) -> float:
    """Of all that turns, at the driving member, in kg·cm²."""
    turns, orbiting = gears.turns, part_mass(gears.planet) * (gears.centre_distance / 10) ** 2
    return (
        inertia.of_gear(gears.sun) * turns.sun**2
        + inertia.of_gear(gears.ring) * turns.ring_gear**2
        + inertia.of_gear(gears.planet) * gears.planets * turns.planet**2
        + (inertia.of_carrier(gears.carrier) + gears.planets * orbiting) * turns.carrier**2
    )
