"""A read in the background may be ended at any moment. QGIS neither dies of it nor waits for it."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from threading import Barrier, Event, Timer

import pytest
from qgis.core import (
    NULL,
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsTask,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QThreadPool
from slow_fields import LOOKUPS, add_lookup, owners_table, slow_function

from harvest_planner.domain.errors import OutOfTimeError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.layers.snapshot import Snapshot, SnapshotTask
from harvest_planner.ui.layers.tasks import end_all_tasks
from harvest_planner.ui.layers.watch import FingerprintTask, LayerWatch
from harvest_planner.ui.planning.engine_run import EngineRun

COUNT = 40
LOOKUP = {Role.UNIT: "unit", Role.OWNER: "lookup"}
LONG = 20  # seconds after which a held thread gives up, so that a fault fails rather than hangs


@pytest.fixture
def project(qgis_app, wait_until):
    yield QgsProject.instance()
    wait_until(lambda: not QgsApplication.taskManager().count())
    QgsProject.instance().clear()


@pytest.fixture
def calls(qgis_app):
    with slow_function() as made:
        yield made


@pytest.fixture
def owners(project):
    return project.addMapLayer(owners_table())


@pytest.fixture
def units(project, tmp_path, request):
    draft = QgsVectorLayer(
        "Polygon?crs=EPSG:3763&field=unit:string&field=key:integer", "", "memory"
    )
    for x in range(COUNT):
        unit = QgsFeature()
        unit.setAttributes([f"u{x}", 1])
        unit.setGeometry(QgsGeometry.fromWkt(f"POLYGON(({x} 0, {x + 1} 0, {x} 1, {x} 0))"))
        draft.dataProvider().addFeatures([unit])
    suffix = getattr(request, "param", "gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(suffix)
    path = str(tmp_path / f"units.{suffix}")
    QgsVectorFileWriter.writeAsVectorFormatV3(draft, path, project.transformContext(), options)
    return project.addMapLayer(QgsVectorLayer(path, "units"))


@pytest.fixture
def written(wait_until):
    """Has a task write the snapshot, and returns its rows."""

    def write(snapshot, meanwhile=lambda: None):
        task, ends = SnapshotTask(snapshot), []
        task.ended.connect(ends.append)
        task.launch()
        meanwhile()
        assert wait_until(lambda: ends) == [True], task.error
        return rows_of(snapshot)

    return write


def rows_of(snapshot):
    rows = [each.attributes()[1:] for each in QgsVectorLayer(snapshot.source.path).getFeatures()]
    snapshot.discard()
    return rows


def folder_of(snapshot):
    return Path(snapshot.source.path).parent


@contextmanager
def every_thread_busy():
    """Fails if the body has waited for a task that needs a thread."""
    tasks, release, in_time = QgsApplication.taskManager(), Event(), []
    count = getattr(tasks, "threadPool", QThreadPool.globalInstance)().maxThreadCount()
    begun = Barrier(count + 1)  # QGIS crashes if it cancels one of its own that is just starting

    def hold(_task):
        begun.wait(LONG)
        in_time.append(release.wait(LONG))

    others = [QgsTask.fromFunction("", hold) for _ in range(count)]
    for other in others:
        tasks.addTask(other)
    begun.wait(LONG)
    try:
        yield
        assert not in_time
    finally:
        release.set()
        for other in others:
            other.waitForFinished()


class HeldSnapshot(Snapshot):
    """Its thread stays at the start of `write` until it is released, as on a slow network."""

    def __init__(self, layer):
        super().__init__(layer, {})
        self.reached, self.release, self.left = Event(), Event(), Event()

    def write(self, is_cancelled):
        self.reached.set()
        self.release.wait(LONG)
        super().write(is_cancelled)
        self.left.set()


def started(client, snapshot):
    run, news = EngineRun(client, snapshot, "check", {}), []
    run.finished.connect(news.append)
    run.failed.connect(news.append)
    run.start()
    return run, news


@pytest.mark.parametrize(
    "attempt",
    [
        "cancel_as_a_new_thread_starts",
        "remove_a_layer_inside_its_aggregate",
        "unload_before_a_thread_is_free",
    ],
)
def test_qgis_survives(attempt, tmp_path):
    """glibc is told to spoil all freed memory, so that a use of it is a crash."""
    program = [sys.executable, Path(__file__).with_name("crash_attempts.py"), attempt]
    variables = {
        "GLIBC_TUNABLES": "glibc.malloc.perturb=165:glibc.malloc.tcache_count=0",
        "HARVEST_PLANNER_PYTHON": "",
        "TMPDIR": str(tmp_path),
    }
    end = subprocess.run(
        program, env={**os.environ, **variables}, capture_output=True, timeout=240, check=False
    )
    assert end.returncode == 0, end.stderr.decode()
    assert not list(tmp_path.glob("harvest_planner_*"))


def test_qgis_cannot_end_a_task_before_a_thread_has_had_it(units, engine_client, wait_until):
    snapshot = Snapshot(units, {})
    with every_thread_busy():
        _run, news = started(engine_client, snapshot)
        (task,) = (t for t in QgsApplication.taskManager().tasks() if isinstance(t, SnapshotTask))
        QgsApplication.taskManager().cancelAll()
        assert task.status() == QgsTask.TaskStatus.Queued
    assert [type(each) for each in wait_until(lambda: news)] == [OutOfTimeError]
    assert not folder_of(snapshot).exists()


def test_a_run_that_has_no_thread_yet_is_abandoned_at_once(units, engine_client, wait_until):
    snapshot = Snapshot(units, {})
    with every_thread_busy():
        run, news = started(engine_client, snapshot)
        run.abandon()
        assert not folder_of(snapshot).exists()
    wait_until(lambda: not QgsApplication.taskManager().count())
    assert not news


def test_an_abandoned_snapshot_goes_when_its_thread_is_done(units, engine_client, wait_until):
    snapshot = HeldSnapshot(units)
    run, news = started(engine_client, snapshot)
    assert snapshot.reached.wait(LONG)
    run.abandon()
    del run
    assert not snapshot.left.is_set()
    assert folder_of(snapshot).exists()
    snapshot.release.set()
    wait_until(lambda: not QgsApplication.taskManager().count())
    assert not folder_of(snapshot).exists()
    assert not news


def test_unloading_leaves_no_thread_at_work_and_no_file(units, owners, calls, engine_client):
    held = HeldSnapshot(units)
    add_lookup(units)
    stepped = Snapshot(units, LOOKUP)
    runs = [started(engine_client, snapshot) for snapshot in (held, stepped)]
    assert held.reached.wait(LONG)
    Timer(0.1, held.release.set).start()
    end_all_tasks()
    assert held.left.is_set()
    assert not folder_of(held).exists()
    assert not folder_of(stepped).exists()
    QgsApplication.processEvents()
    assert [news for _run, news in runs] == [[], []]


def test_a_check_that_qgis_cancels_is_made_again(project, units, wait_until):
    made, measured = [], []

    def new_task():
        made.append(FingerprintTask(units, {}, False, {}))
        return made[-1]

    watch = LayerWatch(project, new_task, None)
    watch.measured.connect(measured.append)
    with every_thread_busy():
        watch.check_soon()
        wait_until(lambda: made)
        QgsApplication.taskManager().cancelAll()
    wait_until(lambda: watch.is_settled)
    assert measured == [str(made[1].fingerprint)]
    with every_thread_busy():
        watch.check_soon()
        wait_until(lambda: len(made) == 3)
        watch.shutdown()
    wait_until(lambda: not QgsApplication.taskManager().count())
    assert len(measured) == 1


@pytest.mark.parametrize("kind", LOOKUPS)
@pytest.mark.parametrize("units", ["gpkg", "shp", "sqlite", "geojson"], indirect=True)
def test_steps_give_what_one_read_gives(units, owners, calls, kind, written):
    add_lookup(units, kind)
    units.setSubsetString("unit <> 'u7'")
    units.startEditing()
    first, second = list(units.getFeatures())[:2]
    units.deleteFeature(first.id())
    units.changeAttributeValue(second.id(), units.fields().indexOf("unit"), "changed")
    added = QgsFeature(units.fields())
    added["unit"] = "new"
    units.addFeature(added)
    for selected_only, count in ((False, COUNT - 1), (True, 2)):
        units.selectByExpression("unit IN ('new', 'u9')")
        whole, stepped = (Snapshot(units, LOOKUP, selected_only) for _ in range(2))
        whole.write()
        rows = written(stepped)
        assert rows == rows_of(whole)
        assert [row[1] for row in rows] == ["Ana"] * count
        assert str(stepped.fingerprint) == str(whole.fingerprint)
    assert all(calls)
    units.rollBack()


def test_a_virtual_field_stays_on_the_main_thread_however_it_is_reached(
    project, units, owners, calls, written
):
    table = project.addMapLayer(QgsVectorLayer(units.source(), "table"))
    add_lookup(table)
    plain = Snapshot(units, {}, tables={"yields": table})
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(table)
    join.setJoinFieldName("unit")
    join.setTargetFieldName("unit")
    join.setPrefix("")
    join.setJoinFieldNamesSubset(["lookup"])
    units.addJoin(join)
    query = QgsVectorLayer('?query=SELECT unit, lookup FROM "table"', "query", "virtual")
    assert len(written(plain)) == COUNT
    for layer in (units, query):
        assert [row[1] for row in written(Snapshot(layer, LOOKUP))] == ["Ana"] * COUNT
    assert set(calls) == {True}


def test_no_unit_keeps_the_figures_of_a_layer_that_goes_meanwhile(
    project, units, owners, calls, written, wait_until
):
    def remove():
        wait_until(lambda: calls)
        assert len(calls) < COUNT
        project.removeMapLayer(owners.id())

    add_lookup(units)
    snapshot = Snapshot(units, LOOKUP)
    calls.clear()
    assert [row[1] for row in written(snapshot, remove)] == [NULL] * COUNT


@pytest.mark.parametrize("units", ["gpkg", "sqlite"], indirect=True)
def test_the_user_can_save_between_the_steps(units, owners, calls, written, wait_until):
    def save():
        wait_until(lambda: calls)
        assert len(calls) < COUNT
        units.startEditing()
        units.changeAttributeValue(1, units.fields().indexOf("key"), 2)
        assert units.commitChanges(), units.commitErrors()

    add_lookup(units)
    snapshot = Snapshot(units, LOOKUP)
    calls.clear()
    assert len(written(snapshot, save)) == COUNT
