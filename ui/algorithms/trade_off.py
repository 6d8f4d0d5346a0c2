"""The algorithm that finds what a rule costs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputFile,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
)

from ...domain.errors import InputError, PlannerError
from ...domain.protocol.requests import Export, TradeOff
from ...domain.summaries.tradeoff import HIGHER_IS_STRICTER, POINTS, Curve, caveats, varied
from ...domain.summaries.verdict import marked
from ...domain.system.file_access import scratch_folder
from ...domain.system.file_names import point_files
from ...domain.text import tr
from ..compat import number_parameter_type
from ..planning.curve_words import point_name
from .engine_algorithm import EngineAlgorithm, Json, Run
from .parameters import Values, preset_parameter
from .plan_harvest import deliver_plans


class TradeOffCurve(EngineAlgorithm):
    """It writes each point's GeoPackage, and one workbook."""

    def name(self) -> str:
        return "tradeoff"

    def displayName(self) -> str:
        return tr("Trade-off curve")

    def shortHelpString(self) -> str:
        return tr(
            "Solves one scenario for several values of one rule, and says what the rule costs. "
            "It writes each plan, and a workbook with the curve. Leave From and To empty to have "
            "the range that has plans found."
        )

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        yield preset_parameter()
        names = list(HIGHER_IS_STRICTER)
        rule = QgsProcessingParameterEnum(
            "VARY", tr("Rule to vary"), names, defaultValue=names[0], usesStaticStrings=True
        )
        rule.setHelp("<br>".join(f"{n}: {varied(n).label} ({varied(n).unit})" for n in names))
        yield rule
        for key, label in (("FROM", tr("From")), ("TO", tr("To"))):
            yield QgsProcessingParameterNumber(
                key, label, number_parameter_type(whole=False), optional=True, minValue=0
            )
        yield QgsProcessingParameterNumber(
            "POINTS",
            tr("Points of the curve"),
            number_parameter_type(whole=True),
            TradeOff.points,
            minValue=POINTS[0],
            maxValue=POINTS[-1],
        )
        yield QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder"))
        self.addOutput(QgsProcessingOutputString("PRICE", tr("Cost of the rule")))
        self.addOutput(QgsProcessingOutputMultipleLayers("CUTS", tr("Cuts")))
        self.addOutput(QgsProcessingOutputFile("WORKBOOK", tr("Workbook (Excel)")))

    def work(self, run: Run) -> Json:
        with scratch_folder() as scratch:
            return self._trace(run, scratch)

    def _trace(self, run: Run, scratch: Path) -> Json:
        values = run.values
        folder, name = Path(values.get("String", "OUTPUT")).absolute(), _rule(values)
        points, workbook = values.get("Int", "POINTS"), folder / "tradeoff.xlsx"
        run.guard([*point_files(folder, min(points, POINTS[-1])), workbook])
        request = TradeOff(values.scenario(), name, _span(values), points, scratch)
        curve = Curve.from_json(run.ask_about_units(*request.message()))
        run.tell_table(curve.table())
        plans = {
            Path(p.path): replace(
                p.plan, scenario=replace(p.plan.scenario, name=point_name(request, p))
            )
            for p in curve.points
            if p.path and p.plan
        }
        if not plans:
            raise PlannerError(tr("No value of the rule got a plan."))
        run.warn(dict.fromkeys(each for plan in plans.values() for each in plan.findings))
        cuts = deliver_plans(run, plans, folder)
        price = f"{curve.price()} {caveats(curve)}".strip()
        run.feedback.pushInfo(price)
        titles = [marked(plan.scenario.name, plan) for plan in plans.values()]
        run.ask(*Export(list(plans), workbook, titles, name).message())
        return {"OUTPUT": str(folder), "PRICE": price, "CUTS": cuts, "WORKBOOK": str(workbook)}


def _rule(values: Values) -> str:
    return str(values.get("EnumString", "VARY"))


def _span(values: Values) -> list[float] | None:
    """Its ends are given in the rule's own unit, so a share is in per cent."""
    ends = [values.get("Double", key) for key in ("FROM", "TO") if values.is_given(key)]
    if len(ends) == 1:
        raise InputError(tr("Give both From and To, or leave both empty."))
    return [end / varied(_rule(values)).scale for end in ends] or None
