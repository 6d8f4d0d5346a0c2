"""A plan's print layouts. Each is made once, and from then on keeps the user's styling."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsExpressionContextUtils,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsPrintLayout,
    QgsProject,
    QgsVectorLayer,
)

from ...domain.errors import InputError
from ...domain.scenarios.scenario_name import free_name
from ...domain.text import tr
from ..map.cut_rules import PAGE_VARIABLE
from ..map.plan_layers import add_layout, layers_for_print, plan_layouts, solved_plans
from ..map.plan_styles import MAPPED, Table
from ..planning.plan_shelf import KeptPlan
from . import items, locator, outcome
from .background import background_layers, set_background
from .legend import flatten_years, list_layers, relabel
from .looks import dress_map
from .options import PrintOptions
from .ownership import is_hand_arranged
from .pages import HEADING, Pages, page_variables
from .schedule import add_schedule, fill_schedule, make_room
from .sheets import Sheets

_PAGES = "harvest_planner/pages"
_GIVEN_NAME = "harvest_planner/given_name"
_GIVEN_EXTENT = "harvest_planner/given_extent"
_SEE_THROUGH = "harvest_planner/see_through"
_DRESSED_FOR = "harvest_planner/dressed_for"
_MARGIN = 1.08

_Layers = Mapping[Table, QgsVectorLayer]


class NoMapError(InputError):
    """The plan's units have no shapes."""


def plan_layout(
    project: QgsProject,
    kept: KeptPlan,
    pages: Pages,
    pause: Callable[[], None] = lambda: None,
    options: PrintOptions | None = None,
) -> QgsPrintLayout:
    """Return the layout, ready for the designer. Raises NoMapError, or another InputError.

    It calls `pause` between its steps.
    """
    layout = plan_sheets(project, kept, pages, options or PrintOptions(), pause).layout
    _fit_every_page(layout, pages, pause)
    return layout


def plan_sheets(
    project: QgsProject,
    kept: KeptPlan,
    pages: Pages,
    options: PrintOptions,
    pause: Callable[[], None] = lambda: None,
) -> Sheets:
    """Return the layout's pages, ready to export. It raises as `plan_layout` does."""
    name = kept.plan.scenario.name
    layers = layers_for_print(project, kept.path, kept.plan)
    if layers[Table.UNITS].extent().isEmpty():
        raise NoMapError(tr("The units of “{name}” have no shapes, so it has no map.", name=name))
    own = (each for each in plan_layouts(project, name) if _pages(each) is pages)
    layout = next(own, None)
    if layout is None:
        layout = _new_layout(project, name, pages)
    pause()
    ours = not is_hand_arranged(layout)
    _add_newer_items(layout, kept, ours)
    _link(layout, pages, layers)
    background = background_layers(project, kept) if options.background else []
    layout.setCustomProperty(_SEE_THROUGH, "yes" if background else "")
    if isinstance(view := layout.itemById("map"), QgsLayoutItemMap):
        set_background(view, background)
    locator.fill_locator(layout, pages, layers[Table.OWNERS], background)
    _dress(layout, kept, layers)
    QgsExpressionContextUtils.setLayoutVariable(layout, HEADING, options.title)
    _describe(project, layout, kept)
    sheets = Sheets(layout, kept.plan, pages, layers[Table.UNITS], options.paper)
    sheets.rest(ours)
    pause()
    return sheets


def follow_plans(project: QgsProject, plans: Mapping[str, KeptPlan]) -> None:
    """Keep the layouts true, for a user who prints from QGIS's layout designer."""
    mapped = {solved.name: solved.layers for solved in solved_plans(project)}
    for name, kept in plans.items():
        for layout in plan_layouts(project, name):
            is_new = layout.customProperty(_DRESSED_FOR) not in (None, kept.path.name)
            if is_new and set(MAPPED) <= mapped.get(name, {}).keys():
                _dress(layout, kept, mapped[name])
            _describe(project, layout, kept)


def _dress(layout: QgsPrintLayout, kept: KeptPlan, layers: _Layers) -> None:
    layout.setCustomProperty(_DRESSED_FOR, kept.path.name)
    if isinstance(view := layout.itemById("map"), QgsLayoutItemMap):
        dress_map(view, _pages(layout), layers, bool(layout.customProperty(_SEE_THROUGH)))


def _add_newer_items(layout: QgsPrintLayout, kept: KeptPlan, ours: bool) -> None:
    """A layout that is arranged by hand has no room for those that are not in its margin."""
    items.add_heading_and_period(layout)
    if ours:
        layout.itemById("legend").setSplitLayer(True)
        if layout.itemById(locator.NAME) is None:
            locator.add_locator(layout, layout.itemById("map"))
        if outcome.outcome_text(kept.plan):
            outcome.add_outcome(layout, _pages(layout))


def _pages(layout: QgsPrintLayout) -> Pages:
    return Pages(layout.customProperty(_PAGES))


def _free_name(project: QgsProject, scenario_name: str, pages: Pages, own: str = "") -> str:
    taken = {each.name() for each in project.layoutManager().layouts()} - {own}
    return free_name(f"{scenario_name} \N{EN DASH} {pages.label}", taken)


def _new_layout(project: QgsProject, scenario_name: str, pages: Pages) -> QgsPrintLayout:
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4")
    layout.setName(_free_name(project, scenario_name, pages))
    layout.setCustomProperty(_GIVEN_NAME, layout.name())
    layout.setCustomProperty(_PAGES, pages.value)
    view = items.add_map(layout, pages)
    items.add_words(layout, pages)
    items.add_legend(layout, view)
    items.add_scale_and_north(layout, view)
    add_schedule(layout, pages)
    if pages is not Pages.OVERVIEW:
        QgsExpressionContextUtils.setLayoutVariable(layout, PAGE_VARIABLE, pages.value)
        layout.atlas().setPageNameExpression(f'to_string("{pages.value}")')
    add_layout(project, layout, scenario_name)
    return layout


def _describe(project: QgsProject, layout: QgsPrintLayout, kept: KeptPlan) -> None:
    scope = QgsExpressionContextUtils.layoutScope(layout)
    variables = page_variables(kept, layout.itemById("cautious") is None)
    variables[outcome.VARIABLE] = outcome.outcome_by_page(kept.plan)
    words = outcome.outcome_text(kept.plan)
    if words and not outcome.has_outcome(layout):
        variables["harvest_verdict"] = f"{words} {variables['harvest_verdict']}"
    for variable, value in variables.items():
        if scope.variable(variable) != value:
            QgsExpressionContextUtils.setLayoutVariable(layout, variable, value)
    legend = layout.itemById("legend")
    if isinstance(legend, QgsLayoutItemLegend) and not legend.autoUpdateModel():
        flatten_years(legend, with_volumes=_pages(layout) is Pages.OVERVIEW)
    name = _free_name(project, kept.plan.scenario.name, _pages(layout), layout.name())
    if layout.customProperty(_GIVEN_NAME) == layout.name() != name:
        layout.setName(name)
        layout.setCustomProperty(_GIVEN_NAME, name)


def _link(layout: QgsPrintLayout, pages: Pages, layers: _Layers) -> None:
    """The plan's layers are new ones if the user had removed them."""
    unprinted = (Table.OPENINGS, Table.SPECIES)
    mapped = [e for table, e in layers.items() if e.isSpatial() and table not in unprinted]
    view, legend = layout.itemById("map"), layout.itemById("legend")
    if isinstance(view, QgsLayoutItemMap):
        if view.keepLayerSet() and not set(mapped) <= set(view.layers()):
            view.setLayers([*mapped, *(each for each in view.layers() if each not in mapped)])
        _frame_forest(view, layers[Table.UNITS])
    if isinstance(legend, QgsLayoutItemLegend) and not legend.autoUpdateModel():
        list_layers(legend, [each for each in mapped if each is not layers[Table.OWNERS]])
        legend.updateFilterByMap()  # it would keep to what an earlier plan had in view
        if pages is not Pages.OVERVIEW:  # pale also stands for the cuts of the other pages
            relabel(legend, layers[Table.UNITS], tr("Other units"))
    if isinstance(small := layout.itemById(locator.NAME), QgsLayoutItemMap):
        small.setCrs(flat_crs(layout.project(), layers[Table.UNITS]))
    fill_schedule(layout, pages, layers[Table.LINES])
    if pages is not Pages.OVERVIEW:
        layout.atlas().setCoverageLayer(
            layers[Table.OWNERS if pages is Pages.OWNER else Table.YEARS]
        )
        layout.atlas().setEnabled(True)


def _frame_forest(view: QgsLayoutItemMap, units: QgsVectorLayer) -> None:
    """A view that the user has moved stays until the forest's extent changes."""
    if view.customProperty(_GIVEN_EXTENT) == units.extent().toString():
        return
    view.setCustomProperty(_GIVEN_EXTENT, units.extent().toString())
    project = view.layout().project()
    view.setCrs(flat_crs(project, units))
    to_map = QgsCoordinateTransform(units.crs(), view.crs(), project)
    view.zoomToExtent(to_map.transformBoundingBox(units.extent()).scaled(_MARGIN))


def flat_crs(project: QgsProject, units: QgsVectorLayer) -> QgsCoordinateReferenceSystem:
    """Degrees would print a squashed map, so they give way to the forest's UTM zone."""
    if not units.crs().isGeographic():
        return units.crs()
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    centre = QgsCoordinateTransform(units.crs(), wgs84, project).transform(units.extent().center())
    zone = int((centre.x() + 180) // 6) % 60 + 1
    return QgsCoordinateReferenceSystem(f"EPSG:{(32600 if centre.y() >= 0 else 32700) + zone}")


def _fit_every_page(layout: QgsPrintLayout, pages: Pages, pause: Callable[[], None]) -> None:
    atlas = layout.atlas()
    if not atlas.enabled():
        make_room(layout, pages)
        return
    atlas.updateFeatures()
    for index in reversed(range(atlas.count())):
        pause()
        atlas.seekTo(index)
        make_room(layout, pages)
