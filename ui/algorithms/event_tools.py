"""The algorithms that record an event on its day, list the events, and amend one."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ...domain.fields.roles import MEASURED
from ...domain.protocol import requests
from ...domain.protocol.requests import Request
from ...domain.records.events import Events
from ...domain.records.history import RESTART, planned_against_actual
from ...domain.text import tr
from ...domain.treatments.prescription import Action
from ..compat import number_parameter_type, table_source
from ..layers.table_copies import TableCopies
from .engine_algorithm import EngineAlgorithm, Json, Run
from .parameters import Values, preset_parameter
from .register_tools import Parameters, RegisterTool, sentence, words_of, zones_file

_SOLD = (Action.CLEARCUT.value, Action.THINNING.value)


class RecordCut(RegisterTool):
    def name(self) -> str:
        return "cut"

    def displayName(self) -> str:
        return tr("Record a cut")

    def shortHelpString(self) -> str:
        return sentence(tr("record a cut that was made, without closing the year"))

    def inputs(self) -> Parameters:
        yield from _where()
        yield _date()
        yield _action((*_SOLD, Action.SALVAGE.value, RESTART))
        yield _percent(tr("Part cut (%)"))
        yield _amount("ACTUAL_M3", tr("Actual (m³)"))
        yield from _terms()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        return requests.CutMade(
            values.scenario(),
            values.get("EnumString", "ACTION"),
            values.get("String", "DATE"),
            words_of(values, "CODES"),
            _zones(values, copies),
            _share(values),
            _number(values, "ACTUAL_M3"),
            *_said(values),
            out,
        )


class RecordSale(RegisterTool):
    def name(self) -> str:
        return "sold"

    def displayName(self) -> str:
        return tr("Record a sale")

    def shortHelpString(self) -> str:
        return sentence(tr("record a sale, which fixes the units' cut"))

    def inputs(self) -> Parameters:
        yield _codes()
        yield QgsProcessingParameterNumber(
            "YEAR", tr("Year of the cut"), number_parameter_type(whole=True)
        )
        yield _action(_SOLD)
        yield from _terms()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        year, action = values.get("Int", "YEAR"), values.get("EnumString", "ACTION")
        units = words_of(values, "CODES")
        return requests.Sold(values.scenario(), units, year, action, *_said(values), out)


class RecordSurvey(RegisterTool):
    def name(self) -> str:
        return "survey"

    def displayName(self) -> str:
        return tr("Record a survey")

    def shortHelpString(self) -> str:
        return sentence(tr("record new measurements, with their own date"))

    def inputs(self) -> Parameters:
        yield from (_codes(), _date(), *_measurements())
        yield QgsProcessingParameterBoolean("DEAD", tr("The trees are dead, after a fire"), False)
        yield _note()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        what = (words_of(values, "CODES"), values.get("String", "DATE"), _figures(values))
        is_dead, note = values.get("Bool", "DEAD"), _text(values, "NOTE")
        return requests.Surveyed(values.scenario(), *what, is_dead, note, out)


class RecordDamage(RegisterTool):
    def name(self) -> str:
        return "damage"

    def displayName(self) -> str:
        return tr("Record damage")

    def shortHelpString(self) -> str:
        return sentence(tr("record that wind, snow or pests killed a share of the trees"))

    def inputs(self) -> Parameters:
        yield from _where()
        yield from (_date(), _percent(tr("Trees killed (%)"), optional=False), _note())
        yield preset_parameter()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        what = (_share(values) or 0, values.get("String", "DATE"))
        where, note = (words_of(values, "CODES"), _zones(values, copies)), _text(values, "NOTE")
        return requests.Damage(values.scenario(), *what, *where, note, out, with_cost=True)


class RecordFire(RegisterTool):
    def name(self) -> str:
        return "burnt"

    def displayName(self) -> str:
        return tr("Record burnt units")

    def shortHelpString(self) -> str:
        return sentence(tr("record a fire that took whole units"))

    def inputs(self) -> Parameters:
        yield from (_codes(), _date())

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        units, date = words_of(values, "CODES"), values.get("String", "DATE")
        return requests.BurnUnits(values.scenario(), units, date, out)


class RecordWork(RegisterTool):
    def name(self) -> str:
        return "work"

    def displayName(self) -> str:
        return tr("Record other work")

    def shortHelpString(self) -> str:
        return sentence(tr("record other work, such as clearing scrub"))

    def inputs(self) -> Parameters:
        yield from (_codes(), _date(), _note(optional=False))

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        what = (values.get("String", "DATE"), values.get("String", "NOTE"))
        return requests.OtherWork(values.scenario(), words_of(values, "CODES"), *what, out)


class ListTheEvents(EngineAlgorithm):
    def name(self) -> str:
        return "events"

    def displayName(self) -> str:
        return tr("List the events")

    def shortHelpString(self) -> str:
        return sentence(tr("list what has happened to the forest"))

    def own_parameters(self) -> Parameters:
        self.addOutput(QgsProcessingOutputString("EVENTS", tr("Events")))
        yield _codes(optional=True)

    def work(self, run: Run) -> Json:
        request = requests.ListEvents(run.values.scenario(), words_of(run.values, "CODES"))
        found = Events.from_json(run.ask_about_units(*request.message()))
        run.warn(found.findings)
        run.tell_table(found.table())
        run.tell_table(planned_against_actual(found.history))
        if shortfall := found.shortfall_text():
            run.feedback.pushWarning(shortfall)
        return {"EVENTS": json.dumps(found.to_json())}


class CorrectEvent(RegisterTool):
    def name(self) -> str:
        return "correct"

    def displayName(self) -> str:
        return tr("Correct an event")

    def shortHelpString(self) -> str:
        return sentence(tr("change what was entered of an event"))

    def inputs(self) -> Parameters:
        yield from (_event(), _date(optional=True), _percent(tr("Trees killed (%)")))
        yield _amount("ACTUAL_M3", tr("Actual (m³)"))
        yield from (*_terms(), *_measurements())

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        new = (_text(values, "DATE"), _share(values), _number(values, "ACTUAL_M3"))
        event, figures = values.get("String", "EVENT"), _figures(values) or None
        return requests.Correct(values.scenario(), event, *new, *_said(values), figures, out)


class TakeEventBack(RegisterTool):
    def name(self) -> str:
        return "retract"

    def displayName(self) -> str:
        return tr("Take an event back")

    def shortHelpString(self) -> str:
        return sentence(tr("take an event back, as if it had never happened"))

    def inputs(self) -> Parameters:
        yield _event()

    def request(self, values: Values, copies: TableCopies, out: Path) -> Request:
        return requests.Retract(values.scenario(), values.get("String", "EVENT"), out)


def _codes(optional: bool = False) -> QgsProcessingParameterDefinition:
    label = tr("Unit codes, with semicolons between them")
    return QgsProcessingParameterString("CODES", label, optional=optional)


def _where() -> Parameters:
    yield _codes(optional=True)
    yield QgsProcessingParameterFeatureSource("ZONES", tr("Zones"), [table_source()], None, True)


def _date(optional: bool = False) -> QgsProcessingParameterDefinition:
    label = f"{tr('Date')}: {tr('a day, as 2027-08-10, or a year')}"
    return QgsProcessingParameterString("DATE", label, optional=optional)


def _event() -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterString("EVENT", tr("The event's id, from “List the events”"))


def _action(names: Sequence[str]) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterEnum(
        "ACTION", tr("Action"), list(names), False, names[0], usesStaticStrings=True
    )


def _amount(key: str, label: str, optional: bool = True) -> QgsProcessingParameterNumber:
    return QgsProcessingParameterNumber(key, label, number_parameter_type(False), None, optional, 0)


def _percent(label: str, optional: bool = True) -> QgsProcessingParameterDefinition:
    parameter = _amount("SHARE", label, optional)
    parameter.setMaximum(100)
    return parameter


def _note(optional: bool = True) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterString("NOTE", tr("Note"), optional=optional)


def _terms() -> Parameters:
    yield QgsProcessingParameterString("BUYER", tr("Buyer"), optional=True)
    yield _amount("PRICE", tr("Price (€/m³)"))
    yield _note()


def _measurements() -> Parameters:
    return (_amount(role.value.upper(), role.label) for role in MEASURED)


def _text(values: Values, key: str) -> str | None:
    return values.get("String", key) if values.is_given(key) else None


def _number(values: Values, key: str) -> float | None:
    return values.get("Double", key) if values.is_given(key) else None


def _share(values: Values) -> float | None:
    percent = _number(values, "SHARE")
    return None if percent is None else percent / 100


def _said(values: Values) -> tuple[str | None, float | None, str | None]:
    return _text(values, "BUYER"), _number(values, "PRICE"), _text(values, "NOTE")


def _figures(values: Values) -> dict[str, float]:
    given = (role.value for role in MEASURED if values.is_given(role.value.upper()))
    return {name: values.get("Double", name.upper()) for name in given}


def _zones(values: Values, copies: TableCopies) -> Path | None:
    return zones_file(values, copies) if values.is_given("ZONES") else None
