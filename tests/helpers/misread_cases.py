"""What each file of tests/data/misread must give, through any door, from 2027 on."""

from __future__ import annotations

from typing import NamedTuple

CLEAN = 9467


class Case(NamedTuple):
    """`expected` is the m³ of the plan, or None for a stop. `words` are in a note or the stop."""

    file: str
    expected: float | None
    words: str = ""
    yields: str | None = None
    settings: tuple = ()
    fields: tuple = ()
    species: tuple = ()


_KEPT = (("Sobreiro", "keep"), ("Eucalipto", "keep"), ("Carvalho", "keep"))
_FLOOR = (("min_ending_age", 25),)
_NO_FOREST = (("agua", "none"), ("social", "none"))

CASES = [
    Case("clean.csv", CLEAN),
    Case("clean.gpkg", CLEAN),
    Case("01-species.csv", None, "Sobreiro (10 ha), Eucalipto (10 ha) and Carvalho (10 ha)"),
    Case("01-species.csv", 4046, species=_KEPT),
    Case("02-months.csv", 0, "in months"),
    Case("02-units.csv", 32_583, "in months", "02-yields-months.csv", (("min_cut_age", 6),)),
    Case("03-survey-date.csv", 12_589),
    Case("03-date-field.gpkg", 12_589),
    Case("03-age-at-year.csv", 12_589, "for 2019"),
    Case("04-fire-risk.csv", CLEAN, "Incêndio (risco)"),
    Case("04-ares.csv", CLEAN, "in ares"),
    Case("04-si-base-100.csv", 8759, "heights at age 100, and were converted"),
    Case("04-density-percent.csv", None, "“Densidade (%)” was not read"),
    Case("04-age-class.csv", None, "“Age (class)” was not read"),
    Case("05-two-areas.csv", CLEAN),
    Case("05-units.csv", 7188, "Volume (removed)", "05-yields-two-volumes.csv"),
    Case("05-units.csv", None, "do not say which class", "06-yields-site-classes.csv"),
    Case("05-units.csv", None, "do not say which class", "06-yields-site-classes-same-ages.csv"),
    Case("05-units.csv", 7188, "spruce and oak", "06-yields-wide.csv"),
    Case("07-site-class.csv", None, "look like site classes"),
    Case("08-remeasured.csv", CLEAN, "latest survey, of 2027"),
    Case("08-strata.csv", None, "“storey”"),
    Case("08-duplicate.gpkg", CLEAN, "counts once"),
    Case("08-split.gpkg", CLEAN, "share by the map"),
    Case("09-non-forest.csv", 1688, "choose that field for the species", settings=_FLOOR),
    Case("09-non-forest.csv", 5734, "", None, _FLOOR, (("species", "uso"),), _NO_FOREST),
    Case("10-young-long-ago.csv", None, "No field was found for “Stems per ha”"),
    Case("11-planting-year.csv", CLEAN),
    Case("12-stands.gdb.zip", CLEAN),
    Case("12-stands.xls", CLEAN),
    Case("12-folders.kml", CLEAN, "Monte Frio and Vale Alto"),
    Case("12-description.kml", CLEAN),
    Case("13-related.gpkg", CLEAN, "joined with the figures"),
    Case("13-empty-sheet.xlsx", 9884, "“Stands” was read"),
    Case("14-lines.gpkg", None, "These are lines"),
    Case("14-no-figures.csv", None, "by a yield table"),
    Case("15-cut-off-names.zip", CLEAN),
]
