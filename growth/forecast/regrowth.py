"""What a plan's cuts would give under other growth."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import Action, Prescription, Treatment
from ..models import by_model
from ..models.common.stands import Floats, Stands
from ..silviculture.rule_state import RuleState
from ..value.dead_timber import dead_salvages, with_salvage
from ..value.land import ending_values
from ..value.treatments import recorded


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
        cuts, worth, last = _followed(stands, [chosen[row] for row in rows], area)
        now = last.measure()
        if scenario.value_ending_stock:
            left = _ending_values([units[row] for row in rows], cuts, last)
            worth[:, 1] += left * area * scenario.discount(scenario.years - 1)
        for row, own, (m3, npv), left in zip(
            rows, cuts, worth.tolist(), (now.volume * area).tolist()
        ):
            value, age = npv if is_money else m3, chosen[row].ending_age
            found[row] = Prescription(tuple(own), value, age, (), left, npv)
        for at, dead in dead_salvages([units[row] for row in rows], stands).items():
            found[rows[at]] = with_salvage(found[rows[at]], dead, scenario.objective)
    return found, starting_m3.tolist()


def _ending_values(
    units: Sequence[Unit], cuts: Sequence[Sequence[Treatment]], stands: Stands
) -> Floats:
    scenario = stands.scenario
    state = RuleState.at_start(units, scenario)
    free = [
        c[-1].period + scenario.min_interval if c else rest for c, rest in zip(cuts, state.rest)
    ]
    rest = np.maximum(np.array(free) - scenario.years, 0)
    state = replace(state.after_cut(scenario), rest=rest)
    return ending_values(stands, state, np.arange(len(units))).total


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
        for cut in each.stand_cuts:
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
) -> tuple[list[list[Treatment]], Floats, Stands]:
    """Return each stand's treatments, their m³ and net present value, and the stands at the end."""
    cuts: list[list[Treatment]] = [[] for _ in chosen]
    worth = np.zeros((len(chosen), 2))

    def note(period: int, action: Action, rows: list[int], before: Stands) -> None:
        cut = before.take(np.array(rows))
        made = recorded(cut, cut.measure(), action, period, area[rows])
        worth[rows] += made.worth
        for index, treatment in zip(rows, made.treatments):
            cuts[index].append(treatment)

    return cuts, worth, replayed(stands, chosen, note)
