"""Every `sh` and `python` block of the docs runs, and every link leads somewhere."""

import re
import runpy
import shlex
import shutil

import pytest
from duties import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_page_is_true(page, cli, tmp_path):
    text = page.read_text(encoding="utf-8")
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    for language, code in re.findall(r"```(sh|python)\n(.*?)```", text, re.DOTALL):
        if language == "python":
            exec(code, {})
            continue
        for line in code.splitlines():
            (program, *words), status = shlex.split(line, comments=True), line.endswith("# fails")
            assert (program, cli(*words).exit_code) == ("gearwright", status), words
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_table_of_keys_is_that_of_the_models():
    page = runpy.run_path(str(ROOT / "docs/keys.py"))["page"]()
    assert page == (ROOT / "docs/keys.md").read_text(encoding="utf-8")
