"""The map's colours. They are ink on paper, so they do not follow the desktop's theme."""

from __future__ import annotations

from qgis.PyQt.QtGui import QColor

INK = "#1f2328"
PAPER = "#ffffff"
ALARM = "#d7191c"
OPENING = "#f07800"
# Okabe and Ito's colours, which stay apart under colour blindness.
CATEGORIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00")
UNCUT = "#f4f2ec"
UNCUT_EDGE = "#b5b1a5"

# After viridis: each stop is lighter than the last, so the order survives colour blindness and
# grey print. The last one stays darker than an uncut unit.
_YEAR_STOPS = ("#4b2a75", "#3d5a96", "#26858f", "#2fa982", "#83c653", "#f2d12e")
_MOST_COLOURS = 7


def year_groups(years: range) -> list[range]:
    """Each year alone, or runs of years once they are too many to tell apart by colour."""
    width = next(w for w in (1, 2, 3, 5, 10, 20) if len(years) <= w * _MOST_COLOURS)
    return [years[start : start + width] for start in range(0, len(years), width)]


def year_colours(years: range) -> dict[int, QColor]:
    """Colour the years from dark to light. Pass all of a plan's years, with or without cuts."""
    groups = year_groups(years)
    if len(groups) == 1:
        return {years[0]: _along_ramp(0.4)}
    last = len(groups) - 1
    return {year: _along_ramp(index / last) for index, run in enumerate(groups) for year in run}


def blend(colour: QColor, other: QColor, share: float) -> QColor:
    """Mix `share` of `other` into a colour."""
    pairs = zip(colour.getRgb(), other.getRgb())
    return QColor(*(round(own + (added - own) * share) for own, added in pairs))


def is_dark(colour: QColor) -> bool:
    return 0.299 * colour.redF() + 0.587 * colour.greenF() + 0.114 * colour.blueF() < 0.55


def _along_ramp(share: float) -> QColor:
    position = share * (len(_YEAR_STOPS) - 1)
    stop = min(int(position), len(_YEAR_STOPS) - 2)
    return blend(QColor(_YEAR_STOPS[stop]), QColor(_YEAR_STOPS[stop + 1]), position - stop)
