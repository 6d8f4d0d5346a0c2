"""The allowable cut in words, and the warning for a short plan that cuts far more."""

from __future__ import annotations

from ..figures import Figure, Rows
from ..plans.allowable import AllowableCut
from ..plans.plan import Plan, Supply
from ..scenarios.settings import settings
from ..text import listing, number, tr

_FAR_ABOVE = 1.5  # times the allowable cut
# Land with no allowable cut is overcut by a plan that takes so much of its timber, and leaves less.
_MUCH_TAKEN, _LITTLE_LEFT = 1 / 3, 0.8


def cut_text(cut: AllowableCut) -> str:
    if cut.forest_m3 is None:
        return tr(
            "No even cut over {years} years keeps the rules and the standing timber, so this "
            "forest has no allowable cut.",
            years=cut.years,
        )
    return tr("Allowable cut: {cut} m³ a year.", cut=number(cut.forest_m3))


def cut_table(cut: AllowableCut) -> Rows:
    """A row for each owner's own land. A forest with one owner gives only the heading."""
    lands = cut.by_owner.items() if len(cut.by_owner) > 1 else ()
    heading: Rows = [[tr("Owner"), tr("Allowable cut (m³ a year)")]]
    return heading + [[owner, Figure(m3)] for owner, m3 in lands]


def cut_notes(cut: AllowableCut) -> list[str]:
    """What the figures mean."""
    notes = []
    if cut.forest_m3 is not None:
        notes.append(
            tr(
                "That much can be cut every year for {years} years, salvage aside, and as much "
                "timber then stands as now.",
                years=cut.years,
            )
        )
    if len(cut.by_owner) > 1:
        notes.append(
            tr("Each owner's figure is for its own land alone, so their sum may be a little less.")
        )
        if without := [owner for owner, m3 in cut.by_owner.items() if m3 is None]:
            notes.append(
                tr("No even cut keeps the rules on the land of: {owners}.", owners=listing(without))
            )
    return notes


def forest_allowance(plan: Plan) -> float | None:
    """The forest's allowable cut, if this plan cuts far more."""
    return plan.sustainable.forest_m3 if plan.sustainable and _overcut(plan, None) else None


def overcut_text(plan: Plan) -> str:
    """The warning and its way out: for the forest, or else for the owners."""
    return f"{_overcut(plan, None) or _owners_text(plan)} {_way_out(plan)}".strip()


def overcut_details(plan: Plan) -> str:
    """What is left to say of the owners, after a warning for the whole forest."""
    return _owners_text(plan) if _overcut(plan, None) else ""


def overcut_fact(plan: Plan) -> str:
    """One sentence: on the forest, or else on the owner that overcuts the most."""
    return _overcut(plan, None) or next(iter(_overcut_owners(plan).values()), "")


def brief_overcut_text(plan: Plan, owner: str | None = None) -> str:
    """The warning for a printed page, which may be about one owner's land."""
    if owner is None or len(plan.supply_by_owner) == 1:
        return f"{overcut_fact(plan)} {_way_out(plan)}".strip()
    fact = _overcut(plan, owner)
    return f"{fact} {_owners_way_out()}" if fact else ""


def _overcut(plan: Plan, owner: str | None) -> str:
    """The sentence on an owner's land, or on the forest, if it is overcut."""
    supply = plan.supply if owner is None else plan.supply_by_owner.get(owner)
    if supply is None or plan.scenario.is_long:
        return ""
    cut = plan.sustainable
    allowed = None if cut is None else cut.forest_m3 if owner is None else cut.by_owner.get(owner)
    if cut is None or allowed is None:
        return _large_share(supply, plan.scenario.years, owner)
    if supply.mean_m3 <= _FAR_ABOVE * allowed + 1:
        return ""
    facts = {"mean": number(supply.mean_m3), "cut": number(allowed), "years": cut.years}
    if owner is None:
        return tr(
            "This plan cuts {mean} m³ a year, salvage aside, but the forest can keep up only "
            "{cut} m³ a year for {years} years.",
            **facts,
        )
    return tr(
        "{owner} cuts {mean} m³ a year, but its land can keep up only {cut} m³ a year.",
        owner=owner,
        mean=facts["mean"],
        cut=facts["cut"],
    )


def _large_share(supply: Supply, years: int, owner: str | None) -> str:
    taken, start = supply.mean_m3 * years, supply.starting_m3
    if taken <= _MUCH_TAKEN * start or supply.ending_m3 >= _LITTLE_LEFT * start:
        return ""
    if owner is None:
        return tr(
            "This plan cuts {taken} m³, salvage aside, where {start} m³ stand now. The forest "
            "cannot keep that up.",
            taken=number(taken),
            start=number(start),
        )
    return tr(
        "{owner} cuts {taken} m³ where {start} m³ stand now. Its land cannot keep that up.",
        owner=owner,
        taken=number(taken),
        start=number(start),
    )


def _overcut_owners(plan: Plan) -> dict[str, str]:
    """Each one's sentence. Those that lose the most timber come first."""
    lands = plan.supply_by_owner if len(plan.supply_by_owner) > 1 else {}
    owners = sorted(lands, key=lambda owner: lands[owner].ending_m3 - lands[owner].starting_m3)
    return {owner: text for owner in owners if (text := _overcut(plan, owner))}


def _owners_text(plan: Plan) -> str:
    """Only one owner's figures are given, so that the warning stays short."""
    owners = _overcut_owners(plan)
    first, others = [*owners.values()][:1], [*owners][1:]
    if others:
        first.append(tr("Others that cut too much: {owners}.", owners=listing(others, most=3)))
    return " ".join(first)


def _way_out(plan: Plan) -> str:
    if forest_allowance(plan) is not None:
        rule = settings()["allowable_cut"].label
        return tr("To keep to that, give the forest's figure as the rule “{rule}”.", rule=rule)
    if _overcut(plan, None):
        return tr("To cut less, set the rule “{rule}”.", rule=settings()["max_flow"].label)
    return _owners_way_out() if _overcut_owners(plan) else ""


def _owners_way_out() -> str:
    return tr(
        "To cut less there, give the owner its own rule “{rule}”.",
        rule=settings()["max_flow"].label,
    )
