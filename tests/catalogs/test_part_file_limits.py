"""Zero, the least and the greatest of every number in a part file give a record or a refusal."""

import copy

import gearwright as gw
import pytest
from gearwright.catalogs.part_files import make_part
from gearwright.reading.fields import units
from gearwright.records.toothed import Sizes

WORM = {"kind": "worm", "module": 2, "starts": 2, "teeth": 30}
GEAR = {"kind": "spur", "module": 2, "teeth": 24}
RACK = {"kind": "rack", "module": 2, "length": 100}
PAIR = {"kind": "spur-pair", "module": 2, "pinion": {"teeth": 18}, "gear": {"teeth": 50}}
PARTS = {
    "worm": WORM,
    "worm at a distance": WORM | {"centre_distance": 40},
    "worm with both sizes": WORM | {"centre_distance": 40, "worm_reference_diameter": 19},
    "bored axial worm": WORM | {"module": None, "axial_module": 2, "worm_bore": 6},
    "keyed worm": WORM | {"keyway": True, "shaft_keyway": True, "joint_diameter": 45},
    "gear": GEAR,
    "keyed helical gear": GEAR | {"helix_angle": 20, "keyway": True, "hub_diameter": 35},
    "internal gear": GEAR | {"teeth": 50, "internal": True},
    "rack": RACK,
    "round rack": RACK | {"shape": "round"},
    "pair": PAIR,
    "pair at a distance": PAIR | {"centre_distance": 69},
    "internal pair": PAIR | {"gear": {"teeth": 50, "internal": True}},
    "internal pair at a distance": PAIR
    | {"centre_distance": 32.2, "gear": {"teeth": 50, "internal": True}},
    "rack drive": {
        "kind": "rack-drive",
        "module": 2,
        "pinion": {"teeth": 18},
        "rack": {"length": 100},
    },
}
RECORDS = {"worm": gw.WormSet, "rack": gw.Rack}
BESIDE_THE_FIELDS = {
    "tip_diameter": (0.001, 100_000),
    "centre_distance": (0.001, 100_000),
    "profile_shift": (-1, 1),
}


def limits(record):
    """The least and greatest value of each numeric key. An open end counts as a far one."""
    found = dict(BESIDE_THE_FIELDS)
    for model in (Sizes, record):
        schema = model.model_json_schema()["properties"]
        for key in units(model):
            number = schema[key].get("anyOf", [schema[key]])[0]
            least = number.get("minimum", number.get("exclusiveMinimum", -1e300) + 1e-300)
            found[key] = least, number.get("maximum", 1e300)
    return found


def variants(part):
    """The part with one key changed, above the tables or in one of them."""
    for table in (None, *(key for key in part if isinstance(part[key], dict))):
        for key, ends in limits(RECORDS.get(table or part["kind"], gw.SpurGear)).items():
            for value in (0, *ends):
                changed = copy.deepcopy(part)
                if key == "module" or key in Sizes.model_fields:
                    changed |= {"module": None, "axial_module": None}
                (changed[table] if table else changed)[key] = value
                yield {name: each for name, each in changed.items() if each is not None}


@pytest.mark.parametrize("part", PARTS.values(), ids=PARTS)
def test_each_number_at_its_limits(part):
    assert make_part(part).kind == part["kind"]
    records = refusals = 0
    for keys in variants(part):
        try:
            record = make_part(keys)
            for each in (getattr(record, role, record) for role in ("pinion", "gear", "rack")):
                assert not hasattr(each, "dimensions") or each.dimensions()
            records += 1
        except gw.GearwrightError:
            refusals += 1
        except Exception as error:
            error.add_note(str(keys))
            raise
    assert min(records, refusals) > 10


def test_a_worm_set_with_a_stated_mass_builds():
    assert gw.build(make_part(WORM | {"mass": 1.5}), "envelope").metadata["ratio"] == 15
