"""The timber that damage has killed. It is salvaged in the first year, and the stand lives on."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...domain.stands.unit import Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import Action, Prescription, Treatment
from ..models.common.stands import Stands
from .pricing import priced
from .quantities import Quantities

_SUMMED = ("volume_m3", "income", "receipts", "cutting_cost")


def dead_salvages(units: Sequence[Unit], stands: Stands) -> dict[int, Treatment]:
    """Return the salvage of each unit that has one, by its place. `stands` are of the first year.

    The dead trees are taken to be as thick as the living ones.
    """
    rows = [row for row, unit in enumerate(units) if unit.sells_dead_timber]
    if not rows:
        return {}
    own, no_area = stands.take(np.array(rows)), np.zeros(len(rows))
    dead = np.array([units[row].dead_m3_ha * units[row].area_ha for row in rows])
    volume = dead * stands.scenario.salvage_recovery
    cut = Quantities(Action.SALVAGE, no_area, volume, own.measure().diameter, no_area)
    money = priced(cut, stands.scenario)
    columns = (volume, own.age, money.net, money.receipts, money.cutting_cost)
    return {
        row: Treatment(
            0,
            Action.SALVAGE,
            m3,
            age,
            income=income,
            receipts=receipts,
            cutting_cost=cost,
            replanting_cost=0.0,
            leaves_stand=True,
        )
        for row, m3, age, income, receipts, cost in zip(rows, *(c.tolist() for c in columns))
    }


def with_salvage(grown: Prescription, dead: Treatment, objective: Objective) -> Prescription:
    """Put the salvage before the other cuts, or add it to that of a burnt stand."""
    cuts, income = grown.treatments, dead.income or 0
    if cuts and cuts[0].action is Action.SALVAGE:
        sums = {name: getattr(cuts[0], name) + getattr(dead, name) for name in _SUMMED}
        cuts = (cuts[0]._replace(**sums), *cuts[1:])
    else:
        cuts = (dead, *cuts)
    expected = grown.expected and (grown.expected[0] + dead.volume_m3, grown.expected[1] + income)
    whole = grown._replace(treatments=cuts, npv=grown.npv + income, expected=expected)
    return whole.valued_by(objective)
