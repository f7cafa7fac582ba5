"""Seeded bevel pairs, planetary sets and herringbone pairs, measured on their solids."""

import math
import random

import cadquery as cq
import gearwright as gw
import numpy as np
import pytest
from drawn import WIDTH
from gearwright.geometry.layout import lay_out
from gearwright.geometry.mass import volume_of
from gearwright.geometry.solids import build_solids
from measuring.solids import placed
from measuring.turning_gaps import Teeth


def bevel(chance):
    teeth = chance.randint(13, 30)
    return gw.BevelPair(
        module=chance.choice([0.5, 1, 2.5, 8]),
        pressure_angle=chance.choice([20, 20, 25, 17.5]),
        shaft_angle=chance.choice([90, 90, 90, 30, 60, 75, 110, 135]),
        system=chance.choice(["standard", "gleason"]),
        pinion={"teeth": teeth},
        gear={"teeth": round(teeth * chance.uniform(0.9, 3.5))},
    )


def planetary(chance):
    module, sun, planet = chance.choice([0.5, 1, 3]), chance.randint(12, 30), chance.randint(14, 28)
    shifted = {"centre_distance": module * ((sun + planet) / 2 + chance.uniform(0, 0.6))}
    helices = {"helix_angle": 12, "herringbone": chance.choice([None, True])}
    more = chance.choice([{}, shifted, helices])
    return gw.PlanetarySet(
        module=module,
        planets=chance.randint(2, 5),
        fixed=chance.choice(["ring", "carrier", "sun"]),
        sun={"teeth": sun},
        planet={"teeth": planet},
        ring={"teeth": sun + 2 * planet + (chance.randint(0, 2) if more is shifted else 0)},
        **more,
    )


def herringbone(chance):
    module, is_ring = chance.choice([0.5, 2, 6]), chance.random() < 0.3
    shared = {"module": module, "helix_angle": chance.uniform(15, 40), "herringbone": True}
    shared["gap"] = chance.choice([None, module])
    mate = {"teeth": chance.randint(40, 55), "internal": True} if is_ring else {"hand": "left"}
    pinion = {"teeth": chance.randint(12, 24), "profile_shift": chance.choice([0, 0.3])}
    return gw.SpurPair(
        pinion=shared | pinion, gear=shared | {"teeth": chance.randint(17, 40)} | mate
    )


def seeded(make, seed):
    """The first that is accepted."""
    chance = random.Random(seed)
    while True:
        try:
            return make(chance)
        except gw.GeometryError:
            continue


@pytest.mark.parametrize("seed", range(3 if WIDTH == 1 else 40))
@pytest.mark.parametrize("make", [bevel, planetary, herringbone])
def test_they_keep_their_allowance_through_a_pitch_and_fail_when_spoilt(make, seed):
    gears = seeded(make, seed)
    bodies = [each for each in lay_out(gears) if each.role != "carrier"]
    solids, module = build_solids(bodies), bodies[0].part.module
    for body in {each.role: each for each in bodies}.values():
        assert solids[body.name].Volume() == pytest.approx(volume_of(body.part, "whole"), rel=1e-3)
    teeth = [Teeth(each, solids[each.name], 1 if seed % 2 else -1) for each in bodies]
    first, *planets, last = teeth
    meshes = [(each, planet) for planet in planets for each in (first, last)] or [(first, last)]
    for one, other in meshes:
        gear, against = one.gear, abs(one.body.spin - other.body.orbit)
        angles = np.linspace(0, 360 / gear.teeth / against, 9)
        allowance = (gear.allowance + other.gear.allowance) / 2
        gap = allowance * math.cos(math.radians(gear.pressure_angle))
        expected = pytest.approx([gap] * 18, abs=module / 500)

        def measured(spoil=None, one=one, other=other, angles=angles):
            return [each for angle in angles for each in one.gaps_to(other, angle, spoil)]

        assert measured() == expected
        assert min(min(other.gaps_to(one, angle)) for angle in angles) > 0.8 * gap
        assert measured(cq.Location((0, 0, 0), (0, 0, 1), 1 / gear.teeth)) != expected
        assert measured(cq.Location((module / 40, module / 40, 0))) != expected


def test_the_carrier_turns_with_its_planets_and_touches_only_their_bores():
    gears = gw.PlanetarySet(module=1, sun={"teeth": 18}, planet={"teeth": 18})
    solids = placed(gw.build(gears, "envelope", input_angle=50))
    carrier = solids.pop("carrier")
    assert [carrier.intersect(each).Volume() for each in solids.values()] == pytest.approx([0] * 5)
    centre = solids["planet"].Center()
    assert math.degrees(math.atan2(-centre.x, centre.y)) == pytest.approx(50 / 4)


@pytest.mark.parametrize("system", ["standard", "gleason"])
def test_a_bevel_flank_is_a_spherical_involute(system):
    pair = gw.BevelPair(module=3, system=system, pinion={"teeth": 20}, gear={"teeth": 40})
    body = lay_out(pair)[0]
    gear, heel = pair.pinion, Teeth(body, build_solids([body])["pinion"], 1)
    pitch, alpha = math.atan(0.5), math.radians(20)
    base, shift = math.asin(math.sin(pitch) * math.cos(alpha)), 0.345 * (system == "gleason")

    def unwound(angle):
        rolled = np.arccos(np.cos(angle) / math.cos(base)) / math.sin(base)
        return rolled - np.arccos(math.tan(base) / np.tan(angle))

    on_flank = heel.levels > pitch - 1.5 / 67
    at_pitch = (math.pi / 2 + 2 * shift * math.tan(alpha) - gear.allowance / 3) / 20
    expected = at_pitch + unwound(pitch) - unwound(heel.levels[on_flank])
    assert 30 * abs(heel.halves[on_flank] - expected).max() < 1e-3


@pytest.mark.parametrize("seed", range(2 * WIDTH))
def test_every_bevel_pair_that_is_accepted_can_be_built(seed):
    def extreme(chance):
        shift = {"profile_shift": chance.uniform(-0.8, 0.8)} if chance.random() < 0.5 else {}
        hub = chance.choice([{}, {"bore": 0}, {"keyway": True}, {"set_screw": 3}])
        return gw.BevelPair(
            module=chance.choice([0.2, 1, 5, 50]),
            pressure_angle=chance.uniform(14, 30),
            shaft_angle=chance.uniform(10, 170),
            system=chance.choice(["standard", "gleason"]),
            pinion={"teeth": chance.randint(8, 12)} | shift,
            gear={"teeth": chance.randint(8, 60)} | hub,
        )

    for repeat in range(1 if WIDTH == 1 else 10):
        bodies = lay_out(seeded(extreme, 10 * seed + repeat))
        volumes = [each.Volume() for each in build_solids(bodies).values()]
        assert volumes == pytest.approx([volume_of(e.part, "whole") for e in bodies], rel=5e-3)
