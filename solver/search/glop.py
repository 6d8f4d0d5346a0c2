"""Solve a program with fractions allowed, on GLOP."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import ortools.linear_solver.linear_solver_pb2 as messages
from ortools.linear_solver.python.model_builder_helper import ModelSolverHelper

from .clock import Clock
from .program import Floats, Program

_PENALTY = 1e3  # what it costs to overstep a row by its largest weight, in the largest values
_SETTINGS = "use_dual_simplex:true change_status_to_imprecise:false"
_DENSE_ROWS = 8  # from which their common part is worth taking out


class Fractions(NamedTuple):
    """Each variable's share, and what one more unit of each row's limit would be worth."""

    shares: Floats
    prices: Floats
    worth: float  # less the penalties


def largest_value(program: Program) -> float:
    return max(float(np.abs(program.value).max(initial=0)), 1e-9)


def solve(program: Program, clock: Clock, unit: float = 0) -> Fractions | None:
    """Rows may be overstepped at a heavy penalty, so there is an answer unless time runs out.

    Where this is a part of a program, `unit` is the largest value in the whole.
    """
    if not clock.remaining:
        return None
    count, rows, unit = len(program.value), len(program.limit), unit or largest_value(program)
    request = messages.MPModelRequest(
        solver_type=messages.MPModelRequest.GLOP_LINEAR_PROGRAMMING,
        solver_time_limit_seconds=max(clock.remaining, 1e-3),
        solver_specific_parameters=_SETTINGS,
    )
    model = request.model
    model.maximize = True
    _add_variables(model, program.value / unit, 1)
    _add_variables(model, np.full(rows, -_PENALTY), np.inf)  # each row's excess
    scaled = program.weight / program.row_scale[program.row]
    common, factors = _common_part(program, scaled)
    scaled -= factors[program.row] * common[program.variable]
    kept, total = np.abs(scaled) > 1e-12, count + rows  # the variable for the common part
    variables, weights = program.variable[kept].tolist(), scaled[kept].tolist()
    edges = np.searchsorted(program.row[kept], np.arange(rows + 1)).tolist()
    limits = (program.limit / program.row_scale).tolist()
    for row, (limit, factor) in enumerate(zip(limits, factors.tolist())):
        span = slice(edges[row], edges[row + 1])
        model.constraint.add(
            var_index=[*variables[span], count + row, total],
            coefficient=[*weights[span], -1, factor],
            upper_bound=limit,
        )
    model.variable.add()
    own = np.flatnonzero(common)
    sums = [([*own.tolist(), total], [*common[own].tolist(), -1], 0)]
    sums += [([*range(s.start, s.stop)], [1] * (s.stop - s.start), 1) for s in program.spans()]
    for members, factor, value in sums:
        model.constraint.add(
            var_index=members, coefficient=factor, lower_bound=value, upper_bound=value
        )
    # Unlike the other ways in, this one lets other threads run.
    answer = ModelSolverHelper("glop").solve_serialized_request(request.SerializeToString())
    response = messages.MPSolutionResponse.FromString(answer)
    if response.status != messages.MPSOLVER_OPTIMAL:
        return None
    prices = np.maximum(response.dual_value[:rows], 0) * unit / program.row_scale
    worth = program.offset + response.objective_value * unit
    return Fractions(np.array(response.variable_value[:count]), prices, worth)


def _add_variables(model: messages.MPModelProto, values: Floats, most: float) -> None:
    """They go in as the bytes of their messages, which is many times quicker than one by one."""
    one = messages.MPModelProto()
    one.variable.add(lower_bound=0, upper_bound=most, objective_coefficient=1)
    table = np.tile(np.frombuffer(one.SerializeToString(), np.uint8), (len(values), 1))
    table[:, -8:] = values.astype("<f8").view(np.uint8).reshape(-1, 8)  # the value comes last
    model.MergeFromString(table.tobytes())


def _common_part(program: Program, weights: Floats) -> tuple[Floats, Floats]:
    """Rows that each hold a mean are dense. Return its weights, and each row's multiple of them."""
    count, factors = len(program.value), np.zeros(len(program.limit))
    sizes = np.bincount(program.row, minlength=len(factors))
    is_dense = sizes > count / 2
    if is_dense.sum() < _DENSE_ROWS:
        return np.zeros(count), factors
    table, held = np.zeros((is_dense.sum(), count)), is_dense[program.row]
    table[(np.cumsum(is_dense) - 1)[program.row[held]], program.variable[held]] = weights[held]
    used = table.all(axis=0)
    if not used.any():
        return np.zeros(count), factors
    multiples = np.quantile(table[:, used] / table[0, used], 0.5, axis=1, method="lower")
    factors[is_dense] = multiples
    return np.median(table / multiples[:, None], axis=0) * used, factors
