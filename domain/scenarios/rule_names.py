"""What the user calls each rule. The keys are the `rule` of a Breach."""

from __future__ import annotations

from functools import cache

from ..language import language
from ..text import tr
from .settings import declared


def rule_label(rule: str) -> str:
    """A rule that is named after its setting needs no line here."""
    return _labels(language().code).get(rule) or declared()[rule].label


@cache
def _labels(_language: str) -> dict[str, str]:
    return {
        "ages": tr("Ages for cutting"),
        "density": tr("Density for thinning"),
        "interval": tr("Time between cuts"),
        "salvage": tr("Salvage"),
        "lock": tr("Lock"),
        "due": tr("Treating dense stands in time"),
        "income": tr("Regular income"),
        "max_change": tr("Largest yearly change"),
        "ending_stock": tr("Timber left at the end"),
        "ending_carbon": tr("Carbon left at the end"),
        "even_flow": tr("Even flow"),
        "operable": tr("Operable"),
        "max_opening": tr("Size of clear-cuts"),
        "ending_age": tr("Lowest mean age at the end"),
    }
