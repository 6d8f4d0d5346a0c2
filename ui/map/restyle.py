"""Brings a layer's name and legend up to date with a new plan, and keeps the user's styling.

Each layer notes what it was given. Whatever differs from that note is the user's.
"""

from __future__ import annotations

import json
import re
from functools import cache
from typing import Any

from qgis.core import (
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsReadWriteContext,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...domain.protocol.columns import Column
from .cut_rules import stock_symbols, with_strips_of, without_strips

_DEFAULTS = "harvest_planner/defaults"
_RESTING = "harvest_planner/resting_rules"
_VOLUME = re.compile(r"\d+(?:[.,\s]\d{3})*\s?m³")


def note_defaults(layer: QgsVectorLayer) -> None:
    rules = {
        key: {"label": rule.label(), "colours": _colours(rule.symbol())}
        for key, rule in _rules(layer.renderer()).items()
    }
    note = {"name": layer.name(), "aliases": layer.attributeAliases(), "rules": rules}
    layer.setCustomProperty(_DEFAULTS, json.dumps({"format_version": 1, **note}))


def bring_up_to_date(layer: QgsVectorLayer, fresh: QgsVectorLayer) -> None:
    """`fresh` is the same table as it looks with no change by the user."""
    given = _defaults(layer)
    layer.setName(_text(layer.name(), given.get("name"), fresh.name()))
    _update_fields(layer, fresh, given.get("aliases", {}))
    if not layer.isSpatial():
        pass
    elif layer.renderer() is None or not given:
        layer.setRenderer(fresh.renderer().clone())
    elif all(isinstance(each.renderer(), QgsRuleBasedRenderer) for each in (layer, fresh)):
        _update_legend(layer, fresh.renderer(), given["rules"])
    layer.setCustomProperty(_DEFAULTS, fresh.customProperty(_DEFAULTS))


def _defaults(layer: QgsVectorLayer) -> dict[str, Any]:
    return json.loads(layer.customProperty(_DEFAULTS, "") or "{}")


def _text(shown: str, given: str | None, new: str) -> str:
    """The user's own words stay, but a volume that we wrote among them does not go stale."""
    if given is None or shown == given:
        return new
    before, after = _VOLUME.search(given), _VOLUME.search(new)
    if before is None:
        return shown
    volume = after[0] if after else "0 m³"
    return _VOLUME.sub(lambda found: volume if found[0] == before[0] else found[0], shown)


def _update_fields(layer: QgsVectorLayer, fresh: QgsVectorLayer, given: dict[str, str]) -> None:
    for field in fresh.fields():
        index = layer.fields().indexOf(field.name())
        if layer.attributeAlias(index) == given.get(field.name(), "") != field.alias():
            layer.setFieldAlias(index, field.alias())
        if field.name() == Column.YEAR:
            layer.setEditorWidgetSetup(index, field.editorWidgetSetup())


def _update_legend(layer: QgsVectorLayer, fresh: QgsRuleBasedRenderer, given: dict) -> None:
    renderer = layer.renderer().clone()
    shown, wanted = _rules(renderer), _rules(fresh)
    if given and not given.keys() & shown.keys():
        return  # the rules are all the user's
    resting = _resting_rules(layer)
    for key, model in wanted.items():
        if key in shown:
            _update_rule(shown[key], model, given.get(key, {}))
        elif key not in given:
            parent = shown.get(model.parent().ruleKey(), renderer.rootRule())
            shown[key] = _add_rule(parent, model, _rules(resting).get(key))
    # A kind of cut sorts after its year, and must leave before it.
    for key in sorted((given.keys() & shown.keys()) - wanted.keys(), reverse=True):
        _lay_to_rest(shown[key], resting)
    document = QDomDocument()
    document.appendChild(resting.save(document, QgsReadWriteContext()))
    layer.setCustomProperty(_RESTING, document.toString(-1))
    if fresh.orderByEnabled() and not renderer.orderByEnabled():
        renderer.setOrderBy(fresh.orderBy())
        renderer.setOrderByEnabled(True)
    layer.setRenderer(renderer)


def _update_rule(
    rule: QgsRuleBasedRenderer.Rule, model: QgsRuleBasedRenderer.Rule, given: dict[str, Any]
) -> None:
    rule.setLabel(_text(rule.label(), given.get("label"), model.label()))
    if rule.symbol() is not None and model.symbol() is not None:
        rule.setSymbol(_kept_symbol(rule.symbol(), model.symbol(), given.get("colours")))


def _kept_symbol(
    shown: QgsFillSymbol, model: QgsFillSymbol, given: list[str] | None = None
) -> QgsFillSymbol:
    """Our colours shift when the plan's years do, so an old one may now be another year's."""
    colours = _colours(shown)
    is_ours = colours == given or colours in _stock_colours()
    return with_strips_of(model, model if is_ours and colours != _colours(model) else shown)


@cache
def _stock_colours() -> list[list[str]]:
    return [_colours(symbol) for symbol in stock_symbols()]


def _add_rule(
    parent: QgsRuleBasedRenderer.Rule,
    model: QgsRuleBasedRenderer.Rule,
    earlier: QgsRuleBasedRenderer.Rule | None,
) -> QgsRuleBasedRenderer.Rule:
    """A rule that an earlier plan had comes back as the user left it, in today's stock colour."""
    rule = _bare_copy(model)
    if earlier is not None:
        rule.setActive(earlier.active())
        if earlier.symbol() is not None and model.symbol() is not None:
            rule.setSymbol(_kept_symbol(earlier.symbol(), model.symbol()))
    order = [each.ruleKey() for each in model.parent().children()]
    later = order[order.index(model.ruleKey()) + 1 :]
    siblings = parent.children()
    places = (index for index, each in enumerate(siblings) if each.ruleKey() in later)
    parent.insertChild(next(places, len(siblings)), rule)
    return rule


def _lay_to_rest(rule: QgsRuleBasedRenderer.Rule, resting: QgsRuleBasedRenderer) -> None:
    earlier = _rules(resting).get(rule.ruleKey())
    if earlier is not None:
        resting.rootRule().removeChild(earlier)
    resting.rootRule().appendChild(_bare_copy(rule))
    rule.parent().removeChild(rule)


def _resting_rules(layer: QgsVectorLayer) -> QgsRuleBasedRenderer:
    """The rules of years and kinds that the plan no longer has."""
    document = QDomDocument()
    document.setContent(layer.customProperty(_RESTING, ""))
    stored = QgsFeatureRenderer.load(document.documentElement(), QgsReadWriteContext())
    return (
        stored
        if isinstance(stored, QgsRuleBasedRenderer)
        else QgsRuleBasedRenderer(QgsRuleBasedRenderer.Rule(None))
    )


def _bare_copy(rule: QgsRuleBasedRenderer.Rule) -> QgsRuleBasedRenderer.Rule:
    symbol = rule.symbol().clone() if rule.symbol() is not None else None
    copy = QgsRuleBasedRenderer.Rule(symbol, 0, 0, rule.filterExpression(), rule.label())
    copy.setRuleKey(rule.ruleKey())
    copy.setActive(rule.active())
    return copy


def _rules(renderer: QgsFeatureRenderer) -> dict[str, QgsRuleBasedRenderer.Rule]:
    if not isinstance(renderer, QgsRuleBasedRenderer):
        return {}
    return {rule.ruleKey(): rule for rule in renderer.rootRule().descendants()}


def _colours(symbol: QgsFillSymbol | None) -> list[str]:
    if symbol is None:
        return []
    return [layer.color().name() for layer in without_strips(symbol).symbolLayers()]
