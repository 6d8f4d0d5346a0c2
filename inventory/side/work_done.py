"""Read the tables of the work that was done, and of the owners' own rules."""

from __future__ import annotations

from collections.abc import Iterator

from ...domain.errors import InputError
from ...domain.fields.headers import OWNER_RULES, WORK_DONE
from ...domain.records.entered import checked_date, checked_share
from ...domain.records.history import RESTART, Done
from ...domain.scenarios.own_rules import CHANGEABLE, OWNER, OwnRule
from ...domain.scenarios.settings import settings
from ...domain.text import plain, tr
from ...domain.treatments.lock import ACTION_WORDS
from ...domain.treatments.prescription import Action
from ..formats.values import parse_flag, parse_text
from ..meaning.numbers import Quantity
from .table import SideTable, read_side_table

_ACTIONS = {
    **{
        word: action.value
        for action, words in ACTION_WORDS.items()
        if action
        for word in words.split()
    },
    **dict.fromkeys(("salvage", "salvado", "cortesalvado"), Action.SALVAGE.value),
    **dict.fromkeys((RESTART, "recomecar"), RESTART),
}
_AMOUNTS = {"actual_m3": Quantity(0, 1e8, {"m3"}), "price": Quantity(0, 1e4, {"eur", "€"})}


def read_done(path: str) -> list[Done]:
    title = tr("Work done")
    table = SideTable(read_side_table(path, title, WORK_DONE), title, WORK_DONE, ("unit",))
    (volumes, prices), found = table.numbers(_AMOUNTS), []
    terms = zip(_shares(table), _dates(table), table.texts("buyer"), prices, table.texts("note"))
    cells = zip(*map(table.texts, ("unit", "action", "done")), volumes, terms)
    for row, (unit, action, done, volume, more) in enumerate(cells):
        if action and plain(action) not in _ACTIONS:
            message = tr(
                "“{value}” is no kind of cut. Enter thinning, clearcut, salvage or restart.",
                value=action,
            )
            table.error(row, "action", message)
        try:
            is_done = parse_flag(done) is not False
        except ValueError as error:
            table.error(row, "done", str(error))
            continue
        if (unit or action or volume) and table.has(row, unit=unit):
            found.append(
                Done(unit or "", is_done, _ACTIONS.get(plain(action or "")), volume, *more)
            )
    table.stop_at_errors()
    return found


def _shares(table: SideTable) -> Iterator[float | None]:
    """A share is a fraction, unless its cell or its heading has a percent sign."""
    heading = table.fields.get("share")
    usual = WORK_DONE.read("share", heading).factor if heading else 1
    for row, text in enumerate(table.texts("share")):
        share = None
        try:
            if text:
                value = float(text.rstrip("% ").replace(",", "."))
                share = checked_share(value * (0.01 if "%" in text else usual))
        except (ValueError, InputError):
            message = tr(
                "The share is {value}. Give one above 0 and up to 1, such as 0.3.", value=text
            )
            table.error(row, "share", message)
        yield share


def _dates(table: SideTable) -> Iterator[str | None]:
    for row, text in enumerate(table.texts("date")):
        date = None
        try:
            date = checked_date(text) if text else None
        except InputError as error:
            table.error(row, "date", error.message)
        yield date


def read_owner_rules(path: str) -> list[OwnRule]:
    """Read a table of the owners' own rules.

    An empty cell leaves the owner with the scenario's rule. Other numbers are an error.
    """
    title, names = tr("Owners' rules"), CHANGEABLE[OWNER]
    table = SideTable(read_side_table(path, title, OWNER_RULES), title, OWNER_RULES, ("owner",))
    columns = table.numbers(
        {name: Quantity(settings()[name].low, settings()[name].high) for name in names}
    )
    found: dict[tuple[str, str], OwnRule] = {}
    for row, (owner, *values) in enumerate(zip(table.texts("owner"), *columns)):
        for name, value in zip(names, values):
            if value is not None and table.has(row, owner=owner):
                rule = OwnRule(OWNER, owner, name, value)
                if found.setdefault((owner, name), rule) != rule:
                    table.error(row, name, tr("This owner has another value for it. Give it one."))
    for name, cells in table.unused.items():
        rows = [row for row, cell in enumerate(cells) if (parse_text(cell) or "")[:1].isdigit()]
        for row in rows[:1]:
            table.error(
                row,
                name,
                tr("This is no rule that an owner can have. Rename or remove the column."),
            )
    table.stop_at_errors()
    return list(found.values())
