"""Sheets as one SVG file, each below the one before, with a group for each layer."""

from collections.abc import Sequence
from html import escape

from . import lettering
from .items import PENS, Circle, Line, Sheet, Stroke, number, strokes


def svg_bytes(sheets: Sequence[Sheet]) -> bytes:
    width, height = max(sheet.width for sheet in sheets), sum(sheet.height for sheet in sheets)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm" '
        f'viewBox="0 0 {width:g} {height:g}" font-family="{lettering.FAMILY}, sans-serif">',
        f"<title>{escape(lettering.printable(sheets[0].title))}</title>",
        f'<rect width="{width:g}" height="{height:g}" fill="#ffffff"/>',
    ]
    foot = 0.0
    for sheet in sheets:
        foot += sheet.height
        drawn = list(strokes(sheet.items))
        for layer, pen in PENS.items():
            dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else ""
            lines.append(
                f'<g class="{layer}" fill="none" stroke="{pen.colour}" stroke-width="{pen.width}"'
                f'{dashes} stroke-linecap="round" stroke-linejoin="round">'
            )
            lines += [_element(stroke, foot) for stroke in drawn if stroke.layer == layer]
            lines.append("</g>")
    return "\n".join([*lines, "</svg>\n"]).encode()


def _element(stroke: Stroke, foot: float) -> str:
    def place(point: complex) -> tuple[str, str]:
        return number(point.real, 3), number(foot - point.imag, 3)

    solid = f'fill="{PENS[stroke.layer].colour}" stroke="none"'
    if isinstance(stroke, Line):
        points = " ".join(",".join(place(point)) for point in stroke.points)
        return (
            f'<polygon points="{points}" {solid}/>'
            if stroke.filled
            else f'<polyline points="{points}"/>'
        )
    if isinstance(stroke, Circle):
        x, y = place(stroke.points[0])
        return f'<circle cx="{x}" cy="{y}" r="{number(stroke.radius, 3)}"/>'
    # Some readers round a font's size to whole units, so the text is set large and scaled down.
    size = stroke.height / lettering.CAP_HEIGHT / 20
    turn = " rotate(-90)" if stroke.upright else ""
    stretch = f"{size * lettering.NARROWING:.4f} {size:.4f}"
    shape = f"translate({' '.join(place(stroke.start))}){turn} scale({stretch})"
    return f'<text transform="{shape}" font-size="20" {solid}>{escape(stroke.text)}</text>'
