"""One expression gives a value's number, its text and its origin."""

import math

import pytest
from gearwright.selection.formulas import TracedWorksheet, Worksheet, cos, maximum, plain
from hypothesis import assume, given
from hypothesis import strategies as st


def rate(s):
    s.torque_Nm = s.given(200)
    s.hours = s.assumed(10)
    s.table_Nm = s.printed(480)
    s.guess = s.estimated(0.9)
    s.time_factor = s.band("time_factors", "factor", s.hours)
    s.plain_Nm = s.table_Nm / (1.25 + cos(s.printed(60)))
    s.permissible_Nm = s.table_Nm / s.time_factor
    s.guessed_Nm = maximum(s.permissible_Nm, s.guess * s.table_Nm)
    s.check("torque", s.torque_Nm, s.permissible_Nm)
    return s


def test_plain_and_traced_numbers_agree():
    quick, traced = rate(Worksheet()), rate(TracedWorksheet())
    assert vars(quick) == traced.values
    assert (quick.permissible_Nm, quick.passed, traced.passed) == (400, True, True)


def test_the_text_is_the_expression():
    assert rate(TracedWorksheet()).formulas == {
        "plain_Nm": "table_Nm / (1.25 + cos(60))",
        "permissible_Nm": "table_Nm / time_factor",
        "guessed_Nm": "max(permissible_Nm, guess * table_Nm)",
    }


def test_doubt_passes_through_formulas_and_tables():
    s = rate(TracedWorksheet())
    assert [s.origins[name] for name in ("plain_Nm", "time_factor", "permissible_Nm")] == [
        "derived",
        "assumed",
        "assumed",
    ]
    assert s.origins["guessed_Nm"] == "estimated"
    assert s.sources["time_factor"].startswith("Table of time factors")


def test_a_number_cannot_lose_its_origin_unnoticed():
    s = rate(TracedWorksheet())
    with pytest.raises(TypeError, match="bare number"):
        s.twice_Nm = 2 * plain(s.table_Nm)
    with pytest.raises(TypeError):
        math.sqrt(s.guess)


EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "c", "1", "2.5", "(-1)", "0"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda e: f"({' '.join(e)})")
        | inner.map("(-{})".format)
        | inner.map("abs({})".format)
        | inner.map("({} ** 2)".format)
    ),
)


@given(EXPRESSIONS)
def test_the_text_has_the_brackets_and_signs_that_it_needs(expression):
    numbers, s = {"a": 3.0, "b": -7.0, "c": 0.5}, TracedWorksheet()
    for name, number in numbers.items():
        s[name] = s.given(number)
    try:
        expected = eval(f"a + {expression}", dict(numbers))
    except ZeroDivisionError:
        assume(False)
    s.result = eval(f"a + {expression}", dict(vars(s)))
    assert s.values["result"] == pytest.approx(expected)
    assert eval(s.formulas["result"], numbers) == pytest.approx(expected)
