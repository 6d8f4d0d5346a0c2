"""“Test this installation” tells what works, and leaves the user's project alone."""

import tempfile

import pytest
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QApplication, QLabel, QPushButton

from harvest_planner.ui.engine.client import EngineClient
from harvest_planner.ui.engine.installation import Installation
from harvest_planner.ui.engine.interpreters import Interpreter
from harvest_planner.ui.printing import map_files
from harvest_planner.ui.trial.window import TrialWindow


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


@pytest.fixture
def run(wait_until, scratch):
    def run(client):
        window = TrialWindow(client)
        window.show()
        wait_until(lambda: window.findChild(QLabel, "test_verdict").text())
        window.findChild(QPushButton, "copy_test_report").click()
        window.reject()
        results = window.trial.results
        return {
            name: each.passed for name, each in results.items()
        }, QApplication.clipboard().text()

    return run


def test_everything_works_here_and_nothing_is_left(run, engine_client, scratch):
    project = QgsProject.instance()
    project.clear()
    layer = project.addMapLayer(QgsVectorLayer("Polygon", "mine", "memory"))
    project.setDirty(False)
    passed, report = run(engine_client)
    steps = ["engine", "solve", "map", "print", "workbook", "save", "reopen"]
    assert passed == dict.fromkeys(steps, True), report
    assert all(words in report for words in ("reopen: ok", "QGIS: 3", "'ortools'"))
    assert (list(project.mapLayers().values()), project.isDirty()) == ([layer], False)
    assert (project.layoutManager().layouts(), list(scratch.iterdir())) == ([], [])
    project.clear()


def test_a_fault_in_one_step_is_reported_and_the_others_go_on(run, engine_client, monkeypatch):
    monkeypatch.delattr(map_files, "QgsLayoutExporter")  # as a later QGIS might
    passed, report = run(engine_client)
    assert [name for name, works in passed.items() if not works] == ["print"]
    assert ("print: FAILED" in report, "NameError" in report) == (True, True)


def test_without_an_engine_the_later_steps_are_not_tried(run, qgis_app, tmp_path):
    passed, report = run(EngineClient(installation=Installation(Interpreter(str(tmp_path / "x")))))
    assert list(passed.values()) == [False, False, None, None, None, None, None]
    assert "could not start" in report


def test_it_can_be_closed_half_way(engine_client, scratch, wait_until):
    window = TrialWindow(engine_client)
    window.show()
    wait_until(lambda: window.trial.running == "solve")
    window.close()
    assert (window.isVisible(), list(scratch.iterdir())) == (False, [])
