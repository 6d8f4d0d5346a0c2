"""The algorithm that gives units the figures of their sample plots."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProject,
)

from ...domain.errors import PlannerError
from ...domain.protocol.requests import FromPlots
from ...domain.records.sampling import Estimates
from ...domain.text import tr
from ..compat import number_parameter_type, table_source
from ..layers.table_copies import TableCopies
from ..map.plan_files import open_table
from .engine_algorithm import EngineAlgorithm, Json, Run


class SamplePlots(EngineAlgorithm):
    """It writes a new layer, and leaves the user's as it is."""

    uses_scenario = False

    def name(self) -> str:
        return "plots"

    def displayName(self) -> str:
        return tr("Figures from sample plots")

    def shortHelpString(self) -> str:
        return tr("Fills in the units' figures from a list of trees.")

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        self.addOutput(QgsProcessingOutputVectorLayer("UNITS", tr("Units")))
        yield QgsProcessingParameterFeatureSource("TREES", tr("Tree list"), [table_source()])
        yield QgsProcessingParameterFeatureSource(
            "PLOTS", tr("Plots"), [table_source()], None, True
        )
        label, whole = tr("Undated plots are of"), number_parameter_type(whole=True)
        yield QgsProcessingParameterNumber("PLOT_YEAR", label, whole, optional=True)
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Units"), "GeoPackage (*.gpkg)")

    def work(self, run: Run) -> Json:
        values, out, copies = run.values, run.out_file("OUTPUT"), TableCopies()
        trees, plots = (values.get("Source", key) for key in ("TREES", "PLOTS"))
        if trees is None:
            raise PlannerError(tr("Choose the tree list first."))
        year = values.get("Int", "PLOT_YEAR") if values.is_given("PLOT_YEAR") else None
        try:
            placing = values.placing()
            plot_list = None if plots is None else copies.path_of(plots, placing)
            request = FromPlots(copies.path_of(trees, placing), plot_list, out, year)
            found = Estimates.from_json(run.ask_about_units(*request.message()))
        finally:
            copies.discard()
        run.warn(found.findings)
        run.feedback.pushInfo(str(found))
        layer = open_table(values.context.project() or QgsProject.instance(), out, "units")
        return {"OUTPUT": str(out), "UNITS": run.deliver(layer, "UNITS")}
