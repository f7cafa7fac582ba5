"""Our materials as the cards that FreeCAD reads from 1.0 on."""

import json
from pathlib import Path
from uuid import NAMESPACE_OID, uuid5

from ...records.standards import materials

_DENSITY_MODEL = "454661e5-265b-4320-8e6f-fcf6223ac3af"


def write_cards(folder: Path) -> None:
    """They are YAML, of which JSON is a part. A document finds its material again by the UUID."""
    folder.mkdir()
    for each in materials():
        identity = str(uuid5(NAMESPACE_OID, f"gearwright {each.name}"))
        density = {"UUID": _DENSITY_MODEL, "Density": f"{1000 * each.density:g} kg/m^3"}
        card = {
            "General": {"UUID": identity, "Name": each.name, "License": "MIT"},
            "Models": {"Density": density},
        }
        text = "---\n" + json.dumps(card, indent=2)
        (folder / f"{each.name}.FCMat").write_text(text, encoding="ascii")
