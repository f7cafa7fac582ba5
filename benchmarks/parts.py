"""Times the first build and the STEP export of each part: `parts.py ours|peer` prints JSON.

Each is timed in a fork of a process that has only done its imports, so no cache is warm.
"""

import json
import math
import multiprocessing
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter


def ours():
    import gearwright as gw
    import gearwright.export.assembly
    import gearwright.export.step.writer

    codes = ("145 06 015", "245 06 015", "145 04 109", "245 04 109", "22 30 025", "26 10 100")
    parts = {code: gw.part(code) for code in codes}
    parts["helical"] = gw.SpurGear(module=3, teeth=25, helix_angle=20, face_width=30)
    cones = {"pinion": {"teeth": 20}, "gear": {"teeth": 40}}
    parts["bevel pair"] = gw.BevelPair(module=3, face_width=22, **cones)
    return {code: partial(gw.build, part) for code, part in parts.items()}, gw.export_step


def peer():
    from bd_warehouse.gear import HelicalGear, RackGear, SpurGear, Worm, WormWheel
    from build123d import Compound, export_step
    from py_gearworks import BevelGear

    def bevel_pair():
        gears = (
            BevelGear(own, module=3, height=22, cone_angle=2 * math.atan(own / other))
            for own, other in ((20, 40), (40, 20))
        )
        return Compound([each.build_part() for each in gears])

    return {
        "145 06 015": partial(Worm, 5, 2, 10, 70),
        "245 06 015": partial(WormWheel, 5, 29, 38, 2, 10),
        "145 04 109": partial(Worm, 1, 1, 17, 28),
        "245 04 109": partial(WormWheel, 1, 109, 13, 1, 17),
        "22 30 025": partial(SpurGear, 3, 25, 20, 30, root_fillet=0.75),
        "26 10 100": partial(RackGear, 1, 318, 20, 15, base_height=12.75),
        "helical": partial(HelicalGear, 3, 25, 20, 20, 30, root_fillet=0.75),
        "bevel pair": bevel_pair,
    }, export_step


BUILDERS, EXPORT = {"ours": ours, "peer": peer}[sys.argv[1]]()


def measure(code):
    with TemporaryDirectory() as folder:
        path, start = Path(folder, "part.step"), perf_counter()
        shape = BUILDERS[code]()
        built = perf_counter()
        EXPORT(shape, str(path))
        return {
            "build": built - start,
            "write": perf_counter() - built,
            "size": path.stat().st_size,
        }


with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
    print(json.dumps({code: pool.apply(measure, (code,)) for code in BUILDERS}))
