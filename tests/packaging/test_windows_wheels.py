"""The engine's packages exist for the Pythons that QGIS has on Windows, with a safe C++ runtime."""

import ctypes
import subprocess
import sys
import zipfile

import pytest
from packaging.requirements import Requirement

from harvest_planner.domain.system import pythons, windows_runtime
from harvest_planner.ui.engine.pip_command import index_check_arguments


@pytest.fixture(scope="module", params=[*pythons.versions().values(), "3.12"])
def wheels(request, repository, tmp_path_factory):
    """pip would judge the markers by this computer, so they are judged here."""
    windows = {
        "sys_platform": "win32",
        "platform_machine": "AMD64",
        "python_version": request.param,
    }
    every = map(Requirement, (repository / "engine/requirements.txt").read_text().splitlines())
    wanted = [f"{r.name}{r.specifier}" for r in every if not r.marker or r.marker.evaluate(windows)]
    folder = repository / ".build" / f"wheels-win_amd64-{request.param}"
    command = [sys.executable, "-m", "pip", "download", "--retries", "1", "--dest", folder]
    command += ["--only-binary", ":all:", "--platform", "win_amd64"]
    command += ["--python-version", request.param, *wanted]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    check = [sys.executable, "-m", "pip", *index_check_arguments(tmp_path_factory.mktemp("check"))]
    if done.returncode and subprocess.run(check, capture_output=True, check=False).returncode:
        pytest.skip("the package index cannot be reached")
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def runtime(wheels, tmp_path):
    """Where `pip install --target` puts the wheel's data: at the top."""
    with zipfile.ZipFile(max(wheels.glob("msvc_runtime-*"))) as wheel:
        [name] = [each for each in wheel.namelist() if each.endswith(".data/data/msvcp140.dll")]
        (tmp_path / "msvcp140.dll").write_bytes(wheel.read(name))
    return tmp_path / "msvcp140.dll"


def test_the_runtime_is_of_the_version_that_its_wheel_says(wheels, runtime):
    said = max(wheels.glob("msvc_runtime-*")).name.split("-")[1]
    assert windows_runtime.version_of(runtime)[:2] == tuple(map(int, said.split(".")[:2]))
    assert windows_runtime.version_of(runtime) >= windows_runtime.OLDEST_SAFE


def test_it_is_loaded_in_place_of_the_old_one_of_qgis(runtime, tmp_path, monkeypatch):
    data, loaded = bytearray(runtime.read_bytes()), []
    data[data.rindex(b"\xbd\x04\xef\xfe") + 8] = 38  # which makes it 14.38
    (tmp_path / "qgis").mkdir()
    (tmp_path / "qgis" / runtime.name).write_bytes(data)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(ctypes, "WinDLL", loaded.append, raising=False)
    monkeypatch.setattr(sys, "path", [str(tmp_path / "qgis")])
    assert (windows_runtime.load_runtime.__wrapped__(), loaded) == ("none of 14.40 or later", [])
    sys.path.append(str(tmp_path))
    windows_runtime.load_runtime.__wrapped__()
    assert loaded == [str(runtime)]
