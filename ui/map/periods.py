"""A long plan's map shows one period at a time, by the ticks in the legend of its cuts."""

from __future__ import annotations

import re

from qgis.core import QgsRuleBasedRenderer, QgsVectorLayer

from ..widgets.palette import year_groups

_YEARS = re.compile(r"\d{4}(\D\d{4})?")


def periods(years: range) -> list[range]:
    """A plan that has a colour for each year has no periods."""
    runs = year_groups(years)
    return runs if len(runs) < len(years) else []


def period_ticks(cuts: QgsVectorLayer) -> dict[str, bool]:
    """Whether each period that has cuts is shown, by a name such as `2027–2031`."""
    ticks = {rule.ruleKey(): rule.active() for rule in _year_rules(cuts.renderer())}
    return {} if all(key.isdigit() for key in ticks) else ticks


def show_period(cuts: QgsVectorLayer, period: str | None) -> None:
    """With None, all the years show."""
    renderer = cuts.renderer().clone()
    for rule in _year_rules(renderer):
        rule.setActive(period in (None, rule.ruleKey()))
    cuts.setRenderer(renderer)
    cuts.triggerRepaint()


def keep_period(cuts: QgsVectorLayer, before: dict[str, bool]) -> None:
    """After a solve, show what the last plan showed, or else the first period."""
    now = period_ticks(cuts)
    if now and not (len(before) > 1 and all(before.values())):
        show_period(cuts, next((key for key in now if before.get(key)), next(iter(now))))
    elif before:
        show_period(cuts, None)


def _year_rules(renderer: object) -> list[QgsRuleBasedRenderer.Rule]:
    if not isinstance(renderer, QgsRuleBasedRenderer):
        return []
    return [rule for rule in renderer.rootRule().children() if _YEARS.fullmatch(rule.ruleKey())]
