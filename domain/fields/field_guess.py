"""Decide which column plays which role, from its heading and its first cells.

The dialog and the engine both call this, so that they show and read the same fields.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..text import listing, plain, tr, word_set
from . import cell_fit
from .flags import flag_of
from .headers import UNITS
from .heading import Certainty, Reading, without_copy_number, words
from .own_columns import OWN_COLUMNS
from .qualifiers import PLACES
from .roles import Role
from .species_names import MARITIME_PINE, mentioned, names_other_trees, recognised

SAMPLE_ROWS = 500

Columns = Mapping[str, Sequence[object]]

# Without one of these there is still a plan, and it is another plan.
_EASILY_MISSED = (Role.OWNER, Role.BURNT, Role.OPERABLE, Role.LOCK, Role.SURVEY_YEAR, Role.SPECIES)
_ONLY_IF_CLEAR = (Role.UNIT, Role.VOLUME_M3_HA, Role.SITE_CLASS)  # never worth a question
_STAND_INS = {
    Role.DOM_HEIGHT: {Role.SITE_INDEX},
    Role.DG: {Role.STEMS_HA, Role.BASAL_AREA},
    Role.PLANTED: {Role.AGE},
}
_SQUARE_METRES_FROM = 2000  # no usual unit has so many hectares
_MOSTLY_TREES = 0.6
_PEOPLE = word_set("tecnico responsavel responsable operador autor surveyor forester apelido")
_COVER = word_set("ocupacao ocupacion povoamento masa peuplement crop cover cobertura uso")


class Doubt(NamedTuple):
    """A column that may hold a role, and why it was not taken. If it `asks`, the solve stops."""

    column: str
    why: str
    asks: bool = False


@dataclass
class Guess:
    """The field that is taken for each role, and the doubts that remain.

    `rivals` has the columns that claim a role equally, and differ.
    """

    fields: dict[Role, str] = field(default_factory=dict)
    doubts: dict[Role, list[Doubt]] = field(default_factory=dict)
    rivals: dict[Role, list[str]] = field(default_factory=dict)

    @property
    def questions(self) -> dict[Role, str]:
        """What the user must answer, by choosing a field or none, before there can be a plan."""
        found = {
            role: tr(
                "The fields {fields} could each hold “{role}”, and they differ.",
                fields=listing([f"“{name}”" for name in names]),
                role=role.label,
            )
            for role, names in self.rivals.items()
        }
        for role, doubts in self.doubts.items():
            for doubt in (each for each in doubts if each.asks):
                found.setdefault(role, doubt_text(role, doubt))
        return {
            role: text
            for role, text in found.items()
            if not (role in _STAND_INS and _STAND_INS[role] <= self.fields.keys())
        }


def doubt_text(role: Role, doubt: Doubt) -> str:
    text = tr("The field “{field}” was not read as “{role}”.", field=doubt.column, role=role.label)
    return f"{text} {doubt.why}"


def guess_roles(columns: Columns, chosen: Mapping[Role, str | None]) -> Guess:
    """Guess which column plays each role.

    `fields` has the chosen fields, and a guess for each role that is not in `chosen`.
    """
    guess = Guess({role: name for role, name in chosen.items() if name})
    taken = {*chosen.values(), *OWN_COLUMNS}
    free = {name: cells[:SAMPLE_ROWS] for name, cells in columns.items() if name not in taken}
    for role in (each for each in Role if each not in chosen):
        _settle(role, free, guess)
        free.pop(guess.fields.get(role, ""), None)
    for role, fallback in ((Role.UNIT, _qualified_code), (Role.SPECIES, _column_of_trees)):
        is_open = not (role in chosen or role in guess.fields or role in guess.rivals)
        if is_open and (name := next(fallback(free), None)):
            guess.fields[role] = name
            del free[name]
    guess.fields = {role: guess.fields[role] for role in Role if role in guess.fields}
    guess.doubts = {role: each for role, each in guess.doubts.items() if role not in guess.fields}
    return guess


def _settle(role: Role, columns: Columns, guess: Guess) -> None:
    claims, unfit = [], []
    for name, cells in columns.items():
        reading = UNITS.readings(without_copy_number(name, columns)).get(role)
        if reading is None:
            continue
        doubt = _doubt(role, name, cells, reading)
        if doubt is None:
            claims.append((name, reading))
        else:
            guess.doubts.setdefault(role, []).append(doubt)
            is_sure = reading.certainty is Certainty.SURE and not reading.unknown
            fits = cell_fit.share_that_fits(role, cells)
            unfit += [name] if is_sure and not fits and _must_be_read(role, name) else []
    claims.sort(key=lambda claim: _order(role, columns[claim[0]], *claim))
    if not claims:
        if unfit:
            guess.fields[role] = unfit[0]
        return
    (best, reading), level = claims[0], _order(role, columns[claims[0][0]], *claims[0])[0]
    rivals = [
        name
        for name, other in claims[1:]
        if _order(role, columns[name], name, other)[0] == level
        and not cell_fit.agree(role, (columns[best], reading), (columns[name], other))
    ]
    if rivals and role is not Role.UNIT:
        guess.rivals[role] = [best, *rivals]
    else:
        guess.fields[role] = best


def _must_be_read(role: Role, name: str) -> bool:
    """Such a column is read although no cell fits, so that each gets its error."""
    if role is Role.FIRE_RISK:  # words such as “high” are classes, and were never meant as chances
        return False
    return (role in _EASILY_MISSED and role is not Role.SPECIES) or plain(name) == plain(role.value)


def _order(
    role: Role, cells: Sequence[object], name: str, reading: Reading
) -> tuple[tuple[object, ...], ...]:
    """Claims whose first parts are equal are rivals, unless their cells agree."""
    is_area = role is Role.AREA_HA
    is_raw = is_area and not reading.states_unit and cell_fit.typical(cells) > _SQUARE_METRES_FROM
    is_empty = not cell_fit.filled(cells)
    is_one_fire = role is Role.BURNT and reading.year is not None
    level = (is_empty, max(reading.certainty, is_raw), reading.says_total, is_one_fire)
    is_ours = plain(name) == plain(role.value)
    return level, (
        not is_ours,
        reading.certainty,
        is_area and not reading.states_unit,
        reading.rank,
    )


def _doubt(role: Role, name: str, cells: Sequence[object], reading: Reading) -> Doubt | None:
    fit, is_sure = cell_fit.share_that_fits(role, cells), reading.certainty is Certainty.SURE
    if role is Role.BURNT and reading.year and not (is_sure or reading.only_in_brackets):
        return Doubt(name, tr("It may record an old fire."))
    if reading.unknown:
        shown = listing([f"“{word}”" for word in _as_written(reading.unknown, name)])
        why = tr("Its heading has words that are not understood: {words}.", words=shown)
        if reading.is_something_else:
            why = tr("By its heading, it holds something else: {words}.", words=shown)
        return Doubt(name, why, fit >= 0.5 and _is_worth_asking(role, cells, reading))
    if fit == 0 or (fit < 0.5 and not is_sure):
        example = next(t for t in cell_fit.filled(cells) if not cell_fit.share_that_fits(role, [t]))
        return Doubt(name, tr("It holds values such as “{value}”.", value=example[:40]))
    if role is Role.FIRE_RISK:
        return _doubt_of_chances(name, cells, reading)
    is_plain = role is Role.STEMS_HA and is_sure  # a few real trees, where the name is clear
    why = "" if is_plain else cell_fit.other_meaning(role, cells, reading)
    return Doubt(name, why) if why else None


def _doubt_of_chances(name: str, cells: Sequence[object], reading: Reading) -> Doubt | None:
    """Under our own name it is read whatever it holds, since its “2” may well mean 2%."""
    if plain(name) == plain(Role.FIRE_RISK.value):
        return None
    if reading.certainty is Certainty.CUT_OFF and plain(name).startswith("probabil"):
        return Doubt(name, tr("Its heading does not say that it is about fire."))
    why = cell_fit.no_chances(cells, reading)
    return Doubt(name, why) if why else None


def _is_worth_asking(role: Role, cells: Sequence[object], reading: Reading) -> bool:
    texts = cell_fit.filled(cells)
    if role in _ONLY_IF_CLEAR or reading.is_something_else or not texts:
        return False
    if role is Role.FIRE_RISK and cell_fit.no_chances(cells, reading):
        return False
    if role in (Role.BURNT, Role.OPERABLE):
        matters = any(flag_of(text) is (role is Role.BURNT) for text in texts)
        return matters and reading.certainty is Certainty.SURE
    if role is Role.SPECIES and not {"n", "no", "num", "numero"}.isdisjoint(reading.unknown):
        return False  # how many species there are
    if role is Role.SPECIES and all(recognised(text) == MARITIME_PINE for text in texts):
        return False
    is_plainly_named = role in _EASILY_MISSED and reading.certainty is Certainty.SURE
    return is_plainly_named or (reading.leads and reading.only_in_brackets)


def _qualified_code(columns: Columns) -> Iterator[str]:
    """A code only names a unit, so any word may follow its name, if its cells look like codes."""
    for name, cells in columns.items():
        reading, texts = UNITS.readings(name).get(Role.UNIT), cell_fit.filled(cells)
        if reading and reading.leads and not reading.is_something_else:
            are_codes = not any(re.fullmatch(r"\d+[.,]\d+", text) for text in texts)
            if reading.only_in_brackets or (are_codes and 4 * len(set(texts)) > len(cells) > 3):
                yield name


def _column_of_trees(columns: Columns) -> Iterator[str]:
    """Under any heading, cells that name other species must not be grown as pine."""
    for name, cells in columns.items():
        values = set(cell_fit.filled(cells))
        others = [value for value in values if names_other_trees(value)]
        known = [value for value in values if mentioned(value)]
        if not others or _says_other(name):
            continue
        is_clear = any(len(v) > 2 for v in others) or MARITIME_PINE in map(recognised, known)
        is_cover = not _COVER.isdisjoint(words(name))  # two letters may also be a state's
        if is_cover or (is_clear and len(known) >= _MOSTLY_TREES * len(values)):
            yield name


def _says_other(name: str) -> bool:
    """A forest's type or class is its species, but a secondary or planned species is not."""
    rest = tuple(w for w in words(name) if w not in ("type", "tipo", "class", "classe", "clase"))
    is_name = not (PLACES | _PEOPLE).isdisjoint(rest)  # many are called after trees
    return is_name or Reading(unknown=rest).is_something_else or bool(re.search(r"[2-9]$", name))


def _as_written(unknown: Sequence[str], heading: str) -> list[str]:
    spellings = {plain(word): word for word in re.findall(r"[^\W_]+", heading)}
    return [spellings.get(word, word) for word in dict.fromkeys(unknown)]
