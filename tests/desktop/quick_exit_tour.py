"""A task uses QGIS's store of passwords, as fetching the news does. Its thread expires, a later
task revives it, and QGIS exits."""

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import QThreadPool


def tour(desktop):
    tasks = QgsApplication.taskManager()
    pool = getattr(tasks, "threadPool", QThreadPool.globalInstance)()
    done = []
    for work, expiry in ((QgsApplication.authManager().configIds, 10), (list, 30_000)):
        pool.setExpiryTimeout(expiry)
        task = QgsTask.fromFunction("", lambda _, work=work: done.append(work()))
        tasks.addTask(task)
        desktop.wait_until(lambda: not tasks.countActiveTasks())
        desktop.pause(0.5)
    return len(done)
