"""A technician with a plan of their own tests the installation from the plugin's menu."""

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QApplication, QDialog, QLabel, QPushButton


def facts(desktop):
    project, canvas = QgsProject.instance(), desktop.iface.mapCanvas()
    layers = [layer.source() for layer in project.mapLayers().values()]
    return [layers, project.fileName(), project.isDirty(), canvas.extent().toString()]


def tour(desktop):
    desktop.open_dialog()
    desktop.click("open_sample")
    desktop.solve()
    assert QgsProject.instance().write(str(desktop.folder / "mine.qgz"))
    desktop.wait_until(lambda: desktop.plugin.dialog.state.watch.is_settled)
    QgsProject.instance().setDirty(False)
    before = facts(desktop)
    desktop.choose_from_menu("harvest_planner_test")
    window = desktop.window.findChild(QDialog, "installation_test")
    desktop.screenshot("testing", window)
    verdict = desktop.wait_until(lambda: window.findChild(QLabel, "test_verdict").text())
    desktop.screenshot("tested")
    window.findChild(QPushButton, "copy_test_report").click()
    window.findChild(QPushButton, "close_test").click()
    desktop.pause(0.2)
    return [verdict, QApplication.clipboard().text(), facts(desktop) == before]
