"""How much oil a housing holds, counted in cells."""

import numpy as np
from numpy.typing import NDArray

from ...records.blanks import wheel_blanks
from ...records.casing import Casing
from ...records.housing import cavity
from ...records.measuring import contains
from ...records.worm import WormSet
from ..shafts.hubs import finished
from ..shafts.layout import ShaftLayout

_CELLS = 96  # along each side

_Places = NDArray[np.float64]
_Cells = NDArray[np.bool_]


def oil_quantity(casing: Casing, of_wheel: ShaftLayout, cells: int = _CELLS) -> float:
    """In litres: the cavity under the oil level, less the finished gears and the wheel's shaft."""
    gears = finished(of_wheel.required.hubs[0].part, of_wheel.fixings[0])
    assert isinstance(gears, WormSet)
    shaft = of_wheel.pair[1].least_shaft_shoulder
    reach = max(casing.radius, *map(abs, casing.trough))
    spans = [(-reach, reach), (casing.floor, casing.radius), casing.inside]
    axis = 2 if casing.position == "beside" else 1
    level = casing.oil_level * casing.up[axis]
    spans[axis] = (level, spans[1][1]) if casing.position == "above" else (spans[axis][0], level)
    shares = (np.arange(cells) + 0.5) / cells
    x, y, z = np.meshgrid(*(low + shares * (high - low) for low, high in spans), sparse=True)
    out = np.hypot(x, y)
    wheel = _in_wheel(gears, out[..., 0], z.ravel()) | (2 * out < max(shaft, gears.bore))
    worm = 2 * np.hypot(y + casing.centre_distance, z) < np.select(
        [abs(x) < gears.thread_length / 2, abs(x) < gears.neck_length / 2],
        [gears.worm_reference_diameter, gears.neck_diameter],
        gears.shaft_diameter,
    )
    box = np.prod([high - low for low, high in spans])
    return float((_in_cavity(casing, x, y, z) & ~wheel & ~worm).mean() * box) / 1e6


def _in_cavity(casing: Casing, x: _Places, y: _Places, z: _Places) -> _Cells:
    """The trough is cut in the lower half alone."""
    about_wheel, trough = cavity(casing)
    return contains(about_wheel, (x, y, z)) | (contains(trough, (x, y, z)) & (y < 0))


def _in_wheel(gears: WormSet, out: _Places, heights: _Places) -> _Cells:
    """Its teeth count as solid up to the reference circle."""
    blanks = wheel_blanks(gears).values()

    def layer(z: float) -> _Cells:
        walls = sorted(radius for blank in blanks for radius in blank.radii_at(z))
        return np.asarray(np.searchsorted(walls, out) % 2 == 1)

    solid = np.stack([layer(z) for z in heights.tolist()], axis=-1)
    return solid & (2 * out < gears.wheel_reference_diameter)[..., None]
