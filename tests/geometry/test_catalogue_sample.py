"""A fixed sample of the sweep, with the sets that are known to be hard."""

import gearwright as gw
import pytest
from duties import AXIS, RACK, SPUR
from measuring.products import OFF_MASSES, check_pair, check_part
from measuring.solids import overlaps

SAMPLE = {
    "45 06 015": "the worked example",
    "45 02 007": "four starts at 30°, shifted",
    "45 04 012": "the lowest profile shift",
    "45 04 109": "a shaft thicker than the thread",
    "45 05 109": "spaces that end before the side faces",
    "45 06 107": "the same",
    "45 07 082": "the same",
    "45 07 107": "the same",
    "CARE 63/5.17": "six starts at 32°",
    "CARE 80/61": "flanks whose faces, once re-read, end a hair inside their surfaces",
    "CMLE 225/43": "left hand, on a flanged hub",
    "CORE 560/8.6": "a rim alone, with its bolt circle",
    "22 10 012": "undercut",
    "24 06 425": "odd teeth and a keyway",
    "07 08 040": "a steel gear",
    "35 50 025": "a round rack whose tips are the bar",
    "36 92 050": "a round rack with flat tips",
    "37 06 025": "a flat rack",
    "80 35 010": "a bush",
    "80 83 030": "a shrink disc",
}


@pytest.mark.parametrize("code", SAMPLE)
def test_it_is_valid_in_its_file_has_its_printed_sizes_and_meshes(code, tmp_path):
    assert abs(check_part(gw.part(code), tmp_path)["mass_error"]) < 0.2 or code in OFF_MASSES


@pytest.mark.parametrize(
    "drive",
    [
        lambda: gw.SpurPair(pinion=gw.part("07 08 020"), gear=gw.part("07 08 040")),
        lambda: gw.SpurPair(pinion=gw.part("22 10 012"), gear=gw.part("22 10 015")),
        lambda: gw.SpurPair(
            pinion=gw.SpurGear(module=2, teeth=13, profile_shift=0.4),
            gear=gw.SpurGear(module=2, teeth=31, profile_shift=0.1),
        ),
        lambda: gw.RackDrive(pinion=gw.part("24 06 425"), racks=(gw.part("37 06 025"),)),
        lambda: gw.RackDrive(
            pinion=gw.part("series 21 m5 z12 soft"), racks=(gw.part("35 50 025"),)
        ),
    ],
)
def test_a_pair_meshes(drive):
    assert check_pair(drive())["penetration"] < 0


@pytest.mark.parametrize(
    "duty",
    [
        SPUR,
        RACK | {"rack_shape": "round"},
        AXIS | {"stroke": 2500},
        AXIS | {"rack_shape": "round", "hand": "left"},
    ],
)
def test_no_part_of_a_drive_overlaps_another(duty):
    assert overlaps(gw.build(gw.select(duty), "envelope", input_angle=500)) == []


def test_an_envelope_is_a_few_analytic_faces_with_the_real_mass():
    envelope, exact = gw.build("45 06 015", "envelope"), gw.build("45 06 015")
    faces = envelope.toCompound().Faces()
    assert len(faces) < 48
    assert {face.geomType() for face in faces} <= {"PLANE", "CYLINDER", "CONE", "TORUS"}
    assert envelope.metadata["mass_kg"] == exact.metadata["mass_kg"] == pytest.approx(9.1, rel=0.1)
