"""A table of neighbours on its way to the engine, which alone decides what its heading is."""

from __future__ import annotations

import csv
import re
from collections.abc import Collection
from pathlib import Path

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from ..compat import attributes_request
from .fields import plain_value

_MADE_UP_NAME = re.compile(r"field_?\d+", re.IGNORECASE)  # for a column with no heading


def text_table(path: Path) -> QgsVectorLayer:
    """Every line of a text file is a row, and every cell is text. Raises OSError."""
    data = path.read_bytes()
    is_utf8 = data.decode(errors="ignore").encode() == data
    encoding = "UTF-8" if is_utf8 else "windows-1252"
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        encoding = "UTF-16"
    delimiter = "%5Ct" if b"\t" in data else ";" if b";" in data else ","
    url = bytes(QUrl.fromLocalFile(str(path)).toEncoded()).decode()
    how = f"type=csv&delimiter={delimiter}&encoding={encoding}&useHeader=no&detectTypes=no"
    return QgsVectorLayer(f"{url}?{how}&geomType=none&watchFile=yes", path.stem, "delimitedtext")


def unselected_codes(layer: QgsVectorLayer, field: str | None) -> set[str]:
    """With no field, the feature ids are the codes."""
    selected = set(layer.selectedFeatureIds())
    request = attributes_request(-1).setSubsetOfAttributes([field or ""], layer.fields())
    codes = {f.id(): _code(f[field] if field else f.id()) for f in layer.getFeatures(request)}
    return set(codes.values()) - {code for fid, code in codes.items() if fid in selected} - {""}


def write_pairs(path: Path, rows: list[dict[str, object]], left_out: Collection[str]) -> None:
    """Pairs with a unit that is `left_out` go, unless a third column's figure could be the code."""
    names = list(rows[0]) if rows else []
    lines = [[*map(_code, row.values())] for row in rows]
    if not all(map(_MADE_UP_NAME.fullmatch, names)):
        lines.insert(0, names)
    kept = (line for line in lines if len(line) != 2 or not any(c in left_out for c in line))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter="\t").writerows(kept)


def _code(cell: object) -> str:
    value = plain_value(cell)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()
