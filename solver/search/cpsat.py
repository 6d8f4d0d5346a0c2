"""Solve a program on CP-SAT, in the same way every time."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event, Thread
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from .clock import Clock
from .program import Answer, Flags, Program
from .whole_numbers import Rounding, scale_of_values, whole_model


class Effort(NamedTuple):
    """`work` is in CP-SAT's deterministic seconds, so that the same call gives the same answer."""

    work: float
    first_solution_only: bool = False
    presolve: bool = False
    seed: int = 0
    by_lp: bool = True  # or else it learns from conflicts, which suits counting and proving


def solve(program: Program, effort: Effort, clock: Clock, hint: Flags | None = None) -> Answer:
    """Return a solution that keeps the unrounded rows, and a bound that is true of them.

    Rounding outward gives the bound, and nearly always the solution too. When that solution
    lives off the rounding, a second search rounds inward.
    """
    outward = _run(program, Rounding.OUTWARD, effort, clock, hint)
    if outward.taken is None or program.is_kept_by(outward.taken):
        return outward
    return _run(program, Rounding.INWARD, effort, clock, hint)._replace(bound=outward.bound)


def any_solution(program: Program, work: float, clock: Clock, seed: int = 0) -> Answer:
    """With no value to chase, CP-SAT soon finds a solution or shows that there is none."""
    bare = replace(program, value=np.zeros(len(program.value)))
    taken, _, complete = solve(bare, Effort(work, presolve=True, seed=seed, by_lp=False), clock)
    is_proof = complete and taken is None
    return Answer(taken, -np.inf if is_proof else np.inf, is_proof)


def race(program: Program, efforts: Sequence[Effort], clock: Clock) -> Answer:
    """Search in several ways at once. The answer does not depend on which of them ends first."""
    clocks = [clock.child() for _ in efforts]

    def run(index: int) -> Answer:
        answer = solve(program, efforts[index], clocks[index])
        has_found = answer.taken is not None and efforts[index].first_solution_only
        is_proof = answer.complete and answer.taken is None
        for other in clocks if is_proof else clocks[index:] if has_found or answer.complete else ():
            other.end()
        return answer

    with ThreadPoolExecutor(len(efforts)) as threads:
        answers = list(threads.map(run, range(len(efforts))))
    for answer, effort in zip(answers, efforts):
        if answer.complete or (answer.taken is not None and effort.first_solution_only):
            return answer
    best = max(
        answers, key=lambda each: -np.inf if each.taken is None else program.worth(each.taken)
    )
    return best._replace(bound=min(each.bound for each in answers))


def _run(
    program: Program, rounding: Rounding, effort: Effort, clock: Clock, hint: Flags | None
) -> Answer:
    is_counting = not (program.value % 1).any()
    scale = 1 if is_counting else scale_of_values(program)
    solver = new_solver(effort, clock.remaining)
    bounds = [np.inf]
    solver.best_bound_callback = lambda bound: bounds.append(program.offset - bound / scale)
    status = run_solver(solver, whole_model(program, rounding, scale), clock, hint)
    if status == cp_model.INFEASIBLE:
        return Answer(None, -np.inf, complete=True)
    if status == cp_model.UNKNOWN:
        return Answer(None, min(bounds), complete=False)
    taken = np.array(solver.response_proto.solution, dtype=bool)
    bound = program.offset - solver.best_objective_bound / scale
    return Answer(taken, bound, status == cp_model.OPTIMAL)


def run_solver(
    solver: cp_model.CpSolver, model: cp_model.CpModel, clock: Clock, hint: Flags | None
) -> object:
    if hint is not None:
        model.proto.solution_hint.vars.extend(range(len(hint)))
        model.proto.solution_hint.values.extend(hint.astype(int).tolist())
    done = Event()
    Thread(target=_stop_when_asked, args=(solver, clock, done), daemon=True).start()
    try:
        status = solver.solve(model)
    finally:
        done.set()
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate() or solver.solution_info())
    return status


def new_solver(effort: Effort, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.max_time_in_seconds = seconds
    settings.max_deterministic_time = effort.work
    settings.stop_after_first_solution = effort.first_solution_only
    settings.random_seed = effort.seed
    settings.catch_sigint_signal = False
    # This part of 9.15's presolve can prove a wrong optimum on large weights (or-tools #5293).
    settings.presolve_inclusion_work_limit = 0
    # One worker is repeatable. It branches on the full LP, where cuts cost more than they save.
    settings.num_workers = 1
    settings.linearization_level = 2
    settings.add_lp_constraints_lazily = False
    settings.search_branching = (
        cp_model.PSEUDO_COST_SEARCH if effort.presolve else cp_model.LP_SEARCH
    )
    if not effort.by_lp:
        settings.search_branching = cp_model.PORTFOLIO_WITH_QUICK_RESTART_SEARCH
        settings.cut_level = 0
        settings.max_presolve_iterations = 1
        settings.cp_model_probing_level = 1
        settings.symmetry_level = 0
    if not effort.presolve:
        settings.cp_model_presolve = False
        settings.cp_model_probing_level = 0
        settings.cut_level = 0
    return solver


def _stop_when_asked(solver: cp_model.CpSolver, clock: Clock, done: Event) -> None:
    while not done.wait(0.01):
        if not clock.remaining:
            solver.stop_search()
