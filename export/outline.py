"""Gears and racks at 1:1, for laser, water jet and wire."""

import math
from collections.abc import Iterator

import ezdxf
from ezdxf.filemanagement import new

from ..base.errors import InputError
from ..geometry.layout import lay_out
from ..geometry.profiles.contours import Contour, Corner, contours
from ..records.drives import Buildable
from ..records.rack import Rack
from ..records.spur import SpurGear
from .drawing.dxf import as_bytes, without_stamps
from .drawing.items import Box

_BETWEEN = 5  # mm between two parts


def outline_bytes(drive: Buildable, suffix: str, kerf: float) -> bytes:
    """The parts of a drive lie side by side."""
    parts = [body.part for body in lay_out(drive) if isinstance(body.part, SpurGear | Rack)]
    if not parts:
        raise InputError(f"Only spur gears and racks have an outline, and {drive} has none.")
    placed: list[Contour] = []
    for part in parts:
        own = contours(part, kerf)
        shift = _box(placed).right + _BETWEEN - _box(own).left if placed else 0
        placed += [[Corner(point + shift, bulge) for point, bulge in each] for each in own]
    return _dxf(placed) if suffix == ".dxf" else _svg(placed)


def _dxf(placed: list[Contour]) -> bytes:
    with without_stamps():
        document = new("R2013", units=ezdxf.units.MM)
        document.layers.add("CUT")
        for contour in placed:
            points = [(point.real, point.imag, bulge) for point, bulge in contour]
            document.modelspace().add_lwpolyline(
                points, "xyb", close=True, dxfattribs={"layer": "CUT"}
            )
        return as_bytes(document, _box(placed))


def _svg(placed: list[Contour]) -> bytes:
    box = _box(placed).grown(1)
    paths = "".join(f'<path d="{" ".join(_commands(contour))} Z"/>\n' for contour in placed)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{box.width:.4f}mm" height="{box.height:.4f}mm" '
        f'viewBox="{box.left:.4f} {-box.top:.4f} {box.width:.4f} {box.height:.4f}" fill="none" '
        f'stroke="#000000" stroke-width="0.02">\n{paths}</svg>\n'
    ).encode()


def _commands(contour: Contour) -> Iterator[str]:
    """SVG's Y points down."""
    yield f"M {contour[0].point.real:.5f} {-contour[0].point.imag:.5f}"
    for (start, bulge), (end, _) in zip(contour, [*contour[1:], contour[0]], strict=True):
        target = f"{end.real:.5f} {-end.imag:.5f}"
        radius = bulge and abs(end - start) * (1 + bulge**2) / (4 * abs(bulge))
        yield (
            f"A {radius:.5f} {radius:.5f} 0 0 {int(bulge < 0)} {target}" if bulge else f"L {target}"
        )


def _box(placed: list[Contour]) -> Box:
    """Arcs count by sixteen of their points."""
    points = []
    for contour in placed:
        for (start, bulge), (end, _) in zip(contour, [*contour[1:], contour[0]], strict=True):
            turn = complex(math.cos(sweep := 4 * math.atan(bulge)), math.sin(sweep))
            shares = (k / 16 for k in range(16 if bulge else 1))
            points += [
                start + (end - start) * (turn**k - 1) / (turn - 1) if k else start for k in shares
            ]
    return Box.around(points)
