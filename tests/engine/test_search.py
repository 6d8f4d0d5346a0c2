"""The search and its parts, against trying every solution of small random programs."""

import itertools
from threading import Event

import numpy as np
import pytest

from harvest_planner.solver.builder import Builder, Sum
from harvest_planner.solver.control import Clock
from harvest_planner.solver.cores import core
from harvest_planner.solver.polish import polish
from harvest_planner.solver.relaxation import relax
from harvest_planner.solver.search import Goal, search

SEEDS = range(60)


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


@pytest.mark.parametrize("seed", SEEDS)
def test_a_core_has_the_same_solutions(seed):
    program = random_program(seed)
    part = core(program)
    found = [] if part is None else solutions(part.program)
    assert {tuple(part.expand(each)) for each in found} == set(map(tuple, solutions(program)))
    for taken in found:
        assert part.program.worth(taken) == pytest.approx(program.worth(part.expand(taken)))


SOLVABLE = [seed for seed in SEEDS if solutions(random_program(seed))]


@pytest.mark.parametrize("seed", SOLVABLE)
def test_no_solution_beats_the_bound_less_its_regrets(seed):
    program = random_program(seed)
    prices, _ = relax(program, 0, clock())
    for taken in solutions(program):
        assert program.worth(taken) <= prices.bound - prices.regret[taken].sum() + 1e-6


@pytest.mark.parametrize("seed", SOLVABLE)
def test_no_single_change_improves_a_polished_solution(seed):
    program = random_program(seed)
    every = solutions(program)
    for start in every[:5]:
        polished = polish(program, start)
        assert program.is_kept_by(polished)
        near = [each for each in every if (each != polished).sum() <= 2]
        assert program.worth(polished) == max(map(program.worth, near))


@pytest.mark.parametrize("gap", [0, 0.001, 0.1])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_search_ends_within_the_gap_and_its_bound_is_true(seed, gap):
    program = random_program(seed)
    every = solutions(program)
    start = every[0] if every and seed % 2 else None
    answer = search(program, Goal(gap), clock(), lambda *_: None, start)
    assert answer.complete
    assert (answer.taken is not None) == bool(every)
    if every:
        best, found = max(map(program.worth, every)), program.worth(answer.taken)
        assert program.is_kept_by(answer.taken)
        assert best - found <= gap * max(abs(best), abs(found)) + 1e-6
        assert answer.bound >= best - 1e-6


def test_pricing_by_blocks_reaches_the_bound_of_the_whole_relaxation():
    program = random_program(1, groups=600, rows=8)
    prices, shares = relax(program, 1e-7, clock())
    assert np.all(program.activity(shares) <= program.limit + 1e-4)
    assert program.worth(shares) == pytest.approx(prices.bound, rel=1e-5)
