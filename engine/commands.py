"""What the worker can be asked to do. docs/worker-protocol.md lists the arguments and results."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..domain.errors import Finding
from ..domain.finding_groups import grouped
from ..domain.forest_summary import ForestSummary
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..solver.control import Control
from . import pipeline
from .export import export
from .selftest import selftest, versions

Json = dict[str, Any]


def _selftest(_arguments: Json, control: Control) -> Json:
    selftest(control)
    return {"versions": versions()}


def _solve(arguments: Json, control: Control) -> Json:
    out, previous = _path(arguments.get("out")), _path(arguments.get("previous"))
    return {"plan": pipeline.solve(*_problem(arguments), out, control, previous).to_json()}


def _compare(arguments: Json, control: Control) -> Json:
    outcomes = pipeline.compare(
        Source.from_json(arguments["source"]),
        [Scenario.from_json(each) for each in arguments["scenarios"]],
        [_path(each) for each in arguments.get("outs") or ()],
        control,
        [_path(each) for each in arguments.get("previous") or ()],
    )
    return {"outcomes": [outcome.to_json() for outcome in outcomes]}


def _offers(arguments: Json, control: Control) -> Json:
    return {"offers": [each.to_json() for each in pipeline.offers(*_problem(arguments), control)]}


def _check(arguments: Json, _control: Control) -> Json:
    return check_json(*pipeline.take_stock(*_problem(arguments)))


def check_json(findings: Sequence[Finding], forest: ForestSummary | None) -> Json:
    return {
        "findings": [each.to_json() for each in findings],
        "groups": [each.to_json() for each in grouped(findings)],
        "forest": forest.to_json() if forest else None,
    }


def _yields(arguments: Json, _control: Control) -> Json:
    return {"curves": pipeline.yield_template(*_problem(arguments), Path(arguments["out"]))}


def _project(arguments: Json, _control: Control) -> Json:
    findings = pipeline.project_growth(*_problem(arguments), Path(arguments["out"]))
    return {"findings": [each.to_json() for each in findings]}


def _import(arguments: Json, _control: Control) -> Json:
    notes = pipeline.import_units(Source.from_json(arguments["source"]), Path(arguments["out"]))
    return {"findings": [each.to_json() for each in notes]}


def _export(arguments: Json, _control: Control) -> Json:
    plans = [Path(each) for each in arguments["plans"]]
    export(plans, Path(arguments["out"]), arguments.get("titles") or ())
    return {}


def _problem(arguments: Json) -> tuple[Source, Scenario]:
    return Source.from_json(arguments["source"]), Scenario.from_json(arguments["scenario"])


def _path(text: str | None) -> Path | None:
    return Path(text) if text else None


COMMANDS: dict[str, Callable[[Json, Control], Json]] = {
    "selftest": _selftest,
    "solve": _solve,
    "compare": _compare,
    "offers": _offers,
    "check": _check,
    "yields": _yields,
    "project": _project,
    "import": _import,
    "export": _export,
}
