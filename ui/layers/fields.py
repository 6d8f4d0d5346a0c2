"""Guess a layer's fields as the engine guesses a file's: by their names and their first cells."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import NULL, QgsFeatureSource
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from ...domain.fields.field_guess import SAMPLE_ROWS, Columns, Guess
from ...domain.fields.headers import UNITS
from ...domain.fields.own_columns import OWN_COLUMNS
from ...domain.fields.roles import Role
from ..compat import attributes_request


def first_cells(layer: QgsFeatureSource) -> Columns:
    rows = [each.attributes() for each in layer.getFeatures(attributes_request(SAMPLE_ROWS))]
    names = layer.fields().names()
    rows = [row for row in rows if len(row) >= len(names)]  # in the middle of a save, none may be
    return {name: [plain_value(row[at]) for row in rows] for at, name in enumerate(names)}


def offered_fields(layer: QgsFeatureSource | None) -> list[str]:
    """The fields that may be given a role."""
    return [] if layer is None else [n for n in layer.fields().names() if n not in OWN_COLUMNS]


def plain_value(value: object) -> object:
    """A number, a text or None. A date is its text, which no time zone can move."""
    if isinstance(value, (int, float, str)):
        return value
    if isinstance(value, (QDate, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return None if value is None or value == NULL else str(value)


def open_roles(guess: Guess, chosen: Mapping[Role, str | None]) -> frozenset[Role]:
    """Those that the engine may have a question about: with no field yet, or a fire's year.

    A guessed site class is open too, since it may be the reason that there is no site index.
    """
    burnt = guess.fields.get(Role.BURNT)
    dated = {Role.BURNT} if burnt and UNITS.read(Role.BURNT, burnt).year else set()
    return frozenset((set(Role) - guess.fields.keys() | dated | {Role.SITE_CLASS}) - chosen.keys())
