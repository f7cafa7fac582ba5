"""The screwed joints in the path of a gearbox's load, at the peak that its shafts are under."""

from collections.abc import Iterator, Sequence
from math import asin, pi, sin

from ...base.frames import X, Y, Z
from ...base.values import Vector
from ...records.casing import Bore, Casing, Motor
from ...records.connections.motor_flange import MotorFlange, flange_on
from ...records.connections.mounting import Bolts, on_circle
from ...records.connections.mountings import mounting_of
from ...records.milled import step
from ...records.standards import MotorSize, motor_size, screw_size
from ..cycles.linear import GRAVITY
from ..shafts.assessment import Assessment, Usage
from .bolting import WORKING_STRESS, JointLoads, Load, Loading, loads_on_joint
from .weighing import dry_mass

JOLT = 2  # times a motor's weight, for transport and vibration
LANTERN_STRESS = 60  # MPa, which leaves room for the notches of its windows
ARM_STRESS = 120  # MPa, half the yield of S235
ARM_BOLT_SHEAR = 80  # MPa, low since the bush bends the bolt too
_ORIGIN: Vector = (0, 0, 0)


class Joints:
    """Each outside force counts in the direction that is worst, whatever angle it is given."""

    def __init__(
        self, casing: Casing, shafts: Sequence[Assessment], motor: Motor | None = None
    ) -> None:
        """`motor` is the duty's, whose size counts where an old adapter does not say it."""
        self.casing, (self._worm, self._wheel) = casing, shafts
        self._mass, self.lantern = dry_mass(casing, shafts), flange_on(casing)
        self._motor = size_of(casing.motor, motor) if casing.motor else None

    def loads(self) -> dict[str, JointLoads]:
        """By the label of each joint's values."""
        casing, found = self.casing, {}
        if casing.feet:
            found["foot"] = self.on_mounting(mounting_of(casing).bolts)
        if casing.output_flange:
            found["flange"] = self.on_mounting(mounting_of(casing).bolts)
        if casing.output_bore.carries:
            found["output_cap"] = self.on_output_cap(casing.output_bore)
        if lantern := self.lantern:
            found["lantern"] = self.on_lantern(lantern.bore)
            sizes = lantern.reach, lantern.motor.circle, lantern.holes, lantern.screw
            found["motor"] = loads_on_joint(self._inwards(lantern.bore, *sizes), self._of_motor())
        return found

    def usages(self) -> Iterator[Usage]:
        for name, joint in self.loads().items():
            yield Usage(joint.share, f"{name.replace('_', ' ')} screws")
        if arm := self.casing.torque_arm:
            yield Usage(self.arm_stress / ARM_STRESS, "torque arm")
            carried = ARM_BOLT_SHEAR * screw_size(arm.bolt).stress_area
            yield Usage(self.arm_force / carried, "torque arm's bolt")

    def on_mounting(self, bolts: Bolts) -> JointLoads:
        return loads_on_joint(bolts, self._from_outside())

    def on_output_cap(self, bore: Bore) -> JointLoads:
        """Its screws hold the flange or the arm, and the bearing's thrust too."""
        bolts = on_circle(self.casing, bore, bore.face, bore.circle, bore.screws, bore.screw)
        steady, turning = self._from_outside()
        if arm := self.casing.torque_arm:
            eye = self.casing.on_bore(bore, bore.front + bore.carries, 0, arm.length)
            steady, turning = [], [(Load(_times(X, self.arm_force), eye), Load())]
        thrust = Load(_times(bolts.normal, self._wheel.peak_thrust(int(bore.side > 0))))
        return loads_on_joint(bolts, Loading([*steady, thrust], turning))

    def on_lantern(self, bore: Bore) -> JointLoads:
        bolts = self._inwards(bore, bore.face, bore.circle, bore.screws, bore.screw)
        steady, turning = self._of_motor()
        thrust = Load(_times(X, self._worm.peak_thrust(1)), self.casing.on_bore(bore, 0))
        return loads_on_joint(bolts, Loading([*steady, thrust], turning))

    @property
    def arm_force(self) -> float:
        assert self.casing.torque_arm
        return 1000 * self._wheel.loads.peak_torque / self.casing.torque_arm.length

    @property
    def arm_stress(self) -> float:
        """Where it leaves its ring, as a beam of the ring's outer radius in height."""
        arm, bore = self.casing.torque_arm, self.casing.output_bore
        assert arm
        return self.arm_force * (arm.length - bore.radius) / (bore.carries * bore.radius**2 / 6)

    def lantern_stress(self, lantern: MotorFlange) -> float:
        """At its foot, in a tube that lacks its windows. They lie where bending is least."""
        (inner, outer), (weight,) = lantern.radii, self._of_motor().steady
        moment = abs(sum(weight.force)) * (weight.at[0] - lantern.bore.front)
        opening = 2 * asin(lantern.window / 2 / inner)
        modulus = pi / 4 * (outer**4 - inner**4) / outer * (1 - (opening - sin(opening)) / pi)
        return moment / modulus

    def _inwards(self, bore: Bore, along: float, circle: float, count: int, size: float) -> Bolts:
        """Screws with which the gearbox holds something."""
        return on_circle(self.casing, bore, along, circle, count, size)._replace(
            normal=bore.outwards
        )

    def _motor_weight(self) -> list[Load]:
        if not (self._motor and self.lantern):
            return []
        middle = self.casing.on_bore(self.lantern.bore, self.lantern.reach + self._motor.length / 2)
        return [Load(_times(self.casing.up, -GRAVITY * self._motor.mass), middle)]

    def _of_motor(self) -> Loading:
        jolted = [each._replace(force=_times(each.force, JOLT)) for each in self._motor_weight()]
        return Loading(jolted, [_torque(X, self._worm)])

    def _from_outside(self) -> Loading:
        """All that the machine, a belt and gravity put on the gearbox."""
        worm: Vector = (0, -self.casing.centre_distance, 0)
        weight = Load(_times(self.casing.up, -GRAVITY * self._mass), _times(worm, 0.4))
        turning = [_torque(Z, self._wheel), *_forces(self._wheel, _ORIGIN, Z, (X, Y))]
        if not self.lantern:  # a flanged motor's torque stays within the gearbox
            turning += [_torque(X, self._worm), *_forces(self._worm, worm, X, (Y, Z))]
        return Loading([weight, *self._motor_weight()], turning)


def _torque(axis: Vector, shaft: Assessment) -> tuple[Load, Load]:
    return Load(moment=_times(axis, 1000 * shaft.loads.peak_torque)), Load()


def _forces(
    shaft: Assessment, origin: Vector, axis: Vector, across: tuple[Vector, Vector]
) -> Iterator[tuple[Load, Load]]:
    """Those on the shaft from outside the gearbox, which are all but that of its first gear."""
    outside, factor = (
        [case.forces[1:] for case in shaft.peak_cases if case.gears],
        shaft.loads.peak_factor,
    )
    for alike in zip(*outside, strict=True):
        at, size = step(origin, axis, alike[0].z), factor * max(abs(each.across) for each in alike)
        yield Load(_times(across[0], size), at), Load(_times(across[1], size), at)
        yield Load(_times(axis, factor * max(abs(each.along) for each in alike)), at), Load()


def _times(vector: Vector, factor: float) -> Vector:
    return step(_ORIGIN, vector, factor)


def cap_usages(casing: Casing, shafts: Sequence[Assessment]) -> Iterator[Usage]:
    """Of the screws that hold the caps and the lid against the bearings."""
    for index, bore in enumerate(casing.bores):
        carried = section_of(bore.screws, bore.screw) * WORKING_STRESS
        yield Usage(shafts[index // 2].peak_thrust(index % 2) / carried, f"cap {bore.name}")
    wheel = shafts[1]
    force = wheel.loads.peak_factor * sum(each.peak.radial for each in wheel.bearings)
    yield Usage(force / (section_of(len(casing.screws), casing.screw) * WORKING_STRESS), "lid")


def section_of(count: int, size: float) -> float:
    """The stress area of so many screws, in mm²."""
    return count * screw_size(size).stress_area


def size_of(built: Motor, wanted: Motor | None) -> MotorSize:
    """Of the motor on a flange. An adapter of version 0.2 does not say it, so the duty's counts."""
    return built.size or (wanted and wanted.size) or motor_size(0)
