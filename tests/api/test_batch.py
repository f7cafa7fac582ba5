import argparse
import csv
import gc
import json
import os
import signal
import subprocess
import sys
import time
import weakref
from concurrent.futures import ThreadPoolExecutor

import gearwright as gw
import pytest
from duties import AWKWARD_NAME, EXAMPLES, FIXTURES
from gearwright import _jobs, _pool
from gearwright.export.journal import Journal
from gearwright.export.stale import StaleFiles
from gearwright.reading import spreadsheet
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

LISTS = FIXTURES / "duty-lists"


def run(source, folder, **options):
    with ThreadPoolExecutor(1) as here:
        return gw.batch(source, folder / "out", **{"select_only": True, "executor": here} | options)


def written(folder, text):
    (folder / "list.csv").write_text(text, encoding="utf-8")
    return folder / "list.csv"


@pytest.mark.parametrize("path", sorted(LISTS.iterdir()), ids=lambda path: path.name)
def test_a_list_as_people_save_it_gives_the_clean_files_result(path, tmp_path):
    winch, lift, check = run(path, tmp_path)
    assert [(row.name, row.status) for row in (winch, lift, check)] == [
        ("Größe 1", "ok"),
        ("Hub", "ok"),
        ("Prüfung", "ok"),
    ]
    assert (winch.code, check.code) == ("45 06 015", "45 07 015")
    assert winch.values["required_torque_Nm"] == pytest.approx(220.5, abs=0.01)
    assert lift.values["tangential_force_N"] == pytest.approx(300 * (9.81 + 4))
    assert "vibration" not in check.message


def test_a_bad_row_costs_only_itself_and_is_named_by_row_and_column(tmp_path):
    text = 'kind,Output torque [Nm],input_speed,ratio\nworm,220,"1,500",15\n'
    text += "worm,220,1500,15\nworm,-5,1500,15\nworm,1e7,1500,15\nworm,220,5,1500,15\n"
    rows = run(written(tmp_path, text), tmp_path)
    assert [row.status for row in rows] == ["error", "ok", "error", "no fit", "error"]
    assert rows[0].message.startswith(
        "Row 2, column C 'input_speed': input_speed: '1,500' is ambiguous"
    )
    assert rows[2].message.startswith("Row 4, column B 'Output torque [Nm]'")
    assert "no heading" in rows[4].message
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "summary.csv",
        "summary.json",
    ]
    assert json.loads((tmp_path / "out/summary.json").read_text())[1]["code"] == rows[1].code


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("kind,Torque,input_speed\nworm,1,1", "column 'Torque'.*'output_torque'"),
        ("kind,ratio,Ratio\nworm,1,1", "two columns for ratio"),
        ("ratio,input_speed\n1,1", "no column 'kind'"),
        ("a,b\n1,2", "no header"),
        ("kind,ratio\n", "no rows"),
        ('kind,name\nworm,"open\nworm,b', "quotes"),
        ("kind" + ",x" * 200, "200 columns"),
        ("kind\n" + "worm\n" * 100_001, "100000 rows"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_of_the_whole_file_is_refused_at_once(tmp_path, text, cause):
    with pytest.raises(gw.InputError, match=cause):
        run(written(tmp_path, text), tmp_path)
    assert not (tmp_path / "out").exists()


def test_an_unquoted_decimal_comma_is_seen_even_before_empty_cells(tmp_path):
    text = "kind,input_speed,ratio,output_torque,safety\nworm,1500,15,220,5,\n"
    assert "comma unquoted" in run(written(tmp_path, text), tmp_path)[0].message


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(gw.InputError, match="unpacks past the limit"):
        run(LISTS / "workbook.xlsx", tmp_path)


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    book = Workbook()
    book.active.append(["kind", "output_torque", "input_speed", "ratio", "safety"])
    book.active.append(["worm", 220, 1500, 15, "=1+1"])
    book.save(tmp_path / "a.xlsx")
    assert "safety" in run(tmp_path / "a.xlsx", tmp_path)[0].message


@pytest.mark.filterwarnings("ignore:Files of an earlier run")
@pytest.mark.parametrize("name", ["clean.csv", "utf-16.txt", "workbook.xlsx"])
@given(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=4))
def test_a_damaged_list_gives_rows_or_a_clear_error(tmp_path, name, share, length, noise):
    data = (LISTS / name).read_bytes()
    place = int(share * len(data))
    (tmp_path / name).write_bytes(data[:place] + noise + data[place + length :])
    try:
        messages = [row.message for row in run(tmp_path / name, tmp_path)]
    except gw.InputError as error:
        messages = [str(error)]
    assert not any("Internal error" in message for message in messages)


def test_names_stay_inside_the_folder_apart_and_inert(tmp_path):
    names = ["../../up", "/etc/x", "Pump", "pump", "pump-2", "CON", "summary.csv", "", AWKWARD_NAME]
    with (tmp_path / "list.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["name", "kind"], *([name, "worm"] for name in names)])
    hopeless = {"output_torque": 1e7, "input_speed": 100, "ratio": 10}
    rows = run(tmp_path / "list.csv", tmp_path, select_only=False, defaults=hopeless)
    folders = {path.parent for path in tmp_path.rglob("result.json")}
    assert len({path.name.casefold() for path in folders} - {"con"}) == len(names)
    assert {path.parent for path in folders} == {tmp_path / "out"}
    assert [row.name for row in rows] == names
    assert ",\"'=Größe" in (tmp_path / "out/summary.csv").read_text(encoding="utf-8-sig")


def test_a_crash_or_a_hang_costs_only_its_job(tmp_path, monkeypatch):
    monkeypatch.setattr(_pool, "LONGEST_JOB", 8)

    def fine():
        return _jobs.Outcome([{"said": "fine"}], {})

    works = [fine, lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: time.sleep(60), fine, fine]
    jobs = [
        _jobs.Job(str(n), work, lambda error: [{"said": str(error)}])
        for n, work in enumerate(works)
    ]
    journal = Journal(tmp_path / "journal", StaleFiles())
    said = [row["said"] for row in _jobs.run(jobs, journal, 2, None, None)]
    assert said == [
        "fine",
        "The worker process crashed on it.",
        "The worker process took over 8 s on it.",
        "fine",
        "fine",
    ]


def test_a_killed_run_leaves_whole_files_and_goes_on_where_it_stopped(tmp_path):
    source = written(
        tmp_path,
        "name,kind,output_torque,input_speed,part\n"
        + "".join(f"{n},worm,9,1500,45 02 012\n" for n in "abc"),
    )
    command = [
        sys.executable,
        "-m",
        "gearwright",
        "batch",
        source,
        "-o",
        tmp_path / "out",
        "--jobs",
        "1",
    ]
    journal = tmp_path / "out/.finished.jsonl"
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (journal.exists() and journal.read_text()):
            time.sleep(0.05)
        process.kill()
    assert not (tmp_path / "out/summary.csv").exists()
    assert all(gw.read_attributes(path) for path in tmp_path.rglob("*.step"))
    stamp, steps = (tmp_path / "out/a/drive.step").stat().st_mtime_ns, []
    rows = run(source, tmp_path, select_only=False, progress=lambda *step: steps.append(step))
    assert [row.folder for row in rows] == ["a", "b", "c"]
    assert steps == [(1, 3), (2, 3), (3, 3)]
    assert (tmp_path / "out/a/drive.step").stat().st_mtime_ns == stamp
    source.write_text(source.read_text().replace("a,worm,9", "a,worm,8"))
    run(source, tmp_path, select_only=False)
    assert gw.read_result(tmp_path / "out/a/result.json").duty.output_torque == 8


def test_a_dask_cluster_serves_as_the_executor(tmp_path):
    from distributed import Client

    options = {
        "n_workers": 1,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with Client(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as client:
        source = written(
            tmp_path, "kind,output_torque,input_speed,part\nworm,9,1500,45 02 012\nworm,x,1,\n"
        )
        rows = run(source, tmp_path, select_only=False, executor=client.get_executor())
    assert [row.status for row in rows] == ["ok", "error"]
    assert "45 02 012" in gw.read_attributes(tmp_path / "out/duty-1/drive.step")


def test_the_example_list_on_worker_processes(cli, tmp_path):
    done = cli("batch", EXAMPLES / "duties.csv", "-o", "out", "--select-only", "--jobs", 2)
    assert (done.exit_code, done.stdout) == (0, "")
    assert "4 ok" in done.stderr
    assert (
        cli("batch", written(tmp_path, "kind,mass\nrack,3"), "-o", "out", "--select-only").exit_code
        == 2
    )


def test_a_range_of_the_library_with_its_index(tmp_path):
    with ThreadPoolExecutor(1) as here:
        rows = gw.library(tmp_path, "bush", match="80 35 01*", drawings=True, executor=here)
    assert [(row["code"], row["step"], row["drawing"]) for row in rows] == [
        ("80 35 010", "80-35-010.step", "80-35-010.pdf"),
        ("80 35 015", "80-35-015.step", "80-35-015.pdf"),
    ]
    assert gw.read_attributes(tmp_path / "80-35-015.step")["80 35 015"]["bore_mm"] == 15
    assert json.loads((tmp_path / "index.json").read_text()) == rows


@pytest.mark.parametrize(
    ("text", "torque"),
    [
        ("kind,catalog,Output torque,Input speed,ratio\n,,kNm,rpm,\nworm,cavex,2.2,1500,15", 2200),
        ("kind,Output torque,Input speed,ratio\n[-],[kNm],(1/min),[-]\nworm,0.22,1500,15", 220),
        ("name,kind,T2,n1,i\n,,-,-,-\nWinch,worm,220,1500,15", 220),
        (
            "Bezeichnung;Art;Abtriebsmoment [Nm];Antriebsdrehzahl [1/min];Übersetzung\n"
            "Winde;Schnecke;220;1500;15",
            220,
        ),
    ],
)  # fmt: skip
def test_units_rows_symbols_and_german_headings_are_read(text, torque, tmp_path):
    (row,) = run(written(tmp_path, text), tmp_path)
    assert (row.status, row.values["output_speed_rpm"]) == ("ok", pytest.approx(100, rel=0.1))
    assert row.values["required_torque_Nm"] == pytest.approx(torque)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("kind,Drehmoment,n1,i\nworm,220,1500,15", "may mean 'output_torque' or 'input_torque'"),
        ("kind,T2 [Nm],n1,i\n,kNm,rpm,\nworm,2,1500,15", "in kNm, but the header in Nm"),
        ("kind,T2,n1,i\n,kg,rpm,\nworm,2,1500,15", "a row of units: output_torque"),
    ],
)
def test_a_heading_or_unit_in_doubt_is_refused_by_name(text, message, tmp_path):
    with pytest.raises(gw.InputError, match=message):
        run(written(tmp_path, text), tmp_path)


def test_a_changed_part_file_is_designed_again(tmp_path):
    source = written(tmp_path, "name,kind,output_torque,input_speed,part\na,worm,5,900,set.toml\n")
    for teeth in (30, 32):
        sizes = f"kind = 'worm'\naxial_module = 2\nstarts = 1\nteeth = {teeth}"
        (tmp_path / "set.toml").write_text(sizes)
        run(source, tmp_path, select_only=False)
        assert gw.read_result(tmp_path / "out/a/result.json").selected.values["ratio"] == teeth


def test_a_worker_frees_what_one_job_leaves_before_the_next():
    def leave_a_cycle():
        gc.disable()
        node = argparse.Namespace()
        node.parent, sys.left_behind = node, weakref.ref(node)

    with _pool.IsolatedPool(1) as pool:
        for _ in range(2):
            pool.submit(leave_a_cycle).result()
            assert pool.submit(lambda: sys.left_behind() is None).result()
