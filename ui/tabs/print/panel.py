"""The Print tab."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TypeVar

from qgis.gui import QgisInterface, QgsFileWidget
from qgis.PyQt.QtCore import QStandardPaths, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QProgressDialog,
    QVBoxLayout,
    QWidget,
)

from ....domain.errors import PlannerError
from ....domain.text import number, tr
from ...planning.plan_titles import in_order
from ...planning.runner import PlanRunner
from ...printing.export import Export, Order
from ...printing.layouts import follow_plans, plan_layout
from ...printing.options import PAPERS, PrintOptions
from ...printing.pages import Pages
from ...printing.sale_export import SaleExport
from ...widgets.basics import button, form_layout, guard_from_wheel, scrolling, text_label
from ...widgets.sale_box import SaleBox

_Key = TypeVar("_Key")


class PrintPanel(QWidget):
    """The Print tab, where the user chooses what to export, and where to."""

    def __init__(self, planner: PlanRunner, iface: QgisInterface) -> None:
        super().__init__(objectName="print_panel")
        self._planner, self._state, self._iface = planner, planner.state, iface
        self.export: Export | None = None
        self._last_folder = Path()
        self._pages = {p: _box(p.label, f"print_{p.value}", p is not Pages.YEAR) for p in Pages}
        self._restyle = {p: button(tr("Restyle…"), f"restyle_{p.value}") for p in Pages}
        self._maps = {".pdf": _box("PDF", "as_pdf", True), ".png": _box("PNG", "as_png", False)}
        self._title = QLineEdit(objectName="print_title", maxLength=90)
        self._title.setPlaceholderText(tr("Optional, such as the meeting and its date"))
        self._paper = QComboBox(objectName="print_paper")
        self._paper.addItems(PAPERS)
        guard_from_wheel(self._paper)
        self._background = _box(tr("Print my background"), "print_background", False)
        self._background.setToolTip(
            tr("Prints your visible layers, such as a photo, roads and villages, with the plan.")
        )
        self._tables = {
            ".xlsx": _box(tr("Workbook (Excel)"), "as_workbook", True),
            ".csv": _box(tr("Cut list (CSV)"), "as_csv", False),
        }
        self._folder = QgsFileWidget(objectName="print_folder")
        self._folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self._folder.lineEdit().setAccessibleName(tr("Folder"))
        self._one = button(tr("Export this plan"), "export_plan")
        self._all = button(tr("Export all plans"), "export_all")
        self._open = button(tr("Open the folder"), "open_print_folder")
        self._sales = SaleBox()
        self._news = text_label()
        self._news.setObjectName("print_news")
        self._lay_out()
        self._links = [
            *((b.clicked, partial(self._open_designer, p)) for p, b in self._restyle.items()),
            (self._one.clicked, self._export_one),
            (self._all.clicked, self._export_all),
            (self._sales.print_button.clicked, self._export_sales),
            (self._open.clicked, self._open_folder),
            (self._state.plans_changed, self._refresh),
            (self._state.scenario_changed, self._refresh),
            (self._state.project.fileNameChanged, self._refresh),
            (self._state.project.cleared, self._forget_folder),
            (planner.busy_changed, self._refresh),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._refresh()

    def shutdown(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        if self.export is not None:
            self.export.stop()

    def options(self) -> PrintOptions:
        title = self._title.text().strip()
        return PrintOptions(self._paper.currentText(), title, self._background.isChecked())

    def _lay_out(self) -> None:
        maps, tables, folder = (QGroupBox(t) for t in (tr("Maps"), tr("Tables"), tr("Folder")))
        grid, endings, buttons = QGridLayout(maps), QHBoxLayout(), QHBoxLayout()
        for row, pages in enumerate(Pages):
            grid.addWidget(self._pages[pages], row, 0)
            grid.addWidget(self._restyle[pages], row, 1)
            self._restyle[pages].setToolTip(tr("Opens the layout in QGIS's layout designer."))
        form = form_layout()
        form.addRow(tr("Title"), self._title)
        form.addRow(tr("Paper"), endings)
        form.addRow(self._background)
        endings.addWidget(self._paper, 1)
        grid.addLayout(form, len(Pages), 0, 1, 2)
        grid.setColumnStretch(0, 1)
        for line, boxes in ((endings, self._maps), (QHBoxLayout(tables), self._tables)):
            for box in boxes.values():
                line.addWidget(box)
        QVBoxLayout(folder).addWidget(self._folder)
        for each in (self._one, self._all):
            buttons.addWidget(each)
        page = QWidget()
        column = QVBoxLayout(page)
        for group in (maps, tables, folder):
            column.addWidget(group)
        column.addLayout(buttons)
        column.addWidget(self._sales)
        column.addStretch()
        self._open.hide()
        frame = QVBoxLayout(self)
        frame.setContentsMargins(0, 0, 0, 0)
        frame.addWidget(scrolling(page), 1)
        outcome = QHBoxLayout()  # under the scrolling part, so that it is always in sight
        outcome.setContentsMargins(9, 0, 9, 3)
        outcome.addWidget(self._news, 1)
        outcome.addWidget(self._open)
        frame.addLayout(outcome)

    def _refresh(self) -> None:
        state = self._state
        follow_plans(state.project, state.plans)
        free = not self._planner.is_busy and self.export is None
        for each in (self._one, *self._restyle.values()):
            each.setEnabled(free and state.kept_plan is not None)
        self._sales.show_plan(state.kept_plan.plan if state.kept_plan else None, free)
        self._all.setEnabled(free and bool(state.plans))
        self._folder.lineEdit().setPlaceholderText(str(self._usual_folder()))
        self._say("" if state.plans else tr("Solve first. Then print the plan here."))

    def _say(self, news: str) -> None:
        """An empty line would take the room that the last button needs on a small screen."""
        self._news.setText(news)
        self._news.setVisible(bool(news))

    def _forget_folder(self) -> None:
        """Another project's prints would replace this one's."""
        self._folder.setFilePath("")
        self._title.clear()
        self._open.hide()

    def _usual_folder(self) -> Path:
        project = self._state.project
        if project.absoluteFilePath() and project.projectStorage() is None:
            file = Path(project.absoluteFilePath())
            return file.with_name(tr("{project}_prints", project=file.stem))
        documents = QStandardPaths.StandardLocation.DocumentsLocation
        return Path(QStandardPaths.writableLocation(documents), tr("Harvest plans"))

    def _chosen_folder(self) -> Path:
        """Windows' “Copy as path” puts quotes round it."""
        return self._usual_folder() / Path(self._folder.filePath().strip().strip('"'))

    def _open_designer(self, pages: Pages, _checked: bool = False) -> None:
        kept = self._state.kept_plan
        try:
            if kept is not None:
                designer = self._iface.openLayoutDesigner(
                    plan_layout(self._state.project, kept, pages, options=self.options())
                )
                designer.setAtlasPreviewEnabled(pages is not Pages.OVERVIEW)
        except PlannerError as error:
            self._say(error.message)

    def _export_one(self) -> None:
        self._start([self._state.scenario.name])

    def _export_all(self) -> None:
        self._start([kept.plan.scenario.name for kept in in_order(self._state.plans)])

    def _start(self, names: list[str]) -> None:
        pages, maps, tables = _ticked(self._pages), _ticked(self._maps), _ticked(self._tables)
        if not (tables or (pages and maps)):
            self._say(tr("Tick a map and PDF or PNG, or tick a table."))
            return
        self._last_folder = self._chosen_folder()
        order = Order(names, self._last_folder, pages, maps, tables, self.options())
        self._run(Export(self._planner, order, self))

    def _export_sales(self) -> None:
        self._last_folder = self._chosen_folder()
        order = Order([self._state.scenario.name], self._last_folder, options=self.options())
        self._run(SaleExport(self._planner, order, self._sales.chosen(), self))

    def _run(self, export: Export) -> None:
        self.export = export
        self._waiting = QProgressDialog(tr("Exporting…"), tr("Stop"), 0, 0, self)
        self._waiting.setWindowTitle(tr("Harvest Planner"))
        self._waiting.setWindowModality(Qt.WindowModality.ApplicationModal)
        self._waiting.canceled.connect(self.export.stop)
        self.export.progressed.connect(self._show_progress)
        self.export.ended.connect(self._end)
        self._waiting.show()
        self._refresh()
        self.export.start()

    def _show_progress(self, done: int, count: int) -> None:
        self._waiting.setLabelText(tr("Exported {done} of {count}…", done=done, count=count))

    def _end(self, error: PlannerError | None) -> None:
        export, self.export = self.export, None
        if export is None:
            return
        self._waiting.reset()
        self._waiting.deleteLater()
        self._refresh()
        facts = {"count": number(len(export.written)), "folder": self._last_folder}
        lines = [
            tr("Stopped.") if export.was_stopped else "",
            *export.remarks,
            error.message if error else "",
            tr("Files written to {folder}: {count}.", **facts) if export.written else "",
        ]
        self._say("\n".join(filter(None, lines)))
        self._open.setVisible(bool(export.written))

    def _open_folder(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(self._last_folder)))


def _box(text: str, name: str, checked: bool) -> QCheckBox:
    return QCheckBox(text, objectName=name, checked=checked)


def _ticked(boxes: dict[_Key, QCheckBox]) -> list[_Key]:
    return [key for key, box in boxes.items() if box.isChecked()]
