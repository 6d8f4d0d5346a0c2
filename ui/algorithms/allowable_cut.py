"""The algorithm that works out the allowable cut, without making a plan."""

from __future__ import annotations

import json
from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition,
)

from ...domain.findings import Finding
from ...domain.plans.allowable import AllowableCut
from ...domain.protocol.requests import FindAllowableCut
from ...domain.summaries.allowable import cut_notes, cut_table, cut_text
from ...domain.text import tr
from .engine_algorithm import EngineAlgorithm, Json, Run


class AllowableCutAlgorithm(EngineAlgorithm):
    """It writes no file. In a model, its figure can be another algorithm's `ALLOWABLE_CUT`."""

    def name(self) -> str:
        return "allowablecut"

    def displayName(self) -> str:
        return tr("Allowable cut")

    def shortHelpString(self) -> str:
        return tr(
            "Works out how much the forest, and each owner's own land, can give every year for "
            "30 years. It uses your growth, felling ages and fire risk, and makes no plan."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        self.addOutput(
            QgsProcessingOutputNumber("ALLOWABLE_CUT_M3", tr("Allowable cut (m³ a year)"))
        )
        self.addOutput(QgsProcessingOutputString("BY_OWNER", tr("Allowable cut by owner")))
        yield from ()

    def work(self, run: Run) -> Json:
        result = run.ask_about_units(*FindAllowableCut(run.values.scenario()).message())
        cut = AllowableCut.from_json(result)
        run.warn(map(Finding.from_json, result["findings"]))
        run.feedback.pushInfo(" ".join([cut_text(cut), *cut_notes(cut)]))
        run.tell_table(cut_table(cut))
        by_owner = json.dumps(cut.by_owner, ensure_ascii=False)
        return {"ALLOWABLE_CUT_M3": cut.forest_m3, "BY_OWNER": by_owner}
