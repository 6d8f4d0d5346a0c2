"""Legends of rules. Cuts have one for each year or run of years, and under it each kind."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from qgis.core import (
    QgsExpression,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsRuleBasedRenderer,
)
from qgis.PyQt.QtGui import QColor

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.text import number, tr, year_span
from ...domain.treatments.prescription import DAMAGED, Action, kind_labels
from ..widgets.palette import CATEGORIES, year_colours, year_groups
from .periods import periods
from .symbols import alarm_symbol, cut_symbol, opening_symbol, plain_symbol, stacked

# The codes of the units that share a strip: (which strip from the west, of how many).
_Strips = dict[tuple[int, int], list[str]]

# An atlas of ours sets this variable to "owner" or "year", and its pages show only their own cuts.
PAGE_VARIABLE = "harvest_page"
_ON_THIS_PAGE = (
    f"(@{PAGE_VARIABLE} IS NULL OR @atlas_pagename = "
    f"""if(@{PAGE_VARIABLE} = 'owner', "{Column.OWNER}", to_string("{Column.YEAR}")))"""
)
_WHOLE_ON_A_YEARS_PAGE = f"CASE WHEN @{PAGE_VARIABLE} = 'year' THEN $geometry"


def cuts_renderer(plan: Plan) -> QgsRuleBasedRenderer:
    """Rule keys, such as `2028` and `2028/thinning`, are the same from one solve to the next."""
    years = plan.scenario.calendar
    colours, runs = year_colours(years), {year: run for run in year_groups(years) for year in run}
    volumes: dict[range, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for (year, kind), m3 in sorted(plan.volumes("year", "kind").items()):
        volumes[runs[year]][kind] += m3
    strips, conditions = _strips(plan, runs), kind_conditions(plan)
    root = QgsRuleBasedRenderer.Rule(None)
    for run, kinds in volumes.items():
        key, total = year_span(run), number(sum(kinds.values()))
        label = tr("{year}: {volume} m³", year=key, volume=total)
        year_rule = _rule(key, None, f"{_in_years(run)} AND {_ON_THIS_PAGE}", label)
        for kind, name in (each for each in kind_labels().items() if each[0] in kinds):
            symbol = _in_strips(cut_symbol(kind, colours[run[0]]), strips.get((run, kind)))
            label = tr("{action}: {volume} m³", action=name, volume=number(kinds[kind]))
            year_rule.appendChild(_rule(f"{key}/{kind}", symbol, conditions[kind], label))
        root.appendChild(year_rule)
    renderer = QgsRuleBasedRenderer(root)
    if periods(years):  # where several periods show, a unit's first cut lies on top
        latest_first = QgsFeatureRequest.OrderByClause(f'"{Column.YEAR}"', False)
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([latest_first]))
        renderer.setOrderByEnabled(True)
    return renderer


def kind_conditions(plan: Plan) -> dict[str, str]:
    """By kind of cut, the expression that picks it from the plan's table of cuts."""
    found = {action.value: f"\"{Column.ACTION}\" = '{action.value}'" for action in Action}
    if any(cut.leaves_stand for cut in plan.cuts):
        found[Action.SALVAGE.value] += f' AND "{Column.LEAVES_STAND}" = 0'
        found[DAMAGED] = f'"{Column.LEAVES_STAND}" = 1'
    return found


def stock_symbols() -> list[QgsFillSymbol]:
    """Every symbol that some plan gives to a year or to one of its first species."""
    colours = {c.name(): c for n in range(1, 8) for c in year_colours(range(n)).values()}
    cuts = [cut_symbol(kind, colour) for kind in kind_labels() for colour in colours.values()]
    return [*cuts, *(plain_symbol(QColor(colour)) for colour in CATEGORIES)]


def openings_renderer(plan: Plan) -> QgsRuleBasedRenderer:
    """Openings last for years and overlap, so only the year of the largest is switched on."""
    largest = max(plan.openings, key=lambda each: each.area_ha)
    sizes: dict[int, float] = {}
    for opening in plan.openings:
        sizes[opening.year] = max(sizes.get(opening.year, 0), opening.area_ha)
    root = QgsRuleBasedRenderer.Rule(None)
    for year, area in sorted(sizes.items()):
        label = tr("{year}: up to {area} ha", year=year, area=number(area, 1))
        rule = _rule(str(year), opening_symbol(), f'"{Column.YEAR}" = {year}', label)
        rule.setActive(year == largest.year)
        root.appendChild(rule)
    return QgsRuleBasedRenderer(root)


def species_renderer(plan: Plan) -> QgsRuleBasedRenderer:
    """The colours are those of the chart by species."""
    root, volumes = QgsRuleBasedRenderer.Rule(None), plan.volumes("species")
    for index, name in enumerate(plan.species):
        colour = QColor(CATEGORIES[index % len(CATEGORIES)]).darker(
            100 + 60 * (index // len(CATEGORIES))
        )
        condition = f'"{Column.SPECIES}" = {QgsExpression.quotedString(name)}'
        label = tr("{action}: {volume} m³", action=name, volume=number(volumes[name,]))
        root.appendChild(_rule(name, plain_symbol(colour), condition, label))
    return QgsRuleBasedRenderer(root)


def broken_renderer() -> QgsRuleBasedRenderer:
    """The floors on what is left concern nearly every cut, so their outlines would bury others."""
    is_local = f"\"{Column.RULE}\" NOT IN ('ending_age', 'ending_stock')"
    root = QgsRuleBasedRenderer.Rule(None)
    root.appendChild(_rule("local", alarm_symbol(), is_local, ""))
    return QgsRuleBasedRenderer(root)


def _in_years(run: range) -> str:
    if len(run) == 1:
        return f'"{Column.YEAR}" = {run[0]}'
    return f'"{Column.YEAR}" >= {run[0]} AND "{Column.YEAR}" <= {run[-1]}'


def _rule(
    key: str, symbol: QgsFillSymbol | None, condition: str, label: str
) -> QgsRuleBasedRenderer.Rule:
    rule = QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label)
    rule.setRuleKey(key)
    return rule


def _strips(plan: Plan, runs: Mapping[int, range]) -> dict[tuple[range, str], _Strips]:
    """Give each cut of a unit that has several a strip of its own, so that none hides another.

    A long plan shows one period at a time, so only the cuts of one period share a unit.
    """
    is_long = bool(periods(plan.scenario.calendar))
    by_unit: dict[tuple[str, range | None], dict[tuple[range, str], None]] = defaultdict(dict)
    for cut in sorted(plan.cuts, key=lambda cut: cut.year):
        by_unit[cut.unit, runs[cut.year] if is_long else None][runs[cut.year], cut.kind] = None
    strips: dict[tuple[range, str], _Strips] = defaultdict(lambda: defaultdict(list))
    for (unit, _), looks in by_unit.items():
        for index, look in enumerate(looks if len(looks) > 1 else ()):
            strips[look][index, len(looks)].append(unit)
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
        f'WHEN "{Column.UNIT}" IN ({", ".join(map(QgsExpression.quotedString, units))}) '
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
