"""A program as a CP-SAT model, which takes only whole numbers."""

from __future__ import annotations

from enum import Enum

import numpy as np
from ortools.sat.python import cp_model

from .program import NOISE, Floats, Program

_DIGITS = 8  # rounding then costs far less than any gap, and sums still fit in 64 bits


class Rounding(Enum):
    """Which way the rows are rounded to whole numbers."""

    OUTWARD = "outward"  # loses no plan, so a bound or "no plan" is true of the unrounded program
    INWARD = "inward"  # admits no plan that breaks an unrounded row


def whole_model(program: Program, rounding: Rounding, value_scale: float) -> cp_model.CpModel:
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
        add_row(model, variables[start:end], weights[start:end], limit)
    proto.objective.vars.extend(range(count))
    proto.objective.coeffs.extend(floor(-program.value * value_scale))
    return model


def add_row(model: cp_model.CpModel, variables: list[int], weights: list[int], limit: int) -> None:
    linear = model.proto.constraints.add().linear
    linear.vars.extend(variables)
    linear.coeffs.extend(weights)
    linear.domain.extend([cp_model.INT_MIN, limit])


def _whole_rows(program: Program, rounding: Rounding) -> tuple[list[int], list[int]]:
    rows = len(program.limit)
    fractional = np.bincount(program.row, program.weight % 1, rows) > 0
    scale = np.where(fractional, digits_scale(program.row_scale), 1)
    weights = program.weight * scale[program.row]
    # A limit that no sum can reach is pulled in, so that it fits in 64 bits.
    reach = np.bincount(program.row, np.abs(weights) + 1, rows) + 1
    limits = floor(np.clip((program.limit + NOISE) * scale, -reach, reach))
    if rounding is Rounding.OUTWARD:
        return floor(weights), limits
    return [-weight for weight in floor(-weights)], limits


def scale_of_values(program: Program) -> float:
    return float(digits_scale(np.abs(program.value).max(initial=0)))


def digits_scale(largest: Floats | float) -> Floats:
    """The power of ten that gives the largest weight _DIGITS digits."""
    return np.asarray(10.0 ** (_DIGITS - np.ceil(np.log10(np.maximum(largest, 1e-3)))))


def floor(values: Floats) -> list[int]:
    """Round down, except what is a whole number but for floating-point noise."""
    return list(np.floor(values + 1e-7).astype(np.int64).tolist())
