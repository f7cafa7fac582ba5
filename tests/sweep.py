"""The checks of measuring/products.py over the whole catalogue: `sweep.py [FAMILY…]`."""

import json
import random
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from itertools import groupby, product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import gearwright as gw
from gearwright.catalogs.catalog import open_catalog
from gearwright.catalogs.tables import table
from gearwright.selection.rack.ratings import options
from measuring import worm_mesh
from measuring.gearbox import check_gearbox
from measuring.mounted import at_table_torque, check_mounted, in_a_gearbox
from measuring.products import OFF_MASSES, check_pair, check_part, check_sheets
from measuring.solids import overlaps, placed
from seeded import own_worm_sets

LIMITED = ("penetration", "unevenness", "widest_gap", "involute_error", "oil_error", "area_error")
LIMITED += ("size_error", "total_mass_error")
NAMING = (
    "part",
    "worm_position",
    "output",
    "mounting",
    "output_side",
    "motor_flange",
    "motor_shaft",
)


def cases():
    catalog = open_catalog()
    yield from (("ATLANTA worm sets", gears) for gears in catalog.atlanta_worms)
    for index, each in enumerate(catalog.cavex.values()):
        yield "CAVEX right hand", each.standard
        yield (
            "CAVEX left hand",
            each.variant(each.bodies[-1 - index % 2 * (len(each.bodies) > 2)], "left"),
        )
    yield from ((f"{rack.shape} racks", rack) for rack in catalog.racks)
    yield from (("spur gears", gear) for gear in catalog.spur_gears)
    yield from (("bushes", bush) for bush in catalog.guide_bushes)
    yield from (("shrink discs", disc) for disc in catalog.shrink_discs)
    for gear in catalog.spur_gears:
        mates = [each for each in catalog.spur_gears if each.module == gear.module]
        yield "spur pairs", gw.SpurPair(pinion=min(mates, key=lambda each: each.teeth), gear=gear)
    profiles = {}
    for option in options(catalog):
        profiles.setdefault(option.rack, []).append(option.pinion)
    for rack, pinions in profiles.items():
        for pinion in (pinions[0], pinions[-1]):
            piece = rack.finish(length=min(rack.length, 24 * rack.pitch))
            yield "rack pairs", gw.RackDrive(pinion=pinion, racks=(piece,))
    for mass in (5, 20, 80, 300, 900):
        for shape in ("flat", "round"):
            for kind, motor in (("rack", {}), ("axis", {"input_speed": 1500})):
                duty = {"kind": kind, "mass": mass, "speed": 0.5, "acceleration_time": 0.3}
                result = gw.select(duty | motor | {"rack_shape": shape, "stroke": 600})
                yield from [("selected drives", result)] * result.passed
    yield from (("own worm sets", gears) for gears in own_worm_sets(40))
    for gears in gw.parts("worm", "atlanta") + gw.parts("worm", "cavex"):
        yield "worm sets on shafts", at_table_torque(gears)
    for catalog_name in ("atlanta", "cavex"):
        for _, alike in groupby(
            gw.parts("worm", catalog_name), lambda gears: gears.centre_distance
        ):
            sets = list(alike)
            for share, position in ((0.2, "below"), (0.55, "above"), (0.9, "beside")):
                yield "gearboxes", in_a_gearbox(sets[int(share * len(sets))], position)
    yield from (("outfitted gearboxes", duty) for duty in every_outfit())
    yield from (("servo, B14 and NEMA gearboxes", duty) for duty in own_motors())
    yield from (("seeded drives on shafts", duty) for duty in seeded_on_shafts())
    yield from (
        ("standard parts", p) for kind in ("bearing", "nut", "seal") for p in gw.parts(kind)
    )


def every_outfit():
    """Each output on each mounting, in each position, at three sizes, with and without motor."""
    outfits = [
        (output, mounting)
        for output in ("solid", "double", "hollow")
        for mounting in ("feet", "flange")
    ]
    sizes = (("45 04 020", 0.25), ("CMRE 140/32", 0.3), ("CMRE 355/37", 0.15))
    cases = product(sizes, ("below", "above", "beside"), [*outfits, ("hollow", "torque-arm")])
    for index, ((code, share), position, (output, mounting)) in enumerate(cases):
        keys = {"output": output, "mounting": mounting, "input_speed": 1450}
        keys |= {"output_side": ("positive", "negative")[index % 2], "motor_flange": index % 3 > 0}
        yield in_a_gearbox(gw.part(code), position, share, **keys)


def own_motors():
    """Each listed flange, on a set that suits its shaft."""
    for index, row in enumerate(table("motor_flanges")):
        keys = {f"motor_{name}": row[f"{name}_mm"] for name in ("shaft", "spigot", "bolt_circle")}
        code = (
            "45 02 020"
            if row["shaft_mm"] < 15
            else "CARE 80/19.5"
            if row["shaft_mm"] < 30
            else "CMRE 140/32"
        )
        position = ("below", "above", "beside")[index % 3]
        yield in_a_gearbox(gw.part(code), position, 0.1, motor_flange=True, **keys)


def seeded_on_shafts():
    dice = random.Random(1)
    for _ in range(20):
        moved = {
            "mass": round(10 ** dice.uniform(0.7, 3)),
            "speed": round(dice.uniform(0.1, 1.5), 2),
        }
        moved |= {"acceleration_time": 0.5, "rack_shape": dice.choice(["flat", "round"])}
        common = {"scope": "shafts", "load_shocks": dice.choice(["uniform", "medium"])}
        overhung = {"overhung": dice.random() < 0.4}
        yield (
            common
            | moved
            | {"kind": "axis", "input_speed": 1450, "rack_angle": dice.choice([None, 90, 200])}
        )
        yield common | moved | overhung | {"kind": "rack"}
        spur = {"input_torque": round(10 ** dice.uniform(-0.5, 1.5), 2), "input_speed": 700}
        spur |= {
            "ratio": dice.choice([1, 1.5, 2]),
            "material": dice.choice(["steel", "steel", "plastic"]),
        }
        yield common | spur | overhung | {"kind": "spur"}


def check_duty(family, duty):
    """A duty that is not met has nothing to measure, and says why."""
    result = gw.select(duty)
    if not result.passed:
        print(f"Not met: {result}", flush=True)
        return {"unmet": 1}
    if family.endswith("gearboxes"):
        with TemporaryDirectory() as folder:
            return check_gearbox(result, Path(folder))
    check_mounted(result)
    return {"sheets": len(check_sheets(result))} if family.startswith("seeded") else {}


def check_own(gears):
    """One that is refused with a limit has nothing to measure."""
    try:
        solids = placed(gw.build(gears))
    except gw.GeometryError as error:
        if "must be at" not in str(error):
            raise
        return {"unmet": 1}
    mesh = worm_mesh.measure(solids["worm"], solids["wheel"], gears)
    assert mesh.holds, mesh
    return mesh._asdict()


def check(case):
    family, source = case
    if isinstance(source, dict):
        name = (
            " ".join(str(source.get(key, "")) for key in NAMING)
            if "part" in source
            else str(source)
        )
    else:
        name = source.selected.code if family == "selected drives" else source.designation
    try:
        if isinstance(source, dict):
            return family, name, check_duty(family, source)
        if family == "own worm sets":
            return family, name, check_own(source)
        if family == "standard parts":
            return family, name, {"solids": len(gw.build(source).children)}
        if family == "selected drives":
            assert overlaps(gw.build(source, "envelope", input_angle=200)) == []
            return family, name, {"sheets": len(check_sheets(source))}
        if family.endswith("pairs"):
            return family, name, check_pair(source)
        with TemporaryDirectory() as folder:
            figures = check_part(source, Path(folder))
        return family, name, figures | {"sheets": len(check_sheets(source))}
    except Exception:  # one fault must not hide the others
        print(f"{name}\n{traceback.format_exc(-2)}", flush=True)
        return family, name, {"failed": 1}


def report(family, rows):
    """Prints the family's line, and returns how many of its checks failed."""
    failed = sum("failed" in figures for _, figures in rows)
    worst = {key: [f[key] for _, f in rows if key in f] for key in LIMITED}
    line = [f"{len(rows)} checked"] + [
        f"{key} {max(each):.5f}" for key, each in worst.items() if each
    ]
    if unmet := sum("unmet" in figures for _, figures in rows):
        line.append(f"{unmet} not met")
    if masses := [(name, f["mass_error"]) for name, f in rows if "mass_error" in f]:
        middle = median(abs(error) for _, error in masses)
        far = {name: f"{error:+.0%}" for name, error in masses if abs(error) > 0.2}
        line.append(f"mass median {middle:.1%}, past 20 %: {far or 'none'}")
        failed += (middle >= 0.1) + sum(not name.startswith(OFF_MASSES) for name in far)
    print(f"{family}: {', '.join(line)}")
    return failed


def main(wanted):
    chosen = [case for case in cases() if not wanted or any(word in case[0] for word in wanted)]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(check, chosen))
    Path("out").mkdir(exist_ok=True)
    Path("out/sweep.json").write_text(json.dumps(results, indent=1))
    families = {}
    for family, name, figures in results:
        families.setdefault(family, []).append((name, figures))
    failed = sum(report(*each) for each in families.items())
    print(f"{len(results) - failed} passed, {failed} failed")
    return failed > 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
