import subprocess
import sys

import pytest
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QLockFile, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QLabel, QPlainTextEdit, QPushButton

from harvest_planner.ui.dialog.main_dialog import MainDialog
from harvest_planner.ui.engine import pip_command
from harvest_planner.ui.engine.installation import read_record
from harvest_planner.ui.engine.installer import Installer
from harvest_planner.ui.engine.interpreters import Interpreter, candidates
from harvest_planner.ui.engine.setup_panel import SetupPanel


@pytest.fixture
def client(bare_client):
    return bare_client


@pytest.fixture
def panel(client):
    panel = SetupPanel(client)
    yield panel
    panel.cancel()


def start(panel, **paths):
    for name, path in paths.items():
        panel.findChild(QgsFileWidget, name).setFilePath(str(path))
    button = panel.findChild(QPushButton, "install_engine")
    button.click()
    return button.isEnabled


def status(panel):
    return panel.findChild(QLabel, "install_status").text()


def test_offline_set_up_passes_over_a_broken_python_and_clears_leftovers(
    client, wheels, wait_until
):
    leftover = client.folder / "lib-interrupted"
    leftover.mkdir(parents=True)
    installer = Installer(client.folder, [Interpreter("/bin/false"), candidates()[0]], wheels)
    ended, steps = [], []
    installer.succeeded.connect(lambda: ended.append("ready"))
    installer.failed.connect(lambda error: ended.append(error.details))
    installer.progressed.connect(lambda step: steps.append((step, client.is_installed)))
    installer.start()
    assert wait_until(lambda: ended, 400) == ["ready"]
    assert client.is_installed
    assert ("Fetching ortools…", False) in steps
    assert steps[-1] == ("Testing the engine on a small forest…", False)
    kept = {read_record(client.folder).packages.name, "engine.json"}
    wait_until(lambda: {path.name for path in client.folder.iterdir()} == kept)


def test_a_cancelled_set_up_leaves_nothing(panel, client, wheels, wait_until):
    is_idle = start(panel, wheel_folder=wheels)
    wait_until(lambda: "ortools" in status(panel))
    panel.findChild(QPushButton, "cancel_install").click()
    assert is_idle()
    assert not client.is_installed
    wait_until(lambda: not any(client.folder.iterdir()))


def test_an_empty_folder_of_packages_is_refused(panel, tmp_path):
    assert start(panel, wheel_folder=tmp_path)()
    assert f"no packages (.whl files) in {tmp_path}" in status(panel)


def test_an_incomplete_folder_of_packages_is_named(panel, client, tmp_path, wait_until):
    (tmp_path / "other-1.0-py3-none-any.whl").touch()
    wait_until(start(panel, wheel_folder=tmp_path, engine_python=sys.executable))
    assert f"{tmp_path} does not hold every package" in status(panel)
    assert not client.is_installed


def test_a_picked_file_that_is_no_python_is_refused(panel, tmp_path, wait_until):
    (tmp_path / "notes.txt").touch()
    wait_until(start(panel, engine_python=tmp_path / "notes.txt"))
    assert "needs a 64-bit Python" in status(panel)


def test_an_unwritable_profile_is_reported(panel, client):
    client.folder.parent.touch()
    assert start(panel)()
    assert "cannot be written to" in status(panel)


def test_two_set_ups_do_not_run_at_once(panel, client):
    client.folder.mkdir(parents=True)
    lock = QLockFile(str(client.folder / "setup.lock"))
    assert lock.tryLock(0)
    assert start(panel)()
    assert "Another QGIS window" in status(panel)


def test_a_python_that_is_too_new_is_not_given_to_pip(panel, tmp_path, wait_until):
    python = tmp_path / "python"
    too_new = "import sys; sys.version_info = (3, 15); exec(sys.argv[1])"
    python.write_text(f'#!/bin/sh\nexec {sys.executable} -c "{too_new}" "$2"\n')
    python.chmod(0o755)
    wait_until(start(panel, engine_python=python))
    assert "Install a Python from 3.9 to 3.14" in status(panel)
    assert '"version": [3, 15]' in panel.findChild(QPlainTextEdit).toPlainText()


def test_windows_users_are_told_which_installer_to_take():
    assert "(64-bit)”, even on an ARM computer" in pip_command.python_advice("win32")
    assert "Windows" not in pip_command.python_advice("darwin")


def test_a_python_without_pip_uses_a_wheel_of_it_or_says_what_to_install(tmp_path):
    answer = '{"version": [3, 11], "is_64_bit": true, "has_pip": false, "pip_wheels": []}'
    with pytest.raises(pip_command.UnfitPythonError, match="python3-pip"):
        pip_command.pip_launcher(answer, tmp_path)
    wheel = tmp_path / "pip-25.0-py3-none-any.whl"
    wheel.touch()
    assert pip_command.pip_launcher(answer, tmp_path) == [str(wheel / "pip")]


def test_an_engine_for_an_older_qgis_asks_to_be_set_up_again(client):
    client.folder.mkdir(parents=True)
    (client.folder / "engine.json").write_text('{"format": 1, "requirements": ["ortools<9"]}')
    assert "Set it up again" in status(SetupPanel(client))


def test_a_full_disk_is_named_and_leaves_nothing(panel, client, wheels, wait_until):
    client.folder.mkdir(parents=True)
    mount = ["mount", "-t", "tmpfs", "-o", "size=20m", "tmpfs", client.folder]
    if subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("only root can make a small disk")
    try:
        wait_until(start(panel, wheel_folder=wheels), 300)
        assert "The disk is full" in status(panel)
        wait_until(lambda: not any(client.folder.iterdir()))
    finally:
        subprocess.run(["umount", "--lazy", client.folder], check=True)


def test_enter_starts_the_set_up_in_a_dialog_with_no_engine(qgis_iface, client, tmp_path, request):
    dialog = MainDialog(qgis_iface, client)
    request.addfinalizer(dialog.shutdown)
    dialog.findChild(QgsFileWidget, "wheel_folder").setFilePath(str(tmp_path))
    dialog.show()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert ".whl" in status(dialog)


@pytest.mark.parametrize(
    ("error", "words", "tries"),
    [("[WinError 32] in use", "virus scanner", 2), ("[WinError 206] too long", "too long", 1)],
)
def test_what_windows_does_to_pip_is_retried_or_explained(
    panel, tmp_path, wait_until, error, words, tries
):
    python, count = tmp_path / "python", tmp_path / "count"
    refusal = f'echo >> "{count}"; echo "OSError: {error}" >&2; exit 1'
    python.write_text(f'#!/bin/sh\n[ "$1" = -c ] && exec {sys.executable} "$@"\n{refusal}\n')
    python.chmod(0o755)
    wait_until(start(panel, engine_python=python))
    assert (words in status(panel), len(count.read_text())) == (True, tries)
