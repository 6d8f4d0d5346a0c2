"""Lagrangian relaxation: a price on each row gives a bound, and each variable's reduced cost.

Whatever the prices, no solution is worth more than the bound less its variables' reduced costs.
The best prices are those of the linear relaxation. Only a part of a large program goes to GLOP:
the variables and rows that turn out to matter are added round by round (column and row generation).
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from . import glop
from .clock import Clock
from .program import Flags, Floats, Program

_ALL_AT_ONCE = 1000  # variables, up to which one call of GLOP is quicker than several
_FIRST_ROWS = 300  # the widest, since most narrow ones never bind
_BLOCKS = 24  # more need fewer rounds, but make each master program larger
_FEW_GROUPS = 8 * _BLOCKS  # too few to gain from blocks, so ten times the variables go at once
_PRICED_ROWS = 100  # by blocks, whose master program is dense
_SAMPLE = 5000  # variables
_ROUNDS = 60  # at most; the bound is true after any of them


class Prices:
    """Prices for a program's rows, and what follows from them."""

    def __init__(self, program: Program, prices: Floats) -> None:
        self.program, self.prices = program, prices
        profit = profits(program, prices)
        self.best = program.best_in_groups(profit)
        self.reduced_cost: Floats = profit[self.best][program.group] - profit
        self.bound = program.offset + float(
            profit[self.best].sum() + (prices * program.limit).sum()
        )


def profits(program: Program, prices: Floats) -> Floats:
    """Each variable's value, less the price of the room that it takes in the rows."""
    return program.value - program.weighted_rows(prices)


def relax(program: Program, precision: float, clock: Clock) -> tuple[Prices, Floats]:
    """Return the prices, to within a share `precision` of the bound, and fractions to go with."""
    best = Prices(program, np.zeros(len(program.limit)))
    shares = program.flags(best.best).astype(np.float64)
    # Where most groups are tied by rows of their own, a part says little about the whole.
    choices = np.count_nonzero(~program.is_switch[program.group_starts])
    is_tied = len(program.limit) > 2 * choices or program.is_local.any()
    is_few = len(program.group_starts) <= _FEW_GROUPS
    at_once = len(shares) <= _ALL_AT_ONCE * (60 if is_tied else 10 if is_few else 1)
    rows, columns = _widest(program, _FIRST_ROWS) | at_once, (shares > 0) | at_once
    if not is_few and not at_once:
        best, columns = _by_blocks(program, _widest(program, _PRICED_ROWS), precision, clock)
    for _ in range(_ROUNDS):
        found = _solve_part(program, rows, columns, clock)
        if found is None:
            break
        shares, latest = found.shares, Prices(program, found.prices)
        best = min(latest, best, key=lambda each: each.bound)
        overstepped = program.activity(shares) > program.limit + 1e-6 * program.row_scale
        close = best.bound - program.worth(shares) <= precision * abs(best.bound)
        wanted = ~columns & program.flags(latest.best)
        if not (overstepped & ~rows).any() and (not wanted.any() or close > overstepped.any()):
            break
        rows, columns = rows | overstepped, columns | wanted
    return best, shares


def relax_rows(
    program: Program, rows: Flags, precision: float, clock: Clock
) -> tuple[Prices, Floats]:
    """Like `relax`, but only these rows get a price."""
    prices = np.zeros(len(rows))
    found, shares = relax(program.only_rows(rows), precision, clock)
    prices[rows] = found.prices
    return Prices(program, prices), shares


def sampled_prices(program: Program, prices: Floats, taken: Floats, clock: Clock) -> Floats:
    """Estimate the global rows' prices under the local rows, from a sample of their components.

    `taken` is what the groups do at the `prices` so far. The sample must make up its own part of
    what the global rows then lack, or have to spare.
    """
    label = program.components(program.is_local)[program.group]
    share = min(_SAMPLE / len(label), 1)
    drawn = np.random.default_rng(0).random(len(label))[label] < share
    room = np.where(program.is_global, share * (program.limit - program.activity(taken)), 0)
    limit = np.where(program.is_global, program.activity(taken * drawn) + room, program.limit)
    sample = replace(program, limit=limit).only_variables(drawn, fixed=drawn & False)
    found = relax_rows(sample, ~program.is_in_block & (sample.widths > 0), 0, clock)[0]
    return np.where(program.is_global, found.prices, prices)


def _widest(program: Program, count: int) -> Flags:
    widths = np.bincount(program.row, minlength=len(program.limit))
    rows = np.zeros(len(widths), dtype=bool)
    rows[np.argsort(-widths, kind="stable")[:count]] = True
    return rows


def _solve_part(
    program: Program, rows: Flags, columns: Flags, clock: Clock
) -> glop.Fractions | None:
    # Among equals, prefer what leaves room in the rows that are left out.
    strain = np.bincount(
        program.variable, np.sign(program.weight) * ~rows[program.row], len(program.value)
    )
    nudge = 1e-6 * np.abs(program.value).sum() / max(len(strain), 1) * np.sign(strain)
    alone = columns & (np.bincount(program.group, columns)[program.group] == 1)
    part = replace(program, value=program.value - nudge).only_rows(rows)
    part = part.only_variables(columns & ~alone, fixed=alone)
    found = glop.solve(part, clock, glop.largest_value(program))
    if found is None:
        return None
    shares, prices = alone.astype(np.float64), np.zeros(len(rows))
    shares[columns & ~alone], prices[rows] = found.shares, found.prices
    return found._replace(shares=shares, prices=prices)


def _by_blocks(
    program: Program, rows: Flags, precision: float, clock: Clock
) -> tuple[Prices, Flags]:
    """Price the widest rows fast, by letting whole blocks of groups answer as one.

    This is Dantzig and Wolfe's decomposition. It also returns the variables that its mix uses.
    """
    wide, width = program.only_rows(rows), int(rows.sum())
    block = program.group % _BLOCKS
    place = block[wide.variable] * width + wide.row
    latest = best = Prices(wide, np.zeros(width))
    answers, values, weights = [], [], []
    used = program.flags(best.best)
    for _ in range(_ROUNDS):
        taken = program.flags(latest.best)
        answers.append(taken)
        values.append(np.bincount(block, program.value * taken, _BLOCKS))
        weights.append(np.bincount(place, wide.weight * taken[wide.variable], _BLOCKS * width))
        table = np.reshape(weights, (len(answers), _BLOCKS, width)).T.reshape(width, -1)
        row, variable = np.nonzero(table)
        master = Program(
            np.repeat(np.arange(_BLOCKS), len(answers)),
            np.ravel(values, order="F"),
            row,
            variable,
            table[table != 0],
            wide.limit,
            program.offset,
        )
        found = glop.solve(master, clock)
        if found is None:
            break
        mix = found.shares.reshape(_BLOCKS, -1) > 1e-9
        used = np.any([each & mix[block, index] for index, each in enumerate(answers)], axis=0)
        latest = Prices(wide, found.prices)
        best = min(latest, best, key=lambda each: each.bound)
        if best.bound - found.worth <= precision * abs(best.bound):
            break
    prices = np.zeros(len(rows))
    prices[rows] = best.prices
    return Prices(program, prices), used
