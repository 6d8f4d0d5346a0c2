"""Small random 0-1 programs, and every solution of one."""

import itertools
from threading import Event

import numpy as np

from harvest_planner.solver.search.builder import Builder, Sum
from harvest_planner.solver.search.clock import Clock
from harvest_planner.solver.search.program import Limit, RowKind


def random_program(seed, groups=6, rows=5):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 5, groups)
    builder = Builder(sizes, rng.uniform(-100 if seed % 3 else -1000, 300, sizes.sum()))
    for _ in range(rows):
        variables = np.flatnonzero(rng.random(sizes.sum()) < rng.choice([0.2, 0.5, 1]))
        weights = rng.uniform(-5, 9, len(variables)).round(rng.choice([0, 6]))
        builder.at_most(Sum.of(variables, weights), round(weights.sum() / 2.4))
    return builder.program


def solutions(program):
    choices = itertools.product(*(range(span.start, span.stop) for span in program.spans()))
    every = (program.flags(np.array(choice, dtype=int)) for choice in choices)
    return [taken for taken in every if program.is_kept_by(taken)]


def clock():
    return Clock(60, Event())


def structured_program(seed):
    """Eight groups in two blocks, with rows of every kind. Each group's first option is empty."""
    rng = np.random.default_rng(seed)
    value = (rng.uniform(10, 300, (8, 3)) * [0, 1, 1]).ravel()
    builder = Builder([3] * 8, value)
    builder.labels = np.tile(np.eye(3, dtype=np.uint8)[:, 1:], (8, 1))
    first, second = np.arange(1, 24, 3), np.arange(2, 24, 3)
    change = Sum.of(first, value[first]) - Sum.of(second, value[second])
    for step in (change, -change):
        builder.at_most(step, rng.choice([15, 60, 200]), RowKind.GLOBAL)
    for own in (first[:4], first[4:]):
        sells, sale = builder.new_switch(), Sum.of(own, value[own])
        builder.at_least(sale - Sum.of(sells, 250), 0, RowKind.CONDITIONAL)
        builder.at_most(Sum.of(own) - Sum.of(sells, 4), 0, RowKind.CONDITIONAL)
        builder.at_most(sale, rng.uniform(300, 700), RowKind.BLOCK)
    pairs = [(0, 1), (1, 2), (4, 5), (6, 7)]
    limits = [Limit(column[list(p)], 1) for p in pairs for column in (first, second)]
    return builder.program.with_limits(limits)


def optimum(program):
    """The value of the best solution, or None."""
    choices = np.array([*itertools.product(*(range(s.start, s.stop) for s in program.spans()))])
    sums = program.dense().T[choices].sum(axis=1)
    values = program.value[choices].sum(axis=1)[(sums <= program.limit + 1e-7).all(axis=1)]
    return program.offset + values.max() if len(values) else None
