"""The name and the look of each layer of a plan."""

from __future__ import annotations

from enum import Enum

from qgis.core import QgsConditionalStyle, QgsSingleSymbolRenderer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.summaries.verdict import marked
from ...domain.text import number, tr
from ..widgets.palette import UNCUT
from .attributes import describe_fields
from .cut_rules import broken_renderer, cuts_renderer, openings_renderer, species_renderer
from .figures import figure
from .labels import label_boldly, label_owners, label_units
from .periods import keep_period
from .printed_lines import SUBTOTAL, TOTAL
from .symbols import left_out_symbol, owner_symbol, uncut_symbol
from .timeline import date_cuts


class Table(str, Enum):
    """The tables of a plan's GeoPackage that become layers, from the top of the map down."""

    BROKEN = "broken"
    OPENINGS = "openings"
    OWNERS = "owners"
    SPECIES = "species"
    CUTS = "cuts"
    LEFT_OUT = "left_out"
    UNITS = "units"
    SCHEDULE = "schedule"
    YEARS = "years"
    LINES = "lines"  # a query, not a table of the file


MAPPED = (Table.OWNERS, Table.CUTS, Table.UNITS)
FOR_PRINT = (Table.SCHEDULE, Table.YEARS, Table.LINES)  # added with the first print layout


def mapped_tables(plan: Plan) -> list[Table]:
    """Some tables are there only when the plan has something to put in them."""
    extra = {
        Table.BROKEN: plan.broken,
        Table.LEFT_OUT: plan.left_out,
        Table.OPENINGS: plan.openings,
        Table.SPECIES: len(plan.species) > 1,
    }
    return [table for table in Table if table in MAPPED or extra.get(table)]


def style_layer(layer: QgsVectorLayer, table: Table, plan: Plan) -> None:
    styles = {
        Table.BROKEN: _style_broken,
        Table.LEFT_OUT: _style_left_out,
        Table.OPENINGS: _style_openings,
        Table.OWNERS: _style_owners,
        Table.SPECIES: _style_species,
        Table.CUTS: _style_cuts,
        Table.UNITS: _style_units,
        Table.SCHEDULE: _style_schedule,
        Table.YEARS: _style_years,
        Table.LINES: _style_lines,
    }
    styles[table](layer, plan)
    layer.setReadOnly(True)


def _style_broken(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Broken rules"))
    layer.setRenderer(broken_renderer())
    describe_fields(layer, plan, {Column.RULE: tr("Rule"), Column.MESSAGE: tr("What is broken")})
    layer.setDisplayExpression(f'"{Column.MESSAGE}"')


def _style_left_out(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Left out (errors)"))
    layer.setRenderer(QgsSingleSymbolRenderer(left_out_symbol()))
    label_boldly(layer, f'"{Column.UNIT}"')
    describe_fields(layer, plan, {})
    layer.setDisplayExpression(f'"{Column.UNIT}"')


def _style_openings(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Openings"))
    layer.setRenderer(openings_renderer(plan))
    label_boldly(layer, f"{figure('opening_ha', 1)} || ' ha'")
    date_cuts(layer)
    describe_fields(layer, plan, {Column.OPENING_HA: tr("Area (ha)"), Column.UNITS: tr("Units")})
    layer.setDisplayExpression(f'"{Column.UNITS}"')


def _style_owners(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Owners"))
    renderer = QgsSingleSymbolRenderer(owner_symbol())
    # Otherwise one owner's casing would cover part of the neighbour's line.
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)
    label_owners(layer)
    describe_fields(layer, plan, {Column.VOLUME_M3: tr("Volume cut (m³)")})
    layer.setDisplayExpression(f'"{Column.OWNER}"')


def _style_species(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Cuts by species"))
    layer.setRenderer(species_renderer(plan))
    describe_fields(layer, plan, {Column.SPECIES: tr("Species")})
    layer.setDisplayExpression(f'"{Column.UNIT}"')


def _style_cuts(layer: QgsVectorLayer, plan: Plan) -> None:
    total = number(plan.total_m3)
    name = tr("Cuts: {volume} m³", volume=total) if plan.cuts else tr("No cuts")
    layer.setName(marked(name, plan))
    layer.setRenderer(cuts_renderer(plan))
    keep_period(layer, {})
    date_cuts(layer)
    describe_fields(layer, plan, {Column.AGE: tr("Age at the cut (years)")})
    layer.setDisplayExpression(f'"{Column.UNIT}" || \', \' || "{Column.YEAR}"')


def _style_units(layer: QgsVectorLayer, plan: Plan) -> None:
    """Every unit lies pale under the cuts, so a year that is switched off leaves no holes."""
    all_cut = len({cut.unit for cut in plan.cuts}) == layer.featureCount()
    layer.setName(tr("Units") if all_cut else tr("Units (pale: not cut)"))
    layer.setRenderer(QgsSingleSymbolRenderer(uncut_symbol()))
    label_units(layer)
    age = tr("Age in {year} (years)", year=plan.scenario.start_year)
    describe_fields(layer, plan, {Column.AGE: age})
    layer.setDisplayExpression(f'"{Column.UNIT}"')


def _style_schedule(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Schedule by owner"))
    aliases = {Column.UNITS: tr("Units"), Column.SALE_M3: tr("The owner's total that year (m³)")}
    describe_fields(layer, plan, aliases)


def _style_years(layer: QgsVectorLayer, plan: Plan) -> None:
    layer.setName(tr("Volume by year"))
    describe_fields(layer, plan, {})


def _style_lines(layer: QgsVectorLayer, _plan: Plan) -> None:
    layer.setName(tr("Lines of the printed tables"))
    styles = []
    for kind, shade in ((SUBTOTAL, QColor(UNCUT)), (TOTAL, QColor(UNCUT).darker(112))):
        styles.append(QgsConditionalStyle(f"\"sum\" = '{kind}'"))
        styles[-1].setBackgroundColor(shade)
    layer.conditionalStyles().setRowStyles(styles)
