"""Records and results in Jupyter."""

from collections.abc import Iterable, Mapping
from html import escape

from ..base.values import Origin
from .figures import named


def html_table(
    title: str, values: Mapping[str, tuple[float | str, Origin]], notes: Iterable[str]
) -> str:
    """What a notebook shows for a record or a result."""
    rows = "".join(
        f"<tr><td>{escape(name)}</td><td>{escape(named(name, value))}</td><td>{origin}</td></tr>"
        for name, (value, origin) in values.items()
    )
    listed = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return f"<h4>{escape(title)}</h4><ul>{listed}</ul><table>{rows}</table>"
