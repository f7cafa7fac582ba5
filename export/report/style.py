"""What the report's diagrams have in common."""

import io
from typing import Any

from matplotlib.figure import Figure

INK, ACCENT, MUTED = "#1f4e79", "#b3261e", "#7a828a"
STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gearwright",  # else the identifiers are random
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def as_svg(page: Figure) -> str:
    stream = io.StringIO()
    page.savefig(
        stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    text = stream.getvalue()
    return text[text.index("<svg") :]
