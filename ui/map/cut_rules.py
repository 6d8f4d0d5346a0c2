"""The legend of the cuts: a rule for each year and, under it, one for each kind of cut."""

from __future__ import annotations

from collections import defaultdict

from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsRuleBasedRenderer,
)

from ...domain.plan import Cut, Plan
from ...domain.prescription import Action
from ...domain.text import number, tr
from .palette import year_colours
from .symbols import cut_symbol, stacked

# The codes of the units that share a strip: (which strip from the west, of how many).
_Strips = dict[tuple[int, int], list[str]]

# An atlas of ours sets this variable to "owner" or "year", and its pages show only their own cuts.
PAGE_VARIABLE = "harvest_page"
_ON_THIS_PAGE = (
    f"(@{PAGE_VARIABLE} IS NULL OR @atlas_pagename = "
    f"""if(@{PAGE_VARIABLE} = 'owner', "owner", to_string("year")))"""
)
_WHOLE_ON_A_YEARS_PAGE = f"CASE WHEN @{PAGE_VARIABLE} = 'year' THEN $geometry"


def cuts_renderer(plan: Plan) -> QgsRuleBasedRenderer:
    """Rule keys, such as `2028` and `2028/thinning`, are the same from one solve to the next."""
    colours = year_colours(plan.scenario.calendar)
    volumes = plan.volumes("year", "action")
    strips = _strips(plan)
    root = QgsRuleBasedRenderer.Rule(None)
    for (year,), total in sorted(plan.volumes("year").items()):
        label = tr("{year}: {volume} m³", year=year, volume=number(total))
        year_rule = _rule(str(year), None, f'"year" = {year} AND {_ON_THIS_PAGE}', label)
        for action in (action for action in Action if (year, action) in volumes):
            symbol = _in_strips(cut_symbol(action, colours[year]), strips.get((year, action)))
            volume = number(volumes[year, action])
            label = tr("{action}: {volume} m³", action=action.label, volume=volume)
            condition = f"\"action\" = '{action.value}'"
            year_rule.appendChild(_rule(f"{year}/{action.value}", symbol, condition, label))
        root.appendChild(year_rule)
    return QgsRuleBasedRenderer(root)


def _rule(
    key: str, symbol: QgsFillSymbol | None, condition: str, label: str
) -> QgsRuleBasedRenderer.Rule:
    rule = QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label)
    rule.setRuleKey(key)
    return rule


def _strips(plan: Plan) -> dict[tuple[int, Action], _Strips]:
    """Give each cut of a unit that has several a strip of its own, so that none hides another."""
    by_unit: dict[str, list[Cut]] = defaultdict(list)
    for cut in plan.cuts:
        by_unit[cut.unit].append(cut)
    strips: dict[tuple[int, Action], _Strips] = defaultdict(lambda: defaultdict(list))
    for cuts in (cuts for cuts in by_unit.values() if len(cuts) > 1):
        for index, cut in enumerate(sorted(cuts, key=lambda cut: cut.year)):
            strips[cut.year, cut.action][index, len(cuts)].append(cut.unit)
    return strips


def with_strips_of(model: QgsFillSymbol, symbol: QgsFillSymbol) -> QgsFillSymbol:
    """Return a copy of `symbol` that is drawn in the same strips as `model`."""
    plain = without_strips(symbol).clone()
    if _generator(model) is None:
        return plain
    result = model.clone()
    result.symbolLayer(0).setSubSymbol(plain)
    return result


def without_strips(symbol: QgsFillSymbol) -> QgsFillSymbol:
    generator = _generator(symbol)
    return symbol if generator is None else generator.subSymbol()


def _generator(symbol: QgsFillSymbol) -> QgsGeometryGeneratorSymbolLayer | None:
    first = symbol.symbolLayer(0) if symbol.symbolLayerCount() == 1 else None
    if not isinstance(first, QgsGeometryGeneratorSymbolLayer):
        return None
    return first if first.geometryExpression().startswith(_WHOLE_ON_A_YEARS_PAGE) else None


def _in_strips(symbol: QgsFillSymbol, strips: _Strips | None) -> QgsFillSymbol:
    if not strips:
        return symbol
    cases = " ".join(
        f'WHEN "unit" IN ({", ".join(map(QgsExpression.quotedString, units))}) '
        f"THEN {_strip_shape(*strip)}"
        for strip, units in strips.items()
    )
    shape = f"{_WHOLE_ON_A_YEARS_PAGE} {cases} ELSE $geometry END"
    generator = QgsGeometryGeneratorSymbolLayer.create(
        {"SymbolType": "Fill", "geometryModifier": shape}
    )
    generator.setSubSymbol(symbol)
    return stacked([generator])


def _strip_shape(index: int, count: int) -> str:
    def corner(edge: int, y: str) -> str:
        x = f"x_min($geometry) + bounds_width($geometry) * {edge} / {count}"
        return f"make_point({x}, {y}($geometry))"

    diagonal = f"make_line({corner(index, 'y_min')}, {corner(index + 1, 'y_max')})"
    return f"intersection($geometry, bounds({diagonal}))"
