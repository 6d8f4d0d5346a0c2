"""A plan in a few lines of text."""

from __future__ import annotations

import pandas as pd

from ..domain.plan import Plan, Status
from ..domain.prescription import Action
from ..domain.text import number, tr


def summary(plan: Plan) -> str:
    """Return the total, how far it is proven, and the volume by year and kind of cut."""
    facts = {"name": plan.scenario.name, "total": number(plan.total_m3)}
    gap = number(100 * plan.gap, 2)
    if plan.status is Status.OPTIMAL:
        headline = tr("{name}: {total} m³, proven within {gap}% of the best.", gap=gap, **facts)
    else:
        headline = tr(
            "{name}: {total} m³. The search ended early; a plan may be up to {gap}% better.",
            gap=gap,
            **facts,
        )
    volumes = plan.volumes("year", "action")
    years = plan.scenario.calendar
    table = pd.DataFrame(
        {action.label: [volumes.get((year, action), 0.0) for year in years] for action in Action},
        index=years,
    )
    table[tr("Total")] = table.sum(axis="columns")
    table.loc[tr("Total")] = table.sum()
    return f"{headline}\n\n{table.to_string(float_format=number)}"
