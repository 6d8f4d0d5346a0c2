"""CP-SAT searches in which rows may be overstepped at a cost."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from .clock import Clock
from .cpsat import Effort, new_solver, run_solver
from .presolve import Presolved
from .program import Answer, Flags, Floats, Indices, Program
from .whole_numbers import Rounding, add_row, floor, scale_of_values, whole_model

_STEPS_IN_ONE = 1e7  # in which a cost is counted, since CP-SAT takes only whole numbers


class Overrun(NamedTuple):
    """Rows that may be overstepped by up to `most` when their `yes` is taken, at a cost each."""

    rows: Indices
    yes: Indices
    most: Floats
    cost: Floats


def solve_with_penalties(
    program: Program,
    penalised: Program,
    penalties: Floats,
    effort: Effort,
    clock: Clock,
    hint: Flags,
) -> Answer:
    """Keep the program's rows, and pay a penalty for each unit of excess in `penalised`."""
    scale = scale_of_values(program)
    model = whole_model(program, Rounding.OUTWARD, scale)
    proto, first = model.proto, len(program.value)
    edges = np.searchsorted(penalised.row, np.arange(len(penalties) + 1)).tolist()
    reach = penalised.highest_activity() - penalised.limit
    for index, row in enumerate(np.flatnonzero(reach > 0).tolist()):
        span, step = slice(edges[row], edges[row + 1]), penalised.row_scale[row] / 1e4
        proto.variables.add().domain.extend([0, math.ceil(reach[row] / step) + len(hint) + 1])
        weights = [-each for each in floor(-penalised.weight[span] * 1e3 / step)]
        limit = math.floor(penalised.limit[row] * 1e3 / step)
        add_row(
            model, [*penalised.variable[span].tolist(), first + index], [*weights, -1000], limit
        )
        proto.objective.vars.append(first + index)
        proto.objective.coeffs.append(min(math.ceil(penalties[row] * step * scale), 10**9))
    solver = new_solver(effort, clock.remaining)
    status = run_solver(solver, model, clock, hint)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None, np.inf, status == cp_model.INFEASIBLE)
    taken = np.array(solver.response_proto.solution, dtype=bool)[:first]
    return Answer(taken, np.inf, status == cp_model.OPTIMAL)


def best_of_worst(part: Presolved, values: Floats, effort: Effort, clock: Clock) -> Flags | None:
    """Maximise the least of several values, each with a weight for every variable."""
    if not len(part.variables):
        return part.fixed
    small, own = part.program, values[:, part.variables]
    tops = np.maximum.reduceat(own, small.group_starts, axis=1)
    own, bases = own - tops[:, small.group], values @ part.fixed + tops.sum(axis=1)
    scale = _STEPS_IN_ONE / max(-own[0].min(), 1e-9) / 100
    model, count = whole_model(small, Rounding.OUTWARD, 0), len(small.value)
    model.proto.variables.add().domain.extend([0, 10**15])
    for weights, base in zip(own, bases - bases.min()):
        whole = floor(np.minimum(-weights * scale, 1e12))
        add_row(model, [*range(count), count], [*whole, -1], math.floor(min(base * scale, 1e15)))
    model.proto.objective.vars.append(count)
    model.proto.objective.coeffs.append(1)
    solver = new_solver(effort, clock.remaining)
    if run_solver(solver, model, clock, None) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return part.expand(np.array(solver.response_proto.solution, dtype=bool)[:count])


def least_overrun(
    program: Program, overrun: Overrun, effort: Effort, clock: Clock, hint: Flags
) -> Flags | None:
    """Maximise the value, which is in whole numbers, less the cost of overstepping some rows."""
    model = whole_model(program, Rounding.OUTWARD, _STEPS_IN_ONE)
    costs = _add_costs(model, program, overrun)
    model.proto.objective.vars.extend(costs)
    model.proto.objective.coeffs.extend([1] * len(costs))
    return _solve(model, effort._replace(presolve=True, by_lp=False), clock, hint)


def best_within(
    program: Program,
    overrun: Overrun,
    fees: Flags,
    budget: float,
    effort: Effort,
    clock: Clock,
    hint: Flags,
) -> Flags | None:
    """Maximise the value, with the costs of overstepping and 1 for each of `fees` in a budget."""
    model = whole_model(program, Rounding.OUTWARD, scale_of_values(program))
    costs, flat = _add_costs(model, program, overrun), np.flatnonzero(fees).tolist()
    weights = [1] * len(costs) + [int(_STEPS_IN_ONE)] * len(flat)
    add_row(model, [*costs, *flat], weights, math.ceil(budget * _STEPS_IN_ONE) + len(costs))
    return _solve(model, effort, clock, hint)


def _add_costs(model: cp_model.CpModel, program: Program, overrun: Overrun) -> list[int]:
    """Return a new variable for each row, which is at least what overstepping it costs."""
    first = len(program.value)
    edges = np.searchsorted(program.row, np.arange(len(program.limit) + 1))
    for index, (row, yes, most, cost) in enumerate(zip(*(each.tolist() for each in overrun))):
        span = slice(edges[row], edges[row + 1])
        own = program.variable[span] != yes
        steps, scale = math.ceil(most * cost * _STEPS_IN_ONE) + 1, cost * _STEPS_IN_ONE
        model.proto.variables.add().domain.extend([0, steps])
        variables = [*program.variable[span][own].tolist(), first + index]
        weights = [*floor(program.weight[span][own] * scale), -1]
        add_row(model, variables, weights, math.floor(program.limit[row] * scale) + 1)
        add_row(model, [first + index, yes], [1, -steps], 0)
    return list(range(first, first + len(overrun.rows)))


def _solve(model: cp_model.CpModel, effort: Effort, clock: Clock, hint: Flags) -> Flags | None:
    solver = new_solver(effort, clock.remaining)
    solver.parameters.relative_gap_limit = 1e-4
    if run_solver(solver, model, clock, hint) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return np.array(solver.response_proto.solution, dtype=bool)[: len(hint)]
    return None
