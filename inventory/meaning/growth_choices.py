"""What each row grows as: by its prescriptions, its curve, or what was said of its species."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.flags import is_missing
from ...domain.fields.roles import Role
from ...domain.fields.species_names import NO_FOREST, recognised, species_key
from ...domain.species.answers import Answers, matching_model
from ...domain.species.growth_models import CURVE, KEEP, NONE, PRESCRIPTIONS, TAMEGA, growth_models
from ...domain.stands.forest_summary import SpeciesShare
from ...domain.text import listing, number, short_number, tr
from ..formats.values import parse_text
from .curves import Curves
from .sheet import Sheet

_MOST_LISTED = 30


class GrowthChoice(NamedTuple):
    """A row's species, and what it grows as.

    `grows_as` is a model's name, NONE, PRESCRIPTIONS, or None until the user has said.
    """

    species: str
    grows_as: str | None
    curve: str = ""


class GrowthChooser:
    """The rules that decide what each row grows as.

    A unit's own prescriptions or curve outrank the answer for its species.
    """

    def __init__(
        self, sheet: Sheet, answers: Mapping[str, str], curves: Curves | None, usual: str = TAMEGA
    ) -> None:
        self._sheet, self._curves, self._given = sheet, curves, answers
        self._answers = Answers(answers, usual)
        self._has_figures = any(role in sheet.fields for role in FIGURES)
        self._known: dict[tuple[object, ...], GrowthChoice] = {}

    def of(self, row: int, simulated: Container[str]) -> GrowthChoice:
        sheet = self._sheet
        is_measured = (sheet.number(row, Role.BASAL_AREA), sheet.number(row, Role.DG)) != (
            None,
            None,
        )
        facts = (
            _named(sheet.text(row, Role.SPECIES)),
            sheet.text(row, Role.CURVE),
            sheet.codes[row] in simulated,
            is_measured,
        )
        if facts not in self._known:
            self._known[facts] = self._decide(*facts)
        return self._known[facts]

    def report(self, ways: Mapping[int, GrowthChoice]) -> None:
        sheet = self._sheet
        every = shares(zip(ways.values(), sheet.hectares[list(ways)].tolist()))
        waiting = [share for share in every if share.grows_as is None]
        if waiting:
            sheet.error_in_file(_question(waiting), field=sheet.fields[Role.SPECIES])
        present = {choice.species for choice in ways.values()}
        idle = [v for v in self._given if not any(map(Answers({v: "keep"}).given, present))]
        if idle:
            names = listing([f"“{value}”" for value in idle])
            sheet.note_on_field(Role.SPECIES, tr("No unit has the species {names}.", names=names))
        if Role.SPECIES not in sheet.fields:
            _offer_land_use(sheet)
            return
        for row, choice in ways.items():
            is_stocked = sheet.number(row, Role.BASAL_AREA) or sheet.number(row, Role.AGE)
            is_unnamed = choice == GrowthChoice("", self._answers.usual)
            if is_unnamed and is_stocked and not self._answers.given(""):
                model = growth_models()[self._answers.usual]
                message = tr("It has no species, so it is grown as maritime pine.")
                if not model.is_maritime_pine:
                    message = tr("It has no species, so it grows as “{model}”.", model=model.label)
                sheet.note(row, Role.SPECIES, message)

    def _decide(
        self, species: str, curve: str | None, is_simulated: bool, is_measured: bool
    ) -> GrowthChoice:
        curves, usual = self._curves, self._answers.grows_as(species)
        if is_simulated:
            return GrowthChoice(species, PRESCRIPTIONS)
        if curve and (curves is not None or not is_measured):
            is_kept = curves is None and usual in (KEEP, NONE)
            return GrowthChoice(species, usual) if is_kept else GrowthChoice(species, CURVE, curve)
        if usual == CURVE:
            return GrowthChoice(species, usual, curve or species)
        if curves is None or self._answers.given(species) or (usual and is_measured):
            return GrowthChoice(species, usual)
        if curves.name_for(species):
            return GrowthChoice(species, CURVE, species)
        is_unnamed = not {Role.SPECIES, Role.CURVE} & self._sheet.fields.keys()
        if is_unnamed and not self._has_figures and len(curves) == 1:
            return GrowthChoice(species, CURVE, next(iter(curves.values())).name)
        return GrowthChoice(species, usual)


def shares(ways: Iterable[tuple[GrowthChoice, float]]) -> list[SpeciesShare]:
    """Sum the units' hectares, the largest first. Of a value's spellings, the first stands."""
    by_choice = defaultdict(list)
    areas: dict[tuple[str, str | None], list[float]] = defaultdict(list)
    names: dict[str, str] = {}
    for choice, area in ways:
        by_choice[choice].append(area)
    for choice, own in by_choice.items():
        name = names.setdefault(species_key(choice.species), choice.species)
        areas[name, choice.grows_as] += own
    found = [
        SpeciesShare(*key, len(own), math.fsum(area for area in own if area > 0))
        for key, own in areas.items()
    ]
    return sorted(found, key=lambda share: -share.area_ha)


def _named(text: str | None) -> str:
    return "" if text is None or is_missing(text) else text


def _question(waiting: list[SpeciesShare]) -> str:
    def size(share: SpeciesShare) -> str:
        units = tr("{count} units", count=number(share.units))
        return f"{short_number(share.area_ha, 1)} ha" if share.area_ha else units

    matches = [f"{each.value}={name}" for each in waiting if (name := matching_model(each.value))]
    offer = tr("These have a model of their own: {answers}.", answers=listing(matches))
    question = tr(
        "Say what these grow as: {species}. Each can have a growth model, follow a yield curve, be "
        "forest that is never cut, or be no forest (--species VALUE=tamega, curve, keep or none). "
        "If this field is not the species, choose none for that (--field species=).",
        species=listing([f"{share.value} ({size(share)})" for share in waiting], _MOST_LISTED),
    )
    return f"{question} {offer}" if matches else question


def report_names(ways: Iterable[GrowthChoice]) -> dict[GrowthChoice, str]:
    """What the reports call each species: its first name in the layer, or else its model's."""
    first: dict[object, str] = {}
    names = {}
    for choice in dict.fromkeys(ways):
        model = growth_models().get(choice.grows_as or "")
        stand_in = choice.curve or (model.label if model else tr("Prescriptions"))
        is_code = species_key(choice.species).isdigit() and model is not None and model.is_measured
        name = stand_in if is_code or not choice.species else choice.species
        kind = model.species if model and not choice.species else recognised(choice.species)
        names[choice] = first.setdefault(kind or species_key(name), name)
    return names


def _offer_land_use(sheet: Sheet) -> None:
    """Water and roads would otherwise count as bare forest land, in the mean age."""
    for name, cells in sheet.table.columns.items():
        texts = {cell for cell in cells if isinstance(cell, str)}
        if name in sheet.fields.values() or len(texts) > _MOST_LISTED:
            continue
        values = sorted(filter(None, map(parse_text, texts)))
        others = [f"“{value}”" for value in values if recognised(value) == NO_FOREST]
        if others:
            message = tr(
                "The field “{field}” says {values}, and such land counts as forest here. To "
                "leave it out, choose that field for the species, and those values as not forest "
                "(--field species={field} --species VALUE=none).",
                field=name,
                values=listing(others),
            )
            sheet.note_on_field(None, message)
