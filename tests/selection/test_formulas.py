"""One expression gives a value's number, its text and its origin."""

import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from gearwright.selection.formulas import TracedWorksheet, Values, Worksheet, cos, maximum, plain
from hypothesis import assume, given
from hypothesis import strategies as st

PROJECT = Path(__file__).parents[2]


class Rating(Values):
    torque_Nm: float
    hours: float
    table_Nm: float
    guess: float
    time_factor: float
    plain_Nm: float
    permissible_Nm: float
    guessed_Nm: float


def rate(s):
    found = s.new(Rating)
    found.torque_Nm = s.given(200)
    found.hours = s.assumed(10)
    found.table_Nm = s.printed(480)
    found.guess = s.estimated(0.9)
    found.time_factor = s.band("time_factors", "factor", found.hours)
    found.plain_Nm = found.table_Nm / (1.25 + cos(s.printed(60)))
    found.permissible_Nm = found.table_Nm / found.time_factor
    found.guessed_Nm = maximum(found.permissible_Nm, found.guess * found.table_Nm)
    s.check("torque", found.torque_Nm, found.permissible_Nm)
    return found


def trace_of_rating():
    rate(s := TracedWorksheet())
    return s.trace


def test_plain_and_traced_numbers_agree():
    quick = rate(s := Worksheet())
    assert vars(quick) == trace_of_rating().values
    assert (quick.permissible_Nm, s.outcome.passed) == (400, True)


def test_the_text_is_the_expression():
    assert trace_of_rating().formulas == {
        "plain_Nm": "table_Nm / (1.25 + cos(60))",
        "permissible_Nm": "table_Nm / time_factor",
        "guessed_Nm": "max(permissible_Nm, guess * table_Nm)",
    }


def test_a_label_stands_before_values_checks_and_the_names_in_formulas():
    s = TracedWorksheet()
    rate(s.under("stage_2").under("rack"))
    formula = "stage_2_rack_table_Nm / stage_2_rack_time_factor"
    assert s.trace.formulas["stage_2_rack_permissible_Nm"] == formula
    assert [each.name for each in s.outcome.comparisons] == ["stage_2_rack_torque"]


def test_uncertainty_passes_through_formulas_and_tables():
    trace = trace_of_rating()
    names = "plain_Nm", "time_factor", "permissible_Nm", "guessed_Nm"
    assert [trace.origins[name] for name in names] == ["derived", "assumed", "assumed", "estimated"]
    assert trace.sources["time_factor"].startswith("Table of time factors")


def test_a_number_cannot_lose_its_origin_unnoticed():
    found = rate(TracedWorksheet())
    with pytest.raises(TypeError, match="bare number"):
        found.plain_Nm = 2 * plain(found.table_Nm)
    with pytest.raises(TypeError):
        math.sqrt(found.guess)


MISSPELT = """
from gearwright.selection.formulas import Worksheet
from gearwright.selection.train.stage import Speeds

speeds = Worksheet().new(Speeds)
speeds.ratio = 2
speeds.ratoi = 2
speeds.output_speed_rpm = speeds.input_sped_rpm / speeds.ratio
Worksheet().ratio = 2
"""


def test_mypy_rejects_a_misspelt_value(tmp_path):
    (script := tmp_path / "method.py").write_text(MISSPELT)
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", str(script)]
    report = subprocess.run(command, capture_output=True, text=True, cwd=PROJECT).stdout
    assert re.findall(r'method.py:(\d+): error: "\w+" has no attribute "(\w+)"', report) == [
        ("7", "ratoi"),
        ("8", "input_sped_rpm"),
        ("9", "ratio"),
    ]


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
    found = s.new(Values)
    for name, number in numbers.items():
        setattr(found, name, s.given(number))
    try:
        expected = eval(f"a + {expression}", dict(numbers))
    except ZeroDivisionError:
        assume(False)
    found.result = eval(f"a + {expression}", dict(vars(found)))
    assert s.trace.values["result"] == pytest.approx(expected)
    assert eval(s.trace.formulas["result"], numbers) == pytest.approx(expected)
