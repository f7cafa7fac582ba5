"""The marks that a gear gets when it is finished for its shaft."""

from ....records.fits import gear_run_out
from ....records.spur import SpurGear
from ....records.worm import WormSet
from ..items import Dimension, number
from ..view import View
from . import callouts
from .callouts import Callout


def mark(view: View, gear: WormSet | SpurGear, faces: tuple[float, float], tip: float) -> None:
    """In its section, once that is dimensioned. `tip` is its radius at z = 0."""
    if not gear.bore_chamfer:
        return
    (back, front), radius = faces, gear.bore / 2
    sizes = (item for item in view.items if isinstance(item, Dimension) and item.upright)
    bore = min(sizes, key=lambda size: size.value)
    callouts.datum(view, complex(bore.points[2].real, -radius * view.scale), -1j, "A")
    face = 1j * (0.15 * radius + 0.85 * min(tip, (gear.hub_diameter or 3 * radius) / 2))
    true = callouts.run_out(gear_run_out(2 * tip), "A")
    notes = [
        Callout(back + face, finish=1.6, frame=true),
        Callout(1j * tip, frame=true),
        Callout(complex(front / 2, -radius), finish=1.6),
        Callout(front + face, finish=1.6, frame=true),
        Callout(complex(front + 1e-9, -radius), f"{number(gear.bore_chamfer)} × 45°, both"),
    ]
    callouts.in_a_row(view, notes)
