"""The command line's subcommands, and the flags that are each one's own."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from ...domain.language import LANGUAGES, set_language
from ...domain.summaries.tradeoff import HIGHER_IS_STRICTER
from ...domain.text import tr
from ...domain.version import VERSION
from ...solver.control import Control
from . import subcommands
from .arguments import add_plot_flags, add_scenario_flags, add_source_flags, spelt_out
from .event_commands import add_event_commands
from .register_commands import add_register_commands


def parse(words: Sequence[str]) -> Namespace:
    """Return the flags, and switch to the language that they name. `run` is the subcommand."""
    argv = spelt_out(words)
    set_language(_language_flag().parse_known_args(argv)[0].language)
    flags = _parser().parse_args(argv)
    set_language(flags.language)  # only now is it known if it was abbreviated
    return flags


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
    parser.set_defaults(is_search=False)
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
        command.set_defaults(is_search=True)
        command.add_argument(
            "--workbook", type=Path, metavar="FILE.xlsx", help=tr("write the tables")
        )
        command.add_argument("--csv", type=Path, metavar="FILE.csv", help=tr("write the cut list"))
    check = add(subcommands.check, tr("list every error and note in the units"))
    allowable = add(subcommands.allowable, tr("work out how much can be cut every year"))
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
    for command in (solve, compare, curve, check, allowable, calibrate, plots):
        command.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    project = add(subcommands.project, tr("write how the units grow if nothing is cut"))
    project.add_argument("--out", type=Path, metavar="growth.gpkg", required=True)
    yields = add(subcommands.yields, tr("write a yield table to fill in, with the curves named"))
    yields.add_argument("--out", type=Path, metavar="FILE.csv", required=True)
    add_register_commands(add)
    add_event_commands(add)
    text = tr("test the engine's libraries on this computer")
    test = commands.add_parser("selftest", help=text, description=text, parents=[_language_flag()])
    test.set_defaults(run=subcommands.selftest, all_findings=False)
    return parser
