"""Writes revised rows into a layer: new fields and cells, new shapes, and parts that come or go."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsVectorLayer,
)

from ...domain.errors import InputError
from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.decimal_marks import decimal_mark, number_text
from ...domain.fields.own_columns import FIRE_YEAR, RECORD
from ...domain.fields.roles import Role
from ...domain.records.history import NEXT_PLAN
from ...domain.records.revision import Part, Revised
from ...domain.records.sampling import PLOTS, SAMPLING_ERROR
from ...domain.text import listing, tr
from ..compat import text_type
from .cells import (
    cell_text,
    features,
    flag_field,
    is_derived,
    is_whole,
    is_yes,
    number_field,
    stored_code,
    stored_value,
    text_field,
    value_text,
)
from .edits import add_field, cannot_change, free_field_name, write_cells
from .record import as_stored, record_field
from .refusal import refused_by
from .saving.form_rules import check_constraints, update_defaults
from .saving.keys import is_left_to_source, new_values
from .saving.parts import NewPart, add_parts
from .saving.shapes import fitted_shapes
from .saving.whole_source import all_values, hidden_features, never_opened_again

Cells = dict[str, Any]  # by the layer's names

_UNIT, _AREA = Role.UNIT.value, Role.AREA_HA.value
_TEXT_LENGTH = 80
_SAMPLED = 500  # values of a field, which show its decimal mark
_WHOLE = (PLOTS, NEXT_PLAN, FIRE_YEAR, Role.SURVEY_YEAR, Role.LAST_CUT, Role.BURNT)
# A virtual field such as round($area / 10000, 1) follows a part's shape, nearly as our share does.
_NEAR_SHARE, _NEAR_AMOUNT = 0.005, 0.051


def shape_of(part: Part) -> QgsGeometry:
    shape = QgsGeometry()
    shape.fromWkb(bytes.fromhex(part.shape or ""))
    return shape


class RowWriter:
    """Use it within `one_edit`. `names` has the field of each key, and gains those that it adds.

    `relied_on` are the fields that must have the right values afterwards, also where they are
    joined or virtual. The values of the keys that the user has `typed` are not rounded.
    """

    def __init__(
        self,
        layer: QgsVectorLayer,
        names: Mapping[str, str],
        used: Iterable[str],
        typed: Container[str],
    ) -> None:
        self._layer, self._typed = layer, typed
        self.names, self.relied_on = dict(names), {*names.values(), *used}
        self.notes: list[str] = []
        texts = (names[role.value] for role in (Role.AREA_HA, *FIGURES) if role.value in names)
        indexes = map(layer.fields().indexOf, texts)
        self._mark = decimal_mark(c for i in indexes for c in layer.uniqueValues(i, _SAMPLED))
        self._flags: dict[tuple[str, bool], object] = {}

    def write(self, rows: Sequence[Revised]) -> list[int]:
        """Return the ids of the new parts."""
        layer, had_codes = self._layer, _UNIT in self.names
        self._add_fields(rows)
        wholes = {each.id(): each for each in features(layer, [row.fid for row in rows])}
        if any(row.fid not in wholes for row in rows):
            raise InputError(tr("Those units are no longer in the layer. Select them again."))
        gone, kept = [row.fid for row in rows if not row.parts], [row for row in rows if row.parts]
        if not all(map(layer.editBuffer().deleteFeature, gone)):
            raise refused_by(layer)
        rows = as_stored(layer, self._with_free_codes(kept, wholes, had_codes))
        wanted = {row.fid: self._cells(row) for row in rows}
        parts = [
            part for row in rows for part in self._divide(row, wholes[row.fid], wanted[row.fid])
        ]
        for fid, (cells, *_) in wanted.items():
            write_cells(layer, fid, self._changes(wholes[fid], cells))
        new = add_parts(layer, parts, self.names.get(_UNIT))
        made = {fid: (wholes[fid], own[0], len(own) > 1) for fid, own in wanted.items()}
        others = ((wholes[fid], cells, True) for fid, own in wanted.items() for cells in own[1:])
        made.update(zip(new, others))
        update_defaults(layer, list(made), self.relied_on)
        with never_opened_again(layer):
            check_constraints(layer, {fid: whole for fid, (whole, *_) in made.items()})
        self._check_derived(made)
        return new

    def _add_fields(self, rows: Sequence[Revised]) -> None:
        for key, value in (pair for row in rows for p in row.parts for pair in p.values.items()):
            is_empty = value is None or value is False
            if key not in self.names and (key == SAMPLING_ERROR or not is_empty):
                self.names[key] = add_field(self._layer, _new_field(self._layer, key, value))
                self.relied_on.add(self.names[key])

    def _with_free_codes(
        self, rows: Sequence[Revised], wholes: Mapping[int, QgsFeature], had_codes: bool
    ) -> Sequence[Revised]:
        """The engine saw only the planned units, and codes must be unique in the whole source."""
        layer, name = self._layer, self.names.get(_UNIT)
        if name is None or not any(_UNIT in p.values for row in rows for p in row.parts):
            return rows
        index = layer.fields().indexOf(name)
        old = {fid: cell_text(whole, name) for fid, whole in wholes.items()}
        own = {row.fid: str(row.parts[0].values.get(_UNIT) or old[row.fid]) for row in rows}
        renamed = {code for fid, code in own.items() if code != old[fid]}
        if clashes := renamed & set(map(value_text, all_values(layer, name))):
            message = tr(
                "The code {code} would be used twice. Give each unit a code of its own in "
                "“{field}”.",
                code=min(clashes),
                field=name,
            )
            raise InputError(message)
        if not had_codes:  # so that each feature's id served as its code
            renamed |= set(
                map(str, [*layer.allFeatureIds(), *(f.id() for f in hidden_features(layer))])
            )
        models = [own[row.fid] for row in rows for _ in row.parts[1:]]
        codes = iter(new_values(layer, index, models, renamed) if models else ())

        def recoded(part: Part) -> Part:
            return part._replace(values={**part.values, _UNIT: next(codes)})

        return [row._replace(parts=[row.parts[0], *map(recoded, row.parts[1:])]) for row in rows]

    def _cells(self, row: Revised) -> list[Cells]:
        """What each part is to be given, rounded to what the fields hold."""
        cells: list[Cells] = [{} for _ in row.parts]
        for key in dict.fromkeys(k for part in row.parts for k in part.values if k in self.names):
            field = self._layer.fields().field(self.names[key])
            given = {n: part.values[key] for n, part in enumerate(row.parts) if key in part.values}
            fitted = {n: v if key in self._typed else _rounded(v, field) for n, v in given.items()}
            if key == _AREA and len(given) > 1:  # rounding must lose no hectare
                fitted[0] = _rounded(sum(given.values()) - sum([*fitted.values()][1:]), field)
            for n, value in fitted.items():
                cells[n][field.name()] = value
        return cells

    def _divide(self, row: Revised, whole: QgsFeature, cells: Sequence[Cells]) -> list[NewPart]:
        """Give the unit the shape of its first part, and return the others."""
        layer = self._layer
        if not row.parts[0].shape:
            return []
        first, *others = fitted_shapes(layer, whole.geometry(), [*map(shape_of, row.parts)])
        if not layer.editBuffer().changeGeometry(row.fid, first):
            raise refused_by(layer)
        return [NewPart(whole, shape, self._stored(own)) for shape, own in zip(others, cells[1:])]

    def _changes(self, whole: QgsFeature, cells: Cells) -> Cells:
        """A cell that says so already is not touched. An unsaved unit's key is its source's."""
        layer, code = self._layer, self.names.get(_UNIT)
        waits = code and is_left_to_source(layer, layer.fields().indexOf(code), whole[code])
        return self._stored(
            {
                name: value
                for name, value in cells.items()
                if not ((waits and name == code) or _says(whole, name, value))
            }
        )

    def _stored(self, cells: Cells) -> Cells:
        layer = self._layer
        own = {n: v for n, v in cells.items() if not is_derived(layer, layer.fields().indexOf(n))}
        return {name: self._as_stored(name, value) for name, value in own.items()}

    def _as_stored(self, name: str, value: Any) -> object:
        layer, field = self._layer, self._layer.fields().field(name)
        if isinstance(value, bool):
            if (name, value) not in self._flags:
                self._flags[name, value] = stored_value(layer, name, value)
            return self._flags[name, value]
        if isinstance(value, str):
            return stored_code(layer, name, value)
        is_text = value is not None and field.type() == text_type()
        return stored_value(layer, name, number_text(value, self._mark) if is_text else value)

    def _check_derived(self, made: Mapping[int, tuple[QgsFeature, Cells, bool]]) -> None:
        """A joined, virtual or generated field cannot be written, but may come out right."""
        layer, lost = self._layer, set()
        derived = [n for i, n in enumerate(layer.fields().names()) if is_derived(layer, i)]
        joined = {n for n in derived if not layer.expressionField(layer.fields().indexOf(n))}
        derived += [each.name() for each in layer.fields() if each.isReadOnly()]
        for unit in features(layer, list(made) if derived else []):
            whole, cells, is_part = made[unit.id()]
            for name in derived:
                value = cells.get(name, whole[name])
                if _says(unit, name, value) or (
                    is_part and name in cells and _is_near(unit[name], value)
                ):
                    continue
                if name in self.relied_on:
                    raise cannot_change(name)
                if name in joined and not name.startswith("auxiliary_storage"):
                    lost.add(f"“{name}”")
        if lost:
            message = tr(
                "The joined table has no rows for the new codes, so the new parts lack {fields}.",
                fields=listing(sorted(lost)),
            )
            self.notes.append(message)


def _new_field(layer: QgsVectorLayer, key: str, value: object) -> QgsField:
    if key == RECORD:
        return record_field(layer)
    name = free_field_name(layer, key)
    if isinstance(value, str):
        return text_field(name, _TEXT_LENGTH)
    return flag_field(name) if key in _WHOLE else number_field(name)


def _rounded(value: Any, field: QgsField) -> Any:
    if value is None or isinstance(value, (bool, str)):
        return value
    if not field.isNumeric():
        return round(value, 6)
    if is_whole(field):
        return round(value)
    return round(value, field.precision()) if field.precision() > 0 else value


def _says(feature: QgsFeature, name: str, value: Any) -> bool:
    """Whether a cell has this value. A date has its year."""
    text = cell_text(feature, name)
    if isinstance(value, bool):
        return is_yes(text) == value
    if feature.fields().field(name).isDateOrTime() and type(value) in (int, float):
        text = text[:4]
    return text == value_text(value)


def _is_near(cell: object, value: object) -> bool:
    return (
        isinstance(cell, (int, float))
        and isinstance(value, (int, float))
        and math.isclose(cell, value, rel_tol=_NEAR_SHARE, abs_tol=_NEAR_AMOUNT)
    )
