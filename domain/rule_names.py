"""What the user calls each rule. The keys are the `rule` of a Breach."""

from __future__ import annotations

from functools import cache

from .language import language
from .text import tr


def rule_label(rule: str) -> str:
    return _labels(language().code)[rule]


@cache
def _labels(_language: str) -> dict[str, str]:
    return {
        "ages": tr("Ages for cutting"),
        "density": tr("Density for thinning"),
        "interval": tr("Time between cuts"),
        "salvage": tr("Salvage"),
        "lock": tr("Lock"),
        "due": tr("Treating dense stands in time"),
        "min_sale": tr("Minimum sale"),
        "income": tr("Regular income"),
        "max_change": tr("Largest yearly change"),
        "min_flow": tr("Least cut in a year"),
        "max_flow": tr("Most cut in a year"),
        "non_declining": tr("The yearly cut never falls"),
        "ending_stock": tr("Timber left at the end"),
        "ending_carbon": tr("Carbon left at the end"),
        "even_flow": tr("Even flow"),
        "max_change_share": tr("Largest yearly change, as a share"),
        "allowable_cut": tr("Allowable cut"),
        "operable": tr("Operable"),
        "max_opening": tr("Size of clear-cuts"),
        "ending_age": tr("Lowest mean age at the end"),
    }
