"""Join polygons with the table, in the same file, that holds their figures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ...domain.fields.headers import UNITS, guess_fields, has_missing_figures
from ...domain.fields.heading import Certainty
from ...domain.fields.roles import Role
from ...domain.limits import check_size
from ...domain.scenarios.scenario_name import free_name
from ...domain.text import listing, plain, tr
from .table import Candidate, Table
from .values import parse_text, spelling

_MOST = 0.5  # the share of the codes that must match, and that must be distinct


def could_be_related(polygons: Candidate, figures: Candidate) -> bool:
    are_kinds = polygons.has_polygons and not figures.has_polygons
    return are_kinds and has_missing_figures(figures.headers, polygons.headers)


def joined(polygons: Table, figures: Table, names: tuple[str, str]) -> Table | None:
    """Join polygons with their figures, or return None if no pair of columns links them.

    A polygon with several rows is repeated for each.
    """
    key = _key(polygons, figures)
    if key is None:
        return None
    rows_of: dict[str, list[int | None]] = defaultdict(list)
    for index, code in enumerate(_codes(figures.columns[key[1]])):
        rows_of[code].append(index)
    rows_of.pop("", None)
    codes = enumerate(_codes(polygons.columns[key[0]]))
    pairs: list[tuple[int | None, int | None]] = [
        (shape, row) for shape, code in codes for row in rows_of.get(code, [None])
    ]
    matched = {row for _, row in pairs}
    pairs += [(None, row) for row in range(len(figures.fids)) if row not in matched]
    check_size(len(pairs))
    shapes, rows = zip(*pairs)
    columns = {name: _taken(cells, shapes) for name, cells in polygons.columns.items()}
    for name, cells in figures.columns.items():
        _add(columns, key[0] if name == key[1] else name, _taken(cells, rows), name == key[1])
    table = Table(
        dict(columns), range(1, len(pairs) + 1), _taken(polygons.wkb, shapes), polygons.crs
    )
    table.notes += [*polygons.notes, *figures.notes]
    message = tr(
        "The polygons of “{layer}” were joined with the figures of “{table}”, by “{field}”.",
        layer=names[0],
        table=names[1],
        field=key[0],
    )
    table.note(message)
    alone = [parse_text(code) or "?" for code, row in zip(columns[key[0]], rows) if row is None]
    if alone:
        message = tr(
            "These polygons have no row in “{table}”, and so no figures: {units}.",
            table=names[1],
            units=listing(alone),
        )
        table.note(message)
    return table


def _key(polygons: Table, figures: Table) -> tuple[str, str] | None:
    """Small numbers match by chance, so those need a code's heading or the same one."""
    ours, theirs = _code_columns(polygons), _code_columns(figures)
    links = []
    for one, codes in ours.items():
        for other, others in theirs.items():
            shared = codes & others
            if len(shared) < _MOST * min(len(codes), len(others)) or len(codes) < _MOST * len(
                polygons.fids
            ):
                continue
            named = [UNITS.readings(name).get(Role.UNIT) for name in (one, other)]
            are_words = not all(code.isdigit() for code in shared)
            if are_words or all(named) or plain(one) == plain(other):
                sure = sum(each is not None and each.certainty is Certainty.SURE for each in named)
                links.append(((sure, are_words, len(shared)), one, other))
    return max(links)[1:] if links else None


def _code_columns(table: Table) -> dict[str, set[str]]:
    others = {name for role, name in guess_fields(table.columns).items() if role is not Role.UNIT}
    found = {n: set(filter(None, _codes(c))) for n, c in table.columns.items() if n not in others}
    return {name: codes for name, codes in found.items() if codes}


def _codes(cells: Sequence[Any]) -> list[str]:
    """A spreadsheet turns 007 into 7."""
    texts = (spelling(parse_text(cell) or "") for cell in cells)
    return [str(int(text)) if text.isdecimal() else text for text in texts]


def _taken(cells: Any, rows: Sequence[int | None]) -> list[Any]:
    return [None if row is None else cells[row] for row in rows]


def _add(columns: dict[str, list[Any]], name: str, cells: list[Any], is_key: bool) -> None:
    """A column that both have is one, unless they differ. The user is then asked which."""
    pairs = list(zip(columns.get(name, [None] * len(cells)), cells))
    texts = [(parse_text(own), parse_text(other)) for own, other in pairs]
    if is_key or all(None in pair or pair[0] == pair[1] for pair in texts):
        columns[name] = [own if text else other for (own, other), (text, _) in zip(pairs, texts)]
    else:
        columns[free_name(name, columns)] = cells
