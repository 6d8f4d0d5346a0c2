"""A program that does one thing of which QGIS could die. Its argument names the function."""

import gc
import os
import runpy
import sys
import time
from pathlib import Path
from threading import Event

from qgis.core import QgsApplication, QgsFeature, QgsProject, QgsTask, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QThreadPool
from qgis.testing import start_app

TESTS = Path(__file__).parents[2]
runpy.run_path(str(TESTS / "conftest.py"))
sys.path.append(str(TESTS / "helpers"))
APP = start_app()
PROJECT = QgsProject.instance()


def turn():
    APP.processEvents()
    APP.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def until(predicate):
    while not predicate():
        turn()
        time.sleep(0.001)


def pool():
    return getattr(QgsApplication.taskManager(), "threadPool", QThreadPool.globalInstance)()


def units():
    layer = QgsVectorLayer("Polygon?crs=EPSG:3763", "units", "memory")
    layer.dataProvider().addFeatures([QgsFeature() for _ in range(30)])
    return PROJECT.addMapLayer(layer)


def start_run(layer, fields):
    from harvest_planner.ui.engine.client import EngineClient
    from harvest_planner.ui.layers.snapshot import Snapshot
    from harvest_planner.ui.planning.engine_run import EngineRun

    run = EngineRun(EngineClient(), Snapshot(layer, fields), "check", {})
    run.start()
    return run


def cancel_as_a_new_thread_starts():
    from harvest_planner.ui.layers.watch import FingerprintTask, LayerWatch

    # On one core, and with no right to interrupt, a new thread has to wait for its turn.
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))
    layer, tasks = units(), QgsApplication.taskManager()
    watch = LayerWatch(PROJECT, lambda: FingerprintTask(layer, {}, False, {}), None)
    for cancel in (watch.check_soon, tasks.cancelAll) * 200:
        pool().waitForDone()  # this ends the idle threads
        watch._measure()
        cancel()
        turn()
        until(lambda: not tasks.count())


def remove_a_layer_inside_its_aggregate():
    from slow_fields import add_lookup, owners_table, slow_function

    from harvest_planner.domain.fields.roles import Role

    layer, owners = units(), PROJECT.addMapLayer(owners_table())
    with slow_function(0.05) as calls:
        add_lookup(layer, "aggregate")
        calls.clear()
        run = start_run(layer, {Role.OWNER: "lookup"})
        until(lambda: len(calls) > 1)  # the second call is inside aggregate()
        PROJECT.removeMapLayer(owners.id())
        until(lambda: not Path(run.snapshot.source.path).parent.exists())


def unload_before_a_thread_is_free():
    from harvest_planner.ui.layers.tasks import end_all_tasks

    tasks, release = QgsApplication.taskManager(), Event()
    pool().setMaxThreadCount(1)
    other = QgsTask.fromFunction("", lambda _task: release.wait())
    tasks.addTask(other)
    folder = Path(start_run(units(), {}).snapshot.source.path).parent
    end_all_tasks()
    assert not folder.exists()
    del end_all_tasks, tasks
    for name in [name for name in sys.modules if name.startswith("harvest_planner")]:
        del sys.modules[name]
    gc.collect()
    release.set()
    until(lambda: not QgsApplication.taskManager().count())


def fail(*error):
    sys.__excepthook__(*error)
    os._exit(1)


sys.excepthook = fail
globals()[sys.argv[1]]()
os._exit(0)
