"""Tell the two columns of unit codes in a table of neighbours from its ids and lengths."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.fields.headers import UNITS
from ...domain.fields.heading import Certainty, words
from ...domain.fields.roles import Role
from ...domain.text import listing, plain, tr, word_set
from .unit_codes import UnitCodes

NEIGHBOUR_WORDS = word_set(
    "neighbour neighbours neighbor neighbors nbr adjacent adjacency adjacencies adj vizinho "
    "vizinhos vizinha vizinhas vizinhanca adjacente adjacentes adjacencia adjacencias confinante "
    "confinantes vecino vecinos vecina vecinas vecindad adyacente adyacentes adyacencia "
    "adyacencias colindante colindantes"
)
_ENDS = word_set("from to src source target left right origem destino origen para desde hasta")
_IDS = word_set("id fid objectid oid gid row linha fila pair par")
_MEASURES = word_set(
    "length len leng comprimento compr longitud largo extensao perimeter perimetro distance "
    "distancia dist weight peso count shared boundary border fronteira frontera km metres meters "
    "metros"
)


class Line(NamedTuple):
    """A row's cells, and its number as a spreadsheet shows it."""

    number: int
    texts: list[str]


class _Column:
    """A column of a table of neighbours, and what it seems to hold."""

    def __init__(self, at: int, heading: str, lines: Sequence[Line], codes: UnitCodes) -> None:
        self.at, self.heading = at, heading
        texts = [line.texts[at] for line in lines if line.texts[at]]
        said, readings = _words(heading), UNITS.readings(heading)
        sure = {role for role, each in readings.items() if each.certainty is Certainty.SURE}
        self.is_other = bool(said & _MEASURES or sure - {Role.UNIT})
        self.is_named = Role.UNIT in sure or bool(said & (NEIGHBOUR_WORDS | _ENDS))
        self.is_id = bool(said) and said <= _IDS
        self.is_unique = len(set(texts)) == len(lines)
        self.share = sum(map(codes.has, texts)) / max(len(texts), 1)
        self.looks_right = 2 * sum(map(codes.resembles, texts)) >= len(texts) > 0
        runs = (map(str, range(first, first + len(lines))) for first in (0, 1))
        self.counts_rows = texts in map(list, runs)
        self.is_empty = not texts


def names_neighbours(heading: str) -> bool:
    return bool(_words(heading) & NEIGHBOUR_WORDS)


def code_columns(headings: Sequence[str], lines: Sequence[Line], codes: UnitCodes) -> list[int]:
    """Return the places of the two columns of codes, the unit's first.

    Where units are numbers, so may any column be.
    """
    every = [_Column(at, heading, lines, codes) for at, heading in enumerate(headings)]
    every = [each for each in every if not each.is_empty]
    found = [c for c in every if not c.is_other and (c.is_named or c.looks_right or c.share)]
    if len(every) == 2 and every[0].is_other == every[1].is_other:
        found = every
    if len(found) > 2:
        found = _without_ids(found)
    if len(found) > 2:
        found = _without_figures(found)
    if len(found) == 2 and found[0].counts_rows and not any(each.is_named for each in found):
        found = [each for each in every if each in found or not each.is_other]
    if len(found) > 2:
        message = tr(
            "Neighbours: the columns {columns} could each hold unit codes. Keep only two of "
            "them, with a row for each pair of neighbours.",
            columns=listing([f"“{each.heading or each.at + 1}”" for each in found]),
        )
        raise InputError(message)
    if len(found) < 2:
        message = tr(
            "Neighbours: the table needs two columns of unit codes, with a row for each pair of "
            "neighbours. Call them “unit” and “neighbour”, and use the codes that the units have."
        )
        raise InputError(message)
    return [each.at for each in sorted(found, key=lambda each: names_neighbours(each.heading))]


def _without_ids(columns: list[_Column]) -> list[_Column]:
    """In “id, neighbour, zone” the id is the unit's, so it goes only beside two of a kind."""
    named = [each for each in columns if each.is_named]
    if len(named) == 2:
        rivals = (c for c in columns if not (c.is_named or c.is_id or c.counts_rows))
        return [*named, *(c for c in rivals if c.share == 1 or (c.share and not c.heading))]
    ids = [c for c in columns if (c.is_id and c.is_unique) or (c.counts_rows and c.share < 1)]
    rest = [each for each in columns if each not in ids[:1]]
    return columns if named else rest


def _without_figures(columns: list[_Column]) -> list[_Column]:
    """A length is now and then a whole number that is also a code."""
    first, rest = columns[:2], columns[2:]
    if not any(each.looks_right or each.is_named for each in rest):
        return first
    are_codes = all(each.share == 1 and not each.counts_rows for each in first)
    return first if are_codes and all(c.share < 0.5 and not c.is_named for c in rest) else columns


def _words(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\d+", " ", heading)
    return set(map(plain, words(spaced)))
