"""What a logger needs to bid on one owner's cuts of one year, as a table and its notes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..figures import Cell, Figure, Rows
from ..plans.plan import Cut, Plan
from ..plans.sales import sales
from ..text import listing, natural_order, number, short_number, tr, year_span
from ..treatments.prescription import Action
from .caution import cautious_total

_DASH = "\N{EN DASH}"


class SaleSheet(NamedTuple):
    """One owner's timber sale of one year.

    `cuts` are those that give timber, by kind and then by unit. The `unsold` give none.
    """

    owner: str
    year: int
    cuts: tuple[Cut, ...]
    unsold: tuple[Cut, ...] = ()

    @property
    def volume_m3(self) -> float:
        return math.fsum(cut.volume_m3 for cut in self.cuts)

    @property
    def area_ha(self) -> float:
        return _hectares(self.cuts)

    @property
    def title(self) -> str:
        return tr("Timber sale {year}: {owner}", year=self.year, owner=self.owner)

    def table(self) -> Rows:
        """The sale as a table.

        It has a line for each unit, a subtotal for each kind of cut if there are several, and a
        total.
        """
        kinds = {a: cuts for a in Action if (cuts := [c for c in self.cuts if c.action is a])}
        rows = [sale_heading()]
        for action, cuts in kinds.items():
            rows += map(sale_line, cuts)
            if len(kinds) > 1 and len(cuts) > 1:
                rows.append([tr("Subtotal"), "", action.label, *_sums(cuts)])
        return [*rows, [tr("Total"), "", "", *_sums(self.cuts)]]

    def notes(self, plan: Plan) -> list[str]:
        figures = [(c.age, c.stems_ha, c.diameter_cm, c.cautious_m3) for c in self.cuts]
        notes = [
            tr(
                "Stems and diameter are those of the trees to be cut. All figures are estimates "
                "for {year}, not a tally of marked trees.",
                year=self.year,
            ),
            self._caution(plan),
        ]
        if plan.forest:
            if years := sorted(set(plan.forest.survey_years or ())):
                notes.insert(
                    1, tr("They start from the layer's data for {years}.", years=year_span(years))
                )
            notes.append(replace(plan.forest, survey_years=None).assumptions())
        if any(None in each for each in figures):
            notes.append(tr("A dash stands for a figure that this plan does not know."))
        recovered = plan.scenario.salvage_recovery
        if recovered < 1 and any(c.action is Action.SALVAGE and c.stems_ha for c in self.cuts):
            share = short_number(100 * recovered)
            notes.append(tr("A salvage counts {share}% of the burnt trees' volume.", share=share))
        if damaged := [cut for cut in self.cuts if cut.leaves_stand]:
            message = tr(
                "In {units}, the salvage takes only the damaged trees, and counts {share}% of "
                "their volume.",
                units=_codes(damaged),
                share=short_number(100 * recovered),
            )
            notes.append(message)
        doubts = dict.fromkeys(cut.note for cut in self.cuts if cut.note)
        notes += (f"{_codes([c for c in self.cuts if c.note == each])}: {each}" for each in doubts)
        if self.unsold:
            units = _codes(self.unsold)
            notes.append(tr("Also cut this year, with no timber to sell: {units}.", units=units))
        return [*filter(None, notes)]

    def _caution(self, plan: Plan) -> str:
        known = [cut.cautious_m3 for cut in self.cuts if cut.cautious_m3 is not None]
        if not known:
            return ""
        total = cautious_total(plan, math.fsum(known))
        if len(known) == len(self.cuts):
            if abs(math.fsum(known) - self.volume_m3) < 1:
                return tr(
                    "The cautious figure allows for slower growth, which changes nothing here."
                )
            return tr("Growth is uncertain. The same cuts give {total}.", total=total)
        planned = math.fsum(cut.volume_m3 for cut in self.cuts if cut.cautious_m3 is not None)
        return tr(
            "Of this sale, {volume} m³ have a cautious figure: {total}.",
            volume=number(planned),
            total=total,
        )


def sale_sheets(plan: Plan, owner: str | None = None, year: int | None = None) -> list[SaleSheet]:
    """Return each owner's sale of each year, or only this owner's, or only this year's.

    A pre-commercial thinning is no sale. Raises InputError for an owner or a year not in the plan.
    """
    if owner is not None and owner not in plan.owners:
        message = tr(
            "“{owner}” owns no unit in this plan. Choose one of: {owners}.",
            owner=owner,
            owners=listing(plan.owners, most=12),
        )
        raise InputError(message)
    years = plan.scenario.calendar
    if year is not None and year not in years:
        message = tr(
            "The plan has no year {year}. Choose one from {first} to {last}.",
            year=year,
            first=years[0],
            last=years[-1],
        )
        raise InputError(message)
    sheets, kinds = [], list(Action)
    for sale in sales(plan):
        if owner in (None, sale.owner) and year in (None, sale.year) and sale.volume_m3() > 0:
            cuts = sorted(sale.cuts, key=lambda c: (kinds.index(c.action), natural_order(c.unit)))
            sold = tuple(cut for cut in cuts if cut.volume_m3 > 0)
            unsold = tuple(cut for cut in cuts if not cut.volume_m3)
            sheets.append(SaleSheet(sale.owner, sale.year, sold, unsold))
    return sheets


def no_sale_text() -> str:
    return tr("The plan sells no timber for that owner and year. Choose another owner or year.")


def sale_heading() -> list[Cell]:
    return [
        tr("Unit"),
        tr("Species"),
        tr("Cut"),
        tr("Area (ha)"),
        tr("Age (years)"),
        tr("Stems cut per ha"),
        tr("Stems cut"),
        tr("Mean diameter (cm)"),
        tr("Volume (m³)"),
        tr("Cautious (m³)"),
    ]


def sale_line(cut: Cut) -> list[Cell]:
    return [
        cut.unit,
        cut.species or _DASH,
        cut.label,
        Figure(cut.area_ha, 2),
        Figure(cut.age),
        Figure(cut.stems_ha),
        Figure(cut.stems),
        Figure(cut.diameter_cm, 1),
        Figure(cut.volume_m3),
        Figure(cut.cautious_m3),
    ]


def _sums(cuts: Sequence[Cut]) -> list[Cell]:
    """One diameter would say nothing of several species, or of thinned and felled trees."""
    stems, diameter = _sum([cut.stems for cut in cuts]), None
    if stems:
        squares = math.fsum((cut.stems or 0) * (cut.diameter_cm or 0) ** 2 for cut in cuts)
        diameter = math.sqrt(squares / stems)
    are_alike = len({(cut.action, cut.species) for cut in cuts}) == 1
    return [
        Figure(_hectares(cuts), 2),
        "",
        "",
        Figure(stems),
        Figure(diameter, 1) if are_alike else "",
        Figure(_sum([cut.volume_m3 for cut in cuts])),
        Figure(_sum([cut.cautious_m3 for cut in cuts])),
    ]


def _hectares(cuts: Sequence[Cut]) -> float:
    """A unit counts once, also where it is both salvaged and cut."""
    return math.fsum({cut.unit: cut.area_ha for cut in cuts}.values())


def _sum(figures: Sequence[float | None]) -> float | None:
    """Unknown if any part is."""
    return None if None in figures else math.fsum(filter(None, figures))


def _codes(cuts: Sequence[Cut]) -> str:
    return listing([cut.unit for cut in cuts], most=12)
