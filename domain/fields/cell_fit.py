"""Whether a column's cells look like a role's. This is a rough look, and reads no figure."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from statistics import median

from ..text import plain, tr
from ..treatments.lock import Lock
from .dates import date_of
from .flags import flag_of, is_missing
from .heading import Reading
from .qualifiers import ACRE_HA
from .roles import Role

FIGURES = (Role.SITE_INDEX, Role.DOM_HEIGHT, Role.STEMS_HA, Role.BASAL_AREA, Role.DG)
NUMBERS = (Role.AREA_HA, Role.AGE, *FIGURES, Role.VOLUME_M3_HA)
DATED_BY_HEADING = (Role.DOM_HEIGHT, Role.STEMS_HA, Role.BASAL_AREA, Role.DG)
HIGH_CHANCE = 0.25  # of burning in a year; hardly any forest has more

_NUMBER = re.compile(r"'?([-+]?[\d.,][\d.,' ]*)(?:[eE][-+]?\d+)? ?(?:[^\W\d].{0,7})?")
_SPACING = re.compile(r"[\d.,]+ ?[x×] ?[\d.,]+ ?m?")  # “esp.” is also espaçamento
_ENOUGH = 3  # cells, to tell a pattern from chance
_ENOUGH_IN_A_RUN = 5
_HIGHEST_CLASS = 7
_FIRST_YEAR = 1700  # no stand is so old
_LARGEST_PLOT_HA = 0.25
_SAME = 0.02  # as a share
_MOSTLY = 0.8


def filled(cells: Sequence[object]) -> list[str]:
    return [text for text in map(cell_text, cells) if text]


def cell_text(cell: object) -> str:
    """Return a cell as text. Empty for a cell that has no value."""
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.15g}"
    text = "" if cell is None else " ".join(str(cell).split())
    return "" if is_missing(text) else text


def share_that_fits(role: Role, cells: Sequence[object]) -> float:
    """Return the share of the filled cells that look like the role's. An empty column fits."""
    texts = filled(cells)
    return sum(_fits(role, text) for text in texts) / len(texts) if texts else 1


def other_meaning(role: Role, cells: Sequence[object], reading: Reading) -> str:
    """Say what a column of numbers holds instead of the role, where its pattern shows that."""
    figures = [each for each in map(rough_number, cells) if each]
    if len(figures) < _ENOUGH:
        return ""
    are_whole = all(each.is_integer() for each in figures)
    if role is Role.SITE_INDEX and are_whole and max(figures) <= _HIGHEST_CLASS:
        return tr("Its values look like site classes, and not like heights in metres.")
    is_one_size = role is Role.AREA_HA and reading.factor < 0.01 and len(set(figures)) == 1
    if is_one_size and figures[0] * reading.factor <= _LARGEST_PLOT_HA:
        return tr("It looks like the size of a sample plot.")
    if role is Role.AGE and reading.factor == 1 and min(figures) > _FIRST_YEAR:
        return tr(
            "It holds years. If they are of planting, choose it for that (--field planted=FIELD)."
        )
    if role is Role.STEMS_HA and not reading.states_per_area and not reading.says_total:
        steps = {later - earlier for earlier, later in zip(figures, figures[1:])}
        if len(figures) >= _ENOUGH_IN_A_RUN and steps == {1}:
            return tr("It numbers the rows.")
        if max(figures) <= 100 and not any(map(_may_be_thousands, cells)):
            return tr("No value is over 100, so they look like percentages or classes.")
    return ""


def no_chances(cells: Sequence[object], reading: Reading) -> str:
    """Say what a column of fire risk holds, where that is no yearly chance."""
    shares = [each for cell in cells if (each := rough_chance(cell, reading))]
    if not shares:
        return ""
    has_signs = reading.states_unit or any("%" in text for text in filled(cells))
    if not has_signs and all(each.is_integer() for each in shares):
        return tr("Its values look like classes of hazard, and not like yearly chances.")
    if max(shares) <= 1 and median(shares) > HIGH_CHANCE:
        return tr("Its values are too high for yearly chances, and look like an index.")
    return ""


def without_percent(text: str) -> str:
    return re.sub(r"(?<=\d) ?%(?: ?(?:/|a |per |ao |por |al )? ?(?:year|yr|a[nñ]o))?$", "", text)


def rough_chance(cell: object, reading: Reading) -> float | None:
    text = cell_text(cell)
    figure = without_percent(text)
    value = float(figure) if re.fullmatch(r"\d+(\.\d+)?[eE]-\d+", figure) else rough_number(figure)
    return value and value * (reading.factor if figure == text else 0.01)


def agree(role: Role, *columns: tuple[Sequence[object], Reading]) -> bool:
    """Whether two columns say the same, so that it does not matter which is read."""
    (first, one), (second, other) = columns
    pairs = [(a, b) for a, b in zip(map(cell_text, first), map(cell_text, second)) if a and b]
    if role in (Role.BURNT, Role.OPERABLE):
        return all(flag_of(a) == flag_of(b) for a, b in pairs)
    if role in (Role.SURVEY_YEAR, Role.PLANTED, Role.LAST_CUT):
        return all((date_of(a) or [a])[0] == (date_of(b) or [b])[0] for a, b in pairs)
    if role is Role.FIRE_RISK:
        shares = ((rough_chance(a, one) or 0, rough_chance(b, other) or 0) for a, b in pairs)
        return all(math.isclose(x, y, rel_tol=_SAME) for x, y in shares)
    if role not in NUMBERS:  # a code and a name agree if each of one has one of the other
        names = {(plain(a), plain(b)) for a, b in pairs}
        return len(names) == len({a for a, _ in names}) == len({b for _, b in names})
    if (one.base_age or 35, one.year) != (other.base_age or 35, other.year):
        return False
    ratios = [
        x * one.factor / (y * other.factor)
        for x, y in ((rough_number(a), rough_number(b)) for a, b in pairs)
        if x and y
    ]
    scales = [1.0]
    if role is Role.AREA_HA and not (one.states_unit and other.states_unit):
        scales += [1e4, 1e-4, ACRE_HA, 1 / ACRE_HA]
    return any(
        sum(abs(ratio / scale - 1) <= _SAME for ratio in ratios) >= _MOSTLY * len(ratios)
        for scale in scales
    )


def typical(cells: Sequence[object]) -> float:
    return median([each for each in map(rough_number, cells) if each] or [0])


def rough_number(cell: object) -> float | None:
    """Return a cell's number, roughly read, or None.

    The last point or comma is taken for the decimal mark.
    """
    return _rough_number(cell_text(cell))


@lru_cache(maxsize=8192)
def _rough_number(text: str) -> float | None:
    """The fields are guessed again after every edit, from much the same cells."""
    found = _NUMBER.fullmatch(text)
    if found is None:
        return None
    whole, _, decimals = re.sub(r"[' ]", "", found[1]).replace(",", ".").rpartition(".")
    try:
        return float(f"{whole.replace('.', '')}.{decimals}" if _ else decimals)
    except ValueError:
        return None


def _may_be_thousands(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.search(r"\d[.,]\d{3}\b", cell))


def _fits(role: Role, text: str) -> bool:
    if role is Role.FIRE_RISK:
        return rough_number(without_percent(text)) is not None
    if role in NUMBERS:
        return rough_number(text) is not None
    if role in (Role.SURVEY_YEAR, Role.PLANTED, Role.LAST_CUT):
        return date_of(text) is not None or text == "0"
    if role in (Role.BURNT, Role.OPERABLE):
        return flag_of(text) is not None
    if role is Role.SPECIES:
        return text.isdigit() or (flag_of(text) is None and not _SPACING.fullmatch(text))
    if role is Role.LOCK:
        try:
            Lock.parse(text)
        except ValueError:
            return False
    return True
