"""The algorithm that grows the stands with no cutting."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsGraduatedSymbolRenderer,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
    QgsProject,
    QgsRendererRange,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...domain.findings import Finding
from ...domain.protocol.columns import Column
from ...domain.protocol.requests import Project
from ...domain.text import tr
from ..map.plan_files import open_table
from ..map.plan_layers import mark_as_ours
from ..map.symbols import plain_symbol
from ..map.timeline import date_cuts
from .engine_algorithm import EngineAlgorithm, Json, Run

_GREENS = ("#f1f5e0", "#d5e8b5", "#a9d18e", "#74b374", "#468f5c", "#1f6440")
_CLASS_M3_HA = 100


class ProjectGrowth(EngineAlgorithm):
    """Its layer has a feature for each unit and year."""

    def name(self) -> str:
        return "projectgrowth"

    def displayName(self) -> str:
        return tr("Project growth")

    def shortHelpString(self) -> str:
        return tr(
            "Gives each unit's height, density and volume in every year, if nothing is cut. "
            "The map shows the last year, and the Temporal Controller plays them all."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Growth"), "GeoPackage (*.gpkg)")
        self.addOutput(QgsProcessingOutputVectorLayer("GROWTH", tr("Growth")))

    def work(self, run: Run) -> Json:
        out = run.out_file("OUTPUT")
        request = Project(run.values.scenario(), out).message()
        run.warn(map(Finding.from_json, run.ask_about_units(*request)["findings"]))
        layer = open_table(run.values.context.project() or QgsProject.instance(), out, "growth")
        _style(layer)
        return {"OUTPUT": str(out), "GROWTH": run.deliver(layer, "GROWTH")}


def _style(layer: QgsVectorLayer) -> None:
    classes = []
    for index, colour in enumerate(_GREENS):
        low, is_last = index * _CLASS_M3_HA, colour == _GREENS[-1]
        high = 1e9 if is_last else low + _CLASS_M3_HA
        label = f"> {low}" if is_last else f"{low}\N{EN DASH}{high}"
        classes.append(QgsRendererRange(low, high, plain_symbol(QColor(colour)), label))
    layer.setRenderer(QgsGraduatedSymbolRenderer(Column.VOLUME_M3_HA, classes))
    layer.setName(tr("Volume (m³/ha)"))
    date_cuts(layer)
    mark_as_ours(layer, "growth")
