"""The `harvest-planner` command."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..domain.errors import InputError, NoPlanError, OutOfTimeError, PlannerError
from ..domain.progress import Progress
from ..domain.text import number, tr
from ..report.summary import summary
from ..solver.control import Control
from . import pipeline
from .arguments import add_scenario_flags, add_source_flags, scenario_from, source_from
from .failures import in_plain_words

_EXIT_CODES = {InputError: 2, NoPlanError: 3, OutOfTimeError: 4}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. Ctrl+C keeps the best plan found."""
    flags = _parser().parse_args(argv)
    control = Control(_show_progress)
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(_run, flags, control)
        try:
            return running.result()
        except KeyboardInterrupt:
            control.stop.set()
            return running.result()


def _parser() -> ArgumentParser:
    parser = ArgumentParser("harvest-planner", description="Plan thinnings and clear-cuts.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    solve = commands.add_parser("solve", help="find the best plan for one scenario")
    add_source_flags(solve)
    add_scenario_flags(solve)
    solve.add_argument("--out", type=Path, metavar="plan.gpkg", help="write the plan's layers")
    solve.add_argument("--json", action="store_true", help="print the plan as JSON")
    solve.set_defaults(run=_solve)
    return parser


def _run(flags: Namespace, control: Control) -> int:
    try:
        return int(flags.run(flags, control))
    except Exception as cause:  # noqa: BLE001 - the user never sees a traceback
        error = in_plain_words(cause)
        print(error, file=sys.stderr)
        if type(error) is PlannerError:
            print(error.details.strip().rpartition("\n")[2], file=sys.stderr)
        return _EXIT_CODES.get(type(error), 1)


def _solve(flags: Namespace, control: Control) -> int:
    plan = pipeline.solve(source_from(flags), scenario_from(flags), flags.out, control)
    if flags.json:
        print(json.dumps(plan.to_json()))
    else:
        for finding in plan.findings:
            print(finding, file=sys.stderr)
        print(summary(plan))
    return 0


def _show_progress(progress: Progress) -> None:
    text = progress.message
    if progress.best is not None and progress.gap is not None:
        text = tr(
            "Best so far: {best}, within {gap}% of the bound.",
            best=number(progress.best),
            gap=number(100 * progress.gap, 2),
        )
    print(text, file=sys.stderr)
