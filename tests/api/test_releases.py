"""Releases in a vault, of a small drive on shafts. The manual's page does the same to a gearbox."""

import csv
import errno
import json
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from html import escape
from itertools import count

import gearwright as gw
import pytest
from duties import AWKWARD_NAME, FIXTURES, WORM
from gearwright.export.product import vault as vaults
from pypdf import PdfReader

DUTY = {"kind": "spur", "input_torque": 4, "input_speed": 750, "ratio": 2, "scope": "shafts"}
DUTY |= {"number": "SP-1", "output_force": 200}
SMALL = {"kind": "spur", "input_torque": 1, "input_speed": 750, "ratio": 1, "number": "SP-2"}
FILES = {"result.json": b"{}", "structure.csv": b"level", "parts/a.pdf": b"a"}


def contents(folder):
    return {
        e.relative_to(folder).as_posix(): e.is_file() and e.read_bytes() for e in folder.rglob("*")
    }


def tree(folder):
    with (folder / "structure.csv").open(encoding="utf-8-sig") as file:
        return {row["number"]: row for row in csv.DictReader(file)}


def text_of(path):
    return PdfReader(path).pages[0].extract_text()


@pytest.fixture(scope="module")
def vault(tmp_path_factory):
    """Revision B has a stronger steel in its shafts, and C carries a far greater pull."""
    root = tmp_path_factory.mktemp("firm")
    gw.design(DUTY, root / "draft", fields={"Firm": "Muster GmbH"})
    first = gw.release(root / "draft", root / "vault", "First issue")
    second = gw.release(gw.revise(first, shaft_material="42CrMo4"), root / "vault", AWKWARD_NAME)
    gw.release(gw.revise(second, output_force=1500), root / "vault", "A chain drives it")
    return root / "vault"


@pytest.fixture
def copy(vault, tmp_path):
    shutil.copytree(vault, tmp_path / "vault", copy_function=shutil.copyfile)
    return tmp_path / "vault"


@pytest.mark.xdist_group("vault")
class TestAVault:
    def test_a_revision_holds_the_designs_files_and_three_for_each_made_part(self, vault):
        own = (e for e in tree(vault / "SP-1/A").values() if e["supply"] in ("made", "finished"))
        parts = {f"parts/{e['number']}_A.{end}" for e in own for end in ("step", "pdf", "dxf")}
        assert parts
        assert contents(vault / "SP-1/A").keys() == parts | {
            *("drive.step", "drawings.pdf", "bom.csv", "report.html", "result.json", "parts"),
            *("structure.csv", "SHA256SUMS", ".gitattributes"),
        }
        assert contents(vault).keys() >= {"SP-1/B/changes.html", "SP-1/C/changes.html"}

    @pytest.mark.skipif(not shutil.which("sha256sum"), reason="It needs GNU's sha256sum")
    def test_sha256sum_accepts_every_other_file(self, vault):
        run = subprocess.run(
            ["sha256sum", "-c", "SHA256SUMS"], cwd=vault / "SP-1/B", capture_output=True
        )
        assert run.returncode == 0
        assert run.stdout.count(b": OK") == sum(map(bool, contents(vault / "SP-1/B").values())) - 1

    def test_a_title_block_has_number_revision_date_note_and_the_firm(self, vault):
        gear = next(e for e in tree(vault / "SP-1/A").values() if e["supply"] == "finished")
        date = gw.read_result(vault / "SP-1/A").product.top.date
        text = text_of(vault / f"SP-1/A/parts/{gear['number']}_A.pdf")
        for cell in (f"Part number\n{gear['number']}", "Revision\nA", "Maker\nMuster GmbH", date):
            assert cell in text
        assert "First issue" in text
        assert "Maker\nMuster GmbH" in text_of(vault / "SP-1/C/drawings.pdf")

    def test_a_part_that_can_replace_its_forerunner_takes_the_next_revision(self, vault):
        old, new = tree(vault / "SP-1/A"), tree(vault / "SP-1/B")
        shafts = [number for number, row in new.items() if row["material"] == "42CrMo4"]
        assert [(old[e]["revision"], new[e]["revision"]) for e in shafts] == [("A", "B")] * 2
        assert [old[e]["item"] for e in shafts] == [new[e]["item"] for e in shafts]
        assert set(shafts) <= set(gw.compare(vault / "SP-1/A", vault / "SP-1/B").changed)

    def test_any_other_gets_a_number_and_an_item_that_were_never_used(self, vault):
        *earlier, new = (tree(vault / "SP-1" / letter) for letter in "ABC")
        added = gw.compare(vault / "SP-1/B", vault / "SP-1/C").added
        assert any(new[number]["name"].startswith("Shaft") for number in added)
        for old in earlier:
            assert not old.keys() & {each for each in added if new[each]["revision"]}
            assert not {e["item"] for e in old.values()} & {new[e]["item"] for e in added}

    @pytest.mark.parametrize(("old", "new"), ["AB", "BC"])
    def test_a_part_that_has_not_changed_keeps_number_item_and_files(self, vault, old, new):
        old, new = vault / "SP-1" / old, vault / "SP-1" / new
        kept, files = gw.compare(old, new).kept, 0
        for number in kept:
            assert [
                tree(old)[number][key] == tree(new)[number][key] for key in ("revision", "item")
            ] == [True, True]
            for path in old.glob(f"parts/{number}_*"):
                files += 1
                assert (new / "parts" / path.name).read_bytes() == path.read_bytes()
        assert files >= 3

    def test_the_same_draft_gives_the_same_part_files_on_any_day(
        self, vault, tmp_path, monkeypatch
    ):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", "2000000000")
        later = gw.release(vault.parent / "draft", tmp_path, "First issue")
        assert contents(later / "parts") == contents(vault / "SP-1/A/parts")
        assert "2033-05-18" in text_of(later / "drawings.pdf")

    def test_the_comparison_has_duty_margins_mass_and_interfaces(self, vault, cli):
        found = json.loads(cli("compare", vault / "SP-1/B", vault / "SP-1/C", "--json").stdout)
        assert found["duty"] == [{"name": "output_force", "before": 200, "after": 1500}]
        assert "Gear shaft's end" in [each["name"] for each in found["interfaces"]]
        masses = [float(tree(vault / "SP-1" / letter)["SP-1"]["mass_kg"]) for letter in "BC"]
        assert [found["mass_kg"][when] for when in ("before", "after")] == masses
        life = next(each for each in found["margins"] if each["name"] == "bearing_IV_life")
        assert life["before"]["capacity"] != life["after"]["capacity"]
        warnings = gw.read_result(vault / "SP-1/C").selected.warnings
        assert any("outside interface has changed. Gear shaft's end" in e for e in warnings)

    def test_the_page_of_changes_has_the_note_as_text_and_a_picture(self, vault):
        page = (vault / "SP-1/B/changes.html").read_text(encoding="utf-8")
        assert escape("<b>63</b> &") in page
        assert "<b>63</b>" not in page
        assert all(each in page for each in ("data:image/png", "42CrMo4", "A to B"))

    def test_where_used_finds_a_part_in_every_release(self, vault, cli):
        old, new = tree(vault / "SP-1/A"), tree(vault / "SP-1/C")
        gone = next(
            number for number, row in old.items() if row["supply"] == "made" and number not in new
        )
        found = gw.where_used(f" {gone.lower()}", vault)
        assert [(e.product_revision, e.is_latest) for e in found] == [("A", False), ("B", False)]
        assert old[gone]["parent"] in found[0].parents
        assert cli("where-used", gone, vault).exit_code == 0
        assert cli("where-used", "99999", vault).exit_code == 1

    def test_a_drive_that_fails_or_has_not_changed_is_refused(self, copy):
        before = contents(copy)
        with pytest.raises(gw.InputError, match=r"Only a drive that passes.* fails"):
            gw.release(gw.check(copy / "SP-1/C", input_torque=400), copy)
        for same in (copy / "SP-1/C", gw.revise(copy / "SP-1/C")):
            with pytest.raises(gw.InputError, match="Nothing has changed since"):
                gw.release(same, copy, "Again")
        assert contents(copy) == before

    def test_a_draft_that_was_overtaken_is_released_with_a_warning(self, copy):
        with pytest.warns(UserWarning, match="goes on from revision A, but .*C was released"):
            fourth = gw.release(gw.revise(copy / "SP-1/A", input_torque=3), copy)
        # The shafts are of C45 again, which cannot stand in for the 42CrMo4 of their revision B.
        assert not gw.compare(copy / "SP-1/B", fourth).changed

    @pytest.mark.parametrize(
        ("alter", "message"),
        [
            (lambda at: (at / "bom.csv").write_text("item"), "bom.csv has changed"),
            (lambda at: (at / "result.json").write_text("{"), "result.json has changed"),
            (lambda at: next(at.glob("parts/*.dxf")).unlink(), r"\.dxf is missing"),
            (lambda at: (at / "parts/new.pdf").touch(), "parts/new.pdf is not listed"),
            (lambda at: (at / "SHA256SUMS").unlink(), "SHA256SUMS is missing"),
            (lambda at: (at / "SHA256SUMS").write_text("?"), "SHA256SUMS is damaged"),
        ],
    )
    def test_an_altered_release_is_reported_when_it_is_opened(self, copy, alter, message):
        alter(altered := copy / "SP-1/B")
        for opening in (gw.read_result, gw.check, gw.revise, lambda at: gw.compare(at, at)):
            with pytest.raises(gw.InputError, match=message):
                opening(altered)
        with pytest.warns(UserWarning, match=message):
            assert [e.product_revision for e in gw.where_used("SP-1-MOTOR", copy)] == ["A", "C"]

    def test_a_release_is_never_written_again_even_where_git_made_it_writable(self, copy, cli):
        before = contents(copy)
        for words in (
            ("design", copy / "SP-1/A", "-o", copy / "SP-1/A"),
            ("revise", copy / "SP-1/A", "-o", copy / "SP-1/A"),
            ("draw", "24 06 425", "-o", copy / "SP-1/A/parts/x.pdf"),
        ):
            run = cli(*words)
            assert (run.exit_code, "never written again" in run.stderr) == (2, True)
        assert contents(copy) == before

    def test_select_on_a_stored_design_says_first_that_it_designs_anew(self, vault, cli):
        for source in (vault / "SP-1/A", vault / "SP-1/A/result.json"):
            first = cli("select", source).stdout.splitlines()[0]
            assert "designs anew" in first
            assert "gearwright check" in first
        assert json.loads(cli("select", vault / "SP-1/A", "--json").stdout)["selected"]

    def test_check_shows_each_margin_before_and_after(self, vault, cli):
        run = cli("check", vault / "SP-1/A", "--output-force", "1500")
        stored = gw.read_result(vault / "SP-1/A").selected
        life = next(each for each in stored.checks if each.name == "bearing_IV_life")
        line = next(e for e in run.stdout.splitlines() if e.startswith("bearing IV life"))
        assert (run.exit_code, "FAILED" in line) == (1, True)
        assert f"{life.margin_percent:+.1f} %" in line

    def test_a_list_checks_revises_and_releases_by_number(self, copy, tmp_path):
        (duties := tmp_path / "list.csv").write_text("number,input_torque\nSP-1,400\nSP-9,1\n")
        rows = gw.batch(duties, tmp_path / "a", vault=copy, check=True, select_only=True, jobs=1)
        assert [(e.number, e.status) for e in rows] == [("SP-1", "failed"), ("SP-9", "error")]
        duties.write_text(
            "number,kind,input_torque,input_speed,ratio\n"
            "SP-1,,4,,\nSP-2,spur,1,750,1\nsp-2,spur,2,750,1\n,spur,2,750,1\n"
        )
        for _ in range(2):
            rows = gw.batch(duties, tmp_path / "b", vault=copy, release=True, note="New", jobs=1)
            assert [(e.status, e.revision) for e in rows] == [
                ("ok", "C"), ("ok", "A"), ("error", None), ("error", None)
            ]  # fmt: skip
        assert gw.read_result(copy / "SP-2/A").product.top.note == "New"


def test_the_firms_own_numbers_stand_for_order_codes(tmp_path):
    code = gw.select(SMALL).selected.drive.gear.code
    (tmp_path / "numbers.csv").write_text(
        f"Order code;Number;Shelf\n{code.replace(' ', '')};004711;3\n"
    )
    row = tree(gw.release(gw.select(SMALL), tmp_path))["004711"]
    assert (row["order_code"], row["quantity"]) == (code, "2")
    assert [len(gw.where_used(each, tmp_path)) for each in (code, "004711")] == [1, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("order_code,shelf\n6205,3", "one column 'number'"),
        ("order_code,number\n6205,1\n6205,2", "row 3: 6205 has another number"),
        ("order_code,number\n6205,", "row 2: give both"),
        ("order_code,number\n{code},SP-2", "another has that number"),
    ],
)
def test_a_faulty_table_of_numbers_is_refused(tmp_path, text, message):
    result = gw.select(SMALL)
    (tmp_path / "numbers.csv").write_text(text.format(code=result.selected.drive.gear.code))
    with pytest.raises(gw.InputError, match=message):
        gw.release(result, tmp_path)


def test_a_result_of_an_earlier_version_is_released_under_a_number(tmp_path):
    stored = next(FIXTURES.glob("format-1/*spur*.json"))
    with pytest.raises(gw.InputError, match="needs a product number"):
        gw.release(stored, tmp_path)
    released = gw.read_result(gw.release(stored, tmp_path, number="OLD-1"))
    assert released.selected == gw.read_result(stored).selected


def test_designs_without_numbers_are_compared_by_their_roles():
    old = gw.select(DUTY | {"number": None})
    assert gw.compare(old, gw.revise(old, input_torque=3)).kept == gw.compare(old, old).kept
    found = gw.compare(old, gw.revise(old, shaft_material="42CrMo4"))
    assert {"pinion_shaft", "gear_shaft"} <= set(found.changed)
    assert "pinion" in found.kept


@pytest.mark.parametrize(
    "number",
    ["../x", "a/b", "a\\b", "..", ".", "/tmp", "C:", "a.b", "NUL", "com1", "-a", "a b", "x" * 41],
)
def test_a_number_cannot_lead_out_of_the_vault(number, tmp_path):
    with pytest.raises(gw.InputError, match="number"):
        gw.select(WORM | {"number": number})
    with pytest.raises(gw.InputError, match="number"):
        gw.release(gw.select(SMALL), tmp_path / "vault", number=number)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("number", ["sp-2", "SP-2-01"])
def test_a_number_that_would_be_mistaken_for_another_is_refused(number, tmp_path):
    vaults.store(tmp_path, "SP-2", "A", FILES)
    with pytest.raises(gw.InputError, match="holds SP-2"):
        gw.release(gw.select(SMALL), tmp_path, number=number)


@pytest.mark.parametrize("is_first", [True, False])
def test_a_full_disk_leaves_the_vault_as_it_was(tmp_path, monkeypatch, is_first):
    if not is_first:
        vaults.store(tmp_path / "vault", "X", "A", FILES)
    before = contents(tmp_path)
    for room in range(len(FILES) + 3):

        def sync(_, left=iter(range(room))):  # noqa: B008
            if next(left, None) is None:
                raise OSError(errno.ENOSPC, "No space left on device")

        monkeypatch.setattr(os, "fsync", sync)
        with pytest.raises(gw.OutputError, match="No space left"):
            vaults.store(tmp_path / "vault", "X", "B", FILES)
        assert contents(tmp_path) == before


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It needs fork")
def test_a_release_that_is_killed_at_any_step_is_there_whole_or_not_at_all(tmp_path):
    vaults.store(tmp_path, "X", "A", FILES)
    before = contents(tmp_path)
    for steps in count():
        if (child := os.fork()) == 0:
            die_after(steps)
            vaults.store(tmp_path, "X", "B", FILES)
            os._exit(0)
        was_killed = os.waitpid(child, 0)[1]
        seen = {k: v for k, v in contents(tmp_path).items() if not k.startswith(".gearwright")}
        if seen != before or not was_killed:
            break
    assert steps > 2 * len(FILES)
    assert contents(tmp_path / "X/B") == contents(tmp_path / "X/A")
    for left in tmp_path.glob(".gearwright*"):
        os.utime(left, (0, 0))
    vaults.store(tmp_path, "X", "C", FILES)
    assert [each.name for each in tmp_path.iterdir()] == ["X"]


def die_after(steps):
    """At once and without cleaning up, before one of the calls that change the disk."""
    left = iter(range(steps))

    def dying(call):
        return lambda *args, **kw: os._exit(9) if next(left, None) is None else call(*args, **kw)

    for name in ("mkdir", "fsync", "chmod", "rename", "unlink", "rmdir"):
        setattr(os, name, dying(getattr(os, name)))


def test_of_many_that_store_one_revision_at_once_only_one_does(tmp_path):
    for revision in "AB":
        with ThreadPoolExecutor(8) as pool:
            jobs = [
                pool.submit(vaults.store, tmp_path, "X", revision, {"n": b"%d" % n})
                for n in range(8)
            ]
        (winner,) = (n for n, job in enumerate(jobs) if job.result())
        assert (tmp_path / "X" / revision / "n").read_text() == str(winner)


def test_a_release_whose_letter_is_taken_meanwhile_takes_the_next(tmp_path, monkeypatch):
    store = vaults.store

    def overtaken(*arguments):
        monkeypatch.setattr(vaults, "store", store)
        gw.release(gw.select(SMALL | {"input_torque": 0.9}), tmp_path, "The other")
        return store(*arguments)

    monkeypatch.setattr(vaults, "store", overtaken)
    assert gw.release(gw.select(SMALL), tmp_path, "Mine").name == "B"
    notes = [gw.read_result(tmp_path / "SP-2" / letter).product.top.note for letter in "AB"]
    assert notes == ["The other", "Mine"]
