"""The user's own decision for a unit, which outranks the `due` rule."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..text import plain, tr
from .prescription import Action, Treatment

ACTION_WORDS = {
    None: "keep keepstanding manter manterdepe mantener conservar",
    Action.THINNING: "thinning thin desbaste desbastar clara",
    Action.CLEARCUT: "clearcut fell clearfell corte cortefinal corteraso cortafinal corta",
}
_NO_CLEARCUT = ("noclearcut", "noclearfell", "semcorteraso", "semcortefinal", "sincortafinal")


@dataclass(frozen=True)
class Lock:
    """With no `action`, the unit is kept standing. With no `year`, any year of the plan will do.

    One that only `forbids_clearcut` leaves the unit free to be thinned or salvaged. Kept land that
    waits for its salvage has that lock in its cell, and also `forbids_thinning`.
    """

    action: Action | None = None
    year: int | None = None
    forbids_clearcut: bool = field(default=False, repr=False)
    forbids_thinning: bool = field(default=False, repr=False)

    def __str__(self) -> str:
        """The form that a layer stores: `keep`, `thinning`, `clearcut 2029`."""
        if self.forbids_clearcut:
            return "no clearcut"
        word = self.action.value if self.action else "keep"
        return word if self.year is None else f"{word} {self.year}"

    @classmethod
    def parse(cls, text: str) -> Lock:
        """Read the stored form, or raise ValueError with words for the user."""
        if plain(text) in _NO_CLEARCUT:
            return cls(forbids_clearcut=True)
        match = re.fullmatch(r"([a-z]+?)(?:in|em|en)?([0-9]{4})|([a-z]+)", plain(text))
        if match:
            year = int(match[2]) if match[2] else None
            names = {match[1] or match[3], plain(text).rstrip("0123456789")}
            for action, words in ACTION_WORDS.items():
                if names & set(words.split()) and (action or year is None):
                    return cls(action, year)
        raise ValueError(
            tr(
                "“{value}” is not a lock. Enter keep, no clearcut, thinning or clearcut; the "
                "last two may "
                "have a year, as in clearcut 2029.",
                value=text,
            )
        )

    def is_met_by(self, treatments: Sequence[Treatment], start_year: int) -> bool:
        """A burnt stand's salvage is a clear-cut too. That of dead timber alone is no cut here."""
        treatments = [cut for cut in treatments if not cut.leaves_stand]
        if self.forbids_thinning:
            return all(cut.action is Action.SALVAGE for cut in treatments)
        if self.forbids_clearcut:
            return all(cut.action is not Action.CLEARCUT for cut in treatments)
        if self.action is None:
            return not treatments
        return any(
            (cut.action is Action.THINNING) == (self.action is Action.THINNING)
            and self.year in (None, start_year + cut.period)
            for cut in treatments
        )

    @property
    def keeps_standing(self) -> bool:
        """Whether it allows no cut of living trees."""
        return self.action is None and (self.forbids_thinning or not self.forbids_clearcut)

    @property
    def label(self) -> str:
        if self.forbids_clearcut and not self.keeps_standing:
            return tr("No clear-cut")
        if self.action is None:
            return tr("Keep standing")
        if self.year is None:
            return tr("{action} in any year", action=self.action.label)
        return tr("{action} in {year}", action=self.action.label, year=self.year)
