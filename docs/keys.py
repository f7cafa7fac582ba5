"""Writes keys.md from the duty models."""

from pathlib import Path

from gearwright.plugin.form import GROUPS, keys_of
from gearwright.selection.duty import DUTIES


def page():
    meanings = {}
    for kind in DUTIES:
        for key in keys_of(kind):
            default = "needed" if key.required else "" if key.default is None else key.default
            default = str(default).lower() if key.type == "flag" else default
            cells = (key.name, key.unit or ", ".join(key.choices), default, key.description)
            meanings.setdefault(cells, []).append(kind)
    order = [name for names in GROUPS.values() for name in names]
    rows = [
        f"| `{name}` | {'all' if len(kinds) == len(DUTIES) else ', '.join(kinds)} | "
        f"{' | '.join(map(str, cells))} |\n"
        for (name, *cells), kinds in sorted(meanings.items(), key=lambda e: order.index(e[0][0]))
    ]
    return (
        "# All keys\n\nMade from the [duty](duties.md) models by `make pictures`.\n\n"
        "| Key | Kinds | Unit or choices | Default | Meaning |\n|---|---|---|---|---|\n"
    ) + "".join(rows)


if __name__ == "__main__":
    Path(__file__).with_name("keys.md").write_text(page(), encoding="utf-8")
