import json
import os
import subprocess
import sys
from pathlib import Path

import gearwright as gw
import pytest
from duties import EXAMPLE

FLAGS = ("worm", "--output-torque", "220", "--input-speed", "1500", "--output-speed", "100")


def test_design_prints_the_choice_and_inspect_reads_it_back(cli):
    done = cli("design", EXAMPLE, "-o", "out")
    assert done.exit_code == 0
    assert all(
        words in done.stdout for words in ("45 06 015 passes", "+41.3 %", "1796.6", "45 07 015")
    )
    assert "2933.3" in cli("inspect", "out/drive.step").stdout
    assert (
        json.loads(cli("inspect", "out/drive.step", "--json").stdout)["45 06 015"]["ratio"] == 14.5
    )
    assert (
        cli("build", "out/result.json", "-o", "again.step", "--detail", "envelope").exit_code == 0
    )


def test_all_shows_the_sections_of_the_report(cli):
    lines = [" ".join(line.split()) for line in cli("select", EXAMPLE, "--all").stdout.splitlines()]
    assert [line.split()[0] for line in lines if "Symbol Value" in line] == [
        "Duty", "Rating", "Running", "Motor", "Accuracy", "Lubrication", "Forces", "Bearings",
        "Shafts", "Mounting",
    ]  # fmt: skip
    assert "Output torque T₂ 220 N·m given required_torque_Nm" in lines


def test_json_is_the_model_and_nothing_else(cli):
    assert json.loads(cli("select", EXAMPLE, "--json").stdout) == gw.select(EXAMPLE).model_dump(
        mode="json"
    )
    assert json.loads(cli("show", 45, "06", "015", "--json").stdout) == gw.part(
        "45 06 015"
    ).model_dump(mode="json")
    assert (
        len(json.loads(cli("list", "--kind", "worm", "--catalog", "atlanta", "--json").stdout))
        == 50
    )


def test_flags_take_units_and_words_and_override_a_file(cli):
    words = (
        "--output-torque",
        "162 lbf*ft",
        "--bearing-I",
        "6,5 cm",
        "--keyway",
        "--no-estimates",
        "--reversing_load=ja",
        "--json",
    )
    duty = json.loads(cli("select", EXAMPLE, *words).stdout)["duty"]
    assert duty["output_torque"] == pytest.approx(219.64, abs=0.01)
    assert [duty[key] for key in ("bearing_I", "keyway", "estimates", "reversing_load")] == [
        65,
        True,
        False,
        True,
    ]


@pytest.mark.parametrize("extra", [("--output-torque", "1e7"), ("--part", "45 02 015")])
def test_status_1_still_prints_the_result(cli, extra):
    done = cli("select", *FLAGS, *extra)
    assert done.exit_code == 1
    assert " fails" in done.stdout.casefold()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("select", *FLAGS, "--output-torqe", "1"), "--output-torque"),
        (("select", *FLAGS[:3]), "input_speed is missing"),
        (("select", *FLAGS, "--output-torque", "-3"), "output_torque should be greater than 0"),
        (("select", *FLAGS, "--output-torque", "nan"), "output_torque"),
        (("select", *FLAGS, "--input-speed", "9000"), "past the table"),
        (("select", *FLAGS, "--input-speed", "1,500"), "ambiguous"),
        (("select", "wrom"), "Did you mean 'worm'"),
        (("select", "missing.toml"), "Cannot read missing.toml"),
        (("show", "45 06 016"), "Nearest: 45 06 015"),
        (("list", "--kind", "bevel"), "kind is one of"),
        (("build", "45 06 015", "-o", "a.iges"), "must end in .step"),
        (("build", "45 06 015", "-o", "a.step", "--bore", "200"), "bore is 200"),
        (("build", "80 35 010", "-o", "file/a.step"), "is a file, not a folder"),
        (("build", "80 35 010", "-o", "locked/a.step"), "read-only"),
        (("design", EXAMPLE, "-o", "file"), "is a file, not a folder"),
        (("inspect", "file"), "not a STEP file"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, words, cause):
    Path("file").write_text("text")
    Path("locked").mkdir(0o555)
    done = cli(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert cause in done.stderr
    assert sorted(path.name for path in Path().rglob("*")) == ["file", "locked"]


def test_tables_show_origins_and_keep_a_users_text(cli):
    assert "estimated" in cli("show", "CAVEX 140/41").stdout
    assert len(cli("list").stdout.splitlines()) > 479
    assert "[bold]x[/]" in cli("select", *FLAGS, "--name", "[bold]x[/]", "--all").stdout


def test_a_part_is_finished_and_a_pair_is_joined(cli):
    cli("build", "22 30 025", "--bore", "20", "--keyway", "--set", "length=40", "-o", "a.step")
    assert gw.read_attributes("a.step")["22 30 025"]["modified"] == "length, bore, keyway"
    assert (
        cli("draw", "07 08 020 + 37 08 025", "-o", "a.svg", "--field", "Customer=Works").exit_code
        == 0
    )
    assert "Works" in Path("a.svg").read_text(encoding="utf-8")


def test_help_version_and_completion(cli):
    assert cli("--version").stdout == f"Gearwright {gw.__version__}\n"
    assert "--output-torque N·m" in cli("select", "worm", "--help").stdout
    assert "--mass" not in cli("select", "worm", "--help").stdout
    for typed, offered in (
        ("select worm --oil m", "mineral"),
        ("select worm --peak", "--peak-torque"),
        ("show 4506", "4506015"),
    ):
        shell = {
            "_GEARWRIGHT_COMPLETE": "bash_complete",
            "COMP_WORDS": f"gearwright {typed}",
            "COMP_CWORD": str(len(typed.split())),
        }
        done = subprocess.run(
            [sys.executable, "-m", "gearwright"],
            env=os.environ | shell,
            capture_output=True,
            text=True,
        )
        assert f"plain,{offered}" in done.stdout


@pytest.mark.parametrize("kind", ["worm", "rack", "axis", "spur"])
def test_a_new_duty_file_runs_and_is_never_written_over(kind, cli, tmp_path):
    assert cli("new", kind).exit_code == 0
    (path,) = tmp_path.iterdir()
    assert cli("select", path).exit_code == 0
    path.write_text("mine")
    assert (cli("new", kind).exit_code, path.read_text()) == (2, "mine")


def test_help_begins_with_the_common_keys(cli):
    text = cli("select", "worm", "--help").output
    assert (
        text.index("--output-torque") < text.index("Outside forces") < text.index("--input-force")
    )
