"""A real ERP imports structure.csv. `make test-erp` installs it and runs this."""

import json
import os
import subprocess
from collections import Counter
from pathlib import Path

import gearwright as gw
import pytest
from duties import AXIS, CONVEYOR
from measuring.step import Step

PYTHON = os.environ.get("GEARWRIGHT_TRYTON_PYTHON")


def counted(step):
    """How often each product occurs in the whole assembly of a STEP file."""
    usages, totals = step.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE").values(), Counter()

    def add(parent):
        for child in (each[4] for each in usages if each[3] == parent):
            totals[step.identity(child)[0]] += 1
            add(child)

    add(next(iter(step.all("PRODUCT_DEFINITION"))))
    return {number: n for number, n in totals.items() if not number.endswith((" rim", " hub"))}


@pytest.mark.skipif(not PYTHON, reason="It needs Tryton: run make test-erp")
@pytest.mark.parametrize("duty", [CONVEYOR, AXIS | {"scope": "shafts"}], ids=["gearbox", "axis"])
def test_its_exploded_quantities_are_those_of_the_assembly(duty, tmp_path):
    folder = gw.release(gw.select(duty), tmp_path, number="GB-100")
    script = Path(__file__).with_name("tryton.py")
    run = subprocess.run([PYTHON, script, folder / "structure.csv"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-2000:]
    in_erp, solids = json.loads(run.stdout), counted(Step((folder / "drive.step").read_bytes()))
    assert len(solids) > 15
    assert {number: in_erp.get(number) for number in solids} == solids
    # All else has no solid: what is finished from stock, lubricants, and the user's own parts.
    for code in gw.read_result(folder).selected.code.split(" + ")[:1]:
        assert [n for number, n in in_erp.items() if code[-9:] in number] in ([1], [1, 1])
