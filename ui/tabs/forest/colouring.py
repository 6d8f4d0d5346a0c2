"""Colours the user's layer by age or species, and keeps their own symbols to go back to."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsExpression,
    QgsFeatureRenderer,
    QgsReadWriteContext,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ....domain.fields.cell_fit import cell_text
from ....domain.fields.headers import UNITS
from ....domain.fields.roles import Role
from ....domain.fields.species_names import species_key
from ....domain.text import tr
from ...layers.fields import plain_value
from ...map.symbols import plain_symbol
from ...widgets.palette import CATEGORIES, PAPER, blend

OWN, AGE, SPECIES = "own", "age", "species"
_OWN_SYMBOLS = "harvest_planner/own_renderer_1"  # saved with the project; 1 is its format
_KEY = "harvest_planner_by_"
_GREENS = ("#f1f7d4", "#cfe6a9", "#a0cf87", "#68b06c", "#388a54", "#175c3a")
_CLASS_YEARS = 10
_UNKNOWN = "#d9d9d9"
_MOST_VALUES = 500

_Class = tuple[str, str, QColor]  # label, condition, colour


def colouring_of(layer: QgsVectorLayer) -> str:
    """Return how a layer is coloured: AGE, SPECIES or OWN.

    The rules' keys tell, so symbols that the user has since put in their place are OWN.
    """
    renderer = layer.renderer()
    rules = renderer.rootRule().children() if isinstance(renderer, QgsRuleBasedRenderer) else []
    keys = [rule.ruleKey() for rule in rules]
    return next((by for by in (AGE, SPECIES) for key in keys if key.startswith(_KEY + by)), OWN)


def colour_by_age(layer: QgsVectorLayer, field: str) -> None:
    text = f"replace(to_string({QgsExpression.quotedColumnRef(field)}), ',', '.')"
    factor = UNITS.read(Role.AGE, field).factor
    _colour_ages(layer, f"try(to_real(regexp_substr({text}, '-?[0-9]+[.]?[0-9]*'))) * {factor}")


def colour_by_planting(layer: QgsVectorLayer, field: str, year: int) -> None:
    """Colour a layer by its age in `year`, from a field of planting years."""
    text = f"to_string({QgsExpression.quotedColumnRef(field)})"
    _colour_ages(layer, f"{year} - try(to_int(regexp_substr({text}, '[12][0-9]{{3}}')))")


def colour_by_species(layer: QgsVectorLayer, field: str) -> None:
    """Colour a layer by species. Spellings of one name share a colour."""
    spellings: dict[str, list[object]] = {}
    values = map(plain_value, layer.uniqueValues(layer.fields().indexOf(field), _MOST_VALUES))
    for value in sorted(filter(cell_text, values), key=cell_text):
        spellings.setdefault(species_key(cell_text(value)), []).append(value)
    column = QgsExpression.quotedColumnRef(field)
    classes = [
        (
            cell_text(same[0]),
            f"{column} IN ({', '.join(map(QgsExpression.quotedValue, same))})",
            _species_colour(index),
        )
        for index, same in enumerate(spellings.values())
    ]
    _apply(layer, SPECIES, classes, tr("Other or not given"))


def restore_own(layer: QgsVectorLayer) -> None:
    if colouring_of(layer) == OWN:
        return
    document = QDomDocument()
    document.setContent(str(layer.customProperty(_OWN_SYMBOLS, "")))
    own = QgsFeatureRenderer.load(document.documentElement(), QgsReadWriteContext())
    layer.removeCustomProperty(_OWN_SYMBOLS)
    _show(layer, own or QgsFeatureRenderer.defaultRenderer(layer.geometryType()))


def _colour_ages(layer: QgsVectorLayer, age: str) -> None:
    classes = []
    for index, green in enumerate(_GREENS):
        first, end = index * _CLASS_YEARS, (index + 1) * _CLASS_YEARS
        if green == _GREENS[-1]:
            label, condition = tr("{age} years or more", age=first), f"{age} >= {first}"
        else:
            label = tr("{first} to {last} years", first=first, last=end - 1)
            condition = f"floor(({age}) / {_CLASS_YEARS}) = {index}"
        classes.append((label, condition, QColor(green)))
    _apply(layer, AGE, classes, tr("No age"))


def _species_colour(index: int) -> QColor:
    """Each round of the palette is paler than the last."""
    turn, place = divmod(index, len(CATEGORIES))
    return blend(QColor(CATEGORIES[place]), QColor(PAPER), 1 - 0.85 * 0.55**turn)


def _apply(layer: QgsVectorLayer, by: str, classes: Sequence[_Class], rest: str) -> None:
    if colouring_of(layer) == OWN and layer.renderer() is not None:
        document = QDomDocument()
        document.appendChild(layer.renderer().save(document, QgsReadWriteContext()))
        layer.setCustomProperty(_OWN_SYMBOLS, document.toString())
    root = QgsRuleBasedRenderer.Rule(None)
    for index, (label, condition, colour) in enumerate(
        [*classes, (rest, "ELSE", QColor(_UNKNOWN))]
    ):
        rule = QgsRuleBasedRenderer.Rule(plain_symbol(colour), 0, 0, condition, label)
        rule.setRuleKey(f"{_KEY}{by}_{index}")
        root.appendChild(rule)
    _show(layer, QgsRuleBasedRenderer(root))


def _show(layer: QgsVectorLayer, renderer: QgsFeatureRenderer) -> None:
    layer.setRenderer(renderer)
    layer.triggerRepaint()
