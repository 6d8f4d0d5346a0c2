"""What the worker can be asked to do. docs/worker-protocol.md lists the arguments and results."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..domain.scenario import Scenario
from ..domain.source import Source
from ..solver.control import Control
from . import pipeline
from .selftest import selftest, versions

Json = dict[str, Any]


def _selftest(_arguments: Json, _control: Control) -> Json:
    selftest()
    return {"versions": versions()}


def _solve(arguments: Json, control: Control) -> Json:
    plan = pipeline.solve(
        Source.from_json(arguments["source"]),
        Scenario.from_json(arguments["scenario"]),
        Path(arguments["out"]) if arguments.get("out") else None,
        control,
    )
    return {"plan": plan.to_json()}


COMMANDS: dict[str, Callable[[Json, Control], Json]] = {"selftest": _selftest, "solve": _solve}
