"""A worm's flank form, as the thread's axial half-width s(r).

With θ measured about X from +Y towards +Z, the flanks of a thread are x = ±s(r) + p·θ.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.optimize import brentq, minimize

from ...base.errors import GeometryError
from ...records.part import at_least
from ...records.worm import WormSet
from .splines import Array, Basis, Numbers, fit_within

# Neither maker publishes its tools. Both sizes are in worm reference diameters.
DISC_RADIUS = 3.0
ARC_RADIUS = 0.55

_FIT = 1e-4  # modules
_BASES = [Basis.uniform(d, n) for d, n in ((1, 1), (3, 1), (4, 1), (5, 1), (5, 2), (5, 4), (5, 8))]


@dataclass(frozen=True, eq=False)
class Thread:
    """`poles` give s over the radii from root to tip. `screw` is p, negative for a left hand."""

    root: float
    tip: float
    screw: float
    pitch: float
    basis: Basis
    poles: Array

    def half_width(self, radius: Numbers) -> Array:
        """Continued along its tangents past root and tip."""
        return np.asarray(np.interp(radius, *self._table))

    def slope(self, radius: float) -> float:
        share = (radius - self.root) / (self.tip - self.root)
        return float(self._curve(share, 1)) / (self.tip - self.root)

    def exact(self, share: Numbers) -> Array:
        """s at a share of the height, as the solid has it."""
        return self._curve(share)

    @cached_property
    def _curve(self) -> Callable[..., Array]:
        return self.basis.spline(self.poles)

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        shares, far = np.linspace(0, 1, 400), self.tip - self.root
        widths = self.exact(shares)
        below, above = (
            widths[0] - far * self.slope(self.root),
            widths[-1] + far * self.slope(self.tip),
        )
        radii = np.r_[self.root - far, self.root + far * shares, self.tip + far]
        return radii, np.r_[below, widths, above]


@lru_cache(maxsize=4)
def thread_of(gears: WormSet) -> Thread:
    """The thread is half a pitch thick on the reference cylinder; the wheel gives the backlash."""
    root, tip = gears.worm_root_diameter / 2, gears.worm_tip_diameter / 2
    pitch, shares = math.pi * gears.axial_module, np.linspace(0, 1, 65)
    widths = pitch / 2 - space_half_width(gears, root + shares * (tip - root))
    basis, poles, _ = fit_within(_FIT * gears.module, widths, _BASES)
    least = gears.module / 20
    at_least("The thread's tip width", 2 * widths[-1], least, "lower pressure_angle")
    at_least("The root's width", pitch - 2 * widths[0], least, "lower pressure_angle")
    return Thread(root, tip, gears.hand_sign * gears.lead / math.tau, pitch, basis, poles)


def over_wires(gears: WormSet, wire: float) -> float:
    """The measurement over wires of this diameter that lie in the worm's spaces."""
    thread = thread_of(gears)

    def gap(centre: float) -> float:
        """From the middle of a space, at this radius, to a flank."""

        def distance(at: Array) -> float:
            radius, angle = at[0], at[1] / centre
            along = thread.half_width(radius) + thread.screw * angle - thread.pitch / 2
            return math.hypot(along, radius * math.cos(angle) - centre, radius * math.sin(angle))

        nearest = minimize(distance, (centre, 0), method="Nelder-Mead", options={"fatol": 1e-9})
        return float(nearest.fun) - wire / 2

    return 2 * float(brentq(gap, thread.root, thread.tip + wire, xtol=1e-6)) + wire


def space_half_width(gears: WormSet, radii: Array) -> Array:
    """Half the axial width of the space between two threads."""
    middle, quarter = gears.worm_reference_diameter / 2, math.pi * gears.axial_module / 4
    gamma, alpha = math.radians(gears.lead_angle), math.radians(gears.pressure_angle)
    if gears.flank_form == "ZA":
        return quarter + (radii - middle) * math.tan(alpha) / math.cos(gamma)
    if gears.flank_form == "ZI":
        traced, widths = _involute_helicoid(gears)
        return (
            _resample(gears, traced, widths, radii)
            + quarter
            - _resample(gears, traced, widths, middle)
        )
    tool = quarter * math.cos(gamma)
    for _ in range(4):  # the tool is dressed until the space has its width
        traced, widths = _swept_by_tool(gears, tool)
        excess = _resample(gears, traced, widths, middle) - quarter
        tool -= float(excess) * math.cos(gamma)
    return _resample(gears, traced, widths, radii) - excess


def _involute_helicoid(gears: WormSet) -> tuple[Array, Array]:
    screw = gears.lead / math.tau
    cosine = math.cos(math.radians(gears.lead_angle)) * math.cos(math.radians(gears.pressure_angle))
    base = screw / math.tan(math.acos(cosine))
    radii = np.linspace(max(base, gears.worm_root_diameter / 2), gears.worm_tip_diameter / 2, 400)
    roll = np.sqrt((radii / base) ** 2 - 1)
    return radii, screw * (roll - np.arctan(roll))


def _swept_by_tool(gears: WormSet, tool_half_width: float) -> tuple[Array, Array]:
    """A tool lies in the space, tilted by the lead angle: a blade (ZN) or a disc (ZK, ZC)."""
    gamma, alpha = math.radians(gears.lead_angle), math.radians(gears.pressure_angle)
    sin, cos, screw = math.sin(gamma), math.cos(gamma), gears.lead / math.tau
    middle, disc = gears.worm_reference_diameter / 2, DISC_RADIUS * gears.worm_reference_diameter
    height = gears.module * np.linspace(-2.2, 1.1, 600)
    if gears.flank_form == "ZC":
        arc = ARC_RADIUS * gears.worm_reference_diameter
        sine = np.clip(math.sin(alpha) - height / arc, 0.01, 0.99)
        slope = sine / np.sqrt(1 - sine**2)
        width = tool_half_width + arc * (np.sqrt(1 - sine**2) - math.cos(alpha))
    else:
        slope = np.full_like(height, math.tan(alpha))
        width = tool_half_width + height * slope
    rho, turn = disc - height, np.zeros_like(height)
    if gears.flank_form != "ZN":
        # The disc touches where its normal is square to the screw motion: a·cos + b·sin = c.
        a, b = (rho - width * slope) * sin, slope * (screw * sin + (middle + disc) * cos)
        contact = disc * sin / np.hypot(a, b)
        turn = np.arctan2(b, a) - np.arccos(np.where(contact <= 1, contact, np.nan))
    along = rho * np.sin(turn)
    x, y, z = (
        width * cos + along * sin,
        middle + disc - rho * np.cos(turn),
        along * cos - width * sin,
    )
    return np.hypot(y, z), x - screw * np.arctan2(z, y)


def _resample(gears: WormSet, traced: Array, widths: Array, radii: Numbers) -> Array:
    """The branch through the reference cylinder, continued straight where the envelope ends."""
    middle = gears.worm_reference_diameter / 2
    rising = np.r_[False, (np.diff(traced) > 0.25 * np.nanmedian(np.diff(traced))), False]
    crossings = np.flatnonzero((traced[:-1] <= middle) & (traced[1:] > middle))
    if not len(crossings) or not rising[crossings[-1] + 1]:
        raise GeometryError(f"flank_form: {gears.flank_form} cannot be ground at this lead angle.")
    stops = np.flatnonzero(~rising)
    first, last = stops[stops <= crossings[-1]][-1], stops[stops > crossings[-1]][0]
    r, w = traced[first:last], widths[first:last]
    below = np.minimum(np.subtract(radii, r[0]), 0) * (w[1] - w[0]) / (r[1] - r[0])
    above = np.maximum(np.subtract(radii, r[-1]), 0) * (w[-1] - w[-2]) / (r[-1] - r[-2])
    return np.asarray(np.interp(radii, r, w) + below + above)
