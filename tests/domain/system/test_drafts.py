"""Whatever goes wrong with a write, the last good file is whole and the message says why."""

import errno
import os
import sqlite3
import stat
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest
from systems import unix_only, windows_only

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.system import file_access
from harvest_planner.domain.system.drafts import whole_file
from harvest_planner.domain.system.file_names import safe_name
from harvest_planner.domain.system.plain_path import is_plain
from harvest_planner.report.layers.geopackage import read_plan, read_table

NOBODY = 65534
OUTPUTS = [("--out", "plan.gpkg"), ("--workbook", "plan.xlsx"), ("--csv", "plan.csv")]
WRITER = """
import sys, time
from pathlib import Path
sys.path.insert(0, sys.argv[1])
import conftest
from harvest_planner.domain.drafts import whole_file
with whole_file(Path(sys.argv[2])) as draft:
    draft.write_text("half")
    print("writing", flush=True)
    sys.stdin.readline()
"""


def windows_error(number, code=errno.EACCES):
    error = OSError(code, os.strerror(code))
    error.winerror = number
    return error


@pytest.fixture(autouse=True)
def _short_pauses(monkeypatch):
    monkeypatch.setattr(file_access, "_PAUSES", [0.001] * len(file_access._PAUSES))


@pytest.fixture
def refuse(monkeypatch):
    """`refuse("replace", error, name)` has the system refuse that call on that file."""

    def refuse(call, error, name):
        real = getattr(Path, call)

        def refusing(path, *arguments, **options):
            named = {path.name, *(each.name for each in arguments if isinstance(each, Path))}
            if name in named:
                raise error
            return real(path, *arguments, **options)

        monkeypatch.setattr(Path, call, refusing)

    return refuse


@pytest.fixture
def solve(run, misread):
    return lambda *flags, units=misread / "clean.csv": run("solve", units, *flags)


@pytest.fixture
def home(solve, misread, tmp_path):
    """A folder of a user who is not root, as whom the test then runs."""
    solve(*(each for flag, name in OUTPUTS for each in (flag, tmp_path / name)))  # imports it all
    was_root = os.geteuid() == 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "units.csv").write_bytes((misread / "clean.csv").read_bytes())
        for each in (folder, folder / "units.csv") if was_root else ():
            os.chown(each, NOBODY, NOBODY)
        os.seteuid(NOBODY if was_root else os.geteuid())
        try:
            yield folder
        finally:
            os.seteuid(0 if was_root else os.geteuid())
            folder.chmod(0o700)


@pytest.fixture
def writer(repository):
    """Starts another process, and leaves it in the middle of writing a file."""
    started = []

    def start(path):
        command = [sys.executable, "-c", WRITER, repository / "tests", path]
        started.append(subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        assert started[-1].stdout.readline().strip() == b"writing"
        return started[-1]

    yield start
    for each in started:
        with each:
            each.kill()


def names(folder):
    return sorted(each.name for each in folder.iterdir())


@pytest.mark.parametrize(("flag", "name"), OUTPUTS)
@pytest.mark.parametrize(
    ("error", "words"),
    [
        (windows_error(112, errno.ENOSPC), "disk is full"),
        (windows_error(64, errno.EINVAL), "network drive"),
        (windows_error(206, errno.ENOENT), "too long"),
    ],
)
def test_a_file_that_cannot_be_replaced_stays(solve, tmp_path, refuse, flag, name, error, words):
    (tmp_path / name).write_text("old")
    refuse("replace", error, name=name)
    code, _, err = solve(flag, tmp_path / name)
    assert (code, words in err, name in err) == (2, True, True)
    assert (names(tmp_path), (tmp_path / name).read_text()) == ([name], "old")


@unix_only("user ids and mode bits that forbid writing")
@pytest.mark.parametrize(("flag", "name"), OUTPUTS)
def test_a_folder_that_is_not_ours_is_refused_at_once(solve, home, flag, name):
    (home / name).write_text("old")
    home.chmod(0o555)
    code, _, err = solve(flag, home / name, units=home / "units.csv")
    assert (code, "may not write in that folder" in err) == (2, True)
    assert (home / name).read_text() == "old"


@unix_only("user ids and mode bits that forbid reading")
def test_a_file_that_may_not_be_read_is_not_called_damaged(solve, home):
    (home / "units.csv").chmod(0)
    assert "allowed to read it" in solve(units=home / "units.csv")[2]


def test_a_share_that_is_down_is_named(solve, refuse):
    for call in ("open", "stat"):
        refuse(call, windows_error(53, errno.EINVAL), name="clean.csv")
    assert "network drive" in solve()[2]


def test_a_held_temporary_file_fails_nothing(solve, misread, monkeypatch, tmp_path):
    def held(*_arguments, **_options):
        raise windows_error(32)

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "unlink", held)
    assert solve("--csv", tmp_path / "p.csv", units=misread / "12-stands.gdb.zip")[0] == 0


def test_a_draft_has_the_permissions_of_any_folder(tmp_path):
    (tmp_path / "plain").mkdir()
    with whole_file(tmp_path / "a.txt") as draft:
        draft.touch()
        modes = {stat.S_IMODE(f.stat().st_mode) for f in (draft.parent, tmp_path / "plain")}
    assert len(modes) == 1


def test_the_next_write_clears_a_killed_ones_draft(writer, tmp_path):
    (tmp_path / "a.txt").write_text("old")
    (tmp_path / ".writing-of_0.1.0").mkdir()
    for _ in range(3):
        killed = writer(tmp_path / "a.txt")
        killed.kill()
        killed.wait()
    assert ((tmp_path / "a.txt").read_text(), len(names(tmp_path))) == ("old", 3)
    with whole_file(tmp_path / "b.txt") as draft:
        draft.touch()
    assert names(tmp_path) == ["a.txt", "b.txt"]


def test_a_draft_that_is_being_written_is_left_alone(writer, tmp_path):
    other = writer(tmp_path / "a.txt")
    with whole_file(tmp_path / "b.txt") as draft:
        draft.touch()
    other.communicate(b"\n")
    assert (other.returncode, names(tmp_path)) == (0, ["a.txt", "b.txt"])


@pytest.fixture
def open_elsewhere(solve, tmp_path):
    """A plan whose last change is only in the journal of a program that has it open."""
    solve("--out", tmp_path / "plan.gpkg")
    with closing(sqlite3.connect(tmp_path / "plan.gpkg", isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode=WAL")
        other.execute("UPDATE years SET volume_m3 = -1")
        assert (tmp_path / "plan.gpkg-wal").stat().st_size
        yield tmp_path / "plan.gpkg"


@unix_only("open files that can be replaced")
def test_another_programs_journal_is_not_laid_over_the_new_plan(solve, open_elsewhere):
    assert solve("--out", open_elsewhere, "--years", 3)[0] == 0
    assert names(open_elsewhere.parent) == ["plan.gpkg"]
    years = read_table(open_elsewhere, "years")["volume_m3"]
    assert (len(years), years.sum()) == (3, pytest.approx(read_plan(open_elsewhere).total_m3))


@windows_only("open files that cannot be replaced")
def test_a_plan_that_another_program_is_editing_keeps_its_changes(solve, open_elsewhere):
    code, _, err = solve("--out", open_elsewhere, "--years", 3)
    assert (code, "plan.gpkg cannot be replaced" in err) == (2, True)
    assert names(open_elsewhere.parent) == ["plan.gpkg", "plan.gpkg-shm", "plan.gpkg-wal"]
    assert read_table(open_elsewhere, "years")["volume_m3"].tolist() == [-1] * 6


def test_a_dead_programs_journal_is_not_laid_over_the_new_plan(solve, open_elsewhere, tmp_path):
    left = tmp_path / "left" / "plan.gpkg"
    left.parent.mkdir()
    for ending in ("", "-wal"):
        Path(f"{left}{ending}").write_bytes(Path(f"{open_elsewhere}{ending}").read_bytes())
    assert solve("--out", left, "--years", 3)[0] == 0
    assert names(left.parent) == ["plan.gpkg"]
    years = read_table(left, "years")["volume_m3"]
    assert (len(years), years.sum()) == (3, pytest.approx(read_plan(left).total_m3))


@pytest.mark.parametrize("held", ["plan.gpkg", "plan.gpkg-shm"])
def test_a_plan_that_stays_keeps_its_journal(solve, open_elsewhere, refuse, held):
    refuse("replace", windows_error(32), name=held)
    assert solve("--out", open_elsewhere, "--years", 3)[0] == 2
    assert names(open_elsewhere.parent) == ["plan.gpkg", "plan.gpkg-shm", "plan.gpkg-wal"]
    assert read_table(open_elsewhere, "years")["volume_m3"].tolist() == [-1] * 6


def test_the_units_are_not_overwritten_under_another_name(solve, misread, tmp_path):
    (tmp_path / "units.gpkg").write_bytes((misread / "clean.gpkg").read_bytes())
    if not (tmp_path / "UNITS.gpkg").exists():  # as it does where letter case does not count
        os.link(tmp_path / "units.gpkg", tmp_path / "UNITS.gpkg")
    err = solve("--out", tmp_path / "UNITS.gpkg", units=tmp_path / "units.gpkg")[2]
    assert "would overwrite the units" in err


def test_a_name_that_is_too_long_is_said(solve, tmp_path):
    assert "too long" in solve("--csv", tmp_path / f"{'x' * 300}.csv")[2]


@pytest.mark.parametrize(
    ("path", "is_allowed"),
    [
        *((name, False) for name in ("NUL.csv", r"C:\a\con\p.csv", "com1.x.gpkg", r"C:\a:b.csv")),
        *((name, True) for name in (r"C:\Conde\aux2.csv", r"\\server\share\Seirós.gpkg")),
    ],
)
def test_names_that_windows_reserves(monkeypatch, path, is_allowed):
    monkeypatch.setattr(sys, "platform", "win32")
    try:
        file_access.check_name(PureWindowsPath(path))
    except InputError as error:
        message = error.message
    else:
        message = ""
    assert ("does not allow" in message) != is_allowed


def test_our_own_names_are_never_reserved():
    assert [safe_name(name) for name in ("Aux", "LPT1", "Conde")] == ["Aux_", "LPT1_", "Conde"]


def test_a_mark_in_a_shares_path_needs_a_copy():
    paths = (r"C:\Floresta!\a.gpkg", r"\\nas\Floresta!\a.gpkg", r"\\nas\Floresta\a.gpkg")
    assert [is_plain(PureWindowsPath(path)) for path in paths] == [True, False, True]
