"""Seeded duties of every kind, for the property tests."""

import math
import random

import gearwright as gw
from hypothesis import assume
from hypothesis import strategies as st


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


def duties(kind, needed, **optional):
    common = {
        "hours_per_day": st.sampled_from([2, 8, 16, 24]),
        "load_shocks": st.sampled_from(["uniform", "medium", "heavy"]),
        "rotation": st.sampled_from(["cw", "ccw", "both"]),
        "estimates": st.booleans(),
        "overhung": st.booleans(),
        "keyway": st.booleans(),
        "bearing_I": st.integers(20, 90), "bearing_II": st.integers(100, 300),
        "bearing_III": st.integers(20, 60), "bearing_IV": st.integers(70, 200),
    }  # fmt: skip
    return st.fixed_dictionaries({"kind": st.just(kind), **needed}, optional=common | optional)


SERVICE = {
    "hand": st.sampled_from(["right", "left"]),
    "oil": st.sampled_from(["synthetic", "mineral"]),
    "load_method": st.sampled_from(["catalog", "balance"]),
    "starts_per_hour": spread(1, 600),
    "ambient_temperature": st.integers(-10, 50),
    "motor_inertia": spread(1, 300),
}
LINEAR = {"mass": spread(2, 1500), "speed": spread(0.1, 2), "acceleration_time": spread(0.2, 3)}
TRACK = {
    "motion": st.just("travel"),
    "stroke": spread(100, 5000),
    "rack_support": st.sampled_from(["hanging", "guided", "free"]),
    "rack_shape": st.sampled_from(["flat", "round"]),
    "force": spread(10, 3000),
    "peak_force": spread(100, 20_000),
}


def outside(side):
    placed = {
        f"{side}_force_distance": st.integers(-400, 400),
        f"{side}_force_angle": st.integers(-180, 180),
        f"{side}_thrust": st.integers(-3000, 3000),
    }
    return st.fixed_dictionaries({f"{side}_force": spread(10, 20_000)}, optional=placed)


def with_any(duties, *extras):
    """Each of the groups of keys is added to about half of the duties."""
    groups = [st.one_of(st.just({}), extra) for extra in extras]
    return st.builds(lambda *parts: {k: v for p in parts for k, v in p.items()}, duties, *groups)


WORMS = duties(
    "worm",
    {"output_torque": spread(5, 60_000), "input_speed": spread(20, 3000), "ratio": spread(5, 80)},
    **SERVICE,
)
RACKS = duties("rack", LINEAR, **TRACK)
AXES = duties("axis", LINEAR | {"input_speed": spread(700, 3000)}, **TRACK, **SERVICE)
SPURS = duties(
    "spur",
    {"input_torque": spread(0.1, 60), "input_speed": spread(20, 2500), "ratio": spread(0.5, 4)},
    material=st.sampled_from(["steel", "hardened", "plastic"]),
)
ANY = st.one_of(WORMS, RACKS, AXES, SPURS)
PULLED = st.one_of(
    with_any(WORMS | SPURS, outside("input"), outside("output")), with_any(AXES, outside("input"))
)
_PLACING = ("overhung", "bearing_I", "bearing_II", "bearing_III", "bearing_IV", "load_method")


def on_shafts(duty):
    """A worm is never overhung, and the designer places the bearings."""
    kept = ("overhung",) * (duty["kind"] in ("rack", "spur"))
    free = {k: v for k, v in duty.items() if k not in _PLACING or k in kept}
    return {k: v for k, v in free.items() if not k.endswith("_distance")} | {"scope": "shafts"}


HOUSED = (WORMS | AXES).map(lambda duty: on_shafts(duty) | {"scope": "gearbox"})
MOUNTED = (ANY | PULLED).map(on_shafts) | HOUSED


def selected(duty):
    found = gw.select(duty).selected
    assume(found)
    return found


def size(candidate):
    values = candidate.values
    return values.get("centre_distance_mm") or (values["pinion_module_mm"], values["pinion_teeth"])


def is_held_back(candidate):
    return any("margin is inside" in hazard for hazard in candidate.hazards)


def own_worm_sets(count):
    """Over the whole allowed range. Sizes that do not fit together are drawn again."""
    dice = random.Random(7)
    while count:
        module = round(10 ** dice.uniform(-0.7, 1.7), 2)
        sizes = {"module": module, "starts": dice.choice([1, 1, 2, 3, 4, 6, 8, 12])}
        sizes |= {"teeth": round(12 * (400 / 12) ** dice.random() ** 2)}
        sizes |= {"worm_reference_diameter": round(module * dice.uniform(5, 25), 2)}
        sizes |= {"profile_shift": round(dice.uniform(-1, 1), 2)}
        sizes |= {"pressure_angle": dice.choice([14, 14.5, 20, 25, 30])}
        sizes |= {"flank_form": dice.choice(["ZA", "ZN", "ZI", "ZK", "ZC"])}
        try:
            gears = gw.WormSet(**sizes, hand=dice.choice(["right", "left"]), name=str(sizes))
        except gw.GeometryError:
            continue
        count -= 1
        yield gears
