"""What the QGIS project holds besides the plans' layers: scenarios, fields and earlier plans."""

from __future__ import annotations

import json
from dataclasses import dataclass, field

from qgis.core import QgsProject

from ...domain.errors import InputError
from ...domain.fields.roles import Role
from ...domain.formats import check_version
from ...domain.text import tr
from ..layers.answers import LayerAnswers
from .plan_archive import PlanRecord
from .scenario_book import ScenarioBook

FORMAT_VERSION = 3  # format 2 has no list of plans, and format 1 no answers either
ENTRY = ("harvest_planner", "planning")


@dataclass
class Stored:
    """`selection` is None unless only the selected features count."""

    book: ScenarioBook = field(default_factory=ScenarioBook)
    fields: dict[str, dict[Role, str | None]] = field(default_factory=dict)  # by layer id
    layer_id: str = ""
    selection: list[int] | None = None
    skip_invalid: bool = False
    tables: dict[str, dict[str, str]] = field(default_factory=dict)  # layer ids, by layer id
    answers: dict[str, LayerAnswers] = field(default_factory=dict)  # by layer id
    plans: list[PlanRecord] = field(default_factory=list)


def has_stored(project: QgsProject) -> bool:
    return bool(project.readEntry(*ENTRY)[0])


def read_stored(project: QgsProject) -> Stored:
    """Raises InputError for what is damaged, or was written by a later release."""
    if not has_stored(project):
        return Stored()
    try:
        data = json.loads(project.readEntry(*ENTRY)[0])
        check_version(data["format_version"], FORMAT_VERSION)
        fields = {
            layer: {Role(role): name for role, name in chosen.items()}
            for layer, chosen in data["fields"].items()
        }
        book = ScenarioBook.from_json(data)
        answers = {k: LayerAnswers.from_json(v) for k, v in data.get("answers", {}).items()}
        chosen = (data["layer"], data["selection"], data["skip_invalid"], data["tables"])
        plans = [PlanRecord.from_json(each, project) for each in data.get("plans", ())]
        return Stored(book, fields, *chosen, answers, plans)
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        message = tr("They are damaged, or come from a later Harvest Planner.")
        raise InputError(message, details=repr(error)) from error


def write_stored(project: QgsProject, stored: Stored) -> None:
    fields = {
        layer: {role.value: name for role, name in chosen.items()}
        for layer, chosen in stored.fields.items()
    }
    data = {
        "layer": stored.layer_id,
        "selection": stored.selection,
        "fields": fields,
        "skip_invalid": stored.skip_invalid,
        "tables": stored.tables,
        "answers": {layer: answers.to_json() for layer, answers in stored.answers.items()},
        "plans": [record.to_json(project) for record in stored.plans],
    }
    text = json.dumps({"format_version": FORMAT_VERSION, **stored.book.to_json(), **data})
    if text != project.readEntry(*ENTRY)[0]:
        project.writeEntry(*ENTRY, text)
