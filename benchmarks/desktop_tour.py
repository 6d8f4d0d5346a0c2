"""Inside QGIS: time what the technician waits for."""

from __future__ import annotations

import shutil
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer

_RESOLVES = 3


class _Watch:
    """Times a click until the map is redrawn, and the longest that QGIS did not answer."""

    def __init__(self, desktop: Any) -> None:
        self._desktop, self._planner = desktop, desktop.plugin.dialog.planner
        self._beats: list[float] = []
        self._events: dict[str, float] = {}
        self._timer = QTimer(interval=5)
        self._timer.timeout.connect(lambda: self._beats.append(time.perf_counter()))
        self._planner.progressed.connect(self._note_progress)
        self._planner.solved.connect(self._note_solved)
        self._planner.compared.connect(self._note_solved)
        desktop.iface.mapCanvas().mapCanvasRefreshed.connect(self._note_drawn)

    def measure(self, click: Callable[[], None], until: str = "drawn") -> tuple[float, ...]:
        self._desktop.wait_until(lambda: self._planner.state.watch.is_settled)
        self._desktop.wait_for_map()
        self._events, self._beats = {}, [time.perf_counter()]
        self._timer.start()
        click()
        self._desktop.wait_until(lambda: until in self._events, 200)
        held = self._held()
        return self._events[until] - self._beats[0], self._events["plan"] - self._beats[0], held

    def measure_printing(self) -> tuple[float | None, ...]:
        """Export what is ticked on the Print tab."""
        desktop, panel = self._desktop, self._desktop.find("print_panel")
        desktop.wait_for_map()
        self._beats = [time.perf_counter()]
        self._timer.start()
        desktop.find("export_plan").click()
        export = panel.export
        desktop.wait_until(lambda: panel.export is None, 200)
        held = self._held()
        if not export.written:
            raise RuntimeError(desktop.find("print_news").text())
        return self._beats[-1] - self._beats[0], None, held

    def _held(self) -> float:
        self._timer.stop()
        self._beats.append(time.perf_counter())
        return max(later - earlier for earlier, later in zip(self._beats, self._beats[1:]))

    def _note_progress(self, progress: Any) -> None:
        if progress.best is not None:
            self._note("plan")

    def _note_solved(self) -> None:
        self._note("plan")
        self._note("solved")

    def _note_drawn(self) -> None:
        if "solved" in self._events:
            self._note("drawn")

    def _note(self, event: str) -> None:
        self._events.setdefault(event, time.perf_counter())


def tour(desktop: Any) -> list[list[str]]:
    dialog = desktop.open_dialog()
    watch, solve = _Watch(desktop), desktop.find("solve").click
    desktop.click("open_sample")
    desktop.wait_until(lambda: desktop.plugin.client.versions)
    rows: dict[str, tuple[float | None, ...]] = {"sample, first solve": watch.measure(solve)}
    desktop.find("print_folder").setFilePath(str(desktop.folder / "prints"))
    rows["sample, printing to PDF"] = watch.measure_printing()
    for box in ("as_pdf", "as_png"):
        desktop.find(box).click()
    rows["sample, printing to PNG"] = watch.measure_printing()
    rows["sample, all 14 scenarios"] = watch.measure(desktop.find("compare_all").click, "solved")
    for scale in (1, 10, 100):
        QgsProject.instance().clear()
        name = f"generated_{137 * scale}_1.gpkg"
        dialog.opener.open(Path(shutil.copy(desktop.folder.parent / name, desktop.folder)))
        dialog.state.choose_preset("SMIE10")
        dialog.state.change_settings(max_change=10_000 * scale)
        watch.measure(solve)
        layer, runs = dialog.state.layer, []
        layer.startEditing()
        for unit in list(layer.getFeatures('"age" >= 40 AND "burnt" = 0'))[:_RESOLVES]:
            layer.changeAttributeValue(unit.id(), layer.fields().indexOf("burnt"), 1)
            runs.append(watch.measure(solve))
        drawn, first, held = zip(*runs)
        medians = (statistics.median(drawn), statistics.median(first), max(held))
        rows[f"re-solve of {137 * scale:,} units"] = medians
        layer.rollBack()
    lines = [[name, *("" if s is None else f"{s:.2f}" for s in row)] for name, row in rows.items()]
    return [["case", "to the map, s", "first plan, s", "QGIS held, s"], *lines]
