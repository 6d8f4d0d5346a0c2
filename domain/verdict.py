"""How good a plan is proven to be, in words."""

from __future__ import annotations

import math

from .plan import Plan, Status
from .text import short_number, tr


def verdict(plan: Plan) -> str:
    if plan.status is Status.FEASIBLE:
        return tr(
            "The search stopped early. This plan keeps every rule and is within {gap}% of the "
            "best possible; a longer search may find a better one.",
            gap=gap_percent(plan.gap),
        )
    if plan.gap == 0:
        return tr("This plan keeps every rule and is proven the best possible.")
    return tr(
        "This plan keeps every rule and is proven within {gap}% of the best possible.",
        gap=gap_percent(plan.gap),
    )


def gap_percent(share: float) -> str:
    """Round up, so that a plan never looks nearer to the best than is proven."""
    return short_number(math.ceil(round(share * 10_000, 9)) / 100)
