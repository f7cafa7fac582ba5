"""No file of an earlier run looks current when it is not, and nothing is lost."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import gearwright as gw
import pytest
from gearwright import _batch, _library, _making

pytestmark = [
    pytest.mark.filterwarnings("ignore:Files of an earlier run"),
    pytest.mark.xdist_group("stale"),
]
FILES = ("drive.step", "drawings.pdf", "bom.csv", "report.html", "result.json")
HEADER = "name,kind,input_torque,input_speed,part,ratio\n"
ROW = "B,spur,0.5,700,22 10 020 + 22 10 020\n"
DUTY = {"name": "B", "kind": "spur", "input_torque": 0.5, "input_speed": 700}
DUTY |= {"part": "22 10 020 + 22 10 020"}
HOPELESS = "A,spur,1e6,700,,2\n"  # nothing fits, so it is quickly designed


def batch(folder, rows, header=HEADER, **options):
    (folder / "list.csv").write_text(header + rows)
    with ThreadPoolExecutor(1) as here:
        return gw.batch(folder / "list.csv", folder / "out", executor=here, **options)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def marked(files):
    return {f"{name}.stale": content for name, content in files.items()}


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    assert [row.folder for row in batch(folder, ROW)] == ["B"]
    return folder / "out"


@pytest.fixture
def design(first_run, tmp_path):
    """The files of row B, which lie designed in out/B."""
    shutil.copytree(first_run, tmp_path / "out")
    return contents(tmp_path / "out/B")


@pytest.mark.parametrize("select_only", [False, True])
@pytest.mark.parametrize(
    "rows", [ROW.replace("700", "7OO"), ROW.replace("0.5", "-1"), HOPELESS], ids=str.strip
)
def test_a_row_that_turns_into_an_error_or_is_gone(design, tmp_path, rows, select_only):
    (tmp_path / "out/B/notes.txt").write_text("mine")
    shutil.copytree(tmp_path / "out/B", tmp_path / "out/released")
    with pytest.warns(UserWarning, match=r"drive\.step\.stale and 4 more"):
        batch(tmp_path, rows, select_only=select_only)
    assert contents(tmp_path / "out/B") == marked(design) | {"notes.txt": b"mine"}
    assert contents(tmp_path / "out/released") == design | {"notes.txt": b"mine"}


@pytest.mark.parametrize("change", [("0.5", "0.6"), ("B", "C")])
def test_selecting_marks_the_design_of_a_changed_or_renamed_row(design, tmp_path, change):
    batch(tmp_path, ROW.replace(*change), select_only=True)
    assert contents(tmp_path / "out/B") == marked(design)


def test_a_design_stays_when_its_row_and_columns_only_move(design, tmp_path, recwarn):
    header = "kind,name,input_torque,input_speed,part\n"
    rows = "spur,A,1,700,\n" + ROW.replace("B,spur", "spur,B")
    batch(tmp_path, rows, header, select_only=True)
    assert (contents(tmp_path / "out/B"), len(recwarn)) == (design, 0)
    assert set(contents(tmp_path / "out")) == {".finished.jsonl", "summary.csv", "summary.json"}


def test_a_list_that_cannot_be_read_marks_all_until_it_is_put_right(design, tmp_path, monkeypatch):
    with pytest.raises(gw.InputError, match="Unknown column"):
        batch(tmp_path, ROW, HEADER.replace("speed", "sped"))
    assert contents(tmp_path / "out/B") == marked(design)
    assert not list(tmp_path.glob("out/summary.*[vn]"))
    monkeypatch.setattr(_batch, "design_files", raising(AssertionError("designed again")))
    assert [row.folder for row in batch(tmp_path, ROW)] == ["B"]
    assert contents(tmp_path / "out/B") == design
    assert not list(tmp_path.rglob("*.stale"))


@pytest.mark.parametrize(
    ("rows", "options"), [(ROW.replace("0.5", "0.6"), {}), (ROW, {"fields": {"Customer": "Works"}})]
)
def test_a_row_whose_worker_fails(design, tmp_path, monkeypatch, rows, options):
    monkeypatch.setattr(_batch, "design_files", raising(gw.GeometryError("It cannot be built.")))
    assert [row.status for row in batch(tmp_path, rows, **options)] == ["error"]
    assert contents(tmp_path / "out/B") == marked(design)


def test_files_are_marked_before_the_work_begins(design, tmp_path):
    def look_and_interrupt(*_):
        assert contents(tmp_path / "out/B") == marked(design)
        assert not list(tmp_path.glob("out/summary.*[vn]"))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        batch(tmp_path, ROW.replace("0.5", "0.6"), progress=look_and_interrupt)


def test_what_is_replaced_goes_and_what_was_marked_earlier_stays(design, tmp_path):
    (tmp_path / "out/B/bom.csv.stale").write_text("older")
    batch(tmp_path, HOPELESS.replace("A", "B"))
    files = contents(tmp_path / "out/B")
    assert gw.read_result(tmp_path / "out/B/result.json").selected is None
    del files["result.json"], files["report.html"]
    assert files == {
        "drive.step.stale": design["drive.step"],
        "drawings.pdf.stale": design["drawings.pdf"],
        "bom.csv.stale": b"older",
        "bom.csv.2.stale": design["bom.csv"],
    }


@pytest.mark.parametrize("journal", ["kept", "lost"])
def test_a_users_file_under_one_of_our_names_is_not_touched(design, tmp_path, journal):
    (tmp_path / "out/B/bom.csv").write_text("part,price")
    if journal == "lost":
        (tmp_path / "out/.finished.jsonl").unlink()
    batch(tmp_path, ROW.replace("700", "7OO"))
    del design["bom.csv"]
    assert contents(tmp_path / "out/B") == marked(design) | {"bom.csv": b"part,price"}


def test_a_locked_file_keeps_its_name_and_is_warned_of(design, tmp_path):
    (tmp_path / "out/B/drive.step").chmod(0o444)
    with pytest.warns(UserWarning, match=r"drive\.step is outdated.*read-only"):
        batch(tmp_path, ROW.replace("700", "7OO"))
    assert (tmp_path / "out/B/drive.step").read_bytes() == design["drive.step"]


def test_a_changed_part_file_among_the_defaults_is_seen(tmp_path):
    pair = {"part": f"{tmp_path}/gear.toml + {tmp_path}/gear.toml"}
    for teeth, select_only in ((20, False), (21, True)):
        (tmp_path / "gear.toml").write_text(f"kind = 'spur'\nmodule = 1\nteeth = {teeth}")
        batch(tmp_path, "B,spur,0.5,700,\n", defaults=pair, select_only=select_only)
    assert set(contents(tmp_path / "out/B")) == {f"{name}.stale" for name in FILES}


class TestOneDesign:
    @pytest.mark.parametrize("change", [{"input_speed": "7OO"}, {"part": "22 10 999"}], ids=str)
    def test_a_duty_that_is_refused(self, design, tmp_path, change):
        with pytest.raises(gw.InputError):
            gw.design(DUTY | change, tmp_path / "out/B")
        assert contents(tmp_path / "out/B") == marked(design)

    @pytest.mark.parametrize(("torque", "expected"), [(0.5, dict), (0.6, marked)])
    def test_an_interruption_marks_only_a_different_design(
        self, design, tmp_path, monkeypatch, torque, expected
    ):
        monkeypatch.setattr(_making, "design_files", raising(KeyboardInterrupt))
        with pytest.raises(KeyboardInterrupt):
            gw.design(DUTY | {"input_torque": torque}, tmp_path / "out/B")
        assert contents(tmp_path / "out/B") == expected(design)

    def test_a_duty_that_the_command_line_cannot_read(self, design, tmp_path, cli):
        assert cli("design", "spur", "--input-speed", "7OO", "-o", "out/B").exit_code == 2
        assert contents(tmp_path / "out/B") == marked(design)

    def test_a_users_files_are_not_touched(self, tmp_path):
        for name in FILES:
            (tmp_path / name).write_text("mine")
        with pytest.raises(gw.InputError):
            gw.design(DUTY | {"input_speed": "7OO"}, tmp_path)
        assert contents(tmp_path) == dict.fromkeys(FILES, b"mine")


class TestTheLibrary:
    @pytest.fixture
    def write(self, tmp_path):
        """Writes a rack with these lines into the library, and gives the names of its files."""

        def run(lines, file="bar.toml", **options):
            (tmp_path / file).write_text(f"kind = 'rack'\nmodule = 2\n{lines}")
            with ThreadPoolExecutor(1) as here:
                gw.library(tmp_path / "out", part_files=[tmp_path / file], executor=here, **options)
            return {name for name in contents(tmp_path / "out") if name[0] not in ".i"}

        return run

    def test_a_dropped_drawing_is_marked_once_its_part_changes(self, write, tmp_path):
        write("length = 20", drawings=True)
        assert write("length = 20") == {"bar.step", "bar.pdf"}
        assert "bar.pdf" in (tmp_path / "out/index.csv").read_text()
        assert write("length = 30") == {"bar.step", "bar.pdf.stale"}

    def test_a_renamed_part_is_marked_and_those_of_other_runs_stay(self, write):
        write("length = 20")
        assert write("length = 20", "other.toml") == {"bar.step", "other.step"}
        assert write("length = 20\nname = 'rail'") == {"bar.step.stale", "other.step", "rail.step"}

    def test_a_part_that_is_now_refused(self, write, tmp_path):
        write("length = 20")
        with pytest.raises(gw.GeometryError, match="two teeth"):
            write("length = 2")
        names = {".library.jsonl", "bar.step.stale", "index.csv.stale", "index.json.stale"}
        assert set(contents(tmp_path / "out")) == names

    def test_a_part_that_now_fails_to_build(self, write, monkeypatch):
        write("length = 20")
        monkeypatch.setattr(_library, "model_bytes", raising(gw.GeometryError("It is invalid.")))
        assert write("length = 30") == {"bar.step.stale"}
