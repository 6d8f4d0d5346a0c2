"""The `harvest-planner` command."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from io import TextIOWrapper
from pathlib import Path

from ..domain.errors import PlannerError
from ..domain.language import LANGUAGES, set_language
from ..domain.progress import Progress
from ..domain.text import number, tr
from ..domain.tradeoff import HIGHER_IS_STRICTER
from ..domain.version import VERSION
from ..domain.waiting import LogPace, prospect_text
from ..solver.control import Control
from . import subcommands
from .arguments import add_plot_flags, add_scenario_flags, add_source_flags, spelt_out
from .failures import in_plain_words
from .memory import collect_garbage_rarely
from .register_commands import add_register_commands

_LISTEN_SECONDS = 0.2


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. Ctrl+C keeps the best plan found."""
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack ³ or an accent
    collect_garbage_rarely()
    argv = spelt_out(sys.argv[1:] if argv is None else argv)
    set_language(_language_flag().parse_known_args(argv)[0].language)
    flags = _parser().parse_args(argv)
    set_language(flags.language)  # only now is it known if it was abbreviated
    control = Control(partial(_show_progress, LogPace()))
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(_run, flags, control)
        try:
            while not running.done():  # on Windows, Ctrl+C does not end a wait with no limit
                wait([running], _LISTEN_SECONDS)
            return running.result()
        except KeyboardInterrupt:
            control.stop.set()
            return running.result()


def _language_flag() -> ArgumentParser:
    """It is read before the others, since their help is in that language."""
    parser = ArgumentParser("harvest-planner", add_help=False, allow_abbrev=False)
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help=tr("of messages and reports")
    )
    return parser


def _parser() -> ArgumentParser:
    parser = ArgumentParser("harvest-planner", description=tr("Plan thinnings and clear-cuts."))
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(run: Callable[[Namespace, Control], int], text: str) -> ArgumentParser:
        command = commands.add_parser(
            run.__name__, help=text, description=text, parents=[_language_flag()]
        )
        add_source_flags(command)
        add_scenario_flags(command)
        command.set_defaults(run=run)
        return command

    solve = add(subcommands.solve, tr("find the best plan for one scenario"))
    solve.add_argument("--out", type=Path, metavar="plan.gpkg", help=tr("write the plan's layers"))
    solve.add_argument(
        "--previous", type=Path, metavar="plan.gpkg", help=tr("start from this plan")
    )
    solve.add_argument(
        "--offers", action="store_true", help=tr("add changes that work to the JSON")
    )
    solve.add_argument(
        "--list-sales",
        dest="sales",
        action="store_true",
        help=tr("also print each owner's sale of each year"),
    )
    compare = add(
        subcommands.compare,
        tr(
            "solve the seven scenarios with and without the ending-age floor, "
            "or else those of several --scenario flags"
        ),
    )
    compare.add_argument("--out", type=Path, metavar="FOLDER", help=tr("write each plan's layers"))
    curve = add(subcommands.tradeoff, tr("solve for several values of a rule, to see its cost"))
    curve.add_argument(
        "--vary",
        metavar="SETTING[=FROM:TO]",
        required=True,
        help=tr(
            "one of {names}. With no range, it is the one that has plans",
            names=", ".join(HIGHER_IS_STRICTER),
        ),
    )
    curve.add_argument("--points", type=int, default=9, metavar="N", help=tr("default 9"))
    curve.add_argument("--out", type=Path, metavar="FOLDER", help=tr("write each plan's layers"))
    for command in (solve, compare, curve):
        command.add_argument(
            "--workbook", type=Path, metavar="FILE.xlsx", help=tr("write the tables")
        )
        command.add_argument("--csv", type=Path, metavar="FILE.csv", help=tr("write the cut list"))
    check = add(subcommands.check, tr("list every error and note in the units"))
    calibrate = add(subcommands.calibrate, tr("fit growth to plots that were measured twice"))
    calibrate.add_argument(
        "--out",
        type=Path,
        metavar="FILE.json",
        help=tr("write the scenario with the fitted growth"),
    )
    text = tr("work out the units' figures from the trees of sample plots")
    plots = commands.add_parser("plots", help=text, description=text, parents=[_language_flag()])
    add_plot_flags(plots)
    plots.set_defaults(run=subcommands.plots)
    for command in (solve, compare, curve, check, calibrate, plots):
        command.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    project = add(subcommands.project, tr("write how the units grow if nothing is cut"))
    project.add_argument("--out", type=Path, metavar="growth.gpkg", required=True)
    yields = add(subcommands.yields, tr("write a yield table to fill in, with the curves named"))
    yields.add_argument("--out", type=Path, metavar="FILE.csv", required=True)
    add_register_commands(add)
    text = tr("test the engine's libraries on this computer")
    test = commands.add_parser("selftest", help=text, description=text, parents=[_language_flag()])
    test.set_defaults(run=subcommands.selftest, all_findings=False)
    return parser


def _run(flags: Namespace, control: Control) -> int:
    try:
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
