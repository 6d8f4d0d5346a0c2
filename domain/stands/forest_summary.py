"""The forest as it was read, in the few figures that a forester can check at a glance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..json_forms import from_fields, to_fields
from ..species.growth_models import CURVE, KEEP, NONE, PRESCRIPTIONS, TAMEGA, growth_models
from ..text import listing, number, short_number, tr, year_span


@dataclass(frozen=True)
class SpeciesShare:
    """The units with one value in the species field, which is empty for those with none.

    `grows_as` is a growth model's name, NONE, PRESCRIPTIONS, or None while the user has not said.
    """

    value: str
    grows_as: str | None
    units: int
    area_ha: float


@dataclass(frozen=True)
class ForestSummary:
    """Ages and volume are for `year`, the plan's first. What is unknown is None.

    `stocked_ha` are those whose volume is known. `survey_years` are the first and the last.
    `curves_wanted` are those that units follow, and no yield table has.
    """

    year: int
    units: int
    area_ha: float
    species: tuple[SpeciesShare, ...] = ()
    has_species_field: bool = False
    curves_wanted: tuple[str, ...] = ()
    ages: tuple[float, float] | None = None
    standing_m3: float | None = None
    stocked_ha: float = 0
    burnt_ha: float = 0
    survey_years: tuple[int, int] | None = None

    @property
    def unanswered(self) -> list[SpeciesShare]:
        return [share for share in self.species if share.grows_as is None]

    def sentences(self) -> list[str]:
        if not self.units:
            return []
        size = f"{self._size()} {self._dates()}".strip()
        return [*filter(None, (size, self._stock(), *self._species()))]

    def assumptions(self) -> str:
        """What a printed plan rests on, and its reader cannot see."""
        return " ".join(filter(None, (self._all_pine(), self._dates())))

    def __str__(self) -> str:
        return "\n".join(self.sentences())

    def to_json(self) -> dict[str, Any]:
        return {**to_fields(self), "text": str(self)}

    @classmethod
    def from_json(cls, data: dict[str, Any] | None) -> ForestSummary | None:
        return None if data is None else from_fields(cls, data)

    def _size(self) -> str:
        units = tr("1 unit") if self.units == 1 else tr("{count} units", count=number(self.units))
        parts = [units, *([f"{_hectares(self.area_ha)} ha"] if self.area_ha else [])]
        if self.burnt_ha:
            parts.append(tr("{area} ha burnt", area=_hectares(self.burnt_ha)))
        if self.ages:
            ages = "\N{EN DASH}".join(dict.fromkeys(short_number(age, 1) for age in self.ages))
            parts.append(tr("aged {ages}", ages=ages))
        return ", ".join(parts) + "."

    def _stock(self) -> str:
        if self.standing_m3 is None or not self.stocked_ha:
            return ""
        facts = {
            "year": self.year,
            "volume": number(self.standing_m3),
            "mean": number(self.standing_m3 / self.stocked_ha),
        }
        if self.stocked_ha < 0.999 * self.area_ha:
            return tr(
                "Standing in {year}: {volume} m³, or {mean} m³/ha on the {area} ha that have "
                "a volume.",
                area=_hectares(self.stocked_ha),
                **facts,
            )
        return tr("Standing in {year}: {volume} m³, or {mean} m³/ha.", **facts)

    def _all_pine(self) -> str:
        if self.has_species_field or {each.grows_as for each in self.species} != {TAMEGA}:
            return ""
        return tr("No field gives the species, so everything is grown as maritime pine.")

    def _species(self) -> list[str]:
        if self._all_pine():
            return [self._all_pine()]
        titles = {
            **{name: model.label for name, model in growth_models().items()},
            TAMEGA: tr("Grown as maritime pine"),
            CURVE: tr("On yield curves"),
            PRESCRIPTIONS: tr("With ready-made prescriptions"),
            KEEP: tr("Never cut"),
            NONE: tr("Not forest, and left out"),
        }
        lines = []
        for way, title in titles.items():
            shares = [share for share in self.species if share.grows_as == way]
            area = sum(share.area_ha for share in shares)
            count = number(sum(share.units for share in shares))
            size = f"{_hectares(area)} ha" if area else tr("{count} units", count=count)
            names = listing([share.value or tr("no species") for share in shares], most=4)
            if shares:
                lines.append(f"{title}: {size}{f' ({names})' if self.has_species_field else ''}.")
        return lines

    def _dates(self) -> str:
        if self.survey_years is None:
            return ""
        return tr("The figures are for {years}.", years=year_span(sorted(set(self.survey_years))))


def _hectares(area: float) -> str:
    return short_number(area, 1 if area < 1000 else 0)
