"""The last good plan stays whole, and the project keeps finding it."""

import os
import shutil
import signal
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from qgis.PyQt.QtCore import QCoreApplication

from harvest_planner.domain.errors import PlannerError
from harvest_planner.ui.map.plan_files import layer_file, profile_folder, read_plan


def files(folder):
    return sorted(
        path.name for path in folder.iterdir() if path.suffix not in (".gpkg-wal", ".gpkg-shm")
    )


def test_no_solve_and_no_save_deletes_a_plan_however_old(project, forest, solve, tmp_path):
    folder = tmp_path / "forest_plans"
    solve()
    shutil.copy(folder / "plan_Mine_001.gpkg", folder / "plan_Lost_001.gpkg")
    for file in folder.glob("*.gpkg"):
        os.utime(file, (0, 0))
    for _ in range(2):
        solve()
        assert project.write()
        QCoreApplication.processEvents()
    assert files(folder) == ["plan_Lost_001.gpkg", *(f"plan_Mine_00{n}.gpkg" for n in (1, 2, 3))]


def test_a_save_during_a_solve_does_not_take_the_new_plans_file(
    dialog, project, forest, solve, tmp_path
):
    first = solve()
    assert project.write()
    project.clear()
    (tmp_path / "forest.qgz").rename(tmp_path / "renamed.qgz")
    assert project.read(str(tmp_path / "renamed.qgz"))
    dialog.state.change_settings(min_cut_age=70)
    second = solve(meanwhile=project.write)
    totals = [read_plan(file).total_m3 for file in (tmp_path / "renamed_plans").glob("*.gpkg")]
    assert sorted(totals) == [second.total_m3, first.total_m3]


def test_a_first_save_takes_the_plans_and_the_sample_along(
    dialog, part, project, solve, edit, out_of_date, tmp_path
):
    project.setFileName("")
    part("open_sample").click()
    part("gap").setValue(5)
    sample = dialog.state.layer
    code = next(unit["unit"] for unit in sample.getFeatures() if not unit["burnt"])
    edit(code, burnt=1)
    plan = solve()
    assert dialog.state.plan_path.parent == profile_folder()
    (tmp_path / "here").mkdir()
    assert project.write(str(tmp_path / "here" / "Pena.qgz"))
    assert sample.commitChanges()
    project.clear()

    (tmp_path / "here").rename(tmp_path / "there")
    assert project.read(str(tmp_path / "there" / "Pena.qgz"))
    layers = project.mapLayers().values()
    assert all(layer.isValid() for layer in layers)
    assert {layer_file(layer).parent for layer in layers} == {tmp_path / "there" / "Pena_plans"}
    assert dialog.state.plan == plan
    assert not out_of_date()
    assert solve().cuts == plan.cuts


def test_save_as_leaves_the_first_project_its_plan(dialog, project, forest, solve, tmp_path):
    plan, first = solve(), dialog.state.plan_path
    assert project.write()
    (tmp_path / "other").mkdir()
    assert project.write(str(tmp_path / "other" / "second.qgs"))
    assert dialog.state.plan_path.parent == tmp_path / "other" / "second_plans"
    solve()
    assert project.write()
    assert read_plan(first) == plan


def test_a_folder_that_cannot_be_written_is_passed_over(dialog, project, forest, solve, tmp_path):
    (tmp_path / "forest_plans").write_text("Permissions would not stop an administrator.")
    assert solve().cuts
    assert project.write()
    assert dialog.state.plan_path.parent == profile_folder()


def test_the_last_plan_may_be_open_elsewhere(dialog, forest, solve):
    plan = solve()
    dialog.state.plan_path.chmod(0o444)
    with closing(sqlite3.connect(dialog.state.plan_path)) as other:
        other.execute("BEGIN")
        other.execute("SELECT * FROM cuts").fetchone()
        assert solve().cuts == plan.cuts


def test_a_missing_plan_file_is_solved_again(dialog, project, forest, solve, tmp_path):
    plan, file = solve(), project.fileName()
    assert project.write()
    project.clear()
    shutil.rmtree(tmp_path / "forest_plans")
    project.read(file)
    assert dialog.state.plan is None
    assert solve().cuts == plan.cuts
    assert [layer.isValid() for layer in project.mapLayers().values()] == [True] * 4


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_a_worker_killed_while_it_writes_leaves_the_last_plan(dialog, forest, solve, engine_client):
    plan, path = solve(), Path(dialog.state.plan_path)

    def kill_at_the_draft():
        while not any(path.parent.glob(".writing-*")):
            QCoreApplication.processEvents()
            assert dialog.planner.is_busy
            assert len(list(path.parent.glob("*.gpkg"))) == 1, "the worker finished first"
        os.kill(engine_client.process_id, signal.SIGKILL)

    assert isinstance(solve(meanwhile=kill_at_the_draft), PlannerError)
    assert files(path.parent) == [path.name]
    assert read_plan(path) == dialog.state.plan == plan


def test_unloading_during_a_solve_keeps_the_plan(dialog, part, project, forest, solve, edit):
    plan, path = solve(), dialog.state.plan_path
    part("solve").click()
    dialog.shutdown()
    forest.startEditing()
    assert project.write()
    assert read_plan(path) == plan
    assert len(project.mapLayers()) == 4
