"""Say what a row lacks. What the whole layer lacks is said once, with the likely cause."""

from __future__ import annotations

from functools import cached_property

from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.roles import Role
from ...domain.text import listing, tr
from ..formats.kml import holds_tables
from .columns import missing_field_text
from .curves import Curves
from .sheet import Sheet


class MissingValues:
    """The reporter of the figures, areas and curves that rows lack.

    `curves_wanted` gathers the names of the curves that no yield table has.
    """

    def __init__(self, sheet: Sheet, curves: Curves | None) -> None:
        self._sheet, self._curves = sheet, curves
        self._asked = sheet.guess.questions.keys()
        self._said: set[object] = set()
        self.curves_wanted: dict[str, None] = {}

    def figure(self, row: int, role: Role, stand_in: Role | None = None) -> None:
        sheet, roles = self._sheet, {role, stand_in} - {None}
        held = next((each for each in (role, stand_in) if each in sheet.fields), None)
        if roles & sheet.faults.get(row, set()):
            return
        if roles & self._asked:
            sheet.faults.setdefault(row, set())
        elif held:
            sheet.error(row, held, tr("{role} is missing. Enter it.", role=held.label))
        elif self._in_description:
            sheet.error_in_file(self._in_description, row)
        elif role in FIGURES and self._curves is not None and Role.CURVE in sheet.fields:
            message = tr("It has no yield curve and no pine figures. Enter its curve.")
            sheet.error(row, Role.CURVE, message)
        elif role in FIGURES and not set(FIGURES) & {*sheet.fields, *sheet.guess.doubts}:
            self.curves_wanted[sheet.text(row, Role.SPECIES) or tr("forest")] = None
            sheet.error_in_file(_no_figures_text(), row)
        elif role in self._said:
            sheet.faults.setdefault(row, set())
        else:
            self._said.add(role)
            sheet.error_in_file(missing_field_text(role, sheet.guess, stand_in), row)

    def area(self, row: int) -> None:
        sheet, shapes = self._sheet, self._sheet.shapes
        if Role.AREA_HA in sheet.fields or shapes.ground is not None:
            message = tr("It has no area and no polygon to measure. Enter its area.")
            sheet.error(row, Role.AREA_HA, message)
        elif shapes.present.any():
            message = tr(
                "The layer has no CRS that fits its coordinates, so no area can be measured. "
                "Set its CRS in QGIS or with --crs, or add a field with the hectares."
            )
            sheet.error_in_file(message, row)
        elif shapes.instead_of_polygons:
            sheet.error_in_file(shapes.instead_of_polygons, row)
        else:
            self.figure(row, Role.AREA_HA)

    def curve(self, row: int, name: str, site_class: str | None, column: str | None) -> None:
        sheet, curves = self._sheet, self._curves
        classes = curves.classes.get(curves.name_for(name) or "") if curves else None
        role = Role.CURVE if sheet.text(row, Role.CURVE) else Role.SPECIES
        if curves is not None and classes and site_class is None:
            self._class(row, name, classes, column, curves.second_key)
            return
        whole = f"{name} {site_class}" if classes else name or tr("forest")
        self.curves_wanted[whole] = None
        if curves is None:
            message = tr(
                "Some units follow yield curves. Choose the yield table (--yields), or make one "
                "to fill in (harvest-planner yields)."
            )
            sheet.error_in_file(message, row)
        else:
            message = tr(
                "The yield table has no curve “{name}”, or no volume for it. Add it there, or "
                "correct the name.",
                name=whole,
            )
            sheet.error(row, role, message)

    def _class(
        self, row: int, name: str, classes: list[str], column: str | None, key: str | None
    ) -> None:
        if column:
            message = tr("Its class is missing. Enter one of {classes}.", classes=listing(classes))
            self._sheet.error(row, Role.SITE_CLASS, message)
            return
        message = tr(
            "The yield table has a curve of “{name}” for each “{key}” ({classes}), and the units "
            "do not say which class is theirs. Add a field “{key}” to the units, or choose the "
            "one that holds it (--field site_class=FIELD).",
            name=name,
            key=key,
            classes=listing(classes),
        )
        self._sheet.error_in_file(message, row)

    @cached_property
    def _in_description(self) -> str:
        """As in a KML file that was opened in QGIS, or saved from it in another format."""
        for name, cells in self._sheet.table.columns.items():
            if holds_tables(cells):
                return tr(
                    "The figures are in a table inside the field “{field}”, and not in fields of "
                    "their own. Open the KML file itself, with “Open a file…”.",
                    field=name,
                )
        return ""


def _no_figures_text() -> str:
    return tr(
        "No field gives the figures that maritime pine needs: site index or dominant height, and "
        "two of stems, basal area and mean diameter. Choose those fields. Or else grow the units "
        "by a yield table (--yields), which needs only their ages; you can make one to fill in "
        "(harvest-planner yields)."
    )
