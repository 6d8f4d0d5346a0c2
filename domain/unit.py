"""A management unit, as it was surveyed."""

from __future__ import annotations

from dataclasses import dataclass

from .lock import Lock


@dataclass(frozen=True)
class Unit:
    """One stand. `code` is unique in a forest; `fid` is its feature in the user's layer."""

    code: str
    owner: str
    area_ha: float
    age: float
    site_index: float | None = None
    stems_ha: float | None = None
    basal_area: float | None = None
    burnt: bool = False
    dom_height: float | None = None
    survey_year: int | None = None
    fid: int | None = None
    lock: Lock | None = None

    @property
    def is_held_back(self) -> bool:
        """Whether the user has kept it from some cuts."""
        return self.lock is not None

    def years_since_survey(self, year: int) -> int:
        """A unit without a survey year is taken as it stands in `year`."""
        return 0 if self.survey_year is None else year - self.survey_year

    def age_in(self, first_year: int) -> float:
        """The age in the plan's first year."""
        return self.age + self.years_since_survey(first_year)
