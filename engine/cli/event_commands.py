"""The subcommands that enter an event on its day, list the events, and amend one."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ...domain.errors import InputError
from ...domain.protocol import requests
from ...domain.records.history import RESTART
from ...domain.text import tr
from ...domain.treatments.prescription import Action
from ...report.summary import events_summary
from ...solver.control import Control
from ..tools import amending, day_events, register_tools
from .arguments import scenario_from, source_from
from .register_commands import Run, show_revision
from .subcommands import show_findings


def add_event_commands(add: Callable[[Run, str], ArgumentParser]) -> None:
    storm = add(damage, tr("record that wind, snow or pests killed a share of the trees"))
    sale = add(sold, tr("record a sale, which fixes the units' cut"))
    sale.add_argument(
        "--year", type=int, metavar="N", required=True, help=tr("the year of the cut")
    )
    sale.add_argument("--action", choices=("clearcut", "thinning"), default="clearcut")
    made = add(cut, tr("record a cut that was made, without closing the year"))
    made.add_argument("--action", choices=(*(a.value for a in Action), RESTART), default="clearcut")
    measured = add(survey, tr("record new measurements, with their own date"))
    measured.add_argument("--dead", action="store_true", help=tr("they are of a fire's dead trees"))
    other = add(work, tr("record other work, such as clearing scrub"))
    fire = add(burnt, tr("record a fire that took whole units"))
    listing = add(events, tr("list what has happened to the forest"))
    listing.add_argument("--unit", metavar="CODE", help=tr("only this unit's story"))
    undo = add(retract, tr("take an event back, as if it had never happened"))
    amend = add(correct, tr("change what was entered of an event"))

    some, every = (storm, made), (storm, sale, made, measured, other, fire)
    codes: dict[str, Any] = {"metavar": "CODE", "action": "extend", "nargs": "+", "default": []}
    _shared("--unit", every, [each for each in every if each not in some], **codes)
    _shared("--zones", some, type=Path, metavar="FILE", help=tr("where it happened"))
    share = tr("a share, such as 0.01")
    _shared("--share", (*some, amend), [storm], type=float, metavar="S", help=share)
    dated, date = (storm, made, measured, other, fire), tr("a day, as 2027-08-10, or a year")
    _shared("--date", (*dated, amend), dated, metavar="D", help=date)
    _shared("--actual-m3", (made, amend), type=float, metavar="N", help=tr("the measured volume"))
    _shared("--buyer", (sale, made, amend), metavar="B")
    _shared("--price", (sale, made, amend), type=float, metavar="P", help=tr("euros for a m³"))
    figure = tr("a measured figure, such as basal_area=31.5")
    _shared("--figure", (measured, amend), **{**codes, "metavar": "ROLE=N", "help": figure})
    _shared("--note", (storm, sale, made, measured, other, amend), [other], metavar="TEXT")
    _shared("--event", (undo, amend), (undo, amend), metavar="ID")
    writing = (*every, undo, amend)
    _shared("--out", writing, writing, type=Path, metavar="FILE.gpkg")
    _shared("--json", (*writing, listing), action="store_true", help=tr("print the result as JSON"))
    storm.add_argument(
        "--no-cost", action="store_true", help=tr("do not work out what the plan loses")
    )


def _shared(
    flag: str, commands: Sequence[ArgumentParser], needing: Sequence[object] = (), **how: Any
) -> None:
    """Give the commands a flag, which those in `needing` cannot go without."""
    for command in commands:
        command.add_argument(flag, required=command in needing, **how)


def damage(flags: Namespace, _control: Control) -> int:
    what = (flags.share, flags.date, flags.unit, flags.zones, flags.note)
    asked = requests.Damage(scenario_from(flags), *what, flags.out, not flags.no_cost)
    return show_revision(day_events.damage(source_from(flags), asked), flags)


def sold(flags: Namespace, _control: Control) -> int:
    what = (flags.unit, flags.year, flags.action, flags.buyer, flags.price, flags.note)
    asked = requests.Sold(scenario_from(flags), *what, flags.out)
    return show_revision(day_events.sold(source_from(flags), asked), flags)


def cut(flags: Namespace, _control: Control) -> int:
    what = (flags.action, flags.date, flags.unit, flags.zones, flags.share, flags.actual_m3)
    asked = requests.CutMade(
        scenario_from(flags), *what, flags.buyer, flags.price, flags.note, flags.out
    )
    return show_revision(day_events.cut(source_from(flags), asked), flags)


def survey(flags: Namespace, _control: Control) -> int:
    what = (flags.unit, flags.date, _figures(flags), flags.dead, flags.note)
    asked = requests.Surveyed(scenario_from(flags), *what, flags.out)
    return show_revision(day_events.survey(source_from(flags), asked), flags)


def work(flags: Namespace, _control: Control) -> int:
    asked = requests.OtherWork(scenario_from(flags), flags.unit, flags.date, flags.note, flags.out)
    return show_revision(day_events.work(source_from(flags), asked), flags)


def burnt(flags: Namespace, _control: Control) -> int:
    asked = requests.BurnUnits(scenario_from(flags), flags.unit, flags.date, flags.out)
    return show_revision(register_tools.burn_units(source_from(flags), asked), flags)


def events(flags: Namespace, _control: Control) -> int:
    found = amending.events(source_from(flags), requests.ListEvents(scenario_from(flags)))
    show_findings(found.findings, flags)
    found = found.of_unit(flags.unit) if flags.unit else found
    print(json.dumps(found.to_json()) if flags.json else events_summary(found))
    return 0


def retract(flags: Namespace, _control: Control) -> int:
    asked = requests.Retract(scenario_from(flags), flags.event, flags.out)
    return show_revision(amending.retract(source_from(flags), asked), flags)


def correct(flags: Namespace, _control: Control) -> int:
    what = (flags.date, flags.share, flags.actual_m3, flags.buyer, flags.price, flags.note)
    asked = requests.Correct(scenario_from(flags), flags.event, *what, _figures(flags), flags.out)
    return show_revision(amending.correct(source_from(flags), asked), flags)


def _figures(flags: Namespace) -> dict[str, float]:
    try:
        pairs = (text.split("=") for text in flags.figure)
        return {name.strip().lower(): float(value.replace(",", ".")) for name, value in pairs}
    except ValueError:
        raise InputError(tr("Give each figure as ROLE=NUMBER, as in basal_area=31.5.")) from None
