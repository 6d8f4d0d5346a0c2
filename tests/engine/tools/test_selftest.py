"""The self-test reaches every native library, and a crash is told as one."""

import sys

import pytest
from systems import windows_only

from harvest_planner.domain.system.crashes import crash_message
from harvest_planner.engine.tools.selftest import selftest
from harvest_planner.solver.search.cpsat import Effort, new_solver

# ctypes would not do: on Windows it catches a fault, and raises OSError.
CRASH_AT_THE_FIRST_SOLVE = """
import faulthandler, os
from ortools.sat.python import cp_model
cp_model.CpSolver.solve = lambda *_: {}
"""
INSIDE = "crashed inside one of its libraries"
EXCEPTIONS = windows_only("structured exceptions")


def test_it_calls_each_library():
    called = set()

    def note(frame, event, argument):
        called.add((frame.f_globals.get("__name__", "").split(".")[0], frame.f_code.co_name))
        if event == "c_call":
            called.add(((argument.__module__ or "").split(".")[0], argument.__name__))
        if event == "return" and argument is not None:
            called.add((frame.f_globals.get("__name__"), frame.f_code.co_name))

    sys.setprofile(note)
    try:
        selftest()
    finally:
        sys.setprofile(None)
    assert {
        *(
            ("ortools", "solve"),
            ("harvest_planner.solver.search.glop", "solve"),  # which returns only GLOP's optimum
            ("harvest_planner", "race"),
        ),
        *(("pyogrio", "read"), ("pyogrio", "write"), ("pyproj", "transform")),
        *(("shapely", "buffer"), ("openpyxl", "save")),
    } <= called


def test_the_command_passes_here(run):
    code, out, _ = run("selftest")
    assert (code, "Everything works" in out, '"ortools"' in out) == (0, True, True)


@pytest.mark.parametrize(
    ("crash", "words"),
    [
        ("faulthandler._sigsegv()", INSIDE),
        ("faulthandler._sigfpe()", INSIDE),
        ("os.abort()", INSIDE),
        pytest.param("faulthandler._read_null()", INSIDE, marks=EXCEPTIONS),
        pytest.param("faulthandler._raise_exception(0xE06D7363)", INSIDE, marks=EXCEPTIONS),
        pytest.param("faulthandler._raise_exception(0xC000001D)", "processor", marks=EXCEPTIONS),
        ("os._exit(1)", "stopped unexpectedly"),
    ],
)
def test_a_crash_in_cp_sat_is_reported_as_one(run, tmp_path, monkeypatch, crash, words):
    (tmp_path / "sitecustomize.py").write_text(CRASH_AT_THE_FIRST_SOLVE.format(crash))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    code, _, err = run("selftest")
    assert (code, words in err, "memory" in err) == (1, True, False)


@pytest.mark.parametrize(
    ("system", "code", "by_signal", "last_words", "words"),
    [
        ("win32", -1073741819, True, "", "Visual C++ Redistributable"),
        ("win32", 0xC0000409, True, "", "crashed inside"),
        ("win32", 1, False, "ImportError: DLL load failed while importing", "could not load"),
        ("win32", 0xC000001D, True, "", "processor"),
        ("win32", 3, False, "Fatal Python error: Illegal instruction", "processor"),
        ("win32", 0x80000003, True, "", "crashed inside"),
        ("win32", 0xC0000006, True, "", "crashed inside"),
        ("win32", 1, False, "OSError: exception: access violation reading 0x0", "crashed inside"),
        ("linux", 139, False, "Fatal Python error: Segmentation fault", "crashed inside"),
        ("darwin", 1, False, "mapped file (non-platform) have different Team IDs", "python.org"),
        ("linux", 11, True, "", "Set up the engine again"),
        ("linux", 4, True, "", "processor"),
    ],
)
def test_each_system_has_its_cure(system, code, by_signal, last_words, words):
    assert words in crash_message(code, by_signal, last_words, system)


@pytest.mark.parametrize(
    ("system", "code", "by_signal", "last_words"),
    [
        ("linux", 9, True, ""),
        ("linux", 6, True, "std::bad_alloc"),
        ("linux", 11, False, ""),
        ("win32", 1, False, ""),
        ("win32", 0xF291, True, "Windows fatal exception: code 0x8001010d"),
        ("win32", -1, False, ""),
        ("win32", 0xC000013A, True, ""),
        ("win32", 0xC0000017, True, ""),
        ("win32", 3, False, "MemoryError\nFatal Python error: Aborted"),
    ],
)
def test_being_killed_or_short_of_memory_is_no_crash(system, code, by_signal, last_words):
    assert crash_message(code, by_signal, last_words, system) == ""


def test_the_presolve_that_can_prove_a_wrong_optimum_is_off():
    assert new_solver(Effort(1, presolve=True), 1).parameters.presolve_inclusion_work_limit == 0
