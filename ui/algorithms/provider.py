"""The toolbox's Harvest Planner entry."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...domain.text import tr
from .allowable_cut import AllowableCutAlgorithm
from .calibrate_growth import CalibrateGrowth
from .compare_scenarios import CompareScenarios
from .event_tools import (
    CorrectEvent,
    ListTheEvents,
    RecordCut,
    RecordDamage,
    RecordFire,
    RecordSale,
    RecordSurvey,
    RecordWork,
    TakeEventBack,
)
from .plan_harvest import PlanHarvest
from .project_growth import ProjectGrowth
from .register_tools import AdvanceAYear, AfterAFire, ProtectLand, SplitUnits
from .sale_sheets import SaleSheets
from .sample_plots import SamplePlots
from .trade_off import TradeOffCurve
from .yield_table import YieldTable


class Provider(QgsProcessingProvider):
    """The ids of its algorithms begin with `harvestplanner:`."""

    def __init__(self, icon: QIcon) -> None:
        super().__init__()
        self._icon = icon

    def id(self) -> str:
        return "harvestplanner"

    def name(self) -> str:
        return tr("Harvest Planner")

    def icon(self) -> QIcon:
        return self._icon

    def loadAlgorithms(self) -> None:
        for kind in (
            ProjectGrowth,
            AllowableCutAlgorithm,
            PlanHarvest,
            CompareScenarios,
            TradeOffCurve,
            SaleSheets,
            YieldTable,
            SamplePlots,
            CalibrateGrowth,
            AfterAFire,
            ProtectLand,
            SplitUnits,
            AdvanceAYear,
            RecordCut,
            RecordSale,
            RecordSurvey,
            RecordDamage,
            RecordFire,
            RecordWork,
            ListTheEvents,
            CorrectEvent,
            TakeEventBack,
        ):
            self.addAlgorithm(kind())
