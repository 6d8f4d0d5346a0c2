"""Rows that describe the same land: copies, earlier surveys and storeys."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

import shapely

from ...domain.fields.cell_fit import rough_number
from ...domain.fields.heading import words
from ...domain.fields.qualifiers import PLACES
from ...domain.fields.roles import Role
from ...domain.text import listing, number, tr, word_set
from ..formats.totals import is_label_of_figures
from ..formats.values import parse_text, spelling
from ..meaning.sheet import Sheet
from ..meaning.surveys import Surveys
from .shape_checks import same_polygons

Stack = list[int]  # rows

_SAME_AREA = 0.05  # as a share: a stand that is surveyed again is often measured again
_AGE_SLIP, _ROUGH_AGE_SLIP = 2, 5  # years by which two surveys may differ on a stand's birth
_ENOUGH_TO_SUM = 3  # rows
_STOREY = word_set("storey story storeys cohort andar piso vuelo dossel tier")
_ROW_NUMBER = word_set("id fid objectid oid row linha fila gid")


def stacks(sheet: Sheet) -> list[Stack]:
    """Rows with the same polygon, or with no polygon and the same owner and code."""
    live = set(sheet.rows)
    mapped = [[row for row in stack if row in live] for stack in same_polygons(sheet.shapes)]
    unmapped = []
    for rows in _same_code(sheet):
        for own in _by_owner(sheet, rows):
            shapeless = [row for row in own if not sheet.shapes.present[row]]
            drawn = [row for row in own if sheet.shapes.present[row]]
            unmapped.append([*drawn[:1], *shapeless])
    return [stack for stack in (*mapped, *unmapped) if len(stack) > 1]


def _same_code(sheet: Sheet) -> list[Stack]:
    """A block or a sub-compartment in another column is part of the code."""
    coded = [row for row in sheet.rows if sheet.given_codes[row]]
    found = repeated(coded, ((sheet.given_codes[row] or "").casefold() for row in coded))
    spare = (name for name in sheet.table.columns if name not in sheet.fields.values())
    places = [name for name in spare if PLACES.intersection(words(name))]
    keyed = (repeated(rows, (_cells(sheet, places, row) for row in rows)) for rows in found)
    return [stack for each in keyed for stack in each]


def _by_owner(sheet: Sheet, rows: Stack) -> list[Stack]:
    """Each owner may number its own stands. A stand with two owners has one set of figures."""
    names = [sheet.fields[role] for role in sheet.numbers]
    if len(names) > 2 and len({_cells(sheet, names, row) for row in rows}) == 1:
        return [rows]
    return gathered(rows, (sheet.owners[row] for row in rows))


def repeated(rows: Iterable[int], keys: Iterable[Hashable]) -> list[Stack]:
    every = list(keys)
    if len(set(every)) == len(every):
        return []
    return [stack for stack in gathered(rows, every) if len(stack) > 1]


def gathered(rows: Iterable[int], keys: Iterable[Hashable]) -> list[Stack]:
    found = defaultdict(list)
    for row, key in zip(rows, keys):
        found[key].append(row)
    return list(found.values())


def drop_copies(sheet: Sheet) -> None:
    """Set aside the rows that say the same of the same land as an earlier row."""
    copies = []
    for stack in [*stacks(sheet), *_stacks_without_codes(sheet)]:
        for first, *rest in gathered(stack, (_content(sheet, row, stack) for row in stack)):
            copies += rest
            if rest:
                message = tr(
                    "The table has it {count} times, and it counts once.", count=len(rest) + 1
                )
                sheet.note(first, None, message)
    sheet.set_aside(copies)


def drop_earlier_surveys(sheet: Sheet, surveys: Surveys, first_year: int) -> None:
    """Set aside each unit's surveys but the latest that is not later than the plan."""
    if len(set(surveys.dates)) < 2:
        return
    _keep_latest(sheet, surveys, first_year, stacks(sheet), _is_one_stand)
    _keep_latest(sheet, surveys, first_year, _likely_stacks(sheet, surveys), _is_surely_one_stand)


def _likely_stacks(sheet: Sheet, surveys: Surveys) -> list[Stack]:
    """Rows of one code whose owner or outline has changed, or of one name under any heading."""
    if Role.UNIT in sheet.fields:
        return _same_code(sheet)
    spare = [name for name in _telling_columns(sheet) if name not in sheet.fields.values()]
    for name in () if sheet.shapes.present.any() else spare:
        found = repeated(sheet.rows, (_cell(sheet, name, row) for row in sheet.rows))
        if found and all(len({surveys.dates[row] for row in rows}) == len(rows) for rows in found):
            return found
    return []


def _keep_latest(
    sheet: Sheet,
    surveys: Surveys,
    first_year: int,
    found: list[Stack],
    is_one: Callable[[Sheet, Surveys, Stack], bool],
) -> None:
    earlier = []
    for stack in found:
        dates = {row: date for row in stack if (date := surveys.dates[row])}
        if len(dates) < len(stack) or not is_one(sheet, surveys, stack):
            continue
        latest = max([d for d in dates.values() if d[0] <= first_year] or dates.values())
        # A day that could be a month cannot be put in order within its year.
        is_vague = any(d[0] == latest[0] and not d[1] for d in dates.values())
        kept = [row for row, d in dates.items() if d == latest or (is_vague and d[0] == latest[0])]
        earlier += [row for row in stack if row not in kept]
        if len(kept) < len(stack):
            message = tr(
                "It was surveyed more than once. The latest survey, of {year}, is used.",
                year=latest[0],
            )
            sheet.note(kept[0], Role.SURVEY_YEAR, message)
    sheet.set_aside(earlier)


def refuse_shared_land(sheet: Sheet) -> None:
    """Give an error to the rows that still describe the same land.

    What is left of a stack is several units only where each has an area of its own.
    """
    for stack in stacks(sheet):
        differing = _differing(sheet, stack)
        is_one = all(sheet.shapes.present[stack]) or any(
            _STOREY.intersection(words(name)) for name in differing
        )
        by_area = gathered(stack, (round(sheet.number(r, Role.AREA_HA) or 0, 2) for r in stack))
        lacks_area = not all(sheet.number(row, Role.AREA_HA) for row in stack)
        for rows in [stack] if is_one or lacks_area else (r for r in by_area if len(r) > 1):
            message = tr(
                "{count} rows describe this same land, and differ in {fields}. They may be "
                "storeys, plots or surveys, and their hectares would count more than once. Make "
                "them one row, give each survey its year, or give each part its own code and area.",
                count=number(len(rows)),
                fields=listing([f"“{name}”" for name in _differing(sheet, rows)], most=8),
            )
            for row in rows:
                sheet.error(row, Role.UNIT if Role.UNIT in sheet.fields else None, message)


def refuse_sum_of_the_rest(sheet: Sheet) -> None:
    """Give an error to a last row whose area is the sum of the others.

    A last row of totals may have every cell filled in, and no label that gives it away.
    """
    if len(sheet.rows) <= _ENOUGH_TO_SUM or sheet.shapes.present[sheet.rows[-1]]:
        return
    *others, last = (sheet.number(row, Role.AREA_HA) or 0 for row in sheet.rows)
    code = sheet.given_codes[sheet.rows[-1]]
    is_unnamed = Role.UNIT in sheet.fields and (code is None or is_label_of_figures(code))
    if is_unnamed and last and math.isclose(last, math.fsum(others), rel_tol=1e-3):
        message = tr("Its area is the sum of all the others. If it is a row of totals, remove it.")
        sheet.error(sheet.rows[-1], Role.AREA_HA, message)


def _is_one_stand(sheet: Sheet, surveys: Surveys, stack: Stack) -> bool:
    """Two stands that share a code by mistake were not born in one year."""
    if all(sheet.shapes.present[stack]):
        return True
    dated = sorted((surveys.years[r] or 0, a) for r in stack if (a := surveys.ages[r]) is not None)
    same_area = _have_one_area(sheet, stack)
    if len(dated) < len(stack):
        return same_area
    slip = _ROUGH_AGE_SLIP if same_area else _AGE_SLIP
    # With one area, it may also have been felled in between, or its age was never brought up.
    return all(
        abs(later - age - (year - then)) <= slip
        or (same_area and (later <= year - then or later == age))
        for (then, age), (year, later) in zip(dated, dated[1:])
    )


def _is_surely_one_stand(sheet: Sheet, surveys: Surveys, stack: Stack) -> bool:
    shapes = sheet.shapes.polygons[stack]
    if all(sheet.shapes.present[stack]):
        return bool(shapely.intersection_all(shapes).area > shapely.area(shapes).max() / 2)
    ages = ((surveys.years[row] or 0, surveys.ages[row]) for row in stack)
    births = [year - age for year, age in ages if age is not None]
    is_one_birth = len(births) == len(stack) and max(births) - min(births) <= _AGE_SLIP
    return is_one_birth and _have_one_area(sheet, stack)


def _have_one_area(sheet: Sheet, stack: Stack) -> bool:
    areas = [area for row in stack if (area := sheet.number(row, Role.AREA_HA))]
    return not areas or math.isclose(min(areas), max(areas), rel_tol=_SAME_AREA)


def _content(sheet: Sheet, row: int, stack: Stack) -> Hashable:
    """On one polygon the figures decide. With none, any other column may tell two parts apart."""
    if all(sheet.shapes.present[stack]):
        names = [name for role, name in sheet.fields.items() if role is not Role.UNIT]
        names += [name for name in sheet.table.columns if _STOREY.intersection(words(name))]
    else:
        names = _telling_columns(sheet)
    return _cells(sheet, names, row)


def _cells(sheet: Sheet, names: Iterable[str], row: int) -> Hashable:
    return tuple(_cell(sheet, name, row) for name in names)


def _telling_columns(sheet: Sheet) -> list[str]:
    used = sheet.fields.values()
    return [n for n in sheet.table.columns if n in used or n.casefold() not in _ROW_NUMBER]


def _differing(sheet: Sheet, rows: Sequence[int]) -> list[str]:
    names = _telling_columns(sheet)
    return [name for name in names if len({_cell(sheet, name, row) for row in rows}) > 1]


def _cell(sheet: Sheet, name: str, row: int) -> Hashable:
    text = parse_text(sheet.table.columns[name][row]) or ""
    is_number = text[-1:].isdigit() and name != sheet.fields.get(Role.UNIT)
    figure = rough_number(text) if is_number else None
    return spelling(text) if figure is None else figure


def _stacks_without_codes(sheet: Sheet) -> list[Stack]:
    """With neither codes nor polygons, equal rows are copies only if some column names them."""
    if Role.UNIT in sheet.fields or sheet.shapes.present.any():
        return []
    columns = [sheet.table.columns[name] for name in _telling_columns(sheet)]
    alike = gathered(sheet.rows, (tuple(str(c[row]) for c in columns) for row in sheet.rows))
    repeated = [rows for rows in alike if len(rows) > 1]
    for name, cells in sheet.table.columns.items() if repeated and len(alike) > 1 else ():
        texts = {parse_text(cells[rows[0]]) for rows in alike}
        are_names = all(text and rough_number(text) is None for text in texts)
        if name not in sheet.fields.values() and are_names and len(texts) == len(alike):
            return repeated
    message = tr(
        "Its row equals an earlier one. With no codes, both count. If it is a copy, remove it."
    )
    sheet.note_all(None, ((row, message) for rows in repeated for row in rows[1:]))
    return []
