import json

import gearwright as gw
import pytest
from duties import EXAMPLE, WORM
from hypothesis import given
from hypothesis import strategies as st

CLEAN = """kind = "worm"
name = "Größe"
output_torque = 220.5
input_speed = 1500
ratio = 15
keyway = true
"""
EXPECTED = gw.WormDuty(name="Größe", output_torque=220.5, input_speed=1500, ratio=15, keyway=True)


def read(folder, content, name="duty.toml"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return gw.read_duty(folder / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_toml_and_json_in_any_encoding(tmp_path, encoding):
    assert read(tmp_path, CLEAN.replace("\n", "\r\n").encode(encoding)) == EXPECTED
    stored = json.dumps(EXPECTED.model_dump(), ensure_ascii=False)
    assert read(tmp_path, stored.encode(encoding), "duty.json") == EXPECTED


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("220.5", "220,5"), ("220.5", '"220,5 Nm"'), ("220.5", "0,2205 kNm  # at the drum"),
        ("output_torque", "Output Torque"), ("output_torque", '"Output torque [Nm]"'),
        ("output_torque", "output_torque_Nm"), ("true", "yes"), ("true", "1"), ('"worm"', "Worm"),
        ('"worm"', "“worm”"), ("kind", "[duty]\nkind"), ("1500", '"25 Hz"'),
    ],
)  # fmt: skip
def test_a_duty_as_people_type_it(tmp_path, clean, typed):
    assert read(tmp_path, CLEAN.replace(clean, typed)).model_dump() == pytest.approx(
        EXPECTED.model_dump()
    )


@pytest.mark.parametrize(
    ("clean", "typed", "cause"),
    [
        ("1500", "1,500", "input_speed.*ambiguous"),
        ("output_torque", "torque", "'output_torque'"),
        ("output_torque", "output_torqe", "Did you mean 'output_torque'"),
        ("220.5", "-1", "output_torque.*greater than 0"),
        ("220.5", "nan", "output_torque"),
        ("220.5", "inf", "output_torque"),
        ("220.5", "true", "a number is needed"),
        ("output_torque = 220.5", "", "output_torque is missing"),
        ("ratio = 15", "", "ratio or output_speed"),
        ("ratio = 15", "ratio = 15\nRatio = 20", "twice"),
        ('"worm"', '"wrom"', "Did you mean 'worm'"),
        ("ratio", "mass = 3\nratio", "Unknown key 'mass'"),
        ('"Größe"', '"Größe', "not valid TOML.*line 2"),
        ("220.5", '"220 kg"', "not convertible"),
        ("true", '"maybe"', "neither yes nor no"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, clean, typed, cause):
    with pytest.raises(gw.InputError, match=cause):
        read(tmp_path, CLEAN.replace(clean, typed))


def test_a_result_file_serves_as_its_duty(tmp_path):
    result = gw.select(EXAMPLE)
    assert read(tmp_path, result.model_dump_json(), "result.json") == result.duty


def test_a_file_past_the_limit_is_refused(tmp_path):
    with pytest.raises(gw.InputError, match="limit of 1 MB"):
        read(tmp_path, "#" * 1_000_001)


@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 12),
    st.binary(max_size=8) | st.text("[]{}=\"'\n,.e9", max_size=8).map(str.encode),
)
def test_a_damaged_file_gives_a_duty_or_a_clear_error(tmp_path, place, length, noise):
    data = CLEAN.encode()
    assert_clear(lambda: gw.select(read(tmp_path, data[:place] + noise + data[place + length :])))


JUNK = (
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.text(max_size=6)
    | st.lists(st.integers(), max_size=1)
)


@given(st.sampled_from(sorted(gw.WormDuty.model_fields)), JUNK)
def test_any_value_gives_a_result_or_a_clear_error(key, value):
    assert_clear(lambda: gw.select(WORM | {key: value}))


def assert_clear(action):
    try:
        outcome = action()
    except gw.InputError as error:
        outcome = str(error)
    assert isinstance(outcome, gw.Result) or outcome.endswith((".", "?"))
