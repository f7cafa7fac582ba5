"""Sheets as one DXF file, side by side, with layers, hatches and real dimensions."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from . import lettering
from .items import ARROW, GAP, PENS, TEXT, Box, Circle, Dimension, Hatch, Item, Line, Sheet, Text

_STYLE = "GEARWRIGHT"
_BETWEEN_SHEETS = 20
_PATTERN_SPACING = 3.175  # of ANSI31, in millimetres


def dxf_bytes(sheets: Sequence[Sheet]) -> bytes:
    """In millimetres of the paper. Each dimension carries the factor that gives the part's."""
    with without_stamps():
        document, left = _new_document(), 0.0
        for sheet in sheets:
            for item in sheet.items:
                _draw(document.modelspace(), item.moved(left))
            left += sheet.width + _BETWEEN_SHEETS
        width, height = left - _BETWEEN_SHEETS, max(sheet.height for sheet in sheets)
        return as_bytes(document, Box(0, 0, width, height))


def as_bytes(document: Drawing, extents: Box) -> bytes:
    """It opens on all that it holds, with its line weights shown."""
    low, high = (extents.left, extents.bottom, 0), (extents.right, extents.top, 0)
    document.modelspace().reset_extents(low, high)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = low, high
    document.header["$LWDISPLAY"] = 1
    centre = extents.centre.real, extents.centre.imag
    document.set_modelspace_vport(max(extents.height, extents.width / 1.5), centre)
    for name in sorted(document.entitydb.dxf_types_in_use()):  # else their order varies
        document.classes.add_class(name)
    document.write(stream := io.StringIO())
    return stream.getvalue().encode()


def _new_document() -> Drawing:
    document = new("R2013", units=ezdxf.units.MM)
    document.styles.add(_STYLE, font="DejaVuSans.ttf").dxf.width = lettering.NARROWING
    for name, pen in PENS.items():
        layer = document.layers.add(
            name.upper(), lineweight=round(100 * pen.width), color=1 if name == "force" else 7
        )
        if pen.dashes:
            steps = [length * (-1) ** index for index, length in enumerate(pen.dashes)]
            layer.dxf.linetype = document.linetypes.add(
                name.upper(), [sum(pen.dashes), *steps]
            ).dxf.name
    look = {
        "dimtxsty": _STYLE,
        "dimtxt": TEXT,
        "dimasz": ARROW,
        "dimgap": GAP,
        "dimexo": 0,
        "dimexe": 1.5,
        "dimtad": 1,
    }
    document.dimstyles.add(
        _STYLE, dxfattribs=look | {"dimdec": 2, "dimzin": 8, "dimdsep": ord("."), "dimtofl": 1}
    )
    return document


def _draw(space: Modelspace, item: Item) -> None:
    points, layer = (
        [(point.real, point.imag) for point in item.points],
        {"layer": item.layer.upper()},
    )
    match item:
        case Line() if item.filled:
            space.add_solid(points[:3], dxfattribs=layer)
        case Line():
            space.add_lwpolyline(points, dxfattribs=layer)
        case Circle():
            space.add_circle(points[0], item.radius, dxfattribs=layer)
        case Hatch():
            hatch = space.add_hatch(dxfattribs=layer)
            hatch.set_pattern_fill(
                "ANSI31", angle=item.angle - 45, scale=item.spacing / _PATTERN_SPACING
            )
            hatch.paths.add_polyline_path(points)
        case Text():
            look = layer | {"style": _STYLE, "width": lettering.NARROWING}
            text = space.add_text(
                _literal(item.text), height=item.height, rotation=90 * item.upright, dxfattribs=look
            )
            text.set_placement((item.start.real, item.start.imag), align=TextEntityAlignment.LEFT)
        case Dimension():
            step, middle = item.points[1] - item.points[0], item.label.box.centre
            factor = item.value / abs(step.imag if item.upright else step.real)
            space.add_linear_dim(
                points[2],
                points[0],
                points[1],
                location=(middle.real, middle.imag),
                text=item.form,
                angle=90 * item.upright,
                dimstyle=_STYLE,
                override={"dimlfac": factor, "dimdec": item.decimals},
                dxfattribs=layer,
            ).render()


def _literal(text: str) -> str:
    """In a TEXT entity, ^ starts a control character, %% a symbol and \\U+ a code point."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text.replace("^", "^ "))
    return re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)


@contextmanager
def without_stamps() -> Iterator[None]:
    """ezdxf stamps a file with the time and fresh identifiers, which would differ on every run."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before
