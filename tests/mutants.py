"""Puts slips into the standards' formulas with mutmut, and counts those that the tests catch."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import gearwright

ROOT = Path(__file__).parent.parent
WORK = ROOT / "build" / "mutants"
LEAST_CAUGHT = 0.9
SETTINGS = """[mutmut]
source_paths = src
only_mutate = src/gearwright/selection/standards/*
pytest_add_cli_args_test_selection = tests
use_git_change_detection = false
"""


def copy_project():
    """mutmut needs folders that are named as their packages, and skips decorated functions."""
    shutil.rmtree(WORK, ignore_errors=True)
    shutil.copytree(Path(gearwright.__file__).parent, WORK / "src" / "gearwright")
    shutil.copytree(ROOT / "tests" / "standards", WORK / "tests")
    for path in (WORK / "src/gearwright/selection/standards").glob("*.py"):
        path.write_text(re.sub(r"(?m)^@lru_cache.*\n", "", path.read_text("utf-8")), "utf-8")
    (WORK / "setup.cfg").write_text(SETTINGS)
    (WORK / "pytest.ini").write_text("[pytest]\n")


def mutmut(*words):
    command = [Path(sys.executable).with_name("mutmut"), *words]
    done = subprocess.run(command, cwd=WORK, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stdout[-3000:] + done.stderr[-3000:])
    return done.stdout


def main():
    copy_project()
    mutmut("run")
    print(mutmut("results"))
    mutmut("export-cicd-stats")
    counts = json.loads((WORK / "mutants" / "mutmut-cicd-stats.json").read_text())
    caught, total = counts["killed"] + counts["timeout"], counts["total"]
    print(f"{caught} of {total} mutants are caught: {caught / total:.1%}.")
    print(f"To see one that is not, run `mutmut show NAME` in {WORK.relative_to(ROOT)}.")
    return caught < LEAST_CAUGHT * total


if __name__ == "__main__":
    sys.exit(main())
