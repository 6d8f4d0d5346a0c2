"""The names of the columns that the engine writes and QGIS reads.

docs/reference/file-formats.md has them.
They are plain texts, since pandas and QGIS expressions take them as they are.
"""

from typing import Final


class Column:
    """A column of a plan's GeoPackage, or of a yield table to fill in."""

    UNIT: Final = "unit"
    OWNER: Final = "owner"
    YEAR: Final = "year"
    ACTION: Final = "action"
    VOLUME_M3: Final = "volume_m3"
    AREA_HA: Final = "area_ha"
    AGE: Final = "age"
    SDI: Final = "sdi"
    LEAVES_STAND: Final = "leaves_stand"
    NOTES: Final = "notes"
    SOURCE_FID: Final = "source_fid"
    TREATED: Final = "treated"
    ENDING_AGE: Final = "ending_age"
    LOCK: Final = "lock"
    REASON: Final = "reason"
    INCOME: Final = "income"
    OPENING_HA: Final = "opening_ha"
    UNITS: Final = "units"
    RULE: Final = "rule"
    MESSAGE: Final = "message"
    SALE_M3: Final = "sale_m3"
    LINE: Final = "line"
    JSON: Final = "json"
    DOM_HEIGHT: Final = "dom_height"
    STEMS_HA: Final = "stems_ha"
    BASAL_AREA: Final = "basal_area"
    DG: Final = "dg"
    VOLUME_M3_HA: Final = "volume_m3_ha"
    THINNING_M3_HA: Final = "thinning_m3_ha"
    PLANNED_AGE: Final = "planned_age"
    PLANNED_SDI: Final = "planned_sdi"
    PLANNED_M3_HA: Final = "planned_m3_ha"
    SPECIES: Final = "species"
    NEXT_CURVE: Final = "next_curve"
    REPLANT: Final = "replant"
    CURVE: Final = "curve"
    MIN_CUT_AGE: Final = "min_cut_age"
