"""The lines of the printed schedule: an owner's cuts of one kind in one year."""

from __future__ import annotations

import math
from collections.abc import Iterator

import pandas as pd

from ...domain.plans.plan import Cut, Plan
from ...domain.plans.sales import Sale, sales
from ...domain.protocol.columns import Column
from ...domain.text import natural_order
from ...domain.treatments.prescription import DAMAGED, Action

# A print layout cannot break a line of a table across two pages.
_MOST_CODES = 40
_KINDS = (*(action.value for action in Action), DAMAGED)


def schedule_table(plan: Plan) -> pd.DataFrame:
    """Return the lines of the printed schedule.

    A year in which an owner cuts nothing has one line, with no action.
    """
    rows = [
        {
            Column.OWNER: sale.owner,
            Column.YEAR: sale.year,
            Column.LINE: line,
            Column.ACTION: cuts[0].kind if cuts else "",
            Column.UNITS: "; ".join(cut.unit for cut in cuts),
            Column.AREA_HA: math.fsum(cut.area_ha for cut in cuts),
            Column.VOLUME_M3: math.fsum(cut.volume_m3 for cut in cuts),
            Column.SALE_M3: sale.volume_m3(),
            Column.INCOME: math.fsum(cut.income or 0 for cut in sale.cuts),
        }
        for sale in sales(plan)
        for line, cuts in enumerate(list(_lines(sale)) or [[]])
    ]
    table = pd.DataFrame(rows).astype({Column.YEAR: "int32", Column.LINE: "int32"})
    return table if plan.has_incomes else table.drop(columns=Column.INCOME)


def years_table(plan: Plan) -> pd.DataFrame:
    years, volumes = plan.scenario.calendar, plan.volumes("year")
    columns = {Column.YEAR: years, Column.VOLUME_M3: [volumes.get((year,), 0.0) for year in years]}
    return pd.DataFrame(columns).astype({Column.YEAR: "int32"})


def _lines(sale: Sale) -> Iterator[list[Cut]]:
    for kind in _KINDS if sale.cuts else ():
        cuts = [cut for cut in sale.cuts if cut.kind == kind]
        if len(cuts) > 1:
            cuts.sort(key=lambda cut: natural_order(cut.unit))
        for start in range(0, len(cuts), _MOST_CODES):
            yield cuts[start : start + _MOST_CODES]
