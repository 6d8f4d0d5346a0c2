"""Solve a program on CP-SAT, which takes only whole numbers."""

from __future__ import annotations

import os
from collections.abc import Callable
from enum import Enum
from threading import Event, Thread
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from .control import Clock
from .program import Flags, Floats, Program

_DIGITS = 8


class Rounding(Enum):
    """Which way the rows are rounded to whole numbers."""

    OUTWARD = "outward"  # loses no plan, so a bound or "no plan" is true of the unrounded program
    INWARD = "inward"  # admits no plan that breaks an unrounded row


class Answer(NamedTuple):
    """`complete` says that the search ended by itself; with nothing `taken`, there is no plan."""

    taken: Flags | None
    bound: float
    complete: bool


def run(
    program: Program,
    rounding: Rounding,
    gap: float,
    clock: Clock,
    on_news: Callable[[float, float], None],
) -> Answer:
    """Search until the gap is closed or the clock runs out, reporting each value and bound."""
    scale = float(_scale(np.abs(program.value).max(initial=0)))
    model = _model(program, rounding, scale)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = clock.remaining
    solver.parameters.relative_gap_limit = gap
    solver.parameters.num_workers = max(2, os.cpu_count() or 1)
    solver.parameters.subsolvers.append("max_lp")
    solver.parameters.linearization_level = 2
    solver.parameters.catch_sigint_signal = False

    watcher = _Watcher(scale, on_news)
    solver.best_bound_callback = watcher.on_bound
    done = Event()
    Thread(target=_stop_when_asked, args=(solver, clock, done), daemon=True).start()
    try:
        status = solver.solve(model, watcher)
    finally:
        done.set()
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate() or solver.solution_info())
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None, np.inf, status == cp_model.INFEASIBLE)
    taken = np.array(solver.response_proto.solution, dtype=bool)
    return Answer(taken, -solver.best_objective_bound / scale, status == cp_model.OPTIMAL)


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self, scale: float, on_news: Callable[[float, float], None]) -> None:
        super().__init__()
        self._scale, self._on_news = scale, on_news
        self._best: float | None = None

    def on_solution_callback(self) -> None:
        self._best = -self.objective_value / self._scale
        self.on_bound(self.best_objective_bound)

    def on_bound(self, bound: float) -> None:
        if self._best is not None:
            self._on_news(self._best, -bound / self._scale)


def _stop_when_asked(solver: cp_model.CpSolver, clock: Clock, done: Event) -> None:
    while not done.wait(0.05):
        if clock.stop.is_set():
            solver.stop_search()


def _model(program: Program, rounding: Rounding, value_scale: float) -> cp_model.CpModel:
    model = cp_model.CpModel()
    proto = model.proto
    count = len(program.value)
    for _ in range(count):
        proto.variables.add().domain.extend([0, 1])
    starts = program.group_starts.tolist()
    for start, end in zip(starts, [*starts[1:], count]):
        proto.constraints.add().exactly_one.literals.extend(range(start, end))
    weights, limits = _whole_rows(program, rounding)
    variables = program.variable.tolist()
    edges = np.searchsorted(program.row, np.arange(len(limits) + 1)).tolist()
    for start, end, limit in zip(edges, edges[1:], limits):
        linear = proto.constraints.add().linear
        linear.vars.extend(variables[start:end])
        linear.coeffs.extend(weights[start:end])
        linear.domain.extend([cp_model.INT_MIN, limit])
    proto.objective.vars.extend(range(count))
    proto.objective.coeffs.extend(_floor(-program.value * value_scale))
    return model


def _whole_rows(program: Program, rounding: Rounding) -> tuple[list[int], list[int]]:
    rows = len(program.limit)
    largest = np.zeros(rows)
    np.maximum.at(largest, program.row, np.abs(program.weight))
    fractional = np.bincount(program.row, program.weight % 1, rows) > 0
    scale = np.where(fractional, _scale(largest), 1)
    weights = program.weight * scale[program.row]
    # A limit that no sum can reach is pulled in, so that it fits in 64 bits.
    reach = np.bincount(program.row, np.abs(weights) + 1, rows) + 1
    limits = _floor(np.clip(program.limit * scale, -reach, reach))
    if rounding is Rounding.OUTWARD:
        return _floor(weights), limits
    return [-weight for weight in _floor(-weights)], limits


def _scale(largest: Floats | float) -> Floats:
    """The power of ten that gives the largest weight _DIGITS digits."""
    return np.asarray(10.0 ** (_DIGITS - np.ceil(np.log10(np.maximum(largest, 1e-3)))))


def _floor(values: Floats) -> list[int]:
    """Round down, except what is a whole number but for floating-point noise."""
    return list(np.floor(values + 1e-7).astype(np.int64).tolist())
