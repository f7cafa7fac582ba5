"""A cycle's file reads the same in every form, and loses nothing that counts."""

import datetime

import gearwright as gw
import numpy as np
import pytest
from gearwright.reading import columns
from openpyxl import Workbook

WORM = {"kind": "worm", "input_speed": 1400, "part": "45 07 015", "ratio_tolerance": 50}
ROWS = [
    (k / 4, 1250.5 if k < 3 else -80.25 if k < 5 else 0, 96.5 if k < 5 else 0) for k in range(10)
]
HEADER = "time", "output_torque", "output_speed"


def text(header=HEADER, mark=",", cell=str, before="", units="", rows=ROWS, end="\n"):
    lines = [mark.join(header), *filter(None, [units])]
    return before + end.join(lines + [mark.join(map(cell, row)) for row in rows]) + end


def with_comma(number):
    return str(number).replace(".", ",")


def grouped(number):
    return f"{number:,.2f}"


def clocked(form):
    start = datetime.datetime(2026, 3, 1, 23, 59, 59 if "%d" in form else 50)
    return [((start + datetime.timedelta(seconds=t)).strftime(form), *rest) for t, *rest in ROWS]


FORMS = {
    "BOM and CRLF": text(end="\r\n").encode("utf-8-sig"),
    "CR": text(end="\r").encode(),
    "German Excel": text(("Zeit", "Abtriebsmoment", "Abtriebsdrehzahl"), ";", with_comma).encode(
        "cp1252"
    ),
    "Unicode text": text(mark="\t", cell=with_comma).encode("utf-16"),
    "sep line": text(mark=";", before="sep=;\n").encode(),
    "quoted": text(cell=lambda n: f'"{with_comma(n)}"').encode(),
    "thousands": text(cell=lambda n: f'"{grouped(n)}"').encode(),
    "German thousands": text(
        mark=";", cell=lambda n: grouped(n).translate({44: 46, 46: 44})
    ).encode(),
    "spaces": text(mark="   ", cell=lambda n: f"{n:10.4f}").encode(),
    "exponents": text(mark=", ", cell=lambda n: f"{n:+.6E}").encode(),
    "commented header": text(("# time", *HEADER[1:])).encode(),
    "trailing marks": text(mark=";", end=";\n").encode(),
    "settings first": text(before="Drive,X1\nSample time,250 ms\nspeed,auto\n\n").encode(),
    "units in the header": text(
        ("TIME [MS]", "T2 (kNm)", "n2 in 1/s"),
        rows=[(1000 * t, m / 1000, n / 60) for t, m, n in ROWS],
    ).encode(),
    "row of units": text(units="[ms],Nm,rpm", rows=[(1000 * t, m, n) for t, m, n in ROWS]).encode(),
    "units in cells": text(
        rows=[(f"{t} s", f"{m} N·m", f"{n} 1/min") for t, m, n in ROWS]
    ).encode(),
    "late start": text(rows=[(t + 512, m, n) for t, m, n in ROWS]).encode(),
    "time of day": text(rows=clocked("%H:%M:%S.%f")).encode(),
    "dates": text(rows=clocked("%Y-%m-%dT%H:%M:%S.%f")).encode(),
    "German dates": text(mark=";", cell=str, rows=clocked("%d.%m.%Y %H:%M:%S,%f")).encode(),
    "other order": text(HEADER[::-1], rows=[row[::-1] for row in ROWS]).encode(),
    "comments and gaps": (text(rows=ROWS[:4]) + "\n# paused\n,,\n" + text(rows=ROWS[4:])).encode(),
}


def values_of(path, **keys):
    return gw.select(WORM | keys | {"cycle": path}).selected.values


def assert_is_the_cycle(path):
    values = values_of(path)
    cubic = ((3 * 1250.5**3 + 2 * 80.25**3) / 5) ** (1 / 3)
    names = (
        "cycle_time_s",
        "equivalent_torque_Nm",
        "mean_speed_rpm",
        "peak_torque_Nm",
        "starts_per_h",
    )
    assert [values[each] for each in names] == pytest.approx([2.5, cubic, 48.25, 1250.5, 1440])


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_text_file_reads_the_same(form, tmp_path):
    (path := tmp_path / "trace.csv").write_bytes(FORMS[form])
    assert_is_the_cycle(path)


@pytest.mark.parametrize("as_time", [float, lambda t: datetime.timedelta(seconds=t), with_comma])
def test_a_workbook_reads_the_same(as_time, tmp_path):
    book = Workbook()
    book.active.append(["Recorded on the test bench"])
    sheet = book.create_sheet("Trace")
    for row in (["Axis 1"], HEADER, *((as_time(t), m, n) for t, m, n in ROWS)):
        sheet.append(row)
    book.save(path := tmp_path / "trace.xlsx")
    assert_is_the_cycle(path)


@pytest.mark.parametrize(
    ("length", "times"),
    [("time", (0.3, 3, 0.4, 0.2)), ("duration", (1, 2, 4, 8)), ("share", (10, 60, 20, 10))],
)
def test_a_short_file_is_a_list_of_phases(length, times, tmp_path):
    header, rows = (
        (length, *HEADER[1:]),
        list(zip(times, (400, 320, 200, 0), (70, 99, 70, 0), strict=True)),
    )
    (path := tmp_path / "phases.csv").write_text(text(header, rows=rows))
    listed = [dict(zip(header, row, strict=True)) for row in rows]
    assert values_of(path) == gw.select(WORM | {"phase": listed}).selected.values


def test_a_long_noisy_trace_keeps_its_means_and_its_one_spike(tmp_path):
    dice, time = np.random.default_rng(1), np.arange(60_000) / 1000
    speed = np.clip(140 * np.sin(time * np.pi / 3), -96, 96) * (time % 12 < 9)
    torque = 90 * np.sign(speed) + 120 * np.cos(time * np.pi / 3) + dice.normal(0, 8, time.size)
    torque[31_000] = 777
    np.savetxt(
        path := tmp_path / "trace.csv",
        np.c_[time, torque, speed],
        "%.5f",
        ",",
        header=",".join(HEADER),
        comments="",
    )
    result = gw.select(WORM | {"cycle": path, "motor_inertia": 40})
    values, turns = result.selected.values, np.abs(speed)
    cubic = np.average(np.abs(torque) ** 3, weights=turns) ** (1 / 3)
    assert values["equivalent_torque_Nm"] == pytest.approx(cubic, rel=0.01)
    assert values["mean_speed_rpm"] == pytest.approx(turns.mean(), rel=0.001)
    assert (values["peak_torque_Nm"], values["starts_per_h"]) == pytest.approx((777, 900))
    assert max(each.torque for each in result.selected.cycle) == pytest.approx(777)
    # The result stands by itself.
    stored = result.model_dump_json()
    path.unlink()
    assert len(result.duty.model_dump_json()) < 150_000
    again = gw.check(gw.Result.model_validate_json(stored), ambient_temperature=21)
    assert again.selected.values["motor_rms_torque_Nm"] == values["motor_rms_torque_Nm"]


def test_the_recording_of_a_move_gives_what_the_move_gives(tmp_path):
    axis = {"kind": "axis", "motion": "travel", "mass": 120, "friction": 0.03, "scope": "shafts"}
    axis |= {"input_speed": 2800, "motor_inertia": 4, "stroke": 1000, "rack_shape": "flat"}
    moved = gw.select(axis | {"move_distance": 1000, "move_time": 1.5, "dwell_time": 0.5})
    time = np.arange(4000) / 1000
    speed = np.interp(time, (0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5), (0, 1, 1, 0, 0, -1, -1, 0))
    np.savetxt(
        path := tmp_path / "axis.txt", np.c_[time, speed], "%.5f", "\t", header="time\tspeed"
    )
    recorded = gw.select(axis | {"cycle": path})
    assert recorded.selected.parts == moved.selected.parts
    for name in (
        "motor_rms_torque_Nm",
        "motor_peak_torque_Nm",
        "braking_energy_J",
        "starts_per_h",
        "equivalent_torque_Nm",
    ):
        assert recorded.selected.values[name] == pytest.approx(
            moved.selected.values[name], rel=0.01
        ), name


def test_a_duty_file_finds_its_cycle_beside_it_and_names_what_it_passed_over(tmp_path):
    (tmp_path / "trace.csv").write_text(
        text((*HEADER, "Current"), rows=[(*row, "x") for row in ROWS])
    )
    (duty := tmp_path / "duty.toml").write_text(
        'kind = "worm"\ninput_speed = 1400\ncycle = "trace.csv"'
    )
    assert any("does not know 'Current'" in each for each in gw.select(duty).selected.warnings)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (
            text(rows=[*ROWS[:5], (0.9, 1, 1), *ROWS[6:]]),
            "run backwards: row 7 has 0.9 s after 1 s",
        ),
        (text(rows=[(t + 5, m, n) for t, m, n in (*ROWS, ROWS[0])]), "run backwards: row 12"),
        (text(rows=[(1, 9, 9), (2, 9, 9), (5, 9, 9)]), "timestamp or duration"),
        (text(("share", *HEADER[1:]), rows=[(50, 9, 9), (30, 9, 9)]), "add up to 80 %"),
        (text(rows=[*ROWS[:5], (1.25, "", 1), *ROWS[6:]]), "row 7 has no output_torque"),
        (text(rows=[*ROWS[:5], (1.25, "nan", 1)]), "row 7, output_torque: 'nan' is not a number"),
        (text(rows=[*ROWS[:5], (1.25, "3,5", 1)]), "row 7 has more cells than the header"),
        (text(mark=";", rows=[(0, "1,250", 9), (1, 9, 9)]), "is ambiguous"),
        (text(("time", "torque", "output_speed")), "'torque' may mean 'output_torque' or"),
        (text(("time", "output_torque [kg]", "n2")), "not convertible to N·m"),
        (text(("time", "T2", "output_torque")), "two columns for output_torque"),
        (text(("step", *HEADER[1:])), "needs a column time or a column share"),
        (text(("time", "a1", "a2")), "no column of a load or a speed. It passed over a1 and a2"),
        (text(rows=[*ROWS[:5], ("#DIV/0!", 1, 1)]), "row 7, time: '#DIV/0!' is not a number"),
        (text(rows=[]), "no rows below its header"),
        ("", "no header"),
        (text(rows=[(k, 9, 9) for k in range(51)]), "more than the limit of 50 rows"),
    ],
)
def test_a_file_that_is_no_cycle_is_refused_with_its_cause(content, words, tmp_path, monkeypatch):
    monkeypatch.setattr(columns, "MAX_ROWS", 50)
    (path := tmp_path / "trace.csv").write_text(content)
    with pytest.raises(gw.InputError, match=words) as refusal:
        values_of(path)
    assert "cycle" in refusal.value.keys


def test_a_list_of_duties_selects_again_when_a_cycles_file_has_changed(tmp_path):
    (duties := tmp_path / "duties.csv").write_text("kind,input_speed,cycle\nworm,1400,trace.csv")
    codes = []
    for torque in (50, 900):
        (tmp_path / "trace.csv").write_text(text(rows=[(t, torque, n) for t, _, n in ROWS]))
        (row,) = gw.batch(duties, tmp_path / "out", select_only=True, jobs=1)
        codes.append(row.code)
    assert all(codes)
    assert codes[0] != codes[1]
