"""The algorithm that fits the growth models to remeasured plots."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
)

from ...domain.protocol.requests import Calibrate
from ...domain.records.calibration import Calibration
from ...domain.scenarios.scenario_file import save_scenario
from ...domain.text import tr
from .engine_algorithm import EngineAlgorithm, Json, Run


class CalibrateGrowth(EngineAlgorithm):
    """Its result is a scenario file, for the other algorithms."""

    def name(self) -> str:
        return "calibrate"

    def displayName(self) -> str:
        return tr("Calibrate growth")

    def shortHelpString(self) -> str:
        return tr("Fits the growth models to plots that were measured twice.")

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        self.addOutput(QgsProcessingOutputString("MODEL", tr("Growth model")))
        self.addOutput(QgsProcessingOutputNumber("FACTOR", tr("Growth factor")))
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Scenario file"), "JSON (*.json)")

    def work(self, run: Run) -> Json:
        out, scenario = run.out_file("OUTPUT"), run.values.scenario()
        fitted = Calibration.from_json(run.ask_about_units(*Calibrate(scenario).message()))
        run.warn(fitted.findings)
        run.tell_table(fitted.table())
        run.feedback.pushInfo(fitted.verdict())
        save_scenario(fitted.applied_to(scenario), out)
        fit = next((each for each in fitted.models if each.model == fitted.best), fitted.models[0])
        return {"OUTPUT": str(out), "MODEL": fit.model, "FACTOR": fit.growth_factor}
