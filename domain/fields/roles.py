"""What a column of the user's table can mean."""

from __future__ import annotations

from enum import Enum

from ..text import tr


class Role(str, Enum):
    """A column's meaning."""

    UNIT = "unit"
    OWNER = "owner"
    AREA_HA = "area_ha"
    SPECIES = "species"
    AGE = "age"
    PLANTED = "planted"
    SITE_INDEX = "site_index"
    DOM_HEIGHT = "dom_height"
    STEMS_HA = "stems_ha"
    BASAL_AREA = "basal_area"
    DG = "dg"
    VOLUME_M3_HA = "volume_m3_ha"
    BURNT = "burnt"
    SURVEY_YEAR = "survey_year"
    CURVE = "curve"
    SITE_CLASS = "site_class"
    OPERABLE = "operable"
    LOCK = "lock"
    LAST_CUT = "last_cut"
    FIRE_RISK = "fire_risk"

    @property
    def label(self) -> str:
        return _descriptions()[self][0]

    @property
    def tooltip(self) -> str:
        return _descriptions()[self][1]


# The figures that a survey can give.
MEASURED = (
    Role.AGE,
    Role.SITE_INDEX,
    Role.DOM_HEIGHT,
    Role.STEMS_HA,
    Role.BASAL_AREA,
    Role.DG,
    Role.VOLUME_M3_HA,
)


def _descriptions() -> dict[Role, tuple[str, str]]:
    return {
        Role.UNIT: (tr("Unit code"), tr("Without it, feature ids serve.")),
        Role.OWNER: (tr("Owner"), tr("Who gets the income. Without it, there is one owner.")),
        Role.AREA_HA: (tr("Area (ha)"), tr("Without it, the ground area is measured.")),
        Role.SPECIES: (tr("Species"), tr("Without it, everything is grown as maritime pine.")),
        Role.AGE: (tr("Age (years)"), tr("The stand's age when it was surveyed.")),
        Role.PLANTED: (tr("Planting year"), tr("A year or a date. It stands in for the age.")),
        Role.SITE_INDEX: (
            tr("Site index (m)"),
            tr(
                "The dominant height at age 35 for maritime pine, and at its model's own age for "
                "others."
            ),
        ),
        Role.DOM_HEIGHT: (tr("Dominant height (m)"), tr("Stands in for a missing site index.")),
        Role.STEMS_HA: (tr("Stems per ha"), tr("The number of living trees on a hectare.")),
        Role.BASAL_AREA: (tr("Basal area (m²/ha)"), tr("The stems' cross-section at 1.30 m.")),
        Role.DG: (tr("Mean diameter (cm)"), tr("Stands in for a missing basal area or stems.")),
        Role.VOLUME_M3_HA: (
            tr("Measured volume (m³/ha)"),
            tr("A pine's figures are checked against it, and a yield curve is scaled to it."),
        ),
        Role.BURNT: (tr("Burnt"), tr("Yes or 1 for a unit to be salvaged in the first year.")),
        Role.SURVEY_YEAR: (
            tr("Survey year"),
            tr("A year or a date. The stand is grown from then to the plan's first year."),
        ),
        Role.CURVE: (
            tr("Yield curve"),
            tr("The unit's curve in the yield table. A unit without one grows as its species."),
        ),
        Role.SITE_CLASS: (
            tr("Site class"),
            tr("Which curve a unit follows, where the yield table has several for its species."),
        ),
        Role.LAST_CUT: (tr("Year of the last cut"), tr("The time between cuts counts from it.")),
        Role.FIRE_RISK: (
            tr("Yearly chance of burning"),
            tr("A share such as 0.02, or 2%. An empty cell takes the scenario's figure."),
        ),
        Role.OPERABLE: (tr("Operable"), tr("No or 0 for a unit that is never cut.")),
        Role.LOCK: (
            tr("Lock"),
            tr(
                "Your own decision for a unit: keep, no clearcut, or thinning or clearcut with "
                "or without a year."
            ),
        ),
    }
