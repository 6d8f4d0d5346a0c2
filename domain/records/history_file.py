"""The table `history` in a GeoPackage of units. The engine and QGIS both keep it.

The user may correct its rows and add columns, so its rows go only with a year that is reopened. A
second forest in the same file has a table of its own, `history_LAYER`.
"""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Container, Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ..errors import InputError, cannot_write
from ..system.file_access import check_readable, held_failure, is_file
from ..text import tr
from .history import HISTORY, NEXT_PLAN, Work

_TYPES = ("TEXT", "TEXT", "INTEGER", "TEXT", "REAL", "REAL", "BOOLEAN", "BOOLEAN")
_COLUMNS = dict(zip(Work._fields, _TYPES))
_NEEDED = set(Work._fields) - set(Work._field_defaults)
_REGISTER = """
INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id)
VALUES (?1, 'attributes', ?1, 0)"""


class EarlierHistory(NamedTuple):
    """Some years of the history that a file holds for one of its layers."""

    path: Path
    layer: str | None
    years: Container[int]


def is_history_table(name: str, columns: Container[str]) -> bool:
    return name.partition("_")[0] == HISTORY and "planned_m3" in columns


def stored_history(path: Path, layer: str | None = None) -> list[Work]:
    """Read the history of one layer of units from its GeoPackage.

    It is empty for any other file, and for another program's table.
    """
    if path.suffix.lower() != ".gpkg" or not is_file(path):
        return []
    table: str | None = HISTORY
    try:
        with closing(_once_free(path)) as file:
            table = _table_of(file, layer)
            return [_work(row) for row in _rows(file, table)] if table else []
    except (sqlite3.Error, TypeError, ValueError) as error:
        if type(error) is sqlite3.DatabaseError:
            return []  # the reader of the units says better what is wrong with the file
        if "database is locked" in str(error):
            raise held_failure(path, error) from error
        message = tr(
            "The table “{table}” in {path} cannot be read. Give each row a year and plain numbers.",
            table=table,
            path=path,
        )
        raise InputError(message, details=repr(error)) from error


def store_history(
    path: Path, history: Sequence[Work], layer: str | None = None, closed: Sequence[Work] = ()
) -> None:
    """Add the years of `history` that the table lacks, and the rows of a year just `closed`.

    Where a year is closed a second time, a unit's row takes the new figures and keeps its notes.
    """
    try:
        with closing(sqlite3.connect(path)) as file, file:
            file.execute("BEGIN IMMEDIATE")
            table = _table_for(file, layer, history, closed)
            _make_table(file, table, _COLUMNS)
            years = {row["year"] for row in _rows(file, table)}
            for work in (each for each in history if each.year not in years):
                _insert(file, table, work._asdict())
            for work in (each for each in closed if each.year in years):
                if not _update(file, table, work):
                    _insert(file, table, work._asdict())
    except sqlite3.Error as error:
        raise cannot_write(path, str(error)) from error


def forget_years(path: Path, layer: str | None, years: Iterable[int]) -> None:
    """Delete the rows of years whose closing was taken back."""
    try:
        with closing(sqlite3.connect(path)) as file, file:
            if table := _table_of(file, layer):
                query = f"DELETE FROM {_listed([table])} WHERE year = ?"  # noqa: S608 # nosec B608
                file.executemany(query, [(year,) for year in years])
    except sqlite3.Error as error:
        raise cannot_write(path, str(error)) from error


def copy_history(earlier: EarlierHistory, target: Path) -> None:
    """Copy an earlier history to a new GeoPackage, with the columns that the user has added."""
    source, layer, years = earlier
    if source.suffix.lower() != ".gpkg" or not is_file(source):
        return
    try:
        with closing(_once_free(source)) as old:
            table = _table_of(old, layer)
            columns, rows = (_columns(old, table), _rows(old, table)) if table else ({}, [])
        with closing(sqlite3.connect(target)) as new, new:
            for row in (each for each in rows if _work(each).year in years):
                _make_table(new, HISTORY, {**_COLUMNS, **columns})
                _insert(new, HISTORY, {**row, **_work(row)._asdict()})
    except sqlite3.Error as error:
        raise cannot_write(target, str(error)) from error


def for_reading(path: Path) -> sqlite3.Connection:
    """Open a GeoPackage read-only.

    In a folder that cannot be written, SQLite opens some files only as unchanging ones.
    """
    is_fixed = not os.access(path.parent, os.W_OK) and not is_file(Path(f"{path}-wal"))
    place = quote(os.fsencode(path.absolute().as_posix()), safe="/:")
    root = "file://" if place.startswith("/") else "file:///"
    return sqlite3.connect(f"{root}{place}?{'immutable=1' if is_fixed else 'mode=ro'}", uri=True)


def _once_free(path: Path) -> sqlite3.Connection:
    """Open it for reading, after a wait for a program that holds it.

    It is not checked first, since on Unix closing a file drops the locks that QGIS has on it.
    """
    try:
        return for_reading(path)
    except sqlite3.OperationalError:
        check_readable(path)
        return for_reading(path)


def _table_of(file: sqlite3.Connection, layer: str | None) -> str | None:
    """Without a layer's name, the file is taken to hold one forest."""
    tables = [name for name in _tables(file) if _is_ours(file, name)]
    if layer is None:
        return HISTORY if HISTORY in tables else tables[0] if len(tables) == 1 else None
    if _is_ours(file, f"{HISTORY}_{layer}"):
        return f"{HISTORY}_{layer}"
    is_anothers = NEXT_PLAN not in _columns(file, layer) and _has_other_forest(file, layer)
    return HISTORY if HISTORY in tables and not is_anothers else None


def _table_for(
    file: sqlite3.Connection, layer: str | None, history: Sequence[Work], closed: Sequence[Work]
) -> str:
    """A forest that closes its first year beside another one starts a table of its own."""
    own, table = f"{HISTORY}_{layer or 'units'}", _table_of(file, layer)
    if table is None:
        return own if _columns(file, HISTORY) else HISTORY
    is_first_year = bool(closed) and set(history) <= set(closed)
    return own if is_first_year and layer and _has_other_forest(file, layer) else table


def _has_other_forest(file: sqlite3.Connection, layer: str) -> bool:
    """One that has closed a year, and keeps it in the table `history`."""
    others = (name for name in _tables(file) if name.casefold() != layer.casefold())
    return any(
        NEXT_PLAN in _columns(file, name) and not _is_ours(file, f"{HISTORY}_{name}")
        for name in others
    )


def _is_ours(file: sqlite3.Connection, table: str) -> bool:
    columns = _columns(file, table)
    return is_history_table(table, columns) and columns.keys() >= _NEEDED


def _tables(file: sqlite3.Connection) -> list[str]:
    query = "SELECT name FROM sqlite_master WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%'"
    return [name for (name,) in file.execute(query)]


def _columns(file: sqlite3.Connection, table: str) -> dict[str, str]:
    """Each one's type, but for the key."""
    found = file.execute("SELECT name, type FROM pragma_table_info(?) WHERE NOT pk", [table])
    return dict(found.fetchall())


def _rows(file: sqlite3.Connection, table: str) -> list[dict]:
    names = list(_columns(file, table))
    query = f"SELECT {_listed(names)} FROM {_listed([table])}"  # noqa: S608 # nosec B608
    rows = (dict(zip(names, row)) for row in file.execute(query))
    return [row for row in rows if row.get("unit") or row.get("year")]  # others hold only a remark


def _make_table(file: sqlite3.Connection, table: str, columns: dict[str, str]) -> None:
    """A table that is there already gains the columns that it lacks."""
    name, has = _listed([table]), _columns(file, table)
    if not has:
        file.execute(f"CREATE TABLE {name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL)")
        file.execute(_REGISTER, [table])
    for column in (each for each in columns if each not in has):
        file.execute(f"ALTER TABLE {name} ADD {_listed([column])} {columns[column]}")


def _insert(file: sqlite3.Connection, table: str, row: dict) -> None:
    marks = ", ".join("?" * len(row))
    query = f"INSERT INTO {_listed([table])} ({_listed([*row])}) VALUES ({marks})"  # noqa: S608 # nosec B608
    file.execute(query, list(row.values()))


def _update(file: sqlite3.Connection, table: str, work: Work) -> bool:
    cells = ", ".join(f"{name} = :{name}" for name in Work._fields)
    query = f"UPDATE {_listed([table])} SET {cells} WHERE unit = :unit AND year = :year"  # noqa: S608 # nosec B608
    # A damaged unit may have a row for its salvage beside that for its cut.
    query += " AND (action IN ('salvage', 'restart')) = (:action IN ('salvage', 'restart'))"
    return file.execute(query, work._asdict()).rowcount > 0


def _listed(names: Sequence[str]) -> str:
    """Quoted, so that the user's names stay names in SQL."""
    return ", ".join('"{}"'.format(name.replace('"', '""')) for name in names)


def _work(row: dict) -> Work:
    planned = float(row["planned_m3"] or 0)
    actual = planned if row["actual_m3"] is None else float(row["actual_m3"])
    is_done = actual > 0 or not planned if row.get("is_done") is None else row["is_done"]
    unit, owner = (str(row[key] or "") for key in ("unit", "owner"))
    flags = bool(is_done), bool(row.get("is_measured"))
    return Work(unit, owner, int(row["year"]), row["action"] or "", planned, actual, *flags)
