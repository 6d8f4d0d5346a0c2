"""What a change to the register costs: the best plan before it, less the best plan after it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ...domain.errors import PlannerError
from ...domain.findings import Finding, Severity
from ...domain.plans.plan import Plan, Status
from ...domain.records.revision import Effect, Revision
from ...domain.summaries.verdict import gap_percent
from ...domain.system.file_access import scratch_folder
from ...domain.text import tr
from ..planning import pipeline
from .register_book import RegisterBook

_MOST_SECONDS = 20  # for each of the two plans

_LEAST_GAP = 1e-4  # that is worth a figure in a sentence


def with_losses(book: RegisterBook, revision: Revision) -> Revision:
    """Return the revision with what each owner's best plan loses by it.

    Every owner is listed whose plan changes, since the rules tie the owners together.
    """
    if not revision.effects:
        return revision
    scenario = replace(
        book.scenario, show_income=True, time_limit=min(book.scenario.time_limit, _MOST_SECONDS)
    )
    try:
        with scratch_folder() as folder:
            units, first = Path(folder, "units.gpkg"), Path(folder, "plan.gpkg")
            book.write(revision, units)
            before = pipeline.solve(book.source, scenario, first)
            after = pipeline.solve(book.as_written(revision, units), scenario, previous=first)
    except PlannerError as error:
        notes = [tr("What the plan loses is not known. {why}", why=error.message)]
    else:
        touched = {each.owner: each for each in revision.effects}
        sold, still_sold = before.volumes("owner"), after.volumes("owner")
        effects = (
            touched.get(owner, Effect(owner, 0, 0))._replace(
                lost_m3=sold.get((owner,), 0) - still_sold.get((owner,), 0),
                lost_euros=_earned(before, owner) - _earned(after, owner),
            )
            for owner in sorted({*before.owners, *touched})
        )
        shown = tuple(each for each in effects if each.area_ha or round(each.lost_m3 or 0))
        revision, notes = replace(revision, effects=shown), _caveats(before, after)
    return replace(
        revision, findings=(*revision.findings, *(Finding(Severity.NOTE, n) for n in notes))
    )


def _caveats(before: Plan, after: Plan) -> list[str]:
    name = before.scenario.name
    if any(plan.untried or plan.may_have_plan for plan in (before, after)):
        notes = [tr("The losses compare two plans of “{name}”, not both proven.", name=name)]
    else:
        notes = [
            tr(
                "The losses compare two plans of “{name}”, each within {gap}% of the best "
                "possible.",
                name=name,
                gap=gap_percent(max(before.gap, after.gap, _LEAST_GAP)),
            )
        ]
    if Status.CLOSEST in (before.status, after.status):
        notes.append(tr("At least one of the two breaks a rule, and is only the closest plan."))
    if before.has_example_prices:
        notes.append(tr("The incomes come from example prices."))
    return notes


def _earned(plan: Plan, owner: str) -> float:
    return sum(cut.income or 0 for cut in plan.cuts if cut.owner == owner)
