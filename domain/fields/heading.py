"""Read a heading word by word: its name, and what each other word says of the figures."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from ..text import plain
from .dates import MONTHS
from .qualifiers import (
    ACRE,
    ACRE_HA,
    AREA,
    FEET,
    HARMLESS,
    HECTARE,
    SITE_INDEX,
    SMALL_WORDS,
    SOMETHING_ELSE,
    STAND,
    TOTAL,
    Measure,
)

_Key = TypeVar("_Key")

_SHAPEFILE_WIDTH = 10
_LONGEST_HEADING = 120  # characters; anything longer is a title or a remark
_SHORT_NAME = 3  # letters; such a name counts only at the start, or among known words
_BASE_AGES = range(10, 151)
_CALENDAR = range(1900, 2201)
_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]{{0,6}}"
_PHRASES = {
    r"\b(?:sq|square) (?:m|met(?:re|er)s?)\b|\bmetros? [cq]uadrados?\b|\bm 2\b": "m2",
    r"\b(?:sq|square) (?:ft|feet)\b|\bsqft\b": "ft2",
    r"\b(?:sq|square) (?:km|kilomet(?:re|er)s)\b": "km2",
    r"\b(?:cu|cubic) (?:m|met(?:re|er)s?)\b|\bmetros? cubicos?\b|\bm 3\b": "m3",
    r"\b(?:cu|cubic) (?:ft|feet)\b|\bcuft\b": "ft3",
    r"\bha ?1\b": "ha",
    r"\btpa\b": "trees acre",
    r"\b(m2|m3|ft2|ft3|n|arv|arvores|pies|arboles|stems|trees)(ha|ac)1?\b": r"\1 \2",
    r"\bin$": "inches",
    r"\b(?:before|antes(?: d[eo](?: la)?)?) (?:thinning|desbaste|clara)\b": "before",
    # A date is its year.
    rf"\b(?:\d\d? \d\d?|(?:\d\d? )?{_MONTH}) (?:de )?((?:19|20)\d\d)\b": r"\1",
    r"\b((?:19|20)\d\d)(?: \d\d){1,2}\b": r"\1",
}


class Term(NamedTuple):
    """One meaning's names, from the surest down. A `loose` name may also mean other things."""

    names: str
    measure: Measure
    loose: str = ""
    harmless: str = ""


class Certainty(IntEnum):
    """How surely a name has its meaning. Less is surer."""

    SURE = 0
    LOOSE = 1
    CUT_OFF = 2


class _Word(NamedTuple):
    """One word of a heading."""

    text: str
    in_brackets: bool


@dataclass(frozen=True)
class Reading:
    """What a heading says, taken in one meaning. `factor` turns its figures into our unit."""

    certainty: Certainty = Certainty.LOOSE
    rank: int = 0
    factor: float = 1
    states_unit: bool = False
    states_per_area: bool = False
    says_total: bool = False
    year: int | None = None
    base_age: int | None = None
    unknown: tuple[str, ...] = ()
    leads: bool = False  # whether the name comes first
    only_in_brackets: bool = False  # whether the unknown words and the year all are

    @property
    def is_something_else(self) -> bool:
        return not SOMETHING_ELSE.isdisjoint(self.unknown)


class Vocabulary(Generic[_Key]):
    """The names of some meanings."""

    def __init__(self, terms: Mapping[_Key, Term]) -> None:
        self._terms = terms
        self._names: dict[_Key, dict[str, tuple[Certainty, int]]] = {
            key: {
                name: (certainty, rank)
                for certainty, names in zip(Certainty, (term.names, term.loose))
                for rank, name in enumerate(names.split())
            }
            for key, term in terms.items()
        }
        self._harmless = {
            key: HARMLESS | term.measure.harmless | set(term.harmless.split())
            for key, term in terms.items()
        }
        self._endings = {
            key: term.measure.unit_words | self._harmless[key] | TOTAL
            for key, term in terms.items()
        }
        self.readings = lru_cache(maxsize=4096)(self._readings)

    def guess(self, columns: Iterable[str]) -> dict[_Key, str]:
        """Return the likeliest column for each meaning that has one, by the headings alone."""
        guesses: dict[_Key, str] = {}
        for key, column, _ in self.claims(columns):
            if column not in guesses.values():
                guesses.setdefault(key, column)
        return guesses

    def claims(self, columns: Iterable[str]) -> list[tuple[_Key, str, Reading]]:
        """Return each meaning of each heading whose every word is known, the surest first."""
        found = [
            (key, column, reading)
            for column in columns
            for key, reading in self.readings(column).items()
            if not reading.unknown
        ]
        return sorted(found, key=lambda claim: (claim[2].certainty, claim[2].rank))

    def mentioned(self, columns: Iterable[str]) -> set[str]:
        """The headings that start with a name, whatever follows it in brackets."""
        return {
            column
            for column in columns
            for reading in self.readings(column).values()
            if not reading.unknown or (reading.leads and reading.only_in_brackets)
        }

    def read(self, key: _Key, heading: str) -> Reading:
        """Read a heading that is known to have this meaning, under any name."""
        tokens = _tokens(heading)
        found = self._best(key, heading, tokens)
        if found is not None:
            return found[1]
        named = [w for i, w in enumerate(tokens) if i or len(w.text) > _SHORT_NAME]
        return self._qualified(key, named, Reading())

    def _readings(self, heading: str) -> dict[_Key, Reading]:
        """A heading that is wholly understood in one meaning casts no doubt on the others."""
        if len(heading) > _LONGEST_HEADING:
            return {}
        tokens = _tokens(heading)
        found = {key: each for key in self._terms if (each := self._best(key, heading, tokens))}
        whole = {key: each for key, each in found.items() if not each[1].unknown}
        if not whole:
            return self._cut_off(heading, tokens) or {k: each[1] for k, each in found.items()}
        best = min(order for order, _ in whole.values())
        return {key: reading for key, (order, reading) in whole.items() if order == best}

    def _best(
        self, key: _Key, heading: str, tokens: Sequence[_Word]
    ) -> tuple[tuple[int, ...], Reading] | None:
        """The reading with the fewest unknown words, then the longest name, then the first."""
        options = []
        for name, start, rest in self._names_in(key, tokens):
            certainty, rank = self._names[key][name]
            if _is_cut_off(heading) and rest and rest[-1] == tokens[-1]:
                rest[-1] = self._completed(key, rest[-1])
            own = [_Word(name, False)] if name in self._terms[key].measure.units else []
            reading = self._qualified(key, own + rest, Reading(certainty, rank, leads=start == 0))
            if not (reading.unknown and start and len(name) <= _SHORT_NAME):
                options.append(((len(reading.unknown), len(rest), start), reading))
        return min(options, key=lambda option: option[0], default=None)

    def _names_in(
        self, key: _Key, tokens: Sequence[_Word]
    ) -> Iterator[tuple[str, int, list[_Word]]]:
        """Yield each name, where it starts, and the other words. One may be glued to its end."""
        names, units = self._names[key], self._terms[key].measure.unit_words
        for start in range(len(tokens)):
            joined = ""
            for end in range(start, len(tokens)):
                before, last = joined, tokens[end]
                joined += last.text
                for size in range(len(before) + 1, len(joined) + 1):
                    name, ending = joined[:size], joined[size:]
                    if name not in names:
                        continue
                    endings = units if len(name) < _SHORT_NAME else self._endings[key]
                    glued = _normalised(ending)
                    if all(word in endings or word.isdigit() for word in glued):
                        extra = [_Word(word, last.in_brackets) for word in glued]
                        yield name, start, [*tokens[:start], *extra, *tokens[end + 1 :]]

    def _qualified(self, key: _Key, rest: Sequence[_Word], reading: Reading) -> Reading:
        measure = self._terms[key].measure
        units, areas, unknown, dated = [], [], [], []
        for word in rest:
            text, figure = word.text, int(word.text) if word.text.isdecimal() else 0
            if text in measure.units and (text != "a" or word.in_brackets or measure is not AREA):
                units.append(word)
            elif measure.is_per_ha and text in HECTARE | ACRE:
                areas.append(word)
            elif measure.is_per_ha and (text in TOTAL or (text in STAND and reading.leads)):
                reading = replace(reading, says_total=True)
            elif figure in _CALENDAR and reading.year in (None, figure):
                reading = replace(reading, year=figure)
                dated.append(word)
            elif measure is SITE_INDEX and figure in _BASE_AGES and not reading.base_age:
                reading = replace(reading, base_age=figure)
            elif text not in self._harmless[key] and not (measure.is_per_ha and text in STAND):
                unknown.append(word)
        found = _with_factor(reading, measure, _innermost(units), _innermost(areas), unknown)
        return replace(found, only_in_brackets=all(w.in_brackets for w in (*unknown, *dated)))

    def _completed(self, key: _Key, word: _Word) -> _Word:
        """A shapefile's IDADE_MESE ends in “meses”."""
        units = self._terms[key].measure.units
        if word.text in self._endings[key] or len(word.text) < _SHORT_NAME:
            return word
        whole = sorted(each for each in self._endings[key] if each.startswith(word.text))
        is_clear = len({units.get(each) for each in whole}) == 1
        return word._replace(text=whole[0]) if is_clear else word

    def _cut_off(self, heading: str, tokens: Sequence[_Word]) -> dict[_Key, Reading]:
        start = "".join(word.text for word in tokens)
        if not _is_cut_off(heading) or len(start) < _SHAPEFILE_WIDTH / 2:
            return {}
        found = {
            key: Reading(Certainty.CUT_OFF, leads=True)
            for key, names in self._names.items()
            if any(name.startswith(start) for name in names)
        }
        return found if len(found) == 1 else {}


def words(header: str) -> list[str]:
    """Split a heading into plain words. Those of “Área (m²)” are area and m2."""
    found = re.findall(r"[^\W_]+|%", unicodedata.normalize("NFKC", header))
    return [plain(word) or word for word in found]


def without_copy_number(name: str, columns: Container[str]) -> str:
    """Return a column's name without the number that marks a copy.

    A second column of the same name is called “age (2)”, or “age_1”.
    """
    first = re.sub(r"(?: \(\d\)|_1)$", "", name)
    return first if first in columns else name


def is_unit(text: str, measures: Iterable[Measure]) -> bool:
    """Whether a text, such as “m²/ha”, only names a unit."""
    known = {word for each in measures for word in each.unit_words | each.harmless - STAND}
    return all(word.text in known and not word.text.isdigit() for word in _tokens(text))


def _tokens(heading: str) -> list[_Word]:
    heading = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    heading = re.sub(r"[\"″](?=[)\]]|$)", " inches", heading) if heading[:1] != '"' else heading
    heading = re.sub(r"(?<=[(\[])'(?=[)\]])", "ft", heading)
    bare, *bracketed = re.split(r"[(\[]", heading, maxsplit=1)
    return [
        _Word(word, in_brackets)
        for in_brackets, text in ((False, bare), (True, "".join(bracketed)))
        for word in _normalised(" ".join(words(text)))
        if word not in SMALL_WORDS
    ]


@lru_cache(maxsize=4096)
def _normalised(text: str) -> tuple[str, ...]:
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, word, text)
    return tuple(text.split())


def _with_factor(
    reading: Reading, measure: Measure, units: list[_Word], areas: list[_Word], unknown: list[_Word]
) -> Reading:
    """Units that contradict each other are added to the `unknown` words."""
    if len({measure.units[word.text] for word in units}) > 1:
        unknown += units
    if len({word.text in ACRE for word in areas}) > 1:
        unknown += areas
    if areas and areas[0].text in ACRE and not units and measure.units:
        # Basal area on an acre is in square feet. A volume could be in several units.
        units = [_Word("ft2", False)] if "ft2" in measure.units else []
        unknown += [] if units else areas
    in_feet = measure.is_per_ha and bool(units) and units[0].text in FEET
    per_acre = areas[0].text in ACRE if areas else in_feet and not reading.says_total
    return replace(
        reading,
        factor=(measure.units[units[0].text] if units else 1) / (ACRE_HA if per_acre else 1),
        states_unit=bool(units),
        states_per_area=bool(areas),
        unknown=tuple(word.text for word in unknown),
    )


def _innermost(found: list[_Word]) -> list[_Word]:
    """In “area_ha (m²)” the brackets have the last word."""
    return [word for word in found if word.in_brackets] or found


def _is_cut_off(heading: str) -> bool:
    return _SHAPEFILE_WIDTH in (len(heading), len(heading.encode(errors="replace")))
