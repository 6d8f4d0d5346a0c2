"""Each step of the search by itself, against trying every solution."""

import numpy as np
import pytest
from programs import clock, optimum, structured_program

from harvest_planner.solver.search import cpsat, glop
from harvest_planner.solver.search.balance import balance
from harvest_planner.solver.search.beam import beam_search
from harvest_planner.solver.search.blocks import Blocks, inner_rows
from harvest_planner.solver.search.builder import Builder, Sum
from harvest_planner.solver.search.challenge import Challenge
from harvest_planner.solver.search.dive import dive
from harvest_planner.solver.search.neighbourhoods import Neighbourhoods
from harvest_planner.solver.search.presolve import presolve
from harvest_planner.solver.search.program import Limit, RowKind
from harvest_planner.solver.search.record import Record
from harvest_planner.solver.search.relaxation import Prices, relax


@pytest.fixture(params=range(8))
def program(request):
    return structured_program(request.param)


def nothing(program):
    return program.flags(program.group_starts)


def knapsack():
    """Take or leave each of three things worth 10, 7 and 6, which weigh 5, 3 and 3, up to 6."""
    builder = Builder([2, 2, 2], np.array([0.0, 10, 0, 7, 0, 6]))
    builder.at_most(Sum.of([1, 3, 5], [5, 3, 3]), 6)
    return builder.program


def test_rows_are_of_the_kind_that_they_say_whatever_their_weights():
    builder = Builder([2, 2], np.array([0.0, 1, 0, 2]))
    for kind in (RowKind.GLOBAL, RowKind.BLOCK, RowKind.LOCAL):
        builder.at_most(Sum.of([1, 3]), 1, kind)
    program = presolve(builder.program).program
    assert program.is_global.tolist() == [True, False, False]
    assert program.is_in_block.tolist() == [False, True, False]
    assert program.is_local.tolist() == [False, False, True]


def test_glop_gives_the_fractions_and_the_price_of_a_knapsack():
    # 7 for 3 goes in whole. The other 3 are filled at 2 a unit, which is the row's price.
    found = glop.solve(knapsack(), clock())
    assert (found.worth, found.prices[0]) == pytest.approx((13, 2))


def test_greedy_repair_mends_a_knapsack():
    program = knapsack()
    prices, _ = relax(program, 0, clock())
    mended = balance(program, program.best_of_all(), prices.reduced_cost, clock())
    assert program.is_kept_by(mended)
    assert program.worth(mended) >= 7


def test_cp_sat_finds_the_optimum(program):
    answer = cpsat.solve(program, cpsat.Effort(5), clock())
    assert answer.complete
    assert program.worth(answer.taken) == pytest.approx(optimum(program))


def test_a_beam_as_wide_as_the_program_finds_the_optimum(program):
    prices, _ = relax(program, 0, clock())
    taken = beam_search(program, prices.prices, 50, 3**8 * 4)
    assert program.worth(taken) == pytest.approx(optimum(program))


def test_most_dives_come_near_the_optimum():
    near = 0
    for program in map(structured_program, range(8)):
        taken = dive(program, 1, 8, -np.inf, 1, clock())
        near += program.is_kept_by(taken) and program.worth(taken) >= 0.9 * optimum(program)
    assert near >= 6


def test_a_dive_gives_up_below_its_floor(program):
    assert dive(program, 1, 8, relax(program, 0, clock())[0].bound + 1, 1, clock()) is None


def test_glop_takes_out_what_dense_rows_share_and_gives_the_same_answer(monkeypatch):
    rng = np.random.default_rng(0)
    value, year = rng.uniform(50, 300, 120), rng.integers(0, 6, 120)
    builder, mean = Builder([4] * 30, value), Sum.of(np.arange(120), value / 6)
    for cut in (Sum.of(np.flatnonzero(year == t), value[year == t]) for t in range(6)):
        builder.at_most(cut - 1.02 * mean, 0)
        builder.at_least(cut - 0.98 * mean, 0)
    sparse = glop.solve(builder.program, clock())
    monkeypatch.setattr(glop, "_DENSE_ROWS", 99)
    assert sparse.worth == pytest.approx(glop.solve(builder.program, clock()).worth)
    assert sparse.worth == pytest.approx(Prices(builder.program, sparse.prices).bound)
    assert sparse.worth < builder.program.worth(builder.program.best_of_all())


def test_blocks_give_a_true_bound_that_is_no_looser_than_the_relaxations(program):
    prices, _ = relax(program, 0, clock())
    inner = inner_rows(program)
    assert (inner == (program.kind != RowKind.GLOBAL)).all()
    blocks = Blocks(program, inner, prices.prices, clock())
    for _ in range(3):
        blocks.step(1, 0)
        assert optimum(program) - 1e-4 <= blocks.bound <= prices.bound + 1e-2
    assert program.only_rows(inner).is_kept_by(blocks.latest())


def test_neighbourhoods_improve_a_poor_solution(program):
    prices, _ = relax(program, 0, clock())
    best = Neighbourhoods(clock()).better(program, nothing(program), prices.reduced_cost)[0]
    assert program.is_kept_by(best)
    assert program.worth(best) == pytest.approx(optimum(program))


def test_penalties_lead_from_broken_rows_to_a_solution(program):
    prices, _ = relax(program, 0, clock())
    neighbourhoods, trial = Neighbourhoods(clock()), program.best_of_all()
    for _ in range(60):
        if not program.is_kept_by(trial):
            trial = neighbourhoods.nearer(program, trial, prices.reduced_cost)
    assert program.is_kept_by(trial)


def test_the_challenge_beats_a_poor_record_and_proves_the_optimum(program):
    record = Record(program, 0, lambda *_: None)
    record.offer(nothing(program))
    challenge = Challenge(record, relax(program, 0, clock())[0], 1, clock())
    while not record.is_settled:
        assert challenge.run(5, 1)
    assert record.worth == pytest.approx(optimum(program))
    assert record.bound >= optimum(program) - 1e-6


def test_a_record_refuses_what_breaks_a_lazy_row_and_learns_the_row():
    program, both = knapsack(), np.array([3, 5])
    record = Record(
        program, 0, lambda *_: None, lambda t: [Limit(both, 1)] if t[both].all() else []
    )
    assert not record.offer(program.flags(np.array([0, 3, 5])))
    assert record.program.is_local.tolist() == [False, True]
    assert record.offer(program.flags(np.array([1, 2, 4])))
    assert record.worth == 10
