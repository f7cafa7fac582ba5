"""Duties and places that many tests share."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
FIXTURES = ROOT / "tests" / "fixtures"
EXAMPLE = EXAMPLES / "atlanta-newer.toml"

WORM = {"kind": "worm", "output_torque": 220, "input_speed": 1500, "output_speed": 100}
RACK = {"kind": "rack", "mass": 100, "speed": 0.5, "acceleration_time": 0.3}
AXIS = RACK | {"kind": "axis", "input_speed": 1500}
SPUR = {"kind": "spur", "input_torque": 22, "input_speed": 750, "ratio": 2}

AWKWARD_NAME = """=Größe <b>63</b> & "O'Neil" \\X2\\ δοκιμή"""

CONVEYOR = EXAMPLES / "conveyor.toml"
WIDER_BELT = {"output_torque": 416, "peak_torque": 910, "output_force": 5850}
