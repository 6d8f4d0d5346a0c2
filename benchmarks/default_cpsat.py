"""Solve a saved model on CP-SAT, with its default settings and every core."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from .memory import peak_megabytes

_STEPS = 1000  # in a m³, since it takes only whole numbers


def on_default_cpsat(path: Path, gap: float, seconds: float) -> dict[str, Any]:
    saved, model = np.load(path), cp_model.CpModel()
    value, total = saved["value"], cp_model.LinearExpr.weighted_sum
    variables = np.array([model.new_bool_var("") for _ in value])
    columns, weights = (np.split(saved[n], saved["starts"][1:]) for n in ("columns", "weights"))
    for own, weight, *ends in zip(columns, weights, saved["low"], saved["high"]):
        scale = _STEPS if (weight % 1).any() else 1
        low, high = (int(np.clip(each * scale, -1e15, 1e15)) for each in ends)
        whole = np.rint(weight * scale).astype(int).tolist()
        model.add_linear_constraint(total(variables[own].tolist(), whole), low, high)
    model.maximize(total(variables.tolist(), value.tolist()))
    solver, began = cp_model.CpSolver(), time.perf_counter()
    solver.parameters.relative_gap_limit, solver.parameters.max_time_in_seconds = gap, seconds
    is_found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {
        "seconds": time.perf_counter() - began,
        "objective": solver.objective_value if is_found else 0,
        "bound": solver.best_objective_bound if is_found else np.inf,
        "megabytes": peak_megabytes(),
    }
