"""Add tables with no shapes to a GeoPackage. SQLite does that several times as fast as GDAL."""

from __future__ import annotations

import sqlite3
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

_TYPES = {"int32": "MEDIUMINT", "int64": "INTEGER", "float64": "REAL"}  # as GDAL declares them
_MOST_VALUES = 999  # in one statement, for the oldest SQLite
_REGISTER = """
INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)
VALUES (:name, 'attributes', :name, 0)"""


def is_plain(table: pd.DataFrame) -> bool:
    """Whether a table has only numbers and texts, and no column that would be taken for its key."""
    return all(_type_of(table[name]) and name.casefold() != "fid" for name in table.columns)


def add_plain_tables(path: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    """Add tables to a GeoPackage, each of which `is_plain`. NaN is stored as NULL."""
    with closing(sqlite3.connect(path)) as file, file:
        for name, table in tables.items():
            file.execute(_REGISTER, {"name": name})
            columns = ", ".join(f"{_quoted(c)} {_type_of(table[c])}" for c in table.columns)
            key = '"fid" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL'
            file.execute(f"CREATE TABLE {_quoted(name)} ({key}, {columns})")
            _fill(file, name, table)


def _fill(file: sqlite3.Connection, name: str, table: pd.DataFrame) -> None:
    columns = [table[each].to_numpy() for each in table.columns]
    names = ", ".join(map(_quoted, table.columns))
    start = f"INSERT INTO {_quoted(name)} ({names}) VALUES "  # noqa: S608 # nosec B608
    row, step = f"({', '.join('?' * len(columns))})", max(_MOST_VALUES // len(columns), 1)
    for first in range(0, len(table), step):
        cells = np.empty((min(step, len(table) - first), len(columns)), dtype=object)
        for index, column in enumerate(columns):
            cells[:, index] = column[first : first + step]
        file.execute(start + ", ".join([row] * len(cells)), cells.ravel().tolist())


def _type_of(column: pd.Series) -> str | None:
    if str(column.dtype) in _TYPES:
        return _TYPES[str(column.dtype)]
    is_text = pd.api.types.infer_dtype(column.to_numpy(), skipna=False) == "string"
    return "TEXT" if is_text else None


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))
