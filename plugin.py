"""The toolbar button and the menu entries."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QDialog

from .domain.errors import PlannerError
from .domain.language import set_language
from .domain.text import tr
from .ui.algorithms.provider import Provider
from .ui.compat import end_idle_task_threads
from .ui.dialog.dock import PlannerDock
from .ui.dialog.manual import ManualWindow, show_manual
from .ui.engine.client import EngineClient
from .ui.engine.diagnostics import copy_diagnostics
from .ui.engine.setup_dialog import SetupDialog
from .ui.engine.setup_panel import SetupPanel
from .ui.layers.tasks import end_all_tasks
from .ui.planning.project_store import has_stored
from .ui.widgets.windows import kept

_NAME = "Harvest Planner"
_ICON = Path(__file__).parent / "icons" / "harvest_planner.svg"


class HarvestPlannerPlugin:
    """Builds its dialogs and starts the worker only when they are first asked for."""

    def __init__(self, iface: QgisInterface) -> None:
        set_language(qgis_language())
        self._iface = iface
        self._actions: list[QAction] = []
        self.client = EngineClient()
        self.dialog: QDialog | None = None
        self.dock: PlannerDock | None = None
        self._setup_dialog: SetupDialog | None = None
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        """`qgis_process` calls only this."""
        if self._provider is None:
            self._provider = Provider(QIcon(str(_ICON)))
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        plan = self._add_action("harvest_planner_open", tr("Plan harvests…"), self.open_dialog)
        plan.setIcon(QIcon(str(_ICON)))
        plan.setToolTip(tr("Harvest Planner: schedule thinnings and clear-cuts"))
        self._iface.addToolBarIcon(plan)
        self._add_action("harvest_planner_setup", tr("Set up the engine…"), self._open_setup)
        self._add_action("harvest_planner_test", tr("Test this installation…"), self._test)
        self._add_action("harvest_planner_help", tr("Manual"), self._open_manual)
        self._add_action("harvest_planner_diagnostics", tr("Copy diagnostics"), self._diagnose)
        QCoreApplication.instance().aboutToQuit.connect(self.client.shutdown)
        self._iface.projectRead.connect(self._watch_plans)
        self._watch_plans()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        if self._actions:
            QCoreApplication.instance().aboutToQuit.disconnect(self.client.shutdown)
            self._iface.projectRead.disconnect(self._watch_plans)
        for action in self._actions:
            self._iface.removePluginMenu(_NAME, action)
            self._iface.removeToolBarIcon(action)
            action.deleteLater()
        self._actions.clear()
        if self.dialog:
            self.dialog.shutdown()
        test = (
            self._iface.mainWindow().findChild(QDialog, "installation_test")
            if self._iface
            else None
        )
        manual = self._iface.mainWindow().findChild(ManualWindow) if self._iface else None
        for dialog in filter(None, (self.dialog, self._setup_dialog, manual, test)):
            for panel in dialog.findChildren(SetupPanel):
                panel.cancel()
            dialog.close()
            dialog.deleteLater()
        if self.dock:
            self.dock.remove()
        self.dialog = self.dock = self._setup_dialog = None
        self.client.shutdown()
        end_all_tasks()
        end_idle_task_threads()

    def open_dialog(self) -> None:
        self.client.start()
        self._main_dock().bring_forward()

    def _watch_plans(self) -> None:
        """Even hidden, the dialog marks a project's plans out of date and keeps them beside it."""
        if has_stored(QgsProject.instance()):
            self._main_dock()

    def _main_dock(self) -> PlannerDock:
        if self.dock is None:
            from .ui.dialog.main_dialog import MainDialog

            self.dialog = MainDialog(self._iface, self.client, self._iface.mainWindow())
            self.dock = PlannerDock(self._iface, self.dialog)
        return self.dock

    def _open_setup(self) -> None:
        if self._setup_dialog is None:
            self._setup_dialog = SetupDialog(self.client, self._iface.mainWindow())
            self._setup_dialog.panel.installed.connect(self._announce_engine)
        _bring_forward(self._setup_dialog)

    def _test(self) -> None:
        from .ui.trial.window import TrialWindow

        if not self.client.is_installed:
            self._open_setup()
            return
        try:
            window = kept(TrialWindow(self.client, self._iface.mainWindow()))
        except PlannerError as error:
            self._iface.messageBar().pushCritical(_NAME, error.message)
            return
        window.finished.connect(window.deleteLater)
        window.show()

    def _open_manual(self) -> None:
        show_manual(self._iface.mainWindow())

    def _diagnose(self) -> None:
        copy_diagnostics(self.client)
        self._iface.messageBar().pushSuccess(_NAME, tr("Copied. Paste it into your bug report."))

    def _announce_engine(self) -> None:
        """The main dialog may be waiting for the engine behind a set-up panel of its own."""
        if self.dialog:
            for panel in self.dialog.findChildren(SetupPanel):
                panel.installed.emit()

    def _add_action(self, name: str, text: str, slot: Callable[[], None]) -> QAction:
        action = QAction(text, self._iface.mainWindow())
        action.setObjectName(name)
        action.triggered.connect(slot)
        self._iface.addPluginToMenu(_NAME, action)
        self._actions.append(action)
        return action


def qgis_language() -> str:
    """`qgis_process` loads no translation, but has the same setting."""
    return str(QgsApplication.instance().translation() or QgsApplication.locale())


def _bring_forward(dialog: QDialog) -> None:
    if dialog.isMinimized():
        dialog.showNormal()
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
