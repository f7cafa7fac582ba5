"""Real FreeCAD. Each `step_` function of a script in scripts/ is one test here."""

import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import gearwright as gw
import pytest
from duties import FIXTURES, ROOT
from gearwright.plugin.freecad.installer import install

SCRIPTS = Path(__file__).with_name("scripts")


def steps_of(script):
    return re.findall(r"def (step_\w+)", (SCRIPTS / script).read_text(encoding="utf-8"))


def run_freecad(home, scripts, *command):
    for program in (command[0], command[-1]):
        if not shutil.which(program):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    shutil.copy(FIXTURES / "user.cfg", home)
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "FREECAD_"))}
    environment |= {"HOME": str(home), "GEARWRIGHT_CHECKOUT": str(ROOT)}
    # FreeCAD's own path must not reach the worker, so here it holds a trap.
    (home / "pydantic.py").write_text("raise ImportError('The worker sees PYTHONPATH.')")
    environment["PYTHONPATH"] = str(home)
    install(home / ".local/share/FreeCAD/Mod")
    words = [*command, "-u", "user.cfg", "-P", str(SCRIPTS), *(str(SCRIPTS / s) for s in scripts)]
    done = subprocess.run(
        words,
        cwd=home,
        env=environment,
        capture_output=True,
        text=True,
        timeout=600,
        stdin=subprocess.DEVNULL,
    )
    (home / "log.txt").write_text(log := done.stdout + done.stderr)
    assert (home / "outcomes.json").exists(), log
    return home, json.loads((home / "outcomes.json").read_text()), log


def judge(run, step):
    _, outcomes, log = run
    if outcomes.get(step, "").startswith("skipped"):
        pytest.skip(outcomes[step])
    assert outcomes.get(step) == "passed", outcomes.get(step, log)


@pytest.fixture(scope="module")
def console(tmp_path_factory):
    return run_freecad(tmp_path_factory.mktemp("console"), ["console.py"], "freecadcmd")


@pytest.fixture(scope="module")
def native(tmp_path_factory):
    scripts = ["native.py", "recovery.py"]  # in one run, since a worker is slow to start
    return run_freecad(tmp_path_factory.mktemp("native"), scripts, "freecadcmd")


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    screen = ("xvfb-run", "-a", "-s", "-screen 0 1400x860x24")
    return run_freecad(tmp_path_factory.mktemp("window"), ["window.py"], *screen, "freecad")


@pytest.mark.xdist_group("console")
class TestConsole:
    @pytest.mark.parametrize("step", steps_of("console.py"))
    def test_step(self, console, step):
        judge(console, step)

    def test_nothing_fits_prints_no_traceback(self, console):
        assert "Nothing fits" in console[2]
        assert "Traceback" not in console[2]
        assert "still touched" not in console[2]

    def test_the_exported_file_holds_the_new_loads(self, console):
        root = gw.read_attributes(console[0] / "drive.step")["45 07 015"]
        assert root["bearing_I_axial_N"] == pytest.approx(2000 * 400 / 187)

    def test_the_worker_ends_with_freecad(self, console):
        state = Path("/proc", (console[0] / "worker.pid").read_text(), "stat")
        time.sleep(1)
        assert not state.exists() or ") Z " in state.read_text()


@pytest.mark.xdist_group("native")
@pytest.mark.parametrize("step", steps_of("native.py") + steps_of("recovery.py"))
def test_native_step(native, step):
    judge(native, step)


@pytest.mark.xdist_group("native")
def test_refusals_and_repairs_print_no_traceback(native):
    assert "needs bearings" in native[2]
    assert "Traceback" not in native[2]


@pytest.mark.xdist_group("window")
class TestWindow:
    @pytest.mark.parametrize("step", steps_of("window.py"))
    def test_step(self, window, step):
        judge(window, step)

    def test_nothing_raised_behind_the_scenes(self, window):
        assert "Traceback" not in window[2]
