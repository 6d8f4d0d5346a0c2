"""The algorithm that solves one scenario."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
    QgsProject,
)

from ...domain.caution import caution
from ...domain.plan import Plan
from ...domain.requests import Solve
from ...domain.text import tr
from ...domain.verdict import headline, verdict
from ..map.plan_layers import styled_table
from ..map.plan_styles import Table, mapped_tables
from .engine_algorithm import EngineAlgorithm, Json, Run
from .parameters import preset_parameter


class PlanHarvest(EngineAlgorithm):
    """Its layers are the tables of the plan's GeoPackage."""

    def name(self) -> str:
        return "planharvest"

    def displayName(self) -> str:
        return tr("Plan harvest")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the best schedule of thinnings and clear-cuts for one scenario, and maps it. "
            "Fields are guessed from their names. A setting left empty is as in the scenario."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        yield preset_parameter()
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Plan"), "GeoPackage (*.gpkg)")
        for key, label in (("CUTS", tr("Cuts")), ("UNITS", tr("Units")), ("OWNERS", tr("Owners"))):
            self.addOutput(QgsProcessingOutputVectorLayer(key, label))
        self.addOutput(QgsProcessingOutputNumber("TOTAL_M3", tr("Total (m³)")))
        self.addOutput(QgsProcessingOutputNumber("CAUTIOUS_M3", tr("Cautious (m³)")))
        self.addOutput(QgsProcessingOutputNumber("NPV", tr("NPV (€)")))
        self.addOutput(QgsProcessingOutputString("STATUS", tr("Status")))

    def work(self, run: Run) -> Json:
        out = run.out_file("OUTPUT")
        request = Solve(run.values.scenario(), out).message()
        plan = Plan.from_json(run.ask_about_units(*request)["plan"])
        run.feedback.pushInfo(str(plan.forest))
        run.feedback.pushInfo(caution(plan))
        run.warn(plan.findings)
        cautious = plan.cautious.total_m3 if plan.cautious else None
        facts = {"OUTPUT": str(out), "TOTAL_M3": plan.total_m3, "STATUS": plan.status.value}
        return {**facts, "NPV": plan.npv, "CAUTIOUS_M3": cautious, **deliver_plan(run, out, plan)}


def deliver_plan(run: Run, path: Path, plan: Plan, cuts_alone: bool = False) -> dict[str, str]:
    """Style a plan's layers, and return their sources by output name."""
    run.feedback.pushInfo(f"{headline(plan)}. {verdict(plan)}")
    for breach in plan.broken:
        run.feedback.pushWarning(breach.message)
    project = run.values.context.project() or QgsProject.instance()
    sources = {}
    for table in mapped_tables(plan):
        layer = styled_table(project, path, table, plan)
        if table is Table.CUTS:
            layer.setName(headline(plan))
        load = table is Table.CUTS or not (cuts_alone or table is Table.SPECIES)
        sources[table.name] = run.deliver(layer, table.name, load)
    return sources
