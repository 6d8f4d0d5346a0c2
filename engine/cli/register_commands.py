"""The subcommands that revise the register, with their flags. Each writes a new file."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from ...domain.protocol.requests import Advance, Burn, Protect, Split
from ...domain.records.history import Done
from ...domain.records.revision import Revision
from ...domain.text import tr
from ...report.summary import revision_summary
from ...solver.control import Control
from ..tools import closing
from ..tools import register_tools as keeping
from .arguments import scenario_from, source_from
from .subcommands import show_findings

Run = Callable[[Namespace, Control], int]


def add_register_commands(add: Callable[[Run, str], ArgumentParser]) -> None:
    fire = add(burn, tr("cut the units along a fire, and mark the inner parts burnt"))
    fire.add_argument("zones", type=Path, metavar="PERIMETERS")
    fire.add_argument(
        "--fire",
        metavar="DATE",
        action="append",
        default=[],
        help=tr("a day, a year or all (default: the latest)"),
    )
    fire.add_argument(
        "--restart-under",
        metavar="AGE",
        type=float,
        default=0,
        help=tr("younger burnt parts start again, with no salvage"),
    )
    zones = add(protect, tr("set apart and lock the land in some zones"))
    zones.add_argument("zones", type=Path, metavar="ZONES")
    zones.add_argument("--rule", choices=("keep", "no-clearcut"), required=True)
    zones.add_argument(
        "--buffer", metavar="M", type=float, default=0, help=tr("the distance around the zones")
    )
    zones.add_argument(
        "--no-salvage", action="store_true", help=tr("leave it standing even when it burns")
    )
    for command in (fire, zones):
        command.add_argument(
            "--no-cost", action="store_true", help=tr("do not work out what the plan loses")
        )
    blocks = add(split, tr("cut the units that are too large into blocks"))
    blocks.add_argument("--max-area", metavar="HA", type=float, required=True)
    year = add(advance, tr("record a plan's first year as done, and move on to the next"))
    year.add_argument("--plan", type=Path, metavar="PLAN.gpkg", required=True)
    year.add_argument(
        "--not-done",
        metavar="UNIT",
        action="extend",
        nargs="+",
        default=[],
        help=tr("a unit whose cut was not made"),
    )
    year.add_argument("--done", metavar="FILE", help=tr("a table of unit, action, actual_m3"))
    for command in (fire, zones, blocks, year):
        command.add_argument("--out", type=Path, metavar="FILE.gpkg", required=True)
        command.add_argument("--json", action="store_true", help=tr("print the result as JSON"))


def burn(flags: Namespace, _control: Control) -> int:
    asked = Burn(
        scenario_from(flags),
        flags.zones,
        flags.fire,
        flags.restart_under,
        flags.out,
        not flags.no_cost,
    )
    return show_revision(keeping.burn(source_from(flags), asked), flags)


def protect(flags: Namespace, _control: Control) -> int:
    how = (flags.rule, flags.buffer, not flags.no_salvage, flags.out, not flags.no_cost)
    return show_revision(
        keeping.protect(source_from(flags), Protect(scenario_from(flags), flags.zones, *how)), flags
    )


def split(flags: Namespace, _control: Control) -> int:
    asked = Split(scenario_from(flags), flags.max_area, flags.out)
    return show_revision(keeping.split(source_from(flags), asked), flags)


def advance(flags: Namespace, _control: Control) -> int:
    asked = Advance(
        flags.plan, [Done(unit, False) for unit in flags.not_done], flags.out, flags.done
    )
    return show_revision(closing.advance(source_from(flags), asked), flags, with_history=True)


def show_revision(revision: Revision, flags: Namespace, with_history: bool = False) -> int:
    show_findings(revision.findings, flags)
    told = {key: value for key, value in revision.to_json().items() if key != "rows"}
    print(json.dumps(told) if flags.json else revision_summary(revision, with_history))
    return 0
