"""The life curves of steel teeth and the stiffness of a mesh, following ISO 6336-6 and -1."""

from math import log
from typing import Literal, NamedTuple

Hardening = Literal["through", "case", "nitrided"]
_STEEL = 206_000  # MPa
_FULL_LINE_LOAD = 100  # N/mm, under which flanks do not touch all along


class LifeCurve(NamedTuple):
    """From `static` load cycles to the `knee`, the torque that teeth stand falls by `gain`."""

    static: float
    knee: float
    gain: float

    @property
    def exponent(self) -> float:
        return log(self.knee / self.static) / log(self.gain)


def flank_curve(hardening: Hardening) -> LifeCurve:
    """A flank's stress grows with the root of the torque, so its life factor counts twice."""
    return LifeCurve(1e5, 2e6, 1.3**2) if hardening == "nitrided" else LifeCurve(1e5, 5e7, 1.6**2)


def root_curve(hardening: Hardening) -> LifeCurve:
    static = 1e4 if hardening == "through" else 1e3
    return LifeCurve(static, 3e6, 1.6 if hardening == "nitrided" else 2.5)


def single_stiffness(
    teeth: tuple[float, float], shifts: tuple[float, float], dedendum: float = 1.25
) -> float:
    """c' of one pair of solid steel spur teeth, in N/(mm·µm). The smaller gear comes first.

    A rack and a ring have infinitely many teeth, and the `dedendum` is in modules.
    """
    (z1, z2), (x1, x2) = teeth, shifts
    flexibility = 0.04723 + 0.15551 / z1 + 0.25791 / z2
    flexibility -= 0.00635 * x1 + 0.11654 * x1 / z1 + 0.00193 * x2 + 0.24188 * x2 / z2
    flexibility += 0.00529 * x1**2 + 0.00182 * x2**2
    return 0.8 * (1 + 0.5 * (1.2 - dedendum)) / flexibility


def mesh_stiffness(single: float, contact_ratio: float) -> float:
    """c_γ, the mean of all the pairs that are in contact."""
    return single * (0.75 * contact_ratio + 0.25)


def material_factor(modulus: float, mates_modulus: float) -> float:
    return 2 * modulus * mates_modulus / (modulus + mates_modulus) / _STEEL


def light_load_factor(line_load: float) -> float:
    """For a tangential force per face width in N/mm."""
    factor: float = min(1, line_load / _FULL_LINE_LOAD) ** 0.25
    return factor
