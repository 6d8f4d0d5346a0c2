"""Local search: make every change of one group that gains something and breaks nothing."""

from __future__ import annotations

import numpy as np

from .program import NOISE, Flags, Floats, Program


def polish(program: Program, taken: Flags, value: Floats | None = None) -> Flags:
    """Return the improved solution. `value` stands in for the program's own."""
    value = program.value if value is None else value
    chosen = np.flatnonzero(taken)
    slack = program.limit + NOISE - program.activity(taken)
    while True:
        gain = value - value[chosen][program.group]
        moves = np.flatnonzero((gain > NOISE) & fits(program, chosen, slack))
        moved = False
        for new in moves[np.argsort(-gain[moves], kind="stable")].tolist():
            old = chosen[program.group[new]]
            if value[new] > value[old] + NOISE and swap(program, slack, old, new):
                chosen[program.group[new]], moved = new, True
        if not moved:
            return program.flags(chosen)


def fits(program: Program, chosen: np.ndarray, slack: Floats) -> Flags:
    """Tell for every variable at once whether it could replace its group's chosen one."""
    count, cell = len(program.value), program.cell
    current = program.flags(chosen)[program.variable]
    freed = np.bincount(cell, program.weight * current)[cell]
    room = slack[program.row] + freed
    # The rows that break when the chosen variable leaves, unless the new one is in them too.
    leaning = np.bincount(program.group[program.variable], current & (room < 0), len(chosen))
    broken = np.bincount(program.variable, (program.weight > room) * 1 - (room < 0), count)
    return np.asarray(broken + leaning[program.group] == 0)


def swap(program: Program, slack: Floats, old: int, new: int) -> bool:
    """Update `slack` for the swap, unless that breaks a row."""
    (old_rows, old_weights), (new_rows, new_weights) = program.column(old), program.column(new)
    rows = np.concatenate([old_rows, new_rows])
    before = slack[rows]
    slack[old_rows] += old_weights
    slack[new_rows] -= new_weights
    if slack[rows].min(initial=0) < 0:
        slack[rows] = before
        return False
    return True
