"""What each value of the species field grows as."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..errors import InputError
from ..fields.species_names import (
    ANY_FOREST,
    ANY_PINE,
    MARITIME_PINE,
    NO_FOREST,
    recognised,
    species_key,
)
from ..text import tr
from .growth_models import NONE, TAMEGA, growth_models


def ways_to_grow() -> dict[str, tuple[str, str]]:
    """The answers that a species can get, each with its label and its explanation."""
    models = {name: (model.label, model.tooltip) for name, model in growth_models().items()}
    no_forest = tr("Not forest"), tr("Water, roads or scrub. It is left out of every sum.")
    return {**models, NONE: no_forest}


def parse_way(text: str) -> str:
    word = text.strip().lower()
    if word in ways_to_grow():
        return word
    if word == "pine" or recognised(word) == MARITIME_PINE:
        return TAMEGA
    message = tr(
        "“{model}” is no way to grow a species. Choose one of: {models}.",
        model=text,
        models=", ".join(ways_to_grow()),
    )
    raise InputError(message)


class Answers:
    """The user's answers, which hold for any spelling or other name of the same species."""

    def __init__(self, given: Mapping[str, str], usual: str = TAMEGA) -> None:
        self.usual = usual
        self._given = {species_key(value): parse_way(model) for value, model in given.items()}
        self._by_kind = {recognised(value): model for value, model in self._given.items()}

    def given(self, value: str) -> str | None:
        kind = recognised(value)
        same_species = None if kind in (None, NO_FOREST, ANY_PINE) else self._by_kind.get(kind)
        return self._given.get(species_key(value), same_species)

    def grows_as(self, value: str) -> str | None:
        """Return what a species grows as, or None where the user must be asked.

        A value that names no species grows as `usual`.
        """
        is_pine = not value or recognised(value) in (MARITIME_PINE, ANY_FOREST)
        return self.given(value) or (self.usual if is_pine else None)


def matching_model(value: str) -> str | None:
    """The model of the species that a value names. It is offered, since it is from one region."""
    kind = recognised(value)
    return next((name for name, each in growth_models().items() if each.species == kind), None)


def parse_answers(texts: Iterable[str]) -> dict[str, str]:
    """Read texts such as “Sobreiro=keep”."""
    answers = {}
    for text in texts:
        value, equals, model = text.rpartition("=")
        if not equals:
            message = tr("“{text}” is not VALUE=MODEL, as in Sobreiro=keep.", text=text)
            raise InputError(message)
        answers[value.strip()] = parse_way(model)
    return answers
