"""Sheets as the pages of a PDF file, with text that can be searched."""

import hashlib
import io
import re
import warnings
from collections.abc import Sequence
from datetime import date

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from ..files import producer
from . import lettering
from .items import PENS, Circle, Line, Sheet, Stroke, Text, strokes

_DATE = re.compile(rb"(?<=Date \(D:)\d{14}")


def pdf_bytes(sheets: Sequence[Sheet], day: date | None = None) -> bytes:
    """With a `day`, the file gives that as its date, and is the same whenever it is written."""
    stream = io.BytesIO()
    texts = (item.text for sheet in sheets for item in sheet.items if isinstance(item, Text))
    if shortcoming := lettering.shortcoming(texts):
        warnings.warn(f"In the PDF: {shortcoming}", UnicodeWarning, stacklevel=2)
    canvas = Canvas(stream, pageCompression=True, invariant=day is not None)
    canvas.setTitle(lettering.printable(sheets[0].title))
    canvas.setCreator(producer())
    canvas.setAuthor("")
    canvas.setSubject("")
    for sheet in sheets:
        canvas.setPageSize((sheet.width * mm, sheet.height * mm))
        canvas.scale(mm, mm)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        drawn = list(strokes(sheet.items))
        for layer, pen in PENS.items():
            canvas.setLineWidth(pen.width)
            canvas.setDash(list(pen.dashes))
            canvas.setStrokeColor(pen.colour)
            canvas.setFillColor(pen.colour)
            for stroke in drawn:
                if stroke.layer == layer:
                    _draw(canvas, stroke)
        if shortcoming:  # for those who get the file from a batch or from FreeCAD
            canvas.setFillColor(PENS["force"].colour)
            _draw(canvas, Text((complex(sheet.frame.left, 2),), "force", shortcoming, 1.8))
        canvas.showPage()
    canvas.save()
    return _dated(stream.getvalue(), day) if day else stream.getvalue()


def _dated(pdf: bytes, day: date) -> bytes:
    """ReportLab takes no date. Each new text is as long as the old, so the file's offsets hold."""
    pdf = _DATE.sub(day.strftime("%Y%m%d000000").encode(), pdf)
    body, mark, trailer = pdf.rpartition(b"/ID")
    digest = hashlib.sha256(body).hexdigest()[:32].encode()
    return body + mark + re.sub(rb"(?<=<)[0-9a-f]{32}(?=>)", digest, trailer)


def _draw(canvas: Canvas, stroke: Stroke) -> None:
    first = stroke.points[0]
    match stroke:
        case Circle():
            canvas.circle(first.real, first.imag, stroke.radius)
        case Line():
            path = canvas.beginPath()
            path.moveTo(first.real, first.imag)
            for point in stroke.points[1:]:
                path.lineTo(point.real, point.imag)
            canvas.drawPath(path, stroke=not stroke.filled, fill=stroke.filled)
        case Text():
            text, narrow = canvas.beginText(), lettering.NARROWING
            turn = (0, narrow, -1, 0) if stroke.upright else (narrow, 0, 0, 1)
            text.setTextTransform(*turn, stroke.start.real, stroke.start.imag)
            for font, run in lettering.runs(stroke.text):
                text.setFont(font, stroke.height / lettering.CAP_HEIGHT)
                text.textOut(run)
            canvas.drawText(text)
