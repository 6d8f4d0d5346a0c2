"""Run a subcommand, and tell of its progress and of its failure."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from functools import partial

import pyogrio

from ...domain.errors import InputError, PlannerError
from ...domain.fields.overwriting import guard_inputs
from ...domain.protocol.progress import Progress
from ...domain.protocol.waiting import LogPace, prospect_text
from ...domain.system.file_access import own_temporary_folder
from ...domain.text import number, tr
from ...solver.control import Control
from ..process.failures import in_plain_words
from ..process.interruption import Interruption
from ..process.memory import collect_garbage_rarely
from . import subcommands
from .arguments import scenario_files
from .parser import parse
from .streams import guarded_streams


def run_command(words: Sequence[str], interruption: Interruption) -> int:
    """Run the subcommand that the arguments name, and return its exit code."""
    collect_garbage_rarely()
    if "CPL_LOG" not in os.environ:  # or GDAL prints its own errors, ahead of our sentence on them
        pyogrio.set_gdal_config_options({"CPL_LOG": os.devnull})
    with guarded_streams():
        try:
            flags = parse(words)
        except InputError as error:  # the help could not be printed
            print(error, file=sys.stderr)
            return subcommands.EXIT_CODES[InputError]
        control = Control(partial(_show_progress, LogPace()))
        stop = control.stop if flags.is_search else None
        return interruption.run(partial(_run, flags, control), stop)


def _run(flags: Namespace, control: Control) -> int:
    try:
        if "scenario" in flags:
            outs = (getattr(flags, name, None) for name in ("out", "workbook", "csv"))
            guard_inputs(outs, scenario_files(flags))
        with own_temporary_folder():
            return int(flags.run(flags, control))
    except Exception as cause:  # noqa: BLE001 - the user never sees a traceback
        error = in_plain_words(cause)
        print(error.report(flags.all_findings), file=sys.stderr)
        subcommands.offer_all_findings(error.findings, flags)
        if error.can_skip:
            print(tr("To plan without those units, add --skip-invalid."), file=sys.stderr)
        if error.choices:
            print(tr("Choose with --layer."), file=sys.stderr)
        if type(error) is PlannerError:
            print(error.details.strip().rpartition("\n")[2], file=sys.stderr)
        return subcommands.EXIT_CODES.get(type(error), 1)


def _show_progress(pace: LogPace, progress: Progress) -> None:
    if not pace.is_due(progress):
        return
    text = progress.message
    if progress.best is not None and progress.gap is not None:
        text = tr(
            "Best so far: {best}, within {gap}% of the bound.",
            best=number(progress.best),
            gap=number(100 * progress.gap, 2),
        )
    print(f"{text} {prospect_text(progress)}".strip(), file=sys.stderr)
