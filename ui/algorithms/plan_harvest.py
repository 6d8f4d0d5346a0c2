"""The algorithm that solves one scenario."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
    QgsProject,
)

from ...domain.plans.plan import Plan
from ...domain.protocol.requests import Solve
from ...domain.summaries.allowable import overcut_details
from ...domain.summaries.caution import caution
from ...domain.summaries.fire_report import fire_sentences, sooner_table
from ...domain.summaries.sustained import allowable_table, allowable_text, stripping_text
from ...domain.summaries.verdict import ending_value_text, headline, verdict
from ...domain.system.drafts import together, whole_file
from ...domain.text import tr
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
        for key, label in (
            ("ALLOWABLE_CUT_M3", tr("Allowable cut (m³ a year)")),
            ("ENDING_VALUE", tr("Value after the plan (€)")),
            ("EXPECTED_M3", tr("Expected (m³)")),
            ("EXPECTED_NPV", tr("Expected NPV (€)")),
        ):
            self.addOutput(QgsProcessingOutputNumber(key, label))
        self.addOutput(QgsProcessingOutputString("STATUS", tr("Status")))

    def work(self, run: Run) -> Json:
        out = run.out_file("OUTPUT")
        request = Solve(run.values.scenario(), out).message()
        plan = Plan.from_json(run.ask_about_units(*request)["plan"])
        run.feedback.pushInfo(str(plan.forest))
        run.feedback.pushInfo(caution(plan))
        run.warn(plan.findings)
        layers = deliver_plan(run, out, plan)
        for line in filter(None, (allowable_text(plan), ending_value_text(plan))):
            run.feedback.pushInfo(line)
        run.tell_table(allowable_table(plan))
        for line in fire_sentences(plan):
            run.feedback.pushInfo(line)
        run.tell_table(sooner_table(plan))
        return {
            "OUTPUT": str(out),
            "TOTAL_M3": plan.total_m3,
            "STATUS": plan.status.value,
            "NPV": plan.npv,
            "CAUTIOUS_M3": plan.cautious.total_m3 if plan.cautious else None,
            "ALLOWABLE_CUT_M3": plan.allowable_cut_m3,
            "ENDING_VALUE": plan.ending_value,
            "EXPECTED_M3": plan.expected_m3,
            "EXPECTED_NPV": plan.expected_npv,
            **layers,
        }


def deliver_plans(run: Run, plans: Mapping[Path, Plan], folder: Path) -> list[str]:
    """Copy plans' files into the user's folder, and return the sources of their cuts.

    The workbook is made from the originals, which no other run can replace.
    """
    outs = [folder / file.name for file in plans]
    with together(outs):
        for file, out in zip(plans, outs):
            with whole_file(out) as draft:
                shutil.copyfile(file, draft)
    return [deliver_plan(run, *each, cuts_alone=True)["CUTS"] for each in zip(outs, plans.values())]


def deliver_plan(run: Run, path: Path, plan: Plan, cuts_alone: bool = False) -> dict[str, str]:
    """Style a plan's layers, and return their sources by output name."""
    run.feedback.pushInfo(f"{headline(plan)}. {verdict(plan)}")
    for breach in plan.broken:
        run.feedback.pushWarning(breach.message)
    if warning := stripping_text(plan):
        run.feedback.pushWarning(f"{warning} {overcut_details(plan)}".strip())
    project = run.values.context.project() or QgsProject.instance()
    sources = {}
    for table in mapped_tables(plan):
        layer = styled_table(project, path, table, plan)
        if table is Table.CUTS:
            layer.setName(headline(plan))
        load = table is Table.CUTS or not (cuts_alone or table is Table.SPECIES)
        sources[table.name] = run.deliver(layer, table.name, load)
    return sources
