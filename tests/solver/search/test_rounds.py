"""The search and its parts, against trying every solution of small random programs."""

import numpy as np
import pytest
from programs import clock, optimum, random_program, solutions, structured_program

from harvest_planner.solver.search import relaxation, rounds
from harvest_planner.solver.search.polish import polish
from harvest_planner.solver.search.presolve import presolve
from harvest_planner.solver.search.relaxation import relax
from harvest_planner.solver.search.rounds import Goal, search

SEEDS = range(60)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_presolved_program_has_the_same_solutions(seed):
    program = random_program(seed)
    part = presolve(program)
    found = [] if part is None else solutions(part.program)
    assert {tuple(part.expand(each)) for each in found} == set(map(tuple, solutions(program)))
    for taken in found:
        assert part.program.worth(taken) == pytest.approx(program.worth(part.expand(taken)))


SOLVABLE = [seed for seed in SEEDS if solutions(random_program(seed))]


@pytest.mark.parametrize("seed", SOLVABLE)
def test_no_solution_beats_the_bound_less_its_reduced_costs(seed):
    program = random_program(seed)
    prices, _ = relax(program, 0, clock())
    for taken in solutions(program):
        assert program.worth(taken) <= prices.bound - prices.reduced_cost[taken].sum() + 1e-6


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


@pytest.mark.parametrize("size", ["huge", "long"])
@pytest.mark.parametrize("local_rows", [0, 1000], ids=["crowded", "roomy"])
@pytest.mark.parametrize("gap", [0, 0.02])
@pytest.mark.parametrize("seed", range(15))
def test_the_steps_for_large_programs_are_as_exact(monkeypatch, seed, gap, local_rows, size):
    lowered = {"SMALL": 0, "_MANY_GROUPS": 0, "_POOR": 0}
    lowered["_HUGE" if size == "huge" else "_MANY_STAGES"] = 0
    for name, value in {**lowered, "_FEW_LOCAL_ROWS": local_rows}.items():
        monkeypatch.setattr(rounds, name, value)
    for name, value in {
        "_ALL_AT_ONCE": 0,
        "_FIRST_ROWS": 2,
        "_BLOCKS": 2,
        "_FEW_GROUPS": 0,
    }.items():
        monkeypatch.setattr(relaxation, name, value)
    program = structured_program(seed)
    start = program.best_of_all() if seed % 3 == 0 else None
    answer, best = search(program, Goal(gap), clock(), start=start), optimum(program)
    assert answer.complete
    assert program.is_kept_by(answer.taken)
    assert program.worth(answer.taken) * (1 + gap) >= best - 1e-6
    assert answer.bound >= best - 1e-6
