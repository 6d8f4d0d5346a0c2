"""The algorithms that revise the register. Each writes a new layer."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProject,
)

from ...domain.errors import PlannerError
from ...domain.protocol.requests import Advance, Burn, Protect, Request, Split
from ...domain.records.history import Done, planned_against_actual
from ...domain.records.revision import Revision
from ...domain.text import tr
from ..compat import no_geometry_check, number_parameter_type, table_source
from ..layers.table_copies import TableCopies
from ..map.plan_files import open_table
from .engine_algorithm import EngineAlgorithm, Json, Run
from .parameters import Values, preset_parameter

Parameters = Iterator[QgsProcessingParameterDefinition]


class RegisterTool(EngineAlgorithm):
    """A subclass gives its `inputs` and its `request`."""

    def inputs(self) -> Parameters:
        raise NotImplementedError

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        raise NotImplementedError

    def own_parameters(self) -> Parameters:
        self.addOutput(QgsProcessingOutputVectorLayer("UNITS", tr("Units")))
        self.addOutput(QgsProcessingOutputString("EVENT_ID", tr("Event")))
        yield from self.inputs()
        yield QgsProcessingParameterFileDestination("OUTPUT", tr("Units"), "GeoPackage (*.gpkg)")

    def work(self, run: Run) -> Json:
        out, copies = run.out_file("OUTPUT"), TableCopies()
        try:
            request = self.request(run.values, copies, out)
            revision = Revision.from_json(run.ask_about_units(*request.message()))
        finally:
            copies.discard()
        run.warn(revision.findings)
        run.feedback.pushInfo(revision.summary)
        is_year = isinstance(request, Advance)
        run.tell_table(
            planned_against_actual(revision.history) if is_year else revision.effects_table()
        )
        layer = open_table(run.values.context.project() or QgsProject.instance(), out, "units")
        event = revision.events[-1] if revision.events else ""
        return {"OUTPUT": str(out), "UNITS": run.deliver(layer, "UNITS"), "EVENT_ID": event}


class AfterAFire(RegisterTool):
    def name(self) -> str:
        return "burn"

    def displayName(self) -> str:
        return tr("After a fire")

    def shortHelpString(self) -> str:
        return sentence(tr("cut the units along a fire, and mark the inner parts burnt"))

    def inputs(self) -> Parameters:
        yield QgsProcessingParameterFeatureSource("ZONES", tr("Perimeters"), [table_source()])
        label = f"{tr('Fire')}: {tr('a day, a year or all (default: the latest)')}"
        yield QgsProcessingParameterString("FIRE", label, optional=True)
        yield _number("RESTART_UNDER", tr("Burnt parts start again under the age of"), 0)
        yield preset_parameter()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        fires, age = words_of(values, "FIRE"), values.get("Double", "RESTART_UNDER")
        return Burn(values.scenario(), zones_file(values, copies), fires, age, out)


class ProtectLand(RegisterTool):
    def name(self) -> str:
        return "protect"

    def displayName(self) -> str:
        return tr("Protect land")

    def shortHelpString(self) -> str:
        return sentence(tr("set apart and lock the land in some zones"))

    def inputs(self) -> Parameters:
        yield QgsProcessingParameterFeatureSource("ZONES", tr("Zones"), [table_source()])
        yield _number("BUFFER", f"{tr('Distance')} (m)", 0)
        rules = ["keep", "no-clearcut"]
        yield QgsProcessingParameterEnum(
            "RULE", tr("Rule"), rules, False, rules[0], usesStaticStrings=True
        )
        yield QgsProcessingParameterBoolean(
            "NO_SALVAGE", tr("Keep standing, even when burnt"), False
        )
        yield preset_parameter()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        rule, buffer_m = values.get("EnumString", "RULE"), values.get("Double", "BUFFER")
        salvage = not values.get("Bool", "NO_SALVAGE")
        return Protect(values.scenario(), zones_file(values, copies), rule, buffer_m, salvage, out)


class SplitUnits(RegisterTool):
    def name(self) -> str:
        return "split"

    def displayName(self) -> str:
        return tr("Split large units")

    def shortHelpString(self) -> str:
        return tr("Each larger unit is cut into the fewest compact blocks of one size.")

    def inputs(self) -> Parameters:
        yield _number("MAX_AREA", f"{tr('Largest area')} (ha)", None)

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        return Split(values.scenario(), values.get("Double", "MAX_AREA"), out)


class AdvanceAYear(RegisterTool):
    uses_scenario = False

    def name(self) -> str:
        return "advance"

    def displayName(self) -> str:
        return tr("Work done, and next year")

    def shortHelpString(self) -> str:
        return sentence(tr("record a plan's first year as done, and move on to the next"))

    def inputs(self) -> Parameters:
        yield QgsProcessingParameterFile("PLAN", tr("Plan"), extension="gpkg")
        yield QgsProcessingParameterString("NOT_DONE", tr("Cuts not done"), optional=True)
        yield QgsProcessingParameterFile("DONE", tr("Work done"), optional=True)

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        missed = [Done(unit, False) for unit in words_of(values, "NOT_DONE")]
        table = Path(values.get("File", "DONE")) if values.is_given("DONE") else None
        return Advance(Path(values.get("File", "PLAN")), missed, out, table)


def zones_file(values: Values, copies: TableCopies) -> Path:
    zones = values.get("Source", "ZONES")
    if zones is None:
        raise PlannerError(tr("Choose the zones first."))
    zones.setInvalidGeometryCheck(no_geometry_check())
    return copies.path_of(zones, values.placing())


def _number(key: str, label: str, usual: float | None) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterNumber(key, label, number_parameter_type(False), usual, minValue=0)


def words_of(values: Values, key: str) -> list[str]:
    return [word.strip() for word in values.get("String", key).split(";") if word.strip()]


def sentence(help_text: str) -> str:
    return f"{help_text[0].upper()}{help_text[1:]}."
