"""Makes the docs' pictures of solids and of sheets. It needs pdftoppm."""

import base64
import io
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import gearwright as gw
from gearwright.export.picture import View
from gearwright.export.report.cycles import cycle_figure
from gearwright.export.scene import Scene
from gearwright.export.subject import Subject
from gearwright.export.triangles import meshes_of
from PIL import Image

HERE = Path(__file__).parent
CELL = 440
LIFT = {"mass": 100, "speed": 0.5, "acceleration_time": 0.3}
SHORT = gw.part("35 31 050").finish(length=250)
SOURCES = [
    "45 06 015",
    "CMLE 500/39",
    gw.select({"kind": "axis", "input_speed": 1500, "rack_shape": "flat", "stroke": 100} | LIFT),
    gw.RackDrive(
        pinion=gw.part("series 21 m3 z18 hardened"), racks=(SHORT,), bush=gw.part("80 35 030")
    ),
    gw.SpurPair(pinion=gw.part("22 30 014"), gear=gw.part("22 30 025")),
    "45 05 109",
]

ARROWS = {"module": 2, "helix_angle": 30, "herringbone": True, "face_width": 24}
SOURCES += [
    gw.BevelPair(module=3, shaft_angle=60, pinion={"teeth": 16}, gear={"teeth": 30}),
    gw.read_part(HERE.parents[1] / "examples/parts/planetary.toml"),
    gw.SpurPair(
        pinion=ARROWS | {"teeth": 15}, gear=ARROWS | {"teeth": 28, "hand": "left", "gap": 3}
    ),
]

sheet = Image.new("RGB", (3 * CELL, 3 * CELL), "white")
for index, source in enumerate(SOURCES):
    picture = Image.open(io.BytesIO(View(meshes_of(gw.build(source), 3000), 2 * CELL - 60).png()))
    row, column = divmod(index, 3)
    sheet.paste(
        picture,
        (column * CELL + (CELL - picture.width) // 2, row * CELL + (CELL - picture.height) // 2),
    )
sheet.save(HERE / "solids.png", optimize=True)

for name in ("gearbox", "winch"):
    result = gw.select(HERE.parents[1] / f"examples/{name}.toml")
    (HERE / f"{name}.png").write_bytes(Scene(Subject.of(result)).cut_away.png())

with TemporaryDirectory() as folder:
    moved = gw.select(HERE.parents[1] / "examples/pick-and-place.toml")
    cycle_figure(moved.duty, moved.selected).savefig(HERE / "cycle.png", dpi=120)

    built = gw.select(gw.read_duty(HERE.parents[1] / "examples/conveyor.toml", number="GB-100"))
    wider = gw.revise(built, output_torque=416, peak_torque=910, output_force=5850)
    gw.compare(built, wider, page=(page := Path(folder, "changes.html")))
    encoded = re.search(r'base64,([^"]*)', page.read_text(encoding="utf-8"))[1]
    (HERE / "changes.png").write_bytes(base64.b64decode(encoded))

    pdf = gw.draw(result, Path(folder, "a.pdf"))
    subprocess.run(
        ["pdftoppm", "-png", "-singlefile", "-scale-to", "1600", pdf, HERE / "sheet"], check=True
    )
