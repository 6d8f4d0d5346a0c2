"""What the user has said of a layer, besides which field is which."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...domain.records.history import Work
from ...domain.species.answers import parse_way


@dataclass(frozen=True)
class LayerAnswers:
    """`survey_year` is that of the figures that state none.

    Unless it `is_typed`, it is the first year of the layer's first plan, and None before that.
    `unsaved_history` is the part of `history` that goes with the layer's unsaved edits.
    """

    species: Mapping[str, str] = field(default_factory=dict)
    survey_year: int | None = None
    is_typed: bool = False
    history: Sequence[Work] = ()
    unsaved_history: Sequence[Work] = ()

    def to_json(self) -> dict[str, Any]:
        stored = {name: value for name, value in vars(self).items() if name != "unsaved_history"}
        return {**stored, "species": dict(self.species)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> LayerAnswers:
        species = {value: parse_way(model) for value, model in data["species"].items()}
        history = tuple(Work(*row) for row in data.get("history", ()))
        year = data["survey_year"] and int(data["survey_year"])
        return cls(species, year, data["is_typed"], history)
