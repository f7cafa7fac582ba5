"""Duties of every kind and scope, each drawn from its seed."""

import math
import os
import random

import gearwright as gw

# `make sweep` draws this many times as many.
WIDTH = int(os.environ.get("GEARWRIGHT_SWEEP_WIDTH", "1"))
DOUBLED = min(WIDTH, 2)  # for the properties whose examples are costly
KINDS = ("worm", "axis", "rack", "spur")
SCOPES = {"worm": ("gears", "shafts", "gearbox"), "rack": ("gears", "shafts")}
SCOPES |= {"axis": SCOPES["worm"], "spur": SCOPES["rack"]}
EVERY = [(kind, scope) for kind in KINDS for scope in SCOPES[kind]]
LOADS = {"worm": "output_torque", "axis": "mass", "rack": "mass", "spur": "input_torque"}


class Dice(random.Random):
    def spread(self, low, high):
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def some(self, share, **choices):
        """Each key in that share of the duties, with one of its values."""
        return {
            key: self.choice(values) for key, values in choices.items() if self.random() < share
        }


def seeds(count, *name):
    return [Dice(f"{name} {number}") for number in range(count * WIDTH)]


def plain_worm(dice):
    duty = {"kind": "worm", "output_torque": dice.spread(10, 5000)}
    duty |= {"input_speed": dice.choice([720, 950, 1450, 2900])}
    return duty | {"ratio": dice.choice([7, 10, 15, 20, 30, 40, 50, 60])}


def duty_of(dice, kind, scope):
    """An ordinary job, with a few of the keys that make it harder."""
    duty = {"kind": kind, "scope": scope}
    duty |= dice.some(0.25, hours_per_day=[2, 16, 24], load_shocks=["medium", "heavy"])
    duty |= dice.some(0.15, safety=[1, 1.5, 2], keyway=[True], rotation=["cw", "ccw"])
    if kind == "worm":
        duty |= plain_worm(dice) | {"output_torque": dice.spread(5, 2000)}
        duty |= dice.some(0.1, load_inertia=[100, 5000], input_force=[200], input_thrust=[-300])
    elif kind == "spur":
        duty |= {"input_torque": dice.spread(0.2, 20), "input_speed": dice.spread(50, 1500)}
        duty |= {"ratio": dice.choice([1, 1.5, 2, 3])} | dice.some(0.2, material=["plastic"])
    else:
        duty |= {"mass": dice.spread(3, 250), "speed": dice.spread(0.15, 1.5)}
        duty |= {"acceleration_time": dice.spread(0.3, 2)}
        duty |= dice.some(0.3, motion=["travel"], rack_shape=["flat", "round"], stroke=[300, 700])
    if kind == "axis":
        duty |= {"input_speed": dice.choice([950, 1450, 2900])}
    if kind in ("worm", "axis"):
        duty |= dice.some(0.2, catalog=["atlanta", "cavex"], starts_per_hour=[5, 100])
        duty |= dice.some(0.15, reversing_load=[True], duty_cycle=[40], oil=["mineral"])
    if kind in ("worm", "spur"):
        duty |= dice.some(0.2, output_force=[100, 1000], output_weight=[500], output_thrust=[300])
    if kind in ("rack", "spur"):
        duty |= dice.some(0.2, overhung=[True])
    if scope == "gearbox":
        duty |= dice.some(0.3, worm_position=["above", "beside"], fan=[True], motor_flange=[True])
    return duty


def own_worm_duty(dice):
    """From slender worms to stout ones, at a load near what the teeth carry."""
    while True:
        module = dice.spread(1, 10)
        sizes = {"axial_module": module, "starts": dice.choice([1, 2, 4])}
        sizes |= {"teeth": dice.randint(26, 70)}
        sizes |= {"worm_reference_diameter": round(module * dice.uniform(6, 13), 1)}
        duty = {"kind": "worm", "output_torque": 1, "input_speed": dice.spread(100, 1500)}
        duty |= dice.some(0.3, reversing_load=[True], load_shocks=["medium"], life_hours=[500])
        try:
            duty |= {"part": gw.WormSet(**sizes)}
            carried = gw.select(duty).selected.values["permissible_torque_Nm"]
        except gw.GeometryError:
            continue
        return duty | {"output_torque": carried * dice.uniform(0.1, 0.9)}


def choices(count, kind, scope):
    """The duties for which something passes, each with its choice."""
    for dice in seeds(count, kind, scope):
        duty = duty_of(dice, kind, scope)
        if found := gw.select(duty).selected:
            yield duty, found
