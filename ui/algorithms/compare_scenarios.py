"""The algorithm that solves the seven scenarios, with and without the ending-age floor."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputFile,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFolderDestination,
)

from ...domain.errors import PlannerError
from ...domain.plans.comparison import Outcome, paper_scenarios
from ...domain.protocol.requests import Compare, Export
from ...domain.scenarios.options import Income
from ...domain.system.file_access import scratch_folder
from ...domain.system.file_names import distinct_stems
from ...domain.text import tr
from .engine_algorithm import EngineAlgorithm, Json, Run
from .plan_harvest import deliver_plans


class CompareScenarios(EngineAlgorithm):
    """It writes each plan's GeoPackage, and one workbook."""

    def name(self) -> str:
        return "comparescenarios"

    def displayName(self) -> str:
        return tr("Compare scenarios")

    def shortHelpString(self) -> str:
        return tr(
            "Solves the seven scenarios, with and without the floor on the mean age at the end. "
            "It writes each plan, and a workbook that puts them side by side."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        yield QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder"))
        self.addOutput(QgsProcessingOutputMultipleLayers("CUTS", tr("Cuts")))
        self.addOutput(QgsProcessingOutputFile("WORKBOOK", tr("Workbook (Excel)")))

    def work(self, run: Run) -> Json:
        with scratch_folder() as scratch:
            return self._compare(run, scratch)

    def _compare(self, run: Run, scratch: Path) -> Json:
        folder = Path(run.values.get("String", "OUTPUT")).absolute()
        scenarios, workbook = paper_scenarios(run.values.scenario()), folder / "comparison.xlsx"
        stems = distinct_stems("plan", [each.name for each in scenarios])
        outs = [scratch / f"{stem}.gpkg" for stem in stems]
        given = run.values.scenario()
        if given.max_change is not None or given.income is not Income.NONE:
            run.feedback.pushWarning(
                tr("The seven scenarios each set their own income rule and yearly change.")
            )
        run.guard([*(folder / out.name for out in outs), workbook])
        request = Compare(scenarios, outs).message()
        outcomes = map(Outcome.from_json, run.ask_about_units(*request)["outcomes"])
        plans = {}
        for out, outcome in zip(outs, outcomes):
            if outcome.plan is None:
                name, why = outcome.scenario.name, outcome.error
                run.feedback.pushWarning(tr("“{name}” got no plan. {why}", name=name, why=why))
            else:
                plans[out] = outcome.plan
        if not plans:
            raise PlannerError(tr("No scenario got a plan."))
        run.feedback.pushInfo(str(next(iter(plans.values())).forest))
        run.warn(dict.fromkeys(each for plan in plans.values() for each in plan.findings))
        cuts = deliver_plans(run, plans, folder)
        run.ask(*Export(list(plans), workbook).message())
        return {"OUTPUT": str(folder), "CUTS": cuts, "WORKBOOK": str(workbook)}
