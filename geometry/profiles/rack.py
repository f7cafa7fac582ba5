"""A rack's toothed edge, which solids and drawings share."""

import math

from ...records.rack import Rack

Point = tuple[float, float]


def rack_teeth(rack: Rack) -> list[Point]:
    """The toothed edge as (x, y) at z = 0, from the rack's start to its end."""
    slope = math.tan(math.radians(rack.pressure_angle)) / math.cos(rack.helix)
    thick = rack.pitch / 4 - rack.allowance / 2 / math.cos(rack.helix)
    tip, root = rack.tip, rack.root
    tooth = [(-thick + root * slope, root), (-thick + tip * slope, tip)]
    tooth += [(-x, y) for x, y in reversed(tooth)]
    start, end = -rack.length / 2, rack.length / 2
    centres = (start + (k + 0.5) * rack.pitch for k in range(rack.teeth + 2))
    points = [(start, root)] + [(centre + x, y) for centre in centres for x, y in tooth]
    kept = sum(x < end - 1e-3 for x, _ in points)
    (x0, y0), (x1, y1) = points[kept - 1 : kept + 1]
    return [*points[:kept], (end, y0 + (y1 - y0) * min(1, (end - x0) / (x1 - x0)))]


def shortened(rack: Rack, teeth: int) -> Rack:
    """With whole pitches taken out of its middle, to leave `teeth`."""
    return rack.model_copy(update={"length": rack.length - max(0, rack.teeth - teeth) * rack.pitch})
