"""Read a yield table."""

from __future__ import annotations

from collections import defaultdict

from ..domain.errors import Finding
from ..domain.headers import YIELDS
from ..domain.text import tr
from ..domain.yield_curve import YieldCurve
from .numbers import Quantity
from .side_tables import SideTable
from .values import spelling

_QUANTITIES = {
    "age": Quantity(0, 2000),
    "volume_m3_ha": Quantity(0, 10_000, unit="m³/ha"),
    "thinning_m3_ha": Quantity(0, 10_000, unit="m³/ha"),
    "min_cut_age": Quantity(0, 2000),
}


def read_yields(path: str) -> tuple[dict[str, YieldCurve], list[Finding]]:
    """Return the curves by the `spelling` of their names, and the notes on the table."""
    table = SideTable(path, tr("Yield table"), YIELDS, ("curve", "age", "volume_m3_ha"))
    names: dict[str, str] = {}
    points: dict[str, dict[float, tuple[float, float | None]]] = defaultdict(dict)
    felling: dict[str, float] = {}
    rows = zip(table.texts("curve"), *table.numbers(_QUANTITIES))
    for row, (name, age, volume, thinning, cut_age) in enumerate(rows):
        if not table.has(row, curve=name, age=age, volume_m3_ha=volume):
            continue
        key = spelling(name)
        names.setdefault(key, name)
        if points[key].setdefault(age, (volume, thinning)) != (volume, thinning):
            table.error(row, "age", tr("This curve has this age already. Remove one of the rows."))
        if (thinning or 0) > volume:
            message = tr("A thinning cannot take more than stands. Give the volume before it.")
            table.error(row, "thinning_m3_ha", message)
        if cut_age is not None and felling.setdefault(key, cut_age) != cut_age:
            table.error(row, "min_cut_age", tr("This curve has another felling age. Give it one."))
    table.stop_at_errors()
    curves = {
        key: YieldCurve(
            names[key],
            tuple((age, rows[age][0]) for age in sorted(rows)),
            tuple((age, m3) for age in sorted(rows) if (m3 := rows[age][1]) is not None),
            felling.get(key),
        )
        for key, rows in points.items()
    }
    return curves, table.notes
