"""The paper's 0-1 model as an analyst would write it, saved for the baseline.

It gets our prescriptions and our list of forbidden openings for free: neither is timed.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..domain.scenarios.options import Income
from ..domain.scenarios.scenario import Scenario
from ..domain.stands.forest import Forest
from ..solver.model import Model
from ..solver.openings import Openings
from ..solver.search.builder import Sum

_Row = tuple[Sum, float, float]


def save_plain_model(forest: Forest, scenario: Scenario, path: Path) -> None:
    on_time = [[p for p in options if not p.missed_deadlines] for options in forest.prescriptions]
    model = Model(Forest(forest.units, on_time, forest.neighbours), scenario)
    count = len(model.prescriptions)
    sells = {key: count + number for number, key in enumerate(model.sales)}
    rows = [*_unit_rows(model), *_sale_rows(model, sells), *_forest_rows(model)]
    merged = [np.unique(total.variables, return_inverse=True) for total, _, _ in rows]
    weights = [np.bincount(entry, row[0].weights) for (_, entry), row in zip(merged, rows)]
    np.savez(
        path,
        value=np.pad([each.value for each in model.prescriptions], (0, len(sells))),
        starts=np.cumsum([0, *map(len, weights[:-1])], dtype=np.int32),
        columns=np.concatenate([columns for columns, _ in merged]).astype(np.int32),
        weights=np.concatenate(weights).astype(float),
        low=np.array([low for _, low, _ in rows], dtype=float),
        high=np.array([high for _, _, high in rows], dtype=float),
    )


def _unit_rows(model: Model) -> list[_Row]:
    starts = np.flatnonzero(np.diff(model.unit)) + 1
    return [(Sum.of(each), 1, 1) for each in np.split(np.arange(len(model.unit)), starts)]


def _sale_rows(model: Model, sells: dict[tuple[str, int], int]) -> list[_Row]:
    scenario = model.scenario
    if scenario.income is Income.NONE and not scenario.min_sale:
        return []
    if scenario.income is not Income.EACH_OWNER:
        raise ValueError("the baseline is written for an income to each owner")
    rows: list[_Row] = []
    for key, sale in model.sales.items():
        rows.append((sale - Sum.of(sells[key], scenario.min_sale), 0, np.inf))
        rows.append((sale - Sum.of(sells[key], sale.weights.sum()), -np.inf, 0))
    for owner in model.forest.owners:
        for first in range(scenario.years - 1):
            pair = [sells[owner, t] for t in (first, first + 1) if (owner, t) in sells]
            rows.append((Sum.of(pair), 1, np.inf))
    return rows


def _forest_rows(model: Model) -> list[_Row]:
    scenario, limit = model.scenario, model.scenario.max_change or np.inf
    steps = (model.volume(t) - model.volume(t - 1) for t in range(2, scenario.years))
    rows: list[_Row] = [(step, -limit, limit) for step in steps if limit < np.inf]
    if (share := scenario.max_change_share) is not None:
        for before, now in ((model.green(t - 1), model.green(t)) for t in range(1, scenario.years)):
            rows += [
                (now - (1 + share) * before, -np.inf, 0),
                (now - (1 - share) * before, 0, np.inf),
            ]
    if scenario.min_ending_age is not None:
        area = np.array([unit.area_ha for unit in model.forest.units])
        ages = area[model.unit] * [each.ending_age for each in model.prescriptions]
        rows.append(
            (Sum.of(np.arange(len(ages)), ages), scenario.min_ending_age * area.sum(), np.inf)
        )
    if scenario.limits_openings:
        openings = Openings(model, patience=100)
        if not openings.are_all_listed:
            raise ValueError("the forbidden openings are too many to list")
        for numbers, terms, limits in openings.forbidden():
            sets = np.split(terms.variables, np.flatnonzero(np.diff(numbers)) + 1)
            rows += [(Sum.of(variables), -np.inf, most) for variables, most in zip(sets, limits)]
    return rows
