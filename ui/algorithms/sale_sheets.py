"""The algorithm that prints a plan's sale sheets."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProject,
)

from ...domain.errors import InputError, PlannerError
from ...domain.summaries.sale_sheet import no_sale_text, sale_sheets
from ...domain.system.file_access import is_same_file
from ...domain.text import tr
from ..compat import main_thread_flag, number_parameter_type
from ..map.plan_files import read_plan
from ..map.plan_layers import solved_plans
from ..planning.plan_shelf import KeptPlan
from ..planning.project_store import read_stored
from ..printing.options import PAPERS, PrintOptions
from ..printing.sale_sheet import print_sale
from .engine_algorithm import Json
from .parameters import Values


class SaleSheets(QgsProcessingAlgorithm):
    """It reads a plan's file, and so needs no engine."""

    def name(self) -> str:
        return "salesheets"

    def displayName(self) -> str:
        return tr("Export sale sheets")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a PDF for each owner's sale in a year, with a map and each unit's trees and "
            "volume. Leave the owner or the year empty to get them all."
        )

    def createInstance(self) -> SaleSheets:
        return SaleSheets()

    def flags(self) -> Any:
        """QGIS can print only on its main thread."""
        return super().flags() | main_thread_flag()

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        whole, papers = number_parameter_type(True), list(PAPERS)
        for each in (
            QgsProcessingParameterFile("PLAN", tr("Plan"), fileFilter="GeoPackage (*.gpkg)"),
            QgsProcessingParameterString("OWNER", tr("Owner"), optional=True),
            QgsProcessingParameterNumber("YEAR", tr("Year"), whole, optional=True),
            QgsProcessingParameterString("TITLE", tr("Title"), optional=True),
            QgsProcessingParameterEnum(
                "PAPER", tr("Paper"), papers, defaultValue=papers[0], usesStaticStrings=True
            ),
            QgsProcessingParameterBoolean("BACKGROUND", tr("Print my background"), False),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")),
        ):
            self.addParameter(each)
        self.addOutput(QgsProcessingOutputNumber("SHEETS", tr("Sheets written")))

    def processAlgorithm(
        self, parameters: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Json:
        try:
            return _print(Values(self, parameters, context), feedback)
        except PlannerError as error:
            raise QgsProcessingException(str(error)) from None


def _print(values: Values, feedback: QgsProcessingFeedback) -> Json:
    project = values.context.project() or QgsProject.instance()
    kept = _kept(project, Path(values.get("File", "PLAN")))
    year = values.get("Int", "YEAR") if values.is_given("YEAR") else None
    sheets = sale_sheets(kept.plan, values.get("String", "OWNER") or None, year)
    if not sheets:
        raise InputError(no_sale_text())
    options = PrintOptions(
        values.get("EnumString", "PAPER"),
        values.get("String", "TITLE").strip(),
        values.get("Bool", "BACKGROUND"),
    )
    folder, done = Path(values.get("FileOutput", "OUTPUT")).absolute(), 0
    for done, sheet in enumerate(sheets, start=1):
        feedback.pushInfo(str(print_sale(project, kept, sheet, folder, options)))
        feedback.setProgress(100 * done / len(sheets))
        if feedback.isCanceled():
            break
    return {"OUTPUT": str(folder), "SHEETS": done}


def _kept(project: QgsProject, path: Path) -> KeptPlan:
    """Only a plan that is in the project can be known to be out of date."""
    plan = read_plan(path)
    names = [each.group.name() for each in solved_plans(project) if is_same_file(each.path, path)]
    is_stale = any(name.startswith(tr("(out of date)")) for name in names)
    return KeptPlan(plan, path, is_stale, layer_id=read_stored(project).layer_id)
