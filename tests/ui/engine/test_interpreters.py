import json
import sys

import pytest

from harvest_planner.ui.engine.diagnostics import without_home
from harvest_planner.ui.engine.installation import read_record, write_record
from harvest_planner.ui.engine.interpreters import Interpreter, candidates


def program(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(0o755)
    return str(path)


def test_windows_tries_qgis_python_then_a_foreign_one_and_never_qgis(tmp_path):
    prefix = tmp_path / "Program Files" / "QGIS 3.40" / "apps" / "Python312"
    own = program(prefix / "python.exe")
    qgis = program(prefix.parents[1] / "bin" / "qgis-bin.exe")
    foreign = program(tmp_path / "João" / "Programs" / "Python" / "Python313" / "python.exe")
    variables = {"PATH": str(prefix), "LOCALAPPDATA": str(tmp_path / "João")}
    assert candidates(str(prefix), qgis, variables) == [
        Interpreter(own, str(prefix)),
        Interpreter(foreign),
    ]


def test_a_python_from_the_install_manager_of_python_org_is_found(tmp_path):
    python = program(tmp_path / "Python" / "pythoncore-3.14-64" / "python.exe")
    assert candidates(str(tmp_path), "", {"LOCALAPPDATA": str(tmp_path)}) == [Interpreter(python)]


def test_osgeo4w_gives_its_python_the_home_that_qgis_has(tmp_path):
    root = tmp_path / "Aplicações do João" / "OSGeo4W"
    prefix = root / "apps" / "Python312"
    own, stub = program(prefix / "python.exe"), program(root / "bin" / "python.exe")
    variables = {"PATH": str(root / "bin"), "PYTHONHOME": str(prefix)}
    found = candidates(str(prefix), program(root / "bin" / "qgis-ltr-bin.exe"), variables)
    assert found == [Interpreter(own, str(prefix)), Interpreter(stub)]


def test_a_macos_bundle_with_its_python_in_the_frameworks(tmp_path):
    contents = tmp_path / "Aplicações" / "QGIS 4.app" / "Contents"
    wrapper = program(contents / "MacOS" / "python")
    found = candidates(str(contents / "Frameworks"), program(contents / "MacOS" / "QGIS"), {})
    assert found == [Interpreter(wrapper, str(contents / "Frameworks"))]


def test_macos_tries_the_wrapper_first(tmp_path):
    bundle = tmp_path / "QGIS LTR.app" / "Contents" / "MacOS"
    wrapper, plain = program(bundle / "python"), program(bundle / "bin" / "python3")
    found = candidates(str(bundle), program(bundle / "QGIS"), {})
    assert [interpreter.path for interpreter in found] == [wrapper, plain]


def test_only_qgis_python_gets_a_home_and_none_gets_qgis_paths():
    inherited = {"PYTHONHOME": "q", "PYTHONPATH": "q", "PROJ_LIB": "q", "GDAL_DATA": "q", "A": "b"}
    foreign = Interpreter("python").environment(inherited)
    assert set(foreign) & set(inherited) == {"A"}
    assert Interpreter("python", "home").environment(inherited) == {**foreign, "PYTHONHOME": "home"}


@pytest.fixture
def recorded(tmp_path):
    (tmp_path / "lib").mkdir()
    write_record(Interpreter(sys.executable, sys.base_prefix), tmp_path / "lib")
    assert read_record(tmp_path).packages == tmp_path / "lib"
    return tmp_path / "engine.json"


@pytest.mark.parametrize(
    "change",
    [
        {"format": 2},
        {"requirements": ["ortools<9"]},
        {"qgis_python": [3, 7]},
        {"python": "/no/such/python"},
        {"packages": "deleted"},
    ],
)
def test_an_outdated_set_up_is_not_ready(recorded, change):
    recorded.write_text(json.dumps({**json.loads(recorded.read_text()), **change}))
    assert read_record(recorded.parent) is None


@pytest.mark.parametrize("text", ["", "{", "[]", "{}"])
def test_a_damaged_record_is_not_ready(recorded, text):
    recorded.write_text(text)
    assert read_record(recorded.parent) is None


def test_the_same_python_in_a_new_folder_needs_no_new_set_up(recorded):
    moved = {"python": "/QGIS 3.40.1/python.exe", "home": "/QGIS 3.40.1"}
    recorded.write_text(json.dumps({**json.loads(recorded.read_text()), **moved}))
    assert read_record(recorded.parent).interpreter == candidates()[0]
    recorded.write_text(json.dumps({**json.loads(recorded.read_text()), "qgis_python": [3, 7]}))
    assert read_record(recorded.parent) is None


def test_macos_tries_other_pythons_before_its_signed_one(tmp_path):
    bundle = tmp_path / "QGIS.app" / "Contents" / "MacOS"
    own, other = program(bundle / "bin" / "python3"), program(tmp_path / "brew" / "python3")
    variables = {"PATH": f"{bundle / 'bin'}:{tmp_path / 'brew'}"}
    found = candidates(str(bundle), program(bundle / "QGIS"), variables, "darwin")
    assert found == [Interpreter(other), Interpreter(own, str(bundle))]


@pytest.mark.parametrize("path", [r"C:\Users\João\x", r"c:\\users\\joão\\x", "C:/Users/João/x"])
def test_diagnostics_hide_a_windows_home_however_it_is_written(path):
    assert without_home(path, r"C:\Users\João")[0] == "~"
