"""How the worker answers each of `domain.requests`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...domain.fields.source import Source
from ...domain.protocol import requests
from ...domain.protocol.requests import Json, source_in
from ...domain.records.events import Events
from ...domain.records.revision import Revision
from ...solver.control import Control
from ..planning import pipeline
from ..planning.stocktaking import check_json
from ..tools import amending, closing, day_events, measurements, unit_form
from ..tools import register_tools as keeping
from ..tools.export import export
from ..tools.selftest import selftest, versions
from ..tools.tradeoff import tradeoff


def _selftest(_arguments: Json, control: Control) -> Json:
    selftest(control)
    return {"versions": versions()}


def _solve(arguments: Json, control: Control) -> Json:
    source, asked = source_in(arguments), requests.Solve.from_json(arguments)
    plan = pipeline.solve(source, asked.scenario, asked.out, control, asked.previous, asked.interim)
    return {"plan": plan.to_json()}


def _compare(arguments: Json, control: Control) -> Json:
    source, asked = source_in(arguments), requests.Compare.from_json(arguments)
    outcomes = pipeline.compare(source, asked.scenarios, asked.outs, control, asked.previous)
    return {"outcomes": [outcome.to_json() for outcome in outcomes]}


def _tradeoff(arguments: Json, control: Control) -> Json:
    source, asked = source_in(arguments), requests.TradeOff.from_json(arguments)
    how = (asked.setting, asked.span, asked.points, asked.folder)
    return tradeoff(source, asked.scenario, *how, control).to_json()


def _offers(arguments: Json, control: Control) -> Json:
    source, asked = source_in(arguments), requests.FindOffers.from_json(arguments)
    return {"offers": [each.to_json() for each in pipeline.offers(source, asked.scenario, control)]}


def _check(arguments: Json, _control: Control) -> Json:
    source, asked = source_in(arguments), requests.Check.from_json(arguments)
    return check_json(*pipeline.take_stock(source, asked.scenario))


def _allowable(arguments: Json, control: Control) -> Json:
    source, asked = source_in(arguments), requests.FindAllowableCut.from_json(arguments)
    cut, findings = pipeline.allowable_cut(source, asked.scenario, control)
    return {**cut.to_json(), "findings": [each.to_json() for each in findings]}


def _yields(arguments: Json, _control: Control) -> Json:
    source, asked = source_in(arguments), requests.MakeYieldTable.from_json(arguments)
    return {"curves": pipeline.yield_template(source, asked.scenario, asked.out)}


def _project(arguments: Json, _control: Control) -> Json:
    source, asked = source_in(arguments), requests.Project.from_json(arguments)
    findings = pipeline.project_growth(source, asked.scenario, asked.out)
    return {"findings": [each.to_json() for each in findings]}


def _import(arguments: Json, _control: Control) -> Json:
    notes = pipeline.import_units(source_in(arguments), requests.Import.from_json(arguments).out)
    return {"findings": [each.to_json() for each in notes]}


def _export(arguments: Json, _control: Control) -> Json:
    asked = requests.Export.from_json(arguments)
    export(asked.plans, asked.out, asked.titles, asked.varied)
    return {}


def _calibrate(arguments: Json, _control: Control) -> Json:
    source, asked = source_in(arguments), requests.Calibrate.from_json(arguments)
    return measurements.calibrate(source, asked.scenario).to_json()


def _plots(arguments: Json, _control: Control) -> Json:
    units, asked = source_in(arguments), requests.FromPlots.from_json(arguments)
    return measurements.estimate(
        asked.trees, asked.plot_list, units, asked.out, asked.year, asked.scenario
    ).to_json()


def _revising(
    kind: type[requests.Request], tool: Callable[[Source, Any], Revision | Events]
) -> Callable[[Json, Control], Json]:
    return lambda arguments, _control: tool(
        source_in(arguments), kind.from_json(arguments)
    ).to_json()


COMMANDS: dict[str, Callable[[Json, Control], Json]] = {
    requests.SelfTest.command: _selftest,
    requests.Solve.command: _solve,
    requests.Compare.command: _compare,
    requests.TradeOff.command: _tradeoff,
    requests.FindOffers.command: _offers,
    requests.Check.command: _check,
    requests.FindAllowableCut.command: _allowable,
    requests.MakeYieldTable.command: _yields,
    requests.Project.command: _project,
    requests.Import.command: _import,
    requests.Export.command: _export,
    requests.Calibrate.command: _calibrate,
    requests.FromPlots.command: _plots,
    requests.Burn.command: _revising(requests.Burn, keeping.burn),
    requests.Protect.command: _revising(requests.Protect, keeping.protect),
    requests.Split.command: _revising(requests.Split, keeping.split),
    requests.Advance.command: _revising(requests.Advance, closing.advance),
    requests.BurnUnits.command: _revising(requests.BurnUnits, keeping.burn_units),
    requests.Retyped.command: _revising(requests.Retyped, unit_form.retyped),
    requests.Damage.command: _revising(requests.Damage, day_events.damage),
    requests.Sold.command: _revising(requests.Sold, day_events.sold),
    requests.CutMade.command: _revising(requests.CutMade, day_events.cut),
    requests.Surveyed.command: _revising(requests.Surveyed, day_events.survey),
    requests.OtherWork.command: _revising(requests.OtherWork, day_events.work),
    requests.ListEvents.command: _revising(requests.ListEvents, amending.events),
    requests.Retract.command: _revising(requests.Retract, amending.retract),
    requests.Correct.command: _revising(requests.Correct, amending.correct),
}
