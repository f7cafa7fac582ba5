"""A user's own numbers give a right solid or a clear refusal."""

import gearwright as gw
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from measuring import spur_mesh, worm_mesh
from measuring.solids import diameters, placed

MODULES = st.sampled_from([0.3, 1, 2.5, 8, 30])
ANGLES = st.sampled_from([14.5, 20, 25])


def built(record, **numbers):
    """Nothing where it is refused with a dimension and its limit."""
    try:
        part = record(**numbers)
        assembly = gw.build(part)
    except (gw.GeometryError, gw.InputError) as error:
        refusal = str(error)
    else:
        assert all(child.obj.isValid() for child in assembly.children)
        return part, placed(assembly)
    assert any(words in refusal for words in ("must be at", "cannot be ground", "keys are listed"))
    return None, None


@settings(max_examples=20)
@given(
    module=MODULES, starts=st.integers(1, 6), teeth=st.integers(14, 60), quotient=st.floats(6, 18),
    profile_shift=st.floats(-0.6, 0.7), pressure_angle=ANGLES,
    hand=st.sampled_from(["right", "left"]),
    flank_form=st.sampled_from(["ZA", "ZN", "ZI", "ZK", "ZC"]), play=st.floats(0, 0.05),
)  # fmt: skip
def test_a_worm_set(quotient, play, **numbers):
    sizes = {
        "worm_reference_diameter": quotient * numbers["module"],
        "backlash": play * numbers["module"],
    }
    gears, solids = built(gw.WormSet, **numbers, **sizes)
    assert gears is None or worm_mesh.measure(solids["worm"], solids["wheel"], gears).holds


@pytest.mark.parametrize(
    "sizes",
    [
        {"teeth": 12, "starts": 1},
        {"teeth": 12, "starts": 2, "profile_shift": -0.5, "pressure_angle": 14.5},
        {"teeth": 16, "starts": 4, "profile_shift": -0.6},
    ],
    ids=str,
)
def test_a_deeply_undercut_wheel(sizes):
    gears = gw.WormSet(module=2, **sizes)
    solids = placed(gw.build(gears))
    assert worm_mesh.measure(solids["worm"], solids["wheel"], gears).holds


@pytest.mark.parametrize(
    ("flank_form", "module", "starts", "teeth", "diameter"),
    [("ZC", 2.5, 2, 26, 17.5), ("ZN", 2, 4, 20, 14)],
)
def test_a_wheel_whose_undercut_runs_out_near_its_side_face(
    flank_form, module, starts, teeth, diameter
):
    gears = gw.WormSet(
        axial_module=module, starts=starts, teeth=teeth, worm_reference_diameter=diameter,
        profile_shift=-0.1, flank_form=flank_form,
    )  # fmt: skip
    solids = placed(gw.build(gears))
    assert worm_mesh.measure(solids["worm"], solids["wheel"], gears).holds


@settings(max_examples=40)
@given(
    module=MODULES,
    teeth=st.integers(6, 70),
    profile_shift=st.floats(-0.8, 1.2),
    pressure_angle=ANGLES,
    keyway=st.booleans(),
)
def test_a_spur_gear(**numbers):
    gear, solids = built(gw.SpurGear, **numbers)
    assert gear is None or spur_mesh.involute_error(solids["gear"], gear) < 1e-3


@settings(max_examples=40)
@given(
    module=MODULES,
    pitches=st.floats(1, 9),
    size=st.floats(2, 14),
    flat_top=st.sampled_from([None, 0, 0.001, 0.3]),
    pressure_angle=ANGLES,
)
def test_a_rack(module, pitches, size, flat_top, pressure_angle):
    section = {"height": (size - (flat_top or 0)) * module} | (
        {} if flat_top is None else {"diameter": size * module}
    )
    rack, solids = built(
        gw.Rack,
        module=module,
        length=pitches * 3.14159 * module,
        pressure_angle=pressure_angle,
        **section,
    )
    assert rack is None or solids["rack"].BoundingBox().xlen == pytest.approx(rack.length, abs=1e-3)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (
            lambda: gw.SpurGear(module=2, teeth=10, profile_shift=1),
            "tip thickness.*at least 0.1.*pointed",
        ),
        (
            lambda: gw.SpurGear(module=2, teeth=20, bore=36),
            "root diameter is 35 but must be at least",
        ),
        (
            lambda: gw.part("22 30 025").finish(bore=48, keyway=True),
            "hub_diameter.*keyway would break through",
        ),
        (lambda: gw.part("45 06 015").finish(bore=140), "bore is 140 but must be at most 133"),
        (lambda: gw.part("45 06 015").finish(bore=30), "cannot add material"),
        (lambda: gw.part("45 06 015").finish(teeth=30), "teeth is fixed"),
        (lambda: gw.part("45 06 015").finish(bor=45), "Did you mean 'bore'"),
        (lambda: gw.SpurGear(module=1, teeth=401), "teeth.*400"),
        (lambda: gw.Rack(module=5, length=10_001), "length.*10000"),
        (lambda: gw.WormSet(module=1, starts=1, teeth=30, thread_length=700), "200 pitches"),
        (
            lambda: gw.SpurPair(pinion=gw.part("22 30 025"), gear=gw.part("22 20 030")),
            "do not mesh",
        ),
    ],
)
def test_what_is_impossible_is_refused_with_its_limit(make, cause):
    with pytest.raises(gw.GearwrightError, match=cause):
        make()


def test_a_finished_part_has_its_new_sizes_and_says_so():
    gears = gw.part("45 06 015").finish(
        bore="1.75 in", keyway=True, long_step_diameter=35, long_step_length=60, shaft_keyway=True
    )
    assembly = gw.build(gears)
    assert 44.45 in diameters(assembly["wheel_hub"].obj)
    assert {35, 10} <= diameters(assembly["worm"].obj)
    assert assembly["wheel_hub"].metadata["modified"] == "bore, keyway"
    assert (
        assembly["worm"].metadata["modified"]
        == "long_step_diameter, long_step_length, shaft_keyway"
    )
    assert assembly.metadata["bore_mm_origin"] == "given"
