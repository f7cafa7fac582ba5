"""changes.html: a comparison as a page, with a picture in which the changed parts stand out."""

import base64
from pathlib import Path

from ..files import now, producer
from ..report.page import rendered
from ..scene import Scene
from .differences import Comparison
from .tables import tables

# Blue and orange stay apart for the colour-blind.
_COLOURS = {"changed": "#3d85d8", "added": "#f08c28", "kept": "#d5d9dd"}


def changes_bytes(comparison: Comparison, scene: Scene, templates: Path | None) -> bytes:
    """`scene` is that of the new design, numbered as the comparison has it."""
    context = {
        "comparison": comparison,
        "tables": tables(comparison),
        "picture": base64.b64encode(_picture(comparison, scene)).decode(),
        "is_numbered": scene.product.is_numbered,
        "colours": _COLOURS,
        "date": scene.product.register.top.date or now().date().isoformat(),
        "producer": producer(),
    }
    return rendered("changes.html", templates, context)


def _picture(comparison: Comparison, scene: Scene) -> bytes:
    statuses = {each.number: each.status for each in comparison.parts if each.status != "removed"}
    colours = {
        body.name: tuple(bytes.fromhex(_COLOURS[statuses[scene.product[article].number]][1:]))
        for article in scene.product.articles
        for place in article.places
        for body in place
    }
    meshes = [e._replace(colour=tuple(c / 255 for c in colours[e.name])) for e in scene.opened]
    return scene.picture(meshes).png()
