"""The program ends with a message and a status that says whose fault it was."""

import json
import os
import subprocess
import sys
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from gearwright import _jobs, _library, _listed_products
from gearwright.plugin import cli as command_line

FLAGS = ("worm", "--output-torque", "220", "--input-speed", "1500", "--output-speed", "100")
TOO_LONG = "x" * 300
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's files and links")


@pytest.fixture(autouse=True)
def no_details(monkeypatch):
    monkeypatch.delenv("GEARWRIGHT_TRACEBACK", raising=False)


@pytest.fixture
def in_this_process(monkeypatch):
    """Workers then see what a test has replaced."""
    monkeypatch.setattr(_jobs, "IsolatedPool", ThreadPoolExecutor)


def divide_by_zero(*_):
    return 1 / 0


@pytest.mark.parametrize("details", ["", "1"])
def test_an_internal_error_has_a_short_message_and_status_3(monkeypatch, capsys, details):
    monkeypatch.setenv("GEARWRIGHT_TRACEBACK", details)
    monkeypatch.setattr(command_line.drives, "select_drive", divide_by_zero)
    monkeypatch.setattr(sys, "argv", ["gearwright", "select", *FLAGS])
    for setting in ("freeze", "set_threshold"):  # they would outlast the test
        monkeypatch.setattr(command_line.gc, setting, lambda *_: None)
    with pytest.raises(SystemExit) as end:
        command_line.run()
    said = capsys.readouterr().err
    assert end.value.code == 3
    assert "(ZeroDivisionError: division by zero). This is a fault of Gearwright, not of" in said
    assert ("in divide_by_zero" in said) == bool(details)
    assert ("GEARWRIGHT_TRACEBACK=1" in said) != bool(details)


def test_a_test_still_gets_the_real_error(cli, monkeypatch):
    monkeypatch.setattr(command_line.drives, "select_drive", divide_by_zero)
    with pytest.raises(ZeroDivisionError):
        cli("select", *FLAGS)


@pytest.mark.usefixtures("in_this_process")
def test_a_rows_internal_error_is_no_bad_input_and_costs_no_other_row(cli, monkeypatch):
    select = _listed_products.select
    monkeypatch.setattr(
        _listed_products, "select", lambda duty: 1 / 0 if duty.ratio == 20 else select(duty)
    )
    Path("list.csv").write_text("kind,T2,n1,i\nworm,40,1500,15\nworm,x,1500,15\nworm,40,1500,20")
    done = cli("batch", "list.csv", "-o", "out", "--select-only")
    rows = json.loads(Path("out/summary.json").read_text())
    assert [row["status"] for row in rows] == ["ok", "error", "internal error"]
    assert done.exit_code == 3
    assert "Row 4: Internal error (ZeroDivisionError" in done.stderr


@pytest.mark.usefixtures("in_this_process")
def test_a_crash_in_the_library_is_an_internal_error(cli, monkeypatch):
    def crash(*_):
        raise BrokenExecutor("The worker process crashed on it.")

    monkeypatch.setattr(_library, "_export", crash)
    done = cli("library", "-o", "out", "--match", "80 35 010")
    assert done.exit_code == 3
    assert "crashed on it). This is a fault of Gearwright" in done.stderr
    assert json.loads(Path("out/index.json").read_text())[0]["status"] == "internal error"


def run_into(output, *words):
    command = [sys.executable, "-m", "gearwright", "list", "--kind", "bush", *words]
    done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True)
    return done.returncode, done.stderr


@on_linux
@pytest.mark.parametrize("words", [(), ("--json",)], ids=["table", "json"])
def test_a_closed_pipe_ends_it_quietly(words):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        assert run_into(pipe, *words) == (141, "")


@on_linux
def test_output_to_a_full_disk():
    with Path("/dev/full").open("w") as full:
        assert run_into(full) == (2, "Error: Cannot write the output: No space left on device.\n")


@on_linux
@pytest.mark.usefixtures("in_this_process")
@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("select", TOO_LONG), "File name too long"),
        (("select", "folder.toml"), "is a folder without a result.json"),
        (("design", *FLAGS, "-o", "circle"), "Cannot write circle/drive.step"),
        (("batch", "list.csv", "-o", "out", "--default", f"part={TOO_LONG}/a.toml"), "Row 2"),
        (("draw", "80 35 010", "-o", "a.pdf", "--templates", "circle"), "circle"),
        (("list", "--catalog-folder", "list.csv"), "list.csv: Not a directory"),
        (("list", "--catalog-folder", "folder.toml"), "racks.csv: No such file"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_an_odd_path_is_bad_input(cli, words, cause):
    Path("folder.toml").mkdir()
    Path("folder.toml/racks.csv").symlink_to("gone.csv")
    Path("circle").symlink_to("circle")
    Path("list.csv").write_text("kind,T2,n1,i\nworm,1e7,1500,15")
    done = cli(*words)
    assert done.exit_code == 2
    assert cause in done.stderr
