"""How far a plan's volumes can be trusted, in words. `verdict` tells of the search's proof."""

from __future__ import annotations

from ..plans.plan import Plan
from ..species.growth_models import growth_models
from ..text import listing, number, short_number, tr


def cautious_total(plan: Plan, volume: float | None = None) -> str:
    """Put a total with cautious growth in words.

    For instance “307,000 m³ if the stands grow as on the Spanish plots”.
    """
    cautious = plan.cautious
    if cautious is None:
        return ""
    figure = number(cautious.total_m3 if volume is None else volume)
    if cautious.is_own:
        return tr("{volume} m³ if the stands grow at the cautious rate", volume=figure)
    return tr("{volume} m³ if the stands grow as on the Spanish plots", volume=figure)


def caution(plan: Plan) -> str:
    """The growth that the plan assumes, the cautious total, and what would then fail."""
    return " ".join(filter(None, [growth_text(plan), _total(plan), failures_text(plan)]))


def growth_text(plan: Plan) -> str:
    factors = {name: factor for name, factor in plan.growth_factors.items() if factor != 1}
    return tr("Growth factors used: {factors}.", factors=factors_text(factors)) if factors else ""


def factors_text(factors: dict[str, float]) -> str:
    models = growth_models()
    return "; ".join(f"{models[name].label} {short_number(f, 2)}" for name, f in factors.items())


def failures_text(plan: Plan, spelt_out: int = 2) -> str:
    """Say which rules would fail with cautious growth.

    Only so many are `spelt_out`. The workbook lists them all.
    """
    known = {(each.rule, each.owner, each.year) for each in plan.broken}
    every = plan.cautious.broken if plan.cautious else ()
    new = [each for each in every if (each.rule, each.owner, each.year) not in known]
    early = sum(each.rule == "density" for each in new)
    others = [each.message for each in new if each.rule != "density"]
    sentences = others[:spelt_out]
    if len(others) > spelt_out:
        sentences.append(tr("Other failures: {count}.", count=number(len(others) - spelt_out)))
    if early:
        sentences.append(tr("Thinnings that come too soon: {count}.", count=number(early)))
    return (
        tr("Some rules would then fail. {failures}", failures=" ".join(sentences))
        if sentences
        else ""
    )


def _total(plan: Plan) -> str:
    cautious, models = plan.cautious, growth_models()
    unchecked = [m for m in plan.growth_factors if not (cautious and m in cautious.factors)]
    sentences = []
    if cautious and abs(cautious.total_m3 - plan.total_m3) >= 1:
        total = cautious_total(plan)
        if cautious.is_own:
            total += f" ({factors_text(cautious.factors)})"
        if cautious.npv is not None:
            total = tr(
                "{volume}, net present value {value} €", volume=total, value=number(cautious.npv)
            )
        sentences.append(tr("Growth is uncertain. The same cuts give {total}.", total=total))
    if unchecked:
        sentences.append(
            tr(
                "No cautious figure is known for {models}. Calibrate growth to get one.",
                models=listing([f"“{models[name].label}”" for name in unchecked], most=len(models)),
            )
        )
    return " ".join(sentences)
