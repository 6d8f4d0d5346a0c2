"""Solve a program with fractions allowed, on GLOP."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from ortools.linear_solver import linear_solver_pb2 as messages
from ortools.linear_solver.pywraplp import Solver

from .program import Floats, Program

_PENALTY = 1e3  # what it costs to overstep a row by its largest weight, in the largest values


class Fractions(NamedTuple):
    """Each variable's share, and what one more unit of each row's limit would be worth."""

    shares: Floats
    prices: Floats
    worth: float  # less the penalties


def solve(program: Program, unit: float, seconds: float) -> Fractions | None:
    """Rows may be overstepped at a heavy penalty, so there is an answer unless time runs out.

    `unit` is the largest value in the whole program, of which this may be a part.
    """
    count, rows = len(program.value), len(program.limit)
    request = messages.MPModelRequest(
        solver_type=messages.MPModelRequest.GLOP_LINEAR_PROGRAMMING,
        solver_time_limit_seconds=max(seconds, 1e-3),
        solver_specific_parameters="use_dual_simplex:true",
    )
    model = request.model
    model.maximize = True
    for value in (program.value / unit).tolist():
        model.variable.add(lower_bound=0, upper_bound=1, objective_coefficient=value)
    variables = program.variable.tolist()
    weights = (program.weight / program.row_scale[program.row]).tolist()
    edges = np.searchsorted(program.row, np.arange(rows + 1)).tolist()
    for row, limit in enumerate((program.limit / program.row_scale).tolist()):
        span = slice(edges[row], edges[row + 1])
        model.variable.add(lower_bound=0, objective_coefficient=-_PENALTY)
        model.constraint.add(
            var_index=[*variables[span], count + row],
            coefficient=[*weights[span], -1],
            upper_bound=limit,
        )
    for span in program.spans():
        model.constraint.add(
            var_index=range(span.start, span.stop),
            coefficient=[1] * (span.stop - span.start),
            lower_bound=1,
            upper_bound=1,
        )
    response = messages.MPSolutionResponse()
    Solver.SolveWithProto(request, response)
    if response.status != messages.MPSOLVER_OPTIMAL:
        return None
    prices = np.maximum(response.dual_value[:rows], 0) * unit / program.row_scale
    worth = program.offset + response.objective_value * unit
    return Fractions(np.array(response.variable_value[:count]), prices, worth)
