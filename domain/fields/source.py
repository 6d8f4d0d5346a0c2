"""Where the units are, and how to read them."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError
from ..json_forms import from_fields, to_fields
from ..text import tr
from .roles import Role

SURVEY_YEARS = range(1900, 2201)

# A snapshot of a QGIS layer keeps each feature's id in this column.
FID_COLUMN = "harvest_planner_fid"


@dataclass(frozen=True)
class Source:
    """A file of units. A role missing from `fields` is guessed; one set to None is not used.

    `skip_invalid` leaves out the units that have errors. `crs` stands in for the file's own.
    `yields` and `prescriptions` are the files of those tables. `species` says what values of the
    species field grow as, each by a model's name. `survey_year` is the year of the figures that
    state none; without it, they are for the plan's first year. `history` has rows of `Work`, in
    place of the table of that name beside the units. `neighbours` is a table with two columns of
    unit codes, in place of the polygons' contacts.
    """

    path: str
    layer: str | None = None
    fields: Mapping[Role, str | None] = field(default_factory=dict)
    skip_invalid: bool = False
    crs: str | None = None
    yields: str | None = None
    prescriptions: str | None = None
    species: Mapping[str, str] = field(default_factory=dict)
    survey_year: int | None = None
    history: Sequence[Sequence[Any]] = ()
    neighbours: str | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, os.PathLike):
                object.__setattr__(self, name, os.fspath(value))
        try:
            object.__setattr__(self, "fields", {Role(r): name for r, name in self.fields.items()})
        except ValueError:
            roles = ", ".join(role.value for role in Role)
            raise InputError(tr("A field's role must be one of: {roles}.", roles=roles)) from None
        if self.survey_year is not None and self.survey_year not in SURVEY_YEARS:
            message = tr(
                "“{value}” is no year or date. Write the year in full, as 2019.",
                value=self.survey_year,
            )
            raise InputError(message)
        if self.survey_year is not None:
            object.__setattr__(self, "survey_year", int(self.survey_year))

    def to_json(self) -> dict[str, Any]:
        return to_fields(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Source:
        return from_fields(cls, data)
