"""`check` keeps every part, and `revise` every part that it can."""

import gzip

import gearwright as gw
import pytest
from drawn import EVERY, LOADS, choices
from duties import AXIS, CONVEYOR, FIXTURES, RACK, WIDER_BELT, WORM


def as_stored(duty, found):
    result = gw.Result(duty=gw.read_duty(duty), selected=found)
    return gw.Result.model_validate_json(result.model_dump_json())


def codes(result):
    return {each.role: each.code or each.description for each in result.selected.parts}


@pytest.fixture(scope="module")
def conveyor(tmp_path_factory):
    """examples/conveyor.toml, as version 0.2 designed it."""
    path = tmp_path_factory.mktemp("built") / "result.json"
    path.write_bytes(gzip.decompress((FIXTURES / "conveyor-as-built.json.gz").read_bytes()))
    return gw.read_result(path)


def test_the_built_conveyor_fails_by_its_key_and_its_bearing(conveyor):
    checked = gw.check(conveyor, **WIDER_BELT)
    failures = {each.name: each.capacity for each in checked.selected.failures}
    assert checked.selected.drive == conveyor.selected.drive
    assert failures["output_key"] == pytest.approx(798, abs=0.5)
    # A roller bearing's life falls with the power 10/3 of its load.
    life = conveyor.selected.values["bearing_I_life_h"] / 1.3 ** (10 / 3)
    assert failures["bearing_I_life"] == pytest.approx(life) == pytest.approx(8600, abs=50)


def test_its_revision_keeps_the_worm_set_the_output_end_and_the_wheels_bearings(conveyor):
    revised = gw.revise(conveyor, **WIDER_BELT)
    assert revised.passed
    assert gw.check(revised).passed
    old, new = codes(conveyor), codes(revised)
    for role in ("worm", "bearing_III", "bearing_IV", "seal_output"):
        assert new[role] == old[role]
    end = revised.selected.drive.lines[1].shaft.steps[-1]
    assert (end.diameter, end.keys) == (48, 2)


@pytest.mark.parametrize("peak", [750, 800, 910])
def test_a_higher_peak_alone_keeps_the_housing_and_every_bearing(peak):
    built = gw.select(CONVEYOR)
    old, new = built.selected.drive, gw.revise(built, peak_torque=peak).selected.drive
    assert new != old
    assert new.covers == old.covers
    assert [line.bearings for line in new.lines] == [line.bearings for line in old.lines]


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_seeded_drives_keep_their_values_and_under_less_load_their_parts(kind, scope):
    found = list(choices(23, kind, scope))
    assert len(found) >= 15
    for duty, choice in found:
        stored, load = as_stored(duty, choice), LOADS[kind]
        checked = gw.check(stored).selected
        assert checked.values == pytest.approx(choice.values, rel=1e-9, abs=1e-9), duty
        assert [each.name for each in checked.checks] == [each.name for each in choice.checks]
        lighter = gw.revise(stored, **{load: 0.8 * duty[load]})
        assert (lighter.passed, lighter.selected.drive) == (True, stored.selected.drive), duty


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_a_revision_for_more_load_passes_wherever_a_new_design_does(kind, scope):
    for duty, choice in choices(4, kind, scope):
        more = {LOADS[kind]: 1.5 * duty[LOADS[kind]]}
        revised = gw.revise(as_stored(duty, choice), **more)
        if revised.passed:
            values = gw.check(revised).selected.values
            assert values == pytest.approx(revised.selected.values, rel=1e-9, abs=1e-9), duty
        else:
            assert not gw.select(duty | more).passed, duty


@pytest.mark.parametrize(
    ("duty", "change"),
    [
        (WORM, {"scope": "shafts"}),
        (WORM, {"part": "45 07 015"}),
        (WORM | {"keyway": True}, {"bore": 45}),
        (WORM | {"scope": "gearbox"}, {"worm_position": "above"}),
        (AXIS | {"scope": "shafts"}, {"shaft_material": "42CrMo4"}),
    ],
)
def test_check_refuses_a_change_that_needs_other_parts_and_revise_makes_it(duty, change):
    stored, (key,) = gw.select(duty), change
    with pytest.raises(gw.InputError, match=f"{key} needs other parts.*revise"):
        gw.check(stored, **change)
    assert gw.revise(stored, **change).selected.drive != stored.selected.drive


def test_the_built_racks_are_too_short_for_a_longer_stroke():
    stored = gw.select(RACK | {"motion": "travel", "stroke": 800})
    checked = gw.check(stored, stroke=3000)
    assert checked.selected.drive == stored.selected.drive
    assert [each.name for each in checked.selected.failures] == ["rack_length"]
    assert gw.revise(stored, stroke=3000).selected.drive.length > 3000


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("format-*/*.json")), ids=lambda p: p.stem)
def test_a_result_of_an_earlier_version_is_checked_with_its_own_parts(path):
    assert gw.check(path).selected.drive == gw.read_result(path).selected.drive
    assert gw.revise(path).passed


def test_a_design_for_which_nothing_fitted_has_no_parts_to_check():
    with pytest.raises(gw.InputError, match="no parts"):
        gw.check(gw.select(WORM | {"output_torque": 1e7}))
