"""What a plan's cuts would give under other growth."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..domain.options import Objective
from ..domain.prescription import Action, Prescription, Treatment
from ..domain.scenario import Scenario
from ..domain.unit import Unit
from .models import by_model
from .money import harvest, standing_value
from .stands import Floats, Stands


def regrown(
    units: Sequence[Unit], chosen: Sequence[Prescription], scenario: Scenario
) -> tuple[list[Prescription], list[float]]:
    """Return the same cuts with the scenario's growth, and each unit's m³ in the first year.

    A simulated unit's stay as they are. Deadlines are left out, since slower growth brings none
    forward.
    """
    found, starting_m3 = list(chosen), np.zeros(len(units))
    is_money = scenario.objective is Objective.NPV
    for rows, stands in by_model(units, scenario):
        area = np.array([units[row].area_ha for row in rows])
        is_green = np.array([not units[row].burnt for row in rows])
        starting_m3[rows] = area * stands.measure().volume * is_green
        cuts, last = _followed(stands, [chosen[row] for row in rows], area)
        now = last.measure()
        left = (now.volume * area).tolist(), standing_value(last, now, area).tolist()
        for row, own, ending_m3, value in zip(rows, cuts, *left):
            npv, m3 = value, 0.0
            if own:
                npv += sum((cut.income or 0) * scenario.discount(cut.period) for cut in own)
                m3 = sum(cut.volume_m3 for cut in own)
            worth, age = npv if is_money else m3, chosen[row].ending_age
            found[row] = Prescription(tuple(own), worth, age, (), ending_m3, npv)
    return found, starting_m3.tolist()


def replayed(
    stands: Stands,
    chosen: Sequence[Prescription],
    before_cut: Callable[[int, Action, list[int], Stands], None],
) -> Stands:
    """Grow and cut the stands as chosen, and return them as the plan leaves them.

    `before_cut` gets the period, the kind of cut, the rows that take it, and the stands till then.
    """
    planned: dict[tuple[int, Action], list[int]] = {}
    for index, each in enumerate(chosen):
        for cut in each.treatments:
            planned.setdefault((cut.period, cut.action), []).append(index)
    for period in range(stands.scenario.years):
        stands = stands.grown() if period else stands
        for action in (each for each in Action if (period, each) in planned):
            rows = planned[period, action]
            before_cut(period, action, rows, stands)
            after = stands.thinned() if action is Action.THINNING else stands.felled()
            stands = stands.except_where(np.bincount(rows, minlength=len(chosen)) > 0, after)
    return stands


def _followed(
    stands: Stands, chosen: Sequence[Prescription], area: Floats
) -> tuple[list[list[Treatment]], Stands]:
    cuts: list[list[Treatment]] = [[] for _ in chosen]

    def note(period: int, action: Action, rows: list[int], before: Stands) -> None:
        now = before.measure()
        volume, income = harvest(before, now, action, area)
        figures = (each[rows].tolist() for each in (volume, before.age, now.sdi, income))
        for index, m3, age, sdi, earned in zip(rows, *figures):
            known_sdi = None if math.isnan(sdi) else sdi
            cuts[index].append(Treatment(period, action, m3, age, known_sdi, "", earned))

    return cuts, replayed(stands, chosen, note)
