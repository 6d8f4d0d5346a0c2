"""Turns a layout's pages for an export: each owner or year, and each period of a long plan."""

from __future__ import annotations

from collections.abc import Generator, Sequence

from qgis.core import (
    QgsCoordinateTransform,
    QgsExpressionContextUtils,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsPrintLayout,
    QgsRectangle,
    QgsVectorLayer,
)

from ...domain.plans.plan import Cut, Plan
from ...domain.text import number, tr, year_span
from ..map.periods import periods
from ..map.printed_lines import WHOLE_PLAN
from ..widgets.palette import year_groups
from .arrangement import Subject, arrange
from .items import free_scale_bar, round_scale_bar
from .ownership import is_hand_arranged, note_arrangement
from .pages import PERIOD_END, PERIOD_START, PERIOD_TEXT, Pages
from .schedule import make_room

_MARGIN, _OWNERS_MARGIN, _SURROUNDINGS = 1.08, 1.12, 3


class Sheets:
    """Between exports the layout rests as the designer shows it, with all the plan's years."""

    def __init__(
        self, layout: QgsPrintLayout, plan: Plan, pages: Pages, units: QgsVectorLayer, paper: str
    ) -> None:
        self.layout = layout
        self._plan, self._pages, self._units, self._paper = plan, pages, units, paper
        self._periods = [] if pages is Pages.YEAR else periods(plan.scenario.calendar)

    def names(self) -> list[str]:
        """One for each map, in order. A single overview has an empty name."""
        atlas = self.layout.atlas()
        pages = map(atlas.nameForPage, range(atlas.updateFeatures())) if atlas.enabled() else [""]
        spans = [f"{run[0]} {run[-1]}" for run in self._periods] or [""]
        return [f"{page} {span}".strip() for page in pages for span in spans]

    def turn(self) -> Generator[None, None, None]:
        """Make each map ready in turn. Close the generator if it is left early."""
        atlas, ours = self.layout.atlas(), not is_hand_arranged(self.layout)
        runs: Sequence[range | None] = self._periods or (None,)
        if atlas.enabled():
            atlas.beginRender()
        try:
            for index in range(atlas.count() if atlas.enabled() else 1):
                if atlas.enabled():
                    atlas.seekTo(index)
                for period in runs:
                    self._show(period, ours)
                    yield
        finally:
            if atlas.enabled():
                atlas.endRender()
            self.rest(ours)

    def rest(self, rearrange: bool) -> None:
        self._set_period(None, "")
        if self._periods:
            self._set(PERIOD_TEXT, tr("All years (first cut on top)"))
        if rearrange:
            subject = self._subject(None, None)
            arrange(self.layout, self._pages, self._paper, subject, for_any_page=True)
            note_arrangement(self.layout)
        make_room(self.layout, self._pages)
        if isinstance(bar := self.layout.itemById("scale"), QgsLayoutItemScaleBar):
            (free_scale_bar if self._pages is Pages.OWNER else round_scale_bar)(bar)

    def _show(self, period: range | None, rearrange: bool) -> None:
        atlas = self.layout.atlas()
        page = atlas.nameForPage(atlas.currentFeatureNumber()) if atlas.enabled() else None
        self._set_period(period, page)
        if rearrange:
            arrange(
                self.layout,
                self._pages,
                self._paper,
                self._subject(page, period),
                for_any_page=False,
            )
        make_room(self.layout, self._pages)
        for item in self.layout.items():
            if isinstance(item, QgsLayoutItemScaleBar) and item.id() == "scale":
                round_scale_bar(item)
            elif isinstance(item, QgsLayoutItemLegend):
                item.updateFilterByMap()
            elif isinstance(item, QgsLayoutItemMap):
                item.invalidateCache()

    def _set_period(self, period: range | None, page: str | None) -> None:
        words = ""
        if period is not None:
            volume = number(sum(cut.volume_m3 for cut in self._cuts(page, period)))
            words = tr("Cuts in {years}: {volume} m³", years=year_span(period), volume=volume)
        self._set(PERIOD_START, str(period[0] if period else WHOLE_PLAN))
        self._set(PERIOD_END, str(period[-1] if period else WHOLE_PLAN))
        self._set(PERIOD_TEXT, words)

    def _set(self, variable: str, value: str) -> None:
        QgsExpressionContextUtils.setLayoutVariable(self.layout, variable, value)

    def _cuts(self, page: str | None, period: range | None) -> list[Cut]:
        return [
            cut
            for cut in self._plan.cuts
            if (period is None or cut.year in period)
            and page in (None, cut.owner if self._pages is Pages.OWNER else str(cut.year))
        ]

    def _subject(self, page: str | None, period: range | None) -> Subject:
        runs = {year: run for run in year_groups(self._plan.scenario.calendar) for year in run}
        kinds = {(runs[cut.year], cut.kind) for cut in self._cuts(page, period)}
        lines = len(kinds) + 1 + bool(self._plan.broken) + bool(self._plan.left_out)
        forest = self._on_map(self._units.extent()).scaled(_MARGIN)
        if self._pages is not Pages.OWNER:
            return Subject(forest, forest.scaled(_SURROUNDINGS), lines)
        shape = self.layout.reportContext().feature().geometry()
        if page is None or shape.isEmpty():
            return Subject(forest, forest, lines)
        return Subject(self._on_map(shape.boundingBox()).scaled(_OWNERS_MARGIN), forest, lines)

    def _on_map(self, box: QgsRectangle) -> QgsRectangle:
        crs, project = self.layout.itemById("map").crs(), self.layout.project()
        return QgsCoordinateTransform(self._units.crs(), crs, project).transformBoundingBox(box)
