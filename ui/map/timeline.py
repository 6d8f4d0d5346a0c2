"""Lets the Temporal Controller play a plan year by year."""

from __future__ import annotations

from qgis.core import QgsDateTimeRange, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...domain.protocol.columns import Column
from ..compat import dates_from_expressions, years_unit


def date_cuts(layer: QgsVectorLayer) -> None:
    """A cut keeps a day clear of each New Year, so no time zone shows it in two years."""
    dates = layer.temporalProperties()
    dates.setMode(dates_from_expressions())
    dates.setStartExpression(f'make_datetime("{Column.YEAR}", 1, 2, 12, 0, 0)')
    dates.setEndExpression(f'make_datetime("{Column.YEAR}", 12, 30, 12, 0, 0)')
    dates.setIsActive(True)


def set_project_years(project: QgsProject, years: range) -> None:
    settings = project.timeSettings()
    begin = QDateTime(QDate(years[0], 1, 1), QTime(0, 0), Qt.TimeSpec.UTC)
    # QGIS counts frames in years of 365.25 days, and a leap day too many would add an empty one.
    end = QDateTime(QDate(years[-1], 12, 31), QTime(0, 0), Qt.TimeSpec.UTC)
    settings.setTimeStepUnit(years_unit())
    settings.setTimeStep(1)
    settings.setTemporalRange(QgsDateTimeRange(begin, end))
