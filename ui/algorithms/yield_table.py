"""The algorithm that writes a yield table to fill in."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterFileDestination

from ...domain.protocol.requests import MakeYieldTable
from ...domain.text import listing, tr
from .engine_algorithm import EngineAlgorithm, Json, Run


class YieldTable(EngineAlgorithm):
    """Its result is a file, for a spreadsheet or for QGIS."""

    def name(self) -> str:
        return "yieldtable"

    def displayName(self) -> str:
        return tr("Make a yield table to fill in")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a yield table that names the curves which these units need. Fill in its "
            "volumes, and give it to the other algorithms."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        kinds = "CSV (*.csv);;GeoPackage (*.gpkg)"
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Yield table"), kinds)

    def work(self, run: Run) -> Json:
        out = run.out_file("OUTPUT")
        request = MakeYieldTable(run.values.scenario(), out).message()
        curves = listing(run.ask_about_units(*request)["curves"])
        message = tr("Fill in the volumes of {curves} in {path}.", curves=curves, path=out)
        run.feedback.pushInfo(message)
        return {"OUTPUT": str(out)}
