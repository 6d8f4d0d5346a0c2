"""Solve a program on CP-SAT, which takes only whole numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from enum import Enum
from threading import Event, Thread
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from .control import Clock
from .program import NOISE, Answer, Flags, Floats, Indices, Program

_DIGITS = 8
_STEPS_IN_ONE = 1e7


class Rounding(Enum):
    """Which way the rows are rounded to whole numbers."""

    OUTWARD = "outward"  # loses no plan, so a bound or "no plan" is true of the unrounded program
    INWARD = "inward"  # admits no plan that breaks an unrounded row


class Effort(NamedTuple):
    """`work` is in CP-SAT's deterministic seconds, so that the same call gives the same answer."""

    work: float
    first_solution_only: bool = False
    presolve: bool = False
    seed: int = 0
    by_lp: bool = True  # or else it learns from conflicts, which suits counting and proving


class Overrun(NamedTuple):
    """Rows that may be overstepped by up to `most` when their `yes` is taken, at a cost each."""

    rows: Indices
    yes: Indices
    most: Floats
    cost: Floats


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


def solve_with_fines(
    program: Program, fined: Program, fines: Floats, effort: Effort, clock: Clock, hint: Flags
) -> Answer:
    """Keep the program's rows, and pay a fine for each unit of excess in those of `fined`."""
    scale = float(_scale(np.abs(program.value).max(initial=0)))
    model = _model(program, Rounding.OUTWARD, scale)
    proto, first = model.proto, len(program.value)
    edges = np.searchsorted(fined.row, np.arange(len(fines) + 1)).tolist()
    reach = fined.highest_activity() - fined.limit
    for index, row in enumerate(np.flatnonzero(reach > 0).tolist()):
        span, step = slice(edges[row], edges[row + 1]), fined.row_scale[row] / 1e4
        proto.variables.add().domain.extend([0, math.ceil(reach[row] / step) + len(hint) + 1])
        weights = [-each for each in _floor(-fined.weight[span] * 1e3 / step)]
        limit = math.floor(fined.limit[row] * 1e3 / step)
        _add_row(model, [*fined.variable[span].tolist(), first + index], [*weights, -1000], limit)
        proto.objective.vars.append(first + index)
        proto.objective.coeffs.append(min(math.ceil(fines[row] * step * scale), 10**9))
    solver = _solver(effort, clock.remaining)
    status = _search(solver, model, clock, hint)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None, np.inf, status == cp_model.INFEASIBLE)
    taken = np.array(solver.response_proto.solution, dtype=bool)[:first]
    return Answer(taken, np.inf, status == cp_model.OPTIMAL)


def least_overrun(
    program: Program, overrun: Overrun, effort: Effort, clock: Clock, hint: Flags
) -> Flags | None:
    """Maximise the value, which is in whole numbers, less the cost of overstepping some rows."""
    model = _model(program, Rounding.OUTWARD, _STEPS_IN_ONE)
    proto, first = model.proto, len(program.value)
    edges = np.searchsorted(program.row, np.arange(len(program.limit) + 1))
    for index, (row, yes, most, cost) in enumerate(zip(*(each.tolist() for each in overrun))):
        span = slice(edges[row], edges[row + 1])
        own = program.variable[span] != yes
        steps, scale = math.ceil(most * cost * _STEPS_IN_ONE) + 1, cost * _STEPS_IN_ONE
        proto.variables.add().domain.extend([0, steps])
        variables = [*program.variable[span][own].tolist(), first + index]
        weights = [*_floor(program.weight[span][own] * scale), -1]
        _add_row(model, variables, weights, math.floor(program.limit[row] * scale) + 1)
        _add_row(model, [first + index, yes], [1, -steps], 0)
        proto.objective.vars.append(first + index)
        proto.objective.coeffs.append(1)
    solver = _solver(effort._replace(presolve=True, by_lp=False), clock.remaining)
    solver.parameters.relative_gap_limit = 1e-4
    if _search(solver, model, clock, hint) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return np.array(solver.response_proto.solution, dtype=bool)[:first]
    return None


def _run(
    program: Program, rounding: Rounding, effort: Effort, clock: Clock, hint: Flags | None
) -> Answer:
    is_counting = not (program.value % 1).any()
    scale = 1 if is_counting else float(_scale(np.abs(program.value).max(initial=0)))
    solver = _solver(effort, clock.remaining)
    bounds = [np.inf]
    solver.best_bound_callback = lambda bound: bounds.append(program.offset - bound / scale)
    status = _search(solver, _model(program, rounding, scale), clock, hint)
    if status == cp_model.INFEASIBLE:
        return Answer(None, -np.inf, complete=True)
    if status == cp_model.UNKNOWN:
        return Answer(None, min(bounds), complete=False)
    taken = np.array(solver.response_proto.solution, dtype=bool)
    bound = program.offset - solver.best_objective_bound / scale
    return Answer(taken, bound, status == cp_model.OPTIMAL)


def _search(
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


def _solver(effort: Effort, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.max_time_in_seconds = seconds
    settings.max_deterministic_time = effort.work
    settings.stop_after_first_solution = effort.first_solution_only
    settings.random_seed = effort.seed
    settings.catch_sigint_signal = False
    # One worker is repeatable. It branches on the full LP, where cuts cost more than they save.
    settings.num_workers = 1
    settings.linearization_level = 2
    settings.add_lp_constraints_lazily = False
    settings.search_branching = cp_model.LP_SEARCH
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


def _model(program: Program, rounding: Rounding, value_scale: float) -> cp_model.CpModel:
    model = cp_model.CpModel()
    proto = model.proto
    count = len(program.value)
    for _ in range(count):
        proto.variables.add().domain.extend([0, 1])
    for span in program.spans():
        proto.constraints.add().exactly_one.literals.extend(range(span.start, span.stop))
    weights, limits = _whole_rows(program, rounding)
    variables = program.variable.tolist()
    edges = np.searchsorted(program.row, np.arange(len(limits) + 1)).tolist()
    for start, end, limit in zip(edges, edges[1:], limits):
        _add_row(model, variables[start:end], weights[start:end], limit)
    proto.objective.vars.extend(range(count))
    proto.objective.coeffs.extend(_floor(-program.value * value_scale))
    return model


def _add_row(model: cp_model.CpModel, variables: list[int], weights: list[int], limit: int) -> None:
    linear = model.proto.constraints.add().linear
    linear.vars.extend(variables)
    linear.coeffs.extend(weights)
    linear.domain.extend([cp_model.INT_MIN, limit])


def _whole_rows(program: Program, rounding: Rounding) -> tuple[list[int], list[int]]:
    rows = len(program.limit)
    largest = np.zeros(rows)
    np.maximum.at(largest, program.row, np.abs(program.weight))
    fractional = np.bincount(program.row, program.weight % 1, rows) > 0
    scale = np.where(fractional, _scale(largest), 1)
    weights = program.weight * scale[program.row]
    # A limit that no sum can reach is pulled in, so that it fits in 64 bits.
    reach = np.bincount(program.row, np.abs(weights) + 1, rows) + 1
    limits = _floor(np.clip((program.limit + NOISE) * scale, -reach, reach))
    if rounding is Rounding.OUTWARD:
        return _floor(weights), limits
    return [-weight for weight in _floor(-weights)], limits


def _scale(largest: Floats | float) -> Floats:
    """The power of ten that gives the largest weight _DIGITS digits."""
    return np.asarray(10.0 ** (_DIGITS - np.ceil(np.log10(np.maximum(largest, 1e-3)))))


def _floor(values: Floats) -> list[int]:
    """Round down, except what is a whole number but for floating-point noise."""
    return list(np.floor(values + 1e-7).astype(np.int64).tolist())
