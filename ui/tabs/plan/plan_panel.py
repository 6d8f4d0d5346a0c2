"""What a plan yields, and how good it is proven to be."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....domain.plans.changes import changes
from ....domain.plans.plan import Plan
from ....domain.summaries.caution import caution
from ....domain.summaries.verdict import ending_value_text, headline, left_out_text, verdict
from ....domain.text import number, tr
from ...planning.offer_search import OfferSearch
from ...planning.plan_shelf import KeptPlan
from ...planning.wording import changes_text, ending_age_text, out_of_date_text
from ...widgets.basics import button, text_label
from ...widgets.findings_table import FindingsTable
from ...widgets.fold import Fold
from ...widgets.volume_table import VolumeTable
from .changes_table import ChangesTable
from .closest_panel import ClosestPanel
from .fire_panel import FirePanel
from .yearly_charts import YearlyCharts

_NOTE_LINES = 12


class PlanPanel(QWidget):
    """The panel that describes a plan.

    What needs attention comes first, then the charts by year and the owners, then the details.
    """

    def __init__(
        self,
        offers: OfferSearch,
        long_run: QWidget | None = None,
        earlier: QWidget | None = None,
        stepper: QWidget | None = None,
    ) -> None:
        super().__init__()
        self._forest = text_label()
        self._forest.setObjectName("forest_summary")
        self._headline = text_label(bold=True)
        self._status = text_label()
        self._caution = text_label()
        self._caution.setObjectName("caution")
        self._age = text_label(bold=True)
        self._age.setObjectName("out_of_date")
        self._left_out = text_label(bold=True)
        self._left_out.setObjectName("left_out")
        self._closest = ClosestPanel(offers)
        self.units_picked = self._closest.units_picked
        self._fire = FirePanel()
        self._fire.units_picked.connect(self.units_picked)
        self._ending_value = text_label()
        self._ending_value.setObjectName("ending_value")
        self._changes_title = text_label()
        self._changes_title.setObjectName("changes_summary")
        self._changes = ChangesTable()
        self.unit_picked = self._changes.unit_picked
        self._volumes = VolumeTable()
        self._ending_age = text_label()
        self.charts = button(tr("Forest and income over time…"), "open_outlook")
        self.split = button(tr("Split the units that are too large to fell…"), "offer_split")
        self._notes = FindingsTable()
        self._notes.setObjectName("notes")
        self.feature_picked = self._notes.feature_picked
        self._notes.setMinimumHeight(_NOTE_LINES * self.fontMetrics().height())
        self._notes_fold = Fold("", "fold_notes", self._notes)
        self._yearly = YearlyCharts()
        attention = [
            stepper,
            self._age,
            self._headline,
            self._status,
            self._left_out,
            self._closest,
        ]
        attention += [long_run, self._caution, self.split, self._changes_title, self._changes]
        details = [self._ending_value, self._fire, text_label(tr("Volume cut, in m³:"))]
        details += [self._volumes, self._ending_age, self.charts, self._forest]
        column = QVBoxLayout(self)
        for widget in (*attention, earlier, self._notes_fold, self._yearly, *details):
            if widget is not None:
                column.addWidget(widget)
        column.addStretch()

    def show_age(self, kept: KeptPlan | None, layer_id: str = "") -> None:
        self._age.setText(out_of_date_text(kept, layer_id))
        self._age.setVisible(bool(self._age.text()))

    def show_plan(self, plan: Plan, earlier: Plan | None = None) -> None:
        changed = changes(earlier, plan) if earlier else []
        self._changes_title.setText(changes_text(changed))
        self._changes_title.setVisible(earlier is not None)
        self._changes.show_changes(changed)
        self._changes.setVisible(bool(changed))
        notes = plan.findings
        self._forest.setText(str(plan.forest or ""))
        self._forest.setVisible(plan.forest is not None)
        self._headline.setText(headline(plan))
        self._ending_value.setText(ending_value_text(plan))
        self._ending_value.setVisible(plan.ending_value is not None)
        self._fire.show_plan(plan)
        self._closest.show_broken(plan.broken)
        self._left_out.setText(left_out_text(plan))
        self._left_out.setVisible(bool(plan.left_out))
        self._status.setText(verdict(plan))
        self._caution.setText(caution(plan))
        self._caution.setVisible(bool(self._caution.text()))
        self.split.setVisible(bool(plan.too_large))
        self._volumes.show_plan(plan)
        self.charts.setVisible(bool(plan.outlook or plan.has_incomes))
        self._ending_age.setText(ending_age_text(plan))
        self._yearly.show_plan(plan)
        title = tr("Notes to read ({count})", count=number(len(notes)))
        self._notes_fold.heading.setText(title)
        self._notes.show_findings(notes)
        self._notes_fold.setVisible(bool(notes))
