"""Read a yield table."""

from __future__ import annotations

from collections import defaultdict

from ...domain.fields.headers import YIELDS
from ...domain.findings import Finding
from ...domain.species.yield_curve import YieldCurve
from ...domain.text import listing, tr
from ..formats.values import spelling
from ..meaning.curves import Curves
from ..meaning.numbers import Quantity
from .rotations import with_rotations
from .table import SideTable, read_side_table
from .yield_layouts import as_long_table, second_key

_QUANTITIES = {
    "age": Quantity(0, 2000),
    "volume_m3_ha": Quantity(0, 10_000),
    "thinning_m3_ha": Quantity(0, 10_000),
    "min_cut_age": Quantity(0, 2000),
}


def read_yields(path: str) -> tuple[Curves, list[Finding]]:
    """Return the curves, and the notes on the table. A curve with no volume yet is left out."""
    title = tr("Yield table")
    cells = as_long_table(read_side_table(path, title, YIELDS))
    table = SideTable(cells, title, YIELDS, ("curve", "age", "volume_m3_ha"))
    figures, firsts = table.numbers(_QUANTITIES), table.texts("curve")
    key = second_key(table, firsts, *figures[:2])
    seconds = table.texts("site_class")
    names = [first and " ".join(filter(None, (first, c))) for first, c in zip(firsts, seconds)]
    curves = Curves(with_rotations(_curves(table, names, figures), table, names), key)
    for first, second, name in dict.fromkeys(zip(firsts, seconds, names)):
        if first and second and spelling(name or "") in curves:
            curves.classes.setdefault(spelling(first), []).append(second)
    return curves, table.notes


def _curves(
    table: SideTable, names: list[str | None], figures: list[list[float | None]]
) -> list[YieldCurve]:
    spelt: dict[str, str] = {}
    points: dict[str, dict[float, tuple[float, float | None]]] = defaultdict(dict)
    felling: dict[str, float] = {}
    unfilled = []
    for row, (name, age, volume, thinning, cut_age) in enumerate(zip(names, *figures)):
        if name and volume is None and thinning is None:
            unfilled.append(name)
            continue
        table.has(row, curve=name, age=age, volume_m3_ha=volume)
        if name is None or age is None or volume is None:
            continue
        key = spelling(name)
        spelt.setdefault(key, name)
        if points[key].setdefault(age, (volume, thinning)) != (volume, thinning):
            message = tr(
                "This curve has this age already, with another volume. If the rows are of two "
                "curves, name each, or add a column site_class. Otherwise remove one."
            )
            table.error(row, "age", message)
        if (thinning or 0) > volume:
            message = tr("A thinning cannot take more than stands. Give the volume before it.")
            table.error(row, "thinning_m3_ha", message)
        if cut_age is not None and felling.setdefault(key, cut_age) != cut_age:
            table.error(row, "min_cut_age", tr("This curve has another felling age. Give it one."))
    table.stop_at_errors()
    if unfilled:
        named = listing(list(dict.fromkeys(unfilled)))
        table.note(tr("Rows with no volume were passed over, for {curves}.", curves=named))
    return [
        YieldCurve(
            spelt[key],
            tuple((age, rows[age][0]) for age in sorted(rows)),
            tuple((age, m3) for age in sorted(rows) if (m3 := rows[age][1]) is not None),
            felling.get(key),
        )
        for key, rows in points.items()
    ]
