"""The allowable cut of a forest and of each owner's land, by the sustained yield's relaxation."""

from __future__ import annotations

import numpy as np

from ...domain.plans.allowable import AllowableCut
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.futures import ENDINGS, Futures
from ..rules import even_flow
from ..search.clock import Clock
from .options import Options
from .relaxation import Relaxation
from .totals import Rows, Totals

_PRECISION = 0.003
_LAST_FINE = 100  # a rule that is overstepped at this fine cannot be kept


def allowable_cut(
    forest: Forest, futures: Futures, scenario: Scenario, clock: Clock
) -> AllowableCut:
    """The scenario gives the years, the even flow and the floor on the ending stock."""
    options = Options(forest, futures, scenario)
    by_owner = _means(forest, options, scenario, [*forest.owners], clock)
    whole = by_owner if len(by_owner) == 1 else _means(forest, options, scenario, [None], clock)
    return AllowableCut(scenario.years, whole[0], dict(zip(forest.owners, by_owner)))


def _means(
    forest: Forest, options: Options, scenario: Scenario, lands: list[str | None], clock: Clock
) -> list[float | None]:
    """The lands share no row, so one relaxation serves them all."""
    parts = []
    for land in lands:
        totals = Totals(forest, scenario, land)
        even_flow(totals)
        floor = (scenario.min_ending_stock or 0) * forest.starting_stock(land)
        totals.at_least(totals.stock(land), floor)
        parts.append(totals.rows())
    relaxed = Relaxation(options, Rows.joined(parts))
    relaxed.solve(_PRECISION, clock, _LAST_FINE)
    mix, shares = relaxed.mix()
    yearly = mix.totals[:, scenario.years : -ENDINGS].mean(axis=1)
    cuts = np.bincount(options.owner[mix.kind], yearly * shares * options.kind_size[mix.kind])
    is_broken = [
        own.any() or not clock.remaining for own in np.split(relaxed.overstepped, len(lands))
    ]
    means = [cuts.sum()] if lands == [None] else cuts
    return [None if broken else float(mean) for mean, broken in zip(means, is_broken)]
