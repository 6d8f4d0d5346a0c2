"""The fields that tell a layer's features apart, and new values for them."""

from __future__ import annotations

import re
import sqlite3
import uuid
from collections.abc import Iterable, Sequence
from contextlib import closing, suppress

from qgis.core import QgsProviderConnectionException, QgsProviderRegistry, QgsVectorLayer

from ....domain.records.history_file import for_reading
from ....domain.records.unit_codes import Codes
from ...compat import field_constraint, is_unset
from ..cells import is_derived, value_text
from ..refusal import not_saved
from .formats import is_sqlite
from .whole_source import all_values, source_file, stored_index, table_name

_UUID = re.compile(r"(\{?)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}(\}?)", re.IGNORECASE)


def identifying_fields(layer: QgsVectorLayer, code_field: str | None) -> list[int]:
    """Those that a new part must not share with its unit, besides the code."""
    fields, code = layer.fields(), layer.fields().indexOf(code_field or "")
    key = list(layer.primaryKeyAttributes())
    if code in key:
        key = []
    # Of a key such as (estate, number), one column is enough.
    key.sort(key=lambda index: (bool(default_clause(layer, index)), fields[index].isNumeric()))
    indexed = _unique_columns(layer)
    unique = (
        index
        for index, field in enumerate(fields)
        if field.constraints().constraints() & field_constraint("Unique")
        or field.name().casefold() in indexed
        or re.search(r"uuid\w*\(|nextval\(", _defaults(layer, index))
        or _is_feature_id(layer, index)
    )
    return [i for i in sorted({*key[-1:], *unique} - {code}) if not is_derived(layer, i)]


def needs_a_value(layer: QgsVectorLayer, index: int) -> bool:
    """A unique field that may be empty stays so, since a made-up value would pass for a fact."""
    return (
        bool(layer.fields()[index].constraints().constraints() & field_constraint("NotNull"))
        or index in layer.primaryKeyAttributes()
        or _is_feature_id(layer, index)
    )


def default_clause(layer: QgsVectorLayer, index: int) -> str:
    """What the source puts in a new feature's cell, such as “Autogenerate” or “nextval(…)”."""
    stored = stored_index(layer, index)
    return str(layer.dataProvider().defaultValueClause(stored) or "") if stored >= 0 else ""


def is_left_to_source(layer: QgsVectorLayer, index: int, value: object) -> bool:
    """Whether an unsaved cell only holds the place of what the source will put there."""
    return is_unset(value) or (
        isinstance(value, str) and value != "" and value == default_clause(layer, index)
    )


def has_sequence(layer: QgsVectorLayer, index: int) -> bool:
    return layer.providerType() == "postgres" and "nextval(" in default_clause(layer, index)


def new_values(
    layer: QgsVectorLayer, index: int, models: Sequence[str], taken: Iterable[str] = ()
) -> list[str]:
    """One for each of `models` and like it, which no feature of the whole source has."""
    field = layer.fields()[index]
    cells = (v for v in all_values(layer, field.name()) if not is_left_to_source(layer, index, v))
    used = {*map(value_text, cells), *taken} - {""}
    if has_sequence(layer, index):
        return _drawn(layer, default_clause(layer, index), len(models), used)
    unsaved = layer.editBuffer().addedFeatures().values()
    waiting = sum(is_left_to_source(layer, index, each[index]) for each in unsaved)
    codes = Codes(filter(str.isdecimal, used) if field.isNumeric() else used, waiting)
    return [
        f"{found[1]}{uuid.uuid4()}{found[3]}"
        if (found := _UUID.fullmatch(model))
        else codes.after("" if field.isNumeric() else model)
        for model in models
    ]


def _drawn(layer: QgsVectorLayer, clause: str, count: int, used: set[str]) -> list[str]:
    """Drawn now, since a sequence may lag behind keys that were imported."""
    found: list[str] = []
    try:
        provider = QgsProviderRegistry.instance().providerMetadata("postgres")
        server = provider.createConnection(layer.source(), {})
        batch = count
        while len(found) < count:
            query = f"SELECT {clause} FROM generate_series(1, {batch})"  # noqa: S608 # nosec B608
            found += [t for (v,) in server.executeSql(query) if (t := value_text(v)) not in used]
            batch *= 2
    except QgsProviderConnectionException as error:
        raise not_saved(layer, [str(error)]) from error
    return found[:count]


def _unique_columns(layer: QgsVectorLayer) -> set[str]:
    """QGIS overlooks some of SQLite's unique indexes."""
    if not is_sqlite(layer):
        return set()
    query = """
        SELECT min(c.name) FROM pragma_index_list(?) AS i, pragma_index_info(i.name) AS c
        WHERE i."unique" GROUP BY i.name HAVING count(*) = 1"""
    with suppress(sqlite3.Error), closing(for_reading(source_file(layer))) as file:
        rows = file.execute(query, [table_name(layer)])
        return {name.casefold() for (name,) in rows if name}
    return set()


def _defaults(layer: QgsVectorLayer, index: int) -> str:
    return f"{layer.defaultValueDefinition(index).expression()} {default_clause(layer, index)}"


def _is_feature_id(layer: QgsVectorLayer, index: int) -> bool:
    """GDAL takes a GeoJSON's “id” for the feature's own."""
    return "GeoJSON" in layer.storageType() and layer.fields()[index].name() == "id"
