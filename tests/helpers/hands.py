"""Uses the tools that edit a layer, through the dialog's own buttons."""

import csv

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer, QgsVectorLayerJoinInfo
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QWidget

from harvest_planner.ui.planning.engine_run import EngineRun


class Hands:
    """A tool's method works the change out, and returns the name of its window."""

    def __init__(self, dialog, wait_until, folder):
        self.dialog, self.state, self._wait_until = dialog, dialog.state, wait_until
        self._folder = folder

    def part(self, name):
        return self.dialog.findChild(QWidget, name)

    def plan(self, layer):
        assert layer.isValid()
        self.state.set_layer(self.state.project.addMapLayer(layer))
        self.state.change_settings(min_sale=0, start_year=2027)
        self.state.rename_scenario("Mine")
        return layer

    def solve(self):
        errors = []
        self.dialog.planner.failed.connect(errors.append)
        self.part("solve").click()
        self.rest()
        assert not errors, str(errors[0])
        return self.state.plan

    def rest(self):
        self._wait_until(lambda: not self.dialog.planner.is_busy and self.state.watch.is_settled)

    def split(self, hectares):
        self.part("open_split").click()
        self.part("split_area").setValue(hectares)
        return self.work_out("split")

    def protect(self, wkt, rule=0):
        self.part("open_protect").click()
        self.part("protect_zones").layers.setLayer(self._zones(wkt))
        self.part("protect_rule").setCurrentIndex(rule)
        return self.work_out("protect")

    def fire(self, wkt):
        self.part("open_fire").click()
        self.part("fire_perimeters").layers.setLayer(self._zones(wkt))
        return self.work_out("fire")

    def year(self, felled=None):
        """The window keeps the cuts that were added earlier, so those are unticked."""
        self.part("open_year").click()
        table = self.part("year_cuts")
        for row in range(table.rowCount()):
            if table.item(row, 0).flags() and not table.item(row, 3).text():
                table.item(row, 0).setCheckState(Qt.CheckState.Unchecked)
        if felled is not None:
            self.part("year_unit").setText(str(felled))
            self.part("year_action").setCurrentIndex(1)
            self.part("year_add").click()
        return self.work_out("year")

    def plots(self, code):
        path = self._folder / f"trees_{len(self.state.project.mapLayers())}.csv"
        with path.open("w", newline="") as file:
            trees = [[1, code, 400, 28 + n % 7, 20 + n % 3, 50] for n in range(16)]
            heading = ["plot", "unit", "plot_area_m2", "dbh", "height", "age"]
            csv.writer(file).writerows([heading, *trees])
        self.part("open_plots").click()
        self.part("plots_year").setValue(self.state.scenario.start_year)
        trees = self.state.project.addMapLayer(QgsVectorLayer(str(path), "trees"))
        self.part("plots_trees").layers.setLayer(trees)
        return self.work_out("plots")

    def work_out(self, name, is_begun=False):
        if not is_begun:
            self.part(f"{name}_start").click()
        self._wait_until(lambda: self.part(f"{name}_status").text() != "Working…")
        return name

    def apply(self, name):
        """Return what the window then says."""
        assert self.part(f"{name}_use").isEnabled(), self.part(f"{name}_status").text()
        self.part(f"{name}_use").click()
        self._wait_until(lambda: not self.dialog.planner.is_busy)
        return self.part(f"{name}_status").text()

    def ask(self, request):
        """Return the engine's answer to a request about the planned layer."""
        answers = []
        run = EngineRun(self.dialog.planner.client, self.state.snapshot(), *request.message())
        for signal in (run.finished, run.failed):
            signal.connect(answers.append)
        run.start()
        (answer,) = self._wait_until(lambda: answers)
        if isinstance(answer, Exception):
            raise answer
        return answer

    def notes(self, name):
        model = self.part(f"{name}_findings").model()
        cells = (
            model.index(r, c) for r in range(model.rowCount()) for c in range(model.columnCount())
        )
        return " ".join(str(cell.data()) for cell in cells)

    def form(self, code, button="apply_edit", **typed):
        """Use the unit's form: `burnt=True` clicks the tick. Return what the tab then says."""
        self.part("tabs").setCurrentWidget(self.part("this_year_tab"))
        self.part("units_panel")._find([str(code)])
        for name, text in typed.items():
            box = self.part(f"unit_{name}")
            box.click() if name == "burnt" else box.setText(text)
        self.part(button).click()
        self._wait_until(lambda: not self.part("units_news").text().endswith("…"))
        return self.part("units_news").text()

    def join(self, layer, rows):
        """Join a table to the layer by the units' codes."""
        kinds = {str: "string", int: "integer", float: "double"}
        fields = "&".join(f"field={name}:{kinds[type(value)]}" for name, value in rows[0].items())
        table = QgsVectorLayer(f"None?{fields}", "joined", "memory")
        for cells in rows:
            feature = QgsFeature()
            feature.setAttributes(list(cells.values()))
            table.dataProvider().addFeatures([feature])
        join = QgsVectorLayerJoinInfo()
        join.setJoinLayer(self.state.project.addMapLayer(table))
        join.setJoinFieldName("unit")
        join.setTargetFieldName("unit")
        join.setPrefix("")
        join.setUsingMemoryCache(True)
        assert layer.addJoin(join)
        return table

    def _zones(self, wkt):
        kind = "LineString" if wkt.startswith("LINE") else "Polygon"
        zones, zone = QgsVectorLayer(f"{kind}?crs=EPSG:3763", "zones", "memory"), QgsFeature()
        zone.setGeometry(QgsGeometry.fromWkt(wkt))
        zones.dataProvider().addFeatures([zone])
        return self.state.project.addMapLayer(zones)
