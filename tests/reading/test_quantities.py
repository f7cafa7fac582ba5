import math

import pytest
from gearwright.reading.quantities import parse_quantity
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,5 m/s", "m/s", 1.5), ("30 m/min", "m/s", 0.5), ("162 lbf*ft", "N·m", 162 * 1.3558179),
        ("1,5 kNm", "N·m", 1500), ("220 Nm", "N·m", 220), ("1 500", "rpm", 1500),
        ("1'500 1/min", "rpm", 1500), ("25 Hz", "rpm", 1500), ("1.500,5", "rpm", 1500.5),
        ("100 rad/s", "rpm", 3000 / math.pi), ("104 °F", "°C", 40), ("−10", "°C", -10),
        ("2 in", "mm", 50.8), ("0,125", "", 0.125), ("1.5e3", "rpm", 1500), ("0.3 t", "kg", 300),
    ],
)  # fmt: skip
def test_a_quantity_as_people_type_it(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500", "ambiguous"),
        ("1.500", "ambiguous"),
        ("5 kg", "not convertible"),
        ("nan", "not a number"),
        ("1,2,3", "not a number"),
    ],
)
def test_what_is_unclear_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_quantity(text, "rpm")


@given(
    st.text("0123456789.,e+- */^Nmkgsin°%()'", max_size=14),
    st.sampled_from(["", "mm", "rpm", "N·m", "°C"]),
)
def test_any_text_gives_a_number_or_a_value_error(text, unit):
    try:
        outcome = parse_quantity(text, unit)
    except ValueError as error:
        outcome = str(error)
    assert isinstance(outcome, float) or "'" in outcome or '"' in outcome


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("2 hp", "kW", 1.4914),
        ("2 PS", "kW", 1.4710),
        ("750 W", "kW", 0.75),
        ("100 oz-in", "N·m", 0.70616),
        ("100 kg-cm", "N·m", 9.80665),
        ("100 ipm", "m/s", 0.042333),
        ("100 lbs", "N", 444.82),
        ("0.5 g", "m/s²", 4.9033),
        ("0.002 kgm2", "kg·cm²", 20),
    ],
)
def test_a_workshops_units_are_read(text, unit, expected):
    assert parse_quantity(text, unit) == pytest.approx(expected, rel=1e-4)


def test_a_ton_is_ambiguous():
    with pytest.raises(ValueError, match="metric, the short or the long"):
        parse_quantity("2 tons", "kg")
