"""The printed sheet of one sale: its map, its table, and a line on which to bid."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeedback,
    QgsLayoutItemPage,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
)

from ...domain.summaries.sale_sheet import SaleSheet
from ...domain.system.file_names import distinct_stems, safe_name
from ...domain.text import number, tr, year_span
from ..planning.plan_shelf import KeptPlan
from ..widgets.palette import INK
from .items import add_label, text_format
from .map_files import write_pdf
from .options import PAPERS, PrintOptions
from .sale_map import SaleMap
from .sale_table import SaleTable, wrapped

_MARGIN, _GAP = 12, 2.5  # millimetres, as all lengths are
_LEAST_MAP, _USUAL_MAP = 0.33, 0.5  # of the page's height
_ALARM = "#b3261e"


def print_sale(
    project: QgsProject, kept: KeptPlan, sheet: SaleSheet, folder: Path, options: PrintOptions
) -> Path:
    """Write a PDF in the folder and return its path, or raise InputError."""
    prefix = "_".join(filter(None, [tr("sale"), safe_name(kept.plan.scenario.name)]))
    stem = distinct_stems(prefix, kept.plan.owners)[kept.plan.owners.index(sheet.owner)]
    page = _Page(project, options, sheet, kept)
    sale_map = SaleMap(project, kept, sheet, options.background)
    page.fill(sale_map)
    return write_pdf(page.layout, folder / f"{stem}_{sheet.year}", QgsFeedback())[0]


class _Page:
    """Words fill it from the top and from the bottom. The map takes what the table leaves."""

    def __init__(
        self, project: QgsProject, options: PrintOptions, sheet: SaleSheet, kept: KeptPlan
    ) -> None:
        self._options, self._sheet, self._plan = options, sheet, kept.plan
        self._is_stale = kept.out_of_date
        self._paper = PAPERS[options.paper]
        self._width = self._paper[0] - 2 * _MARGIN
        self.layout = QgsPrintLayout(project)
        self.layout.initializeDefaults()
        self.layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*self._paper))

    def fill(self, sale_map: SaleMap) -> None:
        top, bottom = self._add_head(), self._add_foot()
        table = SaleTable(self._sheet.table(), self._width)
        if sale_map.has_shapes:
            height = bottom - top - table.height - _GAP
            if height < _LEAST_MAP * self._paper[1]:  # the table needs a second page anyway
                height = _USUAL_MAP * self._paper[1]
            sale_map.add_to(self.layout, (_MARGIN, top, self._width, height))
            top += height + _GAP
        table.put(self.layout, (_MARGIN, top, self._width, bottom - top), 0)
        while table.rows:
            self._add_page(table)

    def _add_head(self) -> float:
        sheet, scenario = self._sheet, self._plan.scenario
        summed_up = tr(
            "{volume} m³ for sale. Harvest plan {years}: {scenario}",
            volume=number(sheet.volume_m3),
            years=year_span(scenario.calendar),
            scenario=scenario.name,
        )
        top: float = _MARGIN
        top += self._say("heading", self._options.title, top, 11)
        top += self._say("title", sheet.title, top, 16, bold=True)
        top += self._say("subtitle", summed_up, top, 10)
        return top + self._say("warning", self._warning(), top, 8, True, _ALARM) + 1

    def _add_foot(self) -> float:
        printed = tr("Printed on {date} with Harvest Planner.", date=date.today().isoformat())
        notes = " ".join([*self._sheet.notes(self._plan), printed])
        blanks = (tr("Bidder"), tr("Offer (€)"), tr("Date and signature"))
        top = self._paper[1] - _MARGIN - self._height(notes, 7.5, False)
        self._say("notes", notes, top, 7.5)
        self._say("bid", "    ".join(f"{blank} {'_' * 26}" for blank in blanks), top - 8, 8)
        return top - 13

    def _warning(self) -> str:
        stale = tr("OUT OF DATE: the units or the settings have changed since this plan was made.")
        closest = tr("CLOSEST PLAN: it does not keep every rule. Check it before you sell.")
        marks = ((stale, self._is_stale), (closest, self._plan.broken))
        return " ".join(text for text, holds in marks if holds)

    def _say(
        self,
        name: str,
        text: str,
        top: float,
        points: float,
        bold: bool = False,
        colour: str = INK,
        page: int = 0,
    ) -> float:
        """Return the height taken. Words reach the page as variables, so that names stay text."""
        if not text:
            return 0
        QgsExpressionContextUtils.setLayoutVariable(self.layout, f"harvest_{name}", text)
        box = (_MARGIN, top, self._width, self._height(text, points, bold))
        look = text_format(points, bold, colour)
        add_label(self.layout, name, f"[% @harvest_{name} %]", box, look, page)
        return box[3]

    def _height(self, text: str, points: float, bold: bool) -> float:
        return wrapped(text, text_format(points, bold), 0.97 * self._width)[1] + 1

    def _add_page(self, table: SaleTable) -> None:
        page, index = QgsLayoutItemPage(self.layout), self.layout.pageCollection().pageCount()
        page.setPageSize(QgsLayoutSize(*self._paper))
        self.layout.pageCollection().addPage(page)
        title = tr("{title} (continued)", title=self._sheet.title)
        top = _MARGIN + self._say("continued", title, _MARGIN, 11, True, page=index)
        top += self._say("warning", self._warning(), top, 8, True, _ALARM, index) + 1
        table.put(self.layout, (_MARGIN, top, self._width, self._paper[1] - _MARGIN - top), index)
