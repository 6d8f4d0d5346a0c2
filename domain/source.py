"""Where the units are, and how to read them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from .roles import Role

# A snapshot of a QGIS layer keeps each feature's id in this column.
FID_COLUMN = "harvest_planner_fid"


@dataclass(frozen=True)
class Source:
    """A file of units. A role missing from `fields` is guessed; one set to None is not used.

    `skip_invalid` leaves out the units that have errors. `crs` stands in for the file's own.
    `yields` and `prescriptions` are the files of those tables.
    """

    path: str
    layer: str | None = None
    fields: Mapping[Role, str | None] = field(default_factory=dict)
    skip_invalid: bool = False
    crs: str | None = None
    yields: str | None = None
    prescriptions: str | None = None

    def to_json(self) -> dict[str, Any]:
        return {**asdict(self), "fields": {role.value: name for role, name in self.fields.items()}}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Source:
        fields = {Role(role): name for role, name in data.get("fields", {}).items()}
        return cls(**{**data, "fields": fields})
