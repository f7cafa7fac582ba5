"""One tooth space of the wheel as a single B-spline surface: flank, root and flank.

u runs across the space and v along the face. The radius grows with the square of the distance from
u = 0.5, which takes away the square-root singularity that the flank angle has at the root.
Where undercut leaves a crease, u is stretched so that the crease lies on one knot of each flank.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...base.errors import GeometryError
from ...records.part import at_least
from ...records.worm import WormSet
from .hob import Hob
from .splines import Array, Basis, Numbers

# How far the surface may lie from the conjugate, in modules.
_PROUD = 0.0015  # into the space, where it would meet the worm
_SHY = 0.006  # into the tooth; such places are the corners that undercut leaves
_IN_CLEARANCE = 0.01

_HALF_BREAKS = np.array(
    [0, 0.14, 0.24, 0.29, 0.335, 0.39, 0.47, 0.6, 0.78, 1]
)  # dense at the fillet
_COARSE = ((9, 3), (12, 5), (18, 8))  # spans across one flank, and along
_FINE = ((27, 14), (40, 22))
_NEARLY = 1.6  # times the limit; a miss beyond that points to a crease
_CREASED = (12, 10)  # to begin with; spans are halved where the surface misses
_MOST_HALVINGS, _MOST_POLES = 6, 3500
_CREASE, _KNOT_GAP = 0.6, 0.002  # so near together, three knots let a cubic turn a corner
_WORTH_A_KNOT = 0.7  # times the limit
_LEAP = 2.0  # no crease rises from the root as steeply as this along the face
_LEVELS_WITHIN = 0.3  # of its height, which keeps a crease's line clear of the root
_MARGIN = 0.1  # modules of surface beyond the blank, so that its edges can be trimmed
_SMOOTHING = 1e-5


@dataclass(frozen=True, eq=False)
class ToothSpace:
    """The space that is centred on -Y. It reaches past the blank, from z = -`half_span` on."""

    across: Basis
    along: Basis
    poles: Array
    half_span: float

    def v(self, z: Numbers) -> Array:
        return np.asarray(np.divide(z, 2 * self.half_span) + 0.5)

    def point(self, u: Numbers, z: Numbers, du: int = 0, dv: int = 0) -> Array:
        u, v = np.broadcast_arrays(u, self.v(z))
        rows = self.across.spline(self.poles)(u, du)
        return np.asarray(np.einsum("...j,...jk->...k", self.along.at(v, dv), rows))

    def radius(self, u: Numbers, z: Numbers) -> Array:
        return np.asarray(np.linalg.norm(self.point(u, z)[..., :2], axis=-1))


class _Fit(NamedTuple):
    """A surface, and its `misses` at the points (`u`, `v`), each as a share of the limit."""

    space: ToothSpace
    u: Array
    v: Array
    misses: Array

    @property
    def miss(self) -> float:
        return float(self.misses.max())


def blank_radius(gears: WormSet, z: Numbers) -> Array:
    hollow = np.sqrt(np.maximum(gears.throat_radius**2 - np.square(z), 0))
    return np.asarray(np.minimum(gears.centre_distance - hollow, gears.outside_diameter / 2))


def tooth_space(hob: Hob) -> ToothSpace:
    """Refined until it is within the limits above."""
    check_tips(hob)
    least = math.inf
    for fit in _ever_finer(hob, _half_span(hob)):
        if fit.miss <= 1:
            return fit.space
        least = min(least, fit.miss)
    raise GeometryError(
        f"The wheel's teeth are undercut too deeply to be modelled: their flanks would be off by "
        f"{least:.2g} times the tolerance, which must be at most 1. Raise teeth, profile_shift or "
        "pressure_angle, or lower face_width."
    )


def _ever_finer(hob: Hob, half_span: float) -> Iterator[_Fit]:
    """The surfaces to try, with the cheapest that is likely to do first."""

    def smooth(spans: tuple[int, int]) -> _Fit:
        return _fit(hob, half_span, *_bases(hob, half_span, *spans, creased=False), creased=False)

    for spans in _COARSE:
        yield (fit := smooth(spans))
    fine, creased = map(smooth, _FINE), _creased_fits(hob, half_span)
    yield from chain(fine, creased) if fit.miss < _NEARLY else chain(creased, fine)


def _creased_fits(hob: Hob, half_span: float) -> Iterator[_Fit]:
    """Where a crease runs into the fillet, one small corner needs far more knots than the rest."""
    across, along = _bases(hob, half_span, *_CREASED, creased=True)
    for _ in range(_MOST_HALVINGS + 1):
        yield (fit := _fit(hob, half_span, across, along, creased=True))
        off = fit.misses > _WORTH_A_KNOT
        across, along = _halved(across, fit.u[off]), _halved(along, fit.v[off])
        if across.size * along.size > _MOST_POLES:
            return


def _halved(basis: Basis, places: Array) -> Basis:
    """With the spans halved in which the places lie. It stays symmetric, as the two flanks are."""
    widths = np.diff(basis.breaks)
    is_hit = np.histogram(places, basis.breaks)[0] > 0
    is_split = (is_hit | is_hit[::-1]) & (widths > _KNOT_GAP)
    middles = (basis.breaks[:-1] + widths / 2)[is_split]
    return Basis(basis.degree, np.sort(np.r_[basis.breaks, middles]))


def _bases(
    hob: Hob, half_span: float, across_spans: int, along_spans: int, *, creased: bool
) -> tuple[Basis, Basis]:
    if creased:
        half = _creased_breaks(across_spans)
    else:
        half = np.interp(np.linspace(0, 1, across_spans + 1), np.linspace(0, 1, 10), _HALF_BREAKS)
    wrap = math.asin(half_span / hob.radius)  # spans are even in the angle about the worm
    along = np.sin(np.linspace(-wrap, wrap, along_spans + 1)) / math.sin(wrap)
    return Basis(3, np.r_[-half[:0:-1], half] / 2 + 0.5), Basis(4, along / 2 + 0.5)


def _creased_breaks(spans: int) -> Array:
    below = np.linspace(0, _CREASE, 2 * spans // 3 + 1)
    above = _CREASE + (1 - _CREASE) * np.linspace(0, 1, spans // 3 + 1) ** 1.5
    return np.unique(np.r_[below, above, _KNOT_GAP, _CREASE - _KNOT_GAP, _CREASE + _KNOT_GAP])


def _half_span(hob: Hob) -> float:
    gears = hob.gears
    nearest = gears.centre_distance - gears.outside_diameter / 2 - _MARGIN * gears.module
    return min(gears.face_width / 2, math.sqrt(hob.radius**2 - nearest**2))


def check_tips(hob: Hob) -> None:
    gears, half_span = hob.gears, _half_span(hob)
    z = np.r_[np.linspace(0, half_span, 12), min(gears.throat_end, half_span)]
    radius = np.maximum(blank_radius(gears, z), hob.root(z))
    space = hob.edge_of_space(radius, z, 1) - hob.edge_of_space(radius, z, -1)
    land = float(((math.tau / gears.teeth - space) * radius).min())
    why = "the wheel's teeth are pointed; lower outside_diameter or the profile shift"
    at_least("The wheel's tip thickness", land, gears.module / 20, why)


def _fit(hob: Hob, half_span: float, across: Basis, along: Basis, *, creased: bool) -> _Fit:
    module = hob.gears.module
    if creased:  # beside a crease two far places of the hob cut almost alike
        hob = replace(hob, searches=(161, 21))
    u, z, points, in_blank = _conjugate_points(
        hob, half_span, across.samples(4), along.samples(3 if creased else 6), creased
    )
    poles = _least_squares(across, along, u, z / (2 * half_span) + 0.5, points[:, :2])
    heights = half_span * (2 * along.ramp - 1)
    poles = np.dstack([poles, np.broadcast_to(heights, poles.shape[:2])])
    space = ToothSpace(across, along, poles, half_span)

    into_space = np.cross(space.point(u, z, du=1), space.point(u, z, dv=1))
    into_space /= np.linalg.norm(into_space, axis=1, keepdims=True)
    proud = np.sum((space.point(u, z) - points) * into_space, axis=1)[in_blank] / module
    at_root = np.abs(u[in_blank] - 0.5) < 0.11
    most = np.where(at_root, _IN_CLEARANCE, _PROUD)
    least = -np.where(at_root, _IN_CLEARANCE, _SHY)
    misses = np.maximum(proud / most, proud / least)
    return _Fit(space, u[in_blank], space.v(z[in_blank]), misses)


def _conjugate_points(
    hob: Hob, half_span: float, us: Array, vs: Array, creased: bool
) -> tuple[Array, Array, Array, np.ndarray]:
    """u, z and the point, over the blank and a margin; and which of them lie in the blank."""
    gears, zs = hob.gears, (2 * vs - 1) * half_span
    # Off the middle plane the hob cuts obliquely. Stretching by as much keeps the fillet at one u.
    stretch = hob.radius / np.sqrt(hob.radius**2 - zs**2)
    depth = (blank_radius(gears, zs) - hob.root(zs)) / stretch
    end = min(gears.throat_end, half_span)
    at_end = (blank_radius(gears, end) - hob.root(end)) * math.sqrt(1 - (end / hob.radius) ** 2)
    height = max(float(depth.max()), float(at_end)) + _MARGIN * gears.module
    top = np.clip(depth + _MARGIN * gears.module, 0.02 * gears.module, None) / height
    root, scale = hob.root(zs), height * stretch
    creases = None
    if creased:
        radii = np.array([_crease_radii(hob, zs, side, root + scale) for side in (-1, 1)])
        creases = np.clip((radii - root) / scale, 0.02, 0.97)
    left, right = _across_at(top, creases)
    across = np.clip(2 * us[:, None] - 1, -left, right)
    moves, middle = np.diff(across, axis=0) != 0, len(us) // 2  # the clipped ones count once each
    keep = np.vstack([moves[:middle], np.ones((1, len(zs)), bool), moves[middle:]])
    t, column = across[keep], np.nonzero(keep)[1]
    z = zs[column]
    crease = None if creases is None else creases[(t > 0).astype(int), column]
    radius = root[column] + scale[column] * _height_at(np.abs(t), crease)
    angle = hob.edge_of_space(radius, z, np.where(t < 0, -1, 1))
    points = np.c_[radius * np.sin(angle), -radius * np.cos(angle), z]
    return t / 2 + 0.5, z, points, radius <= blank_radius(gears, z)


def _crease_radii(hob: Hob, zs: Array, side: int, highest: Array) -> Array:
    """Where the crease of one flank lies in each of the planes `zs`.

    It follows the form radius. But near a side face the hob's tip may cut the whole flank, and
    there the form radius leaps to the top. No surface can follow that, so the line levels off.
    """
    root, middle = hob.root(zs), len(zs) // 2
    heights = hob.form_radius(zs, side, highest) - root
    for outwards in (np.arange(middle, len(zs)), np.arange(middle, -1, -1)):
        places = np.abs(zs[outwards])
        slopes = np.diff(heights[outwards]) / np.diff(places)
        stays_up = np.minimum.accumulate(slopes[::-1])[::-1] > -0.1
        last = int(((slopes > _LEAP) & stays_up).argmax())  # the plane before the leap; 0 for none
        while last > 1 and slopes[last - 1] > max(0, slopes[last - 2]):
            last -= 1  # it had begun to rise already
        if last > 2:
            start, slope = heights[outwards[last]], slopes[last - 3 : last].mean()
            room, run = _LEVELS_WITHIN * start, places[last:] - places[last]
            heights[outwards[last:]] = start + room * np.tanh(slope * run / room)
    return np.asarray(root + heights)


def _height_at(t: Array, crease: Array | None) -> Array:
    """Both run from 0 at the root to 1 at the top."""
    if crease is None:
        return t**2
    above = crease + (1 - crease) * (t - _CREASE) / (1 - _CREASE)
    return np.where(t < _CREASE, crease * (t / _CREASE) ** 2, above)


def _across_at(height: Array, creases: Array | None) -> Array:
    """The inverse of `_height_at`, for both flanks."""
    if creases is None:
        return np.sqrt([height, height])
    above = _CREASE + (1 - _CREASE) * (height - creases) / (1 - creases)
    return np.where(height < creases, _CREASE * np.sqrt(height / creases), above)


def _least_squares(across: Basis, along: Basis, u: Array, v: Array, values: Array) -> Array:
    """A little stiffness settles the poles that lie outside the blank."""
    rows, columns, size = across.at(u), along.at(v), across.size * along.size
    planes = np.unique(v)  # the points lie in few, which makes the normal equations cheap
    within = np.array([rows[v == plane].T @ rows[v == plane] for plane in planes])
    weights = along.at(planes)
    normal = np.tensordot(within, weights[:, :, None] * weights[:, None, :], (0, 0))
    normal = normal.transpose(0, 2, 1, 3).reshape(size, size)
    right = np.stack([(rows.T * each) @ columns for each in values.T], -1).reshape(size, -1)

    def gram(basis: Basis, derivative: int) -> Array:
        weights = basis.at(np.linspace(0, 1, 98), derivative)
        return np.asarray(weights.T @ weights / 98)

    bending = sum(np.kron(gram(across, i), gram(along, 2 - i)) for i in range(3))
    poles = np.linalg.solve(normal + _SMOOTHING**2 * len(u) * bending, right)
    return poles.reshape(across.size, along.size, -1)
