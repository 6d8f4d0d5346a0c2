"""What each value of the species field grows as."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from enum import Enum

from .errors import InputError
from .species_names import ANY_FOREST, ANY_PINE, MARITIME_PINE, NO_FOREST, recognised, species_key
from .text import tr


class GrowsAs(str, Enum):
    """A growth model, or the reason for having none."""

    TAMEGA = "tamega"  # maritime pine, by the paper's equations
    CURVE = "curve"
    KEEP = "keep"
    NONE = "none"

    @property
    def label(self) -> str:
        return {
            GrowsAs.TAMEGA: tr("Maritime pine"),
            GrowsAs.CURVE: tr("Yield curve"),
            GrowsAs.KEEP: tr("Forest that is never cut"),
            GrowsAs.NONE: tr("Not forest"),
        }[self]

    @property
    def tooltip(self) -> str:
        return {
            GrowsAs.TAMEGA: tr("It grows by the equations for maritime pine."),
            GrowsAs.CURVE: tr("It follows the curve of its name in the yield table."),
            GrowsAs.KEEP: tr("It counts in the mean age, but is never cut and has no volume."),
            GrowsAs.NONE: tr("Water, roads or scrub. It is left out of every sum."),
        }[self]

    @classmethod
    def parse(cls, text: str) -> GrowsAs:
        word = text.strip().lower()
        if word == "pine" or recognised(word) == MARITIME_PINE:
            return cls.TAMEGA
        try:
            return cls(word)
        except ValueError:
            message = tr(
                "“{model}” is no way to grow a species. Choose one of: {models}.",
                model=text,
                models=", ".join(each.value for each in cls),
            )
            raise InputError(message) from None


class Answers:
    """The user's answers, which hold for any spelling or other name of the same species."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self._given = {species_key(value): GrowsAs.parse(model) for value, model in given.items()}
        self._by_kind = {recognised(value): model for value, model in self._given.items()}

    def given(self, value: str) -> GrowsAs | None:
        kind = recognised(value)
        same_species = None if kind in (None, NO_FOREST, ANY_PINE) else self._by_kind.get(kind)
        return self._given.get(species_key(value), same_species)

    def grows_as(self, value: str) -> GrowsAs | None:
        """None where the user must be asked. A value that names no species is maritime pine."""
        is_pine = not value or recognised(value) in (MARITIME_PINE, ANY_FOREST)
        return self.given(value) or (GrowsAs.TAMEGA if is_pine else None)


def parse_answers(texts: Iterable[str]) -> dict[str, str]:
    """Read texts such as “Sobreiro=keep”."""
    answers = {}
    for text in texts:
        value, equals, model = text.rpartition("=")
        if not equals:
            message = tr("“{text}” is not VALUE=MODEL, as in Sobreiro=keep.", text=text)
            raise InputError(message)
        answers[value.strip()] = GrowsAs.parse(model).value
    return answers
