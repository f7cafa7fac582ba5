"""A planetary set as a stage: its speeds by Willis, and the busiest planet's two meshes."""

from math import pi
from typing import NamedTuple

from ...records.planetary import PlanetarySet
from ...records.spur_pair import SpurPair
from ..duty import SpurDuty, TrainDuty
from ..formulas import Worksheet
from ..spur.forces import reference_diameter
from ..spur.involute_mesh import EFFICIENCY, enter_load
from ..spur.steel import enter_width
from ..spur.values import Arrangement, InTrain, Load, LoadedPair, Meshing, Sizes
from ..train.requirements import Requirements
from ..train.spectrum import Spectrum
from ..train.stage import Speeds
from .mesh import PlanetaryMesh
from .values import Members

# K_γ by the number of planets: AGMA 6123's level 1, for coarse gears of which none floats.
_SHARING = {2: 1.16, 3: 1.23, 4: 1.32, 5: 1.35, 6: 1.38, 7: 1.47, 8: 1.52, 9: 1.61}


class PlanetaryStage(NamedTuple):
    gears: PlanetarySet
    duty: SpurDuty | TrainDuty
    in_train: InTrain | None = None

    @property
    def turn(self) -> int:
        return 1 if self.gears.ratio > 0 else -1

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        return self._enter_teeth(s, speed)[1]

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> PlanetaryMesh:
        gears, sizes = self.gears, s.new(Sizes)
        members, speeds = self._enter_teeth(s, loads.speed)
        sizes.module_mm = s.dimension(gears.sun, "module")
        sizes.face_width_mm = s.dimension(gears.planet, "face_width")
        sizes.centre_distance_mm = s.derived(gears.centre_distance)
        members.sun_diameter_mm = reference_diameter(
            s, gears.sun, sizes.module_mm, members.sun_teeth
        )
        load, loads = enter_load(s, loads, speeds, self.in_train, efficiency_of(gears))
        self._share_out(s, members, speeds, load)
        meshings = self._meshings(s, members, sizes, load)
        pair, machine = meshings[0].pair, required.machine
        loaded = LoadedPair(
            pair, self.duty, machine, sizes, speeds, load, loads, meshings, self.in_train
        )
        return PlanetaryMesh(s, gears, members, loaded, required, efficiency_of(gears))

    def _enter_teeth(self, s: Worksheet, speed: float) -> tuple[Members, Speeds]:
        gears, members, speeds = self.gears, s.new(Members), s.new(Speeds)
        speeds.input_speed_rpm = s.given(speed)
        members.sun_teeth = s.dimension(gears.sun, "teeth")
        members.planet_teeth = s.dimension(gears.planet, "teeth")
        members.ring_teeth = s.dimension(gears.ring, "teeth")
        if gears.fixed == "sun":
            speeds.ratio = 1 + members.sun_teeth / members.ring_teeth
        elif gears.fixed == "ring":
            speeds.ratio = 1 + members.ring_teeth / members.sun_teeth
        else:
            speeds.ratio = members.ring_teeth / members.sun_teeth
        speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
        return members, speeds

    def _share_out(self, s: Worksheet, members: Members, speeds: Speeds, load: Load) -> None:
        """The torques of sun, ring and carrier are as z_s, z_r and their sum."""
        gears, torque = self.gears, load.required_torque_Nm
        if gears.fixed == "sun":
            members.sun_torque_Nm = torque * members.sun_teeth / members.ring_teeth
            members.sun_rolling_speed_rpm = speeds.output_speed_rpm
        else:
            carried = speeds.output_speed_rpm if gears.fixed == "ring" else 0
            members.sun_torque_Nm = torque
            members.sun_rolling_speed_rpm = speeds.input_speed_rpm - carried
        members.ring_torque_Nm = members.sun_torque_Nm * members.ring_teeth / members.sun_teeth
        members.carrier_torque_Nm = members.sun_torque_Nm + members.ring_torque_Nm
        members.planet_speed_rpm = (
            members.sun_rolling_speed_rpm * members.sun_teeth / members.planet_teeth
        )
        members.planets = s.given(gears.planets)
        members.load_sharing_factor = s.given_or(
            gears.load_sharing, s.assumed(_SHARING[gears.planets])
        )
        diameter = members.sun_diameter_mm
        load.peripheral_speed_m_s = pi * diameter * members.sun_rolling_speed_rpm / 60000
        load.tangential_force_N = 2000 * members.sun_torque_Nm / (members.planets * diameter)

    def _meshings(self, s: Worksheet, members: Members, sizes: Sizes, load: Load) -> list[Meshing]:
        gears, force = self.gears, members.load_sharing_factor * load.tangential_force_N
        teeth = {
            "sun": members.sun_teeth,
            "planet": members.planet_teeth,
            "ring_gear": members.ring_teeth,
        }
        passes = (
            members.planets * members.sun_rolling_speed_rpm
        )  # of planets, by a tooth of the sun
        cycles = {
            "sun": passes,
            "planet": members.planet_speed_rpm,
            "ring_gear": passes * members.sun_teeth / members.ring_teeth,
        }

        def meshing(label: str, first: str, second: str, pair: SpurPair) -> Meshing:
            own = s.under(label)
            return Meshing(
                own,
                pair,
                module=sizes.module_mm,
                diameter=members.sun_diameter_mm * teeth[first] / members.sun_teeth,
                ratio=teeth[second] / teeth[first],
                force=force,
                width=enter_width(own, own.new(Sizes), pair),
                cycles=(cycles[first], cycles[second]),
                arrangement=Arrangement((first, second), idler="planet"),
            )

        outer, inner = (
            SpurPair.trusted(kind="spur-pair", pinion=pinion, gear=gear)
            for pinion, gear in ((gears.sun, gears.planet), (gears.planet, gears.ring))
        )
        return [
            meshing("sun_mesh", "sun", "planet", outer),
            meshing("ring_mesh", "planet", "ring_gear", inner),
        ]


def efficiency_of(gears: PlanetarySet, of_meshes: float = EFFICIENCY) -> float:
    """Only the power that rolls through the meshes meets their losses. The rest is carried."""
    return of_meshes + (0 if gears.fixed == "carrier" else (1 - of_meshes) / gears.ratio)
