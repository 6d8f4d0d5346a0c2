"""The steps of the plugin's set-up that need no QGIS, done with the Python that runs the tests."""

import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from harvest_planner.domain.protocol.requests import SelfTest
from harvest_planner.domain.system.file_access import remove
from harvest_planner.ui.engine import pip_command
from harvest_planner.ui.engine.installation import (
    REQUIREMENTS,
    Installation,
    read_record,
    write_record,
)
from harvest_planner.ui.engine.interpreters import Interpreter, qgis_pythons

PYTHON = Interpreter(sys.executable)


def start(arguments, folder, variables=None):
    return subprocess.Popen(
        [PYTHON.path, *map(str, arguments)],
        env={**PYTHON.environment(), **(variables or {})},
        cwd=folder,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    )


def run(arguments, folder, variables=None):
    process = start(arguments, folder, variables)
    out, errors = process.communicate()
    return process.returncode, out.splitlines(), errors


@pytest.fixture
def profile(tmp_path_factory):
    """Its name does not fit in any one of Windows' code pages."""
    folder = tmp_path_factory.mktemp("q") / "João Łoś #1"
    folder.mkdir()
    yield folder
    remove(folder)


@pytest.fixture
def wheels(repository, profile):
    """Filled as the manual says, from the wheels that are kept in .build for this Python."""
    platform = sysconfig.get_platform().replace("-", "_")
    kept = repository / ".build" / f"wheels-{platform}-{sysconfig.get_python_version()}"
    folder = profile / "pacotes à mão"
    download = ["-m", "pip", "download", "--only-binary", ":all:", "--requirement", REQUIREMENTS]
    copy = [*download, "--dest", folder, "--no-index", "--find-links", kept]
    if run([*copy, "--find-links", kept.with_name("wheels")], profile)[0]:
        if run(["-m", "pip", *pip_command.index_check_arguments(profile)], profile)[0]:
            pytest.skip("the package index cannot be reached")
        for command in ([*download, "--dest", kept], copy):
            code, _, errors = run(command, profile)
            assert code == 0, errors
    return folder


def install(profile, wheels):
    answer = run(["-c", pip_command.PROBE], profile)[1][-1]
    (profile / "tmp-1").mkdir()
    arguments = pip_command.install_arguments(profile / "lib-1", wheels)
    variables = pip_command.install_variables(profile / "tmp-1")
    return run([*pip_command.pip_launcher(answer, wheels), *arguments], profile, variables)


def test_an_engine_is_installed_from_a_folder_and_passes_its_test(profile, wheels):
    code, lines, errors = install(profile, wheels)
    assert code == 0, errors
    steps = set(map(pip_command.progress_message, lines))
    assert {"Fetching ortools…", "Unpacking the engine…"} <= steps
    write_record(PYTHON, profile / "lib-1")
    installation = read_record(profile)
    assert installation == Installation(PYTHON, profile / "lib-1")

    command, arguments = SelfTest().message()
    worker = start(installation.worker_arguments(), profile)
    print(
        json.dumps({"id": 1, "command": command, "arguments": arguments}),
        file=worker.stdin,
        flush=True,
    )
    events = (json.loads(line)["event"] for line in worker.stdout)
    last = next((event for event in events if event not in ("ready", "progress")), None)
    errors = worker.communicate()[1]
    assert (last, worker.returncode) == ("result", 0), errors


def test_the_worker_takes_no_package_from_the_python_that_runs_it(profile):
    code, _, errors = run(Installation(PYTHON, profile).worker_arguments(), profile)
    assert code != 0
    assert "ModuleNotFoundError" in errors


def test_a_folder_without_the_packages_is_not_taken_for_a_network_fault(profile):
    code, _, errors = install(profile, profile)
    assert (code, pip_command.obstacle(errors)) == (1, None)


def test_the_python_that_qgis_would_run_in_is_found_and_is_fit(profile):
    own = qgis_pythons()[0]
    done = subprocess.run(
        [own.path, "-c", pip_command.PROBE],
        env=own.environment(),
        input=b"",
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)["version"] == list(sys.version_info[:2])
    (profile / "pip-25.0-py3-none-any.whl").touch()
    assert Path(pip_command.pip_launcher(done.stdout.decode(), profile)[-1]).name == "pip"
