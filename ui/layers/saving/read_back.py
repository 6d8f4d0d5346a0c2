"""Compares features as they were written with the same ones as a file or a database gives back."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from qgis.core import QgsFeature
from qgis.PyQt.QtCore import QByteArray, QDateTime

from ..fields import plain_value

_SAME = 1e-6  # as a share: a column of single precision keeps seven digits
_SAME_AREA = 1e-3  # MapInfo moves corners to its grid


def has_same_land(written: Sequence[QgsFeature], read: Sequence[QgsFeature]) -> bool:
    old, new = (sorted(max(f.geometry().area(), 0) for f in each) for each in (written, read))
    return _are_same(old, new, _SAME_AREA)


def changed_field(
    written: Sequence[QgsFeature], read: Sequence[QgsFeature], names: Sequence[str]
) -> str | None:
    """The first that differs. Rows are not matched, since a file may give them in another order."""
    before, after = _columns(written, names), _columns(read, names)
    return next((name for name in names if not _are_same(before[name], after[name], _SAME)), None)


def emptied_fields(written: Sequence[QgsFeature], read: Sequence[QgsFeature]) -> list[str]:
    """Those that come back with fewer filled cells."""
    names = written[0].fields().names() if written else []
    before, after = _columns(written, names), _columns(read, names)
    return [name for name in names if len(after[name]) < len(before[name])]


def _columns(rows: Iterable[QgsFeature], names: Sequence[str]) -> dict[str, list]:
    """The filled cells of each, sorted. A file may drop a column that has none."""
    columns: dict[str, list] = {name: [] for name in names}
    for feature in rows if names else ():
        for name, value in zip(feature.fields().names(), feature.attributes()):
            if name in columns and (cell := _comparable(value)) != "":
                columns[name].append(cell)
    return {n: sorted(own, key=lambda c: (isinstance(c, str), c)) for n, own in columns.items()}


def _comparable(value: object) -> float | str:
    """A file may give back a number for its text, 1 for true, and a time in another zone."""
    if isinstance(value, QByteArray):
        return bytes(value.toHex()).decode()
    if isinstance(value, QDateTime) and value.isValid():
        return float(value.date().year())
    cell = plain_value(value)
    try:
        number = float(cell)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return "" if cell is None else str(cell).strip()
    return number if math.isfinite(number) else ""


def _are_same(written: Sequence, read: Sequence, tolerance: float) -> bool:
    return len(written) == len(read) and all(
        one == other
        or (type(one) is type(other) is float and math.isclose(one, other, rel_tol=tolerance))
        for one, other in zip(written, read)
    )
