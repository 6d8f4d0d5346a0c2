"""The table `history` in a GeoPackage of units. The engine and QGIS both keep it."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from urllib.parse import quote

from .errors import InputError, cannot_write
from .file_access import is_file
from .history import Work
from .text import tr

_CREATE = """
CREATE TABLE IF NOT EXISTS history (
    fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, unit TEXT, owner TEXT, year INTEGER,
    action TEXT, planned_m3 REAL, actual_m3 REAL, is_done BOOLEAN, is_measured BOOLEAN
)"""
_REGISTER = """
INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id)
VALUES ('history', 'attributes', 'history', 0)"""
_INSERT = """
INSERT INTO history (unit, owner, year, action, planned_m3, actual_m3, is_done, is_measured)
VALUES (?, ?, ?, ?, ?, ?, ?, ?)"""
_NEEDED = set(Work._fields) - set(Work._field_defaults)


def stored_history(path: Path) -> list[Work]:
    """Empty for any other file, and for another program's table of that name."""
    if path.suffix.lower() != ".gpkg" or not is_file(path):
        return []
    try:
        with closing(_for_reading(path)) as file:
            file.row_factory = sqlite3.Row
            if not _columns(file) >= _NEEDED:
                return []
            return [_work(dict(row)) for row in file.execute("SELECT * FROM history")]
    except (sqlite3.Error, TypeError, ValueError) as error:
        if type(error) is sqlite3.DatabaseError or not os.access(path, os.R_OK):
            return []  # the reader of the units says better what is wrong with the file
        message = tr(
            "The table “history” in {path} cannot be read. Give each row a year and plain numbers.",
            path=path,
        )
        raise InputError(message, details=repr(error)) from error


def store_history(path: Path, history: Sequence[Work]) -> None:
    try:
        with closing(sqlite3.connect(path)) as file, file:
            columns = _columns(file)
            if columns and not columns >= set(Work._fields):
                raise sqlite3.OperationalError("another table is called history")
            for statement in (_CREATE, _REGISTER, "DELETE FROM history"):
                file.execute(statement)
            file.executemany(_INSERT, history)
    except sqlite3.Error as error:
        raise cannot_write(path, str(error)) from error


def _for_reading(path: Path) -> sqlite3.Connection:
    """In a folder that cannot be written, SQLite opens some files only as unchanging ones."""
    is_fixed = not os.access(path.parent, os.W_OK) and not is_file(Path(f"{path}-wal"))
    place = quote(os.fsencode(path.absolute().as_posix()), safe="/:")
    root = "file://" if place.startswith("/") else "file:///"
    return sqlite3.connect(f"{root}{place}?{'immutable=1' if is_fixed else 'mode=ro'}", uri=True)


def _columns(file: sqlite3.Connection) -> set[str]:
    return {row[1] for row in file.execute("PRAGMA table_info(history)")}


def _work(row: dict) -> Work:
    planned = float(row["planned_m3"] or 0)
    actual = planned if row["actual_m3"] is None else float(row["actual_m3"])
    is_done = row.get("is_done", actual > 0 or not planned)
    unit, owner = (str(row[key] or "") for key in ("unit", "owner"))
    flags = bool(is_done), bool(row.get("is_measured"))
    return Work(unit, owner, int(row["year"]), row["action"] or "", planned, actual, *flags)
