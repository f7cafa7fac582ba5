"""A kind of stage that Gearwright does not know, added in this one file: a toothed belt.

Two of them make a train whose middle shaft carries two pulleys.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import gearwright as gw
import pytest
from gearwright.base.frames import Frame
from gearwright.base.model import Model
from gearwright.catalogs.catalog import open_catalog
from gearwright.export.report.page import report_bytes
from gearwright.export.scene import Scene
from gearwright.export.subject import Subject
from gearwright.geometry.bodies import Body
from gearwright.geometry.layout import bodies_of
from gearwright.records.bill import line_for, lines_of
from gearwright.records.stages import PlacedStage, stages_of
from gearwright.selection.formulas import Values, vector
from gearwright.selection.geared import GearedTrial
from gearwright.selection.mounted import mounted
from gearwright.selection.specification import specify
from gearwright.selection.train.series import SharedShaft
from gearwright.selection.train.spectrum import Torque
from gearwright.selection.train.stage import Case, Gear, GearLoad, Mesh, Power, Room, Speeds
from gearwright.selection.train.statics import Force
from gearwright.selection.trial import worked_out
from measuring.beams import deflection, reactions
from measuring.mounted import check_mounted

CENTRES, APART = 220, 60  # mm, between two shafts and between the pulleys on the middle one
PULL = 1.5  # on each shaft, in forces that the belt transmits


class Belt(Model):
    """The driven pulley turns about Z, and the driving one lies on its -Y side."""

    driver: gw.SpurGear
    driven: gw.SpurGear


class TwoBelts(Model):
    kind: Literal["belts"] = "belts"
    first: Belt
    second: Belt
    designation: str = "Two belts"
    description: str = "Two toothed belts"


@lines_of.register
def _(belt: Belt):
    return [line_for("driver", belt.driver), line_for("driven", belt.driven)]


@bodies_of.register
def _(belt: Belt, stage):
    return [
        Body("driver", "driver", belt.driver, position=(0, -CENTRES, 0), spin=1),
        Body("driven", "driven", belt.driven, spin=belt.driver.teeth / belt.driven.teeth),
    ]


@stages_of.register
def _(drive: TwoBelts):
    spin = drive.first.driver.teeth / drive.first.driven.teeth
    second = PlacedStage(drive.second, "stage_2", Frame((0, CENTRES, APART)), spin)
    return [PlacedStage(drive.first), second]


class BeltLoad(Values):
    required_torque_Nm: float
    belt_force_N: float
    belt_rating_N: float


class BeltStage(NamedTuple):
    belt: Belt
    turn: int = 1

    def enter_speeds(self, s, speed):
        speeds = s.new(Speeds)
        speeds.input_speed_rpm = s.given(speed)
        speeds.ratio = s.derived(self.belt.driven.teeth / self.belt.driver.teeth)
        speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
        return speeds

    def rate(self, s, loads, required):
        s.method, speeds, found = (
            "A made-up method",
            self.enter_speeds(s, loads.speed),
            s.new(BeltLoad),
        )
        found.required_torque_Nm = s.given(loads.load)
        found.belt_force_N = 2000 * found.required_torque_Nm / self.belt.driver.reference_diameter
        found.belt_rating_N = s.printed(4000)
        s.check_teeth("belt_force", found.belt_force_N, found.belt_rating_N)
        s.limit_peak("belt", found.belt_rating_N * self.belt.driver.reference_diameter / 2000)
        loads = loads.with_running("input_torque", found.required_torque_Nm, speeds.input_speed_rpm)
        return BeltMesh(s, loads, required, self.belt, speeds, found.belt_force_N)


class BeltMesh(Mesh):
    def __init__(self, s, loads, required, belt, speeds, force):
        super().__init__(s, loads, required)
        self.belt, self.speeds, self.force, self.ratio = belt, speeds, force, speeds.ratio

    @property
    def parts(self):
        return self.belt

    @property
    def gears(self):
        driver = Gear("driver", self.belt.driver, usual_distances=(30, 50), end_side=-1)
        return driver, Gear("driven", self.belt.driven, usual_distances=(30, 50))

    def enter_power(self):
        torque = self.loads.load
        power = torque * self.loads.speed / 9550
        return Power(power, power, 1, Torque(torque), torque * self.ratio, self.ratio)

    def enter_forces(self):
        towards, cases = Force(0, vector(0, PULL * self.force)), [Case(1)]
        back, driven = Force(0, -towards.across), Torque(self.power.output_torque)
        return (
            GearLoad(
                self.speeds.input_speed_rpm, self.power.input_torque, cases, lambda _: towards
            ),
            GearLoad(self.speeds.output_speed_rpm, driven, cases, lambda _: back),
        )

    def room(self, member, neighbour):
        return Room(clearance=lambda _diameter, _side: 20, reach=15)

    def finished(self, hubs):
        return Belt(driver=hubs[0], driven=hubs[1])


@dataclass(frozen=True)
class BeltTrial(GearedTrial):
    drive: TwoBelts

    @property
    def stages(self):
        return BeltStage(self.drive.first), BeltStage(self.drive.second)

    @property
    def joints(self):
        return [SharedShaft(APART)]

    def record(self, s, shafts):
        return lambda belts: TwoBelts(first=belts[0], second=belts[1])


def pulley(teeth):
    return gw.SpurGear(module=3, teeth=teeth, face_width=30, length=40, hub_diameter=2.2 * teeth)


def result_of(**keys):
    duty = gw.read_duty({"kind": "spur", "input_torque": 30, "input_speed": 900, "ratio": 6} | keys)
    belts = TwoBelts(
        first=Belt(driver=pulley(24), driven=pulley(72)),
        second=Belt(driver=pulley(32), driven=pulley(64)),
    )
    trial = BeltTrial(duty, specify(duty, open_catalog()), belts)
    return gw.Result(
        duty=duty, selected=worked_out(next(mounted([trial])) if duty.has_shafts else trial)
    )


ON_THE_MIDDLE_SHAFT = [(0, -PULL * 2000 * 30 / 72), (APART, PULL * 2000 * 90 / 96)]


@pytest.mark.parametrize("scope", ["gears", "shafts"])
def test_it_gets_the_bearing_loads_of_sympys_beam(scope):
    chosen = result_of(
        scope=scope, rotation="ccw", output_force=800, output_force_angle=90
    ).selected
    values, (_, middle, last) = chosen.values, chosen.train
    assert [list(each.bearings) for each in chosen.train] == [
        ["I", "II"],
        ["III", "IV"],
        ["V", "VI"],
    ]
    assert values["overall_ratio"] == pytest.approx(6)
    outside = (values["output_force_distance_mm"], 800)
    for shaft, forces in ((middle, ON_THE_MIDDLE_SHAFT), (last, [(0, -PULL * 1875), outside])):
        expected = reactions(list(shaft.bearings.values()), forces)
        assert [values[f"bearing_{name}_y_N"] for name in shaft.bearings] == pytest.approx(expected)


def test_the_first_belt_limits_the_peak_of_the_second():
    values = result_of().selected.values
    assert values["stage_2_first_set_peak_Nm"] == pytest.approx(4000 * 72 / 2000 * 3)
    assert values["stage_2_permissible_peak_torque_Nm"] == pytest.approx(4000 * 96 / 2000)


def test_its_shafts_are_designed_and_can_be_put_together():
    result = result_of(scope="shafts", bearing_type="deep-groove")
    check_mounted(result)
    values, middle = result.selected.values, result.selected.drive.lines[1].shaft
    for name in ("driven_key", "stage_2_driver_key"):  # each carries the middle shaft's torque
        assert values[f"{name}_demand_Nm"] == pytest.approx(90)
    supports = list(result.selected.train[1].bearings.values())
    sizes = middle.faces, [step.diameter for step in middle.steps]
    sags = [deflection(supports, ON_THE_MIDDLE_SHAFT, *sizes, z) for z in (0, APART)]
    assert values["driven_shaft_deflection_mm"] == pytest.approx(max(map(abs, sags)))
    bearing = gw.part(next(e.code for e in result.selected.parts if e.role == "bearing_IV"))
    hours = (1000 * bearing.dynamic_rating / abs(reactions(supports, ON_THE_MIDDLE_SHAFT)[1])) ** 3
    assert values["bearing_IV_life_h"] == pytest.approx(hours * 1e6 / (60 * 300))


def test_it_gets_a_report_with_its_parts_and_formulas():
    result = result_of(scope="shafts")
    page = report_bytes(result, Scene(Subject.of(result)), None).decode()
    assert "A made-up method" in page
    assert page.count("mm from the mesh</text>") == 3  # a diagram for each shaft
    assert "stage_2_belt_force_N" in page
    assert "bearing_VI_life_h" in page
    assert result.selected.values["stage_2_belt_force_N"] == pytest.approx(2000 * 90 / 96)
