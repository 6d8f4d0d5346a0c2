"""What was entered in the window “Work done”, which the project keeps for each layer and year."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import NamedTuple

from qgis.core import QgsProject

_SCOPE = "harvest_planner"


class DraftRow(NamedTuple):
    """One cut. `typed` has the texts of its boxes as they are, even if they are not yet valid."""

    unit: str
    action: str
    is_added: bool
    is_done: bool
    typed: list[str]


def read_draft(project: QgsProject, layer_id: str, year: int) -> list[DraftRow]:
    """A draft that is damaged is an empty one."""
    try:
        return [
            DraftRow(str(unit), str(action), bool(is_added), bool(is_done), [*map(str, typed)])
            for unit, action, is_added, is_done, typed in _drafts(project, year).get(layer_id, ())
        ]
    except (TypeError, ValueError):
        return []


def write_draft(project: QgsProject, layer_id: str, year: int, rows: Sequence[DraftRow]) -> None:
    if list(rows) != read_draft(project, layer_id, year):
        drafts = {**_drafts(project, year), layer_id: rows}
        project.writeEntry(_SCOPE, _key(year), json.dumps(drafts))


def _drafts(project: QgsProject, year: int) -> dict[str, Sequence[DraftRow]]:
    try:
        return dict(json.loads(project.readEntry(_SCOPE, _key(year))[0]))
    except (TypeError, ValueError):
        return {}


def _key(year: int) -> str:
    return f"work_done_{year}"
